"""The parts of a cone clutch, each drawn along +X from the middle of the wheel's face."""

import math

from gearcad.accessories.clutch.layout import RUNOUT, Clutch
from gearcad.accessories.clutch.sizes import Gland, gland_for
from gearcad.catalog.materials import materials
from gearcad.layout.bearings.shape import bearing_part
from gearcad.layout.hardware import (
    nut_parts,
    outward,
    ring_part,
    spacer_part,
    spline_gaps,
    spline_slots,
)
from gearcad.model.parts import Assembly, Part, Traits, part_id
from gearcad.shapes.solids import (
    Corner,
    Cylinder,
    Placement,
    Point,
    Shape,
    Toothed,
    ToothRing,
    Turned,
    cut,
    polar,
    tube,
)

TRAITS = Traits(colour=(0.76, 0.42, 0.38), place="inside", fine=True)
SLIDING_PLAY = 0.04  # radial, on each side of an O-ring that slides
LEAD_IN = 1.0  # chamfer over which an O-ring enters


def _holes(count: int, diameter: float, circle: float, x0: float, x1: float) -> list[Shape]:
    centres = (polar(circle / 2, 360 * (n + 0.5) / count) for n in range(count))
    return [Cylinder((x0 - 1, *at), (x1 + 1, *at), diameter / 2) for at in centres]


def _groove(middle: float, radius: float, gland: Gland, into: int) -> list[Corner]:
    """Left to right. `into` is +1 for a groove in a bore, −1 for one in a rim."""
    left, right = middle - gland.width / 2, middle + gland.width / 2
    floor = radius + into * gland.depth
    return [(left, radius), (left, floor), (right, floor), (right, radius)]


def o_ring(name: str, inside: float, outside: float, cord: float) -> Part:
    """As squeezed between two diameters, with the cord's own section area, about X = 0."""
    depth = (outside - inside) / 2
    corner = 0.4 * depth
    half = (math.pi * cord**2 / 4 + (4 - math.pi) * corner**2) / depth / 2
    corners = ((-half, inside), (half, inside), (half, outside), (-half, outside))
    return Part(
        part_id(name),
        "seal",
        f"O-ring {inside:.4g} × {cord:g}",
        materials()["FKM"],
        "buy",
        Turned(tuple((x, diameter / 2, corner) for x, diameter in corners)),
        elastic=True,
    )


def wheel_shape(clutch: Clutch) -> Shape:
    """The hub has a rib between the two bearings. Teeth keep their hand either way round."""
    gear, at, nose = clutch.gear, clutch.at, clutch.sizes.nose
    first, second = clutch.sizes.bearings
    face, web = gear.face_width / 2, clutch.web
    under_teeth = gear.root_diameter - 0.5 * gear.module
    rim, hub = under_teeth / 2, min(clutch.hub_diameter, under_teeth - 1) / 2
    rib = min(first.housing_shoulder, second.housing_shoulder) / 2
    rib0, rib1 = at.shoulder + first.width, at.nose_end - second.width
    groove_end = at.cup_hub_end + nose.ring.groove_width
    tips, neck = nose.spline.major / 2, nose.spline.minor / 2 - 0.3
    outline: list[Corner] = [
        (at.shoulder, first.outside / 2 + 0.5),
        (at.shoulder + 0.5, first.outside / 2),
        (rib0, first.outside / 2),
        (rib0, rib),
        (rib1, rib),
        (rib1, second.outside / 2),
        (at.nose_end - 0.5, second.outside / 2),
        (at.nose_end, second.outside / 2 + 0.5),
        (at.nose_end, nose.ring.diameter / 2),
        (groove_end, nose.ring.diameter / 2),
        (groove_end, nose.ring.groove_diameter / 2),
        (at.cup_hub_end, nose.ring.groove_diameter / 2),
        (at.cup_hub_end, tips),
        (face + RUNOUT, tips),
        (face + RUNOUT, neck),
        (face, neck, 0.6),
    ]
    recess: list[Corner] = []
    if web:
        half, inner = web.thickness / 2, web.rim_diameter / 2
        fillet = 0.4 * min(face - half, inner - hub, web.thickness)
        recess = [(face, hub), (half, hub, fillet), (half, inner, fillet), (face, inner)]
    back: list[Corner] = [(-x, *rest) for x, *rest in reversed(recess)]
    if at.shoulder < -face:
        back = [*(back[:-1] or [(-face, hub)]), (at.shoulder, hub)]
    outline += [*recess, (face, rim), (-face, rim), *back]
    cutters = [spline_gaps(nose.spline, face + RUNOUT - 0.5, at.nose_end + 1)]
    if web:
        cutters += _holes(web.holes, web.hole_diameter, web.hole_circle, -face, face)
    return Toothed(cut(Turned(tuple(outline)), *cutters), (ToothRing(gear, -face, under_teeth),))


