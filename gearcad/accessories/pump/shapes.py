"""The solids of the pump's made parts, in the frame that layout.py describes."""

import math
from collections.abc import Mapping
from typing import NamedTuple

from gearcad.accessories.pump.layout import (
    COLLAR_RIM,
    RUNNING_PLAY,
    SPILL_IN_CHAMBER,
    Pump,
    union_bore,
)
from gearcad.accessories.pump.mounting import port_face
from gearcad.catalog.standard_parts import Plug
from gearcad.layout.hardware import hub_keyway
from gearcad.layout.lubrication.fittings import SEALING_WASHER
from gearcad.model.parts import ServiceHole, named_hole
from gearcad.shapes.solids import (
    OVERLAP,
    Box,
    Circle,
    Cylinder,
    Hull,
    Placed,
    Placement,
    Shape,
    Toothed,
    ToothRing,
    Turned,
    cut,
    tube,
    union,
)

UNDER_TEETH = 0.5  # modules on the diameter, from a gear's root down to its blank
PIN_DEPTH = 0.75  # diameters that the idler's pin is pressed into the body
PIN_END_GAP = 0.5  # between the pin and the bottom of its hole in the cover
# A drilling is this much smaller in radius than the hole that it opens into, and stops this far
# short of that hole's end: equal or tangent holes would meet in a knife edge.
PORT_IN_WELL, WELL_PAST_PORT, VALVE_WAY_IN_WELL = 0.5, 0.7, 0.3
WELL_DEPTH = 1.0  # under the pockets' floor, at least
PAST_INLET = 0.5  # by which the valve's bore runs on past its inlet
SPILL_RIM = 0.2  # round the collar of the spill's union: less than the valve's boss has
VALVE_END_WALL = 3.0  # that closes the valve's bore
# The saddle joins the valve's boss to the cover: its half-width in radii of the boss, and mm by
# which it stays inside the boss's ends and the cover's inner face.
SADDLE_WIDTH, SADDLE_INSET, SADDLE_FOOT = 0.8, 1.0, 2.0


class Drilled(NamedTuple):
    shape: Shape
    holes: tuple[ServiceHole, ...]  # what each plain hole is for


def _named(holes: Mapping[str, Cylinder]) -> tuple[ServiceHole, ...]:
    return tuple(named_hole(*each) for each in holes.items())


def _hole(y: float, z: float, x0: float, x1: float, radius: float) -> Cylinder:
    return Cylinder((x0, y, z), (x1, y, z), radius)


def _cavity(pump: Pump, wells_from: float, suction: int) -> dict[str, Cylinder]:
    """The pockets and the wells, out through the body's joint face."""
    distance, offset, to = pump.centre_distance, suction * pump.well_offset, pump.joint + OVERLAP
    return {
        "rotor's pocket": _hole(0.0, 0.0, pump.floor, to, pump.pocket_radius),
        "idler's pocket": _hole(distance, 0.0, pump.floor, to, pump.pocket_radius),
        "suction well": _hole(distance / 2, offset, wells_from, to, pump.well_radius),
        "delivery well": _hole(distance / 2, -offset, wells_from, to, pump.well_radius),
    }


def pin_ends(pump: Pump) -> tuple[float, float]:
    """The idler's pin is pressed into the body and steadied by the cover."""
    start = pump.floor - math.floor(PIN_DEPTH * pump.bore)
    return start, pump.cover[0] + pump.bore / 2 - PIN_END_GAP


def pin_shape(pump: Pump) -> Shape:
    return _hole(pump.centre_distance, 0.0, *pin_ends(pump), pump.bore / 2)


def port_drill(pump: Pump, port: Plug) -> float:
    """Radius of the drilling from a port to its well."""
    return min(union_bore(port) / 2, pump.well_radius - PORT_IN_WELL)


def body_shape(pump: Pump, outline: tuple[Circle, ...], suction: int, spigot: Shape) -> Drilled:
    """Without the screws' holes. `suction` is the side of Z on which the teeth leave the mesh."""
    bosses: list[Shape] = []
    ways: list[Shape] = []
    holes: dict[str, Cylinder] = {}
    wells_from = pump.floor - WELL_DEPTH
    for name, port, way in zip(
        ("suction", "delivery"), pump.ports, (suction, -suction), strict=True
    ):
        x, y, z = port_face(pump, outline, port, way)
        drill = port_drill(pump, port)
        wells_from = min(wells_from, x - drill - WELL_PAST_PORT)
        bottom, past = z - way * port.thread_length, way * OVERLAP
        bosses.append(Cylinder((x, y, past), (x, y, z), port.collar_diameter / 2 + COLLAR_RIM))
        ways.append(Cylinder((x, y, bottom), (x, y, z + past), port.diameter / 2))
        holes[f"{name} way"] = Cylinder(
            (x, y, way * pump.well_offset), (x, y, bottom + past), drill
        )
    holes |= _cavity(pump, wells_from, suction)
    pin = _hole(pump.centre_distance, 0.0, pin_ends(pump)[0], pump.floor + OVERLAP, pump.bore / 2)
    holes["idler's pin, pressed in"] = pin
    shape = cut(
        union(Hull(outline, 0.0, pump.joint), spigot, *bosses),
        *holes.values(),
        *ways,
        tube(-OVERLAP, pump.floor + OVERLAP, pump.stub_diameter + RUNNING_PLAY),
    )
    return Drilled(shape, _named(holes))


