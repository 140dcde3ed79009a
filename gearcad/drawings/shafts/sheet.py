"""A shaft's drawing, from the Design alone."""

import cmath
import math
from collections.abc import Sequence

from gearcad.drawings.context import Context, material_note, tolerance_note
from gearcad.drawings.features.fits import keyway_depth_tolerance, spline_words, toleranced
from gearcad.drawings.gears.cutting_table import cutting_table
from gearcad.drawings.paper.dimensions import (
    ABOVE,
    BELOW,
    LEFT,
    RIGHT,
    diameters_across,
    linear,
    running,
)
from gearcad.drawings.paper.figure import Circle, Figure, Lines, centre_cross, hatched
from gearcad.drawings.paper.lettering import number
from gearcad.drawings.paper.sheet import SCALES, Sheet, compose, scale_text
from gearcad.drawings.paper.tables import notes, table
from gearcad.drawings.shafts.view import pinions_of, shaft_lines, tab_slot_size
from gearcad.model.shafts import Feature, Groove, Keyway, OilWay, Segment, Shaft, Splined, Threaded

_SECTION_SIZE = 45.0  # of paper, at most


def segment_fit(context: Context, shaft: Shaft, segment: Segment) -> tuple[str, str]:
    """Its ISO 286 class, and what it is for."""
    for rated in context.rating.bearings:
        if rated.shaft == shaft.name and segment.x0 <= rated.x <= segment.x1:
            return rated.shaft_fit, f"bearing {rated.designation}; Ra 0.8"
    if segment.role == "seal":
        return segment.fit or "h11", "seal land; plunge-grind, Ra 0.4"
    if segment.role == "journal":
        # The bearing must pass over it.
        return segment.fit or "h9", "retaining ring's land"
    purpose = {"end": "shaft end", "seat": "seat", "thread": "lock nut"}.get(segment.role, "")
    return segment.fit, "; ".join(filter(None, (purpose, "Ra 0.8" if segment.fit else "")))


def _size(context: Context, shaft: Shaft, segment: Segment) -> tuple[float, str, str]:
    """The diameter, its template and its purpose."""
    middle = (segment.x0 + segment.x1) / 2
    for seat in pinions_of(context.design, shaft):
        if segment.role == "teeth" and abs(middle - seat.x) < seat.gear.face_width / 2:
            tips = seat.gear.tip_diameter
            return tips, "Ø<>" + toleranced("h9", tips), f"tips of {seat.gear.name}"
    fit, purpose = segment_fit(context, shaft, segment)
    for feature in shaft.features:
        if (
            isinstance(feature, Threaded)
            and segment.x0 < (feature.x0 + feature.x1) / 2 < segment.x1
        ):
            nut = feature.nut
            grade = "6g" if nut.thread_form == "M" else "7e"
            return segment.diameter, f"{nut.thread_form}<>×{nut.pitch:g}-{grade}", purpose
        if isinstance(feature, Splined) and segment.x0 <= feature.x0 < feature.x1 <= segment.x1:
            purpose = purpose or "splines"
    return segment.diameter, "Ø<>" + toleranced(fit, segment.diameter), purpose


def _feature_words(feature: Feature, zero: float) -> tuple[str, str, str]:
    """From, to, and all that is needed to cut it."""
    if isinstance(feature, OilWay):
        depth = abs(feature.x - feature.mouth) + feature.diameter
        words = (
            f"Oil way: drill Ø{feature.diameter:g} on the axis, {number(depth)} deep; cross hole "
            f"Ø{number(feature.cross_diameter)} into it at {number(feature.x - zero)}, "
            "from one side, square to the keyways and slots. Deburr and flush"
        )
        return number(feature.mouth - zero), number(feature.x - zero), words
    length = number(feature.x1 - feature.x0)
    if isinstance(feature, Keyway):
        key = feature.key
        words = (
            f"{'Two opposite keyways' if feature.count > 1 else 'Keyway'}, DIN 6885-1: "
            f"{key.width:g}{toleranced('N9', key.width)} wide, {key.shaft_depth:g} "
            f"+{keyway_depth_tolerance(key):g}/0 deep, {length} +0.2/0 long, round ends, "
            f"floor corners R{key.corner:g}"
        )
    elif isinstance(feature, Splined):
        classes = ("f7", "a11", "d10") if feature.sliding else ("h7", "a11", "h10")
        words = f"{spline_words(feature.spline, classes)}; full depth over {length}"
    elif isinstance(feature, Threaded):
        nut, (width, floor) = feature.nut, tab_slot_size(feature)
        words = (
            f"Thread {nut.thread_form}{nut.diameter:g}×{nut.pitch:g}, right hand, for lock nut "
            f"{nut.designation}; slot for the washer's tab {number(width)} wide, "
            f"{number(nut.diameter / 2 - floor)} deep"
        )
    else:
        size = f"Ø{number(feature.diameter)}"
        words = f"Groove {size}, {length} wide, R{number(feature.radius)}"
        if ring := feature.ring:
            words = (
                f"Groove for ring DIN 471 {ring.diameter:g}×{ring.thickness:g}: {size}"
                f"{toleranced('h11', feature.diameter)}, {length} H13 wide, "
                f"corners R{number(feature.radius)}"
            )
    return number(feature.x0 - zero), number(feature.x1 - zero), words


