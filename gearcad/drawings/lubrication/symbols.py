"""Symbols after ISO 1219-1, each about its own middle, for oil that flows to the right."""

from collections.abc import Sequence
from dataclasses import replace

from gearcad.drawings.paper.figure import Circle, Item, Lines, Text, rectangle

HALF = 6.0  # mm from a symbol's middle to each of its connections


def _lines(*paths: Sequence[complex]) -> Lines:
    return Lines.of([[HALF * point for point in path] for path in paths])


def _dashed(*paths: Sequence[complex]) -> Lines:
    return Lines.of([[HALF * point for point in path] for path in paths], "hidden")


def _solid(*corners: complex) -> Lines:
    """A filled triangle is for a liquid, and a hollow one for a gas."""
    return replace(_lines(corners), filled=True)


def _arrow(start: complex, tip: complex) -> list[complex]:
    back = 0.25 * (start - tip) / abs(start - tip)
    return [start, tip, tip + back * (1 + 0.4j), tip + back * (1 - 0.4j), tip]


def _spring(start: complex, way: complex) -> list[complex]:
    return [start + way * complex(0.12 * n, 0.2 * (-1) ** n * (0 < n < 6)) for n in range(7)]


_DIAMOND = (-1, 1j, 1, -1j, -1)
_TANK = (-0.8 - 0.4j, -0.8 - 1j, 0.8 - 1j, 0.8 - 0.4j)
_DISPLACING: list[Item] = [Circle(0j, HALF), _solid(1, 0.5 + 0.3j, 0.5 - 0.3j)]

SYMBOLS: dict[str, Sequence[Item]] = {
    "from sump": [_lines(_TANK, (-0.85j, 0, 1))],
    "to sump": [_lines(_TANK, (-0.6j, 0, -1))],
    "strainer": [_lines(_DIAMOND), _dashed((1j, -1j))],
    "cooler": [_lines(_DIAMOND, _arrow(0, 0.9j), _arrow(0, -0.9j))],
    "shaft driven": [*_DISPLACING, _lines((-0.1 + 1j, -0.1 + 1.7j), (0.1 + 1j, 0.1 + 1.7j))],
    "motor driven": [
        *_DISPLACING,
        _lines((-0.1 + 1j, -0.1 + 1.4j), (0.1 + 1j, 0.1 + 1.4j)),
        Circle(2j * HALF, 0.6 * HALF),
        Text(2j * HALF, "M"),
    ],
    "regulating valve": [
        _lines(
            rectangle(-1 - 0.8j, 1 + 0.8j), _arrow(-0.8 - 0.4j, 0.8 - 0.4j), _spring(-0.8j, -1j)
        ),
        _dashed((-1.4, -1.4 + 1.3j, 1.3j, 0.8j)),
    ],
    # At rest the inlet is shut, and the outlet drains; the upper square joins inlet and outlet.
    "control valve": [
        _lines(
            rectangle(-1 - 1j, 1 + 0.6j),
            rectangle(-1 + 0.6j, 1 + 2.2j),
            (-1, -0.6, -0.6 + 0.2j, -0.6 - 0.2j),
            _arrow(1, -1 - 0.7j),
            _arrow(-1 + 1.6j, 1 + 1.6j),
            (-1 + 0.9j, -0.6 + 0.9j, -0.6 + 1.1j, -0.6 + 0.7j),
            _spring(-1j, -1j),
            (2.2j, 2.8j, 0.5 + 2.8j),
            (-1 - 0.7j, -1.8 - 0.7j, -1.8 - 1.4j),
            (-2.2 - 1.2j, -2.2 - 1.6j, -1.4 - 1.6j, -1.4 - 1.2j),
        )
    ],
    "piston": [
        _lines(rectangle(-1 - 0.6j, 1 + 0.6j), (-0.4 - 0.6j, -0.4 + 0.6j), _spring(-0.4, 1.9))
    ],
    "source": [_solid(-0.4 + 0.5j, 0.5, -0.4 - 0.5j), _lines((0.5, 1))],
    # On a stem, whose foot is the middle.
    "gauge": [_lines((0, 1.8j), _arrow(0.4 + 2.1j, -0.4 + 2.9j)), Circle(2.5j * HALF, 0.7 * HALF)],
    "jet": [_lines((-1, -0.2), (0.5 + 0.3j, -0.2, 0.5 - 0.3j), (-0.2, 0.6))],
}
