import pytest

from calcs.checks import registry
from tests.calcs.frame.buildings import INFILL, Block, design, opening, total_strength

BAY, NEXT, ABOVE = "1 X1-Y2 X2-Y2", "1 X2-Y2 X3-Y2", "2 X1-Y2 X2-Y2"
JACKET = {"plate_thickness": 6, "plate_fy": 235}
PLATES = {"plates": {"width": 50, "thickness": 1.2, "pitch": 300, "faces": 2, "E": 150_000}}
BRACE = {"kind": "brace", "Qu": 2000, "F": 2, "origin": "評定書", "weight": 20}


def walls(*places, **changes):
    return design("infill_wall", INFILL | changes, *places)


def test_a_wall_takes_the_building_from_the_frame():
    block = Block().wall(BAY, opening(0, 5500, 1000, 1200))
    wall = block.holder("1 X1-Y2", "X", walls(BAY, ABOVE, span=9999))
    taken = {name: wall.inputs[name] for name in ("span", "storey_height", "load_heights", "beam_width")}
    assert taken == {"span": 6000, "storey_height": 3500, "load_heights": [3500, 7000], "beam_width": 350}
    assert [(wall.inputs[side]["N"], wall.inputs[side]["h0"]) for side in ("column", "right_column")] == [
        (300, 1200),
        (600, 1200),
    ]
    assert registry.run(wall.check, wall.inputs).sheet.results == wall.outcome.results


def test_its_weight_goes_on_its_storey_and_those_below_but_not_on_columns():
    evaluation, weight = Block().evaluate(walls(ABOVE)), 24 * 0.2 * 5.5 * 2.8
    assert [evaluation.weight(level) for level in (1, 2)] == pytest.approx([3600 + weight, 1800 + weight])
    assert Block().holder("1 X1-Y2", "X", walls(ABOVE)).inputs["N"] == 300


def test_a_wall_with_nothing_under_it_is_marked():
    (hanging,) = Block().evaluate(walls(ABOVE)).works["EW1"]
    assert hanging.unsupported
    assert Block().holder("1 X1-Y2", "X", walls(ABOVE)).soft
    assert not any(each.unsupported for each in Block().evaluate(walls(BAY, ABOVE)).members)


def test_a_column_between_two_walls_counts_once():
    storey = Block(1).evaluate(walls(BAY, NEXT)).storey(1, "X")
    held = [node for member in storey.members for node in member.columns]
    assert len(held) == len(set(held)) == 12
    column = Block(1).holder("1 X2-Y2").outcome.credit.Qu
    apart = sum(member.outcome.credit.Qu for member in storey.members)
    assert total_strength(storey) == pytest.approx(apart - column, abs=0.01)


def test_a_new_wall_removes_the_pieces_in_its_bay():
    block = Block(1).wall(BAY, opening(0, 2000, 900, 1200), opening(3000, 2500, 900, 1200))
    assert any(each.piece for each in block.evaluate().members)
    assert not any(each.piece for each in block.evaluate(walls(BAY)).members)


def test_a_design_with_no_place_changes_nothing():
    assert [each.Is for each in Block().evaluate(walls()).storeys] == [each.Is for each in Block().evaluate().storeys]


def test_a_wall_that_is_ng_gives_only_its_weight():
    crowded = walls(BAY, anchors=INFILL["anchors"] | {"pitch": 60})
    before, after = (each.storey(1, "X") for each in (Block().evaluate(), Block().evaluate(crowded)))
    assert total_strength(after) == total_strength(before)
    assert after.Is < before.Is
    assert any("判定が NG" in text for text in after.assembled.warnings)


@pytest.mark.parametrize(
    ("block", "designs", "reason"),
    [
        (Block(), [walls("1 X1-Y2 X3-Y2")], "架構にない位置"),
        (Block(), [walls("9 X1-Y2 X2-Y2")], "架構にない位置"),
        (Block(), [walls("1 X1-Y2")], "スパンに置く"),
        (Block().without("1 X1-Y2"), [walls(BAY)], "両端に柱がない"),
        (Block().without(BAY), [walls(ABOVE)], "下に大梁がない"),
        (Block(), [walls(BAY), design("typed_member", BRACE, BAY, name="V1")], "ほかの補強"),
        (Block().wall(BAY), [design("typed_member", BRACE, BAY)], "耐震壁がある"),
        (Block(), [design("cfrp_wall", PLATES, BAY)], "耐震壁がない"),
        (Block().wall("1 X2-Y1 X2-Y2"), [design("steel_jacket", JACKET, "1 X2-Y2")], "全周を巻けない"),
        (Block(), [design("column", {}, "1 X2-Y2")], "種類の補強でない"),
    ],
)
def test_a_work_that_cannot_go_there_fails_the_scheme(block, designs, reason):
    evaluation = block.evaluate(*designs)
    assert all(reason in each.left_out for some in evaluation.works.values() for each in some)
    assert not all(each.ok for each in evaluation.storeys if each.direction == "X")


