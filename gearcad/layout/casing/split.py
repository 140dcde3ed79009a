"""A tub and a lid, parted on the shafts' axes at Z = 0."""

import math
from dataclasses import dataclass
from itertools import pairwise

from gearcad.layout.casing.bores.bosses import Boss, bore_cutter, boss_body, tapped_holes
from gearcad.layout.casing.cavity import (
    CasingLayout,
    CasingPart,
    floor_span,
    make_cavity,
    upper_circles,
)
from gearcad.layout.casing.feet import add_side_feet, highest_floor, side_foot_holes
from gearcad.layout.casing.geometry import DOWN, slab, spread
from gearcad.layout.casing.ports import add_dipstick, add_rim_ports, add_roof_ports
from gearcad.layout.casing.proportions import (
    head_room,
    lug_offset,
    lug_radius,
    port_radius,
    service_plug,
)
from gearcad.layout.casing.ribs import upright_ribs
from gearcad.layout.casing.roof import add_hatch_rim, add_lugs
from gearcad.layout.casing.seam import Flange, Shell, add_dowels, add_seam_screws, flange_sizes
from gearcad.layout.casing.section import Pair
from gearcad.layout.lubrication.level import oil_level
from gearcad.layout.screws import dowel_diameter, least_engagement, screw_length
from gearcad.model.casing import CasingRules, Interior, ShaftAssemblies
from gearcad.model.parts import Assembly
from gearcad.shapes.solids import Box, Cylinder, Placement
from gearcad.spec.model import Spec


@dataclass(frozen=True)
class Pads:
    """The raised pads that carry the screws beside the bearings."""

    height: float  # over the seam
    depth: float  # under it
    length: float  # of the screws


def split_shell(
    spec: Spec, rules: CasingRules, interior: Interior, bosses: list[Boss], spare: float
) -> Shell:
    flange = flange_sizes(rules)
    pads = _pad_sizes(rules, bosses, flange)
    circles = upper_circles(rules, interior, bosses)
    flat = floor_span(rules, circles, spare)
    holes = side_foot_holes(rules, interior, flat)
    under = -max(pads.depth, flange.tapped)
    highest = highest_floor(rules, interior, bosses, holes, under)
    if spare:
        # The level plug may have lacked room above the port under it.
        highest = min(highest, oil_level(interior.swept) - 2 * port_radius(service_plug(rules)) - 4)
    cavity = make_cavity(spec, rules, interior, circles, flat, highest)
    # In a very small box the oil stands too near the flange for a level plug.
    plug = service_plug(rules)
    crowded = cavity.oil_level + plug.diameter / 2 + port_radius(plug) + 2 > under
    top = (interior.left, interior.right)
    casing = CasingLayout(
        spec, rules, interior, bosses, cavity, top, spec.casing.dipstick or crowded
    )
    tub, lid = CasingPart("casing-tub", "Casing tub"), CasingPart("casing-lid", "Casing lid")
    _add_walls(casing, flange, tub, lid)
    beside = [point for side in (-1, 1) for point in _add_pads(casing, pads, side, tub, lid)]
    plain, dowels = _lug_places(casing, beside)
    for point in plain + dowels:
        _add_lug(casing, flange, pads, point, (tub, lid), point in dowels)
    feet = add_side_feet(casing, tub, holes)
    tub.solids += upright_ribs(casing, feet, -1.0)
    lid.solids += upright_ribs(casing, feet, 1.0)
    add_rim_ports(casing, tub)
    hatch = add_hatch_rim(casing, lid)
    add_lugs(casing, lid)
    add_roof_ports(casing, lid)
    if casing.dipstick:
        add_dipstick(casing, lambda z: lid if z > 0 else tub)

    def close(assembly: Assembly, shaft_assemblies: ShaftAssemblies) -> None:
        assembly.step(
            "Stand the tub on its feet", [assembly.add(tub.part(rules), Placement())], None
        )
        shafts = [name for instances in shaft_assemblies.shafts.values() for name in instances]
        assembly.step(
            "Lower the shafts into the tub together, with their gears in mesh", shafts, DOWN
        )
        half = flange.lug - 1
        add_dowels(assembly, rules, [(x, y, half) for x, y in dowels], DOWN, 2 * half)
        text = "Coat the seam with liquid sealant and lower the lid onto the dowels"
        assembly.step(text, [assembly.add(lid.part(rules), Placement())], DOWN)
        groups = [
            (pads.length, pads.height, [(x, y, 0.0) for x, y in beside]),
            (flange.length, flange.lug, [(x, y, 0.0) for x, y in plain]),
        ]
        add_seam_screws(assembly, rules, groups, DOWN, tub)

    middle = (interior.left + interior.right) / 2
    return Shell(
        casing, (tub, lid), 0.0, feet, hatch, middle, lambda _, at: lid if at[1] > 0 else tub, close
    )


