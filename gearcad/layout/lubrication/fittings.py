"""Plugs, the breather and the dipstick, with their copper washers.

A screwed fitting's frame has the underside of its collar at x = 0 and its thread towards +X.
"""

from functools import cache

from gearcad.catalog.materials import materials
from gearcad.catalog.standard_parts import Plug, plugs
from gearcad.layout.screws import along, bought_steel
from gearcad.model.parts import Assembly, Part, part_id
from gearcad.shapes.solids import (
    OVERLAP,
    Cut,
    Placement,
    Point,
    Shape,
    Turned,
    Union,
    hexagon,
    tube,
)

SEALING_WASHER = 1.5  # mm thick
WASHER_PLAY = 0.2  # mm on its bore, so that it slips over the thread
# By the thread's diameter, where the ring of DIN 7603 is narrower than the collar; recalled.
WASHER_OUTSIDES = {12.0: 16.0, 14.0: 18.0, 16.0: 20.0, 18.0: 22.0, 20.0: 24.0}
DIPSTICK_ROD = 4.0  # mm in diameter

# Generic outlines: each stays within the plug's collar and `fitting_height`.
CAP_THICKNESS = 2.0  # mm that close the way through a breather
BREATHER_HEIGHT = 0.7  # × the thread's diameter, from the hexagon to the top of the cap
BREATHER_NECK = 0.25  # × the thread's diameter, from the hexagon to the cap's brim
BREATHER_STEM = 0.4  # its radius × the width across flats, so that it stands within the hexagon


def plug_for(diameter: float) -> Plug:
    """The smallest plug thread of at least this diameter, or the largest that there is."""
    return next((plug for plug in plugs() if plug.diameter >= diameter), plugs()[-1])


def fitting_height(plug: Plug) -> float:
    """How far the tallest fitting of this thread stands above its port's face."""
    return SEALING_WASHER + plug.collar_thickness + plug.hex_height + plug.diameter


def _screwed(plug: Plug, *above: Shape) -> Shape:
    collar, rim, radius = -plug.collar_thickness, plug.collar_diameter / 2, plug.diameter / 2
    tip = plug.thread_length
    body = Turned(((collar, 0), (tip, 0), (tip, radius), (0, radius), (0, rim), (collar, rim)))
    head = hexagon(collar - plug.hex_height, collar / 2, plug.across_flats)
    return Union((body, head, *above))


def fitting_part(
    name: str,
    description: str,
    plug: Plug,
    stainless: bool,
    shape: Shape,
    standard: str = "",
    order: str = "",
) -> Part:
    """`order` is its designation, but for the material."""
    identity = part_id(name, plug.thread, "a4" if stainless else "")
    steel, designation = bought_steel(stainless), f"{order} - {'A4' if stainless else 'St'}"
    return Part(
        identity,
        "plug",
        description,
        steel,
        "buy",
        shape,
        standard,
        designation=designation if order else "",
    )


@cache
def plug_part(plug: Plug, stainless: bool = False) -> Part:
    text, order = f"Screw plug {plug.thread}", f"Screw plug DIN 910 - {plug.thread}"
    return fitting_part("plug", text, plug, stainless, _screwed(plug), "DIN 910", order)


@cache
def breather_part(plug: Plug, stainless: bool = False) -> Part:
    """A filler plug with a vent under its cap, drawn closed. The outline is generic."""
    neck = -plug.collar_thickness - plug.hex_height
    top, brim = neck - BREATHER_HEIGHT * plug.diameter, neck - BREATHER_NECK * plug.diameter
    stem, rim = BREATHER_STEM * plug.across_flats, plug.collar_diameter / 2
    root = neck + OVERLAP
    cap = Turned(((top, 0), (root, 0), (root, stem), (brim, stem), (brim, rim), (top, rim)))
    way = tube(top + CAP_THICKNESS, plug.thread_length + OVERLAP, stem)
    shape = Cut(_screwed(plug, cap), (way,))
    text = f"Filler and breather plug {plug.thread}"
    order = (
        f"Gearbox breather plug with a splash baffle, {plug.thread}, at most "
        f"Ø{plug.collar_diameter:g} × {round(SEALING_WASHER - top, 1):g} over its seat"
    )
    return fitting_part("breather", text, plug, stainless, shape, order=order)


@cache
def dipstick_part(plug: Plug, length: float, mark: float, stainless: bool = False) -> Part:
    """A screw plug with a rod that ends `length` under its collar, and is oiled to `mark`."""
    rod = tube(plug.thread_length - OVERLAP, length, DIPSTICK_ROD)
    description = f"Dipstick {plug.thread}, {length:g} long"
    order = (
        f"Made to order: a rod Ø{DIPSTICK_ROD:g}, ending {length:g} under the collar, with a ring "
        f"scribed {mark:g} under it for the level when screwed home, in a screw plug DIN 910 - "
        f"{plug.thread}"
    )
    shape = _screwed(plug, rod)
    return fitting_part(f"dipstick-{length:g}", description, plug, stainless, shape, order=order)


@cache
def sealing_washer_part(plug: Plug) -> Part:
    """A copper washer, from x = 0 to its thickness."""
    size = f"{plug.diameter:g} × {WASHER_OUTSIDES.get(plug.diameter, plug.collar_diameter):g}"
    thickness = f"{SEALING_WASHER:g} to 2 thick"  # the large ones are sold only as 2, recalled
    return Part(
        part_id("sealing-washer", plug.diameter),
        "gasket",
        f"Copper sealing washer {size}",
        materials()["copper"],
        "buy",
        tube(0, SEALING_WASHER, plug.collar_diameter, plug.diameter + WASHER_PLAY),
        "DIN 7603",
        designation=f"Sealing ring DIN 7603 - A {size} - Cu, annealed, {thickness}",
    )


def add_fitting(
    assembly: Assembly, part: Part, plug: Plug, face: Point, inward: Point
) -> tuple[str, str]:
    """Screws a fitting, on its copper washer, into the port whose face is centred on `face`.

    The port is a hole of `plug.diameter`. Gives the washer's and the fitting's instances.
    """
    placement = Placement(along(face, inward, -SEALING_WASHER), inward)
    return assembly.add(sealing_washer_part(plug), placement), assembly.add(part, placement)
