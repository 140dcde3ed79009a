"""The flanged couplings on shaft ends, and what the user's coupling must carry."""

import math
from collections.abc import Iterator, Sequence

from gearcad.mechanics.shafts.hub_joints import shear_yield
from gearcad.model.checks import Calculation, Check, Line
from gearcad.model.design import Drivetrain
from gearcad.model.flow import Flow
from gearcad.model.shafts import Splined
from gearcad.rating.shafts.strength import strengths_at

BOLT_YIELD = 640.0  # MPa, the nominal yield strength of class 8.8 (ISO 898-1)


def rate_couplings(train: Drivetrain, flows: Sequence[Flow]) -> Iterator[Calculation]:
    """Fitted bolts in single shear, and their pressure on the flange, at peak torque."""
    graph, wanted = train.graph, train.spec.safety.key
    for name, fitting in train.fittings.items():
        if not (flange := fitting.flange):
            continue
        T = max(abs(flow.torque(name, flow.end_power.get(name, 0.0))) for flow in flows)
        K_A, T_max = graph.shaft_application_factor(name), T * graph.duty.peak_factor
        d, S_y = flange.bolt.diameter, strengths_at(fitting.material, fitting.hub_diameter)[1]
        F = max(2000 * T_max / (flange.bolts * flange.bolt_circle), 1e-3)
        tau, p = F / (math.pi / 4 * d**2), F / (d * flange.thickness)
        features = train.shafts[name].features
        splines = [
            f.spline.designation for f in features if isinstance(f, Splined) and f.drives == "end"
        ]
        lines = (
            *(Line("", "spline that its hub must have", spline, "", "given") for spline in splines),
            Line("T", "nominal torque", T, "N·m", "given"),
            Line("K_A", "application factor", K_A, "", "given"),
            Line("T_N", "rating that the mating coupling needs", K_A * T, "N·m", formula="K_A T"),
            Line("T_max", "peak torque that it must stand", T_max, "N·m", "given"),
            Line("n", "fitted bolts, class 8.8", flange.bolts),
            Line("d", "their diameter", d, "mm"),
            Line("D", "bolt circle", flange.bolt_circle, "mm"),
            Line("t", "flange thickness", flange.thickness, "mm"),
            Line("F", "force on a bolt", F, "N", formula="2000 T_max / (n D)"),
            Line("τ", "shear in a bolt", tau, "MPa", formula="4 F / (π d²)"),
            Line(
                "τ_y",
                "its shear yield strength",
                float(shear_yield(BOLT_YIELD)),
                "MPa",
                "catalogue",
            ),
            Line("p", "pressure on the flange", p, "MPa", formula="F / (d t)"),
            Line("S_y", "yield strength of the flange", S_y, "MPa", "catalogue"),
        )
        checks = (
            Check("coupling_bolts", name, float(shear_yield(BOLT_YIELD)) / tau, wanted),
            Check("coupling_flange", name, min(S_y, BOLT_YIELD) / p, wanted),
        )
        yield Calculation("coupling", name, "fitted bolts in single shear", lines, checks)
