"""What a build found."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from gearcad.model.checks import Check
from gearcad.rating.limits import Size
from gearcad.shapes.solids import Point

if TYPE_CHECKING:
    from gearcad.cad.model import Model


@dataclass(frozen=True)
class BuildResult:
    """Masses are in kg, from the solids."""

    model: Model
    folder: Path
    mass: float
    mesh_mass: float  # from the meshes, as a cross-check
    heaviest: tuple[tuple[str, float], ...]  # each part's id and the mass of all its uses
    centre_of_gravity: Point
    size: Size
    # Every check: the rating's, with the limits judged on the solids, then `solid_checks`.
    checks: tuple[Check, ...]
    solid_checks: tuple[Check, ...]
    files: tuple[Path, ...] = ()
    set_aside: tuple[Path, ...] = ()  # new names of the user's files that were in the way

    @property
    def ok(self) -> bool:
        return all(check.ok for check in self.checks)
