"""Entering an existing member again, with other inputs or under another check, strengthens nothing."""

import random

import pytest

from tests.building.projects import COLUMN, INFILL, JACKET, SHORT, WALL, first_storey, judged, row, typed, warns
from tests.building.test_counting import strength
from tests.building.test_listed_walls import ONE_COLUMN, PIER, WING, WINGED, Qu, bays
from tests.building.test_slits_and_wraps import WRAP
from tests.calcs.checks.steel_brace import example
from tests.calcs.support import near

THIN = WALL | {"thickness": 120, "span": 4500}
BRITTLE_WALL = ONE_COLUMN | {"h0": 1100, "right_wing": WING | {"length": 1200}}
CAPPED = "置き換える部材を超える耐力と F は算入していません"


@pytest.mark.parametrize(
    ("old", "new"),
    [
        (("existing_wall", THIN), ("existing_wall", WALL | {"thickness": 300})),
        (("existing_wall", THIN), ("multi_bay_wall", bays(1))),
        (("existing_wall", WALL | {"openings": [{"width": 1800, "height": 1200}]}), ("existing_wall", WALL)),
        (("wall_pier", PIER), ("wall_pier", PIER | {"length": 2400})),
        (("column", SHORT), ("winged_column", WINGED | {"left_wing": WING})),
        (("winged_column", WINGED), ("winged_column", WINGED | {"left_wing": WING})),
    ],
)
def test_a_check_of_existing_members_gains_nothing_in_a_scheme(old, new):
    before, after = first_storey([row("W", *old, 3)], [row("R", *new, 3, {"W": 3})])
    assert (after["Is"], after["F"], warns(after, CAPPED)) == (near(before["Is"]), near(before["F"]), True)


def test_it_may_lose_strength_or_gain_by_a_judgement():
    opened = THIN | {"openings": [{"width": 1800, "height": 1200}]}
    schemes = ([row("R", "existing_wall", new, 1, {"W": 1})] for new in (opened, judged(THIN, "result:Qu", 4000)))
    _, weaker, raised = first_storey([row("W", "existing_wall", THIN)], *schemes)
    assert [strength(weaker), strength(raised)] == near([Qu("existing_wall", opened), 4000])
    assert not warns(weaker, CAPPED)


def test_a_winged_column_that_loses_a_wing_is_the_one_that_remains():
    one = WINGED | {"h0": 2000}
    existing = [row("C", "winged_column", one | {"left_wing": WING})]
    _, after = first_storey(existing, [row("R", "winged_column", one, 1, {"C": 1})])
    [alone] = first_storey([row("C", "winged_column", one)])
    assert (after["Is"], after["F"], warns(after, "片側の袖壁")) == (near(alone["Is"]), alone["F"], True)


def test_a_wall_entered_again_takes_no_column_out_of_the_storey():
    existing = [row("C", "column", SHORT, 2), row("D", "column", COLUMN, 30), row("W", "existing_wall", THIN)]
    before, after = first_storey(existing, [row("R", "existing_wall", THIN, 1, {"W": 1, "C": 2})])
    assert (after["Is"], after["F"], after["ok"]) == (before["Is"], 0.8, False)


@pytest.mark.parametrize(
    ("old", "work"),
    [
        (BRITTLE_WALL, ("steel_jacket", JACKET | {"column": COLUMN | {"h0": 1500}})),
        (BRITTLE_WALL, ("one_column_wall", BRITTLE_WALL)),
        (ONE_COLUMN, ("one_column_wall", ONE_COLUMN)),
    ],
)
def test_the_load_on_the_column_of_a_wall_cannot_be_retyped(old, work):
    existing = [row("W", "one_column_wall", old | {"N": 2800}, 60)]  # over 0.4·b·D·Fc = 2592 kN
    _, after = first_storey(existing, [row("R", *work, 60, {"W": 60})])
    assert (after["F"], after["ok"], warns(after, "軸力を支持できない柱")) == (0.8, False, True)


def test_a_brittle_wall_of_one_column_takes_in_that_column():
    [alone] = first_storey([row("W", "one_column_wall", BRITTLE_WALL, 9)])
    [named] = first_storey([row("C", "column", SHORT, 9), row("W", "one_column_wall", BRITTLE_WALL, 9, {"C": 9})])
    assert (named["F"], named["Is"]) == (0.8, near(alone["Is"]))


def test_two_brittle_walls_cannot_take_in_each_other():
    walls = [row(name, "one_column_wall", BRITTLE_WALL, 1, {other: 1}) for name, other in ("VW", "WV")]
    [storey] = first_storey(walls)
    assert (storey["F"], warns(storey, "無視しています")) == (0.8, True)


