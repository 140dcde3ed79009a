"""Hole tables, and the tags that tie them to the views."""

import cmath
import itertools
import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from gearcad.cad.facets import Floats
from gearcad.drawings.features.fits import Finish, Mates
from gearcad.drawings.features.projection import seen_at
from gearcad.drawings.features.surfaces import Round
from gearcad.drawings.paper.figure import Area, Figure, Lines, Text, centre_cross
from gearcad.drawings.paper.lettering import number
from gearcad.drawings.paper.tables import table
from gearcad.export.raster import Camera
from gearcad.model.parts import Part

HOLE_NOTE = (
    "The hole table gives the middle of each mouth, and the way in. Positions ±0.2. "
    "Threads are 6H; tap blind holes to the bottom."
)
_LETTERS = "ABCDEFGHJKLMNPRSTUVW"


@dataclass(frozen=True, eq=False)
class Hole:
    tag: str
    face: Round  # from its mouth inwards
    finish: Finish

    @property
    def side(self) -> str:
        """The square-on view that looks into it."""
        return _side(self.face)


def _side(face: Round) -> str:
    axis = int(np.argmax(abs(face.direction)))
    return "+-"[bool(face.direction[axis] > 0)] + "XYZ"[axis]


def _from_mouth(face: Round, middle: Floats | None) -> Round:
    if face.closed[0] != face.closed[1]:
        return face.reversed() if face.closed[0] else face
    if middle is None and face.clear[0] != face.clear[1]:
        return face if face.clear[0] else face.reversed()
    axis = int(np.argmax(abs(face.direction)))
    inwards = -face.direction[axis]
    # Holes are drilled from outside, except that all upright ones are taken from above.
    if middle is not None and abs(face.direction[2]) < 0.9999:
        inwards = float((middle - (face.start + face.end) / 2) @ face.direction) or inwards
    return face if inwards > 0 else face.reversed()


def holes_of(
    part: Part, faces: Iterable[Round], mates: Mates, middle: Floats | None = None
) -> list[Hole]:
    """Like holes share a letter. Without the `middle` of a hollow part, X holes start at +X."""
    groups: dict[tuple[float, str], list[tuple[Round, Finish]]] = {}
    for face in faces:
        finish = mates.finish(part, face)
        key = (-round(face.diameter, 3), finish.size(face.diameter))
        groups.setdefault(key, []).append((_from_mouth(face, middle), finish))
    letters = ("".join(each) for n in (1, 2, 3) for each in itertools.product(_LETTERS, repeat=n))
    holes = []
    for letter, (_, like) in zip(letters, sorted(groups.items()), strict=False):
        like.sort(key=lambda each: (_side(each[0]), *each[0].start.round(2).tolist()))
        holes += [Hole(f"{letter}{n}", *each) for n, each in enumerate(like, 1)]
    return holes


def _way_in(hole: Hole) -> str:
    x, y, z = direction = hole.face.direction
    if abs(direction).max() > 1 - 1e-7:
        return f"from {hole.side}"
    if abs(x) < 1e-7:
        return f"from {number(math.degrees(math.atan2(-z, -y)) % 360, 1)}° (+Y to +Z)"
    return f"along ({', '.join(number(value, 3) for value in direction)})"


def hole_table(holes: Sequence[Hole], origin: Floats, tallest: float = 200.0) -> list[Figure]:
    rows = []
    for hole in holes:
        face, places = hole.face, 3 if hole.finish.fit else 2
        depth = number(face.length)
        rows.append(
            (
                hole.tag,
                hole.finish.size(face.diameter),
                *(number(value, places) for value in face.start - origin),
                _way_in(hole),
                depth if any(face.closed) else f"through ({depth})",
                hole.finish.purpose,
            )
        )
    heading = ("Hole", "Size", "X", "Y", "Z", "Way in", "Depth", "For")
    return table("Holes", rows, heading, 55.0, tallest)


def tag_holes(figure: Figure, camera: Camera, holes: Sequence[Hole]) -> None:
    """Marks each mouth, and puts its tag in the nearest free place."""
    scale = figure.scale
    centres = [seen_at(camera, hole.face.start) * scale for hole in holes]
    radii = [hole.face.diameter / 2 * scale for hole in holes]
    reaches = [max(radius, 0.8) * (1 + 1j) for radius in radii]
    taken = [Area(c - r, c + r) for c, r in zip(centres, reaches, strict=True) if r.real < 5]
    for hole, centre, radius in zip(holes, centres, radii, strict=True):
        centre_cross(figure, centre / scale, radius / scale)
        for ring, turn in ((ring, turn) for ring in itertools.count() for turn in range(12)):
            way = cmath.rect(1, math.radians(35 + 30 * ((5 * turn) % 12)))
            # A large bore has room for its tag inside.
            gap = (radius + 4 + 2.5 * ring) if radius < 9 else radius - 5 - 2.5 * ring
            text = Text(centre + way * gap, hole.tag, height=2.0)
            if not any(text.area.meets(area, 0.6) for area in taken):
                break
        taken.append(text.area)
        figure.add(Lines.of([(centre + way * radius, text.at)], "thin"), text)
