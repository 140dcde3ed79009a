"""The first bending critical speed of a shaft on rigid bearings, in rpm.

Masses are points (kg) at the beam's nodes. Gyroscopic effects are left out. Dunkerley's estimate
is never above the eigenvalue, and Rayleigh's never below it.
"""

import numpy as np

from gearcad.mechanics.arrays import Real
from gearcad.mechanics.shafts.beam import Beam, bend


def flexibility(beam: Beam) -> Real:
    """Influence coefficients: the deflection at node i under 1 N at node j, mm/N."""
    return bend(beam, np.eye(len(beam.x))).deflection


def lumped_shaft_mass(beam: Beam) -> Real:
    """The shaft's own mass at its nodes, half of each element to either end, kg."""
    half = beam.mass_per_length * (beam.x[1:] - beam.x[:-1]) / 2
    masses = np.zeros(len(beam.x))
    masses[1:] += half
    masses[:-1] += half
    return masses


def _rpm(inverse_square: float) -> float:
    """From 1/ω² in kg·mm/N."""
    return float(30 / np.pi * np.sqrt(1000 / inverse_square)) if inverse_square > 0 else np.inf


def rayleigh_speed(beam: Beam, masses: Real) -> float:
    """Rayleigh's quotient on the static deflection (Shigley, 10th edition, equation 7-23).

    Overhung weights are reversed, because an overhang swings against the span in the first mode.
    """
    low, high = sorted(beam.x[list(beam.supports)])
    loads = np.where((beam.x < low) | (beam.x > high), -masses, masses)
    y = bend(beam, loads).deflection
    work = loads @ y
    return _rpm(masses @ y**2 / work if work > 0 else 0.0)


def dunkerley_speed(beam: Beam, masses: Real) -> float:
    """Dunkerley's sum, 1/ω² = Σ m·δ (Shigley, 10th edition, equation 7-32)."""
    return _rpm(masses @ np.diagonal(flexibility(beam)))


def first_critical_speed(beam: Beam, masses: Real) -> float:
    """The lowest root of det(δ·m − 1/ω²) = 0 (Shigley, 10th edition, equation 7-26)."""
    root = np.sqrt(masses)
    return _rpm(np.linalg.eigvalsh(root[:, None] * flexibility(beam) * root)[-1])
