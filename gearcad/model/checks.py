"""What a rating gives: checks, warnings, and the working behind them."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

Origin = Literal["given", "pinned", "calculated", "catalogue"]
_TIGHTEST = 6


@dataclass(frozen=True)
class Check:
    """Something that breaks, or a limit that the user set. It decides the exit code."""

    name: str
    subject: str
    value: float
    limit: float
    bound: Literal["min", "max"] = "min"  # what kind of limit it is
    unit: str = ""
    advice: str = ""  # what would cure a failure
    # How a summary shows a check whose name it does not know, such as an accessory's. A proportion
    # is drawn to its rule whatever the load; a requirement is one that the user stated.
    title: str = ""
    role: Literal["strength", "proportion", "requirement"] = "strength"

    @property
    def ok(self) -> bool:
        slack = 1e-9 * abs(self.limit)
        if self.bound == "min":
            return bool(self.value >= self.limit - slack)
        return bool(self.value <= self.limit + slack)

    @property
    def reserve(self) -> float:
        """1 at the limit, more than 1 where the check passes."""
        have, need = (self.value, self.limit) if self.bound == "min" else (self.limit, self.value)
        if need > 0:
            return have / need
        return float("inf") if self.ok else 0.0


@dataclass(frozen=True)
class Notice:
    """A warning: always shown, never a failure."""

    name: str
    subject: str
    message: str


@dataclass(frozen=True)
class Line:
    """One line of a calculation. A pair of values is (driver, driven)."""

    symbol: str
    meaning: str
    value: float | tuple[float, ...] | str
    unit: str = ""
    origin: Origin = "calculated"
    formula: str = ""  # in the symbols of earlier lines, so that it can be redone by hand


@dataclass(frozen=True)
class Calculation:
    kind: str  # mesh, shaft, bearing, key, spline, joint, oil, losses, or an accessory's own
    subject: str
    method: str
    lines: tuple[Line, ...] = ()
    checks: tuple[Check, ...] = ()
    warnings: tuple[Notice, ...] = ()


def tightest(checks: Sequence[Check]) -> list[Check]:
    """Every failure, then the passing check of least reserve of each name."""
    ranked = sorted(checks, key=lambda check: check.reserve)
    failed = [check for check in ranked if not check.ok]
    closest: dict[str, Check] = {}
    for check in ranked:
        # A count that equals its limit, or a yes-or-no check, says nothing about the margin.
        if check.ok and math.isfinite(check.reserve) and check.value != check.limit:
            closest.setdefault(check.name, check)
    return failed + list(closest.values())[: max(_TIGHTEST - len(failed), 2)]
