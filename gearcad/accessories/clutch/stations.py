"""Where each part of a cone clutch stands along its shaft. Lengths are in mm.

From the shaft's shoulder: the wheel on two ball bearings, with the cup splined on its hub; the
piston, held by a ring; the cone, which is also the cylinder, sliding on splines; disc springs;
their retainer, which is also the cone's stop; a lock nut. Oil between piston and cone frees it.
"""

import math
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from gearcad.accessories.clutch.sizes import (
    SIZE_STEP,
    THINNEST_WALL,
    ClutchSizes,
    gland_for,
    ring_under,
)
from gearcad.catalog.tool_room import THREAD_RUNOUT, shaper_overrun
from gearcad.layout.proportions import Proportion, round_up
from gearcad.layout.shafts.shape import slot_corner
from gearcad.mechanics.shafts.hub_joints import spline_pressure
from gearcad.model.gears import Gear
from gearcad.model.shafts import OilWay

PLATE_SAFETY = 2.0  # on yield, for the webs and the piston
CUP_SPLINE_SAFETY = 3.0  # on yield at breakaway torque
SHORTEST_CUP_SPLINE = 6.0
RUNOUT = 2.5  # for the cutter, behind the splines of the wheel's nose
RIB = 3.0  # the least width of the wheel's rib between its bearings
# The cup stands clear of a mating gear that is wider than the wheel: by mm and a share of the face.
MATE_GAP, MATE_SHARE, LEAST_MATE_GAP = 2.0, 0.06, 4.0
NOSE_TIP, NOSE_TIP_SHARE = 1.5, 0.01  # beyond the ring's groove: mm and a share of its diameter
WORN_GAP = 1.0  # left ahead of the cone when the lining is worn out
WORN_PISTON_GAP = 0.5  # the same between the cone's web and the piston's rim
PISTON_SETBACK = 1.5  # of its plate from the wheel's nose, and inside the released cone's mouth
NECK_CORNERS = 1.0  # what the fillets take of the neck between the seals' land and the splines
THREAD_FILLET = 0.4  # at most; the retainer's bore is chamfered to clear it
THREAD_OVERHANG = 1.0  # past the lock nut
OIL_HOLE = Proportion(0.08, least=3.0)  # by the seat's diameter, so that it hardly weakens it


@dataclass(frozen=True)
class Stations:
    """Distances from the middle of the wheel's face towards the nut, engaged on a new lining."""

    shoulder: float  # the first bearing and the wheel's hub start here
    cup_web: tuple[float, float]
    cup_hub_end: float
    nose_end: float  # the second bearing ends and the piston starts here
    lining: tuple[float, float]
    piston_plate: tuple[float, float]
    piston_rim_end: float
    piston_end: float
    oil_hole: float
    cone_web: tuple[float, float]
    land_end: float  # of the seat, on which the seals run; a neck follows
    shaft_splines: float
    hub_splines: float
    hub_end: float
    springs_end: float
    retainer: tuple[float, float]
    end: float

    @property
    def plates(self) -> dict[str, float]:
        spans = (self.cup_web, self.cone_web, self.piston_plate, self.retainer)
        names = ("cup", "cone", "piston", "retainer")
        return {name: end - start for name, (start, end) in zip(names, spans, strict=True)}


def oil_hole_diameter(seat: float) -> float:
    return float(round(OIL_HOLE.of(seat)))


class _Wheel(NamedTuple):
    """The stations of the wheel and its cup."""

    shoulder: float
    cup_web: tuple[float, float]
    cup_hub_end: float
    nose_end: float


class _Piston(NamedTuple):
    """The stations of the piston, and of the hole that brings it oil."""

    plate: tuple[float, float]
    rim_end: float
    end: float
    oil_hole: float


def _up(length: float) -> float:
    return round_up(length, SIZE_STEP)


def _plate_thicknesses(sizes: ClutchSizes) -> dict[str, float]:
    allowed = sizes.material.yield_strength / PLATE_SAFETY
    stresses = sizes.plate_stresses(sizes.supply_pressure)
    return {name: _up(max(THINNEST_WALL, math.sqrt(s / allowed))) for name, s in stresses.items()}


