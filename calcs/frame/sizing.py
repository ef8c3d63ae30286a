"""Automatic sizing and sensitivity of a design, which must pass at every one of its places."""

import json
from collections import defaultdict
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any

from calcs.checks.check import Calculation
from calcs.checks.plan import Candidate, Plan, Target
from calcs.checks.registry import CHECKS
from calcs.checks.steel_jacket.sizing import plate_mass
from calcs.frame.members import Member
from calcs.frame.site import number_in
from calcs.frame.trial import Trial, name_of
from calcs.inputs import Refused
from calcs.inputs.paths import value_at
from calcs.sheet import Quantity
from calcs.sheet.units import kg
from calcs.sizing import Miss, Option, Setting, Sizing, size_all

OUTER = ("b2", "D2")


def size_design(trial: Trial, target: Target, plan: type[Plan] | None = None) -> Sizing:
    """Materials are those of all places together. Raises Refused where a place cannot be computed.

    A wall that fails is not there for the one under it, whose load then acts lower. So a storey is searched only once
    those above it pass, and it has the inputs that it will have in the end.
    """
    plan = plan or CHECKS[trial.design.check].plan
    assert plan is not None
    blank = [path for path in plan.seed if value_at(trial.design.inputs, path) is None]
    trial = trial.changed({path: plan.seed[path] for path in blank})
    if trial.problems:
        raise Refused(trial.problems)
    if trial.design.check == "steel_jacket":
        return _confirmed(trial, _size_jacket(trial, plan, target))
    lowest, placed = max(each.place.storey for each in trial.places) + 1, trial
    while True:
        failing = [each.place.storey for each in placed.places if each.place.end and not each.outcome.sound]
        lowest = max((storey for storey in failing if storey < lowest), default=0)
        settled = [each for each in placed.places if each.place.storey >= lowest]
        found = size_all(_settings(settled, plan, target))
        if len(settled) == len(placed.places) or not found.options:
            return _confirmed(trial, found)
        placed = trial.changed(found.options[0].candidate.changes)
        if placed.problems:
            raise Refused(placed.problems)


def _paid(places: Sequence[Member]) -> set[str]:
    """A work on a column is checked in both directions and built once: the heavier counts."""
    ranked = sorted(places, key=lambda each: each.outcome.credit.weight if each.outcome.credit else 0)
    return set({(each.place, each.piece): each.key for each in ranked}.values())


def _settings(places: Sequence[Member], plan: type[Plan], target: Target) -> list[Setting]:
    """Places with the same inputs are run once."""
    alike, paid, settings = defaultdict[str, list[Member]](list), _paid(places), []
    for member in places:
        alike[json.dumps(member.inputs, sort_keys=True)].append(member)
    for some in alike.values():
        start = CHECKS[some[0].check].run(some[0].inputs)
        settings.append(Setting(start, plan(start.inputs, target), name_of(some[0])))
        settings[-1].plan.copies = sum(each.key in paid for each in some)
    return settings


class _Listed(Plan):
    def candidates(self) -> Iterable[Candidate]:
        return list(self.inputs)


def _size_jacket(trial: Trial, plan: type[Plan], target: Target) -> Sizing:
    """A blank outer size follows each column. A typed one is the same for all, and grows to suit the largest."""
    typed = any(trial.design.inputs.get(name) for name in OUTER)
    starts = {each.key: CHECKS[each.check].run(each.inputs) for each in trial.places}
    own: dict[Hashable, dict[str, float]] = {}
    offered = defaultdict[str, list[Candidate]](list)
    for parts in zip(*(plan(start.inputs, target).candidates() for start in starts.values()), strict=True):
        t, sizes = parts[0].changes["plate_thickness"], {}
        if typed:
            names = sorted(OUTER, key=lambda name: number_in(trial.design.inputs[name]))
            sides = [sorted(part.changes[name] for name in OUTER) for part in parts]
            sides.append([number_in(trial.design.inputs[name]) for name in names])
            sizes = {name: max(each) for name, each in zip(names, zip(*sides, strict=True), strict=True)}
        own[t] = {"plate_thickness": t, **sizes}
        for member in trial.changed(own[t]).places:
            outer = {name: number_in(member.inputs[name]) for name in OUTER}
            steel = Quantity("", plate_mass(t, outer["b2"], outer["D2"], number_in(member.inputs["column"]["h0"])), kg)
            offered[member.key].append(Candidate({"plate_thickness": t, **outer}, {"鋼板": steel}, t))
    paid, settings = _paid(trial.places), []
    for member in trial.places:
        settings.append(Setting(starts[member.key], _Listed(offered[member.key], target), name_of(member)))
        settings[-1].plan.copies = int(member.key in paid)
    found = size_all(settings, OUTER)
    options = [replace(o, candidate=replace(o.candidate, changes=own[o.candidate.group])) for o in found.options]
    return replace(found, options=options)


def _confirmed(trial: Trial, found: Sizing) -> Sizing:
    """Each option is put into the frame, as applying it will."""

    def miss(option: Option) -> Miss | None:
        failed = next((each for each in trial.changed(option.candidate.changes).places if not each.outcome.sound), None)
        return Miss(["架構に配置したときの検定"], None, (), name_of(failed)) if failed else None

    misses = [miss(option) for option in found.options]
    options = [option for option, missed in zip(found.options, misses, strict=True) if not missed]
    return Sizing(options, None if options else found.nearest or next(iter(misses), None))


def run_at(trial: Trial, key: str, values: Mapping[str, Any]) -> Calculation:
    """The design at one place, with these of its own inputs changed. Raises Refused."""
    member = trial.changed(values).at(key)
    assert member is not None
    if member.outcome.problems:
        raise Refused(member.outcome.problems)
    return CHECKS[member.check].run(member.inputs)
