"""Rates a cone clutch and the bearings of its free wheel. docs/methods/accessories.md."""

import math

from gearcad.accessories.clutch.layout import RUNOUT, Clutch, cup_spline_safety
from gearcad.accessories.clutch.sizes import SEAL_DRAG, ClutchSizes
from gearcad.accessories.clutch.wheel_bearings import rate_wheel_bearings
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
METHOD = "Uniform wear (Shigley, section 16-7); disc springs to DIN 2092; ISO 76 and ISO 281"


def worn_slip_torque(sizes: ClutchSizes, speed: float) -> float:
    """With the lining worn, less the thrust of the oil that spins in the cylinder."""
    face = sizes.cone
    spinning = cone.spinning_oil_force(speed, sizes.piston, sizes.seat)
    force = max(0.0, sizes.springs.force(-face.wear_travel) - spinning)
    return float(cone.slip_torque(force, sizes.friction, face.large, face.small, face.angle))


def greatest_lining_pressure(sizes: ClutchSizes) -> float:
    force = sizes.springs.greatest_force(-sizes.cone.wear_travel)
    return float(cone.lining_pressure(force, sizes.cone.large, sizes.cone.small))


def _friction_checks(
    sizes: ClutchSizes, table: ClutchSpec, wanted: float, speed: float
) -> list[Check]:
    face, stack = sizes.cone, sizes.springs
    height = stack.disc.height
    reserve = worn_slip_torque(sizes, speed) / wanted if wanted else math.inf
    margin = float(cone.release_margin(face.angle, sizes.static_friction))
    least_angle = math.degrees(math.atan(LEAST_RELEASE_MARGIN * sizes.static_friction))
    return [
        Check(
            "clutch_torque",
            "clutch",
            reserve,
            table.torque_reserve,
            advice="use a larger cone or stronger springs",
            title="Clutch torque reserve",
        ),
        Check(
            "clutch_lining_pressure",
            "clutch",
            greatest_lining_pressure(sizes),
            table.lining_pressure,
            "max",
            "MPa",
            "use a wider or larger cone",
        ),
        Check(
            "clutch_sliding_speed",
            "clutch",
            math.pi * face.large * speed / 60_000,
            table.sliding_speed,
            "max",
            "m/s",
            "put the clutch on a slower shaft",
        ),
        Check(
            "clutch_self_locking",
            "clutch",
            margin,
            LEAST_RELEASE_MARGIN,
            advice=f"use a cone angle of {math.ceil(least_angle)}° or more",
            role="proportion",
        ),
        Check(
            "clutch_spring_stress",
            "clutch",
            float(spring.disc_stress(stack.disc, height)),
            spring.FLAT_STRESS_LIMIT,
            "max",
            "MPa",
            "use larger or flatter springs",
        ),
        Check(
            "clutch_spring_travel",
            "clutch",
            stack.deflection_at(face.stroke) / height,
            MOST_DEFLECTION,
            "max",
            advice="use more springs",
            role="proportion",
        ),
        Check(
            "clutch_release_pressure",
            "clutch",
            sizes.release_pressure,
            table.release_pressure,
            "max",
            "MPa",
            "use a larger cone and piston",
        ),
    ]


