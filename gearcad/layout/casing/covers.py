"""Bearing covers with their gaskets, O-rings, shaft seals and screws."""

from functools import lru_cache

from gearcad.catalog.standard_parts import Seal
from gearcad.layout.casing.bosses import Boss
from gearcad.layout.casing.cover_sizes import SEAL_SHOULDER, CoverSize, end_float
from gearcad.layout.lubrication.seals import lip_seal_part, o_ring_part
from gearcad.layout.screws import (
    along,
    is_stainless,
    least_engagement,
    screw_grade,
    screw_part,
)
from gearcad.model.casing import CasingRules
from gearcad.model.parts import Assembly, Joint, Part, Screw, part_id
from gearcad.shapes.solids import (
    Corner,
    Cut,
    Cylinder,
    Hull,
    Placement,
    Point,
    Shape,
    Turned,
    Union,
    polar,
    tube,
)
from gearcad.spec.lookup import find_material
from gearcad.spec.model import Spec


def add_cover(
    assembly: Assembly, spec: Spec, rules: CasingRules, boss: Boss, holders: list[str]
) -> None:
    """Closes one bore. `holders` names the casing piece that each screw goes into."""
    bore, size, side = boss.bore, boss.seat.size, boss.bore.side
    outward: Point = (float(side), 0.0, 0.0)
    inward: Point = (float(-side), 0.0, 0.0)
    face: Point = (boss.face, *bore.axis)
    # A cover on the left is turned half round Z, which mirrors its pattern.
    turned = sorted(angle if side > 0 else (180 - angle) % 360 for angle in boss.angles)
    angles = tuple(angle - turned[0] for angle in turned)
    placement = Placement(face, outward, turned[0])
    outside, span = bore.bearing.outside, boss.seat.stack.seal
    tip = end_float(bore) - boss.seat.spigot
    free = max(bore.room, end_float(bore)) + 1 - boss.seat.spigot
    seal_start = round(side * (span[0] - boss.face), 6) if span else 0.0
    shape = _cover_shape(size, outside, angles, tip, free, bore.seal, seal_start)
    kind = "seal cover" if bore.seal else "blind cover"
    description = f"{kind.capitalize()} for a {outside:g} mm bore"
    cover = Part(
        _free_id(assembly, kind, outside, shape),
        "cover",
        description,
        rules.material,
        "make",
        shape,
    )
    where = f"the {'left' if side < 0 else 'right'} of shaft {bore.shaft}"
    rubber = find_material(spec.catalog, rules.seal_material)
    together = [assembly.add(cover, placement)]
    if size.cord:
        ring = o_ring_part(outside - 1.5 * size.cord, outside, size.cord, rubber)
        start = _groove(size)[0] + 0.1 * size.cord
        together.append(assembly.add(ring, Placement(along(face, outward, start), outward)))
    else:
        shape = _gasket_shape(size, outside, angles)
        material = find_material(spec.catalog, spec.casing.gasket)
        name = _free_id(assembly, "cover gasket", outside, shape)
        description = f"Gasket and shim for a {outside:g} mm bore"
        gasket = Part(name, "gasket", description, material, "make", shape, elastic=True)
        together.append(assembly.add(gasket, placement))
    if bore.seal:
        seal = lip_seal_part(bore.seal, rubber)
        together.append(assembly.add(seal, Placement(along(face, outward, seal_start), outward)))
    extras = ("O-ring" if size.cord else "gasket") + (" and shaft seal" if bore.seal else "")
    assembly.step(f"Fit the cover on {where}, with its {extras}", together, inward)

    stainless = is_stainless(rules.material)
    part = screw_part(size.screw, size.length, "socket", stainless)
    seats = [(boss.face + side * (size.shim + size.flange), y, z) for y, z in boss.screws]
    screws = tuple(
        Screw(assembly.add(part, Placement(seat, inward)), seat, inward, holder)
        for seat, holder in zip(seats, holders, strict=True)
    )
    assembly.step(f"Screw down the cover on {where}", (s.instance for s in screws), inward)
    assembly.joints.append(
        Joint(
            f"{bore.shaft} {'left' if side < 0 else 'right'} cover",
            "cover",
            size.screw,
            "socket",
            screw_grade(stainless),
            screws,
            least_engagement(size.screw, rules.material),
            bore.shaft,
            side,
        )
    )


