"""The volume and extent of a shape without the CAD kernel: closed forms, or facets for booleans."""

import itertools
import math
from collections.abc import Iterable
from functools import lru_cache
from typing import assert_never

import numpy as np
from numpy.typing import NDArray

from gearcad.mechanics.gears.tooth_form import section_area
from gearcad.shapes import solids as shapes
from gearcad.shapes.faceted import to_manifold
from gearcad.shapes.outline import (
    area,
    contours,
    extent,
    first_moment,
    hull_outlines,
    rounded_outline,
)
from gearcad.shapes.solids import Point, Shape
from gearcad.shapes.teeth import tooth_form_of

Bounds = tuple[Point, Point]
_ROUGH = 0.6


@lru_cache(maxsize=8192)
def volume(shape: Shape, rough: bool = False) -> float:
    """In mm³: exact, but within 0.5 % for a boolean or a contoured side, or 2 % if `rough`."""
    match shape:
        case shapes.Turned():
            return math.tau * first_moment(rounded_outline(shape.outline))
        case shapes.Prism():
            return area(rounded_outline(shape.outline)) * abs(shape.x1 - shape.x0)
        case shapes.Hull():
            # Steiner: the area grows by the perimeter times the growth, plus π times its square.
            mean = sum(map(area, hull_outlines(shape))) / 2 - math.pi * shape.growth**2 / 6
            return mean * abs(shape.x1 - shape.x0)
        case shapes.Cylinder():
            return math.pi * shape.radius**2 * math.dist(shape.start, shape.end)
        case shapes.Box():
            return abs(math.prod(b - a for a, b in zip(shape.low, shape.high, strict=True)))
        case shapes.Sphere():
            return 4 / 3 * math.pi * shape.radius**3
        case shapes.Coil():
            a, rise = shape.wire_diameter / 2, shape.x1 - shape.x0
            run = math.pi * shape.mean_diameter * shape.turns
            # Grinding takes a cylindrical wedge off each end.
            return math.pi * a**2 * math.hypot(run, rise) - 4 / 3 * a**3 * run / rise
        case shapes.Toothed():
            return volume(shape.blank, rough) + sum(map(_ring_volume, shape.rings))
        case shapes.Placed():
            return volume(shape.shape, rough)
        case shapes.Group():
            return sum(volume(piece, rough) for piece in shape.shapes)
        case shapes.Contoured() | shapes.Union() | shapes.Cut() | shapes.Common():
            return float(to_manifold(shape, _ROUGH if rough else 1.0).volume())
        case _:
            assert_never(shape)


def _ring_volume(ring: shapes.ToothRing) -> float:
    section = section_area(tooth_form_of(ring.gear)) - math.pi / 4 * ring.inner_diameter**2
    return section * ring.gear.face_width


@lru_cache(maxsize=8192)
def bounds(shape: Shape, rough: bool = False) -> Bounds:
    """The low and high corners of the box round the shape; a gear counts as its tip circle."""
    match shape:
        case shapes.Turned():
            low, high = extent(rounded_outline(shape.outline))
            return _round_x(low.real, high.real, high.imag)
        case shapes.Prism():
            corners = extent(rounded_outline(shape.outline))
            return _box((x, c.real, c.imag) for x in (shape.x0, shape.x1) for c in corners)
        case shapes.Hull():
            ends = zip((shape.x0, shape.x1), hull_outlines(shape), strict=True)
            return _box((x, c.real, c.imag) for x, end in ends for c in extent(end))
        case shapes.Contoured():
            (near, far), (foot, top) = map(extent, contours(shape))
            corners = (near - top.imag * (1 + 1j), far + top.imag * (1 + 1j))
            return _box((x, c.real, c.imag) for x in (foot.real, top.real) for c in corners)
        case shapes.Cylinder():
            axis = np.subtract(shape.end, shape.start)
            reach = shape.radius * np.sqrt(np.maximum(1 - axis**2 / (axis @ axis), 0))
            return _box(end + way * reach for end in (shape.start, shape.end) for way in (-1, 1))
        case shapes.Box():
            return _box((shape.low, shape.high))
        case shapes.Sphere():
            return _box(np.add(shape.centre, way * shape.radius) for way in (-1, 1))
        case shapes.Coil():
            return _round_x(shape.x0, shape.x1, (shape.mean_diameter + shape.wire_diameter) / 2)
        case shapes.Toothed():
            return enclosing([bounds(shape.blank, rough), *map(_ring_bounds, shape.rings)])
        case shapes.Union() | shapes.Group():
            return enclosing(bounds(piece, rough) for piece in shape.shapes)
        case shapes.Placed():
            return _placed_bounds(shape, rough)
        case shapes.Cut():
            return _trimmed(bounds(shape.base, rough), shape, rough)
        case shapes.Common():
            first, second = bounds(shape.first, rough), bounds(shape.second, rough)
            both = _box((np.maximum(first[0], second[0]), np.minimum(first[1], second[1])))
            return _trimmed(both, shape, rough)
        case _:
            assert_never(shape)


