"""What the tooth search takes and gives, and the limits on face width."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import reduce

import numpy as np

from gearcad.mechanics.arrays import Pair, Real
from gearcad.model.flow import Flow
from gearcad.model.gears import Gear, Mesh
from gearcad.model.topology import Graph, Link

# Customary proportions for gears between their bearings; no standard sets them.
LEAST_WIDTH_IN_MODULES = 6.0
LEAST_WIDTH_OVER_WHEEL = 1 / 16  # of the largest diameter: a thinner disc wobbles and warps
MOST_WIDTH_IN_MODULES = 30.0
MOST_WIDTH_OVER_PINION = 1.2  # of the smallest diameter: a longer pinion bends and twists


@dataclass(frozen=True)
class StageLoads:
    """Each tuple has one entry for each load case."""

    speeds: tuple[float, ...]  # of the near shaft of the cluster's first link
    hours: tuple[float, ...]
    # For each link of the cluster, the power through it; negative where it runs backwards.
    powers: tuple[tuple[float, ...], ...]


def stage_loads(cluster: Sequence[Link], flows: Sequence[Flow]) -> StageLoads:
    def power(flow: Flow, mesh: str) -> float:
        return flow.transmitted(mesh) * (-1 if flow.mesh_power[mesh][0] > 0 else 1)

    return StageLoads(
        speeds=tuple(abs(flow.speeds[cluster[0].near]) for flow in flows),
        hours=tuple(flow.case.hours for flow in flows),
        powers=tuple(tuple(power(flow, link.mesh) for flow in flows) for link in cluster),
    )


@dataclass(frozen=True)
class StageOption:
    """One way to make the gears of a cluster."""

    gears: Mapping[str, Gear]
    meshes: Mapping[str, Mesh]
    ratios: Mapping[str, float]  # by mesh, the far shaft's speed over the near one's
    load_reserve: float
    passes: bool  # the teeth can run, and are strong enough
    clean: bool  # they draw no warning
    loss: float  # kW in the meshes in the heaviest case, roughly

    @property
    def centre_distance(self) -> float:
        """Summed over the meshes."""
        return sum(mesh.centre_distance for mesh in self.meshes.values())

    @property
    def face_width(self) -> float:
        """Of the widest gear."""
        return max(gear.face_width for gear in self.gears.values())

    @property
    def helix_angle(self) -> float:
        return next(iter(self.gears.values())).helix_angle

    @property
    def mass(self) -> float:
        """kg of the gears as solid discs."""
        return sum(
            math.pi / 4e9 * gear.pitch_diameter**2 * gear.face_width * gear.material.density
            for gear in self.gears.values()
        )


def width_limits(module: Real, diameters: Sequence[Real]) -> Pair:
    """The least and greatest face width in contact, in whole mm, for these pitch diameters."""
    smallest, largest = reduce(np.minimum, diameters), reduce(np.maximum, diameters)
    most = np.minimum(MOST_WIDTH_IN_MODULES * module, MOST_WIDTH_OVER_PINION * smallest)
    least = np.maximum(LEAST_WIDTH_IN_MODULES * module, LEAST_WIDTH_OVER_WHEEL * largest)
    most = np.maximum(np.floor(most + 1e-9), 1.0)
    return np.minimum(np.ceil(least - 1e-9), most), most


def pinion_allowance(module: Real) -> Real:
    """How much wider than its wheel a pinion is, so that axial play costs no contact: mm."""
    return np.minimum(np.ceil(module), 10.0)


def widen(option: StageOption, factor: float, graph: Graph) -> StageOption | None:
    """The option with its unpinned faces wider by `factor`, as far as `width_limits` allow.

    None if no mesh can gain. The new load reserve is an estimate, in proportion to the width.
    """
    gears = option.gears
    free = {name for name in gears if graph.train.gears[name].face_width is None}
    growing = [mesh for mesh in option.meshes.values() if {mesh.driver, mesh.driven} <= free]
    if not growing:
        return None
    width = min(gears[name].face_width for name in free)
    diameters = [gear.pitch_diameter for gear in gears.values()]
    _, most = width_limits(gears[growing[0].driver].module, diameters)
    gain = min(math.ceil(width * factor - 1e-9), float(most)) - width
    if gain <= 0:
        return None
    wider = {name: replace(gears[name], face_width=gears[name].face_width + gain) for name in free}
    reserve = option.load_reserve * (1 + gain / width)
    return replace(
        option,
        gears={**gears, **wider},
        load_reserve=reserve,
        passes=option.passes or option.load_reserve < 1 <= reserve,
    )
