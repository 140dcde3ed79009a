"""The cover that feeds oil into the non-drive end of a clutch's shaft. Lengths are in mm."""

import math

from gearcad.accessories import wall_mount
from gearcad.accessories.clutch.control_valve import add_control_valve, valve_height, valve_radius
from gearcad.accessories.clutch.layout import Clutch
from gearcad.accessories.clutch.sizes import PASSING_GAP
from gearcad.catalog.bearings import Bearing
from gearcad.catalog.materials import materials
from gearcad.catalog.standard_parts import Fastener, Plug
from gearcad.layout.casing.bores.cover_seals import SEALED_WITH
from gearcad.layout.casing.bores.cover_sizes import BOSS_MARGIN, FLANGE_SHARE
from gearcad.layout.casing.bores.covers import float_words
from gearcad.layout.casing.proportions import head_room
from gearcad.layout.hardware import inwards
from gearcad.layout.lubrication.fittings import SEALING_WASHER
from gearcad.layout.lubrication.unions import stud_for
from gearcad.layout.screws import is_stainless
from gearcad.model.accessory_needs import Stub, WallSeat
from gearcad.model.casing import CasingRules, MountingFace
from gearcad.model.parts import Assembly, Part
from gearcad.model.shafts import OilWay, Segment
from gearcad.shapes.solids import OVERLAP, Hull, Placement, Turned, cut, polar, tube, union

STUB_LENGTH = 10.0  # beyond the boss's face
STUB_WALL = 3.0  # round its oil way
STUB_FILLET, STUB_CHAMFER = 0.5, 1.0  # the chamfer leads it into the seal
STUB_FIT = "f7"
RUNNING_GAP = 0.1  # radial, round the stub; the seal ring bridges it
END_PLAY = 2.0  # between the stub and the bottom of its bore
SEAL = (4.0, 6.5)  # the rotary seal's two faces, from the boss's face
SEAL_DEPTH = 2.0
OVER_SEAL, OVER_COLLAR = 2.5, 1.0  # of boss round the seal's groove, and round the union's collar
PORT_FLOOR = 1.0  # between the stub's bore and the union's thread
FOUR_SCREWS_UP_TO = 125.0  # that diameter; a larger cover has eight


def feed_diameter(clutch: Clutch) -> float:
    """Of the stub. It is small, so that its seal rubs slowly and the oil's thrust is low."""
    round_oil_way = 2.0 * math.ceil(clutch.oil_hole[1] / 2 + STUB_WALL)
    return min(round_oil_way, clutch.thread_diameter - PASSING_GAP)


def _stub_diameter(clutch: Clutch, bearing: Bearing) -> float:
    return min(feed_diameter(clutch), bearing.bore)


def _port(clutch: Clutch) -> Plug:
    """Its valve's bore, which is half its thread, is no smaller than the oil way."""
    return stud_for(2 * clutch.oil_hole[1])


def _boss(clutch: Clutch) -> tuple[float, float]:
    """Radius and end of the boss that holds the seal and the union."""
    port = _port(clutch)
    over_seal = feed_diameter(clutch) / 2 + SEAL_DEPTH + OVER_SEAL
    radius = max(over_seal, port.collar_diameter / 2 + OVER_COLLAR)
    return radius, STUB_LENGTH + END_PLAY + PORT_FLOOR + port.thread_length


def _grip(bearing: Bearing, screw: Fastener) -> float:
    """From the boss's face to the screws' heads."""
    return float(math.ceil(max(screw.diameter, FLANGE_SHARE * bearing.outside)))


def feed_face(
    clutch: Clutch, rules: CasingRules, bearing: Bearing, away: float, on_seam: bool
) -> MountingFace:
    """No screw stands on the seam, or on the line to the nearest shaft."""
    screw, (boss, end) = wall_mount.mounting_screw(rules, bearing), _boss(clutch)
    circle = max(wall_mount.screw_circle(bearing, screw), math.ceil(boss + head_room(screw)))
    count, start = 4 if bearing.outside <= FOUR_SCREWS_UP_TO else 8, 0.0 if on_seam else away
    spots = tuple(polar(circle, start + 360 * (n + 0.5) / count) for n in range(count))
    ears = ((y, z, wall_mount.ear(screw) + BOSS_MARGIN) for y, z in spots)
    return MountingFace(
        pad=((0.0, 0.0, rules.cover_radius(bearing.outside) + BOSS_MARGIN), *ears),
        screws=spots,
        fastener=screw,
        depth=wall_mount.hole_depth(rules, screw, _grip(bearing, screw)),
        reach=end + valve_height(_port(clutch)),
        overhang=((0.0, 0.0, valve_radius(_port(clutch))),),
    )


