"""A gear oil pump on the blind end of a shaft: its sizes, and what it asks of shaft and casing.

The pump's X runs outwards from the boss's face, and its Y from the driven gear to the idler. The
ports face ±Z. The regulating valve lies across the cover and spills from delivery to suction.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from gearcad.accessories import wall_mount as mount
from gearcad.accessories.clutch.sizes import round_up, sized
from gearcad.catalog.bearings import Bearing
from gearcad.catalog.materials import Material
from gearcad.catalog.standard_parts import Fastener, KeySize, Plug, key_for, key_lengths
from gearcad.errors import GeometryError
from gearcad.layout.casing.proportions import head_room
from gearcad.layout.lubrication.fittings import fitting_height, plug_for
from gearcad.mechanics.accessories import pump as hydraulics
from gearcad.mechanics.accessories import spring
from gearcad.mechanics.gears import involute
from gearcad.model.casing import CasingRules, MountingFace, OilNeeds
from gearcad.model.gears import Gear
from gearcad.model.shafts import Feature, Keyway, Segment
from gearcad.shapes.solids import Circle, Point, polar
from gearcad.spec.lookup import find_material
from gearcad.spec.model import Spec
from gearcad.spec.tables.accessories import PumpSpec

GEAR_MATERIAL = "42CrMo4"
TIP_CLEARANCE = 0.04  # radial
END_CLEARANCE = 0.06  # both faces together
RUNNING_PLAY = 0.03  # on the diameter, of the neck in the body and the idler on its pin
COVER_GASKET = 0.25
SETBACK = 0.5  # of the shaft's shoulder and end from the gear's faces, so that the shaft can float
STUB_FILLET = 0.4
SUCTION_SPEED, DELIVERY_SPEED = 2.5, 5.0  # m/s in a union, whose bore is half its thread
SUMP_RESERVE = 8.0  # seconds of its delivery that the sump holds
RETURN_THREAD = 10.0  # mm; the return carries only the oil that a valve vents
SCREW_STRESS = 60.0  # MPa that the oil may put on a screw's shank, far under its preload


@dataclass(frozen=True)
class Valve:
    """A ball on a sharp seat, held by a coil spring under a plug."""

    pressure: float  # at which it opens
    seat: float
    wire: float
    turns: int  # active ones

    @property
    def ball(self) -> float:
        return round_up(math.sqrt(2) * self.seat, 0.5)

    @property
    def coil(self) -> float:
        """The spring's mean diameter."""
        return round(0.75 * self.ball, 1)

    @property
    def chamber(self) -> float:
        return round_up(1.25 * self.ball, 0.5)

    @property
    def plug(self) -> Plug:
        return plug_for(self.chamber + 1.5)

    @property
    def preload(self) -> float:
        return float(hydraulics.seat_force(self.pressure, self.seat))

    @property
    def rate(self) -> float:
        return float(spring.coil_rate(self.wire, self.coil, self.turns))

    def lift(self, flow: float) -> float:
        """Taken at the opening pressure, so a little too large."""
        return float(hydraulics.valve_lift(flow, self.pressure, self.seat))

    def force(self, flow: float) -> float:
        return self.preload + self.rate * self.lift(flow)

    def pressure_at(self, flow: float) -> float:
        """When it passes `flow`, as it does whenever nothing else takes oil."""
        closing = self.force(flow) + float(hydraulics.flow_force(flow, self.pressure))
        return self.pressure * closing / self.preload


