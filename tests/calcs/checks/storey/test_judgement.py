import math

import pytest

from calcs.checks.storey.grouping import shortfall
from calcs.checks.storey.inputs import Storey
from calcs.sheet.entries import Finding
from tests.calcs.checks.storey.test_storey import BASE, column, member, run, wall
from tests.calcs.support import assert_substitutions_hold, failed, near, warned


def lacking(*members, **changes):
    return shortfall(Storey.parse(BASE | {"members": list(members)} | changes)) / 1000


@pytest.mark.parametrize("weight", [10_000, 10_200])
def test_a_storey_just_under_the_limit_on_CTU_keeps_its_strength_type(weight):
    assert run(wall(1100), column(2700, 3.2), weight=weight).results["Is"] == near((1100 + 0.72 * 2700) / weight)


@pytest.mark.parametrize(
    ("Es", "Qu", "grade", "ok", "required", "kN"),
    [
        (0.3, 310, "II", False, 0.6, 290),
        (0.3, 299, "I", False, 0.6, 301),
        (0.3, 600, "III", True, 0.6, 0),
        (0.7, 650, "III", False, 0.7, 50),
        (0.7, 340, "II", False, 0.7, 360),
        (0.7, 700, "III", True, 0.7, 0),
    ],
)
def test_passing_needs_class_III_and_the_target(Es, Qu, grade, ok, required, kN):
    sheet = run(wall(Qu), Es=Es)
    assert (sheet.results["grade"], sheet.ok) == (grade, ok)
    assert (sheet.results["Iso"], sheet.results["Iso_required"]) == near((Es, required))
    assert warned(sheet, "0.6 未満") == (Es < 0.6)
    assert lacking(wall(Qu), Es=Es) == kN
    assert_substitutions_hold(sheet)


@pytest.mark.parametrize(
    ("F_limit", "Fu", "F", "E0"),
    [
        (3.0, 3.0, 2.59, 0.5 * 2.59),
        (2.0, 2.0, 2.0, 0.5 * 2),
        (1.135, 1.135, 1.135, 0.86 * 0.5 * 1.135),
        (1.0, 1.0, 1.0, 0.72 * 0.5),
        (0.9, 0.8, 0.8, 0.51 * 0.5 * 0.8),
        (0.8, 0.8, 0.8, 0.51 * 0.5 * 0.8),
    ],
)
def test_the_limit_is_a_trial_level_though_no_member_has_that_F(F_limit, Fu, F, E0):
    sheet = run(column(500, 2.59, F_limit=F_limit))
    assert (sheet.results["Fu"], sheet.results["F"], sheet.results["E0"]) == near((Fu, F, E0))
    assert_substitutions_hold(sheet)


def test_the_limit_is_a_level_of_the_ductility_type_and_names_those_that_set_it():
    sheet = run(
        wall(400), column(300, 2.59, F_limit=2, name="C1"), column(100, 3, F_limit=3), column(100, 2, critical=True)
    )
    assert sheet.results["E0"] == near(math.hypot(0.4, 0.5 * 2))
    assert "C1、部材4" in [finding.text for finding in sheet.entries_of(Finding)]
    assert run(wall(400), column(500, 2.59, F_limit=2)).results["E0"] == near(math.hypot(0.4, 0.5 * 2))
    assert "Fu" not in run(wall(400)).results


def test_a_column_that_carries_its_load_after_failing_allows_a_higher_F():
    sheet = run(member("brittle_column", 100, 0.8, F_limit=1.27, prime_checked=True), column(500, 2.59))
    assert sheet.results["E0"] == near(0.5 * 1.27)


def test_the_lacking_wall_may_be_the_first_of_three_groups():
    assert lacking(column(300, 1.6), column(400, 3.2), Es=1.4) == 302  # √(1400² − 480² − 1280²) = 301.99


def test_an_overloaded_column_fails_the_storey_whatever_its_walls():
    overloaded = column(100, 2, overloaded=True, name="C3")
    sheet = run(wall(2000), overloaded)
    assert failed(sheet) == ["軸力を支持できない柱（C3）"]
    assert sheet.results["Is"] == near((0.65 * 2 + 0.51 * 0.1) * 0.8)
    assert lacking(wall(100), overloaded) == 0


def test_every_unanswered_column_that_fails_before_the_adopted_F_is_named():
    sheet = run(
        member("brittle_column", 50, 0.8),
        member("brittle_column", 50, 0.8, name="C2", prime_checked=True),
        *(member("shear_column", 10, 1.1, name=f"S{i}") for i in range(6)),
        column(900, 2.6, critical=True),
    )
    assert warned(sheet, "：部材1、S0、S1、S2、S3、S4、S5。")


def test_a_column_that_lasts_to_the_adopted_F_is_not_named():
    assert not run(wall(900), member("shear_column", 100, 1.0)).warnings
