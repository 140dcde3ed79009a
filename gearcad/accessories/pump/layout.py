"""The sizes of a gear oil pump. Its proportions are gearcad's own rules; lengths are in mm.

The pump's X runs outwards from the boss's face, and its Y from the driven gear to the idler. The
ports face ±Z. The regulating valve lies across the cover and spills to a port of its own.
"""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from gearcad.accessories.pins import pinned
from gearcad.accessories.pump.valve import Valve, valve_for
from gearcad.catalog.materials import Material
from gearcad.catalog.standard_parts import KeySize, Plug, key_for, key_lengths
from gearcad.errors import GeometryError
from gearcad.layout.lubrication.fittings import SEALING_WASHER
from gearcad.layout.lubrication.unions import stud_for
from gearcad.layout.proportions import round_up
from gearcad.mechanics.accessories import pump as hydraulics
from gearcad.mechanics.gears import involute
from gearcad.mechanics.lubrication.supply import SPILL_PRESSURE
from gearcad.model.gears import Gear
from gearcad.spec.lookup import find_material
from gearcad.spec.model import Spec
from gearcad.spec.tables.accessories import PumpSpec

# The gears
GEAR_MATERIAL = "42CrMo4"
PRESSURE_ANGLE, DEDENDUM = 20.0, 1.25  # a standard hob's
UNDERCUT_MARGIN, SHIFT_STEP = 0.01, 0.05  # of the profile shift
# In mm and in modules, together: ample, so that oil trapped between the teeth can pass.
BACKLASH, BACKLASH_IN_MODULES = 0.03, 0.02
TIP_CLEARANCE = 0.04  # radial
END_CLEARANCE = 0.06  # both faces together

# The shaft's stub
SETBACK = 0.5  # of the shaft's shoulder and end from the gear's faces, so that the shaft can float
LEAST_SETBACK = 0.2  # that the fitter must find, with the shaft pushed towards the pump
KEY_MARGIN = 4 * SETBACK  # of face width that the key leaves free: a setback twice at each end
KEY_PASSING_GAP = 0.05  # on the diameter, as the body goes on over the key
RUNNING_PLAY = 0.03  # on the diameter, of the neck in the body and the idler on its pin

# The body
UNION_BORE = 0.5  # × its thread, as far as the drillings behind it go
SUCTION_SPEED, DELIVERY_SPEED = 2.5, 5.0  # m/s in a union, whose bore is half its thread
WELL_OVER_UNION = 0.75  # on the radius, so that the suction's drilling ends inside its well
LARGEST_WELL = 4  # radius in modules; a larger one would leave too few teeth sealing
WELL_TO_ROOT = 0.2  # of metal between a well and the root circles
SEALING_LAND = 0.6  # base pitches from the line of centres to each well, so one mesh always seals
COLLAR_MARGIN = 2.5  # of the body's length over the suction union's collar

# The cover
THINNEST_COVER = 6.0
OVER_PIN = 2.0  # of cover beyond the hole for the idler's pin
COVER_STIFFNESS = 5.0  # √MPa: as a plate under oil it is r·√p over this thick, and stays flat
COLLAR_RIM = 0.5  # of a boss round the collar of its plug or union, and under the valve's boss
SEAT_LAND = 2.0  # from the edge of the valve's inlet to its seat
BALL_GAP, SPRING_GAP = (
    0.01,
    0.02,
)  # keep the solids of seat, ball and spring from touching at a line
COIL_PITCH = 1.4  # wires, with the valve shut
LIFT_ROOM = 2  # lifts that the spring can take before it is solid, beyond its pitch
SPILL_TO_PLUG = 1.0  # from the edge of the spill hole to the plug's tip
SPILL_IN_CHAMBER = 0.7  # that hole is at least this much smaller in radius than the ball's chamber


class ValveStations(NamedTuple):
    """Along the valve from the line of centres, towards the suction side."""

    seat: float
    ball: float  # its centre
    spring_start: float
    spring_end: float  # its shims follow
    plug: float  # its tip


