"""Gears rated on the shafts that were laid out for them."""

import math
import tomllib

import pytest

from gearcad.rating.gears.rate import rate_gears
from gearcad.rating.lubrication.losses import train_flows
from tests.examples import first_sound
from tests.plain_train import responses_of

SPEC = """
[duty]
power = 15
input_speed = 1000
output_speed = {output}
[arrangement]
stages = 1
"""


def train_for(output):
    return first_sound(tomllib.loads(SPEC.format(output=output))).train


@pytest.fixture(scope="module")
def reducer():
    return train_for(300)


def test_force_and_span_are_those_of_the_layout(reducer):
    flows = train_flows(reducer)
    (rating,) = rate_gears(reducer, flows, responses_of(reducer, flows))
    driver = reducer.gears[rating.gears[0]].gear
    speed = math.pi * driver.pitch_diameter * 1000 / 60_000
    power = -flows[0].mesh_power[rating.name][0]
    assert rating.tangential_force == pytest.approx(1000 * power / speed)
    left, right = reducer.shafts[driver.shaft].bearings
    assert rating.source.meshes[rating.name].support.span == pytest.approx(right.x - left.x)


def test_a_speed_increaser_is_rated_on_its_driven_pinion():
    train = train_for(2500)
    flows = train_flows(train)
    (rating,) = rate_gears(train, flows, responses_of(train, flows))
    pinion = train.gears[rating.gears[1]]
    lines = {line.symbol: line.value for line in rating.calculation.lines}
    assert lines["n_1"] == pytest.approx(2500, rel=0.02)
    left, right = train.shafts[pinion.gear.shaft].bearings
    support = rating.source.meshes[rating.name].support
    assert support.offset == pytest.approx(abs(pinion.x - (left.x + right.x) / 2))
