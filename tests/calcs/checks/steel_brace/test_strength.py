import pytest

from calcs.checks.credit import MATERIALS, Credit
from calcs.checks.steel_brace.load_path import BracePath
from tests.calcs.checks.steel_brace.example import (
    AREA,
    BARS,
    COLUMN,
    COS,
    DUCTILE,
    PUNCHING,
    PUNCHING_DUCTILE,
    QA,
    QC,
    QC_DUCTILE,
    QS,
    SQU,
    UPPER,
    brace,
)
from tests.calcs.support import near, warned

BEAMS = {"M_tension": 200, "M_compression": 150, "Q_boundary": 80, "Q_transverse": 60}
STACK = {"load_heights": [3600, 7200, 10800], "foundation__pile_pullout": 9000}


def outcome(**changes):
    results = brace(**changes).results
    return results["mode"], results["Qu"], results["F"]


@pytest.mark.parametrize("shape", ["v", "inverted_v"])
def test_an_ordinary_brace_is_ductile_without_its_shear_columns(shape):
    results = brace(shape=shape).results
    assert (results["mode"], results["Qu"], results["F"]) == ("brace", near(SQU), 2)
    assert (results["Qja"], results["Qjs"], results["Qsu_joint"]) == near((34 * QA, 66 * QS, 34 * QA + PUNCHING + QC))
    assert results["te"] == near(2.4 * 205_000 * AREA * COS**2 * (2600 / 3606.9) / (20_596 / 2.4 * 6000))


@pytest.mark.parametrize(
    ("changes", "columns", "F"),
    [
        ({"counted_as": "strength"}, 2 * QC, 1),
        ({"column": DUCTILE}, 2 * QC_DUCTILE, 2),
        ({"right_column": DUCTILE}, QC_DUCTILE, 2),
        ({"column__h0": 1200}, 0, 1),
        ({"column__h0": 1200, "brittle_columns": False, "foundation__pile_pullout": 9000}, 0, 2),
        ({"foundation": None, "judgements": [{"subject": "result:F", "value": "2", "reason": "別途計算"}]}, 0, 2),
        ({"foundation": None}, 2 * QC, 1),
        ({"foundation": None, "uplift": "elsewhere"}, 0, 2),
    ],
)
def test_columns_count_only_while_they_last(changes, columns, F):
    assert outcome(**changes) == ("brace", near(SQU + columns), F)


@pytest.mark.parametrize(
    ("changes", "slenderness", "fcr"),
    [
        ({"restrained": False}, 3606.9 / 43.74, 235 * (1 - 0.4 * (82.46 / 119.79) ** 2)),
        ({"section": "H-100x100x6x8", "restrained": False}, 3606.9 / 24.88, 0.6 * 235 / (144.97 / 119.79) ** 2),
        ({"section": "P-165.2x6"}, 3606.9 / 56.33, 235 * (1 - 0.4 * (64.03 / 119.79) ** 2)),
        ({"yield_factor": 1.1}, 48.07, 258.5 * (1 - 0.4 * (48.07 / 114.22) ** 2)),
    ],
)
def test_buckling(changes, slenderness, fcr):
    results = brace(**changes).results
    assert (results["slenderness"], results["fcr"]) == near((slenderness, fcr), 2e-3)


@pytest.mark.parametrize(("span", "share"), [(3000, 1), (2600, 0.004 * 205_000 * (800 * 2600 / 7.4e6) / 235)])
def test_a_steep_brace_has_not_yielded_at_one_in_250(span, share):
    results = brace(span=span, foundation__pile_pullout=9000, flexure_F=2).results
    assert results["Qsu_brace"] == near(results["sQu"] * share)


@pytest.mark.parametrize(("strength", "stress"), [(399, 399), (400, 400), (450, 400)])
def test_studs(strength, stress):
    assert brace(studs__strength=strength, studs__rows=1).results["Qj"] == near(33 * QS * stress / 400)


def test_the_weakest_concrete_holds_the_anchors():
    assert brace(beam_Fc=13.5).results["qa"] == near(0.4 * (18_713 * 13.5) ** 0.5 * 0.2865)


