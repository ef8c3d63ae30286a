"""A steel frame with two diagonals, set into an existing bay and joined to it by studs, mortar and anchors."""

from calcs.checks.check import Check
from calcs.checks.steel_brace.detailing import check_detailing
from calcs.checks.steel_brace.ductility import ductility_index
from calcs.checks.steel_brace.frame import directions, overturning
from calcs.checks.steel_brace.inputs import SteelBrace
from calcs.checks.steel_brace.joint import joint_strength, required_strength, slip_strengths
from calcs.checks.steel_brace.outcome import Sense, conclude
from calcs.checks.steel_brace.sizing import SteelBracePlan
from calcs.checks.steel_brace.steel import diagonals, equivalent_thickness
from calcs.sheet import Concern, Sheet


def calculate(brace: SteelBrace) -> Sheet:
    sheet = Sheet()
    ways = directions(sheet, brace)

    sheet.heading("鉄骨ブレース")
    steel = diagonals(sheet, brace)

    sheet.heading("接合部の設計")
    joint = joint_strength(sheet, brace, steel)
    slips = [slip_strengths(sheet, way, joint.strength) for way in ways]
    needed = required_strength(sheet, ways[0], steel)

    sheet.heading("全体曲げと基礎回転")
    sheet.assume("鉄骨の縦枠は階ごとに切れているため、全体曲げには算入しない。")
    senses = [Sense(way, *slip, overturning(sheet, brace, way)) for way, slip in zip(ways, slips, strict=True)]
    if not brace.foundation:
        sheet.warn(Concern.UNCHECKED, "基礎の入力がないため、基礎の浮き上がり（回転耐力）は検討していません。")

    sheet.heading("構造規定")
    check_detailing(sheet, brace, steel, joint.anchor)

    sheet.heading("剛性")
    assert joint.anchor.Ec is not None
    equivalent_thickness(sheet, brace, steel, joint.anchor.Ec)

    sheet.heading("靱性指標と終局耐力")
    F = ductility_index(sheet, brace, steel, (joint.strength, needed), [(s.way, s.overturning) for s in senses])
    conclude(sheet, brace, steel, joint.strength, senses, F)
    return sheet


CHECK = Check(
    "steel_brace",
    "枠付き鉄骨ブレース",
    "枠付き鉄骨ブレースは、ブレースの降伏、接合部のすべり、全体曲げ、基礎回転の耐力のうち最も小さいものを終局耐力とする。"
    "靱性指標が 1.0 を超えるのは接合部がブレースの上限耐力に耐える場合に限り、"
    "その変形までに壊れる柱の耐力は算入しない。",
    SteelBrace,
    calculate,
    plan=SteelBracePlan,
)
