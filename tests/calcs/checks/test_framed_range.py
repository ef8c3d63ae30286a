"""Whatever a frame can give is computed, printed and drawn."""

import random

import pytest

from calcs.checks import registry
from calcs.checks.credit import F_RANGES, Credit, Senses
from projects.display.figures import figures_of
from tests.calcs.checks.framed import MAKERS
from tests.calcs.checks.test_symbols import clashes
from tests.calcs.support import assert_substitutions_hold


@pytest.mark.parametrize("check", MAKERS)
def test_any_member_of_a_frame(check):
    for seed in range(16 if check == "multi_bay_wall" else 60):
        calculation = registry.run(check, MAKERS[check](random.Random(seed)))
        sheet = calculation.sheet
        (least,), (senses,) = sheet.attached(Credit), sheet.attached(Senses)
        for credit in (least, senses.positive, senses.negative):
            low, high = F_RANGES[credit.kind]
            assert low <= credit.F <= high
            assert 0 <= least.Qu <= credit.Qu
            assert least.F <= credit.F
        assert_substitutions_hold(sheet)
        assert clashes(calculation) == {}
        assert figures_of(calculation)[0]