def _strength_note(context: Context, shaft: Shaft) -> str:
    """The strengths that the rating counts on, which a hardness alone does not assure."""
    rated = next((each for each in context.rating.shafts if each.name == shaft.name), None)
    if rated is None:
        return ""
    ultimate, yielding = rated.settings.ultimate, rated.settings.yield_strength
    note = (
        f"Strength as rated, at least: tensile {math.ceil(ultimate)} MPa, "
        f"yield {math.ceil(yielding)} MPa"
    )
    if shaft.material.family in ("carburised", "nitrided"):
        return f"{note}, in the core."
    return f"{note}. This governs over any hardness given."


def _start(feature: Feature) -> float:
    return feature.mouth if isinstance(feature, OilWay) else feature.x0


def _clear_place(shaft: Shaft, segment: Segment) -> float:
    """An X at which a step's diameter is clear of its keyways and grooves."""
    marks = [(f.x0, f.x1) for f in shaft.features if isinstance(f, Keyway | Groove)]
    own = sorted(mark for mark in marks if segment.x0 <= sum(mark) / 2 <= segment.x1)
    edges = [segment.x0, *(x for mark in own for x in mark), segment.x1]
    return sum(max(zip(edges[::2], edges[1::2], strict=True), key=lambda gap: gap[1] - gap[0])) / 2


def _main_view(context: Context, shaft: Shaft, scale: float) -> Figure:
    figure, segments = Figure(scale), shaft.segments
    x0, x1 = segments[0].x0, segments[-1].x1
    figure.draw(*shaft_lines(shaft, pinions_of(context.design, shaft), detailed=True))
    figure.add(Lines.of([(x0 * scale - 4, x1 * scale + 4)], "centre"))
    sizes = [(_clear_place(shaft, s), *_size(context, shaft, s)[:2]) for s in segments]
    stations = [complex(x, -s.diameter / 2) for s in segments for x in (s.x0, s.x1)]
    for feature in shaft.features:
        if isinstance(feature, OilWay):
            stations.append(complex(feature.x))
            continue
        level = -feature.diameter / 2 if isinstance(feature, Groove) else 0.0
        stations += [complex(feature.x0, level), complex(feature.x1, level)]
        if isinstance(feature, Groove):
            fit = toleranced("h11" if feature.ring else "", feature.diameter)
            sizes.append(((feature.x0 + feature.x1) / 2, feature.diameter, f"Ø<>{fit}"))
    diameters_across(figure, sizes)
    running(figure, complex(x0), stations, BELOW)
    foot = (figure.area.low.imag - 1) / scale
    linear(figure, complex(x0, foot), complex(x1, foot), BELOW, "(<>)")
    return figure


def _arc(radius: float, first: float, last: float) -> list[complex]:
    count = math.ceil((last - first) / 0.08)
    return [cmath.rect(radius, first + (last - first) * n / count) for n in range(count + 1)]


