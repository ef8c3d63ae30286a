"""An existing wall with one column and a free end, at the second level of the evaluation standard."""

from dataclasses import replace

from calcs.checks.check import Check
from calcs.checks.column import assess
from calcs.checks.common import (
    MOST_AXIAL_STRESS,
    MOST_SHEAR_STEEL,
    fixed_ductility,
    shear_strength,
    warn_of_weak_concrete,
)
from calcs.checks.credit import WALL_KINDS
from calcs.checks.judgements import PRIME, RESULTS, SECTION, Judgement, declare_judgements
from calcs.checks.references import ASSUMED, STANDARD
from calcs.checks.senses import Outcome, Sense, conclude, senses_of
from calcs.checks.wall.free_end import end_zone_bars
from calcs.checks.wall.stack import WALL_MODES, declare_top_storey, inflection_height
from calcs.checks.wings.credits import credit_with_support, explain_loss
from calcs.checks.wings.inputs import ColumnWithWings, wing_overrides, wing_sections
from calcs.checks.wings.section import WingedSection, column_centre, leading_side, winged_moment, winged_section
from calcs.sheet import Expr, Quantity, Sheet, at_most, clamp, greatest, least, not_negative
from calcs.sheet.units import MPa, index, kN, kNm, mm, mm2, percent, ratio

HIGHEST_F = 1.5


class OneColumnWall(ColumnWithWings):
    sections = {**wing_sections("top_storey"), **SECTION}

    top_storey: bool = declare_top_storey()
    judgements: tuple[Judgement, ...] = declare_judgements(PRIME, RESULTS, wing_overrides())


def calculate(wall: OneColumnWall) -> Sheet:
    sheet, alone = Sheet(), assess(Sheet(), wall)
    sheet.heading("壁の断面")
    warn_of_weak_concrete(sheet, wall.Fc)
    section = winged_section(sheet, wall)
    arm = inflection_height(sheet, wall.wall_height, wall.top_storey)
    steel = at_most(section.ah / (section.be * section.spacing), MOST_SHEAR_STEEL)
    pwe = sheet.step("等価壁筋比", "p_we", steel, ratio, STANDARD)
    σ0 = sheet.step("軸方向応力度", "σ_0e", at_most(wall.N / section.area, MOST_AXIAL_STRESS), MPa, STANDARD)
    shear_span = sheet.step("せん断スパン比", "M/(Q·L)", clamp(arm / section.length, 1, 3), ratio, STANDARD)
    je = sheet.step("応力中心間距離", "j_e", 0.8 * section.length, mm, STANDARD)
    sheet.assume(
        "軸力が柱心に働く場合と、全長の中央に働く場合の曲げ終局強度を比べ、"
        "小さいほうを耐力に、大きいほうを破壊形式と靱性指標に用いる。"
    )

    found = []
    for sense in senses_of(wall.symmetric):
        sheet.heading(sense.name)
        tag = sense.tag
        Qmu, upper = _flexure(sheet, wall, section, arm, sense)
        at = _tension_bars(sheet, wall, section, sense)
        pte = sheet.step("等価引張鉄筋比", f"p_te{tag}", 100 * at / section.area, percent, STANDARD)
        formula = shear_strength(pte, wall.Fc, shear_span, pwe * section.fy, σ0, section.be * je)
        Qsu = sheet.step("せん断終局強度", f"Q_su{tag}", formula, kN, STANDARD)
        Qu = sheet.step("終局耐力", f"Q_u{tag}", least(Qmu, Qsu), kN, STANDARD)
        mode, symbol = "flexure" if sheet.branch(Qsu >= upper) else "shear", f"F_{tag}".rstrip("_")
        sheet.finding("破壊形式", WALL_MODES[mode])
        if mode == "flexure" and Qmu.value:
            F = sheet.step("靱性指標", symbol, at_most(1 + 0.5 * (Qsu / upper - 1) / 0.3, HIGHEST_F), index, STANDARD)
        else:
            F = fixed_ductility(sheet, 1.0, symbol)
        found.append(Outcome(mode, Qmu, Qsu, Qu, F))
        explain_loss(sheet, found[-1], alone)
    outcomes = conclude(sheet, wall, found, WALL_KINDS, WALL_MODES)
    sheet.note("第2次診断法により、基礎の浮き上がりは考慮しない。耐力は柱を含む。")
    credit_with_support(
        sheet, wall, outcomes, alone, WALL_KINDS, lambda credit: replace(credit, bays=0, includes_wall=True), "shear"
    )
    return sheet


def _flexure(
    sheet: Sheet, wall: OneColumnWall, section: WingedSection, arm: Quantity, sense: Sense
) -> tuple[Quantity, Quantity]:
    """The low estimate and the high one."""
    side, tag = leading_side(sense), sense.tag
    Mu = winged_moment(sheet, wall, side)
    centre: Expr = wall.D / 2
    if wing := wall.wings.get(side):
        centre = wing.length.tagged(side) + centre
    xc = sheet.step("圧縮縁から柱心までの距離", f"x_c{tag}", centre, mm)
    shifted = Mu + wall.N * (section.length / 2 - xc)
    middle = sheet.step("軸力が全長の中央に働くときの曲げ終局強度", f"M′_u{tag}", shifted, kNm, ASSUMED)
    low, high = not_negative(least(Mu, middle)) / arm, not_negative(greatest(Mu, middle)) / arm
    return (
        sheet.step("曲げ終局時のせん断力", f"Q_mu{tag}", low, kN, ASSUMED),
        sheet.step("破壊形式の判定に用いるせん断力", f"Q′_mu{tag}", high, kN, ASSUMED),
    )


def _tension_bars(sheet: Sheet, wall: OneColumnWall, section: WingedSection, sense: Sense) -> Quantity:
    side, symbol = leading_side(sense), f"a_t{sense.tag}"
    if column_centre(wall, side) > section.length.value / 2:
        return sheet.step(f"引張鉄筋の断面積（柱の全主筋 {wall.main_bars}）", symbol, wall.main_bars.area, mm2)
    other, wing = next((name, wing) for name, wing in wall.wings.items() if name != side)
    return end_zone_bars(sheet, symbol, wing.bars, wing.length.tagged(other), other)


CHECK = Check(
    "one_column_wall",
    "既存壁（片側柱付き）",
    "柱が 1 本だけ付く既存壁は、正・負の加力について、全塑性解析による曲げ終局時のせん断力とせん断終局強度の"
    "小さいほうを耐力とする。靱性指標は 1.5 を上限とする。",
    OneColumnWall,
    calculate,
    existing=True,
)