def _free_id(assembly: Assembly, kind: str, outside: float, shape: Shape) -> str:
    """Equal parts share an id; unequal ones for the same bore are numbered."""
    name, number = part_id(kind, outside), 1
    while name in assembly.parts and assembly.parts[name].shape != shape:
        number += 1
        name = part_id(kind, outside, number)
    return name


def _groove(size: CoverSize) -> tuple[float, float]:
    return -2 - 1.35 * size.cord, -2.0


def _plate(
    size: CoverSize, angles: tuple[int, ...], x0: float, x1: float
) -> tuple[Hull, list[Shape]]:
    """The cover's outline and its screw holes."""
    centres = [polar(size.circle, angle) for angle in angles]
    radius = size.screw.clearance_hole / 2
    plate = Hull(((0.0, 0.0, size.rim), *((y, z, size.ear) for y, z in centres)), x0, x1)
    return plate, [Cylinder((x0 - 1, y, z), (x1 + 1, y, z), radius) for y, z in centres]


@lru_cache(maxsize=256)
def _gasket_shape(size: CoverSize, outside: float, angles: tuple[int, ...]) -> Shape:
    plate, holes = _plate(size, angles, 0.0, size.shim)
    return Cut(plate, (tube(-1, size.shim + 1, outside + 0.4), *holes))


@lru_cache(maxsize=256)
def _cover_shape(
    size: CoverSize,
    outside: float,
    angles: tuple[int, ...],
    tip: float,
    free: float,
    seal: Seal | None,
    seal_start: float,
) -> Shape:
    """X runs outwards from the boss's face. The spigot ends at `tip`, the shaft by `free`."""
    radius, top = outside / 2, size.shim + size.flange
    middle = top - size.flange / 2
    if seal:
        end, floor = seal_start + seal.width, seal_start - SEAL_SHOULDER
    else:
        floor = top - size.cap if free <= top - size.cap else max(free, top + 1 - size.cap)
        end = floor + size.cap

    body: list[Corner] = [(tip, 0), (tip, radius)]
    if size.cord:
        (x0, x1), bottom = _groove(size), radius - 0.75 * size.cord
        body += [(x0, radius), (x0, bottom), (x1, bottom), (x1, radius)]
    body.append((middle, radius))
    if end > top + 1e-6:
        # The hub is no larger than the part of the hollow that stands out past the flange needs.
        hub = size.hub
        if seal and floor < top - 2:
            hub = min(hub, seal.outside / 2 + max(2.5, 0.04 * seal.outside))
        body += [(middle, hub)] if abs(hub - radius) > 1e-9 else []
        body += [(end, hub, min(1.5, (end - top) / 2)), (end, 0)]
    else:
        body.append((middle, 0))

    hollow: list[Corner] = [(tip - 1, 0), (tip - 1, size.pocket)]
    if size.neck < size.pocket:
        hollow += [(free, size.pocket)] + ([(free, size.neck)] if floor > free + 1e-6 else [])
    if size.neck >= size.pocket or floor > free + 1e-6:
        hollow.append((floor, size.neck))
    if seal:
        seat, mouth = seal.outside / 2, max(end, top) + 1
        lip = min(seat - max(2.0, 0.02 * seat), size.neck - 0.5)
        hollow += [(floor, lip), (seal_start, lip), (seal_start, seat), (mouth, seat), (mouth, 0)]
    else:
        hollow.append((floor, 0))
    plate, holes = _plate(size, angles, size.shim, top)
    return Cut(Union((plate, Turned(tuple(body)))), (Turned(tuple(hollow)), *holes))
