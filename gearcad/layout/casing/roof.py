"""Lifting lugs, and the inspection hatch of a large casing."""

import math
from dataclasses import dataclass

from gearcad.catalog.standard_parts import Fastener
from gearcad.layout.casing.cavity import CasingLayout, CasingPart, NoRoomError
from gearcad.layout.casing.geometry import slab, spread
from gearcad.layout.casing.ports import roof_places
from gearcad.layout.casing.section import Pair
from gearcad.layout.screws import (
    add_screws,
    fastener_for,
    is_stainless,
    least_engagement,
    screw_grade,
    screw_length,
    screw_part,
)
from gearcad.model.casing import CasingRules
from gearcad.model.parts import Assembly, Joint, Part
from gearcad.shapes.solids import Box, Cut, Cylinder, Hull, Placed, Placement, Point, Shape
from gearcad.spec.lookup import find_material
from gearcad.spec.model import Spec

WHOLE_MASS = 2.5  # of a gearbox with its oil, over that of all that turns
LUG_STRESS = 20.0  # MPa of shear beside the hole, low enough for grey iron under a snatch
HATCH_FROM = (140.0, 600.0)  # the least free width and length of a roof that gets a hatch
_GASKET = 1.0


@dataclass(frozen=True)
class Hatch:
    """In its own frame the hatch is level, with the face of its rim at Z = 0."""

    placement: Placement
    opening: Pair  # half its size in X and Y
    rim: float
    thickness: float
    screw: Fastener
    length: float  # of the screws
    holes: tuple[Pair, ...]
    holder: str


def add_lugs(casing: CasingLayout, piece: CasingPart) -> None:
    """One lug over the gears of a gearbox that one person can lift, and two on any other."""
    section, wall = casing.cavity.section, casing.rules.wall
    mass = WHOLE_MASS * casing.interior.mass
    weights = [
        (item.radius**2 * (item.x1 - item.x0), item.axis[0]) for item in casing.interior.swept
    ]
    centre = sum(weight * y for weight, y in weights) / sum(weight for weight, _ in weights)
    hole = float(max(10, 2 * math.ceil(0.3 * math.sqrt(mass))))
    radius = 1.1 * hole
    length = section.high[0] - section.low[0]
    places = [centre] if mass < 30 else [centre - 0.3 * length, centre + 0.3 * length]
    # Two legs of a sling at 45° each pull 0.71 of the weight.
    pull = 9.81 * mass * (1.0 if len(places) == 1 else 0.71)
    half = math.ceil(max(1.25 * wall, pull / (LUG_STRESS * (2 * radius - hole)))) / 2
    for wanted in places:
        for x, y in roof_places(casing, wanted, max(half + 1, radius)):
            grow, up = casing.grown(x), (0.0, 1.0)
            foot = min(1.4 * radius, y - section.low[0] - 1, section.high[0] - y - 1)
            roots = section.exits((y, 0.0), up, (foot, -foot), grow)
            roof = max(section.exits((y, 0.0), up, (-hole / 2, 0, hole / 2), grow + wall))
            z = round(roof + hole / 2 + max(2.0, 0.2 * hole), 1)
            # A shackle needs room on both sides.
            low = (x - half - hole / 2, y - 1.4 * radius, min(roots))
            box = Box(low, (x + half + hole / 2, y + 1.4 * radius, z + radius))
            if casing.is_free(box):
                break
        else:
            raise NoRoomError("lifting lug")
        ends = ((y - foot, roots[0], wall / 2), (y + foot, roots[1], wall / 2))
        piece.solids.append(Hull(((y, z, radius), *ends), x - half, x + half))
        piece.cutters.append(Cylinder((x - half - 1, y, z), (x + half + 1, y, z), hole / 2))
        casing.taken.append(box)


