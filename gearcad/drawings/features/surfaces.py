"""The cylindrical faces of a part: exact sizes from its shape, and their reach from its mesh."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from gearcad.cad.facets import Facets, Floats
from gearcad.drawings.paper.figure import Points
from gearcad.shapes import solids as shapes
from gearcad.shapes.solids import Corner, Placement, Shape

# Seven, so that some pass through a tooth of any spline; askew, so that none meets a mesh's edge.
_RAYS = np.exp(1j * (0.377 + math.tau * np.arange(7) / 7))
_IDENTITY = np.eye(4)


@dataclass(frozen=True, eq=False)
class Round:
    """A cylindrical face, from `start` to `end` on its axis."""

    start: Floats
    end: Floats
    diameter: float
    hollow: bool
    # Whether metal closes it, as a floor or a shoulder, at its start and its end.
    closed: tuple[bool, bool] = (False, False)
    # Whether a drill has a clear run up to its start and its end.
    clear: tuple[bool, bool] = (True, True)

    @property
    def length(self) -> float:
        return math.dist(self.start, self.end)

    @property
    def direction(self) -> Floats:
        return (self.end - self.start) / self.length

    @property
    def on_axis(self) -> bool:
        """Whether it is turned about the part's own X axis."""
        return bool(abs(self.start[1:]).max() < 1e-6 and abs(self.end[1:]).max() < 1e-6)

    def moved(self, matrix: Floats) -> "Round":
        start, end = (matrix[:3, :3] @ point + matrix[:3, 3] for point in (self.start, self.end))
        return Round(start, end, self.diameter, self.hollow, self.closed, self.clear)

    def reversed(self) -> "Round":
        closed, clear = self.closed[::-1], self.clear[::-1]
        return Round(self.end, self.start, self.diameter, self.hollow, closed, clear)


def primitives(
    shape: Shape, matrix: Floats = _IDENTITY, cutter: bool = False
) -> Iterator[tuple[Shape, Floats, bool]]:
    """Each simple shape, with its place in the part and whether it takes metal away."""
    match shape:
        case shapes.Placed():
            yield from primitives(shape.shape, matrix @ shape.placement.matrix(), cutter)
        case shapes.Cut():
            yield from primitives(shape.base, matrix, cutter)
            for tool in shape.cutters:
                yield from primitives(tool, matrix, not cutter)
        case shapes.Union():
            for piece in shape.shapes:
                yield from primitives(piece, matrix, cutter)
        case shapes.Group():
            # A bearing's rings, but not its rolling elements.
            for piece in shape.shapes:
                if not isinstance(piece, shapes.Placed):
                    yield from primitives(piece, matrix, cutter)
        case shapes.Common():
            yield from primitives(shape.first, matrix, cutter)
            yield from primitives(shape.second, matrix, cutter)
        case shapes.Toothed():
            yield from primitives(shape.blank, matrix, cutter)
            yield shape, matrix, cutter
        case _:
            yield shape, matrix, cutter


def sides_of(outline: tuple[Corner, ...]) -> list[tuple[Corner, Corner]]:
    """Anticlockwise, so that the inside is on the left of each."""
    sides = list(zip(outline, (*outline[1:], outline[0]), strict=True))
    if sum(a[0] * b[1] - a[1] * b[0] for a, b in sides) < 0:
        return [(b, a) for a, b in sides]
    return sides


def rounds_of(shape: Shape) -> list[Round]:
    """Every cylinder that the shape mentions; some lie in its metal or in the air."""
    found = []
    for simple, matrix, cutter in primitives(shape):
        spans = []
        if isinstance(simple, shapes.Cylinder):
            ends = np.array([simple.start, simple.end], float)
            found.append(Round(ends[0], ends[1], 2 * simple.radius, cutter).moved(matrix))
        elif isinstance(simple, shapes.Turned):
            spans = [
                (a[0], b[0], 2 * a[1], (b[0] > a[0]) != cutter)
                for a, b in sides_of(simple.outline)
                if a[1] > 0 and abs(a[1] - b[1]) < 1e-9 < abs(a[0] - b[0])
            ]
        elif isinstance(simple, shapes.Toothed):
            spans = [
                (r.x0, r.x0 + r.gear.face_width, r.gear.tip_diameter, False) for r in simple.rings
            ]
        for x0, x1, diameter, hollow in spans:
            start, end = (np.array([x, 0.0, 0.0]) for x in sorted((x0, x1)))
            found.append(Round(start, end, diameter, hollow).moved(matrix))
    return found


