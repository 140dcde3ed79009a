"""Three gearboxes from university design reports, as drawn and as gearcad sizes them.

The expected figures were recomputed from the reports' inputs, apart from this code.
They hold to 1 %.
"""

import pytest

import gearcad
from gearcad.layout.shafts.shape import tab_slot
from gearcad.model.shafts import Threaded
from gearcad.rating.rate import rate, verdict
from tests.examples import changed, failures, first_sound, rated, sized, tables


def near(value):
    return pytest.approx(value, rel=0.01)


def mesh_of(name, mesh):
    return next(each for each in rated(name).meshes if each.name == mesh)


def shaft_of(name, shaft):
    return next(each for each in rated(name).shafts if each.name == shaft)


def check_of(name, check, subject):
    return next(c for c in rated(name).checks if (c.name, c.subject) == (check, subject))


def warnings_of(name):
    return {(notice.name, notice.subject) for notice in rated(name).warnings}


def test_marine_as_drawn_figures():
    name = "marine-as-drawn"
    mesh, first = mesh_of(name, "main"), shaft_of(name, "input")
    assert (first.torque, shaft_of(name, "output").torque) == near((55.09, 110.18))
    assert [m.centre_distance for m in rated(name).meshes] == near([94.5, 84])
    assert mesh.tangential_force == near(1749)
    assert [mesh.factors[symbol] for symbol in ("K_v", "K_H", "Z_E")] == near([1.433, 1.168, 187])
    assert mesh.bending_stress == near((131.7, 115.3))
    assert mesh.contact_stress == near((830.6, 830.6))
    bending = [check_of(name, "bending", gear).value for gear in ("pinion", "wheel")]
    assert bending == near([307.4 / 131.7, 268.0 / 115.3])
    assert [check_of(name, "pitting", gear).value for gear in ("pinion", "wheel")] == near(
        [1.04, 0.9]
    )
    assert [bearing.radial_load for bearing in first.bearings] == near([414, 1447])


def test_marine_as_drawn_bearings_need_the_recomputed_ratings():
    ball, roller = shaft_of("marine-as-drawn", "input").bearings
    wanted = 1e9 / (60 * 2600)
    assert ball.dynamic_rating_kn * (wanted / ball.life) ** (1 / 3) == near(8.36)
    assert roller.dynamic_rating_kn * (wanted / roller.life) ** 0.3 == near(22.0)


def test_marine_as_drawn_fails_by_its_wheel_alone():
    name = "marine-as-drawn"
    assert failures(rated(name).checks) == [("pitting", "wheel")]
    assert "28 mm" in check_of(name, "pitting", "wheel").advice
    assert ("undercut", "pump_gear") in warnings_of(name)


def test_marine_as_drawn_with_the_calculated_geometry_factor():
    spec = changed(tables("marine-as-drawn"), {"train.meshes.main.factors.Z_I": None})
    assert rate(gearcad.design(gearcad.load(spec))).meshes[0].contact_stress == near((877.6, 877.6))


@pytest.mark.parametrize(
    ("mesh", "force", "speed", "dynamic", "geometry", "stress"),
    [
        ("electric", 19_894, 75.4, 1.236, 0.1040, 408),
        ("diesel", 49_736, 50.3, 1.202, 0.0865, 592),
        ("output", 106_103, 37.7, 1.181, 0.1121, 914),
    ],
)
def test_tug_as_drawn_meshes(mesh, force, speed, dynamic, geometry, stress):
    rating = mesh_of("tug-as-drawn", mesh)
    assert (rating.tangential_force, rating.pitch_line_speed) == near((force, speed))
    assert (rating.factors["K_v"], rating.factors["Z_I"]) == near((dynamic, geometry))
    assert rating.contact_stress == near((stress, stress))


