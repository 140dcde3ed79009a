"""A Spec as the text of a TOML file."""

from typing import Any

import tomlkit

from gearcad.spec.model import Spec
from gearcad.spec.values.fields import branches, field_types, quantity_of
from gearcad.spec.values.table import Table
from gearcad.spec.values.units import PERCENT

_HEADER = "# Written by gearcad. Bare numbers are in kW, rpm, mm, kg, h, degrees, N, N·m or MPa.\n"


def dump_spec(spec: Spec) -> str:
    """TOML that loads back equal.

    Defaults are written too, so that a later change of default cannot change a stored design.
    """
    return _HEADER + tomlkit.dumps(_table(spec))


def _table(table: Table) -> dict[str, Any]:
    data = {}
    for name, kind in field_types(type(table)).items():
        value, default = getattr(table, name), type(table).model_fields[name].default
        plain = _plain(value)
        if value is None or (plain in ({}, []) and value == default):
            continue
        quantity = quantity_of(branches(kind)[0])
        is_percent = quantity and quantity.dimension is PERCENT
        data[name] = f"{plain!r} %" if is_percent else plain
    return data


def _plain(value: Any) -> Any:
    if isinstance(value, Table):
        return _table(value)
    if isinstance(value, dict):
        return {name: _plain(inner) for name, inner in value.items()}
    if isinstance(value, tuple | list):
        return [_plain(inner) for inner in value]
    if hasattr(value, "item"):  # a numpy scalar
        value = value.item()
    return int(value) if isinstance(value, float) and value.is_integer() else value
