"""A welded piece after machining. It is laid out hundreds of times, so nothing here is costly."""

import math
from collections.abc import Iterator
from dataclasses import replace

from gearcad.layout.casing.geometry import up_to_half
from gearcad.layout.casing.making.plain import plain_piece
from gearcad.layout.casing.making.welded.sizes import allowance_for, weld_leg
from gearcad.model.casing import CasingRules
from gearcad.model.making.members import (
    BearingBoss,
    Block,
    Member,
    Piece,
    RibPlate,
    Sheet,
    Stub,
    Walls,
)
from gearcad.shapes.outline import hull_outlines
from gearcad.shapes.solids import Circle, Hull, Shape

BOSS_GAP = 2.0  # weld legs round a turned boss, for its own weld and its neighbour's
SPOT_DEPTH = 0.5  # mm that the cut edge of a pad stands over the spot faces of its screws
LEAST_EARS = 3  # at one reach, which show that a boss is as well made round


def welded_piece(rules: CasingRules, piece: Piece) -> tuple[Shape, str]:
    """The solid, and the blank in the words of the bill of materials."""
    blank = f"Weldment to its cut list, at least {allowance_of(piece):g} mm on machined faces"
    return plain_piece(fabricated(rules, piece)), blank


def allowance_of(piece: Piece) -> float:
    sheets = (each for each in piece.members if isinstance(each, Sheet))
    return allowance_for((piece.walls or next(sheets)).circles)


def fabricated(rules: CasingRules, piece: Piece) -> Piece:
    """With each member in a form that is cut from plate or turned."""
    return replace(piece, members=tuple(_members(piece, weld_leg(rules.wall))))


def is_turned(boss: BearingBoss) -> bool:
    return len(boss.outline) == 1


def is_along_x(stub: Stub) -> bool:
    return stub.start[1:] == stub.end[1:]


def boss_of(pad: Block, piece: Piece) -> BearingBoss:
    """One of those on the pad's wall and seam."""
    bosses = (each for each in piece.members if isinstance(each, BearingBoss))
    z = sum(pad.z) / 2
    return min(bosses, key=lambda boss: abs(boss.wall_x - pad.x[0]) + abs(boss.axis[1] - z))


def _members(piece: Piece, leg: float) -> Iterator[Member]:
    walls = piece.walls
    for member in piece.members:
        if isinstance(member, BearingBoss) and walls and _can_turn(member, piece, walls, leg):
            yield replace(member, outline=((*member.axis, up_to_half(_reach(member))),))
        elif isinstance(member, Block) and member.role == "pad":
            # A pad is cut in one with its bosses, from the same thick plate.
            assert walls
            boss, seam = boss_of(member, piece), walls.seam_near(sum(member.z) / 2)
            top = member.z[1] + (SPOT_DEPTH if seam.side > 0 else 0.0)
            yield replace(member, x=(boss.wall_x, boss.face), z=(member.z[0], top), corner=0.0)
        elif isinstance(member, RibPlate):
            # Its toe is high enough for the weld to run round, and does not burn away.
            nose = min(leg, member.crest[0][1])
            yield replace(member, crest=tuple((run, max(h, nose)) for run, h in member.crest))
        else:
            yield member


def _reaches(boss: BearingBoss) -> list[float]:
    return [math.dist(boss.axis, (y, z)) + radius for y, z, radius in boss.outline]


def _reach(boss: BearingBoss) -> float:
    return max(_reaches(boss))


def _can_turn(boss: BearingBoss, piece: Piece, walls: Walls, leg: float) -> bool:
    """Whether a round boss would lie on its wall, clear of its neighbours and the ports."""
    reach = _reach(boss)
    ears = sum(each > reach - 1e-3 for each in _reaches(boss))
    if walls.seams or not (ears >= LEAST_EARS or (*boss.axis, reach) in boss.outline):
        return False
    for other in piece.members:
        if isinstance(other, BearingBoss) and other is not boss:
            gap = math.dist(boss.axis, other.axis) - _reach(other) - BOSS_GAP * leg
        elif isinstance(other, Stub) and other.role == "port" and is_along_x(other):
            gap = math.dist(boss.axis, other.end[1:]) - other.radius
        else:
            continue
        if gap < up_to_half(reach):
            return False
    return _holds(walls.circles, (*boss.axis, up_to_half(reach) - walls.thickness))


def _holds(circles: tuple[Circle, ...], circle: Circle) -> bool:
    """Whether the hull of the circles is the same with one more."""
    outline = hull_outlines(Hull((*circles, circle), 0.0, 1.0))[0]
    return all((arc.centre.real, arc.centre.imag, arc.radius) in circles for arc in outline)
