import numpy as np
import pytest
from pytest import approx

from gearcad.errors import SpecError
from gearcad.mechanics.casing import bolts

RECTANGLE = np.array([(-100.0, -50.0), (100, -50), (100, 50), (-100, 50)])


@pytest.mark.parametrize(
    ("diameter", "pitch", "area", "head_circle", "preload", "torque"),
    [
        (8, 1.25, 36.6, 10.3, 18.6, 24.6),
        (10, 1.5, 58.0, 12.8, 29.6, 48),
        (12, 1.75, 84.3, 15.05, 43.0, 84),
        (16, 2, 157, 20, 80.9, 206),
        (20, 2.5, 245, 25.1, 130, 415),
    ],
)
def test_preload_and_torque_of_class_8_8(diameter, pitch, area, head_circle, preload, torque):
    """VDI 2230-1 table A1 at μ = 0.12 (recalled), whose figures have two or three digits."""
    strength = bolts.yield_strength("8.8", diameter)
    force = bolts.assembly_preload(diameter, pitch, strength, 0.12, 0.9)
    assert bolts.stress_area(diameter, pitch) == approx(area, rel=0.003)
    assert force == approx(1000 * preload, rel=0.01)
    assert bolts.tightening_torque(force, diameter, pitch, 0.12, head_circle) == approx(
        torque, rel=0.015
    )


def test_unknown_class_is_refused():
    with pytest.raises(SpecError, match="unknown screw class"):
        bolts.yield_strength("9.9", 8)


def test_a_couple_is_shared_by_the_two_rows():
    tensions = bolts.group_tensions(RECTANGLE, [400.0], np.array([[200_000.0, 0]]))
    assert tensions[0] == approx([-400, 600, 600, -400])


def test_an_uneven_group_is_in_equilibrium():
    places = np.random.default_rng(3).uniform(-90, 90, (7, 2))
    places -= places.mean(axis=0)
    (tensions,) = bolts.group_tensions(places, [500.0], np.array([[3e4, -8e4]]))
    assert tensions.sum() == approx(500)
    assert tensions @ places == approx([3e4, -8e4])


def test_shear_of_an_eccentrically_loaded_bracket():
    """Shigley, example 8-7 (recalled): 16 kN at 425 mm from a group of 150 by 120 mm."""
    places = np.array([(75.0, 60.0), (75, -60), (-75, -60), (-75, 60)])
    (shears,) = bolts.group_shears(places, np.array([[0, -16.0]]), [-16.0 * 425])
    assert shears == approx([21.0, 21.0, 14.8, 14.8], abs=0.05)


@pytest.mark.parametrize("degrees", range(0, 360, 30))
def test_upper_half_load_is_the_integral_of_the_bore_pressure(degrees):
    load = np.exp(1j * np.radians(degrees))
    angles = (np.arange(20_000) + 0.5) * np.pi / 20_000
    pressure = 2 / np.pi * np.maximum(np.cos(angles - np.radians(degrees)), 0)
    force = np.sum(pressure * np.exp(1j * angles)) * np.pi / 20_000
    assert bolts.upper_half_load(load.real, load.imag) == approx((force.real, force.imag), abs=1e-6)


def test_at_the_slip_safety_friction_just_holds():
    S = bolts.slip_safety(10_000, 0.15, 400, 2000)
    assert approx(0.15 * (10_000 - S * 2000)) == S * 400
