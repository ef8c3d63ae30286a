"""The example: 600×600, Fc 18, N 1000 kN, with a 600×150 wing on its right. Forces below are in kN.

The concrete block is 15.3 N/mm². Each face's bars yield at 558.7, each of three side rows at 223.5, the wing's at 56.1.
"""

import pytest

from calcs.checks.credit import Credit, Senses
from tests.calcs.support import assumed, example, near, refused_fields, value, warned

run = example("winged_column")
WING = {"length": 600, "thickness": 150, "bars": "1-9φ@200", "fy": 294, "span": 6000}
# Slender, closely hooped, and with a wing too small to matter.
DUCTILE = {"h0": 3000, "hoops": "4-D13@100", "N": 300, "right_wing__length": 1}


def test_flexure_with_the_wing_compressed():
    # The wing (1377 + 56.1) and 50 mm of column (459) are compressed, and the near face takes 337.3 to balance.
    Mu = 1433.1 * 0.6 + 459 * 0.275 + 337.3 * 0.25 + 558.7 * 0.25
    sheet = run()
    assert value(sheet, "M_u,右") == near(Mu) == 1210.1
    assert value(sheet, "h_cw0") == near(1200 + (5400 - 1200) * 600 / 6000)
    assert sheet.results["Qmu_positive"] == near(Mu / 1.62)


def test_flexure_with_the_wing_in_tension():
    # 175 mm of column (1606.5) is compressed, and the row there takes −103.4.
    Mu = 1606.5 * 0.2125 + 2 * 558.7 * 0.25 + (223.5 - 103.4) * 0.125 + 56.1 * 0.6
    assert run().results["Qmu_negative"] == near(Mu / 1.62) == 413.2


def test_shear_is_the_greater_of_the_equivalent_section_and_the_column_alone():
    results = run().results
    # be = 375, de = 1150, pte = 0.4223 %, σwe = (127.2 + 63.6)/(375 × 200) × 294.
    stress = 0.053 * 0.4223**0.23 * 36 / (1620 / 1150 + 0.12) + 0.85 * 0.748**0.5 + 0.1 * 2.222
    assert results["Qsu_positive"] == near(stress * 375 * 1150 * 7 / 8 / 1000)
    alone = 0.053 * 0.5279**0.23 * 36 / (1200 / 550 + 0.12) + 0.85 * (0.00106 * 294) ** 0.5 + 0.1 * 2.778
    assert results["Qsu_negative"] == near(alone * 0.8 * 360)


def test_strength_takes_the_low_estimate_and_the_mode_the_high_one():
    sheet = run()
    assert value(sheet, "Q′_mu負") == near((1210.1 + 669.4) / 2.4)
    assert sheet.results["Qmu"] < sheet.results["Qsu"]
    assert (sheet.results["Qu"], sheet.results["mode"], sheet.results["F"]) == (near(413.2), "shear", 1)


def test_hinges_at_both_ends_cap_the_strength():
    # A wing that is a hundredth of its span leaves the inflection point at 1242.
    assert run(right_wing__span=60_000).results["Qmu_positive"] == near((1210.1 + 669.4) / 2.4)


def test_a_mirror_image_swaps_the_senses():
    one, other = run().results, run(right_wing=None, left_wing=WING).results
    for name in ("Qmu", "Qsu", "Qu", "F"):
        assert other[f"{name}_positive"] == near(one[f"{name}_negative"])
        assert other[f"{name}_negative"] == near(one[f"{name}_positive"])


def test_equal_wings_are_worked_once_to_the_same_result():
    same, nearly = run(left_wing=WING), run(left_wing=WING | {"length": 600.001})
    assert value(same, "r_w") == near(0.2)
    assert same.results["Qu"] == near(nearly.results["Qu_positive"]) == nearly.results["Qu_negative"]


@pytest.mark.parametrize(("span", "share"), [(1250, 0.96), (1150, 1)])
def test_the_inflection_point_is_no_higher_than_a_walls(span, share):
    wing = WING | {"span": span}
    assert value(run(left_wing=wing, right_wing=wing), "h_cw0") == near(1200 + 4200 * share)


def test_a_wing_that_stops_takes_its_own_height():
    sheet = run(wall_height=3600)
    assert value(sheet, "h_cw0") == near(1200 + 2400 * 0.1)
    assert assumed(sheet, "上に続かない")


