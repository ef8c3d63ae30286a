import pytest

from tests.calcs.support import assert_substitutions_hold, assumed, example, near, value

column = example("column")
SLENDER = {"h0": 3000, "hoops": "2-D13@100"}  # Qmu = 2 × 523.1/3 = 348.7, Qsu = 526.1
SHORT = {"hoops": "4-D13@60", "N": 0}


@pytest.mark.parametrize(
    ("letter", "changes", "limit"),  # b·D·Fc = 6480 kN
    [
        ("n", {"Ns": 0.2 * 6480}, 30),
        ("n", {"Ns": 0.3 * 6480}, (30 * 250) ** 0.5),
        ("n", {"Ns": 0.4 * 6480}, 250),
        ("n", {"Ns": 0.6 * 6480}, 250),
        ("n", {**SLENDER, "Ns": 0.25 * 6480}, 30),
        ("n", {**SLENDER, "Ns": 0.375 * 6480}, (30 * 250) ** 0.5),
        ("n", {**SLENDER, "Ns": 0.5 * 6480}, 250),
        ("s", {"hoops": "4-D13@60", "hoop_fy": 490, "h0": 1020}, 30),  # Qmu = 1026 kN, under 0.2 Fc b j = 1037
        ("s", {"hoops": "4-D13@60", "hoop_fy": 490, "h0": 1000}, 250),  # Qmu = 1046 kN
        ("t", {"tension_bars": "9-22φ"}, 30),  # 0.95 %
        ("t", {"tension_bars": "10-22φ"}, 250),  # 1.06 %
        ("t", {"tension_bars": "10-22φ", "bond_limit": 1.3}, 30),
        ("b", {"hoops": "2-9φ@176"}, 30),
        ("b", {"hoops": "2-9φ@177"}, 50),
        ("b", {"hoops": "2-9φ@176", "main_bars": "12-22φ+4-19φ"}, 50),
        ("h", {"h0": 1201}, 30),
        ("h", {"h0": 1200}, 250),
    ],
)
def test_drift_limits(letter, changes, limit):
    sheet = column(**changes)
    assert 1 / value(sheet, f"_cR_max({letter})") == near(limit)
    assert value(sheet, "_cR_max") <= 1.000001 / limit
    assert_substitutions_hold(sheet)


@pytest.mark.parametrize("Ns", [None, 500, -500])
def test_a_small_seismic_axial_force_buys_no_ductility(Ns):
    sheet = column(**SLENDER, N=3240, Ns=Ns)
    assert (value(sheet, "η"), sheet.results["F"]) == near((0.5, 1))
    assert assumed(sheet, "Ns")


@pytest.mark.parametrize(
    ("h0", "H0", "Rmy"),
    [
        (1200, 1200, 250),
        (1500, 1500, 187.5),
        (1800, 1800, 150),
        (2400, 3000, 187.5),
        (1500, 3000, 250),
        (3000, 2000, 150),
    ],
)
def test_yield_drift(h0, H0, Rmy):
    assert 1 / column(h0=h0, H0=H0).results["Rmy"] == near(Rmy)


@pytest.mark.parametrize(
    ("changes", "mode", "F", "alpha"),
    [
        ({"h0": 1200}, "brittle", 0.8, 0),
        ({"h0": 1201}, "shear", 1, 1),
        ({**SHORT, "h0": 1200}, "flexure", 1, 1),
        # Qsu/Qmu = 538.0/697.5 = 0.771 < cα = 0.825, so it fails at 1/250.
        ({"H0": 1500}, "shear", 1, 1),
        # Qsu/Qmu = 487.1/581.2 = 0.838; Rsu = (0.538/0.7)/150 = 1/195.2.
        ({"h0": 1800, "H0": 1800}, "shear", 1 + 0.27 * (1 / 195.2 - 0.004) / (1 / 150 - 0.004), 0.72 / 0.838),
        # Qsu/Qmu = 422.7/436.0 = 0.9696; Rsu = (0.6696/0.7)/187.5 = 1/196.0.
        ({"h0": 2400}, "shear", 1 + 0.27 * (1 / 196 - 0.004) / (1 / 150 - 0.004), 0.825 / 0.9696),
        # Qsu/Qmu = 404.6/387.5 = 1.04 < q = 1.1, so Rmu = Rmy = 0.9/150.
        ({"h0": 2700}, "flexure", 1 + 0.27 * 0.75, 0.3 + 0.7 / 1.5),
        # Qsu/Qmu = 383.8/348.75 = 1.1005 and q = 1.1; μ = 1.005.
        ({"h0": 3000}, "flexure", 1.01**0.5 / (0.75 * 1.05025), 0.72),
        # Qsu/Qmu = 440.5/348.7 = 1.263 and q = 1.0; μ = 3.63.
        ({"h0": 3000, "hoops": "2-9φ@100"}, "flexure", 6.26**0.5 / (0.75 * 1.1815), 0.72),
        ({**SLENDER, "hoops": "4-D13@180"}, "flexure", 2.593, 0.72),  # held to 1/50
        (SLENDER, "flexure", 3.2, 0.72),
    ],
)
def test_mode_index_and_contribution(changes, mode, F, alpha):
    results = column(**changes).results
    assert (results["mode"], results["F"], results["alpha"]) == (mode, near(F, 2e-3), near(alpha, 2e-3))
    assert ("Rsu" in results, "Rmu" in results) == (mode == "shear", mode == "flexure")
