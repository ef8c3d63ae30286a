"""One design among the others of its scheme, with inputs that are only being tried."""

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from calcs.frame.designs import Design
from calcs.frame.diagnosis import Diagnosis, Evaluation
from calcs.frame.members import Member
from calcs.frame.own_inputs import own_model
from calcs.frame.tally import WAYS, Way
from calcs.frame.walls import strengthens
from calcs.inputs import Problem
from calcs.inputs.paths import value_at, with_values

NAMED = 3  # places in one message


def name_of(member: Member) -> str:
    """A column is checked in both directions, and a slit at each column that it frees."""
    if member.piece:
        return f"{member.place.label}（{'-'.join(member.place.nodes[member.piece - 1])} 側）"
    return member.place.label + f"（{member.direction}方向）" * (not member.place.end)


@dataclass(frozen=True)
class Trial:
    diagnosis: Diagnosis
    design: Design
    others: Sequence[Design] = ()

    def changed(self, values: Mapping[str, Any]) -> "Trial":
        return replace(self, design=replace(self.design, inputs=with_values(self.design.inputs, values)))

    @cached_property
    def evaluation(self) -> Evaluation:
        return self.diagnosis.evaluate([*self.others, self.design])

    @cached_property
    def places(self) -> list[Member]:
        """Worst first."""
        return self.evaluation.works.get(self.design.key, [])

    def at(self, key: str) -> Member | None:
        """The worst place, where the design does not have this one."""
        return next((each for each in self.places if each.key == key), next(iter(self.places), None))

    @cached_property
    def problems(self) -> list[Problem]:
        """At the design's own fields. One that only some places have names them."""
        found = defaultdict[Problem, dict[str, None]](dict)
        for member in self.places:
            for problem in member.outcome.problems:
                found[self._at_own_field(member, problem)][name_of(member)] = None
        everywhere, problems = set(map(name_of, self.places)), []
        for problem, names in found.items():
            where = "、".join([*names][:NAMED]) + f" ほか {len(names) - NAMED} か所" * (len(names) > NAMED)
            general = problem.field and names.keys() == everywhere
            problems.append(problem if general else replace(problem, message=f"{where} では、{problem.message}"))
        return problems

    def _at_own_field(self, member: Member, problem: Problem) -> Problem:
        model, (name, *rest) = own_model(self.design.check), problem.field.split(".")
        if name not in model.specs():
            return replace(problem, field="")
        if name != "openings" or not rest:
            return problem
        # A standing wall's openings come before the design's.
        typed = list(map(_without_sill, self.design.inputs.get(name) or ()))
        row = _without_sill(value_at(member.inputs, f"{name}.{rest[0]}"))
        if row == value_at(typed, rest[0]):
            return problem
        if row not in typed:
            return Problem(name, "既存壁の開口", problem.message)
        field = ".".join([name, str(typed.index(row)), *rest[1:]])
        return Problem(field, model.label_of(field), problem.message)

    def gain(self, member: Member) -> float | None:
        """For a work on a standing wall: the kN that its storey has with it and not without, in the worse sense."""
        if not strengthens(member):
            return None
        rest = replace(self.design, places=tuple(each for each in self.design.places if each != member.place))
        without = self.diagnosis.evaluate([*self.others, rest])
        return min(_strength(self.evaluation, member, way) - _strength(without, member, way) for way in WAYS)


def _without_sill(opening: Any) -> Any:
    """Which a sunken girder changes."""
    return {**opening, "sill": None} if isinstance(opening, Mapping) else opening


def _strength(evaluation: Evaluation, member: Member, way: Way) -> float:
    planes = evaluation.storey(member.place.storey, member.direction).planes
    return math.fsum(line.credit.Qu * line.count for plane in planes for line in plane.tallies[way].ledger.lines)