def _face_radius(clutch: Clutch, station: float) -> float:
    cone = clutch.sizes.cone
    return cone.large / 2 - (clutch.at.lining[1] - station) * cone.slope


def cup_shape(clutch: Clutch) -> Shape:
    at, nose, wall = clutch.at, clutch.sizes.nose, clutch.sizes.cone.wall
    face, (web0, web1), mouth = clutch.gear.face_width / 2, at.cup_web, at.lining[1] + 1
    bore, hub = nose.spline.minor / 2, nose.cup_hub / 2
    floor = _face_radius(clutch, web1)
    front: list[Corner] = [(at.cup_hub_end, hub), (web1, hub)] if at.cup_hub_end > web1 else []
    outline = (
        (face, bore + 0.6),
        (face + 0.6, bore),
        (at.cup_hub_end, bore),
        *front,
        (web1, floor, 0.8),
        (mouth, _face_radius(clutch, mouth)),
        (mouth, _face_radius(clutch, mouth) + wall),
        (web0, _face_radius(clutch, web0) + wall, wall),
        (web0, hub, 1.0),
        (face, hub),
    )
    # Splash reaches the lining, and leaves it, through the web.
    drain = float(math.floor(min(0.45 * (floor - hub), 0.15 * floor)))
    return cut(
        Turned(outline),
        *spline_slots(nose.spline, face, at.cup_hub_end),
        *_holes(6, drain, floor + hub, web0, web1),
    )


def lining_shape(clutch: Clutch) -> Shape:
    thickness = clutch.sizes.cone.radial_lining
    (x0, r0), (x1, r1) = ((x, _face_radius(clutch, x)) for x in clutch.at.lining)
    return Turned(((x0, r0 - thickness), (x1, r1 - thickness), (x1, r1), (x0, r0)))


def cone_shape(clutch: Clutch) -> Shape:
    at, sizes = clutch.at, clutch.sizes
    (start, end), (web0, web1) = at.lining, at.cone_web
    cone, gland = sizes.cone, gland_for(sizes.seat)
    bore, land, hub = sizes.piston / 2, sizes.seat / 2 + SLIDING_PLAY, sizes.hub / 2
    relief, minor = sizes.seat / 2 + 1, sizes.spline.minor / 2
    land_end = web0 + gland.land

    def under_lining(station: float) -> float:
        return _face_radius(clutch, station) - cone.radial_lining

    top = under_lining(end)
    if end > web1 + 2:
        rim: list[Corner] = [(web1, under_lining(web1) - cone.wall, 0.8), (end, top - cone.wall)]
    elif end < web1:
        rim = [(web1, top)]
    else:
        rim = [(web1, under_lining(web1) - cone.wall), (end, under_lining(web1) - cone.wall)]
    outline = (
        (web0, land),
        *_groove(web0 + gland.land / 2, land, gland, 1),
        (land_end, land),
        (land_end + 1.5, relief),
        (at.hub_splines, relief),
        (at.hub_splines, minor),
        (at.hub_end, minor),
        (at.hub_end, hub),
        (web1, hub),
        *rim,
        (end, top),
        (start, under_lining(start)),
        (start, bore + 0.4 * LEAD_IN),
        (start + LEAD_IN, bore),
        (web0, bore, 0.4),
    )
    return cut(Turned(outline), *spline_slots(sizes.spline, at.hub_splines, at.hub_end))


