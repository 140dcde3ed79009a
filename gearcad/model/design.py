"""The Design: every dimension and position of a gearbox."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from gearcad.accessories.clutch.layout import Clutch
from gearcad.accessories.end_hub import EndFitting
from gearcad.model.casing import Casing, Clash, CoverStack, Interior
from gearcad.model.gears import GearSeat, Mesh
from gearcad.model.parts import Instance, Joint, Part, Step
from gearcad.model.plan import Plan
from gearcad.model.shafts import Shaft, SlidOn
from gearcad.model.topology import Graph
from gearcad.spec.model import Spec

if TYPE_CHECKING:
    from gearcad.accessories.clutch.layout import Clutch
    from gearcad.accessories.end_hub import EndFitting
    from gearcad.accessories.pump.layout import Pump


@dataclass(frozen=True)
class Drivetrain:
    """All that turns. Shafts, gears and bearings are rated from this alone."""

    graph: Graph
    shafts: Mapping[str, Shaft]  # inputs first, the output last
    gears: Mapping[str, GearSeat]
    meshes: Mapping[str, Mesh]
    clutch: Clutch | None = None
    pump: Pump | None = None
    # Gears too small for what they need beside or inside them, and the root that would do.
    roots_needed: Mapping[str, float] = field(default_factory=dict)
    fittings: Mapping[str, EndFitting] = field(default_factory=dict)  # by shaft

    @property
    def spec(self) -> Spec:
        return self.graph.spec


@dataclass(frozen=True)
class Design:
    """A gearbox, or a gear, pair or shaft alone (then `train` and `casing` are None)."""

    spec: Spec  # with every choice pinned: it builds the same thing again
    parts: Mapping[str, Part]
    instances: tuple[Instance, ...]
    shafts: Mapping[str, Shaft]
    gears: Mapping[str, GearSeat]
    meshes: Mapping[str, Mesh]
    train: Drivetrain | None = None
    casing: Casing | None = None
    steps: tuple[Step, ...] = ()
    joints: tuple[Joint, ...] = ()
    clashes: tuple[Clash, ...] = ()

    @property
    def name(self) -> str:
        return self.spec.name


@dataclass(frozen=True)
class Internals:
    plan: Plan
    train: Drivetrain
    interior: Interior
    stacks: tuple[CoverStack, ...]  # one for each of the interior's bores
    slid: Mapping[str, Sequence[SlidOn]]
    clashes: tuple[Clash, ...]
