"""Chooses a clutch's cone and its disc springs. The proportions are gearcad's own rules."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from gearcad.accessories.clutch.rating import LEAST_DEFLECTION
from gearcad.accessories.clutch.sizes import (
    PASSING_GAP,
    SPRING_PLAY,
    Cone,
    SpringStack,
    cone_hub,
)
from gearcad.accessories.clutch.task import ClutchTask
from gearcad.catalog.standard_parts import Spline
from gearcad.layout.proportions import round_up
from gearcad.mechanics.accessories import clutch as friction
from gearcad.mechanics.accessories import spring
from gearcad.spec.tables.accessories import ClutchSpec

# The cone
USUAL_WIDTH, MOST_WIDTH = 0.3, 0.36  # over its diameter; a wider one beds unevenly
LEAST_WIDTH, LARGEST_CONE = 8.0, 800.0
DIAMETER_STEP, COARSER_FROM = 2.0, 200.0  # past which diameters go up in double steps
LARGER_CONES = (1.1, 1.2, 1.35, 1.5)  # tried where the first asks too much of springs or bearings
OVER_PISTON = 8.0  # on the diameter: no cone's rim and lining take less
GAP, GAP_SHARE = 0.08, 0.001  # when released: mm, and a share of the diameter for run-out
FINE_STEP = 0.05  # of that gap, and of a spring's thickness and height
FORCE_RISE = 1.12  # about how much stronger the springs are new than worn

# The springs
SHAPES = (1.3, 1.0, 0.7)  # cone height over thickness
DIAMETER_RATIOS = (1.8, 2.1, 2.4)  # outside over inside, within the range of DIN 2092
NARROWEST_RING = 1.2  # the same, for a pinned diameter
THINNEST_DISC = 0.5
FEWEST_SPRINGS, MOST_SPRINGS = 2, 16
# Deflections, as shares of the cone height.
WORKING_POINT = 0.5  # at which the thickness is chosen
TRAVEL_SHARE = 0.22  # that stroke and wear may take of each disc, so that its force is steady
WORN_DEFLECTIONS = np.linspace(LEAST_DEFLECTION + 0.01, 0.75, 119)  # those tried
NEARLY_FLAT, DEFLECTION_STEP = 0.95, 0.01  # the step is in mm


def _force(task: ClutchTask, cone: Cone, seat: float) -> float:
    """What the springs must give when the lining is worn."""
    pins = task.pins
    force = friction.engaging_force(
        task.slip_torque, pins.friction, cone.large, cone.small, cone.angle
    )
    piston = pins.piston_diameter or cone.largest_piston
    return float(force + friction.spinning_oil_force(task.speed, max(piston, seat), seat))


def _cone(task: ClutchTask, large: float, seat: float) -> Cone:
    """With the width that holds the lining's pressure, or just over MOST_WIDTH if none does."""
    pins = task.pins
    gap = pins.gap or round_up(GAP + GAP_SHARE * large, FINE_STEP)
    cone = Cone(
        task.angle, large, pins.cone_width or LEAST_WIDTH, pins.lining_thickness, pins.wear, gap
    )
    while not pins.cone_width and cone.width <= MOST_WIDTH * large:
        pressure = friction.lining_pressure(
            FORCE_RISE * _force(task, cone, seat), large, cone.small
        )
        if pressure <= pins.lining_pressure:
            break
        wider = min(cone.width * pressure / pins.lining_pressure, MOST_WIDTH * large + 1)
        cone = replace(cone, width=round_up(wider, 1.0))
    return cone


def cones_for(task: ClutchTask, seat: float, least_piston: float) -> Iterator[Cone]:
    """The cone to prefer, then larger ones, which need less force."""
    pins = task.pins
    piston = max(least_piston, pins.piston_diameter or 0.0)
    if pins.cone_diameter:
        cone = _cone(task, pins.cone_diameter, seat)
        if cone.largest_piston >= piston:
            yield cone
        return
    # T = π/2·f·p·D²·b / cos α gives a start a little under the smallest that can do.
    grip = math.pi / 2 * pins.friction * pins.lining_pressure
    smallest = (1000 * task.slip_torque / grip / MOST_WIDTH) ** (1 / 3)
    large = round_up(max(piston + OVER_PISTON, smallest), DIAMETER_STEP)
    best: Cone | None = None
    while large <= LARGEST_CONE:
        cone = _cone(task, large, seat)
        large += DIAMETER_STEP if large < COARSER_FROM else 2 * DIAMETER_STEP
        pressure = friction.lining_pressure(
            FORCE_RISE * _force(task, cone, seat), cone.large, cone.small
        )
        too_wide = cone.width > MOST_WIDTH * cone.large and not pins.cone_width
        if cone.largest_piston < piston or pressure > pins.lining_pressure or too_wide:
            continue
        if best and cone.cup_radius > task.largest_radius:
            break
        best = cone
        if cone.width <= USUAL_WIDTH * cone.large or pins.cone_width:
            break
    if best:
        yield best
        for growth in LARGER_CONES:
            if growth * best.large <= LARGEST_CONE:
                yield _cone(task, round_up(growth * best.large, DIAMETER_STEP), seat)


def _stack(
    pins: ClutchSpec, cone: Cone, inside: float, outside: float, shape: float, force: float
) -> SpringStack:
    """Discs whose cone is `shape` times their thickness, set to give `force` when worn."""
    travel = cone.stroke + cone.wear_travel
    # Force goes by the fourth power of thickness for discs of one shape.
    unit = spring.disc_force(spring.Disc(outside, inside, 1.0, shape), WORKING_POINT * shape)
    needed = max(THINNEST_DISC, (force / unit) ** (1 / 4))
    thickness = pins.spring_thickness or round_up(needed, FINE_STEP)
    height = pins.spring_height or round_up(shape * thickness, FINE_STEP)
    disc = spring.Disc(outside, inside, thickness, height)
    enough_discs = math.ceil(travel / (TRAVEL_SHARE * height))
    count = pins.springs or min(MOST_SPRINGS, max(FEWEST_SPRINGS, enough_discs))
    if pins.spring_deflection:
        return SpringStack(disc, count, pins.spring_deflection)
    worn = WORN_DEFLECTIONS * height
    enough = spring.disc_force(disc, worn) >= force
    deflection = float(worn[enough.argmax() if enough.any() else -1]) + cone.wear_travel / count
    return SpringStack(
        disc, count, round_up(min(deflection, NEARLY_FLAT * height), DEFLECTION_STEP)
    )


def springs_for(task: ClutchTask, cone: Cone, seat: float, spline: Spline) -> SpringStack | None:
    """Tall discs first: their force changes least with wear. None if there is no room for any."""
    pins, inside = task.pins, cone_hub(seat, spline) + SPRING_PLAY
    room, force, stack = cone.largest_piston - PASSING_GAP, _force(task, cone, seat), None
    for shape in SHAPES:
        for ratio in DIAMETER_RATIOS:
            outside = pins.spring_diameter or float(math.ceil(ratio * inside))
            if not NARROWEST_RING * inside < outside <= room:
                break
            stack = _stack(pins, cone, inside, outside, shape, force)
            if spring.disc_stress(stack.disc, stack.disc.height) <= spring.FLAT_STRESS_LIMIT:
                return stack
    return stack
