"""What a fitter and an installer read: the arrangement, the assemblies and the oil circuit."""

import math
import re

import pytest

from gearcad.catalog.fits import it_grade
from gearcad.drawings.context import Context
from gearcad.drawings.exploded import by_shaft, strung_out
from gearcad.drawings.section import courses, cuts_through
from gearcad.export.bom import bom_lines
from gearcad.model.parts import part_id
from gearcad.rating.gears.inspection import cutting_data
from gearcad.shapes.volume import bounds
from gearcad.spec.titles import retitler
from tests.drawings.drawn import FAST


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


def test_balloons_match_the_bom(drawn):
    sheet, lines = drawn.sheets["exploded"], bom_lines(drawn.model)
    balloons = {int(text.dxf.text) for text in sheet.space.query("TEXT[layer=='BALLOONS']")}
    assert balloons == {line.item for line in lines}
    listed = " ".join(sheet.words)
    for line in lines:
        assert f" {line.item} {line.quantity} {line.description} {line.part} " in listed


def test_one_mesh_turns_the_output_against_the_input(drawn):
    """Seen from opposite sides, two shafts that turn against each other both turn clockwise."""
    design, sheet = drawn.design, drawn.sheets["arrangement"]
    names = design.train.graph.inputs[0], design.train.graph.output
    first, last = (
        next(word for word in sheet.after(drawn.title(name)) if word.endswith("clockwise"))
        for name in names
    )
    assert first == ("anticlockwise" if design.spec.duty.rotation == "ccw" else "clockwise")
    assert (first == last) == (design.shafts[names[0]].end.side != design.shafts[names[1]].end.side)


def test_each_shaft_has_a_sub_assembly_with_balloons_and_steps(drawn):
    design = drawn.design
    items = {line.part: line.item for line in bom_lines(drawn.model)}
    part_of = {use.name: use.part for use in design.instances}
    for shaft in design.shafts.values():
        sheet = drawn.sheets[f"{shaft.part}-assembly"]
        steps = [step for step in design.steps if step.bench == shaft.name]
        parts = {part_of[name] for step in steps for name in step.instances}
        balloons = {int(text.dxf.text) for text in sheet.space.query("TEXT[layer=='BALLOONS']")}
        assert balloons == {items[part] for part in parts}
        assert parts <= set(sheet.words)
        assert sheet.rows("Items", 2) == [["Items", "1"]] and str(len(steps)) in sheet.words


def test_the_exploded_view_keeps_each_cover_between_its_screws_and_its_shims(drawn):
    design, pairs = drawn.design, 0
    members = by_shaft(Context(drawn.model, drawn.rating), design.casing)
    for setting in design.settings:
        row = strung_out(design, setting.shaft, members[setting.shaft])
        out = {use.name: (setting.side * mesh.vertices[:, 0]).min() for use, mesh in row}
        cover = next(name for name in setting.links[-1].instances if name in out)
        assert out[cover] > out[setting.pack]
        for joint in design.joints:
            if (joint.shaft, joint.side) == (setting.shaft, setting.side):
                assert all(out[screw.instance] > out[cover] for screw in joint.screws)
                pairs += 1
    assert pairs


def test_the_section_has_a_balloon_for_each_shaft_gear_bearing_and_cover(drawn):
    sheet, lines = drawn.sheets["section"], bom_lines(drawn.model)
    balloons = {int(text.dxf.text) for text in sheet.space.query("TEXT[layer=='BALLOONS']")}
    cut = ("shaft", "gear", "bearing", "cover")
    assert balloons >= {line.item for line in lines if line.category in cut}


def test_the_arrangement_gives_the_duty(awkward):
    (row,) = awkward.sheets["arrangement"].rows(awkward.rating.flows[0].case.name, 6)[:1]
    assert row[2:] == [FAST + " shaft", "4", "1450", "26.3"]  # 9549.3 · 4 / 1450


def test_the_backlash_to_check_is_that_of_gears_and_bores_made_to_their_sheets(drawn):
    """A change in centre distance opens the flanks by twice itself, times sin α_wn."""
    (step,) = (step.text for step in drawn.design.steps if step.text.startswith("Check the backl"))
    stated = re.findall(r"([\d.]+) to ([\d.]+) mm", step)
    for mesh, (least, most) in zip(drawn.rating.meshes, stated, strict=True):
        gears = [drawn.design.gears[name].gear for name in mesh.gears]
        made = [cutting_data(gear, drawn.design.spec.gears, drawn.rating.meshes) for gear in gears]
        stray = it_grade(7, mesh.centre_distance) + sum(m.tolerances.runout for m in made) / 1000
        stray *= math.sin(math.radians(gears[0].pressure_angle))
        spans = sum(each.span.largest - each.span.smallest for each in made if each.span)
        assert float(least) == pytest.approx(mesh.geometry["j_bn"] - stray - 0.005, abs=0.008)
        if all(each.span for each in made):
            wanted = mesh.geometry["j_bn"] + stray + spans + 0.005
            assert float(most) == pytest.approx(wanted, abs=0.008)
        assert 0 < float(least) < float(most)


