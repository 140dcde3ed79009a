"""The life curves of ISO 6336-2 and -3, and damage by Miner's rule to ISO 6336-6."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from math import ceil, log
from typing import TypeAlias

import numpy as np

from gearcad.mechanics.arrays import Real
from gearcad.mechanics.gears.iso6336.inputs import SOFT_IRONS, Family

LONG_LIFE = 1e10

# (cycles, Z_NT or Y_NT) from the static end to the reference life, where the factor is 1.
Knees: TypeAlias = tuple[tuple[float, float], ...]


def contact_knees(family: Family, limited_pitting: bool = False) -> Knees:
    """Z_NT, from the table of life factors in ISO 6336-2."""
    if family is Family.NITROCARBURISED:
        return (1e5, 1.1), (2e6, 1.0)
    if family is Family.NITRIDED or family in SOFT_IRONS:
        return (1e5, 1.3), (2e6, 1.0)
    if limited_pitting:
        return (6e5, 1.6), (1e7, 1.3), (1e9, 1.0)
    return (1e5, 1.6), (5e7, 1.0)


def bending_knees(family: Family) -> Knees:
    """Y_NT, from the table of life factors in ISO 6336-3."""
    if family is Family.NITROCARBURISED:
        return (1e3, 1.1), (3e6, 1.0)
    if family is Family.NITRIDED or family in SOFT_IRONS:
        return (1e3, 1.6), (3e6, 1.0)
    if family in (Family.CASE_CARBURISED, Family.INDUCTION_HARDENED):
        return (1e3, 2.5), (3e6, 1.0)
    return (1e4, 2.5), (3e6, 1.0)


@dataclass(frozen=True)
class LifeCurve:
    """Strength against cycles: straight between points on log axes, and level beyond them."""

    cycles: tuple[float, ...]
    strengths: tuple[Real, ...]

    @property
    def static_strength(self) -> Real:
        return self.strengths[0]

    def strength(self, cycles: Real) -> Real:
        """The stress that is borne `cycles` times."""
        result, position = self.strengths[0], np.log(np.maximum(cycles, 1.0))
        for (n_0, n_1), (s_0, s_1) in zip(
            pairwise(self.cycles), pairwise(self.strengths), strict=True
        ):
            along = (position - log(n_0)) / log(n_1 / n_0)
            result = result * (s_1 / s_0) ** np.minimum(np.maximum(along, 0.0), 1.0)
        return result

    def endurance(self, stress: Real) -> Real:
        """Cycles to failure: 0 above the static strength, infinite below the last point."""
        level, position = np.log(np.maximum(stress, 1e-9)), log(self.cycles[0])
        for (n_0, n_1), (s_0, s_1) in zip(
            pairwise(self.cycles), pairwise(self.strengths), strict=True
        ):
            along = (np.log(s_0) - level) / np.maximum(np.log(s_0 / s_1), 1e-12)
            position = position + log(n_1 / n_0) * np.minimum(np.maximum(along, 0.0), 1.0)
        finite = np.exp(position) * (stress <= self.strengths[0])
        return np.where(stress < self.strengths[-1], np.inf, finite)[()]


def life_curve(knees: Knees, static: Real, reference: Real, long_life_factor: float) -> LifeCurve:
    """A gear's curve between its own static and reference strengths, shaped as `knees`."""
    # A good oil film can lift the reference strength of a brittle case past its static one.
    reference = np.minimum(reference, static)
    top = log(knees[0][1])
    strengths = (reference * (static / reference) ** (log(factor) / top) for _, factor in knees)
    return LifeCurve(
        (*(cycles for cycles, _ in knees), LONG_LIFE), (*strengths, reference * long_life_factor)
    )


def life_factor(knees: Knees, cycles: Real, long_life_factor: float = 0.85) -> Real:
    """Z_NT or Y_NT: the curve of the standard's test gear."""
    points = np.log((*knees, (LONG_LIFE, long_life_factor)))
    return np.exp(np.interp(np.log(np.maximum(cycles, 1.0)), points[:, 0], points[:, 1]))


def damage(curve: LifeCurve, stresses: Sequence[Real], cycles: Sequence[Real]) -> Real:
    """Miner's sum Σ n / N over a spectrum. It is huge if a stress passes the static strength."""
    return sum(
        n / np.maximum(curve.endurance(stress), 1e-9)
        for stress, n in zip(stresses, cycles, strict=True)
    )


def spectrum_safety(curve: LifeCurve, stresses: Sequence[Real], cycles: Sequence[Real]) -> Real:
    """The factor on every stress that brings Miner's sum to 1 (ISO 6336-6), to 1 in 10⁶.

    With one load level it is strength / stress. Levels with no cycles are ignored.
    """
    if len(stresses) == 1:
        return curve.strength(cycles[0]) / np.maximum(stresses[0] * (cycles[0] > 0), 1e-9)
    count = len(stresses)
    levels = np.array(np.broadcast_arrays(*stresses, *cycles, *curve.strengths)[: 2 * count])
    n = levels[count:]
    stress = np.maximum(levels[:count] * (n > 0), 1e-9)
    # No safer than the worst level alone, and no worse than the top stress for every cycle.
    high = (curve.strength(n) / stress).min(axis=0)
    low = curve.strength(n.sum(axis=0)) / stress.max(axis=0)
    # For a few candidates the cost is per call, so try many factors at once instead of halving.
    parts = 100 if np.size(low) <= 4 else 2
    tries = np.arange(1, parts).reshape(-1, *(1,) * np.ndim(low))
    step = high - low
    for _ in range(ceil(log(1e6, parts) - 1e-9)):
        step = step / parts
        endurance = curve.endurance(stress[:, None] * (low + step * tries))
        survives = (n[:, None] / np.maximum(endurance, 1e-9)).sum(axis=0) <= 1
        low = low + step * survives.sum(axis=0)
    return low
