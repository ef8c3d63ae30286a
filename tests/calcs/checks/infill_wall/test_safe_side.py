"""Walls that look better than they are if a joint, a load or a mechanism is overlooked."""

import pytest

from calcs.checks import registry
from calcs.checks.credit import Credit
from tests.calcs.checks.infill_wall.example import GAMMA, INPUTS, PANEL, PUNCHING, QA, QC, TA, wall
from tests.calcs.support import assert_substitutions_hold, assumed, changed, failed, near, warned

PLAIN = {
    "column": INPUTS["column"] | {"h0": 2900, "H0": 2900, "main_bars": "12-22φ", "tension_bars": "4-22φ", "N": 900},
    "span": 6000,
    "storey_height": 3600,
    "load_heights": [3600],
    "thickness": 200,
    "wall_Fc": 24,
    "wall_bars": "2-D13@200",
    "wall_fy": 295,
    "anchors": {"bar": "D16", "fy": 345, "pitch": 300, "end_distance": 100, "embedment": 190},
    "opening_bars": {"vertical": "6-D22", "horizontal": "6-D22", "fy": 345},
}
SLENDER = {
    "column": PLAIN["column"] | {"main_bars": "8-19φ", "tension_bars": "3-19φ", "N": 600},
    "span": 4500,
    "load_heights": [3600, 7200, 10800],
    "anchors": {"bar": "D19", "fy": 345, "pitch": 150, "end_distance": 100, "embedment": 190},
    "beam_width": 350,
    "beams": [{"M_tension": 200, "M_compression": 150, "Q_boundary": 80, "Q_transverse": 60}] * 3,
}
PILES = {"depth": 1500, "weight": 200, "pile_pullout": 9000}
NO_BEAMS = [dict.fromkeys(INPUTS["beams"][0], 0)] * 3
OLD = {"existing_thickness": 120, "existing_bars": "9φ@200", "existing_fy": 294}


def plain(**changes):
    sheet = registry.run("infill_wall", changed(PLAIN, changes)).sheet
    assert_substitutions_hold(sheet)
    return sheet


@pytest.mark.parametrize(("sill", "place"), [(0, "壁脚"), (None, "壁脚"), (900, "梁下")])
def test_a_door_takes_anchors_from_its_joint(sill, place):
    sheet = plain(openings=[{"width": 1600, "height": 2000, "sill": sill, "x": 1900}])
    results = sheet.results
    assert failed(sheet) == [f"接合部のすべり（{place}）"]
    assert (results["Qu"], results["mode"], results["anchors_required"]) == (near(1749), "joint", 14)
    assert sorted((results["anchors_provided"], results["anchors_provided_base"])) == [11, 17]


def test_a_window_without_a_sill_warns_where_its_place_decides_the_joint():
    assert warned(wall(), "床からの高さが未入力")  # 21 are needed, and 17 would be left
    assert not warned(wall(anchors__pitch=150), "床からの高さが未入力")  # 22 would be left
    assert not warned(wall(openings=[{"width": 1600, "height": 1250, "sill": 900}]), "床からの高さが未入力")


@pytest.mark.parametrize(("height", "divided"), [(2900, True), (2701, True), (2700, False)])
def test_an_opening_from_floor_to_beam(height, divided):
    sheet = plain(openings=[{"width": 900, "height": height, "sill": 0}], anchors__pitch=150)
    assert failed(sheet) == ["開口で分断されない壁"] * divided


def test_columns_left_out_of_the_credit_still_load_the_joint():
    sheet = plain(column__h0=1200, span=4500, thickness=180, wall_bars="2-D10@150", anchors__pitch=250)
    assert (sheet.results["anchors_required"], failed(sheet)) == (21, ["接合部のすべり"])
    assert sheet.results["Qu"] == near((1.2 + 0.5 * 142.66 / 27000 * 295) * 0.18 * 3900)


