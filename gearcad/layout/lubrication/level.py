"""How high the oil stands in a splash-lubricated gearbox."""

from collections.abc import Sequence

from gearcad.layout.proportions import Proportion
from gearcad.model.casing import Swept

LEAST_DIP = Proportion(1.5, least=10.0)  # × the lowest gear's tooth depth, so that it throws oil
DEEPEST_DIP = 0.5  # × its radius; any deeper, it only churns the oil


def oil_level(swept: Sequence[Swept]) -> float:
    """Z at which the most gears dip a tooth deep, with the lowest at most half a radius in."""
    gears = [item for item in swept if item.tooth_depth > 0]
    lowest = min(gears, key=lambda gear: gear.axis[1] - gear.radius)
    bottom = lowest.axis[1] - lowest.radius
    deepest = bottom + DEEPEST_DIP * lowest.radius
    least = min(bottom + LEAST_DIP.of(lowest.tooth_depth), deepest)
    dips = [gear.axis[1] - gear.radius + gear.tooth_depth for gear in gears]
    return max([least, *(level for level in dips if level <= deepest)])
