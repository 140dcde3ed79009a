"""Toothed solids: their flanks against the involute helicoid, their volume, their meshes."""

import math

import cadquery as cq
import numpy as np
import pytest
import trimesh

from gearcad.cad.facets import facet
from gearcad.cad.teeth import Teeth, cut_teeth, toothed_solid
from gearcad.errors import GeometryError
from gearcad.mechanics.gears.tooth_form import ToothForm, section_area

FORMS = [
    ToothForm(2, 8, 14.5, -40, -0.3),
    ToothForm(2, 9, 14.5, 0, -0.5, root_radius=0.2),
    ToothForm(3, 17),
    ToothForm(1, 15, 25, 30, 0.4),
    ToothForm(20, 40, 20, 12, 0.8),
]


def involute(angle):
    return np.tan(angle) - angle


def samples(face):
    grid = np.linspace(0, 1, 13)
    return np.array([face.positionAt(u, v).toTuple() for u in grid for v in grid]).T


@pytest.mark.parametrize("form", [*FORMS, ToothForm(0.5, 200, 20, -25)])
def test_flanks_are_involute_helicoids_and_roots_follow_the_trochoid(form):
    m, z = form.module, form.teeth
    alpha, beta = math.radians(form.pressure_angle), math.radians(form.helix_angle)
    alpha_t = math.atan(math.tan(alpha) / math.cos(beta))
    r = m * z / 2 / math.cos(beta)
    r_b = r * math.cos(alpha_t)
    half = (math.pi / 2 + 2 * form.profile_shift * math.tan(alpha)) / z + involute(alpha_t)
    faces = toothed_solid(form, 15 * m).Faces()[:-2]
    last_tooth = faces[-len(faces) // z :]

    def untwisted(face):
        x, y, height = samples(face)
        return (x + 1j * y) * np.exp(1j * (2 * math.pi / z - height * math.tan(beta) / r))

    for face in last_tooth[0], last_tooth[2]:
        points = untwisted(face)
        expected = half - involute(np.arccos(np.minimum(r_b / abs(points), 1)))
        # Two involutes of one base circle are r_b times their angle apart.
        assert r_b * abs(abs(np.angle(points)) - expected).max() < 1e-4 * m
    trochoid = form.fillet(np.linspace(0, 1, 2000))
    offset = (untwisted(last_tooth[3])[:, None] - trochoid[:-1]) / np.diff(trochoid)
    distance = abs((offset - offset.real.clip(0, 1)) * np.diff(trochoid)).min(axis=1)
    assert distance.max() < 1e-4 * m


@pytest.mark.parametrize("form", FORMS)
def test_the_solid_survives_step_with_the_volume_of_its_section(form, tmp_path):
    width = 6 * form.module
    toothed_solid(form, width).exportStep(str(tmp_path / "gear.step"))
    (solid,) = cq.importers.importStep(str(tmp_path / "gear.step")).solids().vals()
    assert solid.isValid()
    # A twist does not change a volume; the faces are within 1e-4 modules of the section.
    assert solid.Volume() == pytest.approx(section_area(form) * width, rel=1e-4)


def test_the_kernel_meshes_a_helical_gear_watertight():
    assert facet(toothed_solid(ToothForm(1, 9, 20, 20), 4), 0.02).watertight


def blank_with_hub(form, hub_radius):
    disc = cq.Solid.makeCylinder(form.tip_circle_radius, 20, (5, 0, 0), (1, 0, 0))
    hub, bore = (cq.Solid.makeCylinder(r, 30, dir=(1, 0, 0)) for r in (hub_radius, 8))
    turned = disc.fuse(hub).cut(bore)
    return turned.clean().Solids()[0]


@pytest.mark.parametrize("helix_angle", [0, -20])
def test_teeth_on_a_blank_keep_its_hub_and_bore(helix_angle):
    form = ToothForm(2, 24, helix_angle=helix_angle)
    blank, teeth = (
        blank_with_hub(form, 15),
        Teeth(form, 20, form.tip_circle_radius, start=5, phase=4),
    )
    volume = section_area(form) * 20 + math.pi * (15**2 * 10 - 8**2 * 30)
    solid = cut_teeth(blank, teeth)
    assert solid.isValid()
    assert solid.Volume() == pytest.approx(volume, rel=1e-4)

    facets = facet(blank, 0.02, [teeth])
    mesh = trimesh.Trimesh(facets.vertices, facets.triangles)
    assert mesh.is_volume
    assert mesh.volume == pytest.approx(volume, rel=3e-3)
    centres = mesh.triangles_center[np.hypot(*mesh.triangles_center[:, 1:].T) > 21]
    shell = solid.Shells()[0]
    assert (
        max(shell.distance(cq.Vertex.makeVertex(*c)) for c in centres[:: len(centres) // 12]) < 0.02
    )


def test_a_hub_that_reaches_the_teeth_is_refused():
    form = ToothForm(2, 24)
    with pytest.raises(GeometryError, match="breaks into the teeth"):
        cut_teeth(blank_with_hub(form, 22), Teeth(form, 20, form.tip_circle_radius, start=5))
