import math

import pytest

from calcs.checks.credit import Credit
from tests.calcs.support import example, failed, near, refused_fields, value, warned

run = example("existing_wall")
AT, AW, AREA = 16 * math.pi * 11**2, math.pi * 4.5**2, 2 * 600 * 600 + 150 * 5400


def by_hand(arm=5400, a=1.0, N=1000e3, σ0=None, pwe=AW * 6600 / AREA / 200, aw=AW / 200, opening=900, γ=0.7764):
    """Qmu and Qsu in kN. The starting wall's γ is 1 − √(900 × 1200/(3600 × 6000))."""
    Mu = (AT * 294 + 0.5 * aw * (5400 - opening) * 294 + N) * 6000
    stress = 0.053 * (100 * AT / AREA) ** 0.23 * 36 / (a + 0.12) + 0.85 * math.sqrt(pwe * 294)
    return Mu / arm / 1e3, γ * (stress + 0.1 * (σ0 or 2 * N / AREA)) * AREA / 6600 * 6000 / 1e3


@pytest.mark.parametrize(
    ("changes", "hand"),
    [
        ({}, {}),
        ({"openings": []}, {"opening": 0, "γ": 1}),
        ({"openings": [{"width": 1800, "height": 300}]}, {"opening": 1800, "γ": 0.7}),
        ({"top_storey": True, "wall_height": 3600}, {"arm": 3600}),
        ({"wall_height": 13_860}, {"arm": 6930, "a": 1.05}),
        ({"wall_height": 38_280}, {"arm": 19_140, "a": 2.9}),
        ({"wall_height": 60_000}, {"arm": 30_000, "a": 3}),
        ({"column__N": 6000}, {"N": 6000e3}),  # σ0e = 7.84
        ({"column__N": 6500}, {"N": 6500e3, "σ0": 8}),
        ({"column__N": -500}, {"N": -500e3}),
        ({"wall_bars": "2-D13@100"}, {"aw": 2.534, "pwe": 2.534 * 6600 / AREA}),  # 0.0109
        ({"wall_bars": "2-D13@80"}, {"aw": 253.4 / 80, "pwe": 0.012}),
    ],
)
def test_strength_and_ductility(changes, hand):
    sheet, (Qmu, Qsu) = run(**changes), by_hand(**hand)
    every_bar, _ = by_hand(**hand | {"opening": 0})
    F = min(max(1 + (Qsu / every_bar - 1) / 0.3, 1), 2)
    assert [sheet.results[key] for key in ("Qmu", "Qsu", "Qu", "F")] == near([Qmu, Qsu, min(Qmu, Qsu), F], 5e-3)
    (credit,) = sheet.attached(Credit)
    assert (credit.kind, credit.includes) == ("shear_wall" if Qsu < Qmu else "flexural_wall", 2)
    assert (credit.Qu, credit.Qmu, credit.F) == near((min(Qmu, Qsu), Qmu, F), 5e-3)


def test_ductility_on_both_sides_of_its_cap():
    Qmu, Qsu = by_hand(arm=15_000, a=15_000 / 6600, opening=0)  # F counts the bars across the opening too
    assert 1 < Qsu / Qmu < 1.3
    assert value(run(wall_height=30_000), "F") == near(1 + (Qsu / Qmu - 1) / 0.3, 5e-3)
    assert value(run(wall_height=60_000), "F") == 2


@pytest.mark.parametrize(("width", "fails"), [(2400, False), (2410, True)])
def test_largest_opening(width, fails):
    assert bool(failed(run(openings=[{"width": width, "height": 1000}]))) == fails


def test_weak_concrete():
    assert warned(run(column__Fc=13.4), "適用範囲外")
    assert not run(column__Fc=13.5).warnings


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"span": 600}, "span"),
        ({"thickness": 601}, "thickness"),
        ({"wall_height": 3000}, "wall_height"),
        ({"wall_height": 3600}, "wall_height"),
        ({"top_storey": True}, "wall_height"),
        ({"thickness": 30, "wall_bars": "2-9φ@200"}, "wall_bars"),
        ({"openings": [{"width": 600, "height": 3600}]}, "openings.0.height"),
    ],
)
def test_refusals(changes, field):
    assert refused_fields(run, **changes) == [field]
