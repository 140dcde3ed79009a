"""The solids of a cone clutch's parts, each drawn along +X from the middle of the wheel's face."""

import math

from gearcad.accessories.clutch.layout import CHAMFER, Clutch
from gearcad.accessories.clutch.sizes import (
    CUP_MOUTH,
    RETAINER_LIP,
    SIZE_STEP,
    THINNEST_WALL,
    Gland,
    gland_for,
)
from gearcad.accessories.clutch.stations import RUNOUT
from gearcad.layout.hardware import (
    spline_gaps,
    spline_slots,
)
from gearcad.layout.proportions import round_down, round_up
from gearcad.shapes.solids import (
    OVERLAP,
    Corner,
    Cylinder,
    Shape,
    Toothed,
    ToothRing,
    Turned,
    cut,
    polar,
)

SLIDING_PLAY = 0.04  # radial, on each side of an O-ring that slides
LEAD_IN, LEAD_IN_SLOPE = 1.0, 0.4  # the chamfer over which an O-ring enters, at about 20°
# The wheel
UNDER_TEETH = 0.5  # modules on the diameter, from its root down to its blank
LEAST_FLANK = 1.0  # on the diameter, of flat face between its hub and its teeth
NECK_RELIEF = 0.3  # under the roots of the nose's splines, where the cutter runs out
NECK_FILLET = 0.6  # the cup's bore is chamfered by as much
CUTTER_RUN_IN = 0.5  # past the start of those splines
WEB_FILLET = 0.4  # of the recess's depth or height, or the web's thickness, whichever is least
# The cup
CUP_FLOOR_FILLET, CUP_HUB_FILLET = 0.8, 1.0
DRAIN_HOLES = 6
DRAIN_IN_WEB, DRAIN_IN_RADIUS = 0.45, 0.15  # at most, of the web's height and its outer radius
# The cone
RIM_FILLET, CYLINDER_FILLET = 0.8, 0.4  # the second clears the piston's rim
SHORTEST_SKIRT = 2.0  # of rim beyond the web that is worth turning to a taper inside
BORE_RELIEF, RELIEF_TAPER = 1.0, 1.5  # radial and along, so that only its seal's land rubs
# The piston
PAD_OVER_SHOULDER = 0.5  # radial, of the pad on the bearing's inner ring
PAD_OVER_GROOVE = 1.0  # and over its O-ring's groove, at least
PAD_TAPER = 1.0  # radial, from that pad out to the plate
RIM_UNDER_GROOVE = 2.5  # of metal, radial
GROOVE_OFFSET = 0.5  # of the bore's groove from the middle of its land, away from the bearing
# The retainer
RETAINER_CORNER = 1.5


def _holes(count: int, diameter: float, circle: float, x0: float, x1: float) -> list[Cylinder]:
    centres = (polar(circle / 2, 360 * (n + 0.5) / count) for n in range(count))
    return [Cylinder((x0 - OVERLAP, *at), (x1 + OVERLAP, *at), diameter / 2) for at in centres]


def _groove(
    middle: float, radius: float, gland: Gland, into: int, play: float = 0.0
) -> list[Corner]:
    """Left to right. `into` is +1 for a groove in a bore, −1 for one in a rim."""
    left, right = middle - gland.width / 2, middle + gland.width / 2
    floor = radius + into * (gland.depth - play)
    return [(left, radius), (left, floor), (right, floor), (right, radius)]


def _wheel_bore(clutch: Clutch) -> list[Corner]:
    """From the shoulder to the nose's end. A rib stands between the two bearings."""
    at, (first, second) = clutch.at, clutch.sizes.bearings
    rib = min(first.housing_shoulder, second.housing_shoulder) / 2
    rib0, rib1 = at.shoulder + first.width, at.nose_end - second.width
    return [
        (at.shoulder, first.outside / 2 + CHAMFER),
        (at.shoulder + CHAMFER, first.outside / 2),
        (rib0, first.outside / 2),
        (rib0, rib),
        (rib1, rib),
        (rib1, second.outside / 2),
        (at.nose_end - CHAMFER, second.outside / 2),
        (at.nose_end, second.outside / 2 + CHAMFER),
    ]


