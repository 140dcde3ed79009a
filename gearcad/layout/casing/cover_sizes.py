"""Dimensions of each bearing's boss and cover. A cover's X runs outwards from the boss's face."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

from gearcad.catalog.standard_parts import Fastener
from gearcad.layout.screws import fastener_for, least_engagement, screw_length
from gearcad.model.casing import Bore, CasingRules, CoverStack
from gearcad.spec.model import Spec

COVER_GAP = 1.0  # between neighbouring covers
SHIM = 0.5  # a cover's gasket
SEAL_SHOULDER = 1.5
# Up to this bearing diameter: the screws' diameter and number.
_SCREWS = (
    (42, 4, 4),
    (62, 5, 4),
    (90, 6, 4),
    (125, 8, 4),
    (170, 10, 6),
    (230, 12, 6),
    (340, 16, 8),
    (480, 20, 8),
    (math.inf, 24, 12),
)


@dataclass(frozen=True)
class CoverSize:
    """All that does not depend on where the boss's face ends up."""

    screw: Fastener
    count: int
    length: float  # of the screws
    hole_depth: float
    circle: float  # radius on which the screws stand
    ear: float  # radius of the metal around each
    rim: float  # radius of the cover between its ears
    ring: float  # radius of the boss between its ears
    shim: float  # 0 with an O-ring
    cord: float  # of the O-ring; 0 with a gasket
    flange: float  # thickness
    cap: float  # thickness of a blind cover's middle
    pocket: float  # radius inside the spigot, next to the bearing
    neck: float  # radius inside it further out, under the O-ring
    hub: float  # radius of what stands out past the flange
    spigot: float  # least length from the bearing to the face

    @property
    def reach(self) -> float:
        """Radius that holds the whole boss."""
        return max(self.ring, self.circle + self.ear + 0.8)


@dataclass(frozen=True)
class Seat:
    """A bore with its boss and cover."""

    bore: Bore
    size: CoverSize
    stack: CoverStack

    @property
    def spigot(self) -> float:
        """Length from the bearing's outer face to the boss's."""
        return round(self.bore.side * (self.stack.face - outer_face(self.bore)), 6)


def outer_face(bore: Bore) -> float:
    return bore.x + bore.side * bore.bearing.width / 2


def end_float(bore: Bore) -> float:
    """Room left beyond the outer ring of a bearing that is not clamped."""
    return 0.0 if bore.clamped else max(1.0, round(bore.bearing.outside / 150))


def head_room(fastener: Fastener) -> float:
    """Radius kept free around a socket screw's axis, for its head."""
    return 0.55 * fastener.cap_head_diameter + 0.25


def ear_radius(fastener: Fastener) -> float:
    """Radius of the lug that carries a seam screw."""
    return head_room(fastener) + max(1.5, 0.15 * fastener.diameter)


def ear_offset(fastener: Fastener) -> float:
    """From the outside of a wall to the axis of a seam screw."""
    return head_room(fastener) + 0.5


def boss_ring(rules: CasingRules, outside: float) -> float:
    """Radius of the boss around a bearing of this outside diameter."""
    return max(outside / 2 + max(rules.wall, 0.07 * outside + 1), rules.cover_radius(outside) + 0.6)


@lru_cache(maxsize=1024)
def _cover_size(
    rules: CasingRules,
    o_ring: bool,
    outside: float,
    shoulder: float,
    room: float,
    room_diameter: float,
    seal_outside: float,
) -> CoverSize:
    radius = outside / 2
    diameter, count = next((d, n) for most, d, n in _SCREWS if outside <= most)
    screw = fastener_for(max(diameter, rules.cover_screw.diameter if rules.cover_screw else 0))
    cord = (2.0 if outside <= 100 else 3.0 if outside <= 250 else 5.0) if o_ring else 0.0
    shim = 0.0 if o_ring else SHIM
    flange = float(math.ceil(max(screw.diameter, 0.035 * outside)))
    skin = max(2.5, 0.025 * outside)
    pocket = min(shoulder / 2, radius - skin)
    if room > 0:
        pocket = min(max(pocket, room_diameter / 2 + 1), radius - 0.8)
    neck = min(pocket, radius - 0.75 * cord - 1.2) if o_ring else pocket
    spigot = max(3.0, round(0.04 * outside), 1.4 * cord + 4 if o_ring else 0)
    if neck < pocket:
        # The nut leaves no metal under the O-ring's groove, so the groove stands beyond it.
        spigot += room + 1
    hub = max(neck + skin, seal_outside / 2 + skin)
    length = screw_length(shim + flange + least_engagement(screw, rules.material))
    ligament = max(2.0, 0.45 * screw.diameter)
    return CoverSize(
        screw=screw,
        count=count,
        length=length,
        hole_depth=length - shim - flange + max(1.5, 0.25 * screw.diameter),
        circle=math.ceil(2 * max(radius + screw.diameter / 2 + ligament, hub + head_room(screw)))
        / 2,
        ear=screw.cap_head_diameter / 2 + max(0.75, 0.12 * screw.diameter),
        rim=max(rules.cover_radius(outside), hub + 0.5),
        ring=max(boss_ring(rules, outside), hub + 1.1),
        shim=shim,
        cord=cord,
        flange=flange,
        cap=min(flange - 1, max(3.0, round(0.03 * outside))),
        pocket=pocket,
        neck=neck,
        hub=hub,
        spigot=spigot,
    )


