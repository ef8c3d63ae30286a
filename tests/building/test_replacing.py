"""A member that takes in others gains no more than its work gives, and loses none of their limits."""

import math

import pytest

from calcs.checks import registry
from tests.building.projects import COLUMN, INFILL, JACKET, PLATES, SHORT, WALL, first_storey, judged, row, typed, warns
from tests.building.test_counting import strength
from tests.calcs.support import near

LOW_WALL = WALL | {"span": 6000, "thickness": 120, "wall_bars": "1-9φ@200", "wall_height": 3600, "top_storey": True}
THICKENING = INFILL | {
    "existing_thickness": 120,
    "column": COLUMN,
    "span": 6000,
    "anchors": INFILL["anchors"] | {"bar": "D22", "pitch": 170, "end_distance": 120, "embedment": 250},
    "opening_bars": {"vertical": "8-D22", "horizontal": "8-D22", "diagonal": "4-D19", "fy": 345},
}
UNLINKED = [row("C2", "column", SHORT, 6), row("C1", "column", COLUMN, 14), row("W", "existing_wall", WALL, 3)]
PAIR = [typed("V", "shear_wall", 2000, 1, 1, {"A": 1, "B": 1}), typed("W", "shear_wall", 2000, 1, 1, {"B": 1, "C": 1})]
ONE_ROW = [typed("W", "shear_wall", 2000, 1, 2, {"A": 1, "B": 1, "C": 1})]


@pytest.mark.parametrize(("walls", "old"), [(PAIR, "V"), (PAIR, "W"), (PAIR[::-1], "W"), (ONE_ROW, "W")])
def test_a_shared_column_comes_off_the_ductile_wall_that_replaces_one_of_two(walls, old):
    existing = [*(typed(name, "shear_column", 500, 1) for name in "ABC"), *walls]
    _, after = first_storey(existing, [typed("N", "flexural_wall", 3000, 2, 1, {old: 1})], weights=(8000,))
    assert after["Is"] == near(math.hypot(2000, (3000 - 500) * 2) / 8000)


@pytest.mark.parametrize("inputs", [{}, {"plates": PLATES}])
@pytest.mark.parametrize("columns", [4, 6])
def test_cfrp_takes_no_column_out_of_the_storey(inputs, columns):
    before, after = first_storey(UNLINKED, [row("CF", "cfrp_wall", inputs, 3, {"W": 3, "C2": columns})])
    assert (after["Is"], after["F"], warns(after, "既存壁の側で指定")) == (before["Is"], 0.8, True)


@pytest.mark.parametrize(
    "wall", [typed("N", "shear_wall", 3000, 1), row("N", "infill_wall", INFILL | {"existing_thickness": 180})]
)
def test_six_columns_named_beside_three_unlinked_walls_are_doubted(wall):
    existing = [*UNLINKED[:2], row("W", "existing_wall", WALL | {"span": 4500}, 3)]
    schemes = ([row("N", wall["check"], wall["inputs"], 3, {"W": 3, "C2": n})] for n in (4, 6))
    _, four, six = first_storey(existing, *schemes)
    assert (four["F"], warns(four, "重ねて数え"), warns(six, "重ねて数え")) == (0.8, False, True)


def test_columns_named_beside_unlinked_walls_are_shared():
    existing = [typed("C", "flexural_column", 500, 2, 4), typed("W", "shear_wall", 1500, 1, 3)]
    _, after = first_storey(existing, [typed("N", "shear_wall", 3000, 1, 3, {"W": 3, "C": 4})])
    assert strength(after) == near(3 * 3000 - 2 * 500)


@pytest.mark.parametrize(("name", "value"), [("h0", 1100), ("N", 2700)])
def test_a_retrofit_is_computed_with_the_judgements_of_the_column(name, value):
    schemes = [
        [row("R", "column", {}, 20, {"C": 20})],
        [row("J", "steel_jacket", JACKET, 20, {"C": 20})],
        [row("EW", "infill_wall", INFILL, 1, {"C": 2})],
    ]
    as_judged, as_typed = (
        [(each["Is"], each["ok"]) for each in first_storey([row("C", "column", inputs, 20)], *schemes)]
        for inputs in (judged(COLUMN, f"input:{name}", value), COLUMN | {name: value})
    )
    assert as_judged == as_typed


def test_a_typed_column_keeps_the_limit_and_the_overload_until_it_is_cleared():
    limited = [row("C", "column", COLUMN | {"N": 2000, "hoops": "2-13φ@150"}, 14)]  # F 1.816, but 0.31 b·D·Fc
    answers = {}, judged({}, "clear:prime")
    schemes = ([typed("R", "flexural_column", 434, 1.82, 14, {"C": 14}, each)] for each in answers)
    assert [each["F"] for each in first_storey(limited, *schemes)] == [1.27, 1.27, 1.82]
    heavy = [row("C", "column", COLUMN | {"N": 2700}, 2), typed("W", "shear_wall", 20_000, 1)]
    schemes = ([typed("R", "shear_column", 400, 1.01, 2, {"C": 2}, each)] for each in answers)
    assert [each["ok"] for each in first_storey(heavy, *schemes)] == [False, False, True]


