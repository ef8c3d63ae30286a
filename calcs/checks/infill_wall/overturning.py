"""Overall flexure at the wall's base, and uplift of its foundation."""

from collections.abc import Sequence
from typing import Protocol

from calcs.checks.infill_wall.anchors import Anchor
from calcs.checks.infill_wall.cone import is_understated
from calcs.checks.infill_wall.frame import Direction
from calcs.checks.infill_wall.inputs import Beams, Foundation, InfillWall
from calcs.checks.references import ASSUMED, GUIDELINE, INFILL_EXAMPLE, WALL_PAPER
from calcs.checks.wall.one_piece import WallSection
from calcs.checks.wall.openings import total_width
from calcs.sheet import Concern, Expr, Given, Quantity, Sheet, floor, least, not_negative, total
from calcs.sheet.units import kN, kNm, mm


class Stacked(Protocol):
    """A wall or brace, with the floors that load it."""

    @property
    def span(self) -> Quantity: ...
    @property
    def load_heights(self) -> tuple[Quantity, ...]: ...


def vertical_bar_force(sheet: Sheet, wall: InfillWall, section: WallSection, count: Quantity, Ta: Quantity) -> Quantity:
    length = solid_length(wall, section)
    yielding = section.aw * wall.wall_fy * length / wall.bar_spacing
    bars = sheet.step("壁縦筋の降伏耐力の和（開口部を除く）", "T_w", yielding, kN, GUIDELINE)
    force = sheet.step("曲げに有効な縦筋の引張力", "ΣT", least(bars, count * Ta), kN, INFILL_EXAMPLE)
    if old := old_bar_force(wall, length):
        force = sheet.step("既存壁の縦筋を加えた引張力", "ΣT′", force + old, kN, WALL_PAPER)
    return force


def unreduced_bar_force(wall: InfillWall, section: WallSection, anchor: Anchor, Ta: Quantity) -> Expr:
    """As if no opening took bars or anchors away, and no doubtful cone limited them."""
    anchors, length = wall.anchors, section.clear_length
    count = floor((length - 2 * anchors.end_distance) / anchors.pitch)
    if anchors.rows.value > 1:
        count = anchors.rows * count
    doubtful = wall.anchors_off_centre or is_understated(anchors, wall.beam_width)
    pull = anchors.fy * anchor.ae if doubtful else Ta
    force = least(section.aw * wall.wall_fy * length / wall.bar_spacing, count * pull)
    old = old_bar_force(wall, length)
    return force + old if old else force


def old_bar_force(wall: InfillWall, length: Expr) -> Expr | None:
    if not (wall.existing_bars and wall.existing_fy):
        return None
    return wall.existing_bars.area * wall.existing_fy * length / wall.existing_bars.spacing.named("s_e")


def solid_length(wall: InfillWall, section: WallSection) -> Expr:
    return section.clear_length - total_width(wall.openings) if wall.openings else section.clear_length


def base_moment(wall: InfillWall, direction: Direction, bar_force: Expr | None, axial: Expr) -> Expr:
    L, tension = wall.span, direction.windward
    ag, σy = tension.assessed.section.ag.tagged(tension.tag), tension.inputs.main_fy.tagged(tension.tag)
    return not_negative(ag * σy * L + 0.5 * bar_force * L + axial * L if bar_force else ag * σy * L + axial * L)


def axial_force(section: WallSection, direction: Direction) -> Expr:
    """The mean of the two columns, or the windward one's own if that is less."""
    N, mean = direction.windward.inputs.N.tagged(direction.windward.tag), 0.5 * section.total_N
    return N if N < mean else mean


def shear_with(wall: InfillWall, Qmu: Quantity, Mu: Quantity, moment: Expr) -> Expr:
    """The shear at flexure with the same beams, had the base another moment."""
    arms = Quantity("Σh", total(wall.load_heights).value, mm)
    return not_negative(Qmu + Given(len(wall.load_heights), "n") * (moment - Mu) / arms)


