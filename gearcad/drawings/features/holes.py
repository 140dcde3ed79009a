"""Hole tables, and the tags that tie them to the views."""

import cmath
import itertools
import math
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from gearcad.cad.facets import Floats
from gearcad.catalog.standard_parts import Fastener, fasteners
from gearcad.catalog.threads import run_out
from gearcad.drawings.features.fits import Finish, Mates
from gearcad.drawings.features.projection import seen_at
from gearcad.drawings.features.surfaces import Round
from gearcad.drawings.paper.figure import Area, Figure, Lines, Text, centre_cross
from gearcad.drawings.paper.lettering import number
from gearcad.drawings.paper.tables import table
from gearcad.export.raster import Camera
from gearcad.model.parts import Part

_CLEARS, _LIGHTENING = "clears ", "lightening"
_SPOT_FACE = Finish(purpose="spot face")
# Ø of the zone for a hole with a fit, and for one that is reamed with its mate or takes no screw.
FITTED_POSITION, _FREE_POSITION = 0.02, 0.5
_PAST_STUD = 2.0  # mm of full thread beyond a fitting's stud
_LETTERS = "ABCDEFGHJKLNPSTUVW"  # M5 and R5 would read as sizes


@dataclass(frozen=True, eq=False)
class Hole:
    tag: str
    face: Round  # from its mouth inwards
    finish: Finish
    engaged: float = 0.0  # of its thread, by a screw

    @property
    def side(self) -> str:
        """The square-on view that looks into it."""
        return _side(self.face)

    @property
    def screw(self) -> Fastener | None:
        """The size that it holds, or lets through."""
        return fasteners().get(self.finish.thread or self.finish.purpose.removeprefix(_CLEARS))

    @property
    def depth(self) -> str:
        length = self.face.length
        if not any(self.face.closed):
            tapped = float(math.ceil(self.engaged + _PAST_STUD))
            if self.engaged and not self.screw and length > 2 * tapped:  # a port in a long boss
                return f"{number(tapped)}; tapping drill through ({number(length)})"
            return f"through ({number(length)})"
        if self.finish == _SPOT_FACE:
            return f"{number(length)} from X, Y, Z"
        if not (screw := self.screw):
            return self._port_depth() if self.finish.thread else f"{number(length)}, flat floor"
        tapped = min(max(length - run_out(screw.pitch), self.engaged), length)
        drill = number(screw.diameter - screw.pitch, 1)
        return f"{number(tapped)}; drill Ø{drill} × {number(length)}"

    def _port_depth(self) -> str:
        """A fine thread, for a union or a plug, is needed only as far as that goes in."""
        length = self.face.length
        return f"{number(min(self.engaged or length, length))}; bore {number(length)}, flat floor"

    @property
    def position(self) -> float:
        """A thread and the hole over it share the screw's clearance."""
        if screw := self.screw:
            return round((screw.clearance_hole - screw.diameter) / 2, 3)
        free = not self.finish.fit or "ream" in self.finish.purpose
        return _FREE_POSITION if free else FITTED_POSITION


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


def _is_spot_face(face: Round, hole: Round) -> bool:
    """Whether it is a floor round that hole, for a screw's head or for a drill to start on."""
    if any(hole.closed) or not (any(face.closed) and 1 < face.diameter / hole.diameter < 3.5):
        return False
    ends = itertools.product((face.start, face.end), (hole.start, hole.end))
    return any(math.dist(a, b) < 0.01 for a, b in ends)


def holes_of(
    part: Part, faces: Iterable[Round], mates: Mates, middle: Floats | None = None
) -> list[Hole]:
    """Like holes share a letter. Without the `middle` of a hollow part, X holes start at +X."""
    groups: dict[tuple[float, str], list[tuple[Round, Finish]]] = {}
    faces = list(faces)
    for face in faces:
        finish = mates.finish(part, face)
        if finish == Finish() and any(_is_spot_face(face, other) for other in faces):
            finish = _SPOT_FACE
        screw = mates.clearance_holes.get(round(face.diameter, 3))
        if finish == Finish() and screw and not any(face.closed):
            finish = Finish(purpose=_CLEARS + screw)
        if finish == Finish():
            finish = Finish(
                purpose=_LIGHTENING if part.category == "gear" else mates.purpose(part, face)
            )
        key = (-round(face.diameter, 3), finish.size(face.diameter))
        groups.setdefault(key, []).append((_from_mouth(face, middle), finish))
    letters = ("".join(each) for n in (1, 2, 3) for each in itertools.product(_LETTERS, repeat=n))
    holes = []
    for letter, (_, like) in zip(letters, sorted(groups.items()), strict=False):
        like.sort(key=lambda each: (_side(each[0]), *each[0].start.round(2).tolist()))
        for n, (face, finish) in enumerate(like, 1):
            engaged = mates.engaged(part, face) if finish.thread else 0.0
            holes.append(Hole(f"{letter}{n}", face, finish, engaged))
    return holes


