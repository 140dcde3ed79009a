"""Fits the faces to the real shafts. The teeth were chosen on assumed ones."""

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from gearcad.model.stage import Stage
from gearcad.model.stage_option import LeastSizes, StageOption

SPARE_WIDTH = 1.05  # a load reserve past which a face is tried narrower
OVERSHOOT = 1.15  # on the power of each step, as a wider face is skewed more
# A face is given up if, at the rate at which it has gained, it must grow by more than this.
FURTHEST = 1.3
TRIES = 2  # widenings before that rate is believed, as shafts and bearings change with them
LEAST_RATE = 1 / 3  # that a step is taken by, so that one poor widening does not make it huge


class _Shortfall(NamedTuple):
    width: float
    reserve: float


class FaceFitter:
    def __init__(self, stages: Sequence[Stage]) -> None:
        self._stages = stages
        self._narrowed = False
        self._short: list[list[_Shortfall]] = [[] for _ in stages]  # since it last passed

    def adjusted(
        self, options: Sequence[StageOption], reserves: Mapping[str, float]
    ) -> tuple[list[StageOption], LeastSizes]:
        """The options with wider or narrower faces, and the centres asked where none will do."""
        fitted = []
        centres: dict[str, float] = {}
        for stage, option, short in zip(self._stages, options, self._short, strict=True):
            reserve = max(min(reserves[name] for name in option.meshes), 0.1)
            if reserve >= 1:
                short.clear()
                spare = reserve > SPARE_WIDTH and not self._narrowed
                fitted.append(stage.narrowed(option, reserve) if spare else option)
                continue
            now = _Shortfall(min(gear.face_width for gear in option.gears.values()), reserve)
            factor = _widening(short, now)
            wider = stage.widened(option, factor) if factor else None
            fitted.append(wider or option)
            if wider:
                short.append(now)
            else:
                growth = max(1.02, reserve ** (-1 / 3))
                centres |= {n: m.centre_distance * growth for n, m in option.meshes.items()}
        self._narrowed = True
        return fitted, LeastSizes(centres)


def _widening(before: Sequence[_Shortfall], now: _Shortfall) -> float | None:
    """None where the skew takes back nearly all that more width gives."""
    rate, lacking = 1.0, -math.log(now.reserve)
    if before and now.width > before[0].width:
        rate = math.log(now.reserve / before[0].reserve) / math.log(now.width / before[0].width)
    if len(before) >= TRIES and lacking > rate * math.log(FURTHEST):
        return None
    return math.exp(OVERSHOOT * lacking / min(max(rate, LEAST_RATE), 1.0))
