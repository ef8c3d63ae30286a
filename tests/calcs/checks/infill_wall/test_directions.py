import pytest

from calcs.checks.common import Mechanism
from tests.calcs.checks.infill_wall.example import GAMMA, INPUTS, PANEL, QA, QC, TA, wall
from tests.calcs.support import assert_substitutions_hold, near

LIGHT = INPUTS["column"] | {"main_bars": "12-22φ", "N": 506}
LIGHT_QC = QC - 0.1 * 500 * 0.8  # still a shear column: Qmu = 544
LIGHT_PUNCHING = 0.3984 * (3.96 + 0.49 * (4561.2 * 0.294 + 506) / 360) * 360


def test_each_direction_has_its_own_windward_column():
    sheet = wall(right_column=LIGHT)
    expected = {
        "Qsu_panel": PANEL * GAMMA + QC + LIGHT_QC,
        "Qsu_joint_positive": LIGHT_PUNCHING + 26 * QA + QC,  # at the base
        "Qsu_joint_negative": LIGHT_PUNCHING + 26 * QA + QC,  # under the beam
        "Mu_positive": (6081.6 * 0.294 + 13 * TA + 756) * 6,  # the mean axial force
        "Mu_negative": (4561.2 * 0.294 + 13 * TA + 506) * 6,  # its own, which is less
        "Qru_positive": 2907,
        "Qru_negative": 2907 - 3 * 500 * 6 / 28.2,
        "Qu": 2907 - 3 * 500 * 6 / 28.2,
    }
    assert {key: sheet.results[key] for key in expected} == near(expected)
    assert sheet.results["Qsu_monolithic_negative"] < sheet.results["Qsu_monolithic_positive"]
    assert sheet.results["anchors_required"] == sheet.results["anchors_required_negative"]
    assert [m.label for m in sheet.attached(Mechanism) if m.governs] == ["基礎回転（負加力 ←）"]
    assert_substitutions_hold(sheet)


@pytest.mark.parametrize("other", [LIGHT, LIGHT | {"D": 500, "Fc": 15, "h0": 3000}, LIGHT | {"h0": 1000}])
def test_a_mirrored_wall_is_as_strong(other):
    results, mirrored = wall(right_column=other).results, wall(column=other, right_column=INPUTS["column"]).results
    for key in ("Qsu_monolithic", "Qsu_joint", "Qmu", "Qru", "Qu", "F"):
        assert (results[key], results[f"{key}_positive"]) == near((mirrored[key], mirrored[f"{key}_negative"]), 1e-9)


def test_the_weaker_column_gives_the_concrete():
    assert wall(right_column=LIGHT | {"Fc": 15}).results["qa"] == near(QA * (15 / 18) ** 0.5)


def test_surroundings_that_differ_by_direction():
    results = wall(foundation_negative=INPUTS["foundation"] | {"pile_pullout": 5000}).results
    assert (results["mode_positive"], results["mode_negative"], results["mode"]) == ("rotation", "shear", "rotation")
    results = wall(beams_negative=INPUTS["beams"][:2]).results
    assert results["Qmu_positive"] - results["Qmu_negative"] == near(3 * (752 + 263 * 6) / 22.8)


@pytest.mark.parametrize(("required", "ok"), [(2580, True), (2600, False)])
def test_the_demand_meets_the_weaker_direction(required, ok):
    assert wall(right_column=LIGHT, Q_required=required).ok == ok
