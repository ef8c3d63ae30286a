"""The kinds of line that a sheet holds."""

import math
from collections.abc import Hashable
from dataclasses import dataclass
from enum import Enum

from calcs.sheet.expressions import NOISE, Call, Comparison, Expr, Quantity
from calcs.sheet.units import Unit


class Confirmation(Enum):
    PUBLISHED = "公表された数値と照合済み"
    NO_FIGURES = "論文の式（計算値は未公表）"
    UNCONFIRMED = "原文未照合"
    ASSUMED = "本プログラムの仮定"


@dataclass(frozen=True, slots=True, eq=False)
class Reference:
    """Where a formula comes from, and how far it has been confirmed."""

    short: str
    title: str
    confirmation: Confirmation

    @property
    def confirmed(self) -> bool:
        return self.confirmation is Confirmation.PUBLISHED


@dataclass(frozen=True, slots=True)
class Heading:
    title: str
    level: int
    kind = "heading"


@dataclass(frozen=True, slots=True)
class Condition:
    comparison: Comparison
    unit: Unit

    def key(self) -> Hashable:
        return self.comparison.left.key(), self.comparison.relation, self.comparison.right.key(), self.unit


@dataclass(frozen=True, slots=True)
class Step:
    label: str
    formula: Expr
    result: Quantity
    reference: Reference | None  # None for plain geometry and bookkeeping
    conditions: tuple[Condition, ...]  # the branch that chose this formula
    kind = "step"

    def key(self) -> Hashable:
        """Equal for steps that print alike."""
        conditions = [condition.key() for condition in self.conditions]
        return self.label, self.result.key(), self.formula.key(), self.reference, *conditions

    @property
    def governing_limits(self) -> list[str]:
        return [
            "上限値を採用" if node.function == "min" else "下限値を採用"
            for node in self.formula.walk()
            if isinstance(node, Call) and node.limit_governs
        ]


@dataclass(frozen=True, slots=True)
class Finding:
    """A conclusion in words, such as the failure mode, with the comparisons that led to it."""

    label: str
    text: str
    conditions: tuple[Condition, ...]
    kind = "finding"


@dataclass(frozen=True, slots=True)
class Note:
    text: str
    is_assumption: bool
    proviso: str = ""  # the part of the text that holds only until the sheet's formulas have been checked
    kind = "note"


@dataclass(frozen=True, slots=True)
class Verdict:
    """Demand on the left, capacity on the right. One that fails makes the member NG."""

    label: str
    condition: Condition
    kind = "verdict"

    @property
    def ok(self) -> bool:
        return bool(self.condition.comparison)

    @property
    def demand(self) -> Expr:
        return self.condition.comparison.left

    @property
    def capacity(self) -> Expr:
        return self.condition.comparison.right

    @property
    def ratio(self) -> float:
        if self.capacity.value > 0:
            return max(self.demand.value / self.capacity.value, 0)
        return 0.0 if self.ok else math.inf

    @property
    def ratio_text(self) -> str:
        """Rounded up, so that a failing 1.004 never reads 1.00."""
        if math.isinf(self.ratio):
            return "∞"
        return f"{math.ceil(self.ratio * 100 * (1 - NOISE)) / 100:.2f}"


@dataclass(frozen=True, slots=True)
class Rule:
    """A detailing rule (構造規定). One that is not met gives a warning, and a binding one also an NG."""

    label: str
    condition: Condition
    reference: Reference
    waived: bool = False
    kind = "rule"

    @property
    def ok(self) -> bool:
        return bool(self.condition.comparison)


@dataclass(frozen=True, slots=True)
class Table:
    label: str
    header: tuple[str, ...]
    rows: tuple[tuple[str, ...], ...]
    reference: Reference | None
    kind = "table"


class Concern(Enum):
    OVERRULED = "設計者の判断"
    DETAILING = "構造規定"
    RANGE = "適用範囲"
    UNCHECKED = "未検討"
    JUDGEMENT = "要確認"

    @property
    def tag(self) -> str:
        return f"【{self.value}】"


@dataclass(frozen=True, slots=True)
class Caution:
    concern: Concern
    text: str
    kind = "warning"

    @property
    def tagged(self) -> str:
        return f"{self.concern.tag}{self.text}"


Entry = Heading | Step | Finding | Note | Verdict | Rule | Table | Caution
