"""A size that grows with another, as most shop rules do."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Proportion:
    """A share of some size, but never under `least` mm."""

    share: float
    least: float = 0.0

    def of(self, size: float) -> float:
        return max(self.least, self.share * size)
