"""The example's column: 600 square, Fc 18, 16-22φ (380.1 mm² each), 5 in tension, 2-9φ@200, all 294, N 1006 kN."""

import pytest

from calcs.sheet import Status
from tests.calcs.support import assert_substitutions_hold, assumed, example, failed, near, value, warned

column = example("column")
BARS = 0.8 * 1900.5 * 294 * 600 / 1e6  # kN·m
NMAX = 6480 + 6081.6 * 0.294


@pytest.mark.parametrize(
    ("N", "Mu"),
    [
        (-1200, 0),
        (-500, BARS - 0.4 * 500 * 0.6),
        (0, BARS),
        (1006, 523.1),
        (2500, BARS + 0.5 * 2500 * 0.6 * (1 - 2500 / 6480)),
        (2592, BARS + 466.56),  # balanced: 0.12 × 600³ × 18
        (2700, (BARS + 466.56) * (NMAX - 2700) / (NMAX - 2592)),
        (8000, (BARS + 466.56) * (NMAX - 8000) / (NMAX - 2592)),
    ],
)
def test_flexure_in_each_axial_range(N, Mu):
    sheet = column(N=N)
    assert (sheet.results["Mu"], sheet.results["Qmu"]) == near((Mu, 2 * Mu / 1.5))
    assert_substitutions_hold(sheet)


@pytest.mark.parametrize(
    ("changes", "span", "pw", "σ0"),
    [
        ({}, 1500 / 1100, 0.00106, 2.794),
        ({"h0": 1000}, 1, 0.00106, 2.794),
        ({"h0": 3200, "H0": 4000}, 3200 / 1100, 0.00106, 2.794),
        ({"h0": 3400, "H0": 4000}, 3, 0.00106, 2.794),
        ({"hoops": "4-D13@75"}, 1500 / 1100, 506.8 / 45000, 2.794),
        ({"hoops": "4-D13@60"}, 1500 / 1100, 0.012, 2.794),
        ({"N": 2808}, 1500 / 1100, 0.00106, 7.8),
        ({"N": 3600}, 1500 / 1100, 0.00106, 8),
        ({"N": 3600, "cap_axial_stress": False}, 1500 / 1100, 0.00106, 10),
        ({"N": -360}, 1500 / 1100, 0.00106, -1),
    ],
)
def test_shear_and_its_caps(changes, span, pw, σ0):
    sheet = column(**changes)
    stress = 0.053 * 0.528**0.23 * 36 / (span + 0.12) + 0.85 * (pw * 294) ** 0.5 + 0.1 * σ0
    assert sheet.results["Qsu"] == near(stress * 288)
    assert warned(sheet, "上限") == (σ0 > 8)


@pytest.mark.parametrize(
    ("σ", "τ0"),  # the branches change at 3.19 and 11.88
    [(3.0, 2.78 + 0.85 * 3), (3.4, 3.96 + 0.49 * 3.4), (11.7, 3.96 + 0.49 * 11.7), (12.1, 3.96 + 0.49 * 11.88)],
)
def test_punching_branches(σ, τ0):
    sheet = column(N=σ * 360 - 6081.6 * 0.294)
    assert sheet.results["pQc"] == near(0.34 / (0.52 + 1 / 3) * τ0 * 360, 1e-6)
    assert assumed(sheet, "頭打ち") == (σ > 11.88)


@pytest.mark.parametrize(
    ("changes", "status"),
    [
        ({}, Status.UNJUDGED),
        ({"N": -500}, Status.UNJUDGED),  # being within the formula's range is no pass
        ({"N": -1200}, Status.NG),
        ({"Q_required": 535}, Status.OK),
        ({"Q_required": 540}, Status.NG),
    ],
)
def test_status(changes, status):
    assert column(**changes).status is status


def test_tension_beyond_flexural_resistance_leaves_nothing():
    sheet = column(N=-1200)
    assert (sheet.results["Qu"], sheet.results["F"], failed(sheet)) == (0, 1, ["引張軸力を受ける柱の曲げ抵抗"])


def test_mixed_bars_add_up():
    assert value(column(main_bars="4-D25+8-D22", tension_bars="2-D25+2-D22"), "a_t") == near(2 * 506.7 + 2 * 387.1)


@pytest.mark.parametrize(
    ("name", "quiet", "loud", "words"),
    [("Fc", 13.5, 13.4, "適用範囲外"), ("tension_bars", "8-22φ", "9-22φ", "半分"), ("h0", 3000, 3001, "入れ違い")],
)
def test_warnings(name, quiet, loud, words):
    assert [each for each in column(**{name: quiet}).warnings if "中段筋" not in each.text] == []
    assert warned(column(**{name: loud}), words)
