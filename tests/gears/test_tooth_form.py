"""The hobbed outline against a simulated hob and against closed forms."""

import math

import manifold3d
import numpy as np
import pytest

from gearcad.errors import GeometryError
from gearcad.mechanics.gears.tooth_form import ToothForm, gear_outline, section_area, tooth_outline

FORMS = [
    ToothForm(2, 8),
    ToothForm(2, 8, 14.5, 0, -0.5),
    ToothForm(1, 15, 20, -40, 0.3),
    ToothForm(3, 17),
    ToothForm(3, 21, 25, 15, 0.5),
    ToothForm(5, 40, 14.5, 25, 0.8, root_radius=0.1),
    ToothForm(2, 100, backlash=0.15, tip_diameter=203.5),
    ToothForm(0.5, 200, 20, 30, -0.5),
]


def hob_tooth(form):
    """One tooth of the rack in the transverse plane, as (height over the pitch line, along)."""
    m, alpha = form.module, math.radians(form.pressure_angle)
    tip = math.pi * m / 4 + form.backlash / 2 - 1.25 * m * math.tan(alpha)
    per_radius = math.tan(math.pi / 4 - alpha / 2)
    rho = min(form.root_radius * m, (tip - form.backlash / 2) / per_radius)
    turn = np.linspace(0, math.pi / 2 - alpha, 60)
    along = np.append(tip - rho * per_radius + rho * np.sin(turn), tip + 2.5 * m * math.tan(alpha))
    height = np.append(rho * (1 - np.cos(turn)), 2.5 * m) + (form.profile_shift - 1.25) * m
    side = height + 1j * along / math.cos(math.radians(form.helix_angle))
    return np.concatenate([side[::-1], side.conj()])


def section(points):
    return manifold3d.CrossSection([np.column_stack([points.real, points.imag])])


@pytest.mark.parametrize("form", FORMS)
def test_the_gap_is_what_a_rolling_hob_removes(form):
    r = form.module * form.teeth / 2 / math.cos(math.radians(form.helix_angle))
    tooth = hob_tooth(form)
    reach = 9 * form.module / r
    cuts = [
        section((r + tooth + 1j * r * roll) * np.exp(1j * (math.pi / form.teeth - roll)))
        for roll in np.linspace(-reach, reach, 601)
    ]
    arc = np.exp(2j * math.pi / form.teeth * np.linspace(0, 1, 400))
    sector = section(np.append(0, form.tip_circle_radius * arc))
    hobbed = sector - manifold3d.CrossSection.batch_boolean(cuts, manifold3d.OpType.Add)
    drawn = section(gear_outline(form, 2e-5 * form.module) @ np.array([1, 1j])) ^ sector
    # The simulated hob leaves scallops between its 601 positions, under 1e-3 modules deep.
    for difference in (hobbed - drawn, drawn - hobbed):
        assert difference.offset(-5e-4 * form.module).is_empty()
    assert section_area(form) == pytest.approx(hobbed.area() * form.teeth, rel=2e-4)


def test_backlash_thins_the_normal_tooth_thickness():
    form = ToothForm(4, 30, 20, 25, 0.2, backlash=0.3)
    points = tooth_outline(form, 1e-6) @ np.array([1, 1j])
    flank = points[(points.imag > 0) & (abs(abs(points) - form.pitch_circle_radius) < 1)][::-1]
    half_angle = np.interp(form.pitch_circle_radius, abs(flank), np.angle(flank))
    thickness = 4 * (math.pi / 2 + 2 * 0.2 * math.tan(math.radians(20))) - 0.3
    assert half_angle * 4 * 30 == pytest.approx(thickness, abs=1e-5)


def test_undercut_begins_at_two_over_sine_squared_teeth():
    assert [ToothForm(1, teeth).undercut for teeth in (17, 18)] == [True, False]


@pytest.mark.parametrize("tolerance", [0.05, 0.002])
def test_the_polyline_keeps_its_tolerance(tolerance):
    form = ToothForm(5, 9)
    coarse, fine = (tooth_outline(form, t) @ np.array([1, 1j]) for t in (tolerance, 1e-5))
    offset = (fine[:, None] - coarse[:-1]) / np.diff(coarse)
    distance = abs((offset - offset.real.clip(0, 1)) * np.diff(coarse)).min(axis=1)
    assert tolerance / 5 < distance.max() <= tolerance


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"teeth": 8, "profile_shift": 0.8}, "pointed"),
        ({"backlash": 3.0}, "pointed"),
        ({"teeth": 5, "profile_shift": -0.7, "pressure_angle": 14.5}, "undercut cuts through"),
        ({"teeth": 3, "profile_shift": -0.5}, "root circle vanishes"),
        ({"tip_diameter": 36.0}, "no involute"),
        ({"pressure_angle": 35}, "hob's tooth is pointed"),
        ({"module": math.nan}, "module"),
        ({"teeth": 20.5}, "whole number"),
    ],
)
def test_a_tooth_that_cannot_exist_is_refused(changes, cause):
    with pytest.raises(GeometryError, match=cause):
        ToothForm(**{"module": 2, "teeth": 20, **changes})
