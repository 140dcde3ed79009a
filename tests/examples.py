"""The shipped gearboxes, each sized once for all the tests."""

import copy
import os
import pickle
import tomllib
from functools import cache
from pathlib import Path
from unittest.mock import patch

import gearcad
from gearcad.rating.rate import rate

ROOT = Path(__file__).parent.parent
NAMES = sorted(path.stem for path in (ROOT / "assemblies").glob("*.toml"))
SHARED = None  # a folder that lasts for one run with several workers


def tables(name):
    text = (ROOT / "assemblies" / f"{name}.toml").read_text(encoding="utf-8")
    return {"name": name, **tomllib.loads(text)}


def changed(base, changes):
    """A copy of a spec's tables with values set by dotted key; None takes one out."""
    base = copy.deepcopy(base)
    for key, value in changes.items():
        *path, last = key.split(".")
        table = base
        for step in path:
            table = table[int(step)] if isinstance(table, list) else table.setdefault(step, {})
        if value is None:
            del table[last]
        else:
            table[last] = value
    return base


def first_sound(spec):
    """The first gearbox that passes, for a test that does not care whether it is the lightest."""
    with patch.multiple("gearcad.sizing.search", EFFORT=0, SPLITS=1):
        return gearcad.design(gearcad.load(spec))


@cache
def sized(name):
    """One worker leaves it in `SHARED` for the others."""
    path = SHARED and SHARED / f"{name}.pickle"
    if path and path.exists():
        return pickle.loads(path.read_bytes())
    design = gearcad.design(gearcad.load(tables(name)))
    if path:
        draft = path.with_suffix(f".{os.getpid()}")
        draft.write_bytes(pickle.dumps(design))
        draft.replace(path)
    return design


@cache
def rated(name):
    return rate(sized(name))


def failures(checks):
    return [(check.name, check.subject) for check in checks if not check.ok]


def accessory(train, name):
    """The train's first accessory of that name, if it has one."""
    return next((each for each in train.accessories if each.name == name), None)


@cache
def on_opposed_pairs():
    """The conveyor with tapered pairs, which push its walls apart."""
    spec = changed(tables("conveyor"), {"bearings.kind": "tapered"})
    return first_sound(spec)
