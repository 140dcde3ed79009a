"""The cover that feeds oil into the blind end of a clutch's shaft."""

import math

from gearcad.accessories import wall_mount as mount
from gearcad.accessories.clutch.layout import Clutch
from gearcad.catalog.bearings import Bearing
from gearcad.catalog.materials import materials
from gearcad.catalog.standard_parts import Fastener, Plug
from gearcad.layout.casing.bores.cover_sizes import SHIM
from gearcad.layout.casing.proportions import head_room
from gearcad.layout.lubrication.fittings import add_fitting, fitting_height, plug_for, union_part
from gearcad.layout.screws import is_stainless
from gearcad.model.casing import Bore, CasingRules, CoverStack, MountingFace
from gearcad.model.parts import Assembly, Part
from gearcad.model.shafts import Segment
from gearcad.shapes.solids import Hull, Placement, Shape, Turned, cut, polar, tube, union
from gearcad.spec.model import Spec

STUB_LENGTH = 10.0  # beyond the boss's face
SEAL = (4.0, 6.5)  # the rotary seal's two faces, from the boss's face
SEAL_DEPTH = 2.0
END_PLAY = 2.0  # between the stub and the bottom of its bore


def feed_diameter(clutch: Clutch) -> float:
    """Of the stub. It is small, so that its seal rubs slowly and the oil's thrust is low."""
    return min(2.0 * math.ceil(clutch.oil_hole[1] / 2 + 3), clutch.thread_diameter - 2)


def _port(clutch: Clutch) -> Plug:
    return plug_for(2 * clutch.oil_hole[1])


def _boss(clutch: Clutch) -> tuple[float, float]:
    """Radius and end of the boss that holds the seal and the union."""
    port = _port(clutch)
    radius = max(feed_diameter(clutch) / 2 + SEAL_DEPTH + 2.5, port.collar_diameter / 2 + 1)
    return radius, STUB_LENGTH + END_PLAY + 1 + port.thread_length


def _flange(bearing: Bearing, screw: Fastener) -> float:
    """From the boss's face to the screws' heads."""
    return SHIM + math.ceil(max(screw.diameter, 0.035 * bearing.outside))


def feed_seat(
    clutch: Clutch, rules: CasingRules, bearing: Bearing, away: float, on_seam: bool
) -> MountingFace:
    """No screw stands on the seam, or on the line to the nearest shaft."""
    screw, (boss, end) = mount.mounting_screw(rules, bearing), _boss(clutch)
    circle = max(mount.screw_circle(bearing, screw), math.ceil(boss + head_room(screw)))
    count, start = 4 if bearing.outside <= 125 else 8, 0.0 if on_seam else away
    spots = tuple(polar(circle, start + 360 * (n + 0.5) / count) for n in range(count))
    ears = ((y, z, mount.ear(screw) + 0.6) for y, z in spots)
    return MountingFace(
        pad=((0.0, 0.0, rules.cover_radius(bearing.outside) + 0.6), *ears),
        screws=spots,
        fastener=screw,
        depth=mount.hole_depth(rules, screw, _flange(bearing, screw)),
        reach=end + fitting_height(_port(clutch)),
    )


def feed_stub(clutch: Clutch, bearing: Bearing, face_x: float, side: int) -> Segment:
    """The shaft beyond the boss's face. Its chamfer leads it into the seal."""
    x0, x1 = sorted((face_x, face_x + side * STUB_LENGTH))
    return Segment(x0, x1, min(feed_diameter(clutch), bearing.bore), "seal", 0.5, 1.0, "f7")


def add_feed_parts(
    clutch: Clutch,
    assembly: Assembly,
    spec: Spec,
    rules: CasingRules,
    bore: Bore,
    stack: CoverStack,
) -> None:
    seat, side, port = mount.seat_of(bore), bore.side, _port(clutch)
    shim, grip = mount.shim_of(spec), _flange(bore.bearing, seat.fastener)
    (boss, end), stub = _boss(clutch), min(feed_diameter(clutch), bore.bearing.bore) / 2
    # Laid along −X, a part's +Y faces −Y.
    spots = [(side * y, z) for y, z in seat.screws]
    ears = ((y, z, mount.ear(seat.fastener)) for y, z in spots)
    outline = ((0.0, 0.0, rules.cover_radius(bore.bearing.outside)), *ears)
    wall, floor, bottom = stub + 0.1, stub + SEAL_DEPTH, STUB_LENGTH + END_PLAY
    way = Turned(
        (
            (shim - 1, 0.0),
            (shim - 1, wall),
            (SEAL[0], wall),
            (SEAL[0], floor),
            (SEAL[1], floor),
            (SEAL[1], wall),
            (bottom, wall),
            (bottom, port.diameter / 4),
            (bottom + 1, port.diameter / 4),
            (bottom + 1, port.diameter / 2),
            (end + 1, port.diameter / 2),
            (end + 1, 0.0),
        )
    )
    holes = mount.screw_holes(spots, seat.fastener, 0.0, grip)
    body = union(
        Hull(outline, shim, grip),
        tube(shim + 1, end, 2 * boss),
        mount.spigot(spec, rules, bore, stack),
    )
    cover = Part(
        "oil-feed-cover",
        "cover",
        f"Bearing cover with the clutch's oil feed, port {port.thread}",
        rules.material,
        "make",
        cut(body, way, *holes),
    )
    ring = Part(
        "oil-feed-seal",
        "seal",
        f"Rotary seal ring {2 * stub:g} × {2 * floor:g} × {SEAL[1] - SEAL[0]:g}, scarf-cut",
        materials()["PTFE"],
        "buy",
        tube(*SEAL, 2 * floor, 2 * stub),
        elastic=True,
    )
    place, inward = Placement((stack.face, *bore.axis), (side, 0.0, 0.0)), (-float(side), 0.0, 0.0)
    face: Shape = cut(Hull(outline, 0.0, SHIM), *holes)
    seal = mount.add_seal(assembly, spec, rules, bore, "oil-feed", place, face)
    assembly.step(
        "Fit the oil feed cover, with its seals, over the clutch shaft's stub.",
        (assembly.add(cover, place), assembly.add(ring, place), seal),
        inward,
    )
    screws = mount.screw_down(assembly, rules, bore, stack, "oil feed cover", grip)
    assembly.step("Screw the oil feed cover down.", screws, inward)
    fitting = union_part(port, is_stainless(rules.material))
    assembly.step(
        "Fit the clutch's oil union on its washer.",
        add_fitting(assembly, fitting, port, (stack.face + side * end, *bore.axis), inward),
        inward,
    )
