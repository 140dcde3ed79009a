"""Shafts against hand calculations. Closed forms are exact; the reports' figures hold to 1 %."""

from dataclasses import replace
from math import cos, hypot, pi, radians, sqrt, tan

import numpy as np
import pytest
from pytest import approx

from gearcad.accessories.pulley.belt import tension_belt
from gearcad.catalog.materials import materials
from gearcad.catalog.standard_parts import key_for, lock_nuts, shaft_rings, splines
from gearcad.errors import SpecError
from gearcad.layout.shafts.ends import end_feature
from gearcad.model.flow import Drag
from gearcad.model.shafts import (
    Carried,
    EndChoice,
    Groove,
    Keyway,
    OilWay,
    Segment,
    Splined,
    Threaded,
)
from gearcad.rating.forces import shaft_loads, supports_of
from gearcad.rating.shafts.keys import required_key_length, required_spline_length
from gearcad.rating.shafts.rate import rate_shaft
from gearcad.rating.shafts.strength import strengths_at
from tests.plain_train import (
    GEAR_X,
    OPPOSED,
    OVERHANG,
    SPAN,
    STEEL,
    flows_of,
    plain_train,
    with_shaft,
)

TORQUE = 15e3 / (2600 * pi / 30)
TANGENTIAL = TORQUE / 0.0315
FORCE = TANGENTIAL / cos(radians(20))
A, B = GEAR_X, SPAN - GEAR_X
EI = 200e3 * pi * 25**4 / 64
PULLEY = {"diameter": 150, "far_diameter": 150, "centre_distance": 400, "friction": 0.8}


def rated(train, name="out"):
    return rate_shaft(train, name, flows_of(train))


def check(rating, name, subject=""):
    return next(c for c in rating.checks if c.name == name and subject in c.subject)


def section(rating, kind):
    return next(s for s in rating.sections if s.kind == kind)


def test_tooth_forces_point_the_right_way():
    # Seen from its end on the left, a clockwise input turns right-handed about +X. Its teeth rise
    # on the side of the wheel (+Y), so the wheel pushes them down and away.
    train = plain_train(helix=15, duty={"rotation": "cw"})
    pinion, wheel = (shaft_loads(train, name, flows_of(train)) for name in ("in", "out"))
    tangential = TANGENTIAL * cos(radians(15))
    radial = tangential * tan(radians(20)) / cos(radians(15))
    assert pinion.force.sum() == approx(-radial - 1j * tangential)
    # A driving right-hand pinion screws itself along its axis of rotation.
    assert pinion.thrust.sum() == approx(tangential * tan(radians(15)))
    assert wheel.force.sum() == approx(-pinion.force.sum())
    assert wheel.thrust.sum() == approx(-pinion.thrust.sum())


def test_working_pressure_angle_sets_the_radial_force():
    train = plain_train()
    train = replace(train, meshes={"mesh": replace(train.meshes["mesh"], centre_distance=97)})
    # Whatever the centres, the force runs along the line of action, a base radius from the axis.
    assert abs(shaft_loads(train, "in", flows_of(train)).force[0].sum()) == approx(FORCE)


@pytest.mark.parametrize("seed", range(8))
def test_each_shaft_is_in_equilibrium(seed):
    u = np.random.default_rng(seed).uniform
    end = {"radial_load": u(0, 900), "load_angle": u(0, 360), "thrust": u(-900, 900)}
    end["pulley"] = PULLEY | {"far_diameter": u(80, 300), "angle": u(0, 360)}
    train = plain_train(helix=u(0, 30), angle=u(0, 360), end=end, shafts={"self_weight": True})
    train = with_shaft(train, "out", carried=(Carried(GEAR_X, u(1, 9)),))
    flows = flows_of(train, Drag({"mesh": 0.98}, {"in": 0.1, "out": 0.05}))
    for name, shaft in train.shafts.items():
        response = rate_shaft(train, name, flows).response
        for inside in (response.shear, response.moment, response.torque, response.axial_force):
            assert inside()[..., -1] == approx(0, abs=1e-6)
        # The bearings' loads come from statics alone, and must be the beam's too.
        statics = response.loads.reactions(supports_of(shaft))
        for by_beam, by_statics in zip(response.bending.reactions, statics, strict=True):
            assert by_beam[:2] + by_beam[2:].sum() == approx(by_statics[:, 0])