def _wheel_nose(clutch: Clutch) -> list[Corner]:
    """From its end back to the wheel's face: the ring's groove, the splines and their run-out."""
    at, nose, face = clutch.at, clutch.sizes.nose, clutch.gear.face_width / 2
    groove_end = at.cup_hub_end + nose.ring.groove_width
    tips, neck = nose.spline.major / 2, nose.spline.minor / 2 - NECK_RELIEF
    return [
        (at.nose_end, nose.ring.diameter / 2),
        (groove_end, nose.ring.diameter / 2),
        (groove_end, nose.ring.groove_diameter / 2),
        (at.cup_hub_end, nose.ring.groove_diameter / 2),
        (at.cup_hub_end, tips),
        (face + RUNOUT, tips),
        (face + RUNOUT, neck),
        (face, neck, NECK_FILLET),
    ]


def _wheel_disc(clutch: Clutch, blank: float) -> list[Corner]:
    """Up the front face, over the blank of that diameter, and down the back to the shoulder."""
    face, web, shoulder = clutch.gear.face_width / 2, clutch.web, clutch.at.shoulder
    rim, hub = blank / 2, min(clutch.hub_diameter, blank - LEAST_FLANK) / 2
    recess: list[Corner] = []
    if web:
        half, inner = web.thickness / 2, web.rim_diameter / 2
        fillet = round_down(WEB_FILLET * min(face - half, inner - hub, web.thickness), 0.1)
        recess = [(face, hub), (half, hub, fillet), (half, inner, fillet), (face, inner)]
    back: list[Corner] = [(-x, *rest) for x, *rest in reversed(recess)]
    if shoulder < -face:
        back = [*(back[:-1] or [(-face, hub)]), (shoulder, hub)]
    return [*recess, (face, rim), (-face, rim), *back]


def wheel_shape(clutch: Clutch) -> Shape:
    """Teeth keep their hand either way round."""
    gear, web, face = clutch.gear, clutch.web, clutch.gear.face_width / 2
    blank = gear.root_diameter - UNDER_TEETH * gear.module
    outline = (*_wheel_bore(clutch), *_wheel_nose(clutch), *_wheel_disc(clutch, blank))
    splined = face + RUNOUT - CUTTER_RUN_IN, clutch.at.nose_end + OVERLAP
    cutters: list[Shape] = [spline_gaps(clutch.sizes.nose.spline, *splined)]
    if web:
        cutters += _holes(web.holes, web.hole_diameter, web.hole_circle, -face, face)
    return Toothed(cut(Turned(outline), *cutters), (ToothRing(gear, -face, blank),))


def _face_radius(clutch: Clutch, station: float) -> float:
    cone = clutch.sizes.cone
    return cone.large / 2 - (clutch.at.lining[1] - station) * cone.slope


def cup_shape(clutch: Clutch) -> Shape:
    at, nose, wall = clutch.at, clutch.sizes.nose, clutch.sizes.cone.wall
    face, (web0, web1), mouth = clutch.gear.face_width / 2, at.cup_web, at.lining[1] + CUP_MOUTH
    bore, hub = nose.spline.minor / 2, nose.cup_hub / 2
    floor = _face_radius(clutch, web1)
    front: list[Corner] = [(at.cup_hub_end, hub), (web1, hub)] if at.cup_hub_end > web1 else []
    outline = (
        (face, bore + NECK_FILLET),
        (face + NECK_FILLET, bore),
        (at.cup_hub_end, bore),
        *front,
        (web1, floor, CUP_FLOOR_FILLET),
        (mouth, _face_radius(clutch, mouth)),
        (mouth, _face_radius(clutch, mouth) + wall),
        (web0, _face_radius(clutch, web0) + wall, wall),
        (web0, hub, CUP_HUB_FILLET),
        (face, hub),
    )
    slots = spline_slots(nose.spline, face, at.cup_hub_end)
    return cut(Turned(outline), *slots, *cup_drains(clutch))


def cup_drains(clutch: Clutch) -> list[Cylinder]:
    """Splash reaches the lining, and leaves it, through the web."""
    web, hub = clutch.at.cup_web, clutch.sizes.nose.cup_hub / 2
    floor = _face_radius(clutch, web[1])
    drain = float(math.floor(min(DRAIN_IN_WEB * (floor - hub), DRAIN_IN_RADIUS * floor)))
    return _holes(DRAIN_HOLES, drain, round(floor + hub), *web)


def lining_shape(clutch: Clutch) -> Shape:
    thickness = clutch.sizes.cone.radial_lining
    (x0, r0), (x1, r1) = ((x, _face_radius(clutch, x)) for x in clutch.at.lining)
    return Turned(((x0, r0 - thickness), (x1, r1 - thickness), (x1, r1), (x0, r0)))


