"""Ribs on the outside of the end walls, which keep the bearings square under load."""

import math
from collections.abc import Iterator, Sequence
from itertools import combinations

from gearcad.layout.casing.bores.bosses import Boss
from gearcad.layout.casing.cavity import CasingLayout
from gearcad.layout.casing.feet import Feet, pad_radius
from gearcad.layout.casing.proportions import port_radius
from gearcad.layout.casing.section import Pair, distance_to_segment
from gearcad.shapes.solids import Box, Circle, Placed, Placement, Prism, Shape, polar

Ray = tuple[Pair, Pair, float]  # origin, direction and length
_TWO_RIBS = 100.0  # the bore's radius from which a split casing's boss has two


def rib_thickness(wall: float) -> float:
    """Thinner than the wall, so that no hot spot forms where they meet."""
    return max(3.0, round(0.8 * wall))


def upright_ribs(casing: CasingLayout, feet: Feet, sign: float) -> Iterator[Shape]:
    """Over (`sign` +1) or under (−1) each boss of a split casing, clear of the foot bolts."""
    wall, direction = casing.rules.wall, (0.0, sign)
    thickness = rib_thickness(wall)
    clear = pad_radius(casing.rules.foot_bolt) + thickness / 2
    for boss in casing.bosses:
        radius = boss.bore.bearing.outside / 2
        for offset in (0,) if radius < _TWO_RIBS else (-round(radius / 2), round(radius / 2)):
            origin = (boss.bore.axis[0] + offset, 0.0)
            if sign > 0 or all(abs(origin[0] - y) >= clear for _, y in feet.holes):
                ends = casing.cavity.section.exits(
                    origin, direction, (-thickness, thickness), wall / 2
                )
                yield from _tapered(casing, boss, origin, sign * 90, min(ends))


def radial_ribs(casing: CasingLayout, side: int) -> Iterator[Shape]:
    """On a pot's end wall: ties between near bosses, then spokes wherever they cross nothing."""
    wall, wall_x = casing.rules.wall, casing.wall_x(side)
    thickness, grow = rib_thickness(wall), casing.grown(wall_x) + wall / 2
    bosses = [boss for boss in casing.bosses if boss.bore.side == side]
    bosses.sort(key=lambda boss: -boss.bore.bearing.outside)
    ports = [(*p.face[1:], port_radius(p.plug)) for p in casing.ports if p.inward[0] == -side]
    laid: list[tuple[Boss, Ray]] = []

    def is_clear(ray: Ray, own: Sequence[Boss]) -> bool:
        circles: list[Circle] = [
            c for b in bosses if all(b is not o for o in own) for c in b.footprint
        ]
        if any(distance_to_segment((y, z), *ray) < r + thickness for y, z, r in circles + ports):
            return False
        return all(_apart(ray, other) > 2 * thickness for boss, other in laid if boss is not own[0])

    for first, second in combinations(bosses, 2):
        (y0, z0), (y1, z1) = first.bore.axis, second.bore.axis
        length, angle = math.hypot(y1 - y0, z1 - z0), math.degrees(math.atan2(z1 - z0, y1 - y0))
        gap = length - first.housing.size.ring - second.housing.size.ring
        height = min(side * (boss.face - wall_x) for boss in (first, second)) - 2.5
        near = 0 < gap < first.bore.bearing.outside + second.bore.bearing.outside
        if (
            near
            and height > 1.5 * wall
            and is_clear(((y0, z0), polar(1, angle), length), (first, second))
        ):
            profile = ((0.5, 0.0), (height, 0.0), (height, length), (0.5, length))
            yield _rib(casing, side, (y0, z0), angle, profile)
    for boss in bosses:
        axis = boss.bore.axis
        for angle in range(30, 390, 60):
            direction = dy, dz = polar(1, angle)
            end = min(casing.cavity.section.exits(axis, direction, (-thickness, thickness), grow))
            edge = boss.extent(direction)
            ray = ((axis[0] + edge * dy, axis[1] + edge * dz), direction, end - edge)
            y, z = axis[0] + end * dy, axis[1] + end * dz
            x0, x1 = sorted((wall_x + side * wall, wall_x + side * 2 * wall))
            tip = Box((x0, y - thickness, z - thickness), (x1, y + thickness, z + thickness))
            if end - edge >= 3 * wall and is_clear(ray, (boss,)) and casing.is_free(tip):
                laid.append((boss, ray))
                yield from _tapered(casing, boss, axis, angle, end)


def _apart(first: Ray, second: Ray) -> float:
    """The least distance between two segments."""
    ends = [
        [origin, (origin[0] + length * way[0], origin[1] + length * way[1])]
        for origin, way, length in (first, second)
    ]

    def straddles(ray: Ray, points: list[Pair]) -> bool:
        (y0, z0), (dy, dz), _ = ray
        a, b = ((y - y0) * dz - (z - z0) * dy for y, z in points)
        return a * b < 0

    if straddles(first, ends[1]) and straddles(second, ends[0]):
        return 0.0
    pairs = ((ends[0], second), (ends[1], first))
    return min(distance_to_segment(point, *ray) for points, ray in pairs for point in points)


def _tapered(
    casing: CasingLayout, boss: Boss, origin: Pair, angle: float, end: float
) -> Iterator[Shape]:
    """A rib that falls from the boss to the wall at `end`, if there is room for one."""
    side, wall = boss.bore.side, casing.rules.wall
    edge = boss.extent(polar(1, angle)) + 1
    height = min(side * (boss.face - casing.wall_x(side)) - wall - 2, 0.8 * (end - edge))
    if end - edge >= 3 * wall and height >= wall:
        top = wall + height
        profile = ((0.5, 0.0), (top, 0.0), (top, edge), (wall + 1, end), (0.5, end))
        yield _rib(casing, side, origin, angle, profile)


def _rib(
    casing: CasingLayout, side: int, origin: Pair, angle: float, profile: Sequence[Pair]
) -> Shape:
    """`profile` gives heights over the wall's inner face and distances along the ray."""
    # Turned onto Y, a prism's first coordinate runs along −X and its second along Z.
    outline = tuple((-(casing.wall_x(side) + side * height), run) for height, run in profile)
    half = rib_thickness(casing.rules.wall) / 2
    plate = Placed(Prism(outline, -half, half), Placement(axis=(0.0, 1.0, 0.0)))
    return Placed(plate, Placement((0.0, *origin), spin=angle - 90))