def test_stiffness_and_curves_of_a_plain_shaft():
    rating = rated(plain_train())
    assert (rating.speed, rating.torque) == approx((1300, 2 * TORQUE))
    assert check(rating, "shaft_deflection").value == approx(FORCE * (A * B) ** 2 / (3 * EI * SPAN))
    slope = FORCE * A * B * (SPAN + B) / (6 * EI * SPAN)
    assert check(rating, "shaft_slope", "left bearing").value == approx(1000 * slope)
    assert rating.curves.moment.max() == approx(FORCE * A * B / SPAN / 1000)
    assert rating.curves.torque[rating.curves.x < A].max() == approx(0, abs=1e-9)


def test_an_angular_bearing_bends_the_shaft_from_its_seat():
    rating = rated(plain_train(("7205 BECBP", "7205 BECBP"), OPPOSED))
    offset = 24 - 15 / 2
    for bearing, seat in zip(rating.bearings, (0, SPAN), strict=True):
        at_seat = rating.curves.moment[rating.curves.x == seat]
        assert sorted(at_seat) == approx([0, bearing.radial_load * offset / 1000], abs=1e-9)


def test_critical_speed_of_a_heavy_wheel():
    light = replace(STEEL, density=1e-6)
    train = with_shaft(plain_train(), "out", material=light, carried=(Carried(A, 900),))
    rating = rated(train)
    stiffness = 3 * EI * SPAN / (A * B) ** 2
    assert rating.critical_speed == approx(30 / pi * sqrt(1000 * stiffness / 900))
    assert not check(rating, "critical_speed").ok
    assert [(s.x, s.what) for s in rating.shortfalls if s.x is None] == [(None, "stiffness")]


def marine_groove(**pins):
    chart = {"K_t": 1.7, "K_ts": 1.38, "q": 0.97, "q_s": 0.97, "k_b": 0.879} | pins
    train = plain_train(duty={"reliability": 99.9}, oil={"temperature": 120}, safety={"shaft": 2})
    return with_shaft(
        train, "out", features=(Groove(A - 3, A + 3, 19, 3, None, (*chart.items(),)),)
    )


def test_the_marine_groove_is_short_of_two():
    rating = rated(marine_groove())
    groove = rating.critical_section
    assert (groove.kind, groove.endurance_limit) == ("groove", approx(296, rel=0.01))
    assert groove.fatigue_safety == approx(2 * (19 / 19.4) ** 3, rel=0.01)
    assert (A, "fatigue") in [(place.x, place.what) for place in rating.shortfalls]
    assert "Ø19.4" in check(rating, "shaft_fatigue").advice
    origins = {line.symbol: line.origin for line in rating.calculation.lines}
    assert (origins["K_t"], origins["k_b"], origins["k_a"]) == ("pinned", "pinned", "calculated")


def test_goodman_and_yield_with_load_factors():
    train = plain_train(
        shafts={"criterion": "goodman", "factors": {"S_e": 250}},
        duty={"application_factor": 1.5, "peak_factor": 3},
    )
    sigma = 32 * FORCE * A * B / SPAN / (pi * 25**3)
    mean = sqrt(3) * 16e3 * 2 * TORQUE / (pi * 25**3)
    rating = rated(train)
    assert check(rating, "shaft_fatigue").value == approx(1 / 1.5 / (sigma / 250 + mean / 1720))
    assert check(rating, "shaft_yield").value == approx(1590 / 3 / hypot(sigma, mean))


@pytest.mark.parametrize(
    ("pins", "message"),
    [({"Kt": 2}, "did you mean K_t"), ({"K_f": 0.5}, "at least 1"), ({"q": 2}, "from 0 to 1")],
)
def test_bad_pins_are_named(pins, message):
    with pytest.raises(SpecError, match=message):
        rated(marine_groove(**pins))


