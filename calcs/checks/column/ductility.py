"""Failure mode, drift angles, ductility index and contribution factor of a column."""

from dataclasses import dataclass

from calcs.checks.column.inputs import Column
from calcs.checks.common import R30, R50, R150, R250, fixed_ductility
from calcs.checks.references import ASSUMED, INFILL_EXAMPLE, STANDARD
from calcs.sheet import Concern, Constant, Expr, Quantity, Sheet, at_least, at_most, least, sqrt
from calcs.sheet.units import MPa, drift, index, mm, ratio

CLOSE_HOOPS = 100  # mm
MODES = {"flexure": "曲げ柱", "shear": "せん断柱", "brittle": "極脆性柱"}


@dataclass(frozen=True, slots=True)
class Ductility:
    mode: str
    F: Quantity
    alpha: Quantity  # the share of its strength that the column gives at a drift of 1/250
    Rmy: Quantity
    ultimate_drift: Quantity | None  # Rsu or Rmu; an extremely brittle column has neither


def ductility(sheet: Sheet, column: Column, pt: Quantity, Qmu: Quantity, Qsu: Quantity, Qu: Quantity) -> Ductility:
    slenderness = sheet.step("内法高さと柱せいの比", "h_0/D", column.h0 / column.D)
    mode = _mode(sheet, slenderness, Qmu, Qsu)
    cRmax = _drift_limit(sheet, column, pt, Qu, slenderness)
    cRmy = _yield_drift(sheet, slenderness, cRmax)
    if column.h0 > column.H0:
        sheet.warn(
            Concern.JUDGEMENT,
            "内法高さ h0 が標準内法高さ H0 を超えています。入れ違いがあると、靱性を過大に評価します。",
        )
    k = sheet.step("内法高さの比", "k", at_most(column.h0 / column.H0, 1), ratio, STANDARD)
    Rmy = sheet.step("曲げ降伏時の層間変形角", "R_my", at_least(k * cRmy, R250), drift, INFILL_EXAMPLE)

    if mode == "brittle":
        F = fixed_ductility(sheet, 0.8)
        alpha = sheet.step("強度寄与係数（1/250 に達する前に破壊する）", "α", 0, index, STANDARD)
        return Ductility(mode, F, alpha, Rmy, None)

    cα = sheet.step("変形角 1/250 での曲げ強度の寄与係数", "_cα", 0.3 + 0.7 * R250 / Rmy, ratio, INFILL_EXAMPLE)
    if mode == "shear":
        Ru = _shear_drift(sheet, cα, Qmu, Qsu, Rmy)
        share = at_most(cα * Qmu / Qsu, 1) if Qsu.value else Constant(0)
    else:
        Ru = _flexural_drift(sheet, column, Qmu, Qsu, cRmy, cRmax, k)
        share = cα
    F = _ductility_index(sheet, Ru)
    return Ductility(mode, F, sheet.step("強度寄与係数（変形角 1/250）", "α", share, ratio, STANDARD), Rmy, Ru)


def _mode(sheet: Sheet, slenderness: Quantity, Qmu: Quantity, Qsu: Quantity) -> str:
    if sheet.branch(Qsu >= Qmu):
        mode = "flexure"
    else:
        mode = "brittle" if sheet.branch(slenderness <= 2) else "shear"
    sheet.finding("破壊形式", MODES[mode])
    return mode


def axial_ratio_limits(column: Column) -> tuple[float, float]:
    """The axial ratios at which ductility starts to fall, and at which none is left."""
    return (0.25, 0.5) if column.hoops.pitch <= CLOSE_HOOPS else (0.2, 0.4)


def seismic_axial_force(sheet: Sheet, column: Column) -> Quantity:
    if column.Ns is None:
        sheet.assume("地震時軸力 Ns の入力がないため、Ns = N とする。")
    elif column.Ns < column.N:
        sheet.assume("地震時軸力 Ns が N より小さいため、軸力比には N を用いる。")
    else:
        return column.Ns
    return column.N


