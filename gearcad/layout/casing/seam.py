"""The joint between the casing's pieces, and what a style hands back."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from gearcad.layout.casing.bores.bosses import Boss
from gearcad.layout.casing.cavity import CasingLayout, CasingPart
from gearcad.layout.casing.feet import Feet
from gearcad.layout.casing.roof import Hatch
from gearcad.layout.casing.section import Pair
from gearcad.layout.screws import (
    add_screws,
    along,
    dowel_diameter,
    dowel_part,
    is_stainless,
    least_engagement,
    screw_grade,
    screw_length,
    screw_part,
)
from gearcad.model.casing import CasingRules, Clash, ShaftAssemblies
from gearcad.model.parts import Assembly, Joint, Screw
from gearcad.shapes.solids import Placement, Point


@dataclass(frozen=True)
class Flange:
    """Sizes of a seam's flange. Its screws stand in round lugs, and are tapped into one piece."""

    land: float  # how far the sealing face stands out from the wall
    thickness: float  # of each piece's flange
    lug: float  # thickness under a screw's head
    tapped: float  # thickness of the lug that holds the thread
    length: float  # of the screws


@dataclass(frozen=True)
class Shell:
    """A casing's pieces, finished but not yet in the kit."""

    casing: CasingLayout
    pieces: tuple[CasingPart, ...]  # the one with the feet first
    seam: float
    feet: Feet
    hatch: Hatch | None
    oil_x: float  # an X at which the sump is open
    holder: Callable[[Boss, Pair], CasingPart]  # the piece that holds a cover's screw
    close: Callable[
        [Assembly, ShaftAssemblies], None
    ]  # adds the pieces, and the steps that shut the shafts in
    clashes: tuple[Clash, ...] = ()


def flange_sizes(rules: CasingRules, between: float = 0.0) -> Flange:
    """`between` is the thickness of the gaskets and plate that the screws also pass."""
    bolt = rules.seam_bolt
    thickness = float(math.ceil(max(1.25 * rules.wall, 0.8 * bolt.diameter)))
    lug = thickness + max(2.0, round(0.25 * bolt.diameter))
    length = screw_length(lug + between + least_engagement(bolt, rules.material))
    tapped = max(lug, math.ceil(length - lug - between + 1))
    land = float(math.ceil(max(0.8 * rules.wall, 0.6 * bolt.diameter)))
    return Flange(land, thickness, lug, tapped, length)


def add_dowels(
    assembly: Assembly, rules: CasingRules, starts: Sequence[Point], direction: Point, length: float
) -> None:
    """Presses two dowels in along `direction`; each runs that way from its start."""
    part = dowel_part(dowel_diameter(rules.seam_bolt), length, is_stainless(rules.material))
    dowels = [assembly.add(part, Placement(start, direction)) for start in starts]
    assembly.step("Press in the two dowels", dowels, direction)


def add_seam_screws(
    assembly: Assembly,
    rules: CasingRules,
    groups: Sequence[tuple[float, float, Sequence[Point]]],
    direction: Point,
    into: CasingPart,
) -> None:
    """Each group is a screw length, its heads' height over the seam, and points on the seam."""
    bolt, stainless = rules.seam_bolt, is_stainless(rules.material)
    screws: list[Screw] = []
    for length, height, points in groups:
        part = screw_part(bolt, length, "socket", stainless)
        seats = [along(point, direction, -height) for point in points]
        screws += add_screws(assembly, part, seats, direction, into.instance)
    text = "Tighten the casing's screws, crosswise from the bearings outwards"
    assembly.step(text, (screw.instance for screw in screws), direction)
    engagement = least_engagement(bolt, rules.material)
    grade = screw_grade(stainless)
    assembly.joints.append(Joint("seam", "seam", bolt, "socket", grade, tuple(screws), engagement))
