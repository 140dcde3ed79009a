"""Clash and backlash, on a pair of gears alone."""

import math
from dataclasses import replace
from functools import cache

import pytest

from gearcad.cad.model import build_model
from gearcad.layout.single import lay_out_pair
from gearcad.spec.load import parse_spec
from gearcad.verify.run import verify
from gearcad.verify.scene import Scene
from gearcad.verify.teeth import check_meshes, designed_backlash
from tests.verify.planted import failures, moved, with_body


@cache
def pair(**changes):
    table = {"module": 2, "teeth": [17, 30], "face_width": 12, "backlash": 0.06} | changes
    spec = parse_spec({"name": "pair", "duty": {"power": 1, "input_speed": 1000}, "pair": table})
    return build_model(lay_out_pair(spec, spec.pair))


def found(model):
    return failures(check_meshes(Scene(model)))


def with_solid_of(model, other, part):
    """The design's data with another design's solid."""
    return with_body(model, replace(other.bodies[part], part=model.bodies[part].part))


@pytest.mark.parametrize(
    "changes", [{}, {"helix_angle": 25}, {"backlash": 0}, {"teeth": (9, 40), "helix_angle": 10}]
)
def test_a_sound_pair_passes(changes):
    checks = verify(pair(**changes))
    assert failures(checks) == {}
    assert {"tooth_clash", "backlash_error", "overlapping_parts"} <= {c.name for c in checks}


@pytest.mark.parametrize("helix", [0, 25])
def test_designed_backlash_is_the_thinning_seen_along_the_normal(helix):
    design = pair(helix_angle=helix).design
    gears, (mesh,) = [seat.gear for seat in design.gears.values()], design.meshes.values()
    expected = sum(gear.backlash for gear in gears) * math.cos(math.radians(20))
    assert designed_backlash(*gears, mesh.centre_distance) == pytest.approx(expected)


def test_centres_too_far_apart_add_backlash():
    faults = found(moved(pair(), "wheel.1", (0.1, 0, 0)))
    assert set(faults) == {"backlash_error"}
    # 2 Δa sin α, to within the chords of the outlines.
    expected = 2 * 0.1 * math.sin(math.radians(20))
    assert faults["backlash_error"].value == pytest.approx(expected, abs=0.004)


def test_teeth_cut_without_their_thinning_have_too_little_backlash():
    faults = found(with_solid_of(pair(), pair(backlash=0), "wheel"))
    expected = pair().design.gears["wheel"].gear.backlash * math.cos(math.radians(20))
    assert faults["backlash_error"].value == pytest.approx(expected, abs=0.004)


def test_centres_too_close_clash():
    assert "tooth_clash" in found(moved(pair(), "wheel.1", (-0.3, 0, 0)))


def test_two_gears_of_one_hand_clash():
    right, left = pair(helix_angle=25), pair(helix_angle=25, hand="left")
    assert "tooth_clash" in found(with_solid_of(right, left, "wheel"))


def test_a_wheel_of_another_pitch_clashes():
    sound, other = pair(), pair(teeth=(17, 32), module=1.875)
    faulty = with_solid_of(sound, other, "wheel")
    assert "tooth_clash" in found(faulty)


def test_gears_that_miss_each_other():
    assert set(found(moved(pair(), "wheel.1", (0, 0, 20)))) == {"common_face"}
    far = moved(pair(), "wheel.1", (20, 0, 0))
    assert math.isfinite(found(far)["backlash_error"].value)
