from itertools import pairwise

import pytest

from calcs.building.lines import Placed
from calcs.checks import registry
from calcs.checks.credit import Credit
from calcs.frame.derivations import derivations
from calcs.frame.diagnosis import diagnose
from calcs.frame.origins import origins_of
from calcs.inputs import Refused
from tests.calcs.frame.buildings import Block, opening, place, shared


@pytest.mark.parametrize("name", ["school", "office"])
def test_agrees_with_a_second_implementation(name):
    project = shared(name)
    evaluation = diagnose(project["building"], project["frame"]).evaluate()
    for row in shared(f"{name}.expected"):
        storey = evaluation.storey(row["level"], row["direction"])
        figures = storey.weight, storey.shape.eccentricity, storey.shape.stiffness_ratio, storey.SD
        assert figures == pytest.approx(
            [row[key] for key in ("weight", "eccentricity", "stiffness_ratio", "SD")], abs=1e-4
        )
        held = [["-".join(node) for node in member.columns] for member in storey.members]
        assert sorted(each for each in held if len(each) > 1) == sorted(row["walls"])
        columns = {
            "-".join(member.columns[0]): {key: member.inputs[key] for key in ("b", "D", "H0", "h0", "N")}
            | {"winged": member.check != "column"}
            for member in storey.members
            if len(member.columns) == 1
        }
        assert columns == {at: pytest.approx(values) for at, values in row["columns"].items()}


def test_a_plain_frame_by_hand():
    # 180 m² at 10 kN/m². N is 75, 150 and 300 kN on 4, 6 and 2 columns, so ΣN = 1800 and ΣN² = 337,500.
    # ΣMu = 12 × 0.8 × 1140 × 294 × 500 + 0.5 × 500 × (1800 − 337,500 / 5400) × 1000 = 2043.1 kN·m, and h0 = 2800.
    storey = Block(1).evaluate().storey(1, "X")
    assert storey.weight == 1800
    assert storey.CTU_SD == pytest.approx(2 * 2043.1 / 2.8 / 1800, rel=2e-3)


def test_a_column_with_none_under_it_loads_the_nearest():
    block = Block().without("1 X2-Y2")
    loads = block.diagnosis.loads
    assert sum(load.N for at, load in loads.columns.items() if at.storey == 1) == pytest.approx(3600)
    assert loads.columns[block.holder("1 X2-Y1").place].from_above == pytest.approx(150 + 300 / 2)
    assert any("下に柱がない" in text for text in block.evaluate().storey(1, "X").assembled.warnings)


def test_a_penthouse_adds_weight_but_is_no_storey():
    block = Block()
    block.building["levels"].append({"height": 3000, "penthouse": True, "weight": 400})
    evaluation = block.evaluate()
    assert [(each.level, each.weight) for each in evaluation.storeys[:2]] == [(2, 2200), (1, 4000)]
    assert evaluation.storey(2, "X").assembled.inputs["storeys"] == 2


def test_Ai_may_replace_the_linear_factor():
    # T = 0.14 s and α = 0.5, so Ai = 1 + (√2 − 0.5) × 0.28 / 1.42 = 1.18027, against 3/4.
    linear, block = Block().evaluate().storey(2, "X"), Block()
    block.building["distribution"] = "Ai"
    storey = block.evaluate().storey(2, "X")
    assert storey.Is / linear.Is == pytest.approx(1 / 1.18027 / 0.75, rel=1e-5)
    assert registry.run("storey", storey.assembled.inputs).sheet.results["Is"] == pytest.approx(storey.Is)


@pytest.mark.parametrize(
    ("gap", "stands"),
    [
        (opening(1000, 2400, 900, 1000), True),  # 2400 / 6000 = 0.4
        (opening(1000, 2401, 900, 1000), False),
        (opening(1000, 900, 0, 2600), True),  # leaves 200 of 2800
        (opening(1000, 900, 0, 2601), False),
    ],
)
def test_a_wall_stands_up_to_each_limit(gap, stands):
    member = Block().wall("1 X1-Y1 X2-Y1", gap).holder("1 X1-Y1")
    assert member.check == ("multi_bay_wall" if stands else "winged_column")


def test_bays_in_a_row_are_one_wall_as_high_as_what_stands_on_any_part():
    block = Block(3).wall("1 X1-Y1 X2-Y1").wall("1 X2-Y1 X3-Y1").wall("2 X2-Y1 X3-Y1").wall("3 X1-Y1 X2-Y1")
    wall = block.holder("1 X2-Y1")
    assert (len(wall.columns), wall.inputs["wall_height"], wall.inputs["top_storey"]) == (3, 7000, False)


