"""The joint under the beam and the joint at the base."""

from collections.abc import Sequence
from dataclasses import dataclass

from calcs.checks.infill_wall import anchors
from calcs.checks.infill_wall.anchors import Anchor, AnchorLine
from calcs.checks.infill_wall.demand import Demand
from calcs.checks.infill_wall.frame import Direction
from calcs.checks.infill_wall.inputs import InfillWall
from calcs.checks.infill_wall.shear import Joint, joint_slip
from calcs.checks.references import ASSUMED, INFILL_EXAMPLE
from calcs.checks.wall.one_piece import WallSection
from calcs.sheet import Quantity, Sheet
from calcs.sheet.units import kN


@dataclass(frozen=True, slots=True)
class Face:
    line: AnchorLine
    Qja: Quantity
    joints: list[Joint]  # by direction


def check_joints(
    sheet: Sheet,
    wall: InfillWall,
    section: WallSection,
    anchor: Anchor,
    ways: Sequence[Direction],
    demands: Sequence[Sequence[Demand]],
) -> tuple[Face, Face]:
    """Under the beam, and at the base."""
    top_line = anchors.anchors_under_beam(sheet, wall, section)
    base_line = anchors.anchors_at_base(sheet, wall, section)
    alike = not wall.right_column and top_line.length.value == base_line.length.value
    if wall.old_thickness and not wall.existing_sliding:
        sheet.assume("すべり耐力の入力がないため、既存壁は接合部の耐力に算入しない。")

    def face(line: AnchorLine, at_base: bool) -> Face:
        place, symbol, ref = ("壁脚", "Q_jab", ASSUMED) if at_base else ("梁下", "Q_ja", INFILL_EXAMPLE)
        if not alike:
            sheet.heading(f"{place}の接合部", 2)
            punched = "圧縮側柱の柱脚" if at_base else "引張側柱の柱頭"
            sheet.note(f"{place}がすべるときは、{punched}がパンチング破壊する。")
        Qja = sheet.step(f"{place}のアンカーのせん断耐力", symbol, line.count * anchor.qa, kN, ref)
        joints = [
            joint_slip(sheet, wall, way, credited.QD, Qja, anchor, line, unreduced, at_base, "" if alike else place)
            for way, (credited, *unreduced) in zip(ways, demands, strict=True)
        ]
        return Face(line, Qja, joints)

    top = face(top_line, at_base=False)
    if alike:
        sheet.note("壁脚の接合部は、アンカーの本数も柱の耐力も梁下と同じであり、この検定が両方を兼ねる。")
    base = Face(base_line, top.Qja, top.joints) if alike else face(base_line, at_base=True)

    needs = [(each.line, joint.anchors_required) for each in (top, base) for joint in each.joints]
    anchors.warn_of_unplaced_windows(sheet, wall, needs)
    sheet.report(qa=anchor.qa)
    for each, suffix in ((top, ""), (base, "_base")):
        needed = kN.shown(max(joint.anchor_demand for joint in each.joints))
        results = {"anchors_provided": each.line.count.shown, "Qja": each.Qja.shown, "Qja_required": needed}
        sheet.report(**{key + suffix: value for key, value in results.items()})
    return top, base
