"""The calculation sheet that a check writes and returns."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from enum import Enum
from typing import TypeVar

from calcs.sheet.entries import (
    Caution,
    Concern,
    Condition,
    Entry,
    Finding,
    Heading,
    Note,
    Reference,
    Rule,
    Step,
    Table,
    Verdict,
)
from calcs.sheet.expressions import Comparison, Operand, Quantity, wrap
from calcs.sheet.notation import write_comparison
from calcs.sheet.units import Unit, ratio

T = TypeVar("T")
Result = float | str | bool


class Status(Enum):
    OK = "OK"
    NG = "NG"
    UNJUDGED = "算定のみ"  # a strength with no demand to compare it with


@dataclass(frozen=True, slots=True)
class Headline:
    """What a table of members shows of one."""

    label: str
    strength: Quantity
    mode: str
    F: Quantity | None = None


class Sheet:
    def __init__(self) -> None:
        self.entries: list[Entry] = []
        self.results: dict[str, Result] = {}
        self.headline: Headline | None = None
        self._attachments: list[object] = []
        self._conditions: list[Condition] = []

    def heading(self, title: str, level: int = 1) -> None:
        self.entries.append(Heading(title, level))

    def step(
        self, label: str, symbol: str, formula: Operand, unit: Unit = ratio, ref: Reference | None = None
    ) -> Quantity:
        expr = wrap(formula)
        result = Quantity(symbol, expr.value, unit)
        self.entries.append(Step(label, expr, result, ref, self._take_conditions()))
        return result

    def branch(self, comparison: Comparison, unit: Unit | None = None) -> bool:
        """Decides a branch, and prints the fact that decided it on the next step or finding."""
        self._conditions.append(_condition(comparison, unit))
        return bool(comparison)

    def finding(self, label: str, text: str) -> None:
        self.entries.append(Finding(label, text, self._take_conditions()))

    def note(self, text: str, proviso: str = "") -> None:
        self.entries.append(Note(proviso + text, is_assumption=False, proviso=proviso))

    def assume(self, text: str) -> None:
        """Prints a choice that the sources leave open."""
        self.entries.append(Note(text, is_assumption=True))

    def verify(self, label: str, comparison: Comparison, unit: Unit | None = None) -> bool:
        if comparison.relation not in ("≦", "<"):
            raise ValueError("write a verdict as demand <= capacity")
        self.entries.append(Verdict(label, _condition(comparison, unit)))
        return bool(comparison)

    def rule(
        self,
        label: str,
        comparison: Comparison,
        ref: Reference,
        unit: Unit | None = None,
        *,
        binding: bool = False,
        waiver: str | None = None,
    ) -> None:
        """`waiver` is the engineer's reason for not keeping it."""
        condition = _condition(comparison, unit)
        self.entries.append(Rule(label, condition, ref, waived=bool(waiver) and not comparison))
        if comparison:
            return
        fact = write_comparison(comparison, condition.unit)
        if waiver:
            self.warn(Concern.OVERRULED, f"「{label}」の規定を適用しない（{fact}）。理由：{waiver}")
            return
        if binding:
            lower_limit = comparison.relation == "≧"
            self.verify(label, comparison.right <= comparison.left if lower_limit else comparison, condition.unit)
        self.warn(Concern.DETAILING, f"「{label}」の規定を満たしていません（{fact}）。")

    def table(
        self, label: str, header: Sequence[str], rows: Iterable[Sequence[str]], ref: Reference | None = None
    ) -> None:
        self.entries.append(Table(label, tuple(header), tuple(map(tuple, rows)), ref))

    def open_with(self, preface: "Sheet") -> None:
        """Puts another sheet's lines before these."""
        self.entries[:0] = preface.entries

    def warn(self, concern: Concern, text: str) -> None:
        caution = Caution(concern, text)
        if caution not in self.warnings:
            self.entries.append(caution)

    def report(self, **results: Quantity | Result) -> None:
        """Names results for programs. They are flat, unrounded and in each quantity's own unit."""
        for key, result in results.items():
            self.results[key] = result.shown if isinstance(result, Quantity) else result

    def attach(self, data: object) -> None:
        """Keeps structured results, such as a load path or a curve, for figures."""
        self._attachments.append(data)

    def attached(self, kind: type[T]) -> list[T]:
        return [data for data in self._attachments if isinstance(data, kind)]

    def entries_of(self, kind: type[T]) -> list[T]:
        return [entry for entry in self.entries if isinstance(entry, kind)]

    @property
    def verdicts(self) -> list[Verdict]:
        return self.entries_of(Verdict)

    @property
    def warnings(self) -> list[Caution]:
        return self.entries_of(Caution)

    @property
    def ok(self) -> bool:
        return all(verdict.ok for verdict in self.verdicts)

    @property
    def status(self) -> Status:
        if not self.verdicts:
            return Status.UNJUDGED
        return Status.OK if self.ok else Status.NG

    @property
    def worst_verdict(self) -> Verdict | None:
        return max(self.verdicts, key=lambda verdict: (not verdict.ok, verdict.ratio), default=None)

    def _take_conditions(self) -> tuple[Condition, ...]:
        conditions, self._conditions = tuple(self._conditions), []
        return conditions


def _condition(comparison: Comparison, unit: Unit | None) -> Condition:
    """Without a stated unit, a comparison prints in that of its named side."""
    named = [side.unit for side in (comparison.left, comparison.right) if isinstance(side, Quantity)]
    return Condition(comparison, unit or (named[0] if named else ratio))
