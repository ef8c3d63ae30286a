"""Depths of mortar filling, for automatic sizing."""

from collections.abc import Iterator

from calcs.checks.brace_bearing.inputs import BraceBearing
from calcs.checks.plan import Candidate, Plan
from calcs.sheet import Quantity
from calcs.sheet.units import mm


class BraceBearingPlan(Plan):
    varies = (
        "モルタルの充填深さを、実験の範囲（Aタイプは梁せいの 1/2、Bタイプは 1/4 まで）で 25 mm ごとに探し、"
        "浅い順に示します。モルタルの強度が空欄のときは、充填しない案だけを調べます。"
    )
    demand = "brace_force"
    inputs: BraceBearing

    def candidates(self) -> Iterator[Candidate]:
        for depth in range(0, int(self.inputs.deepest_tested_mortar) + 1, 25):
            yield Candidate({"mortar_depth": depth}, {"充填深さ": Quantity("", depth, mm)}, depth)
