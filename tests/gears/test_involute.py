"""Gear geometry and tooth sizes against closed forms."""

import math

import numpy as np
import pytest

from gearcad.mechanics.gears import involute as inv
from gearcad.mechanics.gears import tooth_size
from gearcad.mechanics.gears.geometry import gear_geometry, pair_geometry
from gearcad.mechanics.gears.iso1328 import flank_tolerances, round_tolerance

ALPHA = math.radians(20)


def test_inverse_involute_undoes_involute():
    angles = np.linspace(1, 75, 149)
    assert inv.inverse_involute(inv.involute(angles)) == pytest.approx(angles, abs=1e-8)


def test_shift_sum_undoes_centre_distance():
    shifts = np.linspace(-0.6, 2, 14)
    distance = inv.centre_distance(2.5, 71, shifts, 20, 17)
    assert inv.shift_sum(2.5, 71, distance, 20, 17) == pytest.approx(shifts, abs=1e-9)


def test_impossible_pairs_are_nan_and_leave_the_others_alone():
    distance = inv.centre_distance(2, 40, np.array([-5.0, 0.0]))
    assert np.isnan(distance[0])
    assert distance[1] == pytest.approx(40)
    assert np.isnan(inv.shift_sum(2, 40, 30.0))


def test_shortened_tips_keep_the_racks_clearance():
    pair = pair_geometry(4, (13, 31), 30, 20, 12, (0.55, 0.4))
    assert pair.tip_clearances == pytest.approx((1.0, 1.0))
    assert pair.normal_backlash == pytest.approx(0, abs=1e-9)


def test_backlash_is_the_thinning_along_the_normal():
    pair = pair_geometry(4, (13, 31), 30, 20, 25, (0.3, 0.1), thinning=(0.1, 0.05))
    assert pair.normal_backlash == pytest.approx(0.15 * math.cos(ALPHA))


def test_contact_ratio_of_two_racks():
    pair = pair_geometry(1, (10**6, 10**6), 10)
    assert pair.contact_ratio == pytest.approx(4 / (math.pi * math.sin(2 * ALPHA)), rel=1e-4)
    tip = math.pi / 2 - 2 * math.tan(ALPHA)
    assert pair.pinion.tip_thickness == pytest.approx(tip, rel=1e-4)


def test_undercut_begins_at_two_over_sine_squared():
    assert inv.least_profile_shift(2 / math.sin(ALPHA) ** 2) == pytest.approx(0, abs=1e-4)
    assert list(gear_geometry(3, np.array([14, 17, 18])).undercut) == [True, True, False]


def test_full_tip_radius_of_the_hob():
    # ISO 53's profile A allows 0.472; at 25° the usual 0.38 no longer fits.
    assert inv.largest_root_radius() == pytest.approx(0.472, abs=5e-4)
    radius, alpha = inv.default_root_radius(25), math.radians(25)
    half_width_at_centre = math.pi / 4 - (1.25 - radius) * math.tan(alpha)
    assert half_width_at_centre * math.cos(alpha) == pytest.approx(radius)


@pytest.mark.parametrize(("teeth", "helix"), [(8, 0), (12, 0), (8, 25)])
def test_undercut_form_diameter_is_where_a_sharp_hobs_corner_crosses_the_involute(teeth, helix):
    gear = gear_geometry(1, teeth, 20, helix, root_radius=0)
    radius, r = gear.form_diameter / 2, gear.reference_diameter / 2
    corner = (math.pi / 4 - 1.25 * math.tan(ALPHA)) / math.cos(math.radians(helix))
    along = math.sqrt(radius**2 - (r - 1.25) ** 2)
    corner_angle = math.atan2(along, r - 1.25) - (along - corner) / r
    pressure = math.degrees(math.acos(gear.base_diameter / gear.form_diameter))
    gap = math.pi / (2 * teeth) - inv.involute(gear.transverse_pressure_angle)
    assert radius > gear.base_diameter / 2
    assert corner_angle == pytest.approx(gap + inv.involute(pressure), abs=1e-6)


def test_arrays_give_what_single_gears_give():
    teeth, shifts = np.array([[8], [14], [40]]), np.array([0.0, 0.3])
    together = gear_geometry(2, teeth, profile_shift=shifts).form_diameter
    alone = [[gear_geometry(2, z, 20, 0, x).form_diameter for x in shifts] for z in (8, 14, 40)]
    assert together == pytest.approx(np.array(alone))


def test_undercut_shortens_the_path_of_contact():
    pair = pair_geometry(2, (10, 60), 20)
    start = math.sqrt(pair.pinion.form_diameter**2 - pair.pinion.base_diameter**2) / 2
    assert pair.on_involute().path_of_contact == pytest.approx(pair.tip_curvature[0] - start)
    assert pair.usable_contact_ratio < pair.contact_ratio - 0.3


def test_span_grows_by_one_base_pitch_and_shrinks_with_thinning():
    gear, thin = (gear_geometry(3, 40, 20, 18, 0.2, thinning=t) for t in (0, 0.1))
    assert tooth_size.span(gear, 6) - tooth_size.span(gear, 5) == pytest.approx(
        3 * math.pi * math.cos(ALPHA)
    )
    assert tooth_size.span(gear, 5) - tooth_size.span(thin, 5) == pytest.approx(
        0.1 * math.cos(ALPHA)
    )


def test_span_needs_face_width_on_a_helical_gear():
    gear = gear_geometry(3, 80, 20, 25)
    teeth = tooth_size.teeth_spanned(gear)
    assert tooth_size.span_is_measurable(gear, teeth, 60)
    assert not tooth_size.span_is_measurable(gear, teeth, 30)


@pytest.mark.parametrize("helix", [0, 15, 40])
def test_ideal_pin_touches_the_shifted_reference_circle(helix):
    gear = gear_geometry(2, 23, 20, helix, 0.3)
    touch = tooth_size.pin_contact_diameter(gear, tooth_size.ideal_pin_diameter(gear))
    assert touch == pytest.approx(gear.reference_diameter + 1.2)


def test_pin_in_a_rack():
    # A pin of (π/2) cos α has its centre on the datum line, so M = d + D.
    pin = math.pi / 2 * math.cos(ALPHA)
    assert tooth_size.over_pins(gear_geometry(1, 30), pin) == pytest.approx(30 + pin)


def test_tolerances_round_as_the_standard_says():
    values = np.array([4.94, 5.24, 9.76, 10.4, 10.6])
    assert round_tolerance(values) == pytest.approx([4.9, 5.0, 10.0, 10.0, 11.0])


def test_two_classes_double_a_tolerance():
    # Class 5 here is 0.001 · 1000 + 0.4 · 10 + 5 = 10 µm.
    assert list(flank_tolerances(np.array([5, 7, 9]), 10, 1000, 100).single_pitch) == [10, 20, 40]
