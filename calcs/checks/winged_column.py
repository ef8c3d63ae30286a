"""An existing column with a wing wall on one side or both, at the second level of the evaluation standard."""

from dataclasses import replace

from calcs.checks.check import Check
from calcs.checks.column import AssessedColumn, assess
from calcs.checks.column.layout import COVER_TO_BAR_CENTRE
from calcs.checks.column.strength import axial_stress
from calcs.checks.common import MOST_SHEAR_STEEL, fixed_ductility, shear_strength
from calcs.checks.credit import COLUMN_KINDS, Credit
from calcs.checks.judgements import PRIME, RESULTS, SECTION, Judgement, declare_judgements
from calcs.checks.references import ASSUMED, STANDARD
from calcs.checks.senses import Outcome, Sense, conclude, senses_of
from calcs.checks.wings.credits import credit_with_support, explain_loss
from calcs.checks.wings.inputs import ColumnWithWings, wing_overrides, wing_sections
from calcs.checks.wings.section import WingedSection, hinged_at_both_ends, leading_side, winged_moments, winged_section
from calcs.sheet import Constant, Expr, Quantity, Sheet, at_least, at_most, clamp, greatest, least, not_negative, total
from calcs.sheet.units import MPa, index, kN, mm, percent, ratio

MODES = {"flexure": "曲げ袖壁付き柱", "shear": "せん断袖壁付き柱", "brittle": "極脆性袖壁付き柱"}
SHORTENED = 0.75  # h0/H0, up to which a column counts as shortened by the walls above and below its openings
DUCTILE_MARGIN, HIGHEST_F = 1.3, 1.5


class WingedColumn(ColumnWithWings):
    sections = {**wing_sections(), **SECTION}

    judgements: tuple[Judgement, ...] = declare_judgements(PRIME, RESULTS, wing_overrides())


def calculate(column: WingedColumn) -> Sheet:
    sheet = Sheet()
    sheet.heading("柱単独の場合")
    alone = assess(sheet, column, level=2)
    alone_F = alone.ductility.F
    sheet.heading("袖壁を含む断面")
    section = winged_section(sheet, column)
    arm = _inflection_height(sheet, column)
    sheet.heading("曲げ終局強度（袖壁を含む）")
    moments = winged_moments(sheet, column)
    both_ends = hinged_at_both_ends(sheet, column, moments)
    sheet.assume(
        "曲げ終局時のせん断力は、反曲点の高さによる値と、柱頭・柱脚がともに降伏するときの値を比べ、"
        "小さいほうを耐力に、大きいほうを破壊形式と靱性指標に用いる。"
    )
    sheet.heading("せん断耐力式の諸量（袖壁を含む）")
    terms = _shear_terms(sheet, column, section, alone)

    found = []
    for sense in senses_of(column.symmetric):
        sheet.heading(sense.name)
        formula = not_negative(moments[leading_side(sense)]) / arm
        at_foot = sheet.step("柱脚が降伏するときのせん断力", f"Q_m1{sense.tag}", formula, kN, STANDARD)
        Qmu = sheet.step("曲げ終局時のせん断力", f"Q_mu{sense.tag}", least(at_foot, both_ends), kN, ASSUMED)
        upper = sheet.step(
            "破壊形式の判定に用いるせん断力", f"Q′_mu{sense.tag}", greatest(at_foot, both_ends), kN, ASSUMED
        )
        Qsu = _shear(sheet, column, section, terms, arm, alone, sense)
        Qu = sheet.step("終局耐力", f"Q_u{sense.tag}", least(Qmu, Qsu), kN, STANDARD)
        mode, F = _ductility(sheet, column, alone, upper, Qsu, f"_wF_{sense.tag}".rstrip("_"))
        found.append(Outcome(mode, Qmu, Qsu, Qu, F))
        explain_loss(sheet, found[-1], alone)
    outcomes = conclude(sheet, column, found, COLUMN_KINDS, MODES)
    if outcomes.least.F < alone_F:
        sheet.note(f"袖壁が変形を拘束するため、靱性指標は柱単独の {alone_F} より小さい。")
    sheet.assume(
        "強度寄与係数は、F = 1.0 の袖壁付き柱では壁と同じとし、F がそれを超えるときは柱単独の降伏変形角による。"
    )

    def with_yield_drift(credit: Credit) -> Credit:
        if credit.kind != "flexural_column":
            return credit
        return replace(credit, Rmy=1 / alone.ductility.Rmy.value if credit.F > 1 else 250)

    credit_with_support(sheet, column, outcomes, alone, COLUMN_KINDS, with_yield_drift)
    return sheet


def _inflection_height(sheet: Sheet, column: WingedColumn) -> Quantity:
    hc0 = sheet.step("柱としての反曲点の高さ", "h_c0", column.h0 / 2, mm, STANDARD)
    stacked = sheet.branch(column.wall_height > column.storey_height)
    hw0 = sheet.step(
        "壁としての反曲点の高さ", "h_w0", column.wall_height / 2 if stacked else column.wall_height, mm, STANDARD
    )
    if not stacked:
        sheet.assume("上に続かない袖壁にも、連層する袖壁の反曲点の式を用いる。")
    if len(column.wings) > 1:
        sheet.assume("両側に袖壁があるときは、袖壁の長さとスパンの比を左右で足し合わせる。")
    shares = total(wing.length.tagged(side) / wing.span.tagged(side) for side, wing in column.wings.items())
    share = sheet.step("袖壁の長さとスパンの比", "r_w", at_most(shares, 1), ratio, STANDARD)
    return sheet.step("反曲点の高さ", "h_cw0", hc0 + (hw0 - hc0) * share, mm, STANDARD)


