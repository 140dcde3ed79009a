"""Where the shafts stand."""

import math
from collections.abc import Mapping, Sequence
from itertools import pairwise

from gearcad.errors import GeometryError, NoDesignError, SpecError
from gearcad.layout.casing.levels import seam_levels
from gearcad.model.casing import Style
from gearcad.model.graph import Graph
from gearcad.model.shafts import Axes
from gearcad.model.topology import Link
from gearcad.shapes.solids import Placement, polar
from gearcad.spec.process import casing_process

# A branch leaves its shaft straight on if it can, else as far from the other meshes as will do.
BRANCH_TURNS = (0, 180, 270, 90, 315, 45, 225, 135)
# N·m. From here a shaft with its gears weighs some 200 kg, too much to slide in with the others.
CRANE_TORQUE = 2e4
# mm × T^⅓, about ten seam screws' diameters. A frame seldom fits between closer levels.
ROOMY_TIER = 8.0
LEAST_TIER = 0.7  # × the centre distance: about the height that a frame's bosses and screws take


def is_inline(graph: Graph) -> bool:
    return graph.spec.arrangement.layout == "inline"


def main_path(graph: Graph) -> tuple[Link, ...]:
    return graph.path(graph.inputs[0], graph.output)


def place_axes(graph: Graph, centres: Mapping[str, float]) -> Axes:
    """The first input stands at (0, 0). `centres` are the centre distances by mesh."""
    along = {"level": 0.0, "stacked": 270.0, "inline": 270.0}[graph.spec.arrangement.layout]
    path = main_path(graph)
    offsets = {link.mesh: _offset(graph, link, centres[link.mesh]) for link in graph.walk()}
    axes: Axes = {graph.inputs[0]: (0.0, 0.0)}
    for link in (*path, *(link for link in graph.walk() if link not in path)):
        pinned = graph.train.meshes[link.mesh].angle
        if is_inline(graph) and link in path[-2:]:
            axes[link.far] = _back_to_input_axis(axes[link.near], link, path, offsets, pinned)
            continue
        if pinned is not None:
            angle = pinned if link.forward else pinned + 180
        elif link in path:
            angle = along + (90 * path.index(link) if is_inline(graph) else 0)
        else:
            angle = _free_direction(graph, axes, link.near, along)
        y, z = polar(offsets[link.mesh], angle)
        axes[link.far] = (axes[link.near][0] + y, axes[link.near][1] + z)
    return axes


def _offset(graph: Graph, link: Link, centre_distance: float) -> float:
    """How far apart a link's two axes stand: 0 where its stage is coaxial."""
    frame = graph.stage_of[link.mesh].far_frame(link, centre_distance)
    if frame.axis != Placement().axis:
        raise NoDesignError(f"mesh {link.mesh}: no casing holds shafts that are not parallel")
    return frame.origin[1]


def _back_to_input_axis(
    near: tuple[float, float],
    link: Link,
    path: tuple[Link, ...],
    centres: Mapping[str, float],
    pinned: float | None,
) -> tuple[float, float]:
    """The last countershaft stands where its two centre distances meet."""
    if link == path[-1]:
        return (0.0, 0.0)
    to_near, to_axis, apart = centres[link.mesh], centres[path[-1].mesh], math.hypot(*near)
    if not abs(to_near - to_axis) - 1e-6 <= apart <= to_near + to_axis:
        sizes = ", ".join(f"{centres[step.mesh]:g}" for step in path)
        raise GeometryError(f"centre distances of {sizes} mm cannot put the output in line")
    if apart == 0:
        return polar(to_axis, 270.0 if pinned is None else pinned)
    cosine = (apart**2 + to_axis**2 - to_near**2) / (2 * apart * to_axis)
    spread = math.degrees(math.acos(max(-1.0, min(1.0, cosine))))
    return polar(to_axis, direction((0.0, 0.0), near) + spread)


def _free_direction(graph: Graph, axes: Axes, shaft: str, along: float) -> float:
    taken = [
        direction(axes[shaft], axes[link.far])
        for link in graph.walk(shaft)
        if link.near == shaft and link.far in axes
    ]

    def room(turn: float) -> float:
        return min(90, *(abs((along + turn - used + 180) % 360 - 180) + 1e-6 for used in taken))

    return along + max(BRANCH_TURNS, key=room)


def direction(start: tuple[float, float], end: tuple[float, float]) -> float:
    return math.degrees(math.atan2(end[1] - start[1], end[0] - start[0]))


def casing_style(graph: Graph, axes: Axes, torque: float) -> Style:
    """Split on the axes wherever one flat seam holds them all, or the shafts need a crane.

    `torque` is the greatest at a shaft end, in N·m.
    """
    levels, pinned = seam_levels(axes.values()), graph.spec.casing.style
    milled = casing_process(graph.spec) == "machined"
    obstacle = ""
    if is_inline(graph):
        obstacle = "has no centre plate for the inner bearings of an in-line gearbox"
    elif len(levels) > 1 and milled:
        obstacle = "is milled only where all shafts are level and side by side"
    elif (gap := _least_gap(graph, axes, levels)) < LEAST_TIER:
        obstacle = (
            f"needs the shafts level, or their heights at least {LEAST_TIER:g} centre distances "
            f"apart for a seam at each, but two are {gap:.2g} apart"
        )
    if pinned == "split" and obstacle:
        raise SpecError(f'casing.style = "split" {obstacle}; use "axial"')
    # Milled from its side, a cavity is shallower, and so takes a smaller tool.
    roomy = all(high - low >= ROOMY_TIER * math.cbrt(torque) for low, high in pairwise(levels))
    suits = not (obstacle or milled) and (len(levels) == 1 or (torque >= CRANE_TORQUE and roomy))
    return pinned or ("split" if suits else "axial")


def _least_gap(graph: Graph, axes: Axes, levels: Sequence[float]) -> float:
    """Between two levels, over the least centre distance of the meshes that span them."""
    ends = [sorted((axes[link.near], axes[link.far]), key=lambda a: a[1]) for link in graph.walk()]
    return min(
        (
            (high - low) / min(math.dist(a, b) for a, b in ends if a[1] < (low + high) / 2 < b[1])
            for low, high in pairwise(levels)
        ),
        default=math.inf,
    )
