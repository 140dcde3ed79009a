"""Joints under bearing forces simple enough to share out by hand."""

from math import pi

import numpy as np
from pytest import approx

from gearcad.catalog.materials import materials
from gearcad.catalog.standard_parts import fasteners
from gearcad.model.parts import Joint, Screw
from gearcad.rating.casing.joint_loads import joint_loads
from gearcad.rating.casing.joints import JointRating, screw_preload
from gearcad.rating.casing.loads import CasingForces
from gearcad.spec.model import Spec

DOWN, ALONG = (0.0, 0.0, -1.0), (-1.0, 0.0, 0.0)
FEET = [(x, y, -100.0) for x in (-50.0, 50.0) for y in (-100.0, 100.0)]
RING = [(0.0, y, z) for y in (-80.0, 80.0) for z in (-80.0, 80.0)]


def joint(kind, seats, direction=DOWN, **more):
    screws = tuple(Screw(f"screw.{n}", seat, direction, None) for n, seat in enumerate(seats))
    return Joint("joint", kind, fasteners()["M10"], "socket", "8.8", screws, 10, **more)


def forces(*bearings, in_plate=()):
    """Each bearing is (point, force); its side is that of its x."""
    points, pushes = (np.array(column, dtype=float) for column in zip(*bearings, strict=True))
    seats = tuple((f"shaft {n}", 1 if p[0] > 0 else -1) for n, p in enumerate(points))
    return CasingForces(seats, np.isin(range(len(seats)), in_plate), points, pushes[None])


def test_feet_hold_a_reaction_torque_as_a_couple():
    couple = forces(((0, -40, 0), (0, 0, -5000)), ((0, 40, 0), (0, 0, 5000)))
    loads = joint_loads(joint("foot", FEET), couple)
    assert loads.tension == approx([5000 * 80 / 200 / 2])
    assert loads.shear == approx([0]) and loads.pull == approx([0])


def test_a_belt_pull_slides_twists_and_tips_the_feet():
    loads = joint_loads(joint("foot", FEET), forces(((150, 0, 0), (0, 1000, 0))))
    assert loads.tension == approx([1000 * 100 / 200 / 2])
    twist = 1000 * 150 / (4 * (50**2 + 100**2))
    assert loads.shear == approx([np.hypot(twist * 100, 250 + twist * 50)])


def test_a_lift_off_centre_loads_the_near_feet_more():
    for point, tension in (((50, 0, 0), 500), ((0, -100, 0), 500), ((50, 100, 0), 750)):
        loads = joint_loads(joint("foot", FEET), forces((point, (0, 0, 1000))))
        assert loads.tension == approx([tension])


def test_split_seam_takes_a_lift_beside_the_bearing():
    seam = joint("seam", [(x, y, 8.0) for x in (-60, 60) for y in (-120, -30, 50, 130)], level=0.0)
    up = forces(((60, 0, 0), (0, 0, 800)))
    assert joint_loads(seam, up).tension == approx([800 * 50 / 80])
    assert joint_loads(seam, forces(((60, 0, 0), (0, 0, -800)))).tension == approx([0])
    shared = forces(((60, 10, 0), (0, 0, 800)), ((60, 90, 0), (0, 0, 800)))
    assert joint_loads(seam, shared).tension == approx([800])
    level = joint_loads(seam, forces(((-60, 5, 0), (0, 800, 0)), ((60, 5, 0), (0, 800, 0))))
    assert level.pull == approx([1600 / pi]) and level.shear == approx([800 / 8])


def test_a_seam_carries_the_bearings_over_it_and_none_under_it():
    seam = joint("seam", [(x, y, 8.0) for x in (-60, 60) for y in (-100, 100)], level=0.0)
    over = forces(((-60, 0, 300), (0, 500, 400)), ((60, 0, 300), (0, 500, 400)))
    loads = joint_loads(seam, over)
    assert loads.tension == approx([800 / 4 + 1000 * 300 / 200 / 2])
    assert loads.shear == approx([1000 / 4]) and loads.pull == approx([800])
    under = joint_loads(seam, forces(((60, 0, -300), (0, 500, 400))))
    assert under.tension == approx([0]) and under.shear == approx([0])


def test_axial_seam_takes_the_worse_piece_and_its_centre_plate():
    seam = joint("seam", RING, ALONG)
    left, right = ((-40, 0, 0), (-400, 0, 1600)), ((20, 0, 0), (400, 0, 800))
    loads = joint_loads(seam, forces(left, right))
    assert loads.tension.max() == approx(400 / 4 + 1600 * 40 / 160 / 2)
    assert loads.shear.max() == approx(1600 / 4)
    plate = ((0.001, 0, 0), (0, 0, 2000))
    assert joint_loads(seam, forces(left, right, plate, in_plate=[2])).shear.max() == approx(900)


def test_cover_takes_only_outward_thrust():
    cover = joint("cover", RING, ALONG, shaft="shaft 0", side=1)
    assert joint_loads(cover, forces(((9, 0, 0), (600, 0, 7000)))).tension == approx([150])
    assert joint_loads(cover, forces(((9, 0, 0), (-600, 0, 7000)))).tension == approx([0])
    assert joint_loads(joint("other", RING), forces(((9, 0, 0), (600, 0, 0)))) is None


def test_soft_faces_and_gaskets_lower_the_preload():
    screws = joint("seam", RING)
    iron = screw_preload(screws, Spec(), materials()["EN-GJL-250"], on_gasket=False)
    assert iron.least == approx(0.9 * 29_600 / 1.6, rel=0.01)  # VDI 2230-1 table A1
    soft = screw_preload(screws, Spec(), materials()["AlSi7Mg"], on_gasket=True)
    assert soft.least == approx(0.7 * 1.25 * 220 * pi / 4 * (14.88**2 - 11**2) / 1.6)


def test_checks_fail_past_the_preload_and_say_what_to_change():
    feet = joint("foot", FEET)
    preload = screw_preload(feet, Spec(), materials()["EN-GJL-250"], on_gasket=False)
    rating = JointRating(feet, Spec(), preload, "", preload.least, 0.075 * preload.least)
    separation, slip = rating.checks
    assert (separation.name, separation.value, separation.ok) == ("bolt_separation", 1, False)
    assert "1.30 times" in separation.advice and "mounting.size" in separation.advice
    assert (slip.name, slip.value, slip.ok) == ("bolt_slip", approx(2), True)
    assert JointRating(feet, Spec(), preload).checks == ()