def _shear_terms(
    sheet: Sheet, column: WingedColumn, section: WingedSection, alone: AssessedColumn
) -> tuple[Quantity, Quantity, Quantity]:
    """The equivalent rectangle's tension ratio, shear steel and axial stress, which are alike in both senses."""
    sheet.assume(
        "せん断終局強度は、診断基準が最大値をとる 4 つの式のうち、等価な長方形断面と柱単独の 2 つだけによる。"
        "等価断面の M/(Q·d) は 1〜3 とし、引張鉄筋比と軸方向応力度は全断面積に対する値とする。"
    )
    be, hoops = section.be, column.hoops
    pte = sheet.step("等価引張鉄筋比", "p_te", 100 * alone.section.at / section.area, percent, ASSUMED)
    by_hoops = at_most(hoops.area / (be * hoops.spacing), MOST_SHEAR_STEEL)
    pwc = sheet.step("等価幅に対する帯筋比", "p_wc", by_hoops, ratio, STANDARD)
    by_wall = at_most(section.ah / (be * section.spacing), MOST_SHEAR_STEEL - pwc)
    pwh = sheet.step("等価幅に対する壁横筋比（帯筋と合わせて 1.2 % まで）", "p_wh", by_wall, ratio, STANDARD)
    steel = sheet.step("等価せん断補強量", "σ_we", pwc * column.hoop_fy + pwh * section.fy, MPa, STANDARD)
    return pte, steel, axial_stress(sheet, column.N / section.area, column.cap_axial_stress, "σ_0e")


def _shear(
    sheet: Sheet,
    column: WingedColumn,
    section: WingedSection,
    terms: tuple[Quantity, Quantity, Quantity],
    arm: Quantity,
    alone: AssessedColumn,
    sense: Sense,
) -> Quantity:
    (pte, steel, σ0), side, tag = terms, leading_side(sense), sense.tag
    depth: Expr = column.D - COVER_TO_BAR_CENTRE
    if wing := column.wings.get(side):
        depth = depth + wing.length.tagged(side)
    de = sheet.step("等価断面の有効せい（圧縮縁から柱の引張鉄筋まで）", f"d_e{tag}", depth, mm, ASSUMED)
    shear_span = sheet.step("等価断面のせん断スパン比", f"M/(Q·d)_e{tag}", clamp(arm / de, 1, 3), ratio, ASSUMED)
    je = sheet.step("等価断面の応力中心間距離", f"j_e{tag}", 7 * de / 8, mm, STANDARD)
    formula = shear_strength(pte, column.Fc, shear_span, steel, σ0, section.be * je)
    equivalent = sheet.step("等価断面のせん断終局強度", f"Q_se{tag}", formula, kN, STANDARD)
    return sheet.step("せん断終局強度", f"Q_su{tag}", greatest(equivalent, alone.Qsu), kN, STANDARD)


def _ductility(
    sheet: Sheet, column: WingedColumn, alone: AssessedColumn, Qmu: Quantity, Qsu: Quantity, symbol: str
) -> tuple[str, Quantity]:
    flexural, shortened = sheet.branch(Qsu >= Qmu), sheet.branch(column.h0 / column.H0 <= SHORTENED)
    mode = "flexure" if flexural else "brittle" if shortened or sheet.branch(column.h0 / column.D <= 2) else "shear"
    sheet.finding("破壊形式", MODES[mode])
    if mode == "brittle" and not shortened:
        sheet.assume("h0/D ≦ 2 の柱は、袖壁が付いてせん断破壊するときも極脆性とする。")
    if not flexural or shortened or not Qmu.value:
        return mode, fixed_ductility(sheet, 0.8 if mode == "brittle" else 1.0, symbol)
    sheet.assume(
        f"曲げ袖壁付き柱の F は、Qsu/Qmu が {DUCTILE_MARGIN} 以上のときだけ {HIGHEST_F} とし、途中は補間しない。"
        "また、柱単独の F を超えないものとする。"
    )
    if not sheet.branch(Qsu / Qmu >= DUCTILE_MARGIN):
        return mode, fixed_ductility(sheet, 1.0, symbol)
    capped = at_least(at_most(Constant(HIGHEST_F), alone.ductility.F), 1)
    return mode, sheet.step("靱性指標", symbol, capped, index, ASSUMED)


CHECK = Check(
    "winged_column",
    "既存袖壁付き柱",
    "袖壁付き柱の曲げ終局強度は、実際の断面形状による全塑性解析で求める。せん断終局強度は、等価な長方形断面と柱単独の"
    "大きいほうとする。正・負の加力について算定し、曲げ耐力は、耐力には低めの値を、破壊形式と靱性指標には高めの値を用いる。",
    WingedColumn,
    calculate,
    existing=True,
)
