"""The loads on a shaft, for each sense of rotation and load case.

A force across the shaft is one complex number, y + iz. Arrays run (sense, case, point).
"""

import cmath
import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from gearcad.accessories.pulley.belt import Belt, tension_belt
from gearcad.catalog.bearings import Bearing
from gearcad.mechanics.arrays import Pair, Real
from gearcad.mechanics.shafts.beam import GRAVITY, thrust_couple
from gearcad.model.design import Drivetrain
from gearcad.model.flow import Flow
from gearcad.model.gears import Gear
from gearcad.model.shafts import Shaft, Splined


@dataclass(frozen=True)
class ShaftLoads:
    """Nominal loads, in three groups: those the power drives, those from outside, and weight."""

    senses: tuple[int, ...]
    speeds: Real  # by case, rpm, a magnitude
    hours: Real  # by case
    # The points at which driven loads act. A gear has one for its teeth and one for its torque.
    names: tuple[str, ...]  # a gear's name, "end", "pump" or "drag"
    x: Real
    force: Real  # N
    couple: Real  # N·m, as mechanics.beam takes it
    thrust: Real  # N along +X
    torque: Real  # N·m about +X
    outside_x: float
    outside_force: complex  # the end's radial load, and the pull of its belt at rest
    outside_thrust: Real  # by case, N along +X
    weight: float  # N, of the shaft and all it carries; 0 where it is not counted
    weight_x: float
    belt: Belt | None

    def torque_of(self, name: str) -> Real:
        """The torque that enters by a gear, the end or the pump, by sense and case."""
        return self.torque[..., [n == name for n in self.names]].sum(axis=-1)

    def thrust_of(self, name: str) -> Real:
        """The same for the axial force of a gear."""
        return self.thrust[..., [n == name for n in self.names]].sum(axis=-1)

    def reactions(self, supports: Pair, drive: Real = 1.0, outside: Real = 1.0) -> Pair:
        """The forces on the shaft at two supports, with the first two groups scaled as given."""
        steady, weight = outside * self.outside_force, -1j * self.weight
        force = drive * self.force.sum(axis=-1) + steady + weight
        moment = drive * (self.force @ self.x - 1000 * self.couple.sum(axis=-1))
        moment = moment + steady * self.outside_x + weight * self.weight_x
        right = (force * supports[0] - moment) / (supports[1] - supports[0])
        return -force - right, right

    def net_thrust(self, drive: Real = 1.0, outside: Real = 1.0) -> Real:
        """The force along +X that the bearings must hold."""
        return drive * self.thrust.sum(axis=-1) + outside * self.outside_thrust


def support_offset(bearing: Bearing) -> float:
    """How far inboard of its middle a bearing acts: an opposed pair stands face to face."""
    if bearing.kind in ("tapered", "angular") and bearing.pressure_centre:
        return bearing.pressure_centre - bearing.width / 2
    return 0.0


def supports_of(shaft: Shaft) -> tuple[float, float]:
    """Where the left and the right bearing act."""
    left, right = (seat.x - seat.side * support_offset(seat.bearing) for seat in shaft.bearings)
    return left, right


