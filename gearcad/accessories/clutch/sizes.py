"""The sizes of a cone clutch, and the proportions that sizing and layout share.

The proportions are gearcad's own rules. Lengths are in mm.
"""

import math
from dataclasses import dataclass
from functools import cache

from gearcad.catalog.bearings import Bearing
from gearcad.catalog.materials import Material
from gearcad.catalog.standard_parts import (
    LockNut,
    RetainingRing,
    Spline,
    lock_nuts,
    shaft_rings,
    splines,
)
from gearcad.errors import NoDesignError, SpecError
from gearcad.layout.proportions import Proportion, round_up
from gearcad.mechanics.accessories import clutch as cone
from gearcad.mechanics.accessories.spring import Disc, disc_force

SEAL_DRAG = 1.1  # on the spring force, to release
SPRING_PLAY = 0.5  # on the diameter, between the springs and the hub that guides them
SIZE_STEP = 0.5  # to which lengths and walls are rounded up
STROKE_STEP = 0.1  # and the cone's stroke, which is set with a dial gauge
THINNEST_WALL = 3.0  # that can be turned and hardened without warping
# Walls, by the diameter that they surround.
CONE_WALL = Proportion(0.025, THINNEST_WALL)  # of the cup, and of the cone under its lining
SEAT_WALL = Proportion(0.06, THINNEST_WALL)  # over a bearing's seat, or an O-ring's groove
NOSE_WALL = Proportion(0.04, THINNEST_WALL)  # under the nose's splines; the cup's hub backs it
CUP_HUB_WALL = Proportion(0.055, THINNEST_WALL)  # over splines that are large and never slide
CONE_HUB_WALL = Proportion(0.13, THINNEST_WALL)  # over the small splines on which the cone slides
NOSE_GROOVE = 1.0  # on the diameter, by which the ring's groove may cut into the nose's wall
CUP_MOUTH = 1.0  # by which the cup runs on past a new lining
PASSING_GAP = 2.0  # on the diameter, where one part passes over or turns inside another
RETAINER_LIP = 3.0  # the least radial width of the lip that bears on the last spring
LEAST_RETAINER_ARM = 2.0  # taken between that lip and the nut's face, however close they are
CORDS = ((150.0, 2.62), (300.0, 3.53), (math.inf, 5.33))  # up to this diameter; ISO 3601-1
# An O-ring's groove, in cords: it squeezes the ring by a fifth, and leaves it room to spread.
GLAND_DEPTH, GLAND_WIDTH, GLAND_WALLS = 0.8, 1.3, 1.5
FORCE_SAMPLES = 4  # steps along a stroke at which the springs' force is tried


@dataclass(frozen=True)
class Gland:
    """An O-ring's groove."""

    cord: float

    @property
    def depth(self) -> float:
        return round(GLAND_DEPTH * self.cord, 2)

    @property
    def width(self) -> float:
        return round_up(GLAND_WIDTH * self.cord, SIZE_STEP)

    @property
    def land(self) -> float:
        """The groove and a wall on each side."""
        return round_up(self.width + GLAND_WALLS * self.cord, SIZE_STEP)


def gland_for(diameter: float) -> Gland:
    return Gland(next(cord for most, cord in CORDS if diameter <= most))


@dataclass(frozen=True)
class Cone:
    """The lining's face. `width` is along the axis."""

    angle: float
    large: float
    width: float
    lining: float
    wear: float
    gap: float

    @property
    def slope(self) -> float:
        return math.tan(math.radians(self.angle))

    @property
    def small(self) -> float:
        return self.large - 2 * self.width * self.slope

    @property
    def stroke(self) -> float:
        return round_up(float(cone.axial_travel(self.gap, self.angle)), STROKE_STEP)

    @property
    def wear_travel(self) -> float:
        return round(float(cone.axial_travel(self.wear, self.angle)), 2)

    @property
    def wall(self) -> float:
        """Of the cup, and of the cone under its lining."""
        return wall_of(CONE_WALL, self.large)

    @property
    def radial_lining(self) -> float:
        return self.lining / math.cos(math.radians(self.angle))

    @property
    def largest_piston(self) -> float:
        return float(math.floor(self.small - 2 * self.radial_lining - 2 * self.wall))

    @property
    def cup_radius(self) -> float:
        return self.large / 2 + CUP_MOUTH * self.slope + self.wall


@dataclass(frozen=True)
class SpringStack:
    """Like discs in series. `deflection` is each one's, engaged on a new lining."""

    disc: Disc
    count: int
    deflection: float

    def deflection_at(self, travel: float) -> float:
        """With the cone `travel` further out of the cup."""
        return max(0.0, self.deflection + travel / self.count)

    def force(self, travel: float = 0.0) -> float:
        return float(disc_force(self.disc, self.deflection_at(travel)))

    def greatest_force(self, travel: float) -> float:
        """On the way out to `travel`: a tall disc's force peaks before it is flat."""
        return max(self.force(travel * step / FORCE_SAMPLES) for step in range(FORCE_SAMPLES + 1))

    @property
    def pitch(self) -> float:
        return float(self.disc.thickness + self.disc.height - self.deflection)


