"""Flank tolerances of cylindrical gears, to ISO 1328-1:2013 and ISO 1328-1:1995.

Sizes are in mm and tolerances in µm. Each class is √2 times the one before it.
"""

from dataclasses import dataclass

import numpy as np

from gearcad.errors import SpecError
from gearcad.mechanics.arrays import Mask, Real

# The 1995 edition enters each size as the geometric mean of the range that holds it.
_DIAMETERS = np.array([5, 20, 50, 125, 280, 560, 1000, 1600, 2500, 4000, 6000, 8000, 10000.0])
_MODULES = np.array([0.5, 2, 3.5, 6, 10, 16, 25, 40, 70])
_WIDTHS = np.array([4, 10, 20, 40, 80, 160, 250, 400, 650, 1000.0])


def round_tolerance(value: Real) -> Real:
    """To 1 µm above 10 µm, to 0.5 µm from 5 to 10 µm, and to 0.1 µm below (both editions)."""
    steps = 1 + (value <= 10) * 1 + (value < 5) * 8
    return np.floor(value * steps + 0.5) / steps


def _range_mean(size: Real, limits: Real) -> Real:
    index = limits[1:-1].searchsorted(size)
    return np.sqrt(limits[index] * limits[index + 1])


@dataclass(frozen=True)
class FlankTolerances:
    single_pitch: Real  # f_p (f_pt in 1995)
    cumulative_pitch: Real  # F_p
    profile_slope: Real  # f_Hα
    profile_form: Real  # f_fα
    profile_total: Real  # F_α
    helix_slope: Real  # f_Hβ
    helix_form: Real  # f_fβ
    helix_total: Real  # F_β
    runout: Real  # F_r


def _class_5_of_2013(m: Real, d: Real, b: Real) -> tuple[Real, ...]:
    root_d, root_b = d**0.5, b**0.5
    pitch = 0.002 * d + 0.55 * root_d + 0.7 * m + 12
    profile = (0.4 * m + 0.001 * d + 4, 0.55 * m + 5)
    helix = (0.05 * root_d + 0.35 * root_b + 4, 0.07 * root_d + 0.45 * root_b + 4)
    single = 0.001 * d + 0.4 * m + 5
    return single, pitch, *profile, np.hypot(*profile), *helix, np.hypot(*helix), 0.9 * pitch


def _class_5_of_1995(m: Real, d: Real, b: Real) -> tuple[Real, ...]:
    m = _range_mean(m, _MODULES)
    root_m, root_d, root_b = (
        m**0.5,
        _range_mean(d, _DIAMETERS) ** 0.5,
        _range_mean(b, _WIDTHS) ** 0.5,
    )
    pitch = 0.3 * m + 1.25 * root_d + 7
    helix = 0.07 * root_d + 0.45 * root_b + 3
    return (
        0.3 * (m + 0.4 * root_d) + 4,
        pitch,
        2 * root_m + 0.14 * root_d + 0.5,
        2.5 * root_m + 0.17 * root_d + 0.5,
        3.2 * root_m + 0.22 * root_d + 0.7,
        helix,
        helix,
        0.1 * root_d + 0.63 * root_b + 4.2,
        0.8 * pitch,
    )


def flank_tolerances(
    grade: Real, module: Real, reference_diameter: Real, face_width: Real, edition: int = 2013
) -> FlankTolerances:
    """The rounded tolerances of a class: 1 to 11 in 2013, 0 to 12 in 1995. See `in_scope`."""
    if edition not in (1995, 2013):
        raise SpecError(f"ISO 1328-1 has the editions 1995 and 2013, not {edition}")
    class_5 = _class_5_of_2013 if edition == 2013 else _class_5_of_1995
    scale = 2 ** ((grade - 5) / 2)
    values = class_5(module, reference_diameter, face_width)
    return FlankTolerances(*(round_tolerance(value * scale) for value in values))


def in_scope(module: Real, reference_diameter: Real, face_width: Real) -> Mask:
    """Whether both editions cover a gear; outside, the formulas are extrapolated."""
    return (
        (module >= 0.5)
        & (module <= 70)
        & (reference_diameter >= 5)
        & (reference_diameter <= 10000)
        & (face_width >= 4)
        & (face_width <= 1000)
    )