def _friction_lines(sizes: ClutchSizes, speed: float) -> list[Line]:
    face, stack, disc = sizes.cone, sizes.springs, sizes.springs.disc
    released = stack.deflection_at(face.stroke)
    tension = zip(
        *(spring.disc_tension(disc, s) for s in (stack.deflection, released)), strict=True
    )
    engaged, full = max(tension, key=lambda pair: pair[1] - pair[0])
    law = "F(s) = 905495·t·s·((h0 − s)·(h0 − s/2) + t²)/(K1·De²)"
    return [
        Line("α", "cone angle, to the axis", face.angle, "°", "given"),
        Line("D", "lining, large end", face.large, "mm", "given"),
        Line("b", "lining, width along the axis", face.width, "mm", "given"),
        Line("d", "lining, small end", face.small, "mm", formula="D − 2·b·tan α"),
        Line("f", "sliding friction", sizes.friction, "", "given"),
        Line("f_0", "static friction", sizes.static_friction, "", "given"),
        Line("x_r", "stroke", face.stroke, "mm", formula=f"{face.gap:g}/sin α"),
        Line("x_w", "travel with wear", face.wear_travel, "mm", formula=f"{face.wear:g}/sin α"),
        Line("i", "disc springs in series", stack.count, "", "given"),
        Line("De", "spring, outside", disc.outside, "mm", "given"),
        Line("Di", "spring, inside", disc.inside, "mm"),
        Line("t", "spring, thickness", disc.thickness, "mm", "given"),
        Line("h0", "spring, free cone height", disc.height, "mm", "given"),
        Line(
            "K1",
            "shape factor, δ = De/Di",
            float(spring.shape_factor(disc)),
            formula="((δ − 1)/δ)²/(π·((δ + 1)/(δ − 1) − 2/ln δ))",
        ),
        Line("s", "deflection, engaged and new", stack.deflection, "mm", "given"),
        Line("F", "spring force, new", stack.force(), "N", formula=law),
        Line(
            "F_w", "spring force, worn", stack.force(-face.wear_travel), "N", formula="F(s − x_w/i)"
        ),
        Line(
            "F_r",
            "spring force, releasing",
            stack.greatest_force(face.stroke),
            "N",
            formula="greatest F up to s + x_r/i",
        ),
        Line(
            "σ_OM",
            "spring stress, flat",
            float(spring.disc_stress(disc, disc.height)),
            "MPa",
            formula="905495·t·h0·3/(π·K1·De²)",
        ),
        Line("σ_u", "tension at its critical edge, engaged", float(engaged), "MPa"),
        Line("σ_o", "the same, released", float(full), "MPa"),
        Line("D_p", "piston", sizes.piston, "mm", "given"),
        Line("d_p", "shaft under it", sizes.seat, "mm"),
        Line(
            "F_c",
            "thrust of the spinning oil",
            float(cone.spinning_oil_force(speed, sizes.piston, sizes.seat)),
            "N",
            formula="π·ρ·ω²·(D_p⁴ − d_p⁴)/64, in SI units, ρ = 870",
        ),
        Line(
            "T_s",
            "slip torque, worn",
            worn_slip_torque(sizes, speed),
            "N·m",
            formula="(F_w − F_c)·f·(D + d)/(4000·sin α)",
        ),
        Line(
            "T_0",
            "breakaway torque, new",
            sizes.breakaway_torque,
            "N·m",
            formula="F·f_0·(D + d)/(4000·sin α)",
        ),
        Line(
            "p",
            "lining pressure",
            greatest_lining_pressure(sizes),
            "MPa",
            formula="2·F/(π·d·(D − d))",
        ),
        Line(
            "p_r",
            "release pressure",
            sizes.release_pressure,
            "MPa",
            formula=f"{SEAL_DRAG:g}·F_r/(π/4·(D_p² − d_p²))",
        ),
    ]


def _parts(clutch: Clutch, pressure: float) -> tuple[list[Line], list[Check]]:
    sizes, gear, strength = clutch.sizes, clutch.gear, clutch.sizes.material.yield_strength
    lines = [
        Line("p_s", "greatest oil pressure", pressure, "MPa"),
        Line("S_y", f"yield strength of {sizes.material.name}", strength, "MPa", "catalogue"),
    ]
    checks = []
    for name, unit_stress in sizes.plate_stresses(pressure).items():
        thickness = clutch.at.plates[name]
        stress = unit_stress / thickness**2
        lines.append(
            Line(
                f"σ_{name}",
                f"{name}, {thickness:g} mm plate",
                stress,
                "MPa",
                formula="3·F·arm/(π·t²·r·ln(R/r))",
            )
        )
        advice = f"raise clutch.supply_pressure to {pressure:.2f} MPa"
        checks.append(
            Check(
                "clutch_plate",
                f"clutch {name}",
                strength / stress,
                LEAST_PLATE_SAFETY,
                advice=advice,
            )
        )
    length = clutch.at.cup_hub_end - gear.face_width / 2 - RUNOUT
    safety = cup_spline_safety(sizes, gear, length)
    lines.append(
        Line(
            "S_c",
            f"safety of the cup's spline {sizes.nose.spline.designation} × {length:g} at T_0",
            safety,
        )
    )
    least = clutch.least_root_diameter
    advice = f"the wheel needs a root diameter of {least:.1f} mm to hold its bearings"
    checks.append(
        Check(
            "clutch_wheel_rim",
            gear.name,
            gear.root_diameter,
            least,
            "min",
            "mm",
            advice,
            role="proportion",
        )
    )
    if sizes.nut.axial_capacity_kn:
        thrust = max(pressure * sizes.piston_area, sizes.springs.greatest_force(sizes.cone.stroke))
        checks.append(
            Check(
                "clutch_nut",
                sizes.nut.designation,
                thrust,
                1000 * sizes.nut.axial_capacity_kn,
                "max",
                "N",
                "use a thicker shaft or a lower oil pressure",
            )
        )
    return lines, checks


