"""Steel tube, and the screwed fittings that end in it: unions, strainers, bars and troughs.

A fitting's frame has the underside of its collar at x = 0 and its thread towards +X.
"""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import cache
from typing import NamedTuple

from gearcad.catalog.standard_parts import Plug, plugs
from gearcad.layout.lubrication.fittings import SEALING_WASHER, add_fitting, fitting_part
from gearcad.layout.screws import along
from gearcad.mechanics.lubrication.supply import pipe_speed
from gearcad.model.lubrication.system import OilPort, Tap
from gearcad.model.parts import Assembly, Part
from gearcad.shapes.solids import (
    OVERLAP,
    Box,
    Cut,
    Cylinder,
    Point,
    Shape,
    Turned,
    Union,
    hexagon,
    tube,
)


class Tube(NamedTuple):
    outside: float
    wall: float

    @property
    def bore(self) -> float:
        return self.outside - 2 * self.wall

    @property
    def size(self) -> str:
        return f"{self.outside:g} × {self.wall:g}"

    @property
    def series(self) -> str:
        """The size of its connectors in ISO 8434-1."""
        return f"L{self.outside:g}"

    def designation(self, stainless: bool) -> str:
        if stainless:
            return f"tube EN 10216-5 - {self.size} - {STAINLESS}"
        return f"tube EN 10305-4 - {self.size} - E235+N"


# The light series of tube for compression fittings (ISO 8434-1), recalled.
TUBES = (
    *(Tube(8, 1), Tube(10, 1), Tube(12, 1.5), Tube(15, 1.5), Tube(18, 1.5)),
    *(Tube(22, 2), Tube(28, 2), Tube(35, 2), Tube(42, 3)),
)
# Threads with which a stud connector is made for its tube, recalled. From M16 they are the pairs of
# ISO 8434-1; each smaller one is the makers' stock size with the next smaller stud.
_SMALL_STUDS = ("M10x1", "M12x1.5", "M14x1.5", "M16x1.5", "M18x1.5", "M22x1.5")
# These have no plug in the catalogue. Collars and threads are recalled from DIN 3852-1.
_LARGE_STUDS = (
    Plug("M26x1.5", 26.0, 31.0, 4.0, 16.0, 24.0, 10.0),
    Plug("M33x2", 33.0, 39.0, 5.0, 18.0, 27.0, 11.0),
    Plug("M42x2", 42.0, 49.0, 5.0, 20.0, 30.0, 12.0),
    Plug("M48x2", 48.0, 55.0, 5.0, 22.0, 30.0, 12.0),
)
STAINLESS = "1.4571"  # the grade in which stainless tube and connectors are stocked
GAUZE = 0.25  # mm between the wires of a strainer
UNDER_THREAD = 2.0  # mm on the diameter, so that a fitting's tube passes through its tapped hole
HEXAGON = 0.85  # across flats, × the collar, within which the corners then stay
NIPPLE_RIM = 1.0  # mm on the diameter, round the tube's end
CLOSED_END = 2.0  # mm, of a strainer, a spray bar or a cap
STUD_WALL = 1.0  # mm at least under the thread of a stud that is bored through for its tube
THREAD_DEPTH = 0.6134  # × the pitch, of an outside thread (ISO 68-1)
TAIL = 5.0  # × its diameter: the tube that is left outside a bored-through connector's nut
TROUGH_RIM = 0.1  # × its bore, over its axis


def tube_for(thread: Plug) -> Tube:
    return max(each for each in TUBES if each.outside <= thread.diameter - UNDER_THREAD)


def strainer_room(thread: Plug) -> float:
    """The diameter that a strainer takes in the sump. Its gauze is narrower than its stud."""
    return tube_for(thread).outside + UNDER_THREAD


@cache
def studs() -> tuple[Plug, ...]:
    """The threads that a union may have, from the smallest."""
    return (*(plug for plug in plugs() if plug.thread in _SMALL_STUDS), *_LARGE_STUDS)


def stud_for(diameter: float) -> Plug:
    """The smallest of at least this diameter, or the largest that there is."""
    return next((stud for stud in studs() if stud.diameter >= diameter), studs()[-1])


def thread_for(flow: float, speed: float) -> Plug:
    """The smallest whose tube passes `flow` (L/min) at `speed` (m/s), or else the largest."""
    fitting = (plug for plug in studs() if pipe_speed(flow, tube_for(plug).bore) <= speed)
    return next(fitting, studs()[-1])


def bored_stud(size: Tube) -> Plug:
    """The smallest that can be bored through for this tube."""

    def wall(stud: Plug) -> float:
        pitch = float(stud.thread.partition("x")[2])
        return (stud.diameter - size.outside) / 2 - THREAD_DEPTH * pitch

    return next(stud for stud in studs() if wall(stud) >= STUD_WALL)


def stud_of(port: OilPort) -> Plug:
    """An end wall's thread. A bar's or trough's tube passes through its stud, so as to turn."""
    return bored_stud(tube_for(port.thread)) if port.line == "feed" else port.thread


def union_height(thread: Plug) -> float:
    """From the underside of its collar to its open end."""
    return thread.collar_thickness + thread.hex_height + thread.diameter


def _blank(thread: Plug, size: Tube, lance: float) -> Shape:
    """With a `lance`, its tube runs on to that X."""
    collar, top = -thread.collar_thickness, -union_height(thread)
    rim, radius, tip = thread.collar_diameter / 2, thread.diameter / 2, thread.thread_length
    nipple = (size.outside + NIPPLE_RIM) / 2
    end = ((tip, size.outside / 2), (lance, size.outside / 2), (lance, 0)) if lance else ((tip, 0),)
    head = ((top, 0), (top, nipple), (collar, nipple), (collar, rim), (0, rim))
    body = Turned((*head, (0, radius), (tip, radius), *end))
    flats = hexagon(collar - thread.hex_height, collar / 2, HEXAGON * thread.collar_diameter)
    return Union((body, flats))


