"""Steel tube, and the screwed fittings that end in it: unions, strainers, bars and troughs.

A fitting's frame has the underside of its collar at x = 0 and its thread towards +X.
"""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import cache
from typing import NamedTuple

from gearcad.catalog.standard_parts import Plug, plugs
from gearcad.layout.lubrication.fittings import SEALING_WASHER, add_fitting, fitting_part, plug_part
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


def union_height(thread: Plug) -> float:
    """From the underside of its collar to its open end."""
    return thread.collar_thickness + thread.hex_height + thread.diameter


def _union(thread: Plug, lance: float = 0.0, holes: Sequence[Shape] = ()) -> Shape:
    """With a `lance`, its tube runs on to that X, and is closed there."""
    size, collar, top = tube_for(thread), -thread.collar_thickness, -union_height(thread)
    rim, radius, tip = thread.collar_diameter / 2, thread.diameter / 2, thread.thread_length
    nipple = (size.outside + NIPPLE_RIM) / 2
    end = ((tip, size.outside / 2), (lance, size.outside / 2), (lance, 0)) if lance else ((tip, 0),)
    head = ((top, 0), (top, nipple), (collar, nipple), (collar, rim), (0, rim))
    body = Turned((*head, (0, radius), (tip, radius), *end))
    flats = hexagon(collar - thread.hex_height, collar / 2, HEXAGON * thread.collar_diameter)
    way = tube(top - OVERLAP, lance - CLOSED_END if lance else tip + OVERLAP, size.bore)
    return Cut(Union((body, flats)), (way, *holes))


def connector_grade(stainless: bool) -> str:
    return STAINLESS if stainless else "11SMn30, zinc-plated"


def _stud_connector(thread: Plug) -> str:
    """Complete with its nut and cutting ring. Form A is the stud end for a copper washer."""
    size = f"{tube_for(thread).series}×M{thread.diameter:g}"
    return f"ISO 8434-1 - SDSC - {size}, stud {thread.thread} of DIN 3852-1 form A"


def _ordered(part: Part, designation: str, stainless: bool) -> Part:
    grade = connector_grade(stainless)
    return replace(part, designation=f"{designation}; {grade}", grade=grade)


@cache
def union_part(thread: Plug, stainless: bool = False) -> Part:
    """The outline is generic."""
    description = f"Straight union {thread.thread} for {tube_for(thread).outside:g} mm tube"
    part = fitting_part("union", description, thread, stainless, _union(thread), "ISO 8434-1")
    return _ordered(part, f"Connector {_stud_connector(thread)}", stainless)


@cache
def strainer_part(thread: Plug, length: float, stainless: bool = False) -> Part:
    """A union with a gauze finger that ends `length` under its collar. The gauze is drawn whole."""
    description = f"Suction strainer {thread.thread}, {length:g} long, gauze of {GAUZE:g} mm"
    shape = _union(thread, length)
    part = fitting_part(f"strainer-{length:g}", description, thread, stainless, shape)
    order = (
        f"Made to order: a closed finger of stainless gauze, {GAUZE:g} mm mesh, "
        f"Ø{tube_for(thread).outside:g}, ending {length:g} from the collar, brazed to a connector "
        f"{_stud_connector(thread)}"
    )
    return _ordered(part, order, stainless)


def spray_bar_part(
    name: str, thread: Plug, length: float, holes: Sequence[Shape], stainless: bool
) -> Part:
    description = (
        f"{name[0].upper()}{name[1:]}: adjustable union {thread.thread} with tube "
        f"{tube_for(thread).size}, {math.ceil(length)} long, drilled to the oil circuit's sheet"
    )
    part = fitting_part(name, description, thread, stainless, _union(thread, length, holes))
    order = (
        f"Made to order: {tube_for(thread).designation(stainless)}, plugged and brazed shut "
        f"{length:.1f} from the collar's seat, and brazed into the stud of a connector "
        f"{_stud_connector(thread)}; then {len(holes)} jets, to the oil circuit's sheet"
    )
    return _ordered(part, order, stainless)


def trough_part(
    name: str,
    thread: Plug,
    length: float,
    mouth: tuple[float, float],
    holes: Sequence[Cylinder],
    stainless: bool,
) -> Part:
    """A plug with a tube that is cut open, on top, over the X range of `mouth`."""
    size, (x0, x1) = tube_for(thread), mouth
    lance = tube(thread.thread_length - OVERLAP, length, size.outside)
    top = Box((x0, -size.outside, TROUGH_RIM * size.bore), (x1, size.outside, size.outside))
    shape = Cut(Union((plug_part(thread).shape, lance)), (tube(x0, x1, size.bore), top, *holes))
    places = ", ".join(f"{x:.1f}" for x in sorted(hole.start[0] for hole in holes))
    description = (
        f"{name.capitalize()}: adjustable plug {thread.thread} with tube {size.size}, "
        f"{math.ceil(length)} long, open on top from {x0:.1f} to {x1:.1f}, and drilled "
        f"Ø{2 * holes[0].radius:g} underneath at {places} from the collar"
    )
    order = (
        f"Made to order: {size.designation(stainless)}, cut and drilled as described, on a screw "
        f"plug DIN 910 - {thread.thread}"
    )
    return _ordered(fitting_part(name, description, thread, stainless, shape), order, stainless)


def tap_of(port: OilPort, face: Point, inward: Point) -> Tap:
    """Of a union on its washer, in the port whose face is centred on `face`."""
    outward = (-inward[0] + 0.0, -inward[1] + 0.0, -inward[2] + 0.0)
    return Tap(port, along(face, outward, SEALING_WASHER + union_height(port.thread)), outward)


def add_union(
    assembly: Assembly, port: OilPort, face: Point, inward: Point, stainless: bool
) -> None:
    """Screws it in, and leaves its end for the pipework."""
    fitted = add_fitting(assembly, union_part(port.thread, stainless), port.thread, face, inward)
    assembly.step(f"Fit the {port.name} on its washer.", fitted, inward)
    assembly.taps.append(tap_of(port, face, inward))