def _drill_from(hole: Hole) -> str:
    x, y, z = direction = hole.face.direction
    if abs(direction).max() > 1 - 1e-7:
        return hole.side
    if abs(x) < 1e-7:
        return f"{number(math.degrees(math.atan2(-z, -y)) % 360, 1)}° (+Y to +Z)"
    return f"({', '.join(number(-value, 3) for value in direction)})"


def _is_pattern(circle: float, arms: Sequence[complex]) -> bool:
    """Evenly spaced, or at round figures: any holes that mirror each other lie on some circle."""
    whole = all(round(math.degrees(cmath.phase(arm)), 2) % 1 == 0 for arm in arms)
    return (whole and circle % 1 == 0) or (len(arms) > 2 and abs(sum(arms)) < 0.05)


def _pitch_circles(holes: Sequence[Hole], axes: Sequence[complex]) -> dict[str, str]:
    """By tag, for like holes that stand round an axis (y + iz)."""
    rings: dict[tuple[complex, float, str], list[tuple[Hole, complex]]] = {}
    for hole in holes:
        for axis in axes if hole.side[1] == "X" else ():
            arm = complex(*hole.face.start[1:]) - axis
            key = (axis, round(2 * abs(arm), 2), hole.finish.size(hole.face.diameter) + hole.side)
            rings.setdefault(key, []).append((hole, arm))
    return {
        hole.tag: f"Ø{number(circle)} at {number(round(math.degrees(cmath.phase(arm)), 2) % 360)}°"
        for (_, circle, _), ring in sorted(rings.items(), key=lambda each: -each[0][1])
        if circle and len(ring) > 1 and _is_pattern(circle, [arm for _, arm in ring])
        for hole, arm in ring
    }


def hole_note(holes: Sequence[Hole]) -> str:
    words = (
        "The hole table gives the middle of each mouth, as a theoretically exact position. Each "
        "hole's axis lies in the zone under 'True to'."
    )
    if any(hole.finish.thread for hole in holes):
        words += " Threads are 6H, and their depth is of full thread."
    if any(hole.screw and any(hole.face.closed) for hole in holes):
        # A drill's point is longer than the metal under a large hole.
        words += (
            " A drill's point goes no deeper than the depth given: finish with a flat-bottomed "
            "drill where the tap needs the room."
        )
    return words


def hole_table(
    holes: Sequence[Hole],
    origin: Floats,
    axes: Sequence[complex] = (0j,),
    framed: Collection[Hole] = (),
    tallest: float = 200.0,
    datum: Hole | None = None,
) -> list[Figure]:
    """The `framed` holes have tolerance frames of their own."""
    rows, circles = [], _pitch_circles(holes, list(dict.fromkeys(axes)))
    for hole in holes:
        face, places = hole.face, 3 if hole.finish.fit else 2
        zone = "frame" if hole in framed else f"Ø{number(hole.position)}"
        rows.append(
            (
                hole.tag,
                hole.finish.size(face.diameter),
                *(number(value, places) for value in face.start - origin),
                "datum" if hole is datum else zone,
                _drill_from(hole),
                hole.depth,
                hole.finish.purpose,
                *[circles.get(hole.tag, "")] * bool(circles),
            )
        )
    heading = ["Hole", "Size", "X", "Y", "Z", "True to", "Drill from", "Depth", "For"]
    heading += ["Pitch circle, +Y to +Z"] * bool(circles)
    return table("Holes", rows, heading, 55.0, tallest)


def tag_holes(figure: Figure, camera: Camera, holes: Sequence[Hole]) -> None:
    """Marks each mouth, and puts its tag in the nearest free place."""
    scale, outline = figure.scale, figure.area
    centres = [seen_at(camera, hole.face.start) * scale for hole in holes]
    # Seen from the side, a mouth is no circle, and the leader goes to its middle.
    end_on = [abs(seen_at(camera, hole.face.direction)) < 0.99 for hole in holes]
    radii = [h.face.diameter / 2 * scale * seen for h, seen in zip(holes, end_on, strict=True)]
    reaches = [max(radius, 0.8) * (1 + 1j) for radius in radii]
    taken = [Area(c - r, c + r) for c, r in zip(centres, reaches, strict=True) if r.real < 5]
    for hole, centre, radius in zip(holes, centres, radii, strict=True):
        centre_cross(figure, centre / scale, radius / scale)
        for ring, turn in ((ring, turn) for ring in itertools.count() for turn in range(12)):
            way = cmath.rect(1, math.radians(35 + 30 * ((5 * turn) % 12)))
            # A large bore has room for its tag inside.
            gap = (radius + 4 + 2.5 * ring) if radius < 9 else radius - 5 - 2.5 * ring
            text = Text(centre + way * gap, hole.tag, height=2.0)
            # Half of a bore on a seam is in the other piece.
            rim = Area(centre + way * radius, centre + way * radius)
            on_part = ring > 0 or outline.holds(rim)
            if on_part and not any(text.area.meets(area, 0.6) for area in taken):
                break
        taken.append(text.area)
        figure.add(Lines.of([(centre + way * radius, text.at)], "thin"), text)
