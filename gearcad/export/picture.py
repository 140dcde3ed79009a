"""Pictures of a model: from outside, with the lid off, and in section."""

import itertools
from collections.abc import Iterable
from pathlib import Path

import numpy as np
from manifold3d import Manifold, Mesh64
from PIL.Image import Image

from gearcad.cad.colours import colour_of
from gearcad.cad.facets import Facets
from gearcad.cad.model import Model
from gearcad.export.raster import Camera, render
from gearcad.model.parts import Colour, Instance
from gearcad.shapes.solids import Point

SIZE = (1400, 1000)
THREE_QUARTER = Camera((1.0, -0.85, 0.75))


def write_pictures(model: Model, folder: Path) -> None:
    """gearbox.png, and for a whole gearbox gearbox-open.png and gearbox-section.png."""
    outside_view(model).save(folder / "gearbox.png")
    if model.design.casing:
        open_view(model).save(folder / "gearbox-open.png")
        section_view(model).save(folder / "gearbox-section.png")


def outside_view(
    model: Model,
    camera: Camera = THREE_QUARTER,
    instances: Iterable[Instance] | None = None,
    size: tuple[int, int] = SIZE,
) -> Image:
    shown = model.design.instances if instances is None else instances
    return render([(model.placed_mesh(use), _colour(model, use)) for use in shown], camera, size)


def lid_instances(model: Model) -> set[str]:
    """The names of the lid and any frames (or the cover), and of all that comes off with them."""
    design, casing = model.design, model.design.casing
    if casing is None:
        return set()
    axis, side = _opening(model)
    screws = {s.instance for joint in design.joints if joint.kind == "seam" for s in joint.screws}
    pieces = casing.pieces[1:] if axis else casing.pieces[-1:]
    lifted = [use for use in design.instances if use.part in pieces]
    lid = min((model.placed_mesh(use).vertices for use in lifted), key=lambda v: np.ptp(v[:, 0]))
    names = screws | {use.name for use in lifted}
    for use in design.instances:
        category = design.parts[use.part].category
        if use.turns_with or category in ("bearing", "casing"):
            continue
        points = model.placed_mesh(use).vertices
        beyond = side * (points[:, axis] - casing.seams[0])
        if axis == 0:
            # Rings and spacers stay with their bearings.
            goes = beyond.mean() > 1 and category not in ("ring", "spacer")
        else:
            # The bearing covers and their screws stand outside the lid's length, and stay.
            within = lid[:, 0].min() < points[:, 0].min() and points[:, 0].max() < lid[:, 0].max()
            goes = within and beyond.min() > 0
        if goes:
            names.add(use.name)
    return names


def open_view(model: Model, size: tuple[int, int] = SIZE) -> Image:
    axis, side = _opening(model)
    camera = Camera((0.62, -0.75, 1.15) if axis else (1.3 * side, -0.7, 0.55))
    hidden = lid_instances(model)
    shown = (use for use in model.design.instances if use.name not in hidden)
    return outside_view(model, camera, shown, size)


def section_view(
    model: Model,
    plane: tuple[Point, float] | None = None,
    camera: Camera | None = None,
    size: tuple[int, int] = SIZE,
) -> Image:
    """What lies behind `plane` (unit normal, offset); by default, that through the most shafts."""
    normal, offset = plane or plane_of_shafts(model)
    # Just off the plane, so that no face of a part lies in it.
    offset -= 1e-3
    solids = []
    for use in model.design.instances:
        mesh = model.placed_mesh(use)
        height = mesh.vertices @ normal - offset
        if height.min() < 0:
            pieces = _behind(mesh, normal, offset) if height.max() > 0 else [mesh]
            solids += [(piece, _colour(model, use)) for piece in pieces]
    camera = camera or _facing(model, normal)
    return render(solids, camera, size, (normal, offset))


def _facing(model: Model, normal: Point) -> Camera:
    """Upright for a steep plane; from above, with the longer side across the picture."""
    if abs(normal[2]) < 0.5:
        return Camera(normal)
    length, width, _ = np.ptp(model.bounds, axis=0)
    return Camera(normal, (1, 0, 0) if width > length else (0, 1, 0))


def _behind(mesh: Facets, normal: Point, offset: float) -> list[Facets]:
    """Piece by piece, so that a bearing's rollers are outlined against its rings."""
    whole = Manifold(Mesh64(mesh.vertices, np.ascontiguousarray(mesh.triangles, np.uint64)))
    pieces = whole.trim_by_plane(np.negative(normal), -offset).decompose()
    halves = [piece.to_mesh64() for piece in pieces]
    return [Facets(np.array(h.vert_properties), np.array(h.tri_verts, np.int64)) for h in halves]


def _colour(model: Model, instance: Instance) -> Colour:
    return colour_of(model.design.parts[instance.part])


def _lid(model: Model) -> Instance:
    pieces = model.design.casing.pieces if model.design.casing else ()
    return next(use for use in model.design.instances if use.part in pieces[-1:])


def _opening(model: Model) -> tuple[int, int]:
    """The axis along which the lid comes off, and which way."""
    casing = model.design.casing
    if casing is None or casing.rules.style == "split":
        return 2, 1
    x = model.placed_mesh(_lid(model)).vertices[:, 0]
    return 0, 1 if x.min() + x.max() > 2 * casing.seams[0] else -1


def plane_of_shafts(model: Model) -> tuple[Point, float]:
    axes = [complex(*shaft.axis) for shaft in model.design.shafts.values()] or [0j]

    def shafts_in_line(line: tuple[complex, complex]) -> int:
        return sum(abs(((axis - line[0]) / line[1]).imag) < 0.01 for axis in axes)

    pairs = itertools.combinations(reversed(axes), 2)
    lines = [(a, (b - a) / abs(b - a)) for a, b in pairs if abs(b - a) > 0.01]
    point, along = max(lines or [(axes[0], 1 + 0j)], key=shafts_in_line)
    normal = max(along * 1j, along * -1j, key=lambda n: (round(n.imag, 9), -n.real))
    return (0.0, normal.real, normal.imag), (point / normal).real
