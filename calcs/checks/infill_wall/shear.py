"""The panel's own shear strength, and slip of its joints."""

from collections.abc import Sequence
from dataclasses import dataclass

from calcs.checks.common import DESIGNER, MOST_SHEAR_STEEL
from calcs.checks.infill_wall.anchors import Anchor, AnchorLine
from calcs.checks.infill_wall.demand import Demand
from calcs.checks.infill_wall.frame import Direction
from calcs.checks.infill_wall.inputs import InfillWall
from calcs.checks.references import ASSUMED, GUIDELINE, INFILL_EXAMPLE
from calcs.checks.wall.one_piece import WallSection
from calcs.sheet import Expr, Quantity, Sheet, at_most, ceil, greatest, least, not_negative
from calcs.sheet.units import Unit, kN, mm, pieces, ratio


@dataclass(frozen=True, slots=True)
class Joint:
    strength: Quantity
    anchors_required: Quantity
    pitch_required: Quantity | None  # None where the columns alone suffice
    at_base: bool = False
    anchor_demand: float = 0  # N


def panel_strength(sheet: Sheet, wall: InfillWall, section: WallSection) -> Quantity:
    t, σwy, clear = wall.thickness, wall.wall_fy, section.clear_length
    pw = sheet.step("壁筋比", "p_s", at_most(section.aw / (t * wall.bar_spacing), MOST_SHEAR_STEEL), ratio, GUIDELINE)
    formula = section.reduced(_panel_stress(pw * σwy, wall.wall_Fc) * t * clear)
    strength = sheet.step("壁板のせん断耐力", "_wQ′_su", formula, kN, INFILL_EXAMPLE)
    if not (te := wall.old_thickness):
        return strength
    if not wall.count_existing_panel:
        sheet.assume("既存壁の壁板は、このメカニズムの耐力に算入しない。")
        return strength

    old = _old_panel(sheet, wall, section, te)
    sheet.assume("設計者の指定により、既存壁の壁板を増設部分と同じ式で評価して加える。")
    return sheet.step("既存壁を含む壁板の耐力", "_wQ″_su", strength + old, kN, DESIGNER)


def load_on_joint(sheet: Sheet, wall: InfillWall, section: WallSection, panel: Quantity) -> Expr:
    """An old panel whose sliding strength helps the joint loads it too, even if its strength is not credited."""
    te, sliding = wall.old_thickness, wall.existing_sliding
    if wall.count_existing_panel or not (te and sliding and sliding.value):
        return panel
    formula = least(_old_panel(sheet, wall, section, te), sliding)
    return panel + sheet.step("既存壁が接合部に伝えるせん断力", "Q_e", formula, kN, ASSUMED)


def _old_panel(sheet: Sheet, wall: InfillWall, section: WallSection, te: Quantity) -> Expr:
    stress = section.old_Fc / 20
    if wall.existing_bars and wall.existing_fy:
        old_ratio = wall.existing_bars.area / (te * wall.existing_bars.spacing.named("s_e"))
        pe = sheet.step("既存壁の壁筋比", "p_e", at_most(old_ratio, MOST_SHEAR_STEEL), ratio, GUIDELINE)
        stress = _panel_stress(pe * wall.existing_fy, section.old_Fc)
    return section.reduced(stress * te * section.clear_length)


def _panel_stress(steel: Expr, Fc: Quantity) -> Expr:
    return greatest(steel, Fc / 20 + 0.5 * steel)


def joint_slip(
    sheet: Sheet,
    wall: InfillWall,
    direction: Direction,
    QD: Quantity,
    Qja: Quantity,
    anchor: Anchor,
    line: AnchorLine,
    unreduced: Sequence[Demand] = (),
    at_base: bool = False,
    place: str = "",
) -> Joint:
    """The strut punches the windward column at its head and the leeward one at its foot."""
    punched = direction.leeward if at_base else direction.windward
    pQc, mark = punched.assessed.pQc.tagged(punched.tag), "b" if at_base else ""
    cases = [Demand(QD, direction.windward.share, direction.leeward.share), *unreduced]
    loads = [(case.QD, case.windward if at_base else case.leeward) for case in cases]
    sliding = wall.existing_sliding

    def on_anchors(Q: Quantity, Qc: Quantity) -> Expr:
        return Q - pQc - Qc - sliding if sliding else Q - pQc - Qc

    def capacity(Qc: Quantity) -> Expr:
        return pQc + Qja + Qc + sliding if sliding else pQc + Qja + Qc

    def named(label: str) -> str:
        where = "、".join(filter(None, (place, direction.name)))
        return f"{label}（{where}）" if where else label

    def step(label: str, symbol: str, formula: Expr, unit: Unit = kN) -> Quantity:
        symbol = Quantity(symbol, 0).tagged(mark).symbol
        ref = ASSUMED if at_base else INFILL_EXAMPLE
        return sheet.step(named(label), direction.symbol(symbol), formula, unit, ref)

    needed = step("アンカーが負担すべきせん断力", "Q_jD", not_negative(greatest(*(on_anchors(*x) for x in loads))))
    count = step("アンカーの必要本数", "n_req", ceil(needed / anchor.qa), pieces)
    pitch = None
    if count.value:
        per_row = ceil(count / wall.anchors.rows) if wall.anchors.rows.value > 1 else count
        pitch = step("必要本数を満たすピッチの上限", "X_req", line.length / per_row, mm)
    strength = resisting = step("接合部がすべるときの架構耐力", "_wQ_su3", capacity(loads[0][1]))
    Q, Qc = max(loads, key=lambda load: on_anchors(*load).value)
    if Qc is not loads[0][1]:
        resisting = step("柱を低減しないときのすべり耐力", "_wQ′_su3", capacity(Qc))
    sheet.verify(named("接合部のすべり"), Q <= resisting)
    return Joint(strength, count, pitch, at_base, needed.value)
