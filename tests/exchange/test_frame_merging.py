"""The three-way merge of a changed model, on frames written by hand."""

from copy import deepcopy

import pytest

from calcs.frame.diagnosis import diagnose
from calcs.frame.editing_grid import remove_storey, set_axes, start
from calcs.frame.listed import named_axes, with_axis_names
from calcs.inputs import Refused
from projects.exchange.frame_merging import merge
from projects.exchange.frame_merging_axes import matched
from projects.exchange.frame_merging_lacks import completed
from tests.frames import bay
from tests.views.framed import C1, FRAME

DESIGNED = {"height": 3600, "design_Fc": 21, "Fc": 21, "Fc_unsurveyed": True}
MODEL = {"levels": [DESIGNED, dict(DESIGNED)]}, FRAME
JUDGEMENT = {"subject": "input:h0", "value": "1500", "reason": "実測"}


def sides(model=MODEL):
    """The project just after an import, and the next model."""
    ours, theirs = deepcopy(model), deepcopy(model)
    ours[1]["source"] = {"building": deepcopy(model[0]), "frame": deepcopy(model[1])}
    return ours, theirs


def merged(*arguments, **more):
    result = merge(*arguments, **more)
    diagnose(result.building, result.frame)
    return result


def with_partitions(**axes):
    building, frame = deepcopy(MODEL)
    frame["axes"]["X"] |= axes
    frame["bays"] += [bay(1, f"{name}-Y1", f"{name}-Y2") | {"wall": "W12"} for name in axes]
    return building, frame


@pytest.mark.parametrize(
    ("new", "expected"),
    [
        ({"A": 0, "B": 3000, "C": 6000, "D": 9000}, "A B C D"),
        ({"X1": 0, "X2": 6000, "X3": 9000, "X4": 12000}, "X1 X2 X3 X4"),  # a longer span
        ({"X1": 500, "X2": 3500, "X3": 6500, "X4": 9500}, "X1 X2 X3 X4"),  # another origin
        ({"X1": 0, "X2": 1000, "X3": 3000, "X4": 6000, "X5": 9000}, "X1 X3 X4 X5"),  # one inserted
        ({"X1": 0, "X2": 4000, "X3": 7000, "X4": 10000, "X5": 13000}, "X2 X3 X4 X5"),  # one before the origin
        ({"X1": 0, "X2": 6000, "X3": 9000}, "X1 - X2 X3"),  # one removed
        ({"A": 0, "B": 3100, "C": 6200, "D": 9300}, "A B C D"),
        ({"X4": 0, "X3": 3000, "X2": 6000, "X1": 9000}, "X4 X3 X2 X1"),  # numbered from the other end
    ],
)
def test_axes_are_recognised(new, expected):
    old = {"X1": 0, "X2": 3000, "X3": 6000, "X4": 9000}
    assert " ".join(matched(old, new).get(name, "-") for name in old) == expected


def test_the_same_model_changes_nothing_that_the_engineer_did():
    ours, theirs = sides()
    ours[0]["levels"][0] |= {"cores": [18, 19, 20], "unit_weight": 13, "T_X": 0.9, "reason": "調査"}
    ours[0]["levels"][1] |= {"Fc": 17, "Fc_unsurveyed": False}
    ours[0]["shape"] = {"a": 0.9}
    ours[1]["column_sections"]["C1"]["hoops_X"] = "2-9φ@250"
    ours[1]["bays"][0]["openings"][0]["width"] = 4000
    ours[1]["bays"].append(bay(2, "X1-Y1", "X2-Y1") | {"wall": "W12"})
    del ours[1]["columns"][-1]
    result = merged(ours, theirs)
    first, second = result.building["levels"]
    assert (first["cores"], first["unit_weight"], first["T_X"]) == ([18, 19, 20], 13, 0.9)
    assert (second["Fc"], second.get("Fc_unsurveyed", False), result.building["shape"]) == (17, False, {"a": 0.9})
    assert result.frame["column_sections"]["C1"]["hoops_X"] == "2-9φ@250"
    assert (result.frame["bays"], result.frame["columns"]) == (ours[1]["bays"], ours[1]["columns"])
    assert len(result.corrections) == 5
    assert not any(each.contested for each in result.corrections)


