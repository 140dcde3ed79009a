"""What must hold of any gearbox that passes, down to its solids."""

import pytest

from gearcad.cad.model import build_model
from gearcad.rating.rate import rate
from gearcad.verify.run import verify
from tests.examples import failures


def assert_sound(design):
    rating, model = rate(design), build_model(design)
    assert failures(rating.checks) == []
    assert [(check.name, check.advice) for check in verify(model) if not check.ok] == []
    assert rating.mass.total == pytest.approx(model.mass, rel=0.03)