def piston_shape(clutch: Clutch) -> Shape:
    at, sizes = clutch.at, clutch.sizes
    inner, outer = gland_for(sizes.seat), gland_for(sizes.piston)
    (back, front), bore, rim = at.piston_plate, sizes.seat / 2, sizes.piston / 2 - SLIDING_PLAY
    # Its hub bears on the bearing's inner ring alone.
    pad = max(sizes.bearings[1].shaft_shoulder / 2 + 0.5, bore + inner.depth + 1)
    hub, under_rim = bore + inner.depth + 3, rim - outer.depth - 2.5
    dish: list[Corner] = []
    if at.piston_end > front:
        dish += [(at.piston_end, hub), (front, hub)]
    if at.piston_rim_end > front:
        dish += [(front, under_rim), (at.piston_rim_end, under_rim)]
    return Turned(
        (
            (at.nose_end, bore),
            *_groove(at.nose_end + inner.land / 2 + 0.5, bore, inner, 1),
            (at.piston_end, bore),
            *dish,
            (at.piston_rim_end, rim),
            *reversed(_groove(back + outer.land / 2, rim, outer, -1)),
            (back, rim),
            (back, pad + 1),
            (at.nose_end, pad),
        )
    )


def retainer_shape(clutch: Clutch) -> Shape:
    """Its lip bears on the last spring. The cone's hub slides inside, up to its floor."""
    (floor, end), lip = clutch.at.retainer, clutch.at.springs_end
    bore, inside = clutch.sizes.nut.diameter / 2, clutch.sizes.springs.disc.inside / 2
    outside = inside + max(3.0, clutch.sizes.cone.wall / 2)
    return Turned(
        (
            (floor + 0.5, bore),
            (end, bore),
            (end, outside, 1.5),
            (lip, outside),
            (lip, inside),
            (floor, inside),
            (floor, bore + 0.5),
        )
    )


def spring_part(clutch: Clutch) -> Part:
    """As compressed, about X = 0, with its inner edge towards +X."""
    stack = clutch.sizes.springs
    disc, half = stack.disc, stack.pitch / 2
    inner, outer, thickness = disc.inside / 2, disc.outside / 2, disc.thickness
    outline = ((half - thickness, inner), (half, inner), (thickness - half, outer), (-half, outer))
    return Part(
        "clutch-spring",
        "clutch",
        f"Disc spring {disc.outside:g} × {disc.inside:g} × {thickness:g}, free height "
        f"{thickness + disc.height:g}, {stack.force():.0f} N at {stack.pitch:.2f}; made to order",
        materials()["spring steel"],
        "buy",
        Turned(outline),
        "DIN 2092",
        traits=TRAITS,
    )