def valve_mouth(pump: Pump) -> float:
    """The face on which the valve's plug seats, when its tip holds the spring's shims."""
    return pump.valve_stations.plug + pump.valve.plug.thread_length - SEALING_WASHER


def along_valve(pump: Pump, suction: int) -> Placement:
    """Lays X along the valve, towards the suction side."""
    return Placement((pump.valve_boss[0], pump.centre_distance / 2, 0.0), (0.0, 0.0, suction))


def _valve_bore(pump: Pump, bottom: float) -> Turned:
    """From its closed end: the seat's bore, the ball's chamber, and the plug's thread."""
    valve, at = pump.valve, pump.valve_stations
    # As in every port, the thread runs out in what the plug's washer leaves free.
    thread, end = valve_mouth(pump) - valve.plug.thread_length, valve_mouth(pump) + OVERLAP
    return Turned(
        (
            (bottom, 0.0),
            (bottom, valve.seat / 2),
            (at.seat, valve.seat / 2),
            (at.seat, valve.chamber / 2),
            (thread, valve.chamber / 2),
            (thread, valve.plug.diameter / 2),
            (end, valve.plug.diameter / 2),
            (end, 0.0),
        )
    )


def cover_shape(pump: Pump, outline: tuple[Circle, ...], suction: int) -> Drilled:
    """Without the screws' holes."""
    valve, (start, end), (x, radius) = pump.valve, pump.cover, pump.valve_boss
    y, offset, along = pump.centre_distance / 2, pump.well_offset, along_valve(pump, suction)
    bottom, mouth = -offset - valve.seat / 2 - PAST_INLET, valve_mouth(pump)
    boss = Placed(tube(bottom - VALVE_END_WALL, mouth, 2 * radius), along)
    ends = bottom - (VALVE_END_WALL - SADDLE_INSET), mouth - SADDLE_INSET
    (low, high), half = sorted(suction * z for z in ends), SADDLE_WIDTH * radius
    saddle = Box((start + SADDLE_FOOT, y - half, low), (x, y + half, high))
    inlet = min(valve.seat / 2, pump.well_radius) - VALVE_WAY_IN_WELL
    (face, station), port = pump.spill_port, pump.ports[1]
    z, spill = suction * station, min(valve.chamber / 2 - SPILL_IN_CHAMBER, union_bore(port) / 2)
    outlet = _hole(y, z, start + SADDLE_FOOT + OVERLAP, face, port.collar_diameter / 2 + SPILL_RIM)
    holes = {
        "way to the valve": _hole(y, -suction * offset, start - OVERLAP, x, inlet),
        "spill from the valve": _hole(y, z, x, face, spill),
        "idler's pin": _hole(
            2 * y, 0.0, start - OVERLAP, pin_ends(pump)[1] + PIN_END_GAP, pump.bore / 2
        ),
    }
    shape = cut(
        union(Hull(outline, start, end), saddle, boss, outlet),
        Placed(_valve_bore(pump, bottom), along),
        *holes.values(),
        _hole(y, z, face - port.thread_length, face + OVERLAP, port.diameter / 2),
    )
    bores = {"valve's seat": valve.seat, "valve's ball and spring": valve.chamber}
    stepped = (ServiceHole("", name, along.origin, size) for name, size in bores.items())
    return Drilled(shape, (*_named(holes), *stepped))


def gear_shapes(pump: Pump) -> tuple[Shape, Shape]:
    """The driven gear and the idler, each from X = 0 with a tooth facing +Y."""
    gear, width = pump.gear, pump.gear.face_width
    blank = gear.root_diameter - UNDER_TEETH * gear.module
    teeth = (ToothRing(gear, 0.0, blank),)
    keyed = cut(tube(0.0, width, blank, pump.bore), hub_keyway(pump.key, pump.bore, 0.0, width))
    return Toothed(keyed, teeth), Toothed(tube(0.0, width, blank, pump.bore + RUNNING_PLAY), teeth)
