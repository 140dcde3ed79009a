"""Whether oil reaches every mesh, bearing and accessory, and what brings it there."""

import math
from collections.abc import Iterator, Sequence

from gearcad.layout.lubrication.splash import (
    FLOODED_SPEED,
    THROWING_SPEED,
    THROWN_SHARE,
    deepest_dips,
    slowest_input,
    tip_speed,
)
from gearcad.layout.piping.ports import feed_flow, sump_for
from gearcad.mechanics.lubrication.supply import jet_drop, throw_height
from gearcad.model.checks import Calculation, Check, Line, Notice, Origin
from gearcad.model.design import Design, Drivetrain
from gearcad.model.flow import Flow
from gearcad.model.lubrication.system import OilCircuit
from gearcad.rating.lubrication.dips import dips
from gearcad.rating.lubrication.heat import HeatBalance
from gearcad.rating.lubrication.jets import jet_duty
from gearcad.rating.lubrication.oil import pitch_line_speeds

MOST_FALL = 0.05  # of its length, by which a jet may sag: about 3° off its aim


def rate_oil_supply(
    design: Design, flows: Sequence[Flow], heat: HeatBalance
) -> tuple[Calculation, ...]:
    train, circuit = design.train, design.oil_circuit
    assert train
    method = "what dips, what the gears throw, and where the jets point, from the layout"
    checks = (
        *_supply_checks(train, circuit),
        *dip_checks(train),
        *speed_check(train),
        *_circulation(design, heat),
    )
    lines = tuple(_lines(train, circuit))
    found = [Calculation("oil", "oil supply", method, lines, checks, tuple(_idle_cooler(heat)))]
    if (system := train.oil_system).lubrication == "pressure":
        duty, method = jet_duty(train, flows), "each place's heat; jets as sharp-edged orifices"
        fall, check = _fall(circuit, duty.pressure(system, min(duty.supplied(system))))
        lines, checks = (*duty.lines(system), *fall), (*duty.checks(system), *check)
        found.append(Calculation("oil", "oil jets", method, lines, checks))
    return tuple(found)


def _idle_cooler(heat: HeatBalance) -> Iterator[Notice]:
    # The sizer keeps a cooler even where the deeper sump that it needs would shed the heat.
    if heat.train.oil_system.cooled and not heat.cooler_duty:
        message = "oil.cooler_ports has no effect on the ratings: the casing alone sheds the heat"
        yield Notice("idle_cooler", "oil", message)


def _fall(circuit: OilCircuit, pressure: float) -> tuple[list[Line], list[Check]]:
    """Whether the longest jet holds its aim at the least pressure."""
    jets = [jet for bar in circuit.bars for jet in bar.jets]
    if not (jets and pressure):
        return [], []
    jet = max(jets, key=lambda jet: math.dist(jet.origin, jet.target))
    length = math.dist(jet.origin, jet.target)
    fall, advice = jet_drop(length, pressure), "raise oil.flow, or narrow oil.jets"
    return [
        Line("L", f"the longest jet, to the {jet.place.title}", length, "mm"),
        Line("s", "its fall at the least pressure", fall, "mm", formula="g·L²·ρ/(4·p)"),
    ], [Check("jet_fall", jet.place.title, fall, MOST_FALL * length, "max", "mm", advice)]


def _circulation(design: Design, heat: HeatBalance) -> Iterator[Check]:
    """Whether the sump holds enough for what draws from it, and a cooler gets its oil."""
    train, casing = heat.train, heat.casing
    system = train.oil_system
    if held := sump_for(system.flow) + sum(each.oil_needs.volume for each in design.accessories):
        advice, litres = "raise casing.oil_volume, or leave it out", casing.oil_volume
        yield Check("oil_volume", "sump", litres, held, "min", "L", advice, role="proportion")
    if heat.cooler_duty and train.spec.oil.cooler:
        through = feed_flow(train) if system.cooled and (system.flow or system.shaft_fed) else 0.0
        advice = "a cooler needs oil.cooler_ports, and oil.flow enough"
        yield Check("cooler_flow", "oil", through, heat.cooler_flow, "min", "L/min", advice)


def dip_checks(train: Drivetrain) -> Iterator[Check]:
    """Whether the gears are slow enough for the oil in which they run."""
    depths, advice = dips(train), 'lower oil.level, or set oil.lubrication = "pressure"'
    for gear, deepest in deepest_dips(train).items():
        if depths[gear]:
            yield Check(
                "oil_dip", gear, depths[gear], deepest, "max", "", advice, role="proportion"
            )


def speed_check(train: Drivetrain) -> Iterator[Check]:
    """Past a speed, the teeth fling a bath's oil off before they meet."""
    if train.oil_system.lubrication == "splash":
        mesh, speed = max(pitch_line_speeds(train).items(), key=lambda each: each[1])
        limit, advice = train.spec.oil.splash_speed, 'set oil.lubrication = "pressure"'
        yield Check("splash_speed", mesh, speed, limit, "max", "m/s", advice, role="proportion")


def _supply_checks(train: Drivetrain, circuit: OilCircuit) -> Iterator[Check]:
    """Each counts the ways in which its place gets oil."""
    advice = 'no oil reaches it: raise oil.level, or set oil.lubrication = "pressure"'
    if train.oil_system.lubrication == "pressure":
        advice = "no jet has a clear line to it"
    for place, supply in circuit.supplies.items():
        fed = supply.feed is not None
        yield Check("oil_supply", place.title, int(fed), 1, advice="" if fed else advice)


def _lines(train: Drivetrain, circuit: OilCircuit) -> Iterator[Line]:
    origin: Origin = "calculated" if train.spec.oil.level is None else "pinned"
    yield Line("z_oil", "oil level, over the first input's axis", train.oil_level, "mm", origin)
    deepest, slowest = deepest_dips(train), slowest_input(train)
    for gear, depth in dips(train).items():
        if not depth:
            continue
        yield Line("f_g", f"share of the diameter of {gear} under oil", depth)
        if gear in deepest:
            rule = f"{FLOODED_SPEED:g} m/s over its greatest tip speed"
            yield Line("f_g,max", "the most that it may be", deepest[gear], formula=rule)
        speed = tip_speed(train, gear, slowest)
        yield Line("v_a", "its tip speed in the slowest case", speed, "m/s")
        if speed >= THROWING_SPEED:
            height, rule = throw_height(THROWN_SHARE * speed), f"1000·({THROWN_SHARE:g}·v_a)²/(2·g)"
            yield Line("h", "height to which it throws oil", height, "mm", formula=rule)
    for place, supply in circuit.supplies.items():
        way = ", from ".join(filter(None, (supply.feed or "none", supply.source)))
        yield Line("", f"oil for the {place.title}", way)
