"""What each process asks of a casing's layout, and the solids that it makes of a piece."""

from abc import ABC, abstractmethod
from collections.abc import Mapping

from gearcad.layout.casing.making.cast.casting import as_cast, cast_piece
from gearcad.layout.casing.making.machined.cavity import plan_corners, section_corner
from gearcad.layout.casing.making.machined.milled import milled_piece
from gearcad.layout.casing.making.welded import sizes as plate
from gearcad.layout.casing.making.welded.finished import welded_piece
from gearcad.layout.casing.making.welded.stock import as_welded
from gearcad.layout.proportions import Proportion
from gearcad.model.casing import CasingRules
from gearcad.model.making.members import Piece
from gearcad.shapes.solids import Circle, Shape
from gearcad.spec.tables.casing import Process

FLOOR_CORNER = Proportion(1.5, least=6.0)  # × the wall: a radius that casts well and holds no dirt


class Making(ABC):
    """The layout asks this, and names no process."""

    moulded = False  # it has draft and fillets, so each screw's seat is spot-faced
    of_plate = False  # its flanges and feet are plates, set on the walls
    of_block = False  # its outside is solid, as far as its flange and the bosses' faces
    has_blank = True  # a solid of its own, before it is machined

    def stocked(self, least: float) -> float:
        """The thinnest that can be had."""
        return least

    def nearest_stocked(self, thickness: float) -> float:
        return float(round(thickness))

    def weld_room(self, rules: CasingRules) -> float:
        """By which a screw's head or a washer stands further from a wall, to clear its weld."""
        return 0.0

    def floor_corner(self, rules: CasingRules) -> float:
        """The radius between the floor and the flanks."""
        return FLOOR_CORNER.of(rules.wall)

    def eased(self, rules: CasingRules, circles: list[Circle]) -> list[Circle]:
        """The cavity's contents, with no corner that is too tight to make."""
        return circles

    def plan_corners(self, rules: CasingRules) -> float:
        """The area in mm² that upright corners take from the cavity."""
        return 0.0

    @abstractmethod
    def finished(self, rules: CasingRules, piece: Piece) -> tuple[Shape, str]:
        """The solid, and the blank in the words of the bill of materials."""

    def blank(self, rules: CasingRules, piece: Piece) -> Shape:
        raise NotImplementedError(f"a {rules.process} casing has no blank")


class _Cast(Making):
    moulded = True

    def finished(self, rules: CasingRules, piece: Piece) -> tuple[Shape, str]:
        return cast_piece(rules, piece)

    def blank(self, rules: CasingRules, piece: Piece) -> Shape:
        return as_cast(rules, piece).shape


class _Welded(Making):
    of_plate = True

    def stocked(self, least: float) -> float:
        return plate.plate_for(least)

    def nearest_stocked(self, thickness: float) -> float:
        return plate.nearest_plate(thickness)

    def weld_room(self, rules: CasingRules) -> float:
        return plate.weld_leg(rules.wall)

    def floor_corner(self, rules: CasingRules) -> float:
        return max(super().floor_corner(rules), plate.bend_radius(rules))

    def eased(self, rules: CasingRules, circles: list[Circle]) -> list[Circle]:
        return plate.bendable(rules, circles)

    def finished(self, rules: CasingRules, piece: Piece) -> tuple[Shape, str]:
        return welded_piece(rules, piece)

    def blank(self, rules: CasingRules, piece: Piece) -> Shape:
        return as_welded(rules, piece)


class _Machined(Making):
    of_block, has_blank = True, False

    def floor_corner(self, rules: CasingRules) -> float:
        return section_corner(rules)

    def plan_corners(self, rules: CasingRules) -> float:
        return plan_corners(rules)

    def finished(self, rules: CasingRules, piece: Piece) -> tuple[Shape, str]:
        return milled_piece(rules, piece)


MAKING: Mapping[Process, Making] = {"cast": _Cast(), "welded": _Welded(), "machined": _Machined()}


def making(rules: CasingRules) -> Making:
    return MAKING[rules.process]


def weld_room(rules: CasingRules) -> float:
    return making(rules).weld_room(rules)
