"""Each screw of a joint holds enough thread, seats, does not bottom, and can be tightened."""

import math
from collections.abc import Collection, Iterator

import numpy as np
from manifold3d import CrossSection, Manifold

from gearcad.cad.facets import Floats
from gearcad.model.checks import Check
from gearcad.model.parts import Joint, Screw
from gearcad.shapes.solids import Placement
from gearcad.verify.assembly import staged_steps
from gearcad.verify.scene import TOUCHING, Scene, Solid, box_of, meeting, none_of, widened

_PROBES = 8  # lines round a screw along which metal is measured
_OUTSIDE_THREAD = 0.05  # mm; less than any clearance hole leaves
_SWING = 60  # degrees; a hexagon can then be taken afresh
_HANDLE_PLACES = 24


class _Site:
    """A screw in its place. Depths run from the underside of its head towards its tip."""

    def __init__(self, scene: Scene, joint: Joint, screw: Screw) -> None:
        self.scene, self.joint, self.screw = scene, joint, screw
        self.solid = scene.solids[screw.instance]
        # The solid's own placement, where the joint's record is only a claim.
        frame = self.solid.matrix
        self.origin, self.axis, self.across = frame[:3, 3], frame[:3, 0], frame[:3, 1:3]
        depths = (self.solid.mesh.vertices - self.origin) @ self.axis
        self.top, self.tip = float(depths.min()), float(depths.max())
        self.radius = joint.fastener.diameter / 2
        near = scene.near(widened(self.solid.box, joint.fastener.diameter))
        self.near = [solid for solid in near if solid is not self.solid]

    def probes(self, radius: float) -> list[Floats]:
        angles = math.tau * (np.arange(_PROBES) + 0.3) / _PROBES
        return [self.origin + radius * self.across @ (math.cos(a), math.sin(a)) for a in angles]

    def metal(self, solid: Solid, probe: Floats, start: float, end: float) -> Floats:
        """The depths at which a probe enters and leaves a solid, a row for each stretch."""
        near, far = probe + start * self.axis, probe + end * self.axis
        depths = [(hit.position - probe) @ self.axis for hit in solid.whole.ray_cast(near, far)]
        if solid.whole.winding_number(near[None])[0]:
            depths.insert(0, start)
        return np.array(depths + [end] * (len(depths) % 2)).reshape(-1, 2)

    def within(self, start: float, end: float, radius: float) -> list[Solid]:
        ends = np.array(
            [probe + d * self.axis for probe in self.probes(radius) for d in (start, end)]
        )
        box = np.array([ends.min(axis=0), ends.max(axis=0)])
        return [solid for solid in self.near if solid.enters(box)]


def check_screws(scene: Scene) -> list[Check]:
    present: dict[str, frozenset[str]] = {}
    for step, before in staged_steps(scene.design):
        present = dict.fromkeys(step.instances, before.union(step.instances)) | present
    checks, cramped = [], []
    unseated: list[str] = []
    for joint in scene.design.joints:
        sites = [_Site(scene, joint, screw) for screw in joint.screws]
        length, name = min((_engagement(site), site.solid.name) for site in sites)
        advice = f"{name} needs a longer thread, with metal all round it"
        least = joint.least_engagement
        checks.append(Check("thread_engagement", joint.name, length, least, "min", "mm", advice))
        for site in sites:
            unseated += _seating_faults(site)
            if obstacle := _tool_obstacle(site, present.get(site.solid.name, scene.solids)):
                tool = "key" if joint.head == "socket" else "spanner"
                cramped.append(f"{obstacle.name} leaves no room for a {tool} on {site.solid.name}")
    name = scene.design.name
    return [*checks, none_of("screw_seating", name, unseated), none_of("tool_room", name, cramped)]


def _engagement(site: _Site) -> float:
    """The least length of tapped metal beside the shank; for a foot bolt, what stands out."""
    if site.screw.into is None:
        radius = site.joint.fastener.clearance_hole / 2 + 0.5
        clamped = [
            site.metal(solid, probe, 0.0, site.tip).max(initial=0.0)
            for solid in site.within(0.0, site.tip, radius)
            for probe in site.probes(radius)
        ]
        return round(site.tip - float(max(clamped, default=0.0)), 6)
    holder = site.scene.solids[site.screw.into]
    probes = site.probes(site.radius + _OUTSIDE_THREAD)
    lengths = [np.diff(site.metal(holder, probe, -TOUCHING, site.tip)).sum() for probe in probes]
    return round(float(min(lengths)), 6)


def _seating_faults(site: _Site) -> Iterator[str]:
    size, name = site.joint.fastener, site.solid.name
    head = size.cap_head_diameter if site.joint.head == "socket" else size.hex_across_flats
    radius = (size.clearance_hole + head) / 4
    under = site.within(-TOUCHING, TOUCHING, radius)
    if not all(
        any(len(site.metal(solid, probe, -TOUCHING, TOUCHING)) for solid in under)
        for probe in site.probes(radius)
    ):
        yield f"the head of {name} does not bear all round"
    beyond, radius = site.tip + size.pitch / 2, 0.7 * site.radius
    for solid in site.within(site.tip, beyond, radius):
        if any(len(site.metal(solid, probe, site.tip, beyond)) for probe in site.probes(radius)):
            yield f"{name} bottoms in {solid.name}"


def _tool_obstacle(site: _Site, present: Collection[str]) -> Solid | None:
    """None if a straight driver reaches the head, or a key or ring spanner can swing on it."""
    size, head = site.joint.fastener, -site.top
    # The tool's own Z points away from the screw.
    away = Placement(tuple(site.origin.tolist()), tuple((-site.axis).tolist())).matrix()
    frame = away[:3, [1, 2, 0, 3]]

    def obstacle(tool: Manifold) -> Solid | None:
        placed = tool.transform(frame)
        box = box_of(placed)
        for other in site.scene.near(box):
            there = other is not site.solid and other.name in present and other.enters(box)
            if there and meeting(placed, other.core) is not None:
                return other
        return None

    if site.joint.head == "socket":
        flats = size.socket_across_flats
        radius, start = flats / math.sqrt(3), head
        level, thickness, length = (
            head - size.socket_depth + 12 + 2.5 * flats,
            flats,
            40 + 8 * flats,
        )
    else:
        flats = size.hex_across_flats
        radius, start = 0.75 * flats + 0.5, 0.25 * head
        level, thickness, length = head, head, 10 * flats

    def stem(end: float) -> Manifold:
        return Manifold.cylinder(end - start, radius, -1, 16).translate((0, 0, start))

    ahead = obstacle(stem(site.scene.span))
    if ahead is None:
        return None
    # The tool needs the depth of its grip above it, to be lifted on and off.
    grip = size.socket_depth if site.joint.head == "socket" else 0.0
    if close := obstacle(stem(level + thickness + grip)):
        return close
    arc = np.radians(np.linspace(0, _SWING, 7))
    fan = CrossSection([np.vstack([(0, 0), length * np.column_stack([np.cos(arc), np.sin(arc)])])])
    handle = fan.offset(flats / 3).extrude(thickness).translate((0, 0, level))
    turns = (handle.rotate((0, 0, 360 * n / _HANDLE_PLACES)) for n in range(_HANDLE_PLACES))
    return ahead if all(obstacle(turned) for turned in turns) else None
