"""A body and a cover, parted across the shafts; for an in-line gearbox, with a plate between."""

import math
from dataclasses import dataclass

from gearcad.layout.casing.bores.bosses import Boss, bore_cutter, boss_body, tapped_holes
from gearcad.layout.casing.cavity import (
    CasingLayout,
    CasingPart,
    floor_span,
    make_cavity,
    upper_circles,
)
from gearcad.layout.casing.centre_plate import add_plate_features, first_side, plate_faces
from gearcad.layout.casing.feet import add_end_feet, floor_for_end_feet, floor_under_accessories
from gearcad.layout.casing.ports import add_dipstick, add_end_ports, add_roof_ports
from gearcad.layout.casing.proportions import lug_offset, lug_radius, port_radius, service_plug
from gearcad.layout.casing.ribs import radial_ribs
from gearcad.layout.casing.roof import add_hatch_rim, add_lugs
from gearcad.layout.casing.seam import Flange, Shell, add_dowels, add_seam_screws, flange_sizes
from gearcad.layout.casing.section import Pair
from gearcad.layout.screws import dowel_diameter
from gearcad.model.casing import CasingRules, Clash, Interior, ShaftAssemblies
from gearcad.model.parts import Assembly, Part
from gearcad.shapes.solids import Box, Cut, Cylinder, Placement, Point, Shape, Union
from gearcad.spec.lookup import find_material
from gearcad.spec.model import Spec


@dataclass(frozen=True)
class Ring:
    """The flange's outline and its holes, which the pots, the gaskets and the plate share."""

    flange: Flange
    screws: tuple[Pair, ...]
    dowels: tuple[Pair, ...]


def axial_shell(
    spec: Spec, rules: CasingRules, interior: Interior, bosses: list[Boss], spare: float
) -> Shell:
    gasket = 0.5 if rules.wall < 10 else 1.0
    if interior.plate:
        x0, x1 = plate_faces(rules, interior)
        seam = (x0 - gasket, x1 + gasket)
        flange = flange_sizes(rules, seam[1] - seam[0])
    else:
        flange = flange_sizes(rules, gasket)
        # A narrow gearbox leaves the depth to the body, which needs it for its ports.
        left_over = interior.right - interior.left - 2 * port_radius(service_plug(rules))
        mouth = interior.right - max(1.0, min(flange.lug - rules.wall + 2, left_over))
        seam = (mouth - gasket, mouth)
    # The deeper pot is the body: it has the feet, the threads and the fittings.
    side = -1 if seam[0] - interior.left >= interior.right - seam[1] else 1
    casing = _frame(spec, rules, interior, bosses, spare, seam, side, flange)
    body, cover = (
        CasingPart("casing-body", "Casing body"),
        CasingPart("casing-cover", "Casing cover"),
    )
    pots = {side: body, -side: cover}
    ring = _ring(casing, flange)
    for end, pot in pots.items():
        _add_pot(casing, ring, pot, end, pot is body)

    lug, mouth = lug_radius(rules.seam_bolt), _mouth(casing, side)
    lugs = [(y, z, lug) for y, z in ring.screws + ring.dowels]
    inner, outer = mouth + side * (flange.tapped + 1), casing.wall_x(side) + side * (rules.wall - 1)
    feet = add_end_feet(
        casing, body, (min(inner, outer), max(inner, outer)), side, flange.land, lugs
    )
    add_end_ports(casing, pots, -side)
    hatch = add_hatch_rim(casing, body)
    add_lugs(casing, body)
    add_roof_ports(casing, body)
    if spec.casing.dipstick:
        add_dipstick(casing, lambda _: body)
    for end, pot in pots.items():
        pot.solids += radial_ribs(casing, end)

    plate, clashes = None, list[Clash]()
    if interior.plate:
        plate = CasingPart("casing-plate", "Centre plate")
        plate.solids, plate.cutters = _sheet(casing, ring, seam[0] + gasket, seam[1] - gasket)
        clashes = add_plate_features(casing, plate)

    def close(assembly: Assembly, shaft_assemblies: ShaftAssemblies) -> None:
        _close(assembly, shaft_assemblies, casing, ring, pots, plate, gasket)
        points = [(_mouth(casing, -side), y, z) for y, z in ring.screws]
        direction = (float(side), 0.0, 0.0)
        add_seam_screws(assembly, rules, [(flange.length, flange.lug, points)], direction, body)

    pieces = (body, plate, cover) if plate else (body, cover)
    oil_x = casing.wall_x(side) - side * rules.clearance / 2
    return Shell(
        casing,
        pieces,
        sum(seam) / 2,
        feet,
        hatch,
        oil_x,
        lambda boss, _: pots[boss.bore.side],
        close,
        tuple(clashes),
    )


