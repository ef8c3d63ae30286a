"""Automatic sizing: the least material that passes every verdict and detailing rule, by the check's own formulas."""

import math
from collections import defaultdict
from collections.abc import Collection, Hashable, Iterator, Sequence
from dataclasses import dataclass, replace

from calcs.checks.check import Calculation
from calcs.checks.common import REQUIRED_STRENGTH
from calcs.checks.plan import Candidate, Plan, Target
from calcs.inputs import Refused
from calcs.inputs.paths import with_values
from calcs.sheet import Headline, Quantity, Sheet
from calcs.sheet.entries import Rule
from calcs.sheet.units import mm

LISTED = 4


@dataclass(frozen=True)
class Setting:
    """One of the surroundings in which the same choice must pass. Each has a plan of its own to learn with."""

    start: Calculation
    plan: Plan
    name: str = ""


@dataclass(frozen=True)
class Option:
    candidate: Candidate  # with the material of all settings
    calculation: Calculation  # in the setting where it fares worst
    where: str = ""


@dataclass(frozen=True)
class Miss:
    """Why a candidate failed."""

    blockers: list[str]
    headline: Headline | None  # None for an impossible input
    distance: tuple[float, ...]  # the smaller, the nearer it came to passing
    where: str = ""


@dataclass(frozen=True)
class Sizing:
    options: list[Option]
    nearest: Miss | None  # where nothing passes


@dataclass(frozen=True, eq=False)
class _Choice:
    whole: Candidate
    parts: Sequence[Candidate]  # as each setting's plan offers it
    rank: tuple[float, ...]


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
    return size_all([Setting(start, plan)])


def size_all(settings: Sequence[Setting], local: Collection[str] = ()) -> Sizing:
    """Of the candidates that every plan offers. `local` paths may differ by setting, and are no part of an option."""
    search = _Search(settings, local)
    choices = sorted(search.choices(), key=lambda each: each.rank)
    groups: dict[Hashable, list[_Choice]] = defaultdict(list)
    for choice in choices:
        groups[choice.whole.group].append(choice)

    options: list[Option] = []
    for some in groups.values():
        if len(options) == LISTED and options[-1].candidate.rank <= some[0].rank:
            break
        if best := search.best_of(some):
            options = sorted([*options, best], key=lambda option: option.candidate.rank)[:LISTED]
    return Sizing(options, None if options else search.nearest([each for some in groups.values() for each in some]))


class _Search:
    def __init__(self, settings: Sequence[Setting], local: Collection[str]) -> None:
        self.settings, self.local = settings, local
        self.inputs = [each.start.inputs.stored() for each in settings]
        for inputs, plan in zip(self.inputs, (each.plan for each in settings), strict=True):
            if plan.target.strength is not None:  # otherwise the member's own demand stands
                inputs[plan.demand] = plan.target.strength
        self.order = list(range(len(settings)))  # the one that failed last is tried first
        self.misses: dict[_Choice, dict[int, Miss | None]] = {}

    def choices(self) -> Iterator[_Choice]:
        offered = [list(each.plan.candidates()) for each in self.settings]
        paths = [{path for candidate in some for path in candidate.changes} for some in offered]
        shared = sorted(set.intersection(*paths).difference(self.local))
        keyed = [{(each.group, repr([*map(each.changes.get, shared)])): each for each in some} for some in offered]
        return (self._joined([some[key] for some in keyed]) for key in keyed[0] if all(key in some for some in keyed))

    def _joined(self, parts: Sequence[Candidate]) -> _Choice:
        changes = {path: value for part in parts for path, value in part.changes.items() if path not in self.local}
        material = {name: self._total([part.material[name] for part in parts]) for name in parts[0].material}
        whole = Candidate(changes, material, parts[0].group)
        return _Choice(whole, parts, whole.rank)

    def _total(self, amounts: Sequence[Quantity]) -> Quantity:
        if amounts[0].unit is mm:  # a width or a depth, which does not add up
            return max(amounts, key=lambda each: each.value)
        total = math.fsum(each.plan.copies * amount.value for each, amount in zip(self.settings, amounts, strict=True))
        return Quantity("", total, amounts[0].unit)

    def best_of(self, choices: list[_Choice]) -> Option | None:
        best, plans = None, [each.plan for each in self.settings]
        for choice in choices:
            if best and best.candidate.rank <= choice.rank:
                break
            if any(plan.hopeless(part) for plan, part in zip(plans, choice.parts, strict=True)):
                continue
            if not (runs := self.passing(choice)):
                continue
            parts = plans[0].trimmed_for_all(plans, choice.parts, [each.sheet for each in runs])
            same = all(new is old for new, old in zip(parts, choice.parts, strict=True))
            final = choice if same else self._joined(parts)
            if (best is None or final.rank < best.candidate.rank) and (runs := runs if same else self.passing(final)):
                worst = min(range(len(runs)), key=[_standing(each.sheet) for each in runs].__getitem__)
                best = Option(final.whole, runs[worst], self.settings[worst].name)
        return best

    def passing(self, choice: _Choice) -> list[Calculation]:
        """In every setting, or none at all."""
        runs = {}
        for i in self.order:
            if not (run := self._run(choice, i)):
                self.order.insert(0, self.order.pop(self.order.index(i)))
                return []
            runs[i] = run
        del self.misses[choice]
        return [runs[i] for i in sorted(runs)]

    def _run(self, choice: _Choice, i: int) -> Calculation | None:
        setting, part, seen = self.settings[i], choice.parts[i], self.misses.setdefault(choice, {})
        try:
            # All that the option changes, also where this setting's plan has no use for it.
            run = setting.start.check.run(with_values(self.inputs[i], {**part.changes, **choice.whole.changes}))
        except Refused as refusal:
            seen[i] = Miss([str(refusal.problems[0])], None, (math.inf,), setting.name)
            return None
        setting.plan.learn(part, run.sheet)
        miss = miss_of(run.sheet, setting.plan.target)
        seen[i] = miss and replace(miss, where=setting.name)
        return None if miss else run

    def nearest(self, choices: Sequence[_Choice]) -> Miss | None:
        """A choice is as far from passing as it is in its worst setting."""
        i, asked = self.order[0], set()
        while i not in asked:  # the setting that is in the way knows best what comes near
            asked.add(i)
            by_part = {id(each.parts[i]): each for each in choices}
            for part in self.settings[i].plan.near_misses(each.parts[i] for each in choices):
                if i not in self.misses.get(by_part[id(part)], ()):
                    self._run(by_part[id(part)], i)
            if not (best := self._nearest_run()):
                return None
            i = next(k for k, miss in self.misses[best].items() if miss is self._worst(best))
        return self._worst(best) if best else None

    def _nearest_run(self) -> _Choice | None:
        """Further settings can only put a choice farther off, so most are never run in all."""
        while self.misses:
            choice = min(self.misses, key=lambda each: miss.distance if (miss := self._worst(each)) else ())
            if (i := next((each for each in self.order if each not in self.misses[choice]), None)) is not None:
                self._run(choice, i)
            elif self._worst(choice):
                return choice
            else:
                del self.misses[choice]
        return None

    def _worst(self, choice: _Choice) -> Miss | None:
        return max(filter(None, self.misses[choice].values()), key=lambda miss: miss.distance, default=None)


def _standing(sheet: Sheet) -> tuple[float, float]:
    """The weakest, and of those the one with the least to spare."""
    assert sheet.headline is not None
    return round(sheet.headline.strength.value), -max((verdict.ratio for verdict in sheet.verdicts), default=0)
