"""What each option does to a storey by itself, so that a choice can be estimated as a sum."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import combinations

from calcs.building.gains import behaviour_of
from calcs.building.lines import Line
from calcs.checks.storey import grouping
from calcs.checks.storey.contribution import BRITTLE_F, YIELD_F, share
from calcs.frame.designs import Role
from calcs.frame.diagnosis import At, Evaluation
from calcs.frame.storeys import storey_with
from calcs.frame.tally import WAYS, Tally
from calcs.planning.problem import Choice, Problem

DUCTILE_F = 2.0
LEVELS_TRIED = 3


@dataclass(frozen=True, slots=True)
class Effect:
    """Of one option, or what a pair does beyond its two. It holds for one storey and direction."""

    options: Choice
    lines: list[tuple[Line, int]]  # those that come, and with -1 those that go
    lifted: Mapping[str, float]  # each column's new limit on F
    stiffness: float
    moment: float


@dataclass(frozen=True, slots=True)
class Regime:
    """One way for a storey to pass: its groups' levels, and the weight of each group's strength in E0."""

    levels: tuple[float, ...]
    weights: tuple[float, ...]

    def index(self, lines: list[tuple[Line, int]]) -> float:
        """Q·F in kN. For several groups it is a tangent to the root of the sum of squares."""
        ends = (*self.levels[1:], math.inf)
        groups = zip(self.levels, ends, self.weights, strict=True)
        return sum(weight * F * held(lines, F, end) for F, end, weight in groups)


def held(lines: list[tuple[Line, int]], F: float, end: float = math.inf) -> float:
    return sum(
        sign * line.count * line.Qu * share(behaviour_of(line.credit), F)
        for line, sign in lines
        if F - 1e-6 <= line.credit.F < end - 1e-6
    )


def tallies_at(evaluation: Evaluation, at: At) -> list[Tally]:
    return [part.tallies[WAYS[0]] for part in evaluation.parts(at)]


def lines_of(tallies: list[Tally], sign: int = 1) -> list[tuple[Line, int]]:
    return [(line, sign) for tally in tallies for line in tally.ledger.lines if line.count]


def column_of(line: Line) -> str:
    """The same for a column and its jacket."""
    return "|".join(line.key.split("|")[:3])


def limits_of(lines: list[tuple[Line, int]]) -> dict[str, float]:
    """The limit that each column puts on F, which is 0 where it is overloaded."""
    limits = {}
    for line, _ in lines:
        limit = min(line.credit.F_limit or math.inf, line.credit.F if line.critical else math.inf)
        if line.credit.overloaded or limit < math.inf:
            limits[column_of(line)] = 0 if line.credit.overloaded else limit
    return limits


def effects_of(problem: Problem) -> dict[At, list[Effect]]:
    found: dict[At, list[Effect]] = defaultdict(list)
    singles: dict[tuple[int, At], Effect] = {}
    for i, option in enumerate(problem.options):
        for at in () if option.fault else ((option.work.place.storey, each) for each in "XY"):
            singles[i, at] = _effect(problem, frozenset([i]), problem.alone[i], at)
            found[at].append(singles[i, at])
    for i, j in _slits_around_a_column(problem):
        place = problem.options[i].work.place
        at, pair = (place.storey, place.direction), frozenset([i, j])
        both, parts = _effect(problem, pair, problem.evaluate(pair), at), (singles[i, at], singles[j, at])
        lines = both.lines + [(line, -sign) for part in parts for line, sign in part.lines]
        K, moment = (
            getattr(both, name) - sum(getattr(part, name) for part in parts) for name in ("stiffness", "moment")
        )
        found[at].append(Effect(pair, lines, both.lifted, K, moment))
    return found


def _slits_around_a_column(problem: Problem) -> Iterator[tuple[int, int]]:
    """A column stays short until both of its sides are cut, which no sum of single slits shows."""
    touching = defaultdict(list)
    for i, option in enumerate(problem.options):
        place = option.work.place
        for node in place.nodes if option.work.role is Role.SLIT and not option.fault else ():
            touching[place.storey, place.direction, node].append(i)
    return ((i, j) for some in touching.values() for i, j in combinations(some, 2) if j not in problem.rivals[i])


def _effect(problem: Problem, options: Choice, evaluation: Evaluation, at: At) -> Effect:
    old, new = tallies_at(problem.base, at), tallies_at(evaluation, at)
    changed = [(before, after) for before, after in zip(old, new, strict=True) if before.ledger != after.ledger]
    gone, come = lines_of([before for before, _ in changed], -1), lines_of([after for _, after in changed])
    limits = limits_of(come)
    lifted = {key: limits.get(key, math.inf) for key, limit in limits_of(gone).items() if limits.get(key) != limit}
    (K0, moment0), (K, moment) = problem.base.stiffness(at), evaluation.stiffness(at)
    return Effect(options, gone + come, lifted, K - K0, moment - moment0)


def regimes_of(problem: Problem, at: At, needed: float) -> list[Regime]:
    """`needed` is Q·F in kN. The levels above 1.27 are those at which the storey as it is holds the most."""
    lines, storey = lines_of(tallies_at(problem.base, at)), problem.base.storey(*at)
    ductile = {line.credit.F for line, _ in lines if line.credit.F > YIELD_F}
    tops = {
        *sorted(ductile, key=lambda F: -F * held(lines, F))[:LEVELS_TRIED],
        YIELD_F,
        DUCTILE_F,
        max(storey.F, YIELD_F),
    }
    regimes = [Regime((F,), (1,)) for F in sorted({BRITTLE_F, 1.0, *tops})]
    least = grouping.least_strength(storey_with(storey.values, ())) / 1000
    for F in (each for each in sorted(tops) if held(lines, each) >= 0.8 * least):
        # The first group makes up what the others lack. A middle one starts where it gives the most.
        middle = max((each for each in ductile if each < F), key=lambda low: low * held(lines, low, F), default=None)
        for levels in [(F,)] if middle is None else [(F,), (middle, F)]:
            ends = (*levels[1:], math.inf)
            shares = [low * held(lines, low, end) / needed for low, end in zip(levels, ends, strict=True)]
            length = math.hypot(*shares)
            first = math.sqrt(max(1 - length**2, 0))
            regimes.append(Regime((1.0, *levels), (first, *(each / max(length, 1) for each in shares))))
    return regimes
