"""Each kind of shape three ways (solid, mesh, estimate) against its volume in closed form."""

import math

import numpy as np
import pytest

from gearcad.cad.model import build_part
from gearcad.cad.shapes import build_shape, facet_shape
from gearcad.catalog.materials import Material
from gearcad.errors import BuildError, GeometryError
from gearcad.mechanics.gears.tooth_form import section_area
from gearcad.model.gears import Gear
from gearcad.model.parts import Part
from gearcad.shapes import solids as s
from gearcad.shapes.faceted import to_manifold
from gearcad.shapes.teeth import tooth_form_of
from gearcad.shapes.volume import bounds, lowest_bound, volume

PI = math.pi
STEEL = Material("steel", "other", 7850, "test")
PINION = Gear(17, 2, 20, 15, "left", 0.2, 30, 40, 0.05, 0.38, 1.25, "pinion", "input", STEEL)
SHAFT = s.Turned(((0, 0), (90, 0), (90, 10), (60, 10), (60, 15), (30, 15), (30, 10), (0, 10)))
TOOTHED = s.Toothed(SHAFT, (s.ToothRing(PINION, 30, 30, phase=7),))
TOOTHED_VOLUME = PI * 100 * 60 + 30 * section_area(tooth_form_of(PINION))
SQUARE = ((0, 0, 5), (40, 0, 5), (40, 40, 5), (0, 40, 5))
TILTED = s.Placement((5, -3, 8), (1, 2, -2), 25)

CASES = {
    "tube": (s.tube(2, 12, 50, 30), PI * 400 * 10),
    "torus": (s.Turned(((0, 18, 2), (4, 18, 2), (4, 22, 2), (0, 22, 2))), 2 * PI**2 * 20 * 4),
    "fillet": (
        s.Turned(((0, 0), (0, 20), (10, 20), (10, 10, 3), (30, 10), (30, 0))),
        PI * (4000 + 2000) + 2 * PI * 9 * (1 - PI / 4) * (10 + 3 * (10 - 3 * PI) / (12 - 3 * PI)),
    ),
    "key": (s.Prism(((0, 0, 4), (30, 0, 4), (30, 8, 4), (0, 8, 4)), 0, 7), (176 + 16 * PI) * 7),
    "hull": (s.Hull((*SQUARE, (20, 20, 9), (20, 0, 5)), 0, 10), (2400 + 25 * PI) * 10),
    "polygon hull": (s.Hull(((0, 0, 0), (30, 0, 0), (0, 40, 0)), 0, 10), 6000),
    "cone": (s.Hull(((3, 4, 10),), 0, 30, 5), PI * 10 * (100 + 150 + 225)),
    "drafted hull": (s.Hull(SQUARE, 0, 30, -2), 30 * (1600 + 160 * 4 + PI * 49 / 3)),
    "contoured cone": (s.Contoured(((3, 4, 10),), ((0, 0), (30, 5))), PI * 10 * (100 + 150 + 225)),
    # Steiner's formula for a prism 20 long, with corners of radius 1, swollen by a ball of 5.
    "rounded box": (
        s.Contoured(tuple((y, z, 6) for y, z, _ in SQUARE), ((0, 0, 5), (30, 0, 5))),
        (1760 + PI) * 30 + (160 + 2 * PI) * (100 + 12.5 * PI) + 500 * PI + 500 * PI / 3,
    ),
    "cylinder": (s.Cylinder((1, 2, 3), (21, 12, 23), 4), PI * 16 * 30),
    "sphere": (s.Sphere((1, 2, 3), 6), 288 * PI),
    "cut": (
        s.Cut(s.Box((0, 0, 0), (40, 30, 10)), (s.Cylinder((9, 9, -1), (9, 9, 11), 6),)),
        12000 - 360 * PI,
    ),
    "union": (s.Union((s.tube(0, 20, 20), s.Box((10, -20, 0), (30, 20, 20)))), 16000 + 1500 * PI),
    "common": (s.Common(s.tube(-30, 30, 40), s.Cylinder((0, 0, 0), (0, 0, 9), 5)), 225 * PI),
    "group": (
        s.Group(tuple(s.Placed(s.Sphere((0, 20, 0), 3), s.Placement(spin=a)) for a in (0, 50))),
        72 * PI,
    ),
    "placed": (s.Placed(s.hexagon(0, 10, 20), TILTED), 2000 * math.sqrt(3)),
    "pinion shaft": (TOOTHED, TOOTHED_VOLUME),
    "upright pinion shaft": (s.Placed(TOOTHED, s.Placement(axis=(0, 0, 1))), TOOTHED_VOLUME),
    # The wire's length, less Archimedes' hoof at each end.
    "spring": (s.Coil(30, 4, 4.3, 5, 35), 4 * PI * math.hypot(129 * PI, 30) - 32 / 3 * 4.3 * PI),
}


