"""Winged columns, piers, and walls of one column or several bays, as listed members that a retrofit names."""

import random

import pytest

from calcs.building.gains import behaviour_of, in_either_sense
from calcs.building.members import credit_of
from calcs.checks import registry
from calcs.checks.credit import Credit, Senses
from calcs.checks.storey.contribution import share
from tests.building.projects import COLUMN, INFILL, JACKET, PLATES, SHORT, WALL, first_storey, judged, row, typed, warns
from tests.building.test_counting import strength
from tests.calcs.checks import framed
from tests.calcs.support import near

WING = {"length": 900, "thickness": 150, "bars": "1-9φ@200", "fy": 294, "span": 4500}
WINGED = COLUMN | {"storey_height": 3600, "wall_height": 3600, "right_wing": WING}
ONE_COLUMN = WINGED | {"top_storey": True, "right_wing": WING | {"length": 2500}}
PIER = {"length": 1200, "thickness": 150, "clear_height": 1500, "Fc": 18, "wall_bars": "1-9φ@200", "wall_fy": 294}
BAY = {"span": 4500, "thickness": 180, "wall_bars": "2-9φ@200", "wall_fy": 294}
THICKENING = INFILL | {"existing_thickness": 180, "column": COLUMN}
CFRP = BAY | {"column": {"b": 600, "D": 600, "N": 900}, "height": 3600, "Fc": 18, "plates": PLATES}


def bays(count, **more):
    heights = {"storey_height": 3600, "wall_height": 10800, "top_storey": False}
    return heights | {"columns": [WALL["column"]] * (count + 1), "bays": [BAY] * count} | more


def Qu(check, inputs):
    return registry.run(check, inputs).sheet.results["Qu"]


@pytest.mark.parametrize("inputs", [{}, COLUMN | {"b": 900}, judged({}, "input:N", 100)])
def test_a_winged_column_does_not_lose_its_wings_by_being_named(inputs):
    before, after = first_storey([row("C", "winged_column", WINGED, 9)], [row("R", "column", inputs, 9, {"C": 9})])
    assert (after["Is"], after["F"]) == (before["Is"], before["F"])


def test_a_jacket_on_a_winged_column_has_its_section_and_not_the_bare_columns_F():
    _, after = first_storey([row("C", "winged_column", WINGED, 9)], [row("J", "steel_jacket", JACKET, 9, {"C": 9})])
    assert 1.27 <= after["F"] <= 1.5 < registry.run("column", COLUMN).sheet.results["F"]
    assert strength(after) <= 9 * 308.3 * 1.001
    assert warns(after, "袖壁は柱から切り離す")


def test_an_infill_wall_stands_between_winged_columns_or_on_one_column_of_a_wall():
    wall = Qu("infill_wall", INFILL | {"column": COLUMN})
    for existing, links in (
        ([row("C", "winged_column", WINGED, 2)], {"C": 2}),
        ([row("C", "column", COLUMN), row("W", "one_column_wall", ONE_COLUMN)], {"C": 1, "W": 1}),
        ([row("C", "column", COLUMN, 2), row("P", "wall_pier", PIER, 2)], {"C": 2, "P": 2}),
    ):
        _, after = first_storey(existing, [row("EW", "infill_wall", INFILL, 1, links)])
        assert strength(after) == near(wall)


def test_two_walls_on_one_column_walls_share_the_column_between_them():
    existing = [typed("C", "shear_column", 500, 1), row("W", "one_column_wall", ONE_COLUMN, 2)]
    _, after = first_storey(existing, [row("EW", "infill_wall", INFILL | {"column": COLUMN}, 2, {"C": 1, "W": 2})])
    assert strength(after) == near(2 * Qu("infill_wall", INFILL | {"column": COLUMN}) - 500)


def test_neither_a_pier_nor_a_wall_of_one_column_makes_room_for_another_column():
    brittle = row("C", "column", SHORT, 1)
    [storey] = first_storey([brittle, row("P", "wall_pier", PIER, 1, {"C": 1})])
    assert (storey["F"], warns(storey, "0 本を超えて")) == (0.8, True)
    existing = [row("C", "column", SHORT, 2), row("W", "one_column_wall", ONE_COLUMN)]
    _, after = first_storey(existing, [typed("N", "shear_wall", 5000, 1, 1, {"W": 1, "C": 2})])
    assert (after["F"], warns(after, "多すぎる")) == (0.8, True)


def test_what_replaces_a_wall_of_one_column_keeps_its_limit():
    existing = [row("W", "one_column_wall", ONE_COLUMN), typed("C", "flexural_column", 500, 3, 30)]
    before, after = first_storey(existing, [typed("N", "flexural_wall", 900, 2, 1, {"W": 1}, {"bays": 0})])
    assert after["F"] == before["F"] < 2


@pytest.mark.parametrize("work", [("cfrp_wall", CFRP), ("infill_wall", THICKENING)])
@pytest.mark.parametrize("old", [("wall_pier", PIER), ("one_column_wall", ONE_COLUMN), ("multi_bay_wall", bays(2))])
def test_only_a_wall_of_one_bay_between_columns_can_be_plated_or_thickened(old, work):
    before, after = first_storey([row("W", *old)], [row("R", *work, 1, {"W": 1})])
    assert (strength(after), warns(after, "算入していません")) == (near(strength(before)), True)


def test_two_walls_cannot_each_hold_the_inner_column_of_the_one_that_they_replace():
    two, one = (
        [typed("N", "shear_wall", 4000, 1, 2, {"W": 1})],
        [typed("N", "shear_wall", 7000, 1, 1, {"W": 1}, {"bays": 2})],
    )
    before, two, one = first_storey([row("W", "multi_bay_wall", bays(2))], two, one)
    assert (two["Is"], warns(two, "スパン数が少ない"), strength(one)) == (before["Is"], True, near(7000))


@pytest.mark.parametrize("work", [("cfrp_wall", {"plates": PLATES}), ("infill_wall", THICKENING)])
def test_a_wall_of_one_bay_is_the_same_under_either_check(work):
    plain, general = (
        [each["Is"] for each in first_storey([row("W", *old)], [row("R", *work, 1, {"W": 1})])]
        for old in (("existing_wall", WALL | {"span": 4500}), ("multi_bay_wall", bays(1)))
    )
    assert general == near(plain)


def test_a_wall_of_several_bays_is_no_taller_than_its_columns():
    wall = bays(2, openings=[{"bay": 2, "width": 900, "height": 2500}])
    columns = row("C", "column", COLUMN | {"h0": 2500, "H0": 2500}, 3)
    [storey] = first_storey([columns, row("W", "multi_bay_wall", wall, 1, {"C": 3})])
    assert warns(storey, "W は判定が NG")


def test_a_member_counts_what_its_ductile_sense_gives_at_the_lesser_F():
    senses = Senses(Credit("flexural_column", 300, 1.5, 150), Credit("shear_column", 400, 1.0))
    assert in_either_sense(Credit("shear_column", 300, 1.0), senses).Qu == near(300 * (0.3 + 0.7 * 150 / 250))


@pytest.mark.parametrize("seed", range(20))
def test_a_winged_column_never_counts_for_more_than_either_sense(seed):
    sheet = registry.run("winged_column", framed.winged_column(random.Random(seed))).sheet
    credit, [senses] = credit_of(sheet), sheet.attached(Senses)
    for F in (F for F in (0.8, 1.0, 1.1, 1.27, 1.5) if F <= credit.F):
        counted, *given = (
            each.Qu * share(behaviour_of(each), F) for each in (credit, senses.positive, senses.negative)
        )
        assert counted <= min(given) + 1e-6
