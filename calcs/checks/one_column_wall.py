"""An existing wall with one column and a free end, at the second level of the evaluation standard."""

from dataclasses import replace

from calcs.checks.check import Check
from calcs.checks.column import AssessedColumn, assess
from calcs.checks.column.ductility import MODES as COLUMN_MODES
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
from calcs.checks.wings.section import (
    WingedSection,
    column_centre,
    hinged_at_both_ends,
    leading_side,
    winged_moments,
    winged_section,
)
from calcs.sheet import Expr, Quantity, Sheet, at_least, at_most, clamp, greatest, least, not_negative
from calcs.sheet.units import MPa, index, kN, kNm, mm, mm2, percent, ratio

HIGHEST_F = 1.5
KINDS = WALL_KINDS | {"brittle": "brittle_column"}
MODES = WALL_MODES | {"brittle": "極脆性袖壁付き柱"}
ROWS = {"flexure": "shear"}  # of the table of prime elements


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
    sheet.heading("曲げ終局強度")
    moments = winged_moments(sheet, wall)
    sheet.assume(
        "軸力が柱心に働く場合と、全長の中央に働く場合の曲げ終局強度を比べ、"
        "小さいほうを耐力に、大きいほうを破壊形式と靱性指標に用いる。"
    )
    as_column = None
    if sheet.branch(section.length < wall.H0):
        as_column = hinged_at_both_ends(sheet, wall, moments)
        sheet.assume(
            "全長が梁下までの高さより短い壁は、梁に拘束されて柱のように壊れることがある。このため、上下端がともに"
            "降伏する場合も破壊形式の判定に含め、F は柱単独の値を超えないものとする。"
            "柱が h0/D ≦ 2 のとき、せん断破壊する壁は極脆性とする。"
        )
        sheet.note(f"柱単独では{COLUMN_MODES[alone.ductility.mode]}で、靱性指標は {alone.ductility.F} である。")
    else:
        sheet.finding("曲げ変形", "壁として曲がる")

    found = []
    for sense in senses_of(wall.symmetric):
        sheet.heading(sense.name)
        tag = sense.tag
        Qmu, upper = _flexure(sheet, wall, section, moments[leading_side(sense)], arm, as_column, sense)
        at = _tension_bars(sheet, wall, section, sense)
        pte = sheet.step("等価引張鉄筋比", f"p_te{tag}", 100 * at / section.area, percent, STANDARD)
        formula = shear_strength(pte, wall.Fc, shear_span, pwe * section.fy, σ0, section.be * je)
        Qsu = sheet.step("せん断終局強度", f"Q_su{tag}", formula, kN, STANDARD)
        Qu = sheet.step("終局耐力", f"Q_u{tag}", least(Qmu, Qsu), kN, STANDARD)
        mode, F = _ductility(sheet, Qmu, upper, Qsu, None if as_column is None else alone, f"F_{tag}".rstrip("_"))
        found.append(Outcome(mode, Qmu, Qsu, Qu, F))
        explain_loss(sheet, found[-1], alone)
    outcomes = conclude(sheet, wall, found, KINDS, MODES)
    sheet.note("第2次診断法により、基礎の浮き上がりは考慮しない。耐力は柱を含む。")
    credit_with_support(
        sheet, wall, outcomes, alone, KINDS, lambda credit: replace(credit, bays=0, includes_wall=True), ROWS
    )
    return sheet


def _ductility(
    sheet: Sheet, Qmu: Quantity, upper: Quantity, Qsu: Quantity, like: AssessedColumn | None, symbol: str
) -> tuple[str, Quantity]:
    """`like` is the column alone, where the wall is short enough to fail as it does."""
    mode = "flexure" if sheet.branch(Qsu >= upper) else "shear"
    if mode == "shear" and like and sheet.branch(like.column.h0 / like.column.D <= 2):
        mode = "brittle"
    sheet.finding("破壊形式", MODES[mode])
    if mode != "flexure" or not Qmu.value:
        return mode, fixed_ductility(sheet, 0.8 if mode == "brittle" else 1.0, symbol)
    formula = at_most(1 + 0.5 * (Qsu / upper - 1) / 0.3, HIGHEST_F)
    if like is None:
        return mode, sheet.step("靱性指標", symbol, formula, index, STANDARD)
    capped = at_least(least(formula, like.ductility.F.named("_cF")), 1)
    return mode, sheet.step("靱性指標", symbol, capped, index, ASSUMED)


def _flexure(
    sheet: Sheet,
    wall: OneColumnWall,
    section: WingedSection,
    Mu: Quantity,
    arm: Quantity,
    as_column: Quantity | None,
    sense: Sense,
) -> tuple[Quantity, Quantity]:
    """The low estimate and the high one."""
    side, tag = leading_side(sense), sense.tag
    centre: Expr = wall.D / 2
    if wing := wall.wings.get(side):
        centre = wing.length.tagged(side) + centre
    xc = sheet.step("圧縮縁から柱心までの距離", f"x_c{tag}", centre, mm)
    shifted = Mu + wall.N * (section.length / 2 - xc)
    middle = sheet.step("軸力が全長の中央に働くときの曲げ終局強度", f"M′_u{tag}", shifted, kNm, ASSUMED)
    low, high = not_negative(least(Mu, middle)) / arm, not_negative(greatest(Mu, middle)) / arm
    if as_column is not None:
        high = greatest(high, as_column)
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
