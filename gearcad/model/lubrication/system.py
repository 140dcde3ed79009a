"""How the oil gets round: what is chosen, what is asked of the casing, and what is laid out."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from gearcad.catalog.standard_parts import Plug
from gearcad.model.lubrication.lubricant import Lubrication
from gearcad.shapes.solids import Point

Feed = Literal["dip", "splash", "trough", "jet"]
# What a union is piped to. "spill" leaves a regulating valve, and "outside" is the installer's.
OilLine = Literal["suction", "control", "spill", "feed", "return", "outside"]


@dataclass(frozen=True)
class OilSystem:
    """What the sizer chooses, or the user pins."""

    lubrication: Lubrication = "splash"
    jets: tuple[tuple[str, float], ...] = ()  # their diameters, by the titles of their places
    flow: float = 0.0  # L/min of a motor pump that stands apart; 0 with none
    cooled: bool = False  # the oil is led out to a cooler and back

    @property
    def pins(self) -> dict[str, object]:
        """The keys of [oil] that give it again."""
        pins: dict[str, object] = {"lubrication": self.lubrication, "jets": dict(self.jets)}
        return pins | {"flow": self.flow or None} | ({"cooler_ports": True} if self.cooled else {})

    @property
    def shaft_fed(self) -> bool:
        """Whether the jets live on what an accessory spills."""
        return self.lubrication == "pressure" and not self.flow


@dataclass(frozen=True)
class Place:
    """Something that needs oil."""

    kind: Literal["mesh", "bearing", "accessory"]
    name: str  # of the mesh, of the bearing's shaft, or of the accessory
    side: int = 0  # of a bearing

    @property
    def title(self) -> str:
        if self.kind == "bearing":
            return f"{self.name} {'left' if self.side < 0 else 'right'} bearing"
        return f"{self.name} mesh" if self.kind == "mesh" else self.name


@dataclass(frozen=True)
class Jet:
    """A hole in a spray bar, from whose axis it points at its target."""

    place: Place
    diameter: float
    origin: Point
    target: Point


@dataclass(frozen=True)
class OilPort:
    """A union that the casing is to have."""

    name: str
    line: OilLine
    thread: Plug
    side: int = -1  # of the end wall that has it, or is tried first
    strainer: bool = False


@dataclass(frozen=True, kw_only=True)
class WallPort(OilPort):
    """One whose place in its end wall is settled. With jets, it is the head of a spray bar."""

    axis: tuple[float, float]
    jets: tuple[Jet, ...] = ()
    trough: bool = False  # a plug that carries an open channel instead; its jets only drain it


@dataclass(frozen=True)
class OilNeeds:
    """What the train or an accessory asks of the oil and of the casing."""

    pressure: float = 0.0  # MPa, that works it
    volume: float = 0.0  # litres that the sump must hold for it
    draws: Plug | None = None  # the union through which an accessory draws from the sump
    wet: bool = False  # its parts between the walls must run in oil
    level: float | None = None  # Z at which the oil stands
    strainers: tuple[OilPort, ...] = ()  # just above the floor
    roof_unions: tuple[OilPort, ...] = ()  # through which oil comes back from outside
    wall_ports: tuple[WallPort, ...] = ()


@dataclass(frozen=True)
class Tap:
    """The open end of a fitted union, which a pipe or a cap must close."""

    port: OilPort
    point: Point
    outward: Point


@dataclass(frozen=True)
class Pipe:
    """All the tube of one line."""

    line: OilLine
    joins: tuple[str, ...]  # the names of its taps
    outside: float  # of its widest tube
    bore: float
    parts: tuple[str, ...]
    inlet: Point | None = None  # its capped end, which takes a hose


@dataclass(frozen=True)
class Supply:
    """How a place gets its oil."""

    feed: Feed | None
    source: str = ""  # the gear that dips or throws, the trough or the spray bar


@dataclass(frozen=True)
class OilCircuit:
    """How the oil reaches each place, as laid out. None where it does not."""

    supplies: Mapping[Place, Supply] = field(default_factory=dict)
    bars: tuple[WallPort, ...] = ()
    troughs: tuple[WallPort, ...] = ()
    pipes: tuple[Pipe, ...] = ()
    taps: tuple[Tap, ...] = ()
    capped: tuple[OilPort, ...] = ()  # those that no pipe joins

    @property
    def meshes(self) -> Mapping[str, Feed | None]:
        return {p.name: s.feed for p, s in self.supplies.items() if p.kind == "mesh"}

    @property
    def bearings(self) -> Mapping[tuple[str, int], Feed | None]:
        """By shaft and side."""
        return {(p.name, p.side): s.feed for p, s in self.supplies.items() if p.kind == "bearing"}