@pytest.mark.parametrize(
    ("changes", "QD"),
    [
        ({}, PANEL * GAMMA + 2 * QC),
        ({"monolithic_factor": 0.8}, PANEL * GAMMA + 2 * QC),
        ({"concrete_basis": "lower"}, 3012.1),  # on the average concrete, where 2740 is credited
    ],
)
def test_a_lowered_strength_lowers_no_demand(changes, QD):
    sheet = wall(**changes)
    assert sheet.results["Qja_required"] == near(QD - PUNCHING - QC, 2e-3)
    assert sheet.results["Tv"] == near(1250 / 8800 * (QD - 2 * QC), 2e-3)
    assert_substitutions_hold(sheet)


def test_a_capped_flexural_column_loads_the_joint_in_full():
    assert wall(column__h0=3000).results["Qja_required"] == near(PANEL * GAMMA + 0.72 * 348.7 - PUNCHING)


def test_an_old_panel_cannot_help_the_joint_without_loading_it():
    results = wall(**OLD, existing_sliding=300).results
    assert results["Qja_required"] == near(PANEL * GAMMA + QC - PUNCHING)
    assert results["Qsu_joint"] == near(PUNCHING + 26 * QA + QC + 300)


@pytest.mark.parametrize("embedment", [247, 400])
def test_deep_anchors_have_the_whole_rectangle(embedment):
    assert plain(**SLENDER, anchors__embedment=embedment).results["Ac"] == near(52_216, 1e-5)


def test_unchecked_rotation_keeps_the_index_at_one():
    sheet = plain(**SLENDER)
    assert (sheet.results["mode"], sheet.results["F"]) == ("flexure", 1)
    assert assumed(sheet, "回転耐力を検討していない")
    assert plain(**SLENDER, foundation=PILES).results["F"] > 1.7


def test_anchors_lost_to_a_door_do_not_raise_the_index():
    door = {"openings": [{"width": 1600, "height": 1250, "sill": 0}], "anchors__rows": 1, "beams": NO_BEAMS}
    sheet = wall(**door, foundation=PILES, load_heights=[4200, 8400, 12600])
    results = sheet.results
    lost, whole = (3 * (6081.6 * 0.294 + 0.5 * count * TA + 1006) * 6 / 25.2 for count in (17, 26))
    assert results["Qu"] == near(lost)
    assert results["F"] == near(1 + ((PUNCHING + 17 * QA + QC) / whole - 1) / 0.3, 3e-3)
    assert_substitutions_hold(sheet)
    # Uplift, at 3 × 10,206 × 6/29.7 with 9000 kN of piles, now falls between the two flexural strengths.
    weak = PILES | {"pile_pullout": (lost + whole) / 2 * 29.7 / 18 - 1206}
    results = wall(**door, foundation=weak, load_heights=[4200, 8400, 12600]).results
    assert (results["mode"], results["F"]) == ("flexure", 1)


def test_a_thickened_wall_says_what_it_had_before():
    area = 720_000 + 120 * 5400
    be = area / 6600
    concrete = 0.053 * (608_160 / area) ** 0.23 * 36 / (7600 / 6600 + 0.12)
    shear = (concrete + 0.85 * (63.62 / (be * 200) * 294) ** 0.5 + 201_200 / area) * be * 6 * GAMMA
    sheet = wall(**OLD)
    assert sheet.attached(Credit)[0].Qu_before == near(shear)
    assert_substitutions_hold(sheet)
    assert wall().attached(Credit)[0].Qu_before is None


def test_flexure_and_rotation_bound_what_it_had_before():
    tall = wall(**OLD, load_heights=[20_000, 40_000, 60_000], foundation=None)
    Mu = (6081.6 * 0.294 + 0.5 * 63.62 * 0.294 * 19 + 1006) * 6
    assert tall.results["Qu_before"] == near(3 * (Mu + 3 * (752 + 263 * 6)) / 120)
    lifting = wall(**OLD, beams=[], foundation__beam=None, foundation__pile_pullout=0).results
    assert (lifting["Qu_before"], lifting["Qu"]) == near((3 * 1300 * 6 / 28.2,) * 2)
