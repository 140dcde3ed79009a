"""Driving and driven machines, and the application factor that follows from them.

The factors are the table of DIN 3990-1 and ISO 6336, as printed in the FVA-Workbench manual
(attribute 2814). The class of each machine is recalled from the examples of ISO 6336-6, annex B,
taking the harsher class where a machine is listed twice; the propeller's is gearcad's own choice.
"""

from typing import Literal, get_args

_UniformDriver = Literal["uniform", "electric motor"]
_LightDriver = Literal["light shocks", "steam turbine", "gas turbine", "hydraulic motor"]
_ModerateDriver = Literal["moderate shocks", "multi-cylinder engine", "diesel engine"]
_HeavyDriver = Literal["heavy shocks", "single-cylinder engine"]
Driver = Literal[_UniformDriver, _LightDriver, _ModerateDriver, _HeavyDriver]

_UniformLoad = Literal["uniform", "generator", "packaging machine", "feed drive"]
_LightLoad = Literal[
    "light shocks",
    "conveyor",
    "belt conveyor",
    "screw conveyor",
    "fan",
    "centrifugal pump",
    "centrifuge",
    "agitator",
    "machine tool",
    "lift",
    "propeller",
]
_ModerateLoad = Literal[
    "moderate shocks", "mixer", "extruder", "hoist", "piston pump", "woodworking machine"
]
_HeavyLoad = Literal[
    "heavy shocks", "crusher", "ball mill", "excavator", "rolling mill", "drilling rig"
]
Driven = Literal[_UniformLoad, _LightLoad, _ModerateLoad, _HeavyLoad]

DRIVERS = tuple(map(get_args, (_UniformDriver, _LightDriver, _ModerateDriver, _HeavyDriver)))
DRIVEN = tuple(map(get_args, (_UniformLoad, _LightLoad, _ModerateLoad, _HeavyLoad)))
FACTORS = (
    (1.00, 1.25, 1.50, 1.75),
    (1.10, 1.35, 1.60, 1.85),
    (1.25, 1.50, 1.75, 2.00),
    (1.50, 1.75, 2.00, 2.25),
)


def machine_factor(driver: Driver, driven: Driven) -> float:
    """K_A of a reducing gearbox between two machines."""
    row = next(i for i, names in enumerate(DRIVERS) if driver in names)
    column = next(i for i, names in enumerate(DRIVEN) if driven in names)
    return FACTORS[row][column]
