"""Equivalent loads and load limits of rolling bearings. Forces in N, sizes in mm, speeds in rpm.

Unless a docstring says otherwise the rules are those of SKF, Rolling bearings (2018), which
follow ISO 281 and ISO 76. Radial and axial loads are magnitudes.
"""

import numpy as np

from gearcad.mechanics.arrays import Mask, Pair, Real

# A cylindrical roller bearing's rollers skew under more thrust than this share of its radial load.
FLANGE_THRUST_SHARE = 0.5
# Its flanges stand an occasional shock of this many times their steady limit.
FLANGE_SHOCK_FACTOR = 3.0


def equivalent_load(radial: Real, axial: Real, e: Real, X: Real, Y: Real, Y1: Real = 0.0) -> Real:
    """P = Fr + Y1·Fa up to Fa/Fr = e, and X·Fr + Y·Fa beyond; Y1 is 0 for a single row.

    Rounded catalogue factors leave a step at e. The larger of the two lines is taken past it, so
    that more thrust never gives a longer life.
    """
    light = radial + Y1 * axial
    return np.where(axial <= e * radial, light, np.maximum(light, X * radial + Y * axial))[()]


def deep_groove_factors(
    axial: Real, static_rating: Real, f0: Real, table: Real
) -> tuple[Real, Real, Real]:
    """e, X and Y of a deep groove ball bearing, held at the ends of the `table`.

    Its four rows are f0·Fa/C0, e, X and Y.
    """
    relative = f0 * axial / static_rating
    e, X, Y = (np.interp(relative, table[0], row) for row in table[1:])
    return e, X, Y


def static_equivalent_load(radial: Real, axial: Real, X0: Real, Y0: Real) -> Real:
    """P0 = X0·Fr + Y0·Fa, and at least Fr.

    X0 and Y0 are 0.6 and 0.5 for deep groove and 1 and 0 for cylindrical roller bearings. X0 is 0.5
    for angular contact and tapered and 1 for spherical roller bearings, with the catalogue's Y0.
    """
    return np.maximum(radial, X0 * radial + Y0 * axial)


def static_safety(static_rating: Real, static_load: Real) -> Real:
    """s0 = C0/P0. Infinite without load."""
    with np.errstate(divide="ignore"):
        return np.divide(static_rating, static_load)


def induced_thrust(radial: Real, Y: Real, share: Real = 0.5) -> Real:
    """The thrust that a radial load sets up in a tapered or angular contact bearing, 0.5·Fr/Y.

    With Timken's K for Y, `share` is 0.47 (Shigley, 10th edition, equation 11-18).
    """
    return share * radial / Y


def opposed_pair_thrusts(induced: Pair, external: Real) -> Pair:
    """The axial load on each bearing of an opposed pair set without play or preload.

    `external` is positive when the first bearing is the one that resists it.
    """
    first = np.maximum(induced[0], induced[1] + external)
    return first, first - external


def deep_groove_minimum_load(kr: Real, viscosity: Real, speed: Real, mean_diameter: Real) -> Real:
    """The least radial load at which the balls roll; `viscosity` in mm²/s, warm (recalled)."""
    return 1000 * kr * (viscosity * speed / 1000) ** (2 / 3) * (mean_diameter / 100) ** 2


def cylindrical_minimum_load(
    kr: Real, speed: Real, reference_speed: Real, mean_diameter: Real
) -> Real:
    """The least radial load at which cylindrical rollers roll (recalled)."""
    return 1000 * kr * (6 + 4 * speed / reference_speed) * (mean_diameter / 100) ** 2


def general_minimum_load(rating: Real, roller: Mask) -> Real:
    """For any bearing, and tapered ones: 0.01·C with balls, 0.02·C with rollers (recalled)."""
    return np.where(roller, 0.02, 0.01)[()] * rating


def spherical_minimum_load(static_rating: Real, speed: Real, reference_speed: Real) -> Real:
    """The least equivalent load in oil: 0.003·C0 up to 0.3 of the reference speed, else 0.01·C0."""
    return np.where(speed <= 0.3 * reference_speed, 0.003, 0.01)[()] * static_rating


def deep_groove_thrust_limit(static_rating: Real, light: bool) -> Real:
    """0.5·C0, or 0.25·C0 for a `light` bearing: the 60 series, or a bore up to 12 mm."""
    return (0.25 if light else 0.5) * static_rating


def flange_strength_limit(outside_diameter: Real, series_2: bool) -> Real:
    """The steady thrust that the flanges of an NJ or NUP bearing stand."""
    return 4.5 * outside_diameter**1.5 if series_2 else 2.3 * outside_diameter**1.7


def flange_heat_limit(
    static_rating: Real,
    radial: Real,
    speed: Real,
    bore: Real,
    outside_diameter: Real,
    width: Real,
) -> Real:
    """The steady thrust whose friction heat an NJ or NUP bearing sheds in an oil bath.

    For 60 K over ambient and a viscosity ratio of 2 or more. The lubrication factors are 1 and 0.1,
    recalled for standard bearings; SKF's pages give 1.5 and 0.15 for its high-capacity ones.
    """
    across = bore + outside_diameter
    C0 = static_rating / 1000
    capacity = np.where(np.pi * width * across <= 50_000, C0, 7.5 * C0 ** (2 / 3))
    with np.errstate(divide="ignore"):
        return np.maximum(1e7 * capacity / (speed * across) - 0.1 * radial, 0.0)