def test_each_side_may_change_its_own_value_of_one_section_or_wall():
    ours, theirs = sides()
    ours[1]["column_sections"]["C1"]["main_fy"] = 240
    ours[1]["bays"][0]["openings"][0]["width"] = 4000
    theirs[1]["column_sections"]["C1"]["size_X"] = 550
    theirs[1]["bays"][0]["slits"] = ["from"]
    theirs[0]["levels"][1]["height"] = 3400
    result = merged(ours, theirs)
    section, wall = result.frame["column_sections"]["C1"], result.frame["bays"][0]
    assert (section["main_fy"], section["size_X"], result.building["levels"][1]["height"]) == (240, 550, 3400)
    assert (wall["openings"][0]["width"], wall["slits"]) == (4000, ["from"])


def test_a_conflict_keeps_the_engineers_value_until_the_other_is_chosen():
    ours, theirs = sides()
    ours[1]["column_sections"]["C1"]["size_X"] = 480
    theirs[1]["column_sections"]["C1"]["size_X"] = 550
    result = merged(ours, theirs)
    (conflict,) = result.corrections
    assert conflict.contested
    assert (conflict.ours, conflict.theirs) == ("X方向の辺 480 mm", "X方向の辺 550 mm")
    assert result.frame["column_sections"]["C1"]["size_X"] == 480
    chosen = merged(ours, theirs, choices={conflict.key: "theirs"})
    assert chosen.frame["column_sections"]["C1"]["size_X"] == 550
    assert chosen.set_aside == ["柱リスト C1：X方向の辺 480 mm"]


def test_two_conflicts_in_one_bay_are_settled_apart():
    ours, theirs = sides()
    for (_, frame), drop, width in ((ours, 50, 1000), (theirs, 80, 2000)):
        frame["bays"][0]["drop"], frame["bays"][0]["openings"][0]["width"] = drop, width
    choices = {each.key: "theirs" for each in merged(ours, theirs).corrections}
    assert merged(ours, theirs, choices=choices).frame["bays"] == theirs[1]["bays"]


def test_a_corrected_section_follows_its_new_mark():
    ours, theirs = sides()
    ours[1]["column_sections"]["C1"]["hoops_X"] = "2-9φ@300"
    theirs[1]["column_sections"]["1C1"] = theirs[1]["column_sections"].pop("C1")
    theirs[1]["columns"] = [row | {"section": "1C1"} for row in theirs[1]["columns"]]
    result = merged(ours, theirs)
    assert result.frame["columns"] == theirs[1]["columns"]
    assert (result.frame["column_sections"]["1C1"]["hoops_X"], result.set_aside) == ("2-9φ@300", [])


def test_a_wall_that_either_side_removed_does_not_count():
    for remover in (0, 1):
        both = sides()
        both[remover][1]["bays"] = [bay(1, "X1-Y1", "X2-Y1") | {"girder": "G1"}]
        both[1 - remover][1]["bays"][0]["openings"][0]["width"] = 1000
        result = merged(*both)
        assert "wall" not in result.frame["bays"][0]
        assert result.corrections[0].contested
        assert any("1000×1900" in text for text in result.set_aside) == bool(remover)


def test_a_confirmed_doubt_returns_only_when_the_model_changes_the_section():
    model = deepcopy(MODEL)
    model[1]["column_sections"]["C1"]["doubt"] = "円形の柱"
    ours, theirs = sides(model)
    del ours[1]["column_sections"]["C1"]["doubt"]
    assert "doubt" not in merged(ours, theirs).frame["column_sections"]["C1"]
    theirs[1]["column_sections"]["C1"]["doubt"] = "斜め柱"
    assert merged(ours, theirs).frame["column_sections"]["C1"]["doubt"] == "斜め柱"
    theirs[1]["column_sections"]["C1"] |= {"size_X": 550, "doubt": "円形の柱"}
    assert merged(ours, theirs).frame["column_sections"]["C1"]["doubt"] == "円形の柱"


def test_corrections_and_overrides_follow_renumbered_auxiliary_axes():
    ours, _ = sides(with_partitions(X1a=3000))
    ours[1]["bays"][1]["slits"] = ["bottom"]
    ours[1]["overrides"] = [bay(1, "X1a-Y1", "X1a-Y2") | JUDGEMENT]
    result = merged(ours, with_partitions(X1a=1500, X1b=3000))
    assert result.renamed == {"X": {"X1a": "X1b"}}
    assert result.frame["overrides"] == [bay(1, "X1b-Y1", "X1b-Y2") | JUDGEMENT]
    assert [row["from"][0] for row in result.frame["bays"] if row.get("slits")] == ["X1b"]


