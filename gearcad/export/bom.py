"""The bill of materials and the list of consumables, as CSV and as a workbook."""

import csv
import re
from collections.abc import Iterable, Sequence
from dataclasses import astuple, dataclass, fields, replace
from pathlib import Path
from typing import Any

from gearcad.cad.model import Body, Model
from gearcad.catalog.materials import grade_of
from gearcad.layout.blanks import blank_of
from gearcad.model.parts import CATEGORIES
from gearcad.rating.consumables import Consumable, consumables
from gearcad.rating.rate import Rating
from gearcad.spec.titles import retitler

Cell = str | float | None
_CONTROL = re.compile(r"[\x00-\x1f\x7f\ufffe\uffff]")
_FORMATS = {"unit_mass_kg": "0.0000", "total_mass_kg": "0.0000"}


@dataclass(frozen=True)
class BomLine:
    """The fields are the columns."""

    item: int
    part: str
    category: str
    description: str
    quantity: int
    material: str
    standard: str
    source: str
    density_kg_m3: float | None  # None where the mass is the catalogue's
    unit_mass_kg: float
    total_mass_kg: float
    designation: str  # by which a bought part is ordered
    blank: str  # from which a made part is made


COLUMNS = tuple(field.name for field in fields(BomLine))
CONSUMABLE_COLUMNS = tuple(field.name for field in fields(Consumable))


def bom_lines(model: Model) -> tuple[BomLine, ...]:
    """A line for each part, made parts first, then by category. Balloons use these item numbers."""
    order = [*CATEGORIES, *(accessory.name for accessory in model.design.accessories)]

    def rank(body: Body) -> tuple[bool, int]:
        category = body.part.category
        position = order.index(category) if category in order else len(order)
        return body.part.source != "make", position

    bodies = sorted(model.bodies.values(), key=rank)
    lines, retitle = [], retitler(model.design.spec)
    for item, body in enumerate(bodies, 1):
        part, quantity = body.part, model.quantities[body.part.id]
        lines.append(
            BomLine(
                item,
                part.id,
                part.category,
                retitle(part.description),
                quantity,
                part.grade or grade_of(part.material).name,
                part.standard,
                part.source,
                part.material.density if part.catalogue_mass is None else None,
                body.mass,
                round(body.mass * quantity, 4),
                part.designation,
                blank_of(part),
            )
        )
    return tuple(lines)


def consumable_lines(rating: Rating) -> tuple[Consumable, ...]:
    """What has no solid, and so no line in the BOM. A part alone has none."""
    lines = consumables(rating.design, rating.box.heat) if rating.box else ()
    retitle = retitler(rating.design.spec)
    return tuple(replace(line, description=retitle(line.description)) for line in lines)


def write_bom_csv(model: Model, path: Path) -> None:
    write_csv(path, COLUMNS, map(astuple, bom_lines(model)))


def write_consumables_csv(lines: Sequence[Consumable], path: Path) -> None:
    write_csv(path, CONSUMABLE_COLUMNS, map(astuple, lines))


def write_csv(path: Path, columns: Sequence[str], rows: Iterable[Sequence[Cell]]) -> None:
    # The byte-order mark makes Excel read the file as UTF-8.
    with path.open("w", encoding="utf-8-sig", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(columns)
        for row in rows:
            writer.writerow(map(_csv_cell, columns, row))


def _csv_cell(column: str, value: Cell) -> str:
    if value is None:
        return ""
    if not isinstance(value, str):
        return format(value, ".4f" if column in _FORMATS else "g")
    text = _CONTROL.sub(" ", value)
    # A spreadsheet would run such text as a formula.
    return f"'{text}" if text.lstrip().startswith(("=", "+", "-", "@")) else text


def write_bom_xlsx(model: Model, path: Path, apart: Sequence[Consumable] = ()) -> None:
    """What is `apart` gets a second sheet."""
    from openpyxl import Workbook

    lines, book = bom_lines(model), Workbook()
    book.active.title = "BOM"
    quantity = sum(line.quantity for line in lines)
    # Values rather than formulas, so that a program that reads the file finds the numbers.
    total: dict[str, Cell] = {
        "description": "Total",
        "quantity": quantity,
        "total_mass_kg": model.mass,
    }
    _fill(book.active, COLUMNS, map(astuple, lines), [total.get(column) for column in COLUMNS])
    if apart:
        _fill(book.create_sheet("Consumables"), CONSUMABLE_COLUMNS, map(astuple, apart))
    book.save(path)


def _fill(
    sheet: Any, columns: Sequence[str], rows: Iterable[Sequence[Cell]], total: Sequence[Cell] = ()
) -> None:
    from openpyxl.styles import Font

    sheet.append(columns)
    for row in rows:
        sheet.append([_CONTROL.sub(" ", v) if isinstance(v, str) else v for v in row])
    sheet.auto_filter.ref = sheet.dimensions
    if total:
        sheet.append(total)
    for name, cells in zip(columns, sheet.columns, strict=True):
        widest = max(len(str(cell.value)) for cell in cells)
        sheet.column_dimensions[cells[0].column_letter].width = min(widest + 4, 70)
        cells[0].font = cells[-1 if total else 0].font = Font(bold=True)
        for cell in cells:
            cell.number_format = _FORMATS.get(name, "General")
            if isinstance(cell.value, str):
                cell.data_type = "s"  # never a formula
    sheet.freeze_panes = "A2"