def add_hatch_rim(casing: CasingLayout, piece: CasingPart) -> Hatch | None:
    """A raised, faced rim round an opening in the flattest part of the roof."""
    section, rules = casing.cavity.section, casing.rules
    width, length = casing.top[1] - casing.top[0], section.high[0] - section.low[0]
    if width < HATCH_FROM[0] or length < HATCH_FROM[1]:
        return None
    middle, normal, edge = section.longest_top_edge()
    screw = fastener_for(min(12.0, max(6.0, 0.6 * rules.wall)))
    rim, thickness = 2.5 * screw.diameter, float(max(4, round(0.6 * screw.diameter)))
    half_x = float(round(min(0.42 * width - rim, 200)))
    half_y = float(round(min(max(0.3 * edge, 0.07 * length), 0.12 * length, 250)))
    bolt = screw_length(thickness + _GASKET + least_engagement(screw, rules.material))
    depth = bolt - thickness - _GASKET + 2
    x = sum(casing.top) / 2
    grows = [casing.grown(x + sign * (half_x + rim)) for sign in (-1, 1)]
    across = [share * (half_y + rim) for share in (-1, -0.5, 0, 0.5, 1)]
    inner = section.exits(middle, normal, across, min(grows))
    outer = section.exits(middle, normal, across, max(grows) + rules.wall)
    face = math.ceil(max(max(outer) + 4, max(outer) - rules.wall + depth + 3))
    origin = (x, middle[0] + face * normal[0], middle[1] + face * normal[1])
    placement = Placement(origin, spin=math.degrees(math.atan2(normal[1], normal[0])) - 90)
    bottom = min(inner) - face
    a, b = half_x + rim / 2, half_y + rim / 2
    columns, rows = (spread(-h, h, 1 + math.ceil(2 * h / (14 * screw.diameter))) for h in (a, b))
    holes = tuple(
        (u, v)
        for i, u in enumerate(columns)
        for j, v in enumerate(rows)
        if i in (0, len(columns) - 1) or j in (0, len(rows) - 1)
    )
    hatch = Hatch(placement, (half_x, half_y), rim, thickness, screw, bolt, holes, piece.instance)
    piece.solids.append(Placed(_outline(hatch, rim, bottom, 0.0), placement))
    cutters = [_outline(hatch, 0.0, bottom - 2, 1.0), *_holes(hatch, -depth, 1.0, screw.diameter)]
    piece.cutters += [Placed(cutter, placement) for cutter in cutters]
    corners = [
        _moved(placement, (sx * (half_x + rim), sy * (half_y + rim), z))
        for sx in (-1, 1)
        for sy in (-1, 1)
        for z in (bottom, 4 * bolt)
    ]
    xs, ys, zs = zip(*corners, strict=True)
    casing.taken.append(Box((min(xs), min(ys), min(zs)), (max(xs), max(ys), max(zs))))
    return hatch


def _outline(hatch: Hatch, margin: float, z0: float, z1: float) -> Shape:
    x, y = (half + margin for half in hatch.opening)
    return slab((-x, x), (-y, y), (z0, z1), hatch.rim / 2)


def _holes(hatch: Hatch, z0: float, z1: float, diameter: float) -> list[Shape]:
    return [Cylinder((x, y, z0), (x, y, z1), diameter / 2) for x, y in hatch.holes]


def _moved(placement: Placement, point: Point) -> Point:
    """For a placement that only spins and shifts."""
    cos, sin = math.cos(math.radians(placement.spin)), math.sin(math.radians(placement.spin))
    (x, y, z), (x0, y0, z0) = point, placement.origin
    return x0 + x, y0 + cos * y - sin * z, z0 + sin * y + cos * z


def add_hatch(assembly: Assembly, spec: Spec, rules: CasingRules, hatch: Hatch) -> None:
    screw, stainless, top = hatch.screw, is_stainless(rules.material), _GASKET + hatch.thickness
    holes = _holes(hatch, -1.0, top + 1, screw.clearance_hole)
    ring = Cut(_outline(hatch, hatch.rim, 0.0, _GASKET), (_outline(hatch, 0.0, -1.0, 2.0), *holes))
    plate = Cut(_outline(hatch, hatch.rim, _GASKET, top), tuple(holes))
    sheet = find_material(spec.catalog, spec.casing.gasket)
    parts = (
        Part("hatch-gasket", "gasket", "Hatch gasket", sheet, "make", ring, elastic=True),
        Part("hatch", "cover", "Inspection hatch", rules.material, "make", plate),
    )
    inward = _moved(Placement(spin=hatch.placement.spin), (0.0, 0.0, -1.0))
    instances = [assembly.add(part, hatch.placement) for part in parts]
    assembly.step("Lay the inspection hatch on its gasket", instances, inward)
    seats = [_moved(hatch.placement, (x, y, top)) for x, y in hatch.holes]
    part = screw_part(screw, hatch.length, "socket", stainless)
    screws = add_screws(assembly, part, seats, inward, hatch.holder)
    assembly.step("Screw down the hatch", (s.instance for s in screws), inward)
    engagement = least_engagement(screw, rules.material)
    assembly.joints.append(
        Joint("hatch", "other", screw, "socket", screw_grade(stainless), screws, engagement)
    )
