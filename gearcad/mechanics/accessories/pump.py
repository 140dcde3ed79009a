"""External gear pumps with two equal spur gears, and ball relief valves.

Lengths in mm, displacement in cm³ a turn, flow in L/min, pressure in MPa, efficiencies 0 to 1.
"""

import numpy as np

from gearcad.mechanics.accessories.clutch import OIL_DENSITY
from gearcad.mechanics.arrays import Real

DISCHARGE_COEFFICIENT = 0.61  # of a sharp-edged orifice
SEAT_ANGLE = 45.0  # between the axis and the ball's tangent at the seat's edge


def displacement(tip_diameter: Real, distance: Real, base_pitch: Real, face_width: Real) -> Real:
    """V = 2π·b·(r_a² − r_w² − p_b²/12), with r_w half the centre distance.

    The mean over one base pitch of the flow b·ω·(r_a² − r_w² − u²), u being the contact's distance
    from the pitch point. It holds where the oil trapped between the teeth is relieved.
    """
    return np.pi * face_width * (tip_diameter**2 - distance**2 - base_pitch**2 / 3) / 2000


def delivery(volume: Real, speed: Real, volumetric_efficiency: Real) -> Real:
    """Q = V·n·η_v, at `speed` in rpm."""
    return volume * speed * volumetric_efficiency / 1000


def drive_torque(volume: Real, pressure: Real, mechanical_efficiency: Real) -> Real:
    """T = V·p / (2π·η_m), N·m."""
    return volume * pressure / (2 * np.pi * mechanical_efficiency)


def gear_load(pressure: Real, tip_diameter: Real, face_width: Real) -> Real:
    """The side load on a gear, N, taken as the full pressure on its projected area."""
    return pressure * tip_diameter * face_width


def oil_speed(flow: Real, bore: Real) -> Real:
    """Mean speed in a round passage, m/s."""
    return flow / (0.06 * np.pi / 4 * bore**2)


def seat_force(pressure: Real, seat: Real) -> Real:
    """What the pressure puts on a ball over a seat of that diameter, N."""
    return pressure * np.pi / 4 * seat**2


def valve_lift(flow: Real, pressure: Real, seat: Real) -> Real:
    """The lift that passes `flow`: Q = C_d·π·d·x·sin θ·√(2p/ρ). For lifts well under the seat."""
    jet = np.sqrt(2e6 * pressure / OIL_DENSITY)
    opening = np.pi * seat * np.sin(np.radians(SEAT_ANGLE))
    return flow / (0.06 * DISCHARGE_COEFFICIENT * opening * jet)


def flow_force(flow: Real, pressure: Real) -> Real:
    """The jet's reaction, which tends to close the valve: ρ·Q·v·cos θ, N."""
    jet = np.sqrt(2e6 * pressure / OIL_DENSITY)
    return OIL_DENSITY * flow / 60_000 * jet * np.cos(np.radians(SEAT_ANGLE))
