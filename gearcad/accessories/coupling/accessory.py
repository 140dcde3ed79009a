"""The flanged coupling half behind the protocol of an accessory."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Self

from gearcad.accessories.coupling.layout import BoltedFlange, bolt_holes, lay_out_coupling
from gearcad.accessories.coupling.rating import rate_coupling
from gearcad.accessories.end_hub import HubAccessory
from gearcad.model.accessory_needs import Claim, Service, Site
from gearcad.model.checks import Calculation
from gearcad.model.parts import Part, Traits, part_id
from gearcad.model.topology import Topology
from gearcad.spec.tables.train import EndSpec

TRAITS = Traits(
    colour=(0.60, 0.54, 0.72), place="outside", hole_fit=("H7", "fitted bolt; ream with its mate")
)


@dataclass(frozen=True)
class Coupling(HubAccessory):
    """Supplied where the spec asks for one, and unasked on a splined end with no pulley."""

    name = title = "coupling"

    flange: BoltedFlange

    @classmethod
    def claims(cls, topology: Topology) -> Iterable[Claim]:
        for shaft in topology.shaft_order:
            end = topology.end(shaft)
            if end and (end.coupling or (end.coupling is None and _is_usual(end))):
                yield Claim(cls.name, shaft, ("end",))

    @classmethod
    def sized(cls, claim: Claim, site: Site) -> Self:
        end = site.shafts[claim.shaft].end
        assert end
        return cls(claim, end, *lay_out_coupling(end))

    def rate(self, service: Service) -> Calculation:
        return rate_coupling(self.shaft, self.end, self.body, self.flange, service)

    def part(self) -> Part:
        flange, body = self.flange, self.body
        bolts = f"{flange.bolts} fitted {flange.bolt.size} bolts on {flange.bolt_circle:g}"
        return Part(
            part_id(self.name, self.shaft),
            self.name,
            f"Flanged coupling half, {self.joint}, for {bolts}",
            body.material,
            "make",
            self.shape(body.hub_diameter, *bolt_holes(flange, self.end)),
            traits=TRAITS,
        )


def _is_usual(end: EndSpec) -> bool:
    return end.kind == "splined" and not end.pulley
