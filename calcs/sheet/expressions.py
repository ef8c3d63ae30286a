"""Arithmetic that remembers its own formula. Each node computes its value when it is made."""

from __future__ import annotations

import math
from collections.abc import Callable, Hashable, Iterable, Iterator
from dataclasses import dataclass

from calcs.sheet.units import ALL_DIGITS, Unit, ratio, significant

# Differences this small are binary noise: 7.5 × 19.0 must not fail a limit of 142.5.
NOISE = 1e-11


class Expr:
    __slots__ = ("operands", "value")

    def __init__(self, value: float, operands: tuple[Expr, ...] = ()) -> None:
        if not math.isfinite(value):
            raise ArithmeticError("a formula gave a number that is not finite")
        self.value = value
        self.operands = operands

    def key(self) -> Hashable:
        """Equal for expressions that print alike."""
        return type(self), *[operand.key() for operand in self.operands]

    def walk(self) -> Iterator[Expr]:
        yield self
        for operand in self.operands:
            yield from operand.walk()

    def __add__(self, other: Operand) -> Expr:
        return self._extended(1, other)

    def __sub__(self, other: Operand) -> Expr:
        return self._extended(-1, other)

    def _extended(self, sign: int, term: Operand) -> Expr:
        return Sum((self, wrap(term)), (1, sign))

    def __radd__(self, other: float) -> Expr:
        return wrap(other) + self

    def __rsub__(self, other: float) -> Expr:
        return wrap(other) - self

    def __neg__(self) -> Expr:
        return Sum((self,), (-1,))

    def __mul__(self, other: Operand) -> Expr:
        return Product((*_factors(self), *_factors(wrap(other))))

    def __rmul__(self, other: float) -> Expr:
        return wrap(other) * self

    def __truediv__(self, other: Operand) -> Expr:
        return Quotient(self, wrap(other))

    def __rtruediv__(self, other: float) -> Expr:
        return Quotient(wrap(other), self)

    def __pow__(self, other: Operand) -> Expr:
        return Power(self, wrap(other))

    def __le__(self, other: Operand) -> Comparison:
        return Comparison(self, "≦", wrap(other))

    def __lt__(self, other: Operand) -> Comparison:
        return Comparison(self, "<", wrap(other))

    def __ge__(self, other: Operand) -> Comparison:
        return Comparison(self, "≧", wrap(other))

    def __gt__(self, other: Operand) -> Comparison:
        return Comparison(self, ">", wrap(other))


Operand = Expr | float


class Constant(Expr):
    """A number that prints as itself."""

    __slots__ = ("_text",)

    def __init__(self, value: float, text: str = "") -> None:
        super().__init__(value)
        self._text = text

    def key(self) -> Hashable:
        return self.value, self._text

    @property
    def text(self) -> str:
        return self._text or significant(self.value, ALL_DIGITS).replace("-", "−")


class Given(Constant):
    """A number out of the inputs that prints as itself, such as a count of bars. It is no coefficient of a formula."""

    __slots__ = ("symbol",)

    def __init__(self, value: float, symbol: str) -> None:
        super().__init__(value)
        self.symbol = symbol


class Quantity(Expr):
    """A named value. In a symbol, `_cQ_su` is Q with c on its left and su on its right.

    An exact quantity is an input, which prints as it was typed.
    """

    __slots__ = ("exact", "symbol", "unit")

    def __init__(self, symbol: str, value: float, unit: Unit = ratio, exact: bool = False) -> None:
        super().__init__(value)
        self.symbol = symbol
        self.unit = unit
        self.exact = exact

    def key(self) -> Hashable:
        return self.symbol, self.value, self.unit, self.exact

    @property
    def shown(self) -> float:
        """The unrounded value in its own unit."""
        return self.unit.shown(self.value)

    def rounded(self, extra_digits: int = 0) -> tuple[str, float]:
        return self.unit.rounded(self.value, ALL_DIGITS if self.exact else extra_digits)

    def named(self, symbol: str) -> Quantity:
        return Quantity(symbol, self.value, self.unit, self.exact)

    def tagged(self, tag: str) -> Quantity:
        """The same value with one more subscript, to tell left from right or one opening from another."""
        if not tag:
            return self
        return self.named(self.symbol + ("," if "_" in self.symbol[1:] else "_") + tag)

    def __str__(self) -> str:
        return self.unit.attach(self.rounded()[0])

    def __repr__(self) -> str:
        return f"<{self.symbol} = {self}>"


class Sum(Expr):
    __slots__ = ("signs",)

    def __init__(self, terms: tuple[Expr, ...], signs: tuple[int, ...]) -> None:
        super().__init__(math.fsum(sign * term.value for sign, term in zip(signs, terms, strict=True)), terms)
        self.signs = signs

    def key(self) -> Hashable:
        return self.signs, *[operand.key() for operand in self.operands]

    def _extended(self, sign: int, term: Operand) -> Expr:
        return Sum((*self.operands, wrap(term)), (*self.signs, sign))