def rate_clutch(clutch: Clutch, table: ClutchSpec, service: Service) -> Calculation:
    gear, sizes, flows, supply = clutch.gear, clutch.sizes, service.flows, service.oil_supply
    ends = [
        (name, end)
        for name, mesh in service.train.meshes.items()
        for end, member in enumerate((mesh.driver, mesh.driven))
        if member == gear.name
    ]
    torques = [[f.torque(gear.shaft, f.mesh_power[name][end]) for name, end in ends] for f in flows]
    torque = max(abs(sum(case)) for case in torques)
    gross = max(sum(map(abs, case)) for case in torques)
    # What the wheel passes on to other gears, such as the pump's, it passes on when released too.
    idling = max(sum(map(abs, case)) - abs(sum(case)) for case in torques)
    speed = max(abs(flow.speeds[gear.shaft]) for flow in flows)
    factor = max(service.topology.mesh_application_factor(name) for name, _ in ends)
    pressure = supply.greatest_pressure if supply else sizes.supply_pressure
    part_lines, part_checks = _parts(clutch, pressure)
    bearing_lines, bearing_checks = rate_wheel_bearings(service, clutch, gross, idling, speed)
    checks = _friction_checks(sizes, table, factor * torque, speed)
    oil = supply.least_pressure if supply else sizes.supply_pressure
    advice = f"raise {supply.accessory}.pressure" if supply else "raise clutch.supply_pressure"
    checks.append(
        Check(
            "clutch_oil_supply",
            "clutch",
            oil,
            sizes.release_pressure,
            "min",
            "MPa",
            advice,
            role="proportion",
        )
    )
    lines = [
        Line("T", "heaviest nominal torque", torque, "N·m"),
        Line("K_A", "application factor", factor, "", "given"),
        Line("n", "greatest speed", speed, "rpm"),
        *_friction_lines(sizes, speed),
    ]
    return Calculation(
        "clutch",
        gear.name,
        METHOD,
        (*lines, *part_lines, *bearing_lines),
        (*checks, *part_checks, *bearing_checks),
        _warnings(service, clutch),
    )


def _warnings(service: Service, clutch: Clutch) -> tuple[Notice, ...]:
    sizes, stack, found = clutch.sizes, clutch.sizes.springs, {}
    if service.oil_supply is None:
        found["clutch_oil_supply"] = (
            f"there is no [pump]: releasing it needs oil from outside at "
            f"{sizes.release_pressure:.2f} to {sizes.supply_pressure:g} MPa"
        )
    elif _behind_clutch(service.topology, clutch.gear, service.oil_supply.shaft):
        found["clutch_oil_supply"] = (
            "the pump is driven through the clutch, so it stops as the clutch releases"
        )
    if stack.deflection_at(-sizes.cone.wear_travel) < LEAST_DEFLECTION * stack.disc.height:
        found["clutch_spring_preload"] = (
            f"worn, the springs are deflected by under {LEAST_DEFLECTION:g} of their cone height, "
            "and may crack"
        )
    if not 1.75 <= stack.disc.outside / stack.disc.inside <= 2.5:
        found["clutch_spring_range"] = (
            f"the springs' diameters are as {stack.disc.outside / stack.disc.inside:.2f} to 1; "
            "DIN 2092 holds from 1.75 to 2.5"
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
