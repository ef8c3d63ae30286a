"""Depths of mortar filling, for automatic sizing."""

from collections.abc import Iterator

from calcs.checks.brace_bearing.inputs import BraceBearing
from calcs.checks.plan import Candidate, Plan
from calcs.sheet import Quantity
from calcs.sheet.units import mm

DEEPEST_TESTED = 0.5  # of the beam's depth


class BraceBearingPlan(Plan):
    varies = "モルタルの充填深さを、実験の範囲（梁せいの 1/2 まで）で 25 mm ごとに探し、浅い順に示します。"
    demand = "brace_force"
    inputs: BraceBearing

    def candidates(self) -> Iterator[Candidate]:
        deepest = min(self.inputs.deepest_mortar, DEEPEST_TESTED * self.inputs.beam_depth.value)
        for depth in range(0, int(deepest) + 1, 25):
            yield Candidate({"mortar_depth": depth}, {"充填深さ": Quantity("", depth, mm)}, depth)
