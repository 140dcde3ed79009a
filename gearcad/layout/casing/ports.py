"""Oil ports: drain, level, filler, the accessories' unions, and the dipstick."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np

from gearcad.catalog.standard_parts import Plug
from gearcad.layout.casing.bores.cover_sizes import boss_radius
from gearcad.layout.casing.cavity import PORT_SILL, CasingLayout, CasingPart, NoRoomError, Port
from gearcad.layout.casing.geometry import spread
from gearcad.layout.casing.proportions import port_radius, service_plug
from gearcad.layout.casing.section import Pair
from gearcad.layout.lubrication.fittings import (
    DIPSTICK_ROD,
    SEALING_WASHER,
    breather_part,
    dipstick_part,
    fitting_height,
    plug_part,
    union_part,
)
from gearcad.layout.screws import along, drilled, is_stainless
from gearcad.model.casing import Swept
from gearcad.model.parts import Part
from gearcad.shapes.solids import Box, Point, polar

_ACROSS = (-1.0, -0.5, 0.0, 0.5, 1.0)


@dataclass(frozen=True)
class Wanted:
    """A port in the sump that still needs a place."""

    name: str
    part: Part
    plug: Plug
    height: float | None  # Z; None for just above the floor


@dataclass(frozen=True)
class Site:
    """A ray out of the cavity, with the distances along it that make a port."""

    origin: Point
    outward: Point
    hole: float  # where the hole leaves the cavity
    boss: float  # where the boss starts, inside the wall
    wall: float  # the outside of the wall, where it is nearest
    face: float

    def box(self, plug: Plug) -> Box:
        """Holds the boss and the tallest fitting."""
        radius = port_radius(plug) + 1
        ends = [
            along(self.origin, self.outward, d)
            for d in (self.wall, self.face + fitting_height(plug))
        ]
        margins = [radius * math.sqrt(max(0.0, 1 - part**2)) for part in self.outward]
        x0, y0, z0 = (min(a, b) - m for a, b, m in zip(*ends, margins, strict=True))
        x1, y1, z1 = (max(a, b) + m for a, b, m in zip(*ends, margins, strict=True))
        return Box((x0, y0, z0), (x1, y1, z1))


def sump_ports(casing: CasingLayout) -> list[Wanted]:
    plug, stainless = service_plug(casing.rules), is_stainless(casing.rules.material)
    wanted = [Wanted("drain plug", plug_part(plug, stainless), plug, None)]
    for needs in casing.interior.oil_needs:
        for name, thread in needs.sump_unions:
            wanted.append(Wanted(name, union_part(thread, stainless), thread, None))
    if not casing.dipstick:
        # The oil stands at the bottom of the hole.
        height = casing.cavity.oil_level + plug.diameter / 2
        wanted.append(Wanted("oil level plug", plug_part(plug, stainless), plug, height))
    return wanted


def rim_site(casing: CasingLayout, plug: Plug, x: float, origin: Pair, outward: Pair) -> Site:
    """A port through the wall that runs round the gears."""
    section, wall, radius = casing.cavity.section, casing.rules.wall, port_radius(plug)
    grow = casing.grown(x)
    inner = section.exits(origin, outward, [s * plug.diameter / 2 for s in _ACROSS], grow)
    outer = section.exits(origin, outward, [s * radius for s in _ACROSS], grow + wall)
    slack = 1.5 + 3 * casing.taper * radius
    face = max(
        max(outer) + slack + casing.flange_height, max(inner) + plug.thread_length - SEALING_WASHER
    )
    nearest = max(0.0, min(outer))
    ray: tuple[Point, Point] = ((x, *origin), (0.0, *outward))
    return Site(*ray, min(inner) - slack, nearest - wall / 2 - slack, nearest, round(face, 1))


def drill(
    casing: CasingLayout, piece: CasingPart, site: Site, name: str, part: Part, plug: Plug
) -> None:
    origin, outward = site.origin, site.outward
    piece.solids.append(drilled(origin, outward, site.boss, site.face, 2 * port_radius(plug)))
    piece.cutters.append(drilled(origin, outward, site.hole, site.face + 1, plug.diameter))
    inward = (-outward[0] + 0.0, -outward[1] + 0.0, -outward[2] + 0.0)
    casing.ports.append(Port(name, part, plug, along(origin, outward, site.face), inward))
    casing.taken.append(site.box(plug))


def lanes(casing: CasingLayout, radius: float) -> list[float]:
    """X positions for something of this radius on the rim wall, the middle first."""
    low, high = casing.top[0] + radius, casing.top[1] - radius
    middle = (low + high) / 2
    if high - low < 2:
        return [middle]
    return [middle, low, high, (low + middle) / 2, (middle + high) / 2]


def _height(casing: CasingLayout, wanted: Wanted, x: float) -> float:
    if wanted.height is not None:
        return wanted.height
    return casing.cavity.floor - casing.grown(x) + PORT_SILL + wanted.plug.diameter / 2


def add_rim_ports(casing: CasingLayout, tub: CasingPart) -> None:
    """The sump's ports in the two ends of a tub."""
    middle = sum(casing.cavity.flat) / 2
    for wanted in sump_ports(casing):
        sites = (
            rim_site(casing, wanted.plug, x, (middle, _height(casing, wanted, x)), (sign, 0.0))
            for x in lanes(casing, port_radius(wanted.plug) + 1)
            for sign in (1.0, -1.0)
        )
        site = next((s for s in sites if casing.is_free(s.box(wanted.plug))), None)
        if site is None:
            raise NoRoomError(wanted.name)
        drill(casing, tub, site, wanted.name, wanted.part, wanted.plug)


