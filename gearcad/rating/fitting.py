"""The figures that a fitter sets or checks, each with the band that the ratings allow."""

import math
from collections.abc import Iterable

from gearcad.catalog.fits import it_grade
from gearcad.mechanics.gears.geometry import mesh_geometry
from gearcad.model.design import Design
from gearcad.rating.bearings.rate import BearingRating
from gearcad.rating.casing.joints import JointRating
from gearcad.rating.gears.inspection import cutting_data
from gearcad.rating.gears.report import MeshRating
from gearcad.rating.lubrication.heat import HeatBalance

# A torque may fall short by this share, or by half of the scatter that was rated if that is less.
_TORQUE_BAND = 0.1
_CENTRES_GRADE = 7  # js
_TIGHT_BALL, _TIGHT_ROLLER = "m", "n"  # the first class of seat that takes C3: usual, recalled
SET_BY_SHIMS = ("tapered", "angular")


def torque_band(rated: JointRating) -> str:
    """In N·m. The rated torque gives the greatest preload that the screw or its face stands."""
    most = rated.tightening_torque
    band = min(_TORQUE_BAND, (1 - 1 / rated.spec.bolts.tightening_factor) / 2)
    places = 0 if most >= 100 else 1 if most >= 10 else 2
    return " to ".join(f"{round(each, places):g}" for each in (most * (1 - band), most))


def backlash_range(design: Design, mesh: MeshRating) -> tuple[float, float]:
    """Normal to the flanks, in mm, of gears and bores that are made to their sheets.

    The least has the thickest teeth, the nearest bores, and both gears' run-out inwards.
    """
    made = [cutting_data(design.gears[n].gear, design.spec.gears, (mesh,)) for n in mesh.gears]
    first, second = (each.geometry for each in made)
    runout = sum(float(each.tolerances.runout) for each in made) / 1000
    stray = (it_grade(_CENTRES_GRADE, mesh.centre_distance) + runout) / 2
    least, most = (
        float(mesh_geometry(first, second, centres, mesh.face_width).normal_backlash)
        for centres in (mesh.centre_distance - stray, mesh.centre_distance + stray)
    )
    thinner = sum(each.thickness_tolerance for each in made)
    most += thinner * math.cos(math.radians(first.pressure_angle))
    return max(math.floor(100 * least), 0) / 100, math.ceil(100 * most) / 100


def needing_c3(bearings: Iterable[BearingRating]) -> set[str]:
    """The parts whose seats would take up most of a normal clearance. Shims set the other kinds."""
    return {
        rated.part
        for rated in bearings
        if rated.seat.bearing.kind not in SET_BY_SHIMS
        and rated.shaft_fit[0] >= (_TIGHT_BALL if rated.seat.bearing.has_balls else _TIGHT_ROLLER)
    }


def running_temperature(heat: HeatBalance) -> int:
    """In whole degrees: rounded up, but not onto a limit that it stays under."""
    held, limit = heat.held_temperature, heat.train.spec.oil.temperature
    return math.floor(held) if held < limit <= math.ceil(held) else math.ceil(held)


def oil_temperatures(heat: HeatBalance) -> str:
    """The one at which the teeth and bearings are rated, and the one that is never passed."""
    oil = heat.train.spec.oil
    cooled = ", with the cooler" * bool(oil.cooler and heat.cooler_duty)
    working, sump = math.ceil(heat.lubricant.temperature), running_temperature(heat)
    rated = "there" if working == sump else f"at {working} °C"
    return (
        f"At full load in air at {oil.ambient:g} °C{cooled}, the oil's working "
        f"temperature is {sump} °C. Teeth and bearings are rated {rated}: if it stays hotter, find "
        f"the cause. Its limit, at which to stop, is {oil.temperature:g} °C."
    )
