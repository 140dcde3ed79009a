"""What a machinist or a heat treater would have to ask of the sheet of a single part."""

import math
import re
from collections import Counter

import numpy as np
import pytest

from gearcad.layout.shafts.shape import shaft_outline
from gearcad.model.shafts import Groove, OilWay, Threaded
from gearcad.shapes.volume import bounds
from tests.examples import sized


def _text(sheet) -> str:
    return " ".join(sheet.words)


@pytest.mark.parametrize("name", ["conveyor", "marine", "tug"])
def test_no_two_made_parts_share_a_title(name):
    made = (part for part in sized(name).parts.values() if part.source == "make")
    assert Counter(part.description for part in made).most_common(1)[0][1] == 1


def test_a_cover_names_each_place_that_it_fits():
    design = sized("conveyor")
    uses = Counter(use.part for use in design.instances)
    covers = [part for part in design.parts.values() if "-cover-" in part.id]
    assert sum(uses[part.id] for part in covers) == 6
    for part in covers:
        assert len(re.findall("shaft (left|right)", part.description)) == uses[part.id]


def test_a_thread_starts_at_one_place_in_view_and_table(marine):
    shaft = marine.design.shafts["output"]
    sheet, zero = marine.sheets[shaft.part], shaft.segments[0].x0
    step = next(s for s in shaft.segments if s.role == "thread" and s.undercuts)
    start = step.x0 + 3.8 - zero  # DIN 76-B for a pitch of 1.5
    assert sheet.templates(start, upright=False)
    assert any(row[2].startswith("Thread") for row in sheet.rows(f"{start:g}", 3) if row[2:])
    washer = next(f.x0 for f in shaft.features if isinstance(f, Threaded) and f.x0 > step.x0)
    assert not sheet.templates(washer - zero, upright=False)


def test_the_piston_s_o_ring_climbs_no_sharp_edge(marine):
    shaft = marine.design.shafts["output"]
    way = next(f for f in shaft.features if isinstance(f, OilWay))
    groove = min(
        (f for f in shaft.features if isinstance(f, Groove)), key=lambda f: abs(f.x0 - way.x)
    )
    radius = shaft.segment_at(way.x).diameter / 2
    edges = [corner[0] for corner in shaft_outline(shaft) if corner[1] == radius]
    loaded, climbed = sorted((groove.x0, groove.x1), key=lambda x: abs(x - way.x))
    assert loaded in edges and climbed not in edges
    x, y, z = marine.model.bodies[shaft.part].mesh.vertices.T
    from_hole = np.hypot(x - way.x, y)[np.hypot(y, z) > radius - 0.02]
    assert from_hole.min() > way.cross_diameter / 2 + 0.3


def test_each_hole_of_a_turned_part_says_what_it_is_for(marine):
    for name in ("oil-pump-body", "oil-pump-cover", "clutch-cup", "cover-gasket-26-29"):
        words = marine.sheets[name].words
        depths = [n for n, word in enumerate(words) if re.search(r"^through|flat floor$", word)]
        assert depths and all(words[n + 1][0].islower() for n in depths), name
    assert "socket for the spray bar" in _text(marine.sheets["casing-body"])
    assert "shoulder of the bearing's bore" in marine.sheets["casing-cover"].words


def test_a_spacer_s_two_ends_are_the_faces_that_are_parallel(drawn):
    for name in (name for name in drawn.sheets if name.startswith("spacer-")):
        sheet, (low, high) = drawn.sheets[name], bounds(drawn.design.parts[name].shape)
        (datum,), (other,) = sheet.marks("datum"), sheet.marks("parallelism")
        assert abs(datum.at.real - other.at.real) == pytest.approx(high[0] - low[0], abs=0.01)


def test_the_cup_s_ground_cone_is_its_bore(marine):
    sheet, cone = marine.sheets["clutch-cup"], marine.design.spec.clutch
    axis = next(m for m in sheet.marks("datum") if m.cells == ("A",))
    minor = int(re.search(r"minor\sØ(\d+)", _text(sheet))[1])
    ground = next(mark for mark in sheet.marks("Ra") if mark.value == 0.8)
    diameter = minor + 2 * (ground.at.imag - axis.at.imag)
    small = cone.cone_diameter - 2 * cone.cone_width * math.tan(math.radians(cone.cone_angle))
    assert diameter == pytest.approx((small + cone.cone_diameter) / 2, abs=1.0)


def test_a_cover_s_gasket_has_room_in_its_recess(marine):
    gaskets = [name for name in marine.sheets if name.startswith("cover-gasket")]
    for name in gaskets:
        spigot, recess = (float(size.replace("_", ".")) for size in name.split("-")[2:])
        cut = marine.model.bodies[name].volume * 0.5 / 0.4
        assert 0.8 < cut / (math.pi / 4 * (recess**2 - spigot**2) * 0.4) < 0.96
    assert gaskets


def test_a_shaft_s_hardness_gives_its_rated_strength(marine):
    """Steel's tensile strength is 3.4 MPa for each HB (Shigley equation 2-21)."""
    for rated in marine.rating.shafts:
        text = _text(marine.sheets[marine.design.shafts[rated.name].part])
        least = max(map(int, re.findall(r"(\d+)(?:-|\sto\s)\d+\sHB", text)))
        assert 3.4 * least >= rated.settings.ultimate


def test_only_a_fast_gear_is_balanced():
    for name, fast in (("tug", "electric_pinion"), ("conveyor", None)):
        design = sized(name)
        notes = {
            gear: " ".join(design.parts[seat.part].notes)
            for gear, seat in design.gears.items()
            if seat.mounting == "keyed"
        }
        balanced = [gear for gear, words in notes.items() if "G 6.3" in words]
        assert fast in balanced if fast else not balanced
