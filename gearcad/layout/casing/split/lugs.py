"""The lugs round a split casing's flange, for its dowels and the screws away from the bearings."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from gearcad.layout.casing.geometry import XY, Span, spread, to_half, up_to_half
from gearcad.layout.casing.layout import CasingLayout
from gearcad.layout.casing.making.processes import making, weld_room
from gearcad.layout.casing.proportions import SPOT_DEPTH, head_room, lug_offset, lug_radius
from gearcad.layout.casing.seam import Flange
from gearcad.layout.casing.split.pads import misses_bosses
from gearcad.layout.casing.split.seams import Seam, ridge
from gearcad.layout.casing.split.tiers import Tier
from gearcad.layout.screws import dowel_diameter
from gearcad.model.making.members import Block, Stub
from gearcad.shapes.solids import OVERLAP, Box, Cylinder

LUG_MARGIN = 1.0  # mm round each lug, so that a dowel's lug and a screw's stay apart
CORNER_REACH = 0.4  # × the pitch: how far round a corner a flank's screws count as standing
OFF_OPPOSITE = 1.0  # mm by which one dowel is moved, so that the lid cannot go on turned round
KEY_ROOM = 2  # screw lengths kept free over a lug, for the screw and its key


class SeamLugs(NamedTuple):
    """The place of each lug, by what it carries."""

    screws: list[XY]  # those that the pads leave wanting
    dowels: list[XY]
    jacks: list[XY]  # threads in the upper piece alone, to lift it off dowels and sealant


def add_seam_lugs(
    casing: CasingLayout, tier: Tier, flange: Flange, on_pads: Sequence[XY]
) -> SeamLugs:
    lugs, bolt = SeamLugs([], [], []), casing.rules.seam_bolt
    for side in (-1, 1):
        dowel, *on_flank = _flank_places(casing, side)
        lugs.dowels.append(dowel)
        lugs.screws.extend([*on_flank, *_end_wall_places(casing, tier.seam, side, on_pads)])
        # A lid too narrow for a third lug is small enough to be tapped loose.
        jack = (to_half(casing.wall_x(-side)), dowel[1])
        beyond = side * (on_flank[-1][0] - jack[0])
        if min(beyond, *(math.dist(jack, place) for place in on_pads)) > 2 * head_room(bolt):
            lugs.jacks.append(jack)
    holes = (
        (lugs.screws, bolt.diameter, bolt.clearance_hole),
        (lugs.dowels, dowel_diameter(bolt), dowel_diameter(bolt)),
        (lugs.jacks, 0.0, bolt.diameter),
    )
    for places, in_lower, in_upper in holes:
        for place in places:
            _add_lug(casing, tier, flange, place, (in_lower, in_upper))
    faced = [(at, head_room(bolt)) for at in lugs.screws if _may_be_buried(casing, flange, at)]
    for places, in_lower, hole in holes[1:]:  # a drill cannot start, or leave, on a pad's corner
        for at in (at for at in places if _meets_pad(casing, tier, at, hole)):
            faced.append((at, hole / 2 + LUG_MARGIN))
            under, past = (tier.seam.z - each for each in (flange.tapped_lug, tier.seam.pad_depth))
            if in_lower and past < under:
                low = past - _past(casing) - OVERLAP
                tier.lower.cutters.append(Cylinder((*at, under), (*at, low), faced[-1][1]))
    seat = tier.seam.z + flange.plain_lug
    top = tier.seam.z + tier.seam.pad_height + _past(casing) + OVERLAP
    tier.upper.cutters += [Cylinder((*at, seat), (*at, top), radius) for at, radius in faced]
    return lugs


def _meets_pad(casing: CasingLayout, tier: Tier, place: XY, diameter: float) -> bool:
    """Whether an upright hole there cuts a pad of this seam, or its draft."""

    def outside(span: Span, at: float) -> float:
        return max(0.0, min(span) - at, at - max(span))

    reach = diameter / 2 + _past(casing)
    return any(
        math.hypot(outside(pad.x, place[0]), outside(pad.y, place[1])) < reach
        for pad in tier.upper.solids
        if isinstance(pad, Block) and pad.role == "pad" and not outside(pad.z, tier.seam.z)
    )


def _flank_places(casing: CasingLayout, side: int) -> list[XY]:
    """Across the flank at that side in Y: a dowel at the corner of that side in X, then screws."""
    rules, section = casing.rules, casing.cavity.section
    bolt, lug = rules.seam_bolt, lug_radius(rules.seam_bolt)
    out = casing.seam_draft + rules.wall + weld_room(rules) + lug_offset(bolt)
    y = side * up_to_half(side * (section.low[0] if side < 0 else section.high[0]) + out)
    width = casing.interior.right - casing.interior.left
    count = math.ceil(width / (rules.seam_pitch * bolt.diameter))
    # On a narrow box the dowel moves outwards, to keep the first screw near the middle.
    corner = casing.wall_x(side) + side * max(0.0, lug + LUG_MARGIN - width / 2)
    first = max(width / (2 * count), 2 * lug + 2 * LUG_MARGIN)
    last = max(first, width - width / (2 * count))
    runs = (-OFF_OPPOSITE * (side > 0), *spread(first, last, count))
    return [(to_half(corner - side * run), y) for run in runs]


def _end_wall_places(
    casing: CasingLayout, seam: Seam, side: int, on_pads: Sequence[XY]
) -> Iterator[XY]:
    """Along an end wall, wherever the screws on its pads are more than a pitch apart."""
    rules, section, bolt = casing.rules, casing.cavity.section, casing.rules.seam_bolt
    row, wall_x, pitch = seam.bosses_on(side), casing.wall_x(side), rules.seam_pitch * bolt.diameter
    x = to_half(wall_x + side * (rules.bearing_wall + weld_room(rules) + lug_offset(bolt)))
    held = sorted(y for pad_x, y in on_pads if side * (pad_x - wall_x) > 0)
    stops = [section.low[0] - CORNER_REACH * pitch, *held, section.high[0] + CORNER_REACH * pitch]
    for low, high in pairwise(stops):
        if not any(low < boss.bore.axis[0] < high for boss in row):
            for y in spread(low, high, 1 + max(1, math.ceil((high - low) / pitch)))[1:-1]:
                if misses_bosses(row, y, 2 * lug_radius(bolt)):
                    yield x, to_half(y)


def _past(casing: CasingLayout) -> float:
    """How far a hole runs past a lug or pad, to clear a casting's draft."""
    cast = making(casing.rules).moulded
    return OVERLAP + (ridge(casing.rules, casing.interior) + SPOT_DEPTH if cast else 0.0)


