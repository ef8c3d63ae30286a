import pytest

from calcs.checks.common import R250
from calcs.sheet import Constant, Quantity, least, sqrt
from calcs.sheet.notation import write, write_comparison
from calcs.sheet.units import kN

a, b, c = Quantity("a", 2), Quantity("b", 3), Quantity("c", 5)


@pytest.mark.parametrize(
    ("expr", "text"),
    [
        (a - (b - c), "a − (b − c)"),
        (a - b - c, "a − b − c"),
        (-(a + b), "−(a + b)"),
        ((a + b) * c, "(a + b)·c"),
        (a / (b * c), "a/(b·c)"),
        (a / b * c, "(a/b)·c"),
        (a / (b / c), "a/(b/c)"),
        ((a * b) ** 2, "(a·b)^(2)"),
        (Constant(-2) ** 2, "(−2)^(2)"),
        (a / R250, "a/(1/250)"),
        (a / Quantity("M/Q", 1), "a/(M/Q)"),
        (least(sqrt(a + b), Constant(2) * 3), "min(√(a + b), 2 × 3)"),
    ],
)
def test_brackets(expr, text):
    assert write(expr) == text


@pytest.mark.parametrize(("Q", "text"), [(999e3, "Q = 999 kN ≦ 1000 kN"), (1000.04e3, "Q = 1000.04 kN > 1000 kN")])
def test_a_printed_comparison_is_true_of_its_digits(Q, text):
    assert write_comparison(Quantity("Q", Q, kN) <= 1e6, kN) == text
