"""Flexural, shear and punching strength of a column."""

from dataclasses import dataclass

from calcs.checks.column.inputs import Column
from calcs.checks.column.layout import COVER_TO_BAR_CENTRE as COVER_TO_BAR_CENTRE
from calcs.checks.column.layout import assume_layout, column_parts
from calcs.checks.common import (
    MOST_AXIAL_STRESS,
    MOST_SHEAR_STEEL,
    shear_strength,
    verify_applicable,
    warn_of_weak_concrete,
)
from calcs.checks.references import ASSUMED, INFILL_EXAMPLE, JACKET_EXAMPLE, STANDARD
from calcs.checks.section_analysis import section_moment
from calcs.sheet import Concern, Constant, Expr, Quantity, Reference, Sheet, at_most, clamp, not_negative
from calcs.sheet.units import MPa, kN, kNm, mm, mm2, percent, ratio


@dataclass(frozen=True, slots=True)
class Section:
    at: Quantity
    ag: Quantity
    pt: Quantity
    Nmax: Quantity
    Nb: Quantity


def section(sheet: Sheet, column: Column) -> Section:
    b, D, Fc = column.b, column.D, column.Fc
    ag = sheet.step(f"全主筋の断面積（{column.main_bars}）", "a_g", column.main_bars.area, mm2)
    at = sheet.step(f"引張鉄筋の断面積（{column.tension_bars}）", "a_t", column.tension_bars.area, mm2)
    pt = sheet.step("引張鉄筋比", "p_t", 100 * at / (b * D), percent, INFILL_EXAMPLE)
    Nmax = sheet.step("中心圧縮時の終局強度", "N_max", b * D * Fc + ag * column.main_fy, kN, JACKET_EXAMPLE)
    Nb = sheet.step("釣合い軸力", "N_b", 0.4 * b * D * Fc, kN, JACKET_EXAMPLE)
    warn_of_weak_concrete(sheet, Fc)
    if at.value > ag.value / 2:
        sheet.warn(Concern.JUDGEMENT, "引張鉄筋が全主筋の半分を超えています。少ない側の主筋で検討してください。")
    return Section(at, ag, pt, Nmax, Nb)


def balanced_moment(at: Expr, σy: Expr, b: Expr, D: Expr, Fc: Expr) -> Expr:
    return 0.8 * at * σy * D + 0.12 * b * D**2 * Fc


def ultimate_moment(sheet: Sheet, column: Column, section: Section, N: Quantity) -> Quantity:
    b, D, Fc, σy = column.b, column.D, column.Fc, column.main_fy
    at, Nmax, Nb = section.at, section.Nmax, section.Nb

    def step(formula: Expr, ref: Reference) -> Quantity:
        return sheet.step("曲げ終局強度", "_cM_u", formula, kNm, ref)

    if column.side_bars == "adopt":
        assume_layout(sheet)
        return section_moment(sheet, column_parts(column), N.value, D.value / 2, "柱心", "曲げ終局強度", "_cM_u")
    if N.value < 0:
        sheet.branch(N < 0)
        Mu = step(not_negative(0.8 * at * σy * D + 0.4 * N * D), STANDARD)
        verify_applicable(sheet, "引張軸力を受ける柱の曲げ抵抗", -N < 2 * at * σy, kN)
        return Mu
    if sheet.branch(N <= Nb):
        return step(0.8 * at * σy * D + 0.5 * N * D * (1 - N / (b * D * Fc)), INFILL_EXAMPLE)
    return step(balanced_moment(at, σy, b, D, Fc) * ((Nmax - N) / (Nmax - Nb)), JACKET_EXAMPLE)


def flexural_shear(sheet: Sheet, column: Column, Mu: Quantity) -> Quantity:
    return sheet.step("曲げ終局時のせん断力", "_cQ_mu", 2 * Mu / column.h0, kN, INFILL_EXAMPLE)


def shear_span_ratio(sheet: Sheet, h0: Quantity, D: Quantity) -> Quantity:
    d = sheet.step("有効せい", "d", D - COVER_TO_BAR_CENTRE, mm, JACKET_EXAMPLE)
    return sheet.step("せん断スパン比", "M/(Q·d)", clamp(h0 / (2 * d), 1, 3), ratio, STANDARD)


def axial_stress(sheet: Sheet, stress: Expr, capped: bool, symbol: str = "σ_0") -> Quantity:
    if capped:
        return sheet.step("軸方向応力度", symbol, at_most(stress, MOST_AXIAL_STRESS), MPa, STANDARD)
    σ0 = sheet.step("軸方向応力度", symbol, stress, MPa, JACKET_EXAMPLE)
    if σ0 > MOST_AXIAL_STRESS:
        sheet.warn(
            Concern.JUDGEMENT,
            f"軸方向応力度 {σ0} に上限 {MOST_AXIAL_STRESS} N/mm² を設けていません。"
            "上限を設けるとせん断終局強度は小さくなります。",
        )
    return σ0


def ultimate_shear(sheet: Sheet, column: Column, section: Section, N: Quantity) -> Quantity:
    b, D, hoops = column.b, column.D, column.hoops
    aw = sheet.step(f"帯筋 1 組の断面積（{hoops}）", "a_w", hoops.area, mm2)
    pw = sheet.step("帯筋比", "p_w", at_most(aw / (b * hoops.spacing), MOST_SHEAR_STEEL), ratio, STANDARD)
    shear_span = shear_span_ratio(sheet, column.h0, D)
    σ0 = axial_stress(sheet, N / (b * D), column.cap_axial_stress)
    formula = shear_strength(section.pt, column.Fc, shear_span, pw * column.hoop_fy, σ0, 0.8 * b * D)
    return sheet.step("せん断終局強度", "_cQ_su", formula, kN, INFILL_EXAMPLE)


def punching_strength(sheet: Sheet, column: Column, section: Section) -> Quantity:
    b, D, Fc = column.b, column.D, column.Fc
    K = sheet.step("係数（a/D = 1/3）", "K_min", 0.34 / (0.52 + Constant(1) / 3), ratio, INFILL_EXAMPLE)
    pg = sheet.step("全主筋比", "p_g", section.ag / (b * D), ratio, INFILL_EXAMPLE)
    σ = sheet.step("主筋と軸力による拘束応力度", "σ", pg * column.main_fy + column.N / (b * D), MPa, INFILL_EXAMPLE)
    label = "基本せん断強度"
    if sheet.branch(σ <= 0.33 * Fc - 2.75):
        τ0 = sheet.step(label, "τ_0", 0.98 + 0.1 * Fc + 0.85 * σ, MPa, STANDARD)
    elif sheet.branch(σ <= 0.66 * Fc):
        τ0 = sheet.step(label, "τ_0", 0.22 * Fc + 0.49 * σ, MPa, INFILL_EXAMPLE)
    else:
        τ0 = sheet.step(label, "τ_0", 0.22 * Fc + 0.49 * 0.66 * Fc, MPa, ASSUMED)
        sheet.assume(
            "σ が 0.66Fc を超える範囲は、σ = 0.66Fc として τ0 を頭打ちにする（τ0 = 0.66Fc とするより安全側）。"
        )
    return sheet.step("パンチングシア耐力", "_pQ_c", K * τ0 * b * D, kN, INFILL_EXAMPLE)