def cover_size(rules: CasingRules, spec: Spec, bore: Bore) -> CoverSize:
    return _cover_size(
        rules,
        spec.casing.cover_seal == "o_ring",
        bore.bearing.outside,
        bore.bearing.housing_shoulder,
        bore.room,
        bore.room_diameter,
        bore.seal.outside if bore.seal else 0.0,
    )


def _least_face(rules: CasingRules, bore: Bore, size: CoverSize, wall_x: float) -> float:
    """How far out the boss's face must be, as side × X."""
    spigot, depth = size.spigot + end_float(bore), size.hole_depth
    if bore.mounting_face:
        spigot, depth = max(spigot, bore.room + 1), bore.mounting_face.depth
    stand = rules.wall + 2
    if rules.style == "split":
        stand = rules.wall + ear_offset(rules.seam_bolt) + ear_radius(rules.seam_bolt) + 1
    from_wall = bore.side * wall_x + math.ceil(max(stand, depth + 3))
    return max(bore.side * outer_face(bore) + spigot, from_wall)


def _pad_reach(bore: Bore, size: CoverSize) -> float:
    pad = bore.mounting_face.pad if bore.mounting_face else ()
    return max([size.reach, *(math.hypot(y, z) + radius for y, z, radius in pad)])


def _share_face(rules: CasingRules, a: tuple[Bore, CoverSize], b: tuple[Bore, CoverSize]) -> bool:
    """Whether two bosses are machined as one face, since one could foul the other's cover."""
    if a[0].side != b[0].side or a[0].in_plate or b[0].in_plate:
        return False
    if rules.style == "split":
        return True
    distance = math.dist(a[0].axis, b[0].axis)
    if a[0].mounting_face or b[0].mounting_face:
        return distance < _pad_reach(*a) + _pad_reach(*b) + 2
    return distance < a[1].ring + b[1].ring + 4


def _stack(bore: Bore, size: CoverSize, face: float) -> CoverStack:
    side = bore.side
    if bore.in_plate:
        return CoverStack(outer_face(bore), None, outer_face(bore))
    if bore.mounting_face:
        return CoverStack(face, None, face + side * bore.mounting_face.reach)
    flange = size.shim + size.flange
    free = side * (outer_face(bore) - face) + max(bore.room, end_float(bore)) + 1
    heads = flange + size.screw.cap_head_height
    if bore.seal is None:
        return CoverStack(face, None, face + side * max(heads, free + size.cap))
    start = max(free + SEAL_SHOULDER, flange - bore.seal.width)
    if bore.seal.outside / 2 > size.neck + 0.5:
        start = max(start, size.shim + 2)  # too large to lie within the spigot
    if flange < start + bore.seal.width < flange + 1:
        start = flange + 1 - bore.seal.width
    end = start + bore.seal.width
    return CoverStack(face, (face + side * start, face + side * end), face + side * max(heads, end))


def bore_seats(
    rules: CasingRules, spec: Spec, bores: Sequence[Bore], left: float, right: float
) -> tuple[Seat, ...]:
    sized = [(bore, cover_size(rules, spec, bore)) for bore in bores]
    faces = [_least_face(rules, b, size, left if b.side < 0 else right) for b, size in sized]
    shared = [
        (i, j)
        for i in range(len(sized))
        for j in range(i)
        if _share_face(rules, sized[i], sized[j])
    ]
    while uneven := [(i, j) for i, j in shared if faces[i] != faces[j]]:
        for i, j in uneven:
            faces[i] = faces[j] = max(faces[i], faces[j])
    return tuple(
        Seat(bore, size, _stack(bore, size, bore.side * face))
        for (bore, size), face in zip(sized, faces, strict=True)
    )
