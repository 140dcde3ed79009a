"""Chooses a cone clutch: the smallest cone of sound proportions, on the lightest bearings."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from gearcad.accessories.clutch.layout import Clutch, stations
from gearcad.accessories.clutch.rating import LEAST_DEFLECTION, greatest_lining_pressure
from gearcad.accessories.clutch.sizes import (
    SPRING_PLAY,
    ClutchSizes,
    Cone,
    SpringStack,
    cone_hub,
    nose_for,
    nut_for,
    spline_named,
)
from gearcad.accessories.clutch.wheel_bearings import wheel_bearing_loads
from gearcad.accessories.pins import sized
from gearcad.catalog.bearings import Bearing
from gearcad.catalog.materials import Material
from gearcad.catalog.standard_parts import LockNut, Spline, splines
from gearcad.errors import NoDesignError, SpecError
from gearcad.layout.proportions import round_up
from gearcad.mechanics.accessories import clutch as friction
from gearcad.mechanics.accessories import spring
from gearcad.model.gears import Gear
from gearcad.rating.bearings.pairs import thrust_limit
from gearcad.rating.shafts.keys import required_spline_length
from gearcad.spec.lookup import all_bearings, find_bearing, find_material
from gearcad.spec.model import Spec
from gearcad.spec.tables.accessories import ClutchSpec

USUAL_WIDTH, MOST_WIDTH = 0.3, 0.36  # of the cone, over its diameter
LARGEST_CONE = 800.0
LEAST_WIDTH = 8.0
FORCE_RISE = 1.12  # about how much stronger the springs are new than worn
TORQUE_MARGIN = 1.01  # as the torque given is an estimate
SUPPLY_MARGIN = 1.4  # the pump's own margin, and its valve's rise with flow


@dataclass(frozen=True)
class _Task:
    pins: ClutchSpec
    gear: Gear
    torque: float  # nominal
    slip_torque: float  # wanted
    gross_torque: float  # of all the wheel's meshes
    speed: float
    peak_factor: float
    static_safety: float
    spline_safety: float
    nut: LockNut
    largest_radius: float
    pump_pressure: float
    material: Material
    shaft_material: Material

    @property
    def static_friction(self) -> float:
        return self.pins.static_friction or round(1.25 * self.pins.friction, 6)

    @property
    def angle(self) -> float:
        """The least whole angle, and so the least force, that still frees itself with ease."""
        free = math.degrees(math.atan(1.15 * self.static_friction))
        return self.pins.cone_angle or float(max(8, math.ceil(free)))


def _force(task: _Task, cone: Cone, seat: float) -> float:
    """What the springs must give when the lining is worn."""
    pins = task.pins
    force = friction.engaging_force(
        task.slip_torque, pins.friction, cone.large, cone.small, cone.angle
    )
    piston = pins.piston_diameter or cone.largest_piston
    return float(force + friction.spinning_oil_force(task.speed, max(piston, seat), seat))


def _cone(task: _Task, large: float, seat: float) -> Cone:
    """With the width that holds the lining's pressure, or just over MOST_WIDTH if none does."""
    pins = task.pins
    gap = pins.gap or round_up(0.08 + 0.001 * large, 0.05)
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


def _cones(task: _Task, seat: float, least_piston: float) -> Iterator[Cone]:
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
    large = round_up(max(piston + 8, (1000 * task.slip_torque / grip / MOST_WIDTH) ** (1 / 3)), 2.0)
    best: Cone | None = None
    while large <= LARGEST_CONE:
        cone = _cone(task, large, seat)
        large += 2.0 if large < 200 else 4.0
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
        for growth in (1.1, 1.2, 1.35, 1.5):
            if growth * best.large <= LARGEST_CONE:
                yield _cone(task, round_up(growth * best.large, 2.0), seat)