@pytest.mark.parametrize("name", CASES)
def test_solid_mesh_and_estimate_agree_with_the_closed_form(name):
    shape, expected = CASES[name]
    solid, mesh = build_shape(shape), facet_shape(shape, 0.01)
    assert solid.isValid()
    # The spring's closed form takes the ground ends as straight wire.
    assert solid.Volume() == pytest.approx(expected, rel=1e-3 if name == "spring" else 1e-5)
    assert mesh.watertight
    assert mesh.volume == pytest.approx(expected, rel=0.01)
    assert volume(shape) == pytest.approx(expected, rel=0.005)
    assert volume(shape, rough=True) == pytest.approx(expected, rel=0.02)
    assert to_manifold(shape, 2).volume() == pytest.approx(expected, rel=0.005)
    reached = np.array([mesh.vertices.min(axis=0), mesh.vertices.max(axis=0)])
    # A gear counts as its tip circle, which no tooth may happen to touch on an axis.
    assert np.array(bounds(shape)) == pytest.approx(reached, abs=0.15)


@pytest.mark.parametrize("share", [0.1, 0.5, 0.9])
def test_a_tooth_stands_at_its_phase_and_follows_its_hand(share):
    lead = -math.tan(math.radians(15)) / (PINION.pitch_diameter / 2)
    angle = math.radians(7) + lead * 30 * (share - 0.5)

    def near_the_tip(turn):
        return 30 + 30 * share, 19.9 * math.cos(turn), 19.9 * math.sin(turn)

    solid = build_shape(TOOTHED)
    assert solid.isInside(near_the_tip(angle))
    assert not any(solid.isInside(near_the_tip(angle + way * 0.05)) for way in (-1, 1))


def test_radii_that_overlap_are_refused():
    with pytest.raises(GeometryError, match="do not fit"):
        build_shape(s.Prism(((0, 0, 6), (10, 0, 6), (10, 30), (0, 30)), 0, 1))


def test_a_cut_that_leaves_nothing_is_refused():
    with pytest.raises(BuildError, match="nothing is left"):
        build_shape(s.Cut(s.tube(0, 5, 10), (s.tube(-1, 6, 20),)))


def test_a_casing_keeps_a_lug_that_the_kernel_at_first_loses():
    """Open CASCADE 7.9 drops this lug, and still gives a valid solid."""
    circles = (
        (-51.4, -167, 22.30913),
        (0, -91, 88.86843),
        (0, 0, 89.64008),
        (51.4, -167, 22.30913),
    )
    side = ((52.517638, -6.195515), (54, -5.772443, 2), (54, 0), (62, 0.139641))
    cone = s.Turned(((0, 0), (0, 10.724551), (10, 10.55), (10, 0)))
    lug = s.Placed(cone, s.Placement((62, -93, -8), (-1, 0, 0)))
    play = ((), ((0, 1, 0), (0, 0, 1)))
    shape = s.Cut(s.Union((s.Contoured(circles, side), lug), play), (s.tube(0, 70, 20),))
    solid = build_part(Part("cover", "casing", "Cover", STEEL, "make", shape))
    assert solid.isInside((57, -100, -8))


@pytest.mark.parametrize("name", CASES)
def test_nothing_lies_under_a_shape_s_lowest_bound(name):
    placed = s.Placed(CASES[name][0], TILTED)
    assert lowest_bound(placed.shape, TILTED) <= bounds(placed)[0][2] + 1e-9


def test_a_turned_box_s_lowest_bound_is_its_edge():
    cut = s.Cut(s.Box((0, -3, -4), (9, 3, 4)), (s.tube(-1, 10, 2),))
    depth = 3 * math.sin(math.radians(30)) + 4 * math.cos(math.radians(30))
    assert lowest_bound(cut, s.Placement((0, 0, 20), spin=30)) == pytest.approx(20 - depth)
