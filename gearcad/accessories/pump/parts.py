"""The parts of a gear oil pump, in the frame that layout/pump.py describes."""

import math

from gearcad.accessories import wall_mount as mount
from gearcad.accessories.pump.layout import (
    COVER_GASKET,
    END_CLEARANCE,
    RUNNING_PLAY,
    Pump,
    port_face,
    pump_keyway,
    pump_outline,
    screw_spots,
)
from gearcad.catalog.materials import materials
from gearcad.layout.casing.bores.cover_sizes import SHIM
from gearcad.layout.hardware import hub_keyway, key_part, key_placements
from gearcad.layout.lubrication.fittings import SEALING_WASHER, add_fitting, plug_part, union_part
from gearcad.layout.screws import is_stainless
from gearcad.model.casing import Bore, CasingRules, CoverStack
from gearcad.model.parts import Assembly, Part
from gearcad.shapes.solids import (
    Box,
    Circle,
    Coil,
    Cylinder,
    Hull,
    Placed,
    Placement,
    Point,
    Shape,
    Sphere,
    Toothed,
    ToothRing,
    Turned,
    cut,
    polar,
    tube,
    union,
)
from gearcad.spec.model import Spec


def _hole(y: float, z: float, x0: float, x1: float, radius: float) -> Cylinder:
    return Cylinder((x0, y, z), (x1, y, z), radius)


def _cavity(pump: Pump, pockets_from: float, wells_from: float, to: float) -> list[Shape]:
    distance, offset = pump.centre_distance, pump.well_offset
    return [
        *(_hole(y, 0.0, pockets_from, to, pump.pocket_radius) for y in (0.0, distance)),
        *(_hole(distance / 2, z, wells_from, to, pump.well_radius) for z in (offset, -offset)),
    ]


def _pin_ends(pump: Pump) -> tuple[float, float]:
    """The idler's pin is pressed into the body and steadied by the cover."""
    return pump.floor - math.floor(0.75 * pump.bore), pump.cover[0] + pump.bore / 2 - 0.5


def body_shape(pump: Pump, outline: tuple[Circle, ...], suction: int, spigot: Shape) -> Shape:
    """Without the screws' holes. `suction` is the side of Z on which the teeth leave the mesh."""
    bosses: list[Shape] = []
    ways: list[Shape] = []
    wells_from = pump.floor - 1
    for port, way in zip(pump.ports, (suction, -suction), strict=True):
        x, y, z = port_face(pump, outline, port, way)
        drill = min(port.diameter / 4, pump.well_radius - 0.5)
        wells_from = min(wells_from, x - drill - 0.7)
        bottom = z - way * port.thread_length
        bosses.append(Cylinder((x, y, way), (x, y, z), port.collar_diameter / 2 + 0.5))
        ways.append(Cylinder((x, y, bottom), (x, y, z + way), port.diameter / 2))
        ways.append(Cylinder((x, y, way * pump.well_offset), (x, y, bottom + way), drill))
    return cut(
        union(Hull(outline, pump.shim, pump.joint), spigot, *bosses),
        *_cavity(pump, pump.floor, wells_from, pump.joint + 1),
        *ways,
        tube(pump.shim - 1, pump.floor + 1, pump.stub_diameter + RUNNING_PLAY),
        _hole(pump.centre_distance, 0.0, _pin_ends(pump)[0], pump.floor + 1, pump.bore / 2),
    )


def _valve_mouth(pump: Pump) -> float:
    """The face on which the valve's plug seats, when its tip holds the spring."""
    return pump.valve_stations[3] + pump.valve.plug.thread_length - SEALING_WASHER


def _along_valve(pump: Pump, suction: int) -> Placement:
    return Placement((pump.valve_boss[0], pump.centre_distance / 2, 0.0), (0.0, 0.0, suction))


