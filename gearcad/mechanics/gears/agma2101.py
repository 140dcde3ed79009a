"""Pitting and bending ratings of external spur and helical gears by ANSI/AGMA 2101.

The formulas are those that editions D04 and E25 share, checked against the worked examples of
E25 (annexes B and D) and Shigley's Mechanical Engineering Design, 10th edition, chapter 14.
Geometry factors are in `agma908`; life curves and allowable stresses in `agma_strength`.
"""

from enum import Enum

import numpy as np

from gearcad.mechanics.arrays import Pair, Real

ACCURACY_RANGE = (6, 12)  # Av, for the dynamic factor
MAX_FACE_WIDTH = 1020.0  # mm, for the load distribution factor
MAX_ASPECT_RATIO = 2.0  # face width over pinion diameter, likewise
MIN_BACKUP_RATIO = 0.75  # a thinner rim needs its own analysis
MAX_HELIX_ANGLE = 50.0
MAX_CONTACT_RATIO = 2.0
MAX_TEMPERATURE = 120.0  # °C, up to which the temperature factor is 1
REVERSED_BENDING = 0.7  # share of the allowable bending stress left to an idler

_FEET_PER_MINUTE = 196.85  # in 1 m/s


class Enclosure(Enum):
    """How well the housing aligns the mesh: the constants of K_Hma, for a face width in mm."""

    OPEN = (0.247, 0.657e-3, -1.186e-7)
    COMMERCIAL = (0.127, 0.622e-3, -1.69e-7)
    PRECISION = (0.0675, 0.504e-3, -1.44e-7)
    EXTRA_PRECISION = (0.0380, 0.402e-3, -1.27e-7)


def tangential_load(torque: Real, pitch_diameter: Real) -> Real:
    """F_t in N, from a gear's torque (N·m) and operating pitch diameter (mm)."""
    return 2000.0 * torque / pitch_diameter


def pitch_line_speed(speed: Real, pitch_diameter: Real) -> Real:
    """v_t in m/s, from a gear's speed (rpm) and operating pitch diameter (mm)."""
    return np.pi / 60000.0 * speed * pitch_diameter


def accuracy_from_quality(quality: Real) -> Real:
    """The accuracy number Av that gives the same dynamic factor as the older quality number Qv."""
    return 17 - quality


def _dynamic_constants(accuracy: Real) -> Pair:
    B = 0.25 * (np.maximum(accuracy, ACCURACY_RANGE[0]) - 5.0) ** (2 / 3)
    return B, 50.0 + 56.0 * (1.0 - B)


def dynamic_factor(pitch_line_speed: Real, accuracy: Real) -> Real:
    """K_v, method B, for a speed in m/s up to `max_pitch_line_speed` and Av from 6 to 12.

    Finer gears are rated as Av 6, where the curves end. Resonance is not covered.
    """
    B, C = _dynamic_constants(accuracy)
    return (1.0 + np.sqrt(_FEET_PER_MINUTE * pitch_line_speed) / C) ** B


def max_pitch_line_speed(accuracy: Real) -> Real:
    """The speed in m/s at which the dynamic factor's curve for Av ends.

    E25 divides by 196.85 and Shigley's equation 14-29 by 200; this is the lower of the two.
    """
    _, C = _dynamic_constants(accuracy)
    return (C + 14.0 - np.maximum(accuracy, ACCURACY_RANGE[0])) ** 2 / 200.0


def pinion_proportion_factor(face_width: Real, pinion_diameter: Real) -> Real:
    """K_Hpf, from the net face width (to 1020 mm) and the operating pitch diameter in mm."""
    b = face_width
    wide = np.where(b <= 432.0, 0.000492 * b - 0.0375, (0.000815 - 3.53e-7 * b) * b - 0.1109)
    return np.maximum(b / (10.0 * pinion_diameter), 0.05) + np.where(b <= 25.0, -0.025, wide)


def pinion_proportion_modifier(offset_ratio: Real) -> Real:
    """K_Hpm, from the pinion's distance from mid-span over the bearing span."""
    return 1.0 + 0.1 * (np.abs(offset_ratio) >= 0.175)


def mesh_alignment_factor(face_width: Real, enclosure: Enclosure) -> Real:
    """K_Hma, from the net face width in mm."""
    A, B, C = enclosure.value
    return A + (B + C * face_width) * face_width


def correction_factor(corrected: bool) -> float:
    """K_Hmc of a crowned or lead-corrected tooth; K_He of a mesh adjusted at assembly or lapped."""
    return 0.8 if corrected else 1.0


