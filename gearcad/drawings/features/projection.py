"""Outside views of meshes: creases and silhouettes, with what is hidden found by a depth buffer."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from gearcad.cad.facets import Facets, Floats, Indices, joined
from gearcad.drawings.paper.figure import Lines, Pen, Points
from gearcad.export.raster import Camera, ranges, rasterise
from gearcad.shapes.solids import Point

# Over the angle between the facets of the coarsest mesh, and under a chamfer's.
_CREASE = math.cos(math.radians(42))
_SAMPLE = 2.0  # pixels between the tests along an edge
_DEPTH_SLACK = 1.5  # pixels; the floor of a groove lies behind the pixels on both sides of it

# Square-on views by the direction of the viewer. Plans keep Y to the right.
CAMERAS = {
    "+X": Camera((1.0, 0.0, 0.0)),
    "-X": Camera((-1.0, 0.0, 0.0)),
    "+Y": Camera((0.0, 1.0, 0.0)),
    "-Y": Camera((0.0, -1.0, 0.0)),
    "+Z": Camera((0.0, 0.0, 1.0), (-1.0, 0.0, 0.0)),
    "-Z": Camera((0.0, 0.0, -1.0), (1.0, 0.0, 0.0)),
}


def paper_axes(camera: Camera) -> Points:
    """A point's product with this is its place in the view."""
    right, down, _ = camera.axes()
    return np.asarray(right - 1j * down)


def seen_at(camera: Camera, point: Point | Floats) -> complex:
    return complex(paper_axes(camera) @ np.asarray(point))


@dataclass(frozen=True, eq=False)
class View:
    """In the meshes' own millimetres."""

    lines: Lines
    owners: Indices  # the mesh at each pixel, −1 for none
    corner: complex  # of the first pixel
    pixel: float

    def mark(self, mesh: int) -> complex:
        """A point well within what is seen of a mesh."""
        mask = self.owners == mesh
        rows, columns = np.nonzero(mask)
        for reach in (1, 2, 4):
            near = [
                mask[(rows + a).clip(0, len(mask) - 1), (columns + b).clip(0, mask.shape[1] - 1)]
                for a, b in ((reach, 0), (-reach, 0), (0, reach), (0, -reach))
            ]
            inner = np.all(near, axis=0)
            if inner.any():
                rows, columns = rows[inner], columns[inner]
        best = np.argmin(np.hypot(rows - np.quantile(rows, 0.25), columns - columns.mean()))
        return self.corner + self.pixel * complex(columns[best], -rows[best])


class Scene:
    """Closed meshes, with their edges found once for all views."""

    def __init__(self, meshes: Sequence[Facets]) -> None:
        self.mesh = mesh = joined(meshes)
        self.owner = np.repeat(np.arange(len(meshes)), [len(each.triangles) for each in meshes])
        a, b, c = mesh.vertices[mesh.triangles.T]
        normals = np.cross(b - a, c - a)
        self.normals = normals / np.maximum(np.linalg.norm(normals, axis=1), 1e-30)[:, None]
        start, end = mesh.triangles.ravel(), mesh.triangles[:, [1, 2, 0]].ravel()
        keys = np.minimum(start, end) * len(mesh.vertices) + np.maximum(start, end)
        pairs = np.argsort(keys).reshape(-1, 2)
        self.edges = np.stack([start[pairs[:, 0]], end[pairs[:, 0]]], axis=1)
        self.faces = pairs // 3
        self.crease = np.einsum("ij,ij->i", *self.normals[self.faces.T]) < _CREASE

    def view(self, camera: Camera, pixels: int, pen: Pen = "outline") -> View:
        """`pixels` along the longer side set how small a hidden stretch can be."""
        axes = camera.axes()
        points = self.mesh.vertices @ axes.T
        low, extent = points.min(axis=0), np.ptp(points, axis=0)
        pixel = float(extent[:2].max()) / pixels
        points = (points - low) / pixel + 2.37  # off the grid, and clear of the border
        width, height = (extent[:2] / pixel + 6).astype(int).tolist()
        normals = self.normals @ axes.T
        front = normals[:, 2] > 1e-6
        corners = points[self.mesh.triangles[front]]
        seen, depth = rasterise(corners, normals[front], width, height)
        facing = front[self.faces]
        drawn = facing.any(axis=1) & (self.crease | ~facing.all(axis=1))
        first, second = points[self.edges[drawn].T]
        starts, ends = _visible(first, second, depth)
        corner = complex(low[0] - 2.37 * pixel, 2.37 * pixel - low[1])
        lines = _chained(starts, ends, pen)
        lines = Lines(corner + lines.points.conjugate() * pixel, lines.ends, pen)
        return View(lines, np.append(self.owner[front], -1)[seen], corner, pixel)


