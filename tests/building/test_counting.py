"""Whole projects that once turned a failing storey into a passing one."""

import pytest
from django.core.management import CommandError

from calcs.checks import registry
from tests.building.projects import (
    COLUMN,
    INFILL,
    JACKET,
    PLATES,
    SHORT,
    WALL,
    assess,
    first_storey,
    judged,
    project_file,
    row,
    typed,
    warns,
)
from tests.calcs.support import near

BRITTLE_SCHOOL = [row("C2", "column", SHORT, 6, critical=True), row("C1", "column", COLUMN, 20)]
EIGHTEEN = [row("C", "column", COLUMN | {"h0": 2000, "N": 400}, 18, critical=True)]


def strength(storey):
    """kN, where the strength type is adopted on the lowest storey."""
    return storey["CTU_SD"] * storey["weight"]


def test_assess_gives_a_row_for_each_scheme_direction_and_storey():
    rows = assess(project_file([typed("W", "shear_wall", 3000, 1)], [], weights=(2000, 3000), use="general"))
    assert len(rows) == 2 * 2 * 2
    [first] = [each for each in rows if (each["scheme"], each["level"], each["direction"]) == (None, 1, "X")]
    expected = {"weight": 5000, "E0": 0.6, "SD": 1, "T": 1, "Is": 0.6, "CTU_SD": 0.6, "F": 1}
    assert {name: first[name] for name in expected} == near(expected)
    assert (first["grade"], first["ok"], first["warnings"]) == ("III", True, [])


@pytest.mark.parametrize("document", [[], project_file([]) | {"building": {}}])
def test_assess_refuses_what_has_no_storeys(document):
    with pytest.raises(CommandError, match=r"物件"):
        assess(document)


def test_cfrp_is_credited_with_the_plates_gain_alone():
    walls = [row("W", "existing_wall", WALL, 3)]
    bare, plated = ([row("CF", "cfrp_wall", inputs, 3, {"W": 3})] for inputs in ({}, {"plates": PLATES}))
    before, same, after = first_storey(walls, bare, plated, weights=(8000,) * 3, use="general")
    assert (before["Is"], same["Is"], same["ok"]) == (near(0.530), near(0.530), False)
    alone = {"column": {"b": 600, "D": 600, "N": 900}, "span": 9000, "height": 3600, "Fc": 18, "plates": PLATES}
    alone |= {name: WALL[name] for name in ("thickness", "wall_bars", "wall_fy")}
    gain = registry.run("cfrp_wall", alone).sheet.results["Qsu_gain"]
    flexure = registry.run("existing_wall", WALL).sheet.results["Qmu"]
    assert strength(after) == near(min(strength(before) + 3 * gain, 3 * flexure))


def test_three_walls_in_a_row_name_their_four_columns():
    four, six, confirmed, three = (
        [row("EW", "infill_wall", INFILL, 3, {"C2": n}, links_confirmed=sure)]
        for n, sure in ((4, False), (6, False), (6, True), (3, True))
    )
    _, four, six, confirmed, three = first_storey(BRITTLE_SCHOOL, four, six, confirmed, three)
    assert (four["F"], four["Is"], four["ok"]) == (0.8, near(0.33, 0.01), False)
    assert [warns(each, "重ねて数え") for each in (four, six, confirmed)] == [False, True, False]
    assert warns(three, "4 本以上")


def test_a_typed_member_takes_in_two_columns_unless_it_states_more_bays():
    existing = [row("C2", "column", SHORT, 9, critical=True), row("C1", "column", COLUMN, 18)]
    one_bay, eight = ([typed("V", "brace", 2000, 2, 1, {"C2": 9}, {"bays": bays})] for bays in (1, 8))
    before, one_bay, eight = first_storey(existing, one_bay, eight)
    assert (one_bay["Is"], one_bay["ok"], warns(one_bay, "多すぎる")) == (before["Is"], False, True)
    assert eight["F"] > 0.8


def test_an_existing_typed_wall_cannot_swallow_columns_either():
    [storey] = first_storey([*BRITTLE_SCHOOL, typed("W", "shear_wall", 2000, 1, 1, {"C2": 6})])
    assert (storey["F"], warns(storey, "2 本を超えて")) == (0.8, True)


def test_a_wall_on_a_wall_takes_in_no_further_columns():
    existing = [*BRITTLE_SCHOOL[:1], row("C1", "column", COLUMN, 2), typed("W", "shear_wall", 900, 1, 1, {"C1": 2})]
    before, after = first_storey(existing, [typed("N", "shear_wall", 5000, 1, 1, {"W": 1, "C2": 2})])
    assert (after["Is"], warns(after, "多すぎる")) == (before["Is"], True)


def test_rows_of_one_wall_each_cannot_crowd_between_two_columns():
    existing = [typed("C", "shear_column", 100, 1, 2)]
    before, after = first_storey(existing, [typed(name, "shear_wall", 5000, 1, 1, {"C": 2}) for name in "AB"])
    assert (after["Is"], warns(after, "柱の間に入る数")) == (before["Is"], True)


def test_a_jacket_is_computed_with_the_column_that_it_names_and_never_lowers_F():
    retyped = [{}, {"N": 1400}, {"h0": 2900}, {"main_bars": "20-25φ", "tension_bars": "6-25φ"}]
    schemes = [
        [row("J", "steel_jacket", JACKET | {"column": EIGHTEEN[0]["inputs"] | changes}, 18, {"C": 18})]
        for changes in retyped
    ]
    before, same, *others = first_storey(EIGHTEEN, *schemes)
    assert (before["Is"], before["F"], same["F"]) == near((0.732, 1.80, 1.80), 0.003)
    assert same["Is"] * same["weight"] == near(before["Is"] * before["weight"])
    assert [(each["Is"], warns(each, "と異なります")) for each in others] == [(same["Is"], True)] * 3
    assert warns(others[1], "スリット")


