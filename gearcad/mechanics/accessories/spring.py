"""Disc springs and helical compression springs of steel. Lengths in mm, forces in N, MPa."""

from typing import NamedTuple

import numpy as np

from gearcad.mechanics.arrays import Pair, Real

PLATE_MODULUS = 4 * 206_000 / (1 - 0.3**2)  # 4E / (1 − ν²) of DIN 2092
FLAT_STRESS_LIMIT = 1600.0  # σ_OM of a flattened disc, DIN 2093 (recalled)
SHEAR_MODULUS = 77_200.0  # Shigley, 10th edition, table 10-5


class Disc(NamedTuple):
    """A disc spring without contact flats. `height` is the free cone's, h0."""

    outside: Real
    inside: Real
    thickness: Real
    height: Real


def shape_factor(disc: Disc) -> Real:
    """K1 of DIN 2092."""
    delta = disc.outside / disc.inside
    return ((delta - 1) / delta) ** 2 / ((delta + 1) / (delta - 1) - 2 / np.log(delta)) / np.pi


def _stress_scale(disc: Disc, deflection: Real) -> Real:
    return PLATE_MODULUS * disc.thickness * deflection / (shape_factor(disc) * disc.outside**2)


def disc_force(disc: Disc, deflection: Real) -> Real:
    """Almen and László, as in DIN 2092: for De/Di of 1.75 to 2.5, and up to about 0.8·h0."""
    t, h0, s = disc.thickness, disc.height, deflection
    return _stress_scale(disc, s) * ((h0 - s) * (h0 - s / 2) + t**2)


def disc_stress(disc: Disc, deflection: Real) -> Real:
    """The size of σ_OM, the compression in the upper face that sets the static limit (DIN 2092)."""
    return _stress_scale(disc, deflection) * 3 / np.pi


def disc_tension(disc: Disc, deflection: Real) -> Pair:
    """σ_II and σ_III, at the lower face's inner and outer edges, where cracks start (DIN 2092)."""
    delta = disc.outside / disc.inside
    K2 = 6 / np.pi * ((delta - 1) / np.log(delta) - 1) / np.log(delta)
    K3 = 3 / np.pi * (delta - 1) / np.log(delta)
    cone, scale = (disc.height - deflection / 2) / disc.thickness, _stress_scale(disc, deflection)
    return scale * (K3 - K2 * cone), scale / delta * (K3 + (2 * K3 - K2) * cone)


def coil_rate(wire: Real, mean_diameter: Real, active_turns: Real) -> Real:
    """k = G·d⁴ / (8·D³·N), N/mm (Shigley, 10th edition, equation 10-9)."""
    return SHEAR_MODULUS * wire**4 / (8 * mean_diameter**3 * active_turns)


def coil_stress(force: Real, wire: Real, mean_diameter: Real) -> Real:
    """Shear stress with Bergsträsser's factor (equations 10-5 and 10-7), for D/d of 4 to 12."""
    C = mean_diameter / wire
    return (4 * C + 2) / (4 * C - 3) * 8 * force * mean_diameter / (np.pi * wire**3)


def coil_stress_limit(wire: Real) -> Real:
    """Half the tensile strength of chrome-silicon wire, 1974 / d^0.108 (tables 10-4 and 10-6).

    The fit is for 1.6 to 9.5 mm. Thinner wire is stronger, but is given the value at 1.6 mm.
    """
    return 0.5 * 1974 / np.maximum(wire, 1.6) ** 0.108
