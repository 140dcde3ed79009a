"""Cone clutches by uniform wear, and their release pistons.

Shigley, 10th edition, section 16-7. Lengths in mm, forces in N, torques in N·m, pressures in MPa.
`angle` is between the cone's face and its axis, in degrees; 90 is a flat plate.
"""

import numpy as np

from gearcad.mechanics.arrays import Real

OIL_DENSITY = 870.0  # kg/m³


def slip_torque(force: Real, friction: Real, large: Real, small: Real, angle: Real) -> Real:
    """T = F·f·(D + d) / (4 sin α), for an axial force F."""
    return force * friction * (large + small) / (4000 * np.sin(np.radians(angle)))


def engaging_force(torque: Real, friction: Real, large: Real, small: Real, angle: Real) -> Real:
    """The axial force at which the clutch slips at `torque`."""
    return torque / slip_torque(1.0, friction, large, small, angle)


def lining_pressure(force: Real, large: Real, small: Real) -> Real:
    """The greatest pressure, at the small end: p = 2F / (π·d·(D − d))."""
    return 2 * force / (np.pi * small * (large - small))


def release_margin(angle: Real, static_friction: Real) -> Real:
    """tan α / f. Under 1 the cone wedges in its cup and has to be pulled out."""
    return np.tan(np.radians(angle)) / static_friction


def axial_travel(normal: Real, angle: Real) -> Real:
    """How far the cone moves along its axis to open a gap, or take up wear, of `normal`."""
    return normal / np.sin(np.radians(angle))


def ring_area(outside: Real, inside: Real) -> Real:
    """Of an annular piston, mm²."""
    return np.pi / 4 * (outside**2 - inside**2)


def spinning_oil_force(speed: Real, outside: Real, inside: Real) -> Real:
    """The thrust of oil that turns with its cylinder at `speed` (rpm), fed at the axis.

    The pressure ρω²r²/2, integrated over the piston: F = πρω²(R⁴ − r⁴)/4.
    """
    omega = speed * np.pi / 30
    return np.pi / 4 * OIL_DENSITY * omega**2 * ((outside / 2000) ** 4 - (inside / 2000) ** 4)


def plate_stress(force: Real, arm: Real, outside: Real, inside: Real, thickness: Real) -> Real:
    """Hoop stress at the bore of a flat ring dished by two circles of force, `arm` apart.

    Timoshenko's twisted ring (Strength of Materials, part II), whose section turns without
    bending: σ = 3·F·arm / (π·t²·r·ln(R/r)). A hub or rim on the ring lowers it.
    """
    return 6 * force * arm / (np.pi * thickness**2 * inside * np.log(outside / inside))


def pressure_arm(outside: Real, inside: Real) -> Real:
    """From a ring's bore to the circle on which a uniform pressure on it acts."""
    return (outside**3 - inside**3) / (3 * (outside**2 - inside**2)) - inside / 2
