"""What a torque that reverses does to bearings, shafts, keys, couplings and screws."""

from dataclasses import replace
from functools import cache
from math import pi, sqrt

import pytest
from pytest import approx

from gearcad.mechanics.shafts.hub_joints import reversal_factor
from gearcad.model.shafts import StubDrive
from gearcad.rating.casing.joints import rate_joints
from gearcad.rating.rate import rate
from gearcad.rating.shafts.rate import rate_shaft
from gearcad.sizing.shafts.connections import size_end
from tests import examples
from tests.plain_train import STEEL, flows_of, plain_train, with_shaft
from tests.shafts.test_shaft_rating import check, detailed

F_W = 2 * 1e7**-0.1
REVERSING = {"reversing": True}


def rated(train, name="out"):
    return rate_shaft(train, name, flows_of(train))


def reversed_(train, **duty):
    return replace(train, graph=plain_train(duty=REVERSING | duty).graph)


def test_din_6892s_factor():
    assert reversal_factor(1e4) == approx(0.7962, abs=5e-5)
    assert reversal_factor(100) == 1


def test_both_flanks_are_loaded_whichever_way_it_turns():
    def lives(**duty):
        return [bearing.life for bearing in rated(plain_train(helix=20, duty=duty)).bearings]

    assert lives(rotation="cw") != approx(lives(rotation="both"))
    for way in ("cw", "ccw"):
        assert lives(rotation=way, reversing=True) == approx(lives(rotation="both"))
        graphs = [plain_train(duty={"rotation": way, "reversing": r}).graph for r in (False, True)]
        assert graphs[0].senses[0] == graphs[1].senses[0]


@pytest.mark.parametrize("name", ["key_shear", "key_crushing", "spline_pressure", "spline_shear"])
def test_keys_and_splines_are_rated_for_the_worse_of_peak_and_reversals(name):
    def stress(train):
        return check(rated(train), name).value

    nominal = stress(detailed()) / 2
    assert stress(reversed_(detailed(), application_factor=1.5)) == approx(nominal * 1.5 / F_W)
    assert stress(reversed_(detailed(), peak_factor=3)) == approx(nominal * 3)


def test_what_a_stub_drives_does_not_reverse():
    train = with_shaft(detailed(), "out", stub_drive=StubDrive("wheel", 0.0))
    steady = check(rated(train), "key_shear").value
    assert check(rated(reversed_(train)), "key_shear").value == approx(steady)


def test_the_torque_alternates_in_fatigue():
    section = rated(plain_train(duty=REVERSING)).critical_section
    loading = section.fatigue_loading
    swing = sqrt(loading.bending_stress**2 + 3 * loading.torsion_stress**2)
    assert loading.torsion_stress == approx(16e3 * 15e3 / (1300 * pi / 30) / (pi * 25**3))
    assert (section.alternating_stress, section.mean_stress) == approx((swing, 0))
    assert section.fatigue_safety == approx(section.endurance_limit / swing)


def test_an_end_is_sized_as_for_the_torque_that_it_is_rated_for():
    def end(torque, **duty):
        return size_end(plain_train(duty=duty).graph, "out", torque, STEEL, 0, 300)

    hammered = end(500, reversing=True, application_factor=2)
    assert hammered == end(500 * 2 / F_W / 2)
    assert hammered.diameter > end(500).diameter


@cache
def rocking():
    duty = {"power": 4, "input_speed": 960, "ratio": 3, "application_factor": 1.75}
    spec = {"duty": duty | REVERSING | {"rotation": "cw"}, "output": {"kind": "splined"}}
    return rate(examples.first_sound(spec))


def test_a_reversing_duty_is_sized_for():
    rating = rocking()
    assert examples.failures(rating.checks) == []
    assert {c.limit for c in rating.checks if c.name == "bolt_slip"} == {1.3 * (1.8 / 1.2)}
    (coupling,) = (each for each in rating.others if each.kind == "coupling")
    shown = {line.symbol: line.value for line in coupling.lines}
    assert shown["F"] == approx(2000 * shown["T"] * 1.75 / F_W / (shown["n"] * shown["D"]))


def test_screws_are_rated_for_fatigue_only_where_the_torque_reverses():
    feet = next(j for j in rate_joints(rocking().design, rocking().flows) if j.kind == "foot")
    d, pitch = feet.joint.fastener.diameter, feet.joint.fastener.pitch
    amplitude = 0.3 * feet.tension * 1.75 / 2 / (pi / 4 * (d - 0.9382 * pitch) ** 2)
    (fatigue,) = (each for each in feet.checks if each.name == "bolt_fatigue")
    assert fatigue.value == approx(0.85 * (150 / d + 45) / amplitude, rel=1e-4)
    assert not replace(feet, swing=feet.swing * fatigue.value).checks[-1].ok
    assert "bolt_fatigue" not in {each.name for each in examples.rated("conveyor").checks}
