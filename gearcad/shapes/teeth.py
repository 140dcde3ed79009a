"""The teeth that a shape may carry."""

import math
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

from gearcad.mechanics.gears.tooth_form import ToothForm


@dataclass(frozen=True)
class Toothing:
    """Involute teeth as a hob cuts them. Lengths in mm, angles in degrees."""

    teeth: int
    module: float  # normal
    pressure_angle: float  # normal
    helix_angle: float  # never negative; see hand
    hand: Literal["left", "right"]
    profile_shift: float
    face_width: float
    tip_diameter: float  # after any tip shortening
    backlash: float  # how much thinner the tooth is, normal to it on the reference cylinder
    root_radius: float  # the hob's tip radius, in modules
    dedendum: float  # the hob's addendum, in modules

    @property
    def pitch_diameter(self) -> float:
        return self.module * self.teeth / math.cos(math.radians(self.helix_angle))

    @property
    def root_diameter(self) -> float:
        return self.pitch_diameter + 2 * self.module * (self.profile_shift - self.dedendum)


@lru_cache(maxsize=1024)
def tooth_form_of(gear: Toothing) -> ToothForm:
    """Raises GeometryError if the gear's teeth cannot exist."""
    return ToothForm(
        gear.module,
        gear.teeth,
        gear.pressure_angle,
        -gear.helix_angle if gear.hand == "left" else gear.helix_angle,
        gear.profile_shift,
        gear.root_radius,
        gear.backlash,
        gear.tip_diameter,
        gear.dedendum,
    )
