"""The solids of a bearing cover. X runs outwards from the boss's face."""

from functools import lru_cache
from typing import NamedTuple

from gearcad.catalog.standard_parts import Seal
from gearcad.layout.casing.bores.cover_sizes import (
    SEAL_LEAD_IN,
    SEAL_SHOULDER,
    CoverSize,
    blind_floor,
    groove,
    groove_setback,
)
from gearcad.layout.casing.bores.housings import LEAST_HUB
from gearcad.layout.casing.geometry import Span
from gearcad.layout.lubrication.seals import GASKET_RECESS
from gearcad.layout.proportions import Proportion, round_down
from gearcad.shapes.solids import (
    OVERLAP,
    Corner,
    Cut,
    Cylinder,
    Hull,
    Shape,
    Turned,
    Union,
    polar,
    tube,
)

LEAD_IN = (0.6, 0.3)  # mm: length and depth of the chamfer that leads a spigot into its bore
HUB_FILLET = 1.5  # mm: the most by which the hub's edge is rounded
# Where the pocket ends this many mm inside the flange, the hub need hold only the seal.
POCKET_ROOF = 2.0
SEAL_WALL = Proportion(0.04, least=2.5)  # × the seal's diameter: metal that holds its press fit
SHOULDER_HEIGHT = Proportion(0.02, least=2.0)  # × the seal's radius: enough to press it home on
SHOULDER_STEP = 0.5  # mm that the shoulder at least stands in from the pocket, to leave no sliver


class CoverForm(NamedTuple):
    """All that fixes a cover's solid."""

    size: CoverSize
    outside: float  # the bore's diameter
    angles: tuple[int, ...]  # of the screws
    tip: float  # X of the spigot's end
    free: float  # X up to which the pocket must clear the shaft and its nut
    seal: Seal | None
    seal_start: float  # X

    @property
    def head_face(self) -> float:
        """X of the flange's outer face, under the screws' heads."""
        return self.size.flange


def spigot_outside(outside: float, tip: float, cord: float) -> list[Corner]:
    """From its tip, over the groove of its O-ring if it has one."""
    radius = outside / 2
    outline: list[Corner] = [(tip, radius - LEAD_IN[1]), (tip + LEAD_IN[0], radius)]
    if cord:
        bottom, width = groove(outside, cord)
        x0, x1 = -groove_setback(cord) - width, -groove_setback(cord)
        outline += [(x0, radius), (x0, bottom / 2), (x1, bottom / 2), (x1, radius)]
    return outline


def recess_cutter(outside: float, radius: float) -> Shape:
    """For a gasket, in the flange round a spigot of this diameter."""
    return tube(-OVERLAP, GASKET_RECESS, 2 * radius, outside)


@lru_cache(maxsize=256)
def cover_shape(form: CoverForm) -> Cut:
    floor, end = _floor_and_end(form)
    flange, holes = _flange(form.size, form.angles, 0.0, form.head_face)
    if form.size.recess:
        holes.append(recess_cutter(form.outside, form.size.recess))
    return Cut(Union((flange, _body(form, floor, end))), (_hollow(form, floor, end), *holes))


def _flange(
    size: CoverSize, angles: tuple[int, ...], x0: float, x1: float
) -> tuple[Hull, list[Shape]]:
    """The cover's outline and its screw holes."""
    centres = [polar(size.circle, angle) for angle in angles]
    radius = size.screw.clearance_hole / 2
    plate = Hull(((0.0, 0.0, size.rim), *((y, z, size.ear) for y, z in centres)), x0, x1)
    start, end = x0 - OVERLAP, x1 + OVERLAP
    return plate, [Cylinder((start, y, z), (end, y, z), radius) for y, z in centres]


def _floor_and_end(form: CoverForm) -> Span:
    """X of the pocket's floor, and of the outside of the cap or the seal's mouth."""
    if form.seal:
        return form.seal_start - SEAL_SHOULDER, form.seal_start + form.seal.width + SEAL_LEAD_IN[0]
    cap = form.size.cap
    floor, least = form.head_face - cap, blind_floor(form.free, form.outside)
    if least > floor:
        floor = max(least, form.head_face + LEAST_HUB - cap)
    return floor, floor + cap


def _body(form: CoverForm, floor: float, end: float) -> Turned:
    """The spigot with its groove, and the hub. They meet within the flange."""
    size, radius, face = form.size, form.outside / 2, form.head_face
    middle = face - size.flange / 2
    outline: list[Corner] = [(form.tip, 0), *spigot_outside(form.outside, form.tip, size.cord)]
    outline.append((middle, radius))
    if end <= face + 1e-6:
        return Turned((*outline, (middle, 0)))
    hub = size.hub
    if form.seal and floor < face - POCKET_ROOF:
        hub = min(hub, form.seal.outside / 2 + SEAL_WALL.of(form.seal.outside))
    if abs(hub - radius) > 1e-9:
        outline.append((middle, hub))
    fillet = round_down(min(HUB_FILLET, (end - face) / 2), 0.1)
    return Turned((*outline, (end, hub, fillet), (end, 0)))


def _hollow(form: CoverForm, floor: float, end: float) -> Turned:
    """The pocket inside the spigot, and the seal's shoulder and bore."""
    size, free, start = form.size, form.free, form.tip - OVERLAP
    outline: list[Corner] = [(start, 0), (start, size.pocket)]
    if size.neck >= size.pocket:
        outline.append((floor, size.neck))
    else:
        outline.append((free, size.pocket))
        if floor > free + 1e-6:
            outline += [(free, size.neck), (floor, size.neck)]
    if form.seal is None:
        return Turned((*outline, (floor, 0)))
    bore, mouth = form.seal.outside / 2, max(end, form.head_face) + OVERLAP
    shoulder = min(bore - SHOULDER_HEIGHT.of(bore), size.neck - SHOULDER_STEP)
    outline += [(floor, shoulder), (form.seal_start, shoulder), (form.seal_start, bore)]
    face, (length, depth) = mouth - OVERLAP, SEAL_LEAD_IN
    outline += [(face - length, bore), (mouth, bore + depth * (1 + OVERLAP / length))]
    return Turned((*outline, (mouth, 0)))