def _cross_section(feature: Keyway | Splined, zero: float) -> Figure:
    """At its own scale, with the keyway or a tooth upwards."""
    diameter = feature.diameter if isinstance(feature, Keyway) else feature.spline.major
    figure = Figure(next(scale for scale in SCALES if scale * diameter <= _SECTION_SIZE))
    radius = diameter / 2
    if isinstance(feature, Keyway):
        key, count = feature.key, feature.count
        half, floor = key.width / 2, radius - key.shaft_depth
        edge = math.asin(half / radius)
        sector = [
            floor - 1j * half,
            floor + 1j * half,
            *_arc(radius, edge, math.tau / count - edge),
        ]
    else:
        count, half, floor = feature.spline.teeth, feature.spline.tooth_width / 2, 0.0
        edge, root = math.asin(half / radius), math.asin(2 * half / feature.spline.minor)
        gap = _arc(feature.spline.minor / 2, root, math.tau / count - root)
        sector = _arc(radius, -edge, edge) + gap
    loop = [p * 1j * cmath.rect(1, math.tau * n / count) for n in range(count) for p in sector]
    outline = Lines.of([[*loop, loop[0]]])
    figure.draw(hatched(outline), outline)
    centre_cross(figure, 0j, radius)
    top = radius * math.cos(edge)
    if isinstance(feature, Keyway):
        depth = f"<> +{keyway_depth_tolerance(key):g}/0"
        linear(figure, complex(half, floor), 1j * radius, RIGHT, depth)
        linear(figure, complex(-half, top), complex(half, top), ABOVE, "<> N9")
    else:
        minor = feature.spline.minor / 2
        figure.add(Circle(0j, minor * figure.scale, "thin"))
        linear(figure, -1j * minor, 1j * minor, LEFT, "Ø<> f7" if feature.sliding else "Ø<> h7")
        width = "<> d10" if feature.sliding else "<> h10"
        linear(figure, complex(-half, top), complex(half, top), ABOVE, width)
    at = number((feature.x0 + feature.x1) / 2 - zero, 0)
    figure.caption(f"Section at {at} ({scale_text(figure.scale)})", 0.0)
    return figure


def _step_table(context: Context, shaft: Shaft) -> list[Figure]:
    rows, zero = [], shaft.segments[0].x0
    diameters = [0.0, *(segment.diameter for segment in shaft.segments), 0.0]
    for index, segment in enumerate(shaft.segments):
        diameter, template, purpose = _size(context, shaft, segment)
        edges = []
        for other in (diameters[index], diameters[index + 2]):
            rise = round(other - segment.diameter, 6)
            fillet, chamfer = rise > 0 and segment.fillet, rise < 0 and segment.chamfer
            edges.append(f"R{fillet:g}" if fillet else f"{chamfer:g}×45°" if chamfer else "")
        lengths = (segment.x0 - zero, segment.x1 - zero, segment.x1 - segment.x0)
        size = template.replace("<>", number(diameter, 3))
        rows.append((*map(number, lengths), size, *edges, purpose))
    heading = ("From", "To", "Length", "Diameter", "Left edge", "Right edge", "For")
    return table("Steps", rows, heading, 60.0)


def shaft_sheet(context: Context, shaft: Shaft) -> Sheet:
    part, zero = context.design.parts[shaft.part], shaft.segments[0].x0
    pinions, features = pinions_of(context.design, shaft), sorted(shaft.features, key=_start)
    sections = [_cross_section(f, zero) for f in features if isinstance(f, Keyway | Splined)]
    remarks = [
        material_note(part),
        _strength_note(context, shaft),
        "Leave threads soft." if part.material.family in ("carburised", "nitrided") else "",
        tolerance_note(),
        "Fillets carry the fatigue load: do not make them smaller, and leave no tool marks.",
        "Keyways and slots are in line." if sections else "",
    ]
    if shaft.bearings:
        remarks.append(
            "The two bearing seats are the datum axis. Toleranced diameters, seal lands and "
            "their shoulders run true to it within IT6. Centre holes are allowed."
        )
    rows = [_feature_words(feature, zero) for feature in features]
    listed = [
        *_step_table(context, shaft),
        *table("Features", rows, ("From", "To", "Feature"), 125.0),
        notes(remarks),
    ]
    for seat in pinions:
        at = number(seat.x - seat.gear.face_width / 2 - zero)
        listed += cutting_table(context, seat.gear, f"Cutting data, teeth from {at}")

    def views(scale: float) -> Sequence[Figure]:
        return [_main_view(context, shaft, scale), *sections]

    length = shaft.segments[-1].x1 - zero
    extent = max(length, *(segment.diameter for segment in shaft.segments))
    return compose(context.title(part), views, listed, extent, 160.0)
