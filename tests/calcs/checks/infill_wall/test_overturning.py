import pytest

from tests.calcs.checks.infill_wall.example import INPUTS, QC, TA, wall
from tests.calcs.support import assert_substitutions_hold, near, warned

BARS = 6081.6 * 0.294  # kN, in one column
BEAM = 485 + 267 + (126 + 137) * 6  # kN·m, from one floor
NO_BEAM = dict.fromkeys(INPUTS["beams"][0], 0)
MU = (BARS + 0.5 * 26 * TA + 1006) * 6
QSU = (30 / 20 + 0.5 * 142.66 / 40000 * 343) * 1080 + 2 * QC  # 2-D10@200, no opening


@pytest.mark.parametrize(
    ("changes", "vertical", "floors"),
    [
        ({}, 26 * TA, 3),
        ({"wall_bars": "2-D10@200"}, 142.66 * 0.343 * 3800 / 200, 3),  # the bars yield before the anchors pull out
        ({"existing_thickness": 120, "existing_bars": "9φ@200", "existing_fy": 294}, 26 * TA + 63.62 * 0.294 * 19, 3),
        ({"beams": INPUTS["beams"][:1]}, 26 * TA, 1),
        ({"beams": []}, 26 * TA, 0),
    ],
)
def test_flexure(changes, vertical, floors):
    sheet = wall(**changes)
    Mu = (BARS + 0.5 * vertical + 1006) * 6
    assert (sheet.results["Mu"], sheet.results["Qmu"]) == near((Mu, 3 * (Mu + floors * BEAM) / 22.8))
    assert warned(sheet, "曲げ戻しは 0") == (floors < 3)


@pytest.mark.parametrize(
    ("changes", "moment"),
    [
        ({}, 27326),
        ({"foundation__beam": None}, 2869 * 6 + 3 * BEAM),
        ({"foundation__beam": None, "beams": []}, 2869 * 6),
        ({"foundation__beam": None, "beams": [], "foundation__pile_pullout": 0, "column__N": -400}, 0),
    ],
)
def test_rotation(changes, moment):
    sheet = wall(**changes)
    assert (sheet.results["Qru"], sheet.results["mode"], sheet.results["F"]) == (near(3 * moment / 28.2), "rotation", 1)
    assert_substitutions_hold(sheet)


def test_no_foundation_is_said_to_be_unchecked():
    sheet = wall(foundation=None)
    assert "Qru" not in sheet.results
    assert warned(sheet, "浮き上がり")


def test_the_designers_index_serves_only_for_rotation():
    given = {"rotation_F": 2, "rotation_reason": "第3次診断による"}
    assert wall(**given).results["F"] == 2
    assert warned(wall(**given), "第3次診断による")
    assert wall(**given, foundation__pile_pullout=5000).results["F"] == 1


@pytest.mark.parametrize(
    ("beams", "F"),
    [([NO_BEAM] * 3, 1 + (QSU / (3 * MU / 22.8) - 1) / 0.3), ([NO_BEAM] * 2, 1), ([], 1)],
)
def test_flexural_index_needs_every_floors_beams(beams, F):
    results = wall(beams=beams, openings=[], wall_bars="2-D10@200", foundation__pile_pullout=9000).results
    assert (results["mode"], results["F"]) == ("flexure", near(F, 2e-3))


def test_flexural_index_stops_at_two():
    # Qmu = 3 × 20,690/60 = 1034 kN, less than half the shear strength.
    assert (
        wall(beams=[NO_BEAM] * 3, foundation__pile_pullout=9000, load_heights=[10000, 20000, 30000]).results["F"] == 2
    )


def test_tension_in_the_other_column_never_makes_a_strength_negative():
    light = {"column__main_bars": "4-13φ", "column__tension_bars": "2-13φ", "column__N": 0}
    results = wall(**light, right_column=INPUTS["column"] | {"N": -1700}, beams=[NO_BEAM] * 3).results
    assert (results["Mu_positive"], results["Qu_positive"], results["F_positive"]) == (0, 0, 1)
