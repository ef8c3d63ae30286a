"""Specimen No. 1: columns 220 square with 10-D13, span 1700, panel 70 thick with D6@70 at 366 N/mm²."""

import pytest

from calcs.sheet import Status
from tests.calcs.support import assert_substitutions_hold, example, near, refused_fields, value, warned

wall = example("monolithic_wall")
M3 = {
    "column__N": 260, "wall_Fc": 48.2, "thickness": 80, "wall_bars": "D6@75", "wall_fy": 361,
    "existing_thickness": 40, "existing_bars": "D5@150", "existing_fy": 347,
}  # fmt: skip


def by_hand(Fc=17.3, span=1, steel=31.67 / (104.375 * 70) * 366, σ0=250 / 200.4, factor=1):
    """ΣA = 2 × 220² + 70 × 1480 = 200,400; be = ΣA/1920 = 104.375; pte = 1267/2004 %."""
    stress = 0.053 * (1267 / 2004) ** 0.23 * (18 + Fc) / (span + 0.12) + 0.85 * steel**0.5 + 0.1 * σ0
    return stress * 104.375 * 1.7 * factor


@pytest.mark.parametrize(
    ("changes", "terms"),
    [
        ({}, {}),
        ({"wall_Fc": 40}, {"Fc": 20.7}),
        ({"wall_Fc": 40, "concrete_basis": "wall"}, {"Fc": 40}),
        ({"wall_Fc": 40, "concrete_basis": "average"}, {"Fc": (96800 * 20.7 + 103600 * 40) / 200400}),
        ({"load_heights": [2000, 5680]}, {"span": 2}),
        ({"load_heights": [6000]}, {"span": 3}),
        ({"wall_bars": "D10@60"}, {"steel": 71.33 / (104.375 * 60) * 366}),
        ({"wall_bars": "D10@50"}, {"steel": 0.012 * 366}),
        ({"column__N": 780}, {"σ0": 1560 / 200.4}),
        ({"column__N": 900}, {"σ0": 8}),
        ({"column__N": -100, "column__main_fy": 370}, {"σ0": -200 / 200.4}),
        ({"monolithic_factor": 0.8}, {"factor": 0.8}),
    ],
)
def test_strength_and_its_caps(changes, terms):
    sheet = wall(**changes)
    assert sheet.results["Qsu_monolithic"] == near(by_hand(**terms), 1e-6)
    assert_substitutions_hold(sheet)


def test_thickened_wall_gives_the_papers_values_on_both_bases():
    results = wall(**M3).results
    assert (results["Qsu_lower"], results["sigma_Be"], results["Qsu_average"]) == near((665, 32.6, 779), 5e-3)


@pytest.mark.parametrize(("fy", "steel"), [(240, 0.002 * 240 + 0.010 * 361), (400, 0.012 * 361)])
def test_the_weaker_steel_fills_the_cap_first(fy, steel):
    be = (96800 + 120 * 1480) / 1920
    bars = {"wall_bars": "D13@50", "existing_bars": f"D5@{21.98 / 0.002 / be:.3f}", "existing_fy": fy}
    assert value(wall(**M3 | bars), "Σ(p·σ)") == near(steel)


@pytest.mark.parametrize(("ratio", "outside"), [(0.66, True), (0.67, False), (4.29, False), (4.3, True)])
def test_tested_range_of_the_average(ratio, outside):
    assert warned(wall(concrete_basis="average", wall_Fc=20.7 * ratio), "強度比") == outside


def test_warnings():
    assert warned(wall(), "接合部のすべり")
    assert warned(wall(column__Fc=13), "適用範囲外")
    assert warned(wall(concrete_basis="wall", wall_Fc=21), "既存躯体より高い")
    assert not warned(wall(concrete_basis="wall"), "既存躯体より高い")


@pytest.mark.parametrize(("required", "status"), [(None, Status.UNJUDGED), (475, Status.OK), (485, Status.NG)])
def test_status(required, status):
    assert wall(Q_required=required).status is status


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"column__D": 1700}, "span"),
        ({"thickness": 221}, "thickness"),
        ({"existing_thickness": 151}, "thickness"),
        ({"wall_bars": "2-D19@100"}, "wall_bars"),
        ({"load_heights": [3000, 3000]}, "load_heights"),
        ({"load_heights": [6000, 3000]}, "load_heights"),
        ({"load_heights": []}, "load_heights"),
        ({**M3, "existing_thickness": 0}, "existing_thickness"),
        ({**M3, "existing_fy": None}, "existing_fy"),
        ({**M3, "existing_bars": "2-D13@100"}, "existing_bars"),
        ({"openings": [{"width": 300, "height": 300}]}, "storey_height"),
        ({"column__N": 1002}, "column.N"),
        ({"column__N": -1}, "column.main_fy"),
        ({"concrete_basis": "higher"}, "concrete_basis"),
    ],
)
def test_refused_by_name(changes, field):
    assert refused_fields(wall, **changes) == [field]
