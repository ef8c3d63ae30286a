"""The panel's own shear strength, and slip of the joint under the beam."""

from dataclasses import dataclass

from calcs.checks.common import DESIGNER, MOST_SHEAR_STEEL
from calcs.checks.infill_wall.anchors import Anchor, AnchorLine
from calcs.checks.infill_wall.frame import Direction
from calcs.checks.infill_wall.inputs import InfillWall
from calcs.checks.references import GUIDELINE, INFILL_EXAMPLE
from calcs.checks.wall.one_piece import WallSection
from calcs.sheet import Expr, Quantity, Sheet, at_most, ceil, greatest, not_negative
from calcs.sheet.units import Unit, kN, mm, pieces, ratio


@dataclass(frozen=True, slots=True)
class Joint:
    strength: Quantity
    anchors_required: Quantity
    pitch_required: Quantity | None  # None where the columns alone suffice


def panel_strength(sheet: Sheet, wall: InfillWall, section: WallSection) -> Quantity:
    t, σwy, clear = wall.thickness, wall.wall_fy, section.clear_length
    pw = sheet.step(
        "壁筋比", "p_w", at_most(section.aw / (t * wall.wall_bars.spacing), MOST_SHEAR_STEEL), ratio, GUIDELINE
    )
    formula = section.reduced(_panel_stress(pw * σwy, wall.wall_Fc) * t * clear)
    strength = sheet.step("壁板のせん断耐力", "_wQ′_su", formula, kN, INFILL_EXAMPLE)
    if not (te := wall.old_thickness):
        return strength
    if not wall.count_existing_panel:
        sheet.assume("既存壁の壁板は、このメカニズムの耐力に算入しない。")
        return strength

    stress = section.old_Fc / 20
    if wall.existing_bars and wall.existing_fy:
        old_ratio = wall.existing_bars.area / (te * wall.existing_bars.spacing.named("s_e"))
        pe = sheet.step("既存壁の壁筋比", "p_e", at_most(old_ratio, MOST_SHEAR_STEEL), ratio, GUIDELINE)
        stress = _panel_stress(pe * wall.existing_fy, section.old_Fc)
    sheet.assume("設計者の指定により、既存壁の壁板を増設部分と同じ式で評価して加える。")
    return sheet.step(
        "既存壁を含む壁板の耐力", "_wQ″_su", strength + section.reduced(stress * te * clear), kN, DESIGNER
    )


def _panel_stress(steel: Expr, Fc: Quantity) -> Expr:
    return greatest(steel, Fc / 20 + 0.5 * steel)


def joint_slip(
    sheet: Sheet, wall: InfillWall, direction: Direction, QD: Quantity, Qja: Quantity, anchor: Anchor, line: AnchorLine
) -> Joint:
    pQc, Qc = direction.windward.assessed.pQc.tagged(direction.windward.tag), direction.leeward.share
    demand, capacity = QD - pQc - Qc, pQc + Qja + Qc
    if wall.existing_sliding:
        demand, capacity = demand - wall.existing_sliding, capacity + wall.existing_sliding

    def step(label: str, symbol: str, formula: Expr, unit: Unit = kN) -> Quantity:
        return sheet.step(direction.label(label), direction.symbol(symbol), formula, unit, INFILL_EXAMPLE)

    needed = step("アンカーが負担すべきせん断力", "Q_jD", not_negative(demand))
    count = step("アンカーの必要本数", "n_req", ceil(needed / anchor.qa), pieces)
    pitch = None
    if count.value:
        per_row = ceil(count / wall.anchors.rows) if wall.anchors.rows.value > 1 else count
        pitch = step("必要本数を満たすピッチの上限", "X_req", line.length / per_row, mm)
    strength = step("接合部がすべるときの架構耐力", "_wQ_su3", capacity)
    sheet.verify(direction.label("接合部のすべり"), QD <= strength)
    return Joint(strength, count, pitch)
