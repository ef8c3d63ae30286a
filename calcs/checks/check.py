"""What the rest of the program knows of a check."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from calcs.checks.judgements import parse_judged
from calcs.checks.plan import Plan
from calcs.inputs import Inputs, Problem, Refused
from calcs.sheet import Concern, Sheet


@dataclass(frozen=True)
class Calculation:
    check: "Check"
    inputs: Inputs
    sheet: Sheet


@dataclass(frozen=True)
class Check:
    name: str
    title: str
    policy: str  # one paragraph for the book's design policy
    model: type[Inputs]
    calculate: Callable[[Any], Sheet]
    plan: type[Plan] | None = None  # for automatic sizing
    existing: bool = False  # it can describe a member of the building as it stands
    limits: bool = False  # it adds no strength, but limits the member that it belongs to

    def run(self, raw: object) -> Calculation:
        """Raises Refused for inputs that are invalid, or that the formulas cannot take."""
        inputs, overrides = parse_judged(self.model, raw)
        try:
            sheet = self.calculate(inputs)
        except ArithmeticError as error:
            message = "この入力の組合せでは計算式が成り立ちません。寸法・強度・軸力を確認してください。"
            raise Refused([Problem("", "", message)]) from error
        preface = Sheet()
        for text in overrides:
            preface.warn(Concern.OVERRULED, text)
        sheet.open_with(preface)
        return Calculation(self, inputs, sheet)
