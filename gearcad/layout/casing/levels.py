"""The heights at which a split casing is parted."""

from collections.abc import Iterable

from gearcad.layout.casing.geometry import YZ

SAME_LEVEL = 1e-6  # mm


def seam_levels(axes: Iterable[YZ]) -> tuple[float, ...]:
    """Z of the shafts, from the lowest."""
    levels: list[float] = []
    for _, z in axes:
        if not any(is_level(z, level) for level in levels):
            levels.append(z)
    return tuple(sorted(levels))


def is_level(z: float, other: float) -> bool:
    return abs(z - other) < SAME_LEVEL