def _union(thread: Plug, size: Tube, lance: float = 0.0, holes: Sequence[Shape] = ()) -> Shape:
    """A lance is closed at its end."""
    end = lance - CLOSED_END if lance else thread.thread_length + OVERLAP
    way = tube(-union_height(thread) - OVERLAP, end, size.bore)
    return Cut(_blank(thread, size, lance), (way, *holes))


def connector_grade(stainless: bool) -> str:
    return STAINLESS if stainless else "11SMn30, zinc-plated"


def _stud_connector(thread: Plug, held: Tube | None = None) -> str:
    """Complete with its nut and cutting ring. Form A is the stud end for a copper washer."""
    size = f"{(held or tube_for(thread)).series}×M{thread.diameter:g}"
    return f"ISO 8434-1 - SDSC - {size}, stud {thread.thread} of DIN 3852-1 form A"


def _ordered(part: Part, designation: str, stainless: bool) -> Part:
    grade = connector_grade(stainless)
    return replace(part, designation=f"{designation}; {grade}", grade=grade)


@cache
def union_part(thread: Plug, stainless: bool = False) -> Part:
    """The outline is generic."""
    description = f"Straight union {thread.thread} for {tube_for(thread).outside:g} mm tube"
    shape = _union(thread, tube_for(thread))
    part = fitting_part("union", description, thread, stainless, shape, "ISO 8434-1")
    return _ordered(part, f"Connector {_stud_connector(thread)}", stainless)


@cache
def strainer_part(thread: Plug, length: float, stainless: bool = False) -> Part:
    """A union with a gauze finger that ends `length` under its collar. The gauze is drawn whole."""
    description = f"Suction strainer {thread.thread}, {length:g} long, gauze of {GAUZE:g} mm"
    shape = _union(thread, tube_for(thread), length)
    part = fitting_part(f"strainer-{length:g}", description, thread, stainless, shape)
    order = (
        f"Made to order: a closed finger of stainless gauze, {GAUZE:g} mm mesh, "
        f"Ø{tube_for(thread).outside:g}, ending {length:g} from the collar, brazed to a connector "
        f"{_stud_connector(thread)}"
    )
    return _ordered(part, order, stainless)


def _held_tube(size: Tube, length: float, stainless: bool) -> str:
    """A tube that turns in its connector until the nut closes the cutting ring on it."""
    stud = bored_stud(size)
    cut = math.ceil(length + union_height(stud) + TAIL * size.outside)
    return (
        f"Made to order: {size.designation(stainless)}, {cut} long, loose in a connector "
        f"{_stud_connector(stud, size)}, bored through for the tube, with its nut and cutting ring"
    )


def spray_bar_part(
    name: str, size: Tube, length: float, holes: Sequence[Shape], stainless: bool
) -> Part:
    stud = bored_stud(size)
    description = (
        f"{name[0].upper()}{name[1:]}: bored-through union {stud.thread} with tube "
        f"{size.size}, {math.ceil(length)} past its collar, drilled to the oil circuit's sheet"
    )
    part = fitting_part(name, description, stud, stainless, _union(stud, size, length, holes))
    order = (
        f"{_held_tube(size, length, stainless)}; the tube's inner end plugged and brazed shut, "
        f"{len(holes)} jets drilled to the oil circuit's sheet, and their top marked on its open "
        f"end; with a straight connector SC - {size.series} for the feed pipe"
    )
    return _ordered(part, order, stainless)


def trough_part(
    name: str,
    size: Tube,
    length: float,
    mouth: tuple[float, float],
    holes: Sequence[Cylinder],
    stainless: bool,
) -> Part:
    """A tube that is cut open, on top, over the X range of `mouth`."""
    stud, (x0, x1) = bored_stud(size), mouth
    top = Box((x0, -size.outside, TROUGH_RIM * size.bore), (x1, size.outside, size.outside))
    shape = Cut(_blank(stud, size, length), (tube(x0, x1, size.bore), top, *holes))
    places = ", ".join(f"{x:.1f}" for x in sorted(length - hole.start[0] for hole in holes))
    description = (
        f"{name.capitalize()}: bored-through union {stud.thread} with tube {size.size}, open on "
        f"top from {length - x1:.1f} to {length - x0:.1f}, and drilled Ø{2 * holes[0].radius:g} "
        f"underneath at {places} from its inner end"
    )
    order = (
        f"{_held_tube(size, length, stainless)}; the tube cut and drilled as described, both ends "
        "plugged and brazed shut, and its top marked on the outer end, which is trimmed once fitted"
    )
    return _ordered(fitting_part(name, description, stud, stainless, shape), order, stainless)


def tap_of(port: OilPort, stud: Plug, face: Point, inward: Point) -> Tap:
    """Of a union on its washer, in the port whose face is centred on `face`."""
    outward = (-inward[0] + 0.0, -inward[1] + 0.0, -inward[2] + 0.0)
    return Tap(port, along(face, outward, SEALING_WASHER + union_height(stud)), outward)


def add_union(
    assembly: Assembly, port: OilPort, face: Point, inward: Point, stainless: bool
) -> None:
    """Screws it in, and leaves its end for the pipework."""
    fitted = add_fitting(assembly, union_part(port.thread, stainless), port.thread, face, inward)
    assembly.step(f"Fit the {port.name} on its washer.", fitted, inward)
    assembly.taps.append(tap_of(port, port.thread, face, inward))
