"""Pieces that several checks share."""

from dataclasses import dataclass
from typing import Any

from calcs.checks.references import STANDARD
from calcs.inputs.declare import number
from calcs.materials.concrete import LOWEST_APPLICABLE_FC
from calcs.sheet import Concern, Confirmation, Constant, Expr, Quantity, Reference, Sheet, at_most, not_negative, sqrt
from calcs.sheet.expressions import Comparison
from calcs.sheet.units import Unit, index, kN

REQUIRED_STRENGTH, BRACE_FORCE = "必要耐力", "梁の支圧"
REQUIRED_F = "目標の靱性指標"
DEMANDS = (REQUIRED_STRENGTH, REQUIRED_F, BRACE_FORCE)  # verdicts whose failure leaves the strength itself valid
MOST_SHEAR_STEEL = 0.012  # the largest ratio that counts in shear
MOST_AXIAL_STRESS = 8  # N/mm², in the shear formula

R30, R50, R150, R250 = (Constant(1 / n, f"1/{n}") for n in (30, 50, 150, 250))

# Not ASSUMED, which tells the reader that a choice is on the safe side.
DESIGNER = Reference("設計者の指定", "出典に定めがなく、設計者の指定による扱い", Confirmation.ASSUMED)


@dataclass(frozen=True, slots=True)
class Mechanism:
    """One way for a member to fail, for the chart that sets them side by side."""

    label: str
    strength: Quantity
    governs: bool = False


def required_strength() -> Any:
    return number(
        "必要耐力", "Q_req", kN, 1, 200_000, default=None, help="この部材に期待する耐力。入力すると検定します。"
    )


def verify_required(sheet: Sheet, required: Quantity | None, strength: Quantity) -> None:
    if required is not None:
        sheet.verify(REQUIRED_STRENGTH, required <= strength)


def verify_applicable(sheet: Sheet, label: str, comparison: Comparison, unit: Unit | None = None) -> bool:
    """A limit of the method. Passing it is no verdict, or a member with no demand would read OK."""
    if not comparison:
        return sheet.verify(label, comparison, unit)
    sheet.branch(comparison, unit)
    sheet.finding(label, "適用範囲内")
    return True


def shear_strength(pt: Expr, Fc: Expr, shear_span: Expr, steel: Expr, σ0: Expr, area: Expr) -> Expr:
    """The lower-bound formula that columns, jackets and walls share. `steel` is the ratio times the yield."""
    stress = 0.053 * pt**0.23 * (18 + Fc) / (shear_span + 0.12) + 0.85 * sqrt(steel) + 0.1 * σ0
    return not_negative(stress * area)


def fixed_ductility(sheet: Sheet, F: float, symbol: str = "F") -> Quantity:
    return sheet.step("靱性指標", symbol, Constant(F, str(F)), index, STANDARD)


def flexural_wall_ductility(sheet: Sheet, shear_margin: Expr, symbol: str = "F") -> Quantity:
    return sheet.step("靱性指標", symbol, at_most(1 + (shear_margin - 1) / 0.3, 2), index, STANDARD)


def warn_of_weak_concrete(sheet: Sheet, Fc: Quantity) -> None:
    if Fc.value < LOWEST_APPLICABLE_FC:
        sheet.warn(
            Concern.RANGE,
            f"既存コンクリートの強度 {Fc} は {LOWEST_APPLICABLE_FC} N/mm² 未満で、診断基準の適用範囲外です。"
            "低強度コンクリートに対する耐力の低減は行っていません。判定機関と扱いを協議してください。",
        )