def _visible(a: Floats, b: Floats, depth: Floats) -> tuple[Points, Points]:
    """The stretches of the edges from `a` to `b` that nothing covers."""
    run = b - a
    counts = np.ceil(np.hypot(run[:, 0], run[:, 1]) / _SAMPLE - 1e-6).astype(np.int64)
    step, edge = ranges(np.zeros(len(a), np.int64), counts)
    x, y, z = (a[edge] + run[edge] * ((step + 0.5) / counts[edge])[:, None]).T
    row, column = y.astype(int), x.astype(int)
    farthest = np.min([depth[row + i, column + j] for i in (0, 1) for j in (0, 1)], axis=0)
    shown = z + _DEPTH_SLACK >= farthest
    first = shown & ((step == 0) | ~np.roll(shown, 1))
    last = shown & ((step == counts[edge] - 1) | ~np.roll(shown, -1))
    of = edge[first]
    start, stride = a[of, 0] + 1j * a[of, 1], (run[of, 0] + 1j * run[of, 1]) / counts[of]
    return start + stride * step[first], start + stride * (step[last] + 1)


def _chained(starts: Points, ends: Points, pen: Pen) -> Lines:
    """Joins stretches end to end, and drops repeats and specks. Lengths are in pixels."""
    both = np.concatenate([starts, ends])
    keys = (np.rint(both.real * 3).astype(np.int64) << 24) + np.rint(both.imag * 3).astype(np.int64)
    _, index, node = np.unique(keys, return_index=True, return_inverse=True)
    a, b = np.sort(node.reshape(2, -1), axis=0)
    links = np.unique((a * len(index) + b)[a != b])
    neighbours: dict[int, list[int]] = defaultdict(list)
    for first, second in zip(*(each.tolist() for each in divmod(links, len(index))), strict=True):
        neighbours[first].append(second)
        neighbours[second].append(first)
    places, paths = both[index].tolist(), []
    for start in sorted(neighbours, key=lambda at: len(neighbours[at]) % 2 == 0):
        while neighbours[start]:
            path, here = [places[start]], start
            while neighbours[here]:
                there = neighbours[here].pop()
                neighbours[there].remove(here)
                path.append(places[here := there])
            if any(abs(point - path[0]) > 1.5 * _SAMPLE for point in path):
                paths.append(thinned(path, 0.12))
    return Lines.of(paths, pen)


def thinned(path: Sequence[complex], tolerance: float) -> list[complex]:
    """Without the points that lie within about `tolerance` of a straight line."""
    kept, used = [path[0]], 0.0
    for point, following in pairwise(path[1:]):
        come, go = point - kept[-1], following - point
        turn = go * come.conjugate()
        used += abs(turn.imag) / (abs(come + go) or 1.0)
        if used > tolerance or turn.real < 0:
            kept.append(point)
            used = 0.0
    return [*kept, path[-1]]


def caption_of(camera: Camera) -> str:
    """Names a square-on view by its axes, in which hole tables are given."""
    right, down, eye = camera.axes()
    names = ("+-"[bool(v.sum() < 0)] + "XYZ"[int(np.argmax(abs(v)))] for v in (eye, right, -down))
    return "Seen from {} ({} right, {} up)".format(*names)
