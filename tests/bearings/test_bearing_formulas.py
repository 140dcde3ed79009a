from dataclasses import astuple
from math import exp, inf

import numpy as np
import pytest
from pytest import approx

from gearcad.catalog.bearings import ball_load_factors
from gearcad.mechanics.bearings import life, loads
from gearcad.mechanics.bearings.fits import shaft_seat_class

TABLE = np.array([astuple(row) for row in ball_load_factors()]).T


def test_duty_life_adds_damage():
    shares, speeds, forces = [0.2, 0.3, 0.5], [1000, 3000, 0], [4000, 1000, 9000]
    damage = 0.2 * 60e3 / (5**3 * 1e6) + 0.3 * 180e3 / (20**3 * 1e6)
    assert life.duty_life(20e3, shares, speeds, forces, 3) == approx(1 / damage)


def test_an_idle_bearing_lasts_for_ever():
    assert life.duty_life(20e3, [1], [0], [500], 3) == inf
    assert life.duty_life(20e3, [1], [100], [0], 3) == inf


def test_weibull_survival():
    x = life.weibull_life_factor(0.97, 0.02, 4.459, 1.483)
    assert exp(-(((x - 0.02) / 4.439) ** 1.483)) == approx(0.97)


def test_deep_groove_load_on_a_row_of_the_table():
    factors = loads.deep_groove_factors(1380, 14000, 14, TABLE)
    assert factors == approx((0.3, 0.56, 1.45))
    assert loads.equivalent_load(2000, 1380, *factors) == approx(0.56 * 2000 + 1.45 * 1380)
    assert loads.equivalent_load(5000, 1380, *factors) == 5000


def test_more_thrust_never_lowers_the_equivalent_load():
    axial = np.linspace(0, 5000, 2000)
    for factors in (
        loads.deep_groove_factors(axial, 7800, 14, TABLE),
        (0.37, 0.4, 1.6),
        (1.14, 0.35, 0.57),
    ):
        assert np.all(np.diff(loads.equivalent_load(2000, axial, *factors)) >= 0)


def test_spherical_and_static_loads():
    assert loads.equivalent_load(1000, 200, 0.35, 0.67, 2.9, 1.9) == approx(1380)
    assert loads.equivalent_load(1000, 500, 0.35, 0.67, 2.9, 1.9) == approx(2120)
    assert loads.static_equivalent_load(1000, np.array([500, 2000]), 0.6, 0.5) == approx(
        [1000, 1600]
    )


@pytest.mark.parametrize(
    ("external", "expected"),
    [(0, (500, 500)), (400, (900, 500)), (-100, (400, 500)), (-600, (300, 900))],
)
def test_opposed_pair(external, expected):
    assert loads.opposed_pair_thrusts((300, 500), external) == expected


def test_limits_at_round_numbers():
    assert loads.deep_groove_minimum_load(0.025, 8, 1000, 100) == approx(100)
    assert loads.cylindrical_minimum_load(0.15, 500, 1000, 100) == approx(1200)
    assert loads.flange_strength_limit(100, series_2=True) == approx(4500)
    assert loads.flange_heat_limit(30e3, 2000, 1000, 40, 60, 20) == approx(2800)


@pytest.mark.parametrize(
    ("bore", "ratio", "roller", "expected"),
    [
        (25, 0.05, True, "j6"),
        (25, 0.2, True, "k6"),
        (90, 0.08, True, "n6"),
        (90, 0.2, True, "p6"),
        (200, 0.01, True, "p6"),
        (40, 0.02, False, "j6"),
        (40, 0.1, False, "k5"),
    ],
)
def test_seat_class(bore, ratio, roller, expected):
    assert shaft_seat_class(bore, ratio, roller) == expected
