"""Ribs on the outside of the end walls, which keep the bearings square under load."""

from collections.abc import Iterator, Sequence

from gearcad.layout.casing.bores.bosses import Boss
from gearcad.layout.casing.geometry import YZ
from gearcad.layout.casing.layout import CasingLayout
from gearcad.layout.casing.proportions import ROOT_INSET
from gearcad.layout.proportions import Proportion
from gearcad.shapes.solids import Corner, Placed, Placement, Prism, Shape, polar

THICKNESS = Proportion(0.8, least=3.0)  # × the wall: thinner, so no hot spot forms where they meet
SHORTEST = 3.0  # walls from the boss to a rib's end; any less, and the rim wall does its work
STEEPEST = 0.8  # a rib's height over its length, as more would add little stiffness
FACE_SETBACK = 2.0  # mm under the boss's face, so that the facing cutter misses the rib
SHOULDER = 1.0  # mm past the boss at which the slope starts, so that their edges do not meet
TOE = 1.0  # mm high at its far end, where it would otherwise run out to a feather edge


def rib_thickness(wall: float) -> float:
    return round(THICKNESS.of(wall))


def tapered_rib(
    casing: CasingLayout, boss: Boss, origin: YZ, angle: float, end: float
) -> Iterator[Shape]:
    """A rib that falls from the boss to the wall at `end`, if there is room for one."""
    side, wall = boss.bore.side, casing.rules.wall
    edge = boss.extent(polar(1, angle)) + SHOULDER
    under_face = side * (boss.face - casing.wall_x(side)) - wall - FACE_SETBACK
    height = min(under_face, STEEPEST * (end - edge))
    if end - edge >= SHORTEST * wall and height >= wall:
        crest, toe = wall + height, wall + TOE
        profile = ((ROOT_INSET, 0.0), (crest, 0.0), (crest, edge), (toe, end), (ROOT_INSET, end))
        yield rib(casing, side, origin, angle, profile)


def rib(
    casing: CasingLayout, side: int, origin: YZ, angle: float, profile: Sequence[Corner]
) -> Shape:
    """`profile` gives heights over the wall's inner face, and distances from `origin`."""
    # Turned onto Y, a prism's first coordinate runs along −X and its second along Z.
    outline = tuple((-(casing.wall_x(side) + side * height), run) for height, run in profile)
    half = rib_thickness(casing.rules.wall) / 2
    plate = Placed(Prism(outline, -half, half), Placement(axis=(0.0, 1.0, 0.0)))
    return Placed(plate, Placement((0.0, *origin), spin=angle - 90))
