"""An open belt on two pulleys (Shigley, 10th edition, section 17-2). mm, N, N·m, degrees."""

import numpy as np

from gearcad.errors import GeometryError
from gearcad.mechanics.arrays import Pair, Real


def wrap_angles(diameter: Real, other_diameter: Real, centre_distance: Real) -> Pair:
    """The angle of contact on each of the two pulleys (equation 17-1)."""
    if np.any(2 * centre_distance <= diameter + other_diameter):
        raise GeometryError(
            f"pulleys of {diameter} and {other_diameter} mm touch at {centre_distance} mm centres"
        )
    lean = 2 * np.degrees(np.arcsin((other_diameter - diameter) / (2 * centre_distance)))
    return 180 - lean, 180 + lean


def belt_length(diameter: Real, other_diameter: Real, centre_distance: Real) -> Real:
    """The two straight runs and the two arcs (equation 17-2)."""
    wrap, other_wrap = wrap_angles(diameter, other_diameter, centre_distance)
    runs = np.sqrt(4 * centre_distance**2 - (other_diameter - diameter) ** 2)
    return runs + np.radians(diameter * wrap + other_diameter * other_wrap) / 2


def belt_tensions(torque: Real, diameter: Real, friction: Real, least_wrap: Real) -> Pair:
    """Tight and slack tension at which the belt just carries `torque` on a pulley of `diameter`.

    Equation 17-7 without the centrifugal tension, which does not load the shaft. `least_wrap` is
    the smaller pulley's. For a V-belt, `friction` is the effective coefficient.
    """
    pull = 2000 * np.abs(torque) / diameter
    slack = pull / np.expm1(friction * np.radians(least_wrap))
    return slack + pull, slack


def shaft_load_components(tight: Real, slack: Real, wrap: Real) -> Pair:
    """The belt's pull on a pulley: towards the other pulley, and across to the tight side."""
    half = np.radians(wrap) / 2
    return (tight + slack) * np.sin(half), (tight - slack) * np.cos(half)


def shaft_load(tight: Real, slack: Real, wrap: Real) -> Real:
    """The size of the belt's pull, which is the same on both shafts."""
    return np.hypot(*shaft_load_components(tight, slack, wrap))
