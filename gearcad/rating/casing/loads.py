"""What the bearings carry: for their friction, and as forces on the casing."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from gearcad.mechanics.arrays import Pair, Real
from gearcad.mechanics.bearings.loads import induced_thrust, opposed_pair_thrusts
from gearcad.mechanics.casing.bolts import Array
from gearcad.model.casing import Casing
from gearcad.model.design import Drivetrain
from gearcad.model.flow import Flow
from gearcad.model.shafts import Shaft
from gearcad.rating.forces import ShaftLoads, running_and_idle, shaft_loads, supports_of

# By shaft, the (radial, axial) load in N on its left and its right bearing, in one load case.
BearingLoads: TypeAlias = Mapping[str, Sequence[tuple[float, float]]]


@dataclass(frozen=True)
class CasingForces:
    """What every bearing puts on the casing at peak torque.

    The shafts are in equilibrium, so these add up to all that the feet must hold: the torques at
    the shaft ends, the loads on them and the shafts' weight.
    """

    seats: tuple[tuple[str, int], ...]  # shaft and side
    in_plate: NDArray[np.bool_]
    points: Array  # (bearing, xyz), where each acts
    forces: Array  # (state, bearing, xyz) in N; a state is a load case in one sense of rotation


def bearing_loads(train: Drivetrain, flows: Sequence[Flow]) -> list[BearingLoads]:
    """Nominal loads for each flow, in the sense of rotation that loads the bearings more."""
    columns = [_bearing_forces(s, shaft_loads(train, s.name, flows)) for s in train.shafts.values()]
    sizes = np.abs(np.array(columns))  # shaft, side, radial or axial, sense, case
    senses = sizes.sum(axis=(0, 1, 2)).argmax(axis=0)
    return [
        dict(zip(train.shafts, sizes[..., sense, case].tolist(), strict=True))
        for case, sense in enumerate(senses)
    ]


def casing_forces(train: Drivetrain, casing: Casing, flows: Sequence[Flow]) -> CasingForces:
    factors = running_and_idle(train.graph.duty.peak_factor)
    seats, points, forces = [], [], []
    for shaft in train.shafts.values():
        pushes = _bearing_forces(shaft, shaft_loads(train, shaft.name, flows), *factors)
        for seat, x, (radial, axial) in zip(
            shaft.bearings, supports_of(shaft), pushes, strict=True
        ):
            seats.append((shaft.name, seat.side))
            points.append((x, *shaft.axis))
            forces.append([axial.ravel(), radial.real.ravel(), radial.imag.ravel()])
    plate = {(bore.shaft, bore.side) for bore in casing.bores if bore.in_plate}
    in_plate = np.array([seat in plate for seat in seats])
    return CasingForces(
        tuple(seats), in_plate, np.array(points), np.array(forces).transpose(2, 0, 1)
    )


def _bearing_forces(
    shaft: Shaft, loads: ShaftLoads, drive: Real = 1.0, outside: Real = 1.0
) -> tuple[Pair, Pair]:
    """On the casing, at the left and the right bearing: y + iz, and the force along +X."""
    left, right = shaft.bearings
    radial = [-reaction for reaction in loads.reactions(supports_of(shaft), drive, outside)]
    thrust = loads.net_thrust(drive, outside)
    if len(left.takes_thrust) == len(right.takes_thrust) == 1:
        first, second = (
            induced_thrust(np.abs(force), seat.bearing.y)
            if seat.bearing.kind in ("tapered", "angular")
            else 0.0
            for force, seat in zip(radial, shaft.bearings, strict=True)
        )
        way = left.takes_thrust[0]
        on_left = way * opposed_pair_thrusts((first, second), way * thrust)[0]
    else:
        on_left = thrust * bool(left.takes_thrust)
    return (radial[0], on_left), (radial[1], thrust - on_left)
