"""A cone clutch in place: the shaft under it, its wheel, the room that it sweeps, and its mass."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

from gearcad.accessories.clutch.sizes import (
    PASSING_GAP,
    RETAINER_LIP,
    SEAT_WALL,
    SIZE_STEP,
    SPRING_PLAY,
    ClutchSizes,
    Cone,
    SpringStack,
    cone_hub,
    gland_for,
    nut_for,
    ring_under,
    spline_named,
    wall_of,
)
from gearcad.accessories.clutch.stations import (
    THREAD_FILLET,
    Stations,
    oil_hole_diameter,
    stations,
)
from gearcad.accessories.pins import pinned
from gearcad.catalog.standard_parts import RetainingRing
from gearcad.errors import NoDesignError, SpecError
from gearcad.layout.proportions import Proportion, fillet_under, round_up
from gearcad.layout.shafts.corners import FLAT, LEAD_IN_ANGLE, spline_neck
from gearcad.layout.shafts.ends import ring_groove_corner
from gearcad.mechanics.accessories.spring import Disc
from gearcad.model.gears import Blank, Gear, Web
from gearcad.model.shafts import Carried, Feature, Groove, LeadIn, Segment, Splined, Threaded
from gearcad.spec.lookup import find_bearing, find_material
from gearcad.spec.model import Spec
from gearcad.spec.tables.accessories import ClutchSpec

# The shaft
SEAT_FIT, SPLINE_FIT = "k6", "a11"  # the cone is centred on its splines' minor diameter
CHAMFER = 0.5  # of the thread and the wheel's bores
LAND_LEAD_IN = 1.0  # long, for the O-rings; the cone's stops short of it
# The wheel
RIM_DEPTHS = 1.2  # tooth depths under the root, from which ISO 6336-3 gives Y_B = 1
WEB = Proportion(0.3, least=4.0)  # its thickness by the face width; it carries the springs' thrust
WEB_IN_MODULES = 2  # and at least this
# A web is not worth turning with less: mm of radial height, and of both recesses' depth together.
LEAST_RECESS_HEIGHT, LEAST_RECESS_DEPTHS = 6.0, 4.0
WEB_HOLES, SMALLEST_WEB_HOLE = 6, 10.0
HOLE_IN_WEB, HOLE_IN_CIRCLE = 0.55, 0.3  # at most, of the web's height and of the holes' circle
OVER_CONE_HUB = 4.0  # on the diameter: what the retainer and nut add to the hub, for its mass


@dataclass(frozen=True)
class Clutch:
    """A sized clutch on its wheel. Positions are the gearbox's X."""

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
        way, spline = self.direction, sizes.spline
        lead = LeadIn(way, LAND_LEAD_IN, LEAD_IN_ANGLE)
        seat, fillet = self.span(at.shoulder, at.land_end), fillet_under(sizes.bearings[0])
        # The cutter of the splines runs out in a neck, and leaves the seals' land whole.
        rise = (sizes.seat - spline.major) / 2 - lead.depth - FLAT
        width, stroke = at.shaft_splines - at.land_end, at.retainer[0] - at.shaft_splines
        neck = spline_neck(spline, -way, width, stroke, rise)
        splined, thread = self.span(at.land_end, at.retainer[0]), self.span(at.retainer[0], at.end)
        parts = [
            Segment(*seat, sizes.seat, "seat", fillet, 0.0, SEAT_FIT, lead_in=lead),
            Segment(
                *splined, spline.major, "seat", 0.0, 0.0, SPLINE_FIT, (neck,), self._tips_lead_in
            ),
            Segment(*thread, sizes.nut.diameter, "thread", THREAD_FILLET, CHAMFER),
        ]
        return tuple(parts[:: self.direction])

    @property
    def _tips_lead_in(self) -> LeadIn | None:
        """On the splines' free end, where their tips are high enough to meet the cone's O-ring."""
        sizes, gland = self.sizes, gland_for(self.sizes.seat)
        if sizes.spline.major < sizes.seat - gland.cord:
            return None
        length = (gland.cord - gland.depth) / math.tan(math.radians(LEAD_IN_ANGLE))
        return LeadIn(self.direction, round_up(length, SIZE_STEP), LEAD_IN_ANGLE)

    @property
    def features(self) -> tuple[Feature, ...]:
        at, sizes, ring = self.at, self.sizes, self.piston_ring
        groove = self.span(at.piston_end, at.piston_end + ring.groove_width)
        splined = self.span(at.shaft_splines, at.retainer[0])
        # The piston's O-ring drops into the groove on its way, and climbs out by the unloaded wall.
        lead = LeadIn(-self.direction, LAND_LEAD_IN, LEAD_IN_ANGLE)
        corner = ring_groove_corner(ring.thickness)
        return (
            Groove(*groove, ring.groove_diameter, corner, ring, lead_in=lead),
            Splined(*splined, sizes.spline, sizes.spline_length, self.gear.name, sliding=True),
            Threaded(*self.span(at.retainer[1], at.end), sizes.nut),
        )

    @property
    def swept(self) -> tuple[tuple[float, float, float], ...]:
        """(x0, x1, radius) of all but the teeth, over the cone's whole stroke."""
        at, sizes, face = self.at, self.sizes, self.gear.face_width / 2
        cup_end = max(at.lining[1], at.cone_web[1]) + sizes.cone.stroke
        tail = max(sizes.springs.disc.inside + 2 * RETAINER_LIP, sizes.nut.washer_outside)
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
        return max(first + 2 * wall_of(SEAT_WALL, first), self.sizes.nose.cup_hub)

    @property
    def rim_depth(self) -> float:
        return RIM_DEPTHS * (self.gear.tip_diameter - self.gear.root_diameter) / 2

    @property
    def least_root_diameter(self) -> float:
        """A full rim over the bearing, and the mating gear's tips clear of the hubs."""
        over_bearing = max(bearing.outside for bearing in self.sizes.bearings) + 2 * self.rim_depth
        return max(over_bearing, self.hub_diameter + self.gear.module + PASSING_GAP)

    @property
    def web(self) -> Web | None:
        gear = self.gear
        rim = float(math.floor(gear.root_diameter - 2 * self.rim_depth))
        room = (rim - self.hub_diameter) / 2
        thickness = round_up(max(WEB.of(gear.face_width), WEB_IN_MODULES * gear.module), 1.0)
        if room < LEAST_RECESS_HEIGHT or thickness > gear.face_width - LEAST_RECESS_DEPTHS:
            return None
        circle = (rim + self.hub_diameter) / 2
        hole = float(math.floor(min(HOLE_IN_WEB * room, HOLE_IN_CIRCLE * circle)))
        if hole < SMALLEST_WEB_HOLE:
            return Web(thickness, rim, 0, 0.0, 0.0)
        return Web(thickness, rim, WEB_HOLES, hole, circle)

    @property
    def blank(self) -> Blank:
        x0, x1 = self.span(self.at.shoulder, self.at.nose_end)
        return Blank(self.sizes.bearings[0].outside, self.hub_diameter, x0, x1, CHAMFER, self.web)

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
            + _ring(sizes.hub + OVER_CONE_HUB, sizes.spline.major, at.end - at.cone_web[1])
            + _ring(disc.outside, disc.inside, disc.thickness * sizes.springs.count)
        )
        bearings = sum(bearing.mass for bearing in sizes.bearings)
        return (
            Carried(self.position(sum(self.bearing_stations) / 2), self.wheel_mass + bearings),
            Carried(self.position(at.cone_web[0]), volume * sizes.material.density * 1e-9),
        )


