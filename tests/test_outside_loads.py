"""What sized gearboxes say that they permit and assume."""

import tomllib
from math import sqrt

import pytest
from pytest import approx

import gearcad
from gearcad.rating.rate import rate
from gearcad.spec.write import dump_spec
from tests.examples import changed, failures, rated, sized


def failures_with(name, shaft, **loads):
    """As a user would find them, by stating the load in design.toml."""
    stored = tomllib.loads(dump_spec(sized(name).spec))
    changes = {f"train.shafts.{shaft}.end.{key}": value for key, value in loads.items()}
    return failures(rate(gearcad.design(gearcad.load(changed(stored, changes)))).checks)


@pytest.mark.parametrize(("name", "shaft"), [("conveyor", "output"), ("conveyor", "input")])
def test_the_permitted_radial_load_passes_all_round_and_three_tenths_more_does_not(name, shaft):
    permitted, angles = rated(name).ends[shaft].permitted_radial, range(0, 360, 45)
    assert not any(failures_with(name, shaft, radial_load=permitted, load_angle=a) for a in angles)
    assert any(
        failures_with(name, shaft, radial_load=1.3 * permitted, load_angle=a) for a in angles
    )


@pytest.mark.parametrize(("name", "ways"), [("conveyor", (1, -1)), ("marine", (1,))])
def test_the_permitted_thrust_passes_and_three_tenths_more_does_not(name, ways):
    permitted = rated(name).ends["output"].permitted_thrust

    def fails(thrust):
        return failures_with(name, "output", thrust=thrust, thrust_either_way=False)

    assert not any(fails(way * permitted) for way in ways)
    assert any(fails(1.3 * way * permitted) for way in ways)


def test_each_kind_of_end_is_sized_for_its_own_allowance():
    for name, shaft, allowance in [
        ("conveyor", "output", 250),
        ("conveyor", "input", 125),
        ("marine", "input", 50),
    ]:
        torque = next(each.torque for each in rated(name).shafts if each.name == shaft)
        end = rated(name).ends[shaft]
        assert end.load.radial == approx(allowance * sqrt(torque))
        assert end.permitted_radial >= end.load.radial
    assert rated("marine").ends["output"].permitted_thrust >= 2000


def test_a_gearbox_that_fails_unloaded_permits_nothing():
    ends = rated("marine-as-drawn").ends.values()
    assert {(end.permitted_radial, end.permitted_thrust) for end in ends} == {(None, None)}


def test_defaults_are_told_from_what_the_user_stated():
    stated = {each.key: each.stated for each in rated("marine").assumptions}
    assert stated["duty.life"] and stated["duty.application_factor"] and stated["output.thrust"]
    assert not any(stated[key] for key in ("duty.peak_factor", "output.radial_load", "oil.ambient"))
    listed = {each["key"]: each for each in gearcad.check(sized("conveyor"))["assumptions"]}
    assert listed["duty.reversing"]["message"] == "either direction, not reversing under load"
    assert listed["duty.application_factor"]["value"] == 1.25


def test_a_small_gearbox_is_rated_with_its_cold_oil_and_gets_a_thin_one():
    spec = {"duty": {"power": 0.12, "input_speed": 2800, "ratio": 30}, "limits": {"efficiency": 85}}
    design = gearcad.design(gearcad.load(spec))
    box = rate(design).box
    assert box.oil_grade <= 220 and box.sump_temperature < 50
    thick = changed(tomllib.loads(dump_spec(design.spec)), {"oil.grade": 680})
    assert ("efficiency", "gearbox") in failures(rate(gearcad.design(gearcad.load(thick))).checks)
