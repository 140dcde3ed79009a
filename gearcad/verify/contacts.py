"""No two parts share volume, and none floats."""

from collections import defaultdict
from collections.abc import Iterator

from gearcad.cad.facets import joined
from gearcad.model.checks import Check
from gearcad.verify.offset import as_manifold
from gearcad.verify.scene import TOUCHING, Scene, Solid, meeting, none_of, where, widened

_TINY = 1000  # facets


def check_overlaps(scene: Scene) -> list[Check]:
    smaller: dict[Solid, list[Solid]] = defaultdict(list)
    for pair in _neighbours(scene, 0.0):
        small, large = sorted(pair, key=lambda solid: len(solid.mesh.triangles))
        if large.enters(small.box) and small.enters(large.box):
            smaller[large].append(small)
    faults = [
        f"{small.name} and {large.name} share volume {where(point)}"
        for large, near in smaller.items()
        for small in _suspects(large, near)
        if (point := meeting(small.core, large.core)) is not None
    ]
    return [none_of("overlapping_parts", scene.design.name, faults)]


def _suspects(large: Solid, near: list[Solid]) -> list[Solid]:
    """A boolean costs as much as its larger mesh, so a casing's screws are cleared all at once."""
    tiny = [solid for solid in near if len(solid.mesh.triangles) < _TINY]
    if len(tiny) < 3:
        return near
    together = as_manifold(joined([solid.core_mesh for solid in tiny]))
    return [s for s in near if s not in tiny] if (together ^ large.core).is_empty() else near


def check_support(scene: Scene) -> list[Check]:
    """Contacts must join all parts into one body. Meshing teeth hold nothing up."""
    groups = {name: {name} for name in scene.solids}
    mates = [{pair.first.solid, pair.second.solid} for pair in scene.gear_pairs]
    reach = TOUCHING + max(solid.tolerance for solid in scene.solids.values())
    # Small meshes first: most pairs of large ones are then joined already.
    for first, second in sorted(_neighbours(scene, reach), key=_facets):
        apart = groups[first.name] is not groups[second.name]
        if apart and {first, second} not in mates and first.touches(second):
            both = groups[first.name] | groups[second.name]
            groups.update(dict.fromkeys(both, both))
    held = max(groups.values(), key=len)
    faults = [f"{name} is held by nothing" for name in scene.solids if name not in held]
    return [none_of("floating_parts", scene.design.name, faults)]


def _neighbours(scene: Scene, reach: float) -> Iterator[tuple[Solid, Solid]]:
    for solid in scene.solids.values():
        near = scene.near(widened(solid.box, reach))
        yield from ((solid, other) for other in near if other.name > solid.name)


def _facets(pair: tuple[Solid, Solid]) -> int:
    return sum(len(solid.mesh.triangles) for solid in pair)
