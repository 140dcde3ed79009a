"""An accessory that gearcad has never heard of, whole in this file, reaches every output."""

import csv
import math
from dataclasses import dataclass

import pytest

import gearcad
from gearcad.accessories import registry, wall_mount
from gearcad.catalog.materials import materials
from gearcad.errors import SpecError
from gearcad.layout.hardware import inwards
from gearcad.model.accessory import Accessory
from gearcad.model.accessory_needs import Claim, Stub
from gearcad.model.casing import MountingFace
from gearcad.model.checks import Calculation, Check, Line
from gearcad.model.parts import Part, Traits
from gearcad.model.shafts import Segment
from gearcad.rating.power import end_torque
from gearcad.shapes.solids import Placement, cut, polar, tube, union
from tests.examples import first_sound

STUB, WIDTH, RING = 10.0, 12.0, 22.0  # the stub's diameter, and the ring's width and outside
FLANGE = 6.0
HOLDS = 80.0  # N·m; made up, as the ring is
DUTY = {"power": 3, "input_speed": 1450, "ratio": 3}


@dataclass(frozen=True)
class Backstop(Accessory):
    """A sprag ring on the input's non-drive end, in a cap that closes the bore."""

    name = title = "backstop"
    not_checked = "Backstop", "Wear of the sprags."

    @classmethod
    def claims(cls, topology):
        return [Claim(cls.name, topology.inputs[0], ("non_drive_end",))]

    @classmethod
    def sized(cls, claim, site):
        return cls(claim)

    def rate(self, service):
        torque = end_torque(service.flows, self.shaft)
        check = Check("backstop_torque", self.shaft, HOLDS / torque, 2.0, title="Holding reserve")
        line = Line("T", "torque to hold", torque, "N·m")
        return Calculation(self.name, self.shaft, "rated torque", (line,), (check,))

    def mounting_face(self, rules, bearing, away, on_seam):
        screw = wall_mount.mounting_screw(rules, bearing)
        circle = wall_mount.screw_circle(bearing, screw)
        spots = tuple(polar(circle, 45 + 90 * n) for n in range(4))
        pad = ((0.0, 0.0, circle + wall_mount.ear(screw)),)
        depth = wall_mount.hole_depth(rules, screw, FLANGE)
        return MountingFace(pad, spots, screw, depth, reach=WIDTH + 8)

    def stub(self, bearing, face_x, side):
        ends = sorted((face_x, face_x + side * (WIDTH + 2)))
        return Stub(self.name, (Segment(*ends, STUB, "seat", 0.4, 0.3, "h6"),))

    def add_to_wall(self, assembly, seat):
        bore, face = seat.bore, seat.bore.mounting_face
        flange = 2 * face.pad[0][2]
        holes = wall_mount.screw_holes(face.screws, face.fastener, 0, FLANGE)
        body = union(tube(0, FLANGE, flange), tube(2, WIDTH + 8, RING + 4), wall_mount.spigot(seat))
        hollow = tube(-1, WIDTH + 2, RING), tube(0, WIDTH + 4, STUB + 4)
        cap = Part("cap", "cover", "Cap", seat.rules.material, "make", cut(body, *hollow, *holes))
        cap = wall_mount.seated(seat, cap)
        ring = Part(
            "backstop-ring",
            self.name,
            "Sprag ring",
            materials()["bearing steel"],
            "buy",
            tube(2, WIDTH + 2, RING, STUB),
            traits=Traits(colour=(0.9, 0.1, 0.6), place="on_wall"),
        )
        place = Placement((seat.stack.face, *bore.axis), (bore.side, 0.0, 0.0))
        together = [assembly.add(part, place) for part in (cap, ring)]
        together += wall_mount.add_seal(assembly, seat, place)
        assembly.step("Fit the backstop in its cap.", together, inwards(bore.side))
        screws = wall_mount.screw_down(assembly, seat, self.name, FLANGE)
        assembly.step("Screw the cap down.", screws, inwards(bore.side))


@pytest.fixture(scope="module", autouse=True)
def registered():
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(registry, "KINDS", [*registry.KINDS, Backstop])
        yield


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    folder = tmp_path_factory.mktemp("backstop") / "build"
    design = first_sound({"duty": DUTY, "casing": {"process": "welded"}})  # the quickest to build
    return folder, gearcad.write(design, folder, only=["step", "bom", "report", "drawings"])


def test_it_is_rated_and_its_solids_pass_every_check(built):
    checks = built[1]["checks"]
    assert [(check["name"], check["advice"]) for check in checks if not check["ok"]] == []
    (own,) = (check for check in checks if check["name"] == "backstop_torque")
    assert own["value"] == pytest.approx(HOLDS / (3 * 30_000 / (math.pi * 1450)))


def test_it_is_in_the_bill_of_materials(built):
    with (built[0] / "bom.csv").open(encoding="utf-8-sig") as file:
        (row,) = (row for row in csv.DictReader(file) if row["part"] == "backstop-ring")
    assert (row["category"], row["quantity"]) == ("backstop", "1")
    mass = math.pi / 4 * (RING**2 - STUB**2) * WIDTH * float(row["density_kg_m3"]) * 1e-9
    assert float(row["unit_mass_kg"]) == pytest.approx(mass, abs=1e-4)


def test_it_is_in_the_step_file(built):
    assert "PRODUCT('backstop-ring'" in (built[0] / "assembly.step").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    "words",
    [
        "Sprag ring",
        "Backstop: input",
        "Holding reserve",
        "Screw the cap down",
        "Wear of the sprags",
    ],
)
def test_it_is_in_the_report(built, words):
    assert words in (built[0] / "report.html").read_text(encoding="utf-8")


def test_two_accessories_cannot_share_a_place():
    spec = gearcad.load({"duty": DUTY, "pump": {"shaft": "input"}})
    with pytest.raises(SpecError, match="pump and the backstop both need the non-drive end"):
        gearcad.design(spec)


def test_a_claim_without_its_methods_names_what_is_missing():
    with pytest.raises(NotImplementedError, match="claims end, so it must give `end_hub`"):
        _ = Backstop(Claim("backstop", "input", ("end",))).end_hub


def test_a_part_of_a_new_category_needs_traits():
    with pytest.raises(ValueError, match="needs traits"):
        Part("ring", "backstop", "Sprag ring", materials()["steel"], "buy", tube(0, 1, 2))
