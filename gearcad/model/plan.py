"""Every choice that the sizer makes or the user pins. All other dimensions follow by rule."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

from gearcad.accessories.clutch.layout import Clutch
from gearcad.accessories.pump.layout import Pump
from gearcad.model.casing import CasingRules
from gearcad.model.gears import Gear, Mesh
from gearcad.model.shafts import ShaftChoice
from gearcad.model.topology import Graph
from gearcad.spec.tables.accessories import ClutchSpec, PumpSpec


@dataclass(frozen=True)
class Plan:
    graph: Graph
    gears: Mapping[str, Gear]
    meshes: Mapping[str, Mesh]
    shafts: Mapping[str, ShaftChoice]
    rules: CasingRules
    clutch: Clutch | None = None  # with its wheel at X = 0
    pump: Pump | None = None
    clutch_spec: ClutchSpec | None = None  # the sizes from which those two were laid out
    pump_spec: PumpSpec | None = None

    def mounting(self, gear: str) -> Literal["keyed", "integral", "free"]:
        if gear == clutch_gear(self.graph):
            return "free"
        return "keyed" if gear in self.shafts[self.gears[gear].shaft].hubs else "integral"


def clutch_gear(graph: Graph) -> str | None:
    return graph.spec.clutch.gear if graph.spec.clutch else None


def clutch_shaft(graph: Graph) -> str | None:
    gear = clutch_gear(graph)
    return graph.train.gears[gear].shaft if gear else None


def pump_shaft(graph: Graph) -> str | None:
    return graph.spec.pump.shaft if graph.spec.pump else None


def non_drive_side(graph: Graph, shaft: str) -> int:
    """The side on which a shaft stays inside, where a clutch's oil feed or a pump goes."""
    return -graph.end_side(shaft) or -graph.end_side(graph.inputs[0])
