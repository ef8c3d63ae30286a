"""Going through every choice that is cheaper than the best known, where there are few enough."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from calcs.building.lines import Ledger, Line
from calcs.frame.diagnosis import At
from calcs.frame.model import Place
from calcs.frame.storeys import index_of, storey_with
from calcs.frame.tally import Tally
from calcs.planning.effects import column_of
from calcs.planning.problem import Choice, Problem

MOST_CHOICES = 70_000  # all that 16 options have
ALWAYS_PROVED, MOST_CALCULATED = 16, 600


class TooMany(Exception):
    pass


class Proof:
    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self._hopeless: dict[tuple[At, Choice], bool] = {}
        self._reaching: dict[At, Choice] = {}
        self._exempt: dict[At, frozenset[str]] = {}
        for at in sorted(problem.diagnosis.places, reverse=True):
            places = [(i, option.work.place) for i, option in enumerate(problem.options)]
            across = [each for _, each in places if each.direction not in ("", at[1]) and each.storey == at[0]]
            self._exempt[at] = frozenset(Place(at[0], node).token for each in across for node in each.nodes)
            self._reaching[at] = frozenset(
                i
                for i, each in places
                if (each.direction in ("", at[1]) and each.storey >= at[0])
                or (i in problem.opening and each.storey == at[0])
            )

    def cheapest_under(self, costs: Mapping[int, int], limit: float) -> Choice | None:
        """None where no cheaper choice passes. Raises TooMany."""
        problem, start = self.problem, len(self._hopeless) + self.problem.calculated
        choices = sorted(self._choices(costs, limit), key=lambda each: (each[0], len(each[1])))
        for i, (_, choice) in enumerate(choices):
            if not i % 50:
                problem.progress(-1, f"より安い配置がないか確かめています（{i:,} / {len(choices):,} 通り）")
            if len(costs) > ALWAYS_PROVED and len(self._hopeless) + problem.calculated - start > MOST_CALCULATED:
                raise TooMany
            if not self._ruled_out(choice) and problem.passes(choice):
                return choice
        return None

    def _choices(self, costs: Mapping[int, int], limit: float) -> Iterator[tuple[int, Choice]]:
        """Options are numbered from the lowest storey, so what one stands on is decided before it."""
        problem, found = self.problem, [(0, frozenset[int]())] if limit > 0 else []
        for i in sorted(costs):
            found += [
                (cost + costs[i], choice | {i})
                for cost, choice in found
                if cost + costs[i] < limit and problem.rivals[i].isdisjoint(choice)
                if all(some & choice for some in problem.needs[i])
            ]
            if len(found) > MOST_CHOICES:
                raise TooMany
        return iter(found)

    def _ruled_out(self, choice: Choice) -> bool:
        parts = [(at, choice & reaching) for at, reaching in self._reaching.items()]
        if any(self._hopeless.get(part) for part in parts):
            return True
        for part in (each for each in parts if each not in self._hopeless):
            self._hopeless[part] = self._fails_at_best(*part)
            if self._hopeless[part]:
                return True
        return False

    def _fails_at_best(self, at: At, choice: Choice) -> bool:
        """Whatever else is added across the load or lower down.

        Such works reach this storey only by their weight, which never helps, by its stiffness ratio, and by holding a
        column so that it is no prime element. The last two are taken at their best.
        """
        result = self.problem.evaluate(choice).storey(*at)
        if result.twists:
            return True
        if result.value("unknown_members"):
            return False
        SD = min(round(result.SD / result.shape.grades["n"], 9), 1.2)
        values = tuple((name, SD if name == "SD" else value) for name, value in result.values)
        return any(
            not index_of(storey_with(values, [self._eased(at, tally) for tally in tallies])).meets
            for tallies in result.ways
        )

    def _eased(self, at: At, tally: Tally) -> Tally:
        def limits(line: Line) -> bool:
            return line.credit.F_limit is not None and column_of(line) in self._exempt[at]

        if not (self._exempt[at] and any(map(limits, tally.ledger.lines))):
            return tally
        return Tally(Ledger([_freed(each) if limits(each) else each for each in tally.ledger.lines]))


def _freed(line: Line) -> Line:
    return replace(line, credit=replace(line.credit, F_limit=None, overloaded=False))
