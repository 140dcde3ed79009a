"""Plugs, unions, the breather, the dipstick and seals.

A screwed fitting's frame has the underside of its collar at x = 0 and its thread towards +X.
"""

from functools import cache

from gearcad.catalog.materials import Material, materials
from gearcad.catalog.standard_parts import Plug, Seal, plugs
from gearcad.layout.screws import along, bought_steel
from gearcad.model.parts import Assembly, Part, part_id
from gearcad.shapes.solids import Cut, Placement, Point, Shape, Turned, Union, hexagon, tube

SEALING_WASHER = 1.5  # thickness
DIPSTICK_ROD = 4.0  # diameter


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


def _fitting(
    name: str, description: str, plug: Plug, stainless: bool, shape: Shape, standard: str = ""
) -> Part:
    identity = part_id(name, plug.thread, "a4" if stainless else "")
    return Part(identity, "plug", description, bought_steel(stainless), "buy", shape, standard)


@cache
def plug_part(plug: Plug, stainless: bool = False) -> Part:
    return _fitting("plug", f"Screw plug {plug.thread}", plug, stainless, _screwed(plug), "DIN 910")


@cache
def union_part(plug: Plug, stainless: bool = False) -> Part:
    """A straight hose union with its shipping cap on. The outline is generic."""
    top = -plug.collar_thickness - plug.hex_height
    nipple = tube(top - plug.diameter, top + 1, 0.85 * plug.across_flats)
    way = tube(top - plug.diameter + 2, plug.thread_length + 1, plug.diameter / 2)
    shape = Cut(_screwed(plug, nipple), (way,))
    return _fitting("union", f"Straight union {plug.thread}, capped", plug, stainless, shape)


@cache
def breather_part(plug: Plug, stainless: bool = False) -> Part:
    """A filler plug with a vent under its cap, drawn closed. The outline is generic."""
    neck = -plug.collar_thickness - plug.hex_height
    top, brim = neck - 0.7 * plug.diameter, neck - 0.25 * plug.diameter
    stem, rim = 0.4 * plug.across_flats, plug.collar_diameter / 2
    cap = Turned(((top, 0), (neck + 1, 0), (neck + 1, stem), (brim, stem), (brim, rim), (top, rim)))
    way = tube(top + 2, plug.thread_length + 1, stem)
    shape = Cut(_screwed(plug, cap), (way,))
    return _fitting("breather", f"Filler and breather plug {plug.thread}", plug, stainless, shape)


@cache
def dipstick_part(plug: Plug, length: float, stainless: bool = False) -> Part:
    """A screw plug with a rod that ends `length` under its collar."""
    rod = tube(plug.thread_length - 1, length, DIPSTICK_ROD)
    description = f"Dipstick {plug.thread}, {length:g} long"
    return _fitting(f"dipstick-{length:g}", description, plug, stainless, _screwed(plug, rod))


@cache
def sealing_washer_part(plug: Plug) -> Part:
    """A copper washer, from x = 0 to its thickness."""
    return Part(
        part_id("sealing-washer", plug.diameter),
        "gasket",
        f"Copper sealing washer {plug.diameter:g}x{plug.collar_diameter:g}x{SEALING_WASHER:g}",
        materials()["copper"],
        "buy",
        tube(0, SEALING_WASHER, plug.collar_diameter, plug.diameter + 0.2),
    )


def add_fitting(
    assembly: Assembly, part: Part, plug: Plug, face: Point, inward: Point
) -> tuple[str, str]:
    """Screws a fitting, on its copper washer, into the port whose face is centred on `face`.

    The port is a hole of `plug.diameter`. Gives the washer's and the fitting's instances.
    """
    placement = Placement(along(face, inward, -SEALING_WASHER), inward)
    return assembly.add(sealing_washer_part(plug), placement), assembly.add(part, placement)


@cache
def lip_seal_part(seal: Seal, rubber: Material | None = None) -> Part:
    """A radial shaft seal as fitted, from x = 0 (its open side, towards the oil) to its width."""
    rubber = rubber or materials()["NBR"]
    shaft, outside, width = seal.shaft / 2, seal.outside / 2, seal.width
    skin = min(0.22 * (outside - shaft), 0.25 * width)
    outline = (
        (0, outside),
        (0, outside - skin),
        (width - skin, outside - skin),
        (width - skin, shaft + 2 * skin),
        (0.15 * width, shaft + 1.5 * skin),
        (0.15 * width, shaft),
        (0.35 * width, shaft),
        (width, shaft + skin),
        (width, outside),
    )
    size = f"{seal.shaft:g}x{seal.outside:g}x{seal.width:g}"
    return Part(
        part_id("seal", size, "" if rubber.name == "NBR" else rubber.name),
        "seal",
        f"Radial shaft seal {size}",
        rubber,
        "buy",
        Turned(outline),
        "ISO 6194-1",
        elastic=True,
    )


@cache
def o_ring_part(inside: float, outside: float, cord: float, rubber: Material | None = None) -> Part:
    """An O-ring as squeezed between two diameters, from x = 0 to 1.15 × cord."""
    rubber = rubber or materials()["NBR"]
    low, high, width = inside / 2, outside / 2, 1.15 * cord
    corner = 0.35 * min(high - low, width)
    outline = ((0, low, corner), (width, low, corner), (width, high, corner), (0, high, corner))
    return Part(
        part_id(
            "o-ring", f"{inside:g}x{cord:g}", outside, "" if rubber.name == "NBR" else rubber.name
        ),
        "seal",
        f"O-ring {inside:g}x{cord:g}",
        rubber,
        "buy",
        Turned(outline),
        elastic=True,
    )