@pytest.mark.parametrize(("length", "pieces"), [(299, []), (300, [300])])
def test_a_pier_counts_from_300(length, pieces):
    block = Block().wall("1 X1-Y1 X2-Y1", opening(0, 2000, 900, 1200), opening(2000 + length, 3500 - length, 900, 1500))
    piers = [each for each in block.evaluate().storey(1, "X").members if each.piece]
    assert [(each.inputs["length"], each.inputs["clear_height"]) for each in piers] == [(n, 1500) for n in pieces]


def test_a_slit_frees_one_column_and_leaves_the_wall_to_the_other():
    block = Block().wall("1 X1-Y1 X2-Y1", slits=["from"])
    assert [block.holder(at).check for at in ("1 X1-Y1", "1 X2-Y1")] == ["column", "one_column_wall"]


def test_openings_that_barely_overlap_give_a_height_of_one_depth():
    block = (
        Block().wall("1 X1-Y1 X2-Y1", opening(0, 5500, 500, 1000)).wall("1 X2-Y1 X3-Y1", opening(0, 5500, 1400, 900))
    )
    column = block.holder("1 X2-Y1")
    assert (column.inputs["h0"], column.outcome.credit.kind) == (500, "brittle_column")
    assert any("柱せいとしています" in text for text in column.warnings)


def test_the_sense_with_the_lower_index_is_reported():
    left = Block(1).wall("1 X1-Y2 X2-Y2", opening(1500, 4000, 0, 2800))
    right = Block(1).wall("1 X3-Y2 X4-Y2", opening(0, 4000, 0, 2800))
    one, other = (block.evaluate().storey(1, "X") for block in (left, right))
    assert one.Is == pytest.approx(other.Is)
    assert {each.ways[each.tallies] for each in (one, other)} == {"正", "負"}


def test_a_column_under_a_wall_that_stops_takes_its_overturning():
    block = Block(3).wall("3 X1-Y1 X2-Y1")
    block.frame["wall_sections"]["W15"]["thickness"] = 80  # so weak that the opposite column does not yield
    credit = max(block.holder("3 X1-Y1").outcome.credit_in(sense).Qu for sense in (True, False))
    for at, N in (("2 X1-Y1", 150), ("1 X1-Y1", 225)):
        column = block.holder(at)
        assert column.soft
        assert column.inputs["Ns"] == pytest.approx(N + credit * 3500 / 6000, abs=0.01)
    assert not block.holder("2 X3-Y1").soft


def test_that_force_is_limited_by_the_opposite_column_in_tension():
    block = Block(3).wall("2 X1-Y1 X2-Y1").wall("3 X1-Y1 X2-Y1")
    block.frame["wall_sections"]["W15"] = {"thickness": 300, "bars": "2-D16@100", "fy": 343}
    assert block.holder("1 X1-Y1").inputs["Ns"] == pytest.approx(225 + 8 * 380 * 294 / 1000 + 450, abs=1)


def short_columns():
    block = Block(3)
    block.frame["column_sections"]["C1"] |= {"hoops_X": "2-9φ@250"}
    return block.wall("1 X1-Y1 X2-Y1", opening(0, 5500, 1500, 900))


def test_a_brittle_column_limits_F_unless_a_wall_holds_it_or_it_is_cleared():
    storey = short_columns().evaluate().storey(1, "X")
    assert storey.F == 0.8
    assert {each.place.position for each in storey.members if each.key in storey.primes} >= {"X1-Y1", "X2-Y1"}
    block = short_columns().wall("1 X1-Y1 X1-Y2").override("1 X2-Y1", "clear:prime")
    assert [block.holder(at).outcome.credit.F_limit for at in ("1 X1-Y1", "1 X2-Y1")] == [None, None]


def twisted():
    return Block(1).wall("1 X1-Y1 X1-Y2").wall("1 X1-Y2 X1-Y3")


def test_a_twisting_storey_needs_a_written_judgement():
    # Columns 3.6 m² at x = 9 m, walls 2 × 3.5 × 0.15 × 4.4 = 4.62 m² at 0. The diagonal is 20.591 m.
    storey = twisted().evaluate().storey(1, "Y")
    assert storey.shape.eccentricity == pytest.approx((9 - 3.6 * 9 / 8.22) / 20.591, abs=1e-4)
    assert (storey.SD, storey.index.meets, storey.ok) == (0.8, True, False)
    for value, ok in ((None, True), (0.25, True), (0.24, False)):
        storey = twisted().override("1", "clear:eccentricity", value, direction="Y").evaluate().storey(1, "Y")
        assert storey.ok is registry.run("storey", storey.assembled.inputs).sheet.ok is ok