def _ring(outside: float, inside: float, length: float) -> float:
    return math.pi / 4 * (outside**2 - inside**2) * length


def _spring_stack(table: ClutchSpec, hub: float) -> SpringStack:
    disc = Disc(
        pinned(table.spring_diameter, "clutch.spring_diameter"),
        hub + SPRING_PLAY,
        pinned(table.spring_thickness, "clutch.spring_thickness"),
        pinned(table.spring_height, "clutch.spring_height"),
    )
    deflection = pinned(table.spring_deflection, "clutch.spring_deflection")
    if deflection >= disc.height:
        raise SpecError("clutch.spring_deflection must be less than clutch.spring_height")
    return SpringStack(disc, pinned(table.springs, "clutch.springs"), deflection)


def clutch_sizes(spec: Spec, table: ClutchSpec, least_diameter: float) -> ClutchSizes:
    """Looks up what a fully pinned [clutch] table names."""
    names = pinned(table.bearings, "clutch.bearings")
    first, second = (find_bearing(spec.catalog, name) for name in names)
    spline, nut = spline_named(pinned(table.spline, "clutch.spline")), nut_for(least_diameter)
    if spline.minor <= nut.diameter or spline.major > first.bore:
        raise NoDesignError(
            f"clutch: spline {spline.designation} must lie between the {nut.diameter:g} mm thread "
            f"that the shaft needs and the {first.bore:g} mm bore of the wheel's bearings"
        )
    return ClutchSizes(
        cone=Cone(
            pinned(table.cone_angle, "clutch.cone_angle"),
            pinned(table.cone_diameter, "clutch.cone_diameter"),
            pinned(table.cone_width, "clutch.cone_width"),
            table.lining_thickness,
            table.wear,
            pinned(table.gap, "clutch.gap"),
        ),
        springs=_spring_stack(table, cone_hub(first.bore, spline)),
        piston=pinned(table.piston_diameter, "clutch.piston_diameter"),
        spline=spline,
        spline_length=pinned(table.spline_length, "clutch.spline_length"),
        nut=nut,
        bearings=(first, second),
        least_span=pinned(table.bearing_span, "clutch.bearing_span"),
        friction=table.friction,
        static_friction=pinned(table.static_friction, "clutch.static_friction"),
        supply_pressure=pinned(table.supply_pressure, "clutch.supply_pressure"),
        material=find_material(spec.catalog, table.material),
    )


def lay_out_clutch(
    spec: Spec, table: ClutchSpec, gear: Gear, direction: int, least_diameter: float
) -> Clutch:
    """The clutch of a fully pinned table, with the middle of the wheel's face at x = 0."""
    sizes = clutch_sizes(spec, table, least_diameter)
    return Clutch(sizes, gear, stations(sizes, gear), direction)
