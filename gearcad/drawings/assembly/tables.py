"""The fitter's tables: parts, steps, bearings and torques."""

from collections import Counter
from collections.abc import Iterable, Sequence

from gearcad.drawings.context import Context
from gearcad.drawings.features.fits import toleranced
from gearcad.drawings.paper.figure import Figure
from gearcad.drawings.paper.lettering import number
from gearcad.drawings.paper.tables import table
from gearcad.model.parts import MAIN_BENCH
from gearcad.rating.fitting import SET_BY_SHIMS, needing_c3, torque_band
from gearcad.spec.titles import capital

SIDES = {-1: "left (-X)", 1: "right (+X)"}


def parts_list(context: Context, parts: Iterable[str], tallest: float = 200.0) -> list[Figure]:
    """`parts` has an id for each use."""
    counts = Counter(parts)
    rows = [
        (str(line.item), str(counts[part]), line.description, part)
        for part, line in context.bom.items()
        if part in counts
    ]
    return table("Parts list", rows, ("Item", "Qty", "Description", "Part"), 95.0, tallest)


def step_table(context: Context, bench: str, title: str, tallest: float = 200.0) -> list[Figure]:
    """With the BOM items that each step brings in."""
    part_of = {use.name: use.part for use in context.design.instances}
    rows: list[tuple[str, str, str]] = []
    fitted: set[str] = set()
    for step in context.design.steps:
        new = Counter(context.bom[part_of[n]].item for n in step.instances if n not in fitted)
        fitted.update(step.instances)
        if step.bench == bench:
            items = ", ".join(f"{item}" + f" ({n}×)" * (n > 1) for item, n in new.items())
            words = capital(context.retitled(step.text)).rstrip(".") + "."
            rows.append((str(len(rows) + 1), words, items))
    return table(title, rows, ("Step", "Do", "Items"), 125.0, tallest)


def step_number(context: Context, instance: str) -> int:
    """Of the step in the main assembly that first moves it."""
    steps = (step for step in context.design.steps if step.bench == MAIN_BENCH)
    return next(n for n, step in enumerate(steps, 1) if instance in step.instances)


def bearing_table(context: Context, shafts: Sequence[str]) -> list[Figure]:
    rows, loose = [], needing_c3(context.rating.bearings)
    for rated in (each for each in context.rating.bearings if each.shaft in shafts):
        bearing, play = rated.seat.bearing, "C3" if rated.part in loose else "normal"
        rows.append(
            (
                f"{context.shaft_title(rated.shaft)}, {SIDES[rated.seat.side]}",
                str(context.bom[rated.part].item),
                rated.designation,
                f"{bearing.dynamic_rating_kn:g}, {bearing.static_rating_kn:g}",
                f"Ø{bearing.bore:g}{toleranced(rated.shaft_fit, bearing.bore)}",
                f"Ø{bearing.outside:g}{toleranced(rated.housing_fit, bearing.outside)}",
                "by shims" if bearing.kind in SET_BY_SHIMS else play,
            )
        )
    heading = ("Place", "Item", "Bearing", "Least C, C0, kN", "Seat", "Bore", "Clearance")
    return table("Bearings, as rated", rows, heading, 50.0)


def setting_table(context: Context, shafts: Sequence[str]) -> list[Figure]:
    part_of = {use.name: use.part for use in context.design.instances}
    rows = [
        (
            context.shaft_title(each.shaft),
            each.what,
            " to ".join(number(play, 3) for play in each.play),
            f"item {context.bom[part_of[each.pack]].item}, {SIDES[each.side]}",
            f"{number(each.thickness)}; from {number(each.gaps[0])} to {number(each.gaps[1])}",
            str(step_number(context, each.pack)),
        )
        for each in context.design.settings
        if each.shaft in shafts
    ]
    heading = ("Shaft", "Set", "At 20 °C", "Shims", "Their gap", "From main step")
    return table("End play, set in the casing", rows, heading, 50.0)


def torque_table(context: Context) -> list[Figure]:
    box, rows = context.rating.box, []
    part_of = {use.name: use.part for use in context.design.instances}
    for rated in box.joints if box else ():
        joint = rated.joint
        items = sorted({context.bom[part_of[screw.instance]].item for screw in joint.screws})
        rows.append(
            (
                capital(context.retitled(joint.name)),
                ", ".join(map(str, items)),
                f"{len(joint.screws)} × {joint.fastener.size}",
                joint.grade,
                torque_band(rated),
            )
        )
    friction = context.design.spec.bolts.thread_friction
    title = f"Bolt torques, oiled to a friction of {friction:g}"
    return table(title, rows, ("Joint", "Item", "Screws", "Grade", "N·m"))
