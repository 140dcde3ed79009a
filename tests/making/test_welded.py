"""Welded casings: flat plates against closed forms, items against the solid, and the sheet."""

import csv
import math
from dataclasses import replace
from functools import cache
from itertools import combinations

import ezdxf
import pytest
from manifold3d import CrossSection, Manifold, OpType

from gearcad.cad.model import build_part
from gearcad.drawings.casing.weld_files import write_weld_files
from gearcad.drawings.casing.weld_sheet import drawn_weldment
from gearcad.drawings.paper.dxf import write_dxf
from gearcad.drawings.paper.sheet import Title, finished
from gearcad.layout.blanks import PLATES
from gearcad.layout.casing.making.welded.profiles import are_alike, faceted, separate
from gearcad.layout.casing.making.welded.stock import as_welded
from gearcad.layout.casing.making.welded.strip import Rim, neutral_radius
from gearcad.layout.casing.making.welded.weldment import weldment_of
from gearcad.layout.casing.rules import casing_rules
from gearcad.mechanics.casing.strength import WELD_RANGE, weld_fatigue_limit
from gearcad.model.making.members import BearingBoss, Piece, RibPlate, Sheet, Stub, Walls
from gearcad.shapes.faceted import to_manifold
from gearcad.shapes.solids import Cylinder
from gearcad.spec.model import Spec
from gearcad.spec.tables.casing import CasingOptions
from tests.casing.cases import Case, encase
from tests.casing.faults import faults
from tests.drawings.reader import read

WELDED = CasingOptions(process="welded", material="S355J2")
CASES = {
    "split": Case(stages=1, casing=WELDED),
    "two seams": Case(2e4, 1, angles=(-70,), casing=WELDED),
    "axial": Case(3000, 1, "axial", (90,), casing=WELDED, pump=True),
    "narrow": Case(8, 1, "axial", (90,), casing=WELDED),
    "in line": Case(3e4, 2, "axial", (0,), in_line=True, casing=WELDED, ratio=2.5),
}
DENSITY = 7850e-9
# A round can: 200 inside and 80 deep, with one boss, one rib, and a port 60° up its flank.
CAN = Piece(
    "can",
    (
        Walls(((0.0, 0.0, 100.0),), (0.0, 80.0), 5.0, 10.0, mouth=1),
        Sheet("flange", ((0.0, 0.0, 120.0),), (68.0, 80.0)),
        BearingBoss(((0.0, 0.0, 50.0),), (0.0, 0.0), -1, 0.0, -30.0, 30.0),
        RibPlate(-1, 0.0, 10.0, (0.0, 0.0), 90.0, 8.0, ((0.0, 18.0), (60.0, 18.0), (100.0, 6.0))),
        Stub("port", (20.0, 50.0, 50 * 3**0.5), (20.0, 60.0, 60 * 3**0.5), 10.0),
    ),
    (),
)


def rules_of(options, torque=500.0):
    return casing_rules(Spec(casing=options), "axial", torque, 150.0)


@cache
def cased(name):
    return encase(CASES[name])


@cache
def weldments(name):
    casing = cased(name).casing
    return [weldment_of(casing.rules, piece) for piece in casing.make_up.values()]


@cache
def can():
    return weldment_of(rules_of(WELDED), CAN)


def item(name):
    return next(each for each in can().items if each.name == name)


def enclosed(corners):
    """The area in a contour of (point, bulge): its polygon's, and a segment's on each arc."""
    area = 0.0
    for (a, bulge), (b, _) in zip(corners, [*corners[1:], corners[0]], strict=True):
        area += (a.conjugate() * b).imag / 2
        if sweep := 4 * math.atan(bulge):
            area += (abs(b - a) / 2 / math.sin(sweep / 2)) ** 2 * (sweep - math.sin(sweep)) / 2
    return area


def joined(solids):
    return Manifold.batch_boolean(list(solids), OpType.Add)


@pytest.mark.parametrize(("inside", "k"), [(10, 0.65), (25, 0.849), (50, 1.0), (400, 1.0)])
def test_the_neutral_layer_is_that_of_din_6935(inside, k):
    assert neutral_radius(inside, 10) == pytest.approx(inside + 5 * k, abs=0.005)


