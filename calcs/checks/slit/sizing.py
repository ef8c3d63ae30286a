"""Slit widths, for automatic sizing."""

from collections.abc import Iterator

from calcs.checks.plan import Candidate, Plan
from calcs.checks.slit.inputs import LEAST_WIDTH
from calcs.sheet import Quantity
from calcs.sheet.units import mm


class SlitPlan(Plan):
    varies = "柱が壁に当たらないスリット幅を 10 mm 単位で探し、狭い順に示します。"
    seed = {"width": LEAST_WIDTH}

    def candidates(self) -> Iterator[Candidate]:
        for width in range(LEAST_WIDTH, 201, 10):
            yield Candidate({"width": width}, {"スリット幅": Quantity("", width, mm)}, width)
