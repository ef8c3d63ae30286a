"""By hand, for 600 × 600, Fc 18, 5-22φ, 2-9φ@100, N = 1000 kN. Mu = 268.1 + 253.7 = 521.8 kN·m.

h0 = 1200: Qsu = (1.3605 + 0.6711 + 0.2778) × 288 = 665.1 < Qmu = 869.7, and h0/D = 2, so it is extremely brittle.
h0 = 3000: Qsu = (0.5786 + 0.6711 + 0.2778) × 288 = 439.9 > Qmu = 347.9; μ = 1 + 10 × 0.2645 = 3.645; F = 2.828.
"""

import pytest

from calcs.checks import registry
from calcs.checks.credit import Credit
from calcs.checks.plan import Target
from calcs.sizing import size
from projects.published import cases
from tests.calcs.support import assert_substitutions_hold, example, failed, near, refused_fields, warned

slit = example("slit")


def test_a_short_column_becomes_a_long_one():
    sheet = slit()
    expected = {"Qu_before": 665.1, "F_before": 0.8, "Qu": 347.9, "F": 2.828, "slit_length": 2 * 1.8}
    assert {name: sheet.results[name] for name in expected} == near(expected, 2e-3)
    assert sheet.attached(Credit)[0].materials == near({"slit": 3.6})
    assert (sheet.ok, warned(sheet, "面外"), warned(sheet, "両側の壁を切るまで")) == (True, True, False)
    assert_substitutions_hold(sheet)


@pytest.mark.parametrize(
    ("changes", "needed"),
    [
        ({}, 3.645 / 150 * 1100),
        ({"lining": 36}, 3.645 / 150 * 1100 + 36),
        ({"h0_after": 1200}, 3000 / 250 * 1100 / 1200),
        ({"h0_after": 1200, "wall_height": 1300}, 3000 / 250),  # never more than the whole storey's sway
        ({"h0_after": 1200, "after": {"mode": "曲げ壁", "Qu": 1, "F": 1.135}}, (12 + 20) / 2 * 1100 / 1200),
        ({"after": {"mode": "曲げ柱", "Qu": 1, "F": 3.2}}, 1100 / 30),
        ({"after": {"mode": "袖壁付き柱", "Qu": 1, "F": 1}}, 3.645 / 150 * 1100),
    ],
)
def test_the_gap_for_the_drift_at_F(changes, needed):
    assert slit(**changes).results["width_needed"] == near(needed, 3e-3)


def test_the_width_on_both_sides_of_each_limit():
    assert [failed(slit(width=width)) for width in (26, 27)] == [["スリット幅"], []]
    assert [warned(slit(width=width), "スリット幅の下限") for width in (29, 30)] == [True, False]


@pytest.mark.parametrize(("wall", "most"), [(150, 50), (80, 40)])
def test_the_remaining_thickness(wall, most):
    thin, thick = (slit(wall_thickness=wall, remaining=each) for each in (most, most + 1))
    assert (failed(thin), failed(thick), warned(thin, "部分スリット")) == ([], ["残存厚さの上限"], True)


def test_a_column_that_stays_short_says_so():
    sheet = slit(h0_after=1200)
    assert (sheet.results["F"], warned(sheet, "両側の壁を切るまで")) == (0.8, True)


@pytest.mark.parametrize(
    ("name", "value"), [("h0_after", 3001), ("h0_after", 1199), ("remaining", 150), ("length", 1500), ("cuts", 3)]
)
def test_impossible_inputs(name, value):
    assert refused_fields(slit, **{name: value}) == [name]


def test_sizing_finds_the_narrowest():
    start = registry.run("slit", cases("slit")[0]["inputs"] | {"wall_height": 1800})  # which needs 43.7
    assert size(start, start.check.plan(start.inputs, Target())).options[0].candidate.changes == {"width": 50}