def feed_stub(clutch: Clutch, bearing: Bearing, face_x: float, side: int) -> Stub:
    tip, diameter = face_x + side * STUB_LENGTH, _stub_diameter(clutch, bearing)
    x0, x1 = sorted((face_x, tip))
    land = Segment(x0, x1, diameter, "seal", STUB_FILLET, STUB_CHAMFER, STUB_FIT)
    return Stub("oil feed", (land,), (OilWay(tip, *clutch.oil_hole),))


def _oil_way(clutch: Clutch, stub: float) -> Turned:
    """Outwards through the cover: the stub's bore with the seal's groove, then the port."""
    bore, groove, bottom = stub / 2 + RUNNING_GAP, stub / 2 + SEAL_DEPTH, STUB_LENGTH + END_PLAY
    start, end, thread = -OVERLAP, _boss(clutch)[1] + OVERLAP, _port(clutch).diameter / 2
    return Turned(
        (
            (start, 0.0),
            (start, bore),
            (SEAL[0], bore),
            (SEAL[0], groove),
            (SEAL[1], groove),
            (SEAL[1], bore),
            (bottom, bore),
            (bottom, thread / 2),
            (bottom + PORT_FLOOR, thread / 2),
            (bottom + PORT_FLOOR, thread),
            (end, thread),
            (end, 0.0),
        )
    )


def _cover(clutch: Clutch, seat: WallSeat) -> Part:
    bore, face = seat.bore, wall_mount.face_of(seat.bore)
    (boss, end), grip = _boss(clutch), _grip(bore.bearing, face.fastener)
    # Laid along −X, a part's +Y faces −Y.
    spots = [(bore.side * y, z) for y, z in face.screws]
    ears = ((y, z, wall_mount.ear(face.fastener)) for y, z in spots)
    outline = ((0.0, 0.0, seat.rules.cover_radius(bore.bearing.outside)), *ears)
    holes = wall_mount.screw_holes(spots, face.fastener, 0.0, grip)
    body = union(Hull(outline, 0.0, grip), tube(OVERLAP, end, 2 * boss), wall_mount.spigot(seat))
    cover = Part(
        "oil-feed-cover",
        "cover",
        f"Bearing cover with the clutch's oil feed, port {_port(clutch).thread}",
        seat.rules.material,
        "make",
        cut(body, _oil_way(clutch, _stub_diameter(clutch, bore.bearing)), *holes),
        notes=(
            f"The ring's groove is {SEAL[1] - SEAL[0]:g} +0.1/0 wide, with flanks of Ra 0.8 µm.",
            f"Thread-mill the port to within {SEALING_WASHER:g} of its flat floor.",
        ),
    )
    return wall_mount.seated(seat, cover)


def _seal_ring(stub: float) -> Part:
    outside = stub + 2 * SEAL_DEPTH
    return Part(
        "oil-feed-seal",
        "seal",
        f"Rotary seal ring {stub:g} × {outside:g} × {SEAL[1] - SEAL[0]:g}, scarf-cut",
        materials()["PTFE"],
        "buy",
        tube(*SEAL, outside, stub),
        elastic=True,
        designation=f"Made to order: rotary seal ring {stub:g} × {outside:g} × "
        f"{SEAL[1] - SEAL[0]:g} -0.05/-0.1 of carbon-filled PTFE, square in section, scarf-cut",
    )


def add_feed_parts(clutch: Clutch, assembly: Assembly, seat: WallSeat) -> None:
    bore, x, inward = seat.bore, seat.stack.face, inwards(seat.bore.side)
    place = Placement((x, *bore.axis), (bore.side, 0.0, 0.0))
    cover = _cover(clutch, seat)
    ring = _seal_ring(_stub_diameter(clutch, bore.bearing))
    seal = wall_mount.add_seal(assembly, seat, place)
    assembly.step(
        f"Fit the oil feed cover over the clutch shaft's stub, with its rotary seal and "
        f"{SEALED_WITH[seat.spec.casing.cover_seal]}.{float_words(bore)}",
        (assembly.add(cover, place), assembly.add(ring, place), *seal),
        inward,
    )
    grip = _grip(bore.bearing, wall_mount.face_of(bore).fastener)
    screws = wall_mount.screw_down(assembly, seat, "oil feed cover", grip)
    assembly.step("Screw the oil feed cover down.", screws, inward)
    port, mouth = _port(clutch), (x + bore.side * _boss(clutch)[1], *bore.axis)
    stainless = is_stainless(seat.rules.material)
    pressure, hottest = clutch.sizes.supply_pressure, seat.spec.oil.temperature
    add_control_valve(assembly, port, mouth, bore.side, pressure, hottest, stainless)
