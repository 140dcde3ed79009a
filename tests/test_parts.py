"""A gear, a pair or a shaft alone, through the library's calls."""

import math
import subprocess
import sys

import pytest

import gearcad
from tests.examples import ROOT


@pytest.mark.parametrize("path", sorted((ROOT / "parts").glob("*.toml")), ids=lambda p: p.stem)
def test_shipped_parts_build(path, tmp_path):
    result = gearcad.write(gearcad.design(gearcad.load(path)), tmp_path / "out", ["step", "stl"])
    assert result["ok"]
    assert list((tmp_path / "out" / "parts").glob("*.stl"))


@pytest.mark.parametrize("hand", ["left", "right"])
def test_a_gear_stands_on_z_with_a_tooth_on_x(hand):
    gear = gearcad.build_gear(module=2, teeth=20, face_width=10, helix_angle=30, hand=hand)
    box, radius = gear.BoundingBox(), 20 / math.cos(math.radians(30)) + 1
    assert (box.zmin, box.zmax) == pytest.approx((0, 10), abs=0.01)

    def has_metal(angle, z):
        return gear.isInside((radius * math.cos(angle), radius * math.sin(angle), z))

    assert has_metal(0, 0.01)
    assert not has_metal(math.pi / 20, 0.01)
    # A right-hand tooth turns anticlockwise as it rises, by z·tan β / r.
    twist = 3 * math.tan(math.radians(30)) / (radius - 1) * (1 if hand == "right" else -1)
    assert has_metal(twist, 3)
    assert not has_metal(-twist, 3)


def test_a_plain_shaft_has_the_volume_of_its_cylinders():
    steps = [{"diameter": 20, "length": 30, "fillet": 0}, {"diameter": 30, "length": 10}]
    volume = gearcad.build_shaft(steps, chamfer=0).Volume()
    assert volume == pytest.approx(math.pi * (100 * 30 + 225 * 10))


def test_a_pair_is_two_gears_at_their_centre_distance():
    solids = gearcad.build_pair(module=2, teeth=[20, 30], face_width=10).toCompound().Solids()
    assert sorted(solid.Center().x for solid in solids) == pytest.approx([0, 50], abs=1e-3)


@pytest.mark.parametrize(
    ("table", "cause"),
    [
        ({"teeth": 8, "profile_shift": 0.8, "pressure_angle": 25}, "point"),
        ({"teeth": 15, "bore": 22, "keyway": True}, "keyway.*rim"),
        ({"teeth": 15, "bore": 30}, "bore.*rim"),
        ({"teeth": 30, "keyway": True}, "bore"),
    ],
)
def test_a_gear_that_cannot_exist_is_refused_by_cause(table, cause):
    with pytest.raises(gearcad.SpecError, match=cause):
        gearcad.build_gear(module=2, face_width=10, **table)


@pytest.mark.parametrize(
    ("step", "cause"),
    [
        ({"diameter": 20, "length": 30, "fillet": 8}, "fillet"),
        ({"diameter": 23, "length": 30, "ring_groove": 10}, "ring"),
        ({"diameter": 20, "length": 8, "keyway": True}, "keyway"),
        ({"diameter": 22, "length": 12, "lock_nut": True}, "lock nut"),
    ],
)
def test_a_step_that_cannot_be_made_is_refused_by_cause(step, cause):
    with pytest.raises(gearcad.SpecError, match=cause):
        gearcad.build_shaft([step, {"diameter": 26, "length": 10}])


def test_workers_do_not_wait_for_the_threads_of_an_earlier_boolean():
    script = """
import cadquery as cq
from gearcad.pipeline.workers import Job, run_jobs

def boolean():
    block = cq.Workplane().box(20, 20, 20).val()
    return block.intersect(cq.Workplane().sphere(12).val()).Volume()

before = boolean()
assert run_jobs([Job("a", boolean), Job("b", boolean)], 2) == [before, before] == [boolean()] * 2
"""
    # The time limit only turns a deadlock into a failure.
    subprocess.run([sys.executable, "-c", script], cwd=ROOT, check=True, timeout=120)
