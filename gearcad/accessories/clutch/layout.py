"""Where each part of a cone clutch stands, and what it asks of its shaft.

From the shaft's shoulder: the wheel on two ball bearings, with the cup splined on its hub; the
piston, held by a ring; the cone, which is also the cylinder, sliding on splines; disc springs;
their retainer, which is also the cone's stop; a lock nut. Oil between piston and cone frees it.
"""

import math
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

from gearcad.accessories.clutch.sizes import (
    PLATE_SAFETY,
    SPRING_PLAY,
    ClutchSizes,
    Cone,
    SpringStack,
    cone_hub,
    gland_for,
    hub_wall,
    nut_for,
    ring_under,
    spline_named,
)
from gearcad.accessories.pins import sized
from gearcad.catalog.standard_parts import RetainingRing
from gearcad.errors import NoDesignError, SpecError
from gearcad.layout.proportions import round_up
from gearcad.mechanics.accessories.spring import Disc
from gearcad.mechanics.shafts.hub_joints import spline_pressure
from gearcad.model.gears import Blank, Gear, Web
from gearcad.model.shafts import Carried, Feature, Groove, Segment, Splined, Threaded
from gearcad.spec.lookup import find_bearing, find_material
from gearcad.spec.model import Spec
from gearcad.spec.tables.accessories import ClutchSpec

RIB = 3.0  # the least width of the wheel's rib between its bearings
RUNOUT = 2.5  # for the cutter, behind the splines of the wheel's nose
RIM_DEPTHS = 1.2  # tooth depths under the root, from which ISO 6336-3 gives Y_B = 1
CUP_SPLINE_SAFETY = 3.0  # on yield at breakaway torque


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


