"""The force under a wall that stops reaches the ground by every path."""

import pytest

from tests.calcs.frame.buildings import Block, design, opening
from tests.calcs.frame.test_counting import judging
from tests.calcs.frame.test_works import BRACE

BAY, COLUMN = "X2-Y2 X3-Y2", "1 X2-Y2"
BARS = 8 * 380 * 0.294  # kN that yield a column's main bars. An inner column carries 300 kN for each floor


def pilotis(*gaps, storeys=(2, 3, 4), **more):
    block = Block(storeys[-1])
    block.frame["wall_sections"]["W15"] = {"thickness": 200, "bars": "2-D13@200", "fy": 343}
    for storey in storeys:
        block.wall(f"{storey} {BAY}", *gaps, **more)
    return block


def added(block, at=COLUMN, *designs):
    inputs = block.holder(at, "X", *designs).inputs
    return inputs.get("Ns", inputs["N"]) - inputs["N"]


def test_it_adds_to_the_engineers_axial_force():
    block = pilotis().override(COLUMN, "input:N", 1800)
    assert block.holder(COLUMN).inputs["Ns"] == pytest.approx(1800 + 1200 + BARS, abs=1)


@pytest.mark.parametrize("Qu", [300, 1000])
def test_a_cautious_strength_for_the_wall_does_not_relieve_the_column(Qu):
    block = pilotis(storeys=(2,))
    force = added(block)
    assert added(block.override(f"2 {BAY}", "result:Qu", Qu)) == force == pytest.approx(600 + BARS, abs=1)


def test_a_door_in_a_wall_with_a_slit_does_not_end_it():
    assert added(pilotis(opening(4500, 600, 0, 1800), slits=["to"])) == pytest.approx(1200 + BARS, abs=1)


@pytest.mark.parametrize("bay", ["X1-Y2 X2-Y2", BAY])
def test_it_passes_through_a_weak_work_under_the_wall_or_beside_it(bay):
    weak = design("typed_member", judging(BRACE | {"Qu": 700}, "clear:prime"), f"2 {bay}")
    assert added(pilotis(storeys=(3, 4, 5)), COLUMN, weak) >= 1200 + BARS - 1


def test_with_no_column_under_the_walls_end_the_nearest_share_it():
    block = pilotis().without("1 X3-Y2")
    yields = float(block.holder(COLUMN).inputs["N"]) + BARS
    assert added(block, "1 X4-Y2") == pytest.approx(yields / 2, abs=1)


def braces(*places, storeys=4):
    """Of 700 kN, so that each presses with 700 × 3.5/6 kN where no other stands on it."""
    return Block(storeys), COLUMN, design("typed_member", judging(BRACE | {"Qu": 700}, "clear:prime"), *places)


def test_walls_on_alternate_storeys_add():
    assert added(*braces(f"2 {BAY}", f"4 {BAY}")) == pytest.approx(2 * 700 * 3.5 / 6, abs=0.01)


def test_walls_on_opposite_sides_press_in_opposite_senses():
    assert added(*braces(f"2 {BAY}", "4 X1-Y2 X2-Y2")) == pytest.approx(700 * 3.5 / 6, abs=0.01)


def test_the_sum_stops_where_the_opposite_column_yields():
    assert added(pilotis(storeys=(2, 4))) == pytest.approx(1200 + BARS, abs=1)


def test_in_a_row_of_slit_walls_only_the_end_columns_take_the_sum():
    def row(*storeys):
        block = Block(4)
        for bay in (f"{storey} X{i}-Y2 X{i + 1}-Y2" for storey in storeys for i in (1, 2, 3)):
            block.wall(bay, slits=["from", "to"])
        return added(block, "1 X1-Y2"), added(block)

    end, inner = row(2)
    assert row(2, 3, 4) == pytest.approx((3 * end, inner), abs=0.01)
