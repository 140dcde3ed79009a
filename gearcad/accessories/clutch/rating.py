"""Rates a cone clutch and the bearings of its free wheel. docs/methods/accessories.md."""

import math
from dataclasses import replace

from gearcad.accessories.clutch.layout import Clutch
from gearcad.accessories.clutch.lines import cone_lines, spring_lines, torque_lines
from gearcad.accessories.clutch.sizes import (
    ClutchSizes,
    greatest_lining_pressure,
    worn_slip_torque,
)
from gearcad.accessories.clutch.stations import RUNOUT, cup_spline_safety
from gearcad.accessories.clutch.wheel_bearings import WheelDuty, rate_wheel_bearings
from gearcad.mechanics.accessories import clutch as cone
from gearcad.mechanics.accessories import spring
from gearcad.model.accessory_needs import Service
from gearcad.model.checks import Calculation, Check, Line, Notice
from gearcad.model.gears import Gear
from gearcad.model.topology import Topology
from gearcad.spec.tables.accessories import ClutchSpec

LEAST_PLATE_SAFETY = 1.5
LEAST_RELEASE_MARGIN = 1.1
MOST_DEFLECTION = 0.8  # of a disc spring's cone height
LEAST_DEFLECTION = 0.15  # under which its inner edge may crack (DIN 2093, recalled)
SPRING_RATIOS = (1.75, 2.5)  # outside over inside diameter, between which DIN 2092 holds
METHOD = "Uniform wear (Shigley, section 16-7); disc springs to DIN 2092; ISO 76 and ISO 281"


def _check(name: str, value: float, limit: float, unit: str, advice: str) -> Check:
    """A limit that must not be passed."""
    return Check(f"clutch_{name}", "clutch", value, limit, "max", unit, advice)


def _cone_checks(sizes: ClutchSizes, table: ClutchSpec, wanted: float, speed: float) -> list[Check]:
    """`wanted` is the torque that it must pass, with K_A."""
    face, pressure = sizes.cone, greatest_lining_pressure(sizes)
    reserve = worn_slip_torque(sizes, speed) / wanted if wanted else math.inf
    sliding = math.pi * face.large * speed / 60_000
    least_angle = math.degrees(math.atan(LEAST_RELEASE_MARGIN * sizes.static_friction))
    wider, slower = "use a wider or larger cone", "put the clutch on a slower shaft"
    return [
        Check(
            "clutch_torque",
            "clutch",
            reserve,
            table.torque_reserve,
            advice="use a larger cone or stronger springs",
            title="Clutch torque reserve",
        ),
        _check("lining_pressure", pressure, table.lining_pressure, "MPa", wider),
        _check("sliding_speed", sliding, table.sliding_speed, "m/s", slower),
        Check(
            "clutch_self_locking",
            "clutch",
            float(cone.release_margin(face.angle, sizes.static_friction)),
            LEAST_RELEASE_MARGIN,
            advice=f"use a cone angle of {math.ceil(least_angle)}° or more",
            role="proportion",
        ),
    ]


def _spring_checks(sizes: ClutchSizes, table: ClutchSpec) -> list[Check]:
    disc = sizes.springs.disc
    stress = float(spring.disc_stress(disc, disc.height))
    released = sizes.springs.deflection_at(sizes.cone.stroke) / disc.height
    travel = _check("spring_travel", released, MOST_DEFLECTION, "", "use more springs")
    flatter, larger = "use larger or flatter springs", "use a larger cone and piston"
    return [
        _check("spring_stress", stress, spring.FLAT_STRESS_LIMIT, "MPa", flatter),
        replace(travel, role="proportion"),
        _check("release_pressure", sizes.release_pressure, table.release_pressure, "MPa", larger),
    ]


def _supply_check(clutch: Clutch, service: Service) -> Check:
    sizes, supply = clutch.sizes, service.oil_supply
    oil = supply.least_pressure if supply else sizes.supply_pressure
    advice = f"raise {supply.accessory}.pressure" if supply else "raise clutch.supply_pressure"
    if supply and _behind_clutch(service.topology, clutch.gear, supply.shaft):
        oil, advice = 0.0, "the pump stops as the clutch releases: drive it ahead of the clutch"
    needed = sizes.release_pressure
    return Check(
        "clutch_oil_supply", "clutch", oil, needed, "min", "MPa", advice, role="proportion"
    )


def _rate_plates(clutch: Clutch, pressure: float) -> tuple[list[Line], list[Check]]:
    """The flat parts, under the springs and oil of that pressure."""
    material = clutch.sizes.material
    strength, advice = (
        material.yield_strength,
        f"raise clutch.supply_pressure to {pressure:.2f} MPa",
    )
    lines = [
        Line("p_s", "greatest oil pressure", pressure, "MPa"),
        Line("S_y", f"yield strength of {material.name}", strength, "MPa", "catalogue"),
    ]
    checks = []
    for name, unit_stress in clutch.sizes.plate_stresses(pressure).items():
        thickness = clutch.at.plates[name]
        stress, meaning = unit_stress / thickness**2, f"{name}, {thickness:g} mm plate"
        lines.append(Line(f"σ_{name}", meaning, stress, "MPa", formula="3·F·arm/(π·t²·r·ln(R/r))"))
        safety, subject = strength / stress, f"clutch {name}"
        checks.append(Check("clutch_plate", subject, safety, LEAST_PLATE_SAFETY, advice=advice))
    return lines, checks


