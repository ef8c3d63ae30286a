"""A member whose strength depends on the sense of loading: both results, the least of them, and their credits."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace

from calcs.checks.common import Mechanism
from calcs.checks.credit import Credit, Senses
from calcs.checks.judgements import adopted, has_results, judgement_on
from calcs.inputs import Inputs
from calcs.sheet import Headline, Quantity, Sheet, least
from calcs.sheet.units import index, kN

_WORST_FIRST = ("brittle", "shear", "flexure")


@dataclass(frozen=True, slots=True)
class Sense:
    name: str
    tag: str  # for symbols
    positive: bool


POSITIVE = Sense("正加力（左から右）", "正", True)
NEGATIVE = Sense("負加力（右から左）", "負", False)
EITHER = Sense("正・負加力（左右対称）", "", True)


def senses_of(symmetric: bool) -> tuple[Sense, ...]:
    return (EITHER,) if symmetric else (POSITIVE, NEGATIVE)


@dataclass(frozen=True, slots=True)
class Outcome:
    mode: str
    Qmu: Quantity  # the low estimate
    Qsu: Quantity
    Qu: Quantity
    F: Quantity


@dataclass(frozen=True, slots=True)
class Outcomes:
    least: Outcome
    positive: Outcome
    negative: Outcome


def conclude(
    sheet: Sheet, inputs: Inputs, found: Sequence[Outcome], kinds: Mapping[str, str], names: Mapping[str, str]
) -> Outcomes:
    """`found` has one outcome for each of `senses_of`. An engineer's Qu or F stands for both senses."""
    worst = found[0]
    if len(found) > 1:
        sheet.heading("正・負加力のまとめ")
        rows = [
            (sense.name, str(each.Qmu), str(each.Qsu), str(each.Qu), names[each.mode], str(each.F))
            for sense, each in zip((POSITIVE, NEGATIVE), found, strict=True)
        ]
        sheet.table("加力の向きごとの結果", ("向き", "Qmu", "Qsu", "Qu", "破壊形式", "F"), rows)
        worst = Outcome(
            min(found, key=lambda each: (each.F.value, _WORST_FIRST.index(each.mode))).mode,
            min((each.Qmu for each in found), key=lambda Q: Q.value),
            min((each.Qsu for each in found), key=lambda Q: Q.value),
            sheet.step("終局耐力（小さいほう）", "Q_u", least(*(each.Qu for each in found)), kN),
            sheet.step("靱性指標（小さいほう）", "F", least(*(each.F for each in found)), index),
        )
    Qu, F = adopted(sheet, inputs, kinds[worst.mode], worst.Qu, worst.F)
    worst = replace(worst, Qu=Qu, F=F)
    if judgement_on(inputs, "result:Qu"):
        found = [replace(each, Qu=Qu) for each in found]
    if judgement_on(inputs, "result:F"):
        found = [replace(each, F=F, mode=worst.mode) for each in found]

    for suffix, each in (("", worst), ("_positive", found[0]), ("_negative", found[-1])):
        sheet.report(**{name + suffix: getattr(each, name) for name in ("Qmu", "Qsu", "Qu", "F", "mode")})
    flexure_governs = worst.Qmu <= worst.Qsu
    sheet.attach(Mechanism("曲げ", worst.Qmu, bool(flexure_governs)))
    sheet.attach(Mechanism("せん断", worst.Qsu, not flexure_governs))
    sheet.headline = Headline("終局耐力", Qu, names[worst.mode], F)
    return Outcomes(worst, found[0], found[-1])


def plain_credit(inputs: Inputs, outcome: Outcome, kinds: Mapping[str, str]) -> Credit:
    Qu = outcome.Qu.shown
    return Credit(
        kinds[outcome.mode], Qu, outcome.F.value, Qmu=max(outcome.Qmu.shown, Qu), overruled=has_results(inputs)
    )


def attach_credits(sheet: Sheet, outcomes: Outcomes, credit: Callable[[Outcome], Credit]) -> None:
    sheet.attach(credit(outcomes.least))
    sheet.attach(Senses(credit(outcomes.positive), credit(outcomes.negative)))
