"""The solids of a pressure circuit are tight and their jets are clear, until a fault is planted."""

import numpy as np
import pytest

import gearcad
from gearcad.cad.model import build_model
from gearcad.shapes.solids import Cylinder, Sphere
from gearcad.verify.jets import check_jets
from gearcad.verify.oil_space import check_oil_space
from gearcad.verify.scene import Scene
from tests.oil_supply.cases import stored
from tests.verify.planted import failures, moved, reworked, uses, with_extra, without


@pytest.fixture(scope="module")
def model():
    return build_model(stored("conveyor", {"oil.lubrication": "pressure"}))


def leaks(model):
    return failures(check_oil_space(Scene(model), model.design.casing))


def test_it_is_tight_and_its_jets_are_clear(model):
    assert not leaks(model)
    assert not failures(check_jets(Scene(model)))


def test_oil_gets_out_of_an_open_union(model):
    assert leaks(without(model, uses(model, "pipe", "feed-pipe")[0].name))


# Half of these is the height of an M10 strainer's gauze over the floor, and of its bore.
@pytest.mark.parametrize("clearance", [8, 14])
def test_a_strainer_over_the_middle_of_the_floor_is_not_taken_for_the_sump(clearance, short_search):
    spec = {
        "duty": {"power": 3, "input_speed": 1450, "ratio": 3},
        "arrangement": {"layout": "stacked"},
        "oil": {"lubrication": "pressure"},
        "casing": {"clearance": clearance},
    }
    model = build_model(gearcad.design(gearcad.load(spec)))
    assert not leaks(model)
    casing = model.design.casing
    pinhole = Cylinder(casing.oil_point, (*casing.oil_point[:2], casing.base - 1), 0.3)
    body = uses(model, "casing", casing.pieces[0])[0]
    assert "oil gets out" in leaks(reworked(model, body, cut=pinhole))["oil_leaks"].advice


def test_a_part_in_a_jet_is_found(model):
    jet = model.design.oil_circuit.bars[0].jets[0]
    middle = tuple(np.mean([jet.origin, jet.target], axis=0).tolist())
    (fault,) = failures(check_jets(Scene(with_extra(model, Sphere(middle, 2.0))))).values()
    assert f"extra.1 stops the jet to the {jet.place.title}" in fault.advice


def test_a_bar_that_is_turned_off_its_mark_is_found(model):
    bar = uses(model, "plug", "spray-bar")[0].name
    assert bar in failures(check_jets(Scene(moved(model, bar, spin=30))))["blocked_jets"].advice
