"""The heat balance: whether splash will do, or what cooler is needed."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from gearcad.mechanics.lubrication import thermal
from gearcad.model.casing import Casing
from gearcad.model.checks import Calculation, Check, Line, Notice, Origin
from gearcad.model.design import Drivetrain
from gearcad.model.flow import Flow
from gearcad.rating.casing.loads import BearingLoads
from gearcad.rating.lubrication.losses import breakdown
from gearcad.rating.lubrication.oil import (
    HOTTEST,
    needs_jets,
    oil_viscosity,
    pitch_line_speeds,
    train_oil_grade,
    working_temperature,
)

COOLER_DROP = 15.0  # K, of the oil through the cooler
COLD_LOSS = 0.01  # of the input power: more extra drag than this from cold oil is worth a warning


@dataclass(frozen=True)
class HeatBalance:
    """Of the hottest load case, run until the temperature is steady. Heat in kW."""

    train: Drivetrain
    casing: Casing
    flow: Flow
    grade: float
    uncooled_temperature: float
    uncooled_loss: float
    loss_at_limit: float  # with the oil as hot as it may be
    shed_at_limit: float

    @property
    def cooler_duty(self) -> float:
        return max(self.loss_at_limit - self.shed_at_limit, 0.0)

    @property
    def cooler_flow(self) -> float:
        """L/min."""
        return thermal.cooling_flow(self.cooler_duty, COOLER_DROP)

    @property
    def sump_temperature(self) -> float:
        oil = self.train.spec.oil
        return min(self.uncooled_temperature, oil.temperature if oil.cooler else float("inf"))

    @property
    def lubrication(self) -> str:
        supply = "oil jets" if needs_jets(self.train) else "splash"
        cooled = self.cooler_duty and self.train.spec.oil.cooler
        return f"{supply} with a cooler" if cooled else supply

    @property
    def checks(self) -> tuple[Check, ...]:
        oil, reached = self.train.spec.oil, self.uncooled_temperature
        if oil.cooler:
            return ()
        advice = f"{self.cooler_duty:.3g} kW more must be shed: fit a fan or allow a cooler"
        advice = advice if self.cooler_duty else ""
        return (Check("oil_temperature", "sump", reached, oil.temperature, "max", "°C", advice),)

    @cached_property
    def warnings(self) -> tuple[Notice, ...]:
        return tuple(self._warnings())

    def _warnings(self) -> Iterator[Notice]:
        spec, flow = self.train.spec, self.flow
        if self.cooler_duty and spec.oil.cooler:
            message = (
                f"the casing sheds {self.shed_at_limit:.3g} of {self.loss_at_limit:.3g} kW at "
                f"{spec.oil.temperature:g} °C: fit an oil cooler of {self.cooler_duty:.3g} kW "
                f"(about {self.cooler_flow:.3g} L/min), which is not drawn"
            )
            yield Notice("cooler_needed", "oil", message)
        for mesh, speed in pitch_line_speeds(self.train).items():
            if speed > spec.oil.splash_speed:
                message = (
                    f"{speed:.1f} m/s is over the {spec.oil.splash_speed:g} m/s to which splash "
                    "will do: feed the mesh by oil jets, which are not drawn"
                )
                yield Notice("forced_lubrication", mesh, message)
        working = working_temperature(spec)
        extra = self.uncooled_loss - (flow.power_in - flow.power_out)
        if self.uncooled_temperature < working and extra > COLD_LOSS * flow.power_in:
            message = (
                f"the sump settles at {self.uncooled_temperature:.0f} °C, where the thicker oil "
                f"loses {1000 * extra:.3g} W more than at the {working:g} °C assumed: "
                "set oil.working_temperature to count that"
            )
            yield Notice("cold_oil", "oil", message)

    @cached_property
    def calculation(self) -> Calculation:
        method = "steady heat balance of the casing, after ISO/TR 14179-1"
        lines = tuple(self._lines())
        return Calculation("oil", "oil and heat", method, lines, self.checks, self.warnings)

    def _lines(self) -> Iterator[Line]:
        oil, speeds = self.train.spec.oil, pitch_line_speeds(self.train).values()
        origin: Origin = "pinned" if oil.grade else "calculated"
        rule = "" if oil.grade else "the grade from 32 to 680 nearest to 500/√v_min"
        yield Line("v_min", "pitch-line speed of the slowest mesh", min(speeds), "m/s")
        yield Line("v_max", "pitch-line speed of the fastest mesh", max(speeds), "m/s")
        yield Line(
            "ν_40", "ISO viscosity grade, mineral gear oil", self.grade, "mm²/s", origin, rule
        )
        yield Line("V", "oil in the sump", self.casing.oil_volume, "L")
        yield Line("A", "outer area of the casing", self.casing.outer_area, "m²")
        yield Line("k", "heat transfer coefficient", oil.heat_transfer, "W/(m²·K)", "given")
        yield Line("θ_a", "ambient temperature", oil.ambient, "°C", "given")
        yield Line("θ_max", "highest sump temperature allowed", oil.temperature, "°C", "given")
        yield Line("P_V", f"losses in {self.flow.case.name}, oil at θ", self.uncooled_loss, "kW")
        balance = "θ_a + 1000·P_V/(k·A)"
        yield Line("θ", "sump with no cooler", self.uncooled_temperature, "°C", formula=balance)
        yield Line("P_V,max", "the same losses, oil at θ_max", self.loss_at_limit, "kW")
        shed = "k·A·(θ_max − θ_a)/1000"
        yield Line("Q", "heat shed at θ_max", self.shed_at_limit, "kW", formula=shed)
        yield Line("Q_c", "cooler duty", self.cooler_duty, "kW", formula="max(P_V,max − Q, 0)")
        if self.cooler_duty:
            flow = f"Q_c/(860 kg/m³ · 1.9 kJ/(kg·K) · {COOLER_DROP:g} K)"
            yield Line("V_c", "oil through the cooler", self.cooler_flow, "L/min", formula=flow)
        yield Line("", "lubrication", self.lubrication)


def heat_balance(
    train: Drivetrain, casing: Casing, flows: Sequence[Flow], loads: Sequence[BearingLoads]
) -> HeatBalance:
    """`loads` has the bearing loads of each flow."""
    oil, grade, area = train.spec.oil, train_oil_grade(train), casing.outer_area

    def loss(case: int, temperature: float) -> float:
        return breakdown(train, flows[case], loads[case], oil_viscosity(grade, temperature)).total

    at_limit, case = max((loss(case, oil.temperature), case) for case in range(len(flows)))
    top = max(HOTTEST, oil.ambient)
    settled = thermal.settled_temperature(
        lambda temperature: loss(case, temperature), oil.heat_transfer, area, oil.ambient, top
    )
    shed = thermal.heat_shed(oil.heat_transfer, area, oil.temperature, oil.ambient)
    uncooled = loss(case, settled)
    return HeatBalance(train, casing, flows[case], grade, settled, uncooled, at_limit, shed)