def _stack(
    pins: ClutchSpec, cone: Cone, inside: float, outside: float, shape: float, force: float
) -> SpringStack:
    """Discs whose cone is `shape` times their thickness, at 0.75 of it when released."""
    travel = cone.stroke + cone.wear_travel
    # Force goes by the fourth power of thickness for discs of one shape.
    unit = spring.disc_force(spring.Disc(outside, inside, 1.0, shape), 0.5 * shape)
    thickness = pins.spring_thickness or round_up(max(0.5, (force / unit) ** 0.25), 0.05)
    height = pins.spring_height or round_up(shape * thickness, 0.05)
    disc = spring.Disc(outside, inside, thickness, height)
    count = pins.springs or min(16, max(2, math.ceil(travel / (0.22 * height))))
    if pins.spring_deflection:
        return SpringStack(disc, count, pins.spring_deflection)
    worn = np.linspace(LEAST_DEFLECTION + 0.01, 0.75, 119) * height
    enough = spring.disc_force(disc, worn) >= force
    deflection = float(worn[enough.argmax() if enough.any() else -1]) + cone.wear_travel / count
    return SpringStack(disc, count, round_up(min(deflection, 0.95 * height), 0.01))


def _springs(task: _Task, cone: Cone, seat: float, spline: Spline) -> SpringStack | None:
    """Tall discs first: their force changes least with wear. None if there is no room for any."""
    pins, inside = task.pins, cone_hub(seat, spline) + SPRING_PLAY
    room, force, stack = cone.largest_piston - 2, _force(task, cone, seat), None
    for shape in (1.3, 1.0, 0.7):
        for ratio in (1.8, 2.1, 2.4):
            outside = pins.spring_diameter or float(math.ceil(ratio * inside))
            if not 1.2 * inside < outside <= room:
                break
            stack = _stack(pins, cone, inside, outside, shape, force)
            if spring.disc_stress(stack.disc, stack.disc.height) <= spring.FLAT_STRESS_LIMIT:
                return stack
    return stack


def _spline(task: _Task, seat: float) -> tuple[Spline, float] | None:
    """The one that leaves the most shaft, unless a deeper one is much shorter."""
    pins = task.pins
    offered = [spline_named(pins.spline)] if pins.spline else splines()
    choices = []
    for spline in offered:
        if spline.minor > task.nut.diameter and spline.major <= seat:
            peak = TORQUE_MARGIN * task.peak_factor * task.torque
            needed = required_spline_length(
                peak, spline, task.shaft_material, None, task.spline_safety, sliding=True
            )
            choices.append(
                (spline, pins.spline_length or round_up(max(needed, 0.4 * spline.major), 1.0))
            )
    return min(choices, key=lambda c: (max(c[1], 0.7 * seat), -c[0].minor), default=None)


def _bearing_reserve(task: _Task, sizes: ClutchSizes) -> tuple[float, float]:
    places = Clutch(sizes, task.gear, stations(sizes, task.gear), 1).bearing_stations
    force = sizes.springs.force()
    peak = wheel_bearing_loads(task.gear, places, task.peak_factor * task.gross_torque, force)
    steady = wheel_bearing_loads(task.gear, places, task.gross_torque, force)
    first, second = (
        min(
            1000 * bearing.static_rating_kn / at_peak.static / task.static_safety,
            thrust_limit(bearing) / max(running.axial, 1.0),
        )
        for bearing, at_peak, running in zip(sizes.bearings, peak, steady, strict=True)
    )
    return first, second


def _complete(
    task: _Task, cone: Cone, pair: tuple[Bearing, Bearing], spline: tuple[Spline, float]
) -> ClutchSizes | None:
    pins, seat = task.pins, pair[0].bore
    for _ in range(8):
        stack = _springs(task, cone, seat, spline[0])
        piston = pins.piston_diameter or cone.largest_piston
        if (
            stack is None
            or not nose_for(pair[1].outside).least_piston <= piston <= cone.largest_piston
        ):
            return None
        sizes = ClutchSizes(
            cone,
            stack,
            piston,
            *spline,
            task.nut,
            pair,
            pins.bearing_span or 1.0,
            pins.friction,
            task.static_friction,
            1.0,
            task.material,
        )
        excess = greatest_lining_pressure(sizes) / pins.lining_pressure
        if excess <= 1 or pins.cone_width or cone.width > MOST_WIDTH * cone.large:
            break
        cone = replace(cone, width=round_up(cone.width * min(excess, 1.2), 1.0))
    supply = round_up(
        max(SUPPLY_MARGIN * sizes.release_pressure, 1.2 * task.pump_pressure, 0.4), 0.05
    )
    return replace(sizes, supply_pressure=pins.supply_pressure or supply)


