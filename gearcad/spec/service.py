"""What a duty comes to in plain numbers."""

from gearcad.spec.tables.duty import Duty
from gearcad.spec.tables.machines import machine_factor


def life_hours(duty: Duty) -> float:
    if isinstance(duty.life, str):
        return float(duty.life.split()[0]) / (60 * duty.input_speed)
    return duty.life


def application_factor(duty: Duty) -> float:
    """As pinned, or by the machines. Those not named are uniform and of light shocks: 1.25."""
    return duty.application_factor or machine_factor(
        duty.driver or "uniform", duty.driven or "light shocks"
    )
