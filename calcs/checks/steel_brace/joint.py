"""The mortar joint between the steel frame and each beam."""

from dataclasses import dataclass

from calcs.checks.infill_wall.anchors import Anchor, anchor_in_shear
from calcs.checks.infill_wall.frame import Direction
from calcs.checks.references import ASSUMED, GUIDELINE
from calcs.checks.steel_brace.inputs import SteelBrace
from calcs.checks.steel_brace.steel import Diagonals
from calcs.sheet import Quantity, Sheet, at_most, floor, greatest, least, not_negative, pi
from calcs.sheet.units import MPa, kN, mm2, pieces

MOST_STUD_STRENGTH = 400  # N/mm²


@dataclass(frozen=True, slots=True)
class Joint:
    anchor: Anchor
    strength: Quantity


def joint_strength(sheet: Sheet, brace: SteelBrace, steel: Diagonals) -> Joint:
    anchors, studs = brace.anchors, brace.studs
    sheet.heading("あと施工アンカー", 2)
    left, right = brace.columns
    concretes = [left.Fc.tagged("L"), right.Fc.tagged("R")] if brace.right_column else [left.Fc]
    concretes += [each for each in (brace.beam_Fc, brace.mortar_Fc) if each]
    σB = sheet.step("アンカーを支圧する材料の強度", "σ_B", least(*concretes), MPa, ASSUMED)
    anchor = anchor_in_shear(sheet, brace, σB)
    count = anchors.rows * floor((steel.clear_length - 2 * anchors.end_distance) / anchors.pitch)
    na = sheet.step("梁 1 本あたりのアンカー本数", "n_a", count, pieces, ASSUMED)
    Qja = sheet.step("アンカーのせん断耐力の和", "Q_ja", na * anchor.qa, kN, GUIDELINE)

    sheet.heading("頭付きスタッド", 2)
    area = sheet.step("スタッドの断面積", "a_s", pi * studs.diameter**2 / 4, mm2)
    formula = 0.64 * at_most(studs.strength, MOST_STUD_STRENGTH) * area
    qs = sheet.step("スタッド 1 本のせん断耐力", "q_s", formula, kN, GUIDELINE)
    count = studs.rows * floor(steel.frame_length / studs.pitch)
    ns = sheet.step("梁 1 本あたりのスタッド本数", "n_s", count, pieces, ASSUMED)
    Qjs = sheet.step("スタッドのせん断耐力の和", "Q_js", ns * qs, kN, GUIDELINE)

    sheet.heading("接合部の耐力", 2)
    sheet.note("アンカーとスタッドは四周とも同じ配置とする。モルタルは、強度・ラップ長・割裂補強筋の規定で確かめる。")
    Qj = sheet.step("接合部のせん断耐力", "Q_j", least(Qja, Qjs), kN, GUIDELINE)
    sheet.report(qa=anchor.qa, anchors_provided=na, Qja=Qja, qs=qs, studs_provided=ns, Qjs=Qjs, Qj=Qj)
    return Joint(anchor, Qj)


def slip_strengths(sheet: Sheet, way: Direction, Qj: Quantity) -> tuple[Quantity, Quantity]:
    """Under the upper beam the windward column's head is punched, and on the lower the leeward one's foot."""

    def slip(place: str, symbol: str, at_top: bool) -> Quantity:
        punched, other = (way.windward, way.leeward) if at_top else (way.leeward, way.windward)
        formula = Qj + punched.assessed.pQc.tagged(punched.tag) + other.share
        return sheet.step(way.label(f"{place}の接合部がすべるときの耐力"), way.symbol(symbol), formula, kN, GUIDELINE)

    if way.windward is way.leeward:
        both = slip("上下の梁", "Q_II", True)
        return both, both
    return slip("上の梁", "Q_IIt", True), slip("下の梁", "Q_IIb", False)


def required_strength(sheet: Sheet, way: Direction, steel: Diagonals) -> Quantity:
    """What the joint needs in order to outlast the brace. It is the same in both senses."""
    sheet.assume(
        "パンチング耐力は、その柱自身の終局耐力（低減しない値）を差し引いた残りだけが接合部を助けるものとする。"
    )
    columns = [way.windward] if way.windward is way.leeward else [way.windward, way.leeward]
    needs = [steel.upper + c.assessed.Qu.tagged(c.tag) - c.assessed.pQc.tagged(c.tag) for c in columns]
    needed = sheet.step("ブレースの降伏を先行させる接合部の耐力", "Q_jreq", not_negative(greatest(*needs)), kN, ASSUMED)
    sheet.report(Qj_required=needed)
    return needed
