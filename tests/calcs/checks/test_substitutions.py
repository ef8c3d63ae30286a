"""A reviewer who keys in any printed line gets the printed result."""

import pytest
from hypothesis import given, reject
from hypothesis import strategies as st

from calcs.checks import registry
from calcs.inputs import Refused
from tests.calcs.support import assert_substitutions_hold, evaluate, perturbed, published_cases, seeded


@pytest.mark.parametrize(
    ("text", "expected"),
    [("2 + 3 × 4^(2)", 50), ("−2^(2) − (−1)", -3), ("6/2 × 3", 9), ("max(√(16), INT(7/2)) × 10^(−3)", 0.004)],
)
def test_the_evaluator(text, expected):
    assert evaluate(text) == pytest.approx(expected)


@pytest.mark.parametrize(("check", "inputs"), published_cases())
def test_published(check, inputs):
    assert_substitutions_hold(registry.run(check, inputs).sheet)


@pytest.mark.parametrize(("check", "inputs"), published_cases())
@seeded(6)
@given(data=st.data())
def test_perturbed(check, inputs, data):
    try:
        sheet = registry.run(check, data.draw(perturbed(check, inputs))).sheet
    except Refused:
        reject()
    assert_substitutions_hold(sheet)
