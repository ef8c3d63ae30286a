"""Buildable wraps, for automatic sizing."""

from collections.abc import Iterator

from calcs.checks.cfrp_wrap.inputs import CfrpWrap
from calcs.checks.plan import Candidate, Plan
from calcs.sheet import Expr, Quantity
from calcs.sheet.units import m2


def sheet_area(wrap: CfrpWrap, plies: Quantity | int) -> Expr:
    """Each ply has its own lap."""
    return plies * (2 * (wrap.column.b + wrap.column.D) + wrap.lap) * wrap.wrapped_height


class CfrpWrapPlan(Plan):
    varies = "入力したシートで層数を探し、シートの少ない順に示します。目標の靱性指標を入力すると、それも満たします。"
    seed = {"plies": 1, "thickness": 0.167}
    modes = {"flexure": "曲げ柱"}
    inputs: CfrpWrap

    def candidates(self) -> Iterator[Candidate]:
        for plies in range(1, 6):
            area = Quantity("", sheet_area(self.inputs, plies).value, m2)
            yield Candidate({"plies": plies}, {"炭素繊維シート": area}, plies)