def _clutch_reserve(task: _Task, sizes: ClutchSizes) -> float:
    """Of what a larger cone would cure."""
    disc, pins = sizes.springs.disc, task.pins
    return min(
        pins.release_pressure / sizes.release_pressure,
        pins.lining_pressure / greatest_lining_pressure(sizes),
        spring.FLAT_STRESS_LIMIT / float(spring.disc_stress(disc, disc.height)),
    )


def _candidates(
    task: _Task, pairs: Sequence[tuple[Bearing, Bearing]], grown: bool
) -> Iterator[tuple[float, ClutchSizes]]:
    """(reserve, sizes) on each pair of bearings in turn, with its usual cone or larger ones too."""
    least_force = 0.0
    for pair in pairs:
        seat = pair[0].bore
        spline = _spline(task, seat)
        if spline is None or (len(pairs) > 1 and not grown and thrust_limit(pair[0]) < least_force):
            continue
        least_piston = max(
            nose_for(pair[1].outside).least_piston,
            (
                task.pins.spring_diameter
                or math.ceil(1.8 * (cone_hub(seat, spline[0]) + SPRING_PLAY))
            )
            + 2,
        )
        for cone in _cones(task, seat, least_piston):
            sizes = _complete(task, cone, pair, spline)
            if sizes is None:
                continue
            least_force, own = 0.8 * sizes.springs.force(), _clutch_reserve(task, sizes)
            places = Clutch(sizes, task.gear, stations(sizes, task.gear), 1).bearing_stations
            span = places[1] - places[0]
            yield (
                min(own, *_bearing_reserve(task, sizes)),
                replace(sizes, least_span=task.pins.bearing_span or span),
            )
            if own >= 1 and not grown:
                break


@lru_cache(maxsize=256)
def _choose(task: _Task, pairs: tuple[tuple[Bearing, Bearing], ...]) -> ClutchSizes | None:
    """The first that passes, or else the nearest."""
    nearest: tuple[float, ClutchSizes] | None = None
    for grown in (False, True):
        for reserve, sizes in _candidates(task, pairs, grown):
            if reserve >= 1:
                return sizes
            if nearest is None or reserve > nearest[0]:
                nearest = (reserve, sizes)
    return nearest[1] if nearest else None


def _pairs(spec: Spec, pins: ClutchSpec, nut: LockNut) -> tuple[tuple[Bearing, Bearing], ...]:
    """Ball bearings of one bore, the stronger at the shoulder, by rising size."""
    if pins.bearings:
        first, second = (find_bearing(spec.catalog, name) for name in pins.bearings)
        if {first.kind, second.kind} != {"ball"} or first.bore != second.bore:
            raise SpecError("clutch.bearings: give two deep groove ball bearings of the same bore")
        return ((first, second),)
    least = spline_named(pins.spline).major if pins.spline else nut.diameter + 3
    rows = [
        row
        for row in all_bearings(spec.catalog)
        if row.kind == "ball" and least <= row.bore <= 2 * least + 30
    ]
    largest = splines()[-1].minor / 1.1
    pairs = [
        (a, b)
        for a in rows
        for b in rows
        if a.bore == b.bore and b.outside <= min(a.outside, largest)
    ]
    return tuple(
        sorted(
            pairs, key=lambda pair: (pair[0].outside + pair[1].outside, pair[0].mass + pair[1].mass)
        )
    )


