"""How a pinion's shaft supports it, which sets how evenly its face is loaded."""

import math

from gearcad.model.gears import GearSeat
from gearcad.model.mesh_duty import Support
from gearcad.model.shafts import Shaft
from gearcad.model.stage import Geartrain


def equivalent_diameter(shaft: Shaft, x: float) -> float:
    """Of the plain shaft that deflects as much as this one under a load at x, between bearings."""
    left, right = (seat.x for seat in shaft.bearings)
    span = right - left
    share = min(max((x - left) / span, 0.01), 0.99)

    def energy(position: float) -> float:
        """The share of ∫ M² dx that lies left of a position."""
        t = min(max((position - left) / span, 0.0), 1.0)
        return t**3 / share**2 if t <= share else 1 - (1 - t) ** 3 / (1 - share) ** 2

    flexibility = sum((energy(s.x1) - energy(s.x0)) / s.diameter**4 for s in shaft.segments)
    return math.pow(flexibility, -0.25)


def pinion_support(train: Geartrain, pinion: GearSeat) -> Support:
    shaft = train.shafts[pinion.gear.shaft]
    left, right = (seat.x for seat in shaft.bearings)
    offset = pinion.x - (left + right) / 2
    ports = [s.x for s in train.gears.values() if s.gear.shaft == shaft.name and s is not pinion]
    ports += [shaft.end.x] if shaft.end else []
    ports += [shaft.stub_drive.x] if shaft.stub_drive else []
    return Support(
        span=right - left,
        offset=abs(offset),
        shaft_diameter=equivalent_diameter(shaft, pinion.x),
        # Bending may be set against twist only if all the torque passes on the other side.
        towards_torque=not ports or any((x - pinion.x) * offset > 0 for x in ports),
        integral=pinion.mounting == "integral",
    )