@dataclass(frozen=True)
class Pump:
    """Two like spur gears in the pockets of a body, under a cover that holds the valve."""

    gear: Gear
    centre_distance: float
    bore: float
    valve: Valve
    speed: float  # its shaft's, at the duty's input speed
    volumetric_efficiency: float  # 0 to 1
    mechanical_efficiency: float
    material: Material

    @cached_property
    def displacement(self) -> float:
        return displacement(self.gear, self.centre_distance)

    def flow(self, speed: float) -> float:
        return float(hydraulics.delivery(self.displacement, speed, self.volumetric_efficiency))

    def pressure(self, speed: float) -> float:
        return self.valve.pressure_at(self.flow(speed)) + SPILL_PRESSURE

    def torque(self, speed: float) -> float:
        efficiency = self.mechanical_efficiency
        return float(hydraulics.drive_torque(self.displacement, self.pressure(speed), efficiency))

    def power(self, speed: float) -> float:
        """kW that it takes."""
        return self.torque(speed) * speed * math.pi / 30_000

    @property
    def key(self) -> KeySize:
        return key_for(self.bore)

    @property
    def key_length(self) -> float:
        room = min(self.gear.face_width - KEY_MARGIN, self.key.longest)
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
        return float(math.ceil(2 * math.hypot(top, self.key.width / 2) + KEY_PASSING_GAP))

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
        over_union = union_bore(self.ports[0]) / 2 + WELL_OVER_UNION
        return min(over_union, LARGEST_WELL * self.gear.module)

    @property
    def well_offset(self) -> float:
        """The wells stay outside the root circles, and over a base pitch apart."""
        radius, half = self.well_radius, self.centre_distance / 2
        clear = (self.gear.root_diameter / 2 + WELL_TO_ROOT + radius) ** 2 - half**2
        sealed = radius + SEALING_LAND * base_pitch(self.gear)
        return round(max(sealed, math.sqrt(max(clear, 0.0))), 1)

    @property
    def floor(self) -> float:
        """X of the bottom of the pockets. The neck's bearing is at least as long as it is wide."""
        for_union = self.ports[0].collar_diameter + COLLAR_MARGIN - self.gear.face_width
        return float(math.ceil(max(self.stub_diameter, for_union)))

    @property
    def joint(self) -> float:
        """X of the body's outer face. The pockets' depth sets the gears' end clearance."""
        return self.floor + self.gear.face_width + END_CLEARANCE

    @property
    def cover(self) -> tuple[float, float]:
        """X of its two faces."""
        start = self.joint
        stiff = self.pocket_radius * math.sqrt(self.pressure(self.speed)) / COVER_STIFFNESS
        return start, start + math.ceil(max(THINNEST_COVER, self.bore / 2 + OVER_PIN, stiff))

    @property
    def valve_boss(self) -> tuple[float, float]:
        """X of the valve's axis, and the radius of its boss."""
        radius = self.valve.plug.collar_diameter / 2 + COLLAR_RIM
        return self.cover[1] + radius + COLLAR_RIM, radius

    @property
    def spill_port(self) -> tuple[float, float]:
        """X of its face, and its place along the valve."""
        x, radius = self.valve_boss
        face = max(radius + COLLAR_RIM, self.valve.chamber / 2 + self.ports[1].thread_length)
        return x + math.ceil(face + SPILL_TO_PLUG), self.well_offset

    @property
    def valve_stations(self) -> ValveStations:
        valve, lift = self.valve, self.valve.lift(self.flow(self.speed))
        seat = valve.seat / 2 + SEAT_LAND - self.well_offset
        ball = seat + math.sqrt(valve.ball**2 - valve.seat**2) / 2 + BALL_GAP
        start = ball + math.sqrt(valve.ball**2 - (valve.coil - valve.wire) ** 2) / 2 + SPRING_GAP
        length = COIL_PITCH * valve.wire * valve.total_turns + LIFT_ROOM * lift
        # The plug's face stands clear of the spill's boss, too.
        boss = self.ports[1].collar_diameter / 2 + SEALING_WASHER - valve.plug.thread_length
        past_spill = self.well_offset + max(valve.chamber / 2, boss) + SPILL_TO_PLUG
        spill_edge = self.well_offset + valve.chamber / 2 - SPILL_IN_CHAMBER
        plug = max(max(start + length, spill_edge) + valve.shims, past_spill)
        return ValveStations(seat, ball, start, plug - valve.shims, plug)

    @property
    def wetted_area(self) -> float:
        """Of the cover, mm²."""
        radius = self.pocket_radius
        return math.pi * radius**2 + 2 * radius * self.centre_distance


