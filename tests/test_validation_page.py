import pytest

from tests.published.case import Comparison
from tools import validation


def test_table_shows_differences_tolerances_and_reasons():
    text = validation.table(
        [
            Comparison("A", "Book", "|F|", 200, 200.5),
            Comparison("A", "Book", "J", 0.3, 0.306, absolute=0.007),
            Comparison("B", "Paper", "S", 2, 1.9, unmatched="A misprint."),
            Comparison("B", "Paper", "x", 0, 0),
        ]
    )
    assert "3 of 4 figures agree." in text
    assert r"| A | 1 | \|F\| | 200 | 200.5 | +0.25 % |  |" in text
    assert "| +2.00 % | within 0.007 |" in text
    assert "| B | 2 | S | 2 | 1.9 | -5.00 % | **Not matched.** A misprint. |" in text
    assert text.endswith("1. Book\n2. Paper")


def test_only_the_table_is_rewritten():
    page = f"before\n{validation.START}\nold\n{validation.END}\nafter"
    assert validation.with_table(page, "new") == page.replace("old", "new")
    with pytest.raises(ValueError, match="needs the lines"):
        validation.with_table("no markers", "new")


def test_page_is_current():
    page = validation.PAGE.read_text(encoding="utf-8")
    fresh = validation.with_table(page, validation.table(validation.all_comparisons()))
    assert page.splitlines() == fresh.splitlines(), "run: python -m tools.validation"
