"""How an oil feed or a pump closes a bearing's bore in place of its cover.

An accessory's X runs outwards from the boss's face.
"""

import math
from collections.abc import Sequence

from gearcad.catalog.bearings import Bearing
from gearcad.catalog.standard_parts import Fastener
from gearcad.layout.casing.bores.cover_sizes import SHIM, cover_size, end_float, outer_face
from gearcad.layout.lubrication.seals import o_ring_part
from gearcad.layout.screws import (
    add_screws,
    fastener_for,
    is_stainless,
    least_engagement,
    screw_grade,
    screw_length,
    screw_part,
)
from gearcad.model.casing import Bore, CasingRules, CoverStack, MountingFace
from gearcad.model.parts import Assembly, Instance, Joint, Part, Screw
from gearcad.shapes.solids import Corner, Cylinder, Placed, Placement, Shape, Turned, cut, tube
from gearcad.shapes.volume import bounds
from gearcad.spec.lookup import find_material
from gearcad.spec.model import Spec

Spot = tuple[float, float]
GROOVE_DEPTH = 0.75  # in a spigot, over its O-ring's cord


def shim_of(spec: Spec) -> float:
    """Thickness of the gasket under an accessory: none where O-rings seal the covers."""
    return 0.0 if spec.casing.cover_seal == "o_ring" else SHIM


def mounting_screw(rules: CasingRules, bearing: Bearing, least: float = 4.0) -> Fastener:
    pinned = rules.cover_screw.diameter if rules.cover_screw else 0.0
    return fastener_for(max(least, pinned, 0.048 * bearing.outside + 1.6))


def screw_circle(bearing: Bearing, screw: Fastener) -> float:
    """The least radius that leaves metal between a tapped hole and the bore."""
    return float(math.ceil(bearing.outside / 2 + screw.diameter + 0.5))


def ear(screw: Fastener) -> float:
    """Radius of the metal around a screw."""
    return screw.cap_head_diameter / 2 + 1


def mounting_length(rules: CasingRules, screw: Fastener, grip: float) -> float:
    return screw_length(grip + least_engagement(screw, rules.material))


def hole_depth(rules: CasingRules, screw: Fastener, grip: float) -> float:
    return mounting_length(rules, screw, grip) - grip + max(1.5, 0.25 * screw.diameter)


def seat_of(bore: Bore) -> MountingFace:
    if bore.mounting_face is None:
        raise ValueError(f"the bore of {bore.shaft} has no seat for an accessory")
    return bore.mounting_face


def screw_holes(spots: Sequence[Spot], screw: Fastener, x0: float, x1: float) -> list[Shape]:
    return [Cylinder((x0 - 1, *at), (x1 + 1, *at), screw.clearance_hole / 2) for at in spots]


def spigot(spec: Spec, rules: CasingRules, bore: Bore, stack: CoverStack) -> Turned:
    """Centres the accessory and holds the bearing. It runs 1 mm into the accessory's flange."""
    size, radius = cover_size(rules, spec, bore), bore.bearing.outside / 2
    tip = end_float(bore) - bore.side * (stack.face - outer_face(bore))
    top = size.shim + 1
    inside: list[Corner] = [(top, size.neck)]
    if size.neck < size.pocket:
        step = tip - end_float(bore) + bore.room + 1
        inside += [(step, size.neck), (step, size.pocket)]
    groove: list[Corner] = []
    if size.cord:
        floor, start = radius - GROOVE_DEPTH * size.cord, -2 - 1.4 * size.cord
        groove = [(start, radius), (start, floor), (-2.0, floor), (-2.0, radius)]
    return Turned(
        (
            *inside,
            (tip, size.pocket),
            (tip, radius - 0.3),
            (tip + 0.6, radius),
            *groove,
            (top, radius),
        )
    )


def add_seal(
    assembly: Assembly,
    spec: Spec,
    rules: CasingRules,
    bore: Bore,
    name: str,
    place: Placement,
    face: Shape,
) -> str:
    """The gasket, cut from `face` (the accessory's outline, one shim thick), or else the O-ring."""
    size, outside = cover_size(rules, spec, bore), bore.bearing.outside
    if size.cord:
        rubber = find_material(spec.catalog, rules.seal_material)
        ring = o_ring_part(outside - 2 * GROOVE_DEPTH * size.cord, outside, size.cord, rubber)
        x, y, z = place.origin
        return assembly.add(
            ring, Placement((x - bore.side * (2 + 1.275 * size.cord), y, z), place.axis)
        )
    gasket = Part(
        f"{name}-gasket",
        "gasket",
        f"Gasket under the {name.replace('-', ' ')}, {SHIM:g} thick",
        find_material(spec.catalog, spec.casing.gasket),
        "make",
        cut(face, tube(-1.0, SHIM + 1, outside + 0.4)),
    )
    return assembly.add(gasket, place)


def screw_down(
    assembly: Assembly, rules: CasingRules, bore: Bore, stack: CoverStack, name: str, grip: float
) -> list[str]:
    """Adds the screws and their joint."""
    seat, stainless = seat_of(bore), is_stainless(rules.material)
    screw, (y, z) = seat.fastener, bore.axis
    part = screw_part(screw, mounting_length(rules, screw, grip), "socket", stainless)
    inward = (-float(bore.side), 0.0, 0.0)
    screws: list[Screw] = []
    for dy, dz in seat.screws:
        at = (stack.face + bore.side * grip, y + dy, z + dz)
        screws += add_screws(
            assembly, part, [at], inward, _piece_at(assembly, rules, bore.side, z + dz)
        )
    engagement = least_engagement(screw, rules.material)
    grade = screw_grade(stainless)
    assembly.joints.append(
        Joint(
            name, "cover", screw, "socket", grade, tuple(screws), engagement, bore.shaft, bore.side
        )
    )
    return [one.instance for one in screws]


def _piece_at(assembly: Assembly, rules: CasingRules, side: int, z: float) -> str | None:
    """A split casing's pieces part at Z = 0; an axial one has a single piece on each side."""
    for joint in assembly.joints:
        if joint.kind == "cover" and (rules.style == "split" or joint.side == side):
            for screw in joint.screws:
                if rules.style == "axial" or (screw.seat[2] > 0) == (z > 0):
                    return screw.into
    # No plain cover shows the way, so take the piece that reaches furthest towards the screw.
    pieces = [use for use in assembly.instances if assembly.parts[use.part].category == "casing"]
    axis, way = (2, 1 if z > 0 else -1) if rules.style == "split" else (0, side)

    def reach(use: Instance) -> float:
        corners = bounds(Placed(assembly.parts[use.part].shape, use.placement), rough=True)
        return max(way * corner[axis] for corner in corners)

    return max(pieces, key=reach).name if pieces else None