def test_a_rim_develops_to_its_straights_and_bends():
    rim = Rim(tuple((y, z, 25.0) for y in (-100.0, 100.0) for z in (-60.0, 60.0)), 10.0)
    quarter = math.pi / 2 * (25 + 5 * (0.65 + math.log10(2.5) / 2))
    assert rim.length == pytest.approx(640 + 4 * quarter)
    start, length = rim.beyond(-12.0, -1)
    assert length == pytest.approx(2 * 48 + 200 + 2 * quarter)
    assert rim.middle_at(start) == pytest.approx(-130 - 12j)
    bends = [(b.start, b.end, b.radius, b.angle) for b in rim.bends(start, length)]
    second = 248 + quarter
    expected = [(48, 48 + quarter, 25, 90), (second, second + quarter, 25, 90)]
    assert bends == [pytest.approx(bend) for bend in expected]


@pytest.mark.parametrize(
    ("name", "stock", "area"),
    [
        ("Flange", "Plate 15", math.pi * (120**2 - 100**2)),  # 12, and 3 of stock
        ("Bearing wall", "Plate 10", math.pi * (105**2 - 50**2)),
        ("Upper rim wall", "Plate 5", math.pi * 102.5 * 68),
        ("Lower rim wall", "Plate 5", math.pi * 102.5 * 68),
        ("Rib", "Plate 8", 10 * 18 + 40 * (18 + 6) / 2),  # from the boss outwards
    ],
)
def test_the_plates_of_a_can_have_their_closed_forms(name, stock, area):
    plate = item(name)
    assert plate.stock == stock
    assert sum(map(enclosed, plate.flat.contours)) == pytest.approx(area, rel=5e-4)
    assert plate.mass == pytest.approx(DENSITY * area * float(stock.split()[1]), rel=5e-4)
    assert all(len(contour) <= 5 for contour in plate.flat.contours), "arcs, and not chords"


def test_a_boss_is_turned_with_stock_on_its_face_and_in_its_bore():
    boss = item("Bearing boss")
    assert (boss.stock, boss.size, boss.flat) == ("Bar Ø110", "Ø100 × 33, bore Ø54", None)
    assert boss.mass == pytest.approx(DENSITY * math.pi * (50**2 - 27**2) * 33, rel=1e-4)


def test_marks_show_where_the_port_and_the_rib_stand():
    centres = [sum(stroke) / 2 for stroke in item("Upper rim wall").flat.marks]
    assert centres == [pytest.approx(102.5 * math.pi / 3 + 20j, abs=0.02)] * 2
    assert not item("Lower rim wall").flat.marks
    (rib,) = item("Bearing wall").flat.marks
    assert {round(point.real) for point in rib} >= {101, 109}
    assert max(point.imag for point in rib) == pytest.approx(205, abs=0.02)


def test_all_that_holds_oil_or_carries_a_boss_is_welded_right_through():
    assert {weld.name: (weld.joint, weld.oil_tight) for weld in can().welds} == {
        "Bearing wall to boss": ("bevel", True),
        "Rim wall to flange": ("bevel", True),
        "Rim wall to bearing wall": ("bevel", True),
        "Rim wall to rim wall": ("vee", True),
        "Rib to boss": ("double bevel", False),
        "Rib to bearing wall": ("double fillet", False),
        "Port boss to rim wall": ("fillet", True),
    }


def test_only_plates_of_one_shape_are_one_item():
    def notched(at):
        return CrossSection.square((100, 40)) - CrossSection.square((10, 10)).translate((at, 0))

    assert are_alike(notched(20), notched(70).translate((5, 300)))  # turned over
    assert not are_alike(notched(20), notched(21))  # of the same size, area and perimeter


def test_a_thin_tongue_and_a_scrap_are_left_to_the_weld():
    tongue = CrossSection.square((30, 1.5)).translate((40, 0))
    scrap = CrossSection.square((5, 20)).translate((90, 0))
    (plate,) = separate(CrossSection.square((40, 20)) + tongue + scrap)
    assert plate.area() == pytest.approx(800, abs=0.1)


