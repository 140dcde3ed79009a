"""The two gearboxes whose sheets are read."""

import pytest

from tests.drawings.drawn import AWKWARD, Drawn, draw
from tests.drawings.reader import sheets_in


@pytest.fixture(scope="session")
def marine(marine_build):
    folder = marine_build.folder / "drawings"
    return Drawn(marine_build.result.model, marine_build.rating, folder, sheets_in(folder))


@pytest.fixture(scope="session")
def awkward(tmp_path_factory):
    return draw(AWKWARD, tmp_path_factory)


@pytest.fixture(params=["marine", "awkward"])
def drawn(request):
    return request.getfixturevalue(request.param)
