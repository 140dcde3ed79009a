"""What the accessories on a shaft end share: a hub, keyed or splined, and held by a set screw.

A hub is drawn with the end's middle at X = 0 and +X outwards.
"""

import math
from abc import abstractmethod
from dataclasses import dataclass
from functools import cached_property

from gearcad.catalog.materials import Material
from gearcad.catalog.standard_parts import key_for
from gearcad.layout.hardware import (
    hub_keyway,
    inwards,
    outward,
    set_screw,
    set_screw_place,
    spline_slots,
)
from gearcad.layout.proportions import fillet_radius, spline_runout
from gearcad.model.accessory import Accessory
from gearcad.model.accessory_needs import EndHub
from gearcad.model.parts import Assembly, Part
from gearcad.model.shafts import EndChoice, Shaft
from gearcad.shapes.solids import Corner, Placement, Shape, Turned, cut
from gearcad.shapes.volume import volume

# The hub's outside, over the end's diameter. A keyway weakens it more than splines do.
KEYED_HUB, SPLINED_HUB = 1.6, 1.4
OVER_KEYWAY, OVER_SPLINES = (
    8.0,
    10.0,
)  # mm more on the diameter at least, for the set screw's thread
END_FILLET = 0.06  # of the end's diameter: the shoulder's fillet, which the bore's chamfer clears
FILLET_CLEARANCE = 0.1
RUNOUT_CLEARANCE = 0.5  # between the hub's splines and the run-out of the shaft's


@dataclass(frozen=True)
class HubBody:
    """The turned body, before its keyway and holes."""

    material: Material
    outline: tuple[Corner, ...]
    hub_diameter: float
    diameter: float
    half_width: float


def hub_bore(end: EndChoice) -> tuple[list[Corner], float]:
    """The bore's corners from the shoulder outwards, and the hub's radius."""
    half, radius = end.length / 2, end.diameter / 2
    chamfer = fillet_radius(end.diameter, END_FILLET) + FILLET_CLEARANCE
    mouth = (-half, radius + chamfer)
    if end.spline:
        start, minor = spline_runout(end.diameter) + RUNOUT_CLEARANCE - half, end.spline.minor / 2
        outside = max(SPLINED_HUB * end.diameter, end.diameter + OVER_SPLINES)
        bore: list[Corner] = [mouth, (start, radius + chamfer), (start, minor), (half, minor)]
    else:
        least = end.diameter + 2 * key_for(end.diameter).hub_depth + OVER_KEYWAY
        outside = max(KEYED_HUB * end.diameter, least)
        bore = [mouth, (chamfer - half, radius), (half, radius)]
    return bore, math.ceil(outside) / 2


def screw_land(end: EndChoice) -> float:
    """Width of the key or spline tooth on which the set screw bears."""
    return end.spline.tooth_width if end.spline else key_for(end.diameter).width


@dataclass(frozen=True)
class HubAccessory(Accessory):
    """An accessory that is one turned part on a shaft end."""

    end: EndChoice
    body: HubBody

    @abstractmethod
    def part(self) -> Part:
        """Its shape comes from `shape`."""

    @cached_property
    def end_hub(self) -> EndHub:
        body = self.body
        mass = volume(Turned(body.outline)) * body.material.density * 1e-9
        return EndHub(body.diameter, body.half_width, mass)

    @property
    def joint(self) -> str:
        """How it fits the end, for its description."""
        spline = self.end.spline
        return f"spline {spline.designation}" if spline else f"bore {self.end.diameter:g}"

    def shape(self, screw_entry: float, *holes: Shape) -> Shape:
        """The set screw's hole runs out to the diameter `screw_entry`."""
        end, half = self.end, self.end.length / 2
        if end.spline:
            slots = spline_slots(end.spline, -half, half)
        else:
            slots = [hub_keyway(key_for(end.diameter), end.diameter, -half, half, end.keys)]
        return cut(Turned(self.body.outline), *slots, *holes, self._set_screw(screw_entry)[2])

    def add_to_end(self, assembly: Assembly, shaft: Shaft) -> None:
        assert shaft.end
        side, x = shaft.end.side, shaft.end.x
        screw, place, _ = self._set_screw(self.body.hub_diameter)
        hub = assembly.add(self.part(), outward(x, shaft.axis, side), shaft.name)
        held = assembly.add(screw, set_screw_place(place, (x, *shaft.axis), side), shaft.name)
        assembly.step(
            f"Start the set screw in the {self.name}, and push that on {shaft.name} up to the "
            "shoulder. Turn the screw to the top and tighten it, with thread locker.",
            [hub, held],
            inwards(side),
        )

    def _set_screw(self, outside: float) -> tuple[Part, Placement, Shape]:
        tip = self.end.diameter / 2
        if not self.end.spline:
            key = key_for(self.end.diameter)
            tip += key.height - key.shaft_depth
        return set_screw(screw_land(self.end), 0.0, tip, outside / 2)
