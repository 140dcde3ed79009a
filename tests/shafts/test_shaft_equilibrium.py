"""Statics of sized gearboxes, under seeded load cases. Only rounding error is allowed."""

from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from pytest import approx

import gearcad
from gearcad.model.flow import Drag
from gearcad.rating.forces import shaft_loads, supports_of
from gearcad.rating.power import power_flow
from gearcad.rating.shafts.rate import rate_shaft
from tools.store_design import STORED

# Between them: several stages, a belt, a clutch, a pump, a wheel in two meshes and two inputs.
NAMES = ["conveyor", "belt-drive", "marine", "tug"]


@cache
def train_of(name):
    return gearcad.design(gearcad.load(STORED / f"{name}.toml")).train


def random_flows(train, lossless):
    graph, u = train.graph, np.random.default_rng(7).uniform
    ratios = train.speed_ratios
    flows = []
    for number in range(4):
        # Every other case has its last input idle, so that meshes run backwards.
        powers = {name: u(1, 50) for name in graph.inputs} | (
            {graph.inputs[-1]: 0.0} if number % 2 else {}
        )
        case = replace(graph.load_cases[0], powers=powers, output_power=None, output_torque=None)
        drag = Drag(
            {name: 1.0 if lossless else u(0.95, 1) for name in train.meshes},
            {name: u(0, 0.1) for name in train.shafts},
            {name: u(0, 0.3) for name, shaft in train.shafts.items() if shaft.stub_drive},
        )
        flows.append(power_flow(graph, ratios, case, drag))
    return flows


@pytest.mark.parametrize("name", NAMES)
def test_nothing_is_left_over_at_the_end_of_a_shaft(name):
    train = train_of(name)
    flows = random_flows(train, lossless=False)
    for shaft in train.shafts:
        response = rate_shaft(train, shaft, flows).response
        for inside in (response.shear, response.moment, response.torque, response.axial_force):
            assert inside()[..., -1] == approx(0, abs=1e-6)


@pytest.mark.parametrize("name", NAMES)
def test_the_casing_feels_only_what_comes_from_outside(name):
    """Tooth forces cancel in pairs, so bearings, ends, drag and weight must balance alone."""
    train = train_of(name)
    flows = random_flows(train, lossless=True)
    force, moment = np.zeros((2, len(train.graph.senses), len(flows), 3))
    for shaft_name, shaft in train.shafts.items():
        loads, supports = shaft_loads(train, shaft_name, flows), supports_of(shaft)
        outer = [i for i, point in enumerate(loads.names) if point not in train.gears]
        acting = [
            *zip(supports, loads.reactions(supports), strict=True),
            *((loads.x[i], loads.force[..., i]) for i in outer),
            (loads.outside_x, loads.outside_force),
            (loads.weight_x, -1j * loads.weight),
        ]
        vectors = [(x, (0, np.real(f), np.imag(f))) for x, f in acting]
        vectors.append((0, (loads.outside_thrust - loads.net_thrust(), 0, 0)))
        for x, parts in vectors:
            vector = np.stack(np.broadcast_arrays(*parts), axis=-1)
            force += vector
            moment += np.cross([x, *shaft.axis], vector) / 1000
        moment[..., 0] += loads.torque[..., outer].sum(axis=-1)
    assert force == approx(0, abs=1e-6)
    assert moment == approx(0, abs=1e-6)
