"""The shipped gearboxes, each sized once for all the tests."""

import copy
import tomllib
from functools import cache
from pathlib import Path

import gearcad
from gearcad.rating.rate import rate

ROOT = Path(__file__).parent.parent
NAMES = sorted(path.stem for path in (ROOT / "assemblies").glob("*.toml"))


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


@cache
def sized(name):
    return gearcad.design(gearcad.load(tables(name)))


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
    return gearcad.design(gearcad.load(spec))
