"""The outline and the solid of a stepped shaft."""

import itertools
import math
from collections.abc import Iterable, Sequence
from dataclasses import replace

from gearcad.errors import GeometryError
from gearcad.layout.hardware import keyway_cutters, spline_gaps, tab_slot
from gearcad.layout.proportions import ring_diameter
from gearcad.model.gears import GearSeat
from gearcad.model.shafts import Groove, Keyway, OilWay, Segment, Shaft, Splined, Threaded
from gearcad.shapes.solids import Corner, Cylinder, Shape, Toothed, ToothRing, Turned, cut


def fit_corners(segments: Sequence[Segment]) -> tuple[Segment, ...]:
    """Cuts each fillet and chamfer down to what its steps can hold. The rating sees the result."""
    fillets = [min(s.fillet, 0.45 * (s.x1 - s.x0)) for s in segments]
    chamfers = [0.0 if s.role == "teeth" else min(s.chamfer, 0.3 * (s.x1 - s.x0)) for s in segments]
    for pair in itertools.pairwise(range(len(segments))):
        small, large = sorted(pair, key=lambda index: segments[index].diameter)
        step = (segments[large].diameter - segments[small].diameter) / 2
        if step > 1e-9:
            chamfers[large] = min(chamfers[large], _tenths(0.15 * step))
            fillets[small] = min(fillets[small], _tenths(step - chamfers[large] - 0.1))
    return tuple(
        replace(s, fillet=_tenths(fillet), chamfer=_tenths(chamfer))
        for s, fillet, chamfer in zip(segments, fillets, chamfers, strict=True)
    )


def _tenths(size: float) -> float:
    return max(0.0, math.floor(10 * size + 1e-6) / 10)


def shaft_outline(shaft: Shaft) -> tuple[Corner, ...]:
    """(x, radius) corners of the turned shaft, with its grooves."""
    segments = shaft.segments
    grooves = sorted((f for f in shaft.features if isinstance(f, Groove)), key=lambda f: f.x0)
    corners: list[Corner] = [(segments[0].x0, 0.0)]
    for index, this in enumerate(segments):
        before = segments[index - 1].diameter if index else 0.0
        after = segments[index + 1].diameter if index + 1 < len(segments) else 0.0
        corners += _edge(this, this.x0, before, 1)
        for groove in grooves:
            if this.x0 <= (groove.x0 + groove.x1) / 2 < this.x1:
                corners += _groove(shaft, this, groove)
        corners += reversed(_edge(this, this.x1, after, -1))
    return (*corners, (segments[-1].x1, 0.0))


def _edge(segment: Segment, x: float, neighbour: float, inwards: int) -> list[Corner]:
    radius, chamfer = segment.diameter / 2, segment.chamfer
    if abs(neighbour - segment.diameter) < 1e-9:
        return []
    if neighbour > segment.diameter:
        return [(x, radius, segment.fillet) if segment.fillet else (x, radius)]
    return [(x, radius - chamfer), (x + inwards * chamfer, radius)] if chamfer else [(x, radius)]


def _groove(shaft: Shaft, segment: Segment, groove: Groove) -> list[Corner]:
    top, bottom = segment.diameter / 2, groove.diameter / 2
    if groove.ring or groove.radius < 0.3 * (groove.x1 - groove.x0):
        return [(groove.x0, top), (groove.x0, bottom), (groove.x1, bottom), (groove.x1, top)]
    margin = max(segment.fillet, segment.chamfer) + 0.1
    if bottom >= top or groove.x0 < segment.x0 + margin or groove.x1 > segment.x1 - margin:
        raise GeometryError(
            f"{shaft.name}: the groove of {groove.diameter:g} mm does not lie within one step; "
            f"the step there is {segment.diameter:g} mm across and runs from "
            f"{segment.x0 - shaft.bearings[0].x:.1f} to {segment.x1 - shaft.bearings[0].x:.1f} mm"
        )
    middle, radius, depth = (groove.x0 + groove.x1) / 2, groove.radius, top - bottom
    if depth > 1.01 * radius:
        floor = ((x, bottom, 0.99 * radius) for x in (groove.x0, groove.x1))
        return [(groove.x0, top), *floor, (groove.x1, top)]
    # A shallow groove is one arc, drawn as the rounded tip of a vee just outside it.
    slope = 0.98 * math.acos(1 - min(depth / radius, 0.8))
    tip = bottom + radius - radius / math.cos(slope)
    half = (top - tip) / math.tan(slope)
    return [(middle - half, top), (middle, tip, radius), (middle + half, top)]


def shaft_shape(shaft: Shaft, pinions: Iterable[GearSeat] = ()) -> Shape:
    """About X, at the gearbox's own X positions."""
    cutters: list[Shape] = []
    for feature in shaft.features:
        if isinstance(feature, Keyway):
            cutters += keyway_cutters(feature)
        elif isinstance(feature, Splined):
            cutters.append(spline_gaps(feature.spline, *_run_off(shaft, feature.x0, feature.x1)))
        elif isinstance(feature, Threaded):
            cutters.append(_tab_slot(shaft, feature))
        elif isinstance(feature, OilWay):
            cutters += _oil_way(shaft, feature)
    body = cut(Turned(shaft_outline(shaft)), *cutters)
    rings = tuple(
        ToothRing(
            seat.gear, seat.x - seat.gear.face_width / 2, ring_diameter(seat.gear), seat.phase
        )
        for seat in pinions
    )
    return Toothed(body, rings) if rings else body


def _run_off(shaft: Shaft, x0: float, x1: float) -> tuple[float, float]:
    """Takes a cutter past each end at which the shaft steps down or stops."""
    diameter = shaft.segment_at((x0 + x1) / 2).diameter

    def beyond(x: float, way: int) -> float:
        probe = x + way * 1e-3
        if not shaft.segments[0].x0 < probe < shaft.segments[-1].x1:
            return x + way
        next_to = shaft.segment_at(probe)
        return x + way * (next_to.fillet + 0.2) if next_to.diameter < diameter else x

    return beyond(x0, -1), beyond(x1, 1)


def _tab_slot(shaft: Shaft, thread: Threaded) -> Shape:
    """The slot runs on through any thinner step over which the washer's tab has to pass."""
    nut, (x0, x1) = thread.nut, _run_off(shaft, thread.x0, thread.x1)
    floor = 2 * nut.bore_to_tab - nut.diameter - 0.7
    index = shaft.segments.index(shaft.segment_at((thread.x0 + thread.x1) / 2))
    for steps in (shaft.segments[index + 1 :], shaft.segments[:index][::-1]):
        thinner = itertools.takewhile(
            lambda s: s.role == "body" and s.diameter < nut.diameter, steps
        )
        for step in (step for step in thinner if step.diameter > floor):
            start, end = _run_off(shaft, step.x0, step.x1)
            x0, x1 = min(x0, start), max(x1, end)
    return tab_slot(thread.nut, x0, x1)


def _oil_way(shaft: Shaft, way: OilWay) -> list[Shape]:
    inwards, radius = math.copysign(1, way.x - way.mouth), way.diameter / 2
    top = shaft.segment_at(way.x).diameter / 2 + 1
    along = Cylinder((way.mouth - inwards, 0, 0), (way.x + inwards * way.diameter, 0, 0), radius)
    return [along, Cylinder((way.x, 0, 0), (way.x, 0, top), way.cross_diameter / 2)]
