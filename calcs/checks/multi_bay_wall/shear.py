"""The shear strength of a wall over several bays, as the sum of what each bay gives."""

from dataclasses import dataclass
from math import fsum

from calcs.checks.common import MOST_AXIAL_STRESS, MOST_SHEAR_STEEL, shear_strength, warn_of_weak_concrete
from calcs.checks.multi_bay_wall.inputs import Bays
from calcs.checks.references import ASSUMED, STANDARD
from calcs.checks.section_analysis import from_table, number
from calcs.checks.senses import Sense
from calcs.checks.wall.openings import opening_ratio, verify_undivided
from calcs.sheet import Expr, Quantity, Sheet, at_most, clamp, greatest, not_negative, sqrt
from calcs.sheet.units import MPa, kN, mm, mm2, percent, ratio


@dataclass(frozen=True, slots=True)
class WholeSection:
    span: Quantity
    area: Quantity
    be: Quantity
    Fc: Quantity
    σ0: Quantity
    shear_span: Quantity
    thickness: Quantity | None  # the mean, where the bays differ
    η: Quantity | None  # of all openings together, where there are several bays


@dataclass(frozen=True, slots=True)
class Panel:
    span: Quantity
    steel: Expr
    area: Expr  # effective, less its openings


def whole_section(sheet: Sheet, wall: Bays, arm: Quantity) -> WholeSection:
    columns, bays = wall.columns, wall.bays
    pieces = []
    for i, column in enumerate(columns):
        pieces.append((f"柱{i + 1}", column.b.value, column.D.value, 0.0, column.N.value))
        if i < len(bays):
            pieces.append((f"壁板{i + 1}", bays[i].thickness.value, wall.clear_length(i), bays[i].span.value, 0.0))
    values = {name: (width, length, span, width * length, N) for name, width, length, span, N in pieces}
    sums = [fsum(each) for each in zip(*values.values(), strict=True)][1:]
    units = (mm, mm, mm, mm2, kN)
    rows = [
        (name, *(number(unit, value) if value else "" for unit, value in zip(units, numbers, strict=True)))
        for name, numbers in [*values.items(), ("合計", (0.0, *sums))]
    ]
    sheet.table("断面の構成", ("部位", "幅 (mm)", "長さ (mm)", "スパン (mm)", "断面積 (mm²)", "軸力 (kN)"), rows)
    length = from_table(sheet, "壁の全長", "l", sums[0], mm)
    span = from_table(sheet, "両端の柱の中心間距離", "Σl_w", sums[1], mm)
    area = from_table(sheet, "全断面積", "ΣA", sums[2], mm2)
    N = from_table(sheet, "全軸力", "ΣN", sums[3], kN)
    Fc = min((column.Fc for column in columns), key=lambda each: each.value)
    warn_of_weak_concrete(sheet, Fc)
    if any(column.Fc > Fc for column in columns):
        sheet.assume("壁板とせん断終局強度には、柱のうち最も低いコンクリート強度を用いる。")
    be = sheet.step("等価壁厚", "b_e", area / length, mm, STANDARD)
    σ0 = sheet.step("軸方向応力度", "σ_0e", at_most(N / area, MOST_AXIAL_STRESS), MPa, STANDARD)
    shear_span = sheet.step("せん断スパン比", "M/(Q·l)", clamp(arm / length, 1, 3), ratio, STANDARD)
    return WholeSection(
        span, area, be, Fc, σ0, shear_span, _mean_thickness(sheet, wall, span), _whole_ratio(sheet, wall, span)
    )


def _mean_thickness(sheet: Sheet, wall: Bays, span: Quantity) -> Quantity | None:
    if len({bay.thickness.value for bay in wall.bays}) == 1:
        return None
    weighted = Quantity("Σ(t·l_w)", fsum(bay.thickness.value * bay.span.value for bay in wall.bays), mm2)
    return sheet.step("平均の壁厚", "t_m", weighted / span, mm)


def _whole_ratio(sheet: Sheet, wall: Bays, span: Quantity) -> Quantity | None:
    if len(wall.bays) == 1 or not wall.openings:
        return None
    sheet.assume("各壁板の開口低減には、その壁板の等価開口周比と、壁全体の開口周比の大きいほうを用いる。")
    area = Quantity("ΣA_op", fsum(each.width.value * each.height.value for each in wall.openings), mm2)
    width = Quantity("Σl_op", fsum(each.width.value for each in wall.openings), mm)
    return sheet.step(
        "壁全体の開口周比", "r_w", greatest(sqrt(area / (wall.storey_height * span)), width / span), ratio, STANDARD
    )


def panel(sheet: Sheet, wall: Bays, whole: WholeSection, j: int) -> Panel:
    bay, tag = wall.bays[j], str(j + 1)
    span, bars, be = bay.span.tagged(tag), bay.wall_bars, whole.be
    if whole.thickness:
        be = sheet.step("壁板の等価壁厚", f"b_e,{tag}", be * bay.thickness.tagged(tag) / whole.thickness, mm, ASSUMED)
    steel = at_most(bars.area / (be * bars.spacing.tagged(tag)), MOST_SHEAR_STEEL)
    pwe = sheet.step(f"等価壁筋比（{bars}）", f"p_we,{tag}", steel, ratio, STANDARD)
    area: Expr = be * span
    openings = [
        each.model_copy(update={"width": each.width.tagged(tag), "height": each.height.tagged(tag)})
        for each in wall.openings_in(j)
    ]
    ratios = [opening_ratio(sheet, openings, wall.storey_height, span)] if openings else []
    verify_undivided(sheet, openings, wall.storey_height, bay.clear_height)
    if ratios := [*ratios, *([whole.η] if whole.η else [])]:
        area = area * sheet.step("開口低減率", f"γ_{tag}", not_negative(1 - greatest(*ratios)), ratio, STANDARD)
    return Panel(span, pwe * bay.wall_fy.tagged(tag), area)


def ultimate_shear(
    sheet: Sheet, wall: Bays, whole: WholeSection, panels: list[Panel], sense: Sense
) -> tuple[Quantity, Expr]:
    """The wall's strength, and what it would be if every bay were as weak as the weakest."""
    tag, bars = sense.tag, wall.columns[0 if sense.positive else -1].main_bars
    at = sheet.step(f"引張側柱の全主筋（{bars}）", f"a_t{tag}", bars.area, mm2)
    pte = sheet.step("等価引張鉄筋比", f"p_te{tag}", 100 * at / whole.area, percent, STANDARD)
    formulas = [shear_strength(pte, whole.Fc, whole.shear_span, each.steel, whole.σ0, each.area) for each in panels]
    if len(panels) == 1:
        Qsu = sheet.step("せん断終局強度", f"Q_su{tag}", formulas[0], kN, STANDARD)
        return Qsu, Qsu
    shares = [
        sheet.step(f"壁板{j}が負担するせん断力", f"Q_s{j}{tag}", formula, kN, STANDARD)
        for j, formula in enumerate(formulas, 1)
    ]
    summed = Quantity(f"ΣQ_s{tag}", fsum(share.value for share in shares), kN)
    Qsu = sheet.step("せん断終局強度", f"Q_su{tag}", summed, kN, ASSUMED)
    share, weakest = min(zip(shares, panels, strict=True), key=lambda pair: pair[0].value / pair[1].span.value)
    return Qsu, share * whole.span / weakest.span