def add_clutch_parts(
    clutch: Clutch,
    assembly: Assembly,
    axis: tuple[float, float],
    wheel_part: str,
    phase: float,
) -> None:
    """Adds the wheel and the clutch, with the steps that put them on the shaft."""
    at, sizes, gear, way = clutch.at, clutch.sizes, clutch.gear, clutch.direction
    shaft, (first, second) = gear.shaft, sizes.bearings
    cone, inner, outer = sizes.cone, gland_for(sizes.seat), gland_for(sizes.piston)
    onto_shaft: Point = (-float(way), 0.0, 0.0)

    def put(part: Part, station: float = 0.0, *, flipped: bool = False, spin: float = 0.0) -> str:
        place = outward(clutch.position(station), axis, -way if flipped else way)
        place = Placement(place.origin, place.axis, place.spin + way * spin)
        return assembly.add(part, place, None if part.category == "bearing" else shaft)

    def made(name: str, description: str, shape: Shape) -> Part:
        return Part(
            f"clutch-{name}", "clutch", description, sizes.material, "make", shape, traits=TRAITS
        )

    def step(text: str, *instances: str) -> None:
        assembly.step(text, instances, onto_shaft, shaft)

    def bore_seal(name: str, play: float) -> Part:
        return o_ring(name, sizes.seat, sizes.seat + 2 * (inner.depth + play), inner.cord)

    middles = clutch.bearing_stations
    step(
        f"Press the wheel's bearing {first.designation} up to the shoulder.",
        put(bearing_part(first), middles[0]),
    )
    gap = middles[1] - middles[0] - (first.width + second.width) / 2
    sleeve = tube(0.0, gap, max(first.shaft_shoulder, second.shaft_shoulder), sizes.seat)
    step(
        "Slide on the spacer, ground to the width of the wheel's rib.",
        put(spacer_part("clutch", sleeve.outline), at.shoulder + first.width),
    )
    wheel = Part(
        wheel_part,
        "gear",
        f"Free wheel, {gear.teeth} teeth, module {gear.module:g}, "
        f"hub splined {sizes.nose.spline.designation}",
        gear.material,
        "make",
        wheel_shape(clutch),
    )
    step("Warm the wheel and slide it over that bearing.", put(wheel, spin=phase))
    step(
        f"Press bearing {second.designation} on to the shaft and into the wheel, by both rings.",
        put(bearing_part(second), middles[1]),
    )
    size = f"{cone.large:g} mm, {cone.angle:g}° to the axis"
    cup = made("cup", f"Clutch cup, {size}, ground", cup_shape(clutch))
    step("Slide the cup on to the wheel's splines.", put(cup, spin=phase))
    step("Fit the cup's retaining ring.", put(ring_part(sizes.nose.ring), at.cup_hub_end))
    groove = sizes.piston - 2 * (SLIDING_PLAY + outer.depth)
    step(
        "Oil the piston's two O-rings and push it up to the bearing, over a sleeve on the splines.",
        put(made("piston", f"Release piston, {sizes.piston:g} mm", piston_shape(clutch))),
        put(bore_seal("o-ring-piston-bore", 0.0), at.nose_end + inner.land / 2 + 0.5),
        put(
            o_ring("o-ring-piston-rim", groove, sizes.piston, outer.cord),
            at.piston_plate[0] + outer.land / 2,
        ),
    )
    step("Fit the piston's retaining ring.", put(ring_part(clutch.piston_ring), at.piston_end))
    lining = Part(
        "clutch-lining",
        "clutch",
        f"Wet friction lining, {cone.lining:g} thick, friction {sizes.friction:g} or more; "
        "bonded to the cone and grooved for oil",
        materials()["friction lining"],
        "buy",
        lining_shape(clutch),
        traits=TRAITS,
    )
    body = f"Clutch cone, {size}, splined {sizes.spline.designation}"
    step(
        "Soak the lining in oil. Slide the cone, with its O-ring, over the piston into the cup.",
        put(made("cone", body, cone_shape(clutch))),
        put(lining),
        put(bore_seal("o-ring-cone", SLIDING_PLAY), at.cone_web[0] + inner.land / 2),
    )
    spring, stack = spring_part(clutch), sizes.springs
    step(
        "Stack the disc springs, facing alternately, the last with its inner edge outwards.",
        *(
            put(spring, at.springs_end - (n + 0.5) * stack.pitch, flipped=n % 2 == 1)
            for n in range(stack.count)
        ),
    )
    washer, nut = nut_parts(sizes.nut)
    step(
        f"Press the retainer home against the springs ({stack.force():.0f} N), having faced it to "
        f"give the cone {cone.stroke:g} mm of travel and the springs a height of "
        f"{stack.count * stack.pitch:.2f} mm.",
        put(made("retainer", "Spring retainer and cone stop", retainer_shape(clutch))),
    )
    step("Fit the tab washer.", put(washer, at.retainer[1]))
    step(
        "Tighten the clutch's lock nut and bend a tab into it.",
        put(nut, at.retainer[1] + sizes.nut.washer_thickness),
    )
