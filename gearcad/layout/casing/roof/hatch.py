"""The inspection hatch of a large casing. In its own frame it is level, its rim's face at Z = 0."""

import math
from dataclasses import dataclass

from gearcad.catalog.standard_parts import Fastener
from gearcad.catalog.threads import drilled_depth
from gearcad.layout.casing.geometry import DOWN, XY, slab, spread
from gearcad.layout.casing.layout import CasingLayout, CasingPart
from gearcad.layout.casing.proportions import BLIND_HOLE_FLOOR
from gearcad.layout.casing.section import ACROSS
from gearcad.layout.proportions import Proportion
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
from gearcad.model.making.members import HatchRim
from gearcad.model.parts import Assembly, Joint, Part
from gearcad.shapes.solids import OVERLAP, Box, Cut, Cylinder, Placed, Placement, Point, Shape
from gearcad.spec.lookup import find_material
from gearcad.spec.model import Spec

LEAST_WIDTH, LEAST_LENGTH = 140.0, 600.0  # mm of roof, to give an opening that a hand passes
STEEPEST_SLOPE = 0.76  # cosine of the slope, about 40°, of the roof that may carry it

# Half sizes, from the hatch's middle.
WIDTH_SHARE = 0.42  # × the roof's width, with the rim, which keeps it off the end walls
EDGE_SHARE = 0.3  # × the roof's straight edge, so that the rim stays on it
SHORTEST, LONGEST = 0.07, 0.12  # × the casing's length: room to see, and room for the lugs
LARGEST_X, LARGEST_Y = 200, 250  # mm; a larger opening would only weaken the roof

SCREW = Proportion(0.6, least=6.0)  # × the wall: the screws' diameter
LARGEST_SCREW = 12.0  # mm, as they only press the gasket
SCREW_STEP = 0.5  # mm, to which their places are rounded
# × the screws' diameter:
SCREW_PITCH = 14  # at most, to keep the gasket tight
RIM_WIDTH = 2.5  # which leaves a sealing land on each side of a hole
THICKNESS = Proportion(0.6, least=4.0)  # of the plate, to stay flat between the screws

GASKET = 1.0  # mm thick
RIM_HEIGHT = 4.0  # mm over the roof, so that it can be faced and dirt does not run in
KEY_ROOM = 4  # screw lengths kept free over the rim, to draw the screws and lift the plate


@dataclass(frozen=True)
class HatchSize:
    """The opening, the rim round it, and the plate and screws that close it."""

    opening: XY  # half its size
    rim: float  # width
    thickness: float  # of the plate
    screw: Fastener
    screw_length: float

    @property
    def hole_depth(self) -> float:
        return drilled_depth(self.screw_length - self.thickness - GASKET, self.screw.pitch)

    @property
    def outside(self) -> XY:
        """Half the size of the rim and the plate."""
        return self.opening[0] + self.rim, self.opening[1] + self.rim

    def screw_places(self) -> list[XY]:
        """Along the middle of the rim, as evenly as round figures allow."""
        pitch = SCREW_PITCH * self.screw.diameter
        halves = (half + self.rim / 2 for half in self.opening)
        columns, rows = (spread(-half, half, 1 + math.ceil(2 * half / pitch)) for half in halves)
        return [
            (round(x / SCREW_STEP) * SCREW_STEP, round(y / SCREW_STEP) * SCREW_STEP)
            for i, x in enumerate(columns)
            for j, y in enumerate(rows)
            if i in (0, len(columns) - 1) or j in (0, len(rows) - 1)
        ]

    def block(self, half_size: XY, z0: float, z1: float) -> Shape:
        x, y = half_size
        return slab((-x, x), (-y, y), (z0, z1), self.rim / 2)

    def holes(self, z0: float, z1: float, diameter: float) -> list[Shape]:
        return [Cylinder((x, y, z0), (x, y, z1), diameter / 2) for x, y in self.screw_places()]


@dataclass(frozen=True)
class Hatch:
    """A hatch in its place on the roof."""

    size: HatchSize
    placement: Placement
    tapped: str  # the instance of the casing part that its screws go into


