"""Solids, meshes and written files: each check passes on sound ones and catches a planted fault."""

import io
from dataclasses import replace

import cadquery as cq
import pytest
from OCP.BinTools import BinTools

from gearcad.cad.facets import Facets
from gearcad.cad.model import build_body, build_model
from gearcad.export.meshes import write_stl
from gearcad.export.step import write_assembly_step
from gearcad.pipeline.write import write_build
from gearcad.rating.rate import rate
from gearcad.shapes.solids import tube
from gearcad.sizing.search import design
from gearcad.spec.load import parse_spec
from gearcad.verify.files import check_bodies, check_step_file, check_stl_files
from tests.verify.planted import failures, moved, with_body, without


@pytest.fixture(scope="module")
def model():
    pair = {"module": 2, "teeth": [17, 20], "face_width": 12}
    return build_model(
        design(parse_spec({"duty": {"power": 0.1, "input_speed": 1000}, "pair": pair}))
    )


def with_a_hole_in_its_mesh(body):
    return replace(body, mesh=Facets(body.mesh.vertices, body.mesh.triangles[1:]))


def test_a_solid_that_lacks_a_face(model):
    shell, stream = cq.Shell.makeShell(cq.Solid.makeBox(1, 1, 1).Faces()[1:]), io.BytesIO()
    BinTools.Write_s(cq.Solid.makeSolid(shell).wrapped, stream)
    faulty = with_body(model, replace(model.bodies["wheel"], brep=stream.getvalue()))
    assert failures(check_bodies(model)) == {}
    assert "wheel" in failures(check_bodies(faulty))["invalid_solids"].advice


def test_a_mesh_that_lacks_a_facet(model):
    faulty = with_body(model, with_a_hole_in_its_mesh(model.bodies["wheel"]))
    assert "wheel" in failures(check_bodies(faulty))["open_meshes"].advice


def test_an_stl_file_that_is_open_or_cut_short(model, tmp_path):
    for part, body in model.bodies.items():
        write_stl(body, tmp_path / f"{part}.stl")
    assert failures(check_stl_files(model, tmp_path)) == {}
    write_stl(with_a_hole_in_its_mesh(model.bodies["wheel"]), tmp_path / "wheel.stl")
    (tmp_path / "pinion.stl").write_bytes((tmp_path / "pinion.stl").read_bytes()[:-50])
    assert failures(check_stl_files(model, tmp_path))["open_stl_files"].value == 2


def test_a_step_file_is_compared_with_the_model(model, tmp_path):
    def advice(written):
        write_assembly_step(written, path)
        return check_step_file(model, path)[0].advice

    path, disc = tmp_path / "assembly.step", tube(0, 12, 40)
    assert advice(model) == ""
    assert "holds 0 of wheel, not 1" in advice(without(model, "wheel.1"))
    other = build_body(replace(model.bodies["wheel"].part, shape=disc))
    assert "wheel reads back as 15079.6 mm³" in advice(with_body(model, other))
    path.write_bytes(path.read_bytes()[:2000])
    assert not check_step_file(model, path)[0].ok


@pytest.mark.parametrize("only", [(), ("step", "stl")])
def test_a_fault_fails_the_build_whatever_is_written(model, tmp_path, only):
    faulty = moved(model, "wheel.1", (-0.5, 0, 0)).design
    built = write_build(faulty, rate(model.design), tmp_path, only)
    assert {"tooth_clash", "overlapping_parts"} <= set(failures(built.checks))
    names = {check.name for check in built.checks}
    assert ("step_read_back" in names) == ("open_stl_files" in names) == bool(only)
