"""Rates the gears of a laid-out train, on their real shafts and blanks."""

import math
from collections.abc import Sequence

from gearcad.catalog.standard_parts import KeySize
from gearcad.model.design import Drivetrain
from gearcad.model.flow import Flow
from gearcad.model.gears import GearSeat, Mesh
from gearcad.model.mesh_duty import Load, MeshInput, Support
from gearcad.model.shafts import Keyway, Shaft
from gearcad.rating.gears.method import GearInput, Settings, geometry_of
from gearcad.rating.gears.report import MeshRating, rate_meshes


def gear_input(seat: GearSeat, key: KeySize | None) -> GearInput:
    """`key` is the one whose way is cut in the gear's bore."""
    gear, blank = seat.gear, seat.blank
    rim_bore, web_ratio = 0.0, 1.0
    if blank and blank.web:
        rim_bore, web_ratio = blank.web.rim_diameter, blank.web.thickness / gear.face_width
    elif blank:
        rim_bore = math.hypot(blank.bore + 2 * key.hub_depth, key.width) if key else blank.bore
    geometry = geometry_of(gear)
    return GearInput(gear.name, geometry, gear.face_width, gear.material, rim_bore, web_ratio)


def _key(train: Drivetrain, seat: GearSeat) -> KeySize | None:
    features = train.shafts[seat.gear.shaft].features
    keyways = (f for f in features if isinstance(f, Keyway) and f.drives == seat.gear.name)
    return next((keyway.key for keyway in keyways), None)


def equivalent_diameter(shaft: Shaft, x: float) -> float:
    """Of the plain shaft that deflects as much as this one under a load at x, between bearings."""
    left, right = (seat.x for seat in shaft.bearings)
    span = right - left
    share = min(max((x - left) / span, 0.01), 0.99)

    def energy(position: float) -> float:
        """The share of ∫ M² dx that lies left of a position."""
        t = min(max((position - left) / span, 0.0), 1.0)
        return t**3 / share**2 if t <= share else 1 - (1 - t) ** 3 / (1 - share) ** 2

    flexibility = sum((energy(s.x1) - energy(s.x0)) / s.diameter**4 for s in shaft.segments)
    return math.pow(flexibility, -0.25)


def pinion_support(train: Drivetrain, pinion: GearSeat) -> Support:
    shaft = train.shafts[pinion.gear.shaft]
    left, right = (seat.x for seat in shaft.bearings)
    offset = pinion.x - (left + right) / 2
    ports = [s.x for s in train.gears.values() if s.gear.shaft == shaft.name and s is not pinion]
    ports += [shaft.end.x] if shaft.end else []
    ports += [] if shaft.pump_x is None else [shaft.pump_x]
    return Support(
        span=right - left,
        offset=abs(offset),
        shaft_diameter=equivalent_diameter(shaft, pinion.x),
        # Bending may be set against twist only if all the torque passes on the other side.
        towards_torque=not ports or any((x - pinion.x) * offset > 0 for x in ports),
        integral=pinion.mounting == "integral",
    )


def _mesh_input(train: Drivetrain, mesh: Mesh, flows: Sequence[Flow]) -> MeshInput:
    driver, driven = train.gears[mesh.driver], train.gears[mesh.driven]
    shaft = driver.gear.shaft
    loads = [
        Load(
            torque=flow.torque(shaft, flow.transmitted(mesh.name)),
            speed=abs(flow.speeds[shaft]),
            hours=flow.case.hours,
            backwards=flow.mesh_power[mesh.name][0] > 0,
            name=flow.case.name,
        )
        for flow in flows
    ]
    widths = driver.gear.face_width, driven.gear.face_width
    overlap = sum(widths) / 2 - abs(driver.x - driven.x)
    return MeshInput(
        name=mesh.name,
        driver=mesh.driver,
        driven=mesh.driven,
        centre_distance=mesh.centre_distance,
        loads=loads,
        application_factor=train.graph.mesh_application_factor(mesh.name),
        support=pinion_support(train, driven if driven.gear.teeth < driver.gear.teeth else driver),
        pins=train.graph.train.meshes[mesh.name].factors,
        face_width=min(*widths, round(overlap, 9)),
    )


def rate_gears(
    train: Drivetrain, flows: Sequence[Flow], oil_viscosity: float, advise: bool = True
) -> tuple[MeshRating, ...]:
    """Every mesh, in the train's order. `advise` solves for the face that cures each failure."""
    settings = Settings.from_spec(train.spec, oil_viscosity)
    ratings: dict[str, MeshRating] = {}
    for cluster in train.graph.clusters:
        names = dict.fromkeys(name for link in cluster for name in (link.near_gear, link.far_gear))
        gears = [gear_input(train.gears[name], _key(train, train.gears[name])) for name in names]
        meshes = [_mesh_input(train, train.meshes[link.mesh], flows) for link in cluster]
        ratings |= {rating.name: rating for rating in rate_meshes(gears, meshes, settings, advise)}
    return tuple(ratings[name] for name in train.meshes)
