"""Where the shafts stand, and how the teeth are turned so that they mesh."""

import math
from collections.abc import Mapping

from gearcad.errors import GeometryError, SpecError
from gearcad.model.casing import Style
from gearcad.model.gears import Gear
from gearcad.model.topology import Graph, Link
from gearcad.shapes.solids import polar

Axes = dict[str, tuple[float, float]]
# A branch leaves its shaft straight on if it can, else as far from the other meshes as will do.
BRANCH_TURNS = (0, 180, 270, 90, 315, 45, 225, 135)


def is_inline(graph: Graph) -> bool:
    return graph.spec.arrangement.layout == "inline"


def main_path(graph: Graph) -> tuple[Link, ...]:
    return graph.path(graph.inputs[0], graph.output)


def place_axes(graph: Graph, centres: Mapping[str, float]) -> Axes:
    """The first input stands at (0, 0). `centres` are the centre distances by mesh."""
    along = {"level": 0.0, "stacked": 270.0, "inline": 270.0}[graph.spec.arrangement.layout]
    path = main_path(graph)
    axes: Axes = {graph.inputs[0]: (0.0, 0.0)}
    for link in (*path, *(link for link in graph.walk() if link not in path)):
        pinned = graph.train.meshes[link.mesh].angle
        if is_inline(graph) and link in path[-2:]:
            axes[link.far] = _back_to_input_axis(axes[link.near], link, path, centres, pinned)
            continue
        if pinned is not None:
            angle = pinned if link.forward else pinned + 180
        elif link in path:
            angle = along + (90 * path.index(link) if is_inline(graph) else 0)
        else:
            angle = _free_direction(graph, axes, link.near, along)
        y, z = polar(centres[link.mesh], angle)
        axes[link.far] = (axes[link.near][0] + y, axes[link.near][1] + z)
    return axes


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


def casing_style(graph: Graph, axes: Axes) -> Style:
    """Split on the axes wherever one flat seam can hold them all."""
    options = graph.spec.casing
    level = all(abs(z) < 1e-6 for _, z in axes.values()) and not is_inline(graph)
    if options.style == "split" and not level:
        raise SpecError(
            'casing.style = "split" needs all shafts level and side by side; use "axial"'
        )
    return options.style or ("split" if level and not options.draft else "axial")


def tooth_phases(graph: Graph, gears: Mapping[str, Gear], axes: Axes) -> dict[str, float]:
    """For each gear, the angle of a tooth at the middle of the face."""
    phases: dict[str, float] = {}
    for link in graph.walk():
        towards = direction(axes[link.near], axes[link.far])
        near = phases.setdefault(link.near_gear, towards % (360 / gears[link.near_gear].teeth))
        phases[link.far_gear] = mating_phase(
            gears[link.near_gear].teeth, near, gears[link.far_gear].teeth, towards
        )
    return phases


def mating_phase(teeth: int, phase: float, mate_teeth: int, towards: float) -> float:
    """The mate offers a gap when the gear points a tooth at it, and rolls on from there."""
    turned = towards + 180 + 180 / mate_teeth - (phase - towards) * teeth / mate_teeth
    return turned % (360 / mate_teeth)