def shaft_loads(train: Drivetrain, shaft_name: str, flows: Sequence[Flow]) -> ShaftLoads:
    """Every load on a shaft but its bearings' reactions."""
    shaft, senses = train.shafts[shaft_name], train.graph.senses
    speeds = np.array([flow.speeds[shaft_name] for flow in flows])
    # A power into the shaft is a torque in the direction in which it turns.
    torque_per_kw = 30_000 / math.pi / np.multiply.outer(senses, speeds)
    # name, x, force, couple, thrust, torque
    points: list[tuple[str, float, Real, Real, Real, Real]] = []

    for mesh in train.meshes.values():
        for role, (name, mate) in enumerate(
            ((mesh.driver, mesh.driven), (mesh.driven, mesh.driver))
        ):
            seat, other = train.gears[name], train.gears[mate].gear
            if seat.gear.shaft != shaft_name:
                continue
            torque = torque_per_kw * [flow.mesh_power[mesh.name][role] for flow in flows]
            towards = complex(*train.shafts[other.shaft].axis) - complex(*shaft.axis)
            loads = tooth_loads(seat.gear, other, mesh.centre_distance, towards, torque)
            points.append((name, seat.x, *loads, 0))
            points.append((name, _torque_x(shaft, name, seat.x), 0, 0, 0, torque))

    belt, outside_x, outside_force, outside_thrust = None, shaft.bearings[0].x, 0j, 0 * speeds
    if end := shaft.end:
        torque = torque_per_kw * [flow.end_power.get(shaft_name, 0.0) for flow in flows]
        belt = tension_belt(end.spec.pulley, torque) if end.spec.pulley else None
        # A belt stays tight when the power goes, so only the change in its pull is driven.
        at_rest = complex(belt.pull(0.0)) if belt else 0j
        points.append(("end", end.x, belt.pull(torque) - at_rest if belt else 0, 0, 0, torque))
        outside_x = end.x
        outside_force = at_rest + cmath.rect(
            end.spec.radial_load, math.radians(end.spec.load_angle)
        )
        # Not Flow.power_in: with every input idle, that is the drag, which the output supplies.
        fed = [any(f.end_power.get(name, 0.0) > 0 for name in train.graph.inputs) for f in flows]
        outside_thrust = -end.side * end.spec.thrust * np.array(fed)
    if shaft.pump_x is not None:
        torque = torque_per_kw * [-flow.drag.pump_power for flow in flows]
        points.append(("pump", shaft.pump_x, 0, 0, 0, torque))
    drag = torque_per_kw * [-flow.drag.shaft_loss.get(shaft_name, 0.0) / 2 for flow in flows]
    points += [("drag", bearing.x, 0, 0, 0, drag) for bearing in shaft.bearings]

    table = np.zeros((4, len(senses), len(flows), len(points)), dtype=complex)
    for column, point in enumerate(points):
        for row, load in enumerate(point[2:]):
            table[row, ..., column] = load
    mass, weight_x = mass_and_centre(shaft)
    return ShaftLoads(
        senses=senses,
        speeds=np.abs(speeds),
        hours=np.array([flow.case.hours for flow in flows]),
        names=tuple(point[0] for point in points),
        x=np.array([point[1] for point in points]),
        force=table[0],
        couple=table[1],
        thrust=table[2].real,
        torque=table[3].real,
        outside_x=outside_x,
        outside_force=outside_force,
        outside_thrust=outside_thrust,
        weight=GRAVITY * mass if train.spec.shafts.self_weight else 0.0,
        weight_x=weight_x,
        belt=belt,
    )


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


def _torque_x(shaft: Shaft, gear: str, gear_x: float) -> float:
    """A gear behind a clutch passes its torque to the shaft at the clutch's splines."""
    for feature in shaft.features:
        if isinstance(feature, Splined) and feature.drives == gear:
            return (feature.x0 + feature.x1) / 2
    return gear_x


def mass_and_centre(shaft: Shaft) -> tuple[float, float]:
    """The mass of a shaft's plain steps and of all that it carries, and where its centre lies."""
    per_volume = shaft.material.density * 1e-9 * math.pi / 4
    lumps = [(item.mass, item.x) for item in shaft.carried]
    lumps += [
        (per_volume * s.diameter**2 * (s.x1 - s.x0), (s.x0 + s.x1) / 2) for s in shaft.segments
    ]
    total = sum(mass for mass, _ in lumps)
    return total, sum(mass * x for mass, x in lumps) / total


def running_and_idle(factor: float) -> tuple[Real, float]:
    """`drive` and `outside` for two states, on a new first axis: loaded `factor` times, and idle.

    A mesh force may oppose the weight, a belt or an overhung load. Rating the worse of the two
    states means that such relief is never counted on.
    """
    return np.array([factor, 0.0])[:, None, None], factor
