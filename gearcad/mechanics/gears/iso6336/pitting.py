"""The Z factors of ISO 6336-2, method B. Stresses are in MPa, roughness is Rz in µm."""

import numpy as np

from gearcad.mechanics.arrays import Pair, Real
from gearcad.mechanics.gears.geometry import PairGeometry
from gearcad.mechanics.gears.involute import RAD
from gearcad.mechanics.gears.iso6336.inputs import SURFACE_HARDENED, Family, Material, Member

_SOFT_STEELS = (Family.NORMALISED, Family.THROUGH_HARDENED)
_NODULAR_IRONS = (Family.NODULAR_IRON, Family.FERRITIC_NODULAR_IRON)


def zone_factor(pair: PairGeometry) -> Real:
    """Z_H, for the flank curvature at the pitch point."""
    alpha_t = pair.pinion.transverse_pressure_angle * RAD
    alpha_wt = pair.working_pressure_angle * RAD
    cos_beta_b = np.cos(pair.pinion.base_helix_angle * RAD)
    return np.sqrt(2 * cos_beta_b / np.tan(alpha_wt)) / np.cos(alpha_t)


def elasticity_factor(pinion: Material, wheel: Material) -> Real:
    """Z_E in √MPa."""
    compliance = sum((1 - m.poisson_ratio**2) / m.elastic_modulus for m in (pinion, wheel))
    return (np.pi * compliance) ** -0.5


def contact_ratio_factor(contact_ratio: Real, overlap_ratio: Real) -> Real:
    """Z_ε, for the length of the lines of contact."""
    overlap = np.minimum(overlap_ratio, 1.0)
    return np.sqrt((4 - contact_ratio) / 3 * (1 - overlap) + overlap / contact_ratio)


def helix_angle_factor(helix_angle: Real) -> Real:
    """Z_β = 1 / √cos β (2019, and 2006 with its corrigendum of 2008)."""
    return np.cos(helix_angle * RAD) ** -0.5


def curvature_ratios(pair: PairGeometry) -> Pair:
    """M_1 and M_2: the stress at each gear's inner point of single contact over that at pitch."""
    line = pair.line_of_action
    at_pitch = line**2 * pair.ratio / (1 + pair.ratio) ** 2
    # With ε_α < 1 a single pair carries the load from the very start of contact.
    step = np.minimum(pair.base_pitch, pair.path_of_contact)
    pinion, wheel = (
        np.sqrt(at_pitch / np.maximum((tip - step) * (line - tip + step), 1e-9))
        for tip in pair.tip_curvature
    )
    return pinion, wheel


def single_pair_factors(pair: PairGeometry, modification: Real = 1.0) -> Pair:
    """Z_B and Z_D, which move the stress to each gear's inner point of single contact.

    `modification` is f_ZCa, which the 2006 edition does not have. For 1 < ε_α ≤ 2.
    """
    overlap = np.minimum(pair.overlap_ratio, 1.0)
    pinion, wheel = (
        (1 - overlap) * np.maximum(ratio, 1.0) + overlap * modification**0.5
        for ratio in curvature_ratios(pair)
    )
    return pinion, wheel


def nominal_contact_stress(pair: PairGeometry, tangential_force: Real, factors: Real) -> Real:
    """σ_H0 at the pitch point; `factors` is Z_H Z_E Z_ε Z_β."""
    area = pair.pinion.reference_diameter * pair.face_width
    return factors * np.sqrt(tangential_force / area * (pair.ratio + 1) / pair.ratio)


def _film_strength(contact_limit: Real) -> Real:
    """The film constants change only between σ_Hlim of 850 and 1200 MPa."""
    return np.minimum(np.maximum(contact_limit, 850.0), 1200.0)


def lubricant_constant(contact_limit: Real) -> Real:
    """C_ZL, from the softer gear's σ_Hlim."""
    return 0.83 + 0.08 * (_film_strength(contact_limit) - 850) / 350


def lubricant_factor(contact_limit: Real, viscosity: Real) -> Real:
    """Z_L from the softer gear's σ_Hlim and ν_40, which counts up to 500 mm²/s (mineral oil)."""
    c = lubricant_constant(contact_limit)
    return c + 4 * (1 - c) / (1.2 + 134 / np.minimum(viscosity, 500.0)) ** 2


def velocity_factor(contact_limit: Real, speed: Real) -> Real:
    """Z_v from the softer gear's σ_Hlim and the pitch-line speed in m/s."""
    c = lubricant_constant(contact_limit) + 0.02
    return c + 2 * (1 - c) * np.sqrt(speed / (0.8 * speed + 32))


def relative_curvature(pair: PairGeometry) -> Real:
    """ρ_red in mm, at the pitch point in the transverse plane."""
    return pair.line_of_action * pair.ratio / (1 + pair.ratio) ** 2


def roughness_exponent(contact_limit: Real) -> Real:
    """C_ZR, from the softer gear's σ_Hlim."""
    return 0.32 - 0.0002 * _film_strength(contact_limit)


def roughness_factor(contact_limit: Real, mean_roughness: Real, curvature: Real) -> Real:
    """Z_R from the softer gear's σ_Hlim, the pair's mean Rz and ρ_red."""
    rz_10 = mean_roughness * np.cbrt(10 / curvature)
    return (3 / rz_10) ** roughness_exponent(contact_limit)


def work_hardening_factor(
    members: tuple[Member, Member], curvature: Real, ratio: Real, oil: Real, edition: int
) -> Real:
    """Z_W of a wheel run against a harder pinion, at the reference life; never below 1.

    `curvature` is ρ_red in mm, and `oil` is ν_40 in mm²/s times the pitch-line speed in m/s.
    """
    pinion, wheel = members
    hard, soft = pinion.material, wheel.material
    if hard.family in SURFACE_HARDENED and soft.family in _SOFT_STEELS:
        rz_1, rz_2 = pinion.flank_roughness, wheel.flank_roughness
        film = curvature / 10 * np.maximum(oil, 1e-9) / 1500
        rz_h = np.minimum(np.maximum(rz_1 * (rz_1 / rz_2) ** 0.66 / film**0.33, 3.0), 16.0)
        gain = np.interp(soft.hardness, (130, 470), (1.2, 1.0))
        return np.maximum(gain * (3 / rz_h) ** 0.15, 1.0)
    if hard.family in SURFACE_HARDENED and soft.family in _NODULAR_IRONS and edition == 2019:
        return np.interp(soft.hardness, (162, 344), (1.2, 1.0))
    if hard.family in _SOFT_STEELS and soft.family in _SOFT_STEELS:
        harder = hard.hardness / soft.hardness
        slope = (harder >= 1.2) * np.minimum(0.00898 * harder - 0.00829, 0.00698)
        return 1 + slope * (np.minimum(ratio, 20.0) - 1)
    return 1.0


def static_work_hardening_factor(pinion: Material, wheel: Material) -> Real:
    """Z_W of the wheel for static stress (ISO 6336-2:2019, formulae 62 to 64)."""
    if pinion.family in SURFACE_HARDENED and wheel.family in _SOFT_STEELS:
        return np.interp(wheel.hardness, (130, 470), (1.05, 1.0))
    return 1.0
