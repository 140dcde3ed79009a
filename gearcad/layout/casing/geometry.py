"""Plain geometry for casings. X runs along the shafts, Y across them and Z upwards."""

import math
from collections.abc import Iterable
from typing import NamedTuple

from gearcad.shapes.solids import Circle, Placed, Placement, Point, Prism, Shape

XY = tuple[float, float]  # a place in plan
YZ = tuple[float, float]  # a place or a direction, seen along the shafts
Span = tuple[float, float]  # the two ends of a range of one coordinate

DOWN: Point = (0.0, 0.0, -1.0)
UP: YZ = (0.0, 1.0)


class Segment(NamedTuple):
    """A straight line of some length in the YZ plane."""

    start: YZ
    direction: YZ  # a unit vector
    length: float

    @property
    def ends(self) -> tuple[YZ, YZ]:
        (y, z), (dy, dz), length = self
        return self.start, (y + length * dy, z + length * dz)

    def distance_to(self, point: YZ) -> float:
        start, direction, length = self
        dy, dz = point[0] - start[0], point[1] - start[1]
        run = max(0.0, min(length, dy * direction[0] + dz * direction[1]))
        return math.hypot(dy - run * direction[0], dz - run * direction[1])

    def separates(self, points: tuple[YZ, YZ]) -> bool:
        """Whether the points lie on opposite sides of the segment's line."""
        (y0, z0), (dy, dz), _ = self
        first, second = ((y - y0) * dz - (z - z0) * dy for y, z in points)
        return first * second < 0


def distance_between(first: Segment, second: Segment) -> float:
    pairs = ((first, second.ends), (second, first.ends))
    if all(segment.separates(ends) for segment, ends in pairs):
        return 0.0
    return min(segment.distance_to(point) for segment, ends in pairs for point in ends)


def lowest_over(circles: Iterable[Circle], y: float, half_width: float) -> float:
    """The least Z of the circles within an upright strip; infinite if they all miss it."""
    asides = ((max(0.0, abs(y - at) - half_width), z, radius) for at, z, radius in circles)
    return min((z - math.sqrt(r**2 - a**2) for a, z, r in asides if a < r), default=math.inf)


def up_to_half(size: float) -> float:
    """Rounded up to a half millimetre."""
    return math.ceil(2 * size) / 2


def to_half(place: float) -> float:
    """To the nearest half millimetre, alike on both sides of zero."""
    return round(2 * round(place, 6)) / 2 + 0.0


def outwards(low: float, high: float) -> Span:
    """The whole millimetres that hold a range."""
    return float(math.floor(low + 1e-6)), float(math.ceil(high - 1e-6))


def spread(low: float, high: float, count: int) -> list[float]:
    """Evenly from end to end; one alone stands in the middle."""
    if count == 1:
        return [(low + high) / 2]
    return [low + (high - low) * index / (count - 1) for index in range(count)]


def slab(x: Span, y: Span, z: Span, corner: float) -> Shape:
    """A level block whose upright edges are rounded."""
    (x0, x1), (y0, y1), (z0, z1) = sorted(x), sorted(y), sorted(z)
    # Turned onto Z, a prism's first coordinate runs along Y and its second along −X.
    outline = tuple((u, -v, corner) for u, v in ((y0, x0), (y1, x0), (y1, x1), (y0, x1)))
    return Placed(Prism(outline, z0, z1), Placement(axis=(0.0, 0.0, 1.0)))


def on_axis(axis: YZ, shape: Shape) -> Shape:
    """A shape drawn about X, moved onto a shaft's axis."""
    return Placed(shape, Placement((0.0, *axis)))
