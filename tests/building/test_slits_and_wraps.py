"""In a list. The columns' figures are worked by hand in the tests of the two checks."""

import pytest

from projects.published.starting import STARTING
from tests.building.projects import first_storey, judged, row, typed, warns
from tests.building.test_counting import strength
from tests.calcs.support import near

SLIT, WRAP = ({k: v for k, v in STARTING[name].items() if k != "column"} for name in ("slit", "cfrp_wrap"))
SHORT, SHEAR = STARTING["slit"]["column"], STARTING["cfrp_wrap"]["column"]
WING = STARTING["winged_column"]["right_wing"]
WINGED = SHORT | {"storey_height": 3600, "wall_height": 3600, "right_wing": WING}


def test_slits_replace_the_columns_that_they_name():
    before, after = first_storey([row("C", "column", SHORT, 10)], [row("S", "slit", SLIT, 10, {"C": 10})])
    assert (strength(before), strength(after)) == near((6651, 3479))
    assert (after["Is"] > before["Is"], warns(after, "スリットなし")) == (True, False)


def test_slits_that_leave_a_brittle_column_lower_Is_and_say_so():
    before, after = first_storey([row("C", "column", SHORT, 10)], [row("S", "slit", SLIT, 5, {"C": 5})])
    assert after["Is"] < before["Is"]
    assert warns(after, f"Is が {int(1000 * before['Is']) / 1000:.3f}（スリットなし）")


def test_the_wings_go_with_a_slit_and_a_typed_F_stays():
    scheme = [row("S", "slit", SLIT, 1, {"C": 1})]
    _, after = first_storey([row("C", "winged_column", WINGED)], scheme)
    _, kept = first_storey([row("C", "winged_column", judged(WINGED, "result:F", "0.8"))], scheme)
    assert (strength(after), strength(kept), kept["F"]) == near((347.9, 347.9, 0.8))


@pytest.mark.parametrize("cuts", [1, "1本"])
def test_one_slit_cannot_cut_two_wings(cuts):
    existing = [row("C", "winged_column", WINGED | {"left_wing": WING})]
    before, after = first_storey(existing, [row("S", "slit", SLIT | {"cuts": cuts}, 1, {"C": 1})])
    assert (strength(after), warns(after, "入力に不備")) == (strength(before), True)


@pytest.mark.parametrize(
    ("old", "new"), [(row("C", "column", SHEAR), 521.8), (typed("C", "shear_column", 300, 1), 339.2)]
)
def test_a_wrap_gives_what_it_adds(old, new):
    _, after = first_storey([old], [row("CF", "cfrp_wrap", WRAP | {"column": SHEAR}, 1, {"C": 1})])
    assert strength(after) == near(new)  # 300 + (521.8 − 482.6)


@pytest.mark.parametrize(
    "old", [row("C", "column", SHORT), row("C", "winged_column", WINGED), typed("C", "flexural_column", 900, 2)]
)
def test_a_wrap_with_no_gain_changes_nothing(old):
    inputs = WRAP | {"column": SHORT, "closed_height": 0}
    before, after = first_storey([old], [row("CF", "cfrp_wrap", inputs, 1, {"C": 1})])
    assert (after["Is"], after["F"]) == (before["Is"], before["F"])


@pytest.mark.parametrize("check", ["slit", "cfrp_wrap"])
def test_one_that_names_no_column_is_not_counted(check):
    before, after = first_storey([row("C", "column", SHORT)], [row("R", check, STARTING[check])])
    assert (strength(after), warns(after, "指定が足りず、二重")) == (strength(before), True)
