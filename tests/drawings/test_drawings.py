"""The sheets of whole gearboxes, read back from their DXFs and compared with the Design."""

import math
import re
from dataclasses import dataclass
from pathlib import Path

import pytest

from gearcad.cad.model import Model, build_model
from gearcad.catalog.fits import limits_of
from gearcad.drawings.write import write_drawings
from gearcad.export.bom import bom_lines
from gearcad.model.shafts import Groove, Keyway, OilWay, Splined, Threaded
from gearcad.rating.gears.inspection import cutting_data
from gearcad.rating.rate import Rating, rate
from gearcad.sizing.search import design
from gearcad.spec.load import parse_spec
from tests.drawings.reader import Drawing, sheets_in
from tests.examples import accessory

NAME, FAST, SLOW, PINION, WHEEL = "<script> $x$ ^J", "../x", "=1+1", "%%c", "{\\P}"
# One keyed stage in a split casing, under names that other programs would act on.
AWKWARD = {
    "name": NAME,
    "duty": {"power": 4, "input_speed": 1450, "output_speed": 400},
    "gears": {"kind": "helical"},
    "train": {
        "shafts": {FAST: {"role": "input"}, SLOW: {"role": "output"}},
        "gears": {PINION: {"shaft": FAST}, WHEEL: {"shaft": SLOW}},
        "meshes": {"only": {"gears": [PINION, WHEEL]}},
    },
}


@dataclass(frozen=True)
class Drawn:
    model: Model
    rating: Rating
    folder: Path
    sheets: dict[str, Drawing]

    @property
    def design(self):
        return self.model.design


def _draw(spec, factory) -> Drawn:
    found, folder = design(spec), factory.mktemp("build") / "drawings"
    model, rating = build_model(found), rate(found)
    write_drawings(model, rating, folder)
    return Drawn(model, rating, folder, sheets_in(folder))


@pytest.fixture(scope="module")
def marine(marine_build):
    folder = marine_build.folder / "drawings"
    return Drawn(marine_build.result.model, marine_build.rating, folder, sheets_in(folder))


@pytest.fixture(scope="module")
def awkward(tmp_path_factory):
    return _draw(parse_spec(AWKWARD), tmp_path_factory)


@pytest.fixture(params=["marine", "awkward"])
def drawn(request):
    return request.getfixturevalue(request.param)


def test_each_made_part_has_a_sheet_with_its_bom_line(drawn):
    made = [line for line in bom_lines(drawn.model) if line.source == "make"]
    whole = [
        "arrangement",
        "section",
        "exploded",
        *["oil-circuit"] * bool(drawn.design.oil_circuit.taps),
    ]
    assert list(drawn.sheets) == [*whole, *(line.part for line in made)]
    for line in made:
        sheet = drawn.sheets[line.part]
        assert sheet.after("Material") == [line.material]
        assert sheet.after("BOM item") == [f"{line.item}, quantity {line.quantity}"]
        mass = float(sheet.after("Mass")[0].removesuffix(" kg"))
        assert mass == pytest.approx(line.unit_mass_kg, rel=0.005)
    pages = re.findall(rb"/Type /Page\b", (drawn.folder / "drawings.pdf").read_bytes())
    assert len(pages) == len(drawn.sheets)


def test_no_text_overlaps_and_nothing_leaves_the_frame(drawn):
    for sheet in drawn.sheets.values():
        assert sheet.overlaps() == [], sheet.name
        assert sheet.off_the_frame() == 0, sheet.name


def test_each_dimension_shows_what_it_measures(drawn):
    for sheet in drawn.sheets.values():
        assert not sheet.document.audit().has_errors
        for each in sheet.dimensions:
            before, after = each.template.replace("%%c", "Ø").split("<>")
            shown = each.shown.removeprefix(before).removesuffix(after)
            assert float(shown) == pytest.approx(each.value, abs=0.0051), sheet.name


def test_shafts_have_every_diameter_and_length(drawn):
    for shaft in drawn.design.shafts.values():
        sheet, zero = drawn.sheets[shaft.part], shaft.segments[0].x0
        for segment in shaft.segments:
            assert sheet.templates(segment.x1 - zero, upright=False)
            if segment.role != "teeth":
                assert any(segment.fit in t for t in sheet.templates(segment.diameter, True))
        for feature in shaft.features:
            ends = [feature.x] if isinstance(feature, OilWay) else [feature.x0, feature.x1]
            assert all(sheet.templates(x - zero, False) for x in ends if x > zero + 0.01)