def test_walls_are_sized_to_stocked_plate_and_pins_are_kept():
    rules = rules_of(WELDED, 30_000)  # 0.8 × 1.3 × 30000^¼ = 13.7, and 0.8 × 15 = 12
    assert (rules.wall, rules.bearing_wall, rules.rib_thickness) == (15, 15, 12)
    pinned = rules_of(WELDED.model_copy(update={"wall": 7, "bearing_wall": 22}))
    assert (pinned.wall, pinned.bearing_wall, pinned.rib_thickness) == (7, 22, 20)


def test_a_thick_wall_has_a_lower_fatigue_limit():
    assert weld_fatigue_limit(False, 12) == 90
    assert weld_fatigue_limit(True, 50) == pytest.approx(45 * 0.8123, rel=1e-4)


@pytest.mark.parametrize("name", CASES)
def test_the_items_make_the_piece_and_do_not_overlap(name):
    casing, parts = cased(name).casing, cased(name).assembly.parts
    for weldment in weldments(name):
        solids = [solid for each in weldment.items for solid in each.solids]
        shape = as_welded(casing.rules, casing.make_up[weldment.piece])
        whole, welded = joined(solids), faceted(shape)
        machined = to_manifold(parts[weldment.piece].shape, 2.0)
        assert sum(solid.volume() for solid in solids) == pytest.approx(whole.volume(), rel=1e-5)
        assert (machined - to_manifold(shape, 2.0)).volume() < 1e-4 * machined.volume()
        # What the welds fill, and what is dressed off inside.
        assert (welded - whole).volume() < 0.002 * welded.volume()
        assert (whole - welded).volume() < 0.01 * welded.volume()
        joins = {number for weld in weldment.welds for pair in weld.pairs for number in pair}
        assert joins == {each.number for each in weldment.items}


@pytest.mark.parametrize("name", CASES)
def test_each_flat_is_of_stocked_plate_and_makes_its_item(name):
    for each in (each for weldment in weldments(name) for each in weldment.items):
        if each.flat and each.work != "Turn":
            thickness = float(each.stock.removeprefix("Plate "))
            assert thickness in PLATES
            assert all(bend.radius >= 2.5 * thickness - 1e-6 for bend in each.flat.bends)
            if "hatch" not in each.work:
                # A tight bend's neutral layer lies a little inside its middle.
                within = 0.005 if each.flat.bends else 0.002
                flat = thickness * sum(map(enclosed, each.flat.contours))
                assert [s.volume() for s in each.solids] == pytest.approx(
                    [flat] * len(each.solids), rel=within
                )


def test_the_cases_have_every_kind_of_item():
    names = {each.name for name in CASES for w in weldments(name) for each in w.items}
    assert names >= {"Bearing block", "Bearing boss", "Bearing hub", "Centre plate", "Foot"}
    assert names >= {"Bearing wall with its flange", "Hatch frame", "Lifting eye", "Rim wall"}


@pytest.mark.parametrize("name", CASES)
def test_the_seam_the_bosses_and_the_feet_have_their_stock(name):
    casing = cased(name).casing
    for weldment in weldments(name):
        piece, stock = casing.make_up[weldment.piece], weldment.allowance - 1e-6
        boxes = {
            role: [s.bounding_box() for i in weldment.items if i.role == role for s in i.solids]
            for role in ("foot", "boss", "flange")
        }
        assert all(box[2] <= casing.base - stock for box in boxes["foot"])
        for boss in (each for each in piece.members if isinstance(each, BearingBoss)):
            own = [b for b in boxes["boss"] if b[1] < boss.axis[0] < b[4]]
            assert any(boss.side * (b[3 * (boss.side > 0)] - boss.face) >= stock for b in own)
        for box in boxes["flange"]:
            walls = piece.walls
            if walls.seams:
                z, side = walls.seam_near(box[2])
                assert side * (z - box[2 if side > 0 else 5]) >= stock
            else:
                assert walls.mouth * (box[3 * (walls.mouth > 0)] - walls.widest) >= stock


