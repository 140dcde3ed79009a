"""The formulas of involute teeth, to ISO 21771:2007. `gear_geometry` makes gears and pairs of them.

Lengths are in mm and angles in degrees. Modules and pressure angles are normal ones unless named
transverse. Profile shift, tip alteration and the rack's `addendum`, `dedendum` and `root_radius`
are in normal modules. Every argument may be an array, and what cannot exist gives NaN.
"""

import numpy as np

from gearcad.mechanics.arrays import Real

RAD = np.pi / 180
STANDARD_ROOT_RADIUS = 0.38  # ISO 53 profile A


def positive(value: Real) -> Real:
    """`value` where it is above zero, NaN elsewhere."""
    return np.where(value > 0, value, np.nan)[()]


def involute(angle: Real) -> Real:
    """inv α = tan α − α, in radians, of an angle in degrees."""
    return np.tan(angle * RAD) - angle * RAD


def inverse_involute(value: Real) -> Real:
    """The angle in degrees whose involute is `value`; NaN unless value > 0. Good to 80°."""
    value = positive(value)
    # The series α ≈ ∛(3 inv α) − 0.4 inv α, put through tan α = α + inv α, stays below 90°.
    alpha = np.arctan(np.cbrt(3 * value) + 0.6 * value)
    for _ in range(4):
        tan = np.tan(alpha)
        alpha = alpha - (tan - alpha - value) / (tan * tan)
    return alpha / RAD


def transverse_pressure_angle(pressure_angle: Real, helix_angle: Real) -> Real:
    """α_t, from tan α_t = tan α_n / cos β."""
    return np.arctan(np.tan(pressure_angle * RAD) / np.cos(helix_angle * RAD)) / RAD


def base_helix_angle(pressure_angle: Real, helix_angle: Real) -> Real:
    """β_b, from sin β_b = sin β cos α_n."""
    return np.arcsin(np.sin(helix_angle * RAD) * np.cos(pressure_angle * RAD)) / RAD


def reference_diameter(module: Real, teeth: Real, helix_angle: Real = 0.0) -> Real:
    """d = z m_n / cos β."""
    return teeth * module / np.cos(helix_angle * RAD)


def virtual_teeth(teeth: Real, pressure_angle: Real = 20.0, helix_angle: Real = 0.0) -> Real:
    """z_n = z / (cos²β_b cos β): teeth of the spur gear like the normal section (ISO 6336-3)."""
    sin_beta_b = np.sin(helix_angle * RAD) * np.cos(pressure_angle * RAD)
    return teeth / ((1 - sin_beta_b**2) * np.cos(helix_angle * RAD))


def largest_root_radius(pressure_angle: Real = 20.0, dedendum: Real = 1.25) -> Real:
    """The radius, in modules, that rounds the hob's tip fully. Negative: its flanks cross first."""
    alpha = pressure_angle * RAD
    return (np.pi / 4 - dedendum * np.tan(alpha)) * np.cos(alpha) / (1 - np.sin(alpha))


def default_root_radius(pressure_angle: Real = 20.0, dedendum: Real = 1.25) -> Real:
    """The hob's tip radius in modules: 0.38, or the largest that fits."""
    return np.minimum(STANDARD_ROOT_RADIUS, largest_root_radius(pressure_angle, dedendum))


def generating_shift(
    profile_shift: Real, thinning: Real, module: Real, pressure_angle: Real = 20.0
) -> Real:
    """x_E: the shift of a hob fed in until the normal tooth thickness is `thinning` mm less."""
    return profile_shift - thinning / (2 * module * np.tan(pressure_angle * RAD))


def least_profile_shift(
    teeth: Real,
    pressure_angle: Real = 20.0,
    helix_angle: Real = 0.0,
    dedendum: Real = 1.25,
    root_radius: Real = STANDARD_ROOT_RADIUS,
) -> Real:
    """x_Emin: with less shift than this, the straight flank of the hob undercuts the tooth."""
    straight = dedendum - root_radius * (1 - np.sin(pressure_angle * RAD))
    sin_t = np.sin(transverse_pressure_angle(pressure_angle, helix_angle) * RAD)
    return straight - teeth * sin_t**2 / (2 * np.cos(helix_angle * RAD))


def working_pressure_angle(
    teeth_sum: Real, shift_sum: Real, pressure_angle: Real = 20.0, helix_angle: Real = 0.0
) -> Real:
    """α_wt of a pair in tight mesh: inv α_wt = inv α_t + 2 tan α_n Σx / Σz."""
    alpha_t = transverse_pressure_angle(pressure_angle, helix_angle)
    spread = 2 * np.tan(pressure_angle * RAD) * shift_sum / teeth_sum
    return inverse_involute(involute(alpha_t) + spread)


def centre_distance(
    module: Real,
    teeth_sum: Real,
    shift_sum: Real = 0.0,
    pressure_angle: Real = 20.0,
    helix_angle: Real = 0.0,
) -> Real:
    """a_w at which teeth of nominal thickness mesh with no backlash."""
    alpha_t = transverse_pressure_angle(pressure_angle, helix_angle)
    alpha_wt = working_pressure_angle(teeth_sum, shift_sum, pressure_angle, helix_angle)
    reference = reference_diameter(module, teeth_sum, helix_angle) / 2
    return reference * np.cos(alpha_t * RAD) / np.cos(alpha_wt * RAD)


def shift_sum(
    module: Real,
    teeth_sum: Real,
    centre_distance: Real,
    pressure_angle: Real = 20.0,
    helix_angle: Real = 0.0,
) -> Real:
    """x_1 + x_2 for a tight mesh at a centre distance. NaN if the base circles would overlap."""
    alpha_t = transverse_pressure_angle(pressure_angle, helix_angle)
    base = reference_diameter(module, teeth_sum, helix_angle) / 2 * np.cos(alpha_t * RAD)
    tan_w = np.sqrt(positive((centre_distance / base) ** 2 - 1))
    spread = tan_w - np.arctan(tan_w) - involute(alpha_t)
    return teeth_sum * spread / (2 * np.tan(pressure_angle * RAD))


def tip_alteration(
    module: Real, teeth_sum: Real, shift_sum: Real, centre_distance: Real, helix_angle: Real = 0.0
) -> Real:
    """k ≤ 0, in modules: the tip shortening that keeps the rack's bottom clearance."""
    reference = reference_diameter(module, teeth_sum, helix_angle) / 2
    return np.minimum((centre_distance - reference) / module - shift_sum, 0.0)
