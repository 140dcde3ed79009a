"""Ribs that stop just inside their bosses.

They are laid out from a bore's middle, where they would all cross. The metal is the same either
way, but those hidden crossings would take a third of the time that a casting takes to build.
"""

import cmath
import math
from collections.abc import Sequence
from dataclasses import replace

from gearcad.layout.casing.making.cast.mould import Mould, skirt_reach
from gearcad.model.making.members import BearingBoss, RibPlate
from gearcad.shapes.solids import OVERLAP


def outside_bosses(mould: Mould, rib: RibPlate, bosses: Sequence[BearingBoss]) -> RibPlate:
    """Only a level end is shortened, so the crest keeps its slopes."""
    crest, heading = list(rib.crest), cmath.rect(1, math.radians(rib.angle))
    top = rib.wall + max(height for _, height in crest)
    half = rib.thickness / 2 + skirt_reach(mould.fillet) + mould.taper * top
    for boss in bosses:
        if boss.side != rib.side or boss.side * (boss.face - boss.wall_x) < top:
            continue
        centre = (complex(*boss.axis) - complex(*rib.origin)) / heading
        radius = max(r - math.dist(boss.axis, (y, z)) for y, z, r in boss.outline)
        reach = math.sqrt(max(0.0, max(radius, 0.0) ** 2 - (abs(centre.imag) + half) ** 2))
        for end, way in ((0, 1), (-1, -1)):
            (run, height), (next_run, next_height) = crest[end], crest[end + way]
            inside = centre.real + way * (reach - OVERLAP)
            buried = abs(run - centre.real) < reach - OVERLAP
            if buried and height == next_height and way * (next_run - inside) > OVERLAP:
                crest[end] = (inside, height)
    return replace(rib, crest=tuple(crest))
