"""The belt on a shaft end's pulley: its size, its tensions and its pull on the shaft."""

import cmath
import math
from dataclasses import dataclass

import numpy as np

from gearcad.mechanics.accessories import belt
from gearcad.mechanics.arrays import Real
from gearcad.model.checks import Calculation, Check, Line
from gearcad.spec.tables.train import PulleySpec


@dataclass(frozen=True)
class Belt:
    """A belt set just tight enough for `torque`, the greatest that its pulley carries."""

    pulley: PulleySpec
    torque: float
    wraps: tuple[float, float]  # on the pulley and on the far wheel
    length: float
    tight: float
    slack: float

    @property
    def shaft_load(self) -> float:
        return float(belt.shaft_load(self.tight, self.slack, self.wraps[0]))

    def pull(self, torque: Real) -> Real:
        """The force y + iz on the pulley while the belt turns it with `torque` about +X.

        The sum of the two tensions is set at installation, and so stays as the torque falls.
        """
        mean, half = (self.tight + self.slack) / 2, 1000 * torque / self.pulley.diameter
        along, across = belt.shaft_load_components(mean + half, mean - half, self.wraps[0])
        # Under a positive torque the tight run is on the clockwise side of the line of centres.
        return (along - 1j * across) * cmath.rect(1, math.radians(self.pulley.angle))


def tension_belt(pulley: PulleySpec, torque: Real) -> Belt:
    """The belt that carries the greatest of the `torque`s without slipping."""
    sizes = pulley.diameter, pulley.far_diameter, pulley.centre_distance
    near, far = map(float, belt.wrap_angles(*sizes))
    greatest = float(np.abs(torque).max())
    tight, slack = belt.belt_tensions(greatest, pulley.diameter, pulley.friction, min(near, far))
    length = float(belt.belt_length(*sizes))
    return Belt(pulley, greatest, (near, far), length, float(tight), float(slack))


@dataclass(frozen=True)
class BeltRating:
    shaft: str
    belt: Belt
    speed: float  # of the pulley, at the duty's input speed
    tolerance: float  # %

    @property
    def far_speed(self) -> float:
        return self.speed * self.belt.pulley.diameter / self.belt.pulley.far_diameter

    @property
    def checks(self) -> tuple[Check, ...]:
        pulley = self.belt.pulley
        if pulley.far_speed is None:
            return ()
        miss = 100 * abs(self.far_speed / pulley.far_speed - 1)
        advice = (
            f"the far wheel turns at {self.far_speed:.1f} rpm; a pulley of "
            f"{pulley.diameter * pulley.far_speed / self.far_speed:.1f} mm gives the speed wanted"
        )
        title = "Speed error beyond the belt"
        limit = self.tolerance
        return (
            Check("far_speed", self.shaft, miss, limit, "max", "%", advice, title, "requirement"),
        )

    @property
    def calculation(self) -> Calculation:
        b, p = self.belt, self.belt.pulley
        run = "√(4C² − (D − d)²) + (d·θ_d + D·θ_D)·π/360"
        slack = "2000·T/d / (exp(μ·min(θ_d, θ_D)·π/180) − 1)"
        pull = "√(F_1² + F_2² − 2·F_1·F_2·cos θ_d)"
        lines = (
            Line("d", "pulley diameter", p.diameter, "mm", "given"),
            Line("D", "far wheel diameter", p.far_diameter, "mm", "given"),
            Line("C", "centre distance", p.centre_distance, "mm", "given"),
            Line("μ", "coefficient of friction", p.friction, "", "given"),
            Line("T", "greatest torque on the pulley", b.torque, "N·m"),
            Line("n", "pulley speed", self.speed, "rpm"),
            Line("θ_d", "wrap on the pulley", b.wraps[0], "°", formula="180 − 2·asin((D − d)/2C)"),
            Line("θ_D", "wrap on the far wheel", b.wraps[1], "°", formula="360 − θ_d"),
            Line("L", "belt length", b.length, "mm", formula=run),
            Line("F_2", "slack side", b.slack, "N", formula=slack),
            Line("F_1", "tight side", b.tight, "N", formula="F_2 + 2000·T/d"),
            Line("F", "load on the shaft", b.shaft_load, "N", formula=pull),
            Line("n_D", "far wheel speed", self.far_speed, "rpm", formula="n·d/D"),
        )
        method = "Open belt at the point of slip (Euler and Eytelwein)"
        return Calculation("belt", self.shaft, method, lines, self.checks)
