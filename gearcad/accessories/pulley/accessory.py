"""The pulley and its belt behind the protocol of an accessory."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Self

import numpy as np

from gearcad.accessories.end_hub import HubAccessory, hub_seat
from gearcad.accessories.pulley.belt import BeltRating, tension_belt
from gearcad.accessories.pulley.layout import MATERIAL, lay_out_pulley
from gearcad.catalog.materials import materials
from gearcad.mechanics.arrays import Real
from gearcad.model.accessory_needs import Claim, Service, Site
from gearcad.model.checks import Calculation
from gearcad.model.parts import Part, Traits, part_id
from gearcad.model.topology import Topology
from gearcad.rating.forces import torque_per_kw
from gearcad.spec.tables.train import PulleySpec

TRAITS = Traits(colour=(0.56, 0.56, 0.62), place="outside")


@dataclass(frozen=True)
class Pulley(HubAccessory):
    """Its belt is set just tight enough for the greatest torque that it carries."""

    name = title = "pulley"
    not_checked = "Belts", "The belt's own strength and life."

    table: PulleySpec

    @classmethod
    def claims(cls, topology: Topology) -> Iterable[Claim]:
        for shaft in topology.shaft_order:
            if (end := topology.end(shaft)) and end.pulley:
                iron = materials()[MATERIAL]
                yield Claim(cls.name, shaft, ("end",), hub_material=iron, pulled_by="belt")

    @classmethod
    def sized(cls, claim: Claim, site: Site) -> Self:
        spec = site.topology.end(claim.shaft)
        assert spec and spec.pulley
        seat = hub_seat(site, claim.shaft, materials()[MATERIAL])
        return cls(claim, seat, lay_out_pulley(spec.pulley, seat), spec.pulley)

    def pull(self, torque: Real) -> tuple[complex, Real]:
        """A belt stays tight when the power goes, so only the change in its pull is driven."""
        belt = tension_belt(self.table, torque)
        at_rest = complex(belt.pull(0.0))
        return at_rest, belt.pull(torque) - at_rest

    def rate(self, service: Service) -> Calculation:
        duty, flows = service.topology.duty, service.flows
        speeds = np.array([flow.speeds[self.shaft] for flow in flows])
        powers = [flow.end_power.get(self.shaft, 0.0) for flow in flows]
        belt = tension_belt(self.table, torque_per_kw(service.topology.senses, speeds) * powers)
        speed = abs(float(speeds[0])) * duty.input_speed / flows[0].case.speed
        own = BeltRating(self.shaft, belt, speed, duty.speed_tolerance).calculation
        return self.with_end_plate(own, service)

    def part(self) -> Part:
        body = self.body
        return Part(
            part_id(self.name, self.shaft),
            self.name,
            f"Flat-belt pulley {body.diameter:g}, {self.joint}, for the {self.seat.shaft_title}",
            body.material,
            "make",
            self.shape(),
            traits=TRAITS,
            notes=(self.seat.mouth_note,),
        )
