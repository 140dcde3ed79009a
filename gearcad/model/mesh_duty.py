"""What a mesh carries and how its pinion is supported: all that a rating method is told of it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import TypeAlias

from gearcad.mechanics.arrays import Mask, Real

# By the standard's symbol. A value for each gear is a tuple.
Symbols: TypeAlias = Mapping[str, Real]


@dataclass(frozen=True)
class Load:
    """One load case of a mesh. The meshes of a set list the same cases in the same order."""

    torque: Real  # nominal, of the driver, N·m; 0 or more
    speed: Real  # of the driver, rpm; above 0
    hours: float
    backwards: bool = False  # the driven gear drives, so the other flanks carry the load
    name: str = ""


@dataclass(frozen=True)
class Support:
    """Where the pinion (the gear with fewer teeth) sits between its bearings."""

    span: Real
    offset: Real  # from mid-span to the middle of the face; 0 or more
    shaft_diameter: Real  # that bends as the stepped shaft does
    towards_torque: Mask = True  # it is offset to the side on which its torque enters or leaves
    integral: Mask = False  # it is cut on the shaft


@dataclass(frozen=True)
class MeshInput:
    name: str
    driver: str
    driven: str
    centre_distance: Real
    loads: Sequence[Load]
    application_factor: float = 1.0
    support: Support | None = None  # None: not known yet, so the pinion is taken at mid-span
    pins: Symbols = field(default_factory=dict)  # over options.factors; pairs are (driver, driven)
    face_width: Real | None = None  # in contact; None: that of the narrower gear
