"""A casting draws, has its fillets and its stock, and a fault in its draft is found."""

import math
from dataclasses import replace
from functools import cache

import pytest

import gearcad
from gearcad.layout.casing.making.cast import casting as making
from gearcad.layout.casing.making.cast import shell
from gearcad.layout.casing.making.cast.casting import as_cast
from gearcad.layout.casing.making.cast.mould import Mould
from gearcad.model.making.members import BearingBoss, RibPlate, Walls
from gearcad.shapes.faceted import to_manifold
from gearcad.shapes.solids import Box, Cylinder, Hull, Union
from gearcad.shapes.volume import bounds, volume
from gearcad.spec.process import casing_process
from gearcad.spec.rules.casing import casting_doubts
from gearcad.spec.tables.casing import CasingOptions
from gearcad.verify.casing.draft import check_draft, draw_faults
from tests.casing.cases import Case, encase
from tests.examples import changed, tables

CASES = {
    "split": Case(200, 1),
    "steep": Case(200, 1, casing=CasingOptions(draft=5)),
    "axial": Case(150, 1, "axial", (60,), pump=True),
    "in line, with a hatch": Case(6e4, 2, "axial", (0,), in_line=True),
}
WALLS = Walls(((0, 0, 100),), (0, 60), 8, 10)


@cache
def cased(name):
    return encase(CASES[name])


def cast(name, index):
    casing = cased(name).casing
    return as_cast(casing.rules, casing.make_up[casing.pieces[index]])


def spec_with(**casing):
    return gearcad.load(changed(tables("conveyor"), {"casing": casing}))


@pytest.mark.parametrize("name", CASES)
def test_each_piece_draws_and_holds_its_finished_part(name):
    casing = cased(name).casing
    assert [check.advice for check in check_draft(name, casing)] == [""]
    for piece in casing.make_up.values():
        finished = to_manifold(cased(name).assembly.parts[piece.id].shape, 2.0)
        outside = finished - to_manifold(as_cast(casing.rules, piece).shape, 2.0)
        assert outside.volume() < 1e-4 * finished.volume()


def test_the_machined_faces_have_their_stock():
    casing, lid, tub = cased("split").casing, cast("split", 1), cast("split", 0)
    (x0, y0, _), (x1, y1, _) = bounds(cased("split").assembly.parts["casing-lid"].shape)
    assert 160 < y1 - y0 <= 250 and lid.stock == 6  # Castfast's table
    low, high = bounds(lid.shape)
    assert (low[0], high[0]) == pytest.approx((x0 - 6, x1 + 6), abs=0.01)
    assert low[2] < -6 and bounds(tub.shape)[0][2] < casing.base - 6


def test_a_boss_with_no_draft_is_found():
    casting, wall = cast("axial", 0), cased("axial").casing.interior.left
    boss = Cylinder((wall - 1, 0, 0), (wall - 80, 0, 0), 5)
    (fault,) = draw_faults(replace(casting, shape=Union((casting.shape, boss))))
    assert "under 1° of draft" in fault


def test_a_boss_whose_draft_runs_the_wrong_way_is_found():
    casting, wall = cast("axial", 0), cased("axial").casing.interior.left
    boss = Hull(((0, 0, 8),), wall - 80, wall - 1, -3)
    (fault,) = draw_faults(replace(casting, shape=Union((casting.shape, boss))))
    assert "undercut" in fault


def test_feet_with_no_core_are_found():
    casting = cast("axial", 0)
    cores = tuple(core for core in casting.side_cores if core.forms != "feet")
    assert any("undercut" in fault for fault in draw_faults(replace(casting, side_cores=cores)))


def test_a_casting_with_less_draft_than_it_states_is_found():
    assert "under 2° of draft" in next(draw_faults(replace(cast("split", 1), draft=2.0)))


