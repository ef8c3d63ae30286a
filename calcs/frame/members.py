"""A member that the frame gives, and what its check makes of it."""

import json
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import Any

from calcs.building.members import is_sound
from calcs.checks import registry
from calcs.checks.credit import Credit, Senses
from calcs.frame.model import Node, Override, Place
from calcs.inputs import Problem, Refused

STUDY_ONLY = "せん断耐力だけの検討である"  # the one reason for being left out that is no fault


@dataclass(frozen=True, slots=True)
class Outcome:
    status: str  # ok, ng or incomplete
    problems: tuple[Problem, ...] = ()
    results: Mapping[str, Any] = field(default_factory=dict)
    warnings: tuple[str, ...] = ()
    mode: str = ""
    credit: Credit | None = None  # the lesser of the two senses
    senses: Senses | None = None
    sound: bool = False  # its strength may be used

    def credit_in(self, positive: bool) -> Credit | None:
        if self.senses is None:
            return self.credit
        return self.senses.positive if positive else self.senses.negative

    def with_credits(self, change: Callable[[Credit], Credit]) -> "Outcome":
        senses = self.senses and Senses(change(self.senses.positive), change(self.senses.negative))
        return replace(self, credit=self.credit and change(self.credit), senses=senses)


def outcome_of(check: str, inputs: Mapping[str, Any]) -> Outcome:
    return _outcome(check, json.dumps(inputs, sort_keys=True))


@lru_cache(maxsize=30_000)
def _outcome(check: str, inputs: str) -> Outcome:
    """Like members share one, and an edit leaves most of them as they were."""
    try:
        sheet = registry.run(check, json.loads(inputs)).sheet
    except Refused as refusal:
        return Outcome("incomplete", tuple(refusal.problems))
    assert sheet.headline is not None
    return Outcome(
        "ok" if sheet.ok else "ng",
        results=sheet.results,
        warnings=tuple(each.tagged for each in sheet.warnings),
        mode=sheet.headline.mode,
        credit=next(iter(sheet.attached(Credit)), None),
        senses=next(iter(sheet.attached(Senses)), None),
        sound=is_sound(sheet),
    )


@dataclass(frozen=True, slots=True)
class Member:
    name: str
    check: str
    inputs: dict[str, Any]
    place: Place
    direction: str
    extent: tuple[float, float]  # along the load
    outcome: Outcome
    piece: int = 0  # a pier's number in its bay, or a slit's
    columns: tuple[Node, ...] = ()  # that it holds; a shared one is under one member only
    design: str = ""  # the key of the design that it is a place of
    left_out: str = ""  # why its storey does not count it
    soft: bool = False  # a column under a wall that stops
    unsupported: bool = False  # a new wall or brace with none under it
    overrides: tuple[Override, ...] = ()  # that went into its inputs
    remarks: tuple[str, ...] = ()  # warnings about how it was taken from the frame

    @property
    def key(self) -> str:
        return f"{self.place.token}|{self.direction}|{self.piece}|{self.design}"

    @property
    def warnings(self) -> tuple[str, ...]:
        return (*self.remarks, *self.outcome.warnings)

    @property
    def rejected(self) -> bool:
        """It was meant to count, and does not."""
        return self.left_out not in ("", STUDY_ONLY)

    @property
    def standing(self) -> tuple[Any, ...]:
        """Sorts the places of a design, worst first."""
        outcome = self.outcome
        strength = (outcome.credit.Qu, outcome.credit.F) if outcome.credit else (0, 0)
        return outcome.status != "incomplete", outcome.sound, outcome.status == "ok", not self.left_out, strength
