import pytest

from calcs.checks import registry
from calcs.inputs import Refused
from calcs.sheet import Concern
from tests.building.projects import COLUMN, INFILL, JACKET, WALL, judged
from tests.calcs.support import failed, near

WALLED = INFILL | {"column": COLUMN}


def judgements(sheet):
    return [each.text for each in sheet.warnings if each.concern is Concern.OVERRULED]


@pytest.mark.parametrize(
    ("name", "anchors"),
    [
        ("anchor_size_most", {"bar": "D25", "pitch": 200, "end_distance": 130, "embedment": 250}),
        ("anchor_pitch_least", {"pitch": 142}),
        ("anchor_end_distance", {"end_distance": 94}),
        ("anchor_edge_distance", {"edge_distance": 47}),
        ("anchor_embedment", {"embedment": 151}),
        ("anchor_anchorage", {"anchorage": 569}),
    ],
)
def test_a_broken_anchor_rule_is_NG_until_it_is_waived(name, anchors):
    wall = WALLED | {"anchors": WALLED["anchors"] | anchors}
    broken, waived = (registry.run("infill_wall", each).sheet for each in (wall, judged(wall, f"waive:{name}")))
    [label] = failed(broken)
    assert waived.ok
    assert [label in text and text.endswith("理由：別途検討による") for text in judgements(waived)] == [True]


def test_a_waiver_covers_no_other_rule_and_no_strength():
    wall = WALLED | {"anchors": WALLED["anchors"] | {"pitch": 900, "end_distance": 50}}
    sheet = registry.run("infill_wall", judged(wall, "waive:anchor_pitch_most")).sheet
    assert ["すべり" in label or "はしあき" in label for label in failed(sheet)] == [True, True]


@pytest.mark.parametrize(
    ("check", "inputs"),
    [
        ("column", COLUMN),
        ("existing_wall", WALL),
        ("infill_wall", WALLED),
        ("steel_jacket", JACKET | {"column": COLUMN}),
    ],
)
def test_a_strength_can_be_overridden(check, inputs):
    sheet = registry.run(check, judged(inputs, "result:Qu", "１２３ kN")).sheet
    assert (sheet.results["Qu"], sheet.headline.strength.shown) == near((123, 123))
    assert ["123 kN に変更" in text for text in judgements(sheet)] == [True]


def test_an_overridden_input_reaches_the_formulas():
    overridden, typed = (registry.run("column", each) for each in (judged(COLUMN, "input:N", 400), COLUMN | {"N": 400}))
    assert overridden.sheet.results == typed.sheet.results
    assert judgements(overridden.sheet) == ["軸力を、900 kN から 400 kN に変更。理由：別途検討による"]


@pytest.mark.parametrize(
    ("rows", "field"),
    [
        ([{"subject": "clear:prime", "reason": "　"}], "0.reason"),
        ([{"subject": "waive:anything", "reason": "x"}], "0.subject"),
        ([{"subject": "clear:prime", "value": "1", "reason": "x"}], "0.value"),
        ([{"subject": "result:Qu", "reason": "x"}], "0.value"),
        ([{"subject": "result:Qu", "value": "大", "reason": "x"}], "0.value"),
        ([{"subject": "result:F", "value": 0.8, "reason": "x"}], "0.value"),
        ([{"subject": "input:N", "value": "1e9", "reason": "x"}], "0.value"),
        ([{"subject": "input:h0", "value": 2901, "reason": "x"}], "0.value"),
        ([{"subject": "input:h0", "value": 2000}], "0.reason"),
        ([{"subject": "clear:prime", "reason": "x"}] * 2, "1.subject"),
    ],
)
def test_a_faulty_judgement_is_refused_at_its_field(rows, field):
    with pytest.raises(Refused) as refusal:
        registry.run("column", COLUMN | {"judgements": rows})
    assert [problem.field for problem in refusal.value.problems] == [f"judgements.{field}"]
