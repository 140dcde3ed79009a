"""Feet, and the bolts that hold them to the user's bedplate."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from gearcad.catalog.standard_parts import Fastener
from gearcad.layout.casing.bores.bosses import Boss
from gearcad.layout.casing.cavity import CasingLayout, CasingPart, floor_corner
from gearcad.layout.casing.geometry import DOWN, slab, spread
from gearcad.layout.casing.section import Pair
from gearcad.layout.screws import (
    add_screws,
    is_stainless,
    screw_grade,
    screw_length,
    screw_part,
    washer_part,
)
from gearcad.model.casing import CasingRules, Interior
from gearcad.model.parts import Assembly, Joint
from gearcad.shapes.solids import Box, Circle, Cylinder, Placement

RELIEF = 3.0  # the feet stand this far under the floor, so that only they are machined
STANCE = 0.25  # the least spread of the bolts along the shafts, over the casing's height


@dataclass(frozen=True)
class Feet:
    base: float  # Z of their underside
    thickness: float
    holes: tuple[Pair, ...]  # X and Y


def pad_radius(bolt: Fastener) -> float:
    """Of the flat around a foot bolt, for its washer and a ring spanner."""
    return max(bolt.washer_outside / 2 + 2, 0.75 * bolt.hex_across_flats + 1)


def foot_thickness(bolt: Fastener) -> float:
    return float(math.ceil(1.4 * bolt.diameter))


def bolt_length(bolt: Fastener, thickness: float) -> float:
    return screw_length(bolt.washer_thickness + thickness + 1.25 * bolt.diameter, "hexagon")


def headroom(bolt: Fastener, thickness: float) -> float:
    """Free height over a foot in which its bolt can be stood on its washer and dropped in."""
    return bolt_length(bolt, thickness) + bolt.hex_head_height + max(2, bolt.washer_thickness + 0.5)


def _stations(low: float, high: float, count: int, least: float) -> list[float]:
    """Whole millimetres apart, at least `least`, about the middle of the range."""
    half = max(math.ceil(least), (high - low) // (count - 1)) * (count - 1) / 2
    return spread((low + high) / 2 - half, (low + high) / 2 + half, count)


def side_foot_holes(rules: CasingRules, interior: Interior, flat: Pair) -> list[Pair]:
    """The bolts of a split casing, in a row outside each end wall."""
    pad = pad_radius(rules.foot_bolt)
    rows = _stations(flat[0] + 0.7 * pad, flat[1] - 0.7 * pad, rules.foot_bolts // 2, 2.2 * pad)
    middle = (interior.left + interior.right) / 2
    half = math.ceil(interior.right - interior.left + 2 * (rules.wall + pad + 1)) / 2
    return [(middle + side * half, y) for y in rows for side in (-1, 1)]


def floor_under_accessories(rules: CasingRules, bosses: Sequence[Boss]) -> float:
    """The floor at which nothing on an end wall hangs below the casing."""
    return min(z - radius for boss in bosses for _, z, radius in boss.footprint) + rules.wall


def highest_floor(
    rules: CasingRules,
    interior: Interior,
    bosses: Sequence[Boss],
    holes: Sequence[Pair],
    flange: float,
) -> float:
    """The floor that leaves each bolt its headroom under the flange's Z, bosses and shaft ends."""
    bolt, ceiling = rules.foot_bolt, flange
    pad, middle = pad_radius(bolt), (interior.left + interior.right) / 2
    for x, y in holes:
        side = -1 if x < middle else 1
        over = [circle for boss in bosses if boss.bore.side == side for circle in boss.footprint]
        over += [(*s.axis, s.radius) for s in interior.outside if s.x0 - pad < x < s.x1 + pad]
        for centre, z, radius in over:
            aside = max(0.0, abs(y - centre) - pad)
            if aside < radius:
                ceiling = min(ceiling, z - math.sqrt(radius**2 - aside**2))
    thickness = foot_thickness(bolt)
    floor = ceiling - headroom(bolt, thickness) - thickness + RELIEF + rules.wall
    return min(floor, floor_under_accessories(rules, bosses))


def add_side_feet(casing: CasingLayout, tub: CasingPart, holes: Sequence[Pair]) -> Feet:
    """A bar across the tub's floor for each pair of bolts, or one plate where they are close."""
    rules = casing.rules
    pad, thickness = pad_radius(rules.foot_bolt), foot_thickness(rules.foot_bolt)
    base = math.floor(casing.cavity.floor - rules.wall - RELIEF)
    if abs(base + thickness - casing.cavity.floor) < 0.5:
        thickness += 1  # level with the floor, it would leave a sliver
    rows = sorted({y for _, y in holes})
    across = (holes[0][0] - pad, holes[1][0] + pad)
    for low, high in _runs(rows, pad):
        tub.solids.append(slab(across, (low, high), (base, base + thickness), pad / 2))
    return _drill(casing, tub, Feet(base, thickness, tuple(holes)))


def floor_for_end_feet(rules: CasingRules, circles: Sequence[Circle], flat: Pair) -> Pair:
    """The floor, widened until the flanks hardly overhang the feet, which keeps the feet short."""
    free = headroom(rules.foot_bolt, foot_thickness(rules.foot_bolt))
    ceiling = min(z - radius for _, z, radius in circles) + free
    inset = floor_corner(rules) + 0.2 * free
    low, high = flat
    for y, z, radius in circles:
        if z - radius < ceiling:
            half = math.sqrt(radius**2 - max(0.0, z - ceiling) ** 2) - inset
            low, high = min(low, round(y - half, 1)), max(high, round(y + half, 1))
    return low, high


