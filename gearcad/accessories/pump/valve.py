"""The pump's regulating valve. Its proportions are gearcad's own rules."""

import math
from dataclasses import dataclass, replace

from gearcad.catalog.standard_parts import Plug
from gearcad.layout.lubrication.fittings import plug_for
from gearcad.layout.proportions import round_up
from gearcad.mechanics.accessories import pump as hydraulics
from gearcad.mechanics.accessories import spring

SIZE_STEP = 0.5  # of balls and drills
BALL_OVER_SEAT = math.sqrt(2)  # the ball then meets its seat at 45°
COIL_OVER_BALL = 0.75  # so that the ball rests in the spring's end
CHAMBER_OVER_BALL = 1.25  # oil passes round the ball
THREAD_OVER_CHAMBER = 1.5  # mm, so that the plug's tapping drill clears the chamber
ACTIVE_TURNS, END_TURNS = 5, 2
THINNEST_WIRE, WIRE_STEP = 0.3, 0.1
SPRING_INDEX = (4, 10)  # mean diameter over wire: a tighter coil is hard to wind, a looser floppy
WIRE_MARGIN = 1.1  # on the stress at full lift
# The shims under the plug, which are taken out to set it down: a share of the spring's deflection
# for a spring that comes strong, and mm for the depths of the seat and the plug.
SHIM_SHARE, SHIM_BASE = 0.2, 0.5
SETTING_BAND = 0.02  # MPa, a division of a test gauge
LEAVES = (0.5, 0.2, 0.1, 0.05, 0.02)  # mm, of shim steel


@dataclass(frozen=True)
class Valve:
    """A ball on a sharp seat, held by a coil spring under a plug."""

    pressure: float  # at which it opens
    seat: float
    wire: float
    turns: int  # active ones

    @property
    def ball(self) -> float:
        return round_up(BALL_OVER_SEAT * self.seat, SIZE_STEP)

    @property
    def coil(self) -> float:
        """The spring's mean diameter."""
        return round(COIL_OVER_BALL * self.ball, 1)

    @property
    def total_turns(self) -> int:
        return self.turns + END_TURNS

    @property
    def chamber(self) -> float:
        return round_up(CHAMBER_OVER_BALL * self.ball, SIZE_STEP)

    @property
    def plug(self) -> Plug:
        return plug_for(self.chamber + THREAD_OVER_CHAMBER)

    @property
    def preload(self) -> float:
        return float(hydraulics.seat_force(self.pressure, self.seat))

    @property
    def rate(self) -> float:
        return float(spring.coil_rate(self.wire, self.coil, self.turns))

    @property
    def shims(self) -> float:
        """The pack's thickness, with the spring and every depth at their nominal sizes."""
        return round_up(SHIM_SHARE * self.preload / self.rate + SHIM_BASE, SIZE_STEP)

    @property
    def leaves(self) -> tuple[float, ...]:
        """Down to the first that moves the setting by no more than its band."""
        finest = SETTING_BAND / self.pressure * self.preload / self.rate
        return LEAVES[: 1 + sum(leaf > finest for leaf in LEAVES)]

    def lift(self, flow: float) -> float:
        """Taken at the opening pressure, so a little too large."""
        return float(hydraulics.valve_lift(flow, self.pressure, self.seat))

    def force(self, flow: float) -> float:
        return self.preload + self.rate * self.lift(flow)

    def spring_stress(self, flow: float) -> float:
        return float(spring.coil_stress(self.force(flow), self.wire, self.coil))

    def pressure_at(self, flow: float) -> float:
        """When it passes `flow`, as it does whenever nothing else takes oil."""
        closing = self.force(flow) + float(hydraulics.flow_force(flow, self.pressure))
        return self.pressure * closing / self.preload


def valve_for(pressure: float, seat: float, flow: float) -> Valve:
    """With the thinnest wire that stands the force at full lift."""
    valve, (tightest, loosest) = Valve(pressure, seat, THINNEST_WIRE, ACTIVE_TURNS), SPRING_INDEX
    while valve.wire < valve.coil / tightest:
        strong = WIRE_MARGIN * valve.spring_stress(flow) <= spring.coil_stress_limit(valve.wire)
        if strong and valve.wire >= valve.coil / loosest:
            break
        valve = replace(valve, wire=round(valve.wire + WIRE_STEP, 1))
    return valve