def test_a_work_on_a_wall_that_has_gone_does_not_pass_to_its_namesake():
    ours, _ = sides(with_partitions(X1a=1500, X1b=3000))
    theirs = with_partitions(X1a=3000)
    assert merged(ours, theirs).frame["axes"]["X"] == {"X1": 0, "X1a": 3000, "X2": 6000}
    result = merged(ours, theirs, [bay(1, "X1a-Y1", "X1a-Y2")])
    assert result.renamed == {"X": {"X1a": "X1a'", "X1b": "X1a"}}
    assert result.frame["axes"]["X"]["X1a'"] == 1500


def test_a_place_with_no_axis_does_not_come_back_on_a_new_one():
    result = merged(sides()[0], with_partitions(X1a=3000), [bay(1, "X1a-Y1", "X1a-Y2")])
    assert result.renamed == {"X": {"X1a": "X1a'"}}


def test_the_engineers_axis_names_and_spans_stay():
    (building, frame), theirs = sides()
    frame, _ = set_axes(frame, "X", {"X1": ("い", 0), "X2": ("ろ", 6100)})
    result = merged((building, frame), theirs)
    assert (result.frame["axes"]["X"], result.renamed) == ({"い": 0, "ろ": 6100}, {})
    assert result.frame["columns"] == frame["columns"]


def test_the_survey_of_a_storey_that_has_gone_is_listed():
    ours, theirs = sides()
    ours[0]["levels"][1]["cores"] = [18, 19, 20]
    ours[0]["survey"] = [{"storey": 2, "aspect": "cracking", "part": "slab", "severity": "slight", "extent": "wide"}]
    del theirs[0]["levels"][1]
    for part in ("columns", "floors"):
        theirs[1][part] = [row for row in theirs[1][part] if row["storey"] == 1]
    result = merged(ours, theirs)
    assert len(result.building["levels"]) == 1
    assert "18, 19, 20" in result.set_aside[0]
    assert "構造ひび割れ" in result.set_aside[1]


def test_a_storey_that_the_engineer_removed_comes_back_only_if_chosen():
    ours, theirs = sides()
    ours = remove_storey(*ours)
    result = merged(ours, theirs)
    assert (len(result.building["levels"]), len(result.frame["columns"]), result.set_aside) == (1, 4, [])
    (correction,) = result.corrections
    assert len(merged(ours, theirs, choices={correction.key: "theirs"}).frame["columns"]) == 8


@pytest.mark.parametrize("source", [None, "text", {"building": 1, "frame": []}])
def test_a_frame_made_by_hand_takes_the_model_and_keeps_its_survey(source):
    building, frame = start({}, [6000], [5000], [3000, 3600])
    building["levels"][0] |= {"Fc": 16}
    result = merged((building, frame | {"source": source}), deepcopy(MODEL))
    assert [(each["height"], each["Fc"]) for each in result.building["levels"]] == [(3600, 16), (3600, 21)]
    assert result.frame["bays"] == FRAME["bays"]
    assert result.frame["column_sections"]["C1"] == C1
    assert result.corrections
    assert all(each.contested for each in result.corrections)


def test_answers_fill_only_blanks_and_never_raise_a_design_strength():
    building, frame = deepcopy(MODEL)
    building["levels"][0] |= {"unit_weight": 14}
    building["levels"][1] |= {"design_Fc": 18, "Fc": 18}
    del frame["column_sections"]["C2"]["main_fy"]
    building, frame = completed(building, frame, {"unit_weight": "１１", "Fc": "20", "main_fy": "240"})
    levels = [(each["unit_weight"], each["Fc"], each["Fc_unsurveyed"]) for each in building["levels"]]
    assert levels == [(14, 20, False), (11, 18, False)]
    assert [each["main_fy"] for each in frame["column_sections"].values()] == [294, 240]


def test_an_answer_that_cannot_go_into_a_section_is_refused():
    building, frame = deepcopy(MODEL)
    del frame["column_sections"]["C1"]["hoops_Y"]
    with pytest.raises(Refused) as refusal:
        completed(building, frame, {"T": "2", "hoops": "たくさん"})
    assert [each.field for each in refusal.value.problems] == ["T", "hoops"]


def test_a_position_is_renamed_all_at_once():
    assert with_axis_names("ｘ１–X2Y1 X10", {"X1": "X2", "X2": "X3"}) == "X2-X3 Y1 X10"
    assert with_axis_names("北側　X1a", {"X1": "X2"}) == "北側　X1a"


def test_an_auxiliary_axis_does_not_name_the_axis_that_it_is_measured_from():
    assert named_axes("X1+1500–X2 Y1", ["X1", "X1+1500", "X2"]) == ["X1+1500", "X2"]
    assert with_axis_names("X1-X1+1500", {"X1": "A", "X1+1500": "X1+1500"}) == "A-X1+1500"
