"""Stiffens the bearing walls that give too much, or are overstressed."""

import math
import operator
from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

from gearcad.errors import GeometryError
from gearcad.layout.casing.enclose import lay_out_casing
from gearcad.layout.casing.proportions import RIB_SETBACK
from gearcad.layout.casing.rules import cover_stacks, rib_thickness, rounded_wall, stocked_wall
from gearcad.layout.clashes import running_gap
from gearcad.mechanics.casing.strength import wall_share
from gearcad.model.casing import Casing, CasingRules, ShaftAssemblies, Style
from gearcad.model.design import Design
from gearcad.model.parts import Assembly
from gearcad.rating.casing.stiffness import CasingStiffness, rate_walls
from gearcad.rating.shafts.stiffness import LEAST_THRUST, bearing_slope_limit

# A casing that must be stiffened first gets this many ribs round each boss; more add little.
MORE_RIBS: dict[Style, int] = {"split": 4, "axial": 10}
THICKEST = 3.0  # × the rim wall: a greater step in section would not cast soundly
WALL_STEP, HEIGHT_STEP = 1.04, 1 / 3  # × the wall before; × the rim wall
HIGHEST_RIB = 6.0  # × its thickness, for the mould's sake
HIGHEST_BOSS = 0.6  # × the largest bearing's diameter, as the shaft ends move out with it
HEIGHT_COST = 0.15  # the mass of a mm on the bosses, ribs and covers, over that of a mm of wall
TILT_SHARE = 0.5  # of a bearing's limit, which a bore may always take; the shaft then grows

MARGIN = 1.05  # aimed for, as longer shaft ends will load the bearings a little more
CLOSE_ENOUGH = 0.85  # of the limit, past which no lighter casing is sought
SMALL_STEP = 1.25  # an overload under this is cured without a trial


class _Overload(NamedTuple):
    """What there is over what is allowed, at the worst place."""

    give: float
    stress: float


class _Trend(NamedTuple):
    """How each overload falls. It only guides the sizing, whose outcome is rated afresh."""

    by_wall: _Overload  # the power of the wall's thickness
    by_height: _Overload  # and of the ribs' height
    by_ribs: _Overload  # what the added ribs leave of it


RIBBED = _Trend(_Overload(1.5, 1.5), _Overload(1.15, 0.35), _Overload(0.8, 0.95))
# No rib crosses a frame's seams, so the bare wall bends there however high they are.
FRAMED = _Trend(_Overload(2.0, 2.0), _Overload(0.4, 0.0), _Overload(0.9, 1.0))


def with_stiffer_walls(
    design: Design,
    before: CasingRules,
    stiffness: CasingStiffness,
    spare_tilts: Mapping[tuple[str, int], float],
) -> CasingRules:
    """`spare_tilts` is what each bore may tilt, in mrad, by shaft and side.

    A large step is first tried round the same shafts. Nothing gets smaller than it is `before`.
    """
    train, casing, forces = design.train, design.casing, stiffness.forces
    assert train and casing
    if not forces:  # it could not be rated
        return before
    allowed = {}
    for index, (shaft, side) in enumerate(forces.seats):
        bearing = train.shafts[shaft].bearings[side > 0].bearing
        pushed = bool(abs(forces.forces[:, index, 0]).max() > LEAST_THRUST)
        share = TILT_SHARE * bearing_slope_limit(train.spec, bearing, pushed)
        allowed[shaft, side] = max(spare_tilts.get((shaft, side), math.inf), share)
    overload = _overload(stiffness, allowed)
    if max(overload) <= 1:
        return before
    options = _Options(design, before)
    rules = options.lightest(casing, overload)
    if rules == before or max(overload) < SMALL_STEP:
        return rules
    trial = options.laid_out(rules)
    overload = _overload(rate_walls(train, trial, forces), allowed)
    return rules if CLOSE_ENOUGH <= max(overload) <= 1 else options.lightest(trial, overload)


def _overload(stiffness: CasingStiffness, tilts: Mapping[tuple[str, int], float]) -> _Overload:
    give = [tilt / tilts[seat] for seat, tilt in stiffness.give.tilts.items()]
    give += [1 / check.reserve for check in stiffness.checks if check.bound == "max"]
    stress = [1 / check.reserve for check in stiffness.checks if check.bound == "min"]
    return _Overload(max(give), max(stress))


