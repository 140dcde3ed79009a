"""The core takes speeds, places, forces and parts from a stage, and assumes none of them."""

import math

import numpy as np
import pytest
from pytest import approx

from gearcad.catalog.materials import materials
from gearcad.errors import NoDesignError
from gearcad.layout.axes import place_axes
from gearcad.model.casing import Swept
from gearcad.model.checks import Calculation, Check
from gearcad.model.parts import Part
from gearcad.model.stage import PointLoad
from gearcad.rating.forces import shaft_loads
from gearcad.rating.rate import rate
from gearcad.shapes.solids import Placement, tube
from gearcad.stages import registry
from gearcad.stages.parallel.stage import ParallelStage
from tests.examples import failures, first_sound
from tests.plain_train import flows_of, plain_train

CENTRES = {"mesh": 94.5}


class Epicyclic(ParallelStage):
    """The motion of a planetary stage whose ring is held: sun in, planets' carrier out."""

    reverses = False

    def far_speed(self, link, near_speed, teeth):
        sun = teeth[link.near_gear]
        ring = sun + 2 * teeth[link.far_gear]
        return near_speed * sun / (sun + ring)

    def far_frame(self, link, centre_distance):
        return Placement()

    def shaft_loads(self, train, link, shaft, torque):
        """The planets' forces cancel."""
        return [PointLoad("planets", train.gears[link.near_gear].x, torque=torque)]


class RightAngle(ParallelStage):
    def far_frame(self, link, centre_distance):
        return Placement((centre_distance, 0.0, 0.0), (0.0, 1.0, 0.0))


class WithOwnPart(ParallelStage):
    """With a disc on the input, far to the right of its pinion."""

    def room(self, gears, axes):
        return (Swept("flinger", "input", axes["input"], 70, 72, 20),)

    def add_parts(self, assembly, train):
        disc = Part("flinger", "other", "Disc", materials()["steel"], "make", tube(70, 72, 40, 30))
        assembly.add(disc, Placement((train.gears[self.gears[0]].x, 0.0, 0.0)), "input")

    def calculations(self, train, flows):
        check = Check("flinger_speed", "flinger", flows[0].speeds["input"], 1000, "max", "rpm")
        return (Calculation("flinger", "flinger", "its rated speed", checks=(check,)),)


@pytest.fixture
def register(monkeypatch):
    return lambda kind: monkeypatch.setattr(registry, "KINDS", [kind, *registry.KINDS])


def test_a_coaxial_stage_sets_the_speeds_and_the_axes(register):
    register(Epicyclic)
    train = plain_train()
    # Willis: a sun of 21 teeth in a ring of 105 turns its carrier at a sixth of its speed.
    assert train.speed_ratios == approx({"in": 1, "out": 1 / 6})
    assert place_axes(train.graph, CENTRES) == {"in": (0, 0), "out": (0, 0)}


def test_a_stage_sets_the_loads_on_its_shafts(register):
    register(Epicyclic)
    train = plain_train(duty={"rotation": "cw"})
    sun, carrier = (shaft_loads(train, name, flows_of(train)) for name in ("in", "out"))
    torque = 15 * 30_000 / (math.pi * 2600)
    assert sun.torque_of("planets") == approx(-torque)
    assert carrier.torque_of("planets") == approx(6 * torque)
    assert np.array(carrier.reactions((0, 191))) == approx(0)


def test_shafts_at_an_angle_are_refused_by_the_layout(register):
    register(RightAngle)
    with pytest.raises(NoDesignError, match="not parallel"):
        place_axes(plain_train().graph, CENTRES)


def test_a_stage_s_own_parts_get_room_and_a_rating(register):
    register(WithOwnPart)
    design = first_sound({"duty": {"power": 1, "input_speed": 1450, "ratio": 3}})
    rating, right_bearing = rate(design), design.shafts["input"].bearings[1]
    assert right_bearing.x - right_bearing.bearing.width / 2 > design.gears["pinion1"].x + 72
    density = materials()["steel"].density
    assert rating.mass.each["flinger"] == approx(math.pi / 4 * (40**2 - 30**2) * 2 * density / 1e9)
    assert failures(rating.checks) == [("flinger_speed", "flinger")]
