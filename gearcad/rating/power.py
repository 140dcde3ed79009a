"""Speeds, powers and torques through the train, in each load case."""

import math
from collections.abc import Mapping

from gearcad.model.flow import Drag, Flow
from gearcad.model.topology import Graph, LoadCase


def power_flow(graph: Graph, ratios: Mapping[str, float], case: LoadCase, drag: Drag) -> Flow:
    """`ratios` are each shaft's signed speed over the first input's."""
    speeds = {shaft: ratio * case.speed for shaft, ratio in ratios.items()}
    wanted = case.output_power
    if case.output_torque is not None:
        wanted = case.output_torque * abs(speeds[graph.output]) * math.pi / 30_000
    if wanted is None:
        return _balance(graph, speeds, case, drag, case.powers)
    # The output is piecewise linear in the input with a slope just under 1, so this contracts.
    supplied = wanted
    for _ in range(50):
        flow = _balance(graph, speeds, case, drag, {**case.powers, graph.inputs[0]: supplied})
        short = wanted + flow.end_power[graph.output]
        if abs(short) <= 1e-12 * supplied:
            break
        supplied += short
    return flow


def _balance(
    graph: Graph,
    speeds: Mapping[str, float],
    case: LoadCase,
    drag: Drag,
    supplied: Mapping[str, float],
) -> Flow:
    """Passes each shaft's surplus towards the output, which takes what is left."""
    share_of_speed = case.speed / graph.duty.input_speed
    ends = dict(supplied)
    for name, shaft in graph.train.shafts.items():
        if shaft.role == "takeoff":
            ends[name] = -(shaft.power or 0.0) * share_of_speed
    surplus = {name: ends.get(name, 0.0) - drag.shaft_loss.get(name, 0.0) for name in speeds}
    if graph.spec.pump and graph.spec.pump.shaft:
        surplus[graph.spec.pump.shaft] -= drag.pump_power
    meshes = {}
    for link in reversed(graph.walk(graph.output)):
        efficiency, given = drag.mesh_efficiency.get(link.mesh, 1.0), surplus[link.far]
        received = given * efficiency if given > 0 else given / efficiency
        surplus[link.near] += received
        meshes[link.mesh] = (received, -given) if link.forward else (-given, received)
    ends[graph.output] = -surplus[graph.output]
    return Flow(case, drag, speeds, ends, meshes)
