"""The raised pads that bring the seam's screws close to each bearing."""

import math
from collections.abc import Sequence
from itertools import pairwise

from gearcad.catalog.standard_parts import Fastener
from gearcad.layout.casing.bores.bosses import Boss
from gearcad.layout.casing.geometry import UP, XY, to_half, up_to_half
from gearcad.layout.casing.layout import CasingLayout
from gearcad.layout.casing.making.processes import making, weld_room
from gearcad.layout.casing.proportions import (
    LUG_SETBACK,
    ROOT_INSET,
    head_room,
    lug_offset,
    lug_radius,
    root_spread,
)
from gearcad.layout.casing.split.seams import PAD_FLOOR, Seam
from gearcad.layout.casing.split.tiers import Tier
from gearcad.layout.proportions import Proportion
from gearcad.model.casing import CasingRules, Rib
from gearcad.model.making.members import Block
from gearcad.shapes.solids import OVERLAP, Cylinder

CORNER_RELIEF = 1.0  # mm by which a corner's radius is under a lug's, to leave metal by the head
LARGEST_CORNER = 0.45  # × the pad's width, so that two corners do not meet

BORE_LIGAMENT = Proportion(0.3, least=2.5)  # × the screw's diameter: from its hole to the bore
HOLE_LIGAMENT = 1.5  # mm from its hole to a cover's tapped hole
HOLE_REACH = 2.0  # mm under the pad, down to which a cover's tapped hole counts as in the way
BOSS_GAP = 0.2  # mm by which a hole must miss a boss, so that it does not just graze it


def add_pads(casing: CasingLayout, tier: Tier, side: int) -> list[XY]:
    """The pads on one end wall, with their holes. Gives the screws' places."""
    rules, bolt = casing.rules, casing.rules.seam_bolt
    seam, z, row = tier.seam, tier.seam.z, tier.seam.bosses_on(side)
    lug, wall_x = lug_radius(bolt), casing.wall_x(side)
    # The screws stand in the bearings' plane, if they fit there between the wall and the face.
    under_load = max(side * (boss.bore.x - wall_x) for boss in row)
    furthest = side * (row[0].face - wall_x) - lug - LUG_SETBACK
    out = max(rules.bearing_wall + weld_room(rules) + lug_offset(bolt), min(under_load, furthest))
    x = to_half(wall_x + side * out)
    across = (wall_x + side * ROOT_INSET, x + side * lug)
    corner = min(lug - CORNER_RELIEF, LARGEST_CORNER * abs(across[1] - across[0]))
    places: list[XY] = []
    for screws in _screws_by_pad(rules, seam, row):
        along = (screws[0] - lug, screws[-1] + lug)
        low, high = z - seam.pad_depth, z + seam.pad_height
        tier.lower.solids.append(Block("pad", across, along, (low, z + OVERLAP), corner))
        tier.upper.solids.append(Block("pad", across, along, (z - OVERLAP, high), corner))
        places += [(x, y) for y in screws]
        height = side * (across[1] - wall_x) - rules.bearing_wall
        crest = ((along[0], height), (along[1], height))
        casing.ribs[side].append(Rib((0.0, (low + high) / 2), (1.0, 0.0), high - low, crest))
    _drill(tier, rules, row, places)
    return places


def misses_bosses(row: Sequence[Boss], y: float, diameter: float) -> bool:
    """Whether an upright cylinder at `y` misses every boss."""
    return all(
        not -boss.extent((-1.0, 0.0)) - diameter / 2 - BOSS_GAP
        < y - boss.bore.axis[0]
        < boss.extent((1.0, 0.0)) + diameter / 2 + BOSS_GAP
        for boss in row
    )


def _screws_by_pad(rules: CasingRules, seam: Seam, row: Sequence[Boss]) -> list[list[float]]:
    """Y of the screws on both sides of each bearing; close neighbours share one, or go without."""
    bolt = rules.seam_bolt
    spans = [
        (
            boss.bore.axis[0] - _stand_off(bolt, seam, boss, -1),
            boss.bore.axis[0] + _stand_off(bolt, seam, boss, 1),
        )
        for boss in row
    ]
    by_pad = [[min(low for low, _ in spans)]]
    for (_, low), (high, _) in pairwise(spans):
        if high - low > 2 * lug_radius(bolt) + 2 * rules.wall:
            by_pad[-1].append(low)
            by_pad.append([high])
        elif high >= low:
            by_pad[-1].append(min(max(to_half((low + high) / 2), low), high))
    by_pad[-1].append(max(high for _, high in spans))
    return by_pad


def _stand_off(bolt: Fastener, seam: Seam, boss: Boss, sign: float) -> float:
    """From a bearing's axis to the nearest seam screw that misses its bore and tapped holes."""
    radius, ligament = boss.bore.bearing.outside / 2, BORE_LIGAMENT.of(bolt.diameter)
    at_head = math.sqrt(max(0.0, radius**2 - seam.pad_height**2))
    least = [radius + ligament + bolt.clearance_hole / 2, at_head + ligament + head_room(bolt)]
    for y, z in boss.screws:
        reach = sign * (y - boss.bore.axis[0]) + boss.screw_diameter / 2 + HOLE_LIGAMENT
        crown = z - seam.z + boss.screw_diameter / 2 + HOLE_LIGAMENT
        if crown > seam.pad_height:
            least.append(reach + head_room(bolt))
        elif crown > -seam.pad_depth - HOLE_REACH:
            least.append(reach + bolt.clearance_hole / 2)
    return up_to_half(max(least))


def _drill(tier: Tier, rules: CasingRules, row: Sequence[Boss], places: Sequence[XY]) -> None:
    """Where a screw meets a boss, its tapped hole is blind and its head has a counterbore.

    A casting's are all so, for its draft and fillets. A welded pad's cut edge is spot-faced.
    """
    seam, bolt, cast = tier.seam, rules.seam_bolt, making(rules).moulded
    z, low, high = seam.z, seam.z - seam.pad_depth, seam.z + seam.pad_height
    past_bosses = max(boss.extent(UP) for boss in row) + high + OVERLAP
    for x, y in places:
        through = not cast and misses_bosses(row, y, bolt.diameter)
        bottom = low - OVERLAP if through else low + PAD_FLOOR
        tapped = Cylinder((x, y, bottom), (x, y, z + 2 * OVERLAP), bolt.diameter / 2)
        plain = Cylinder((x, y, z - 2 * OVERLAP), (x, y, high + OVERLAP), bolt.clearance_hole / 2)
        tier.lower.cutters.append(tapped)
        tier.upper.cutters.append(plain)
        if cast or making(rules).of_plate or not misses_bosses(row, y, 2 * head_room(bolt)):
            top, room = past_bosses, head_room(bolt)
            if tier.above:
                top = min(
                    top, tier.above.underside(row[0].bore.side, y, room) - root_spread(rules, 0.0)
                )
            tier.upper.cutters.append(Cylinder((x, y, high), (x, y, max(top, high + 1)), room))