@pytest.mark.parametrize(("pitch", "F", "Qu"), [(185, 2, SQU), (186, 1, SQU + 2 * QC)])
def test_the_joint_must_outlast_the_upper_bound(pitch, F, Qu):
    """27 studs give 1390 kN, and 26 give 1338, where 1359 is needed."""
    sheet = brace(studs__rows=1, studs__pitch=pitch)
    assert (sheet.results["Qj_required"], sheet.results["Qu"]) == near((UPPER + QC - PUNCHING, Qu))
    assert (sheet.results["F"], warned(sheet, "接合部がブレースより先に")) == (F, F == 1)


@pytest.mark.parametrize("sides", [(COLUMN, DUCTILE), (DUCTILE, COLUMN)])
def test_either_column_may_be_punched(sides):
    weak = {"section": "H-250x250x9x14", "studs__rows": 1, "studs__pitch": 250}
    assert PUNCHING + QC_DUCTILE < PUNCHING_DUCTILE + QC
    expected = ("joint", near(20 * QS + PUNCHING + QC_DUCTILE), 1)
    assert outcome(**weak, column=sides[0], right_column=sides[1]) == expected


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({}, ("brace", SQU, 1.5)),  # 2323 kN, below the 2544 of the brace with its columns
        ({"beams": [BEAMS] * 3}, ("brace", SQU, 2)),
        ({"flexure_F": 1.8}, ("brace", SQU, 1.8)),
        ({"load_heights": [12_000]}, ("flexure", (BARS + 1000) / 2, 1.5)),
        ({"load_heights": [12_000], "studs__rows": 1, "studs__pitch": 250}, ("flexure", (BARS + 1000) / 2, 1)),
        ({"load_heights": [15_000], "column__N": 3000}, ("flexure", (0.8 * 8268 - 3000) * 0.4, 1)),
        ({"load_heights": [12_000], "right_column": COLUMN | {"N": 800}}, ("flexure", (BARS + 800) / 2, 1.5)),
    ],
)
def test_overall_flexure(changes, expected):
    assert outcome(**STACK | changes) == (expected[0], near(expected[1]), expected[2])


def test_rotation():
    assert outcome(foundation__pile_pullout=0) == ("rotation", near(1300 * 6 / 5.1), 1)
    assert outcome(foundation__pile_pullout=0, rotation_F=1.5, rotation_reason="第3次診断")[2] == 1.5
    # It comes after the brace and its columns from 2544 × 5.1/6 − 1300 = 862 kN of piles.
    assert [outcome(foundation__pile_pullout=piles)[2] for piles in (855, 870)] == [1, 2]


def test_the_credit_and_quantities():
    (credit,) = brace(counted_as="strength").attached(Credit)
    steel, mortar = (AREA * (15_200 + 2 * 3606.9) + 2159 * 3606.9) * 7.85e-6, 16 * 0.2 * 0.175
    assert (credit.kind, credit.includes, credit.Rmy, credit.column_share) == ("brace", 2, 250, near(QC))
    spiral = 320 * 3.1416 * 153 * 28.27 * 7.85e-6
    expected = {"steel": steel, "studs": 4 * (33 + 17), "anchors": 2 * (34 + 18), "mortar": mortar, "bars": spiral}
    assert credit.materials == near(expected)
    assert set(expected) <= set(MATERIALS)
    assert credit.weight == near(steel * 0.009807 + mortar * 24)


@pytest.mark.parametrize("changes", [{}, {"right_column": DUCTILE, "beams": [BEAMS]}, {"studs__rows": 1, **STACK}])
def test_every_load_path_is_in_balance(changes):
    paths = brace(**changes).attached(BracePath)
    assert sum(path.mechanism.governs for path in paths) == 1
    for path in paths:
        Q, other = path.mechanism.strength.value, path.windward if path.kind == "base_slip" else path.leeward
        assert path.windward + (path.tension + path.compression) * COS + path.leeward == near(Q)
        assert path.punched + path.joint + other == near(Q)
        if held := path.overturning:
            assert held.couple * 6000 + held.beams == near(Q * held.arm)
