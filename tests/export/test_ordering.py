"""A buyer can order from the BOM: designations, grades, blanks, oil and sealant."""

import csv
import math
import re
from collections import Counter
from dataclasses import replace
from functools import cache
from types import SimpleNamespace

import pytest

import gearcad
from gearcad.catalog.materials import grade_of, materials
from gearcad.catalog.standard_parts import fasteners
from gearcad.layout.blanks import blank_of
from gearcad.layout.lubrication.unions import TUBES, Tube, bored_stud, studs, tube_for
from gearcad.layout.piping.tubing import Leg, tubing_order
from gearcad.layout.screws import screw_part
from gearcad.model.parts import Joint, Part, Screw
from gearcad.rating.consumables import compounds, consumables
from gearcad.shapes.solids import Box, Cylinder, Placed, Placement, tube
from gearcad.spec.lookup import find_material
from tests.examples import ROOT, rated, sized

EXAMPLES = ("marine", "tug", "conveyor", "belt-drive")


@cache
def stored(name):
    return gearcad.design(gearcad.load(ROOT / "tests" / "stored" / f"{name}.toml"))


def assert_orderable(parts):
    for part in parts:
        grade = part.grade or grade_of(part.material).name
        assert not re.fullmatch(r"(\w+ )?steel|bronze|copper|silicone|\w+ (fibre|lining)", grade)
        if part.source == "make":
            assert re.search(r"\d|as-cast", blank_of(part)), part.id
        else:
            # A size, and a standard, a maker's number, or a full description to make it from.
            assert re.search(r"\d", part.designation), part.id
            assert re.search(r"\b(ISO|DIN|EN|SKF)\b|Made to order|Ø", part.designation), part.id
    bought = (part for part in parts if part.source == "buy" and part.category != "pipe")
    uses = Counter(p.designation for p in bought if not p.designation.startswith("Made to order"))
    assert [designation for designation, lines in uses.items() if lines > 1] == []


@pytest.mark.parametrize("name", EXAMPLES)
def test_every_bought_part_has_one_designation_and_every_made_one_a_blank(name):
    assert_orderable(stored(name).parts.values())


def test_a_build_can_be_ordered_from_its_lists(marine_build):
    def lines(name):
        with (marine_build.folder / name).open(encoding="utf-8-sig", newline="") as file:
            return list(csv.DictReader(file))

    assert_orderable(marine_build.design.parts.values())
    for line in lines("bom.csv"):
        assert line["designation" if line["source"] == "buy" else "blank"], line["part"]
    apart, box = {line["name"]: line for line in lines("consumables.csv")}, marine_build.rating.box
    order = re.search(r"51517-3 - CLP \D*(\d+),.*; (\d+) L", apart["oil"]["designation"])
    assert float(order[1]) == box.oil_grade and int(order[2]) > box.oil_volume
    assert float(apart["sealant"]["quantity"]) >= 50 and "thread locker" in apart


@pytest.mark.parametrize("name", ["conveyor", "tug"])
def test_a_bearing_is_ordered_with_c3_where_its_seat_is_tight(name):
    classes = {}
    for each in rated(name).bearings:
        classes.setdefault(each.part, set()).add(each.shaft_fit)
    orders = {part: sized(name).parts[part].designation for part in classes}
    tight = {part for part, fits in classes.items() if fits & {"n6", "p6", "r6"}}
    light = {part for part, fits in classes.items() if fits <= {"j5", "j6", "k5", "k6"}}
    assert all("C3 clearance" in orders[part] for part in tight)
    assert not any("C3" in orders[part] for part in light)
    assert tight if name == "tug" else light


def blank(shape, material="C45", category="spacer", **more):
    return blank_of(Part("part", category, "", materials()[material], "make", shape, **more))


@pytest.mark.parametrize(
    ("shape", "material", "category", "start"),
    [
        # 37 + 2 × 1.5 is a stock size; 37.5 takes the next.
        (tube(0, 100, 37), "42CrMo4", "shaft", "Round bar Ø40 × 103 long, 1.5 mm"),
        (tube(0, 100, 37.5), "42CrMo4", "shaft", "Round bar Ø45 × 103 long"),
        (tube(0, 2000, 37), "42CrMo4", "shaft", "Round bar Ø45 × 2003 long"),  # it bows by 4 a side
        (
            Placed(tube(0, 100, 37), Placement(axis=(0, 0, 1))),
            "C45",
            "shaft",
            "Round bar Ø40 × 103",
        ),
        (Cylinder((0, 30, 0), (20, 30, 0), 4), "bearing steel", "other", "Round bar Ø10 × 22"),
        (
            tube(0, 30, 96, 80),
            "C45",
            "spacer",
            "Tube or hollow bar Ø100 × 34 long, bore at most Ø76",
        ),
        (tube(0, 30, 96, 80), "18CrNiMo7-6", "gear", "Round bar Ø100 × 34 long"),
        (tube(0, 60, 600, 200), "18CrNiMo7-6", "gear", "Forging Ø616 × 76 long, bore Ø184, 8 mm"),
        (tube(0, 20, 400), "S355J2", "cover", "Plate 35 thick, cut to Ø412, 6 mm"),
        (tube(0, 20, 400), "EN-GJL-250", "cover", "Casting Ø412 × 32 long, 6 mm"),
        (Box((0, -50, -50), (10, 50, 50)), "S235JR", "cover", "Plate 15 thick, 104 × 104, 2 mm"),
        (Box((0, 0, 0), (30, 50, 40)), "bronze", "other", "Casting within 56 × 46 × 36, 3 mm"),
        (tube(0, 0.4, 80, 60), "gasket fibre", "gasket", "Sheet 0.5 thick, 90 × 90; ASTM F104"),
    ],
)
def test_a_blank_is_the_next_stock_size_that_holds_the_part(shape, material, category, start):
    assert blank(shape, material, category).startswith(start)


