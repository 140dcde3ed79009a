"""ISO 286 tolerance classes for the seats of a bearing whose inner ring turns under a fixed load.

From SKF's tables for solid steel shafts and for cast iron or steel housings. The roller rows were
read from SKF's "Seat tolerances for standard conditions"; the ball rows and H7 are recalled.
"""

from math import inf

# For loads of all kinds on a standing outer ring. The ring can slide, and a split bore won't pinch.
HOUSING_SEAT_CLASS = "H7"

# (greatest P/C, ((greatest bore in mm, class), ...)). A size that a row lacks takes the next row's.
_BALL = (
    (0.05, ((17, "j5"), (100, "j6"), (140, "k6"))),
    (inf, ((17, "j5"), (100, "k5"), (140, "m5"), (200, "m6"), (500, "n6"), (inf, "p6"))),
)
_ROLLER = (
    (0.05, ((25, "j6"), (60, "k6"), (140, "m6"))),
    (0.1, ((30, "k6"), (50, "m5"), (65, "n5"), (100, "n6"), (280, "p6"), (inf, "r6"))),
    (inf, ((30, "k6"), (50, "m5"), (65, "n5"), (85, "n6"), (140, "p6"), (inf, "r6"))),
)


def shaft_seat_class(bore: float, load_ratio: float, roller: bool) -> str:
    """The shaft's class for a bearing of `bore` (mm) whose heaviest load is `load_ratio` = P/C."""
    return next(
        name
        for greatest_ratio, sizes in (_ROLLER if roller else _BALL)
        if load_ratio <= greatest_ratio
        for greatest_bore, name in sizes
        if bore <= greatest_bore
    )