class Product(Expr):
    __slots__ = ()

    def __init__(self, factors: tuple[Expr, ...]) -> None:
        super().__init__(math.prod(factor.value for factor in factors), factors)


class Quotient(Expr):
    __slots__ = ()

    def __init__(self, numerator: Expr, denominator: Expr) -> None:
        super().__init__(numerator.value / denominator.value, (numerator, denominator))


class Power(Expr):
    __slots__ = ()

    def __init__(self, base: Expr, exponent: Expr) -> None:
        super().__init__(_apply(math.pow, base.value, exponent.value), (base, exponent))


FUNCTIONS: dict[str, Callable[..., float]] = {
    "min": min,
    "max": max,
    "sqrt": math.sqrt,
    "floor": lambda x: math.floor(x + NOISE * abs(x)),
    "ceil": lambda x: math.ceil(x - NOISE * abs(x)),
    "sin": lambda degrees: math.sin(math.radians(degrees)),
    "cos": lambda degrees: math.sin(math.radians(90 - degrees)),  # exactly 0 at 90°
    "tan": lambda degrees: math.tan(math.radians(degrees)),
    "acos": math.acos,
}


class Call(Expr):
    """A function of FUNCTIONS. In a limit, the second operand caps or floors the first."""

    __slots__ = ("function", "is_limit")

    def __init__(self, function: str, operands: tuple[Expr, ...], is_limit: bool = False) -> None:
        super().__init__(_apply(FUNCTIONS[function], *(operand.value for operand in operands)), operands)
        self.function = function
        self.is_limit = is_limit

    def key(self) -> Hashable:
        return self.function, self.is_limit, *[operand.key() for operand in self.operands]

    @property
    def limit_governs(self) -> bool:
        return self.is_limit and not math.isclose(self.value, self.operands[0].value, rel_tol=NOISE)


_OPPOSITE = {"≦": ">", ">": "≦", "≧": "<", "<": "≧"}


@dataclass(frozen=True, slots=True)
class Comparison:
    left: Expr
    relation: str
    right: Expr

    def __bool__(self) -> bool:
        return relation_holds(self.left.value, self.relation, self.right.value)

    def as_it_stands(self) -> Comparison:
        """This comparison if it is true, or else its opposite."""
        return self if self else Comparison(self.left, _OPPOSITE[self.relation], self.right)


def relation_holds(left: float, relation: str, right: float) -> bool:
    if math.isclose(left, right, rel_tol=NOISE):
        return relation in "≦≧"
    return left < right if relation in "≦<" else left > right


def _apply(function: Callable[..., float], *values: float) -> float:
    try:
        return float(function(*values))
    except ValueError as error:
        raise ArithmeticError(str(error)) from error


def _factors(expr: Expr) -> tuple[Expr, ...]:
    return expr.operands if isinstance(expr, Product) else (expr,)


def wrap(operand: Operand) -> Expr:
    return operand if isinstance(operand, Expr) else Constant(operand)


def total(terms: Iterable[Expr]) -> Expr:
    first, *rest = list(terms) or [Constant(0)]
    operands, signs = (first.operands, first.signs) if isinstance(first, Sum) else ((first,), (1,))
    return Sum((*operands, *rest), signs + (1,) * len(rest)) if rest else first


def least(*operands: Operand) -> Expr:
    return Call("min", tuple(map(wrap, operands))) if len(operands) > 1 else wrap(operands[0])


def greatest(*operands: Operand) -> Expr:
    return Call("max", tuple(map(wrap, operands))) if len(operands) > 1 else wrap(operands[0])


def at_most(expr: Expr, cap: Operand) -> Expr:
    return Call("min", (expr, wrap(cap)), is_limit=True)


def at_least(expr: Expr, lowest: Operand) -> Expr:
    return Call("max", (expr, wrap(lowest)), is_limit=True)


def clamp(expr: Expr, lowest: Operand, cap: Operand) -> Expr:
    return at_most(at_least(expr, lowest), cap)


GUARD = Constant(0)


def not_negative(expr: Expr) -> Expr:
    """A floor at zero that prints only where it acts, since it is no part of the source's formula."""
    return at_least(expr, GUARD) if expr.value < 0 else expr


def _function(name: str) -> Callable[[Operand], Expr]:
    return lambda operand: Call(name, (wrap(operand),))


sqrt, floor, ceil = _function("sqrt"), _function("floor"), _function("ceil")
sin, cos, tan = _function("sin"), _function("cos"), _function("tan")  # of degrees
acos = _function("acos")  # in radians
pi = Quantity("π", math.pi)
