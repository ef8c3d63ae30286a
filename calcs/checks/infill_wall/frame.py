"""The two columns, and the directions in which the frame is loaded."""

from dataclasses import dataclass
from typing import Protocol

from calcs.checks.column import AssessedColumn, assess
from calcs.checks.column.inputs import Column
from calcs.checks.common import DESIGNER
from calcs.checks.infill_wall.inputs import Beams, Foundation, InfillWall
from calcs.checks.references import ASSUMED, GUIDELINE, INFILL_EXAMPLE
from calcs.sheet import Concern, Expr, Quantity, Sheet, at_most
from calcs.sheet.units import kN, ratio

FLEXURAL_COLUMN_SHARE = 0.7


class Surrounded(Protocol):
    @property
    def beams(self) -> tuple[Beams, ...]: ...
    @property
    def beams_negative(self) -> tuple[Beams, ...]: ...
    @property
    def foundation(self) -> Foundation | None: ...
    @property
    def foundation_negative(self) -> Foundation | None: ...


@dataclass(frozen=True, slots=True)
class FrameColumn:
    assessed: AssessedColumn
    tag: str
    share: Quantity  # the shear that it carries when the wall reaches its strength
    full_share: Quantity | None = None  # where the share was lowered to be safe: what it may really carry

    @property
    def inputs(self) -> Column:
        return self.assessed.column


@dataclass(frozen=True, slots=True)
class Direction:
    """The windward column is the one in tension, and the one that the panel punches at its head."""

    name: str  # empty where both directions are alike
    tag: str
    rightwards: bool
    windward: FrameColumn
    leeward: FrameColumn
    beams: tuple[Beams, ...]
    foundation: Foundation | None

    def label(self, text: str) -> str:
        return f"{text}（{self.name}）" if self.name else text

    def symbol(self, symbol: str) -> str:
        return Quantity(symbol, 0).tagged(self.tag).symbol

    @property
    def both_columns(self) -> Expr:
        if self.windward is self.leeward:
            return 2 * self.windward.share
        return self.windward.share + self.leeward.share


def directions(sheet: Sheet, wall: InfillWall) -> list[Direction]:
    """Writes the columns' calculations, and returns the directions that need their own."""
    if wall.right_column:
        left = _frame_column(sheet, wall, wall.column, "左側の既存柱（添字 L）", "L")
        right = _frame_column(sheet, wall, wall.right_column, "右側の既存柱（添字 R）", "R")
    else:
        left = right = _frame_column(sheet, wall, wall.column, "既存柱", "")
    return senses_of(sheet, wall, left, right)


def senses_of(sheet: Sheet, wall: Surrounded, left: FrameColumn, right: FrameColumn) -> list[Direction]:
    if left is right and not (wall.beams_negative or wall.foundation_negative):
        return [Direction("", "", True, left, right, wall.beams, wall.foundation)]
    beams, foundation = wall.beams_negative or wall.beams, wall.foundation_negative or wall.foundation
    if (wall.beams and not wall.beams_negative) or (wall.foundation and not wall.foundation_negative):
        sheet.assume("負加力時の入力がない梁・基礎は、正加力時と同じ耐力とする。")
    return [
        Direction("正加力 →", "+", True, left, right, wall.beams, wall.foundation),
        Direction("負加力 ←", "−", False, right, left, beams, foundation),
    ]


def _frame_column(sheet: Sheet, wall: InfillWall, column: Column, title: str, tag: str) -> FrameColumn:
    sheet.heading(title)
    assessed = assess(sheet, column, level=2)
    α = _contribution_factor(sheet, wall, assessed)
    symbol = Quantity("Q_c", 0).tagged(tag).symbol
    share = sheet.step("壁の終局時に柱が負担するせん断力", symbol, α * assessed.Qu, kN, INFILL_EXAMPLE)
    sheet.report(**{"alpha_right" if tag == "R" else "alpha": α})
    full = assessed.Qu if assessed.ductility.mode == "brittle" else assessed.ductility.alpha * assessed.Qu
    if full <= share:
        return FrameColumn(assessed, tag, share)
    symbol = Quantity("Q′_c", 0).tagged(tag).symbol
    return FrameColumn(
        assessed, tag, share, sheet.step("柱が負担しうるせん断力（低減しない値）", symbol, full, kN, ASSUMED)
    )


def _contribution_factor(sheet: Sheet, wall: InfillWall, column: AssessedColumn) -> Quantity:
    α, mode = column.ductility.alpha, column.ductility.mode
    if mode == "flexure" and wall.flexural_column_share == "capped":
        return sheet.step(
            "増設壁に取り付く柱の寄与係数（曲げ柱）", "α′", at_most(α, FLEXURAL_COLUMN_SHARE), ratio, GUIDELINE
        )
    if mode == "brittle":
        treatment = "せん断柱と同じく算入しています" if wall.count_brittle_columns else "算入していません"
        sheet.warn(
            Concern.JUDGEMENT,
            f"既存柱が極脆性柱です。その耐力は{treatment}。補強によって短柱が解消されるか確認してください。",
        )
        if wall.count_brittle_columns:
            return sheet.step("増設壁に取り付く柱の寄与係数（極脆性柱、設計者の指定）", "α′", 1, ratio, DESIGNER)
    return α