def _frame(
    spec: Spec,
    rules: CasingRules,
    interior: Interior,
    bosses: list[Boss],
    spare: float,
    seam: Pair,
    side: int,
    flange: Flange,
) -> CasingLayout:
    circles = upper_circles(rules, interior, bosses)
    flat = floor_for_end_feet(rules, circles, floor_span(rules, circles, spare))
    highest = floor_under_accessories(rules, bosses)
    if spare:
        # The ports in the end walls may have lacked room under the bosses.
        under = min(z - radius for boss in bosses for _, z, radius in boss.footprint)
        highest = under - 2 * port_radius(service_plug(rules)) - 2
    cavity = make_cavity(spec, rules, interior, circles, flat, highest)
    mouth, bottom = (seam[0], interior.left) if side < 0 else (seam[1], interior.right)
    # Distances from the mouth. Ports keep behind the flange, or else stand taller than it.
    depth, needed = abs(bottom - mouth) + rules.wall / 2, 2 * port_radius(service_plug(rules)) + 2
    near = max(0.0, min(flange.tapped + 1, depth - needed))
    x0, x1 = sorted((mouth + side * near, mouth + side * max(depth, needed)))
    return CasingLayout(
        spec,
        rules,
        interior,
        bosses,
        cavity,
        (x0, x1),
        spec.casing.dipstick,
        math.tan(math.radians(spec.casing.draft)),
        seam,
        flange.land if near < flange.thickness else 0.0,
    )


def _mouth(casing: CasingLayout, side: int) -> float:
    return casing.seam[side > 0]


