"""Which formula a line is, whichever member, side, sense or storey it is written for, and whatever its inputs."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from calcs.sheet.entries import Rule, Step, Table
from calcs.sheet.expressions import GUARD, Call, Comparison, Constant, Expr, Given, Product, Quantity, Sum

Cited = Step | Rule | Table

_SIDE = r"[,_]?[正負左右+−]|[,_][LR]"
# Elsewhere a digit is part of the name, as in h_0 and Q_su2.
_NUMBER = r",\d+|(?<=^[CFQαγstu])_\d+|(?<=^ΣW)_\d+|(?<=^Q_s)\d+"
_TAGS, _NUMBERED = re.compile(rf"(?:{_SIDE}|{_NUMBER})+$"), re.compile(rf"(?:{_NUMBER})(?:{_SIDE})*$")
_PLACE = re.compile(r"^\d+階(?: [XY]方向)?の|^[左右]側が圧縮の|^(?:上下|上|下)の(?=梁)|(?<=^壁板)\d+|（.*", re.DOTALL)
_RESULT_NUMBER = re.compile(r"(?<=^A)_\d+$")
_GIVEN = "#"
# One quantity under the name that it has in another check, or after a retrofit.
_SAME = {"h′_0": "h_0", "σ_Ba": "F_c", "σ_B": "F_c", "r′_s": "r_s", "_wF": "F", "_cQ_u": "Q_u", "Q′_su": "_cQ_su"}


class Identity(NamedTuple):
    source: str
    name: str
    symbol: str  # of a step's result
    shape: str  # with its coefficients and caps
    case: tuple[str, ...]  # the comparisons that chose it


@lru_cache(maxsize=4096)
def stem(symbol: str) -> str:
    return _TAGS.sub("", symbol)


def name_of(entry: Cited) -> str:
    return _PLACE.sub("", entry.label)


def identity(entry: Cited) -> Identity:
    source, name = entry.reference.short if entry.reference else "", name_of(entry)
    if isinstance(entry, Step):
        case = tuple(_compared(each.comparison.as_it_stands()) for each in entry.conditions)
        symbol = _RESULT_NUMBER.sub("", stem(entry.result.symbol)).replace("_wF", "F")
        return Identity(source, name, symbol, shape(entry.formula), case)
    return Identity(source, name, "", _compared(entry.condition.comparison) if isinstance(entry, Rule) else "", ())


def unguarded(expr: Expr) -> Expr:
    """Without the floor of `not_negative`, which is there only for some inputs."""
    return expr.operands[0] if isinstance(expr, Call) and expr.operands[-1] is GUARD else expr


def shape(expr: Expr) -> str:
    """A sum, min or max over numbered things has the shape of one of them, however many there are."""
    expr = unguarded(expr)
    if isinstance(expr, Quantity):
        return _SAME.get(stem(expr.symbol), stem(expr.symbol))
    if _is_given(expr):
        return _GIVEN
    if isinstance(expr, Constant):
        return f"{expr.value:.12g}"
    terms = list(_terms(expr)) if isinstance(expr, Sum) else [(1, operand) for operand in expr.operands]
    parts = [shape(term) if sign > 0 else f"-({shape(term)})" for sign, term in terms]
    if isinstance(expr, Product):
        parts = [part for i, part in enumerate(parts) if not (i and part == parts[i - 1] == _GIVEN)]
    elif isinstance(expr, Sum) or (isinstance(expr, Call) and expr.function in ("min", "max")):
        parts = [p for i, p in enumerate(parts) if not (i and p == parts[i - 1] and _is_numbered(terms[i][1]))]
        if len(parts) == 1:
            return parts[0]
    return f"{expr.function if isinstance(expr, Call) else type(expr).__name__}({' '.join(parts)})"


def _terms(expr: Sum) -> Iterator[tuple[int, Expr]]:
    for sign, term in zip(expr.signs, map(unguarded, expr.operands), strict=True):
        if isinstance(term, Sum) and sign > 0:
            yield from _terms(term)
        else:
            yield sign, term


def _compared(comparison: Comparison) -> str:
    return f"{shape(comparison.left)} {comparison.relation} {shape(comparison.right)}"


def _is_given(expr: Expr) -> bool:
    """Numbers of the inputs alone, such as an area of bars. The factors of a product are taken one by one."""
    if isinstance(expr, Product):
        return all(map(_is_given, expr.operands))
    nodes = list(expr.walk())
    return any(isinstance(node, Given) for node in nodes) and not any(isinstance(node, Quantity) for node in nodes)


def _is_numbered(expr: Expr) -> bool:
    return any(isinstance(node, Quantity) and _NUMBERED.search(node.symbol) for node in expr.walk())
