"""Plane sections of meshes, and the plain bodies by which gears are drawn."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np
from manifold3d import Manifold, Mesh64

from gearcad.cad.facets import Facets, Floats
from gearcad.cad.model import Body
from gearcad.drawings.features.projection import thinned
from gearcad.drawings.paper.figure import Lines, Points, rectangle
from gearcad.shapes.faceted import to_manifold
from gearcad.shapes.outline import rounded_outline
from gearcad.shapes.solids import Corner, Placed, Shape, Toothed
from gearcad.shapes.teeth import Toothing

Loop = list[complex]  # its last point is its first


def cut_loops(mesh: Facets, flat: Points, height: Floats) -> list[Loop]:
    """Where the mesh crosses height 0. Each vertex has a `height`, and a `flat` place."""
    above = (height > 0)[mesh.triangles]
    crossing = above.any(axis=1) & ~above.all(axis=1)
    start, above = mesh.triangles[crossing], above[crossing]
    end, next_above = start[:, [1, 2, 0]], above[:, [1, 2, 0]]
    # Each triangle has one edge that rises through the plane; its neighbour there sees it fall.
    rises, falls, count = ~above & next_above, above & ~next_above, len(height)
    low, high = start[rises], end[rises]
    share = height[low] / (height[low] - height[high])
    points = (flat[low] + share * (flat[high] - flat[low])).tolist()
    leaving = (end[falls] * count + start[falls]).tolist()
    onward = dict(
        zip((low * count + high).tolist(), zip(points, leaving, strict=True), strict=True)
    )
    loops = []
    while onward:
        key, loop = next(iter(onward)), []
        while key in onward:
            point, key = onward.pop(key)
            loop.append(point)
        loop = thinned([*loop, loop[0]], 0.01)
        loops += [loop] if len(loop) > 3 else []
    return loops


def between(loop: Loop, low: float, high: float) -> Loop:
    """The part of a loop between two levels of Y; empty if there is none."""
    for level, sign in ((low, 1), (high, -1)):
        kept = []
        for a, b in pairwise(loop):
            inside = sign * (a.imag - level) >= 0
            if inside:
                kept.append(a)
            if inside != (sign * (b.imag - level) >= 0):
                share = (level - a.imag) / (b.imag - a.imag)
                kept.append(complex(a.real + share * (b.real - a.real), level))
        loop = kept + kept[:1]
    return loop if len(loop) > 3 else []


def without_folds(loop: Loop, levels: Sequence[float]) -> Iterator[list[complex]]:
    """The loop's edges, but for those that `between` made along a level."""
    path = loop[:1]
    for a, b in pairwise(loop):
        if a.imag == b.imag and a.imag in levels:
            yield from [path] if len(path) > 1 else []
            path = []
        path.append(b)
    yield from [path] if len(path) > 1 else []


def traced(corners: tuple[Corner, ...]) -> Loop:
    """An outline with its rounded corners as short lines."""
    points = []
    for arc in rounded_outline(corners):
        count = math.ceil(abs(arc.sweep) / 0.15)
        points += [arc.at(n / count) for n in range(count + 1)] if count else [arc.centre]
    return [*points, points[0]]


def lying(shape: Shape) -> Shape:
    """A part built alone stands on Z; every part is drawn with its axis along X."""
    return shape.shape if isinstance(shape, Placed) and shape.placement.axis[2] else shape


def facets_of(solid: Manifold) -> Facets:
    mesh = solid.to_mesh64()
    return Facets(np.array(mesh.vert_properties), np.array(mesh.tri_verts, np.int64))


def plain_mesh(body: Body) -> Facets:
    """The part's mesh; for a gear, its body up to the root circle, as ISO 2203 draws it."""
    shape = lying(body.part.shape)
    if not isinstance(shape, Toothed):
        return body.mesh
    mesh = facets_of(to_manifold(shape.blank, 4.0))
    radius = np.hypot(*mesh.vertices[:, 1:].T)
    rim = radius > radius.max() - 0.02
    mesh.vertices[rim, 1:] *= shape.rings[0].gear.root_diameter / 2 / radius[rim, None]
    return mesh


def far_half(mesh: Facets, z: float) -> Facets:
    whole = Manifold(Mesh64(mesh.vertices, np.ascontiguousarray(mesh.triangles, np.uint64)))
    return facets_of(whole.trim_by_plane((0.0, 0.0, -1.0), -z))


def teeth_lines(gear: Toothing, x0: float, level: float = 0.0) -> tuple[Lines, Lines]:
    """Teeth in section about an axis at `level`: unhatched, with their pitch lines."""
    x1, over = x0 + gear.face_width, 0.8 * gear.module
    root, tip, pitch = gear.root_diameter / 2, gear.tip_diameter / 2, gear.pitch_diameter / 2
    teeth = [rectangle(complex(x0, way * root), complex(x1, way * tip)) for way in (-1, 1)]
    chains = [(complex(x0 - over, way * pitch), complex(x1 + over, way * pitch)) for way in (-1, 1)]
    return Lines.of(teeth).moved(1j * level), Lines.of(chains, "centre").moved(1j * level)
