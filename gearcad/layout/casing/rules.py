"""The casing's sizes that follow from the duty. docs/methods/casing.md states each rule."""

import math
from collections.abc import Sequence

from gearcad.catalog.materials import Material
from gearcad.catalog.standard_parts import Fastener, fasteners
from gearcad.layout.casing.cover_sizes import COVER_GAP, bore_seats
from gearcad.layout.screws import fastener_for
from gearcad.model.casing import Bore, CasingRules, CoverStack, Sizes, Style
from gearcad.spec.lookup import find_material
from gearcad.spec.model import Spec

# By family: the wall as a share of grey iron's, and the thinnest that the process makes, in mm.
# A share is about the cube root of the ratio of elastic moduli, for equal bending stiffness.
_PROCESSES = {
    "grey_iron": (1.0, 6.0),
    "nodular_iron": (0.9, 6.0),
    "aluminium": (1.15, 5.0),
    "stainless": (0.8, 4.0),
    "plate": (0.8, 4.0),
}
_CAST_STEEL = (0.8, 8.0)


def least_wall(material: Material, output_torque: float, centre_distance: float) -> float:
    """Wall thickness in mm, from the torque in N·m and the largest centre distance in mm.

    Grey iron takes 1.3·T^¼ (Dunaev and Lelikov's rule for reducers, recalled). The thinnest wall
    of a process grows with the square root of size above a centre distance of 200 mm.
    """
    share, thinnest = _PROCESSES.get(material.family, _CAST_STEEL)
    stiff = share * 1.3 * math.pow(output_torque, 0.25)
    makeable = thinnest * math.sqrt(max(1.0, centre_distance / 200))
    wall = max(stiff, makeable)
    step = 0.5 if wall < 8 and material.family != "plate" else 1.0
    return math.ceil(wall / step - 1e-9) * step


def running_clearance(centre_distance: float) -> float:
    """Gap in mm between turning parts and the unmachined wall: the cube root of the box's size."""
    return float(max(4, round(math.pow(2.5 * centre_distance, 1 / 3))))


def casing_rules(
    spec: Spec, style: Style, output_torque: float, largest_centre_distance: float
) -> CasingRules:
    """Bolt sizes are first guesses, by the cube root of the torque; the joint checks decide."""
    options = spec.casing
    material = find_material(spec.catalog, options.material)
    rule = least_wall(material, output_torque, largest_centre_distance)
    size = math.pow(output_torque, 1 / 3)
    feet = spec.mounting.bolts or (4 if output_torque < 8e3 else 6 if output_torque < 4e4 else 8)
    seam = max(5.0 if output_torque < 30 else 6.0, (0.78 if style == "split" else 0.45) * size)
    foot = max(8.0, 1.12 * size * math.sqrt(4 / feet))
    return CasingRules(
        style=style,
        material=material,
        wall=options.wall or rule,
        least_wall=rule,
        clearance=options.clearance or running_clearance(largest_centre_distance),
        seam_bolt=_pinned(options.seam_bolt) or fastener_for(seam),
        foot_bolt=_pinned(spec.mounting.size) or fastener_for(foot),
        foot_bolts=feet,
        cover_screw=_pinned(options.cover_screw),
        seam_pitch=options.seam_pitch or CasingRules.seam_pitch,
        seal_material=options.seal_material or CasingRules.seal_material,
    )


def _pinned(size: str | None) -> Fastener | None:
    return fasteners()[size.strip().upper()] if size else None


def cover_stacks(
    rules: CasingRules, spec: Spec, bores: Sequence[Bore], left: float, right: float
) -> tuple[CoverStack, ...]:
    """Where each bore's boss, seal and cover end, given the inner faces of the end walls."""
    return tuple(seat.stack for seat in bore_seats(rules, spec, bores, left, right))


def least_bore_distance(rules: CasingRules, outside_a: Sizes, outside_b: Sizes) -> Sizes:
    """How close the axes of two bearings of these outside diameters can stand in one wall.

    The bosses merge and the screws keep out of the way, so only the covers' sealing lands count.
    """
    return rules.cover_radius(outside_a) + rules.cover_radius(outside_b) + COVER_GAP