@dataclass(frozen=True)
class Clutch:
    sizes: ClutchSizes
    gear: Gear
    at: Stations
    direction: int  # from the wheel towards the nut, along X
    x: float = 0.0  # the middle of the wheel's face

    def moved(self, x: float) -> "Clutch":
        """With the middle of the wheel's face `x` further along."""
        return replace(self, x=self.x + x)

    def position(self, station: float) -> float:
        return self.x + self.direction * station

    def span(self, start: float, end: float) -> tuple[float, float]:
        a, b = self.position(start), self.position(end)
        return min(a, b), max(a, b)

    @property
    def x0(self) -> float:
        return self.span(self.at.shoulder, self.at.end)[0]

    @property
    def x1(self) -> float:
        return self.span(self.at.shoulder, self.at.end)[1]

    @property
    def release_pressure(self) -> float:
        return self.sizes.release_pressure

    @property
    def thread_diameter(self) -> float:
        return self.sizes.nut.diameter

    @property
    def shoulder_diameter(self) -> float:
        return float(math.ceil(self.sizes.bearings[0].shaft_shoulder))

    @property
    def oil_hole(self) -> tuple[float, float]:
        return self.position(self.at.oil_hole), oil_hole_diameter(self.sizes.seat)

    @property
    def piston_ring(self) -> RetainingRing:
        return ring_under(self.sizes.seat)

    @property
    def bearing_stations(self) -> tuple[float, float]:
        first, second = self.sizes.bearings
        return self.at.shoulder + first.width / 2, self.at.nose_end - second.width / 2

    @property
    def segments(self) -> tuple[Segment, ...]:
        at, sizes = self.at, self.sizes
        fillet, major = sizes.bearings[0].largest_fillet, sizes.spline.major
        # Where the splines' tips are the seat's own diameter, the two are one segment.
        seat_end = at.retainer[0] if major == sizes.seat else at.shaft_splines
        step = (sizes.seat - major) / 2
        seat = self.span(at.shoulder, seat_end)
        parts = [Segment(*seat, sizes.seat, "seat", fillet, min(0.5, step / 2), "k6")]
        if step:
            splined = self.span(at.shaft_splines, at.retainer[0])
            parts.append(Segment(*splined, major, "seat", min(1.0, step / 2), 0.0, "a11"))
        thread = self.span(at.retainer[0], at.end)
        parts.append(Segment(*thread, sizes.nut.diameter, "thread", 0.4, 0.5))
        return tuple(parts[:: self.direction])

    @property
    def features(self) -> tuple[Feature, ...]:
        at, sizes, ring = self.at, self.sizes, self.piston_ring
        groove = self.span(at.piston_end, at.piston_end + ring.groove_width)
        splined = self.span(at.shaft_splines, at.retainer[0])
        return (
            Groove(*groove, ring.groove_diameter, 0.1 * ring.thickness, ring),
            Splined(*splined, sizes.spline, sizes.spline_length, self.gear.name, sliding=True),
            Threaded(*self.span(at.retainer[1], at.end), sizes.nut),
        )

    @property
    def swept(self) -> tuple[tuple[float, float, float], ...]:
        """(x0, x1, radius) of all but the teeth, over the cone's whole stroke."""
        at, sizes, face = self.at, self.sizes, self.gear.face_width / 2
        cup_end = max(at.lining[1], at.cone_web[1]) + sizes.cone.stroke
        tail = max(sizes.springs.disc.inside + 6, sizes.nut.washer_outside)
        rings = (
            (at.shoulder, -face, self.hub_diameter / 2),
            (face, at.cup_web[0], sizes.nose.cup_hub / 2),
            (at.cup_web[0], cup_end, sizes.cone.cup_radius),
            (cup_end, at.springs_end, sizes.springs.disc.outside / 2),
            (max(cup_end, at.springs_end), at.end, tail / 2),
        )
        return tuple((*self.span(start, end), r) for start, end, r in rings if end > start)

    @property
    def hub_diameter(self) -> float:
        first = self.sizes.bearings[0].outside
        return max(first + 2 * hub_wall(first, 0.06), self.sizes.nose.cup_hub)

    @property
    def rim_depth(self) -> float:
        return RIM_DEPTHS * (self.gear.tip_diameter - self.gear.root_diameter) / 2

    @property
    def least_root_diameter(self) -> float:
        """A full rim over the bearing, and the mating gear's tips clear of the hubs."""
        over_bearing = max(bearing.outside for bearing in self.sizes.bearings) + 2 * self.rim_depth
        return max(over_bearing, self.hub_diameter + self.gear.module + 2)

    @property
    def web(self) -> Web | None:
        gear = self.gear
        rim = float(math.floor(gear.root_diameter - 2 * self.rim_depth))
        room = (rim - self.hub_diameter) / 2
        thickness = round_up(max(0.3 * gear.face_width, 2 * gear.module, 4.0), 1.0)
        if room < 6 or thickness > gear.face_width - 4:
            return None
        circle = (rim + self.hub_diameter) / 2
        hole = float(math.floor(min(0.55 * room, 0.3 * circle)))
        return Web(thickness, rim, *((6, hole, circle) if hole >= 10 else (0, 0.0, 0.0)))

    @property
    def blank(self) -> Blank:
        x0, x1 = self.span(self.at.shoulder, self.at.nose_end)
        return Blank(self.sizes.bearings[0].outside, self.hub_diameter, x0, x1, 0.5, self.web)

    @cached_property
    def wheel_mass(self) -> float:
        """Of the wheel and cup, as plain rings: for loads, not for the bill of materials."""
        gear, sizes, at, web = self.gear, self.sizes, self.at, self.web
        face = sizes.cone
        volume = _ring(gear.pitch_diameter, sizes.bearings[0].outside, gear.face_width)
        if web:
            volume -= _ring(web.rim_diameter, self.hub_diameter, gear.face_width - web.thickness)
        nose = at.nose_end - gear.face_width / 2
        volume += _ring(sizes.nose.cup_hub, sizes.bearings[1].outside, nose)
        volume += _ring(face.small, sizes.nose.cup_hub, at.plates["cup"])
        volume += math.pi * face.large * face.wall * (at.lining[1] - at.cup_web[0])
        return max(volume, 0.0) * gear.material.density * 1e-9

    @property
    def carried(self) -> tuple[Carried, ...]:
        sizes, at, disc = self.sizes, self.at, self.sizes.springs.disc
        face = sizes.cone
        volume = (
            _ring((face.large + face.small) / 2, sizes.piston, face.width)
            + _ring(sizes.piston, sizes.seat, at.plates["cone"] + at.plates["piston"])
            + _ring(sizes.hub + 4, sizes.spline.major, at.end - at.cone_web[1])
            + _ring(disc.outside, disc.inside, disc.thickness * sizes.springs.count)
        )
        bearings = sum(bearing.mass for bearing in sizes.bearings)
        return (
            Carried(self.position(sum(self.bearing_stations) / 2), self.wheel_mass + bearings),
            Carried(self.position(at.cone_web[0]), volume * sizes.material.density * 1e-9),
        )


def _ring(outside: float, inside: float, length: float) -> float:
    return math.pi / 4 * (outside**2 - inside**2) * length


def oil_hole_diameter(seat: float) -> float:
    return float(max(3, round(0.08 * seat)))


