import pytest

from calcs.inputs import Inputs, Refused
from calcs.inputs.declare import flag, number, numbers, rows, yield_strength
from calcs.materials.steel import EXISTING_BAR_GRADES
from calcs.sheet import Quantity
from calcs.sheet.units import kN, mm


class Hole(Inputs):
    width: Quantity = number("幅", "l", mm, 10, 100)


class Member(Inputs):
    N: Quantity = number("軸力", "N", kN, -10, 2000, default=0)
    fy: Quantity | None = yield_strength("降伏点", "σ", EXISTING_BAR_GRADES, default=None)
    heights: tuple[Quantity, ...] | None = numbers("高さ", "h", mm, 1, 9000, default=None)
    capped: bool = flag("上限", "あり", "なし", default=True)
    holes: tuple[Hole, ...] = rows("開口", Hole, "開口{}", most=2)


def test_stored_is_plain_and_holds_the_defaults():
    member = Member.parse({"N": "１，００６.1 kN", "fy": " ", "heights": "3,800 7600", "holes": [{"width": "20"}]})
    assert member.N.value == pytest.approx(1_006_100)
    assert member.stored() == {"N": 1006.1, "heights": [3800, 7600], "capped": True, "holes": [{"width": 20}]}


@pytest.mark.parametrize(("grade", "fy"), [*EXISTING_BAR_GRADES.items(), ("ｓｒ２４", 294)])
def test_every_offered_grade_can_be_entered(grade, fy):
    assert Member.parse({"fy": grade}).fy.value == fy


@pytest.mark.parametrize("raw", [False, "false", "なし"])
def test_flag(raw):
    assert Member.parse({"capped": raw}).capped is False


@pytest.mark.parametrize(
    ("raw", "field", "label"),
    [
        ({"N": 2001}, "N", "軸力"),
        ({"N": 1e-9}, "N", "軸力"),
        ({"holes": [{"width": 20}, {}]}, "holes.1.width", "開口2 幅"),
        ({"holes": [{"width": 20}] * 3}, "holes", "開口"),
        ({"holes": [5]}, "holes.0", "開口1"),
        ({"holes": {"width": 20}}, "holes", "開口"),
        ({"holes.width": 20}, "holes.width", "holes.width"),
        ({"unknown": None}, "unknown", "unknown"),
    ],
)
def test_refusal_names_the_field(raw, field, label):
    with pytest.raises(Refused) as refusal:
        Member.parse(raw)
    assert [(problem.field, problem.label) for problem in refusal.value.problems] == [(field, label)]
