"""STL and GLB files, from the meshes that the model already holds."""

from pathlib import Path

import numpy as np
import trimesh
from trimesh.exchange.gltf import export_glb
from trimesh.visual import TextureVisuals
from trimesh.visual.material import PBRMaterial

from gearcad.cad.assembly import assembly_name
from gearcad.cad.colours import colour_of
from gearcad.cad.model import Body, Model

# glTF is in metres with Y up. One root node converts, so that every part keeps its millimetres.
_TO_GLTF = np.array([[1e-3, 0, 0, 0], [0, 0, 1e-3, 0], [0, -1e-3, 0, 0], [0, 0, 0, 1]])


def as_trimesh(body: Body) -> trimesh.Trimesh:
    return trimesh.Trimesh(body.mesh.vertices, body.mesh.triangles, process=False)


def mesh_mass(model: Model) -> float:
    """The total in kg from the meshes' volumes, as trimesh finds them, to check the solids'."""

    def mass(body: Body) -> float:
        if body.part.catalogue_mass is not None:
            return body.mass
        return float(as_trimesh(body).volume) * body.part.material.density / 1e9

    return sum(mass(model.bodies[part]) * count for part, count in model.quantities.items())


def write_stl(body: Body, path: Path) -> None:
    """Binary, in mm."""
    path.write_bytes(trimesh.exchange.stl.export_stl(as_trimesh(body)))


def write_glb(model: Model, path: Path) -> None:
    """A mesh for each part, named by its id, and a node for each use."""
    scene, root = trimesh.Scene(), assembly_name(model.design)
    scene.graph.update(root, matrix=_TO_GLTF)
    for part, body in model.bodies.items():
        mesh = as_trimesh(body)
        linear = [channel**2.2 for channel in colour_of(body.part)]
        material = PBRMaterial(  # type: ignore[no-untyped-call]
            body.part.category,
            baseColorFactor=[*linear, 1.0],
            metallicFactor=0.2,
            roughnessFactor=0.6,
        )
        mesh.visual = TextureVisuals(material=material)  # type: ignore[no-untyped-call]
        scene.geometry[part] = mesh
    for use in model.design.instances:
        scene.graph.update(use.name, root, matrix=use.placement.matrix(), geometry=use.part)
    # Without normals a viewer shades each facet flat, which keeps machined edges sharp.
    path.write_bytes(export_glb(scene, include_normals=False))  # type: ignore[no-untyped-call]