def add_end_feet(
    casing: CasingLayout,
    body: CasingPart,
    along: Pair,
    side: int,
    land: float,
    lugs: Sequence[Circle],
) -> Feet:
    """Feet on both flanks of the pot on `side`, rooted within `along` in X.

    A long pot has a lug for each bolt. A short one has two skids that pass outside its flange,
    which stands out from the wall by `land` and has these `lugs`.
    """
    rules, cavity, section = casing.rules, casing.cavity, casing.cavity.section
    bolt, pad, count = rules.foot_bolt, pad_radius(rules.foot_bolt), rules.foot_bolts // 2
    flange = rules.wall + casing.grown(casing.seam[0]) + land
    base = math.floor(min(cavity.floor - flange, *(z - radius for _, z, radius in lugs)) - 1.5)
    thickness = max(foot_thickness(bolt), math.ceil(cavity.floor + 0.6 - base))
    heights = (base, base + thickness)
    ceiling = heights[1] + headroom(bolt, thickness)
    low, high = section.span_below(ceiling, rules.wall + max(casing.grown(x) for x in along))
    stance = max(STANCE * (section.high[1] - base), 3 * pad, 2.2 * pad * (count - 1))
    skids = along[1] - along[0] - 2 * pad < stance or casing.interior.plate is not None
    if skids:
        # Centred under the gearbox, as far as a short overhang past the seam allows.
        middle = (casing.interior.left + casing.interior.right) / 2
        stance = max(stance, 0.6 * (casing.interior.right - casing.interior.left))
        near = max(side * middle - stance / 2, side * casing.seam[side > 0] - 1.5 * pad)
        far = max(near + stance, side * along[side > 0] - pad)
        first, last = sorted((side * near, side * far))
        low, high = section.span_below(ceiling, flange + 0.5)
        for y, z, radius in lugs:
            if z - radius < ceiling:
                half = math.sqrt(radius**2 - max(0.0, z - ceiling) ** 2)
                low, high = min(low, y - half - 0.5), max(high, y + half + 0.5)
    else:
        first, last = along[0] + pad, along[1] - pad
    rows = _stations(first, last, count, 2.2 * pad)
    start = low - pad - 0.5
    lines = (start, start + math.ceil(high - low + 2 * pad + 1))
    reach = min(0.6 * pad, (cavity.flat[1] - cavity.flat[0]) / 2 - 1)
    for sign, line, root in zip((-1, 1), lines, cavity.flat, strict=True):
        blocks = [(run, (root - sign * reach, line + sign * pad)) for run in _runs(rows, pad)]
        if skids:
            skid = (rows[0] - pad, rows[-1] + pad)
            x0, x1 = max(along[0], skid[0] + pad / 2 + 1), min(along[1], skid[1] - pad / 2 - 1)
            arms = [(x0, x1)] if x1 - x0 < 5 * pad else [(x0, x0 + 2 * pad), (x1 - 2 * pad, x1)]
            blocks = [(skid, (line - pad, line + pad))]
            blocks += [(arm, (root - sign * reach, line)) for arm in arms]
        for run, across in blocks:
            body.solids.append(slab(run, across, heights, min(pad / 2, (run[1] - run[0]) / 3)))
            casing.taken.append(Box((run[0], min(across), base), (run[1], max(across), heights[1])))
    return _drill(casing, body, Feet(base, thickness, tuple((x, y) for x in rows for y in lines)))


def _runs(rows: Sequence[float], pad: float) -> list[Pair]:
    """The extent of each foot; feet with little between them become one."""
    if rows[1] - rows[0] < 2.6 * pad:
        return [(rows[0] - pad, rows[-1] + pad)]
    return [(row - pad, row + pad) for row in rows]


def _drill(casing: CasingLayout, piece: CasingPart, feet: Feet) -> Feet:
    bolt = casing.rules.foot_bolt
    pad, top = pad_radius(bolt), feet.base + feet.thickness
    for x, y in feet.holes:
        piece.cutters.append(
            Cylinder((x, y, feet.base - 1), (x, y, top + 1), bolt.clearance_hole / 2)
        )
        ceiling = top + headroom(bolt, feet.thickness)
        casing.taken.append(Box((x - pad, y - pad, feet.base), (x + pad, y + pad, ceiling)))
    return feet


def add_foot_bolts(assembly: Assembly, rules: CasingRules, feet: Feet) -> None:
    bolt, stainless = rules.foot_bolt, is_stainless(rules.material)
    top = feet.base + feet.thickness + bolt.washer_thickness
    seats = [(x, y, top) for x, y in feet.holes]
    washers = [assembly.add(washer_part(bolt, stainless), Placement(seat, DOWN)) for seat in seats]
    part = screw_part(bolt, bolt_length(bolt, feet.thickness), "hexagon", stainless)
    screws = add_screws(assembly, part, seats, DOWN, None)
    instances = [*washers, *(screw.instance for screw in screws)]
    assembly.step("Bolt the feet to the bedplate, with a washer under each head", instances, DOWN)
    grade = screw_grade(stainless)
    assembly.joints.append(
        Joint("feet", "foot", bolt, "hexagon", grade, screws, 1.25 * bolt.diameter)
    )
