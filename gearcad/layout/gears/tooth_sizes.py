"""The rules that complete a gear's teeth: hob, tips, backlash and the split of profile shift."""

import math
from dataclasses import replace

import numpy as np

from gearcad.errors import GeometryError
from gearcad.mechanics.arrays import Pair, Real
from gearcad.mechanics.gears import involute
from gearcad.model.gears import Gear, Mesh
from gearcad.spec.lookup import find_material
from gearcad.spec.model import Spec
from gearcad.spec.tables.parts import GearPart, PairPart, ToothTable
from gearcad.spec.tables.train import Side

# Teeth may overlap by this many modules, so that shifts printed to three decimals are taken.
JAM_ALLOWANCE = 1e-3


def opposite(hand: Side) -> Side:
    return "left" if hand == "right" else "right"


def hob_tip_radius(wanted: float | None, pressure_angle: float, dedendum: float) -> float:
    """In modules: the radius wanted (0.38 if none), or the largest that fits on the hob."""
    largest = float(involute.largest_root_radius(pressure_angle, dedendum))
    if largest <= 0:
        raise GeometryError(
            f"no hob has a pressure angle of {pressure_angle:g}° and an addendum of {dedendum:g} "
            "modules, as its teeth come to a point: lower the pressure angle or the dedendum"
        )
    return min(wanted or involute.STANDARD_ROOT_RADIUS, largest)


def tip_diameter(
    module: Real, teeth: Real, helix_angle: Real, profile_shift: Real, alteration: Real = 0.0
) -> Real:
    """With an addendum of one module, changed by the shift and by `involute.tip_alteration`."""
    addendum = module * (1 + profile_shift + alteration)
    return involute.reference_diameter(module, teeth, helix_angle) + 2 * addendum


def tooth_thinning(module: Real, centre_distance: Real, pressure_angle: Real) -> Real:
    """Each tooth's half of the least normal backlash, in mm, rounded up to 0.01 mm.

    The backlash is ISO/TR 10064-2's for industrial drives, ⅔ (0.06 + 0.0005 a + 0.03 m).
    """
    backlash = 2 / 3 * (0.06 + 0.0005 * centre_distance + 0.03 * module)
    return np.ceil(50 * backlash / np.cos(pressure_angle * involute.RAD) - 1e-9) / 100


def split_shift(total: Real, teeth: Pair, least: Pair) -> Real:
    """The first gear's share of a sum of profile shifts.

    After ISO/TR 4467, x₁ = Σx / (u + 1) + (u − 1) / (2 (u + 1)) for the smaller gear, with u at
    most 5, which evens out the sliding. It then moves to keep each gear above its `least` shift.
    """
    u = np.clip(teeth[1] / teeth[0], 0.2, 5.0)
    share = (total + 0.5 * (u - 1)) / (u + 1)
    low, high = least[0], total - least[1]
    return np.where(low <= high, np.minimum(np.maximum(share, low), high), (low + high) / 2)[()]


def _gear(
    spec: Spec,
    table: ToothTable,
    name: str,
    teeth: int,
    shift: float,
    face_width: float,
    material: str | None,
    hand: Side,
    alteration: float = 0.0,
) -> Gear:
    wanted_radius = table.root_radius or spec.gears.root_radius
    return Gear(
        name=name,
        shaft=name,
        teeth=teeth,
        module=table.module,
        pressure_angle=table.pressure_angle,
        helix_angle=table.helix_angle,
        hand=hand,
        profile_shift=shift,
        face_width=face_width,
        tip_diameter=float(tip_diameter(table.module, teeth, table.helix_angle, shift, alteration)),
        backlash=table.backlash,
        root_radius=hob_tip_radius(wanted_radius, table.pressure_angle, spec.gears.dedendum),
        dedendum=spec.gears.dedendum,
        material=find_material(spec.catalog, material or spec.gears.material),
    )


def single_gear(spec: Spec, part: GearPart, name: str = "gear") -> Gear:
    """The gear of a [gear] table."""
    return _gear(
        spec, part, name, part.teeth, part.profile_shift, part.face_width, part.material, part.hand
    )


def _pair_shifts(spec: Spec, part: PairPart) -> tuple[tuple[float, float], float]:
    """The profile shifts and the centre distance, from whichever of them is given."""
    m, z, angles = part.module, part.teeth, (part.pressure_angle, part.helix_angle)
    if part.centre_distance is None:
        shifts = part.profile_shift or (0.0, 0.0)
        distance = float(involute.centre_distance(m, sum(z), sum(shifts), *angles))
        if math.isnan(distance):
            raise GeometryError(
                f"pair: profile shifts that add up to {sum(shifts):g} leave the teeth too thin to "
                "mesh at any centre distance"
            )
        return shifts, distance
    distance = part.centre_distance
    total = float(involute.shift_sum(m, sum(z), distance, *angles))
    if math.isnan(total):
        raise GeometryError(
            f"pair: at a centre distance of {distance:g} mm the base circles overlap; unshifted, "
            f"these gears mesh at {involute.centre_distance(m, sum(z), 0.0, *angles):.6g} mm"
        )
    if part.profile_shift is None:
        if abs(total) < JAM_ALLOWANCE:
            return (0.0, 0.0), distance
        dedendum = spec.gears.dedendum
        radius = hob_tip_radius(part.root_radius or spec.gears.root_radius, angles[0], dedendum)
        least = [involute.least_profile_shift(teeth, *angles, dedendum, radius) for teeth in z]
        first = float(split_shift(total, z, (least[0], least[1])))
        return (first, total - first), distance
    cut = sum(involute.generating_shift(x, part.backlash, m, angles[0]) for x in part.profile_shift)
    if cut > total + JAM_ALLOWANCE:
        tight = involute.centre_distance(m, sum(z), cut, *angles)
        raise GeometryError(
            f"pair: the teeth jam at a centre distance of {distance:g} mm; with these profile "
            f"shifts they need at least {tight:.6g} mm"
        )
    return part.profile_shift, distance


def _with_tip(gear: Gear, diameter: float) -> Gear:
    transverse = involute.transverse_pressure_angle(gear.pressure_angle, gear.helix_angle)
    least = max(gear.root_diameter, gear.pitch_diameter * math.cos(math.radians(transverse)))
    if diameter <= least:
        raise GeometryError(
            f"pair.tip_diameter: the {gear.name}'s {diameter:g} mm leaves no involute, which needs "
            f"over {least:.6g} mm; the usual tip is {gear.tip_diameter:.6g} mm"
        )
    return replace(gear, tip_diameter=diameter)


def pair_gears(spec: Spec, part: PairPart) -> tuple[Gear, Gear, Mesh]:
    """The gears "pinion" and "wheel" and the mesh "pair" of a [pair] table."""
    shifts, distance = _pair_shifts(spec, part)
    k = involute.tip_alteration(
        part.module, sum(part.teeth), sum(shifts), distance, part.helix_angle
    )
    widths = part.face_width if isinstance(part.face_width, tuple) else (part.face_width,) * 2
    materials = part.material if isinstance(part.material, tuple) else (part.material,) * 2
    pinion, wheel = (
        _gear(spec, part, name, part.teeth[i], shifts[i], widths[i], materials[i], hand, k)
        for i, (name, hand) in enumerate((("pinion", part.hand), ("wheel", opposite(part.hand))))
    )
    if part.tip_diameter:
        pinion, wheel = map(_with_tip, (pinion, wheel), part.tip_diameter)
    return pinion, wheel, Mesh("pair", "pinion", "wheel", distance)
