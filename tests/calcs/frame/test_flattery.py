"""Ordinary inputs and slips with which a failing building would pass."""

import pytest

from calcs.checks.registry import run
from calcs.frame.diagnosis import KEPT_TALL
from calcs.frame.storeys import WEIGHT_IS_NO_MARGIN
from calcs.frame.walls import WRITTEN_OFF
from tests.calcs.frame.buildings import COLUMN, INFILL, Block, design, opening, place, total_strength
from tests.calcs.frame.test_counting import JACKET, STEEL
from tests.calcs.frame.test_slits import LEFT, MIDDLE, RIGHT, slits
from tests.calcs.frame.test_wraps import WRAP, counted

# Of a corner column of one storey: 0.8 × 1140 × 294 × 500 + 0.5 × 75,000 × 500 × (1 − 75/5400), in kN·m.
CORNER, CORNER_MU = "X1-Y1", 152.6


def says(block, text, level=1):
    return any(text in each for each in block.evaluate().storey(level, "X").assembled.warnings)


def outer_bays(storey):
    return [f"{storey} X{i}-{y} X{i + 1}-{y}" for y in ("Y1", "Y3") for i in (1, 2, 3)]


def test_a_slit_gives_the_wings_below_no_strength():
    block = Block(3)
    for bay in (each for storey in (1, 2, 3) for each in outer_bays(storey)):
        block.wall(bay, opening(600, 4300, 300, 2400))
    before, after = block.evaluate().storey(1, "X"), block.evaluate(slits(*outer_bays(2))).storey(1, "X")
    assert (after.Is, after.ok) == (before.Is, False)
    assert KEPT_TALL in after.assembled.notes
    assert {each.inputs["wall_height"] for each in after.members if each.check == "winged_column"} == {10_500}


def test_the_wall_below_a_slit_is_low_where_that_is_worse():
    block, built = Block(4), Block(4)
    for storey in (1, 2, 3, 4):
        block.wall(f"{storey} X2-Y2 X3-Y2")
        built.wall(f"{storey} X2-Y2 X3-Y2", slits=["to"] * (storey == 4))
    cut = block.evaluate(slits("4 X2-Y2 X3-Y2", ends="to")).storey(1, "X")
    assert cut.Is == built.evaluate().storey(1, "X").Is < block.evaluate().storey(1, "X").Is
    assert KEPT_TALL not in cut.assembled.notes


def test_a_column_with_no_girder_is_a_cantilever():
    member = Block(1).without(LEFT).holder(f"1 {CORNER}")
    assert member.outcome.credit.Qu == pytest.approx(CORNER_MU / 3.5, abs=0.1)
    assert member.outcome.credit.F == member.outcome.results["F"]
    assert any("43.6 kN" in text for text in member.warnings)


@pytest.mark.parametrize(("gone", "Qu"), [([], 2 / 2.8), ([1], 1 / 2.8), ([2], 1 / 3.5), ([1, 2], 0)])
def test_its_foot_needs_a_girder_too(gone, Qu):
    block = Block()
    for storey in gone:
        block.without(f"{storey} X1-Y1 X2-Y1")
    assert block.holder(f"2 {CORNER}").outcome.credit.Qu == pytest.approx(CORNER_MU * Qu, abs=0.1)


@pytest.mark.parametrize(("across", "held"), [(False, False), (True, True)])
def test_a_cantilever_holds_no_column_but_a_girder_on_another_does(across, held):
    block = Block(1).without(MIDDLE).without(RIGHT)
    if not across:
        block.without("1 X2-Y1 X2-Y2")
    assert any("大梁のない柱" in text for text in block.holder(f"1 {CORNER}").warnings) != held


@pytest.mark.parametrize("work", [JACKET, WRAP])
def test_a_jacket_gives_a_column_no_girder(work):
    block = Block(1).without(LEFT).without(RIGHT)
    assert counted(block, work).Qu == pytest.approx(block.holder(MIDDLE).outcome.results["Qmu"] / 2)


def test_the_engineer_may_count_a_slab():
    assert counted(Block(1).without(LEFT).without(RIGHT).override(MIDDLE, "result:Qu", 90, direction="X")).Qu == 90


def test_a_cautious_strength_for_both_directions_gives_a_column_no_girder():
    block = Block(1).without(LEFT).override(f"1 {CORNER}", "result:Qu", 80)
    found = [block.holder(f"1 {CORNER}", way).outcome.credit.Qu for way in "XY"]
    assert found == pytest.approx([CORNER_MU / 3.5, 80], abs=0.1)


def test_a_storey_with_no_girder_in_a_direction_fails():
    block = Block()
    block.frame["bays"] = [bay for bay in block.frame["bays"] if bay["from"][0] == bay["to"][0]]
    storey = block.evaluate().storey(2, "X")
    assert (run("storey", storey.assembled.inputs).sheet.results["Is"], storey.Is, storey.ok) == (0, 0, False)