def cover_shape(pump: Pump, outline: tuple[Circle, ...], suction: int) -> Shape:
    valve, (start, end), (x, radius) = pump.valve, pump.cover, pump.valve_boss
    (seat, _, _, plug_tip), mouth = pump.valve_stations, _valve_mouth(pump)
    y, offset, along = pump.centre_distance / 2, pump.well_offset, _along_valve(pump, suction)
    blind = -offset - valve.seat / 2 - 0.5
    way = Turned(
        (
            (blind, 0.0),
            (blind, valve.seat / 2),
            (seat, valve.seat / 2),
            (seat, valve.chamber / 2),
            (plug_tip - 0.5, valve.chamber / 2),
            (plug_tip - 0.5, valve.plug.diameter / 2),
            (mouth + 1, valve.plug.diameter / 2),
            (mouth + 1, 0.0),
        )
    )
    low, high = sorted((suction * (blind - 2), suction * (mouth - 1)))
    saddle = Box((start + 2, y - 0.8 * radius, low), (x, y + 0.8 * radius, high))
    inlet = min(valve.seat / 2, pump.well_radius) - 0.3
    spill = min(valve.chamber / 2 - 0.7, pump.well_radius - 0.3)
    return cut(
        union(Hull(outline, start, end), saddle, Placed(tube(blind - 3, mouth, 2 * radius), along)),
        Placed(way, along),
        _hole(y, -suction * offset, start - 1, x, inlet),
        _hole(y, suction * offset, start - 1, x, spill),
        _hole(2 * y, 0.0, start - 1, _pin_ends(pump)[1] + 0.5, pump.bore / 2),
    )


def gear_parts(pump: Pump) -> tuple[Part, Part]:
    """The driven gear and the idler, each from X = 0 with a tooth facing +Y."""
    gear, width = pump.gear, pump.gear.face_width
    under_teeth = gear.root_diameter - 0.5 * gear.module
    keyed = cut(
        tube(0.0, width, under_teeth, pump.bore), hub_keyway(pump.key, pump.bore, 0.0, width)
    )
    plain = tube(0.0, width, under_teeth, pump.bore + RUNNING_PLAY)
    size = f"{gear.teeth} teeth, module {gear.module:g}, shift {gear.profile_shift:g}"
    driven, idler = (
        Part(
            f"oil-pump-{name}",
            "pump",
            f"Oil pump {name}, {size}",
            gear.material,
            "make",
            Toothed(blank, (ToothRing(gear, 0.0, under_teeth),)),
        )
        for name, blank in (("rotor", keyed), ("idler", plain))
    )
    return driven, idler


def valve_parts(pump: Pump, suction: int) -> tuple[Part, Part]:
    """The ball and its spring, in the pump's frame."""
    valve, (_, centre, start, end) = pump.valve, pump.valve_stations
    along = _along_valve(pump, suction)
    free = end - start + valve.preload / valve.rate
    ball = Part(
        "oil-pump-valve-ball",
        "pump",
        f"Regulating valve ball, {valve.ball:g} mm",
        materials()["bearing steel"],
        "buy",
        Placed(Sphere((centre, 0.0, 0.0), valve.ball / 2), along),
        "ISO 3290",
    )
    spring = Part(
        "oil-pump-valve-spring",
        "pump",
        f"Regulating valve spring, chrome-silicon wire {valve.wire:g}, mean diameter "
        f"{valve.coil:g}, free length {free:.1f}, {valve.preload:.1f} N at {end - start:.1f}",
        materials()["spring steel"],
        "buy",
        Placed(Coil(valve.coil, valve.wire, valve.turns + 2, start, end), along),
    )
    return ball, spring


def _add_gears(pump: Pump, assembly: Assembly, bore: Bore, face: float, away: float) -> list[str]:
    rotor, idler = gear_parts(pump)
    width, (y, z), (dy, dz) = pump.gear.face_width, bore.axis, polar(pump.centre_distance, away)
    x = face + bore.side * (pump.floor + (END_CLEARANCE + width) / 2) - width / 2
    # The rotor is `away` short of having a tooth on the line of centres; the idler turns back.
    spin = 2 * away + 180 + 180 / pump.gear.teeth
    return [
        assembly.add(rotor, Placement((x, y, z)), bore.shaft),
        assembly.add(idler, Placement((x, y + dy, z + dz), spin=spin)),
    ]


