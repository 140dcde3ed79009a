"""An open belt drive."""

from math import pi, radians

from gearcad.mechanics.accessories import belt
from tests.published.shafts import REPORT, rows


def comparisons():
    wraps = belt.wrap_angles(150, 200, 350)
    tight, slack = belt.belt_tensions(2000 / (300 * pi / 30), 200, 0.8, wraps[0])
    yield from rows(
        "Belt drive, belt",
        REPORT,
        ("wrap on the pulley, rad", 2.999, radians(wraps[0])),
        ("wrap on the wheel, rad", 3.285, radians(wraps[1])),
        ("length, mm", 1252, belt.belt_length(150, 200, 350)),
        ("tight side, N", 700, tight),
        ("slack side, N", 63.6, slack),
    )
