"""What seals a cover, or an accessory in its place. Its flange always seats on metal."""

from typing import NamedTuple

from gearcad.layout.casing.bores.cover_sizes import groove, groove_setback
from gearcad.layout.lubrication.seals import (
    GASKET_RECESS,
    GASKET_SHEET,
    O_RING_WIDTH,
    RECESS_NOTE,
    gasket_part,
    o_ring_part,
)
from gearcad.layout.proportions import round_down
from gearcad.layout.screws import along
from gearcad.model.casing import CasingRules
from gearcad.model.parts import Assembly, part_id
from gearcad.shapes.solids import Placement, tube
from gearcad.spec.lookup import find_material
from gearcad.spec.model import Spec

GASKET_PLAY = 0.2  # mm on the gasket's bore, so that it slips over the spigot
GASKET_FILL = 0.95  # of its recess, at most: rubber keeps its volume, and would hold the cover off
SEALED_WITH = {
    "sealant": "sealant under its flange",
    "gasket": "its gasket",
    "o_ring": "its O-ring",
}


class Sealed(NamedTuple):
    """What lies under a joint's screws."""

    gasket: bool
    sealant_at: tuple[float, ...]  # X


def sealed_faces(spec: Spec, face: float, *others: float) -> Sealed:
    """For a cover on the face at this X. Any `others` that its screws clamp have sealant."""
    by = spec.casing.cover_seal
    return Sealed(by == "gasket", (face, *others) if by == "sealant" else others)


def add_cover_seal(
    assembly: Assembly,
    spec: Spec,
    rules: CasingRules,
    face: Placement,
    outside: float,
    cord: float,
    recess: float,
) -> list[str]:
    """The O-ring or the gasket, if there is either, round a spigot of this diameter."""
    if cord:
        bottom, width = groove(outside, cord)
        ring = o_ring_part(bottom, outside, cord, find_material(spec.catalog, rules.seal_material))
        start = -groove_setback(cord) - (width + O_RING_WIDTH * cord) / 2
        return [assembly.add(ring, Placement(along(face.origin, face.axis, start), face.axis))]
    if recess:
        bore = outside + GASKET_PLAY
        share = GASKET_FILL * GASKET_RECESS / GASKET_SHEET
        rim = round_down(bore + share * (2 * recess - outside), 0.1)
        name, words = part_id("cover gasket", outside, 2 * recess), f"{bore:g} × {rim:g}"
        shape = tube(0.0, GASKET_RECESS, rim, bore)
        gasket = gasket_part(spec, name, f"Cover gasket {words}", shape)
        return [assembly.add(gasket, Placement(face.origin, face.axis))]
    return []


def seal_notes(outside: float, cord: float, recess: float) -> tuple[str, ...]:
    """For the sheet of the part that has the spigot."""
    if cord:
        bottom, width = groove(outside, cord)
        return (f"The O-ring's groove is Ø{bottom:g} h9 × {width:g} +0.2/0, its edges rounded.",)
    return (recess_note(f"from the spigot out to Ø{2 * recess:g} +0.2/0"),) if recess else ()


def recess_note(width: str) -> str:
    return f"{RECESS_NOTE} It runs {width}."
