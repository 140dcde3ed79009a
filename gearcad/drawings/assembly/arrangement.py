"""The general arrangement: outside views, and what an installer has to know."""

import re
from collections.abc import Iterator, Sequence

import numpy as np

from gearcad.cad.facets import Floats
from gearcad.drawings.assembly.rotation import draw_turn, end_senses, rotation_figure
from gearcad.drawings.context import Context
from gearcad.drawings.features.fits import toleranced
from gearcad.drawings.features.projection import CAMERAS, Scene, caption_of
from gearcad.drawings.paper.dimensions import ABOVE, BELOW, LEFT, RIGHT, linear, running
from gearcad.drawings.paper.figure import Circle, Figure, Lines, centre_cross
from gearcad.drawings.paper.lettering import number
from gearcad.drawings.paper.sheet import Sheet, Title, compose
from gearcad.drawings.paper.tables import notes, table
from gearcad.drawings.section import (
    courses,
    draw_courses,
)
from gearcad.drawings.shafts.tables import segment_fit
from gearcad.export.raster import Camera
from gearcad.model.casing import Casing
from gearcad.model.design import Design
from gearcad.model.parts import MAIN_BENCH, Instance, Joint, Part
from gearcad.model.shafts import Keyway, Shaft, Splined
from gearcad.rating.assumptions import turning
from gearcad.rating.consumables import oil_grade
from gearcad.rating.fitting import backlash_range, oil_temperatures, torque_band
from gearcad.spec.titles import capital

_INSIDE = ("gear", "bearing", "spacer", "ring")
_SCREWED_IN = re.compile(
    r"Screw in the (.+?)(?:,| on its)"
)  # only its step says what a plug is for
_PIXELS = 800
_LEAST_ARROW = 5.0  # radius on the paper, of one that is drawn on a shaft's end


def _feet(design: Design) -> Joint:
    return next(joint for joint in design.joints if joint.kind == "foot")


def without_foot_bolts(design: Design) -> list[Instance]:
    """A foot bolt and its washer are placed at the same point."""
    seats = {screw.seat for screw in _feet(design).screws}
    return [use for use in design.instances if use.placement.origin not in seats]


def end_fit(context: Context, shaft: Shaft) -> str:
    assert shaft.end
    return segment_fit(context, shaft, shaft.segment_at(shaft.end.x))[0]


def _origin(design: Design, casing: Casing) -> Floats:
    """Under the feet, at the first bolt."""
    x, y, _ = np.min([screw.seat for screw in _feet(design).screws], axis=0)
    return np.array([x, y, casing.base])


def _hubs(context: Context) -> Iterator[tuple[Part, Shaft, float]]:
    """Each that is supplied on a shaft's end, with the X of its outer face."""
    design = context.design
    for use in design.instances:
        part, shaft = design.parts[use.part], design.shafts.get(use.turns_with or "")
        if part.place == "outside" and part.source == "make" and shaft and shaft.end:
            xs = context.model.placed_mesh(use).vertices[:, 0]
            yield part, shaft, round(float(xs.max() if shaft.end.side > 0 else xs.min()), 2)


def _hub_table(context: Context, origin: Floats) -> list[Figure]:
    rows = [
        (
            str(context.bom[part.id].item),
            f"{part.description}. {part.traits.note if part.traits else ''}",
            number(face - origin[0]),
        )
        for part, _, face in _hubs(context)
    ]
    return table("On the shaft ends", rows, ("Item", "Part", "Outer face, X"), 105.0)


def _port_table(context: Context, origin: Floats) -> list[Figure]:
    """What is screwed into the casing, and where the installer joins a hose."""
    design, rows = context.design, []
    steps = (step for step in design.steps if step.bench == MAIN_BENCH)
    named = {name: _SCREWED_IN.match(step.text) for step in steps for name in step.instances}
    for use in design.instances:
        if design.parts[use.part].category == "plug" and (found := named.get(use.name)):
            rows.append((str(context.bom[use.part].item), found[1], use.placement.origin))
    for pipe in design.oil_circuit.pipes:
        if pipe.inlet:
            item = str(context.bom[pipe.parts[0]].item)
            rows.append((item, f"inlet of the {pipe.line} pipe", pipe.inlet))
    cells = [
        (item, capital(context.retitled(name)), *(number(each, 0) for each in point - origin))
        for item, name, point in rows
    ]
    return table("Plugs and ports", cells, ("Item", "What", "X", "Y", "Z"))


def _shaft_table(context: Context, casing: Casing) -> list[Figure]:
    rows, first = [], min(screw.seat[1] for screw in _feet(context.design).screws)
    speeds = {rated.name: rated.speed for rated in context.rating.shafts}
    for shaft in context.design.shafts.values():
        words = "none"
        if end := shaft.end:
            size = f"Ø{end.diameter:g}{toleranced(end_fit(context, shaft), end.diameter)}"
            words = f"{'+X' if end.side > 0 else '-X'} side: {size} × {number(end.x1 - end.x0)}"
        for feature in shaft.features:
            if isinstance(feature, Splined) and feature.drives == "end":
                words += f", spline {feature.spline.designation}"
            elif isinstance(feature, Keyway) and feature.drives == "end":
                key = f"{feature.key.width:g}×{feature.key.height:g}×{feature.x1 - feature.x0:g}"
                words += f", {'two keys' if feature.count > 1 else 'key'} {key}"
        place = (shaft.axis[0] - first, shaft.axis[1] - casing.base)
        rows.append(
            (
                context.shaft_title(shaft.name),
                *map(number, place),
                number(abs(speeds[shaft.name]), 1),
                words,
            )
        )
    heading = ("Shaft", "Y from bolts", "Height", "rpm", "End")
    return table("Shafts", rows, heading, 80.0)