def restraint_is_known(wall: Stacked, direction: Direction) -> bool:
    return len(direction.beams) == len(wall.load_heights)


def flexure(
    sheet: Sheet, wall: InfillWall, section: WallSection, direction: Direction, bar_force: Quantity
) -> tuple[Quantity, Quantity]:
    """The moment at the base, and the wall's shear that goes with it."""
    axial, ref = axial_force(section, direction), INFILL_EXAMPLE
    if axial < 0.5 * section.total_N:
        sheet.assume("引張側柱の軸力が両側の平均より小さいため、軸力の項には引張側柱の軸力を用いる。")
        ref = ASSUMED
    moment = base_moment(wall, direction, bar_force, axial)
    Mu = sheet.step(direction.label("壁脚の曲げ終局強度"), direction.symbol("_wM_u"), moment, kNm, ref)
    return Mu, flexural_shear(sheet, wall, direction, Mu)


def flexural_shear(sheet: Sheet, wall: Stacked, direction: Direction, Mu: Quantity) -> Quantity:
    L = wall.span
    resistance: Expr = Mu
    if direction.beams:
        Mx, Qy = _restraint(sheet, _numbered(direction.beams), L, "")
        resistance = Mu + Mx + Qy * L
    if not restraint_is_known(wall, direction):
        sheet.warn(
            Concern.UNCHECKED,
            "入力のない階の境界梁・直交梁の曲げ戻しは 0 としています。全体曲げと回転の耐力は実際より小さく、"
            "破壊形式も実際と異なることがあります。",
        )
    arms = sheet.step("各階の水平力の作用高さの和", "Σh", total(wall.load_heights), mm)
    shear = len(wall.load_heights) * resistance / arms
    label = direction.label("全体曲げ降伏時のせん断力")
    return sheet.step(label, direction.symbol("_wQ_mu"), shear, kN, INFILL_EXAMPLE)


def rotation(sheet: Sheet, wall: Stacked, direction: Direction, foundation: Foundation) -> Quantity:
    L, floors = wall.span, len(wall.load_heights)
    N = direction.windward.inputs.N.tagged(direction.windward.tag)
    NF = sheet.step("浮き上がり抵抗力", "N_F", N + foundation.weight + foundation.pile_pullout, kN, INFILL_EXAMPLE)
    beams = _numbered(direction.beams)
    if foundation.beam:
        beams.append(("F", foundation.beam))
    else:
        sheet.assume("基礎梁の入力がないため、その曲げ戻しは 0 とする。")
    resistance = NF * L
    if beams:
        Mx, Qy = _restraint(sheet, beams, L, "′")
        resistance = Mx + (Qy + NF) * L
    arms = sheet.step(
        "フーチング底面からの作用高さの和", "Σh′", total(wall.load_heights) + floors * foundation.depth, mm
    )
    label = direction.label("基礎浮き上がり時のせん断力")
    return sheet.step(label, direction.symbol("_wQ_ru"), not_negative(floors * resistance / arms), kN, INFILL_EXAMPLE)


def _numbered(beams: Sequence[Beams]) -> list[tuple[str, Beams]]:
    return [(str(floor), floor_beams) for floor, floor_beams in enumerate(beams, 1)]


def _restraint(sheet: Sheet, beams: list[tuple[str, Beams]], L: Quantity, mark: str) -> tuple[Quantity, Quantity]:
    def summed(*names: str) -> Expr:
        return total(getattr(floor_beams, name).tagged(tag) for name in names for tag, floor_beams in beams)

    moment = summed("M_tension", "M_compression") + summed("Q_boundary") * L
    return (
        sheet.step("境界梁による曲げ戻し", f"ΣM{mark}_x", moment, kNm, INFILL_EXAMPLE),
        sheet.step("直交梁による押さえ", f"ΣQ{mark}_y", summed("Q_transverse"), kN, INFILL_EXAMPLE),
    )
