"""The forces in a mesh of spur or helical gears."""

import math

import numpy as np

from gearcad.mechanics.arrays import Real
from gearcad.mechanics.shafts.beam import thrust_couple
from gearcad.model.gears import Gear


def tooth_loads(
    gear: Gear, mate: Gear, centre_distance: float, towards: complex, torque: Real
) -> tuple[Real, Real, Real]:
    """Force, couple and thrust on a gear that its mate turns with `torque` about +X.

    They act at the working pitch point, which lies in the direction `towards` from its axis.
    """
    helix = math.radians(gear.helix_angle)
    transverse = math.atan(math.tan(math.radians(gear.pressure_angle)) / math.cos(helix))
    reference = (gear.pitch_diameter + mate.pitch_diameter) / 2
    working = math.acos(min(reference * math.cos(transverse) / centre_distance, 1.0))
    radius = centre_distance * gear.teeth / (gear.teeth + mate.teeth)
    outwards = towards / abs(towards)
    tangential = 1000 * torque / radius
    force = (1j * tangential - math.tan(working) * np.abs(tangential)) * outwards
    # The force is square to the tooth, and a right-hand tooth advances along +X as it winds on.
    lean = math.tan(helix) * (1 if gear.hand == "right" else -1)
    thrust = -2000 * lean / gear.pitch_diameter * torque
    return force, thrust_couple(thrust, radius * outwards), thrust