def test_a_stated_blank_is_kept_and_gains_its_standard():
    assert blank(tube(0, 1, 2), "EN-GJL-250", blank="Sand casting") == "Sand casting; EN 1561"
    assert blank(tube(0, 1, 2), "AISI 316", blank="Sand casting") == "Sand casting"


def test_each_listed_material_has_a_grade_and_the_users_own_keeps_its_name():
    assert [m.name for m in materials().values() if not grade_of(m).standard] == ["friction lining"]
    own = {
        "catalog": {"materials": {"gunmetal": {"like": "bronze"}}},
        "pump": {"material": "gunmetal"},
    }
    spec = gearcad.load({"duty": {"power": 5, "input_speed": 1450, "ratio": 3}, **own})
    assert grade_of(find_material(spec.catalog, "bronze")).name == "CuSn7Zn4Pb7-C"
    assert grade_of(find_material(spec.catalog, "gunmetal")).name == "gunmetal"


def test_a_screw_of_another_class_is_another_line():
    usual, strong = (screw_part(fasteners()["M12"], 40, "hexagon", False, g) for g in ("", "10.9"))
    assert usual.designation == "Hexagon head screw ISO 4017 - M12 × 40 - 8.8"
    assert strong.designation.endswith("- 10.9") and strong.id != usual.id


def test_unions_pair_tube_and_thread_as_iso_8434_1_does():
    pairs = {stud.thread: tube_for(stud).series for stud in studs() if stud.diameter >= 16}
    threads = ("M16x1.5", "M18x1.5", "M22x1.5", "M26x1.5", "M33x2", "M42x2", "M48x2")
    assert pairs == dict(
        zip(threads, ("L12", "L15", "L18", "L22", "L28", "L35", "L42"), strict=True)
    )


def test_a_stud_that_is_bored_through_keeps_a_wall_under_its_thread():
    threads = "M12x1.5 M14x1.5 M16x1.5 M22x1.5 M22x1.5 M26x1.5 M33x2 M42x2 M48x2"
    assert [bored_stud(size).thread for size in TUBES] == threads.split()


def test_spray_bars_turn_in_their_connectors_and_washers_have_a_thickness():
    parts = stored("marine").parts.values()
    bars = [part.designation for part in parts if part.id.startswith("spray-bar")]
    assert bars and all("L8×M12" in order and "bored through" in order for order in bars)
    washers = [part.designation for part in parts if part.standard == "DIN 7603"]
    assert washers and all(re.search(r"A \d+ × \d+ - .*1.5 to 2 thick", order) for order in washers)


def test_a_cooler_is_ordered_to_keep_the_oil_under_its_limit():
    heat = rated("tug").box.heat
    (cooler,) = (each for each in consumables(sized("tug"), heat) if each.name == "cooler")
    assert "enters at 80 °C" in cooler.description and heat.cooler_size > heat.cooler_duty
    assert re.search("settle at about 80 °C.* limit of 90 °C", sized("tug").steps[-1].text)


def test_a_pipe_lists_its_tube_and_counts_its_connectors():
    main, small = Tube(12, 1.5), Tube(8, 1)
    a, b, c = (0, 0, 0), (0, 100, 0), (0, 150, 0)
    legs = [Leg(a, b, main), Leg(b, c, main)]
    legs += [
        Leg(at, (30, *at[1:]), size, "open") for at, size in ((a, main), (b, main), (c, small))
    ]
    assert tubing_order(legs, main, stainless=False, coupled=True) == (
        "210 mm of tube EN 10305-4 - 12 × 1.5 - E235+N, 30 mm of tube EN 10305-4 - 8 × 1 - E235+N; "
        "connectors ISO 8434-1 in 11SMn30, zinc-plated: 2 × elbow EC - L12, 1 × reducer L12 to L8, "
        "1 × straight SC - L12, 1 × tee TC - L12"
    )


def test_sealant_is_enough_for_each_face_that_takes_it():
    corners = [(0, 0, 0), (0, 3000, 2000), (0, 3000, 0), (0, 0, 2000)]
    screws = tuple(Screw("", seat, (1, 0, 0), None) for seat in corners)
    dry = Joint("seam", "seam", fasteners()["M8"], "socket", "8.8", screws, 8)

    def listed(joint):
        return list(compounds(SimpleNamespace(casing=None, joints=(joint,), steps=())))

    (sealant,) = listed(replace(dry, sealant_at=(0, 10)))
    assert (
        sealant.quantity == 50 * math.ceil(2 * 10 * math.pi / 50)
        and "20.0 m" in sealant.description
    )
    assert listed(dry) == []
