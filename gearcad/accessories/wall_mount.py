"""How an accessory closes a bearing's bore in place of its cover.

An accessory's X runs outwards from the boss's face. The proportions are gearcad's own rules.
"""

import math
from collections.abc import Sequence

from gearcad.catalog.bearings import Bearing
from gearcad.catalog.standard_parts import Fastener
from gearcad.layout.casing.bores.cover_shapes import GASKET_PLAY
from gearcad.layout.casing.bores.cover_sizes import (
    END_GAP,
    GROOVE_DEPTH,
    GROOVE_LAND,
    GROOVE_ROOM,
    SHIM,
    TIP_CLEARANCE,
    cover_size,
    end_float,
    outer_face,
)
from gearcad.layout.casing.bores.covers import add_cover_joint
from gearcad.layout.lubrication.seals import o_ring_part
from gearcad.layout.screws import fastener_for, least_engagement, screw_length
from gearcad.model.accessory_needs import WallSeat
from gearcad.model.casing import Bore, CasingRules, MountingFace
from gearcad.model.parts import Assembly, Part
from gearcad.shapes.solids import (
    OVERLAP,
    Corner,
    Cylinder,
    Placement,
    Shape,
    Turned,
    cut,
    tube,
)
from gearcad.spec.lookup import find_material
from gearcad.spec.model import Spec

Spot = tuple[float, float]  # y and z, from the shaft's axis

LEAST_SCREW = 4.0
# A screw's diameter grows with the bore as a plain cover's does: a share of it, and some mm more.
SCREW_SHARE, SCREW_BASE = 0.048, 1.6
BORE_LIGAMENT = 0.5  # mm of metal between a tapped hole and the bore, beyond half the screw
EAR_MARGIN = 1.0  # of metal round a screw's head
LEAD_IN = (0.6, 0.3)  # length and depth of the chamfer that leads the spigot into the bore
RING_SETBACK = 1.275  # cords from its groove's outer wall, which centres a squeezed O-ring


def shim_of(spec: Spec) -> float:
    """Thickness of the gasket under an accessory: none where O-rings seal the covers."""
    return 0.0 if spec.casing.cover_seal == "o_ring" else SHIM


def mounting_screw(rules: CasingRules, bearing: Bearing, least: float = 0.0) -> Fastener:
    pinned = rules.cover_screw.diameter if rules.cover_screw else 0.0
    return fastener_for(max(LEAST_SCREW, least, pinned, SCREW_SHARE * bearing.outside + SCREW_BASE))


def screw_circle(bearing: Bearing, screw: Fastener) -> float:
    """The least radius that leaves metal between a tapped hole and the bore."""
    return float(math.ceil(bearing.outside / 2 + screw.diameter + BORE_LIGAMENT))


def ear(screw: Fastener) -> float:
    """Radius of the metal around a screw."""
    return screw.cap_head_diameter / 2 + EAR_MARGIN


def mounting_length(rules: CasingRules, screw: Fastener, grip: float) -> float:
    """Of a screw that clamps `grip` mm to the boss."""
    return screw_length(grip + least_engagement(screw, rules.material))


def hole_depth(rules: CasingRules, screw: Fastener, grip: float) -> float:
    return mounting_length(rules, screw, grip) - grip + TIP_CLEARANCE.of(screw.diameter)


def face_of(bore: Bore) -> MountingFace:
    if bore.mounting_face is None:
        raise ValueError(f"the bore of {bore.shaft} has no face for an accessory")
    return bore.mounting_face


def screw_holes(spots: Sequence[Spot], screw: Fastener, x0: float, x1: float) -> list[Shape]:
    radius = screw.clearance_hole / 2
    return [Cylinder((x0 - OVERLAP, *at), (x1 + OVERLAP, *at), radius) for at in spots]


def spigot(seat: WallSeat) -> Turned:
    """Centres the accessory and holds the bearing. It runs a little into the accessory's flange."""
    bore = seat.bore
    size, radius = cover_size(seat.rules, seat.spec, bore), bore.bearing.outside / 2
    tip = end_float(bore) - bore.side * (seat.stack.face - outer_face(bore))
    top = size.shim + OVERLAP
    inside: list[Corner] = [(top, size.neck)]
    if size.neck < size.pocket:
        step = tip - end_float(bore) + bore.room + END_GAP
        inside += [(step, size.neck), (step, size.pocket)]
    outside: list[Corner] = [(tip, radius - LEAD_IN[1]), (tip + LEAD_IN[0], radius)]
    if size.cord:
        floor, end = radius - GROOVE_DEPTH * size.cord, -GROOVE_LAND
        start = end - GROOVE_ROOM * size.cord
        outside += [(start, radius), (start, floor), (end, floor), (end, radius)]
    return Turned((*inside, (tip, size.pocket), *outside, (top, radius)))


def add_seal(assembly: Assembly, seat: WallSeat, name: str, place: Placement, face: Shape) -> str:
    """The gasket, cut from `face` (the accessory's outline, one shim thick), or else the O-ring."""
    spec, bore = seat.spec, seat.bore
    cord, outside = cover_size(seat.rules, spec, bore).cord, bore.bearing.outside
    if cord:
        rubber = find_material(spec.catalog, seat.rules.seal_material)
        ring = o_ring_part(outside - 2 * GROOVE_DEPTH * cord, outside, cord, rubber)
        (x, y, z), setback = place.origin, GROOVE_LAND + RING_SETBACK * cord
        return assembly.add(ring, Placement((x - bore.side * setback, y, z), place.axis))
    gasket = Part(
        f"{name}-gasket",
        "gasket",
        f"Gasket under the {name.replace('-', ' ')}, {SHIM:g} thick",
        find_material(spec.catalog, spec.casing.gasket),
        "make",
        cut(face, tube(-OVERLAP, SHIM + OVERLAP, outside + GASKET_PLAY)),
    )
    return assembly.add(gasket, place)


def screw_down(assembly: Assembly, seat: WallSeat, name: str, grip: float) -> list[str]:
    """Adds the screws and their joint, and gives the screws' instances."""
    rules, bore, face = seat.rules, seat.bore, face_of(seat.bore)
    x, (y, z) = seat.stack.face + bore.side * grip, bore.axis
    holes = zip([(x, y + dy, z + dz) for dy, dz in face.screws], seat.tapped, strict=True)
    size = face.fastener, mounting_length(rules, face.fastener, grip)
    return add_cover_joint(assembly, rules, bore, name, size, holes)