def _pad_sizes(rules: CasingRules, bosses: list[Boss], flange: Flange) -> Pads:
    engagement = math.ceil(least_engagement(rules.seam_bolt, rules.material))
    largest = max(boss.bore.bearing.outside for boss in bosses)
    length = screw_length(max(flange.lug + 2, 0.2 * largest) + engagement)
    depth = max(engagement + math.ceil(rules.seam_bolt.pitch) + 2, flange.thickness + 2)
    return Pads(length - engagement, depth, length)


def _add_walls(casing: CasingLayout, flange: Flange, tub: CasingPart, lid: CasingPart) -> None:
    """Each half is cut from a whole shell, with the flange and bosses on it."""
    section, wall, interior = casing.cavity.section, casing.rules.wall, casing.interior
    out = wall + flange.land
    x, y = (
        (interior.left - out, interior.right + out),
        (section.low[0] - out, section.high[0] + out),
    )
    solids = [
        section.hull(interior.left - wall, interior.right + wall, wall),
        slab(x, y, (-flange.thickness, flange.thickness), out),
        *(boss_body(boss, casing.wall_x(boss.bore.side)) for boss in casing.bosses),
    ]
    cutters = [
        section.hull(interior.left, interior.right),
        *(bore_cutter(boss, casing.wall_x(boss.bore.side)) for boss in casing.bosses),
    ]
    margin = out + 4 * lug_radius(casing.rules.seam_bolt)
    x0 = min(boss.face for boss in casing.bosses) - margin
    x1 = max(boss.face for boss in casing.bosses) + margin
    y0, y1 = y[0] - margin, y[1] + margin
    holes = [hole for boss in casing.bosses for hole in tapped_holes(boss)]
    for piece in (tub, lid):
        piece.solids += solids
        piece.cutters += cutters
    tub.cutters += [hole for hole in holes if hole.start[2] < hole.radius]
    lid.cutters += [hole for hole in holes if hole.start[2] > -hole.radius]
    tub.cutters.append(Box((x0, y0, 0.0), (x1, y1, section.high[1] + margin)))
    lid.cutters.append(Box((x0, y0, section.low[1] - margin), (x1, y1, 0.0)))
    casing.taken.append(Box((x[0], y[0], -flange.thickness), (x[1], y[1], flange.thickness)))


def _stand_off(casing: CasingLayout, pads: Pads, boss: Boss, sign: float) -> float:
    """From a bearing's axis to the nearest seam screw that misses its bore and tapped holes."""
    bolt, radius = casing.rules.seam_bolt, boss.bore.bearing.outside / 2
    metal = max(2.5, 0.3 * bolt.diameter)
    at_seat = math.sqrt(max(0.0, radius**2 - pads.height**2))
    least = [radius + metal + bolt.clearance_hole / 2, at_seat + metal + head_room(bolt)]
    for y, z in boss.screws:
        reach = sign * (y - boss.bore.axis[0]) + boss.screw_diameter / 2 + 1.5
        if z + boss.screw_diameter / 2 + 1.5 > pads.height:
            least.append(reach + head_room(bolt))
        elif z + boss.screw_diameter / 2 + 1.5 > -pads.depth - 2:
            least.append(reach + bolt.clearance_hole / 2)
    return math.ceil(2 * max(least)) / 2


def _add_pads(
    casing: CasingLayout, pads: Pads, side: int, tub: CasingPart, lid: CasingPart
) -> list[Pair]:
    """Screws close on both sides of each bearing; neighbours share one, or go without."""
    rules, bolt = casing.rules, casing.rules.seam_bolt
    row = sorted((b for b in casing.bosses if b.bore.side == side), key=lambda b: b.bore.axis[0])
    lug, wall_x = lug_radius(bolt), casing.wall_x(side)
    under_load = max(side * (boss.bore.x - wall_x) for boss in row)
    furthest = side * (row[0].face - wall_x) - lug - 1
    x = wall_x + side * max(rules.wall + lug_offset(bolt), min(under_load, furthest))
    spans = [
        (
            b.bore.axis[0] - _stand_off(casing, pads, b, -1),
            b.bore.axis[0] + _stand_off(casing, pads, b, 1),
        )
        for b in row
    ]
    chains = [[min(low for low, _ in spans)]]
    for (_, low), (high, _) in pairwise(spans):
        if high - low > 2 * lug + 2 * rules.wall:
            chains[-1].append(low)
            chains.append([high])
        elif high >= low:
            chains[-1].append((low + high) / 2)
    chains[-1].append(max(high for _, high in spans))
    across = (wall_x + side * 0.5, x + side * lug)
    for chain in chains:
        along = (chain[0] - lug, chain[-1] + lug)
        corner = min(lug - 1, 0.45 * abs(across[1] - across[0]))
        tub.solids.append(slab(across, along, (-pads.depth, 1.0), corner))
        lid.solids.append(slab(across, along, (-1.0, pads.height), corner))
    points = [(x, y) for chain in chains for y in chain]
    sky = max(boss.extent((0.0, 1.0)) for boss in row) + pads.height + 1
    for _, y in points:
        bottom = -pads.depth - 1 if _is_outside(row, y, bolt.diameter) else 2 - pads.depth
        tub.cutters.append(Cylinder((x, y, bottom), (x, y, 2.0), bolt.diameter / 2))
        lid.cutters.append(Cylinder((x, y, -2.0), (x, y, pads.height + 1), bolt.clearance_hole / 2))
        if not _is_outside(row, y, 2 * head_room(bolt)):
            lid.cutters.append(Cylinder((x, y, pads.height), (x, y, sky), head_room(bolt)))
    return points


