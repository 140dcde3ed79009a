"""The centre plate of an in-line gearbox, which carries the inner bearings."""

import math

from gearcad.layout.casing.bores.cover_sizes import boss_radius, end_float, outer_face
from gearcad.layout.casing.cavity import CasingLayout, CasingPart
from gearcad.layout.casing.geometry import on_axis
from gearcad.layout.casing.section import Pair
from gearcad.model.casing import Bore, CasingRules, Clash, Interior
from gearcad.shapes.solids import Circle, Cylinder, Shape, Turned

PASSING_GAP = 1.5  # round a shaft as the plate goes over it
RECESS = 3.0  # behind the larger of two bearings
LIGAMENT = 3.0  # the least metal between two holes


def plate_faces(rules: CasingRules, interior: Interior) -> Pair:
    """X of the sheet's faces: 1.5 walls thick, as it has no rim of its own to stiffen it."""
    assert interior.plate is not None
    x0, x1 = interior.plate
    half = min(math.ceil(1.5 * rules.wall), x1 - x0 - 2) / 2
    return (x0 + x1) / 2 - half, (x0 + x1) / 2 + half


def _passages(rules: CasingRules, interior: Interior, side: int) -> dict[str, Circle]:
    """The holes that let the plate come on from `side`, over the shafts that cross it."""
    front, back = sorted(side * x for x in plate_faces(rules, interior))
    held = {bore.shaft for bore in interior.bores if bore.in_plate}
    holes = {}
    for bore in interior.bores:
        if bore.shaft in held or bore.side != side:
            continue
        # A bearing behind a lip goes on later, from outside.
        radii = [(bore.bearing.bore if bore.lip else bore.bearing.outside) / 2 + PASSING_GAP]
        for item in interior.swept:
            start, end = sorted((side * item.x0, side * item.x1))
            if item.shaft == bore.shaft and end > front - rules.clearance + 1e-6:
                turns_in_it = start < back + rules.clearance - 1e-6
                radii.append(item.radius + (rules.clearance if turns_in_it else PASSING_GAP))
        holes[bore.shaft] = (*bore.axis, math.ceil(2 * max(radii)) / 2)
    return holes


def first_side(rules: CasingRules, interior: Interior) -> int:
    """The pot that is filled first: the plate then passes over the smaller gears."""
    return min(
        (-1, 1), key=lambda side: sum(r for *_, r in _passages(rules, interior, -side).values())
    )


def add_plate_features(casing: CasingLayout, plate: CasingPart) -> list[Clash]:
    """Bosses, bores, the holes that shafts pass through, and ways for oil and air."""
    interior, rules = casing.interior, casing.rules
    faces = plate_faces(rules, interior)
    groups: dict[Pair, list[Bore]] = {}
    for bore in interior.bores:
        if bore.in_plate:
            groups.setdefault((round(bore.axis[0], 3), round(bore.axis[1], 3)), []).append(bore)
    passages = _passages(rules, interior, -first_side(rules, interior))
    holes = list(passages.items())
    solid = list(passages.values())
    for bores in groups.values():
        bores.sort(key=lambda bore: -bore.bearing.outside)
        largest = bores[0]
        holes.append((largest.shaft, (*largest.axis, largest.bearing.outside / 2)))
        solid.append((*largest.axis, boss_radius(rules, largest.bearing.outside)))
        boss, cutter = _boss(casing, faces, bores)
        plate.solids.append(boss)
        plate.cutters.append(cutter)
    assert interior.plate is not None
    x0, x1 = interior.plate[0] - 1, interior.plate[1] + 1
    for y, z, radius in [*passages.values(), *_oil_ways(casing, solid)]:
        plate.cutters.append(Cylinder((x0, y, z), (x1, y, z), radius))
    return [
        Clash("centre plate", (first, second), distance, a[2] + b[2] + LIGAMENT)
        for index, (first, a) in enumerate(holes)
        for second, b in holes[max(index + 1, len(passages)) :]
        if (distance := math.dist(a[:2], b[:2])) < a[2] + b[2] + LIGAMENT - 1e-6
    ]