@dataclass(frozen=True)
class Nose:
    """The splined end of the wheel's hub, which carries the cup."""

    spline: Spline
    ring: RetainingRing

    @property
    def cup_hub(self) -> float:
        return self.spline.major + 2 * wall_of(CUP_HUB_WALL, self.spline.major)

    @property
    def least_piston(self) -> float:
        """The cone's rim passes over the cup's hub and the lugs of its ring."""
        return max(self.cup_hub, self.ring.diameter + 2 * self.ring.lug_height) + PASSING_GAP


@dataclass(frozen=True)
class ClutchSizes:
    """All that is chosen or pinned. Every other dimension follows by rule."""

    cone: Cone
    springs: SpringStack
    piston: float
    spline: Spline
    spline_length: float
    nut: LockNut
    bearings: tuple[Bearing, Bearing]  # at the shoulder, under the cup
    least_span: float
    friction: float
    static_friction: float
    supply_pressure: float
    material: Material

    @property
    def seat(self) -> float:
        """The shaft's diameter under the bearings, the piston and the cone's seal."""
        return self.bearings[0].bore

    @property
    def nose(self) -> Nose:
        return nose_for(self.bearings[1].outside)

    @property
    def hub(self) -> float:
        return cone_hub(self.seat, self.spline)

    @property
    def piston_area(self) -> float:
        return float(cone.ring_area(self.piston, self.seat))

    @property
    def release_pressure(self) -> float:
        return SEAL_DRAG * self.springs.greatest_force(self.cone.stroke) / self.piston_area

    @property
    def breakaway_torque(self) -> float:
        """The most that it can pass: new, and at rest in its cup."""
        face, force = self.cone, self.springs.force()
        return float(
            cone.slip_torque(force, self.static_friction, face.large, face.small, face.angle)
        )

    def plate_stresses(self, pressure: float) -> dict[str, float]:
        """In each flat part, were it 1 mm thick. Stress falls with the square of thickness."""
        spring, oil = self.springs.force(), pressure * self.piston_area
        face, nose, bore = self.cone, self.nose, self.springs.disc.inside
        # Released, the retainer takes the spring at its lip and the rest of the oil's thrust.
        loads = {
            "cup": (spring, (face.small - nose.cup_hub) / 2, face.small, nose.cup_hub),
            "cone": (spring, (self.piston - bore) / 2, self.piston, self.hub),
            "cone released": (oil, cone.pressure_arm(self.piston, self.hub), self.piston, self.hub),
            "piston": (oil, cone.pressure_arm(self.piston, self.seat), self.piston, self.seat),
            "retainer": (
                max(oil, spring),
                max((bore + RETAINER_LIP - self.nut.face) / 2, LEAST_RETAINER_ARM),
                bore + 2 * RETAINER_LIP,
                self.nut.diameter,
            ),
        }
        stress = {name: float(cone.plate_stress(*load, 1.0)) for name, load in loads.items()}
        stress["cone"] = max(stress["cone"], stress.pop("cone released"))
        return stress


def wall_of(rule: Proportion, diameter: float) -> float:
    return round_up(rule.of(diameter), SIZE_STEP)


def cone_hub(seat: float, spline: Spline) -> float:
    """Outside diameter of the cone's hub, over its splines and its O-ring."""
    over_seal = seat + 2 * (gland_for(seat).depth + wall_of(SEAT_WALL, seat))
    return round_up(max(spline.major + 2 * wall_of(CONE_HUB_WALL, spline.major), over_seal), 1.0)


def ring_under(diameter: float) -> RetainingRing:
    """The largest retaining ring for a shaft no larger than this."""
    return shaft_rings()[max(size for size in shaft_rings() if size <= diameter)]


@cache
def nose_for(bearing_outside: float) -> Nose:
    least = bearing_outside + 2 * wall_of(NOSE_WALL, bearing_outside)
    for spline in splines():
        if spline.series != "medium" and spline.minor >= least:
            ring = ring_under(spline.major)
            if ring.groove_diameter >= least - NOSE_GROOVE:
                return Nose(spline, ring)
    raise NoDesignError(
        f"clutch: no spline is large enough to carry the cup over a bearing of "
        f"{bearing_outside:g} mm; put the clutch on a faster shaft (clutch.gear)"
    )


def nut_for(least_diameter: float) -> LockNut:
    sizes = [size for size in lock_nuts() if size >= least_diameter]
    if not sizes:
        raise NoDesignError(f"clutch: there is no lock nut for a {least_diameter:g} mm shaft")
    return lock_nuts()[min(sizes)]


def spline_named(designation: str) -> Spline:
    wanted = designation.lower().replace("×", "x").replace(" ", "")
    for spline in splines():
        if spline.designation == wanted:
            return spline
    raise SpecError(
        f'clutch.spline: "{designation}" is not an ISO 14 spline; '
        'give teeth, minor and major diameter, such as "6x26x30"'
    )


def worn_slip_torque(sizes: ClutchSizes, speed: float) -> float:
    """With the lining worn, less the thrust of the oil that spins in the cylinder."""
    face = sizes.cone
    spinning = cone.spinning_oil_force(speed, sizes.piston, sizes.seat)
    force = max(0.0, sizes.springs.force(-face.wear_travel) - spinning)
    return float(cone.slip_torque(force, sizes.friction, face.large, face.small, face.angle))


def greatest_lining_pressure(sizes: ClutchSizes) -> float:
    force = sizes.springs.greatest_force(-sizes.cone.wear_travel)
    return float(cone.lining_pressure(force, sizes.cone.large, sizes.cone.small))