def _ring(casing: CasingLayout, flange: Flange) -> Ring:
    """Screws at an even pitch, and two dowels between them, not quite opposite."""
    bolt, section = casing.rules.seam_bolt, casing.cavity.section
    grow = casing.grown(casing.seam[0]) + casing.rules.wall + lug_offset(bolt)
    pitch = casing.rules.seam_pitch * bolt.diameter
    count = max(6, 2 * math.ceil(section.perimeter(grow) / (2 * pitch)))
    screws = section.around([(index + 0.5) / count for index in range(count)], grow)
    first = count // 4
    dowels = section.around([first / count, (first + count // 2) / count], grow)
    return Ring(flange, tuple(screws), tuple(dowels))


def _pins(points: tuple[Pair, ...], x0: float, x1: float, diameter: float) -> list[Shape]:
    return [Cylinder((x0, y, z), (x1, y, z), diameter / 2) for y, z in points]


def _sheet(
    casing: CasingLayout, ring: Ring, x0: float, x1: float
) -> tuple[list[Shape], list[Shape]]:
    """The solids and cutters of a flat piece with the flange's outline."""
    bolt = casing.rules.seam_bolt
    grow = casing.grown(casing.seam[0]) + casing.rules.wall + ring.flange.land
    solids = [
        casing.cavity.section.hull(x0, x1, grow),
        *_pins(ring.screws + ring.dowels, x0, x1, 2 * lug_radius(bolt)),
    ]
    cutters = _pins(ring.screws, x0 - 1, x1 + 1, bolt.clearance_hole)
    return solids, cutters + _pins(ring.dowels, x0 - 1, x1 + 1, dowel_diameter(bolt))


def _add_pot(casing: CasingLayout, ring: Ring, pot: CasingPart, side: int, tapped: bool) -> None:
    section, wall, bolt = casing.cavity.section, casing.rules.wall, casing.rules.seam_bolt
    mouth, bottom, flange = _mouth(casing, side), casing.wall_x(side), ring.flange
    widest = casing.grown(mouth)

    def drafted(near: float, far: float, grow: float) -> Shape:
        (x0, g0), (x1, g1) = sorted(
            (x, widest - casing.taper * side * (x - mouth)) for x in (near, far)
        )
        return section.hull(x0, x1, grow + g0, g1 - g0)

    # The wall starts inside the flange, so that only the flange and its lugs make the seam's face.
    pot.solids.append(drafted(mouth + side, bottom + side * wall, wall))
    x0, x1 = sorted((mouth, mouth + side * flange.thickness))
    pot.solids.append(section.hull(x0, x1, widest + wall + flange.land))
    back = mouth + side * (flange.tapped if tapped else flange.lug)
    pot.solids += _pins(ring.screws + ring.dowels, mouth, back, 2 * lug_radius(bolt))
    pot.cutters.append(drafted(mouth - side, bottom, 0.0))
    hole = bolt.diameter if tapped else bolt.clearance_hole
    # Where a foot stands behind a lug, the hole runs on into it, so that the screw cannot bottom.
    pot.cutters += _pins(ring.screws, mouth - side, back + side * (1 + bolt.pitch), hole)
    pot.cutters += _pins(ring.dowels, mouth - side, back + side, dowel_diameter(bolt))
    lug = lug_radius(bolt)
    x0, x1 = sorted((mouth, back))
    casing.taken += [
        Box((x0, y - lug, z - lug), (x1, y + lug, z + lug)) for y, z in ring.screws + ring.dowels
    ]
    for boss in casing.bosses:
        if boss.bore.side == side:
            pot.solids.append(boss_body(boss, bottom))
            pot.cutters += [bore_cutter(boss, bottom), *tapped_holes(boss)]


def _close(
    assembly: Assembly,
    shaft_assemblies: ShaftAssemblies,
    casing: CasingLayout,
    ring: Ring,
    pots: dict[int, CasingPart],
    plate: CasingPart | None,
    gasket: float,
) -> None:
    """Everything goes in along X, towards the first pot."""
    rules, spec = casing.rules, casing.spec
    side = first_side(rules, casing.interior) if plate else -1
    inward: Point = (float(side), 0.0, 0.0)
    first, last = pots[side], pots[-side]
    solids, cutters = _sheet(casing, ring, 0.0, gasket)
    opening = casing.cavity.section.hull(-1.0, gasket + 1, casing.grown(casing.seam[0]) + 0.5)
    shape = Cut(Union(tuple(solids)), (opening, *cutters))
    material = find_material(spec.catalog, spec.casing.gasket)
    sheet = Part("casing-gasket", "gasket", "Casing gasket", material, "make", shape, elastic=True)

    def lay_gasket(end: int) -> None:
        x = casing.seam[0] if end < 0 else casing.seam[1] - gasket
        assembly.step(
            "Lay a gasket over the dowels", [assembly.add(sheet, Placement((x, 0.0, 0.0)))], inward
        )

    def add_piece(text: str, piece: CasingPart, direction: Point | None) -> None:
        assembly.step(text, [assembly.add(piece.part(rules), Placement())], direction)

    add_piece(f"Lay the {first.description.lower()} open side up", first, None)
    early = {
        bore.shaft for bore in casing.interior.bores if bore.side == side and not bore.in_plate
    }
    names = [
        name for shaft, own in shaft_assemblies.shafts.items() if shaft in early for name in own
    ]
    assembly.step("Put the shafts in together, with their gears in mesh", names, inward)
    length = 2.0 * math.floor((casing.seam[1] - casing.seam[0]) / 2 + ring.flange.lug - 1)
    start = sum(casing.seam) / 2 - side * length / 2
    add_dowels(assembly, rules, [(start, y, z) for y, z in ring.dowels], inward, length)
    lay_gasket(side)
    if plate:
        add_piece("Pass the centre plate over the shafts and onto the dowels", plate, inward)
        names = [
            n for shaft, own in shaft_assemblies.shafts.items() if shaft not in early for n in own
        ]
        assembly.step(
            "Put the remaining shafts into the plate, turning them into mesh", names, inward
        )
        lay_gasket(-side)
    add_piece(f"Fit the {last.description.lower()} over the shafts and dowels", last, inward)