def cone_seal(clutch: Clutch) -> float:
    """The station of the O-ring in the cone's bore."""
    return clutch.at.cone_web[0] + gland_for(clutch.sizes.seat).land / 2


def cone_shape(clutch: Clutch) -> Shape:
    at, sizes = clutch.at, clutch.sizes
    (start, end), (web0, web1) = at.lining, at.cone_web
    cone, gland = sizes.cone, gland_for(sizes.seat)
    bore, land, hub = sizes.piston / 2, sizes.seat / 2 + SLIDING_PLAY, sizes.hub / 2
    relief, minor = sizes.seat / 2 + BORE_RELIEF, sizes.spline.minor / 2
    land_end = web0 + gland.land

    def under_lining(station: float) -> float:
        return _face_radius(clutch, station) - cone.radial_lining

    top = under_lining(end)
    if end > web1 + SHORTEST_SKIRT:
        rim: list[Corner] = [
            (web1, under_lining(web1) - cone.wall, RIM_FILLET),
            (end, top - cone.wall),
        ]
    elif end < web1:
        rim = [(web1, top)]
    else:
        rim = [(web1, under_lining(web1) - cone.wall), (end, under_lining(web1) - cone.wall)]
    outline = (
        (web0, land),
        *_groove(cone_seal(clutch), land, gland, 1, SLIDING_PLAY),
        (land_end, land),
        (land_end + RELIEF_TAPER, relief),
        (at.hub_splines, relief),
        (at.hub_splines, minor),
        (at.hub_end, minor),
        (at.hub_end, hub),
        (web1, hub),
        *rim,
        (end, top),
        (start, under_lining(start)),
        (start, bore + LEAD_IN_SLOPE * LEAD_IN),
        (start + LEAD_IN, bore),
        (web0, bore, CYLINDER_FILLET),
    )
    return cut(Turned(outline), *spline_slots(sizes.spline, at.hub_splines, at.hub_end))


def piston_seals(clutch: Clutch) -> tuple[float, float]:
    """The stations of the O-rings in the piston's bore and on its rim."""
    at, sizes = clutch.at, clutch.sizes
    in_bore = at.nose_end + gland_for(sizes.seat).land / 2 + GROOVE_OFFSET
    return in_bore, at.piston_plate[0] + gland_for(sizes.piston).land / 2


def piston_shape(clutch: Clutch) -> Shape:
    at, sizes = clutch.at, clutch.sizes
    inner, outer = gland_for(sizes.seat), gland_for(sizes.piston)
    (back, front), bore, rim = at.piston_plate, sizes.seat / 2, sizes.piston / 2 - SLIDING_PLAY
    # Its hub bears on the bearing's inner ring alone.
    least_pad = max(
        sizes.bearings[1].shaft_shoulder / 2 + PAD_OVER_SHOULDER,
        bore + inner.depth + PAD_OVER_GROOVE,
    )
    pad = round_up(least_pad, SIZE_STEP / 2)
    hub = round_up(bore + inner.depth + THINNEST_WALL, SIZE_STEP / 2)
    under_rim = round_down(rim - outer.depth - RIM_UNDER_GROOVE, SIZE_STEP / 2)
    dish: list[Corner] = []
    if at.piston_end > front:
        dish += [(at.piston_end, hub), (front, hub)]
    if at.piston_rim_end > front:
        dish += [(front, under_rim), (at.piston_rim_end, under_rim)]
    return Turned(
        (
            (at.nose_end, bore),
            *_groove(piston_seals(clutch)[0], bore, inner, 1),
            (at.piston_end, bore),
            *dish,
            (at.piston_rim_end, rim),
            *reversed(_groove(piston_seals(clutch)[1], rim, outer, -1)),
            (back, rim),
            (back, pad + PAD_TAPER),
            (at.nose_end, pad),
        )
    )


def retainer_shape(clutch: Clutch) -> Shape:
    """Its lip bears on the last spring. The cone's hub slides inside, up to its floor."""
    (floor, end), lip = clutch.at.retainer, clutch.at.springs_end
    bore, inside = clutch.sizes.nut.diameter / 2, clutch.sizes.springs.disc.inside / 2
    outside = inside + max(RETAINER_LIP, clutch.sizes.cone.wall / 2)
    return Turned(
        (
            (floor + CHAMFER, bore),
            (end, bore),
            (end, outside, RETAINER_CORNER),
            (lip, outside),
            (lip, inside),
            (floor, inside),
            (floor, bore + CHAMFER),
        )
    )
