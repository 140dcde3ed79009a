"""A material's strength as AGMA 2101 sees it."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import reduce

import numpy as np

from gearcad.catalog.hardness import STRENGTH_PER_BRINELL
from gearcad.catalog.materials import Material
from gearcad.errors import SpecError
from gearcad.mechanics.arrays import Real
from gearcad.mechanics.gears import agma2101, agma_strength
from gearcad.mechanics.gears.agma_strength import LifeCurve, Treatment, tempered_yield

_TREATMENTS = {
    "normalised": Treatment.THROUGH_HARDENED,
    "through_hardened": Treatment.THROUGH_HARDENED,
    "induction_hardened": Treatment.INDUCTION_HARDENED,
    "nitrided": Treatment.NITRIDED,
    "carburised": Treatment.CARBURISED,
}


def treatment_of(material: Material) -> Treatment:
    """What is not a gear steel is rated as iron is: with no gain or loss for its life."""
    return _TREATMENTS.get(material.family, Treatment.IRON)


def core_hardness(material: Material) -> float:
    """In HB, of a steel."""
    return material.ultimate_strength / STRENGTH_PER_BRINELL


def rated_hardness(material: Material) -> float:
    """The Brinell hardness that the allowables follow: of nitrided steel, the core's."""
    if treatment_of(material) is Treatment.NITRIDED:
        return core_hardness(material)
    return material.hardness


def allowable_stress(material: Material, grade: int | None, *, contact: bool) -> float:
    """σ_HP or σ_FP: by the rule for a steel of that grade, or else the material's own."""
    treatment, hardness = treatment_of(material), rated_hardness(material)
    if grade is not None and treatment is not Treatment.IRON:
        if hardness <= 0 and treatment in agma_strength.HARDNESS_RANGE:
            raise SpecError(f"gears.agma.grade needs the hardness of {material.name}")
        if contact:
            return float(agma_strength.allowable_contact_stress(treatment, grade, hardness))
        return float(agma_strength.allowable_bending_stress(treatment, grade, hardness))
    own = material.agma_contact_limit if contact else material.agma_bending_limit
    if own <= 0:
        field, symbol = ("contact", "sigma_HP") if contact else ("bending", "sigma_FP")
        raise SpecError(
            f"{material.name} has no agma_{field}_limit: give it one, pin {symbol}, or for a "
            "steel set gears.agma.grade"
        )
    return own


def hardness_factor(
    pinion: Material, wheel: Material, ratio: Real, roughness: float | None
) -> Real:
    """Z_W of the wheel, which gains only if it is through-hardened and its pinion is harder."""
    if treatment_of(wheel) is not Treatment.THROUGH_HARDENED or wheel.hardness <= 0:
        return 1.0
    if treatment_of(pinion) is Treatment.THROUGH_HARDENED:
        return agma2101.hardness_ratio_factor((pinion.hardness, wheel.hardness), ratio)
    if treatment_of(pinion) is Treatment.IRON or roughness is None:
        return 1.0
    return agma2101.work_hardening_factor(wheel.hardness, roughness)


@dataclass(frozen=True)
class Strength:
    """One gear's life curve in MPa: a `gear_model.Endurance`."""

    curve: LifeCurve
    reference: Real
    cycles: Real
    pinned: float | None = None  # a life factor, which then holds for the highest stress

    @property
    def life_factor(self) -> Real:
        return self.pinned or agma_strength.life_factor(self.curve, self.cycles)

    def safety(self, stresses: Sequence[Real], cycles: Sequence[Real]) -> Real:
        factor = self.pinned or agma_strength.spectrum_life_factor(self.curve, stresses, cycles)
        return self.reference * factor / reduce(np.maximum, stresses)

    def damage(self, stress: Real, cycles: Real) -> Real:
        # A pinned life factor moves the curve so that it passes through that factor.
        moved = self.life_factor / agma_strength.life_factor(self.curve, self.cycles)
        life = agma_strength.cycles_to_failure(self.curve, stress / (self.reference * moved))
        return cycles / np.maximum(life, 1.0)


def tooth_yield(material: Material) -> float:
    """A tempered steel's figure is for a thin bar. A gear has no more than its hardness gives."""
    if material.family == "through_hardened" and material.ruling_section and material.hardness:
        return min(material.yield_strength, float(round(tempered_yield(material.hardness))))
    return material.yield_strength
