"""The one list of the kinds of stage."""

from gearcad.model.stage import Stage
from gearcad.model.topology import Topology
from gearcad.stages.parallel.stage import ParallelStage

# The first kind that suits a set of meshes takes it.
KINDS: list[type[Stage]] = [ParallelStage]


def stages_of(topology: Topology) -> tuple[Stage, ...]:
    """Outwards from the first input."""
    return tuple(
        next(kind for kind in KINDS if kind.suits(topology, links))(topology, links)
        for links in topology.mesh_groups
    )
