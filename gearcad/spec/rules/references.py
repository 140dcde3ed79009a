"""Names in a spec that point at something: materials, bearings, screws, shafts and gears."""

from collections.abc import Callable, Collection
from dataclasses import dataclass
from typing import Any

from gearcad.catalog.standard_parts import fasteners
from gearcad.errors import SpecError
from gearcad.spec.lookup import find_bearing, find_material
from gearcad.spec.model import Spec
from gearcad.spec.reading.reader import Reader, join
from gearcad.spec.values.names import hint, match
from gearcad.spec.values.table import Table

_MATERIAL_KEYS = ("material", "gasket", "lining")
_SCREW_KEYS = ("size", "bolt", "screw")


def resolve_names(spec: Spec, reader: Reader) -> Spec:
    """The spec with each such name as its owner spells it. Unknown ones go to the reader."""
    catalog = spec.catalog
    for group, find in (("materials", find_material), ("bearings", find_bearing)):
        for name in getattr(catalog, group):
            path = join(f"catalog.{group}", name)
            if len(reader.problems) < 100 and not any(p.startswith(path) for p in reader.faulty):
                try:
                    find(catalog, name)
                except SpecError as error:
                    reader.faulty.add(path)
                    reader.problems.append(f"{path}: {error}")
    resolved: Spec = _Resolver(spec, reader).walk(spec, "", "")
    return resolved


def _known(name: str, names: Collection[str], what: str) -> str:
    found = match(name, names)
    if found is None:
        raise SpecError(f"unknown {what}{hint(name, names)}")
    return found


@dataclass
class _Resolver:
    spec: Spec
    reader: Reader

    def walk(self, node: Any, key: str, path: str) -> Any:
        if path == "catalog" or len(self.reader.problems) >= 100:
            return node
        if isinstance(node, Table):
            changed = {
                name: new
                for name, old in vars(node).items()
                if (new := self.walk(old, name, join(path, name))) is not old and new != old
            }
            return node.model_copy(update=changed) if changed else node
        if isinstance(node, dict):
            if key == "power":
                return self._by_shaft(node, path)
            return {name: self.walk(old, "", join(path, name)) for name, old in node.items()}
        if isinstance(node, tuple):
            return tuple(self.walk(old, key, f"{path}[{i}]") for i, old in enumerate(node, 1))
        if isinstance(node, str) and (find := self._finder(key, node)):
            try:
                return find(node)
            except SpecError as error:
                self.reader.refuse(path, node, str(error))
        return node

    def _by_shaft(self, powers: dict[str, float], path: str) -> dict[str, float]:
        shafts = getattr(self.spec.train, "shafts", {})
        named = {match(name, shafts) or name: power for name, power in powers.items()}
        if len(named) < len(powers):
            self.reader.refuse(path, powers, "a shaft is named twice")
        return named

    def _finder(self, key: str, name: str) -> Callable[[str], str] | None:
        catalog, faulty = self.spec.catalog, self.reader.faulty
        last_word = key.rpartition("_")[2]
        catalog_faults = any(path.startswith("catalog") for path in faulty)
        if last_word in _MATERIAL_KEYS:
            if catalog_faults and match(name, catalog.materials):
                return None  # reported where it is defined
            return lambda name: find_material(catalog, name).name
        if key == "bearings" and not catalog_faults:
            return lambda name: find_bearing(catalog, name).designation
        if last_word in _SCREW_KEYS:
            return lambda name: _known(name, fasteners(), "screw size")
        group = {"shaft": "shafts", "gear": "gears", "gears": "gears", "driven_by": "gears"}
        names = getattr(self.spec.train, group.get(key, ""), None)
        if names is not None:
            return lambda name: _known(name, names, group[key][:-1])
        return None