def base_pitch(gear: Gear) -> float:
    return math.pi * gear.module * math.cos(math.radians(gear.pressure_angle))


def displacement(gear: Gear, centre_distance: float) -> float:
    """cm³ in each turn of two such gears."""
    sizes = (gear.tip_diameter, centre_distance, base_pitch(gear), gear.face_width)
    return float(hydraulics.displacement(*sizes))


def port_for(flow: float, speed: float) -> Plug:
    """The thread of a union that passes `flow` (L/min) at no more than `speed` (m/s)."""
    return stud_for(2 * math.sqrt(hydraulics.oil_speed(flow, 1.0) / speed))


def union_bore(port: Plug) -> float:
    return UNION_BORE * port.diameter


def pump_gear(
    spec: Spec, shaft: str, teeth: int, module: float, width: float
) -> tuple[Gear, float]:
    """A spur gear shifted just clear of undercut, and the centre distance of two of them."""
    least_shift = float(involute.least_profile_shift(teeth)) + UNDERCUT_MARGIN
    shift = round_up(max(0.0, least_shift), SHIFT_STEP)
    distance = round(float(involute.centre_distance(module, 2 * teeth, 2 * shift)), 2)
    gear = Gear(
        name="oil pump gear",
        shaft=shaft,
        teeth=teeth,
        module=module,
        pressure_angle=PRESSURE_ANGLE,
        helix_angle=0.0,
        hand="right",
        profile_shift=shift,
        face_width=width,
        # A quarter of a module from the other gear's root.
        tip_diameter=round(2 * distance - module * (teeth + 2 * shift - 2), 2),
        backlash=round(BACKLASH + BACKLASH_IN_MODULES * module, 2),
        root_radius=involute.STANDARD_ROOT_RADIUS,
        dedendum=DEDENDUM,
        material=find_material(spec.catalog, GEAR_MATERIAL),
    )
    return gear, distance


def lay_out_pump(spec: Spec, table: PumpSpec, shaft: str, speed: float) -> Pump:
    """The pump of a fully pinned table, on a shaft that turns at `speed`."""
    gear, distance = pump_gear(
        spec,
        shaft,
        pinned(table.teeth, "pump.teeth"),
        pinned(table.module, "pump.module"),
        pinned(table.face_width, "pump.face_width"),
    )
    pressure = pinned(table.pressure, "pump.pressure")
    efficiency = table.volumetric_efficiency / 100
    flow = float(hydraulics.delivery(displacement(gear, distance), abs(speed), efficiency))
    pump = Pump(
        gear=gear,
        centre_distance=distance,
        bore=pinned(table.bore, "pump.bore"),
        valve=valve_for(pressure, pinned(table.valve_seat, "pump.valve_seat"), flow),
        speed=abs(speed),
        volumetric_efficiency=efficiency,
        mechanical_efficiency=table.mechanical_efficiency / 100,
        material=find_material(spec.catalog, pinned(table.material, "pump.material")),
    )
    _require_room_for_key(pump)
    return pump


def _require_room_for_key(pump: Pump) -> None:
    gear = pump.gear
    if pump.rim < gear.module:
        raise GeometryError(
            f"pump.bore: a keyed bore of {pump.bore:g} mm leaves under one module of metal in a "
            f"gear whose root diameter is {gear.root_diameter:.1f} mm"
        )
    if pump.key_length < pump.key.shortest:
        raise GeometryError(
            f"pump.face_width: {gear.face_width:g} mm is too narrow for the key of a "
            f"{pump.bore:g} mm bore; it needs {pump.key.shortest + KEY_MARGIN:g} mm"
        )