def add_hatch_rim(casing: CasingLayout, part: CasingPart) -> Hatch | None:
    """A raised, faced rim round an opening in the flattest part of the roof."""
    section, wall = casing.cavity.section, casing.rules.wall
    width, length = casing.rim_span[1] - casing.rim_span[0], section.high[0] - section.low[0]
    if width < LEAST_WIDTH or length < LEAST_LENGTH:
        return None
    middle, normal, edge = section.longest_top_edge(STEEPEST_SLOPE)
    size = _size(casing.rules, width, length, edge)
    x, (half_x, half_y) = sum(casing.rim_span) / 2, size.outside
    drafts = [casing.draft_at(x + sign * half_x) for sign in (-1, 0, 1)]
    across = [share * half_y for share in ACROSS]
    inner = min(section.exits(middle, normal, across, min(drafts)))
    outer = max(section.exits(middle, normal, across, max(drafts) + wall))
    face = math.ceil(max(outer + RIM_HEIGHT, outer - wall + size.hole_depth + BLIND_HOLE_FLOOR))
    origin = (x, middle[0] + face * normal[0], middle[1] + face * normal[1])
    placement = Placement(origin, spin=math.degrees(math.atan2(normal[1], normal[0])) - 90)
    hatch, bottom = Hatch(size, placement, part.instance), inner - face
    part.solids.append(HatchRim(placement, size.outside, size.opening, size.rim / 2, -bottom))
    holes = size.holes(-size.hole_depth, OVERLAP, size.screw.diameter)
    part.cutters += [Placed(cutter, placement) for cutter in holes]
    casing.keep_outs.append(_keep_out(hatch, bottom))
    return hatch


def _size(rules: CasingRules, width: float, length: float, edge: float) -> HatchSize:
    """For a roof of this width and length, whose longest straight edge is `edge`."""
    screw = fastener_for(min(LARGEST_SCREW, SCREW.of(rules.wall)))
    rim, thickness = RIM_WIDTH * screw.diameter, float(round(THICKNESS.of(screw.diameter)))
    half_x = min(WIDTH_SHARE * width - rim, LARGEST_X)
    half_y = min(max(EDGE_SHARE * edge, SHORTEST * length), LONGEST * length, LARGEST_Y)
    opening = (float(round(half_x)), float(round(half_y)))
    least = thickness + GASKET + least_engagement(screw, rules.material)
    return HatchSize(opening, rim, thickness, screw, screw_length(least))


def _keep_out(hatch: Hatch, bottom: float) -> Box:
    half_x, half_y = hatch.size.outside
    corners = [
        _moved(hatch.placement, (x, y, z))
        for x in (-half_x, half_x)
        for y in (-half_y, half_y)
        for z in (bottom, KEY_ROOM * hatch.size.screw_length)
    ]
    xs, ys, zs = zip(*corners, strict=True)
    return Box((min(xs), min(ys), min(zs)), (max(xs), max(ys), max(zs)))


def _moved(placement: Placement, point: Point) -> Point:
    """For a placement that only spins and shifts."""
    cos, sin = math.cos(math.radians(placement.spin)), math.sin(math.radians(placement.spin))
    (x, y, z), (x0, y0, z0) = point, placement.origin
    return x0 + x, y0 + cos * y - sin * z, z0 + sin * y + cos * z


def add_hatch(assembly: Assembly, spec: Spec, rules: CasingRules, hatch: Hatch) -> None:
    """Screws the plate down on its gasket."""
    size, screw, stainless = hatch.size, hatch.size.screw, is_stainless(rules.material)
    head_face = GASKET + size.thickness
    holes = size.holes(-OVERLAP, head_face + OVERLAP, screw.clearance_hole)
    opening = size.block(size.opening, -OVERLAP, GASKET + OVERLAP)
    gasket = Cut(size.block(size.outside, 0.0, GASKET), (opening, *holes))
    plate = Cut(size.block(size.outside, GASKET, head_face), tuple(holes))
    sheet = find_material(spec.catalog, spec.casing.gasket)
    parts = (
        Part("hatch-gasket", "gasket", "Hatch gasket", sheet, "make", gasket, elastic=True),
        Part("hatch", "cover", "Inspection hatch", rules.material, "make", plate),
    )
    inward = _moved(Placement(spin=hatch.placement.spin), DOWN)
    instances = [assembly.add(part, hatch.placement) for part in parts]
    assembly.step("Lay the inspection hatch on its gasket", instances, inward)
    seats = [_moved(hatch.placement, (x, y, head_face)) for x, y in size.screw_places()]
    part = screw_part(screw, size.screw_length, "socket", stainless)
    screws = add_screws(assembly, part, seats, inward, hatch.tapped)
    assembly.step("Screw down the hatch", (s.instance for s in screws), inward)
    engagement = least_engagement(screw, rules.material)
    grade = screw_grade(stainless)
    assembly.joints.append(
        Joint("hatch", "other", screw, "socket", grade, screws, engagement, gasket=True)
    )
