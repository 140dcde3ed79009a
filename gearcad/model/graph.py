"""A gearbox before any size is chosen: its topology, its stages and what its accessories claim."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

from gearcad.catalog.materials import Material
from gearcad.model.accessory_needs import Claim, Place
from gearcad.model.stage import Stage
from gearcad.model.topology import Topology


@dataclass(frozen=True)
class Graph(Topology):
    stages: tuple[Stage, ...]  # outwards from the first input
    claims: tuple[Claim, ...]

    @cached_property
    def stage_of(self) -> Mapping[str, Stage]:
        """By the mesh of each link."""
        return {link.mesh: stage for stage in self.stages for link in stage.links}

    def speed_ratios(self, teeth: Mapping[str, float]) -> dict[str, float]:
        """Each shaft's speed over the first input's; negative where it turns the other way."""
        ratios = {self.inputs[0]: 1.0}
        for link in self.walk():
            ratios[link.far] = self.stage_of[link.mesh].far_speed(link, ratios[link.near], teeth)
        return ratios

    def claim(self, shaft: str, place: Place) -> Claim | None:
        return next((c for c in self.claims if c.shaft == shaft and place in c.places), None)

    @cached_property
    def free_wheels(self) -> frozenset[str]:
        """The gears that an accessory carries."""
        return frozenset(claim.wheel for claim in self.claims if claim.wheel)

    def end_hub_material(self, shaft: str) -> Material | None:
        """None where the hub on that shaft's end counts as strong as its key."""
        claim = self.claim(shaft, "end")
        return claim.hub_material if claim else None
