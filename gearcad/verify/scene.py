"""The model's parts in their places, as meshes that can be asked questions."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from manifold3d import CrossSection, Manifold
from numpy.typing import NDArray

from gearcad.cad.facets import Facets, Floats
from gearcad.cad.model import Body, Model
from gearcad.model.checks import Check
from gearcad.model.gears import gear_of
from gearcad.model.parts import Instance
from gearcad.shapes.solids import Placed, Shape, Toothed, ToothRing
from gearcad.verify.offset import as_manifold, drawn_in

TOUCHING = 0.1  # mm; parts with less between them touch
_CRUMB = 1e-4  # mm³; an intersection smaller than this is rounding
_MOST_NAMED = 6
_CORNERS_TRIED = 100
_RUN = 256  # facets that are passed over together


class _Form:
    """What the uses of one part share, in the part's frame."""

    def __init__(self, body: Body) -> None:
        self.body = body

    @cached_property
    def whole(self) -> Manifold:
        return as_manifold(self.body.mesh)

    @cached_property
    def core_mesh(self) -> Facets:
        return drawn_in(self.body.mesh, self.body.tolerance)

    @cached_property
    def core(self) -> Manifold:
        return as_manifold(self.core_mesh)


class Solid:
    """One use of a part. Each form of it is made when it is first asked for.

    The facets of two round faces that fit each other cross. `core` is the part drawn in by its
    mesh's tolerance, so two cores meet only where the true solids share volume.
    """

    def __init__(self, instance: Instance, form: _Form) -> None:
        self.name, self.turns_with = instance.name, instance.turns_with
        self.part, self.tolerance = form.body.part, form.body.tolerance
        self.matrix, self._form = instance.placement.matrix(), form

    @cached_property
    def mesh(self) -> Facets:
        return self._form.body.mesh.moved(self.matrix)

    @cached_property
    def whole(self) -> Manifold:
        return self._form.whole.transform(self.matrix[:3])

    @cached_property
    def core_mesh(self) -> Facets:
        return self._form.core_mesh.moved(self.matrix)

    @cached_property
    def core(self) -> Manifold:
        return self._form.core.transform(self.matrix[:3])

    @cached_property
    def box(self) -> Floats:
        """The low and the high corner."""
        return np.array([self.mesh.vertices.min(axis=0), self.mesh.vertices.max(axis=0)])

    @cached_property
    def rings(self) -> list[Ring]:
        return [Ring(self, *found) for found in _rings(self.part.shape, self.matrix)]

    @cached_property
    def facet_boxes(self) -> tuple[Floats, Floats]:
        """The low and the high corners, a column for each facet."""
        corners = self.mesh.vertices.T[:, self.mesh.triangles.T]
        return corners.min(axis=1), corners.max(axis=1)

    @cached_property
    def _run_boxes(self) -> tuple[Floats, Floats]:
        """The same for each run of facets, which are mostly neighbours."""
        low, high = self.facet_boxes
        starts = np.arange(0, low.shape[1], _RUN)
        return np.minimum.reduceat(low, starts, axis=1), np.maximum.reduceat(high, starts, axis=1)

    def enters(self, box: Floats) -> bool:
        """False only if none of the solid is in the box. Far cheaper than a boolean."""
        low, high = self.facet_boxes
        for start in _RUN * np.flatnonzero(_meet(*self._run_boxes, box)):
            if _meet(low[:, start : start + _RUN], high[:, start : start + _RUN], box).any():
                return True
        return bool(self.whole.winding_number(box[:1])[0])

    def touches(self, other: Solid) -> bool:
        reach = TOUCHING + max(self.tolerance, other.tolerance)
        if not (self.enters(widened(other.box, reach)) and other.enters(widened(self.box, reach))):
            return False
        if self._pokes(other, reach) or other._pokes(self, reach):
            return True
        return bool(self.whole.min_gap(other.whole, 1.01 * reach) <= reach)

    def _pokes(self, other: Solid, reach: float) -> bool:
        """Whether one of a few corners, pushed out by `reach`, is in the other: a quick proof."""
        some = slice(None, None, 1 + len(self.mesh.vertices) // _CORNERS_TRIED)
        corners = self.mesh.vertices[some]
        out = corners - self.core_mesh.vertices[some]
        out /= np.maximum(np.linalg.norm(out, axis=1, keepdims=True), 1e-12)
        return any(other.whole.winding_number(corners + reach * out))


@dataclass(frozen=True, eq=False)
class Ring:
    """A ring of teeth on a solid, and the frame whose X is its axis."""

    solid: Solid
    teeth: ToothRing
    frame: Floats

    @property
    def inverse(self) -> Floats:
        return np.asarray(np.linalg.inv(self.frame), float)


@dataclass(frozen=True, eq=False)
class GearPair:
    name: str
    first: Ring
    second: Ring
    centre_distance: float  # as designed


class Scene:
    """Making one does no work."""

    def __init__(self, model: Model) -> None:
        self.model, self.design = model, model.design

    @cached_property
    def solids(self) -> dict[str, Solid]:
        forms = {part: _Form(body) for part, body in self.model.bodies.items()}
        return {use.name: Solid(use, forms[use.part]) for use in self.design.instances}

    @cached_property
    def _boxes(self) -> Floats:
        return np.array([solid.box for solid in self.solids.values()])

    @cached_property
    def span(self) -> float:
        """A distance that takes anything right out of the gearbox."""
        return float(np.linalg.norm(np.ptp(self._boxes, axis=(0, 1)))) + 1

    def near(self, box: Floats) -> list[Solid]:
        """The solids whose boxes meet this one."""
        meets = ((self._boxes[:, 0] <= box[1]) & (self._boxes[:, 1] >= box[0])).all(axis=1)
        return [solid for solid, met in zip(self.solids.values(), meets, strict=True) if met]

    @cached_property
    def gear_pairs(self) -> list[GearPair]:
        """The design's meshes, and those inside its accessories."""
        rings = [ring for solid in self.solids.values() for ring in solid.rings]
        inner = [mesh for each in self.design.accessories for mesh in each.inner_meshes]
        inner_parts = {part for mesh in inner for part in (mesh.driver, mesh.idler)}
        by_part = {ring.solid.part.id: ring for ring in rings}
        named = {gear_of(r.teeth).name: r for r in rings if r.solid.part.id not in inner_parts}
        pairs = [
            GearPair(mesh.name, named[mesh.driver], named[mesh.driven], mesh.centre_distance)
            for mesh in self.design.meshes.values()
        ]
        pairs += [
            GearPair(mesh.name, by_part[mesh.driver], by_part[mesh.idler], mesh.centre_distance)
            for mesh in inner
        ]
        return pairs


def _meet(low: Floats, high: Floats, box: Floats) -> NDArray[np.bool_]:
    """Which of these boxes, a column for each, meet that one."""
    return np.asarray(((low <= box[1, :, None]) & (high >= box[0, :, None])).all(axis=0))


def _rings(shape: Shape, frame: Floats) -> Iterator[tuple[ToothRing, Floats]]:
    if isinstance(shape, Placed):
        yield from _rings(shape.shape, frame @ shape.placement.matrix())
    elif isinstance(shape, Toothed):
        yield from ((ring, frame) for ring in shape.rings)


def widened(box: Floats, margin: float) -> Floats:
    return np.array([box[0] - margin, box[1] + margin])


def box_of(solid: Manifold) -> Floats:
    return np.array(solid.bounding_box()).reshape(2, 3)


def section_at(solid: Solid, x: float) -> CrossSection:
    """Across the shafts, in Y and Z."""
    return solid.whole.transform([[0, 1, 0, 0], [0, 0, 1, 0], [1, 0, 0, 0]]).slice(x)


def meeting(first: Manifold, second: Manifold) -> Floats | None:
    """A point of what two solids have in common, if they have any."""
    common = first ^ second
    if common.is_empty() or common.volume() < _CRUMB:
        return None
    points = np.array(common.to_mesh64().vert_properties)[:, :3]
    return np.array(points[np.linalg.norm(points - points.mean(axis=0), axis=1).argmin()])


def where(point: Iterable[float]) -> str:
    return "at ({:.1f}, {:.1f}, {:.1f})".format(*(round(value, 1) + 0.0 for value in point))


def none_of(name: str, subject: str, faults: Sequence[str]) -> Check:
    """A check that counts faults and allows none. Its advice names them."""
    named = list(faults[:_MOST_NAMED])
    if len(faults) > _MOST_NAMED:
        named.append(f"and {len(faults) - _MOST_NAMED} more")
    return Check(name, subject, len(faults), 0, "max", advice="; ".join(named))
