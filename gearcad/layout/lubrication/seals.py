"""Seals and gaskets, drawn as fitted. Their outlines are generic."""

from functools import cache

from gearcad.catalog.materials import Material, materials
from gearcad.catalog.o_rings import o_ring_for
from gearcad.catalog.standard_parts import Seal
from gearcad.model.parts import Part, part_id
from gearcad.shapes.solids import Shape, Turned
from gearcad.spec.lookup import find_material
from gearcad.spec.model import Spec

# A lip seal is a channel of even skin, open towards the oil.
SKIN_OF_HEIGHT = 0.22  # the most, × the section's radial height, which leaves the channel open
SKIN_OF_WIDTH = 0.25  # the most, × the seal's width
LIP_START, LIP_END = 0.15, 0.35  # × the width: where the lip touches the shaft
LIP_TIP, LIP_ROOT = 1.5, 2.0  # skins from the shaft to the back of the lip, which tapers

O_RING_WIDTH = 1.15  # × the cord, which spreads as it is squeezed
O_RING_CORNER = 0.35  # × the lesser side of the squeezed section, which leaves flats to seal on

# A gasket lies in a recess, so that the faces round it meet on metal and it sets no length.
GASKET_SHEET, GASKET_RECESS = 0.5, 0.4  # mm; it is squeezed by a fifth
RECESS_NOTE = f"The gasket's recess is {GASKET_RECESS:g} ±0.03 deep."


@cache
def lip_seal_part(seal: Seal, rubber: Material | None = None) -> Part:
    """A radial shaft seal as fitted, from x = 0 (its open side, towards the oil) to its width."""
    rubber = rubber or materials()["NBR"]
    shaft, outside, width = seal.shaft / 2, seal.outside / 2, seal.width
    skin = min(SKIN_OF_HEIGHT * (outside - shaft), SKIN_OF_WIDTH * width)
    outline = (
        (0, outside),
        (0, outside - skin),
        (width - skin, outside - skin),
        (width - skin, shaft + LIP_ROOT * skin),
        (LIP_START * width, shaft + LIP_TIP * skin),
        (LIP_START * width, shaft),
        (LIP_END * width, shaft),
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
        designation=f"Rotary shaft lip seal ISO 6194-1 - {size.replace('x', ' × ')} - "
        f"{rubber.name}, rubber-covered, with a garter spring",
    )


@cache
def o_ring_part(inside: float, outside: float, cord: float, rubber: Material | None = None) -> Part:
    """An O-ring as squeezed between two diameters, from x = 0 to its width."""
    rubber = rubber or materials()["NBR"]
    low, high, width = inside / 2, outside / 2, O_RING_WIDTH * cord
    corner = O_RING_CORNER * min(high - low, width)
    outline = ((0, low, corner), (width, low, corner), (width, high, corner), (0, high, corner))
    ring = o_ring_for(inside, cord)
    size = f"{ring.inside:g} × {cord:g}"
    order = f"ISO 3601-1 - {ring.code} - {size}" if ring.code else f"{size}, vulcanised from cord"
    # The solid is that of the groove, so one ring in two sizes of groove is two parts.
    groove, kind = f"groove-{inside:g}-{outside:g}", "" if rubber.name == "NBR" else rubber.name
    return Part(
        part_id("o-ring", f"{ring.inside:g}x{cord:g}", groove, kind),
        "seal",
        f"O-ring {size}",
        rubber,
        "buy",
        Turned(outline),
        "ISO 3601-1" if ring.code else "",
        elastic=True,
        designation=f"O-ring {order} - {rubber.name} 70 Shore A",
    )


def gasket_part(spec: Spec, name: str, description: str, shape: Shape) -> Part:
    """One for a recess, drawn as squeezed."""
    return Part(
        name,
        "gasket",
        description,
        find_material(spec.catalog, spec.casing.gasket),
        "make",
        shape,
        elastic=True,
        notes=(
            f"Cut from sheet {GASKET_SHEET:g} thick, which its recess squeezes to "
            f"{GASKET_RECESS:g}.",
        ),
    )
