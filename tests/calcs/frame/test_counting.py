"""Works that would flatter a building through how they are counted, though their own formulas are right."""

import math

import pytest

from calcs.checks import registry
from calcs.frame.slits import SET_ASIDE
from calcs.frame.works import NO_PROP, OLD_SLIT
from tests.calcs.frame.buildings import INFILL, Block, design, opening, total_strength
from tests.calcs.frame.test_slits import LEFT, MIDDLE, RIGHT, WINDOW, slits, spandrels
from tests.calcs.frame.test_works import BRACE
from tests.calcs.frame.test_wraps import WRAP

JACKET = design("steel_jacket", {"plate_thickness": 6, "plate_fy": 235}, MIDDLE, name="J")
STEEL = {"section": "H-175x175x7.5x11", "uplift": "elsewhere"}
THIN = INFILL | {"thickness": 120, "wall_bars": "1-D13@200"}
ACROSS = "1 X2-Y1 X2-Y2"


def judging(inputs, *subjects):
    return inputs | {"judgements": [{"subject": each, "reason": "別途検討による"} for each in subjects]}


def test_a_jacket_counts_only_where_it_closes_over_the_whole_height():
    block = Block(1).wall(ACROSS, opening(0, 4400, 800, 2000))
    assert [block.holder(MIDDLE, each, JACKET).check for each in "XY"] == ["column", "steel_jacket"]
    assert any("全周を巻けない" in text for text in block.evaluate(JACKET).storey(1, "X").assembled.warnings)
    assert block.holder(MIDDLE, "X", JACKET, slits(ACROSS)).check == "steel_jacket"


def test_a_jacket_that_does_not_count_still_narrows_a_slit():
    block = spandrels().wall(ACROSS, opening(0, 4400, 800, 2000))
    assert sorted(each.inputs["lining"] for each in block.evaluate(JACKET, slits(LEFT, RIGHT)).works["S1"])[-1] == 36


def test_a_jacket_may_fill_an_existing_slit():
    assert OLD_SLIT in Block(1).wall(LEFT, WINDOW, slits=["to"]).holder(MIDDLE, "X", JACKET).warnings


@pytest.mark.parametrize(("x", "cut", "closed"), [(0, [], 900), (250, [], 0), (2000, ["bottom"], 0)])
def test_wall_that_is_no_wing_still_keeps_a_wrap_from_closing(x, cut, closed):
    block = Block(1).wall(RIGHT, opening(x, 5500 - x, 1000, 900), slits=cut)
    assert block.holder(MIDDLE, "X", WRAP).inputs["closed_height"] == closed


def test_a_slit_that_leaves_a_column_as_it_was_leaves_its_overrides():
    block = spandrels().override(MIDDLE, "result:Qu", "900").override(MIDDLE, "input:h0", "700")
    assert block.holder(MIDDLE, "X", slits(LEFT)).inputs == block.holder(MIDDLE).inputs
    assert not any(SET_ASIDE in each.warnings for each in block.evaluate(slits(LEFT)).works["S1"])


@pytest.mark.parametrize(("name", "value", "kept"), [("Qu", 50, True), ("Qu", 900, False), ("F", 0.8, False)])
def test_a_slit_mends_no_damage(name, value, kept):
    block, both = spandrels().override(MIDDLE, f"result:{name}", str(value), direction="X"), slits(LEFT, RIGHT)
    after, plain = (getattr(each.holder(MIDDLE, "X", both).outcome.credit, name) for each in (block, spandrels()))
    assert after == (value if kept else plain)
    assert any(SET_ASIDE in each.warnings for each in block.evaluate(both).works["S1"]) != kept


def test_a_slit_does_not_lift_the_engineers_ductility():
    block = Block(1).wall(LEFT, opening(0, 5500, 600, 2200)).override(MIDDLE, "result:F", "1.1", direction="X")
    assert block.holder(MIDDLE, "X", slits(LEFT)).outcome.credit.F == 1.1


def test_a_slit_does_not_undo_a_judgement_on_a_standing_wall():
    block = Block(1).wall(LEFT).wall(RIGHT).override("1 X1-Y1 X3-Y1", "result:Qu", "100")
    assert "設計者の判断がある" in block.evaluate(slits(LEFT, ends="from")).works["S1"][0].left_out


def test_a_pier_keeps_its_override_when_a_wing_becomes_another():
    block = Block(1).wall(LEFT, opening(500, 1500, 1000, 900), opening(3500, 1500, 1000, 900))
    members = block.override(LEFT, "result:Qu", "5", piece=1).evaluate(slits(LEFT)).storey(1, "X").members
    assert [each.inputs["length"] for each in members if each.check == "wall_pier" and each.overrides] == [1500]


