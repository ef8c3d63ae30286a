"""An RC wall cast into an existing frame, and joined to it by post-installed anchors."""

from calcs.checks.check import Check
from calcs.checks.common import Mechanism
from calcs.checks.infill_wall import anchors, overturning, shear
from calcs.checks.infill_wall.before import strength_before
from calcs.checks.infill_wall.demand import demands
from calcs.checks.infill_wall.detailing import check_detailing
from calcs.checks.infill_wall.frame import Direction, directions
from calcs.checks.infill_wall.free_body import free_bodies
from calcs.checks.infill_wall.inputs import InfillWall
from calcs.checks.infill_wall.joints import check_joints
from calcs.checks.infill_wall.opening_bars import check_opening_bars
from calcs.checks.infill_wall.outcome import Strengths, conclude
from calcs.checks.infill_wall.sizing import InfillWallPlan
from calcs.checks.references import ASSUMED, INFILL_EXAMPLE
from calcs.checks.wall.one_piece import ShearTerms, WallSection, one_piece_strengths, shear_terms, wall_section
from calcs.sheet import Concern, Quantity, Sheet, least
from calcs.sheet.units import MPa, kN


def calculate(wall: InfillWall) -> Sheet:
    sheet = Sheet()
    ways = directions(sheet, wall)

    sheet.heading("壁の断面と開口")
    clear_height = min((column.H0 for column in wall.columns), key=lambda height: height.value)
    section = wall_section(sheet, wall, wall.storey_height, clear_height)

    sheet.heading("せん断メカニズム時の耐力")
    sheet.heading("壁板と柱・梁を一体とみなす場合", 2)
    terms = shear_terms(sheet, wall, section)
    one_piece = [_one_piece(sheet, wall, section, terms, way) for way in ways]
    sheet.heading("壁板と柱の耐力を合算する場合", 2)
    panel = shear.panel_strength(sheet, wall, section)
    summed = sheet.step("壁板と両側の柱の耐力の和", "_wQ_su2", panel + ways[0].both_columns, kN, INFILL_EXAMPLE)
    on_joint = shear.load_on_joint(sheet, wall, section, panel)
    loads = [demands(sheet, wall, way, bases, summed, on_joint) for way, bases in zip(ways, one_piece, strict=True)]

    sheet.heading("接合部の設計")
    σB = section.old_Fc
    if wall.beam_Fc:
        σB = sheet.step("アンカーを打つコンクリートの強度", "σ_Ba", least(σB, wall.beam_Fc), MPa, ASSUMED)
    anchor = anchors.anchor_in_shear(sheet, wall, σB)
    top, base = check_joints(sheet, wall, section, anchor, ways, loads)

    if wall.openings:
        sheet.heading("開口補強筋の設計")
        check_opening_bars(sheet, wall, section.aw, [demand.panel for each in loads for demand in each])

    sheet.heading("全体曲げ耐力")
    sheet.heading("アンカーの引張耐力", 2)
    Ta = anchors.anchor_in_tension(sheet, wall.anchors, anchor, σB, wall.beam_width, wall.anchors_off_centre)
    sheet.heading("壁脚の曲げ降伏", 2)
    bar_force = overturning.vertical_bar_force(sheet, wall, section, base.line.count, Ta)
    flexures = [overturning.flexure(sheet, wall, section, way, bar_force) for way in ways]

    sheet.heading("回転耐力")
    rotations = [overturning.rotation(sheet, wall, way, way.foundation) if way.foundation else None for way in ways]
    if not wall.foundation:
        sheet.warn(Concern.UNCHECKED, "基礎の入力がないため、基礎の浮き上がり（回転耐力）は検討していません。")

    sheet.heading("構造規定")
    check_detailing(sheet, wall, section, anchor)

    strengths, most_bars = [], overturning.unreduced_bar_force(wall, section, anchor, Ta)
    for i, way in enumerate(ways):
        weaker, other = sorted((top.joints[i], base.joints[i]), key=lambda joint: joint.strength.value)
        monolithic = one_piece[i][wall.concrete_basis]
        moment = overturning.base_moment(wall, way, most_bars, 0.5 * section.total_N)
        second = None if other is weaker else other
        strengths.append(Strengths(way, monolithic, summed, weaker, *flexures[i], rotations[i], second, moment))

    before = None
    if wall.old_thickness:
        sheet.heading("増打ち前の耐力")
        before = strength_before(sheet, wall, section, terms.shear_span, strengths)

    sheet.heading("破壊形式と靱性指標")
    sliding = wall.existing_sliding.value if wall.existing_sliding else 0
    conclude(sheet, wall, strengths, top.Qja.value + sliding, before)
    mechanisms = sheet.attached(Mechanism)
    for i, each in enumerate(strengths):
        own = [mechanism for mechanism in mechanisms if each.direction.name in mechanism.label]
        for body in free_bodies(wall, section, each, (top, base), i, bar_force, own):
            sheet.attach(body)
    return sheet


def _one_piece(
    sheet: Sheet, wall: InfillWall, section: WallSection, terms: ShearTerms, way: Direction
) -> dict[str, Quantity]:
    if way.name:
        sheet.note(f"{way.name}：{'左' if way.rightwards else '右'}柱が引張側となる。")
    return one_piece_strengths(sheet, wall, section, terms, way.windward.inputs, way.tag)


CHECK = Check(
    "infill_wall",
    "増設壁",
    "増設壁（増打ち壁）は、一体とみなしたせん断耐力と、壁板と柱の耐力の和の小さいほうをメカニズム時の耐力とし、"
    "これに対して梁下と壁脚の接合部がすべらず、開口補強筋が足りることを確かめる。"
    "さらに全体曲げと基礎回転の耐力を求め、最も小さいものを終局耐力とする。",
    InfillWall,
    calculate,
    plan=InfillWallPlan,
)