def test_a_jacket_acts_in_both_directions_and_is_paid_for_once():
    evaluation = Block(1).evaluate(design("steel_jacket", JACKET, "1 X2-Y2"))
    sizes = {each.direction: (each.inputs["b2"], each.inputs["D2"]) for each in evaluation.works["EW1"]}
    assert sizes == {"X": (672, 572), "Y": (572, 672)}
    assert evaluation.materials["plate"] == pytest.approx(2 * (0.672 + 0.572) * 0.006 * 2.8 * 7850, rel=0.03)


def standing_in_shear():
    block = Block(1).wall(BAY)
    block.frame["column_sections"]["C1"] |= {
        "main_bars": "16-25φ",
        "tension_bars_X": "5-25φ",
        "tension_bars_Y": "5-25φ",
    }
    return block


@pytest.mark.parametrize(
    "work", [walls(BAY, existing_sliding=1000, count_existing_panel=True), design("cfrp_wall", PLATES, BAY)]
)
def test_a_standing_wall_gains_only_what_the_work_adds(work):
    before, after = (
        each.storey(1, "X") for each in (standing_in_shear().evaluate(), standing_in_shear().evaluate(work))
    )
    (credit,) = [each.outcome.credit for each in after.members if each.design]
    assert credit.Qu > credit.Qu_before
    assert total_strength(after) - total_strength(before) == pytest.approx(credit.Qu - credit.Qu_before, abs=0.01)


def test_plates_that_are_not_there_add_nothing():
    block = standing_in_shear()
    assert block.evaluate(design("cfrp_wall", {}, BAY)).storey(1, "X").Is == block.evaluate().storey(1, "X").Is


def test_a_bearing_check_limits_the_brace_in_its_bay():
    brace = design("typed_member", BRACE | {"Qu": 9000}, BAY, name="V1")
    bearing = design("brace_bearing", {"brace_diameter": 200, "angle": 60}, BAY, name="B1")
    evaluation = Block().wall(ABOVE).evaluate(brace, bearing)
    (check,) = evaluation.works["B1"]
    assert [check.inputs[name] for name in ("beam_depth", "Fc", "wall_thickness")] == [700, 18, 150]
    (row,) = [row for row in evaluation.storey(1, "X").assembled.inputs["members"] if "V1" in row["name"]]
    assert (row["Qu"], row["F"]) == pytest.approx((check.outcome.results["Pa_horizontal"], 1), abs=1e-3)


def test_a_typed_shape_index_still_falls_with_lopsided_works():
    block = Block(1)
    block.building["levels"][0] |= {"SD_X": 0.95, "SD_Y": 0.95}
    assert pytest.approx(0.95 * 0.8) == block.evaluate(walls("1 X1-Y1 X2-Y1", "1 X3-Y1 X4-Y1")).storey(1, "X").SD


@pytest.mark.parametrize("Qu", [0, 100])
def test_a_typed_work_that_adds_nothing_leaves_its_columns_as_they_were(Qu):
    block = Block(3).wall(BAY, opening(0, 5500, 1500, 700))
    after = block.evaluate(design("typed_member", BRACE | {"Qu": Qu, "weight": 0}, BAY))
    assert after.storey(1, "X").Is == block.evaluate().storey(1, "X").Is


def test_a_wall_does_not_count_a_column_above_the_engineers_figure():
    sound, damaged = (block.evaluate(walls(BAY)) for block in (Block(1), Block(1).override("1 X1-Y2", "result:Qu", 10)))
    lost = total_strength(sound.storey(1, "X")) - total_strength(damaged.storey(1, "X"))
    assert lost == pytest.approx(sound.works["EW1"][0].outcome.credit.column_share - 10, abs=0.01)


def test_a_boundary_beam_that_is_not_there_restrains_nothing():
    beams = {"M_tension": 300, "M_compression": 200, "Q_boundary": 100, "Q_transverse": 50}
    end, inner = (Block(1).evaluate(walls(at, beams=[beams, beams])).works["EW1"][0].inputs for at in (BAY, NEXT))
    assert (inner["beams"], inner.get("beams_negative")) == ([beams], None)
    assert end["beams"] == [beams | {"M_tension": 0, "Q_boundary": 0}]
    assert end["beams_negative"] == [beams | {"M_compression": 0}]


def test_a_column_that_cannot_be_computed_fails_its_storey_within_a_typed_work_too():
    brace = design("typed_member", BRACE, BAY)
    assert Block(1).evaluate(brace).storey(1, "X").ok
    storey = Block(1).override("1 X1-Y2", "input:h0", "abc", direction="X").evaluate(brace).storey(1, "X")
    assert not storey.ok
    assert any("X1-Y2 C1 は計算できない" in text for text in storey.assembled.warnings)
