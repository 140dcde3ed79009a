"""A Design made real: the solid, mesh and mass of each part."""

import io
import math
from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TypeVar

import cadquery as cq
import numpy as np
from OCP.BinTools import BinTools, BinTools_FormatVersion
from OCP.BRepGProp import BRepGProp
from OCP.GProp import GProp_GProps
from OCP.TopoDS import TopoDS_Shape

from gearcad.cad.facets import Facets
from gearcad.cad.nudges import broken_through, with_nudges
from gearcad.cad.shapes import build_shape, facet_shape
from gearcad.errors import BuildError, GeometryError
from gearcad.model.design import Design
from gearcad.model.parts import Instance, Part
from gearcad.shapes.faceted import to_manifold
from gearcad.shapes.solids import Point
from gearcad.shapes.volume import Bounds, bounds, volume

_Made = TypeVar("_Made")

# Radians between neighbouring facets. Bought parts are only looked at, so theirs may be coarser.
_FACET_ANGLE = {"make": 0.3, "buy": 0.6}
_FINER = (1.4, 2, 4)  # times as fine, in turn, while a mesh is open or misses its volume
_MESH_VOLUME_ERROR = {"make": 0.005, "buy": 0.03}
_LAYOUT_VOLUME_ERROR = 0.02
_CASING_VOLUME_ERROR = 3e-4  # tighter, as a lost lug or rib is a small share of a casing


@dataclass(frozen=True, eq=False)
class Body:
    """One part, in its own frame."""

    part: Part
    brep: bytes  # the solid in the kernel's binary format, which can pass between processes
    mesh: Facets
    tolerance: float  # mm; the mesh's vertices lie on the solid, and its facets within this
    volume: float
    centre: Point

    @cached_property
    def solid(self) -> cq.Shape:
        shape = TopoDS_Shape()
        BinTools.Read_s(shape, io.BytesIO(self.brep))
        return cq.Shape.cast(shape)

    def __getstate__(self) -> dict[str, object]:
        return {name: value for name, value in vars(self).items() if name != "solid"}

    @property
    def mass(self) -> float:
        """In kg, to 0.1 g: the catalogue's, or else volume × density."""
        weighed = self.volume * self.part.material.density / 1e9
        return round(weighed if self.part.catalogue_mass is None else self.part.catalogue_mass, 4)


@dataclass(frozen=True, eq=False)
class Model:
    design: Design
    bodies: Mapping[str, Body]  # by part id, for each part that is used

    @cached_property
    def quantities(self) -> Mapping[str, int]:
        return Counter(instance.part for instance in self.design.instances)

    @property
    def mass(self) -> float:
        return round(sum(self.bodies[part].mass * n for part, n in self.quantities.items()), 4)

    @property
    def centre_of_gravity(self) -> Point:
        uses = [(use.placement, self.bodies[use.part]) for use in self.design.instances]
        centres = [placement.matrix()[:3] @ (*body.centre, 1) for placement, body in uses]
        # A part too small to register in grams still has a centre.
        weights = [body.mass or body.volume * 1e-12 for _, body in uses]
        x, y, z = np.average(centres, axis=0, weights=weights).tolist()
        return x, y, z

    @cached_property
    def bounds(self) -> Bounds:
        points = [self.placed_mesh(instance).vertices for instance in self.design.instances]
        x0, y0, z0 = np.min([each.min(axis=0) for each in points], axis=0).tolist()
        x1, y1, z1 = np.max([each.max(axis=0) for each in points], axis=0).tolist()
        return (x0, y0, z0), (x1, y1, z1)

    def placed_mesh(self, instance: Instance) -> Facets:
        return self.bodies[instance.part].mesh.moved(instance.placement.matrix())


def used_parts(design: Design) -> list[Part]:
    used = {instance.part for instance in design.instances}
    return [part for part in design.parts.values() if part.id in used]


def build_model(design: Design) -> Model:
    """Every part, one after another. `pipeline.write.write_build` shares them between cores."""
    return Model(design, {part.id: build_body(part) for part in used_parts(design)})


