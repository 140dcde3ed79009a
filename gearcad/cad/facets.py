"""Closed triangle meshes of solids.

The kernel's mesher fills a helical root with thousands of tiny triangles, so teeth are meshed
here as a regular grid, and only their blank goes through the kernel.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import cadquery as cq
import manifold3d
import numpy as np
from numpy.typing import NDArray
from OCP.BRep import BRep_Tool
from OCP.BRepMesh import BRepMesh_IncrementalMesh
from OCP.BRepTools import BRepTools
from OCP.TopAbs import TopAbs_REVERSED
from OCP.TopLoc import TopLoc_Location

from gearcad.cad.teeth import Teeth
from gearcad.errors import BuildError
from gearcad.mechanics.gears.tooth_form import gear_outline
from gearcad.shapes.outline import Outline
from gearcad.shapes.solids import Point

Floats = NDArray[np.float64]
Indices = NDArray[np.int64]

_SAME = 1e-6
# Radians. A coarser O-ring would lose over 2 % of its section.
_ARC_STEP = 0.35


@dataclass(frozen=True, eq=False)
class Facets:
    """Vertices (n, 3) in mm, and triangles (m, 3) that run anticlockwise seen from outside."""

    vertices: Floats
    triangles: Indices

    def moved(self, matrix: Floats) -> "Facets":
        """Under a rigid motion, given as a 3 × 4 or 4 × 4 matrix."""
        return Facets(self.vertices @ matrix[:3, :3].T + matrix[:3, 3], self.triangles)

    @property
    def volume(self) -> float:
        a, b, c = (self.vertices - self.vertices.mean(axis=0))[self.triangles.T]
        return float((np.cross(a, b) * c).sum() / 6)

    @property
    def watertight(self) -> bool:
        """Whether every edge is run exactly once in each direction."""
        start, end = self.triangles.ravel(), self.triangles[:, [1, 2, 0]].ravel()
        count = len(self.vertices)
        forward, backward = np.sort(start * count + end), np.sort(end * count + start)
        return bool(len(forward) and (forward == backward).all() and np.diff(forward).all())

    @property
    def pinches(self) -> list[Point]:
        """The middle of each edge along which the solid touches itself."""
        edges = np.stack([self.triangles, self.triangles[:, [1, 2, 0]]], axis=-1).reshape(-1, 2)
        distinct, uses = np.unique(np.sort(edges), axis=0, return_counts=True)
        return [(x, y, z) for x, y, z in self.vertices[distinct[uses > 2]].mean(axis=1).tolist()]


def facet(
    shape: cq.Shape, tolerance: float, teeth: Sequence[Teeth] = (), angle: float = 0.3
) -> Facets:
    """Mesh `shape` within `tolerance` mm and `angle` radians. With `teeth`, it is their blank."""
    BRepMesh_IncrementalMesh(shape.wrapped, tolerance, False, angle, False)
    try:
        solids = [[_face(face) for face in solid.Faces()] for solid in shape.Solids()]
    finally:
        # A shape that keeps its mesh reports too large a bounding box.
        BRepTools.Clean_s(shape.wrapped)
    for each in teeth:
        solids = [_hob(faces, each, tolerance) for faces in solids]
    return joined([_welded(joined(faces)) for faces in solids])


def facet_sphere(centre: Sequence[float], radius: float, angle: float) -> Facets:
    """A geodesic ball, which needs far fewer facets than the kernel's."""
    sides = 4 * math.ceil(4 / angle)
    ball = manifold3d.Manifold.sphere(radius, sides).to_mesh64()
    return Facets(np.array(ball.vert_properties) + centre, np.array(ball.tri_verts, np.int64))


def facet_turned(outline: Outline, tolerance: float, angle: float) -> Facets:
    """A regular grid on the outline revolved about X; the kernel's is far denser on a torus."""

    def steps(radius: float, sweep: float, most: float) -> int:
        # Half the tolerance goes to each direction.
        return math.ceil(abs(sweep) / min(most, math.sqrt(4 * tolerance / radius)))

    profile: list[complex] = []
    for arc in outline:
        count = steps(arc.radius, arc.sweep, min(angle, _ARC_STEP)) if arc.radius else 0
        profile += [arc.at(step / max(count, 1)) for step in range(count + 1)]
    points = np.array(profile)
    points = points[np.abs(points - np.roll(points, 1)) > _SAME]
    sides = 4 * steps(points.imag.max(), math.pi / 2, angle / 2)
    radius = np.where(points.imag > _SAME, points.imag, 0)
    yz = np.outer(np.exp(2j * np.pi * (np.arange(sides + 1) % sides) / sides), radius)
    x = np.broadcast_to(points.real, yz.shape)
    return _welded(_grid(np.stack([x, yz.real, yz.imag], axis=-1)))