def add_pump_parts(
    pump: Pump,
    assembly: Assembly,
    spec: Spec,
    rules: CasingRules,
    bore: Bore,
    stack: CoverStack,
    turning: int,
) -> None:
    """`turning` is +1 if the shaft turns right-handed about +X, which sets the suction's side."""
    seat, side, stainless = mount.seat_of(bore), bore.side, is_stainless(rules.material)
    (y0, z0), (y1, z1) = seat.screws[:2]
    away = math.degrees(math.atan2(z0 + z1, y0 + y1))
    place = Placement((stack.face, *bore.axis), (side, 0.0, 0.0), away if side > 0 else 180 - away)
    matrix, inward, suction = place.matrix(), (-float(side), 0.0, 0.0), turning * side
    outline = pump_outline(pump, rules, bore.bearing, seat.fastener)
    spots = screw_spots(pump, bore.bearing, seat.fastener)
    holes = mount.screw_holes(spots, seat.fastener, 0.0, pump.cover[1])

    def placed(point: Point, weight: float = 1.0) -> Point:
        x, y, z, _ = (float(value) for value in matrix @ (*point, weight))
        return x, y, z

    def made(name: str, description: str, shape: Shape) -> str:
        part = Part(
            f"oil-pump-{name}", "pump", description, pump.material, "make", cut(shape, *holes)
        )
        return assembly.add(part, place)

    keyway = pump_keyway(pump, stack.face, side)
    key = assembly.add(
        key_part(pump.key, pump.key_length), key_placements(keyway, bore.axis)[0], bore.shaft
    )
    assembly.step("Fit the oil pump's key.", [key], (0.0, -1.0, 0.0))
    ports = f"suction {pump.ports[0].thread}, delivery {pump.ports[1].thread}"
    body = body_shape(pump, outline, suction, mount.spigot(spec, rules, bore, stack))
    start, end = _pin_ends(pump)
    pin = Part(
        "oil-pump-pin",
        "pump",
        f"Idler pin {pump.bore:g} × {end - start:.1f}, hardened and ground",
        materials()["bearing steel"],
        "make",
        _hole(pump.centre_distance, 0.0, start, end, pump.bore / 2),
    )
    face = cut(Hull(outline, 0.0, SHIM), *holes)
    seal = mount.add_seal(assembly, spec, rules, bore, "oil-pump", place, face)
    assembly.step(
        "Press the idler's pin into the pump's body. Fit the body, with its seal, over the shaft.",
        (made("body", f"Oil pump body, {ports}", body), assembly.add(pin, place), seal),
        inward,
    )
    assembly.step(
        "Oil the pump's gears and put them in.",
        _add_gears(pump, assembly, bore, stack.face, away),
        inward,
    )
    opening = _cavity(pump, pump.joint - 1, pump.joint - 1, pump.joint + 1)
    gasket = Part(
        "oil-pump-cover-gasket",
        "gasket",
        f"Oil pump cover gasket, {COVER_GASKET:g} thick when clamped",
        materials()["gasket fibre"],
        "make",
        cut(Hull(outline, pump.joint, pump.cover[0]), *opening, *holes),
    )
    assembly.step(
        f"Fit the pump's cover, on a gasket that gives the gears {END_CLEARANCE:g} mm of end play.",
        (
            assembly.add(gasket, place),
            made("cover", "Oil pump cover and valve body", cover_shape(pump, outline, suction)),
        ),
        inward,
    )
    screws = mount.screw_down(assembly, rules, bore, stack, "oil pump", pump.cover[1])
    assembly.step("Screw the pump down, and see that its shaft still turns freely.", screws, inward)
    into_valve, plug = placed((0.0, 0.0, -suction), 0.0), pump.valve.plug
    mouth = placed((pump.valve_boss[0], pump.centre_distance / 2, suction * _valve_mouth(pump)))
    assembly.step(
        "Drop in the regulating valve's ball and spring.",
        [assembly.add(part, place) for part in valve_parts(pump, suction)],
        into_valve,
    )
    assembly.step(
        f"Fit the valve's plug. Shim the spring until it opens at {pump.valve.pressure:g} MPa.",
        add_fitting(assembly, plug_part(plug, stainless), plug, mouth, into_valve),
        into_valve,
    )
    for name, port, way in zip(
        ("suction", "delivery"), pump.ports, (suction, -suction), strict=True
    ):
        into, at = placed((0.0, 0.0, -way), 0.0), placed(port_face(pump, outline, port, way))
        fitted = add_fitting(assembly, union_part(port, stainless), port, at, into)
        assembly.step(f"Fit the pump's {name} union on its washer.", fitted, into)
