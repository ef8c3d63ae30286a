"""Strength of one post-installed anchor, and how many there are."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Protocol

from calcs.checks.infill_wall.cone import cone_area
from calcs.checks.infill_wall.inputs import Anchors, InfillWall
from calcs.checks.references import ASSUMED, GUIDELINE, INFILL_EXAMPLE
from calcs.checks.wall.one_piece import WallSection
from calcs.checks.wall.openings import Opening, sizes
from calcs.materials.concrete import youngs_modulus
from calcs.sheet import Concern, Quantity, Sheet, floor, least, not_negative, pi, sqrt
from calcs.sheet.units import MPa, kN, mm, mm2, pieces

FULL_EMBEDMENT = 7  # diameters
LEAST_EMBEDMENT = 4
LEAST_ANCHORAGE = 20  # in the new wall, with a nut or hook
STRAIGHT_ANCHORAGE = 30
DOOR_HEIGHT = 1800  # mm


class Anchored(Protocol):
    @property
    def anchors(self) -> Anchors: ...
    @property
    def Ec(self) -> Quantity | None: ...
    @property
    def unit_weight(self) -> Quantity: ...


@dataclass(frozen=True, slots=True)
class Anchor:
    da: Quantity
    ae: Quantity
    le: Quantity
    qa: Quantity
    Ec: Quantity | None = None


@dataclass(frozen=True, slots=True)
class AnchorLine:
    length: Quantity
    count: Quantity


def anchor_in_shear(sheet: Sheet, wall: Anchored, σB: Quantity) -> Anchor:
    anchors = wall.anchors
    da = Quantity("d_a", anchors.bar.diameter, mm, exact=True)
    ae = sheet.step(f"アンカー筋の断面積（{anchors.bar}）", "a_e", anchors.bar.area, mm2)
    le = sheet.step("有効埋込み長さ", "l_e", anchors.embedment - da, mm, INFILL_EXAMPLE)
    Ec = wall.Ec or sheet.step("既存部のヤング係数", "E_c", youngs_modulus(σB, wall.unit_weight), MPa, GUIDELINE)

    steel = sheet.step("鋼材で決まるせん断耐力", "q_a1", 0.7 * anchors.fy * ae, kN, INFILL_EXAMPLE)
    deep = sheet.branch(le >= FULL_EMBEDMENT * da)
    factor, cap, ref = (0.4, 294, INFILL_EXAMPLE) if deep else (0.3, 245, GUIDELINE)
    bearing = sheet.step("コンクリートの支圧で決まる耐力", "q_a2", factor * sqrt(Ec * σB) * ae, kN, ref)
    limit = sheet.step("せん断応力度の上限で決まる耐力", "q_a3", cap * ae, kN, GUIDELINE)
    qa = sheet.step("アンカー 1 本のせん断耐力", "q_a", least(steel, bearing, limit), kN, INFILL_EXAMPLE)

    if not deep and anchors.kind == "bonded":
        sheet.assume(f"有効埋込み長さが {FULL_EMBEDMENT}da 未満の接着系アンカーには、浅い金属系アンカーの式を用いる。")
    if le < LEAST_EMBEDMENT * da:
        sheet.verify("アンカーの耐力式が使える埋込み長さ", LEAST_EMBEDMENT * da <= le)
        sheet.warn(Concern.RANGE, f"有効埋込み長さが {LEAST_EMBEDMENT}da 未満で、アンカーの耐力式は使えません。")
    return Anchor(da, ae, le, qa, Ec)


def anchor_in_tension(
    sheet: Sheet,
    anchors: Anchors,
    anchor: Anchor,
    σB: Quantity,
    beam_width: Quantity | None = None,
    off_centre: bool = False,
) -> Quantity:
    strengths = [sheet.step("鋼材で決まる引張耐力", "T_a1", anchors.fy * anchor.ae, kN, INFILL_EXAMPLE)]
    Ac = cone_area(sheet, anchors, anchor.da, anchor.le, beam_width, off_centre)
    strengths.append(sheet.step("コーン状破壊で決まる耐力", "T_a2", 0.23 * sqrt(σB) * Ac, kN, INFILL_EXAMPLE))
    if anchors.kind == "bonded":
        bond = 10 * sqrt(σB / 21) * pi * anchor.da * anchor.le
        strengths.append(sheet.step("付着で決まる耐力", "T_a3", bond, kN, INFILL_EXAMPLE))
        if not anchors.bar.deformed:
            sheet.warn(Concern.RANGE, "接着系アンカーに丸鋼を用いています。付着の式は異形鉄筋を前提としています。")
    Ta = sheet.step("アンカー 1 本の引張耐力", "T_a", least(*strengths), kN, INFILL_EXAMPLE)
    sheet.report(Ac=Ac, Ta=Ta, **dict(zip(("Ta_steel", "Ta_cone", "Ta_bond"), strengths, strict=False)))
    return Ta


def anchorage_diameters(wall: InfillWall) -> int:
    return LEAST_ANCHORAGE if wall.anchors.headed else STRAIGHT_ANCHORAGE


def anchorage_room(wall: InfillWall) -> float:
    """The depth of wall that an anchor needs between the frame and an opening."""
    return anchorage_diameters(wall) * wall.anchors.bar.diameter


def taken_as_door(wall: InfillWall, opening: Opening) -> bool:
    """Without a sill: tall enough to walk through, or too tall to leave the anchors room both above and below."""
    left = wall.clear_height - opening.height.value
    cramped = left < 2 * anchorage_room(wall)
    return opening.sill is None and (opening.height.value >= DOOR_HEIGHT or cramped)


def sill_of(wall: InfillWall, opening: Opening) -> float:
    """As entered, or as the calculation takes it."""
    if opening.sill:
        return opening.sill.value
    return 0 if taken_as_door(wall, opening) else (wall.clear_height - opening.height.value) / 2


def anchors_under_beam(sheet: Sheet, wall: InfillWall, section: WallSection) -> AnchorLine:
    if any(taken_as_door(wall, opening) for opening in wall.openings):
        sheet.assume(
            f"床からの高さの入力がない開口のうち、高さ {DOOR_HEIGHT} mm 以上のものと、"
            "上下の両方にはアンカーの定着長さを残せないものは、床に接する出入口とする。"
        )
    if _unplaced_windows(wall):
        sheet.assume(
            f"床からの高さの入力がない高さ {DOOR_HEIGHT} mm 未満の窓は、"
            "壁板の上下端に接しないものとし、アンカーを減らさない。"
        )
    strips = [wall.clear_height - o.height.value - sill_of(wall, o) for o in wall.openings]
    return _line(sheet, wall, section, _too_shallow(wall, strips), "梁下", "")


def anchors_at_base(sheet: Sheet, wall: InfillWall, section: WallSection) -> AnchorLine:
    strips = [sill_of(wall, opening) for opening in wall.openings]
    return _line(sheet, wall, section, _too_shallow(wall, strips), "壁脚", "b")


def warn_of_unplaced_windows(sheet: Sheet, wall: InfillWall, lines: Sequence[tuple[AnchorLine, Quantity]]) -> None:
    """Where a joint passes only because they are taken to be clear of it. Each line comes with the count it needs."""
    anchors = wall.anchors
    lost = sum(o.width.value + 2 * anchors.end_distance.value for o in _unplaced_windows(wall))
    for line, needed in lines:
        if line.count >= needed > anchors.rows * floor(not_negative(line.length - lost) / anchors.pitch):
            sheet.warn(
                Concern.UNCHECKED,
                "開口の床からの高さが未入力です。開口が床または梁下に接していると、接合部のアンカーが不足します。",
            )


def _unplaced_windows(wall: InfillWall) -> list[Opening]:
    return [opening for opening in wall.openings if opening.sill is None and not taken_as_door(wall, opening)]


def _too_shallow(wall: InfillWall, strips: Sequence[float]) -> list[bool]:
    """Whether the wall left above or below each opening is too shallow to hold an anchor."""
    return [strip < anchorage_room(wall) for strip in strips]


def _line(
    sheet: Sheet, wall: InfillWall, section: WallSection, reaching: Sequence[bool], place: str, suffix: str
) -> AnchorLine:
    anchors = wall.anchors
    length = section.clear_length - 2 * anchors.end_distance
    for (width, _), reaches in zip(sizes(wall.openings), reaching, strict=True):
        if reaches:
            length = length - (width + 2 * anchors.end_distance)
    ref = INFILL_EXAMPLE
    if any(reaching):
        ref = ASSUMED
        needed = anchorage_diameters(wall)
        sheet.assume(f"{place}と開口の間の壁が定着長さ {needed}da に満たない範囲には、アンカーを算入しない。")
    L0 = sheet.step(f"{place}でアンカーを配置できる長さ", f"L_0{suffix}", not_negative(length), mm, ref)
    per_row = floor(L0 / anchors.pitch)
    count = anchors.rows * per_row if anchors.rows.value > 1 else per_row
    return AnchorLine(L0, sheet.step(f"{place}のアンカー本数", f"n_a{suffix}", count, pieces, INFILL_EXAMPLE))
