"""The oil: its grade, its working temperature, and how it reaches the meshes."""

from collections.abc import Mapping

from gearcad.mechanics.lubrication.viscosity import nearest_grade, viscosity_at, wanted_viscosity
from gearcad.model.design import Drivetrain
from gearcad.spec.model import Spec

USUAL_TEMPERATURE = 70.0
# Where the viscosity law is trusted: colder oil nears its pour point.
COLDEST, HOTTEST = 0.0, 150.0


def oil_grade(spec: Spec, pitch_line_speed: float) -> float:
    """The ISO viscosity grade, as pinned or for the slowest mesh's speed in m/s."""
    return spec.oil.grade or nearest_grade(float(wanted_viscosity(pitch_line_speed)))


def working_temperature(spec: Spec) -> float:
    """The oil temperature at which the power flow's losses are found."""
    pinned = spec.oil.working_temperature
    return min(USUAL_TEMPERATURE, spec.oil.temperature) if pinned is None else pinned


def oil_viscosity(grade: float, temperature: float) -> float:
    """In mm²/s."""
    return viscosity_at(grade, min(max(temperature, COLDEST), HOTTEST))


def pitch_line_speeds(train: Drivetrain) -> Mapping[str, float]:
    """By mesh, in m/s on the working circles, in the fastest load case."""
    fastest = max(case.speed for case in train.graph.load_cases)
    speeds: dict[str, float] = {}
    for stage in train.graph.stages:
        speeds |= stage.pitch_line_speeds(train, train.speed_ratios, fastest)
    return {name: speeds[name] for name in train.meshes}


def train_oil_grade(train: Drivetrain) -> float:
    return oil_grade(train.spec, min(pitch_line_speeds(train).values()))


def needs_jets(train: Drivetrain) -> bool:
    """Whether a mesh is too fast for splash lubrication."""
    return max(pitch_line_speeds(train).values()) > train.spec.oil.splash_speed