def test_the_cavity_has_the_volume_of_a_drum_with_two_fillets():
    """Pappus: each fillet is a square less a quarter circle, revolved."""
    centroid = 4 * (10 - 3 * math.pi) / (12 - 3 * math.pi)
    fillet = math.tau * (100 - centroid) * 16 * (1 - math.pi / 4)
    hollow = to_manifold(shell.cavity(Mould(30, 0, 4, WALLS), WALLS), 8.0)
    assert math.pi * 100**2 * 60 - hollow.volume() == pytest.approx(2 * fillet, rel=0.02)


def test_a_boss_keeps_its_face_and_grows_by_its_draft():
    boss = BearingBoss(((0, 0, 30),), (0, 0), 1, 60, 110, 20)
    solid = to_manifold(shell.bearing_boss(Mould(30, 0.05, 4, WALLS), WALLS, boss), 8.0)

    def radius(x):
        slice_ = solid ^ to_manifold(Box((x - 0.01, -50, -50), (x + 0.01, 50, 50)))
        return math.sqrt(slice_.volume() / 0.02 / math.pi)

    assert (radius(109.9), radius(90)) == pytest.approx((30, 31), abs=0.02)
    assert radius(70.1) > 32 + 2  # the fillet, just over the wall


def test_a_rib_is_nowhere_thinner_than_it_is_rated():
    plate = RibPlate(1, 60, 10, (0, 0), 90, 6, ((0, 20), (50, 20)))
    rib = shell.rib(Mould(30, 0.05, 0, WALLS), plate)
    over_wall = to_manifold(rib) ^ to_manifold(Box((70, -20, 10), (99, 20, 40)))
    assert over_wall.volume() == pytest.approx(30 * 20 * (6 + 8) / 2)
    assert volume(rib) > over_wall.volume()


@pytest.mark.parametrize(
    ("casing", "process", "material", "doubts"),
    [
        ({}, "cast", "EN-GJL-250", []),
        ({"process": "welded"}, "welded", "S355J2", []),
        ({"process": "machined"}, "machined", "EN AW-6082", []),
        ({"material": "EN AW-6082"}, "machined", "EN AW-6082", []),
        ({"material": "AISI 316"}, "welded", "AISI 316", []),
        ({"material": "GX5CrNiMo19-11-2"}, "cast", "GX5CrNiMo19-11-2", []),
        ({"material": "AISI 316", "draft": 1}, "cast", "AISI 316", ["wrought_grade"]),
        # As format 1 wrote them.
        ({"material": "S355J2", "draft": 0}, "welded", "S355J2", []),
        ({"material": "AISI 201", "draft": 0}, "cast", "AISI 201", ["wrought_grade", "no_draft"]),
    ],
)
def test_the_process_follows_the_material_and_the_reverse(casing, process, material, doubts):
    spec = spec_with(**casing)
    assert (casing_process(spec), spec.casing.material) == (process, material)
    assert [name for name, *_ in casting_doubts(spec)] == doubts


@pytest.mark.parametrize("name", ["split", "in line, with a hatch"])
def test_feet_and_seam_screws_stand_on_half_millimetres(name):
    for joint in cased(name).assembly.joints:
        if joint.kind == "foot" or (joint.kind == "seam" and name != "split"):
            across = [axis for axis in range(3) if not joint.screws[0].direction[axis]]
            assert all(2 * screw.seat[axis] % 1 == 0 for screw in joint.screws for axis in across)


@pytest.mark.parametrize("name", ["split", "axial"])
def test_ribs_that_stop_inside_their_bosses_leave_the_same_metal(name, monkeypatch):
    rules, piece = cased(name).casing.rules, next(iter(cased(name).casing.make_up.values()))
    short, _ = making.cast_piece(rules, piece)
    monkeypatch.setattr(making, "outside_bosses", lambda mould, rib, bosses: rib)
    whole, _ = making.cast_piece(rules, piece)
    assert sum(map(volume, short.base.shapes)) < sum(map(volume, whole.base.shapes))
    assert volume(short) == pytest.approx(volume(whole), rel=1e-7)
