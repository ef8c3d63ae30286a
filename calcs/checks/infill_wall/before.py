"""What a thickened wall had without its new panel, by the same formulas, so that only the gain is credited."""

from collections.abc import Sequence

from calcs.checks.common import MOST_AXIAL_STRESS, MOST_SHEAR_STEEL, shear_strength
from calcs.checks.infill_wall import overturning
from calcs.checks.infill_wall.inputs import InfillWall
from calcs.checks.infill_wall.outcome import Strengths
from calcs.checks.references import ASSUMED
from calcs.checks.wall.one_piece import WallSection
from calcs.sheet import Constant, Expr, Quantity, Sheet, at_most, least
from calcs.sheet.units import MPa, Unit, kN, kNm, mm, mm2, percent


def strength_before(
    sheet: Sheet, wall: InfillWall, section: WallSection, shear_span: Quantity, directions: Sequence[Strengths]
) -> Quantity:
    def step(label: str, symbol: str, formula: Expr, unit: Unit = kN) -> Quantity:
        return sheet.step(f"増打ち前の{label}", Quantity(symbol, 0).tagged("ex").symbol, formula, unit, ASSUMED)

    sheet.note("既存壁と両側の柱だけの耐力を同じ式で求める。階の耐力には、これからの増分を補強効果として算入する。")
    area = step("全断面積", "ΣA", section.area - wall.thickness * section.clear_length, mm2)
    be = step("等価壁厚", "b_e", area / section.length, mm)
    σ0 = step("軸方向応力度", "σ_0e", at_most(section.total_N / area, MOST_AXIAL_STRESS), MPa)
    steel: Expr = Constant(0)
    if (bars := wall.existing_bars) and wall.existing_fy:
        p = at_most(bars.area / (be * bars.spacing.named("s_e")), MOST_SHEAR_STEEL)
        steel = step("壁筋による補強量", "p·σ", p * wall.existing_fy, MPa)
    bar_force = overturning.old_bar_force(wall, overturning.solid_length(wall, section))

    candidates = []
    for each in directions:
        way = each.direction
        ag = way.windward.assessed.section.ag.tagged(way.windward.tag)
        pte = step(way.label("等価引張鉄筋比"), way.symbol("p_te"), 100 * ag / area, percent)
        shear = shear_strength(pte, section.old_Fc, shear_span, steel, σ0, section.reduced(be * wall.span))
        candidates.append(step(way.label("せん断耐力"), way.symbol("_wQ_su"), shear))
        moment = overturning.base_moment(wall, way, bar_force, overturning.axial_force(section, way))
        Mu = step(way.label("曲げ終局強度"), way.symbol("_wM_u"), moment, kNm)
        flexure = overturning.shear_with(wall, each.flexure, each.Mu, Mu)
        candidates.append(step(way.label("全体曲げ降伏時のせん断力"), way.symbol("_wQ_mu"), flexure))
        if each.rotation:
            candidates.append(each.rotation)
    Qu = step("終局耐力", "_wQ_u", least(*candidates))
    sheet.report(Qu_before=Qu)
    return Qu
