"""The clutch's and the pump's checks, in a whole gearbox."""

import math
from dataclasses import replace

import pytest

from gearcad.accessories.clutch.layout import lay_out_clutch
from gearcad.accessories.clutch.sizing import size_clutch
from gearcad.accessories.clutch.task import ClutchDuty
from gearcad.accessories.pump.layout import lay_out_pump
from gearcad.accessories.pump.sizing import size_pump
from gearcad.errors import SpecError
from gearcad.rating.lubrication.losses import train_flows
from gearcad.rating.service import service_of
from gearcad.sizing.search import design
from gearcad.spec.load import parse_spec
from tests.examples import accessory, first_sound


@pytest.fixture(scope="module")
def train():
    duty = {"power": 11, "input_speed": 2200, "ratio": 2.5, "rotation": "cw"}
    return first_sound({"duty": duty, "clutch": {}, "pump": {"speed": 3000}}).train


@pytest.fixture(scope="module")
def pinned(train):
    """Fully sized [clutch] and [pump] tables."""
    clutch, flow = accessory(train, "clutch").layout, train_flows(train)[0]
    shaft = clutch.gear.shaft
    torque = flow.torque(shaft, 11)
    duty = ClutchDuty(clutch.gear, torque, 1.25, flow.speeds[shaft], clutch.thread_diameter, 1e3)
    return (
        size_clutch(train.spec, duty),
        size_pump(train.spec, accessory(train, "pump").layout.speed, clutch.release_pressure),
    )


def with_accessory(train, name, **changes):
    changed = (replace(a, **changes) if a.name == name else a for a in train.accessories)
    return replace(train, accessories=tuple(changed))


def with_pump(train, table):
    old = accessory(train, "pump")
    pump = lay_out_pump(train.spec, table, old.shaft, old.layout.speed)
    return with_accessory(train, "pump", table=table, layout=pump)


def rated(train, name):
    return accessory(train, name).rate(service_of(train, train_flows(train)))


def failures(train):
    checks = (*rated(train, "clutch").checks, *rated(train, "pump").checks)
    return {check.name for check in checks if not check.ok}


def pump_power(train, input_speed):
    pump = accessory(train, "pump")
    return pump.power(input_speed, abs(train.speed_ratios[pump.shaft]))


def test_the_sized_accessories_pass_without_a_warning(train):
    assert failures(train) == set()
    assert rated(train, "clutch").warnings == rated(train, "pump").warnings == ()


@pytest.mark.parametrize(
    ("change", "check"),
    [
        ({"friction": 0.08}, "clutch_torque"),
        ({"cone_width": 10.0}, "clutch_lining_pressure"),
        ({"cone_angle": 8.0}, "clutch_self_locking"),
        ({"sliding_speed": 2.0}, "clutch_sliding_speed"),
        ({"spring_height": 5.0, "spring_thickness": 3.5}, "clutch_spring_stress"),
        ({"springs": 1}, "clutch_spring_travel"),
        ({"release_pressure": 0.3}, "clutch_release_pressure"),
        ({"spring_thickness": 4.5}, "clutch_bearing_thrust"),
        ({"spring_thickness": 7.0}, "clutch_bearing_static"),
        ({"spring_thickness": 9.0}, "clutch_nut"),
        ({"supply_pressure": 0.1}, "clutch_plate"),
    ],
)
def test_each_fault_of_a_clutch_fails_its_check(train, pinned, change, check):
    table, old = pinned[0].model_copy(update=change), accessory(train, "clutch").layout
    clutch = lay_out_clutch(train.spec, table, old.gear, old.direction, old.thread_diameter)
    assert check in failures(with_accessory(train, "clutch", table=table, layout=clutch))


def test_a_wheel_too_small_for_its_bearings_fails(train):
    clutch = accessory(train, "clutch").layout
    small = replace(clutch.gear, teeth=clutch.gear.teeth // 2)
    small = replace(small, tip_diameter=small.pitch_diameter + 2 * small.module)
    assert "clutch_wheel_rim" in failures(
        with_accessory(train, "clutch", layout=replace(clutch, gear=small))
    )


@pytest.mark.parametrize(
    ("change", "check"),
    [
        ({"flow": 9.0}, "pump_flow"),
        ({"pressure": 0.2}, "clutch_oil_supply"),
        ({"pressure": 6.0}, "pump_bearing_pressure"),
        ({"pressure": 6.0}, "pump_shaft_fatigue"),
        ({"pressure": 12.0}, "pump_valve_spring"),
        ({"valve_seat": 1.5}, "pump_valve_lift"),
    ],
)
def test_each_fault_of_a_pump_fails_its_check(train, pinned, change, check):
    assert check in failures(with_pump(train, pinned[1].model_copy(update=change)))


def test_the_pump_takes_its_hydraulic_power_over_both_efficiencies(train):
    pump = accessory(train, "pump").layout
    hydraulic = pump.pressure(pump.speed) * pump.flow(pump.speed) / 60
    assert pump_power(train, 2200) == pytest.approx(hydraulic / 0.85 / 0.8, rel=1e-3)


def test_a_pinned_pump_power_goes_by_speed(train, pinned):
    fixed = with_pump(train, pinned[1].model_copy(update={"power": 0.4}))
    assert pump_power(fixed, 1100) == pytest.approx(0.2)


def test_released_the_wheel_carries_only_the_pump(train):
    flows = train_flows(train)
    lines = {line.symbol: line.value for line in rated(train, "clutch").lines}
    pump_torque = flows[0].drag.accessory_power["pump"] * 30_000 / (math.pi * lines["n"])
    # It enters by one mesh and leaves by the other, with the pump shaft's own losses on top.
    assert 2 * pump_torque < lines["T_i"] < 2.6 * pump_torque


def test_a_pump_behind_the_clutch_cannot_hold_it_released(train):
    claim = replace(accessory(train, "pump").claim, shaft=accessory(train, "clutch").shaft)
    service = service_of(with_accessory(train, "pump", claim=claim), train_flows(train))
    (check,) = (each for each in accessory(train, "clutch").rate(service).checks if not each.ok)
    assert check.name == "clutch_oil_supply" and "stops as the clutch releases" in check.advice


def test_a_pump_cannot_take_the_end_through_which_the_clutch_is_fed():
    duty = {"power": 11, "input_speed": 2200, "ratio": 2.5}
    with pytest.raises(SpecError, match="clutch and the pump both need the non-drive end"):
        design(parse_spec({"duty": duty, "clutch": {}, "pump": {"shaft": "output"}}))