def _cup_spline_line(clutch: Clutch) -> Line:
    length = clutch.at.cup_hub_end - clutch.gear.face_width / 2 - RUNOUT
    spline = clutch.sizes.nose.spline.designation
    meaning = f"safety of the cup's spline {spline} × {length:g} at T_0"
    return Line("S_c", meaning, cup_spline_safety(clutch.sizes, clutch.gear, length))


def _rim_check(clutch: Clutch) -> Check:
    name, root, least = clutch.gear.name, clutch.gear.root_diameter, clutch.least_root_diameter
    advice = f"the wheel needs a root diameter of {least:.1f} mm to hold its bearings"
    return Check("clutch_wheel_rim", name, root, least, "min", "mm", advice, role="proportion")


def _nut_checks(sizes: ClutchSizes, pressure: float) -> list[Check]:
    """None for a nut whose capacity the catalogue does not print."""
    nut, advice = sizes.nut, "use a thicker shaft or a lower oil pressure"
    if not nut.axial_capacity_kn:
        return []
    thrust = max(pressure * sizes.piston_area, sizes.springs.greatest_force(sizes.cone.stroke))
    capacity = 1000 * nut.axial_capacity_kn
    return [Check("clutch_nut", nut.designation, thrust, capacity, "max", "N", advice)]


def _duty(gear: Gear, service: Service) -> WheelDuty:
    flows = service.flows
    ends = [
        (name, end)
        for name, mesh in service.train.meshes.items()
        for end, member in enumerate((mesh.driver, mesh.driven))
        if member == gear.name
    ]
    torques = [[f.torque(gear.shaft, f.mesh_power[name][end]) for name, end in ends] for f in flows]
    return WheelDuty(
        torque=max(abs(sum(case)) for case in torques),
        gross_torque=max(sum(map(abs, case)) for case in torques),
        idling_torque=max(sum(map(abs, case)) - abs(sum(case)) for case in torques),
        speed=max(abs(flow.speeds[gear.shaft]) for flow in flows),
        application_factor=max(service.topology.mesh_application_factor(name) for name, _ in ends),
    )


def rate_clutch(clutch: Clutch, table: ClutchSpec, service: Service) -> Calculation:
    sizes, supply, duty = clutch.sizes, service.oil_supply, _duty(clutch.gear, service)
    pressure = supply.greatest_pressure if supply else sizes.supply_pressure
    plate_lines, plate_checks = _rate_plates(clutch, pressure)
    bearing_lines, bearing_checks = rate_wheel_bearings(clutch, duty, service)
    lines = (
        Line("T", "heaviest nominal torque", duty.torque, "N·m"),
        Line("K_A", "application factor", duty.application_factor, "", "given"),
        Line("n", "greatest speed", duty.speed, "rpm"),
        *cone_lines(sizes),
        *spring_lines(sizes),
        *torque_lines(sizes, duty.speed),
        *plate_lines,
        _cup_spline_line(clutch),
        *bearing_lines,
    )
    checks = (
        *_cone_checks(sizes, table, duty.application_factor * duty.torque, duty.speed),
        *_spring_checks(sizes, table),
        _supply_check(clutch, service),
        *plate_checks,
        _rim_check(clutch),
        *_nut_checks(sizes, pressure),
        *bearing_checks,
    )
    return Calculation(
        "clutch", clutch.gear.name, METHOD, lines, checks, _warnings(service, clutch)
    )


def _warnings(service: Service, clutch: Clutch) -> tuple[Notice, ...]:
    sizes, stack, found = clutch.sizes, clutch.sizes.springs, {}
    if service.oil_supply is None:
        found["clutch_oil_supply"] = (
            f"there is no [pump]: releasing it needs oil from outside at "
            f"{sizes.release_pressure:.2f} to {sizes.supply_pressure:g} MPa"
        )
    if stack.deflection_at(-sizes.cone.wear_travel) < LEAST_DEFLECTION * stack.disc.height:
        found["clutch_spring_preload"] = (
            f"worn, the springs are deflected by under {LEAST_DEFLECTION:g} of their cone height, "
            "and may crack"
        )
    ratio, (least, most) = stack.disc.outside / stack.disc.inside, SPRING_RATIOS
    if not least <= ratio <= most:
        found["clutch_spring_range"] = (
            f"the springs' diameters are as {ratio:.2f} to 1; DIN 2092 holds from {least} to {most}"
        )
    return tuple(Notice(name, "clutch", message) for name, message in found.items())


def _behind_clutch(topology: Topology, gear: Gear, shaft: str) -> bool:
    """Whether every input's power reaches `shaft` only through the clutch."""

    def crosses(start: str) -> bool:
        links = topology.path(start, shaft)
        used = [name for link in links for name in (link.near_gear, link.far_gear)]
        # A path that enters and leaves by the free wheel's teeth does not touch its shaft.
        return used.count(gear.name) == 1

    return all(crosses(start) for start in topology.inputs)
