"""A formula is written once: the same object gives its value, its symbols and its line of numbers."""

from calcs.sheet.entries import Concern, Confirmation, Reference
from calcs.sheet.expressions import (
    Constant,
    Expr,
    Given,
    Quantity,
    acos,
    at_least,
    at_most,
    ceil,
    clamp,
    cos,
    floor,
    greatest,
    least,
    not_negative,
    pi,
    sin,
    sqrt,
    tan,
    total,
)
from calcs.sheet.sheet import Headline, Sheet, Status

__all__ = [
    "Concern", "Confirmation", "Constant", "Expr", "Given", "Headline", "Quantity", "Reference", "Sheet", "Status",
    "acos", "at_least", "at_most", "ceil", "clamp", "cos", "floor", "greatest", "least", "not_negative", "pi",
    "sin", "sqrt", "tan", "total",
]  # fmt: skip
