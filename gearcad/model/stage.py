"""The protocol of a stage: all that the core knows of how gears join two shafts.

A stage answers in each shaft's own frame, whose X runs along that shaft, and says where one frame
stands in the other. So nothing here assumes that its shafts are parallel, or apart.
"""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import ClassVar, NamedTuple, Protocol

from gearcad.mechanics.arrays import Real
from gearcad.model.casing import Swept
from gearcad.model.checks import Calculation
from gearcad.model.flow import Flow, MeshLoss
from gearcad.model.gears import Gear, GearSeat, Mesh
from gearcad.model.mesh_duty import MeshInput
from gearcad.model.parts import Assembly
from gearcad.model.shafts import Axes, Shaft
from gearcad.model.stage_option import StageDemand, StageOption
from gearcad.model.topology import Link, Topology
from gearcad.shapes.solids import Placement


class Geartrain(Protocol):
    """Shafts and gears in place, by name."""

    @property
    def shafts(self) -> Mapping[str, Shaft]: ...

    @property
    def gears(self) -> Mapping[str, GearSeat]: ...

    @property
    def meshes(self) -> Mapping[str, Mesh]: ...


class PointLoad(NamedTuple):
    """What acts at one place on a shaft, by sense of rotation and load case."""

    name: str
    x: float
    force: Real = 0  # N, as y + iz
    couple: Real = 0  # N·m, as mechanics.shafts.beam takes it
    thrust: Real = 0  # N along +X
    torque: Real = 0  # N·m about +X


@dataclass(frozen=True)
class Stage(ABC):
    """Gears that are chosen and rated together. Each link joins two shafts."""

    reverses: ClassVar[bool]  # a link's far shaft turns against its near one

    topology: Topology
    links: tuple[Link, ...]

    @classmethod
    @abstractmethod
    def suits(cls, topology: Topology, links: tuple[Link, ...]) -> bool:
        """Whether the spec makes these links a stage of this kind."""

    @property
    def gears(self) -> tuple[str, ...]:
        ends = (gear for link in self.links for gear in (link.near_gear, link.far_gear))
        return tuple(dict.fromkeys(ends))

    # Teeth

    @abstractmethod
    def options(self, demand: StageDemand) -> list[StageOption]:
        """Ways to make it, the smallest first; if none passes, the nearest failures."""

    @abstractmethod
    def widened(self, option: StageOption, factor: float) -> StageOption | None:
        """With faces wider by `factor`, as far as they may be. None if they cannot gain."""

    @abstractmethod
    def narrowed(self, option: StageOption, reserve: float) -> StageOption:
        """With faces that give up a load reserve which they do not need."""

    # Speeds and places

    @abstractmethod
    def pinned_ratio(self, link: Link) -> float | None:
        """The far shaft's speed over the near one's, unsigned, where pinned teeth fix it."""

    @abstractmethod
    def far_speed(self, link: Link, near_speed: float, teeth: Mapping[str, float]) -> float:
        """Signed, as `near_speed` is. `teeth` are by gear."""

    @abstractmethod
    def pitch_line_speeds(
        self, train: Geartrain, ratios: Mapping[str, float], input_speed: float
    ) -> dict[str, float]:
        """By mesh, in m/s. `ratios` are each shaft's signed speed over the first input's."""

    @abstractmethod
    def far_frame(self, link: Link, centre_distance: float) -> Placement:
        """The far shaft's frame in the near one's, whose +Y points along the mesh's angle."""

    @abstractmethod
    def tooth_phases(self, gears: Mapping[str, Gear], axes: Axes) -> dict[str, float]:
        """For each of its gears, the angle of a tooth at the middle of the face, in mesh."""

    # Forces and ratings

    @abstractmethod
    def shaft_loads(
        self, train: Geartrain, link: Link, shaft: str, torque: Real
    ) -> list[PointLoad]:
        """What a link puts on one of its shafts as it turns that with `torque` about +X."""

    @abstractmethod
    def mesh_inputs(self, train: Geartrain, flows: Sequence[Flow]) -> list[MeshInput]:
        """Each mesh as its teeth feel it, for the rating method that the spec names."""

    @abstractmethod
    def mesh_losses(self, train: Geartrain, flow: Flow, viscosity: float) -> dict[str, MeshLoss]:
        """By link, with oil of that viscosity in mm²/s."""

    # The core draws and rates the gears that sit on shafts. A stage gives whatever else it has.

    def room(self, gears: Mapping[str, Gear], axes: Axes) -> tuple[Swept, ...]:
        """What its own parts fill as they turn, with the middle of its gears' faces at X = 0."""
        return ()

    def add_parts(self, assembly: Assembly, train: Geartrain) -> None:
        """Called once the shafts are built up, before the casing closes round them."""
        return None

    def calculations(self, train: Geartrain, flows: Sequence[Flow]) -> tuple[Calculation, ...]:
        return ()