def _duty_table(context: Context) -> list[Figure]:
    rows = [
        (
            flow.case.name,
            number(flow.case.hours, 0),
            context.shaft_title(shaft),
            number(abs(power), 3 if abs(power) < 1 else 1),
            number(abs(flow.speeds[shaft]), 1),
            number(flow.torque(shaft, abs(power)), 2 if abs(power) < 1 else 1),
        )
        for flow in context.rating.flows
        for shaft, power in flow.end_power.items()
    ]
    heading = ("Load case", "Hours", "End of", "kW", "rpm", "N·m")
    return table("Rated duty, before the application factor", rows, heading, 50.0)


def _load_table(context: Context) -> list[Figure]:
    def shown(force: float | None) -> str:
        return "-" if force is None else number(force, 0)

    rows = [
        (
            context.shaft_title(name),
            shown(end.permitted_radial),
            shown(end.permitted_thrust),
            end.load.thrust_way,
        )
        for name, end in context.rating.ends.items()
    ]
    heading = ("Shaft", "Radial, N", "Thrust, N", "Acting")
    return table("Permitted loads on the shaft ends", rows, heading)


def _remarks(context: Context, origin: Floats) -> list[str]:
    feet, box = _feet(context.design), context.rating.box
    spec = context.design.spec
    assert box and spec.duty
    bolt, oil = feet.fastener, box.heat.lubricant.oil
    level = box.casing.oil_level - box.casing.base
    each_mesh = sorted(map(box.train.graph.mesh_application_factor, context.design.meshes))
    factors = dict.fromkeys(map(number, (each_mesh[0], each_mesh[-1])))
    torque = next(torque_band(j) for j in box.joints if j.name == feet.name)
    first = next(use for use in context.design.instances if use.name == feet.screws[0].instance)
    reach = box.casing.base - float(context.model.placed_mesh(first).vertices[:, 2].min())
    x, y, z = (number(each, 0) for each in context.model.centre_of_gravity - origin)
    return [
        f"Feet: {len(feet.screws)} holes Ø{bolt.clearance_hole:g} for {bolt.size} bolts of grade "
        f"{feet.grade}, tightened to {torque} N·m. The bolts are not drawn. They reach "
        f"{number(reach, 1)} into a tapped bedplate of steel or iron; for through holes, use "
        "longer bolts and nuts. Shim any foot that does not bear.",
        f"The centre of gravity is at X {x}, Y {y}, Z {z}. Lift the whole gearbox only by all the "
        "lugs or eye bolts on the middle of its roof, with the slings within 45° of upright. Any "
        "other eye or tapped ear lifts its own piece alone.",
        *(
            f"{context.retitled(each.message)}."
            for each in context.rating.warnings
            if each.name == "below_base"
        ),
        f"Oil: about {box.oil_volume:.3g} litres of {oil_grade(oil)}, to a level of "
        f"{number(level, 0)} over the feet's underside. The mass is dry.",
        oil_temperatures(box.heat),
        f"Thermal rating with no cooler: {number(box.heat.thermal_rating, 1)} kW."
        + " Never run it without the cooler of the oil circuit's sheet." * bool(box.cooler_duty),
        f"Duty: {turning(spec.duty)}; application factor {' to '.join(factors)}; "
        f"{number(sum(flow.case.hours for flow in context.rating.flows), 0)} h of running.",
        "A permitted radial load is nominal, at the middle of the end, in any direction. Each "
        "permitted load holds while the others are as the report rates them.",
        "X, Y and Z, and each row of figures that starts at 0, run from the first foot bolt, at "
        "the feet's underside. Sizes in brackets are overall, for room only.",
    ]


