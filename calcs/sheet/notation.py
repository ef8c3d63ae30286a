"""Writes an expression out. Brackets are decided here alone; a Pen only says how each shape is marked up."""

from enum import IntEnum
from typing import NamedTuple

from calcs.sheet.expressions import Call, Comparison, Constant, Expr, Power, Product, Quantity, Quotient, Sum
from calcs.sheet.expressions import relation_holds as holds
from calcs.sheet.units import ALL_DIGITS, Unit


class Pen:
    """Plain text on one line. A subclass writes another medium."""

    stacks_fractions = False

    def symbol(self, symbol: str) -> str:
        return symbol.replace("_", "")

    def constant(self, constant: Constant) -> str:
        return constant.text

    def relation(self, relation: str) -> str:
        return f" {relation} "

    def times(self, between_numbers: bool) -> str:
        return " × " if between_numbers else "·"

    def fraction(self, numerator: str, denominator: str) -> str:
        return f"{numerator}/{denominator}"

    def brackets(self, inside: str, tall: bool) -> str:
        return f"({inside})"

    def root(self, inside: str, tall: bool) -> str:
        return f"√({inside})"

    def power(self, base: str, exponent: str, tall: bool) -> str:
        return f"{base}^({exponent})"


PLAIN = Pen()
FUNCTION_NAMES = {"floor": "INT", "ceil": "CEIL", "acos": "arccos"}


class Binding(IntEnum):
    SUM = 1
    SLASH = 2
    PRODUCT = 3
    POWER = 4
    ATOM = 5


class _Written(NamedTuple):
    text: str
    binding: Binding
    tall: bool = False


def write(expr: Expr, pen: Pen = PLAIN) -> str:
    return _write(expr, pen, pen.stacks_fractions).text


def write_comparison(comparison: Comparison, unit: Unit, pen: Pen = PLAIN) -> str:
    """Both sides with their values, in enough digits that the printed relation is true of the printed numbers."""
    fact = comparison.as_it_stands()
    digits = next(
        (
            extra
            for extra in range(ALL_DIGITS)
            if holds(unit.rounded(fact.left.value, extra)[1], fact.relation, unit.rounded(fact.right.value, extra)[1])
        ),
        ALL_DIGITS,
    )

    def side(expr: Expr) -> str:
        value = unit.format(expr.value, digits)
        return value if isinstance(expr, Constant) else f"{_write(expr, pen, False).text} = {value}"

    return side(fact.left) + pen.relation(fact.relation) + side(fact.right)


def _write(expr: Expr, pen: Pen, stacked: bool) -> _Written:
    if isinstance(expr, Constant):
        text = pen.constant(expr)
        return _Written(text, Binding.SUM if expr.value < 0 else Binding.ATOM if "<" in text else _binding_of(text))
    if isinstance(expr, Quantity):
        return _Written(pen.symbol(expr.symbol), _binding_of(expr.symbol))
    if isinstance(expr, Power):
        base = _bracketed(_write(expr.operands[0], pen, stacked), Binding.ATOM, pen)
        return _Written(
            pen.power(base.text, _write(expr.operands[1], pen, False).text, base.tall), Binding.POWER, base.tall
        )

    parts = [_write(operand, pen, stacked) for operand in expr.operands]
    tall = any(part.tall for part in parts)
    if isinstance(expr, Sum):
        return _Written(_sum(parts, expr.signs, pen), Binding.SUM, tall)
    if isinstance(expr, Product):
        return _Written(_product(parts, expr.operands, pen), Binding.PRODUCT, tall)
    if isinstance(expr, Quotient) and stacked:
        return _Written(pen.fraction(parts[0].text, parts[1].text), Binding.POWER, tall=True)
    if isinstance(expr, Quotient):
        above, below = _bracketed(parts[0], Binding.PRODUCT, pen), _bracketed(parts[1], Binding.POWER, pen)
        return _Written(f"{above.text}/{below.text}", Binding.SLASH)
    assert isinstance(expr, Call)
    inside = ", ".join(part.text for part in parts)
    if expr.function == "sqrt":
        return _Written(pen.root(inside, tall), Binding.POWER, tall)
    return _Written(FUNCTION_NAMES.get(expr.function, expr.function) + pen.brackets(inside, tall), Binding.POWER, tall)


def _binding_of(text: str) -> Binding:
    """Drift angles such as 1/250, and symbols such as M/(Q·d), hold an operator of their own."""
    return Binding.SLASH if "/" in text else Binding.PRODUCT if "·" in text else Binding.ATOM


def _bracketed(part: _Written, needed: Binding, pen: Pen) -> _Written:
    return part if part.binding >= needed else _Written(pen.brackets(part.text, part.tall), Binding.ATOM, part.tall)


def _sum(parts: list[_Written], signs: tuple[int, ...], pen: Pen) -> str:
    first = parts[0].text if signs[0] > 0 else "−" + _bracketed(parts[0], Binding.SLASH, pen).text
    return first + "".join(
        (" + " if sign > 0 else " − ") + _bracketed(part, Binding.SLASH, pen).text
        for sign, part in zip(signs[1:], parts[1:], strict=True)
    )


def _product(parts: list[_Written], factors: tuple[Expr, ...], pen: Pen) -> str:
    times = pen.times(not any(isinstance(node, Quantity) for factor in factors for node in factor.walk()))
    return times.join(_bracketed(part, Binding.PRODUCT, pen).text for part in parts)