def _drift_limit(sheet: Sheet, column: Column, pt: Quantity, Qu: Quantity, slenderness: Quantity) -> Quantity:
    b, D, Fc = column.b, column.D, column.Fc

    def limit(cause: str, letter: str, value: Expr) -> Quantity:
        return sheet.step(f"{cause}による変形角の上限", f"_cR_max({letter})", value, drift, STANDARD)

    η = sheet.step("軸力比", "η", seismic_axial_force(sheet, column) / (b * D * Fc), ratio, STANDARD)
    low, high = axial_ratio_limits(column)
    if sheet.branch(η <= low):
        axial: Expr = R30
    elif sheet.branch(η < high):
        axial = R30 * (R250 / R30) ** ((η - low) / (Constant(high) - low))
    else:
        axial = R250
    db = Quantity("d_b", column.main_bars.least_diameter, mm, exact=True)
    limits = [
        limit("軸力", "n", axial),
        limit("せん断応力度", "s", R250 if sheet.branch(Qu / (0.8 * b * D) > 0.2 * Fc, MPa) else R30),
        limit("引張鉄筋比", "t", R250 if sheet.branch(pt > column.bond_limit) else R30),
        limit("帯筋間隔", "b", R50 if sheet.branch(column.hoops.spacing / db > 8) else R30),
        limit("内法高さ", "h", R250 if sheet.branch(slenderness <= 2) else R30),
    ]
    return sheet.step("柱の変形角の上限", "_cR_max", least(*limits), drift, STANDARD)


def _yield_drift(sheet: Sheet, slenderness: Quantity, cRmax: Quantity) -> Quantity:
    if sheet.branch(slenderness <= 2):
        formula: Expr = R250
    elif sheet.branch(slenderness < 3):
        formula = R250 + (R150 - R250) * (slenderness - 2)
    else:
        formula = R150
    return sheet.step("柱の曲げ降伏変形角", "_cR_my", at_most(formula, cRmax), drift, STANDARD)


def _shear_drift(sheet: Sheet, cα: Quantity, Qmu: Quantity, Qsu: Quantity, Rmy: Quantity) -> Quantity:
    label = "せん断破壊時の層間変形角"
    if sheet.branch(cα * Qmu < Qsu):
        return sheet.step(label, "R_su", at_least((Qsu / Qmu - 0.3) / 0.7 * Rmy, R250), drift, STANDARD)
    return sheet.step(label, "R_su", R250, drift, INFILL_EXAMPLE)


def _flexural_drift(
    sheet: Sheet, column: Column, Qmu: Quantity, Qsu: Quantity, cRmy: Quantity, cRmax: Quantity, k: Quantity
) -> Quantity:
    label = "曲げ終局時の層間変形角"
    if Qmu.value == 0:
        return sheet.step(f"{label}（曲げ強度がないため下限とする）", "R_mu", R250, drift, ASSUMED)
    q = 1.0 if sheet.branch(column.hoops.spacing <= CLOSE_HOOPS) else 1.1
    cRmp = sheet.step("柱の塑性変形角", "_cR_mp", at_least(10 * (Qsu / Qmu - q) * cRmy, 0), drift, STANDARD)
    cRmu = sheet.step("柱の曲げ終局変形角", "_cR_mu", at_most(cRmy + cRmp, cRmax), drift, STANDARD)
    return sheet.step(label, "R_mu", at_least(k * cRmu, R250), drift, STANDARD)


def _ductility_index(sheet: Sheet, Ru: Quantity) -> Quantity:
    if sheet.branch(Ru < R150):
        return sheet.step("靱性指標", "F", 1 + 0.27 * (Ru - R250) / (R150 - R250), index, STANDARD)
    μ = sheet.step("塑性率", "μ", Ru / R150, ratio, STANDARD)
    return sheet.step("靱性指標", "F", at_most(sqrt(2 * μ - 1) / (0.75 * (1 + 0.05 * μ)), 3.2), index, STANDARD)
