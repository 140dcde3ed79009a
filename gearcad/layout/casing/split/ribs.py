"""A split casing's ribs. They are upright, as the seams' flanges stiffen it the other way."""

from collections.abc import Iterator, Sequence

from gearcad.layout.casing.bores.bosses import Boss
from gearcad.layout.casing.feet import Feet, pad_radius
from gearcad.layout.casing.geometry import XY, spread
from gearcad.layout.casing.layout import CasingLayout
from gearcad.layout.casing.proportions import RIB_SETBACK, SKIRT, lug_radius
from gearcad.layout.casing.ribs import rib, tapered_rib, toe_offset
from gearcad.layout.casing.split.seams import Seam
from gearcad.model.making.members import RibPlate

TWO_RIBS = 100.0  # mm: the bore's radius from which a boss is too wide for one rib
RIB_OFFSET = 0.5  # × that radius, from the axis to each of the two
RIB_SPACING = 2.0  # × their thickness, between the ribs of two bosses that pass each other


def outer_ribs(casing: CasingLayout, seam: Seam, feet: Feet, sign: float) -> Iterator[RibPlate]:
    """Of the lid (`sign` +1) or the tub (−1), clear of the foot bolts."""
    section, toe = casing.cavity.section, toe_offset(casing.rules)
    thickness = casing.rules.rib_thickness
    clear = pad_radius(casing.rules.foot_bolt) + _half_width(casing)
    for boss in seam.bosses:
        for y in _lines(casing, boss):
            if sign > 0 or all(abs(y - bolt) >= clear for _, bolt in feet.holes):
                ends = section.exits((y, seam.z), (0.0, sign), (-thickness, thickness), toe)
                yield from tapered_rib(casing, boss, (y, seam.z), sign * 90, min(ends))


def frame_ribs(
    casing: CasingLayout, lower: Seam, upper: Seam, screws: Sequence[XY]
) -> Iterator[RibPlate]:
    """From each boss to the other seam, or to a boss there. The larger bosses have first choice.

    None crosses a seam, where no screw would hold it. One that would come down on one of the
    `screws` of the lower seam stops short of it.
    """
    rules, half, gap = casing.rules, _half_width(casing), upper.z - lower.z
    for side in (-1, 1):
        held = [y for x, y in screws if side * (x - casing.middle_x) > 0]
        rows = [(b, lower, upper) for b in lower.bosses_on(side)]
        rows += [(b, upper, lower) for b in upper.bosses_on(side)]
        taken: list[tuple[float, Boss]] = []
        for boss, own, other in sorted(rows, key=lambda row: -row[0].bore.bearing.outside):
            angle = 90 if own is lower else -90
            for y in _lines(casing, boss):
                near = RIB_SPACING * rules.rib_thickness
                if any(abs(y - line) < near and of is not boss for line, of in taken):
                    continue
                origin = (y, own.z)
                met = [
                    each
                    for each in other.bosses_on(side)
                    if any(abs(y - at) < radius + half for at, _, radius in each.footprint)
                ]
                height = min(_rib_height(casing, each) for each in (boss, *met))
                on_screw = any(abs(y - at) < lug_radius(rules.seam_bolt) + half for at in held)
                if on_screw and own is upper:
                    ribs = list(tapered_rib(casing, boss, origin, angle, upper.z - lower.top))
                elif met:
                    ribs = [rib(casing, side, origin, angle, ((0.0, height), (gap, height)))]
                else:
                    end = gap - rules.wall / 2  # within the flange
                    ribs = list(tapered_rib(casing, boss, origin, angle, end))
                taken += [(y, boss)] * len(ribs)
                yield from ribs


def _lines(casing: CasingLayout, boss: Boss) -> list[float]:
    """Y of a boss's ribs."""
    radius = boss.bore.bearing.outside / 2
    count = max(casing.rules.ribs // 2, 1 if radius < TWO_RIBS else 2)
    apart = round(RIB_OFFSET * radius)
    return [boss.bore.axis[0] + offset for offset in spread(-apart, apart, count)]


def _half_width(casing: CasingLayout) -> float:
    return casing.rules.rib_thickness / 2 + SKIRT * casing.rules.fillet


def _rib_height(casing: CasingLayout, boss: Boss) -> float:
    return abs(boss.face - casing.wall_x(boss.bore.side)) - casing.rules.bearing_wall - RIB_SETBACK
