import pytest

from calcs.sheet import Quantity, floor, least, sin
from calcs.sheet.notation import write
from calcs.sheet.substitution import candidates, substitute
from calcs.sheet.units import MPa, degree, kN, kNm, mm, ratio

N, D, M = Quantity("N", 1006e3, kN), Quantity("D", 600, mm), Quantity("M", 523e6, kNm)


@pytest.mark.parametrize(
    ("formula", "unit", "text"),
    [
        (0.5 * N * D, kNm, "0.5 × 1006 × 600 × 10^(−3)"),
        (N / (D * D), MPa, "1006 × 10^(3)/(600 × 600)"),
        (M + N * D, kNm, "523 + 1006 × 600 × 10^(−3)"),
        (N * sin(Quantity("θ", 30, degree)), kN, "1006 × sin(30°)"),
        (Quantity("Q", 1006.25e3, kN) - N, kN, "1006.25 − 1006"),  # more digits where they cancel
        (floor(Quantity("L", 1199.99, mm) / D), ratio, "INT(1199.99/600)"),
    ],
)
def test_units_and_digits(formula, unit, text):
    assert write(substitute(formula, unit)) == text


def test_candidates():
    assert write(candidates(least(2 * N, N), kN)) == "min(2012, 1006)"
    assert candidates(least(N, N), kN) is None