@pytest.mark.parametrize("work", [JACKET, WRAP, design("steel_brace", STEEL, RIGHT)])
def test_a_work_does_not_hide_a_judgement_that_its_column_refuses(work):
    block = Block(1).override(MIDDLE, "result:F", "0.8", direction="X")  # which no flexural column has
    storey = block.evaluate(work).storey(1, "X")
    assert storey.causes == ["入力不備"]
    assert any("X2-Y1 C1 は計算できない" in text for text in storey.assembled.warnings)


@pytest.mark.parametrize(("Qu", "props"), [(0, False), (100, False), (1000, True)])
def test_a_wall_that_the_engineer_writes_off_frees_no_column(Qu, props):
    block = Block(1).wall(RIGHT).override(RIGHT, "result:Qu", Qu).override(MIDDLE, "input:N", 3000)
    assert [block.evaluate().storey(1, each).index.overloaded for each in "XY"] == [not props] * 2
    assert (WRITTEN_OFF in block.holder(MIDDLE).warnings) != props


def test_a_wall_says_that_it_ignores_its_columns_strength():
    assert any(
        "用いていません" in x for x in Block(1).wall(RIGHT).override(MIDDLE, "result:Qu", 0).holder(MIDDLE).warnings
    )


def test_plates_take_the_weaker_concrete_of_either_column():
    plates = design("cfrp_wall", {"plates": {"width": 50, "thickness": 1.2, "pitch": 300, "faces": 2}}, RIGHT)
    for column in (MIDDLE, "1 X3-Y1"):
        (work,) = Block(1).wall(RIGHT).override(column, "input:Fc", 14).evaluate(plates).works["EW1"]
        assert float(work.inputs["Fc"]) == 14


def test_a_lower_axial_force_for_one_direction_does_not_pass_down():
    assert Block().override(f"2 {CORNER}", "input:N", 10, direction="X").holder(f"1 {CORNER}", "Y").inputs["N"] == 150


def test_the_weight_of_a_wall_that_is_ng_betters_no_stiffness_ratio():
    # n = 395,000/300,000 = 1.317. The wall's 74 kN would make it 1.291.
    block = Block()
    block.frame["column_sections"]["C2"] = COLUMN | {"size_Y": 790}
    for column in block.frame["columns"]:
        column["section"] = f"C{column['storey']}"
    crowded = design("infill_wall", INFILL | {"anchors": INFILL["anchors"] | {"pitch": 60}}, "2 X1-Y2 X2-Y2")
    before, after = (each.storey(1, "X") for each in (block.evaluate(), block.evaluate(crowded)))
    assert (before.SD, after.SD, total_strength(after)) == (0.9, 0.9, total_strength(before))


def test_more_weight_can_pass_a_storey_and_the_sheet_says_so():
    block = Block()
    block.frame["column_sections"]["C2"] = COLUMN | {"size_Y": 790}
    for column in block.frame["columns"]:
        column["section"] = f"C{column['storey']}"
    block.building["Es"] = round(1.03 * block.evaluate().storey(1, "X").Is, 2)
    assert not block.evaluate().storey(1, "X").ok
    block.building["levels"][1]["unit_weight"] = 10.5
    storey = block.evaluate().storey(1, "X")
    assert (storey.ok, WEIGHT_IS_NO_MARGIN in storey.assembled.notes) == (True, True)


def test_a_storey_does_not_become_a_penthouse_by_a_tick():
    block = Block()
    block.building["levels"][1]["penthouse"] = True
    assert not block.evaluate().ok
    block.building["levels"][1]["reason"] = "別途診断する"
    assert (block.evaluate().ok, says(block, "別途診断する")) == (True, True)


@pytest.mark.parametrize(("depth", "ok"), [(3750, True), (3760, False)])  # 6 m × 3.75 m is 1/8 of 180 m²
def test_a_penthouse_is_up_to_an_eighth(depth, ok):
    block = Block(1)
    block.building["levels"].append({"height": 3000, "penthouse": True, "unit_weight": 12})
    block.frame["axes"]["Y"]["P"] = depth
    block.frame["floors"].append(place("2 X1-Y1 X2-P"))
    assert block.evaluate().ok is ok


def test_a_strength_above_the_design_needs_a_reason():
    block = Block(1)
    block.building["levels"][0]["design_Fc"] = 15
    assert not block.evaluate().ok
    block.building["levels"][0]["reason"] = "前回の診断による"
    assert (block.evaluate().ok, says(block, "前回の診断による")) == (True, True)


@pytest.mark.parametrize(
    ("slip", "text"),
    [
        (lambda block: block.building["shape"].update(h=1), "1.2 倍"),
        (lambda block: block.building["levels"][0].update(unit_weight=7.9), "7.9 kN/m²"),
        (lambda block: block.frame["floors"][0].update(to=["X2", "Y3"]), "床を負担しない柱が 6 本"),
    ],
)
def test_a_likely_slip_shows_beside_the_index(slip, text):
    block = Block(1)
    assert not block.evaluate().storey(1, "X").assembled.warnings
    slip(block)
    assert says(block, text)