def test_more_power_never_raises_a_safety_factor():
    # The overhung load and the weight both oppose the mesh force at some place.
    figures = []
    for power in (0.1, 0.5, 1, 3, 6, 15, 40):
        end = {"radial_load": 900, "load_angle": 70}
        duty = {"power": power, "rotation": "cw"}
        rating = rated(plain_train(end=end, duty=duty, shafts={"self_weight": True}))
        figures.append(
            [s.fatigue_safety for s in rating.sections]
            + [s.yield_safety for s in rating.sections]
            + [value for b in rating.bearings for value in (b.life, b.static_safety)]
        )
    assert np.all(np.diff(figures, axis=0) <= 0)


def detailed(**changes):
    """An output shaft with one feature of every kind."""
    spline = next(s for s in splines() if s.designation == "6x18x22")
    segments = (
        Segment(-10, 20, 25, "journal", fillet=1),
        Segment(20, 60, 28, "seat", fillet=1),
        Segment(60, 183.5, 34, "body"),
        Segment(183.5, 199, 25, "journal", fillet=1),
        Segment(199, 210, 25, "thread"),
        Segment(210, 261, 22, "end", fillet=1.5),
    )
    features = (
        Groove(23, 24.6, 26.6, 0.15, shaft_rings()[28]),
        Keyway(28, 56, 28, key_for(28), "wheel", STEEL, **changes),
        OilWay(-10, 100, 4),
        Threaded(199, 210, lock_nuts()[25]),
        Splined(221, 261, spline, 30, "end"),
    )
    return with_shaft(plain_train(helix=10), "out", segments=segments, features=features)


def test_every_feature_is_rated_where_it_stands():
    rating = rated(detailed())
    shoulders = [s.notch for s in rating.sections if s.kind == "shoulder"]
    assert [(n.x, n.diameter, n.segment, n.bore) for n in shoulders] == [
        (20, 25, 0, 4),
        (60, 28, 1, 4),
        (183.5, 25, 3, 0),
        (210, 22, 5, 0),
    ]
    assert section(rating, "ring groove").fatigue_loading.torque == approx(0, abs=1e-9)
    assert section(rating, "spline").fatigue_loading.torsion_stress == approx(
        16e3 * 2 * TORQUE / (pi * 18**3)
    )
    thrust = TANGENTIAL * cos(radians(10)) * tan(radians(10))
    assert section(rating, "cross hole").fatigue_loading.axial_force == approx(thrust)
    assert section(rating, "thread").fatigue_loading.axial_force == approx(0, abs=1e-9)
    assert check(rating, "lock_nut_thrust").value == approx(2 * thrust)
    assert check(rating, "ring_thrust", "wheel").value == approx(2 * thrust)
    kinds = [c.kind for c in rating.calculations]
    assert kinds == ["shaft", "bearing", "bearing", "ring", "key", "lock_nut", "spline"]
    assert [c for calc in rating.calculations for c in calc.checks] == list(rating.checks)


@pytest.mark.parametrize(("count", "share"), [(1, 1), (2, 1.5)])
def test_key(count, share):
    rating, force = rated(detailed(count=count)), 4 * TORQUE / 0.014 / share
    crushing = check(rating, "key_crushing")
    assert (crushing.value, crushing.limit) == approx((force / (3 * 20), 490 / 1.5))
    assert check(rating, "key_shear").value == approx(force / (8 * 20))
    needed = required_key_length(4 * TORQUE, 28, key_for(28), STEEL, STEEL, 1.5, count)
    assert needed == approx(20 / crushing.reserve)


def test_spline():
    train = detailed()
    pressure = check(rated(train), "spline_pressure")
    assert pressure.value == approx(4 * TORQUE / 0.010 / (0.75 * 6 * 1.6 * 30))
    spline = train.shafts["out"].features[-1].spline
    needed = required_spline_length(4 * TORQUE, spline, STEEL, None, 1.5)
    assert needed == approx(30 / pressure.reserve)
    assert required_spline_length(4 * TORQUE, spline, STEEL, None, 1.5, True) == approx(2 * needed)


