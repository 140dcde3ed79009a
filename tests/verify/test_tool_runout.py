"""The check on tool run-out passes sound shafts, and catches a fault planted for each tool."""

from dataclasses import replace

import pytest

from gearcad.cad.facets import facet
from gearcad.cad.model import build_body, build_model
from gearcad.cad.shapes import build_shape, facet_shape
from gearcad.layout.shafts.shape import shaft_shape
from gearcad.model.shafts import Keyway, LeadIn, Splined, Threaded
from gearcad.shapes.solids import Turned
from gearcad.sizing.search import design
from gearcad.spec.load import parse_spec
from gearcad.verify.scene import Scene
from gearcad.verify.tool_runout import Profile, _shaper_gets_out, check_tool_runout, pinion_faults
from tests.plain_train import plain_train
from tests.verify.planted import redesigned, with_body


def faults(model):
    (check,) = check_tool_runout(Scene(model))
    assert (check.name, check.ok) == ("tool_runout", not check.advice)
    return check.advice


def recut(model, name, which, **changes):
    """With the steps that `which` picks changed in the solid alone."""
    shaft = model.design.shafts[name]
    steps = tuple(replace(s, **changes) if which(s) else s for s in shaft.segments)
    part = replace(
        model.design.parts[shaft.part], shape=shaft_shape(replace(shaft, segments=steps))
    )
    return with_body(model, build_body(part))


def alone(*steps):
    return build_model(design(parse_spec({"shaft": {"steps": steps}})))


def holds(shaft, kind):
    """Picks the steps that have such a feature."""
    middles = [(f.x0 + f.x1) / 2 for f in shaft.features if isinstance(f, kind)]
    return lambda step: any(step.x0 < x < step.x1 for x in middles)


@pytest.fixture
def marine(marine_build):
    return marine_build.result.model


def test_a_sound_gearbox_passes(marine):
    assert faults(marine) == ""


def test_splines_that_run_into_the_clutchs_land(marine):
    shaft = marine.design.shafts["output"]
    (sliding,) = (f for f in shaft.features if isinstance(f, Splined) and f.sliding)
    bad = recut(marine, "output", lambda s: s == shaft.segment_at(sliding.x0 + 1), undercuts=())
    assert "shaft-output: the splines' cutter runs into the shaft" in faults(bad)


def test_a_keyway_that_runs_into_a_chamfer_or_a_fillet():
    model = alone({"diameter": 40, "length": 60, "keyway": 56}, {"diameter": 60, "length": 20})
    keyed = holds(model.design.shafts["shaft"], Keyway)
    assert faults(model) == ""
    assert "into a chamfer or groove at x = 2" in faults(recut(model, "shaft", keyed, chamfer=2.2))
    assert "a fillet or shoulder at x = 58" in faults(recut(model, "shaft", keyed, fillet=3.0))


@pytest.mark.parametrize(
    ("beside", "spoilt"),
    [({"diameter": 36}, "a shoulder"), ({"diameter": 30, "fit": "k6"}, "a ground seat")],
)
def test_a_thread_with_no_undercut(beside, spoilt):
    model = alone(beside | {"length": 20}, {"diameter": 30, "length": 14, "lock_nut": True})
    shaft = model.design.shafts["shaft"]
    assert faults(model) == ""
    to_the_step = replace(shaft, features=(replace(shaft.features[0], x0=20.0),))
    bad = redesigned(model, shafts={"shaft": to_the_step})
    bad = recut(bad, "shaft", holds(shaft, Threaded), undercuts=())
    assert f"the thread's tool runs into {spoilt} beyond x = 20" in faults(bad)


def test_a_neck_that_is_too_short_or_too_shallow():
    model = alone({"diameter": 40, "length": 10}, {"diameter": 28, "length": 40, "spline": True})
    (neck,) = model.design.shafts["shaft"].segments[1].undercuts
    assert faults(model) == ""
    for change in ({"width": 1.5}, {"depth": 2.0}):  # the splines are 2.5 deep
        poor = replace(neck, radius=0.4, far_radius=0.2, **change)
        shaft = model.design.shafts["shaft"]
        splined = replace(shaft.features[0], x0=10 + poor.width)
        bad = redesigned(model, shafts={"shaft": replace(shaft, features=(splined,))})
        bad = recut(bad, "shaft", lambda s: s.undercuts, undercuts=(poor,))
        assert "the splines' cutter" in faults(bad)


@pytest.mark.parametrize(("width", "depth", "sound"), [(3, 3.25, 1), (2.6, 3.25, 0), (3, 2.98, 0)])
def test_a_neck_is_not_failed_for_the_facets_of_its_fillets(width, depth, sound):
    """Under roots of Ø52 it is clear for its width less 0.83, and the cutter needs 2."""
    neck = ((0, 29), (0, 29 - depth, 0.7), (width, 29 - depth, 1.5), (width, 30))
    shaft = build_shape(Turned(((-27, 0), (-27, 29), *neck, (20, 30), (20, 0))))
    profile = Profile(facet(shaft, 0.06, angle=1.2), 0.06)
    assert _shaper_gets_out(profile, 0, 1, (26, 29), 27) == sound


def test_a_ground_seat_with_a_sharp_corner():
    seat = {"diameter": 25, "length": 20, "fit": "k5", "fillet": 0}
    model = alone(seat, {"diameter": 32, "length": 10})
    assert faults(model) == ""
    for radius, caught in ((0.0, True), (0.15, True), (0.3, False)):
        bad = recut(model, "shaft", lambda s: s.fit, undercuts=(), fillet=radius)
        assert ("the grinding wheel" in faults(bad)) == caught


def test_a_seal_land_with_a_steep_edge(marine):
    side = marine.design.shafts["input"].end.side
    bad = recut(marine, "input", lambda s: s.role == "seal", lead_in=LeadIn(side, 0.5, 45.0))
    assert "has a lead-in of 45°" in faults(bad)


@pytest.mark.parametrize(
    ("shaped", "gap", "height", "clear"),
    [(False, 22, 6.8, True), (False, 22, 7.3, False), (True, 2.5, 9, True), (True, 1.5, 9, False)],
)
def test_a_collar_beside_a_pinion(shaped, gap, height, clear):
    """A Ø70 hob whose axis passes 1 mm beyond the teeth has risen 35 − √(35² − 21²) = 7 mm at
    22 mm from them. A shaper's cutter needs 2 mm."""
    seat = plain_train().gears["pinion"]
    x, top = seat.x + seat.gear.face_width / 2 + gap, seat.gear.root_diameter / 2 + height
    collar = ((x + 5, 20), (x + 5, top), (x, top), (x, 20))
    shaft = Turned(((0, 0), (150, 0), (150, 20), *collar, (0, 20)))
    found = list(pinion_faults(seat, Profile(facet_shape(shaft, 0.1)), shaped))
    tool = "shaper's cutter" if shaped else "Ø70 hob"
    assert found == ([] if clear else [f"the {tool} of pinion runs into the shaft beyond x = 53.5"])