class Probe:
    """Casts rays through a mesh, just inside and just outside a cylinder."""

    def __init__(self, mesh: Facets, tolerance: float) -> None:
        self.mesh, self.margin = mesh, 1.5 * tolerance + 0.03
        self._views: dict[tuple[float, ...], tuple[Floats, Points, Floats, Floats]] = {}

    def _along(self, direction: Floats) -> tuple[Floats, Points, Floats, Floats]:
        """Axes, the triangles seen along `direction`, their depths and their boxes."""
        x, y, z = key = tuple(direction.round(9).tolist())
        if key not in self._views:
            axes = Placement(axis=(x, y, z)).matrix()[:3, :3]
            points = self.mesh.vertices @ axes
            depth, u, v = (points[:, n][self.mesh.triangles.T] for n in range(3))
            boxes = np.array([u.min(axis=0), u.max(axis=0), v.min(axis=0), v.max(axis=0)])
            flat = u + 1j * v
            kept = abs(((flat[1] - flat[0]).conjugate() * (flat[2] - flat[0])).imag) > 1e-9
            self._views[key] = axes, flat[:, kept], depth[:, kept], boxes[:, kept]
        return self._views[key]

    def real(self, face: Round) -> Round | None:
        """The stretch of it that has metal on one side and air on the other."""
        direction = face.direction
        axes, flat, depth, boxes = self._along(direction)
        t0, u, v = face.start @ axes
        wall = self.margin if face.hollow else -self.margin
        rays = complex(u, v) + np.concatenate(
            [(face.diameter / 2 + s * wall) * _RAYS for s in (1, -1)]
        )
        x, y = rays.real[:, None], rays.imag[:, None]
        ray, near = np.nonzero((boxes[0] < x) & (x < boxes[1]) & (boxes[2] < y) & (y < boxes[3]))
        corners = flat[:, near] - rays[ray]
        weights = (corners[[1, 2, 0]].conjugate() * corners[[2, 0, 1]]).imag
        hit = (weights > 0).all(axis=0) | (weights < 0).all(axis=0)
        weights, ray = weights[:, hit], ray[hit]
        hits = (weights * depth[:, near[hit]]).sum(axis=0) / weights.sum(axis=0) - t0

        def in_metal(at: Floats) -> Floats:
            """Wall rays and air rays, by ray and station."""
            passed = (np.arange(len(rays))[:, None] == ray) @ (hits[:, None] < at).astype(int)
            return np.asarray(passed % 2).reshape(2, len(_RAYS), -1)

        stations = np.unique(np.append(hits, (0, face.length)).clip(0, face.length).round(5))
        metal, air = in_metal((stations[1:] + stations[:-1]) / 2)
        bare = (metal > air) & (np.diff(stations) > 1e-3)
        found = np.flatnonzero(bare.any(axis=0))
        if not len(found):
            return None
        first, last = stations[found[0]], stations[found[-1] + 1]
        beyond = in_metal(np.array([first - 0.05, last + 0.05]))[1][bare.any(axis=1)]
        shut_first, shut_last = (beyond.mean(axis=0) > 0.5).tolist()
        blocks = hits[ray >= len(_RAYS)]
        clear = (not (blocks < first - 0.05).any(), not (blocks > last + 0.05).any())
        start, end = face.start + direction * first, face.start + direction * last
        return Round(start, end, face.diameter, face.hollow, (shut_first, shut_last), clear)


def real_rounds(shape: Shape, mesh: Facets, tolerance: float, hollow_only: bool) -> list[Round]:
    probe, found = Probe(mesh, tolerance), {}
    for face in rounds_of(shape):
        wanted = face.hollow or (face.on_axis and not hollow_only)
        if wanted and (real := probe.real(face)) and real.length > 0.2:
            found[round(real.diameter, 3), *(real.start + real.end).round(2).tolist()] = real
    return list(found.values())
