"""A shaft beyond its bearings: lock nut or ring, seal land, and the end with what it carries."""

import math
from dataclasses import dataclass
from functools import cache

from gearcad.catalog.bearings import Bearing
from gearcad.catalog.materials import Material
from gearcad.catalog.standard_parts import Seal, key_for, lock_nuts, seals, shaft_rings
from gearcad.errors import GeometryError
from gearcad.layout.hardware import ring_outside
from gearcad.layout.proportions import end_margin, key_length_within, spline_runout
from gearcad.layout.shafts.stack import segment
from gearcad.model.shafts import (
    BearingSeat,
    EndChoice,
    Feature,
    Groove,
    Holder,
    Keyway,
    Segment,
    ShaftEnd,
    Splined,
    Threaded,
)

RING_GROOVE_CORNER = 0.1  # of the ring's thickness: the most that DIN 471 allows


@dataclass(frozen=True)
class Retainer:
    """What holds a bearing's inner ring from outside. In an opposed pair, nothing does."""

    segment: Segment | None
    feature: Feature | None
    length: float
    diameter: float


def can_retain(bearing: Bearing, holder: Holder) -> bool:
    """Whether the catalogue has the nut or ring for this bearing."""
    return holder == "none" or bearing.bore in (lock_nuts() if holder == "nut" else shaft_rings())


def retainer(seat: BearingSeat) -> Retainer:
    bearing, side = seat.bearing, seat.side
    face, holder = seat.x + side * bearing.width / 2, seat.holder
    if not can_retain(bearing, holder):
        raise GeometryError(
            f"there is no standard {holder} for bearing "
            f'{bearing.designation}; use location = "opposed"'
        )
    if holder == "none":
        return Retainer(None, None, 0.0, bearing.bore)
    if holder == "nut":
        nut = lock_nuts()[bearing.bore]
        length = float(math.ceil(nut.washer_thickness + nut.width + 1))
        thread = segment(face, face + side * length, bearing.bore, "thread")
        return Retainer(thread, Threaded(thread.x0, thread.x1, nut), length, nut.washer_outside)
    ring = shaft_rings()[bearing.bore]
    length = float(math.ceil(ring.groove_width + ring.edge_margin + 1))
    x0, x1 = sorted((face, face + side * ring.groove_width))
    groove = Groove(x0, x1, ring.groove_diameter, RING_GROOVE_CORNER * ring.thickness, ring)
    journal = segment(face, face + side * length, bearing.bore, "journal")
    lugs = max(ring_outside(ring), ring.groove_diameter + 2 * ring.lug_height)
    return Retainer(journal, groove, length, lugs)


def passing_diameter(journal: float, holder: Holder) -> float:
    """The thickest shaft over which a bearing, with its tab washer if fixed, can go on."""
    if holder == "nut" and journal in lock_nuts():
        return 2 * lock_nuts()[journal].bore_to_tab - journal - 0.2
    return journal


@cache
def seal_for(end: float, journal: float, holder: Holder) -> Seal | None:
    """The seal on a land that gives the end a shoulder. None if the journal is too thin.

    A land under the journal is preferred, since the bearing then cannot score it.
    """
    most = passing_diameter(journal, holder)
    least = end + max(2.0, 0.04 * end)
    fitting = [seal for seal in seals() if least <= seal.shaft <= most]
    # Far above the end, a land only rubs faster.
    slow = [seal for seal in fitting if seal.shaft <= 1.3 * end + 2] or fitting[:1]
    return max(slow, key=lambda s: (s.shaft <= journal - 2, s.shaft, -s.outside), default=None)


def end_feature(shaft: str, end: ShaftEnd, choice: EndChoice, hub: Material | None) -> Feature:
    """`hub` is the material of what the end drives; None where that is as strong as a key."""
    if choice.spline:
        runout = spline_runout(choice.diameter)
        x0, x1 = (end.x0 + runout, end.x1) if end.side > 0 else (end.x0, end.x1 - runout)
        if x1 - x0 < 2:
            raise GeometryError(f"{shaft}: an end {choice.length:g} mm long is too short to spline")
        return Splined(x0, x1, choice.spline, x1 - x0, "end", hub_material=hub)
    key = key_for(choice.diameter)
    length = key_length_within(key, choice.length - 2 * end_margin(choice.diameter))
    if length is None:
        raise GeometryError(f"{shaft}: an end {choice.length:g} mm long has no room for its key")
    x0, x1 = end.x - length / 2, end.x + length / 2
    return Keyway(x0, x1, choice.diameter, key, "end", hub, choice.keys)