class _Options:
    """The stiffer casings that the spec's pins allow."""

    def __init__(self, design: Design, before: CasingRules) -> None:
        assert design.train and design.casing
        self.train, self.casing, self.before = design.train, design.casing, before
        self.pins = design.train.spec.casing
        self.ribs = self.pins.ribs or max(before.ribs, MORE_RIBS[before.style])
        inside = {-1: self.casing.interior.left, 1: self.casing.interior.right}
        # For each boss, from the inside of the wall to its ribs' crest, and how much it counts.
        self.crests = [
            (abs(stack.face - inside[bore.side]) - RIB_SETBACK, bore.bearing.outside**2)
            for bore, stack in zip(self.casing.bores, self.casing.stacks, strict=True)
            if not bore.in_plate
        ]

    def laid_out(self, rules: CasingRules) -> Casing:
        shafts = ShaftAssemblies(dict.fromkeys(self.train.shafts, ()))
        return lay_out_casing(self.train.spec, rules, self.casing.interior, Assembly(), shafts)

    def cost(self, rules: CasingRules) -> float:
        return rules.bearing_wall + HEIGHT_COST * self._height(rules)

    def lightest(self, tried: Casing, overload: _Overload) -> CasingRules:
        """The lightest that should pass, judging by one that was tried; or else the stiffest."""
        known, trend = tried.rules, FRAMED if len(tried.seams) > 1 else RIBBED
        if self.ribs > known.ribs:
            overload = _Overload(*map(operator.mul, overload, trend.by_ribs))
        known_height = self._height(known)

        def expected(rules: CasingRules) -> float:
            wall, height = (
                known.bearing_wall / rules.bearing_wall,
                known_height / self._height(rules),
            )
            weakened = overload._replace(
                stress=overload.stress * self._share(known) / self._share(rules)
            )
            return MARGIN * max(
                over * math.pow(wall, by_wall) * math.pow(height, by_height)
                for over, by_wall, by_height in zip(
                    weakened, trend.by_wall, trend.by_height, strict=True
                )
            )

        ranked = sorted(self.candidates, key=lambda rules: max(expected(rules), 1))
        return next(filter(self._clears_pinned_ends, ranked), self.before)

    @cached_property
    def candidates(self) -> list[CasingRules]:
        return sorted(self._steps(), key=self.cost)

    def _steps(self) -> Iterator[CasingRules]:
        before, pins = self.before, self.pins
        largest = max(bore.bearing.outside for bore in self.casing.bores)
        wall = before.bearing_wall
        while True:
            thickness = rib_thickness(self.train.spec, wall)
            highest = min(HIGHEST_RIB * thickness, HIGHEST_BOSS * largest)
            heights = [before.rib_height]
            if pins.rib_height is None:
                step = math.ceil(HEIGHT_STEP * before.wall)
                heights += range(int(before.rib_height) + step, int(highest) + 1, step)
            for height in heights:
                yield replace(
                    before,
                    bearing_wall=wall,
                    ribs=self.ribs,
                    rib_thickness=thickness,
                    rib_height=float(height),
                )
            wall = stocked_wall(self.train.spec, rounded_wall(before.material, WALL_STEP * wall))
            if pins.wall or pins.bearing_wall or wall > THICKEST * before.wall:
                return
            if not self._clears_pinned_feet(wall):
                return

    def _share(self, rules: CasingRules) -> float:
        """Of its grade's strength, in the thickest wall."""
        thickest = max(wall.thickness for wall in self.casing.shell.walls)
        growth = rules.bearing_wall / self.casing.rules.bearing_wall
        return wall_share(rules.material.family, round(thickest * growth, 6))

    def _height(self, rules: CasingRules) -> float:
        """About how high the ribs will stand at the bosses, the large bearings counting most."""
        least = max(rules.rib_height, rules.wall)
        total = sum(max(crest - rules.bearing_wall, least) * each for crest, each in self.crests)
        return total / sum(each for _, each in self.crests)

    def _clears_pinned_feet(self, wall: float) -> bool:
        positions = self.train.spec.positions
        if positions.foot_x or positions.base is not None:
            try:
                self.laid_out(replace(self.before, bearing_wall=wall))
            except GeometryError:
                return False
        return True

    def _clears_pinned_ends(self, rules: CasingRules) -> bool:
        """Whether no cover moves out into a shaft end whose place is pinned."""
        placed = self.train.spec.positions.ends
        ends = [
            shaft.end
            for name, shaft in self.train.shafts.items()
            if shaft.end and (shaft.end.spec.overhang or name in placed)
        ]
        if not ends:
            return True
        interior = self.casing.interior
        stacks = cover_stacks(rules, self.train.spec, interior.bores, interior.left, interior.right)
        for end in ends:
            faces = [end.x0, end.x1, *(x for hub in interior.outside for x in (hub.x0, hub.x1))]
            nearest = min(end.side * x for x in faces if end.side * (x - interior.left) > 0)
            for bore, old, new in zip(interior.bores, self.casing.stacks, stacks, strict=True):
                room = max(end.side * old.outer, nearest - running_gap(rules) - 1)
                if bore.side == end.side and end.side * new.outer > room:
                    return False
        return True
