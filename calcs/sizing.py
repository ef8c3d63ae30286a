"""Automatic sizing: the least material that passes every verdict and detailing rule, by the check's own formulas."""

import math
from collections import defaultdict
from collections.abc import Hashable
from dataclasses import dataclass

from calcs.checks.check import Calculation
from calcs.checks.common import REQUIRED_STRENGTH
from calcs.checks.plan import Candidate, Plan, Target
from calcs.inputs import Refused
from calcs.inputs.paths import with_values
from calcs.sheet import Headline, Sheet
from calcs.sheet.entries import Rule

LISTED = 4


@dataclass(frozen=True)
class Option:
    candidate: Candidate
    calculation: Calculation


@dataclass(frozen=True)
class Miss:
    """Why a candidate failed."""

    blockers: list[str]
    headline: Headline | None  # None for an impossible input
    distance: tuple[float, ...]  # the smaller, the nearer it came to passing


@dataclass(frozen=True)
class Sizing:
    options: list[Option]
    nearest: Miss | None  # where nothing passes


def miss_of(sheet: Sheet, target: Target) -> Miss | None:
    rules = [rule.label for rule in sheet.entries_of(Rule) if not rule.ok]
    verdicts = [verdict.label for verdict in sheet.verdicts if not verdict.ok]
    mode = ["目標の破壊形式"] if target.mode and sheet.results.get("mode") != target.mode else []
    if not (rules or verdicts or mode):
        return None
    assert sheet.headline is not None
    besides_target = sum(label != REQUIRED_STRENGTH for label in verdicts)
    distance = (len(rules), besides_target, len(verdicts), -sheet.headline.strength.value)
    return Miss(rules + verdicts + mode, sheet.headline, distance)


def size(start: Calculation, plan: Plan) -> Sizing:
    search = _Search(start, plan)
    groups: dict[Hashable, list[Candidate]] = defaultdict(list)
    for candidate in sorted(plan.candidates(), key=lambda each: each.rank):
        groups[candidate.group].append(candidate)

    options: list[Option] = []
    for candidates in groups.values():
        if len(options) == LISTED and options[-1].candidate.rank <= candidates[0].rank:
            break
        if best := search.best_of(candidates):
            options = sorted([*options, best], key=lambda option: option.candidate.rank)[:LISTED]
    if options:
        return Sizing(options, None)
    for candidate in plan.near_misses(each for candidates in groups.values() for each in candidates):
        search.passing(candidate)
    return Sizing([], min(search.misses, key=lambda miss: miss.distance, default=None))


class _Search:
    def __init__(self, start: Calculation, plan: Plan) -> None:
        self.check, self.plan = start.check, plan
        self.inputs = start.inputs.stored()
        if plan.target.strength is not None:  # otherwise the member's own demand stands
            self.inputs[plan.demand] = plan.target.strength
        self.misses: list[Miss] = []

    def best_of(self, candidates: list[Candidate]) -> Option | None:
        best = None
        for candidate in candidates:
            if best and best.candidate.rank <= candidate.rank:
                break
            if not self.plan.hopeless(candidate) and (option := self.passing(candidate)):
                trimmed = self.plan.trimmed(candidate, option.calculation.sheet)
                final = option if trimmed is candidate else self.passing(trimmed)
                if final and (best is None or final.candidate.rank < best.candidate.rank):
                    best = final
        return best

    def passing(self, candidate: Candidate) -> Option | None:
        try:
            calculation = self.check.run(with_values(self.inputs, candidate.changes))
        except Refused as refusal:
            self.misses.append(Miss([str(refusal.problems[0])], None, (math.inf,)))
            return None
        self.plan.learn(candidate, calculation.sheet)
        if miss := miss_of(calculation.sheet, self.plan.target):
            self.misses.append(miss)
            return None
        return Option(candidate, calculation)