def test_shaft_features_have_their_sizes(drawn):
    kinds = set()
    for shaft in drawn.design.shafts.values():
        sheet = drawn.sheets[shaft.part]
        for feature in shaft.features:
            kinds.add(type(feature))
            if isinstance(feature, Keyway):
                assert "<> N9" in sheet.templates(feature.key.width)
                assert sheet.templates(feature.key.shaft_depth, upright=True)
            elif isinstance(feature, Splined):
                assert sheet.templates(feature.spline.minor, upright=True)
                assert sheet.templates(feature.spline.tooth_width, upright=False)
            elif isinstance(feature, Groove):
                assert sheet.templates(feature.diameter, upright=True)
            elif isinstance(feature, Threaded):
                assert f"M<>×{feature.nut.pitch:g}-6g" in sheet.templates(feature.nut.diameter)
            else:
                assert f"drill Ø{feature.diameter:g} on the axis" in " ".join(sheet.words)
    assert kinds >= (
        {Splined, Groove, Threaded, OilWay} if accessory(drawn.design.train, "clutch") else {Keyway}
    )


def test_shafts_state_the_strength_that_was_rated(drawn):
    for rated in drawn.rating.shafts:
        words = " ".join(drawn.sheets[drawn.design.shafts[rated.name].part].words)
        stated = re.search(r"tensile\s(\d+)\sMPa,\syield\s(\d+)\sMPa", words).groups()
        needed = (rated.settings.ultimate, rated.settings.yield_strength)
        assert all(0 <= int(a) - b < 1 for a, b in zip(stated, needed, strict=True))


def test_bearing_seats_and_bores_have_the_rated_fits(drawn):
    pieces = [drawn.sheets[piece] for piece in drawn.design.casing.pieces]
    for rated in drawn.rating.bearings:
        bearing, sheet = rated.seat.bearing, drawn.sheets[drawn.design.shafts[rated.shaft].part]
        seat = next(t for t in sheet.templates(bearing.bore, True) if rated.shaft_fit in t)
        limits = limits_of(rated.shaft_fit, bearing.bore)
        upper, lower = map(float, re.search(r"\((.*)/(.*)\)", seat).groups())
        assert (upper, lower) == (limits.upper_um / 1000, limits.lower_um / 1000)
        bore = f"%%c<> {rated.housing_fit}"
        assert any(bore in piece.templates(bearing.outside) for piece in pieces)


def test_gears_have_their_cutting_data(drawn):
    for seat in drawn.design.gears.values():
        sheet, gear = drawn.sheets[seat.part], seat.gear
        data = cutting_data(gear, drawn.design.spec.gears, drawn.rating.meshes)
        assert str(gear.teeth) in sheet.after("Teeth")
        assert gear.module in map(float, sheet.after("Normal module m"))
        assert (gear.hand if gear.helix_angle else "none (spur)") in sheet.after("Hand")
        shifts = list(map(float, sheet.after("Profile shift coefficient")))
        assert pytest.approx(gear.profile_shift, abs=5e-5) in shifts
        if span := data.span:
            size = f"{span.smallest:.3f} to {span.largest:.3f}"
            assert size in sheet.after(f"Span over {span.teeth} teeth")
        assert data.notes
        assert all(note in " ".join(sheet.words) for note in data.notes)
        assert sheet.templates(gear.tip_diameter, upright=True)
        if seat.mounting == "keyed":
            assert "%%c<> H7" in sheet.templates(seat.blank.bore)
            assert sheet.templates(seat.blank.hub_x1 - seat.blank.hub_x0, upright=False)


def test_centre_distances_are_on_the_section_and_the_casing(drawn):
    for mesh in drawn.design.meshes.values():
        for name in ("section", *drawn.design.casing.pieces):
            assert any("js7" in t for t in drawn.sheets[name].templates(mesh.centre_distance))


