from math import exp, inf, pi, sqrt

import numpy as np
import pytest
from pytest import approx

from gearcad.errors import SpecError
from gearcad.mechanics.shafts import fatigue, hub_joints, notches

CRITERIA = [fatigue.goodman, fatigue.gerber, fatigue.asme_elliptic, fatigue.soderberg]


@pytest.mark.parametrize("criterion", CRITERIA)
def test_each_criterion_meets_its_axes(criterion):
    assert criterion(100.0, 0.0, 250, 900) == approx(2.5)
    assert criterion(0.0, 300.0, 250, 900) == approx(3)
    assert criterion(0.0, 0.0, 250, 900) == inf


@pytest.mark.parametrize("criterion", CRITERIA)
def test_the_diameter_found_has_the_safety_asked_for(criterion):
    d = fatigue.diameter_for_safety(1.8, 200, 350, 220, 700, (2, 1.6), criterion)
    stresses = fatigue.rotating_shaft_stresses(d, 200, 350, (2, 1.6))
    assert criterion(*stresses, 220, 700) == approx(1.8)


def test_hollow_section():
    assert fatigue.bending_stress(400, 40, 20) == approx(400e3 * 20 / (pi * (40**4 - 20**4) / 64))
    assert fatigue.axial_stress(1000, 40, 20) == approx(1000 / (300 * pi))


def test_reliability_factors_of_shigley_table_6_5():
    table = {0.5: 1, 0.9: 0.897, 0.95: 0.868, 0.9999: 0.702, 0.99999: 0.659}
    assert [fatigue.reliability_factor(r) for r in table] == approx(list(table.values()), abs=5e-4)


def test_size_factor_falls_without_a_step():
    factors = fatigue.size_factor(np.arange(8.0, 300))
    assert np.all(np.diff(factors) < 0)
    assert fatigue.size_factor(51.001) == approx(fatigue.size_factor(51), rel=2e-3)


def test_bad_input_is_named():
    with pytest.raises(SpecError, match="polished"):
        fatigue.surface_factor(600, "polished")
    with pytest.raises(SpecError, match="reliability"):
        fatigue.reliability_factor(1.0)


def test_fits_agree_with_chart_readings():
    # Shigley's example 7-1 and table 7-1, and the marine report's groove. A chart is read to 5 %.
    assert notches.shoulder_concentration(1.1, 1.65, 0.11)[:2] == approx((1.68, 1.42), rel=0.05)
    assert notches.u_groove_concentration(19, 25, 3)[:2] == approx((1.7, 1.38), rel=0.05)
    assert notches.keyway_concentration(50, 1)[:2] == approx((2.14, 3.0), rel=0.05)
    assert notches.notch_sensitivity(2.794, 724) == approx((0.85, 0.88), rel=0.05)


def test_limits_known_from_elasticity():
    # Kirsch's small hole, and a small half-round groove (3.07 in tension, 2 in shear).
    assert notches.cross_hole_concentration(1e6, 1) == approx((3, 2, 3), rel=0.02)
    assert notches.u_groove_concentration(1e6, 1e6 + 2, 1) == approx((3.07, 2, 3.07), rel=0.1)


@pytest.mark.parametrize("fit", [notches.shoulder_concentration, notches.u_groove_concentration])
def test_a_larger_radius_always_helps(fit):
    for factors in fit(40, 50, np.linspace(0.15, 10, 50)):
        assert np.all(np.diff(factors) < 0) and np.all(factors > 1)


def test_a_very_strong_steel_is_fully_notch_sensitive():
    assert notches.notch_sensitivity(1, 2000) == (1, 1)


def test_tested_notches_at_their_test_diameters():
    grain = 10 ** -(0.514 + 0.76)
    groove = notches.ring_groove_notch_factors(30, 32, 1.6, 0.1, 500)
    assert groove.bending == approx(0.9 * (1.14 + 1.08 / sqrt(0.1 + 2.9 * grain)))
    assert notches.spline_notch_factors(29, 1000).torsion == approx(exp(0.42))
    assert notches.spline_notch_factors(90, 1000).torsion > exp(0.42)


def test_thread():
    assert notches.thread_root_diameter(10, 1.5) == approx(8.160, abs=5e-4)  # ISO 724
    assert notches.thread_notch_factors(np.array([500, 800])).bending.tolist() == [2.8, 3.8]


def test_spline_stresses_add_up_to_the_torque():
    pressure = hub_joints.spline_pressure(300, 6, 26, 32, 40, chamfer=0.4)
    assert pressure * 0.75 * 6 * 2.2 * 40 * 14.5 == approx(300e3)
    assert hub_joints.spline_shear_stress(300, 6, 26, 6, 40, 1) * 6 * 6 * 40 * 13 == approx(300e3)
