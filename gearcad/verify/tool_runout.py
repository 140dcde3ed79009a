"""Each tool that cuts a shaft has room to run out.

The design says only where a tool must cut. What stands in its way is measured on the solid.
"""

import math
from collections.abc import Iterator

import numpy as np

from gearcad.cad.facets import Facets, Floats
from gearcad.catalog.tool_room import (
    LEAST_WHEEL_RADIUS,
    THREAD_RUNOUT,
    hob_diameter,
    hob_overrun,
    shaper_overrun,
)
from gearcad.mechanics.shafts.notches import thread_root_diameter
from gearcad.model.checks import Check
from gearcad.model.gears import GearSeat
from gearcad.model.shafts import Keyway, Segment, Shaft, Splined, Threaded, is_ground
from gearcad.shapes.solids import Placed
from gearcad.verify.scene import Scene, none_of

_STEP = 0.02  # mm between the places at which a shaft is measured
_MOST_PLACES = 400
_FLUSH = 0.005  # mm; radii closer than this are one
_KEYWAY_LAND = 0.25  # mm of whole cylinder beyond each end
_LEAD_IN_ANGLES = (15.0, 30.0)
_SIDES = (-1, 1)


class Profile:
    """The radius that a solid sweeps as it turns about X.

    A mesh's corners lie on the solid, so its edges give each cylinder and cone exactly. Across a
    fillet they stand out of the metal, by up to `tolerance`.
    """

    def __init__(self, mesh: Facets, tolerance: float = 0.0) -> None:
        self.tolerance = tolerance
        x, y, z = mesh.vertices.T
        starts, ends = mesh.triangles.ravel(), np.roll(mesh.triangles, 1, axis=1).ravel()
        along = x[ends] - x[starts] > 1e-5
        starts, ends, r = starts[along], ends[along], np.hypot(y, z)
        edges = np.column_stack([x[starts], x[ends], r[starts], r[ends]])
        self.edges = np.unique(edges.round(6), axis=0)

    def beyond(self, x: float, side: int, length: float) -> tuple[Floats, Floats]:
        """Distances from `x` towards that side, and the radius at each; 0 past the shaft's end."""
        count = min(max(math.ceil(length / _STEP), 1), _MOST_PLACES)
        distances = (np.arange(count) + 0.5) * length / count
        xs = (x + side * distances)[:, None]
        x0, x1, r0, r1 = self.edges[(self.edges[:, 0] < xs.max()) & (self.edges[:, 1] > xs.min())].T
        radii = np.where((x0 <= xs) & (xs <= x1), r0 + (r1 - r0) * (xs - x0) / (x1 - x0), 0.0)
        return distances, radii.max(axis=1, initial=0.0)


def check_tool_runout(scene: Scene) -> list[Check]:
    design, faults = scene.design, []
    shaped = design.train.roots_needed if design.train else {}
    for shaft in design.shafts.values():
        body = scene.model.bodies[shaft.part]
        mesh = body.mesh
        if isinstance(body.part.shape, Placed):
            mesh = mesh.moved(np.asarray(np.linalg.inv(body.part.shape.placement.matrix()), float))
        profile = Profile(mesh, body.tolerance)
        found = list(shaft_faults(shaft, profile))
        for name, seat in design.gears.items():
            if seat.part == shaft.part:
                found += pinion_faults(seat, profile, shaped=name in shaped)
        faults += [f"{shaft.part}: {fault}" for fault in found]
    return [none_of("tool_runout", design.name, faults)]


def shaft_faults(shaft: Shaft, profile: Profile) -> Iterator[str]:
    for feature in shaft.features:
        for side in _SIDES:
            if isinstance(feature, Keyway):
                yield from _keyway(feature, side, profile)
            elif isinstance(feature, Splined):
                yield from _splines(feature, side, profile)
            elif isinstance(feature, Threaded):
                yield from _thread(shaft, feature, side, profile)
    for step in shaft.segments:
        if step.role == "seal":
            yield from _lead_in(shaft, step, profile)
        elif is_ground(step, shaft.bearings):
            for side in _SIDES:
                yield from _wheel(step, side, profile)


def _keyway(way: Keyway, side: int, profile: Profile) -> Iterator[str]:
    end, half = way.x1 if side > 0 else way.x0, (way.x1 - way.x0) / 2
    # Its length is looked at coarsely, and its end closely.
    along, past = profile.beyond(end, -side, half)[1], profile.beyond(end, side, _KEYWAY_LAND)[1]
    radii = np.append(along, past)
    if radii.max() > way.diameter / 2 + _FLUSH:
        yield f"the keyway's cutter runs into a fillet or shoulder at x = {end:g}"
    elif radii.min() < way.diameter / 2 - _FLUSH:
        yield f"the keyway runs into a chamfer or groove at x = {end:g}"


