"""Shapes, described as plain data by the layout, made into solids and meshes."""

from collections.abc import Sequence
from functools import lru_cache
from typing import assert_never

import cadquery as cq
from OCP.BOPAlgo import BOPAlgo_BOP, BOPAlgo_Operation
from OCP.BRep import BRep_Builder
from OCP.gp import gp_Trsf
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import TopoDS_Solid

from gearcad.cad import primitives
from gearcad.cad.facets import Facets, facet, facet_sphere, facet_turned, joined
from gearcad.cad.teeth import Teeth, cut_teeth
from gearcad.errors import BuildError
from gearcad.shapes import solids as shapes
from gearcad.shapes.outline import rounded_outline
from gearcad.shapes.teeth import tooth_form_of


def build_shape(shape: shapes.Shape) -> cq.Shape:
    """A solid, or a compound if the shape is in several pieces. Equal shapes share their faces."""
    solids = [_unlocated(solid) for solid in _built(shape).Solids()]
    if not solids:
        raise BuildError("nothing is left of the solid")
    return solids[0] if len(solids) == 1 else cq.Compound.makeCompound(solids)


def facet_shape(shape: shapes.Shape, tolerance: float, angle: float = 0.3) -> Facets:
    """A closed mesh of the shape, whose vertices lie on it and facets within `tolerance` mm.

    The balls of a Group are held only to `angle`, in radians between facets.
    """
    match shape:
        case shapes.Turned():
            return facet_turned(rounded_outline(shape.outline), tolerance, angle)
        case shapes.Toothed():
            return facet(
                _built(shape.blank), tolerance, [_teeth(ring) for ring in shape.rings], angle
            )
        case shapes.Placed():
            return facet_shape(shape.shape, tolerance, angle).moved(shape.placement.matrix())
        case shapes.Group():
            made: dict[shapes.Shape, Facets] = {}
            pieces = []
            for piece in shape.shapes:
                at = piece if isinstance(piece, shapes.Placed) else _in_place(piece)
                if at.shape not in made:
                    made[at.shape] = _facet_piece(at.shape, tolerance, angle)
                pieces.append(made[at.shape].moved(at.placement.matrix()))
            return joined(pieces)
        case _:
            return facet(_built(shape), tolerance, angle=angle)


def _facet_piece(shape: shapes.Shape, tolerance: float, angle: float) -> Facets:
    # Held to the tolerance, a bearing's balls would have half the facets of the whole gearbox.
    if isinstance(shape, shapes.Sphere):
        return facet_sphere(shape.centre, shape.radius, angle)
    return facet_shape(shape, tolerance, angle)


def location(placement: shapes.Placement) -> cq.Location:
    move = gp_Trsf()
    move.SetValues(*placement.matrix()[:3].ravel().tolist())
    # Rounding leaves a scale a few ulp from 1, which the kernel would refuse in a location.
    rigid = gp_Trsf()
    rigid.SetRotation(move.GetRotation())
    rigid.SetTranslationPart(cq.Vector(placement.origin).wrapped)
    return cq.Location(TopLoc_Location(rigid))


def _in_place(shape: shapes.Shape) -> shapes.Placed:
    return shapes.Placed(shape, shapes.Placement())


@lru_cache(maxsize=256)
def _built(shape: shapes.Shape) -> cq.Shape:
    match shape:
        case shapes.Turned():
            return primitives.turned(shape)
        case shapes.Prism():
            return primitives.prism(shape)
        case shapes.Hull():
            return primitives.hull(shape)
        case shapes.Contoured():
            return primitives.contoured(shape)
        case shapes.Cylinder():
            return primitives.cylinder(shape)
        case shapes.Box():
            return primitives.box(shape)
        case shapes.Sphere():
            return primitives.sphere(shape)
        case shapes.Coil():
            return primitives.coil(shape)
        case shapes.Toothed():
            solids = _built(shape.blank).Solids()
            if len(solids) != 1:
                raise BuildError(f"the gear's blank is in {len(solids)} pieces")
            solid = solids[0]
            for ring in shape.rings:
                solid = cut_teeth(solid, _teeth(ring))
            return solid
        case shapes.Placed():
            # A copy, since a STEP file turns solids that share their faces into an assembly.
            move = location(shape.placement).wrapped.Transformation()
            return _built(shape.shape)._apply_transform(move)
        case shapes.Group():
            return cq.Compound.makeCompound(_solids(shape.shapes))
        case shapes.Union():
            first, *others = _walls_first(shape.shapes) if shape.play else shape.shapes
            return _boolean(BOPAlgo_Operation.BOPAlgo_FUSE, [first], others)
        case shapes.Cut():
            return _boolean(BOPAlgo_Operation.BOPAlgo_CUT, [shape.base], shape.cutters)
        case shapes.Common():
            return _boolean(BOPAlgo_Operation.BOPAlgo_COMMON, [shape.first], [shape.second])
        case _:
            assert_never(shape)


def _walls_first(members: Sequence[shapes.Shape]) -> Sequence[shapes.Shape]:
    """A casting's walls and bosses as one, so that no rib is crossed with their buried faces."""
    walls = tuple(each for each in members if isinstance(each, shapes.Contoured))
    others = [each for each in members if not isinstance(each, shapes.Contoured)]
    return (shapes.union(*walls), *others) if walls else members


def _teeth(ring: shapes.ToothRing) -> Teeth:
    form, width = tooth_form_of(ring.gear), ring.gear.face_width
    return Teeth(form, width, ring.inner_diameter / 2, ring.x0, ring.phase - form.twist(width) / 2)


def _solids(pieces: Sequence[shapes.Shape]) -> list[cq.Solid]:
    return [solid for piece in pieces for solid in _built(piece).Solids()]


def _boolean(
    operation: BOPAlgo_Operation, first: Sequence[shapes.Shape], second: Sequence[shapes.Shape]
) -> cq.Shape:
    arguments, tools = _solids(first), _solids(list(dict.fromkeys(second)))
    if not tools and operation != BOPAlgo_Operation.BOPAlgo_COMMON:
        return cq.Compound.makeCompound(arguments)
    boolean = BOPAlgo_BOP()
    boolean.SetOperation(operation)
    # The operands are cached and used again.
    boolean.SetNonDestructive(True)
    boolean.SetToFillHistory(False)
    boolean.SetCheckInverted(False)
    boolean.SetUseOBB(True)
    for solid in arguments:
        boolean.AddArgument(solid.wrapped)
    for solid in tools:
        boolean.AddTool(solid.wrapped)
    boolean.Perform()
    if boolean.HasErrors():
        raise BuildError(f"the kernel's {operation.name.removeprefix('BOPAlgo_').lower()} failed")
    result = cq.Shape.cast(boolean.Shape())
    return _tidied(result) if operation == BOPAlgo_Operation.BOPAlgo_FUSE else result


def _tidied(shape: cq.Shape) -> cq.Shape:
    """With the faces that a union leaves in pieces merged, where the kernel can do so soundly."""
    merged = shape.copy().clean()
    return merged if merged.isValid() else shape


def _unlocated(solid: cq.Solid) -> cq.Solid:
    """The same solid with any location handed down to its shells, so that it is no instance."""
    builder, plain = BRep_Builder(), TopoDS_Solid()
    builder.MakeSolid(plain)
    for shell in solid.Shells():
        builder.Add(plain, shell.wrapped)
    return cq.Solid(plain)
