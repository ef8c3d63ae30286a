"""The search for one aim: the linear model proposes, the real calculation corrects it, and neighbours are tried."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import combinations

from calcs.checks.storey import grouping
from calcs.frame.diagnosis import At
from calcs.frame.storeys import StoreyResult, storey_with
from calcs.planning.estimate import Estimate
from calcs.planning.problem import Choice, Problem
from calcs.planning.proof import Proof, TooMany

ROUNDS, PATIENCE = 12, 4  # of proposals: in all, and in a row that come no nearer
NEIGHBOURS_TRIED = 250
LEAST_STEP, MOST_STEP = 1.01, 1.1  # by which a storey's demand grows, once the model has proved too hopeful there


@dataclass(frozen=True, slots=True)
class Found:
    choice: Choice | None
    proved: bool  # that nothing cheaper passes, or that nothing does
    nearest: Choice


def attained(result: StoreyResult) -> float:
    """The lesser of Is and CTU·SD, each over its limit."""
    storey = storey_with(result.values, ())
    return float(min(result.Is / grouping.required_index(storey), result.CTU_SD / grouping.least_CTU_SD(storey)))


class Search:
    def __init__(self, problem: Problem) -> None:
        self.problem, self.estimate, self.proof = problem, Estimate(problem), Proof(problem)
        self.passing: list[Choice] = []

    def cheapest(self, costs: Mapping[int, int]) -> Found:
        """Of the options in `costs`."""

        def rank(choice: Choice) -> tuple[int, int]:
            return sum(costs[i] for i in choice), len(choice)

        proposed, nearest = self._proposed(costs)
        known = [each for each in (*self.passing, proposed) if each is not None and each <= costs.keys()]
        best = min(known, key=rank, default=None)
        try:
            cheaper = self.proof.cheapest_under(costs, math.inf if best is None else rank(best)[0])
            best, proved = best if cheaper is None else cheaper, True
        except TooMany:
            best, proved = None if best is None else self._improved(best, costs), False
        self.passing += [] if best is None else [best]
        return Found(best, proved, nearest)

    def _proposed(self, costs: Mapping[int, int]) -> tuple[Choice | None, Choice]:
        """One that passes, and the one that came nearest."""
        problem, margins, refused = self.problem, dict[At, float](), list[Choice]()
        nearest, least_lack, fruitless = frozenset[int](), math.inf, 0
        if problem.passes(nearest):
            return nearest, nearest
        for _ in range(ROUNDS):
            problem.progress(-1, "配置を探しています")
            choice = self.estimate.cheapest(costs, margins, refused)
            if choice is None or problem.passes(choice):
                return choice, nearest
            refused.append(choice)
            evaluation = problem.evaluate(choice)
            failing = {(each.level, each.direction): attained(each) for each in evaluation.storeys if not each.passes}
            if (lack := sum(max(1 - share, 0) + 1 for share in failing.values())) < least_lack and failing:
                nearest, least_lack, fruitless = choice, lack, 0
            elif (fruitless := fruitless + 1) == PATIENCE:
                break
            for at, share in failing.items():
                margins[at] = margins.get(at, 1) * min(max(1 / max(share, 0.1), LEAST_STEP), MOST_STEP)
            if unfit := {(each.place, each.design) for each in problem.unfit(choice, evaluation)}:
                costs = {i: cost for i, cost in costs.items() if problem.options[i].work[:2] not in unfit}
                refused = [each for each in refused if each <= costs.keys()]
        return None, nearest

    def _improved(self, best: Choice, costs: Mapping[int, int]) -> Choice:
        problem, limit = self.problem, self.problem.calculated + NEIGHBOURS_TRIED
        while True:
            for choice in self._neighbours(best, costs):
                problem.progress(-1, "近い配置を試しています")
                if problem.calculated > limit and not choice < best:  # a needless work is always taken away
                    return best
                if problem.is_buildable(choice) and problem.passes(choice):
                    best = choice
                    break
            else:
                return best

    def _neighbours(self, best: Choice, costs: Mapping[int, int]) -> Iterator[Choice]:
        """Cheaper ones: less one work, then one or two exchanged for another on the same storey."""
        dearest, options = sorted(best, key=lambda i: (-costs[i], -i)), self.problem.options

        def level(i: int) -> At:
            return options[i].work.place.storey, options[i].work.place.direction

        yield from (best - {i} for i in dearest)
        others = [j for j in sorted(costs, key=costs.__getitem__) if j not in best and not options[j].fault]
        for out in (*((i,) for i in dearest), *combinations(dearest, 2)):
            saved, rest = sum(costs[i] for i in out), best.difference(out)
            yield from (rest | {j} for j in others if costs[j] < saved and level(j) == level(out[-1]))