def test_a_belt_bends_the_overhang():
    rating = rated(plain_train(end={"pulley": PULLEY | {"far_speed": 1200}}))
    ratio = np.exp(0.8 * pi)
    pull = 2 * TORQUE / 0.075 * (ratio + 1) / (ratio - 1)
    assert next(line.value for line in rating.pull.lines if line.symbol == "F") == approx(pull)
    assert rating.curves.moment[rating.curves.x == SPAN] == approx(pull * OVERHANG / 1000)
    speed = check(rating, "far_speed")
    assert (speed.value, speed.ok) == (approx(100 / 12), False)
    assert rating.calculations[-1].kind == "belt"


def test_belt_pull_is_the_sum_of_its_two_runs():
    train = plain_train(end={"pulley": PULLEY | {"far_diameter": 450}})
    belt = tension_belt(train.shafts["out"].end.spec.pulley, TORQUE)
    lean = np.exp(1j * np.arcsin(300 / 800))
    # The lower run turns the pulley from +Y towards +Z, so under that torque it is the tight one.
    assert belt.pull(belt.torque) == approx(belt.tight / lean + belt.slack * lean)


def test_a_belt_still_pulls_when_the_teeth_that_oppose_it_do_not():
    # On the far bearing, an overhung pull along the tooth force takes load off.
    pulley = PULLEY | {"diameter": 100, "far_diameter": 100, "friction": 0.3}
    wheel = plain_train(duty={"rotation": "cw"})
    tooth = shaft_loads(wheel, "out", flows_of(wheel)).force.sum()
    pulley["angle"] = float(np.degrees(np.angle(tooth)))
    train = plain_train(duty={"rotation": "cw"}, end={"pulley": pulley})
    ratio = np.exp(0.3 * pi)
    alone = 2 * TORQUE / 0.05 * (ratio + 1) / (ratio - 1) * OVERHANG / SPAN
    left = rated(train).bearings[0]
    assert left.radial_load == approx(abs(alone - FORCE * B / SPAN))
    assert left.static_safety == approx(1000 * left.seat.bearing.static_rating_kn / (2 * alone))


@pytest.mark.parametrize(("driven", "idle"), [("propeller", 0), (None, -3000)])
def test_only_a_propeller_has_no_thrust_while_the_gearbox_idles(driven, idle):
    cases = [{"time": 50, "power": 15}, {"time": 50, "power": 0}]
    train = plain_train(end={"thrust": 3000}, load_cases=cases, duty={"driven": driven})
    loads = shaft_loads(train, "out", flows_of(train, Drag(shaft_loss={"in": 0.05})))
    assert loads.outside_thrust == approx([-3000, idle])


def test_a_stated_thrust_adds_to_that_of_the_gears_but_never_relieves_it():
    def held(thrust):
        train = plain_train(helix=20, duty={"rotation": "cw"}, end={"thrust": thrust})
        return rated(train).bearings[1].axial_load

    alone = held(0)
    assert alone > 500 and sorted((held(-500), held(500))) == approx([alone, alone + 500])


def test_a_peak_under_the_application_factor_is_warned_of():
    def warned(factor):
        warnings = rated(plain_train(duty={"application_factor": factor})).warnings
        return "low_peak_factor" in {notice.name for notice in warnings}

    assert warned(2.25)
    assert not warned(2)


@pytest.mark.parametrize(
    ("kind", "name"), [("keyed", "key_crushing"), ("splined", "spline_pressure")]
)
def test_a_pulley_is_rated_as_the_iron_that_it_is_made_of(kind, name):
    train = plain_train(end={"pulley": PULLEY, "kind": kind})
    end = train.shafts["out"].end
    spline = next(s for s in splines() if s.major == 25) if kind == "splined" else None
    feature = end_feature(
        "out", end, EndChoice(25, 40, 1, spline), train.graph.end_hub_material("out")
    )
    rating = rated(with_shaft(train, "out", features=(feature,)))
    # EN-GJS-500-7 yields at 320 MPa, and the key's C45 at 490.
    assert check(rating, name).limit == approx(320 / 1.5)


def test_thick_bars_are_weaker():
    assert strengths_at(materials()["42CrMo4"], 16) == (1100, 900)
    assert strengths_at(materials()["42CrMo4"], 160) == approx((1100 * 0.74, 900 * 0.66))
    with pytest.raises(SpecError, match="NBR"):
        strengths_at(materials()["NBR"], 20)
