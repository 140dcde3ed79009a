"""Fixtures that are too slow to make more than once."""

from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

import pytest

if TYPE_CHECKING:
    from gearcad.export.build_result import BuildResult
    from gearcad.model.design import Design
    from gearcad.rating.rate import Rating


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
