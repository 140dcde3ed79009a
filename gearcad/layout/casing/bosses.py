"""Bearing bosses: where their screws stand, whether they fit, and their shapes."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise

from gearcad.layout.casing.cover_sizes import COVER_GAP, Seat
from gearcad.layout.casing.section import Pair
from gearcad.model.casing import Bore, CasingRules, Clash
from gearcad.shapes.solids import Circle, Cylinder, Hull, Placed, Placement, Shape, Turned, polar

Window = tuple[int, int]  # the middle and half-width, in degrees, of an arc closed to screws
_WIDEST_GAP = 150  # degrees between two screws of a cover


@dataclass(frozen=True)
class Boss:
    seat: Seat
    angles: tuple[int, ...]  # of a cover's screws
    screws: tuple[Pair, ...]  # Y and Z of the tapped holes
    screw_diameter: float
    hole_depth: float
    outline: tuple[Circle, ...]  # the boss is their hull

    @property
    def bore(self) -> Bore:
        return self.seat.bore

    @property
    def face(self) -> float:
        return self.seat.stack.face

    def extent(self, direction: Pair) -> float:
        """How far the boss reaches from its axis in a direction."""
        y0, z0 = self.bore.axis
        return max(
            (y - y0) * direction[0] + (z - z0) * direction[1] + r for y, z, r in self.outline
        )

    @property
    def envelope(self) -> tuple[Circle, ...]:
        """Circles that hold the boss."""
        if self.bore.mounting_face:
            return self.outline
        return ((*self.bore.axis, self.seat.size.reach),)

    @property
    def shadow(self) -> tuple[Circle, ...]:
        """The envelope, and what an accessory holds out past it, such as its unions."""
        (y0, z0), beyond = (
            self.bore.axis,
            self.bore.mounting_face.overhang if self.bore.mounting_face else (),
        )
        return (*self.envelope, *((y0 + y, z0 + z, radius) for y, z, radius in beyond))


def place_bosses(rules: CasingRules, seats: Sequence[Seat]) -> tuple[list[Boss], list[Clash]]:
    """The bosses of the two end walls, with each cover's screws turned away from its neighbours."""
    bosses, clashes = [], []
    walled = [seat for seat in seats if not seat.bore.in_plate]
    for index, seat in enumerate(walled):
        bore, size = seat.bore, seat.size
        windows: list[Window] = []
        ring, nearest = size.ring, None
        for other_index, other in enumerate(walled):
            if other is seat or other.bore.side != bore.side:
                continue
            distance = math.dist(bore.axis, other.bore.axis)
            dy, dz = (b - a for a, b in zip(bore.axis, other.bore.axis, strict=True))
            angle = math.degrees(math.atan2(dz, dy))
            mine, theirs = _cover_extent(seat, angle), _cover_extent(other, angle + 180)
            needed = mine + theirs + COVER_GAP
            shafts = (bore.shaft, other.bore.shaft)
            if distance < needed - 1e-6 and index < other_index:
                clashes.append(Clash("bearing covers", shafts, distance, needed))
            if other.bore.mounting_face:
                limit = distance - theirs - COVER_GAP
            elif seat.stack.face == other.stack.face:
                limit = mine + (distance - needed) / 2
            else:
                limit = (distance + size.ring - other.size.ring) / 2 - 1.5
            if limit < size.circle + size.ear:
                cosine = max(-1.0, (limit - size.ear) / size.circle)
                windows.append((round(angle), math.ceil(math.degrees(math.acos(cosine)) + 0.5)))
                if nearest is None or distance < nearest.distance:
                    nearest = Clash("cover screws", shafts, distance, 1.05 * distance)
            if abs(distance - size.ring - other.size.ring) < 0.6:
                ring = size.ring + 0.8  # rings that just touch would leave a knife edge
        if bore.mounting_face:
            bosses.append(_custom_boss(seat, ring))
            continue
        if rules.style == "split":
            off_seam = math.asin((0.75 * size.screw.diameter + 1) / size.circle)
            windows += [(angle, math.ceil(math.degrees(off_seam))) for angle in (0, 180)]
        closest = math.ceil(math.degrees(2 * math.asin((size.ear + 0.5) / size.circle)))
        angles, fits = screw_angles(size.count, tuple(windows), closest)
        if not fits and nearest:
            clashes.append(nearest)
        y0, z0 = bore.axis
        screws = tuple((y0 + y, z0 + z) for y, z in (polar(size.circle, a) for a in angles))
        outline = ((y0, z0, ring), *((y, z, size.ear + 0.8) for y, z in screws))
        bosses.append(Boss(seat, angles, screws, size.screw.diameter, size.hole_depth, outline))
    return bosses, clashes


