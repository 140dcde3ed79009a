"""Fits shafts, bearings and a casing to chosen gears, until what is rated is what is laid out."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from gearcad.accessories.clutch.layout import lay_out_clutch
from gearcad.accessories.clutch.sizing import size_clutch
from gearcad.accessories.pump.layout import lay_out_pump
from gearcad.accessories.pump.sizing import size_pump
from gearcad.catalog.standard_parts import Fastener, fasteners
from gearcad.errors import GeometryError
from gearcad.layout.axes import Axes, casing_style, place_axes
from gearcad.layout.casing.rules import casing_rules, least_bore_distance
from gearcad.layout.clashes import running_gap
from gearcad.layout.drivetrain import lay_out_train
from gearcad.layout.gearbox import lay_out_gearbox
from gearcad.layout.gears.tooth_sizes import opposite
from gearcad.layout.shafts.stack import abutment
from gearcad.model.casing import Clash
from gearcad.model.design import Design, Internals
from gearcad.model.flow import Flow
from gearcad.model.gears import Gear
from gearcad.model.plan import Plan, clutch_gear, non_drive_side, pump_shaft
from gearcad.model.shafts import ShaftChoice
from gearcad.model.topology import Graph
from gearcad.rating.casing.joints import rate_joints
from gearcad.rating.gears.rate import rate_gears
from gearcad.rating.lubrication.losses import train_flows
from gearcad.rating.lubrication.oil import train_oil_grade
from gearcad.rating.lubrication.seals import seal_rubber
from gearcad.rating.rate import Rating, rate, rate_train
from gearcad.rating.shafts.rate import ShaftRating, rate_shaft
from gearcad.sizing.bearings.choice import best_pair
from gearcad.sizing.estimate import estimated_flows
from gearcad.sizing.shafts.connections import end_torque, gear_torque
from gearcad.sizing.shafts.sizer import ShaftSizer
from gearcad.stages.parallel.widths import StageOption, widen, width_limits

MOST_ROUNDS = 30
SPARE_WIDTH = 1.05  # a load reserve past which a face is tried narrower


@dataclass(frozen=True)
class LeastSizes:
    """What the shafts and the casing ask of the gears."""

    centres: Mapping[str, float] = field(default_factory=dict)  # at least, by mesh
    roots: Mapping[str, float] = field(default_factory=dict)  # at least, by gear

    def __bool__(self) -> bool:
        return bool(self.centres or self.roots)

    def __or__(self, other: "LeastSizes") -> "LeastSizes":
        def most(a: Mapping[str, float], b: Mapping[str, float]) -> dict[str, float]:
            return {name: max(a.get(name, 0.0), b.get(name, 0.0)) for name in (*a, *b)}

        return LeastSizes(most(self.centres, other.centres), most(self.roots, other.roots))


@dataclass(frozen=True)
class Fitted:
    design: Design
    rating: Rating  # with a rough mass, and without advice
    options: tuple[StageOption, ...]


def fit(
    graph: Graph, options: Sequence[StageOption], even_if_failing: bool = False
) -> Fitted | LeastSizes:
    """The gearbox round these gears, or what larger gears it needs.

    With `even_if_failing` it is laid out whatever it needs, and its checks say what fails.
    """
    for option in options:
        for gear in option.gears.values():
            if gear.tip_diameter <= gear.root_diameter + gear.module:
                raise GeometryError(
                    f"{gear.name}: a profile shift of {gear.profile_shift:.3g} leaves it no teeth; "
                    "the centre distance is too far from what its teeth and module give"
                )
    return _Fitter(graph, _opposing_thrusts(graph, options), even_if_failing).run()


def _opposing_thrusts(graph: Graph, options: Sequence[StageOption]) -> list[StageOption]:
    """Gears of one hand on a shaft push against each other, as one drives and one is driven."""
    hands: dict[str, str] = {}
    turned = []
    for cluster, option in zip(graph.clusters, options, strict=True):
        first = option.gears[cluster[0].near_gear]
        free = option.helix_angle and not any(graph.train.gears[name].hand for name in option.gears)
        if free and hands.get(first.shaft, first.hand) != first.hand:
            gears = {name: replace(g, hand=opposite(g.hand)) for name, g in option.gears.items()}
            option = replace(option, gears=gears)
        if option.helix_angle:
            hands = {gear.shaft: gear.hand for gear in option.gears.values()} | hands
        turned.append(option)
    return turned


class _Fitter:
    def __init__(self, graph: Graph, options: list[StageOption], even_if_failing: bool) -> None:
        self.graph, self.options, self.even_if_failing = graph, options, even_if_failing
        self.sizers = {name: ShaftSizer(graph, name) for name in graph.shaft_order}
        self.meshes = {name: mesh for o in options for name, mesh in o.meshes.items()}
        teeth = {name: gear.teeth for name, gear in self.gears.items()}
        self.flows = estimated_flows(graph, graph.speed_ratios(teeth))
        centres = {name: mesh.centre_distance for name, mesh in self.meshes.items()}
        self.axes: Axes = place_axes(graph, centres)
        torque = max(end_torque(self.flows, name) for name in (*graph.inputs, graph.output))
        style = casing_style(graph, self.axes)
        self.rules = casing_rules(graph.spec, style, torque, max(centres.values()))
        self.narrowed = False

    @property
    def gears(self) -> dict[str, Gear]:
        return {name: gear for option in self.options for name, gear in option.gears.items()}

    def run(self) -> Fitted | LeastSizes:
        plan = self.plan()
        for round_number in range(MOST_ROUNDS):
            inside = lay_out_train(plan)
            self.flows = train_flows(inside.train)
            if round_number == 0:
                self.pick_bearings(inside, list(self.sizers))
                if (picked := self.plan()) != plan:
                    plan = picked
                    continue
            roots = dict(inside.train.roots_needed)
            for sizer in self.sizers.values():
                roots |= sizer.roots_needed
            if (needs := self.needs(inside.clashes, roots)) and not self.even_if_failing:
                return needs
            shafts = self.grow_shafts(inside)
            if not self.graph.spec.casing.seal_material:
                self.rules = replace(
                    self.rules, seal_material=seal_rubber(inside.train, self.flows)
                )
            if (grown := self.plan()) != plan:
                plan = grown
                continue
            meshes = rate_gears(inside.train, self.flows, train_oil_grade(inside.train), False)
            needs = self.adjust_faces({mesh.name: mesh.load_reserve for mesh in meshes})
            needs |= self.relief_for_bearings(shafts)
            if needs and not self.even_if_failing:
                return needs
            if (widened := self.plan()) != plan:
                plan = widened
                continue
            design = lay_out_gearbox(inside)
            if (needs := self.needs(design.clashes, {})) and not self.even_if_failing:
                return needs
            if not self.strengthen_joints(design):
                rating = rate_train(design, self.flows, meshes, shafts, rough=True)
                return Fitted(design, rating, tuple(self.options))
            plan = self.plan()
        design = lay_out_gearbox(lay_out_train(plan))
        return Fitted(design, rate(design), tuple(self.options))

    def plan(self) -> Plan:
        gears = self.gears
        choices = {name: sizer.choose(gears, self.flows) for name, sizer in self.sizers.items()}
        meshes = {name: self.meshes[name] for name in self.graph.train.meshes}
        plan = Plan(self.graph, gears, meshes, choices, self.rules)
        plan = _with_pump(_with_clutch(plan, self.axes, self.flows), self.flows)
        if plan.pump and (shaft := pump_shaft(self.graph)):
            journals, side = (
                self.sizers[shaft].least_journals,
                non_drive_side(self.graph, shaft) > 0,
            )
            # The bearing goes on over the pump's stub, and so does a tab washer if it has one.
            least = plan.pump.stub_diameter * (1 if choices[shaft].location == "opposed" else 1.25)
            if journals[side] < least:
                journals[side] = least
                return self.plan()
        return plan

    def pick_bearings(self, inside: Internals, names: Sequence[str]) -> None:
        train = inside.train
        for name in names:
            sizer, shaft = self.sizers[name], train.shafts[name]
            if not sizer.pinned:
                span = shaft.bearings[1].x - shaft.bearings[0].x
                demand = sizer.demand(sizer.end, span, self.room_for_bearing(name))
                sizer.mount = best_pair(train, name, self.flows, self.rules, demand, sizer.failed)

    def room_for_bearing(self, shaft: str) -> float:
        """The largest outside diameter that clears the neighbours' bearings."""
        room = math.inf
        for name, sizer in self.sizers.items():
            distance = math.dist(self.axes[shaft], self.axes[name])
            if sizer.mount and distance > 1e-6:
                other = max(bearing.outside for bearing in sizer.mount.bearings)
                spare = distance - float(least_bore_distance(self.rules, other, other))
                room = min(room, max(other + 1.8 * spare, 0.6 * distance))
        return room

    def grow_shafts(self, inside: Internals) -> tuple[ShaftRating, ...]:
        train, repick = inside.train, []
        ratings = tuple(rate_shaft(train, name, self.flows) for name in train.shafts)
        for rating in ratings:
            sizer, choice = self.sizers[rating.name], inside.plan.shafts[rating.name]
            assert sizer.mount
            mount = sizer.mount
            if not (train.roots_needed.keys() & _gears_on(inside, rating.name)):
                sizer.grow(train.shafts[rating.name], choice, rating.shortfalls)
            weak = not all(check.ok for bearing in rating.bearings for check in bearing.checks)
            if weak and len(sizer.failed) < 4:
                sizer.failed.append(mount)
                repick.append(rating.name)
            elif rating.shortfalls:
                sizer.choose(self.gears, self.flows)
                repick += [rating.name] if sizer.mount != mount else []
        self.pick_bearings(inside, repick)
        return ratings

    def adjust_faces(self, reserves: Mapping[str, float]) -> LeastSizes:
        """The teeth were chosen on assumed shafts. On the real ones they may need more, or less."""
        centres: dict[str, float] = {}
        for index, option in enumerate(self.options):
            reserve = min(reserves[name] for name in option.meshes)
            if reserve < 1:
                wider = widen(option, max(reserve, 0.1) ** -1.15, self.graph)
                self.options[index] = wider or option
                if not wider:
                    growth = max(1.02, max(reserve, 0.1) ** (-1 / 3))
                    centres |= {n: m.centre_distance * growth for n, m in option.meshes.items()}
            elif reserve > SPARE_WIDTH and not self.narrowed:
                self.options[index] = _narrower(option, reserve, self.graph)
        self.narrowed = True
        return LeastSizes(centres)

    def relief_for_bearings(self, shafts: Sequence[ShaftRating]) -> LeastSizes:
        """Where the catalogue has nothing strong enough, larger gears push less hard."""
        centres: dict[str, float] = {}
        for rating in shafts:
            checks = (check for bearing in rating.bearings for check in bearing.checks)
            if not self.sizers[rating.name].pinned and not all(check.ok for check in checks):
                for link in self.graph.walk(rating.name):
                    if link.near == rating.name:
                        centres[link.mesh] = 1.12 * self.meshes[link.mesh].centre_distance
        return LeastSizes(centres)

    def needs(self, clashes: Sequence[Clash], roots: Mapping[str, float]) -> LeastSizes:
        centres: dict[str, float] = {}
        for clash in clashes:
            # Of the meshes between the two shafts, the one that parts them fastest grows.
            path = self.graph.path(*clash.shafts)
            gain, mesh = max((self.parting(clash, link.mesh), link.mesh) for link in path)
            distance = self.meshes[mesh].centre_distance
            needed = distance + min((clash.needed - clash.distance) / max(gain, 0.1), distance)
            centres[mesh] = max(centres.get(mesh, 0.0), needed + 0.01)
        return LeastSizes(centres, dict(roots))

    def parting(self, clash: Clash, mesh: str) -> float:
        """How far two shafts move apart for each mm more of this centre distance."""
        centres = {name: each.centre_distance for name, each in self.meshes.items()}
        if len(self.graph.path(*clash.shafts)) == 1:
            return 1.0
        try:
            axes = place_axes(self.graph, centres | {mesh: centres[mesh] + 1})
        except GeometryError:  # an in-line train would no longer close
            return 0.0
        before, after = (math.dist(*(at[s] for s in clash.shafts)) for at in (self.axes, axes))
        return after - before

    def strengthen_joints(self, design: Design) -> bool:
        """Takes the next size of each kind of bolt that fails and is not pinned."""
        spec, before = self.graph.spec, self.rules
        for rating in rate_joints(design, self.flows):
            if all(check.ok for check in rating.checks):
                continue
            larger = _next_size(rating.joint.fastener)
            closer = (
                before.style == "axial" and before.seam_pitch > 6 and not spec.casing.seam_pitch
            )
            if rating.kind == "seam" and closer:
                self.rules = replace(self.rules, seam_pitch=before.seam_pitch - 3)
            elif rating.kind == "seam" and not spec.casing.seam_bolt:
                self.rules = replace(self.rules, seam_bolt=_next_size(before.seam_bolt))
            elif rating.kind == "cover" and not spec.casing.cover_screw:
                self.rules = replace(
                    self.rules, cover_screw=_largest(self.rules.cover_screw, larger)
                )
            elif rating.kind == "foot" and not spec.mounting.size:
                self.rules = replace(self.rules, foot_bolt=larger)
            if rating.kind == "foot" and self.rules.foot_bolt == before.foot_bolt:
                more = before.foot_bolts if spec.mounting.bolts else min(before.foot_bolts + 2, 12)
                self.rules = replace(self.rules, foot_bolts=more)
        return self.rules != before


