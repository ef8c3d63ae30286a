"""An RC wall cast into an existing frame, and joined to it by post-installed anchors."""

from calcs.checks.check import Check
from calcs.checks.infill_wall import anchors, overturning, shear
from calcs.checks.infill_wall.detailing import check_detailing
from calcs.checks.infill_wall.frame import Direction, directions
from calcs.checks.infill_wall.inputs import InfillWall
from calcs.checks.infill_wall.opening_bars import check_opening_bars
from calcs.checks.infill_wall.outcome import Strengths, conclude
from calcs.checks.infill_wall.sizing import InfillWallPlan
from calcs.checks.references import INFILL_EXAMPLE
from calcs.checks.wall.one_piece import WallSection, one_piece_strengths, shear_terms, wall_section
from calcs.sheet import Concern, Quantity, Sheet, least
from calcs.sheet.units import kN


def calculate(wall: InfillWall) -> Sheet:
    sheet = Sheet()
    ways = directions(sheet, wall)

    sheet.heading("壁の断面と開口")
    section = wall_section(sheet, wall, wall.storey_height)

    sheet.heading("せん断メカニズム時の耐力")
    monolithic, panel = _shear_mechanisms(sheet, wall, section, ways)
    demands = [
        sheet.step(way.label("メカニズム時の耐力"), way.symbol("Q_D"), least(a, b), kN, INFILL_EXAMPLE)
        for way, a, b in zip(ways, monolithic, panel, strict=True)
    ]

    sheet.heading("接合部の設計")
    anchor = anchors.anchor_in_shear(sheet, wall, section.old_Fc)
    top = anchors.anchors_under_beam(sheet, wall, section)
    Qja = sheet.step("梁下のアンカーのせん断耐力", "Q_ja", top.count * anchor.qa, kN, INFILL_EXAMPLE)
    if wall.old_thickness and not wall.existing_sliding:
        sheet.assume("すべり耐力の入力がないため、既存壁は接合部の耐力に算入しない。")
    joints = [shear.joint_slip(sheet, wall, way, QD, Qja, anchor, top) for way, QD in zip(ways, demands, strict=True)]
    sheet.report(qa=anchor.qa, anchors_provided=top.count, Qja=Qja)

    if wall.openings:
        sheet.heading("開口補強筋の設計")
        panel_shears = [QD - way.both_columns for way, QD in zip(ways, demands, strict=True)]
        check_opening_bars(sheet, wall, section.aw, panel_shears)

    sheet.heading("全体曲げ耐力")
    sheet.heading("アンカーの引張耐力", 2)
    Ta = anchors.anchor_in_tension(sheet, wall.anchors, anchor, section.old_Fc, wall.beam_width)
    sheet.heading("壁脚の曲げ降伏", 2)
    base = anchors.anchors_at_base(sheet, wall, section)
    bar_force = overturning.vertical_bar_force(sheet, wall, section, base.count, Ta)
    flexures = [overturning.flexure(sheet, wall, section, way, bar_force) for way in ways]

    sheet.heading("回転耐力")
    rotations = [overturning.rotation(sheet, wall, way, way.foundation) if way.foundation else None for way in ways]
    if not wall.foundation:
        sheet.warn(Concern.UNCHECKED, "基礎の入力がないため、基礎の浮き上がり（回転耐力）は検討していません。")

    sheet.heading("構造規定")
    check_detailing(sheet, wall, section, anchor)

    sheet.heading("破壊形式と靱性指標")
    strengths = [
        Strengths(way, monolithic[i], panel[i], joints[i], *flexures[i], rotations[i]) for i, way in enumerate(ways)
    ]
    conclude(sheet, wall, strengths, Qja.value + (wall.existing_sliding.value if wall.existing_sliding else 0))
    return sheet


def _shear_mechanisms(
    sheet: Sheet, wall: InfillWall, section: WallSection, ways: list[Direction]
) -> tuple[list[Quantity], list[Quantity]]:
    sheet.heading("壁板と柱・梁を一体とみなす場合", 2)
    terms = shear_terms(sheet, wall, section)
    monolithic = []
    for way in ways:
        if way.name:
            sheet.note(f"{way.name}：{'左' if way.rightwards else '右'}柱が引張側となる。")
        strengths = one_piece_strengths(sheet, wall, section, terms, way.windward.inputs, way.tag)
        monolithic.append(strengths[wall.concrete_basis])

    sheet.heading("壁板と柱の耐力を合算する場合", 2)
    formula = shear.panel_strength(sheet, wall, section) + ways[0].both_columns
    panel = sheet.step("壁板と両側の柱の耐力の和", "_wQ_su2", formula, kN, INFILL_EXAMPLE)
    return monolithic, [panel] * len(ways)


CHECK = Check(
    "infill_wall",
    "増設壁",
    "増設壁（増打ち壁）は、一体とみなしたせん断耐力と、壁板と柱の耐力の和の小さいほうをメカニズム時の耐力とし、"
    "これに対して接合部がすべらず、開口補強筋が足りることを確かめる。"
    "さらに全体曲げと基礎回転の耐力を求め、最も小さいものを終局耐力とする。",
    InfillWall,
    calculate,
    plan=InfillWallPlan,
)