def test_an_override_reaches_the_wall_that_holds_its_column():
    block = Block().wall("1 X1-Y1 X2-Y1").override("1 X1-Y1", "input:Fc", 14)
    assert block.holder("1 X1-Y1").inputs["columns"][0]["Fc"] == "14"
    assert any("現地調査による" in text for text in block.holder("1 X1-Y1").warnings)
    assert any("現地調査による" in text for text in block.holder("1 X1-Y1", "Y").warnings)
    assert block.evaluate().orphans == []


def test_an_override_whose_member_has_gone_is_listed():
    evaluation = Block().override("2 X1-Y1", "input:N", 10).without("2 X1-Y1").evaluate()
    assert [each.label for each in evaluation.orphans] == ["2階 X1-Y1"]
    assert any("用いていない" in text for text in evaluation.storey(2, "X").assembled.warnings)


def test_a_faulty_override_fails_its_storey():
    assert Block().evaluate().ok
    assert not Block().override("1 X1-Y1", "input:h0", "abc").evaluate().storey(1, "X").ok


@pytest.mark.parametrize(
    ("blank", "said"), [("unit_weight", "12 kN/m²"), ("Fc", "13.5 N/mm²"), ("T_X", "経年指標 T を 0.8")]
)
def test_a_provisional_value_is_never_ok(blank, said):
    block = Block(1)
    del block.building["levels"][0][blank]
    (text,) = block.diagnosis.provisional
    storey = block.evaluate().storey(1, "Y")
    assert said in text
    assert (storey.passes, storey.ok, registry.run("storey", storey.assembled.inputs).sheet.ok) == (True, False, False)


def test_a_bar_of_unknown_name_is_taken_by_its_diameter():
    block = Block(1)
    block.frame["column_sections"]["C1"] |= {"hoops_X": "2-U11.8@100", "hoop_fy": 490}
    inputs = block.holder("1 X1-Y1").inputs
    assert (inputs["hoops"], inputs["hoop_fy"]) == ("2-9φ@100", 240)
    assert len(block.diagnosis.provisional) == 1


def test_cores_and_the_survey_give_Fc_and_T():
    block = Block()
    for level in block.building["levels"]:
        level |= {"Fc": None, "T_X": None, "T_Y": None, "cores": [16, 18, 20], "design_Fc": 18, "surveyed": True}
    block.building["levels"][1]["cores"] = [20, 22, 24]
    damage = {"storey": 1, "part": "column", "severity": "moderate"}
    block.building["survey"] = [
        damage | {"aspect": "cracking", "extent": "wide"},
        damage | {"aspect": "deterioration", "extent": "local"},
    ]
    assert block.diagnosis.Fc == {1: 17, 2: 18}
    assert pytest.approx((0.955 * 0.995 + 1) / 2) == block.evaluate().storey(2, "X").T
    assert block.diagnosis.provisional == ()


def test_a_listed_member_counts_in_strength_and_shape():
    def evaluated(grid):
        wall = Placed("k", "斜め壁", 1, "X", 1, Credit("shear_wall", 3600, 1.0), grid=grid)
        return Block(1).diagnosis.evaluate(existing=[wall]).storey(1, "X")

    # 3.6 m² at y = 0 beside 3.6 m² of columns at y = 5 m.
    assert evaluated("X1–X2 Y1").shape.eccentricity == pytest.approx(2.5 / 20.591, abs=1e-4)
    assert evaluated("Ｘ１Ｙ２").ok
    assert not evaluated("南面").ok


@pytest.mark.parametrize(
    ("spoil", "where"),
    [
        (lambda block: block.wall("1 X1-Y1 X2-Y1", opening(5000, 501, 0, 100)), "1階 Y1通り X1–X2"),
        (lambda block: block.entry("2 X2-Y2").update(at=["X9", "Y2"]), "2階 X9-Y2"),
        (lambda block: block.entry("2 X2-Y2").update(section="C9"), "2階 X2-Y2"),
        (lambda block: block.frame.update(columns=block.frame["columns"][:12]), "2階"),
        (lambda block: block.frame["bays"].append(place("1 X1-Y1 X3-Y1")), "1階 Y1通り X1–X3"),
    ],
)
def test_impossible_geometry_is_refused_at_its_place(spoil, where):
    block = Block()
    spoil(block)
    with pytest.raises(Refused) as refusal:
        block.evaluate()
    assert any(where in problem.label for problem in refusal.value.problems)


