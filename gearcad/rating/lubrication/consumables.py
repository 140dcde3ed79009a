"""What a gearbox needs that has no solid: its oil and sealant, and what stands apart from it."""

from collections.abc import Iterator
from dataclasses import dataclass

from gearcad.layout.lubrication.unions import tube_for
from gearcad.layout.piping.ports import feed_flow
from gearcad.mechanics.lubrication.supply import JET_PRESSURE, LINE_DROP
from gearcad.model.design import Design
from gearcad.model.lubrication.system import OilPort
from gearcad.rating.lubrication.heat import COOLER_DROP, HeatBalance

FILTER_RATING = 25  # µm
RELIEF_PRESSURE = 0.6  # MPa at which a motor pump's own valve opens, as it will with cold oil


@dataclass(frozen=True)
class Consumable:
    """The fields are the columns of its list."""

    name: str
    quantity: float | None  # None for as much as it takes
    unit: str
    description: str
    ports: str = ""  # of the gearbox, to which it is joined


def consumables(design: Design, heat: HeatBalance) -> tuple[Consumable, ...]:
    oil, casing = heat.lubricant.oil, heat.casing
    kind = f"{oil.name}, FZG stage {oil.fzg_stage} or more"
    if design.oil_circuit.taps:
        kind += "; top it up to the level once the circuit is full"
    found = [Consumable("oil", round(casing.oil_volume, 2), "L", kind)]
    if casing.rules.style == "split":
        found.append(Consumable("sealant", None, "", "liquid flange sealant, for the seam"))
    return (*found, *outside_items(design, heat))


def outside_items(design: Design, heat: HeatBalance) -> Iterator[Consumable]:
    """In the order in which the oil passes them."""
    system, capped = heat.train.oil_system, design.oil_circuit.capped
    draws = [port for port in capped if port.line == "outside" and port.strainer]
    back = [port for port in capped if port.line in ("feed", "outside") and not port.strainer]
    if system.flow:
        duty = (
            f"{system.flow:g} L/min of the gear oil, with a relief valve at {RELIEF_PRESSURE:g} MPa"
        )
        if system.lubrication == "pressure":
            duty += f"; the jets take up to {JET_PRESSURE:g} MPa; it must run before the gears turn"
        yield Consumable("motor pump", 1, "piece", duty, _ports("from", draws))
        duty = f"{FILTER_RATING} µm, for {system.flow:g} L/min, with a bypass"
        yield Consumable("filter", 1, "piece", duty, "" if system.cooled else _ports("to", back))
    if system.cooled and (system.flow or system.shaft_fed):
        duty = (
            f"{heat.cooler_size:.3g} kW from {feed_flow(heat.train):.3g} L/min of oil that enters "
            f"at {heat.train.spec.oil.temperature:g} °C and cools by at most {COOLER_DROP:g} K, "
            f"with a drop of at most {LINE_DROP:g} MPa"
        )
        spill = [port for port in capped if port.line == "spill"]
        ports = "; ".join(filter(None, (_ports("from", spill), _ports("to", back))))
        yield Consumable("cooler", 1, "piece", duty, ports)
    if system.flow or system.cooled:
        yield Consumable("hoses", None, "", "between these, in place of the caps on their ports")
    if not any(each.oil_needs.draws for each in design.accessories):
        for each in design.accessories:
            if pressure := each.oil_needs.pressure:
                duty = f"this gearbox's own oil at {pressure:.2f} MPa or more, for the {each.title}"
                control = [port for port in capped if port.line == "control"]
                yield Consumable("control supply", 1, "piece", duty, _ports("to", control))


def _ports(way: str, ports: list[OilPort]) -> str:
    if not ports:
        return ""
    times = f"{len(ports)} × " if len(ports) > 1 else ""
    return f"{way} {times}the {ports[0].name}, for tube {tube_for(ports[0].thread).size}"
