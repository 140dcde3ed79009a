"""A milled cavity is a rectangle, so that each wall is square to a face of the billet."""

import math
from collections.abc import Sequence

from gearcad.layout.casing.geometry import Span
from gearcad.model.casing import CasingRules
from gearcad.model.making.billet import EndMill
from gearcad.shapes.solids import Circle


def section_corner(rules: CasingRules) -> float:
    """The radius of the corners that run along the shafts. In a split casing they are floors."""
    return EndMill(rules.end_mill).corner if rules.style == "axial" else 0.0


def plan_corners(rules: CasingRules) -> float:
    """The area in mm² that the four upright corners of a milled split casing take from it."""
    return (4 - math.pi) * EndMill(rules.end_mill).corner ** 2 if rules.style == "split" else 0.0


def squared(rules: CasingRules, contents: Sequence[Circle]) -> tuple[tuple[Circle, ...], Span]:
    """The contents with the roof's two corners, and the Y range of the flat floor.

    The corners' radii stand clear of the contents.
    """
    tool, corner = EndMill(rules.end_mill).corner, section_corner(rules)
    reaches = [(y, max(radius, tool) if corner else radius + tool) for y, _, radius in contents]
    low = math.floor(min(y - reach for y, reach in reaches)) + corner
    high = math.ceil(max(y + reach for y, reach in reaches)) - corner
    top = math.ceil(max(z + radius for _, z, radius in contents)) - corner
    return (*contents, (low, top, corner), (high, top, corner)), (low, high)