@pytest.mark.parametrize(
    ("old", "most"),
    [(typed("C", "flexural_column", 300, 1), 300), (typed("C", "shear_column", 300, 1, inputs={"Qmu": 320}), 320)],
)
def test_a_wrap_cannot_lift_a_typed_column_over_its_flexural_strength(old, most):
    _, after = first_storey([old], [row("R", "cfrp_wrap", WRAP | {"column": COLUMN | {"h0": 1300}}, 1, {"C": 1})])
    assert strength(after) == near(most)


@pytest.mark.parametrize(
    ("kind", "own_F", "F", "columns"),
    [("flexural_column", 3, 2, 2), ("shear_column", 1, 2, 0), ("brittle_column", 0.8, 1, 0)],
)
def test_a_brace_does_not_count_typed_columns_that_fail_before_it(kind, own_F, F, columns):
    brace = row("V", "steel_brace", example.INPUTS | {"column": example.DUCTILE}, 1, {"C": 2})
    _, after = first_storey([typed("C", kind, 400, own_F, 2)], [brace])
    assert (after["F"], strength(after)) == near((F, example.SQU + columns * example.QC_DUCTILE))


def test_both_columns_of_a_replaced_wall_are_the_old_ones():
    right = COLUMN | {"b": 700, "D": 700, "Fc": 30, "N": 2000}
    schemes = (
        [row("R", "infill_wall", INFILL | {"column": COLUMN, "thickness": 200} | more, 1, {"W": 1})]
        for more in ({}, {"right_column": right})
    )
    _, plain, retyped = first_storey([row("W", "existing_wall", THIN)], *schemes)
    assert retyped["Is"] == near(plain["Is"], 1e-6)


def test_a_limit_lifted_by_a_wall_at_right_angles_shows_beside_the_storey():
    words, bound = "その壁・ブレースがあること", SHORT | {"bounds_wall": True}
    again = [row("R", "column", {}, 9, {"C": 9})]
    assert [warns(each, words) for each in first_storey([row("C", "column", bound, 9)], again)] == [True, True]
    ticked = [row("R", "column", bound, 9, {"C": 9})]
    assert [warns(each, words) for each in first_storey([row("C", "column", SHORT, 9)], ticked)] == [False, True]
    reasoned = [
        row("C", "column", judged(SHORT, "clear:prime")),
        typed("S", "shear_column", 300, 1, inputs=judged({}, "clear:prime")),
    ]
    assert not warns(first_storey(reasoned)[0], words)


def test_an_Ns_typed_in_the_scheme_does_not_make_a_column_count_sooner():
    existing = [row("C", "column", COLUMN, 9), typed("W", "shear_wall", 5000, 1, critical=True)]
    before, after = first_storey(existing, [row("R", "column", {"Ns": 3600}, 9, {"C": 9})])
    assert after["Is"] == near(before["Is"], 1e-6)


def test_a_row_of_slits_that_names_too_many_columns_counts_as_if_split():
    existing, weaker = [row("C", "column", SHORT, 2)], judged({}, "input:h0", 2900)
    split = [row(name, "column", weaker, 1, {"C": 1}) for name in "RST"]
    _, whole, apart = first_storey(existing, [row("R", "column", weaker, 3, {"C": 3})], split)
    assert [strength(whole), strength(apart)] == near([2 * Qu("column", COLUMN)] * 2)


@pytest.mark.parametrize("seed", range(25))
def test_no_check_of_existing_members_adds_strength_or_ductility(seed):
    r = random.Random(seed)

    def member():
        column = {"h0": r.choice([1100, 2000, 2900]), "N": r.choice([400, 900, 2000])}
        return r.choice(
            [
                ("column", COLUMN | column),
                ("winged_column", WINGED | column),
                ("one_column_wall", r.choice([ONE_COLUMN, BRITTLE_WALL]) | column),
                ("existing_wall", WALL | {"thickness": r.choice([120, 250]), "span": r.choice([4500, 9000])}),
                ("multi_bay_wall", bays(r.randint(1, 2))),
                ("wall_pier", PIER | {"length": r.choice([1200, 2400])}),
            ]
        )

    schemes = ([row("R", *member(), 4, {"W": 4})] for _ in range(8))
    before, *others = first_storey([row("W", *member(), 4)], *schemes, weights=(1000,))
    assert max(each["Is"] for each in others) <= before["Is"] * (1 + 1e-6)