def _is_outside(row: list[Boss], y: float, diameter: float) -> bool:
    """Whether an upright hole at `y` misses every boss."""
    return all(
        not -boss.extent((-1.0, 0.0)) - diameter / 2 - 0.2
        < y - boss.bore.axis[0]
        < boss.extent((1.0, 0.0)) + diameter / 2 + 0.2
        for boss in row
    )


def _lug_places(casing: CasingLayout, beside: list[Pair]) -> tuple[list[Pair], list[Pair]]:
    """The rest of the flange's screws, and its two dowels at opposite corners."""
    rules, interior, section = casing.rules, casing.interior, casing.cavity.section
    bolt, lug = rules.seam_bolt, lug_radius(rules.seam_bolt)
    out, pitch = rules.wall + lug_offset(bolt), rules.seam_pitch * bolt.diameter
    width = interior.right - interior.left
    count = math.ceil(width / pitch)
    overrun = max(0.0, lug + 1 - width / 2)
    first = max(width / (2 * count), 2 * lug + 2)
    last = max(first, width - width / (2 * count))
    screws: list[Pair] = []
    dowels: list[Pair] = []
    for side, y in ((-1, section.low[0] - out), (1, section.high[0] + out)):
        corner = casing.wall_x(side) + side * overrun
        dowels.append((corner, y))
        screws += [(corner - side * run, y) for run in spread(first, last, count)]
        x = casing.wall_x(side) + side * out
        row = [boss for boss in casing.bosses if boss.bore.side == side]
        own = sorted(place for at, place in beside if side * (at - casing.wall_x(side)) > 0)
        # The end screws count as standing a little beyond the corners.
        stops = [section.low[0] - 0.4 * pitch, *own, section.high[0] + 0.4 * pitch]
        for low, high in pairwise(stops):
            if not any(low < boss.bore.axis[0] < high for boss in row):
                places = spread(low, high, 1 + max(1, math.ceil((high - low) / pitch)))[1:-1]
                screws += [(x, round(at, 1)) for at in places if _is_outside(row, at, 2 * lug)]
    return screws, dowels


def _add_lug(
    casing: CasingLayout,
    flange: Flange,
    pads: Pads,
    at: Pair,
    halves: tuple[CasingPart, CasingPart],
    dowel: bool,
) -> None:
    bolt, (x, y), (tub, lid) = casing.rules.seam_bolt, at, halves
    lug, pin = lug_radius(bolt), dowel_diameter(bolt)
    # At a corner a lug can run into a bearing's pad, so its holes pass through that too.
    bottom, top = -max(flange.tapped, pads.depth) - 1, pads.height + 1
    tub.solids.append(Cylinder((x, y, 1.0), (x, y, -flange.tapped), lug))
    lid.solids.append(Cylinder((x, y, -1.0), (x, y, flange.lug), lug))
    tub.cutters.append(Cylinder((x, y, 2.0), (x, y, bottom), (pin if dowel else bolt.diameter) / 2))
    lid.cutters.append(
        Cylinder((x, y, -2.0), (x, y, top), (pin if dowel else bolt.clearance_hole) / 2)
    )
    section, room = casing.cavity.section, head_room(bolt)
    at_an_end = not section.low[0] < y < section.high[0]
    if (
        not dowel
        and at_an_end
        and not casing.interior.left + room < x < casing.interior.right - room
    ):
        lid.cutters.append(Cylinder((x, y, flange.lug), (x, y, top), room))
    key = flange.lug + 2 * flange.length
    casing.taken.append(Box((x - lug, y - lug, bottom), (x + lug, y + lug, key)))
