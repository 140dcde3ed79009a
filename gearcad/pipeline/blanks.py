"""The casing's pieces as they stand before they are machined."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

from gearcad.cad.model import build_part
from gearcad.export.step import write_solid_step
from gearcad.layout.casing.making.processes import making
from gearcad.model.casing import CasingRules
from gearcad.model.checks import Check
from gearcad.model.design import Design
from gearcad.model.making.members import Piece
from gearcad.model.parts import Part
from gearcad.pipeline.workers import Job


def blank_jobs(design: Design, folder: Path) -> Iterator[Job[Sequence[Check] | None]]:
    """Listing them does no work."""
    casing = design.casing
    if casing and making(casing.rules).has_blank:
        for name, piece in casing.make_up.items():
            part = replace(design.parts[name], id=f"{name}-as-{casing.rules.process}")
            yield Job(part.id, partial(_write, casing.rules, piece, part, folder))


def _write(rules: CasingRules, piece: Piece, part: Part, folder: Path) -> None:
    shape = making(rules).blank(rules, piece)
    folder.mkdir(exist_ok=True)
    write_solid_step(part, build_part(replace(part, shape=shape)), folder / f"{part.id}.step")
