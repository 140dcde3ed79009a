"""A small z-buffer renderer in numpy: shaded solids with drawn edges, with no screen or GPU."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from PIL import Image

from gearcad.cad.facets import Facets, Floats, Indices, joined
from gearcad.model.parts import Colour
from gearcad.shapes.solids import Point

_OVERSAMPLING = 1.5
_MARGIN = 0.03
_CREASE = np.cos(np.radians(28))
_BATCH = 2_000_000  # pixels at a time, which bounds the memory
_DEPTH_STEPS = 2**30


@dataclass(frozen=True)
class Camera:
    """Parallel projection."""

    eye: Point  # the direction from the scene to the viewer
    up: Point = (0.0, 0.0, 1.0)

    def axes(self) -> Floats:
        """Rows: right, down and towards the viewer."""
        right = np.cross(self.up, self.eye)
        rows = np.array([right, np.cross(right, self.eye), self.eye], dtype=float)
        return np.asarray(rows / np.linalg.norm(rows, axis=1)[:, None])


def render(
    solids: Sequence[tuple[Facets, Colour]],
    camera: Camera,
    size: tuple[int, int],
    cut: tuple[Point, float] | None = None,
) -> Image.Image:
    """A picture on white, cropped to fit within `size`. Faces on the plane `cut` are hatched."""
    scene = joined([mesh for mesh, _ in solids])
    owner = np.repeat(np.arange(len(solids)), [len(mesh.triangles) for mesh, _ in solids])
    points = scene.vertices @ camera.axes().T
    points -= points.min(axis=0)
    extent = points.max(axis=0)[:2]
    border = _MARGIN * extent.max()
    scale = (np.array(size) * _OVERSAMPLING / (extent + 2 * border)).min()
    width, height = ((extent + 2 * border) * scale).astype(int).tolist()
    corners = ((points + border) * scale)[scene.triangles]
    normals = np.cross(corners[:, 2] - corners[:, 0], corners[:, 1] - corners[:, 0])
    front = np.flatnonzero(normals[:, 2] > 1e-9)
    corners, normals, owner = corners[front], normals[front], owner[front]
    normals /= np.linalg.norm(normals, axis=1)[:, None]
    seen, depth = rasterise(corners, normals, width, height)

    key, fill = np.array([-0.42, -0.62, 0.66]), np.array([0.8, 0.1, 0.59])
    light = 0.42 + 0.56 * (normals @ key).clip(0) + 0.2 * (normals @ fill).clip(0)
    gloss = 0.12 * (normals @ np.array([-0.23, -0.34, 0.912])).clip(0) ** 24
    palette = np.array([colour for _, colour in solids])[owner]
    shades = palette * light[:, None] + gloss[:, None]
    on_cut = np.zeros(len(front), bool)
    if cut:
        on_cut[:] = (abs(scene.vertices @ cut[0] - cut[1]) < 1e-6)[scene.triangles[front]].all(
            axis=1
        )
        shades[on_cut] = 0.25 + 0.8 * palette[on_cut]
    # Index −1, the background, is one more row at the end.
    pixels = (np.vstack([shades, [1, 1, 1]]).clip(0, 1) * 255).astype(np.uint8)[seen]
    part = np.append(owner, -1).astype(np.int32)[seen]
    if cut:
        row, column = np.ogrid[:height, :width]
        stripe = np.where(part % 2, column + row, column - row) % 12 == 0
        hatch = stripe & np.append(on_cut, False)[seen]
        pixels[hatch] = pixels[hatch] * 0.65
    edges = _edges(seen, part, depth, normals)
    pixels[edges] = np.minimum(pixels[edges] * 0.3, 60)
    final = (max(1, round(width / _OVERSAMPLING)), max(1, round(height / _OVERSAMPLING)))
    return Image.fromarray(pixels).resize(final, Image.Resampling.LANCZOS)


def ranges(starts: Indices, counts: Indices) -> tuple[Indices, Indices]:
    """Every whole number of each range, and which range it is of."""
    which = np.repeat(np.arange(len(counts)), counts)
    return np.arange(len(which)) + (starts - np.cumsum(counts) + counts)[which], which


def rasterise(corners: Floats, normals: Floats, width: int, height: int) -> tuple[Indices, Floats]:
    """The nearest triangle at each pixel (−1 for none) and its depth, by scan lines."""
    order = np.argsort(corners[:, :, 1], axis=1)
    (xa, xb, xc), (ya, yb, yc), (za, _, _) = np.take_along_axis(corners, order[..., None], 1).T
    top = np.ceil(ya).astype(np.int64)
    y, of = ranges(top, np.ceil(yc).astype(np.int64) - top)

    def slope(x0: Floats, y0: Floats, x1: Floats, y1: Floats) -> Floats:
        return ((x1 - x0) / np.maximum(y1 - y0, 1e-12))[of]

    down, past = y - ya[of], y - yb[of]
    long = xa[of] + down * slope(xa, ya, xc, yc)
    short = xb[of] + past * np.where(past < 0, slope(xa, ya, xb, yb), slope(xb, yb, xc, yc))
    left = np.ceil(np.minimum(long, short)).astype(np.int64)
    count = np.ceil(np.maximum(long, short)).astype(np.int64) - left
    filled = count > 0
    y, of, down, left, count = y[filled], of[filled], down[filled], left[filled], count[filled]

    # Depth and triangle share one integer, so that a single maximum finds both.
    unit = _DEPTH_STEPS / (corners[..., 2].max() + 1)
    by_x, by_y = -normals[of, 0] / normals[of, 2], -normals[of, 1] / normals[of, 2]
    first = (za[of] + by_x * (left - xa[of]) + by_y * down).clip(0) * unit
    step = np.where(count > 1, by_x * unit, 0).astype(np.int64) << 32
    start, pixel = (first.astype(np.int64) << 32) + of, y * width + left
    buffer = np.full(width * height, -1, np.int64)
    for batch in np.array_split(np.arange(len(count)), count.sum() // _BATCH + 1):
        along, span = ranges(np.zeros(len(batch), np.int64), count[batch])
        np.maximum.at(
            buffer, pixel[batch][span] + along, start[batch][span] + step[batch][span] * along
        )
    image = buffer.reshape(height, width)
    return np.where(image < 0, -1, image & 0xFFFFFFFF), (image >> 32) / unit


def _edges(
    seen: Indices, part: NDArray[np.int32], depth: Floats, normals: Floats
) -> NDArray[np.bool_]:
    """Pixels beside another part, a crease, or a step that the faces' slopes do not explain."""
    edges = np.zeros(seen.size, bool)
    triangle, owner, z = seen.ravel(), part.ravel(), depth.ravel()
    for axis, stride in ((0, 1), (1, seen.shape[1])):
        here = np.flatnonzero(triangle[:-stride] != triangle[stride:])
        there = here + stride
        a, b = normals[triangle[here]], normals[triangle[there]]
        explained = np.maximum(abs(a[:, axis] / a[:, 2]), abs(b[:, axis] / b[:, 2])) + 1
        crease = (a * b).sum(axis=1) < _CREASE
        edges[
            here[(owner[here] != owner[there]) | crease | (abs(z[here] - z[there]) > explained)]
        ] = True
    return edges.reshape(seen.shape)
