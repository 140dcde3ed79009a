"""Faces are fitted to load reserves that follow a known law of the width."""

from dataclasses import dataclass
from types import SimpleNamespace

import pytest

from gearcad.sizing.gears.faces import FaceFitter

CENTRES = 100.0


@dataclass(frozen=True)
class Option:
    width: float

    @property
    def gears(self):
        return {"wheel": SimpleNamespace(face_width=self.width)}

    @property
    def meshes(self):
        return {"mesh": SimpleNamespace(centre_distance=CENTRES)}


class AnyWidth:
    def widened(self, option, factor):
        return Option(option.width * factor)

    def narrowed(self, option, reserve):
        return Option(option.width / reserve)


def fitted(reserve_at, width=20.0):
    """The last width, the centres asked for, and how many ratings that took."""
    fitter, option = FaceFitter([AnyWidth()]), Option(width)
    for ratings in range(1, 30):
        (after,), needs = fitter.adjusted([option], {"mesh": reserve_at(option.width)})
        if after == option:
            return option.width, needs.centres, ratings
        option = after
    pytest.fail("the face never settled")


@pytest.mark.parametrize("power", [1.0, 0.6, 0.4])
def test_a_face_that_gains_is_widened_to_little_more_than_it_needs(power):
    width, centres, ratings = fitted(lambda width: (width / 26) ** power)
    assert not centres and 26 <= width < 26 * 1.05 and ratings <= 4


@pytest.mark.parametrize("power", [0.02, 0.0, -0.1])
def test_a_face_that_gains_next_to_nothing_soon_asks_for_larger_gears(power):
    width, centres, ratings = fitted(lambda width: 0.9 * (width / 20) ** power)
    # Load capacity goes with the cube of the size.
    assert centres["mesh"] == pytest.approx(CENTRES / (0.9 * (width / 20) ** power) ** (1 / 3))
    assert ratings == 3


def test_a_face_with_width_to_spare_is_narrowed():
    width, centres, _ = fitted(lambda width: width / 16)
    assert width == pytest.approx(16) and not centres
