"""The two ball bearings on which a clutch's wheel runs free."""

import math
from dataclasses import dataclass

from gearcad.accessories.clutch.layout import Clutch
from gearcad.catalog.bearings import Bearing, ball_load_factors
from gearcad.mechanics.bearings import life as bearing_life
from gearcad.mechanics.bearings import loads as bearing_loads
from gearcad.model.accessory_needs import Service
from gearcad.model.checks import Check, Line
from gearcad.model.gears import Gear
from gearcad.rating.bearings.pairs import bearing_settings, thrust_limit


@dataclass(frozen=True)
class BearingLoad:
    radial: float
    axial: float

    @property
    def static(self) -> float:
        return float(bearing_loads.static_equivalent_load(self.radial, self.axial, 0.6, 0.5))

    def dynamic(self, bearing: Bearing) -> float:
        rating = 1000 * bearing.static_rating_kn
        rows = ((row.relative_load, row.e, row.x, row.y) for row in ball_load_factors())
        table = tuple(zip(*rows, strict=True))
        factors = bearing_loads.deep_groove_factors(self.axial, rating, bearing.f0, table)
        return float(bearing_loads.equivalent_load(self.radial, self.axial, *factors))


def wheel_bearing_loads(
    gear: Gear, stations: tuple[float, float], torque: float, spring_force: float, weight: float = 0
) -> tuple[BearingLoad, BearingLoad]:
    """Each at its worst sense of rotation. `torque` is the sum of the sizes of the meshes' torques.

    The spring pushes the wheel at the first bearing. No credit is taken for the cone's support.
    """
    beta, span = math.radians(gear.helix_angle), stations[1] - stations[0]
    tangential = 2000 * torque / gear.pitch_diameter
    apart = tangential * math.tan(math.radians(gear.pressure_angle)) / math.cos(beta)
    thrust = tangential * math.tan(beta)
    tilt = thrust * gear.pitch_diameter / 2 / span
    first, second = (
        BearingLoad(math.hypot(share * tangential, share * apart + tilt) + weight, axial)
        for share, axial in (
            (abs(stations[1]) / span, spring_force + thrust),
            (abs(stations[0]) / span, max(0.0, thrust - spring_force)),
        )
    )
    return first, second


def rate_wheel_bearings(
    service: Service, clutch: Clutch, gross: float, idling: float, speed: float
) -> tuple[list[Line], list[Check]]:
    """Engaged, the bearings stand still under the whole load. Released, they turn nearly idle."""
    settings = bearing_settings(service.topology, clutch.gear.shaft, service.oil_grade)
    force = clutch.sizes.springs.force()
    stations, weight = clutch.bearing_stations, 9.81 * clutch.wheel_mass
    peak = wheel_bearing_loads(clutch.gear, stations, settings.peak_factor * gross, force)
    steady = wheel_bearing_loads(clutch.gear, stations, gross, force)
    free = wheel_bearing_loads(clutch.gear, stations, idling, 0.0, weight)
    lines = [
        Line("T_g", "torques of the wheel's meshes, added by size", gross, "N·m"),
        Line("T_i", "the same, released", idling, "N·m"),
    ]
    checks = []
    for n, (bearing, place) in enumerate(
        zip(clutch.sizes.bearings, ("shoulder", "cup"), strict=True)
    ):
        subject, load = (
            f"clutch wheel, {place} side ({bearing.designation})",
            settings.load_factor * free[n].dynamic(bearing),
        )
        C, C0 = 1000 * bearing.dynamic_rating_kn, 1000 * bearing.static_rating_kn
        turns = bearing_life.rating_life(C, load, bearing_life.BALL_EXPONENT)
        life = settings.a1 * float(bearing_life.hours(turns, speed))
        static, tag = C0 / peak[n].static, n + 1
        lines += [
            Line(
                f"x_{tag}", f"{bearing.designation}, from the middle of the face", stations[n], "mm"
            ),
            Line(f"F_r{tag}", "its radial load at peak torque", peak[n].radial, "N"),
            Line(f"F_a{tag}", "its axial load at peak torque", peak[n].axial, "N"),
            Line(
                f"s_0{tag}",
                "its static safety",
                static,
                formula=f"{C0:g}/max(F_r{tag}, 0.6·F_r{tag} + 0.5·F_a{tag})",
            ),
            Line(f"P_{tag}", "its equivalent load, released", load, "N"),
            Line(
                f"L_{tag}",
                "its life, released",
                life,
                "h",
                formula=f"{settings.a1:.3g}·({C:g}/P_{tag})³·10⁶/(60·n)",
            ),
        ]
        larger = "use a larger bearing (clutch.bearings)"
        checks += [
            Check("clutch_bearing_static", subject, static, settings.static_safety, advice=larger),
            Check(
                "clutch_bearing_life",
                subject,
                life,
                settings.life * settings.life_safety,
                "min",
                "h",
                larger,
            ),
            Check(
                "clutch_bearing_speed",
                subject,
                speed,
                bearing.limiting_speed,
                "max",
                "rpm",
                "put the clutch on a slower shaft",
            ),
        ]
        if steady[n].axial:
            checks.append(
                Check(
                    "clutch_bearing_thrust",
                    subject,
                    steady[n].axial,
                    thrust_limit(bearing),
                    "max",
                    "N",
                    larger,
                )
            )
    return lines, checks
