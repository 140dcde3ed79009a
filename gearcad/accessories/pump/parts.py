"""The pump's parts, and the order in which they go on."""

import math
from dataclasses import replace

from gearcad.accessories import wall_mount
from gearcad.accessories.pump import shapes
from gearcad.accessories.pump.layout import END_CLEARANCE, LEAST_SETBACK, Pump
from gearcad.accessories.pump.mounting import port_face, pump_keyway, pump_outline, screw_spots
from gearcad.accessories.pump.valve import SETTING_BAND
from gearcad.catalog.materials import Material, materials
from gearcad.layout.casing.bores.cover_seals import SEALED_WITH
from gearcad.layout.casing.bores.covers import float_words
from gearcad.layout.hardware import inwards, key_part, key_placements
from gearcad.layout.lubrication.fittings import add_fitting, plug_part
from gearcad.layout.lubrication.unions import add_union
from gearcad.layout.screws import is_stainless
from gearcad.model.accessory_needs import WallSeat
from gearcad.model.lubrication.system import OilLine, OilPort
from gearcad.model.parts import Assembly, Part, Traits
from gearcad.shapes.solids import Coil, Placed, Placement, Point, Shape, Sphere, cut, polar, tube

SHIM_PLAY = 0.5  # on the diameter, in the ball's chamber
# Its teeth seal against its pockets, and its gears' faces against the body and cover.
TRAITS = Traits(
    colour=(0.44, 0.62, 0.40),
    place="on_wall",
    fine=True,
    tip_fit="h6",
    note="Hold face widths and pocket depths to ±0.01: they set the end clearance.",
)


def _made(name: str, description: str, material: Material, shape: Shape) -> Part:
    return Part(f"oil-pump-{name}", "pump", description, material, "make", shape, traits=TRAITS)


def gear_parts(pump: Pump) -> tuple[Part, Part]:
    """The driven gear and the idler."""
    gear, (keyed, plain) = pump.gear, shapes.gear_shapes(pump)
    size = f"{gear.teeth} teeth, module {gear.module:g}, shift {gear.profile_shift:g}"
    return (
        _made("rotor", f"Oil pump rotor, {size}", gear.material, keyed),
        _made("idler", f"Oil pump idler, {size}", gear.material, plain),
    )


def _pin_part(pump: Pump) -> Part:
    start, end = shapes.pin_ends(pump)
    description = f"Idler pin {pump.bore:g} × {end - start:.1f}, hardened and ground"
    pin = _made("pin", description, materials()["bearing steel"], shapes.pin_shape(pump))
    hardness = ("Harden and temper to 58 to 62 HRC, then grind.",)
    return replace(pin, traits=replace(TRAITS, note=""), notes=hardness)  # it sets no clearance


def _valve_parts(pump: Pump, suction: int) -> tuple[Part, Part, Part]:
    """The ball, its spring and the spring's shims, in the pump's frame."""
    valve, (_, centre, start, end, plug) = pump.valve, pump.valve_stations
    along = shapes.along_valve(pump, suction)
    free = end - start + valve.preload / valve.rate
    ball = Part(
        "oil-pump-valve-ball",
        "pump",
        f"Regulating valve ball, {valve.ball:g} mm",
        materials()["bearing steel"],
        "buy",
        Placed(Sphere((centre, 0.0, 0.0), valve.ball / 2), along),
        "ISO 3290",
        traits=TRAITS,
        designation=f"Ball ISO 3290-1 - {valve.ball:g} mm - G20 - 100Cr6",
    )
    spring = Part(
        "oil-pump-valve-spring",
        "pump",
        f"Regulating valve spring, chrome-silicon wire {valve.wire:g}, mean diameter "
        f"{valve.coil:g}, free length {free:.1f}, {valve.preload:.1f} N at {end - start:.1f}",
        materials()["spring steel"],
        "buy",
        Placed(Coil(valve.coil, valve.wire, valve.total_turns, start, end), along),
        traits=TRAITS,
        designation=f"Made to order: compression spring of wire EN 10270-2 - VDSiCr - "
        f"{valve.wire:g}, mean Ø{valve.coil:g}, {valve.total_turns} turns, ends closed and ground, "
        f"free length {free:.1f}, {valve.preload:.1f} N at {end - start:.1f}",
        grade="VDSiCr",
    )
    outside, bore = valve.chamber - SHIM_PLAY, round(valve.coil / 2, 1)
    leaves = ", ".join(f"{leaf:g}" for leaf in valve.leaves)
    shims = Part(
        "oil-pump-valve-shims",
        "pump",
        f"Regulating valve shims {bore:g} × {outside:g}, a pack of about {valve.shims:g}",
        materials()["spring steel"],
        "buy",
        Placed(tube(end, plug, outside, bore), along),
        traits=TRAITS,
        designation=f"Made to order: shims of spring steel, {bore:g} × {outside:g}, in leaves of "
        f"{leaves}, to make up any pack to {2 * valve.shims:g}",
    )
    return ball, spring, shims