@pytest.mark.parametrize(
    ("changes", "symbol", "expected"),
    [
        ({"h0": 1400}, "M/(Q·d)_e正", 1170 / 1150),
        ({"h0": 1300}, "M/(Q·d)_e正", 1),
        ({"h0": 2400}, "M/(Q·d)_e負", 1620 / 550),
        ({"h0": 2500}, "M/(Q·d)_e負", 3),
        ({"N": 3500}, "σ_0e", 3500 / 450),
        ({"N": 3700}, "σ_0e", 8),
        ({"N": 3700, "cap_axial_stress": False}, "σ_0e", 3700 / 450),
        ({"hoops": "3-D13@100"}, "σ_we", (380.1 / 37_500 + 63.6 / 75_000) * 294),
        ({"hoops": "3-D13@100", "right_wing__bars": "2-D13@100"}, "σ_we", 0.012 * 294),
        ({"hoops": "4-D13@100", "right_wing__fy": 343}, "σ_we", 0.012 * 294),
    ],
)
def test_caps_of_the_shear_formula(changes, symbol, expected):
    assert value(run(**changes), symbol) == near(expected)


def test_the_weaker_wings_bars_count_in_shear():
    # be = (360 000 + 2 × 90 000)/1800 = 300
    assert value(run(left_wing=WING | {"bars": "1-9φ@300"}), "p_wh") == near(63.6 / (300 * 300))


@pytest.mark.parametrize(("h0", "mode", "F"), [(2250, "brittle", 0.8), (2251, "shear", 1)])
def test_a_shortened_column_that_fails_in_shear_is_extremely_brittle(h0, mode, F):
    results = run(h0=h0).results
    assert (results["mode"], results["F"]) == (mode, F)


@pytest.mark.parametrize(("h0", "mode"), [(1200, "brittle"), (1201, "shear")])
@pytest.mark.parametrize("N", [0, 1000])  # alone, it yields in flexure under the first
def test_a_wing_does_not_cure_a_short_column(h0, mode, N):
    assert run(h0=h0, H0=1300, N=N).results["mode"] == mode


@pytest.mark.parametrize(("hoops", "F"), [("2-D13@100", 1.5), ("2-D10@100", 1)])
def test_F_steps_up_at_a_margin_of_1_3(hoops, F):
    # Mu = 519 kN·m, so Q′mu = 358 kN. Qsu is 470 kN with D13 and 402 kN with D10.
    sheet = run(**DUCTILE | {"hoops": hoops, "h0": 2900})
    assert (sheet.results["mode"], sheet.results["F"]) == ("flexure", F)
    assert (value(sheet, "Q_su正") / value(sheet, "Q′_mu正") >= 1.3) == (F > 1)


@pytest.mark.parametrize(("changes", "F"), [({"h0": 2251}, 1.5), ({"h0": 2250}, 1), ({"Ns": 3300}, 1)])
def test_F_is_held_down_by_a_short_height_and_by_the_column_alone(changes, F):
    results = run(**DUCTILE | changes).results
    assert (results["mode"], results["F"]) == ("flexure", F)


def test_credits_of_the_two_senses():
    sheet = run()
    (least,), (senses,) = sheet.attached(Credit), sheet.attached(Senses)
    assert (least.kind, least.Qu, least.includes, least.F_limit) == ("shear_column", near(413.2), 1, 1)
    assert (senses.positive.Qu, senses.negative.Qu) == (near(747.0), near(413.2))


@pytest.mark.parametrize(("N", "overloaded"), [(2591, False), (2593, True)])
def test_only_the_column_carries_the_axial_load(N, overloaded):
    # 0.4 × 600 × 600 × 18 = 2592 kN
    assert run(N=N).attached(Credit)[0].overloaded is overloaded


def test_a_wall_at_right_angles_clears_it():
    sheet = run(bounds_wall=True)
    assert (sheet.results["prime"], sheet.attached(Senses)[0].negative.F_limit) == (False, None)


def test_a_load_beyond_the_analysis_leaves_no_strength():
    # The section carries 15.3 × 360 150 + 1788 = 7298 kN.
    assert not warned(run(N=7290, right_wing__length=1), "軸耐力を超える")
    sheet = run(N=7310, right_wing__length=1)
    assert (sheet.results["Qu"], warned(sheet, "軸耐力を超える")) == (0, True)


def test_the_engineers_strength_stands_for_both_senses():
    sheet = run(judgements=[{"subject": "result:Qu", "value": "500", "reason": "別途計算"}])
    (senses,) = sheet.attached(Senses)
    assert (senses.positive.Qu, senses.negative.Qu, senses.positive.overruled) == (500, 500, True)


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"right_wing": None}, "right_wing"),
        ({"right_wing__length": 6001}, "right_wing.length"),
        ({"right_wing__thickness": 20, "right_wing__bars": "2-9φ@200"}, "right_wing.bars"),
        ({"H0": 3601}, "H0"),
        ({"wall_height": 3599}, "wall_height"),
    ],
)
def test_impossible_inputs(changes, field):
    assert refused_fields(run, **changes) == [field]
