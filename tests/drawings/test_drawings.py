"""The sheets of whole gearboxes, read back from their DXFs and compared with the Design."""

import math
import re
from typing import get_args

import numpy as np
import pytest

from gearcad.catalog.fits import limits_of
from gearcad.drawings.features.profile import edge_table
from gearcad.drawings.paper.figure import Text
from gearcad.drawings.paper.symbols import Characteristic
from gearcad.export.bom import bom_lines
from gearcad.layout.shafts.shape import whole_thread
from gearcad.model.shafts import Groove, Keyway, OilWay, Splined, Threaded
from tests.drawings.drawn import FAST, NAME, PINION, SLOW, WHEEL
from tests.examples import accessory


def test_each_made_part_has_a_sheet_with_its_bom_line(drawn):
    made = [line for line in bom_lines(drawn.model) if line.source == "make"]
    whole = [
        "arrangement",
        "section",
        "exploded",
        *["oil-circuit"] * bool(drawn.design.oil_circuit.taps),
        *(f"{shaft.part}-assembly" for shaft in drawn.design.shafts.values()),
    ]
    before_machining = [name for name in drawn.sheets if name.endswith(("-as-cast", "-weldment"))]
    assert len(before_machining) == len(drawn.design.casing.pieces)
    names = [name for name in drawn.sheets if name not in before_machining]
    assert names == [*whole, *(line.part for line in made)]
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
            ends = whole_thread(shaft, feature) if isinstance(feature, Threaded) else ends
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


def test_centre_distances_are_on_the_section_and_the_casing(drawn):
    for mesh in drawn.design.meshes.values():
        for name in ("section", *drawn.design.casing.pieces):
            assert any("js7" in t for t in drawn.sheets[name].templates(mesh.centre_distance))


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
    spacers = [drawn.design.parts[name] for name in drawn.sheets if name.startswith("spacer-")]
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
    for name in (NAME, FAST, SLOW, f"teeth: {PINION}", f"teeth: {WHEEL}"):
        assert name in shown
    # MTEXT would read braces and backslashes as formatting.
    assert not any(sheet.space.query("MTEXT") for sheet in awkward.sheets.values())


def test_frames_name_datums_that_are_drawn_and_no_note_names_a_grade(drawn):
    kinds = set()
    for sheet in drawn.sheets.values():
        letters = {mark.cells[0] for mark in sheet.marks("datum")}
        for kind in get_args(Characteristic):
            for mark in sheet.marks(kind):
                kinds.add(kind)
                assert 0 < mark.value < 0.5
                named = {letter for cell in mark.cells[1:] for letter in cell.split("-")}
                assert named <= letters, (sheet.name, kind)
    assert kinds >= {"flatness", "cylindricity", "parallelism", "perpendicularity", "coaxiality"}
    shafts = {shaft.part for shaft in drawn.design.shafts.values()}
    for part in drawn.design.parts.values():
        if part.id.startswith(("gear-", "spacer-", "seal-cover-")) or part.category == "casing":
            sheet = drawn.sheets[part.id]
            assert sheet.marks("datum") and sheet.marks("Ra"), part.id
            assert bool(sheet.marks("run-out")) == (part.category == "gear")
    for name in set(drawn.sheets) - shafts:
        assert not re.search(r"\bIT\d", " ".join(drawn.sheets[name].words)), name


def test_a_thread_and_its_clearance_hole_cannot_miss(drawn):
    """Two zones of position together may take the screw's clearance, and no more."""
    joints = [joint for joint in drawn.design.joints if joint.kind == "cover"]
    assert joints
    for size in {joint.fastener for joint in joints}:
        zones = [
            float(row[4][1:])
            for sheet in drawn.sheets.values()
            for first in (size.size, f"Ø{size.clearance_hole:g}")
            for row in sheet.rows(first, 8)
            if re.search("screw$|^clears", row[-1]) and row[4:] and row[4].startswith("Ø")
        ]
        assert 2 * max(zones) <= size.clearance_hole - size.diameter + 1e-9


def test_title_blocks_are_numbered_and_left_to_be_signed(marine):
    revisions = set()
    for index, sheet in enumerate(marine.sheets.values(), 1):
        assert sheet.after("Drawing number") == [f"marine-{index:02d}"]
        revisions |= set(sheet.after("Revision"))
        blank = ["Drawn by, date", "Checked by, date", "Approved by, date", "Design"]
        assert sheet.rows("Drawn by, date", 4) == [blank]
    assert len(revisions) == len(marine.sheets)


def test_a_covers_datum_is_the_metal_that_seats_and_not_its_gaskets_recess(marine):
    covers = [name for name in marine.sheets if name.startswith(("seal-cover", "blind-cover"))]
    for name in covers:
        sheet = marine.sheets[name]
        (flange,), (spigot,) = sheet.marks("flatness"), sheet.marks("parallelism")
        use = next(use for use in marine.design.instances if use.part == name)
        faces = [stack.face for stack in marine.design.casing.stacks]
        way, _, _, shift = use.placement.matrix()[0]
        end = marine.model.bodies[name].mesh.vertices[:, 0].min()
        seat = shift + way * (end + flange.at.real - spigot.at.real)
        assert pytest.approx(seat, abs=0.02) in faces, name
    assert covers


def test_a_couplings_flange_runs_true_to_its_bore(marine):
    sheet = marine.sheets["coupling-output"]
    xs = [mark.at.real for mark in sheet.marks("run-out")]
    length = np.ptp(marine.model.bodies["coupling-output"].mesh.vertices[:, 0])
    assert max(xs) - min(xs) == pytest.approx(length, abs=0.01)


def test_a_taper_is_listed_no_further_than_the_part_s_face():
    (figure,) = edge_table([((15, 17.5), (17, 18.1))], (0, 16))
    words = [item.text for item in figure.items() if isinstance(item, Text)]
    assert "Ø35.6 at 16" in words


def test_each_hub_and_spacer_has_a_tolerance_on_its_length(drawn):
    design = drawn.design
    for part in design.parts.values():
        stacked = part.source == "make" and part.category in ("gear", "spacer")
        if stacked and not design.held_lengths(part.id):
            assert "Length overall ±0.05" in " ".join(drawn.sheets[part.id].words), part.id
