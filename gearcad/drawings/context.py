"""What every sheet draws on."""

from dataclasses import dataclass, field
from functools import cached_property

from gearcad.cad.facets import Facets
from gearcad.cad.model import Model
from gearcad.drawings.features.fits import Mates
from gearcad.drawings.features.slicing import plain_mesh
from gearcad.drawings.paper.sheet import Title
from gearcad.export.bom import BomLine, bom_lines
from gearcad.model.design import Design
from gearcad.model.parts import Part
from gearcad.rating.rate import Rating


@dataclass(frozen=True, eq=False)
class Context:
    model: Model
    rating: Rating
    _plain: dict[str, Facets] = field(default_factory=dict)

    @property
    def design(self) -> Design:
        return self.model.design

    @cached_property
    def bom(self) -> dict[str, BomLine]:
        return {line.part: line for line in bom_lines(self.model)}

    @cached_property
    def mates(self) -> Mates:
        return Mates(self.design, self.rating)

    def plain_mesh(self, part: str) -> Facets:
        if part not in self._plain:
            self._plain[part] = plain_mesh(self.model.bodies[part])
        return self._plain[part]

    def title(self, part: Part) -> Title:
        line = self.bom[part.id]
        item = f"{line.item}, quantity {line.quantity}"
        return Title(part.id, part.description, line.unit_mass_kg, line.material, item, part.id)


def material_note(part: Part) -> str:
    treatment = part.material.treatment
    return f"{part.material.name}: {treatment}." if treatment else ""


def tolerance_note(grade: str = "m") -> str:
    return (
        f"General tolerances ISO 2768-{grade}; Ra 3.2 µm unless stated. Break sharp edges. "
        "A row of figures that starts at 0 runs from that datum."
    )