def _shaper_gets_out(
    profile: Profile, end: float, side: int, radii: tuple[float, float], stroke: float
) -> bool:
    """`radii` are those of the roots and the tips. The teeth may first taper off."""
    root, tip = radii
    needed, taper = shaper_overrun(stroke), max(2.0, 0.2 * tip)
    distances, found = profile.beyond(end, side, taper + needed)
    if found.min() > root + _FLUSH:
        return False
    # The floor is measured exactly, but the fillets that end it only by their facets.
    pitch, clear = 2 * distances[0], found <= root + _FLUSH + profile.tolerance
    first = int(clear.argmax())
    if found[:first].max(initial=0.0) > tip + _FLUSH:
        return False
    return bool((np.append(clear[first:], False).argmin() + 1) * pitch >= needed)


def _splines(cut: Splined, side: int, profile: Profile) -> Iterator[str]:
    end, radii = cut.x1 if side > 0 else cut.x0, (cut.spline.minor / 2, cut.spline.major / 2)
    if not _shaper_gets_out(profile, end, side, radii, cut.x1 - cut.x0):
        yield f"the splines' cutter runs into the shaft beyond x = {end:g}"


def _thread(shaft: Shaft, thread: Threaded, side: int, profile: Profile) -> Iterator[str]:
    """The tool drops into an undercut, or is drawn out over a length that nothing needs."""
    nut, end = thread.nut, thread.x1 if side > 0 else thread.x0
    root = float(thread_root_diameter(nut.diameter, nut.pitch)) / 2
    distances, radii = profile.beyond(end, side, THREAD_RUNOUT * nut.pitch)
    out = int(np.append(radii <= root, True).argmax())
    # On its way down into an undercut the tool spoils nothing.
    spoilt = (radii[:out] > nut.diameter / 2 - _FLUSH) | (out == len(radii))
    if radii[:out].max(initial=0.0) > nut.diameter / 2 + _FLUSH:
        yield f"the thread's tool runs into a shoulder beyond x = {end:g}"
    elif any(_is_seat(shaft, end + side * at) for at in distances[:out][spoilt]):
        yield f"the thread's tool runs into a ground seat beyond x = {end:g}"


def _is_seat(shaft: Shaft, x: float) -> bool:
    under = any(abs(x - seat.x) < seat.bearing.width / 2 for seat in shaft.bearings)
    step = shaft.segment_at(x)
    return under or (step.role != "thread" and is_ground(step, shaft.bearings))


def _wheel(step: Segment, side: int, profile: Profile) -> Iterator[str]:
    """Against a shoulder, it needs an undercut, or a fillet to which its corner can be dressed."""
    edge, radius = step.edge(side), step.diameter / 2
    if profile.beyond(edge, side, _STEP)[1].max() < radius + LEAST_WHEEL_RADIUS:
        return
    # Half way along it, the least fillet stands this high.
    least = LEAST_WHEEL_RADIUS * (1 - math.sqrt(0.75))
    height = profile.beyond(edge - side * LEAST_WHEEL_RADIUS / 2, side, 1e-3)[1].max() - radius
    undercut = profile.beyond(edge, -side, min(2.0, step.x1 - step.x0))[1].min() < radius - 0.05
    if height < least - _FLUSH and not undercut:
        yield f"the grinding wheel has no fillet or undercut at the shoulder at x = {edge:g}"


def _lead_in(shaft: Shaft, land: Segment, profile: Profile) -> Iterator[str]:
    """A seal goes on from the nearer end of the shaft."""
    side = 1 if land.x0 > shaft.bearings[0].x else -1
    distances, radii = profile.beyond(land.edge(side), -side, 2 * _STEP)
    angle = math.degrees(math.atan2(radii[-1] - radii[0], distances[-1] - distances[0]))
    if not _LEAD_IN_ANGLES[0] - 0.1 <= angle <= _LEAD_IN_ANGLES[1] + 0.1:
        yield f"the seal's land at x = {land.edge(side):g} has a lead-in of {angle:.0f}°"


def pinion_faults(seat: GearSeat, profile: Profile, shaped: bool) -> Iterator[str]:
    """`shaped` where the design has said that no hob would clear."""
    gear, root = seat.gear, seat.gear.root_diameter / 2
    radius, overrun = hob_diameter(gear.module) / 2, hob_overrun(gear.module, gear.helix_angle)
    for side in _SIDES:
        end = seat.x + side * gear.face_width / 2
        if shaped:
            clear = _shaper_gets_out(profile, end, side, (root, root), gear.face_width)
        else:
            distances, radii = profile.beyond(end, side, overrun + radius)
            past = np.maximum(distances - overrun, 0.0)
            clear = bool((radii <= root + radius - np.sqrt(radius**2 - past**2) + _FLUSH).all())
        if not clear:
            tool = "shaper's cutter" if shaped else f"Ø{2 * radius:g} hob"
            yield f"the {tool} of {gear.name} runs into the shaft beyond x = {end:g}"
