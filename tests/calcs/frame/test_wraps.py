import pytest

from tests.calcs.frame.buildings import Block, design
from tests.calcs.frame.test_slits import LEFT, MIDDLE, RIGHT, slits, spandrels

WRAP = design("cfrp_wrap", {"plies": 2, "thickness": 0.167}, MIDDLE, name="CF")


def counted(block, *designs):
    storey = block.evaluate(*designs).storey(1, "X")
    key = block.holder(MIDDLE, "X", *designs).key
    return next(line.credit for tally in storey.tallies for line in tally.ledger.lines if line.key == key)


def test_it_acts_both_ways_and_is_paid_once():
    evaluation = Block(1).evaluate(WRAP)
    assert sorted(each.direction for each in evaluation.works["CF"]) == ["X", "Y"]
    assert all(each.outcome.results["Qsu"] > each.outcome.results["Qsu_before"] for each in evaluation.works["CF"])
    assert evaluation.materials == pytest.approx({"cfrp_sheet": 2 * (2.2 + 0.2) * 2.8})


def test_spandrels_across_the_load_keep_it_from_closing_until_they_are_cut():
    def gains(*others):
        results = {each.direction: each.outcome.results for each in spandrels().evaluate(WRAP, *others).works["CF"]}
        return [results[each]["Qsu"] > results[each]["Qsu_before"] for each in "XY"]

    assert (gains(), gains(slits(LEFT, RIGHT))) == ([True, False], [True, True])
    with_it, without = (spandrels().evaluate(*some).storey(1, "Y") for some in ([WRAP], []))
    assert (with_it.Is, with_it.F) == pytest.approx((without.Is, without.F), rel=1e-4)


def test_it_cannot_pass_a_wall_or_a_partial_slit():
    walled, partly = Block(1).wall(LEFT).evaluate(WRAP), spandrels().evaluate(WRAP, slits(LEFT, RIGHT, remaining=40))
    assert all("全周を巻けない" in each.left_out for some in (walled, partly) for each in some.works["CF"])


def test_a_column_crushed_under_a_wall_stays_so():
    block = Block(4)
    block.building["crushing_ratio"] = 0.3
    for storey in (2, 3, 4):
        block.wall(f"{storey} X2-Y1 X3-Y1")
    assert counted(block).overloaded
    assert counted(block, WRAP).overloaded
    assert not counted(block.override(MIDDLE, "clear:prime"), WRAP).overloaded


def test_it_does_not_undo_the_engineers_strength():
    assert counted(Block(1).override(MIDDLE, "result:Qu", "50"), WRAP).Qu == 50


def test_a_jacket_takes_up_some_of_a_slit():
    jacket = design("steel_jacket", {"plate_thickness": 6, "plate_fy": 235}, MIDDLE, name="J")
    members = spandrels().evaluate(jacket, slits(LEFT, RIGHT)).works["S1"]
    assert sorted(each.inputs["lining"] for each in members) == [0, 0, 36, 36]
