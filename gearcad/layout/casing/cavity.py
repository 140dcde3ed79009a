"""What both styles of casing share: the cavity, the sump, and the pieces as they take shape."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field

from gearcad.catalog.standard_parts import Plug
from gearcad.layout.casing.bores.bosses import Boss
from gearcad.layout.casing.bores.cover_sizes import boss_radius
from gearcad.layout.casing.proportions import service_plug
from gearcad.layout.casing.section import Pair, Section
from gearcad.layout.lubrication.level import oil_level
from gearcad.model.casing import CasingRules, Interior
from gearcad.model.parts import Part
from gearcad.shapes.solids import Box, Circle, Point, Shape, cut, union
from gearcad.spec.model import Spec

SUMP_DEPTH = 2.5  # clearances under the lowest gear, where debris settles
PORT_SILL = 0.7  # from the floor to the bottom of a drain hole


class NoRoomError(Exception):
    """A port or lug has no free place. The layout starts again with a longer casing."""


@dataclass
class CasingPart:
    """A casting while its features are gathered: all that is added, then all that is cut."""

    id: str
    description: str
    solids: list[Shape] = field(default_factory=list)
    cutters: list[Shape] = field(default_factory=list)

    def part(self, rules: CasingRules) -> Part:
        shape = cut(union(*self.solids), *self.cutters)
        return Part(self.id, "casing", self.description, rules.material, "make", shape)

    @property
    def instance(self) -> str:
        return f"{self.id}.1"


@dataclass(frozen=True)
class Port:
    """A fitting and where it screws in."""

    name: str
    part: Part
    plug: Plug
    face: Point
    inward: Point


@dataclass(frozen=True)
class Cavity:
    """The inside of the casing, before any draft."""

    section: Section
    floor: float  # Z
    flat: Pair  # the Y range over which the floor is flat
    oil_level: float


@dataclass
class CasingLayout:
    """One casing in the making."""

    spec: Spec
    rules: CasingRules
    interior: Interior
    bosses: list[Boss]
    cavity: Cavity
    top: Pair  # the X range of the wall that may carry ports and lugs
    dipstick: bool  # in place of a level plug
    taper: float = 0.0  # tangent of the draft
    seam: Pair = (0.0, 0.0)  # X of the two pots' mouths, where the draft is widest
    flange_height: float = 0.0  # which the ports in the rim wall must rise above
    ports: list[Port] = field(default_factory=list)
    taken: list[Box] = field(default_factory=list)  # space outside the wall that is spoken for

    def wall_x(self, side: int) -> float:
        """The inner face of an end wall."""
        return self.interior.left if side < 0 else self.interior.right

    def grown(self, x: float) -> float:
        """How much the draft widens the cavity at `x`."""
        deepest = max(self.seam[0] - self.interior.left, self.interior.right - self.seam[1])
        return self.taper * (deepest - max(self.seam[0] - x, x - self.seam[1], 0.0))

    def is_free(self, box: Box) -> bool:
        (x0, y0, z0), (x1, y1, z1) = box.low, box.high
        for other in self.taken:
            (a0, b0, c0), (a1, b1, c1) = other.low, other.high
            if y0 < b1 and b0 < y1 and z0 < c1 and c0 < z1 and x0 < a1 and a0 < x1:
                return False
        return True


def upper_circles(rules: CasingRules, interior: Interior, bosses: Sequence[Boss]) -> list[Circle]:
    """What the cavity must hold: all that turns, and enough wall to carry each boss."""
    circles = [(*item.axis, item.radius + rules.clearance) for item in interior.swept]
    for boss in bosses:
        circles.append((*boss.bore.axis, boss.bore.bearing.outside / 2 + 2))
        circles += [(y, z, max(3.0, r + 1 - rules.wall)) for y, z, r in boss.envelope]
    for bore in interior.bores:
        if bore.in_plate:
            circles.append((*bore.axis, boss_radius(rules, bore.bearing.outside) + 2))
    if rules.style == "split":
        # Each half must be widest at the seam, to leave its mould.
        circles += [(y, 0.0, radius) for y, z, radius in circles if z != 0]
    return circles


def floor_span(rules: CasingRules, circles: list[Circle], spare: float) -> Pair:
    """The Y range of the flat floor. With `spare`, `circles` gains a bay of that length at −Y."""
    corner = floor_corner(rules)
    y, z, radius = min(circles, key=lambda circle: circle[0] - circle[2])
    low, high = y - radius, max(y + radius for y, _, radius in circles)
    inset = corner + 0.12 * (high - low)
    if spare:
        circles.append((y - spare, z, radius))
    middle = (low + high) / 2
    start = low - spare + corner + 2 if spare else min(low + inset, middle - 5)
    return round(start, 1), round(max(high - inset, middle + 5), 1)


def floor_corner(rules: CasingRules) -> float:
    return max(6.0, 1.5 * rules.wall)


def least_oil(spec: Spec, interior: Interior) -> float:
    """Litres that the sump must hold: what the user asks, or else what the accessories do."""
    return spec.casing.oil_volume or sum(needs.volume for needs in interior.oil_needs)


def make_cavity(
    spec: Spec,
    rules: CasingRules,
    interior: Interior,
    circles: Sequence[Circle],
    flat: Pair,
    highest: float,
) -> Cavity:
    """Adds the sump, with its floor no higher than `highest`."""
    turning = min(item.axis[1] - item.radius for item in interior.swept)
    held = min(z - radius for _, z, radius in circles)
    level, corner = oil_level(interior.swept), floor_corner(rules)
    drainable = level - 1.5 * service_plug(rules).diameter
    floor = math.floor(min(turning - SUMP_DEPTH * rules.clearance, held - 2, drainable, highest))
    while True:
        section = Section([*circles, *((y, floor + corner, corner) for y in flat)])
        cavity = Cavity(section, float(floor), flat, level)
        wanted = least_oil(spec, interior)
        lacking = wanted - oil_volume(interior, cavity) if wanted else 0.0
        if lacking <= 0:
            return cavity
        low, high = section.span_below(level)
        floor -= math.ceil(lacking * 1e6 / ((high - low) * (interior.right - interior.left)))


def oil_volume(interior: Interior, cavity: Cavity, grow: float = 0.0) -> float:
    """Litres up to the level, less what the dipping parts would displace if they were solid."""
    level = cavity.oil_level
    volume = cavity.section.area(grow, level) * (interior.right - interior.left)
    for item in interior.swept:
        height = item.axis[1] - level
        if height < item.radius:
            angle = 2 * math.acos(max(-1.0, height / item.radius))
            volume -= item.radius**2 * (angle - math.sin(angle)) / 2 * (item.x1 - item.x0)
    return volume / 1e6


def outer_area(casing: CasingLayout) -> float:
    """Of the plain walls, in m²; ribs, bosses and flanges are a margin."""
    interior, wall, section = casing.interior, casing.rules.wall, casing.cavity.section
    grow = wall + casing.grown((interior.left + interior.right) / 2)
    length = interior.right - interior.left + 2 * wall
    return (2 * section.area(grow) + section.perimeter(grow) * length) / 1e6
