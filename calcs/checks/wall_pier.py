"""An existing piece of wall with no column (雑壁), such as the pier between two windows."""

from collections.abc import Iterator
from dataclasses import replace

from calcs.checks.check import Check
from calcs.checks.column.layout import COVER_TO_BAR_CENTRE
from calcs.checks.common import (
    MOST_AXIAL_STRESS,
    MOST_SHEAR_STEEL,
    fixed_ductility,
    shear_strength,
    warn_of_weak_concrete,
)
from calcs.checks.credit import WALL_KINDS
from calcs.checks.judgements import RESULTS, SECTION, Judgement, declare_judgements, overridable_inputs
from calcs.checks.references import ASSUMED, STANDARD
from calcs.checks.section_analysis import panel_parts, section_moment
from calcs.checks.senses import Outcome, attach_credits, conclude, plain_credit
from calcs.checks.wall.free_end import end_zone_bars
from calcs.checks.wall.stack import WALL_MODES, bar_objections
from calcs.inputs import Inputs, Objection
from calcs.inputs.declare import bars, concrete_strength, number, spaced_bars, yield_strength
from calcs.materials.bars import Bars, SpacedBars
from calcs.materials.plastic import BLOCK_STRESS, Part
from calcs.materials.steel import EXISTING_BAR_GRADES
from calcs.sheet import Quantity, Sheet, at_most, clamp, least
from calcs.sheet.units import MPa, kN, mm, mm2, percent, ratio

MOST_END_STEEL = 0.075  # of the section, at each end


class Pier(Inputs):
    length: Quantity = number("壁の長さ", "l", mm, 1, 200_000)
    thickness: Quantity = number("壁厚", "t", mm, 20, 1500)
    clear_height: Quantity = number(
        "内法高さ", "h_0", mm, 10, 20_000, help="両側の開口の高さ。開口に挟まれていなければ、床から梁下まで。"
    )
    Fc: Quantity = concrete_strength("コンクリート強度", "F_c", help="診断で採用した既存コンクリートの強度。")
    wall_bars: SpacedBars = spaced_bars("壁筋", "1-9φ@200", help="縦横同じ配筋とします。")
    wall_fy: Quantity = yield_strength("壁筋の降伏点", "σ_wy", EXISTING_BAR_GRADES)
    end_bars: Bars | None = bars(
        "端部の補強筋", "2-13φ", default=None, help="片側の端部の縦筋。降伏点は壁筋と同じとします。"
    )
    N: Quantity = number("軸力", "N", kN, 0, 200_000, default=0, help="確かに支えている軸力だけを入力します。")

    def objections(self) -> Iterator[Objection]:
        yield from bar_objections("wall_bars", self.wall_bars, self.thickness)
        area = self.length.value * self.thickness.value
        if self.end_bars and self.end_bars.area.value > MOST_END_STEEL * area:
            yield "end_bars", "補強筋が多すぎて断面に収まりません。"
        if self.N.value >= (most := BLOCK_STRESS * self.Fc.value * area):
            yield "N", f"断面の圧縮耐力 {kN.format(most)} 以上の軸力は支えられません。"


class WallPier(Pier):
    sections = {
        "壁": ("length", "thickness", "clear_height", "Fc"),
        "配筋": ("wall_bars", "wall_fy", "end_bars"),
        "軸力": ("N",),
        **SECTION,
    }

    judgements: tuple[Judgement, ...] = declare_judgements(RESULTS, overridable_inputs(Pier))


def pier_parts(pier: Pier) -> list[Part]:
    length, fy = pier.length.value, pier.wall_fy.value
    parts = panel_parts("壁", 0, length, pier.thickness.value, pier.Fc.value, pier.wall_bars, fy)
    if pier.end_bars:
        cover = min(COVER_TO_BAR_CENTRE, length / 4)
        parts += [Part("端部の補強筋", at, at, pier.end_bars.area.value, fy) for at in (cover, length - cover)]
    return parts


def calculate(pier: WallPier) -> Sheet:
    sheet = Sheet()
    sheet.heading("曲げ終局強度")
    warn_of_weak_concrete(sheet, pier.Fc)
    Mu = section_moment(sheet, pier_parts(pier), pier.N.value, pier.length.value / 2, "壁の中央", "曲げ終局強度", "M_u")
    sheet.assume(
        "耐力は、上端の曲げ拘束を見込まない片持ち壁として求める。破壊形式は、上下端がともに降伏するとして判定する。"
    )
    Qmu = sheet.step("曲げ終局時のせん断力", "Q_mu", Mu / pier.clear_height, kN, ASSUMED)
    upper = sheet.step("破壊形式の判定に用いるせん断力", "Q′_mu", 2 * Mu / pier.clear_height, kN, ASSUMED)
    sheet.heading("せん断終局強度")
    Qsu = _shear(sheet, pier)

    sheet.heading("破壊形式と靱性指標")
    Qu = sheet.step("終局耐力", "Q_u", least(Qmu, Qsu), kN, STANDARD)
    mode = "flexure" if sheet.branch(Qsu >= upper) else "shear"
    sheet.finding("破壊形式", WALL_MODES[mode])
    F = fixed_ductility(sheet, 1.0)
    sheet.assume("柱のない壁では、この耐力式は実験値の下限ではなく平均に近い。このため、曲げ壁でも F = 1.0 とする。")
    outcomes = conclude(sheet, pier, [Outcome(mode, Qmu, Qsu, Qu, F)], WALL_KINDS, WALL_MODES)
    sheet.report(Mu=Mu)
    attach_credits(
        sheet, outcomes, lambda each: replace(plain_credit(pier, each, WALL_KINDS), bays=0, includes_wall=True)
    )
    return sheet


def _shear(sheet: Sheet, pier: WallPier) -> Quantity:
    length, t, wall_bars = pier.length, pier.thickness, pier.wall_bars
    if pier.end_bars:
        at = sheet.step(f"引張鉄筋の断面積（端部の補強筋 {pier.end_bars}）", "a_t", pier.end_bars.area, mm2)
    else:
        at = end_zone_bars(sheet, "a_t", wall_bars, length)
    pt = sheet.step("引張鉄筋比", "p_t", 100 * at / (t * length), percent, STANDARD)
    steel = at_most(wall_bars.area / (t * wall_bars.spacing), MOST_SHEAR_STEEL)
    pw = sheet.step(f"壁筋比（{wall_bars}）", "p_w", steel, ratio, STANDARD)
    σ0 = sheet.step("軸方向応力度", "σ_0", at_most(pier.N / (t * length), MOST_AXIAL_STRESS), MPa, STANDARD)
    shear_span = sheet.step("せん断スパン比", "M/(Q·l)", clamp(pier.clear_height / length, 1, 3), ratio, STANDARD)
    formula = shear_strength(pt, pier.Fc, shear_span, pw * pier.wall_fy, σ0, 0.8 * t * length)
    return sheet.step("せん断終局強度", "Q_su", formula, kN, STANDARD)


CHECK = Check(
    "wall_pier",
    "既存壁（柱なし・雑壁）",
    "柱のない既存壁（雑壁）は、全塑性解析による曲げ終局時のせん断力とせん断終局強度の小さいほうを耐力とし、"
    "靱性指標は 1.0 とする。",
    WallPier,
    calculate,
    existing=True,
)
