"""From a Plan to the Drivetrain: everything that turns, in place."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace

from gearcad.accessories.clutch.feed import feed_seat, feed_stub
from gearcad.accessories.clutch.layout import Clutch
from gearcad.accessories.end_hub import EndFitting, end_fitting
from gearcad.accessories.pump.layout import oil_needs_for, pump_seat, pump_stub
from gearcad.errors import GeometryError
from gearcad.layout.axes import Axes, direction, place_axes, tooth_phases
from gearcad.layout.bearings.location import holder, takes_thrust
from gearcad.layout.bearings.shape import bearing_id
from gearcad.layout.casing.rules import cover_stacks
from gearcad.layout.clashes import find_clashes, running_gap
from gearcad.layout.gears.blank import blank_mass, keyed_blank
from gearcad.layout.planes import Planes, gear_sweep, has_lip, place_planes, wall_clearance
from gearcad.layout.shafts.ends import end_feature, passing_diameter, retainer, seal_for
from gearcad.layout.shafts.shape import fit_corners
from gearcad.layout.shafts.stack import Stack, segment, stack_shaft
from gearcad.model.casing import Bore, CoverStack, Interior, Swept
from gearcad.model.design import Drivetrain, Internals
from gearcad.model.gears import GearSeat
from gearcad.model.parts import part_id
from gearcad.model.plan import Plan, clutch_gear, clutch_shaft, non_drive_side, pump_shaft
from gearcad.model.shafts import BearingSeat, Carried, Groove, OilWay, Shaft, ShaftEnd

END_GAP = 2.0  # between a cover and the shoulder of a bare end


def lay_out_train(plan: Plan) -> Internals:
    graph = plan.graph
    axes = place_axes(graph, {name: mesh.centre_distance for name, mesh in plan.meshes.items()})
    planes = place_planes(plan, axes)
    free = clutch_gear(graph)
    clutch = plan.clutch.moved(planes.gears[free]) if plan.clutch and free else None
    gears = _seat_gears(plan, axes, planes, clutch)
    seats = {name: _bearing_seats(plan, planes, name) for name in graph.shaft_order}
    bores = tuple(_bore(plan, axes, planes, name, seat) for name in seats for seat in seats[name])
    covers = cover_stacks(plan.rules, graph.spec, bores, planes.left, planes.right)
    places = dict(zip(bores, covers, strict=True))

    shafts, slid, fittings, outside = {}, {}, {}, []
    roots: dict[str, float] = {}
    swept = [
        s
        for name in gears
        for s in gear_sweep(plan, axes, name, planes.leans[name], planes.gears[name])
    ]
    for name, bearings in seats.items():
        carried = sorted((s for s in gears.values() if s.gear.shaft == name), key=lambda s: s.x)
        its_clutch = clutch if name == clutch_shaft(graph) else None
        walls = [wall_clearance(plan, name, side) for side in (-1, 1)]
        stack = stack_shaft(
            plan.shafts[name], bearings, walls, carried, its_clutch, non_drive_side(graph, name)
        )
        swept += _shaft_sweep(name, axes[name], stack, bearings)
        shaft, fitting = _finish_shaft(plan, name, stack, bearings, places, its_clutch)
        masses = [
            Carried(s.x, blank_mass(s.gear, s.blank)) for s in carried if _keyed(s) and s.blank
        ]
        masses += its_clutch.carried if its_clutch else ()
        if shaft.end:
            half = max(fitting.half_width if fitting else 0, (shaft.end.x1 - shaft.end.x0) / 2)
            radius = (fitting.diameter if fitting else shaft.end.diameter) / 2
            x = shaft.end.x
            outside.append(Swept(f"{name} end", name, axes[name], x - half, x + half, radius))
            if fitting:
                fittings[name] = fitting
                masses.append(Carried(x, fitting.mass))
        shafts[name] = replace(shaft, carried=tuple(masses))
        slid[name] = stack.slid
        roots |= stack.roots_needed
    if clutch and free and plan.gears[free].root_diameter < clutch.least_root_diameter:
        roots[free] = clutch.least_root_diameter

    train = Drivetrain(graph, shafts, gears, plan.meshes, clutch, plan.pump, roots, fittings)
    mass = sum(map(_rough_mass, shafts.values()))
    interior = Interior(
        planes.left,
        planes.right,
        tuple(swept),
        tuple(outside),
        bores,
        planes.plate,
        mass,
        (oil_needs_for(graph.spec.pump.flow),) if graph.spec.pump else (),
    )
    return Internals(plan, train, interior, covers, slid, find_clashes(plan, interior))


def _keyed(seat: GearSeat) -> bool:
    return seat.mounting == "keyed"


def _rough_mass(shaft: Shaft) -> float:
    volume = sum(math.pi / 4 * s.diameter**2 * (s.x1 - s.x0) for s in shaft.segments)
    loose = sum(item.mass for item in shaft.carried) + sum(s.bearing.mass for s in shaft.bearings)
    return volume * shaft.material.density * 1e-9 + loose


def _seat_gears(
    plan: Plan, axes: Axes, planes: Planes, clutch: Clutch | None
) -> dict[str, GearSeat]:
    phases, seats = tooth_phases(plan.graph, plan.gears, axes), {}
    for name in plan.graph.train.gears:
        gear, x, mounting = plan.gears[name], planes.gears[name], plan.mounting(name)
        choice, part = plan.shafts[gear.shaft], part_id("gear", name)
        blank = clutch.blank if clutch and mounting == "free" else None
        if mounting == "keyed":
            set_screw = plan.graph.spec.gears.set_screws
            blank = keyed_blank(
                gear,
                x,
                choice.seat_diameter,
                choice.hubs[name].length,
                set_screw,
                planes.leans[name],
            )
        elif mounting == "integral":
            part = part_id("shaft", gear.shaft)
        seats[name] = GearSeat(gear, part, x, phases[name], mounting, blank)
    return seats


def _bearing_seats(plan: Plan, planes: Planes, shaft: str) -> tuple[BearingSeat, ...]:
    choice = plan.shafts[shaft]
    return tuple(
        BearingSeat(
            bearing,
            bearing_id(bearing),
            planes.bearings[shaft, side],
            side,
            takes_thrust(choice.location, side),
            holder(plan.graph, shaft, choice.location, side),
        )
        for bearing, side in zip(choice.bearings, (-1, 1), strict=True)
    )


def _bore(plan: Plan, axes: Axes, planes: Planes, shaft: str, seat: BearingSeat) -> Bore:
    graph, side, bearing = plan.graph, seat.side, seat.bearing
    held, end, seal, custom = retainer(seat), plan.shafts[shaft].end, None, None
    if end and side == graph.end_side(shaft):
        seal = seal_for(end.diameter, bearing.bore, seat.holder)
        if seal is None:
            raise GeometryError(
                f"{shaft}: no standard seal fits between an end of {end.diameter:g} mm and "
                f"bearing {bearing.designation}; use a thinner end or a larger bearing"
            )
    if side == non_drive_side(graph, shaft):
        others = [axis for name, axis in axes.items() if math.dist(axis, axes[shaft]) > 1e-6]
        away = direction(min(others, key=lambda axis: math.dist(axis, axes[shaft])), axes[shaft])
        on_seam = plan.rules.style == "split"
        if plan.clutch and shaft == clutch_shaft(graph):
            custom = feed_seat(plan.clutch, plan.rules, bearing, away, on_seam)
        elif plan.pump and shaft == pump_shaft(graph):
            custom = pump_seat(plan.pump, plan.rules, bearing, away, on_seam)
    in_plate, lip = (shaft, side) in planes.in_plate, has_lip(plan, shaft, side)
    if in_plate and (custom or lip):
        what = "a clutch's oil feed" if custom else "a lock nut or an NU bearing"
        raise GeometryError(f"{shaft}: its bearing in the centre plate has no room for {what}")
    return Bore(
        shaft=shaft,
        side=side,
        axis=axes[shaft],
        bearing=bearing,
        x=seat.x,
        lip=lip,
        clamped=lip or bool(seat.takes_thrust),
        room=held.length,
        room_diameter=held.diameter,
        seal=seal,
        mounting_face=custom,
        in_plate=in_plate,
    )


def _shaft_sweep(
    name: str, axis: tuple[float, float], stack: Stack, bearings: Sequence[BearingSeat]
) -> list[Swept]:
    """The shaft's body and spacers between its bearings."""
    left, right = (seat.x - seat.side * seat.bearing.width / 2 for seat in bearings)
    spans = [(s.x0, s.x1, s.diameter / 2) for s in stack.segments if s.role == "body"]
    for item in stack.slid:
        xs, radii = zip(*item.spacer, strict=True)
        spans.append((min(xs), max(xs), max(radii)))
    return [Swept(name, name, axis, max(x0, left), min(x1, right), r) for x0, x1, r in spans]


