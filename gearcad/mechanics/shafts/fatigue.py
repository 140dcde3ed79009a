"""Endurance limit and safety factors of a steel shaft, for infinite life.

Equation and table numbers are those of Shigley's Mechanical Engineering Design, 10th edition.
Stresses and strengths in MPa, diameters in mm, moments and torques in N·m, forces in N.
"""

from collections.abc import Callable
from math import log10
from statistics import NormalDist

import numpy as np

from gearcad.errors import SpecError
from gearcad.mechanics.arrays import Pair, Real

# Table 6-2: k_a = a·S_ut^b.
SURFACES = {
    "ground": (1.58, -0.085),
    "machined": (4.51, -0.265),
    "cold-drawn": (4.51, -0.265),
    "hot-rolled": (57.7, -0.718),
    "forged": (272.0, -0.995),
}
# Equation 6-26. Combined loading takes the bending value: von Mises already weighs the torsion.
LOAD_FACTORS = {"bending": 1.0, "axial": 0.85, "torsion": 0.59}
SIZE_FACTOR_RANGE = (2.79, 254.0)
# Table 6-4: °C, and tensile strength over that at room temperature.
_TEMPERATURES = (20, 50, 100, 150, 200, 250, 300, 350, 400, 450, 500, 550, 600)
_STRENGTHS = (1, 1.01, 1.02, 1.025, 1.02, 1, 0.975, 0.943, 0.9, 0.843, 0.768, 0.672, 0.549)


def specimen_endurance_limit(ultimate: Real) -> Real:
    """S'_e, half the tensile strength and at most 700 MPa (equation 6-8)."""
    return np.minimum(0.5 * ultimate, 700.0)


def surface_factor(ultimate: Real, finish: str = "machined") -> Real:
    """k_a (equation 6-19), at most 1."""
    if finish not in SURFACES:
        raise SpecError(f"unknown surface finish {finish!r}; use one of {', '.join(SURFACES)}")
    a, b = SURFACES[finish]
    return np.minimum(a * ultimate**b, 1.0)


def size_factor(diameter: Real) -> Real:
    """k_b in rotating bending (equation 6-20), at most 1. Extrapolated above 254 mm."""
    small = np.minimum((diameter / 7.62) ** -0.107, 1.0)
    return np.where(diameter <= 51, small, 1.51 * diameter**-0.157)[()]


def temperature_factor(temperature: Real) -> Real:
    """k_d (table 6-4), from °C; 20 to 600 °C, and 1 below."""
    return np.interp(temperature, _TEMPERATURES, _STRENGTHS)


def reliability_factor(reliability: float) -> float:
    """k_e = 1 − 0.08·z (equation 6-29), for a reliability from 0.5 up to 1."""
    if not 0.5 <= reliability < 1:
        raise SpecError(f"reliability must be at least 50 % and under 100 %, not {reliability:.1%}")
    return 1 - 0.08 * NormalDist().inv_cdf(reliability)


def endurance_limit(
    ultimate: Real,
    diameter: Real,
    finish: str = "machined",
    reliability: float = 0.5,
    temperature: Real = 20.0,
) -> Real:
    """S_e of a rotating shaft under bending or combined load (equation 6-18, k_c = 1)."""
    return (
        surface_factor(ultimate, finish)
        * size_factor(diameter)
        * temperature_factor(temperature)
        * reliability_factor(reliability)
        * specimen_endurance_limit(ultimate)
    )


def bending_stress(moment: Real, diameter: Real, bore: Real = 0.0) -> Real:
    """Nominal stress at the surface of a round section."""
    return 32000 / np.pi * moment * diameter / (diameter**4 - bore**4)


def torsion_stress(torque: Real, diameter: Real, bore: Real = 0.0) -> Real:
    """Nominal shear stress at the surface of a round section."""
    return bending_stress(torque, diameter, bore) / 2


def axial_stress(force: Real, diameter: Real, bore: Real = 0.0) -> Real:
    """Nominal stress over a round section."""
    return 4 / np.pi * force / (diameter**2 - bore**2)


def von_mises(normal: Real, shear: Real) -> Real:
    """√(σ² + 3τ²) (equations 7-5, 7-6 and 7-15)."""
    return np.sqrt(normal**2 + 3 * shear**2)


def _reserve(usage: Real) -> Real:
    with np.errstate(divide="ignore"):
        return np.divide(1.0, usage)


def goodman(alternating: Real, mean: Real, endurance: Real, ultimate: Real) -> Real:
    """Safety factor on the modified Goodman line (equation 7-7). Infinite without load."""
    return _reserve(alternating / endurance + mean / ultimate)


def gerber(alternating: Real, mean: Real, endurance: Real, ultimate: Real) -> Real:
    """Safety factor on Gerber's parabola (equation 7-9)."""
    half = alternating / endurance / 2
    return _reserve(half + np.hypot(half, mean / ultimate))


def asme_elliptic(alternating: Real, mean: Real, endurance: Real, yield_strength: Real) -> Real:
    """Safety factor on the ASME ellipse (equation 7-11)."""
    return _reserve(np.hypot(alternating / endurance, mean / yield_strength))


def soderberg(alternating: Real, mean: Real, endurance: Real, yield_strength: Real) -> Real:
    """Safety factor on Soderberg's line (equation 7-13)."""
    return goodman(alternating, mean, endurance, yield_strength)


def first_cycle_yield(peak: Real, yield_strength: Real) -> Real:
    """Safety factor against yield under the greatest von Mises stress (equation 7-16)."""
    return _reserve(peak / yield_strength)


def rotating_shaft_stresses(
    diameter: Real, moment: Real, torque: Real, notch: Pair = (1.0, 1.0)
) -> Pair:
    """Alternating and mean von Mises stress under a steady moment and torque.

    `notch` is (K_f, K_fs). Equations 7-5 and 7-6 with M_m = T_a = 0.
    """
    return (
        notch[0] * np.abs(bending_stress(moment, diameter)),
        np.sqrt(3) * notch[1] * np.abs(torsion_stress(torque, diameter)),
    )


def diameter_for_safety(
    safety: Real,
    moment: Real,
    torque: Real,
    endurance: Real,
    strength: Real,
    notch: Pair = (1.0, 1.0),
    criterion: Callable[[Real, Real, Real, Real], Real] = asme_elliptic,
) -> Real:
    """The solid diameter that gives `safety` (equations 7-8, 7-10, 7-12 and 7-14).

    `strength` is the one that `criterion` takes: yield for ASME and Soderberg, else ultimate.
    """
    alternating, mean = rotating_shaft_stresses(1.0, moment, torque, notch)
    return np.cbrt(safety / criterion(alternating, mean, endurance, strength))


def thick_section_factor(diameter: float, start: float, end: float, slope: float) -> float:
    """DIN 743-2's K_1: strength falls by `slope` a decade of diameter, from `start` to `end`."""
    return 1 - slope * log10(min(max(diameter, start), end) / start)