def _cover_extent(seat: Seat, angle: float) -> float:
    if seat.bore.mounting_face is None:
        return seat.size.rim
    dy, dz = polar(1, angle)
    return max(y * dy + z * dz + radius for y, z, radius in seat.bore.mounting_face.pad)


def _custom_boss(seat: Seat, ring: float) -> Boss:
    face, (y0, z0) = seat.bore.mounting_face, seat.bore.axis
    assert face is not None
    outline = ((y0, z0, ring), *((y0 + y, z0 + z, radius) for y, z, radius in face.pad))
    screws = tuple((y0 + y, z0 + z) for y, z in face.screws)
    return Boss(seat, (), screws, face.fastener.diameter, face.depth, outline)


@lru_cache(maxsize=1024)
def screw_angles(
    count: int, windows: tuple[Window, ...], closest: int
) -> tuple[tuple[int, ...], bool]:
    """The most even pattern outside the windows, and whether it will hold a cover.

    An even pattern is turned until it fits; failing that, screws move to the windows' edges.
    """

    def is_open(angle: int) -> bool:
        return all(abs((angle - middle + 180) % 360 - 180) >= half for middle, half in windows)

    pitch = 360 // count
    offsets = sorted(range(pitch), key=lambda offset: abs(offset - pitch // 2))
    patterns = [tuple(range(offset, 360, pitch)) for offset in offsets]
    for pattern in patterns:
        if all(map(is_open, pattern)):
            return pattern, True
    edges = [(middle + sign * half) % 360 for middle, half in windows for sign in (-1, 1)]
    edges = list(filter(is_open, edges))
    best, widest = patterns[0], 360
    for pattern in patterns[::2] if edges else ():
        moved = sorted(
            a if is_open(a) else min(edges, key=lambda edge: abs((edge - a + 180) % 360 - 180))
            for a in pattern
        )
        gaps = [b - a for a, b in pairwise([*moved, moved[0] + 360])]
        if min(gaps) >= closest and max(gaps) < widest:
            best, widest = tuple(moved), max(gaps)
    return best, widest <= _WIDEST_GAP


def boss_body(boss: Boss, wall_x: float) -> Shape:
    """From just inside the wall, whose inner face is at `wall_x`, to the boss's face."""
    x0, x1 = sorted((wall_x + boss.bore.side, boss.face))
    return Hull(boss.outline, x0, x1)


def bore_cutter(boss: Boss, wall_x: float) -> Shape:
    """The through bore, with its lip where the casing holds the outer ring."""
    bore, side = boss.bore, boss.bore.side
    radius, start, end = bore.bearing.outside / 2, wall_x - side, boss.face + side
    steps = [(start, radius)]
    if bore.lip:
        seat, lip = bore.x - side * bore.bearing.width / 2, bore.bearing.housing_shoulder / 2
        back = seat - side * max(3.0, round(0.12 * radius))
        steps = [(start, lip), (seat, lip), (seat, radius)]
        if side * (back - wall_x) > 2:
            steps[:1] = [(start, radius), (back, radius), (back, lip)]
    return on_axis(bore.axis, Turned(((start, 0), *steps, (end, radius), (end, 0))))


def tapped_holes(boss: Boss) -> list[Cylinder]:
    side = boss.bore.side
    mouth, bottom = boss.face + side, boss.face - side * boss.hole_depth
    return [
        Cylinder((mouth, y, z), (bottom, y, z), boss.screw_diameter / 2) for y, z in boss.screws
    ]


def on_axis(axis: Pair, shape: Shape) -> Shape:
    return Placed(shape, Placement((0.0, *axis)))