def lowest_bound(shape: Shape, placement: shapes.Placement) -> float:
    """A Z that nothing of the placed shape is under. Far cheaper than `bounds`, but not tight."""
    up = placement.matrix()[2]
    return float((up[:3] * _uncut_bounds(shape)).min(axis=0).sum() + up[3])


@lru_cache(maxsize=8192)
def _uncut_bounds(shape: Shape) -> Bounds:
    """A box that holds the shape, found with no boolean."""
    match shape:
        case shapes.Cut():
            return _uncut_bounds(shape.base)
        case shapes.Common():
            return _uncut_bounds(shape.first)
        case shapes.Union() | shapes.Group():
            return enclosing(map(_uncut_bounds, shape.shapes))
        case shapes.Toothed():
            return enclosing([_uncut_bounds(shape.blank), *map(_ring_bounds, shape.rings)])
        case shapes.Placed():
            return _moved(_uncut_bounds(shape.shape), shape.placement.matrix())
        case _:
            return bounds(shape)


def enclosing(boxes: Iterable[Bounds]) -> Bounds:
    return _box(itertools.chain.from_iterable(boxes))


def _box(points: Iterable[Iterable[float]]) -> Bounds:
    xs, ys, zs = zip(*points, strict=True)
    low = float(min(xs)), float(min(ys)), float(min(zs))
    return low, (float(max(xs)), float(max(ys)), float(max(zs)))


def _round_x(x0: float, x1: float, radius: float) -> Bounds:
    return (x0, -radius, -radius), (x1, radius, radius)


def _ring_bounds(ring: shapes.ToothRing) -> Bounds:
    return _round_x(ring.x0, ring.x0 + ring.gear.face_width, ring.gear.tip_diameter / 2)


def _moved(box: Bounds, matrix: NDArray[np.float64]) -> Bounds:
    corners = np.array(list(itertools.product(*zip(*box, strict=True))))
    return _box((corners @ matrix[:3, :3].T + matrix[:3, 3]).tolist())


def _placed_bounds(placed: shapes.Placed, rough: bool) -> Bounds:
    inner, placement = placed.shape, placed.placement
    is_round = isinstance(inner, shapes.Turned | shapes.Toothed | shapes.Coil)
    matrix = shapes.Placement(placement.origin, placement.axis).matrix()
    if placement.spin and not (is_round and abs(matrix[:3, 0]).max() > 1 - 1e-12):
        matrix = placement.matrix()
    box = _moved(bounds(inner, rough), matrix)
    square = abs(matrix[:3, :3]).sum() < 3 + 1e-9
    return box if square else _trimmed(box, placed, rough)


def _trimmed(box: Bounds, shape: Shape, rough: bool) -> Bounds:
    """`box`, which holds the shape, drawn in to the shape's facets."""
    faceted = to_manifold(shape, _ROUGH if rough else 1.0).bounding_box()
    return _box((np.maximum(box[0], faceted[:3]), np.minimum(box[1], faceted[3:])))