def build_part(part: Part) -> cq.Shape:
    """The part's valid solid (or solids, if it is bought). BuildError names it on a failure."""
    return _first_sound(part, _weighed)[0]


def build_body(part: Part) -> Body:
    return replace(_first_sound(part, _body), part=part)


def _body(part: Part) -> Body:
    solid, properties = _weighed(part)
    mesh, tolerance = _faceted(part, 1)
    if not mesh.watertight and (eased := broken_through(part.shape, mesh.pinches)) != part.shape:
        part = replace(part, shape=eased)
        solid, properties = _weighed(part)
        mesh, tolerance = _faceted(part, 1)
    finer = iter(_FINER)
    while fault := _mesh_fault(part, mesh, properties.Mass()):
        if not (fineness := next(finer, None)):
            raise BuildError(fault)
        mesh, tolerance = _faceted(part, fineness)
    stream = io.BytesIO()
    version = BinTools_FormatVersion.BinTools_FormatVersion_CURRENT
    BinTools.Write_s(solid.wrapped, stream, False, False, version)
    centre = properties.CentreOfMass().Coord()
    return Body(part, stream.getvalue(), mesh, tolerance, properties.Mass(), centre)


@contextmanager
def _naming(part: Part) -> Iterator[None]:
    try:
        yield
    except GeometryError as error:
        raise GeometryError(*(f"{part.id}: {problem}" for problem in error.problems)) from error
    except BuildError as error:
        raise BuildError(f"{part.id}: {error}") from error
    except Exception as error:  # the kernel's errors have no common base of their own
        cause = f"{type(error).__name__}: {error}"
        raise BuildError(f"{part.id}: the CAD kernel failed ({cause})") from error


def _first_sound(part: Part, make: Callable[[Part], _Made]) -> _Made:
    """Of the first way to put the part to the kernel that works."""
    with _naming(part):
        errors = []
        for shape in with_nudges(part.shape):
            try:
                return make(replace(part, shape=shape))
            except BuildError as error:
                errors.append(error)
        raise errors[0]


def _weighed(part: Part) -> tuple[cq.Shape, GProp_GProps]:
    shape, solid = part.shape, build_shape(part.shape)
    error = _CASING_VOLUME_ERROR if part.category == "casing" else _LAYOUT_VOLUME_ERROR
    pieces = len(solid.Solids())
    if pieces > 1 and part.source == "make" and part.category != "gasket":
        raise BuildError(f"a made part must be one solid, but it is in {pieces} pieces")
    if not solid.isValid():
        raise BuildError("the CAD kernel gave an invalid solid")
    properties = GProp_GProps()
    BRepGProp.VolumeProperties_s(solid.wrapped, properties)
    # A boolean can go wrong and still give a valid solid, so a second kernel weighs it too.
    built, expected = properties.Mass(), volume(shape)
    if not math.isclose(built, expected, rel_tol=error):
        expected = to_manifold(shape, 6.0).volume()
    if not math.isclose(built, expected, rel_tol=error):
        raise BuildError(
            f"the CAD kernel gave a solid of {built:.6g} mm³ for a shape of {expected:.6g} mm³"
        )
    return solid, properties


def _faceted(part: Part, fineness: float) -> tuple[Facets, float]:
    """The mesh, and its tolerance."""
    tolerance = min(max(1.5e-4 * math.dist(*bounds(part.shape)), 0.015), 0.2) / fineness**2
    return facet_shape(part.shape, tolerance, _FACET_ANGLE[part.source] / fineness), tolerance


def _mesh_fault(part: Part, mesh: Facets, solid_volume: float) -> str:
    if not mesh.watertight:
        return "its mesh is not watertight; two of its walls may meet along a line"
    if (error := abs(mesh.volume / solid_volume - 1)) > _MESH_VOLUME_ERROR[part.source]:
        return f"its mesh misses the solid's volume by {100 * error:.2g} %"
    return ""
