"""Solids described as plain data, so that every dimension is fixed before any CAD runs.

Turned and extruded shapes run along X. Shapes are hashable: equal shapes are built once.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from gearcad.shapes.teeth import Toothing

Point: TypeAlias = tuple[float, float, float]
# (u, v), or (u, v, r) for a corner rounded to radius r.
Corner: TypeAlias = tuple[float, ...]
Circle: TypeAlias = tuple[float, float, float]  # y, z, radius


# mm by which a cutter overshoots a face or a solid is sunk into another, so that no faces coincide.
OVERLAP = 1.0


@dataclass(frozen=True)
class Placement:
    """Spins a shape about X (+Y towards +Z), turns X onto `axis`, then moves it to `origin`."""

    origin: Point = (0.0, 0.0, 0.0)
    axis: Point = (1.0, 0.0, 0.0)
    spin: float = 0.0

    def matrix(self) -> NDArray[np.float64]:
        """4 × 4. X reaches `axis` by the shortest turn; it reaches −X by half a turn about Z."""
        a, b, c = np.array(self.axis) / math.hypot(*self.axis)
        if a < -1 + 1e-12:
            turn = np.diag([-1.0, -1.0, 1.0])
        else:
            k = 1 / (1 + a)
            turn = np.array(
                [[a, -b, -c], [b, 1 - b * b * k, -b * c * k], [c, -b * c * k, 1 - c * c * k]]
            )
        cos, sin = math.cos(math.radians(self.spin)), math.sin(math.radians(self.spin))
        matrix = np.eye(4)
        matrix[:3, :3] = turn @ np.array([[1, 0, 0], [0, cos, -sin], [0, sin, cos]])
        matrix[:3, 3] = self.origin
        return matrix


@dataclass(frozen=True)
class Turned:
    """A closed outline of (x, radius) corners, revolved about X."""

    outline: tuple[Corner, ...]


@dataclass(frozen=True)
class Prism:
    """A closed outline of (y, z) corners, extruded from x0 to x1."""

    outline: tuple[Corner, ...]
    x0: float
    x1: float


@dataclass(frozen=True)
class Hull:
    """The convex hull of circles, extruded from x0 to x1, where each radius is `growth` more."""

    circles: tuple[Circle, ...]
    x0: float
    x1: float
    growth: float = 0.0


@dataclass(frozen=True)
class Contoured:
    """The convex hull of circles along X, with a side that can have draft and fillets.

    `profile` has corners of (x, offset from the hull), from the low flat end to the high one. A
    radius on the first or last rounds that end's edge.
    """

    circles: tuple[Circle, ...]
    profile: tuple[Corner, ...]


@dataclass(frozen=True)
class Cylinder:
    start: Point
    end: Point
    radius: float


@dataclass(frozen=True)
class Box:
    low: Point
    high: Point


@dataclass(frozen=True)
class Sphere:
    centre: Point
    radius: float


@dataclass(frozen=True)
class Coil:
    """A helical spring's wire about X from x0 to x1, its ends ground flat on those planes."""

    mean_diameter: float
    wire_diameter: float
    turns: float
    x0: float
    x1: float


@dataclass(frozen=True)
class ToothRing:
    """A gear's teeth from x0 to x0 + face width, down to `inner_diameter` (under the root).

    At the middle of the face, a tooth is centred `phase` degrees from +Y towards +Z.
    """

    gear: Toothing
    x0: float
    inner_diameter: float
    phase: float = 0.0


@dataclass(frozen=True)
class Toothed:
    """A blank with teeth on it.

    Under each ring the blank is one whole cylinder of the ring's inner diameter and width,
    between two flat faces. Next to it the blank is smaller.
    """

    blank: Shape
    rings: tuple[ToothRing, ...]


@dataclass(frozen=True)
class Placed:
    shape: Shape
    placement: Placement


@dataclass(frozen=True)
class Union:
    """In a casting, `play` has for each shape the directions in which it may stand a little off."""

    shapes: tuple[Shape, ...]
    play: tuple[tuple[Point, ...], ...] = ()


@dataclass(frozen=True)
class Cut:
    base: Shape
    cutters: tuple[Shape, ...]


@dataclass(frozen=True)
class Common:
    first: Shape
    second: Shape


@dataclass(frozen=True)
class Group:
    """Separate solids that share no volume and make one bought part, such as a bearing."""

    shapes: tuple[Shape, ...]


Shape: TypeAlias = (
    Turned
    | Prism
    | Hull
    | Contoured
    | Cylinder
    | Box
    | Sphere
    | Coil
    | Toothed
    | Placed
    | Union
    | Cut
    | Common
    | Group
)


def tube(x0: float, x1: float, outside: float, bore: float = 0.0) -> Turned:
    """A ring or disc about X, by diameters."""
    return Turned(((x0, bore / 2), (x1, bore / 2), (x1, outside / 2), (x0, outside / 2)))


def hexagon(x0: float, x1: float, across_flats: float) -> Prism:
    radius = across_flats / math.sqrt(3)
    return Prism(tuple(polar(radius, 60 * corner) for corner in range(6)), x0, x1)


def polar(radius: float, angle: float) -> tuple[float, float]:
    """(y, z) at `angle` degrees from +Y towards +Z."""
    turn = math.radians(angle)
    return round(radius * math.cos(turn), 9), round(radius * math.sin(turn), 9)


def cut(base: Shape, *cutters: Shape) -> Shape:
    return Cut(base, cutters) if cutters else base


def union(*shapes: Shape) -> Shape:
    return Union(shapes) if len(shapes) > 1 else shapes[0]
