"""The heat balance: whether splash will do, or what cooler is needed."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from gearcad.mechanics.lubrication import thermal
from gearcad.mechanics.roots import root_between
from gearcad.model.casing import Casing
from gearcad.model.checks import Calculation, Check, Line, Notice, Origin
from gearcad.model.design import Drivetrain
from gearcad.model.flow import Flow
from gearcad.model.lubrication.lubricant import COLDEST, Lubricant
from gearcad.rating.lubrication.losses import breakdown, first_flows, friction_loads, heaviest
from gearcad.rating.lubrication.oil import needs_jets, pitch_line_speeds, train_lubricant
from gearcad.rating.lubrication.sump import heat_made, uncooled_temperature
from gearcad.rating.power import power_flow

COOLER_DROP = 15.0  # K, of the oil through the cooler
# K under the limit at which a cooler holds the sump, so that a run at full load does not trip;
# and the most that this may take of the limit's rise over the air.
UNDER_LIMIT, MOST_UNDER = 10.0, 0.25
LEAST_COOLER = 0.1  # of the losses: they are not known well enough to order a smaller cooler
HOTTEST_SUMPS = {"mineral": 100.0, "PAO": 125.0, "polyglycol": 140.0}  # °C, for long use (recalled)
COLD_LOSS = 0.01  # of the input power: more extra drag than this from cold oil is worth a warning


@dataclass(frozen=True)
class HeatBalance:
    """Of the hottest load case, run until the temperature is steady. Heat in kW."""

    train: Drivetrain
    casing: Casing
    flow: Flow  # with the losses estimated
    lubricant: Lubricant
    uncooled_temperature: float
    uncooled_loss: float
    loss_at_limit: float  # with the oil as hot as it may be
    shed_at_limit: float

    @property
    def cooler_duty(self) -> float:
        return max(self.loss_at_limit - self.shed_at_limit, 0.0)

    @property
    def held_temperature(self) -> float:
        """Where the sump is to run. With a cooler that is under `sump_temperature`, as rated."""
        oil = self.train.spec.oil
        if not (oil.cooler and self.cooler_duty):
            return self.sump_temperature
        return oil.temperature - min(UNDER_LIMIT, MOST_UNDER * (oil.temperature - oil.ambient))

    @cached_property
    def cooler_size(self) -> float:
        """The duty to order, where one is fitted: that which keeps `held_temperature`."""
        oil, held = self.train.spec.oil, self.held_temperature
        (loads,) = friction_loads(self.train, [self.flow])
        made = heat_made(self.train, self.flow, loads, replace(self.lubricant, temperature=held))
        shed = thermal.heat_shed(oil.heat_transfer, self.casing.outer_area, held, oil.ambient)
        return max(made - shed, self.cooler_duty, LEAST_COOLER * self.loss_at_limit)

    @property
    def cooler_flow(self) -> float:
        """L/min."""
        return thermal.cooling_flow(self.cooler_duty, COOLER_DROP)

    @property
    def sump_temperature(self) -> float:
        oil = self.train.spec.oil
        return min(self.uncooled_temperature, oil.temperature if oil.cooler else float("inf"))

    @cached_property
    def thermal_rating(self) -> float:
        """The input power that the casing alone can cool, at the heaviest load case's speed."""
        train, flow = self.train, heaviest(first_flows(self.train))
        hot = replace(self.lubricant, temperature=train.spec.oil.temperature)

        def surplus(share: float) -> float:
            powers = {name: share * flow.end_power[name] for name in train.graph.inputs}
            case = replace(flow.case, powers=powers, output_power=None, output_torque=None)
            scaled = power_flow(train.graph, train.speed_ratios, case, flow.drag)
            (loads,) = friction_loads(train, [scaled])
            return breakdown(train, scaled, loads, hot.viscosity).total / self.shed_at_limit - 1

        if surplus(0.0) >= 0:
            return 0.0
        most = next((share for share in (2.0, 20.0, 2e2, 2e3, 2e4) if surplus(share) > 0), 0.0)
        return flow.power_in * root_between(surplus, 0.0, most, 1e-4) if most else math.inf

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
        return (*self._warnings(), *self._limits_of_method())

    def _limits_of_method(self) -> Iterator[Notice]:
        losses = self.train.spec.losses
        if not losses.bearings_and_seals or losses.churning is False:
            message = (
                "the drag that [losses] leaves out makes no heat here: the sump will run hotter, "
                "and need more cooling, than is rated"
            )
            yield Notice("heat_left_out", "oil", message)
        if self.sump_temperature < COLDEST:
            message = (
                f"the sump stays at {self.sump_temperature:.0f} °C, but the oil is rated as at "
                f"{COLDEST:g} °C: it will drag more, and may not flow; see its pour point"
            )
            yield Notice("freezing_oil", "oil", message)

    def _warnings(self) -> Iterator[Notice]:
        oil = self.train.spec.oil
        if self.cooler_duty and oil.cooler:
            message = (
                f"the casing sheds {self.shed_at_limit:.3g} of {self.loss_at_limit:.3g} kW at "
                f"{oil.temperature:g} °C: it needs an oil cooler of {self.cooler_size:.3g} kW "
                f"(about {self.cooler_flow:.3g} L/min) to run at {self.held_temperature:.0f} °C"
            )
            yield Notice("cooler_needed", "oil", message)
        if self.sump_temperature > (hottest := HOTTEST_SUMPS[oil.base]):
            message = (
                f"{oil.base} oil ages fast above {hottest:g} °C, and the sump reaches "
                f"{self.sump_temperature:.0f} °C: change it often, or see oil.base and oil.cooler"
            )
            yield Notice("hot_oil", "oil", message)
        working = oil.working_temperature
        if working is None or self.uncooled_temperature >= working:
            return
        (loads,) = friction_loads(self.train, [self.flow])
        assumed = replace(self.lubricant, temperature=working)
        extra = self.uncooled_loss - heat_made(self.train, self.flow, loads, assumed)
        if extra > COLD_LOSS * self.flow.power_in:
            message = (
                f"the sump settles at {self.uncooled_temperature:.0f} °C, where the thicker oil "
                f"loses {1000 * extra:.3g} W more than at the {working:g} °C that is pinned: "
                "leave out oil.working_temperature to count that"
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
        rule = "" if oil.grade else "as thick in this sump as mineral VG 500/√v_min is at 70 °C"
        row, stage = self.lubricant.oil, "the least that the oil must reach in the FZG test"
        yield Line("v_min", "pitch-line speed of the slowest mesh", min(speeds), "m/s")
        yield Line("v_max", "pitch-line speed of the fastest mesh", max(speeds), "m/s")
        yield Line("", "oil", f"{row.name} ({row.source})", "", "catalogue")
        yield Line("ν_40", "its viscosity at 40 °C", row.grade, "mm²/s", origin, rule)
        yield Line("ν_100", "its viscosity at 100 °C", row.viscosity_100, "mm²/s", "catalogue")
        yield Line("FZG", stage, row.fzg_stage, "", "pinned" if oil.fzg_stage else "catalogue")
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
        if self.cooler_duty and oil.cooler:
            under = f"θ_max − min({UNDER_LIMIT:g} K, {MOST_UNDER:g}·(θ_max − θ_a))"
            yield Line("θ_c", "sump as it is cooled", self.held_temperature, "°C", formula=under)
            yield Line("Q_o", "cooler to order, to hold θ_c", self.cooler_size, "kW")
        yield Line(
            "θ_s", "oil as teeth and bearings are rated with it", self.lubricant.temperature, "°C"
        )
        yield Line("ν", "viscosity there", self.lubricant.viscosity, "mm²/s", formula="ASTM D341")
        rating = "the power in at which P_V,max = Q"
        yield Line("P_th", "thermal rating", self.thermal_rating, "kW", formula=rating)
        yield Line("", "lubrication", self.lubrication)


def heat_balance(train: Drivetrain, casing: Casing, flows: Sequence[Flow]) -> HeatBalance:
    oil, lubricant, area = train.spec.oil, train_lubricant(train, flows), casing.outer_area
    first, hot = first_flows(train), replace(lubricant, temperature=oil.temperature)
    cases = list(zip(first, friction_loads(train, first), strict=True))
    at_limit, index = max((heat_made(train, *case, hot), n) for n, case in enumerate(cases))
    flow, loads = cases[index]
    settled = uncooled_temperature(train, area, flow, loads, lubricant)
    uncooled = heat_made(train, flow, loads, replace(lubricant, temperature=settled))
    shed = thermal.heat_shed(oil.heat_transfer, area, oil.temperature, oil.ambient)
    return HeatBalance(train, casing, flow, lubricant, settled, uncooled, at_limit, shed)
