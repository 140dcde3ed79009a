"""What keeps the tests quick: shared fixtures, and how the workers divide the files."""

import gc
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

import pytest

if TYPE_CHECKING:
    from gearcad.export.build_result import BuildResult
    from gearcad.model.design import Design
    from gearcad.rating.rate import Rating

# Started first, so that no worker is left alone with one at the end.
LONGEST = ("test_every_key", "test_random_duties", "test_search", "test_arrangements")

# The search makes millions of short-lived objects, and by default a sixth of its time is spent
# looking for cycles among them.
gc.set_threshold(50_000, 20, 100)


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(config, items):
    """A worker takes whole files, and one takes all that read the marine build."""
    if not config.pluginmanager.hasplugin("xdist"):
        return
    readers = {item.path for item in items if "marine_build" in item.fixturenames}
    items.sort(key=lambda item: item.path not in readers and item.path.stem not in LONGEST)
    for item in items:
        group = "marine_build" if item.path in readers else item.path.stem
        item.add_marker(pytest.mark.xdist_group(group))


@pytest.fixture
def short_search(monkeypatch):
    """The first gearbox that fits will do. Not for `sized`, which would cache it for all."""
    monkeypatch.setattr("gearcad.sizing.search.EFFORT", 0)
    monkeypatch.setattr("gearcad.sizing.search.SPLITS", 1)
    monkeypatch.setattr("gearcad.sizing.search.MOST_REPAIRS", 2)


class Built(NamedTuple):
    folder: Path
    design: "Design"
    rating: "Rating"
    result: "BuildResult"


@pytest.fixture(scope="session")
def marine_build(tmp_path_factory) -> Built:
    """One full build of assemblies/marine.toml. It is shared: change nothing in its folder."""
    from gearcad.pipeline.write import write_build
    from tests.examples import rated, sized

    marine, rating = sized("marine"), rated("marine")
    folder = tmp_path_factory.mktemp("marine") / "build"
    return Built(folder, marine, rating, write_build(marine, rating, folder))
