"""The whole gearbox as a cadquery Assembly."""

import cadquery as cq

from gearcad.cad.colours import colour_of
from gearcad.cad.model import Model, build_part, used_parts
from gearcad.cad.shapes import location
from gearcad.model.design import Design
from gearcad.model.parts import part_id

__all__ = ["assembly_name", "build_assembly", "build_part"]


def assembly_name(design: Design) -> str:
    """The design's name in plain ASCII, unlike that of any part."""
    name = part_id(design.name).strip("_-")[:60] or "gearbox"
    return f"{name} assembly" if name in design.parts else name


def build_assembly(source: Design | Model) -> cq.Assembly:
    """A node for each instance, holding its part: one product, named by its id and coloured."""
    if isinstance(source, Model):
        design, solids = source.design, {id_: body.solid for id_, body in source.bodies.items()}
    else:
        design, solids = source, {part.id: build_part(part) for part in used_parts(source)}
    assembly = cq.Assembly(name=assembly_name(design))
    for instance in design.instances:
        colour = cq.Color(*colour_of(design.parts[instance.part]))
        # cadquery names a product after the first node that holds its shape.
        node = cq.Assembly(name=instance.name, loc=location(instance.placement))
        node.add(solids[instance.part], name=instance.part, color=colour)
        assembly.add(node)
    return assembly
