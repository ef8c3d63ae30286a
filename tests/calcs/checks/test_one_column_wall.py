"""The example: a 600×600 column, Fc 18, N 1000 kN, with 3000×150 of wall on its right, and M/Q = 5400.

Forces are in kN. The wall's bars yield at 0.0935 a mm, and its concrete takes 2.295 a mm.
"""

import pytest

from calcs.checks.credit import Credit, Senses
from tests.calcs.support import example, near, refused_fields, value

run = example("one_column_wall")
# A column that could be ductile, with a stub of wall.
STUB = {"right_wing__length": 300, "right_wing__bars": "2-D13@100", "N": 0}


def test_the_free_end_compressed():
    x = (1000 + 1788 + 280.5) / (2.295 + 2 * 0.0935)  # 1236 mm
    Mu = (2.295 + 0.0935) * x * (3300 - x / 2) / 1000 - 0.0935 * (3000 - x) * (300 + (3000 - x) / 2) / 1000
    sheet = run()
    assert value(sheet, "Q′_mu正") == near(Mu / 5.4)
    assert sheet.results["Qmu_positive"] == near((Mu - 1000 * 1.5) / 5.4)  # N at the middle of the length
    stress = 0.053 * 0.7508**0.23 * 36 / 1.62 + 0.85 * (63.6 / (225 * 200) * 294) ** 0.5 + 0.1 * 1.2346
    assert sheet.results["Qsu_positive"] == near(stress * 225 * 0.8 * 3.6)
    assert (sheet.results["mode_positive"], sheet.results["F_positive"]) == ("shear", 1)


def test_the_column_compressed():
    # 175 mm of column (1606.5) is compressed, and the row there takes 121.0.
    Mu = 1606.5 * 0.2125 + 2 * 558.7 * 0.25 + (223.5 + 121.0) * 0.125 + 280.5 * 1.8
    sheet = run()
    assert sheet.results["Qmu_negative"] == near(Mu / 5.4)
    assert value(sheet, "Q′_mu負") == near((Mu + 1000 * 1.5) / 5.4)
    assert value(sheet, "a_t負") == near(63.6 * 600 / 200)
    stress = 0.053 * 0.02356**0.23 * 36 / 1.62 + 0.85 * 0.4155**0.5 + 0.1 * 1.2346
    assert sheet.results["Qsu_negative"] == near(stress * 648)
    assert (sheet.results["mode_negative"], sheet.results["F_negative"]) == ("flexure", 1.5)


@pytest.mark.parametrize(
    ("wall_height", "F"),
    [
        # Q′mu = 2668.8/4.0 = 667.2 kN, and Qsu = (0.8057/1.231 + 0.6714) × 648 = 859.1 kN
        (8000, 1 + 0.5 * (859.1 / 667.2 - 1) / 0.3),
        (8400, 1.5),  # 837.0/635.4 = 1.317
        (5400, 1),  # 901.2/988.4
    ],
)
def test_F_rises_to_1_5(wall_height, F):
    assert run(wall_height=wall_height).results["F_negative"] == near(F, 2e-3)


@pytest.mark.parametrize(
    ("changes", "symbol", "expected"),
    [
        ({"wall_height": 7000}, "M/(Q·L)", 1),
        ({"wall_height": 7400}, "M/(Q·L)", 3700 / 3600),
        ({"wall_height": 21_000}, "M/(Q·L)", 10_500 / 3600),
        ({"wall_height": 22_000}, "M/(Q·L)", 3),
        ({"wall_height": 3600, "top_storey": True}, "M/Q", 3600),
        ({"N": 6400}, "σ_0e", 6400 / 810),
        ({"N": 6600}, "σ_0e", 8),
        ({"right_wing__bars": "2-D13@100"}, "p_we", 253.4 / 22_500),
        ({"right_wing__bars": "2-D13@90"}, "p_we", 0.012),
    ],
)
def test_caps_of_the_shear_formula(changes, symbol, expected):
    assert value(run(**changes), symbol) == near(expected)


@pytest.mark.parametrize(("length", "mode", "F"), [(2400, "flexure", 1.5), (2399, "shear", 1)])
def test_a_wall_shorter_than_its_height_may_hinge_at_both_ends(length, mode, F):
    results = run(right_wing__length=length).results
    assert (results["mode_negative"], results["F_negative"]) == (mode, F)


def test_a_stub_of_wall_does_not_cure_an_extremely_brittle_column():
    sheet = run(**STUB, h0=1200)
    assert (sheet.results["mode"], sheet.results["F"]) == ("brittle", 0.8)
    assert (sheet.attached(Credit)[0].kind, sheet.results["F_limit"]) == ("brittle_column", 0.8)
    assert run(**STUB, h0=1201).results["mode"] == "shear"


@pytest.mark.parametrize(("Ns", "F"), [(0, 1.5), (2600, 1)])
def test_a_stub_of_wall_is_no_more_ductile_than_its_column(Ns, F):
    results = run(**STUB, h0=7000, H0=7000, storey_height=7600, wall_height=30_000, Ns=Ns).results
    assert (results["mode"], results["F"]) == ("flexure", F)


def test_the_column_carries_its_load_as_a_shear_column():
    (senses,) = run().attached(Senses)
    # Hoops at 200 hold 0.4·b·D·Fc up to F = 1.27 while sound, where a flexural column's would go on to 1.5.
    assert (senses.positive.F_limit, senses.negative.F_limit) == (1, 1.27)
    assert (senses.positive.kind, senses.negative.kind, senses.negative.includes) == ("shear_wall", "flexural_wall", 1)


@pytest.mark.parametrize("changes", [{"top_storey": True}, {"wall_height": 3600}])
def test_the_height_agrees_with_the_place_in_the_stack(changes):
    assert refused_fields(run, **changes) == ["wall_height"]