def test_tug_as_drawn_loads_and_faults():
    name = "tug-as-drawn"
    loads = {s.name: [bearing.radial_load for bearing in s.bearings] for s in rated(name).shafts}
    assert loads["electric"] == near([5293, 15_878])
    assert loads["diesel"] == near([39_696, 13_232])
    assert loads["output"] == near([56_456, 56_456])
    assert mesh_of(name, "output").bending_stress[1] == near(183.6)
    pitting = check_of(name, "pitting", "output_pinion")
    assert not pitting.ok
    assert pitting.value**2 == near(0.995)
    assert {("pitch_line_speed", "electric"), ("pitch_line_speed", "diesel")} <= warnings_of(name)
    # 1050 million turns at 90 %, times a1 = 0.25, against 525.6 million under load in 20 years.
    assert shaft_of(name, "diesel").bearings[0].life == near(1050 * 0.25 / 525.6 * 175_200)


def test_tug_as_drawn_turns_in_twenty_years():
    flows = rated("tug-as-drawn").flows
    turns = [
        sum(6e-5 * flow.case.hours * abs(flow.speeds[shaft]) for flow in flows)
        for shaft in ("electric", "reduction", "output")
    ]
    assert turns == near([11_195, 4478, 1493])


def test_each_engine_of_the_tug_crosses_two_meshes():
    spec = changed(tables("tug-as-drawn"), {"losses.mesh_efficiency": "99 %"})
    assert rate(gearcad.design(gearcad.load(spec))).efficiency == pytest.approx(98.01)


def test_belt_drive_as_drawn():
    name = "belt-drive-as-drawn"
    mesh, output = mesh_of(name, "main"), shaft_of(name, "output")
    assert (mesh.pitch_line_speed, mesh.tangential_force) == near((1.477, 1354.5))
    assert (output.speed, output.torque) == near((402.9, 47.4))
    widths = [25 / check_of(name, "bending", gear).value for gear in ("pinion", "wheel")]
    assert widths == near([9.16, 6.64])
    assert ("undercut", "pinion") in warnings_of(name)
    # The two bearings share the tooth force, of 1354.5 N along and 493 N across.
    assert sum(b.radial_load for b in shaft_of(name, "input").bearings) == near(1441.4)


@pytest.mark.parametrize("name", ["marine", "tug", "belt-drive", "conveyor", "mixer"])
def test_sized_examples_pass(name):
    assert failures(rated(name).checks) == []


def test_mass_targets():
    assert rated("marine").mass.total <= 24
    assert rated("tug").mass.total <= 8000


@pytest.mark.xfail(strict=True, reason="its bearings ask for large gears: see docs/examples.md")
def test_the_tug_s_volume_target():
    assert rated("tug").size.volume <= 6


def test_marine_delivers_its_power_after_all_losses():
    (flow,) = rated("marine").flows
    assert -flow.end_power["output"] == pytest.approx(15)
    assert flow.end_power["input"] > 15.1
    categories = {part.category for part in sized("marine").parts.values()}
    assert {"clutch", "pump", "coupling"} <= categories


def test_no_design_meets_the_tug_owners_wish():
    spec = changed(tables("tug"), {"limits.mass": "450 kg", "limits.volume": "2 m³"})
    design = first_sound(spec)
    rating = rate(design)
    assert failures(rating.checks) == [("mass", "tug"), ("volume", "tug")]
    said = " ".join(verdict(design, rating.checks))
    assert "No design" in said
    assert f"lightest found has {rating.mass.total:.5g} kg" in said


def test_a_tab_washer_s_slot_runs_through_a_shoulder_beyond_a_thinner_step():
    shaft = sized("marine-as-drawn").shafts["output"]
    thread = max((f for f in shaft.features if isinstance(f, Threaded)), key=lambda f: f.x0)
    slot = tab_slot(shaft, thread)
    passed = [s for s in shaft.segments if s.x1 <= thread.x0 and s.diameter > 2 * slot.floor]
    assert passed and all(slot.x0 <= step.x0 for step in passed)
