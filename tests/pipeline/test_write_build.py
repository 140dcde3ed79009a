"""A whole build of a gear, from the spec to the folder."""

import csv
import json
import math

import cadquery as cq
import numpy as np
import pytest

from gearcad.errors import BuildError, SpecError
from gearcad.pipeline import jobs as pipeline
from gearcad.pipeline.write import write_build
from gearcad.rating.rate import rate
from gearcad.sizing.search import design
from gearcad.spec.load import parse_spec

GEAR = {"module": 2, "teeth": 19, "face_width": 12, "helix_angle": 20, "hand": "left", "bore": 10}


def build(folder, only=None, progress=None, **tables):
    sized = design(parse_spec({"gear": GEAR, **tables}))
    return write_build(sized, rate(sized), folder, only, progress)


def names(folder):
    return {path.name for path in folder.iterdir() if not path.name.startswith(".")}


def test_a_gear_alone_stands_on_z_with_a_tooth_on_x(tmp_path):
    steps = []
    built = build(tmp_path, progress=lambda *step: steps.append(step))
    assert built.ok
    assert names(tmp_path) >= {"assembly.step", "assembly.glb", "bom.xlsx", "gearbox.png"}
    assert [done for _, done, _ in steps] == list(range(1, steps[0][2] + 1))

    (step,) = tmp_path.glob("parts/*.step")
    solid = cq.importers.importStep(str(step)).val()
    points = np.array([vertex.toTuple() for vertex in solid.Vertices()])
    radius = 19 / math.cos(math.radians(20))
    for height in (0, 12):
        x, y, _ = points[abs(points[:, 2] - height) < 1e-6].T
        tips = (x + 1j * y)[np.hypot(x, y) > radius + 1.999]
        # Every tip corner, folded onto one pitch, lies evenly about the tooth's middle.
        middle = np.exp(-1j * height * math.tan(math.radians(20)) / radius)
        assert np.angle(((tips / abs(tips) / middle) ** 19).sum()) == pytest.approx(0, abs=1e-6)

    with (tmp_path / "bom.csv").open(encoding="utf-8-sig") as file:
        (row,) = csv.DictReader(file)
    weighed = solid.Volume() * float(row["density_kg_m3"]) / 1e9
    result = json.loads((tmp_path / "result.json").read_text(encoding="utf-8"))
    assert result["mass"]["total_kg"] == pytest.approx(weighed, abs=1e-4)


def test_the_mass_limit_is_judged_once_on_the_solids(tmp_path):
    built = build(tmp_path, only=["bom"], limits={"mass": 0.01})
    (check,) = [check for check in built.checks if check.name == "mass"]
    assert (check.value, check.ok, built.ok) == (built.mass, False, False)
    assert json.loads((tmp_path / "result.json").read_text(encoding="utf-8"))["ok"] is False


def test_only_picks_the_files_and_drops_those_of_the_last_build(tmp_path, monkeypatch):
    monkeypatch.setattr(pipeline, "worker_count", lambda: 0)  # as where there is no fork
    build(tmp_path, only=["stl", "glb"])
    assert names(tmp_path) == {"parts", "assembly.glb", "result.json", "design.toml"}
    build(tmp_path, only=["bom"])
    assert names(tmp_path) == {"bom.csv", "bom.xlsx", "result.json", "design.toml"}
    with pytest.raises(SpecError, match="unknown output iges"):
        build(tmp_path, only=["iges"])


def test_a_kernel_failure_names_the_part_and_leaves_the_last_build(tmp_path, monkeypatch):
    first = build(tmp_path, only=["stl"])
    before = {path: path.read_bytes() for path in first.files}

    def fail(shape):
        raise RuntimeError("StdFail_NotDone")

    monkeypatch.setattr("gearcad.cad.model.build_shape", fail)
    (part,) = first.model.bodies
    with pytest.raises(BuildError, match=f"^{part}: the CAD kernel failed"):
        build(tmp_path)
    assert {path: path.read_bytes() for path in first.files} == before
