"""The contours of a spur gear, for laser or wire cutting."""

import cmath
import math

import numpy as np

from gearcad.drawings.features.surfaces import primitives, rounds_of
from gearcad.drawings.paper.figure import Circle, Points
from gearcad.mechanics.gears.tooth_form import gear_outline
from gearcad.shapes.solids import Box, Shape, ToothRing
from gearcad.shapes.teeth import tooth_form_of

TOLERANCE = 0.002  # mm, between a chord and the true curve


def gear_contours(shape: Shape, ring: ToothRing, solid: bool) -> tuple[list[Points], list[Circle]]:
    """Seen from +X. The teeth; and unless it is `solid`, the bore, keyways and web holes."""
    teeth = gear_outline(tooth_form_of(ring.gear), TOLERANCE) @ np.array([1, 1j])
    loops = [np.append(teeth, teeth[0]) * cmath.rect(1, math.radians(ring.phase))]
    if solid:
        return loops, []
    hollows = [face for face in rounds_of(shape) if face.hollow and abs(face.direction[0]) > 0.999]
    circles = [Circle(complex(*f.start[1:]), f.diameter / 2) for f in hollows if not f.on_axis]
    bores = [face.diameter / 2 for face in hollows if face.on_axis]
    boxes = [
        simple for simple, _, cutter in primitives(shape) if isinstance(simple, Box) and cutter
    ]
    if bores and boxes:
        loops.append(_keyed_bore(min(bores), boxes[0]))
    elif bores:
        circles.append(Circle(0j, min(bores)))
    return loops, circles


def _keyed_bore(radius: float, keyway: Box) -> Points:
    (_, floor, _), (_, roof, half) = keyway.low, keyway.high
    count, edge = 2 if floor < 0 else 1, math.asin(half / radius)
    sweep = math.tau / count - 2 * edge
    steps = math.ceil(sweep / math.sqrt(8 * TOLERANCE / radius))
    arc = radius * np.exp(1j * (edge + sweep * np.arange(steps + 1) / steps))
    sector = np.concatenate([[roof - 1j * half, roof + 1j * half], arc])
    return np.concatenate([sector, *([-sector] if count == 2 else []), sector[:1]])