@lru_cache(maxsize=256)
def stations(sizes: ClutchSizes, gear: Gear) -> Stations:
    cone, nose, face = sizes.cone, sizes.nose, gear.face_width / 2
    allowed = sizes.material.yield_strength / PLATE_SAFETY
    thick = {
        name: round_up(max(3.0, math.sqrt(stress / allowed)), 0.5)
        for name, stress in sizes.plate_stresses(sizes.supply_pressure).items()
    }
    # The cup stands clear of a mating gear that is wider than the wheel.
    cup_web = face + round_up(max(4.0, 2 + 0.06 * gear.face_width), 0.5)
    splined = max(6.0, CUP_SPLINE_SAFETY / cup_spline_safety(sizes, gear, 1.0))
    cup_hub_end = max(cup_web + thick["cup"], face + RUNOUT + round_up(splined, 0.5))
    nose_end = round_up(cup_hub_end + nose.ring.groove_width + 1.5 + 0.01 * nose.ring.diameter, 0.5)
    first, second = sizes.bearings
    shoulder = min(
        -face,
        min(face, nose_end - second.width) - RIB - first.width,
        nose_end - (first.width + second.width) / 2 - sizes.least_span,
    )
    lining = round_up(cup_web + thick["cup"] + cone.wear_travel + 1, 0.5)
    plate = max(nose_end + 1.5, round_up(lining + cone.stroke + 1.5, 0.5))
    rim_end = plate + max(gland_for(sizes.piston).land, thick["piston"])
    land, ring = gland_for(sizes.seat).land, ring_under(sizes.seat)
    piston_end = max(plate + thick["piston"], nose_end + land)
    hole = oil_hole_diameter(sizes.seat)
    oil_hole = round_up(piston_end + ring.groove_width + ring.edge_margin + hole / 2, 0.5)
    # Fully worn, the cone still clears the piston and leaves half of the oil hole open.
    web = round_up(max(rim_end + 0.5, oil_hole) + cone.wear_travel, 0.5)
    shaft_splines = round_up(web + max(land, thick["cone"]) + cone.stroke, 0.5)
    hub_splines = round_up(shaft_splines + cone.wear_travel + 1, 0.5)
    springs_end = web + thick["cone"] + sizes.springs.count * sizes.springs.pitch
    hub_end = round_up(max(hub_splines + sizes.spline_length, springs_end + cone.wear_travel), 0.5)
    retainer = hub_end + cone.stroke
    nut = sizes.nut
    return Stations(
        shoulder=shoulder,
        cup_web=(cup_web, cup_web + thick["cup"]),
        cup_hub_end=cup_hub_end,
        nose_end=nose_end,
        lining=(lining, lining + cone.width),
        piston_plate=(plate, plate + thick["piston"]),
        piston_rim_end=rim_end,
        piston_end=piston_end,
        oil_hole=oil_hole,
        cone_web=(web, web + thick["cone"]),
        shaft_splines=shaft_splines,
        hub_splines=hub_end - sizes.spline_length,
        hub_end=hub_end,
        springs_end=springs_end,
        retainer=(retainer, retainer + thick["retainer"]),
        end=round_up(
            max(
                retainer + thick["retainer"] + nut.washer_thickness + nut.width + 1,
                lining + cone.width + cone.stroke,
            ),
            0.5,
        ),
    )


def cup_spline_safety(sizes: ClutchSizes, gear: Gear, length: float) -> float:
    """Yield strength over flank pressure, at the most torque that the clutch can pass."""
    spline = sizes.nose.spline
    pressure = spline_pressure(
        sizes.breakaway_torque, spline.teeth, spline.minor, spline.major, length, 0.3
    )
    strength = gear.material.yield_strength or gear.material.ultimate_strength
    return float(min(sizes.material.yield_strength, strength) / pressure)


def clutch_sizes(spec: Spec, table: ClutchSpec, least_diameter: float) -> ClutchSizes:
    """Looks up what a fully pinned [clutch] table names."""
    names = sized(table.bearings, "clutch.bearings")
    first, second = (find_bearing(spec.catalog, name) for name in names)
    spline, nut = spline_named(sized(table.spline, "clutch.spline")), nut_for(least_diameter)
    if spline.minor <= nut.diameter or spline.major > first.bore:
        raise NoDesignError(
            f"clutch: spline {spline.designation} must lie between the {nut.diameter:g} mm thread "
            f"that the shaft needs and the {first.bore:g} mm bore of the wheel's bearings"
        )
    disc = Disc(
        sized(table.spring_diameter, "clutch.spring_diameter"),
        cone_hub(first.bore, spline) + SPRING_PLAY,
        sized(table.spring_thickness, "clutch.spring_thickness"),
        sized(table.spring_height, "clutch.spring_height"),
    )
    deflection = sized(table.spring_deflection, "clutch.spring_deflection")
    if deflection >= disc.height:
        raise SpecError("clutch.spring_deflection must be less than clutch.spring_height")
    return ClutchSizes(
        cone=Cone(
            sized(table.cone_angle, "clutch.cone_angle"),
            sized(table.cone_diameter, "clutch.cone_diameter"),
            sized(table.cone_width, "clutch.cone_width"),
            table.lining_thickness,
            table.wear,
            sized(table.gap, "clutch.gap"),
        ),
        springs=SpringStack(disc, sized(table.springs, "clutch.springs"), deflection),
        piston=sized(table.piston_diameter, "clutch.piston_diameter"),
        spline=spline,
        spline_length=sized(table.spline_length, "clutch.spline_length"),
        nut=nut,
        bearings=(first, second),
        least_span=sized(table.bearing_span, "clutch.bearing_span"),
        friction=table.friction,
        static_friction=sized(table.static_friction, "clutch.static_friction"),
        supply_pressure=sized(table.supply_pressure, "clutch.supply_pressure"),
        material=find_material(spec.catalog, table.material),
    )


def lay_out_clutch(
    spec: Spec, table: ClutchSpec, gear: Gear, direction: int, least_diameter: float
) -> Clutch:
    """The clutch of a fully pinned table, with the middle of the wheel's face at x = 0."""
    sizes = clutch_sizes(spec, table, least_diameter)
    return Clutch(sizes, gear, stations(sizes, gear), direction)