def _finish_shaft(
    plan: Plan,
    name: str,
    stack: Stack,
    bearings: tuple[BearingSeat, ...],
    places: Mapping[Bore, CoverStack],
    clutch: Clutch | None,
) -> tuple[Shaft, EndFitting | None]:
    """Adds what lies beyond each bearing."""
    segments, features = list(stack.segments), list(stack.features)
    end = fitting = pump_x = None
    bores = [bore for bore in places if bore.shaft == name]
    for seat, bore in zip(bearings, bores, strict=True):
        held, side, face = retainer(seat), seat.side, places[bore].face
        segments += [held.segment] if held.segment else []
        features += [held.feature] if held.feature else []
        x = seat.x + side * (seat.bearing.width / 2 + held.length)
        if bore.seal and (choice := plan.shafts[name].end):
            end, fitting = _end(plan, bore, places)
            shoulder = end.x0 if side > 0 else end.x1
            fit = "" if choice.spline else "k6" if choice.diameter <= 50 else "m6"
            land = segment(x, shoulder, bore.seal.shaft, "seal", fit="h11")
            # Its fillet stops short of the seal's lip.
            room = min(abs(face - x) for face in places[bore].seal or (shoulder,)) - 0.5
            segments.append(replace(land, fillet=min(land.fillet, room)))
            segments.append(segment(end.x0, end.x1, end.diameter, "end", fit=fit))
            features.append(end_feature(name, end, choice))
        elif bore.mounting_face:
            if clutch:
                stub = [feed_stub(clutch, seat.bearing, face, side)]
                features.append(OilWay(stub[0].x1 if side > 0 else stub[0].x0, *clutch.oil_hole))
            elif plan.pump:
                parts, drive, pump_x = pump_stub(plan.pump, seat.bearing, face, side)
                stub = sorted(parts, key=lambda s: side * s.x0)
                features += drive
            if stub[0].diameter > passing_diameter(seat.bearing.bore, seat.holder):
                raise GeometryError(
                    f"{name}: bearing {seat.bearing.designation} cannot go on over the "
                    f"{stub[0].diameter:g} mm stub of its {'oil feed' if clutch else 'pump'}"
                )
            first = replace(stub[0], x0=x) if side > 0 else replace(stub[0], x1=x)
            segments += [first, *stub[1:]]
    for groove in plan.graph.train.shafts[name].grooves:
        x, factors = bearings[0].x + groove.position, tuple(groove.factors.items())
        if not bearings[0].x < x < bearings[1].x:
            raise GeometryError(f"{name}: a groove at {groove.position:g} mm is past the bearings")
        features.append(
            Groove(
                x - groove.radius, x + groove.radius, groove.diameter, groove.radius, None, factors
            )
        )
    shaft = Shaft(
        name,
        part_id("shaft", name),
        bores[0].axis,
        plan.shafts[name].material,
        fit_corners(sorted(segments, key=lambda s: s.x0)),
        tuple(features),
        bearings,
        end,
        pump_x=pump_x,
    )
    return shaft, fitting


