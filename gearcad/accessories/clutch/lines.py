"""The working of a clutch's rating, line by line."""

from gearcad.accessories.clutch.sizes import (
    SEAL_DRAG,
    ClutchSizes,
    greatest_lining_pressure,
    worn_slip_torque,
)
from gearcad.mechanics.accessories import clutch as cone
from gearcad.mechanics.accessories import spring
from gearcad.model.checks import Line


def cone_lines(sizes: ClutchSizes) -> list[Line]:
    face = sizes.cone
    return [
        Line("α", "cone angle, to the axis", face.angle, "°", "given"),
        Line("D", "lining, large end", face.large, "mm", "given"),
        Line("b", "lining, width along the axis", face.width, "mm", "given"),
        Line("d", "lining, small end", face.small, "mm", formula="D − 2·b·tan α"),
        Line("f", "sliding friction", sizes.friction, "", "given"),
        Line("f_0", "static friction", sizes.static_friction, "", "given"),
        Line("x_r", "stroke", face.stroke, "mm", formula=f"{face.gap:g}/sin α"),
        Line("x_w", "travel with wear", face.wear_travel, "mm", formula=f"{face.wear:g}/sin α"),
    ]


def spring_lines(sizes: ClutchSizes) -> list[Line]:
    face, stack, disc = sizes.cone, sizes.springs, sizes.springs.disc
    deflections = stack.deflection, stack.deflection_at(face.stroke)
    tension = zip(*(spring.disc_tension(disc, s) for s in deflections), strict=True)
    engaged, released = max(tension, key=lambda pair: pair[1] - pair[0])
    K1, flat = float(spring.shape_factor(disc)), float(spring.disc_stress(disc, disc.height))
    worn, releasing = stack.force(-face.wear_travel), stack.greatest_force(face.stroke)
    shape = "((δ − 1)/δ)²/(π·((δ + 1)/(δ − 1) − 2/ln δ))"
    law = "F(s) = 905495·t·s·((h0 − s)·(h0 − s/2) + t²)/(K1·De²)"
    return [
        Line("i", "disc springs in series", stack.count, "", "given"),
        Line("De", "spring, outside", disc.outside, "mm", "given"),
        Line("Di", "spring, inside", disc.inside, "mm"),
        Line("t", "spring, thickness", disc.thickness, "mm", "given"),
        Line("h0", "spring, free cone height", disc.height, "mm", "given"),
        Line("K1", "shape factor, δ = De/Di", K1, formula=shape),
        Line("s", "deflection, engaged and new", stack.deflection, "mm", "given"),
        Line("F", "spring force, new", stack.force(), "N", formula=law),
        Line("F_w", "spring force, worn", worn, "N", formula="F(s − x_w/i)"),
        Line(
            "F_r", "spring force, releasing", releasing, "N", formula="greatest F up to s + x_r/i"
        ),
        Line("σ_OM", "spring stress, flat", flat, "MPa", formula="905495·t·h0·3/(π·K1·De²)"),
        Line("σ_u", "tension at its critical edge, engaged", float(engaged), "MPa"),
        Line("σ_o", "the same, released", float(released), "MPa"),
    ]


def torque_lines(sizes: ClutchSizes, speed: float) -> list[Line]:
    F_c = float(cone.spinning_oil_force(speed, sizes.piston, sizes.seat))
    T_s, T_0 = worn_slip_torque(sizes, speed), sizes.breakaway_torque
    p, p_r = greatest_lining_pressure(sizes), sizes.release_pressure
    spinning = "π·ρ·ω²·(D_p⁴ − d_p⁴)/64, in SI units, ρ = 870"
    releasing = f"{SEAL_DRAG:g}·F_r/(π/4·(D_p² − d_p²))"
    return [
        Line("D_p", "piston", sizes.piston, "mm", "given"),
        Line("d_p", "shaft under it", sizes.seat, "mm"),
        Line("F_c", "thrust of the spinning oil", F_c, "N", formula=spinning),
        Line("T_s", "slip torque, worn", T_s, "N·m", formula="(F_w − F_c)·f·(D + d)/(4000·sin α)"),
        Line("T_0", "breakaway torque, new", T_0, "N·m", formula="F·f_0·(D + d)/(4000·sin α)"),
        Line("p", "lining pressure", p, "MPa", formula="2·F/(π·d·(D − d))"),
        Line("p_r", "release pressure", p_r, "MPa", formula=releasing),
    ]
