"""The example: bays of 6000 and 4500, 150 thick, between 600×600 columns under 1000, 1400 and 1000 kN.

Forces are in kN. A column's bars yield at 1788, and the wall's at 0.0935 a mm. The first bay has a 900×1200 opening.
"""

import pytest

from calcs.checks.credit import Credit
from projects.published import cases
from tests.calcs.support import example, failed, near, refused_fields, value, warned

run = example("multi_bay_wall")
EXAMPLE = cases("multi_bay_wall")[0]["inputs"]
COLUMN, BAY = EXAMPLE["columns"][0], EXAMPLE["bays"][0]


def opening(bay, width, height=1200, **place):
    return {"bay": bay, "width": width, "height": height, **place}


def test_flexure_by_the_formula():
    sheet = run()
    assert value(sheet, "M_u正") == near(2788 * 10.5 + 3188 * 4.5 + 420.7 * 7.5 + 364.6 * 2.25)
    assert value(sheet, "M_u負") == near(2788 * 10.5 + 3188 * 6.0 + 420.7 * 3.0 + 364.6 * 8.25)


def test_the_analysis_lowers_it_where_the_compression_leaves_the_column():
    # The right column takes 5508 + 1788 of the 3400 + 2 × 1788 + 785.3, and x of the wall takes the rest.
    x = (7761.3 - 7296) / (2.295 + 2 * 0.0935)
    Mu = 47_596 - 465.3 * (300 + x / 2) / 1000
    sheet = run()
    assert sheet.results["Qmu_positive"] == near(Mu / 5.4, 2e-4)
    assert value(sheet, "Q′_mu正") == near((47_596 + 84.1 * 7.5) / 5.4, 2e-4)


def test_shear_takes_each_bays_opening_or_the_whole_walls():
    area = 3 * 360_000 + 150 * 9300
    be = area / 11_100
    stress = 0.053 * (608_160 / area) ** 0.23 * 36 / 1.12 + 0.85 * (0.318 / be * 294) ** 0.5 + 0.1 * 3.4e6 / area
    own, whole = (1.08 / (3.6 * 6)) ** 0.5, (1.08 / (3.6 * 10.5)) ** 0.5
    results = run().results
    assert results["Qsu"] == near(stress * be * (6 * (1 - own) + 4.5 * (1 - whole)))
    assert (results["Qu"], results["mode"], results["F"]) == (results["Qsu"], "shear", 1)


def test_the_tension_column_gives_the_tension_bars():
    sheet = run(columns=[COLUMN | {"main_bars": "8-22φ"}, COLUMN, COLUMN])
    assert (value(sheet, "a_t正"), value(sheet, "a_t負")) == (near(8 * 380.1), near(16 * 380.1))


def test_a_thicker_bay_takes_more_of_the_width():
    sheet = run(bays=[BAY, BAY | {"thickness": 300}])
    be = (3 * 360_000 + 450 * 5400) / 12_600
    assert (value(sheet, "b_e,1"), value(sheet, "b_e,2")) == (near(be * 2 / 3), near(be * 4 / 3))


@pytest.mark.parametrize("wall_height", [10_800, 30_000, 34_000, 60_000])
@pytest.mark.parametrize("openings", [[], [{"width": 900, "height": 1200}]])
def test_one_bay_is_an_existing_wall(wall_height, openings):
    old = example("existing_wall")(wall_height=wall_height, openings=openings).results
    placed = [each | {"bay": 1} for each in openings]
    new = run(columns=[COLUMN] * 2, bays=[BAY], wall_height=wall_height, openings=placed).results
    for name in ("Qmu", "Qsu", "Qu", "F"):
        assert new[name] == near(old[name], 1e-9)
    assert new["mode"] == old["mode"]


def test_a_mirror_image_swaps_the_senses():
    columns = [COLUMN | {"D": 900, "N": 300}, COLUMN, COLUMN | {"main_bars": "8-19φ"}]
    one = run(columns=columns).results
    other = run(columns=columns[::-1], bays=EXAMPLE["bays"][::-1], openings=[opening(2, 900)]).results
    for name in ("Qmu", "Qsu"):
        assert other[f"{name}_positive"] == near(one[f"{name}_negative"], 1e-9)
        assert other[f"{name}_negative"] == near(one[f"{name}_positive"], 1e-9)


@pytest.mark.parametrize(("wall_height", "mode", "F"), [(20_000, "shear", 1), (90_000, "flexure", 2)])
def test_F_runs_from_1_to_2(wall_height, mode, F):
    results = run(wall_height=wall_height).results
    assert (results["mode"], results["F"]) == (mode, F)


def test_F_takes_the_weakest_bay_and_the_high_moment():
    stress = 0.053 * 0.24572**0.23 * 36 / (22 / 11.1 + 0.12) + 0.85 * 0.41930**0.5 + 0.13737
    weakest = stress * 222.97 * 10.5 * (1 - 0.22361)
    assert run(wall_height=44_000).results["F_positive"] == near(1 + (weakest / (48_227 / 22) - 1) / 0.3, 2e-3)


@pytest.mark.parametrize(
    ("changes", "symbol", "expected"),
    [
        ({"wall_height": 22_000}, "M/(Q·l)", 1),
        ({"wall_height": 23_000}, "M/(Q·l)", 11.5 / 11.1),
        ({"wall_height": 66_000}, "M/(Q·l)", 33 / 11.1),
        ({"wall_height": 67_000}, "M/(Q·l)", 3),
        ({"columns": [COLUMN | {"N": 6500}] * 3}, "σ_0e", 19_500 / 2475),
        ({"columns": [COLUMN | {"N": 6700}] * 3}, "σ_0e", 8),
        ({"bays": [BAY | {"wall_bars": "2-D13@100"}] * 2}, "p_we,1", 2.534 * 12_600 / 2_700_000),
        ({"bays": [BAY | {"wall_bars": "2-D13@90"}] * 2}, "p_we,1", 0.012),
    ],
)
def test_caps_of_the_shear_formula(changes, symbol, expected):
    assert value(run(**changes), symbol) == near(expected)


@pytest.mark.parametrize(
    ("size", "fault"),
    [
        ((1800, 500), []),
        ((1801, 500), ["耐震壁とみなせる開口の大きさ"]),
        ((500, 2800), []),
        ((500, 2801), ["開口で分断されない壁"]),
    ],
)
def test_each_bay_must_stand(size, fault):
    assert failed(run(openings=[opening(2, *size)])) == fault


def test_a_crushed_wall_gains_no_strength_from_its_load():
    # Each column carries up to 6480 + 1788, but the analysis only 0.85 of the concrete.
    sheet = run(columns=[COLUMN | {"N": 8200}] * 3, bays=[BAY | {"span": 700}] * 2, openings=[])
    assert (sheet.results["Qu"], sheet.results["F"], warned(sheet, "軸耐力を超える")) == (0, 1, True)


def test_it_holds_every_column():
    (credit,) = run().attached(Credit)
    assert (credit.kind, credit.includes, credit.bays) == ("shear_wall", 3, 2)


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"columns": [COLUMN] * 2}, "columns"),
        ({"bays": [], "openings": []}, "bays"),
        ({"bays": [BAY, BAY | {"span": 600}]}, "bays.1.span"),
        ({"bays": [BAY, BAY | {"clear_height": 3601}]}, "bays.1.clear_height"),
        ({"openings": [opening(3, 900)]}, "openings.0.bay"),
        ({"openings": [opening(1, 900), opening(2, 900, x=3001)]}, "openings.1.x"),
    ],
)
def test_impossible_inputs(changes, field):
    assert refused_fields(run, **changes) == [field]
