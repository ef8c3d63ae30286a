"""From the example: column 600 × 600 × 2400, Fc 17.7, 4-D25 in tension, N 3727, plate 9 thick, outside 660 × 660."""

import pytest

from calcs.checks import registry
from calcs.checks.steel_jacket.strength import against_axial_force
from projects.published import cases
from tests.calcs.support import (
    assert_substitutions_hold,
    assumed,
    example,
    failed,
    near,
    refused_fields,
    value,
    warned,
)

jacket = example("steel_jacket")
AT, NB = 4 * 506.7, 0.4 * 360 * 17.7


def shear(N=NB, pw=0.012, span=2400 / 1220, σ0=None):
    σ0 = N / 435.6 if σ0 is None else σ0
    concrete = 0.053 * (100 * AT / 435_600) ** 0.23 * 35.7 / (span + 0.12)
    return (concrete + 0.85 * (pw * 258) ** 0.5 + 0.1 * σ0) * 0.8 * 435.6


def moment(N, D):
    """In kN·m, of a square section up to its balanced force."""
    axial = 0.4 * N * D if N < 0 else 0.5 * N * D * (1 - 1000 * N / (D * D * 17.7))
    return 0.8 * AT * 392 * D / 1e6 + axial / 1000


@pytest.mark.parametrize(
    ("changes", "key", "expected"),
    [
        ({"plate_thickness": 3.3}, "Qsu", shear(pw=0.01)),
        ({"plate_thickness": 4.5}, "Qsu", shear()),
        ({"column__h0": 1000}, "Qsu", shear(span=1)),
        ({"column__h0": 4000}, "Qsu", shear(span=3)),
        ({}, "Qsu_actual", shear(3727)),
        ({"column__cap_axial_stress": True}, "Qsu_actual", shear(σ0=8)),
        ({"column__cap_axial_stress": True, "column__N": 3000}, "Qsu_actual", shear(3000)),
        ({"column__N": -500}, "Qsu_actual", shear(-500)),
        ({"plate_thickness": 4.5}, "eta_limit", 0.4 + 9 / 660 * 258 / 20),
        ({"plate_thickness": 4.5, "column__hoops": "2-R9@100"}, "eta_limit", 0.5 + 9 / 660 * 258 / 20),
        ({"plate_thickness": 4.5, "b2": 700}, "eta_limit", 0.4 + 9 / 700 * 258 / 20),
        ({"plate_thickness": 12}, "eta_limit", 0.7),
        ({"column__Ns": 4200}, "eta", 4200 / 6372),
        ({"column__Ns": 100}, "eta", 3727 / 6372),
        ({"b2": 700}, "Mu_base", 419.7 + 0.12 * 700 * 660**2 * 17.7 / 1e6),
        ({}, "Qu", 547.9),
        ({"column__N": 1000}, "Qu", 2 * moment(1000, 600) / 2.4),
        ({"column__h0": 800}, "Qu", shear(3727, span=1)),
    ],
)
def test_results(changes, key, expected):
    assert jacket(**changes).results[key] == near(expected)


@pytest.mark.parametrize(
    ("changes", "mode", "F", "failures"),
    [
        ({"column__Ns": 4460}, "flexure", 1.27, []),  # 0.7 × 6372 = 4460.4
        ({"column__Ns": 4461}, "flexure", 1, ["軸力比"]),
        ({"column__h0": 1321}, "shear", 1, ["曲げ破壊の先行"]),
        ({"column__h0": 1320}, "brittle", 0.8, ["曲げ破壊の先行"]),
        ({"Q_required": 547}, "flexure", 1.27, []),
        ({"Q_required": 549}, "flexure", 1.27, ["必要耐力"]),
    ],
)
def test_outcome(changes, mode, F, failures):
    sheet = jacket(**changes)
    assert (sheet.results["mode"], sheet.results["F"], failed(sheet)) == (mode, F, failures)


@pytest.mark.parametrize("N", [-500, 0, 2500])
def test_the_demand_at_a_low_axial_force_has_the_jacketed_base(N):
    sheet = jacket(column__N=N)
    assert value(sheet, "Q′_mu") == near((moment(N, 600) + moment(N, 660)) / 2.4)
    assert_substitutions_hold(sheet)


def test_a_slender_column_that_passes_only_at_the_balanced_force():
    bars = {"column__main_bars": "40-D35", "column__tension_bars": "20-D35"}
    sheet = jacket(**bars, column__h0=9200, column__N=0)
    yielding = 0.8 * 20 * 956.6 * 392 / 9200 / 1000
    assert yielding * 1200 < sheet.results["Qsu_actual"] < yielding * 1260
    assert (failed(sheet), sheet.results["F"]) == (["実際の軸力での曲げ破壊の先行"], 1)


@pytest.mark.parametrize(("h0", "short"), [(1320, True), (1321, False)])
def test_a_short_flexural_column_is_flagged(h0, short):
    sheet = jacket(column__h0=h0, column__tension_bars="2-D25", plate_fy=325)
    assert (sheet.results["F"], warned(sheet, "短柱")) == (1.27, short)


@pytest.mark.parametrize(
    ("inside", "outside", "words"),
    [
        ({"plate_thickness": 4.5}, {"plate_thickness": 4.4}, "鋼板の厚さの下限"),
        ({"b2": 658}, {"b2": 657}, "充填材の厚さの下限"),
        ({"D2": 658}, {"D2": 657}, "充填材の厚さの下限"),
    ],
)
def test_detailing(inside, outside, words):
    assert not warned(jacket(**inside), words)
    assert warned(jacket(**outside), words)


def test_leaving_out_the_old_hoops_is_said_where_it_matters():
    assert assumed(jacket(plate_thickness=3.3), "既存の帯筋")
    assert not assumed(jacket(), "既存の帯筋")


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"b2": 617}, "b2"),
        ({"D2": 617}, "D2"),
        ({"plate_thickness": 0}, "plate_thickness"),
        ({"column__N": 8000}, "column.N"),
    ],
)
def test_refusals(changes, field):
    assert refused_fields(jacket, **changes) == [field]


def test_strengths_against_axial_force():
    points = against_axial_force(registry.run("steel_jacket", cases("steel_jacket")[0]["inputs"]).inputs)
    first, actual = points[0], next(point for point in points if point.N == 3727)
    assert (first.Qmu_after, first.Qsu_after) == near(((moment(0, 600) + moment(0, 660)) / 2.4, shear(0)))
    assert (actual.Qmu_before, actual.Qsu_before) == near((547.9, 617.6))
    assert (points[-1].N, points[-1].Qmu_before) == near((7962, 0))
