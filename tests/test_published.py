import pytest

from tests.published import all_comparisons


@pytest.mark.parametrize("row", list(all_comparisons()), ids=lambda r: f"{r.case}:{r.quantity}")
def test_published_figure(row):
    assert row.agrees != bool(row.unmatched), (row.published, row.computed, row.unmatched)