@pytest.mark.parametrize("name", ["split", "axial", "in line"])
def test_no_fillet_on_a_wall_reaches_a_screw_head_or_a_washer(name):
    assembly = cased(name).assembly
    for weldment in weldments(name):
        shell = [s for i in weldment.items if i.role in ("rim", "wall") for s in i.solids]
        if weldment.piece == "casing-plate":
            continue
        leg = math.sqrt(2) * max(w.throat for w in weldment.welds if not w.name.startswith("Rib"))
        for joint in (joint for joint in assembly.joints if joint.kind in ("seam", "foot")):
            bolt = joint.fastener
            across = bolt.cap_head_diameter if joint.kind == "seam" else bolt.washer_outside
            for screw in joint.screws:
                top = tuple(at - way for at, way in zip(screw.seat, screw.direction, strict=True))
                head = to_manifold(Cylinder(screw.seat, top, across / 2), 4.0)
                assert min(head.min_gap(wall, 2 * leg) for wall in shell) >= leg


@pytest.mark.parametrize("name", ["split", "narrow"])
def test_a_welded_casing_goes_together(name):
    each = cased(name)
    assert list(faults(each.interior, each.assembly, each.casing)) == []


def test_the_kernel_builds_a_piece_as_welded():
    casing = cased("narrow").casing
    body = cased("narrow").assembly.parts["casing-body"]
    blank = replace(body, shape=as_welded(casing.rules, casing.make_up[body.id]))
    mass = DENSITY * build_part(blank).Volume()
    assert mass == pytest.approx(weldments("narrow")[0].mass, rel=0.01)


def test_the_files_give_each_plate_at_full_size(tmp_path):
    write_weld_files([can()], "=S355J2", tmp_path)
    with (tmp_path / "cut-list.csv").open(encoding="utf-8-sig") as file:
        rows = {row["name"]: row for row in csv.DictReader(file)}
    assert {row["material"] for row in rows.values()} == {"'=S355J2"}
    assert len(list((tmp_path / "plates").iterdir())) == 5
    assert rows["Bearing boss"]["file"] == ""
    space = ezdxf.readfile(tmp_path / rows["Bearing wall"]["file"]).modelspace()
    cuts = space.query("LWPOLYLINE[layer=='CUT']")
    assert all(cut.closed for cut in cuts)
    areas = [enclosed([(complex(x, y), b) for x, y, b in cut.get_points("xyb")]) for cut in cuts]
    assert sorted(areas) == pytest.approx([-math.pi * 50**2, math.pi * 105**2], rel=5e-4)


def test_a_strip_s_file_has_the_ends_of_its_bends(tmp_path):
    tub = weldments("split")[0]
    rim = next(each for each in tub.items if each.role == "rim")
    write_weld_files([replace(tub, items=(rim,))], "S355J2", tmp_path)
    space = ezdxf.readfile(tmp_path / f"plates/casing-tub-{rim.number}.dxf").modelspace()
    lines = [line.dxf.start.x for line in space.query("LINE[layer=='BEND']")]
    # The floor lies between the ends of two bends, and is as long as their centres are apart.
    circles = cased("split").casing.make_up["casing-tub"].walls.circles
    lowest = min(z - radius for _, z, radius in circles)
    (left, *_), (right, *_) = (c for c in circles if c[1] - c[2] == pytest.approx(lowest))
    assert pytest.approx(abs(right - left), abs=1e-3) in [b - a for a, b in combinations(lines, 2)]


@pytest.mark.parametrize("name", ["split", "axial"])
def test_the_sheet_has_each_item_and_weld_and_the_rated_class(name, tmp_path):
    weldment = weldments(name)[0]
    sheet = drawn_weldment(Title("piece", "Piece", 1.0), cased(name).casing, "s1", weldment)
    write_dxf(sheet, finished(sheet, "test", 1, 1), tmp_path / "sheet.dxf")
    drawing = read(tmp_path / "sheet.dxf")
    balloons = {text.dxf.text for text in drawing.texts if text.dxf.layer == "BALLOONS"}
    assert balloons == {str(each.number) for each in weldment.items}
    assert sorted(tuple(mark.cells) for mark in drawing.marks("weld")) == sorted(
        (f"W{weld.number}", weld.joint, f"{weld.throat:g}") for weld in weldment.welds
    )
    words = " ".join(drawing.words)
    for asked in (f"ISO 5817-B{WELD_RANGE:g}", "ISO 13920-BF", "580 ±20 °C", "Leak test"):
        assert asked in words
    assert drawing.overlaps() == []
    assert drawing.off_the_frame() == 0