@dataclass(frozen=True)
class Pump:
    gear: Gear  # both are alike
    centre_distance: float
    bore: float
    valve: Valve
    speed: float  # its shaft's, at the duty's input speed
    volumetric_efficiency: float  # 0 to 1
    mechanical_efficiency: float
    material: Material
    shim: float

    @property
    def base_pitch(self) -> float:
        return math.pi * self.gear.module * math.cos(math.radians(self.gear.pressure_angle))

    @cached_property
    def displacement(self) -> float:
        sizes = (self.gear.tip_diameter, self.centre_distance, self.base_pitch)
        return float(hydraulics.displacement(*sizes, self.gear.face_width))

    def flow(self, speed: float) -> float:
        return float(hydraulics.delivery(self.displacement, speed, self.volumetric_efficiency))

    def pressure(self, speed: float) -> float:
        return self.valve.pressure_at(self.flow(speed))

    def torque(self, speed: float) -> float:
        efficiency = self.mechanical_efficiency
        return float(hydraulics.drive_torque(self.displacement, self.pressure(speed), efficiency))

    @property
    def key(self) -> KeySize:
        return key_for(self.bore)

    @property
    def key_length(self) -> float:
        room = min(self.gear.face_width - 4 * SETBACK, self.key.longest)
        return max((length for length in key_lengths() if length <= room), default=0.0)

    @property
    def rim(self) -> float:
        """Metal between the corner of the keyway and the root circle."""
        corner = math.hypot(self.bore / 2 + self.key.hub_depth, self.key.width / 2)
        return self.gear.root_diameter / 2 - corner

    @property
    def stub_diameter(self) -> float:
        """The neck that runs in the body, whose bore passes over the key."""
        top = self.bore / 2 - self.key.shaft_depth + self.key.height
        return float(math.ceil(2 * math.hypot(top, self.key.width / 2) + 0.05))

    @cached_property
    def ports(self) -> tuple[Plug, Plug]:
        """Suction and delivery."""
        flow = self.flow(self.speed)
        return port_for(flow, SUCTION_SPEED), port_for(flow, DELIVERY_SPEED)

    @property
    def pocket_radius(self) -> float:
        return self.gear.tip_diameter / 2 + TIP_CLEARANCE

    @property
    def well_radius(self) -> float:
        """Of the two holes, beside the mesh, that join the ports to the pockets."""
        return min(self.ports[0].diameter / 4 + 0.75, 4 * self.gear.module)

    @property
    def well_offset(self) -> float:
        """The wells stay outside the root circles, and over a base pitch apart."""
        radius, half = self.well_radius, self.centre_distance / 2
        clear = (self.gear.root_diameter / 2 + 0.2 + radius) ** 2 - half**2
        return round(max(radius + 0.6 * self.base_pitch, math.sqrt(max(clear, 0.0))), 1)

    @property
    def floor(self) -> float:
        """X of the bottom of the pockets."""
        least = max(self.stub_diameter, self.ports[0].collar_diameter + 2.5 - self.gear.face_width)
        return self.shim + math.ceil(least)

    @property
    def joint(self) -> float:
        """X of the body's outer face. The gasket makes up the gears' end clearance."""
        return self.floor + self.gear.face_width + END_CLEARANCE - COVER_GASKET

    @property
    def cover(self) -> tuple[float, float]:
        start = self.joint + COVER_GASKET
        least = self.pocket_radius * math.sqrt(self.pressure(self.speed)) / 5
        return start, start + math.ceil(max(6.0, self.bore / 2 + 2, least))

    @property
    def valve_boss(self) -> tuple[float, float]:
        """X of the valve's axis, and the radius of its boss."""
        radius = self.valve.plug.collar_diameter / 2 + 0.5
        return self.cover[1] + radius + 0.5, radius

    @property
    def valve_stations(self) -> tuple[float, float, float, float]:
        """Towards the suction side: the seat, the ball's centre, and the spring's two ends."""
        valve = self.valve
        seat = valve.seat / 2 + 2 - self.well_offset
        centre = seat + math.sqrt(valve.ball**2 - valve.seat**2) / 2 + 0.01
        start = centre + math.sqrt(valve.ball**2 - (valve.coil - valve.wire) ** 2) / 2 + 0.02
        length = 1.4 * valve.wire * (valve.turns + 2) + 2 * valve.lift(self.flow(self.speed))
        return seat, centre, start, max(start + length, self.well_offset + valve.chamber / 2 + 1)

    @property
    def wetted_area(self) -> float:
        """Of the cover, mm²."""
        radius = self.pocket_radius
        return math.pi * radius**2 + 2 * radius * self.centre_distance


def port_for(flow: float, speed: float) -> Plug:
    """The thread of a union that passes `flow` (L/min) at no more than `speed` (m/s)."""
    return plug_for(2 * math.sqrt(hydraulics.oil_speed(flow, 1.0) / speed))


def valve_for(pressure: float, seat: float, flow: float) -> Valve:
    """With the thinnest wire that stands the force at full lift, with a tenth to spare."""
    valve = Valve(pressure, seat, 0.3, 5)
    while valve.wire < valve.coil / 4:
        stress = spring.coil_stress(valve.force(flow), valve.wire, valve.coil)
        if valve.wire >= valve.coil / 10 and 1.1 * stress <= spring.coil_stress_limit(valve.wire):
            break
        valve = Valve(pressure, seat, round(valve.wire + 0.1, 1), valve.turns)
    return valve