def _add_lug(casing: CasingLayout, tier: Tier, flange: Flange, place: XY, holes: Span) -> None:
    """`holes` are the diameters in the lower piece and in the upper."""
    (x, y), seam, z, lug = place, tier.seam, tier.seam.z, lug_radius(casing.rules.seam_bolt)
    tier.lower.solids.append(Stub("lug", (x, y, z + OVERLAP), (x, y, z - flange.tapped_lug), lug))
    tier.upper.solids.append(Stub("lug", (x, y, z - OVERLAP), (x, y, z + flange.plain_lug), lug))
    # At a corner a lug can run into a bearing's pad, so its holes pass through that too.
    below = z - max(flange.tapped_lug, seam.pad_depth) - _past(casing)
    above = z + seam.pad_height + _past(casing)
    if holes[0]:
        tier.lower.cutters.append(Cylinder((x, y, z + 2 * OVERLAP), (x, y, below), holes[0] / 2))
    tier.upper.cutters.append(Cylinder((x, y, z - 2 * OVERLAP), (x, y, above), holes[1] / 2))
    ceiling = z + flange.plain_lug + KEY_ROOM * flange.screw_length
    casing.keep_outs.append(Box((x - lug, y - lug, below), (x + lug, y + lug, ceiling)))


def _may_be_buried(casing: CasingLayout, flange: Flange, place: XY) -> bool:
    """Whether a screw's head may meet a pad, or a casting's fillets or draft."""
    (x, y), section, interior = place, casing.cavity.section, casing.interior
    if section.low[0] < y < section.high[0]:
        return casing.rules.fillet > 0
    room = head_room(casing.rules.seam_bolt)
    risen = flange.thickness + ridge(casing.rules, interior) > flange.plain_lug - SPOT_DEPTH
    return risen or not interior.left + room < x < interior.right - room