def test_the_oils_working_temperature_is_told_from_its_limit(drawn):
    words, box = " ".join(drawn.sheets["arrangement"].words), drawn.rating.box
    assert f"working temperature is {math.ceil(box.sump_temperature)} °C" in words
    assert f"to stop, is {drawn.design.spec.oil.temperature:g} °C" in words


def test_a_section_that_misses_its_part_is_left_out(marine):
    context, uses = Context(marine.model, marine.rating), marine.design.instances
    body = [use for use in uses if use.part == "casing-body"]
    breather = [use for use in uses if use.part.startswith("breather")]
    assert list(cuts_through(context, body, 0j)) == list(courses(marine.design))
    assert breather and cuts_through(context, breather, 0j) == {}


def test_a_port_in_a_long_boss_is_tapped_only_past_its_stud(marine):
    words = marine.sheets["casing-cover"].words
    depths = [words[n - 1] for n, word in enumerate(words) if word.startswith("spray bar of")]
    # A stud of 12 on a washer of 1.5, and 2 to spare.
    assert depths and all(depth.startswith("13; tapping drill through") for depth in depths)


def test_a_trial_assembly_leaves_off_the_bearing_that_could_not_be_pulled(marine):
    (trial,) = (step.text for step in marine.design.steps if "dry first" in step.text)
    late = marine.design.shafts["output"].bearings[1].bearing.designation
    assert late in trial and ";" not in trial and "bronze ring" in trial


def test_a_gaskets_recess_is_milled_to_the_file_and_not_to_the_cast_edge(marine):
    assert "to the STEP file's path" in " ".join(marine.sheets["casing-body"].words)


def test_the_oil_circuit_gives_the_valves_setting_and_names_no_hose_that_it_lacks(marine):
    words = " ".join(marine.sheets["oil-circuit"].words)
    assert f"opens at {marine.design.spec.pump.pressure:g} MPa" in words and "test gauge" in words
    assert "hose" not in words


def test_an_o_rings_id_starts_with_the_size_that_is_ordered(marine):
    rings = [line for line in bom_lines(marine.model) if line.part.startswith("o-ring")]
    for line in rings:
        size = line.part.split("-")[2].replace("_", ".").replace("x", " × ")
        assert f" {size} " in line.designation
    assert rings


def test_the_arrangement_places_each_plug_and_each_hubs_outer_face(drawn):
    design, sheet = drawn.design, drawn.sheets["arrangement"]
    feet = next(joint for joint in design.joints if joint.kind == "foot")
    x0, y0 = (min(screw.seat[n] for screw in feet.screws) for n in (0, 1))
    ((_, _, _, z),) = sheet.rows("Drain plug", 4)
    assert 0 < float(z) < design.casing.oil_level - design.casing.base
    ((_, *place),) = sheet.rows("Filler and breather plug", 4)
    x, y, z = next(u.placement.origin for u in design.instances if u.part.startswith("breather"))
    wanted = (x - x0, y - y0, z - design.casing.base)
    assert list(map(float, place)) == pytest.approx(wanted, abs=0.51)
    if "coupling-output" in design.parts:
        xs = next(
            drawn.model.placed_mesh(use).vertices[:, 0]
            for use in design.instances
            if use.part == "coupling-output"
        )
        assert sheet.templates(xs.max() - x0, upright=False)


def test_jets_are_measured_from_the_closed_end_of_their_bar(marine):
    sheet = marine.sheets["oil-circuit"]
    for bar in marine.design.oil_circuit.bars:
        use = next(u for u in marine.design.instances if u.part.startswith(part_id(bar.name)))
        length = bounds(marine.design.parts[use.part].shape)[1][0]  # from its collar
        wanted = sorted(length - abs(jet.origin[0] - use.placement.origin[0]) for jet in bar.jets)
        rows = sheet.rows(retitler(marine.design.spec)(bar.name), 4)
        assert [float(row[3]) for row in rows] == pytest.approx(wanted, abs=0.051)


def test_the_dipsticks_ring_lies_at_the_oils_level(marine):
    design = marine.design
    use = next(use for use in design.instances if use.part.startswith("dipstick"))
    mark = float(re.search(r"scribed ([\d.]+)", design.parts[use.part].designation)[1])
    _, _, z, _ = use.placement.matrix() @ (mark, 0, 0, 1)
    assert z == pytest.approx(design.casing.oil_level, abs=0.3)