def _shaft_material(spec: Spec, gear: Gear) -> Material:
    shaft = spec.train.shafts.get(gear.shaft) if spec.train else None
    return find_material(spec.catalog, (shaft.material if shaft else None) or spec.shafts.material)


def _pump_torque(spec: Spec, pins: ClutchSpec, speed: float) -> float:
    """At most what a pump takes, as a torque on the wheel."""
    if spec.pump is None:
        return 0.0
    pump = spec.pump
    efficiency = pump.volumetric_efficiency * pump.mechanical_efficiency / 1e4
    power = 1.2 * (pump.pressure or pins.release_pressure) * pump.flow / 60 / efficiency
    return (power if pump.power is None else pump.power) * 30_000 / (math.pi * speed)


def size_clutch(
    spec: Spec,
    torque: float,
    application_factor: float,
    speed: float,
    gear: Gear,
    least_diameter: float,
    largest_radius: float,
) -> ClutchSpec:
    """The [clutch] table with every size pinned. Where pins leave none that passes, the nearest.

    `torque` is the heaviest nominal one and `speed` the greatest. The shaft is nowhere thinner than
    `least_diameter`. The cup stays within `largest_radius` if a cone of sound width does.
    """
    pins, torque, speed = sized(spec.clutch, "clutch"), abs(torque), abs(speed)
    material = find_material(spec.catalog, pins.material)
    if not material.yield_strength:
        raise SpecError(f"clutch.material: {material.name} has no yield strength; use a steel")
    if pins.wear >= pins.lining_thickness:
        raise SpecError("clutch.wear must be less than clutch.lining_thickness")
    task = _Task(
        pins=pins,
        gear=gear,
        torque=torque,
        slip_torque=TORQUE_MARGIN * pins.torque_reserve * application_factor * torque,
        gross_torque=TORQUE_MARGIN * torque + 2 * _pump_torque(spec, pins, speed),
        speed=speed,
        peak_factor=sized(spec.duty, "duty").peak_factor,
        static_safety=spec.safety.bearing_static,
        spline_safety=spec.safety.key,
        nut=nut_for(least_diameter),
        largest_radius=largest_radius,
        pump_pressure=(spec.pump.pressure if spec.pump else None) or 0.0,
        material=material,
        shaft_material=_shaft_material(spec, gear),
    )
    sizes = _choose(task, _pairs(spec, pins, task.nut))
    if sizes is None:
        raise NoDesignError(_why_none(task))
    cone, stack = sizes.cone, sizes.springs
    chosen = {
        "static_friction": sizes.static_friction,
        "supply_pressure": sizes.supply_pressure,
        "cone_angle": cone.angle,
        "cone_diameter": cone.large,
        "cone_width": cone.width,
        "gap": cone.gap,
        "piston_diameter": sizes.piston,
        "springs": stack.count,
        "spring_diameter": stack.disc.outside,
        "spring_thickness": stack.disc.thickness,
        "spring_height": stack.disc.height,
        "spring_deflection": stack.deflection,
        "spline": sizes.spline.designation,
        "spline_length": sizes.spline_length,
        "bearings": tuple(bearing.designation for bearing in sizes.bearings),
        "bearing_span": sizes.least_span,
    }
    return pins.model_copy(update=chosen)


def _why_none(task: _Task) -> str:
    keys = (
        "cone_diameter",
        "cone_width",
        "piston_diameter",
        "spring_diameter",
        "spline",
        "bearings",
    )
    if pinned := [f"clutch.{key}" for key in keys if getattr(task.pins, key)]:
        return (
            f"clutch: with {', '.join(pinned)} as given, its parts do not fit inside one another "
            f"on a shaft whose thread is {task.nut.diameter:g} mm; leave some of them out"
        )
    return (
        f"clutch: no single cone of up to {LARGEST_CONE:g} mm on ball bearings holds "
        f"{task.slip_torque:.0f} N·m on a {task.nut.diameter:g} mm shaft; put the clutch on a "
        "faster shaft (clutch.gear)"
    )
