"""The pipes outside the casing.

From each union a riser runs along the shafts to a plane beyond the covers, in which the risers of
one line are joined. A line with unions at both ends crosses over beside a flank. So each end's
share of a line is one piece, which is pushed on along the shafts.
"""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import combinations

from gearcad.errors import NoDesignError
from gearcad.layout.casing.geometry import YZ, spread
from gearcad.layout.casing.ports.unions import END_PLAY
from gearcad.layout.hardware import SIDES, inwards
from gearcad.layout.lubrication.unions import STAINLESS, Tube, tube_for
from gearcad.layout.piping.routing import Obstacle, Run, route
from gearcad.layout.piping.tubing import Leg, cap_part, elbow_radius, tubing_order, tubing_shape
from gearcad.layout.piping.wall_room import end_circles
from gearcad.layout.screws import along, bought_steel, is_stainless
from gearcad.model.casing import Casing
from gearcad.model.design import Internals
from gearcad.model.lubrication.system import OilLine, OilPort, Pipe, Tap
from gearcad.model.parts import Assembly, Part, part_id
from gearcad.shapes.solids import Box, Common, Placed, Placement, Point
from gearcad.shapes.volume import bounds

PIPE_GAP = 3.0  # mm from a pipe's elbows to all else
INLET_LENGTH = 2.5  # × the tube's diameter, from the pipework to the end that takes a hose
# In each line's first step, for the fitter.
BEFORE_PIPING = {
    "feed": "With its nut slack, push each spray bar's tube home and draw it back by "
    f"{END_PLAY:g}. Turn it until its mark is on top, and hold it while the nut is tightened. "
}


@dataclass
class _Line:
    """One line, while it is laid."""

    name: OilLine
    taps: Sequence[Tap]
    inlet: OilPort | None  # where a hose brings its oil
    crossing: YZ | None = None
    parts: list[str] = field(default_factory=list)
    inlet_at: Point | None = None

    @property
    def tube(self) -> Tube:
        return max(tube_for(tap.port.thread) for tap in self.taps)

    @property
    def radius(self) -> float:
        return elbow_radius(self.tube)

    def foot(self, tap: Tap) -> Point:
        """Where a riser starts: at its union, or at an elbow if that faces across the shafts."""
        if _faces_along(tap):
            return tap.point
        return along(tap.point, tap.outward, self.radius + PIPE_GAP)

    def feet(self, side: int) -> list[Point]:
        return [self.foot(tap) for tap in self.taps if tap.port.side == side]

    def risers(self, side: int) -> list[YZ]:
        own = [(y, z) for _, y, z in self.feet(side)]
        return [*own, self.crossing] if self.crossing else own


def _faces_along(tap: Tap) -> bool:
    """Whether a union points along the shafts, and not across them."""
    return abs(tap.outward[0]) > 0.5


def add_pipes(
    assembly: Assembly,
    inside: Internals,
    casing: Casing,
    joined: Mapping[OilLine, Sequence[Tap]],
    inlet: OilPort | None,
) -> tuple[Pipe, ...]:
    """Joins the taps of each line. The one that has an `inlet` gets a closed end for it."""
    lines = [
        _Line(name, taps, inlet if inlet and inlet.line == name else None)
        for name, taps in joined.items()
    ]
    for line in lines:
        if len({tap.port.side for tap in line.taps}) > 1:
            line.crossing = _crossing(assembly, line, lines)
    for side in (-1, 1):
        here = [line for line in lines if line.feet(side)]
        here.sort(key=lambda line: _least_reach(assembly, casing, line, side))
        for x, line, runs in _planes(assembly, inside, casing, here, side):
            _add_piece(assembly, inside, line, side, x, runs)
    return tuple(
        Pipe(
            line.name,
            tuple(tap.port.name for tap in line.taps),
            line.tube.outside,
            line.tube.bore,
            tuple(line.parts),
            line.inlet_at,
        )
        for line in lines
    )


def add_caps(assembly: Assembly, casing: Casing, taps: Sequence[Tap]) -> None:
    for tap in taps:
        part = cap_part(tap.port.thread, is_stainless(casing.rules.material))
        fitted = [assembly.add(part, Placement(tap.point, tap.outward))]
        assembly.step(f"Cap the {tap.port.name}", fitted, along((0.0, 0.0, 0.0), tap.outward, -1))


def _crossing(assembly: Assembly, line: _Line, lines: Sequence[_Line]) -> YZ:
    """Beside the nearer flank, outside all that stands on it at that height."""
    feet, gap = [line.foot(tap) for tap in line.taps], line.radius + PIPE_GAP
    z, spans = max(foot[2] for foot in feet), []
    for use in assembly.instances:
        if (part := assembly.parts[use.part]).category in ("casing", "plug"):
            shape = Placed(part.shape, use.placement)
            low, high = bounds(shape, True)
            if low[2] < z + gap and z - gap < high[2]:
                band = Box((low[0], low[1], z - gap), (high[0], high[1], z + gap))
                if part.category == "casing":
                    low, high = bounds(Common(shape, band), True)
                spans.append((low[1], high[1]))
    for each in lines:
        ys = [y for side in (-1, 1) for y, _ in each.risers(side)]
        spans.append((min(ys) - each.radius, max(ys) + each.radius))
    flanks = math.floor(min(a for a, _ in spans) - gap), math.ceil(max(b for _, b in spans) + gap)
    return float(min(flanks, key=lambda y: sum(abs(y - foot[1]) for foot in feet))), z