def pump_gear(
    spec: Spec, shaft: str, teeth: int, module: float, width: float
) -> tuple[Gear, float]:
    """A spur gear shifted just clear of undercut, and the centre distance of two of them."""
    shift = round_up(max(0.0, float(involute.least_profile_shift(teeth)) + 0.01), 0.05)
    distance = round(float(involute.centre_distance(module, 2 * teeth, 2 * shift)), 2)
    gear = Gear(
        name="oil pump gear",
        shaft=shaft,
        teeth=teeth,
        module=module,
        pressure_angle=20.0,
        helix_angle=0.0,
        hand="right",
        profile_shift=shift,
        face_width=width,
        # A quarter of a module from the other gear's root.
        tip_diameter=round(2 * distance - module * (teeth + 2 * shift - 2), 2),
        # Ample, so that oil trapped between the teeth can pass.
        backlash=round(0.03 + 0.02 * module, 2),
        root_radius=0.38,
        dedendum=1.25,
        material=find_material(spec.catalog, GEAR_MATERIAL),
    )
    return gear, distance


def lay_out_pump(spec: Spec, table: PumpSpec, shaft: str, speed: float) -> Pump:
    """The pump of a fully pinned table, on a shaft that turns at `speed`."""
    gear, distance = pump_gear(
        spec,
        shaft,
        sized(table.teeth, "pump.teeth"),
        sized(table.module, "pump.module"),
        sized(table.face_width, "pump.face_width"),
    )
    pressure, seat = (
        sized(table.pressure, "pump.pressure"),
        sized(table.valve_seat, "pump.valve_seat"),
    )
    base_pitch = math.pi * gear.module * math.cos(math.radians(gear.pressure_angle))
    volume = hydraulics.displacement(gear.tip_diameter, distance, base_pitch, gear.face_width)
    flow = float(hydraulics.delivery(volume, abs(speed), table.volumetric_efficiency / 100))
    pump = Pump(
        gear=gear,
        centre_distance=distance,
        bore=sized(table.bore, "pump.bore"),
        valve=valve_for(pressure, seat, flow),
        speed=abs(speed),
        volumetric_efficiency=table.volumetric_efficiency / 100,
        mechanical_efficiency=table.mechanical_efficiency / 100,
        material=find_material(spec.catalog, sized(table.material, "pump.material")),
        shim=mount.shim_of(spec),
    )
    if pump.rim < gear.module:
        raise GeometryError(
            f"pump.bore: a keyed bore of {pump.bore:g} mm leaves under one module of metal in a "
            f"gear whose root diameter is {gear.root_diameter:.1f} mm"
        )
    if pump.key_length < pump.key.shortest:
        raise GeometryError(
            f"pump.face_width: {gear.face_width:g} mm is too narrow for the key of a "
            f"{pump.bore:g} mm bore; it needs {pump.key.shortest + 4 * SETBACK:g} mm"
        )
    return pump


def pump_screw(pump: Pump, rules: CasingRules, bearing: Bearing) -> Fastener:
    each = pump.pressure(pump.speed) * pump.wetted_area / 4
    return mount.mounting_screw(
        rules, bearing, max(4.0, math.sqrt(4 * each / math.pi / SCREW_STRESS))
    )


def screw_spots(pump: Pump, bearing: Bearing, screw: Fastener) -> tuple[mount.Spot, ...]:
    """Two beyond the idler, then two behind the driven gear. All four pass through the cover."""
    half, hole = pump.centre_distance / 2, screw.clearance_hole / 2
    past_pocket = pump.pocket_radius + hole + 3
    circle = max(mount.screw_circle(bearing, screw), past_pocket)
    past_ports = max(pump.ports[0].diameter / 2 + hole + 2, pump.valve_boss[1] + head_room(screw))
    side = round_up(circle / math.sqrt(2), 0.5)
    front = round_up(max(2 * half + past_pocket / math.sqrt(2), half + past_ports, side + 1), 0.5)
    back = round_up(max(side, past_ports - half), 0.5)
    return (front, side), (front, -side), (-back, -side), (-back, side)