def test_arrangement_has_overall_mounting_and_end_dimensions(drawn):
    sheet, casing, (low, high) = (
        drawn.sheets["arrangement"],
        drawn.design.casing,
        drawn.model.bounds,
    )
    for size in (high[0] - low[0], high[1] - low[1], high[2] - casing.base):
        assert "(<>)" in sheet.templates(size, within=0.11)
    feet = next(joint for joint in drawn.design.joints if joint.kind == "foot")
    xs, ys, _ = zip(*(screw.seat for screw in feet.screws), strict=True)
    assert sheet.templates(max(xs) - min(xs))
    assert sheet.templates(max(ys) - min(ys))
    for shaft in drawn.design.shafts.values():
        assert sheet.templates(shaft.axis[1] - casing.base, upright=True)
        if end := shaft.end:
            assert all(sheet.templates(abs(x - min(xs))) for x in (end.x0, end.x1))
            assert drawn.sheets["section"].templates(end.diameter)
    assert len(drawn.sheets["section"].space.query("HATCH")) > len(drawn.rating.bearings)


def test_hole_tables_have_a_thread_under_each_screw(drawn):
    design = drawn.design
    y0, z0 = design.shafts[design.train.graph.output].axis
    holders = {use.name: use.part for use in design.instances if use.part in design.casing.pieces}
    screws = [(j, s) for j in design.joints for s in j.screws if s.into in holders]
    assert len(screws) > 20
    for joint, screw in screws:
        rows = drawn.sheets[holders[screw.into]].rows(joint.fastener.size, 4)
        rows = [row for row in rows if re.fullmatch(r"-?[\d.]+", row[2])]  # not a view's callout
        # The seat lies off the mouth along the screw, and the table's X has a datum of its own.
        across = [n for n in (1, 2) if not screw.direction[n]]
        wanted = [(screw.seat[n] - (0, y0, z0)[n]) for n in across]
        assert any(math.dist([float(row[n + 1]) for n in across], wanted) < 0.01 for row in rows)


def test_balloons_match_the_bom(drawn):
    sheet, lines = drawn.sheets["exploded"], bom_lines(drawn.model)
    balloons = {int(text.dxf.text) for text in sheet.space.query("TEXT[layer=='BALLOONS']")}
    assert balloons == {line.item for line in lines}
    listed = " ".join(sheet.words)
    for line in lines:
        assert f" {line.item} {line.quantity} {line.description} {line.part} " in listed


def test_splined_hubs_name_the_splines_of_their_mates(marine):
    sizes = accessory(marine.design.train, "clutch").layout.sizes
    wheel = next(seat.part for seat in marine.design.gears.values() if seat.mounting == "free")
    nose = sizes.nose.spline
    for part, spline in ((wheel, nose), ("clutch-cup", nose), ("clutch-cone", sizes.spline)):
        pattern = rf"{spline.teeth} teeth, minor Ø{spline.minor:g} \w+, major Ø{spline.major:g} "
        assert re.search(pattern, " ".join(marine.sheets[part].words))


def test_ports_are_threads(marine):
    assert any(
        each.template.startswith("M<>x") for each in marine.sheets["oil-feed-cover"].dimensions
    )
    for port in accessory(marine.design.train, "pump").layout.ports:
        assert port.thread in marine.sheets["oil-pump-body"].words


def test_spacers_slide_over_the_seats_that_they_pass(drawn):
    spacers = [part for part in drawn.design.parts.values() if part.category == "spacer"]
    assert spacers
    for part in spacers:
        bore = 2 * min(corner[1] for corner in part.shape.outline)
        (size,) = drawn.sheets[part.id].templates(bore, upright=True)
        assert float(size.rpartition("/")[2]) > limits_of("r6", bore).upper_um / 1000 - 1e-9


def test_only_spur_gears_get_an_outline(drawn):
    for seat in drawn.design.gears.values():
        files = list(drawn.folder.glob(f"outline-{seat.part}.*"))
        assert bool(files) == (seat.gear.helix_angle == 0)


def test_names_stay_plain_text(awkward):
    assert [path.name for path in awkward.folder.parent.iterdir()] == ["drawings"]
    for path in awkward.folder.iterdir():
        assert re.fullmatch(r"[a-z0-9_-]+\.(dxf|pdf)", path.name)
    shown = "\n".join(word for sheet in awkward.sheets.values() for word in sheet.words)
    for name in (NAME, f"Shaft {FAST}", f"Shaft {SLOW}", f"teeth: {PINION}", f"teeth: {WHEEL}"):
        assert name in shown
    # MTEXT would read braces and backslashes as formatting.
    assert not any(sheet.space.query("MTEXT") for sheet in awkward.sheets.values())