def add_end_ports(casing: CasingLayout, pots: dict[int, CasingPart], first: int) -> None:
    """The sump's ports in the flat end walls, that on side `first` for choice."""
    for wanted in sump_ports(casing):
        sites = (
            (side, site)
            for in_the_open in (True, False)
            for side in (first, -first)
            for site in _end_sites(casing, wanted, side, in_the_open)
        )
        found = next(sites, None)
        if found is None:
            raise NoRoomError(wanted.name)
        drill(casing, pots[found[0]], found[1], wanted.name, wanted.part, wanted.plug)


def _end_sites(
    casing: CasingLayout, wanted: Wanted, side: int, in_the_open: bool
) -> Iterator[Site]:
    """Free places on an end wall; `in_the_open` keeps them from behind the hubs on shaft ends."""
    plug, wall, section = wanted.plug, casing.rules.wall, casing.cavity.section
    x, radius = casing.wall_x(side), port_radius(plug)
    z = _height(casing, wanted, x)
    circles = [c for boss in casing.bosses if boss.bore.side == side for c in boss.footprint]
    if in_the_open:
        circles += [(*s.axis, s.radius) for s in casing.interior.outside if side * (s.x0 - x) > 0]
    face = max(wall + 2, plug.thread_length - SEALING_WASHER)
    middle = sum(casing.cavity.flat) / 2
    for y in sorted(spread(section.low[0], section.high[0], 25), key=lambda y: abs(y - middle)):
        if any(math.hypot(y - cy, z - cz) < r + radius + 2 for cy, cz, r in circles):
            continue
        if section.depth(y, z) + casing.grown(x) < plug.diameter / 2 + PORT_SILL - 0.1:
            continue
        site = Site((x, round(y, 1), z), (float(side), 0.0, 0.0), -1.0, wall / 2, wall, face)
        if casing.is_free(site.box(plug)):
            yield site


def roof_places(
    casing: CasingLayout, wanted: float, radius: float
) -> Iterator[tuple[float, float]]:
    """(x, y) under the roof where it slopes less than about 55°, from Y = `wanted` outwards."""
    section = casing.cavity.section
    roof = section.points[section.normals[:, 1] > 0.55, 0]
    low, high = float(roof.min()) + radius / 2, float(roof.max()) - radius / 2
    wanted = min(max(wanted, low), high)
    for y in sorted([wanted, *spread(low, high, 17)], key=lambda y: abs(y - wanted)):
        for x in lanes(casing, radius):
            yield x, round(y, 1)