def _boss(casing: CasingLayout, faces: Pair, bores: list[Bore]) -> tuple[Shape, Shape]:
    """The boss on one axis and its cutter. Two bores stand back to back, the larger one first."""
    assert casing.interior.plate is not None
    rules, large, side = casing.rules, bores[0], bores[0].side
    # Positions are side × X, which runs from the larger bore's mouth towards its shoulder.
    near, far = sorted(side * x for x in casing.interior.plate)
    front, back = sorted(side * x for x in faces)
    seats = [side * (outer_face(bore) + bore.side * end_float(bore)) for bore in bores]
    mouths = [side * (bore.x - bore.side * bore.bearing.width / 2) for bore in bores]
    rings = [boss_radius(rules, bore.bearing.outside) for bore in bores]
    radii = [bore.bearing.outside / 2 for bore in bores]
    # A nut behind a bearing turns within the shoulder.
    shoulders = [
        max(b.bearing.housing_shoulder / 2, b.room_diameter / 2 + 1 if b.room else 0) for b in bores
    ]
    hollow = [(near - 1, radii[0]), (seats[0], radii[0]), (seats[0], shoulders[0])]
    if len(bores) == 1:
        behind = seats[0] + rules.wall
        hollow.append((far + 1, shoulders[0]))
    else:
        # The larger bearing's inner ring and shaft end turn in a recess.
        recess = seats[0] + min(max(RECESS, large.room + 2), seats[1] - seats[0] - LIGAMENT)
        behind = recess + rules.wall
        if shoulders[0] != shoulders[1]:
            hollow += [(recess, shoulders[0]), (recess, shoulders[1])]
        hollow += [(seats[1], shoulders[1]), (seats[1], radii[1]), (far + 1, radii[1])]
    start, step = max(near, min(mouths[0], front - 1)), min(far, max(behind, back + 1))
    end = min(far, mouths[1]) if len(bores) > 1 else step
    body = [(start, rings[0]), (max(step, end), rings[0])]
    if end > step + 2 and rings[1] < rings[0] - 1:
        body[1:] = [(step, rings[0]), (step, rings[1]), (end, rings[1])]

    def turned(profile: list[Pair]) -> Shape:
        closed = [(profile[0][0], 0.0), *profile, (profile[-1][0], 0.0)]
        return on_axis(large.axis, Turned(tuple((side * x, radius) for x, radius in closed)))

    return turned(body), turned(hollow)


def _oil_ways(casing: CasingLayout, solid: list[Circle]) -> list[Circle]:
    """Holes round the plate's edge: at the floor they join the two sumps, higher up they vent."""
    section, wall = casing.cavity.section, casing.rules.wall
    grow = casing.grown(casing.seam[0])
    radius = float(round(max(4.0, 0.05 * (section.high[1] - section.low[1]))))
    radius = min(radius, (casing.cavity.oil_level - casing.cavity.floor) / 2)
    z = casing.cavity.floor - grow + radius + 0.5
    low, high = casing.cavity.flat
    places = [(y, z) for y in (low + radius, high - radius, (low + high) / 2)]
    places += [
        (y - (radius + 1 - grow) * ny, z - (radius + 1 - grow) * nz)
        for (y, z), (ny, nz) in zip(section.points.tolist(), section.normals.tolist(), strict=True)
        if nz > 0.5
    ][::6]
    ways: list[Circle] = []
    for y, z in places:
        inside = section.depth(y, z) + grow > radius + 0.3
        if inside and all(math.hypot(y - a, z - b) > r + radius + wall for a, b, r in solid):
            ways.append((round(y, 1), round(z, 1), radius))
            solid = [*solid, (y, z, 3 * radius)]
    return ways
