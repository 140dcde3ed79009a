"""The formulas of an open belt, against closed forms."""

from math import pi

import pytest
from pytest import approx

from gearcad.errors import GeometryError
from gearcad.mechanics.accessories import belt


def test_equal_pulleys():
    assert belt.belt_length(100, 100, 400) == approx(800 + 100 * pi)
    assert belt.shaft_load_components(700, 100, 180) == approx((800, 0))


def test_a_quarter_wrap_pulls_at_right_angles():
    assert belt.shaft_load(400, 300, 90) == approx(500)
    # Each run leaves a small pulley leaning to its own side.
    assert belt.shaft_load_components(400, 0, 90) == approx((400 / 2**0.5, 400 / 2**0.5))


def test_pulleys_may_not_touch():
    with pytest.raises(GeometryError, match="touch"):
        belt.wrap_angles(150, 200, 170)