def _end(
    plan: Plan, bore: Bore, places: Mapping[Bore, CoverStack]
) -> tuple[ShaftEnd, EndFitting | None]:
    """It starts beyond every cover that its pulley or coupling could reach."""
    spec, choice, side = plan.graph.end(bore.shaft), plan.shafts[bore.shaft].end, bore.side
    assert spec and choice and bore.seal
    fitting = end_fitting(spec, choice)
    radius = fitting.diameter / 2 if fitting else choice.diameter
    covers = (
        side * stack.outer
        for other, stack in places.items()
        if other.side == side
        and not other.in_plate
        and math.dist(other.axis, bore.axis) < radius + _cover_reach(other)
    )
    half = choice.length / 2
    gap = running_gap(plan.rules) if fitting else END_GAP
    start = max(covers) + gap + max(half, fitting.half_width if fitting else 0)
    overhang: float = math.ceil(start - half - side * bore.x - bore.bearing.width / 2)
    overhang += half + bore.bearing.width / 2
    if spec.overhang:
        if spec.overhang < overhang - 1:
            raise GeometryError(
                f"{bore.shaft}: an overhang of {spec.overhang:g} mm puts the end inside its "
                f"cover; it needs {math.ceil(overhang)} mm"
            )
        overhang = spec.overhang
    x = bore.x + side * overhang
    return ShaftEnd(spec, side, x - half, x + half, choice.diameter, bore.seal), fitting


def _cover_reach(bore: Bore) -> float:
    """A radius that holds the cover or accessory with room to spare."""
    pads = bore.mounting_face.pad if bore.mounting_face else ()
    return max([0.75 * bore.bearing.outside + 15, *(math.hypot(y, z) + r + 30 for y, z, r in pads)])
