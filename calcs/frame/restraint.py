"""Which ends of a column a girder holds against turning, and the strength of one that is not held at both."""

from collections.abc import Iterable
from dataclasses import replace
from functools import cache

from calcs.building.lines import in_kN
from calcs.checks.credit import Credit
from calcs.frame.members import Outcome
from calcs.frame.model import ALONG, Column, Frame, Node, Override, Place
from calcs.sheet import Concern

HEAD, FOOT = "柱頭", "柱脚"


class Restraints:
    def __init__(self, frame: Frame) -> None:
        self.frame, self._runs = frame, cache(self._runs_in)

    def free_ends(self, column: Column, direction: str) -> tuple[str, ...]:
        """The foundation holds the foot of the lowest storey."""
        storey, node = column.place.storey, column.place.start
        foot_held = storey == 1 or column.held[ALONG[direction]][0] or self._holds(storey - 1, node, direction)
        return (HEAD,) * (not self._holds(storey, node, direction)) + (FOOT,) * (not foot_held)

    def _holds(self, storey: int, node: Node, direction: str) -> bool:
        along, column = ALONG[direction], self.frame.columns.get(Place(storey, node))
        if column and column.held[along][1]:  # by a skewed girder, which no bay shows
            return True
        at = self.frame.point(node)[along]
        return any(low <= at <= high for low, high in self._runs(direction, node[1 - along], storey))

    def _runs_in(self, direction: str, axis: str, storey: int) -> list[tuple[float, float]]:
        """The extents of girders in a row that rest on two supports or more. A cantilever restrains nothing."""
        runs: list[list[Node]] = []
        for bay in (each for each in self.frame.bays_in(direction, axis, storey) if each.girder):
            if runs and runs[-1][-1] == bay.place.start:
                runs[-1].append(bay.place.nodes[1])
            else:
                runs.append(list(bay.place.nodes))
        along, point = ALONG[direction], self.frame.point
        supported = (run for run in runs if sum(self._supports(storey, node, direction) for node in run) > 1)
        return [(point(run[0])[along], point(run[-1])[along]) for run in supported]

    def _supports(self, storey: int, node: Node, direction: str) -> bool:
        """A column, or a girder across in a frame that has columns."""
        if self.frame.has(Place(storey, node)):
            return True
        across = "Y" if direction == "X" else "X", node[ALONG[direction]], storey
        at = self.frame.point(node)[ALONG[across[0]]]
        girders = (bay for bay in self.frame.bays_in(*across) if bay.girder)
        return bool(self.frame.columns_in(*across)) and any(bay.ends[0] <= at <= bay.ends[1] for bay in girders)


def is_vouched_for(overrides: Iterable[Override]) -> bool:
    """By a Qu for this direction. One for both may be a cap on the other, and must not raise this one."""
    return any(each.subject == "result:Qu" and each.direction for each in overrides)


def with_free_ends(outcome: Outcome, free: tuple[str, ...], Qmu: float | None = None) -> Outcome:
    """Each free end loses its half of Qmu. The mode and F stay those of a fixed column, as a lower Qmu raises F."""

    def hinged(credit: Credit) -> Credit:
        most = (Qmu or credit.Qmu or credit.Qu) * (1 - len(free) / 2)
        return replace(
            credit,
            Qu=min(credit.Qu, most),
            Qmu=credit.Qmu and most,
            Qu_before=credit.Qu_before and min(credit.Qu_before, most),
            column_share=min(credit.column_share, most),
        )

    return outcome.with_credits(hinged)


def remark_on_free_ends(outcome: Outcome, free: tuple[str, ...], typed: bool) -> str:
    said = f"{Concern.UNCHECKED.tag}この方向に大梁のない柱です（{'・'.join(free)}。片持ち梁は除く）。"
    if typed or not outcome.credit:
        return said
    return said + (
        f"その端の曲げ耐力を見込まず、階には {in_kN(outcome.credit.Qu)} を算入します。"
        "破壊形式と F は、両端固定の値です。"
        "床版などが拘束するときは、「設計者の判断」でこの方向の耐力を入力してください。"
    )