def test_every_input_has_an_origin_and_every_derivation_a_sheet():
    project = shared("school")
    diagnosis = diagnose(project["building"], project["frame"])
    for member in diagnosis.evaluate().members:
        origins = origins_of(diagnosis, member)
        assert origins.keys() == member.inputs.keys()
        assert not any("補強設計" in text for text in origins.values())
    sheets = derivations(diagnosis, diagnosis.evaluate())
    steps = {getattr(entry, "label", ""): entry for entry in sheets["shape"].sheet.entries}
    expected = next(row for row in shared("school.expected") if (row["level"], row["direction"]) == (1, "Y"))
    assert steps["偏心率"].result.value == pytest.approx(expected["eccentricity"], abs=1e-4)
    assert steps["剛重比（2階との比）"].result.value == pytest.approx(expected["stiffness_ratio"], abs=1e-4)


def split(block, storey, *stations):
    """Parts the bay X1–X2 on Y1 at auxiliary axes, with no column there."""
    block.without(f"{storey} X1-Y1 X2-Y1").frame["axes"]["X"] |= {f"A{at}": at for at in stations}
    nodes = ["X1", *(f"A{at}" for at in stations), "X2"]
    for start, end in pairwise(nodes):
        block.frame["bays"].append(place(f"{storey} {start}-Y1 {end}-Y1") | {"girder": "G1", "wall": "W15"})
    return block


def test_parting_a_wall_where_there_is_no_column_changes_nothing():
    whole = Block().wall("2 X1-Y1 X2-Y1").wall("1 X1-Y1 X2-Y1", opening(200, 5100, 1500, 700))
    parted = split(split(Block(), 2, 3000), 1, 450, 5550).wall("1 A450-Y1 A5550-Y1", opening(0, 5100, 1500, 700))
    assert (parted.holder("1 X1-Y1").inputs["h0"], parted.holder("1 X1-Y1").soft) == (700, True)
    assert [each.Is for each in parted.evaluate().storeys] == [each.Is for each in whole.evaluate().storeys]


def test_a_one_column_wall_that_stops_overturns_too():
    block = Block().wall("2 X1-Y1 X2-Y1", slits=["to"])
    assert [block.holder(at).soft for at in ("1 X1-Y1", "1 X2-Y1", "1 X3-Y1")] == [True, True, False]
    assert not block.wall("1 X1-Y1 X2-Y1", slits=["to"]).holder("1 X1-Y1").soft


@pytest.mark.parametrize(("Fc", "crushed"), [(9.9, True), (10.0, False)])
def test_a_crushing_column_under_a_wall_fails_its_storey_until_it_is_cleared(Fc, crushed):
    # Ns = 450 + 450 + 8 × 380 × 0.294 = 1794 kN, which is 0.6 of 500 × 600 × 9.97.
    block = Block(3).wall("2 X2-Y1 X3-Y1").wall("3 X2-Y1 X3-Y1")
    block.frame["wall_sections"]["W15"] = {"thickness": 300, "bars": "2-D16@100", "fy": 343}
    block.building["levels"][0]["Fc"] = Fc
    assert block.evaluate().storey(1, "X").index.overloaded is crushed
    block.override("1 X2-Y1", "clear:prime").override("1 X3-Y1", "clear:prime")
    assert not block.evaluate().storey(1, "X").index.overloaded


def test_an_upstand_girder_shortens_the_column_above():
    block = Block()
    block.entry("1 X1-Y1 X2-Y1")["drop"] = -500
    assert [block.holder(at).inputs["h0"] for at in ("1 X1-Y1", "2 X1-Y1")] == [3300, 2300]


def test_an_overridden_axial_force_passes_down():
    assert Block().override("2 X1-Y1", "input:N", 900).holder("1 X1-Y1").inputs["N"] == 975


def test_a_strength_above_the_cores_needs_a_reason():
    block = Block(1)
    block.building["levels"][0]["cores"] = [12, 13, 14]
    assert not block.evaluate().ok
    block.building["levels"][0]["reason"] = "追加コアによる"
    assert block.evaluate().ok
    assert any("追加コアによる" in text for text in block.evaluate().storey(1, "X").assembled.warnings)


def test_a_column_with_no_girder_warns():
    assert any("大梁のない柱" in text for text in Block().without("1 X1-Y1 X2-Y1").holder("1 X1-Y1").warnings)