class _Outside:
    """Three views in first-angle projection."""

    def __init__(self, context: Context, casing: Casing) -> None:
        design = self.design = context.design
        shown = (u for u in without_foot_bolts(design) if not _is_inside(design.parts[u.part]))
        scene = Scene([context.model.placed_mesh(use) for use in shown])
        self.lines = {s: scene.view(CAMERAS[s], _PIXELS, "fine").lines for s in ("+X", "-Y", "+Z")}
        vertices = scene.mesh.vertices
        self.low, self.high = vertices.min(axis=0).round(1), vertices.max(axis=0).round(1)
        self.base, self.feet, self.courses = casing.base, _feet(design), courses(design)
        self.hubs = [complex(face, shaft.axis[1]) for _, shaft, face in _hubs(context)]
        self.xs, self.ys = (sorted({s.seat[n] for s in self.feet.screws}) for n in (0, 1))

    def figure(self, scale: float) -> Figure:
        whole = Figure()
        whole.place(self._face(scale))
        whole.beside(self._flank(scale), RIGHT)
        whole.beside(self._plan(scale), BELOW, 8.0)
        return whole

    def _face(self, scale: float) -> Figure:
        figure, axes = Figure(scale), [complex(*s.axis) for s in self.design.shafts.values()]
        (_, y0, _), (_, y1, top) = self.low, self.high
        figure.draw(self.lines["+X"])
        for axis in axes:
            centre_cross(figure, axis, 5 / scale)
        assert self.design.train
        for name, sense in end_senses(self.design.train).items():
            shaft = self.design.shafts[name]
            radius = 0.36 * shaft.end.diameter * scale if shaft.end and shaft.end.side > 0 else 0.0
            if radius > _LEAST_ARROW:
                draw_turn(figure, complex(*shaft.axis) * scale, radius, sense)
        draw_courses(figure, self.courses)
        bolts = [complex(y, self.base) for y in self.ys]
        running(figure, bolts[0], axes, LEFT)
        running(figure, bolts[0], axes + bolts, BELOW)
        linear(figure, complex(y0, top), complex(y1, top), ABOVE, "(<>)")
        figure.caption(caption_of(CAMERAS["+X"]))
        return figure

    def _flank(self, scale: float) -> Figure:
        figure, (x0, _, _), (x1, _, top) = Figure(scale), self.low, self.high
        figure.draw(self.lines["-Y"])
        points = [complex(x, self.base) for x in self.xs] + self.hubs
        for shaft in self.design.shafts.values():
            if end := shaft.end:
                ends = [complex(x, shaft.axis[1]) for x in (end.x0, end.x1)]
                figure.add(Lines.of([(ends[0] * scale - 3, ends[1] * scale + 3)], "centre"))
                points += ends
        linear(figure, complex(self.xs[-1], self.base), complex(x1, top), RIGHT, "(<>)")
        running(figure, points[0], points, BELOW)
        linear(figure, complex(x0, top), complex(x1, top), ABOVE, "(<>)")
        figure.caption(caption_of(CAMERAS["-Y"]))
        return figure

    def _plan(self, scale: float) -> Figure:
        figure, radius = Figure(scale), self.feet.fastener.clearance_hole / 2
        figure.draw(self.lines["+Z"])
        for x, y, _ in (screw.seat for screw in self.feet.screws):
            figure.add(Circle(complex(y, -x) * scale, radius * scale, "hidden"))
            centre_cross(figure, complex(y, -x), radius)
        (x0, *_, x1), (y0, *_, y1) = self.xs, self.ys
        linear(figure, complex(y0, -x0), complex(y0, -x1), LEFT)
        linear(figure, complex(y0, -x1), complex(y1, -x1), BELOW)
        figure.caption(caption_of(CAMERAS["+Z"]))
        return figure


def arrangement_sheet(context: Context, casing: Casing) -> Sheet:
    outside, origin = _Outside(context, casing), _origin(context.design, casing)
    title = Title("arrangement", "General arrangement", context.model.mass)
    assert context.design.train
    listed = [
        *_duty_table(context),
        *_shaft_table(context, casing),
        *_hub_table(context, origin),
        *_load_table(context),
        *_port_table(context, origin),
        rotation_figure(context, context.design.train),
        notes(_remarks(context, origin)),
    ]
    extent = float((outside.high - outside.low).max())
    return compose(
        title,
        lambda scale: [outside.figure(scale)],
        listed,
        extent,
        min(110.0, 0.45 * extent),
        "A2",
    )


def pair_sheet(context: Context) -> Sheet:
    """A pair alone stands on Z, the wheel on +X."""
    design, model = context.design, context.model
    camera = Camera((0.0, 0.0, 1.0), (0.0, 1.0, 0.0))
    lines = Scene([model.placed_mesh(use) for use in design.instances]).view(camera, 1200).lines
    centres = [complex(*use.placement.origin[:2]) for use in design.instances]
    distance = abs(centres[1] - centres[0])

    def views(scale: float) -> Sequence[Figure]:
        figure = Figure(scale)
        figure.draw(lines)
        for centre, use in zip(centres, design.instances, strict=True):
            radius = design.gears[use.part].gear.pitch_diameter / 2
            figure.add(Circle(centre * scale, radius * scale, "centre"))
            centre_cross(figure, centre, radius)
        linear(figure, centres[0], centres[1], BELOW, "<>" + toleranced("js7", distance))
        return [figure]

    rows = [(str(line.item), line.description, line.material) for line in context.bom.values()]
    listed = table("Parts list", rows, ("Item", "Description", "Material"))
    for mesh in context.rating.meshes:
        least, most = backlash_range(design, mesh)
        listed.append(notes([f"Backlash, normal to the flanks: {least:g} to {most:g}."]))
    title = Title("arrangement", "The pair in mesh", model.mass)
    return compose(title, views, listed, lines.area.size.real, 100.0)


def _is_inside(part: Part) -> bool:
    return part.category in _INSIDE or part.place == "inside"
