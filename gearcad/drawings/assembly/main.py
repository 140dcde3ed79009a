"""The main assembly: sections through the shafts, with balloons, steps and settings."""

from collections.abc import Sequence

import numpy as np

from gearcad.drawings.assembly.arrangement import end_fit, without_foot_bolts
from gearcad.drawings.assembly.tables import (
    bearing_table,
    setting_table,
    step_table,
    torque_table,
)
from gearcad.drawings.context import Context
from gearcad.drawings.paper.dimensions import (
    balloon_columns,
    linear,
    spread,
)
from gearcad.drawings.paper.figure import Figure, Lines, Text
from gearcad.drawings.paper.lettering import clipped
from gearcad.drawings.paper.sheet import Sheet, Title, compose
from gearcad.drawings.paper.tables import notes
from gearcad.drawings.section import (
    Course,
    centre_distances,
    courses,
    cut_parts,
    draw_axes,
    point_within,
)
from gearcad.model.parts import MAIN_BENCH, Instance

_Cuts = Sequence[tuple[Instance, Sequence[Lines]]]
_Balloons = list[tuple[complex, str]]


def _balloon_points(context: Context, course: Course, cuts: _Cuts) -> _Balloons:
    """Each shaft and gear, and all else that is not on a shaft's own sheet. A set shares one."""
    design, found = context.design, dict[tuple[str, int], complex]()
    on_bench = {n for step in design.steps if step.bench != MAIN_BENCH for n in step.instances}
    step_of = {name: n for n, step in enumerate(design.steps) for name in step.instances}
    for shaft in design.shafts.values():
        if (level := course.level_of(shaft.axis)) is not None:
            seat = shaft.bearings[0]
            found[shaft.part, 0] = complex(seat.x, level + seat.bearing.bore / 4)
    for use, cut in cuts:
        shown = use.name not in on_bench or design.parts[use.part].category in ("gear", "bearing")
        if shown and (at := point_within(cut, 1 if len(found) % 2 else -1)) is not None:
            found.setdefault((use.part, step_of[use.name]), at)
    return [(at, str(context.bom[part].item)) for (part, _), at in found.items()]


def _section(
    context: Context, course: Course, cuts: _Cuts, marks: _Balloons, scale: float
) -> Figure:
    figure, design = Figure(scale), context.design
    figure.draw(*(lines for _, cut in cuts for lines in cut))
    left = figure.area.low.real / scale
    draw_axes(figure, course)
    names: dict[float, list[str]] = {}
    for shaft in design.shafts.values():
        if (level := course.level_of(shaft.axis)) is None:
            continue
        names.setdefault(level, []).append(context.shaft_title(shaft.name))
        if end := shaft.end:
            tip = complex(end.x1 if end.side > 0 else end.x0, level)
            half, size = 0.5j * end.diameter, f"Ø<> {end_fit(context, shaft)}".rstrip()
            linear(figure, tip - half, tip + half, complex(end.side), size)
    balloon_columns(figure, marks, course.levels)
    centre_distances(figure, design, course, left)
    right = figure.area.high.real + 3
    for y, words in zip(spread([v * scale for v in names], 5), names.values(), strict=True):
        figure.add(Text(complex(right, y), clipped(", ".join(words), 2.5, 50), 0.0))
    figure.caption(course.caption)
    return figure


def section_sheet(context: Context) -> Sheet:
    shown = without_foot_bolts(context.design)
    cuts = {course: list(cut_parts(context, course, shown)) for course in courses(context.design)}
    marks = {course: _balloon_points(context, course, cut) for course, cut in cuts.items()}

    def views(scale: float) -> Sequence[Figure]:
        return [_section(context, course, cuts[course], marks[course], scale) for course in cuts]

    points = np.concatenate([each.points for _, cut in next(iter(cuts.values())) for each in cut])
    extent = float(max(np.ptp(points.real), np.ptp(points.imag)))
    remarks = [
        "The general arrangement shows where the cut runs. Only what it meets is drawn.",
        "Build up each shaft first, to its own sheet, which has the balloons of its smaller parts. "
        "The exploded view has every item, and the parts list.",
        "Left is -X and right is +X, as drawn here.",
        "The bearings' life counts on clean oil: wash every part, and flush every oil way.",
    ]
    listed = [
        *step_table(context, MAIN_BENCH, "Main assembly", 330.0),
        *setting_table(context, list(context.design.shafts)),
        *torque_table(context),
        *bearing_table(context, list(context.design.shafts)),
        notes(remarks),
    ]
    title = Title("section", "Main assembly: section through the shafts", context.model.mass)
    return compose(title, views, listed, extent, min(230.0, 0.9 * extent), "A2")