def add_pump_parts(pump: Pump, assembly: Assembly, seat: WallSeat) -> None:
    fitter = _Fitter(pump, assembly, seat)
    fitter.add_key()
    fitter.add_body()
    fitter.add_gears()
    fitter.add_cover()
    fitter.add_valve()
    fitter.add_unions()


class _Fitter:
    """Puts a pump on its face of the casing, a step at a time."""

    def __init__(self, pump: Pump, assembly: Assembly, seat: WallSeat) -> None:
        self.pump, self.assembly, self.seat = pump, assembly, seat
        bore, face = seat.bore, wall_mount.face_of(seat.bore)
        # The first two screws stand on either side of the line to the idler.
        (y0, z0), (y1, z1) = face.screws[:2]
        self.idler_angle = math.degrees(math.atan2(z0 + z1, y0 + y1))
        spin = self.idler_angle if bore.side > 0 else 180 - self.idler_angle
        self.place = Placement((seat.stack.face, *bore.axis), (bore.side, 0.0, 0.0), spin)
        self.inward, self.suction = inwards(bore.side), seat.turning * bore.side
        self.stainless = is_stainless(seat.rules.material)
        self.outline = pump_outline(pump, seat.rules, bore.bearing, face.fastener)
        spots = screw_spots(pump, bore.bearing, face.fastener)
        self.holes = wall_mount.screw_holes(spots, face.fastener, 0.0, pump.cover[1])

    def add_key(self) -> None:
        pump, bore = self.pump, self.seat.bore
        (place,) = key_placements(pump_keyway(pump, self.seat.stack.face, bore.side), bore.axis)
        key = self.assembly.add(key_part(pump.key, pump.key_length), place, bore.shaft)
        self.assembly.step("Fit the oil pump's key.", [key], (0.0, -1.0, 0.0))

    def add_body(self) -> None:
        pump, assembly = self.pump, self.assembly
        seal = wall_mount.add_seal(assembly, self.seat, self.place)
        ports = f"suction {pump.ports[0].thread}, delivery {pump.ports[1].thread}"
        shape = shapes.body_shape(pump, self.outline, self.suction, wall_mount.spigot(self.seat))
        part = wall_mount.seated(self.seat, self._drilled("body", f"Oil pump body, {ports}", shape))
        faces = (pump.floor, pump.pocket_radius), (pump.joint, pump.pocket_radius)
        body = assembly.add(replace(part, working_faces=faces), self.place)
        assembly.step(
            "Press the idler's pin into the pump's body. Fit the body over the shaft, with "
            f"{SEALED_WITH[self.seat.spec.casing.cover_seal]}.{float_words(self.seat.bore)}",
            (body, assembly.add(_pin_part(pump), self.place), *seal),
            self.inward,
        )

    def add_gears(self) -> None:
        pump, bore, (rotor, idler) = self.pump, self.seat.bore, gear_parts(self.pump)
        (y, z), (dy, dz) = bore.axis, polar(pump.centre_distance, self.idler_angle)
        width = pump.gear.face_width
        middle = self.seat.stack.face + bore.side * (pump.floor + (END_CLEARANCE + width) / 2)
        # The rotor is that angle short of a tooth on the line of centres; the idler turns back.
        spin = 2 * self.idler_angle + 180 + 180 / pump.gear.teeth
        gears = [
            self.assembly.add(rotor, Placement((middle - width / 2, y, z)), bore.shaft),
            self.assembly.add(idler, Placement((middle - width / 2, y + dy, z + dz), spin=spin)),
        ]
        self.assembly.step(
            f"Push the shaft towards the pump: its shoulder must stay {LEAST_SETBACK:g} mm or more "
            "under the pocket's floor, and its end as far under the body's face. Measure, and face "
            "it if not. Oil the pump's gears and put them in.",
            gears,
            self.inward,
        )

    def add_cover(self) -> None:
        pump, assembly = self.pump, self.assembly
        shape = shapes.cover_shape(pump, self.outline, self.suction)
        cover = self._drilled("cover", "Oil pump cover and valve body", shape)
        seat = "Leave the edge of the valve's seat sharp, and coin it with a spare ball."
        cover = replace(cover, traits=replace(TRAITS, note=""), notes=(seat,))  # it has no pocket
        assembly.step(
            f"Gauge the gears' end clearance of {END_CLEARANCE:g} mm under a straight edge. Fit "
            "the pump's cover on a thin film of sealant, kept out of the pockets.",
            [assembly.add(cover, self.place)],
            self.inward,
        )
        screws = wall_mount.screw_down(assembly, self.seat, "oil pump", pump.cover[1], pump.joint)
        text = "Screw the pump down, and see that its shaft still turns freely."
        assembly.step(text, screws, self.inward)

    def add_valve(self) -> None:
        pump, assembly, plug = self.pump, self.assembly, self.pump.valve.plug
        into = self._direction(-self.suction)
        inside = [assembly.add(part, self.place) for part in _valve_parts(pump, self.suction)]
        assembly.step("Drop in the regulating valve's ball, spring and shims.", inside, into)
        z = self.suction * shapes.valve_mouth(pump)
        mouth = self._point((pump.valve_boss[0], pump.centre_distance / 2, z))
        assembly.step(
            f"Fit the valve's plug. Start with {pump.valve.shims:g} mm of shims under it, and add "
            f"or take out leaves until it opens at {pump.valve.pressure:g} "
            f"+{SETTING_BAND:g}/0 MPa.",
            add_fitting(assembly, plug_part(plug, self.stainless), plug, mouth, into),
            into,
        )

    def add_unions(self) -> None:
        pump, side = self.pump, self.seat.bore.side
        ways: tuple[tuple[str, OilLine, int], ...] = (
            ("suction", "suction", self.suction),
            ("delivery", "control", -self.suction),
        )
        for (name, line, way), thread in zip(ways, pump.ports, strict=True):
            port = OilPort(f"pump's {name} union", line, thread, side)
            face = self._point(port_face(pump, self.outline, thread, way))
            add_union(self.assembly, port, face, self._direction(-way), self.stainless)
        x, station = pump.spill_port
        face = self._point((x, pump.centre_distance / 2, self.suction * station))
        port = OilPort("pump's spill union", "spill", pump.ports[1], side)
        add_union(self.assembly, port, face, self.inward, self.stainless)

    def _drilled(self, name: str, description: str, made: shapes.Drilled) -> Part:
        part = _made(name, description, self.pump.material, cut(made.shape, *self.holes))
        return replace(part, service_holes=made.holes)

    def _point(self, point: Point) -> Point:
        """From the pump's frame into the gearbox's."""
        x, y, z, _ = (self.place.matrix() @ (*point, 1.0)).tolist()
        return x, y, z

    def _direction(self, way: int) -> Point:
        """The pump's ±Z, in the gearbox's frame."""
        x, y, z, _ = (self.place.matrix() @ (0.0, 0.0, way, 0.0)).tolist()
        return x, y, z
