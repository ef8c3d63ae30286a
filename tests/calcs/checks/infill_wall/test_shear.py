import pytest

from calcs.checks.references import ASSUMED
from calcs.sheet.entries import Step
from tests.calcs.checks.infill_wall.example import GAMMA, PANEL, PUNCHING, QA, QC, wall
from tests.calcs.support import assert_substitutions_hold, assumed, failed, near, warned

OLD = {"existing_thickness": 120, "existing_bars": "9φ@200", "existing_fy": 294}
COUNTED = {**OLD, "count_existing_panel": True}


@pytest.mark.parametrize(
    ("changes", "panel"),
    [
        ({}, PANEL),
        ({"wall_bars": "2-D13@110"}, 253.4 / 22000 * 343 * 1080),  # the bars alone give more
        ({"wall_bars": "2-D13@100"}, 0.012 * 343 * 1080),
        (OLD, PANEL),
        (COUNTED, PANEL + (0.9 + 0.5 * 63.62 / 24000 * 294) * 648),
        ({**COUNTED, "existing_bars": "2-13φ@100"}, PANEL + 0.012 * 294 * 648),
        ({**COUNTED, "existing_bars": None}, PANEL + 0.9 * 648),
    ],
)
def test_panel(changes, panel):
    sheet = wall(**changes)
    assert sheet.results["Qsu_panel"] == near(panel * GAMMA + 2 * QC)
    assert_substitutions_hold(sheet)


def test_without_openings():
    results = wall(openings=[]).results
    assert (results["Qsu_monolithic"], results["Qsu_panel"]) == near((4508, PANEL + 2 * QC), 5e-3)
    assert not {"gamma", "Tv"} & set(results)


@pytest.mark.parametrize(("pitch", "count", "slips"), [(247, 21, False), (248, 20, True)])
def test_joint(pitch, count, slips):
    sheet = wall(anchors__pitch=pitch, foundation=None)
    results = sheet.results
    assert results["Qsu_joint"] == near(PUNCHING + count * QA + QC)
    assert (results["anchors_required"], results["pitch_required"]) == near((21, 5200 / 21))
    assert (results["mode"], failed(sheet)) == (("joint", ["接合部のすべり"]) if slips else ("shear", []))
    assert (results["Qu"], results["F"]) == (results["Qsu_joint" if slips else "Qsu_panel"], 1)


@pytest.mark.parametrize("sliding", [None, 300, 2500])
def test_existing_panel_slides_only_as_entered(sliding):
    sheet = wall(**OLD, existing_sliding=sliding)
    assert sheet.results["Qsu_joint"] == near(PUNCHING + 26 * QA + QC + (sliding or 0))
    assert assumed(sheet, "すべり耐力の入力がない") == (sliding is None)
    assert ("pitch_required" in sheet.results) == (sliding != 2500)


@pytest.mark.parametrize(
    ("changes", "alpha", "Qu"),
    [
        ({"column__h0": 3000}, 0.7, 348.7),
        ({"column__h0": 3000, "flexural_column_share": "drift"}, 0.72, 348.7),
        ({"column__h0": 1000}, 0, 640.6),
        ({"column__h0": 1000, "count_brittle_columns": True}, 1, 640.6),
    ],
)
def test_flexural_and_brittle_columns(changes, alpha, Qu):
    sheet = wall(**changes)
    assert sheet.results["alpha"] == near(alpha)
    assert sheet.results["Qsu_panel"] == near(PANEL * GAMMA + 2 * alpha * Qu)
    assert sheet.results["Qsu_joint"] == near(PUNCHING + 26 * QA + alpha * Qu)
    assert warned(sheet, "極脆性柱") == (changes["column__h0"] == 1000)


def test_the_designers_choices_are_not_called_safe_side():
    sheet = wall(**COUNTED, column__h0=1000, count_brittle_columns=True)
    assert not [s for s in sheet.entries_of(Step) if s.reference is ASSUMED and s.result.symbol in ("α′", "_wQ″_su")]
