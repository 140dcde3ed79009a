"""The beam against closed forms. Its integration is exact, so only rounding error is allowed."""

from math import pi, sqrt

import numpy as np
import pytest
from pytest import approx

from gearcad.errors import GeometryError
from gearcad.mechanics.shafts import critical_speed as whirl
from gearcad.mechanics.shafts.beam import bend, carried, self_weight, stepped_beam, thrust_couple

E, D, L = 200e3, 30.0, 400.0
EI = E * pi * D**4 / 64
MASS = 7850e-9 * pi * D**2 / 4  # kg/mm


def plain(length=L, supports=(0, L), stations=(), **more):
    return stepped_beam(
        [0, length], [D], supports, stations, elastic_modulus=E, density=7850, **more
    )


def at(beam, x, value):
    loads = np.zeros(len(beam.x), dtype=type(value))
    loads[beam.node(x)] = value
    return loads


def test_point_load_in_two_planes():
    a, b, force = 130.0, L - 130.0, 300 - 400j
    beam = plain(stations=[a])
    state, i = bend(beam, at(beam, a, force)), beam.node(a)
    assert state.reactions == approx((-force * b / L, -force * a / L))
    assert state.shear_right[i] - state.shear_left[i] == approx(force)
    assert state.moment_left[i] == approx(-force * a * b / L / 1000)
    assert state.deflection[i] == approx(force * a**2 * b**2 / (3 * EI * L))
    assert state.slope[0] == approx(force * a * b * (L + b) / (6 * EI * L))


def test_overhang():
    c = 90.0
    beam = plain(L + c)
    state = bend(beam, at(beam, L + c, 100.0))
    assert state.reactions == approx((100 * c / L, -100 * (L + c) / L))
    assert state.deflection[-1] == approx(100 * c**2 * (L + c) / (3 * EI))


def test_thrust_above_the_axis_presses_the_far_bearing_down():
    beam = plain()
    state = bend(beam, at(beam, 0, 0j), at(beam, L / 2, thrust_couple(1000, 50j)))
    i = beam.node(L / 2)
    assert state.reactions == approx((-125j, 125j))
    assert (state.moment_left[i], state.moment_right[i]) == approx((-25j, 25j))
    assert abs(state.slope[i]) == approx(50e3 * L / (12 * EI))


def test_self_weight():
    beam, w = plain(divisions=2), MASS * 9.80665
    state = bend(beam, at(beam, 0, 0j), line_load=self_weight(beam))
    assert state.reactions == approx((0.5j * w * L, 0.5j * w * L))
    assert state.moment_left[1] == approx(1j * w * L**2 / 8000)
    assert state.deflection[1] == approx(-5j * w * L**4 / (384 * EI))


def test_stepped_shaft_by_castigliano():
    beam = stepped_beam([0, 100, 300, 400], [D, 2 * D, D], (0, L), elastic_modulus=E)
    expected = 1000 / 6 * (100**3 / EI + (200**3 - 100**3) / (16 * EI))
    assert bend(beam, at(beam, 200, 1000.0)).deflection[beam.node(200)] == approx(expected)


@pytest.mark.parametrize("seed", range(5))
def test_any_shaft_is_in_equilibrium(seed):
    random = np.random.default_rng(seed)
    edges = np.cumsum(random.uniform(10, 80, 7))
    supports = tuple(random.uniform(edges[0], edges[-1], 2))
    beam = stepped_beam(edges, random.uniform(20, 60, 6), supports, elastic_modulus=E, density=7850)
    forces, couples = random.normal(size=(2, 3, len(beam.x), 2)) @ [100, 100j]
    state = bend(beam, forces, couples, self_weight(beam))
    assert state.shear_right[:, -1] == approx(0, abs=1e-6)
    assert state.moment_right[:, -1] == approx(0, abs=1e-6)
    assert state.deflection[:, list(beam.supports)] == approx(0, abs=1e-9)
    matrix = whirl.flexibility(beam)
    assert matrix == approx(matrix.T, abs=1e-12)  # Maxwell's reciprocity


def test_axial_force_is_carried_between_its_load_and_its_bearing():
    left, right = carried(np.array([0.0, -5, 0, 5]))
    assert left.tolist() == [0, 0, 5, 5]
    assert right.tolist() == [0, 5, 5, 0]


def test_critical_speed_of_a_plain_shaft():
    beam = plain()
    exact = 30 / pi * (pi / L) ** 2 * sqrt(1000 * EI / MASS)
    # Sixteen lumps stand for the continuous mass.
    assert whirl.first_critical_speed(beam, whirl.lumped_shaft_mass(beam)) == approx(exact, 1e-5)


def test_estimates_bracket_the_critical_speed_of_an_overhung_shaft():
    beam = plain(L + 120, stations=[200])
    masses = whirl.lumped_shaft_mass(beam) + at(beam, 200, 10.0) + at(beam, L + 120, 6.0)
    exact = whirl.first_critical_speed(beam, masses)
    assert whirl.dunkerley_speed(beam, masses) < exact <= whirl.rayleigh_speed(beam, masses)
    assert whirl.rayleigh_speed(beam, masses) < 1.02 * exact


@pytest.mark.parametrize(
    ("change", "message"),
    [({"stations": [500]}, "off the shaft"), ({"supports": (9, 9)}, "both"), ({"bore": D}, "bore")],
)
def test_impossible_shafts_are_refused(change, message):
    with pytest.raises(GeometryError, match=message):
        plain(**change)