def _least_reach(assembly: Assembly, casing: Casing, line: _Line, side: int) -> float:
    """As side × X: past the covers, the bolts and the plugs, and with room for its own risers."""
    reaches = [
        side * (stack.face if bore.mounting_face else stack.outer)
        for bore, stack in zip(casing.bores, casing.stacks, strict=True)
    ]
    reaches += [
        side * screw.seat[0] + joint.fastener.cap_head_diameter
        for joint in assembly.joints
        if joint.kind in ("foot", "seam")
        for screw in joint.screws
    ]
    for tap in (tap for tap in line.taps if tap.port.side == side):
        reaches.append(side * tap.point[0] + (0.0 if _faces_along(tap) else line.radius))
    return max(reaches) + line.radius + PIPE_GAP


def _standing(
    assembly: Assembly, inside: Internals, casing: Casing, side: int
) -> Iterator[tuple[float, Obstacle]]:
    """What stands out of an end wall, each with how far, as side × X."""
    for y, z, radius in end_circles(inside, side):
        yield math.inf, Obstacle((y, z), (y, z), radius + casing.rules.clearance)
    for bore, stack in zip(casing.bores, casing.stacks, strict=True):
        if bore.mounting_face and bore.side == side:
            circles = [
                (bore.axis[0] + y, bore.axis[1] + z, r) for y, z, r in bore.mounting_face.pad
            ]
            for (y0, z0, r0), (y1, z1, r1) in combinations(circles, 2):
                between = zip(spread(y0, y1, 4), spread(z0, z1, 4), spread(r0, r1, 4), strict=True)
                yield from (
                    (side * stack.outer, Obstacle((y, z), (y, z), r)) for y, z, r in between
                )
    for use in assembly.instances:
        if (part := assembly.parts[use.part]).category == "plug":
            low, high = bounds(Placed(part.shape, use.placement), True)
            yield max(side * low[0], side * high[0]), Obstacle(low[1:], high[1:], 0.0)


def _planes(
    assembly: Assembly, inside: Internals, casing: Casing, lines: Sequence[_Line], side: int
) -> list[tuple[float, _Line, list[Run]]]:
    """Each line with the X of its plane, as near the wall as it finds a way; the nearest first."""
    standing, found = list(_standing(assembly, inside, casing, side)), []
    for line in lines:
        # Every other line's risers stand in its way, however far out its own plane lies.
        risers = [
            Obstacle(at, at, each.radius)
            for each in lines
            if each is not line
            for at in each.risers(side)
        ]
        reach, room = _least_reach(assembly, casing, line, side), line.radius + PIPE_GAP
        while True:
            near = [(top, obstacle) for top, obstacle in standing if top > reach - room]
            obstacles = [*risers, *(obstacle for _, obstacle in near)]
            runs = route(line.risers(side), obstacles, line.radius, casing.base + line.radius)
            if runs is not None:
                break
            if not (tops := [top for top, _ in near if math.isfinite(top)]):
                raise NoDesignError(f"the oil's {line.name} pipe has no way past the shaft ends")
            reach = min(tops) + room + 1
        found.append((side * float(math.ceil(reach)), line, runs))
        standing += [(reach + room, Obstacle(start, end, room)) for start, end in runs]
    return sorted(found, key=lambda each: side * each[0])


def _add_piece(
    assembly: Assembly, inside: Internals, line: _Line, side: int, x: float, runs: Sequence[Run]
) -> None:
    legs = [Leg((x, *start), (x, *end), line.tube) for start, end in runs]
    taps = [tap for tap in line.taps if tap.port.side == side]
    for tap in taps:
        foot, size = line.foot(tap), tube_for(tap.port.thread)
        if foot == tap.point:
            legs.append(Leg((x, *foot[1:]), foot, size, "open"))
        else:
            legs += [Leg((x, *foot[1:]), foot, size), Leg(foot, tap.point, size, "open")]
    if line.crossing:
        middle = (inside.interior.left + inside.interior.right) / 2
        legs.append(Leg((x, *line.crossing), (middle, *line.crossing), line.tube, "open"))
    if line.inlet:
        start = (x, *line.foot(taps[0])[1:])
        line.inlet_at = along(start, (side, 0.0, 0.0), INLET_LENGTH * line.tube.outside)
        legs.append(Leg(start, line.inlet_at, line.tube, "closed"))
    name = f"{line.name} pipe" + (f", {SIDES[side]} half" if line.crossing else "")
    length = math.ceil(sum(math.dist(leg.start, leg.end) for leg in legs))
    stainless = is_stainless(inside.plan.rules.material)
    part = Part(
        part_id(name),
        "pipe",
        f"Oil {name}: {length} mm of tube {line.tube.size}, with its elbows, tees and nuts",
        bought_steel(stainless),
        "buy",
        tubing_shape(legs, line.tube),
        "ISO 8434-1",
        designation=tubing_order(legs, line.tube, stainless, bool(line.crossing) and side < 0),
        grade=STAINLESS if stainless else "E235+N",
    )
    line.parts.append(part.id)
    ends = " and the ".join(tap.port.name for tap in taps)
    text = f"{BEFORE_PIPING.get(line.name, '')}Flush the {name}, and join it to the {ends}"
    assembly.step(text, [assembly.add(part, Placement())], inwards(side))
