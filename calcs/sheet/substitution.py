"""Puts printed numbers into a formula.

The outcome is itself an expression, made of the rounded numbers and of the powers of ten that their units
need. Its value is therefore what a reviewer gets on a calculator.
"""

import math

from calcs.sheet.expressions import Call, Constant, Expr, Power, Product, Quantity, Quotient, Sum
from calcs.sheet.units import ALL_DIGITS, Unit, degree

AGREEMENT = 1e-3  # a reviewer's answer is within this share of the printed result


def substitute(formula: Expr, unit: Unit) -> Expr:
    """The formula in numbers, with the fewest digits that reproduce its result in `unit`."""
    result = unit.shown(formula.value)
    for extra_digits in range(ALL_DIGITS):
        try:
            numbers = _in_power(formula, unit.power, extra_digits)
        except ArithmeticError:  # rounding emptied a denominator or a root
            continue
        if math.isclose(numbers.value, result, rel_tol=AGREEMENT / 2, abs_tol=1e-9):
            return numbers
    return _in_power(formula, unit.power, 2 * ALL_DIGITS)


def candidates(formula: Expr, unit: Unit) -> Expr | None:
    """For a min or max of formulas, the same with each one worked out, so that the reader sees which governs."""
    if not _is_extremum(formula) or not any(operand.operands for operand in formula.operands):
        return None
    return _worked_out(formula, unit)


def _worked_out(expr: Expr, unit: Unit) -> Expr:
    if isinstance(expr, Call) and _is_extremum(expr):
        return Call(expr.function, tuple(_worked_out(operand, unit) for operand in expr.operands))
    text, value = unit.rounded(expr.value)
    return Constant(value, text)


def _is_extremum(expr: Expr) -> bool:
    return isinstance(expr, Call) and expr.function in ("min", "max")


def _natural_power(expr: Expr) -> int:
    """The power of ten that is left over when each quantity is written in its own unit."""
    if isinstance(expr, Quantity):
        return expr.unit.power
    if isinstance(expr, Product):
        return sum(map(_natural_power, expr.operands))
    if isinstance(expr, Quotient):
        return _natural_power(expr.operands[0]) - _natural_power(expr.operands[1])
    if isinstance(expr, Sum) or _is_extremum(expr):
        powers = {_natural_power(operand) for operand in expr.operands if not _is_zero(operand)}
        return powers.pop() if len(powers) == 1 else 0
    return 0


def _is_zero(expr: Expr) -> bool:
    return isinstance(expr, Constant) and expr.value == 0


def _in_power(expr: Expr, power: int, extra_digits: int) -> Expr:
    """Numbers whose value is that of `expr` divided by 10**power."""
    if _is_zero(expr):
        return expr
    if isinstance(expr, Sum):
        return Sum(tuple(_in_power(term, power, extra_digits) for term in expr.operands), expr.signs)
    if isinstance(expr, Call) and _is_extremum(expr):
        return Call(expr.function, tuple(_in_power(operand, power, extra_digits) for operand in expr.operands))
    if isinstance(expr, Quotient):
        numerator, denominator = expr.operands
        below = _natural_power(denominator)
        return Quotient(_in_power(numerator, power + below, extra_digits), _in_power(denominator, below, extra_digits))

    numbers = _in_own_units(expr, extra_digits)
    shift = _natural_power(expr) - power
    return numbers * Power(Constant(10), Constant(shift)) if shift else numbers


def _in_own_units(expr: Expr, extra_digits: int) -> Expr:
    if isinstance(expr, Quantity):
        text, value = expr.rounded(extra_digits)
        return Constant(value, text + "°" if expr.unit is degree else text)
    if isinstance(expr, Product):
        return Product(tuple(_in_power(factor, _natural_power(factor), extra_digits) for factor in expr.operands))
    if isinstance(expr, Power):
        return Power(*(_in_power(operand, 0, extra_digits) for operand in expr.operands))
    if isinstance(expr, Call):
        return Call(expr.function, tuple(_in_power(operand, 0, extra_digits) for operand in expr.operands))
    return expr
