import pytest

from calcs.checks.references import STANDARD
from calcs.sheet import Concern, Constant, Quantity, Sheet, Status, at_most
from calcs.sheet.units import kN


@pytest.mark.parametrize(
    ("demand", "capacity", "text", "status"),
    [
        (1004, 1000, "1.01", Status.NG),
        (1000, 1000, "1.00", Status.OK),
        (991, 1000, "1.00", Status.OK),
        (7, 100, "0.07", Status.OK),
        (1, 0, "∞", Status.NG),
        (0, 0, "0.00", Status.OK),
    ],
)
def test_ratio_rounds_up(demand, capacity, text, status):
    sheet = Sheet()
    sheet.verify("余裕", Constant(0) <= 1)
    sheet.verify("耐力", Constant(demand) <= capacity)
    assert (sheet.worst_verdict.ratio_text, sheet.status) == (text, status)


def test_a_verdict_is_demand_then_capacity():
    with pytest.raises(ValueError, match="demand"):
        Sheet().verify("耐力", Constant(2) >= 1)


def test_a_branch_prints_on_the_next_step_only():
    sheet, Q = Sheet(), Quantity("Q", 5000, kN)
    sheet.branch(Q > 0)
    sheet.report(Q=sheet.step("耐力", "Q", at_most(Q, 4000), kN))
    sheet.step("耐力", "Q", at_most(Q, 6000), kN)
    assert [(len(step.conditions), step.governing_limits) for step in sheet.entries] == [(1, ["上限値を採用"]), (0, [])]
    assert sheet.results == {"Q": 4}


def test_a_broken_rule_warns_once_and_judges_nothing():
    sheet = Sheet()
    for _ in range(2):
        sheet.rule("壁厚の下限", Quantity("t", 120) >= 150, STANDARD)
    assert [(w.concern, w.text) for w in sheet.warnings] == [
        (Concern.DETAILING, "「壁厚の下限」の規定を満たしていません（t = 120 < 150）。")
    ]
    assert sheet.status is Status.UNJUDGED
