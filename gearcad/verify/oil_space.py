"""The oil space is closed by gaskets, seals and sealant, and by nothing else.

Oil creeps along a thread, a spigot or a bare joint face. So the metal is drawn in, which opens
every such contact, the screws are left out, and only what seals is grown to meet the metal.
"""

import bisect
from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np
from manifold3d import CrossSection, Manifold, OpType

from gearcad.cad.facets import Floats
from gearcad.model.casing import Casing
from gearcad.model.checks import Check
from gearcad.model.parts import Joint
from gearcad.verify.offset import as_manifold, grown
from gearcad.verify.scene import Scene, Solid, box_of, none_of, section_at, where, widened

_WALLS = ("casing", "cover", "plug", "shaft")
_SEALING = ("gasket", "seal", "pipe")  # a pipe is tight on its unions, and so are its two halves
_SQUEEZE = 0.02  # mm by which a grown seal enters the metal, at least
_BURIED = 2.0  # mm of solid put round a part to see whether the leak is there


def check_oil_space(scene: Scene, casing: Casing) -> list[Check]:
    skin = Manifold.batch_boolean(list(_skin(scene, casing)), OpType.Add)
    oil = np.array(casing.oil_point)
    box = widened(box_of(skin), 2 * _BURIED)
    ends = np.array([oil, box[0] + _BURIED / 4])
    faults = []
    if skin.winding_number(oil[None])[0]:
        faults.append(f"there is no oil space {where(oil)}")
    elif (space := _space_joining(_block(box) - skin, ends)) is not None:
        faults.append(f"oil gets out {_leak(scene, space, ends)}")
    return [none_of("oil_leaks", scene.design.name, faults)]


def _is_one_of(solid: Solid, categories: Sequence[str]) -> bool:
    """An accessory that closes a bore counts as a cover."""
    return ("cover" if solid.part.place == "on_wall" else solid.part.category) in categories


def _skin(scene: Scene, casing: Casing) -> Iterator[Manifold]:
    seals = [solid for solid in scene.solids.values() if solid.part.category in _SEALING]
    sealed: dict[str, Solid] = {}
    for seal in seals:
        box = widened(seal.box, _SQUEEZE)
        walls = [s for s in scene.near(box) if _is_one_of(s, _WALLS) and s.enters(box)]
        sealed |= {wall.name: wall for wall in walls}
        reach = max((wall.tolerance for wall in walls), default=0.0)
        # A round face is short by its facets too, on both parts; a gasket's faces are flat.
        if seal.part.category == "seal":
            reach = 2 * reach + seal.tolerance
        yield as_manifold(grown(seal.mesh, reach + _SQUEEZE))
    for joint in scene.design.joints:
        for x in joint.sealant_at:
            clamped = _clamped(scene, joint, x)
            sealed |= {wall.name: wall for wall in clamped}
            yield _film(clamped, x)
    # A wall that no seal or sealant is near closes nothing, but for a piece of the casing.
    pieces = [solid for solid in scene.solids.values() if solid.part.id in casing.pieces]
    yield from (wall.core for wall in (sealed | {piece.name: piece for piece in pieces}).values())
    if casing.rules.style == "split":
        by_id = {piece.part.id: piece for piece in pieces}
        for seam, (lower, upper) in zip(casing.seams, pairwise(casing.pieces), strict=True):
            if lower in by_id and upper in by_id:
                yield _sealant(by_id[lower], by_id[upper], seam)


def _clamped(scene: Scene, joint: Joint, x: float) -> list[Solid]:
    """The walls that a joint's screws pass through at this X."""
    found: dict[str, Solid] = {}
    for screw in joint.screws:
        box = widened(np.array([(x, *screw.seat[1:])] * 2), joint.fastener.clearance_hole)
        box[:, 0] = x - _SQUEEZE, x + _SQUEEZE
        near = (s for s in scene.near(box) if s.name not in found and s.turns_with is None)
        found |= {s.name: s for s in near if _is_one_of(s, _WALLS) and s.enters(box)}
    return list(found.values())


def _film(walls: Sequence[Solid], x: float) -> Manifold:
    """Sealant wherever one wall meets another across the shafts."""
    before, after = ([section_at(s, x + way * _SQUEEZE) for s in walls] for way in (-1, 1))
    met = [a ^ b for i, a in enumerate(before) for j, b in enumerate(after) if i != j]
    faces = CrossSection.batch_boolean(met, OpType.Add)
    if faces.is_empty():
        return Manifold()
    depth = max(wall.tolerance for wall in walls) + _SQUEEZE
    return faces.extrude(2 * depth).transform([[0, 0, 1, x - depth], [1, 0, 0, 0], [0, 1, 0, 0]])


def _sealant(lower: Solid, upper: Solid, seam: float) -> Manifold:
    """A film wherever both pieces have metal on the seam."""
    faces = lower.whole.slice(seam - _SQUEEZE) ^ upper.whole.slice(seam + _SQUEEZE)
    if faces.is_empty():
        return Manifold()  # extruding nothing gives a solid that crashes the next query
    depth = max(lower.tolerance, upper.tolerance) + _SQUEEZE
    return faces.extrude(2 * depth).translate((0, 0, seam - depth))


def _space_joining(spaces: Manifold, ends: Floats) -> Manifold | None:
    """The connected space that holds both points, if there is one."""
    return next((one for one in spaces.decompose() if all(one.winding_number(ends))), None)


def _block(box: Floats) -> Manifold:
    return Manifold.cube(box[1] - box[0]).translate(box[0])


def _leak(scene: Scene, space: Manifold, ends: Floats) -> str:
    """Names the place of a leak, by burying the places that could leak until the oil is held."""
    places = sorted(_places(scene, ends[0]), key=lambda place: np.prod(np.ptp(place[1], axis=0)))

    def held(count: int) -> bool:
        blocks = [_block(box) for _, box in places[:count]]
        left = Manifold.batch_boolean([space, *blocks], OpType.Subtract)
        return _space_joining(left, ends) is None

    needed = bisect.bisect_left(range(len(places) + 1), True, lo=1, key=held)
    if needed > len(places):
        return "through an open port, a hole in a wall or the seam"
    name, box = places[needed - 1]
    return f"near {name} {where(box.mean(axis=0))}"


def _places(scene: Scene, oil: Floats) -> Iterator[tuple[str, Floats]]:
    for solid in (solid for solid in scene.solids.values() if not solid.rings):
        box = widened(solid.box, _BURIED)
        buries_oil = ((box[0] <= oil) & (oil <= box[1])).all()
        if _is_one_of(solid, ("fastener", "cover", "plug", "gasket")) and not buries_oil:
            yield solid.name, box
