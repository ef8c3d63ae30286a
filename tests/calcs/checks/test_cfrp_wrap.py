"""By hand, for 600 × 600, Fc 18, 5-22φ, 2-9φ@150, N = 1000 kN, h0 = 2000 of 3000. Qmu = 521.8 kN.

Qsu = (0.8500 + 0.85·√(0.4156 + pwf·σfd) + 0.1·σ0) × 288, and one ply of 0.167 gives pwf·σfd = 0.8962.
"""

import math

import pytest

from calcs.checks import registry
from calcs.checks.plan import Target
from calcs.sizing import size
from projects.published import cases
from tests.calcs.support import assert_substitutions_hold, example, failed, near, refused_fields, warned

wrap = example("cfrp_wrap")


def by_hand(steel, σ0=2.778):
    return (0.85 + 0.85 * math.sqrt(steel) + 0.1 * σ0) * 288


def test_a_shear_column_becomes_a_flexural_one():
    # μ = (2/3) × (1 + 10 × (688.6/521.8 − 1.1)) = 2.13
    sheet = wrap()
    expected = {"Qsu_before": 482.6, "Qsu": 688.6, "Qu": 521.8, "F": 2.176, "sheet_area": 2 * 2.6 * 2}
    assert {name: sheet.results[name] for name in expected} == near(expected, 2e-3)
    assert (sheet.results["mode_before"], sheet.results["mode"]) == ("shear", "flexure")
    assert_substitutions_hold(sheet)


@pytest.mark.parametrize(("strength", "stress"), [(2400, 1600), (2430, 1610)])
def test_the_design_stress(strength, stress):
    assert wrap(strength=strength).results["sigma_fd"] == near(stress)


@pytest.mark.parametrize(("thickness", "steel"), [(0.167, 9.378), (0.2, 9.8)])
def test_the_cap_on_reinforcement(thickness, steel):
    assert wrap(plies=10, thickness=thickness).results["Qsu"] == near(by_hand(steel))


@pytest.mark.parametrize(("N", "σ0"), [(2700, 7.5), (2870, 7.8)])
def test_the_cap_on_axial_stress(N, σ0):
    assert wrap(column__N=N).results["Qsu"] == near(by_hand(2.208, σ0))


@pytest.mark.parametrize(
    ("changes", "F"),
    [
        ({}, 2.72),  # μ = (2/3) × 5
        ({"column__hoops": "2-9φ@200"}, 2.10),  # s/db > 8, so μ = (2/3) × 3
        ({"column__N": 2600}, 1.0),  # η > 0.4
    ],
)
def test_the_sheet_lifts_no_limit_on_drift(changes, F):
    assert wrap(plies=10, **changes).results["F"] == near(F, 2e-3)


def test_nor_the_band_of_the_prime_table():
    # Hoops wider than 100 carry 0.4 × 6480 = 2592 kN, however many plies there are.
    assert [warned(wrap(plies=10, column__N=N), "軸力支持能力以上") for N in (2590, 2600)] == [False, True]


def test_it_counts_only_where_it_closes_over_the_whole_height():
    short, whole = wrap(closed_height=1999), wrap(closed_height=2000)
    assert (short.results["Qsu"], whole.results["Qsu"]) == near((482.6, 688.6))
    assert (short.results["F"], warned(short, "全周を巻けません")) == (short.results["F_before"], True)


def test_its_caps_never_weaken_a_column():
    results = wrap(column__hoops="4-D16@100", column__hoop_fy=1000).results  # 0.012 × 1000 > 9.8
    assert (results["Qsu"], results["F"]) == (near(by_hand(12)), results["F_before"])


@pytest.mark.parametrize(("name", "least"), [("corner_radius", 20), ("lap", 200)])
def test_detailing(name, least):
    assert [wrap(**{name: value}).ok for value in (least - 1, least)] == [False, True]


def test_a_radius_that_does_not_fit():
    assert refused_fields(wrap, column__b=300, corner_radius=151) == ["corner_radius"]


def test_sizing_finds_the_fewest_plies_for_an_F():
    assert failed(wrap(plies=1, F_required=2)) == ["目標の靱性指標"]  # Qsu = 605.2, μ = 1.07
    start = registry.run("cfrp_wrap", cases("cfrp_wrap")[0]["inputs"] | {"F_required": 2})
    assert size(start, start.check.plan(start.inputs, Target())).options[0].candidate.changes == {"plies": 2}
