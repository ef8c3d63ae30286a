"""The example: 1200×150, 1500 high, Fc 18. Its bars yield at 93.5 N a mm, and its concrete takes 2295 N a mm."""

import pytest

from calcs.checks.credit import Credit
from tests.calcs.support import example, near, refused_fields, value

run = example("wall_pier")


@pytest.mark.parametrize("N", [0, 500])
def test_flexure(N):
    x = (N * 1000 + 93.5 * 1200) / (2295 + 2 * 93.5)
    Mu = (2295 + 2 * 93.5) * x * (1200 - x) / 2 / 1e6
    results = run(N=N).results
    assert (results["Mu"], results["Qmu"]) == (near(Mu), near(Mu / 1.5))


def test_shear():
    pt = 100 * (63.6 * 240 / 200) / 180_000
    stress = 0.053 * pt**0.23 * 36 / 1.37 + 0.85 * (0.00212 * 294) ** 0.5
    assert run().results["Qsu"] == near(stress * 0.8 * 180)


def test_end_bars():
    # Each pair yields at 78.0 kN. The axis is at the near pair, 50 from the edge, which then takes 66.1 kN.
    Mu = (2482 * 50 * 1150 / 2 + (78_030 + 66_130) * 550) / 1e6
    sheet = run(end_bars="2-13φ")
    assert (sheet.results["Mu"], value(sheet, "a_t")) == (near(Mu), near(265.4))


@pytest.mark.parametrize(("height", "mode"), [(610, "flexure"), (600, "shear")])
def test_the_mode_takes_hinges_at_both_ends_and_the_strength_one(height, mode):
    # Qsu = 215.2 kN with M/(Q·l) = 1, and 2·Mu = 129.6 kN·m, so they meet at 602 mm.
    sheet = run(clear_height=height)
    assert (sheet.results["mode"], sheet.results["F"]) == (mode, 1)
    assert sheet.results["Qu"] == near(64_800 / height)


@pytest.mark.parametrize(
    ("changes", "symbol", "expected"),
    [
        ({"clear_height": 1100}, "M/(Q·l)", 1),
        ({"clear_height": 1300}, "M/(Q·l)", 13 / 12),
        ({"clear_height": 3500}, "M/(Q·l)", 35 / 12),
        ({"clear_height": 3700}, "M/(Q·l)", 3),
        ({"N": 1400}, "σ_0", 1400 / 180),
        ({"N": 1500}, "σ_0", 8),
        ({"wall_bars": "2-D13@150"}, "p_w", 253.4 / 22_500),
        ({"wall_bars": "2-D13@125"}, "p_w", 0.012),
    ],
)
def test_caps_of_the_shear_formula(changes, symbol, expected):
    assert value(run(**changes), symbol) == near(expected)


def test_it_holds_no_column():
    (credit,) = run().attached(Credit)
    assert (credit.kind, credit.Qu, credit.F, credit.includes) == ("flexural_wall", near(43.2), 1, 0)


@pytest.mark.parametrize(("changes", "field"), [({"N": 2755}, "N"), ({"end_bars": "40-22φ"}, "end_bars")])
def test_impossible_inputs(changes, field):
    assert refused_fields(run, **changes) == [field]