def pump_outline(
    pump: Pump, rules: CasingRules, bearing: Bearing, screw: Fastener
) -> tuple[Circle, ...]:
    wall, half = max(4.0, 0.2 * pump.pocket_radius), pump.centre_distance / 2
    pocket, well = pump.pocket_radius + wall, pump.well_radius + wall
    return (
        (0.0, 0.0, max(pocket, rules.cover_radius(bearing.outside))),
        (2 * half, 0.0, pocket),
        *((half, way * pump.well_offset, well) for way in (1, -1)),
        *((y, z, mount.ear(screw)) for y, z in screw_spots(pump, bearing, screw)),
    )


def port_face(pump: Pump, outline: Sequence[Circle], port: Plug, way: int) -> Point:
    """Clear of the body's outline, with the whole thread outside the pockets."""
    inside = max(pump.pocket_radius + 2, pump.well_offset + pump.well_radius + 1)
    reach = max(inside + port.thread_length, max(z + radius for _, z, radius in outline) + 1)
    return round((pump.shim + pump.joint) / 2, 1), pump.centre_distance / 2, way * math.ceil(reach)


def _unions(pump: Pump, outline: Sequence[Circle]) -> Iterator[Circle]:
    """Room for the larger union and its hose nut on each side, as either may be the suction."""
    port = pump.ports[0]
    radius = port.collar_diameter / 2 + 1
    for way in (1, -1):
        _, y, z = port_face(pump, outline, port, way)
        for step in range(4):
            yield y, z + way * step * fitting_height(port) / 3, radius


def pump_seat(
    pump: Pump, rules: CasingRules, bearing: Bearing, away: float, on_seam: bool
) -> MountingFace:
    """The idler lies towards `away`. On a seam it lies along or across it, so no screw is on it."""
    cos, sin = polar(1.0, 90 * round(away / 90) if on_seam else away)
    screw = pump_screw(pump, rules, bearing)

    def turned(y: float, z: float) -> mount.Spot:
        return y * cos - z * sin, y * sin + z * cos

    outline = pump_outline(pump, rules, bearing, screw)
    return MountingFace(
        pad=tuple((*turned(y, z), radius + 0.6) for y, z, radius in outline),
        screws=tuple(turned(*spot) for spot in screw_spots(pump, bearing, screw)),
        fastener=screw,
        depth=mount.hole_depth(rules, screw, pump.cover[1]),
        reach=max(sum(pump.valve_boss), pump.cover[1] + screw.cap_head_height),
        overhang=tuple((*turned(y, z), radius) for y, z, radius in _unions(pump, outline)),
    )


def pump_keyway(pump: Pump, face_x: float, side: int) -> Keyway:
    middle = face_x + side * (pump.floor + pump.gear.face_width / 2)
    half = pump.key_length / 2
    return Keyway(middle - half, middle + half, pump.bore, pump.key, "pump", pump.gear.material)


def pump_stub(
    pump: Pump, bearing: Bearing, face_x: float, side: int
) -> tuple[tuple[Segment, ...], tuple[Feature, ...], float]:
    """The shaft beyond the boss's face, left to right; its keyway; and where its torque leaves."""
    if bearing.bore < pump.stub_diameter:
        raise GeometryError(
            f"pump: bearing {bearing.designation} cannot pass over the pump's "
            f"{pump.stub_diameter:g} mm neck"
        )
    stations = (0.0, pump.floor - SETBACK, pump.floor + pump.gear.face_width - SETBACK)
    start, shoulder, end = (face_x + side * station for station in stations)
    neck = Segment(
        min(start, shoulder), max(start, shoulder), pump.stub_diameter, "seat", 0.4, 0.3, "g6"
    )
    seat = Segment(
        min(shoulder, end), max(shoulder, end), pump.bore, "seat", STUB_FILLET, 0.3, "g6"
    )
    keyway = pump_keyway(pump, face_x, side)
    return (neck, seat)[::side], (keyway,), (keyway.x0 + keyway.x1) / 2


def oil_needs_for(flow: float) -> OilNeeds:
    """What a pump that delivers `flow` (L/min) asks of the casing."""
    return OilNeeds(
        volume=flow * SUMP_RESERVE / 60,
        sump_unions=(("pump suction union", port_for(flow, SUCTION_SPEED)),),
        roof_unions=(("oil return union", plug_for(RETURN_THREAD)),),
    )