def _gears_on(inside: Internals, shaft: str) -> set[str]:
    """Its pinions. Beside one that is too small, a thicker shaft cannot be drawn."""
    seats = inside.train.gears.values()
    return {s.gear.name for s in seats if s.gear.shaft == shaft and s.mounting == "integral"}


def _next_size(size: Fastener) -> Fastener:
    return next((each for each in fasteners().values() if each.diameter > size.diameter), size)


def _largest(size: Fastener | None, other: Fastener) -> Fastener:
    return size if size and size.diameter > other.diameter else other


def _narrower(option: StageOption, reserve: float, graph: Graph) -> StageOption:
    gears = option.gears
    if any(graph.train.gears[name].face_width for name in gears):
        return option
    width = min(gear.face_width for gear in gears.values())
    module = next(iter(gears.values())).module
    least, _ = width_limits(module, [gear.pitch_diameter for gear in gears.values()])
    loss = width - max(math.ceil(width / min(reserve, 4.0)), float(least))
    narrower = {
        name: replace(gear, face_width=gear.face_width - loss) for name, gear in gears.items()
    }
    return replace(option, gears=narrower) if loss > 0 else option


def _with_clutch(plan: Plan, axes: Axes, flows: Sequence[Flow]) -> Plan:
    graph, name = plan.graph, clutch_gear(plan.graph)
    if name is None:
        return plan
    gear = plan.gears[name]
    side = non_drive_side(graph, gear.shaft)
    # The lock nut's thread must clear the shoulder of the bearing beyond it.
    least = abutment(plan.shafts[gear.shaft].bearings[side > 0])[0] + 2
    room = min(
        math.dist(axes[gear.shaft], axes[other]) - _body_radius(choice) - running_gap(plan.rules)
        for other, choice in plan.shafts.items()
        if math.dist(axes[gear.shaft], axes[other]) > 1e-6
    )
    torque = float(f"{gear_torque(graph, flows, name) * 1.002:.4g}")
    speed = max(abs(flow.speeds[gear.shaft]) for flow in flows)
    factor = graph.shaft_application_factor(gear.shaft)
    sizes = size_clutch(graph.spec, torque, factor, speed, gear, least, room)
    clutch = lay_out_clutch(graph.spec, sizes, gear, side, least)
    return replace(plan, clutch=clutch, clutch_spec=sizes)


def _body_radius(choice: ShaftChoice) -> float:
    shoulders = (abutment(bearing)[0] for bearing in choice.bearings)
    return max(choice.seat_diameter, *shoulders) / 2


def _with_pump(plan: Plan, flows: Sequence[Flow]) -> Plan:
    spec, shaft = plan.graph.spec, pump_shaft(plan.graph)
    if shaft is None:
        return plan
    speed = abs(flows[0].speeds[shaft]) * plan.graph.duty.input_speed / flows[0].case.speed
    sizes = size_pump(spec, speed, plan.clutch.release_pressure if plan.clutch else None)
    return replace(plan, pump=lay_out_pump(spec, sizes, shaft, speed), pump_spec=sizes)
