"""Jets, pipes, and what stands apart from a gearbox that is oiled under pressure."""

import csv
import math
import tomllib
from dataclasses import replace

import pytest

import gearcad
from gearcad.errors import SpecError
from gearcad.export.bom import consumable_lines, write_consumables_csv
from gearcad.layout.piping.jets import are_clear
from gearcad.layout.piping.routing import Obstacle, route
from gearcad.mechanics.lubrication.supply import jet_drop, jet_flow
from gearcad.model.casing import Swept
from gearcad.model.lubrication.system import Place, Supply
from gearcad.rating.lubrication.dips import dips
from gearcad.rating.rate import rate
from gearcad.spec.write import dump_spec
from tests.oil_supply.cases import oil_failures, stored, unchanged


def test_a_jet_follows_torricelli():
    """0.172 MPa drives oil of 860 kg/m³ at 20 m/s, which takes 0.01 s over 200 mm."""
    assert jet_flow(2.0, 0.172) == pytest.approx(0.61 * math.pi * 1e-6 * 20 * 60_000)
    assert jet_drop(200, 0.172) == pytest.approx(9810 * 0.01**2 / 2)


def test_a_ray_is_stopped_only_where_it_is_within_a_cylinder():
    disc = Swept("gear", "shaft", (0.0, 0.0), 10.0, 20.0, 50.0)
    through, beside = ((15, -80, 0), (15, 80, 0)), ((25, -80, 0), (25, 80, 0))
    over, past_the_rim = ((15, -80, 52), (15, 80, 52)), ((15, -80, 0), (35, -20, 0))
    rays = [through, beside, over, past_the_rim]
    assert are_clear(rays, [disc], 1.0).tolist() == [False, True, True, True]
    assert not are_clear([over], [disc], 3.0).any()


def test_a_pipe_goes_round_an_obstacle_unless_the_way_is_shut():
    ends, shaft = [(-100.0, 0.0), (100.0, 0.0)], Obstacle((0.0, 0.0), (0.0, 0.0), 30.0)
    runs = route(ends, [shaft], 5.0, 0.0)
    assert sum(math.dist(*run) for run in runs) == 200 + 2 * 35
    box = [(-150.0, -50.0), (-50.0, -50.0), (-50.0, 50.0), (-150.0, 50.0)]
    walls = [Obstacle(*sorted((box[n - 1], box[n])), 1.0) for n in range(4)]
    assert route(ends, walls, 5.0, -math.inf) is None


@pytest.mark.parametrize("name", ["marine", "tug"])
def test_every_place_has_a_jet_and_no_gear_dips(name):
    design = unchanged(name)
    assert {supply.feed for supply in design.oil_circuit.supplies.values()} == {"jet"}
    assert len(design.oil_circuit.bearings) == 2 * len(design.shafts)
    assert not any(dips(design.train).values())
    assert not oil_failures(design)


def test_the_marine_pump_is_piped_to_the_sump_the_jets_and_the_clutch():
    circuit = unchanged("marine").oil_circuit
    joins = {pipe.line: set(pipe.joins) for pipe in circuit.pipes}
    assert joins["suction"] == {"pump's suction strainer", "pump's suction union"}
    assert joins["control"] == {"pump's delivery union", "control valve's inlet P"}
    assert joins["feed"] == {"pump's spill union", *(bar.name for bar in circuit.bars)}
    assert circuit.supplies[Place("accessory", "clutch")].feed == "jet"
    assert not circuit.capped


def test_the_tug_lists_its_motor_pump_and_cooler_apart(tmp_path):
    rating = rate(unchanged("tug"))
    write_consumables_csv(consumable_lines(rating), tmp_path / "apart.csv")
    with (tmp_path / "apart.csv").open(encoding="utf-8-sig", newline="") as file:
        rows = {row["name"]: row for row in csv.DictReader(file)}
    assert set(rows) - {"sealant", "thread locker"} == {
        "oil",
        "motor pump",
        "filter",
        "cooler",
        "pressure gauge",
        "pipe clamps",
        "hoses",
    }
    assert "strainer" in rows["motor pump"]["ports"]
    assert "feed pipe" in rows["cooler"]["ports"]
    assert [pipe.line for pipe in rating.design.oil_circuit.pipes if pipe.inlet] == ["feed"]
    flow = rating.design.train.oil_system.flow
    # 15 K warms a litre of oil by 0.86 kg · 1.9 kJ/(kg·K) · 15 K, and the sump holds a minute's.
    assert flow * 0.86 * 1.9 * 15 / 60 >= rating.box.cooler_duty
    assert float(rows["oil"]["quantity"]) >= flow


@pytest.mark.parametrize(
    ("changes", "failure"),
    [
        ({"oil.flow": 40}, ("oil_flow", "output mesh")),
        ({"oil.jets": {"output mesh": 1.0}}, ("oil_flow", "output mesh")),
        ({"oil.cooler_ports": False}, ("cooler_flow", "oil")),
        ({"casing.oil_volume": 0.05}, ("oil_volume", "sump")),
    ],
)
def test_a_pin_that_starves_the_circuit_is_kept_and_fails(changes, failure):
    assert failure in oil_failures(stored("tug", changes))


def test_a_place_that_loses_its_jet_fails():
    design = unchanged("marine")
    supplies = {**design.oil_circuit.supplies, Place("accessory", "clutch"): Supply(None)}
    dry = replace(design, oil_circuit=replace(design.oil_circuit, supplies=supplies))
    assert oil_failures(dry) == {("oil_supply", "clutch")}


@pytest.mark.parametrize(
    "changes",
    [
        {"oil.jets": {"stage9 mesh": 1}},
        {"oil.jets": {"stage1 mesh": 1}, "oil.lubrication": "splash"},
    ],
)
def test_jets_that_cannot_be_are_refused(changes):
    with pytest.raises(SpecError, match=r"oil\.jets"):
        stored("conveyor", changes)


def test_pinned_pressure_is_obeyed_and_builds_the_same_again():
    design = stored("conveyor", {"oil.lubrication": "pressure"})
    assert not oil_failures(design)
    again = gearcad.design(gearcad.load(tomllib.loads(dump_spec(design.spec))))
    assert again.train.oil_system == design.train.oil_system
    assert again.oil_circuit == design.oil_circuit


def test_a_pump_that_delivers_one_way_feeds_no_jets_in_a_gearbox_that_turns_both():
    assert unchanged("marine").train.oil_system.shaft_fed
    for lubrication in ({}, {"oil.lubrication": "pressure"}):
        design = stored("marine", {"duty.rotation": "both", **lubrication})
        assert not design.train.oil_system.shaft_fed and not oil_failures(design)