def _face(face: cq.Face) -> Facets:
    location = TopLoc_Location()
    mesh = BRep_Tool.Triangulation_s(face.wrapped, location)
    if mesh is None:
        raise BuildError(f"the kernel could not mesh a face of kind {face.geomType().lower()}")
    node, triangle = mesh.Node, mesh.Triangle
    vertices = np.array([node(i).Coord() for i in range(1, mesh.NbNodes() + 1)])
    triangles = np.array([triangle(i).Get() for i in range(1, mesh.NbTriangles() + 1)]) - 1
    if not location.IsIdentity():
        value = location.Transformation().Value
        matrix = np.array([[value(i, j) for j in (1, 2, 3, 4)] for i in (1, 2, 3)])
        vertices = vertices @ matrix[:, :3].T + matrix[:, 3]
    reverse = face.wrapped.Orientation() == TopAbs_REVERSED
    return Facets(vertices, triangles[:, ::-1] if reverse else triangles)


def joined(pieces: Sequence[Facets]) -> Facets:
    starts = np.cumsum([0] + [len(piece.vertices) for piece in pieces])
    return Facets(
        np.concatenate([piece.vertices for piece in pieces]),
        np.concatenate([p.triangles + start for p, start in zip(pieces, starts, strict=False)]),
    )


def _welded(mesh: Facets) -> Facets:
    # The offset keeps round dimensions away from the borders between cells.
    cells = np.floor(mesh.vertices / _SAME + 0.318).astype(np.int64)
    order = np.lexsort(cells.T)
    first = np.append(True, np.diff(cells[order], axis=0).any(axis=1))
    index = np.empty(len(cells), np.int64)
    index[order] = np.cumsum(first) - 1
    triangles = index[mesh.triangles]
    # Poles and cone tips leave triangles that name one vertex twice.
    proper = (triangles != triangles[:, [1, 2, 0]]).all(axis=1)
    return Facets(mesh.vertices[order[first]], triangles[proper])


def _hob(faces: list[Facets], teeth: Teeth, tolerance: float) -> list[Facets]:
    """Swap the blank's rim for teeth, and fill its two sides out to their outline."""
    band = _band(teeth, tolerance)
    kept = [_grid(band)]
    for face in faces:
        x, y, z = face.vertices.T
        on_rim = np.hypot(y, z) > teeth.blank_radius - _SAME
        within = x.min() > teeth.start - _SAME and x.max() < teeth.start + teeth.face_width + _SAME
        if not (within and on_rim.any()):
            kept.append(face)
        elif np.ptp(x) < _SAME:
            up = bool(x[0] > teeth.start + teeth.face_width / 2)
            holes = [face.vertices[loop] for loop in _loops(face) if not on_rim[loop].any()]
            kept.append(_side(band[-1 if up else 0], holes, up))
    return kept


def _band(teeth: Teeth, tolerance: float) -> Floats:
    """Points of the teeth as (section, point round the outline, xyz)."""
    form = teeth.form
    twist = math.radians(form.twist(teeth.face_width))
    # Small teeth would lose their shape at the tolerance that suits their blank.
    tolerance = min(tolerance, 0.01 * form.module)
    outline = gear_outline(form, tolerance / 2 if twist else tolerance) @ np.array([1, 1j])
    sag_limit = math.sqrt(4 * tolerance / form.tip_circle_radius)
    warp_limit = 2 * tolerance / np.abs(np.diff(outline)).max()
    share = np.linspace(0, 1, max(1, math.ceil(abs(twist) / min(sag_limit, warp_limit))) + 1)
    points = np.outer(np.exp(1j * (math.radians(teeth.phase) + twist * share)), outline)
    heights = np.broadcast_to((teeth.start + teeth.face_width * share)[:, None], points.shape)
    return np.stack([heights, points.real, points.imag], axis=-1)


def _grid(band: Floats) -> Facets:
    index = np.arange(band.shape[0] * band.shape[1]).reshape(band.shape[:2])
    after = np.roll(index, -1, axis=1)
    corners = [index[:-1], after[:-1], after[1:], index[:-1], after[1:], index[1:]]
    return Facets(band.reshape(-1, 3), np.stack(corners, axis=-1).reshape(-1, 3))


def _loops(face: Facets) -> list[list[int]]:
    """The boundaries of a flat face, in the sense that its triangles run."""
    starts, ends = face.triangles.ravel().tolist(), face.triangles[:, [1, 2, 0]].ravel().tolist()
    edges = set(zip(starts, ends, strict=True))
    following = {a: b for a, b in sorted(edges) if (b, a) not in edges}
    loops = []
    while following:
        loop = [next(iter(following))]
        while (vertex := following.pop(loop[-1])) != loop[0]:
            loop.append(vertex)
        loops.append(loop)
    return loops


def _side(outline: Floats, holes: list[Floats], up: bool) -> Facets:
    loops = [outline, *(hole if up else hole[::-1] for hole in holes)]
    triangles = manifold3d.triangulate([np.ascontiguousarray(loop[:, 1:]) for loop in loops])
    triangles = np.asarray(triangles, np.int64)
    return Facets(np.concatenate(loops), triangles if up else triangles[:, ::-1])