def _wheel(sizes: ClutchSizes, gear: Gear, thickness: float) -> _Wheel:
    face, ring, (first, second) = gear.face_width / 2, sizes.nose.ring, sizes.bearings
    web = _up(face + max(LEAST_MATE_GAP, MATE_GAP + MATE_SHARE * gear.face_width))
    splined = max(SHORTEST_CUP_SPLINE, CUP_SPLINE_SAFETY / cup_spline_safety(sizes, gear, 1.0))
    hub_end = max(web + thickness, _up(face + RUNOUT + splined))
    nose_end = _up(hub_end + ring.groove_width + NOSE_TIP + NOSE_TIP_SHARE * ring.diameter)
    shoulder = min(
        -face,
        min(face, nose_end - second.width) - RIB - first.width,
        nose_end - (first.width + second.width) / 2 - sizes.least_span,
    )
    return _Wheel(-_up(-shoulder), (web, web + thickness), hub_end, nose_end)


def _piston(sizes: ClutchSizes, nose_end: float, lining: float, thickness: float) -> _Piston:
    ring, hole = ring_under(sizes.seat), oil_hole_diameter(sizes.seat)
    plate = max(nose_end + PISTON_SETBACK, _up(lining + sizes.cone.stroke + PISTON_SETBACK))
    rim_end = plate + max(gland_for(sizes.piston).land, thickness)
    end = max(plate + thickness, nose_end + gland_for(sizes.seat).land)
    oil_hole = _up(end + ring.groove_width + ring.edge_margin + hole / 2)
    return _Piston((plate, plate + thickness), rim_end, end, oil_hole)


@lru_cache(maxsize=256)
def stations(sizes: ClutchSizes, gear: Gear) -> Stations:
    cone, nut, thick = sizes.cone, sizes.nut, _plate_thicknesses(sizes)
    wheel = _wheel(sizes, gear, thick["cup"])
    lining = _up(wheel.cup_web[1] + cone.wear_travel + WORN_GAP)
    piston = _piston(sizes, wheel.nose_end, lining, thick["piston"])
    # Fully worn, the cone clears the piston, leaves half of the oil hole open, and keeps its
    # O-ring off the hole's countersink.
    gland, way = gland_for(sizes.seat), OilWay(0.0, 0.0, oil_hole_diameter(sizes.seat))
    past_hole = max(0.0, (way.countersink + gland.cord - gland.land) / 2)
    worn = max(piston.rim_end + WORN_PISTON_GAP, piston.oil_hole + past_hole)
    web = _up(worn + cone.wear_travel)
    land_end = _up(web + max(gland.land, thick["cone"]) + cone.stroke)
    stroke = sizes.spline_length + cone.wear_travel + cone.stroke
    shaft_splines = land_end + _up(shaper_overrun(stroke) + NECK_CORNERS)
    hub_splines = shaft_splines + cone.wear_travel
    springs_end = web + thick["cone"] + sizes.springs.count * sizes.springs.pitch
    hub_end = max(hub_splines + sizes.spline_length, springs_end + cone.wear_travel)
    retainer = _up(hub_end + cone.stroke)
    hub_end = retainer - cone.stroke
    # The thread and the tab washer's slot both run out under the retainer.
    run_out = max(THREAD_RUNOUT * nut.pitch, slot_corner(nut)) + THREAD_FILLET
    washer = retainer + max(thick["retainer"], _up(run_out))
    thread_end = washer + nut.washer_thickness + nut.width + THREAD_OVERHANG
    return Stations(
        shoulder=wheel.shoulder,
        cup_web=wheel.cup_web,
        cup_hub_end=wheel.cup_hub_end,
        nose_end=wheel.nose_end,
        lining=(lining, lining + cone.width),
        piston_plate=piston.plate,
        piston_rim_end=piston.rim_end,
        piston_end=piston.end,
        oil_hole=piston.oil_hole,
        cone_web=(web, web + thick["cone"]),
        land_end=land_end,
        shaft_splines=shaft_splines,
        hub_splines=hub_end - sizes.spline_length,
        hub_end=hub_end,
        springs_end=springs_end,
        retainer=(retainer, washer),
        end=_up(max(thread_end, lining + cone.width + cone.stroke)),
    )


def cup_spline_safety(sizes: ClutchSizes, gear: Gear, length: float) -> float:
    """Yield strength over flank pressure, at the most torque that the clutch can pass."""
    spline = sizes.nose.spline
    pressure = spline_pressure(
        sizes.breakaway_torque, spline.teeth, spline.minor, spline.major, length, spline.chamfer
    )
    strength = gear.material.yield_strength or gear.material.ultimate_strength
    return float(min(sizes.material.yield_strength, strength) / pressure)