def add_roof_ports(casing: CasingLayout, piece: CasingPart) -> None:
    """The filler with its breather, and the accessories' returns."""
    section, stainless = casing.cavity.section, is_stainless(casing.rules.material)
    plug = service_plug(casing.rules)
    wanted = [("filler and breather plug", breather_part(plug, stainless), plug, 0.3)]
    for needs in casing.interior.oil_needs:
        for name, thread in needs.roof_unions:
            wanted.append((name, union_part(thread, stainless), thread, 0.7))
    for name, part, thread, share in wanted:
        y = section.low[0] + share * (section.high[0] - section.low[0])
        sites = (
            rim_site(casing, thread, x, (place, casing.cavity.floor), (0.0, 1.0))
            for x, place in roof_places(casing, y, port_radius(thread) + 1)
        )
        site = next((s for s in sites if casing.is_free(s.box(thread))), None)
        if site is None:
            raise NoRoomError(name)
        drill(casing, piece, site, name, part, thread)


def add_dipstick(casing: CasingLayout, piece_at: Callable[[float], CasingPart]) -> None:
    """The most upright rod that reaches the oil past all that turns. `piece_at` goes by Z."""
    cavity, plug = casing.cavity, service_plug(casing.rules)
    radius, swept = port_radius(plug) + 1, list(casing.interior.swept)
    if plate := casing.interior.plate:
        rings = [(b, boss_radius(casing.rules, b.bearing.outside)) for b in casing.interior.bores]
        swept += [Swept("boss", b.shaft, b.axis, *plate, ring) for b, ring in rings if b.in_plate]
    tip = cavity.floor + max(casing.rules.clearance, 0.35 * (cavity.oil_level - cavity.floor))
    low, high = cavity.section.span_below(tip)
    rays = [
        ((round(y, 1), tip), polar(1, 90 + lean))
        for lean in (0, -10, 10, -20, 20, -30, 30, -45, 45)
        for y in spread(low + DIPSTICK_ROD + 2, high - DIPSTICK_ROD - 2, 13)
    ]
    origins, directions = np.array(rays).transpose(1, 0, 2)
    offsets = np.array([item.axis for item in swept]) - origins[:, None]
    run = np.maximum(0, (offsets * directions[:, None]).sum(axis=2))
    distances = np.linalg.norm(offsets - run[..., None] * directions[:, None], axis=2)
    gap = DIPSTICK_ROD / 2 + max(2.0, casing.rules.clearance / 2)
    crosses = distances < np.array([item.radius for item in swept]) + gap
    xs = lanes(casing, radius)
    xs += spread(min(xs), max(xs), 8)[1:-1] if len(xs) > 1 else []
    beside = np.array([[item.x0 - gap < x < item.x1 + gap for x in xs] for item in swept])
    for ray, lane in np.argwhere(~(crosses @ beside)).tolist():
        site = rim_site(casing, plug, xs[lane], *rays[ray])
        mouth = along(site.origin, site.outward, site.hole)[2]
        grazes = site.face - site.hole > 3 * plug.diameter + 2 * casing.rules.wall
        if (
            mouth > cavity.oil_level + plug.diameter
            and not grazes
            and _can_draw(casing, site, plug)
        ):
            length = float(math.floor(site.face + SEALING_WASHER))
            part = dipstick_part(plug, length, is_stainless(casing.rules.material))
            drill(casing, piece_at(mouth), site, "dipstick", part, plug)
            return
    raise NoRoomError("dipstick")


def _can_draw(casing: CasingLayout, site: Site, plug: Plug) -> bool:
    """Whether the boss has room, and the rod comes all the way out."""
    radius = port_radius(plug)
    for distance in np.arange(site.wall, 2 * site.face + fitting_height(plug), radius).tolist():
        x, y, z = along(site.origin, site.outward, distance)
        box = Box((x - radius, y - radius, z - radius), (x + radius, y + radius, z + radius))
        if not casing.is_free(box):
            return False
    return True