def test_a_slit_is_a_judgement_and_lengthens_the_column():
    slit = [row("S", "column", judged({}, "input:h0", 2900), 6, {"C2": 6})]
    _, after = first_storey(BRITTLE_SCHOOL, slit)
    [long] = first_storey([row("C", "column", COLUMN, 26)])
    assert after["Is"] == near(long["Is"])
    assert warns(after, "1100 mm から 2900 mm に変更。理由：別途検討による")


def test_a_thickened_wall_keeps_the_openings_and_the_height_of_the_old_one():
    old = [row("W", "existing_wall", WALL | {"openings": [{"width": 4000, "height": 1500}]})]
    thick = INFILL | {"existing_thickness": 100, "column": COLUMN}
    kept, closed = ([row("T", "infill_wall", each, 1, {"W": 1})] for each in (thick, judged(thick, "keep:openings")))
    _, kept, closed = first_storey(old, kept, closed)
    assert [warns(each, "T は、判定が NG") for each in (kept, closed)] == [True, False]
    assert warns(closed, "【設計者の判断】")
    assert warns(closed, "水平力の作用高さ 3600")


def test_a_retrofit_column_names_the_one_that_it_replaces_or_is_new():
    schemes = [[typed("N", "flexural_column", 900, 1, 10, inputs={"is_new": new})] for new in (False, True)]
    before, unnamed, new = first_storey([typed("W", "shear_wall", 1000, 1)], *schemes)
    assert [strength(each) for each in (before, unnamed, new)] == near([1000, 1000, 10_000])


def test_a_typed_column_gains_nothing_by_being_computed():
    existing = [typed("C", "shear_column", 100, 1, 10, critical=True)]
    computed = [row("N", "column", COLUMN, 10, {"C": 10})]
    jacketed = [row("J", "steel_jacket", JACKET | {"column": COLUMN}, 10, {"C": 10})]
    before, computed, jacketed = first_storey(existing, computed, jacketed)
    assert computed["Is"] == before["Is"]
    assert (strength(jacketed), jacketed["F"]) == near((1000, 1.27))


def test_crowded_anchors_leave_the_wall_out_unless_every_rule_is_waived():
    existing = [row("C", "column", COLUMN | {"h0": 1500}, 18, critical=True)]
    wall = INFILL | {"anchors": INFILL["anchors"] | {"pitch": 140}}  # under 7.5 × 19
    schemes = [
        [row("EW", "infill_wall", each, 3, {"C": 6})] for each in (wall, judged(wall, "waive:anchor_pitch_least"))
    ]
    before, crowded, waived = first_storey(existing, *schemes)
    assert (strength(crowded), crowded["ok"]) == (near(strength(before)), False)
    assert (waived["ok"], warns(waived, "「アンカーのピッチの下限」の規定を適用しない")) == (True, True)


def test_computed_brittle_columns_limit_F_unmarked_until_they_are_cleared():
    ductile = row("C1", "column", COLUMN, 30)
    [storey] = first_storey([row("C2", "column", SHORT, 9), ductile])
    [cleared] = first_storey([row("C2", "column", judged(SHORT, "clear:prime"), 9), ductile])
    assert (storey["F"], storey["ok"]) == (0.8, False)
    assert (cleared["F"], cleared["Is"]) == near((2.14, 1.366), 0.003)
    assert warns(cleared, "C2：【設計者の判断】")


def test_a_typed_shear_column_warns_by_name_until_it_is_answered():
    ductile = typed("C1", "flexural_column", 400, 2.6, 30)
    marks = [f"S{i}" for i in range(6)]
    [silent] = first_storey([*(typed(mark, "shear_column", 50, 1) for mark in marks), ductile])
    [answered] = first_storey([typed("S0", "shear_column", 50, 1, inputs=judged({}, "clear:prime")), ductile])
    assert all(warns(silent, mark) for mark in marks)
    assert answered["warnings"] == ["S0：【設計者の判断】この部材を第2種構造要素としない。理由：別途検討による"]


def test_a_column_that_cannot_carry_its_load_fails_the_strongest_storey():
    heavy = row("C", "column", COLUMN | {"N": 2700})  # 0.42 b·D·Fc, against 0.4
    [storey] = first_storey([heavy, typed("W", "shear_wall", 30_000, 1)])
    assert (storey["Is"] > 1, storey["ok"]) == (True, False)


def test_the_order_of_two_rows_that_share_a_column_changes_nothing():
    existing = [row("C", "column", COLUMN, 3), typed("S", "shear_column", 500, 1, 4, critical=True)]
    brace, wall = typed("V", "brace", 2000, 2, 1, {"C": 2}), typed("W", "flexural_wall", 2000, 2, 1, {"C": 2})
    weaker = typed("W", "shear_wall", 2000, 1, 1, {"C": 2})  # less ductile, but worth more at F = 1.0
    _, *storeys = first_storey(existing, [brace, wall], [wall, brace], [brace, weaker], weights=(3000,) * 3)
    assert [each["Is"] for each in storeys] == near([0.570] * 3)


def test_what_a_member_left_unchecked_shows_beside_its_storey():
    _, after = first_storey(BRITTLE_SCHOOL, [row("EW", "infill_wall", INFILL, 1, {"C1": 2})])
    assert warns(after, "EW：【未検討】基礎の入力がない")
