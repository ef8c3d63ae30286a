"""600×600, Fc 18, N 1000 kN. Each face's five bars yield at 558.7 kN, and each of three side rows at 223.5 kN."""

import pytest

from calcs.checks.credit import Credit
from tests.calcs.support import example, near, value, warned

base = example("column")
# 175 mm of concrete (1606.5 kN) is compressed, and the row there takes −159.5 kN.
ANALYSED = 1606.5 * 0.2125 + 2 * 558.7 * 0.25 + (223.5 - 159.5) * 0.125
FORMULA = 0.8 * 558.7 * 0.6 + 0.5 * 1000 * 0.6 * (1 - 1000 / 6480)


def column(**changes):
    return base(**{"N": 1000, "h0": 3000} | changes)


def test_it_warns_where_side_bars_would_bring_shear_failure():
    # Qsu = 383 kN lies between 2 × 521.9/3 and 2 × 628.7/3.
    sheet = column()
    assert (sheet.results["Mu"], sheet.results["mode"]) == (near(FORMULA), "flexure")
    assert (sheet.results["Mu_section"], sheet.results["mode_section"]) == (near(ANALYSED), "shear")
    assert warned(sheet, "せん断破壊が先行")


def test_it_warns_where_they_would_lower_F():
    # Qsu = 451.3 kN. Over 419.2 kN the margin is 1.0767, so μ = 1.767.
    sheet = column(hoops="2-D10@100")
    assert sheet.results["F_section"] == near((2 * 1.767 - 1) ** 0.5 / (0.75 * (1 + 0.05 * 1.767)), 5e-3)
    assert warned(sheet, "靱性指標が下がります")


@pytest.mark.parametrize("changes", [{"hoops": "4-D13@100"}, {"main_bars": "10-22φ"}, {"h0": 1000}])
def test_it_is_silent_where_nothing_would_change(changes):
    sheet = column(**changes)
    assert not sheet.warnings
    assert "Mu_section" not in sheet.results


def test_adopting_the_analysis():
    sheet = column(side_bars="adopt")
    assert (sheet.results["Mu"], sheet.results["Qmu"]) == (near(ANALYSED), near(ANALYSED / 1.5))
    assert (sheet.results["mode"], sheet.attached(Credit)[0].kind, sheet.warnings) == ("shear", "shear_column", [])


def test_adopting_it_warns_where_it_is_the_lower_and_so_flatters():
    # The concrete, at 4.59 kN a mm, balances the tension bars within its cover. The formula gives 53.6 kN·m.
    small = {"b": 300, "D": 300, "main_bars": "4-22φ", "tension_bars": "2-22φ", "N": 0, "h0": 1200, "H0": 1200}
    usual, adopted = column(**small), column(**small, side_bars="adopt")
    assert value(adopted, "_cM_u") == near(223.5 * 0.25 - 223.5**2 / 4.59 / 2000, 5e-3)
    assert adopted.results["F"] > usual.results["F"]
    assert warned(adopted, "略算式によると")


@pytest.mark.parametrize("bounds_wall", [False, True])
def test_a_column_that_bounds_a_wall_is_no_prime_element(bounds_wall):
    sheet = base(bounds_wall=bounds_wall)
    (credit,) = sheet.attached(Credit)
    assert (sheet.results["prime"], credit.F_limit) == ((False, None) if bounds_wall else (True, 1))
    assert (credit.Qu, credit.F, credit.cleared) == (near(536.9), 1, bounds_wall)