def load_distribution_factor(
    K_Hpf: Real, K_Hpm: Real, K_Hma: Real, K_Hmc: Real = 1.0, K_He: Real = 1.0
) -> Real:
    """K_H by the empirical method (B).

    Holds for gears between their bearings, up to `MAX_FACE_WIDTH` and `MAX_ASPECT_RATIO`.
    """
    return 1.0 + K_Hmc * (K_Hpf * K_Hpm + K_Hma * K_He)


def textbook_size_factor(face_width: Real, module: Real, lewis_form_factor: Real) -> Real:
    """K_s by Shigley section 14-10, at least 1; lengths in mm. AGMA itself leaves K_s at 1."""
    square_inches = face_width * module * np.sqrt(lewis_form_factor) / 25.4**2
    return np.maximum(1.192 * square_inches**0.0535, 1.0)


def rim_thickness_factor(backup_ratio: Real) -> Real:
    """K_B, from the rim's thickness under the root over the whole tooth depth (annex A)."""
    m_B = np.minimum(backup_ratio, 1.2)
    return np.where(m_B < 1.2, 1.6 * np.log(2.242 / m_B), 1.0)[()]


def elastic_coefficient(modulus: Pair, poisson: Pair) -> Real:
    """Z_E in √MPa, from the two moduli in MPa."""
    compliance = (1 - poisson[0] ** 2) / modulus[0] + (1 - poisson[1] ** 2) / modulus[1]
    return np.sqrt(1.0 / (np.pi * compliance))


def hardness_ratio_factor(hardness: Pair, ratio: Real) -> Real:
    """Z_W of the wheel where both gears are through-hardened; Brinell [pinion, wheel]."""
    quotient = hardness[0] / hardness[1]
    A = np.where(quotient > 1.7, 0.00698, 0.00898 * quotient - 0.00829) * (quotient >= 1.2)
    return 1.0 + A * (ratio - 1.0)


def work_hardening_factor(wheel_hardness: Real, pinion_roughness: Real) -> Real:
    """Z_W of a through-hardened wheel (180 to 400 HB) under a pinion of 48 HRC or more.

    The roughness is the pinion flank's Ra in µm; above 1.6 µm there is no gain.
    """
    B = 0.00075 * np.exp(-0.448 * pinion_roughness) * (pinion_roughness <= 1.6)
    return 1.0 + B * (450.0 - np.clip(wheel_hardness, 180.0, 450.0))


def reliability_factor(reliability: Real) -> Real:
    """Y_Z for a reliability from 0.5 to 0.9999: the standard's table, interpolated in log risk."""
    nines = -np.log10(1.0 - reliability)
    return np.interp(nines, (np.log10(2.0), 1.0, 2.0, 3.0, 4.0), (0.70, 0.85, 1.0, 1.25, 1.5))


def contact_stress(
    load: Real, face_width: Real, pinion_diameter: Real, Z_E: Real, Z_I: Real
) -> Real:
    """σ_H in MPa, which both flanks share. `load` is F_t·K_o·K_v·K_s·K_H in N.

    The diameter (mm) is the operating pitch diameter of the gear with fewer teeth.
    """
    return Z_E * np.sqrt(load / (pinion_diameter * face_width * Z_I))


def bending_stress(
    load: Real, face_width: Real, transverse_module: Real, Y_J: Real, K_B: Real = 1.0
) -> Real:
    """σ_F in MPa. `load` is F_t·K_o·K_v·K_s·K_H in N; lengths in mm."""
    return load * K_B / (face_width * transverse_module * Y_J)


def permissible_stress(
    allowable: Real, life_factor: Real, Y_Z: Real = 1.0, Z_W: Real = 1.0, Y_theta: Real = 1.0
) -> Real:
    """The contact or bending stress in MPa at which the safety factor is 1."""
    return allowable * life_factor * Z_W / (Y_theta * Y_Z)


def yield_safety_factor(
    peak_load: Real,
    face_width: Real,
    transverse_module: Real,
    Y_J: Real,
    yield_strength: Real,
    K_f: Real = 1.0,
    K_y: Real = 0.75,
) -> Real:
    """Reserve of a steel tooth against yielding under a rare peak load in N; lengths in mm.

    The yield clause of edition D04, with its load distribution for enclosed drives (recalled,
    not checked against a worked example). K_y is 0.75 in industrial and 0.5 in conservative
    practice. K_f takes the notch back out of Y_J for ductile steel; 1 errs on the safe side.
    """
    K_Hs = 0.000567 * face_width + 1.07
    stress = bending_stress(peak_load * K_Hs, face_width, transverse_module, Y_J * K_f)
    return yield_strength * K_y / stress