def test_a_judgement_moves_a_typed_column_only_as_far_as_it_moves_the_computed_one():
    existing = [typed("C", "brittle_column", 100, 0.8, 20, critical=True)]
    judgements = [(COLUMN, "input:Fc", 18), (COLUMN, "input:Fc", 15), (COLUMN, "input:N", 890)]
    schemes = ([row("R", "column", judged(*each), 20, {"C": 20})] for each in [*judgements, (SHORT, "input:h0", 2900)])
    before, same, weaker, lighter, slit = first_storey(existing, *schemes)
    assert same["Is"] == before["Is"]
    assert [(each["F"], each["Is"] < before["Is"]) for each in (weaker, lighter)] == [(0.8, True)] * 2
    short, long = (registry.run("column", each).sheet.results for each in (SHORT, COLUMN))
    assert (slit["F"], strength(slit)) == near((long["F"], 20 * 100 * long["Qu"] / short["Qu"]))


def test_an_existing_wall_is_no_taller_than_its_columns():
    wall = LOW_WALL | {"openings": [{"width": 900, "height": 2500, "sill": 0}]}
    for inputs, H0, divided in ((wall, 2500, True), (wall | {"clear_height": 2900}, 2500, True), (wall, 2900, False)):
        columns = row("C", "column", COLUMN | {"h0": H0, "H0": H0}, 2)
        [storey] = first_storey([columns, row("W", "existing_wall", inputs, 1, {"C": 2})])
        assert warns(storey, "W は判定が NG") == divided


@pytest.mark.parametrize("clear_height", [2600, None])  # taken as 2700 if blank
def test_thickening_does_not_raise_the_beam_over_an_opening(clear_height):
    wall = LOW_WALL | {"clear_height": clear_height, "openings": [{"width": 900, "height": 2600, "sill": 0}]}
    _, after = first_storey([row("W", "existing_wall", wall, 3)], [row("T", "infill_wall", THICKENING, 3, {"W": 3})])
    assert (after["Is"], warns(after, "T は、判定が NG")) == (0, True)


def test_a_thickening_with_a_new_opening_has_both():
    old, new = {"width": 1500, "height": 1200}, {"width": 1200, "height": 1000}
    existing = [row("W", "existing_wall", LOW_WALL | {"openings": [old]}, 3)]
    schemes = ([row("T", "infill_wall", THICKENING | {"openings": each}, 3, {"W": 3})] for each in ([old], [new]))
    _, retyped, added = first_storey(existing, *schemes)
    assert [warns(each, "T は、判定が NG") for each in (retyped, added)] == [False, True]  # 2700/6000 > 0.4


@pytest.mark.parametrize("h0", [2000, 2900])
def test_a_jacket_puts_no_limit_on_a_typed_ductile_column(h0):
    jacket = row("J", "steel_jacket", JACKET | {"column": COLUMN | {"h0": h0}}, 2, {"C": 2})
    _, after = first_storey([typed("C", "flexural_column", 300, 2.6, 20)], [jacket])
    assert (after["F"], after["ok"]) == (2.6, True)


def test_anchor_rules_without_their_inputs_show_beside_the_storey():
    whole = INFILL | {"anchors": INFILL["anchors"] | {"anchorage": 600, "edge_distance": 150}}
    schemes = ([row("EW", "infill_wall", each, 1, {"C": 2})] for each in (INFILL, whole))
    _, blank, given = first_storey([row("C", "column", COLUMN, 9)], *schemes)
    assert warns(blank, "【未検討】入力がないため、アンカーのへりあきの下限、アンカーの定着長さの下限")
    assert not warns(given, "アンカー")


def test_a_typed_F_for_rotation_is_a_judgement():
    beams = {"M_tension": 0, "M_compression": 0, "Q_boundary": 0, "Q_transverse": 0}
    wall = INFILL | {"foundation": {"depth": 1500, "weight": 200, "pile_pullout": 0}, "beams": [beams] * 3}
    wall |= {"load_heights": [3600, 7200, 10800], "rotation_F": 3, "rotation_reason": "別途検討による"}
    _, after = first_storey([row("C", "column", COLUMN, 17)], [row("EW", "infill_wall", wall, 1, {"C": 2})])
    assert warns(after, "EW：【設計者の判断】回転壁の靱性指標")


def test_a_typed_brittle_column_is_unanswered_though_the_one_that_it_replaces_was_computed():
    _, after = first_storey([row("C", "column", COLUMN, 20)], [typed("R", "brittle_column", 300, 0.8, 2, {"C": 2})])
    assert warns(after, "未検討のものがあります：R")


def test_taking_in_the_last_computed_prime_columns_warns():
    existing = [row("C2", "column", SHORT, 2), row("C", "column", COLUMN, 18)]
    _, after = first_storey(existing, [typed("V", "brace", 1000, 2, 1, {"C2": 2})])
    assert warns(after, "C2 をすべて V に含めたため")


def test_critical_outweighs_a_clearing_and_says_so():
    ductile, cleared = row("C", "column", COLUMN, 18), judged({}, "clear:prime")
    [own] = first_storey([row("C2", "column", SHORT | cleared, 2, critical=True), ductile])
    marked = [row("C2", "column", SHORT, 2, critical=True), ductile]
    _, inherited = first_storey(marked, [row("R", "column", cleared, 2, {"C2": 2})])
    assert [(each["F"], warns(each, "指定もあるため")) for each in (own, inherited)] == [(0.8, True)] * 2
