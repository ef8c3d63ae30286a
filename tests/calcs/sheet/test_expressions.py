import math

import pytest

from calcs.sheet import Constant, acos, ceil, clamp, floor, sqrt

one = Constant(1)


@pytest.mark.parametrize(
    "formula",
    [
        lambda: one / 0,
        lambda: sqrt(-one),
        lambda: (-one) ** 0.23,
        lambda: acos(2),
        lambda: one * 1e200 * 1e200,
        lambda: (10 * one) ** 400,
        lambda: one + math.nan,
    ],
)
def test_bad_arithmetic_raises(formula):
    with pytest.raises(ArithmeticError):
        formula()


def test_binary_noise_decides_nothing():
    noisy = Constant(0.1) * 3
    assert noisy <= 0.3
    assert not noisy > 0.3
    assert not Constant(0.3000001) <= 0.3
    assert (ceil(noisy * 10).value, floor(Constant(0.3) / 0.1).value) == (3, 3)


@pytest.mark.parametrize(("x", "clamped"), [(0.5, 1), (2, 2), (4, 3)])
def test_clamp(x, clamped):
    assert clamp(Constant(x), 1, 3).value == clamped