def test_a_wall_cut_from_both_columns_still_overturns_on_those_below():
    block, cut = Block().wall("2 X1-Y1 X2-Y1"), slits("2 X1-Y1 X2-Y1")
    (pier,) = [each for each in block.evaluate(cut).storey(2, "X").members if each.check == "wall_pier"]
    column = block.holder(MIDDLE, "X", cut).inputs
    assert column["Ns"] - column["N"] == pytest.approx(pier.outcome.credit.Qu * 3500 / 6000, abs=0.01)


@pytest.mark.parametrize(
    ("check", "inputs", "props"),
    [
        ("typed_member", BRACE, False),
        ("typed_member", judging(BRACE, "clear:prime"), True),
        ("infill_wall", THIN, False),
        ("infill_wall", judging(THIN, "waive:thickness_least", "waive:thickness_by_column"), True),
        ("infill_wall", INFILL, True),
        ("steel_brace", STEEL, True),
    ],
)
def test_only_a_work_that_carries_its_columns_frees_them(check, inputs, props):
    block, work = Block(1), design(check, inputs, RIGHT)
    block.override(MIDDLE, "input:N", "3000")  # 0.56 b·D·Fc, where the table allows these hoops 0.5 at most
    evaluation = block.evaluate(work)
    (member,) = evaluation.works["EW1"]
    assert not member.left_out
    assert [evaluation.storey(1, each).index.overloaded for each in "XY"] == [not props] * 2
    assert (NO_PROP.get(check) in member.warnings) != props


def test_a_typed_work_does_not_hide_a_column_crushed_under_a_wall():
    block = Block(4)
    block.building["crushing_ratio"] = 0.3
    for storey in (2, 3, 4):
        block.wall(f"{storey} X2-Y1 X3-Y1")
    typed, cleared = (design("typed_member", each, RIGHT) for each in (BRACE, judging(BRACE, "clear:prime")))
    typed, cleared = block.evaluate(typed).storey(1, "X"), block.evaluate(cleared).storey(1, "X")
    assert (typed.index.overloaded, cleared.index.overloaded) == (True, False)
    assert total_strength(typed) == pytest.approx(total_strength(cleared))


def test_a_ductile_brace_does_not_count_a_column_that_the_engineer_says_fails_first():
    brace = design("steel_brace", STEEL, RIGHT)
    sound, judged = (each.evaluate(brace) for each in (Block(1), Block(1).override(MIDDLE, "result:F", "1.0")))
    credit = sound.works["EW1"][0].outcome.credit
    assert credit.F > 1
    lost = total_strength(sound.storey(1, "X")) - total_strength(judged.storey(1, "X"))
    assert lost == pytest.approx(credit.column_share, abs=0.01)


def test_a_walls_anchors_take_the_weaker_concrete_below():
    block = Block()
    block.building["levels"][0]["Fc"] = 13.5
    (wall,) = block.evaluate(design("infill_wall", INFILL, "2 X1-Y1 X2-Y1")).works["EW1"]
    Ec = 33500 * (23 / 24) ** 2 * (13.5 / 60) ** (1 / 3)
    assert wall.outcome.results["qa"] == pytest.approx(0.4 * math.sqrt(Ec * 13.5) * 0.2865, rel=1e-3)
    assert wall.outcome.results["Ta_bond"] == pytest.approx(10 * math.sqrt(13.5 / 21) * math.pi * 19 * 0.171, rel=1e-3)


def test_a_brace_by_hand_and_what_its_sheet_says_of_the_other_way_to_count_it():
    # l = √(2550² + 2400²), λ = l/75 = 46.7, fcr = 220.7; each column gives 0.72 × 146.4 kN
    (brace,) = Block(1).evaluate(design("steel_brace", STEEL, "1 X2-Y2 X3-Y2")).works["EW1"]
    assert (brace.outcome.credit.Qu, brace.outcome.credit.F) == pytest.approx((1706.4 + 210.8, 2), rel=1e-3)

    def says(inputs):
        return any("切り替えて比べる" in str(entry) for entry in registry.run("steel_brace", inputs).sheet.entries)

    in_shear = brace.inputs | {"column": brace.inputs["column"] | {"h0": 1100}}
    assert [says(each) for each in (brace.inputs, brace.inputs | {"counted_as": "strength"}, in_shear)] == [0, 1, 1]


def test_a_slit_cannot_make_a_tall_wall_a_low_one():
    block = Block(3).wall(LEFT).wall("2 X1-Y1 X2-Y1").wall("3 X1-Y1 X2-Y1")
    reasons = [block.evaluate(slits(f"{storey} X1-Y1 X2-Y1")).works["S1"][0].left_out for storey in (1, 2, 3)]
    assert reasons == ["", "連層の耐震壁の中間の階である", ""]
