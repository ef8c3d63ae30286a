import pytest

from calcs.checks import registry
from calcs.frame.origins import origins_of
from tests.calcs.frame.buildings import INFILL, Block, design, opening, total_strength

LEFT, RIGHT, MIDDLE = "1 X1-Y1 X2-Y1", "1 X2-Y1 X3-Y1", "1 X2-Y1"
WINDOW = opening(0, 5500, 1000, 900)  # under a girder at 2800, so 1000 of wall below it and 900 above


def slits(*places, name="S1", **inputs):
    return design("slit", {"width": 100} | inputs, *places, name=name)


def spandrels():
    return Block(1).wall(LEFT, WINDOW).wall(RIGHT, WINDOW)


def test_a_column_stays_short_until_both_its_sides_are_cut():
    heights = [spandrels().holder(MIDDLE, "X", slits(*some)).inputs["h0"] for some in ([], [LEFT], [LEFT, RIGHT])]
    assert heights == [900, 900, 2800]
    first, second = sorted(spandrels().evaluate(slits(LEFT)).works["S1"], key=lambda each: each.piece)
    assert [any("両側の壁を切るまで" in text for text in each.warnings) for each in (first, second)] == [False, True]


@pytest.mark.parametrize(("ends", "pieces", "heights"), [("from", [1], [2800, 900]), ("to", [2], [900, 2800])])
def test_only_the_chosen_end_is_cut(ends, pieces, heights):
    block, slit = Block(1).wall(LEFT, WINDOW), slits(LEFT, ends=ends)
    assert [each.piece for each in block.evaluate(slit).works["S1"]] == pieces
    assert [block.holder(at, "X", slit).inputs["h0"] for at in ("1 X1-Y1", MIDDLE)] == heights


def test_its_member_shows_the_column_and_gives_only_a_length():
    block, slit = spandrels(), slits(LEFT, RIGHT)
    evaluation = block.evaluate(slit)
    member = next(each for each in evaluation.works["S1"] if each.place.start == ("X2", "Y1") and each.piece == 1)
    for side, column in (("before", block.holder(MIDDLE)), ("after", block.holder(MIDDLE, "X", slit))):
        credit = column.outcome.credit
        assert (member.inputs[side]["Qu"], member.inputs[side]["F"]) == pytest.approx((credit.Qu, credit.F), abs=1e-3)
    assert (member.columns, member.outcome.credit.Qu, member.inputs["wall_height"]) == ((), 0, 1000)
    assert registry.run(member.check, member.inputs).sheet.results == member.outcome.results
    assert origins_of(block.diagnosis, member)["column"].count("X2") == 1
    assert evaluation.materials == pytest.approx({"slit": 4 * 1.9})
    assert total_strength(evaluation.storey(1, "X")) == pytest.approx(
        total_strength(Block(1).evaluate().storey(1, "X"))
    )


def test_a_cut_wall_is_what_it_would_be_with_those_slits_as_built():
    built = Block().wall(LEFT, slits=["to"]).wall("2 X1-Y1 X2-Y1").evaluate()
    cut = Block().wall(LEFT).wall("2 X1-Y1 X2-Y1").evaluate(slits(LEFT, ends="to"))
    assert [(each.Is, each.SD) for each in cut.storeys] == [(each.Is, each.SD) for each in built.storeys]
    assert cut.materials == pytest.approx({"slit": 2.8})


@pytest.mark.parametrize(
    ("block", "others", "reason"),
    [
        (Block(1), [], "切る壁がない"),
        (Block(1).wall(LEFT, WINDOW, slits=["to"]), [], "すでにスリットがある"),
        (Block(1).wall(LEFT).without("1 X1-Y1"), [], "柱がない"),
        (Block(1).wall(LEFT, opening(0, 900, 0, 2800)), [], "柱に接する壁がない"),
        (spandrels(), [slits(LEFT, name="S2", ends="to")], "ほかのスリットがある"),
        (spandrels(), [design("infill_wall", INFILL, LEFT)], "壁やブレースの補強がある"),
    ],
)
def test_where_it_cannot_go(block, others, reason):
    evaluation = block.evaluate(slits(LEFT), *others)
    (member,) = evaluation.works["S1"]
    assert reason in member.left_out
    assert not evaluation.storey(1, "X").passes


def test_a_slit_does_not_lengthen_the_columns_of_a_new_wall_in_its_bay():
    wall = Block(1).wall(LEFT, WINDOW).holder(MIDDLE, "X", slits(LEFT), design("infill_wall", INFILL, LEFT))
    assert (wall.inputs["column"]["h0"], wall.inputs["right_column"]["h0"]) == (900, 900)


def test_a_wall_that_runs_on_past_a_missing_column_is_cut_at_the_one_it_has():
    block = Block(1).wall(LEFT).wall(RIGHT).without(MIDDLE)
    assert block.holder("1 X1-Y1", "X", slits(LEFT, ends="from")).check == "column"


def test_a_gap_too_narrow_fails_the_storey():
    wide, narrow = (spandrels().evaluate(slits(LEFT, RIGHT, width=width)).storey(1, "X") for width in (100, 5))
    assert (wide.passes, narrow.passes) == (True, False)
    assert any("階は NG" in text for text in narrow.assembled.warnings)


def test_the_storey_says_when_slits_lower_its_Is_and_only_when_it_is_asked():
    block = Block(1)
    for y in ("Y1", "Y2", "Y3"):
        block.wall(f"1 X1-{y} X2-{y}").wall(f"1 X2-{y} X3-{y}").wall(f"1 X3-{y} X4-{y}")
    evaluation = block.evaluate(slits("1 X1-Y2 X2-Y2", "1 X3-Y2 X4-Y2"))
    cut, uncut = evaluation.storey(1, "X"), block.evaluate().storey(1, "X")
    assert cut.Is < uncut.Is
    assert "_without_slits" not in vars(evaluation)
    (warning,) = [text for text in cut.assembled.warnings if "スリットなし" in text]
    assert all(f"{int(1000 * each.Is) / 1000:.3f}" in warning for each in (cut, uncut))
    assert not any("スリットなし" in text for text in evaluation.storey(1, "Y").assembled.warnings)
    raised = spandrels().evaluate(slits(LEFT, RIGHT)).storey(1, "X")
    assert raised.Is > spandrels().evaluate().storey(1, "X").Is
    assert not any("スリットなし" in text for text in raised.assembled.warnings)
