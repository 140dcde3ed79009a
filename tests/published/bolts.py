"""The preload of a screw."""

from gearcad.mechanics.casing import bolts
from tests.published.case import Comparison

BOSSARD = "Bossard, Preload and tightening torques (2021), after VDI 2230:2015"


def comparisons():
    preload = bolts.assembly_preload(12, 1.75, bolts.yield_strength("8.8", 12), 0.14, 0.9)
    case = "M12 screw, class 8.8, friction 0.14"
    yield Comparison(case, BOSSARD, "greatest preload, kN", 41.9, preload / 1000)
