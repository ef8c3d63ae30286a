"""The whole section of a column and its wings."""

from dataclasses import dataclass

from calcs.checks.column.layout import assume_layout, column_parts
from calcs.checks.references import ASSUMED
from calcs.checks.section_analysis import panel_parts, section_moment
from calcs.checks.senses import Sense
from calcs.checks.wings.inputs import ColumnWithWings
from calcs.materials.plastic import Part
from calcs.sheet import Quantity, Sheet, not_negative, total
from calcs.sheet.units import kN, mm, mm2


@dataclass(frozen=True, slots=True)
class WingedSection:
    length: Quantity
    area: Quantity
    be: Quantity
    # Of the wing whose horizontal bars are the weaker: the area of one set, its spacing and its yield.
    ah: Quantity
    spacing: Quantity
    fy: Quantity


def winged_section(sheet: Sheet, column: ColumnWithWings) -> WingedSection:
    wings = column.wings
    lengths = {side: wing.length.tagged(side) for side, wing in wings.items()}
    length = sheet.step("全長", "L", total([column.D, *lengths.values()]), mm)
    panels = (wing.thickness.tagged(side) * lengths[side] for side, wing in wings.items())
    area = sheet.step("全断面積", "ΣA", total([column.b * column.D, *panels]), mm2)
    be = sheet.step("等価幅", "b_e", area / length, mm)
    steel = {side: wing.bars.area.value * wing.fy.value / wing.bars.pitch for side, wing in wings.items()}
    side = min(steel, key=steel.__getitem__)
    if len(set(steel.values())) > 1:
        sheet.assume("左右で壁筋が異なるため、せん断終局強度には少ないほうの壁筋を用いる。")
    bars = wings[side].bars
    ah = sheet.step(f"壁筋 1 組の断面積（{bars}）", "a_h", bars.area, mm2)
    assume_layout(sheet)
    sheet.assume(
        "壁のコンクリート強度は柱と同じとし、縦筋は上下の梁に定着されているものとする。端部の補強筋は算入しない。"
    )
    return WingedSection(length, area, be, ah, bars.spacing.tagged("h"), wings[side].fy.tagged(side))


def leading_side(sense: Sense) -> str:
    """The side that is compressed at the foot."""
    return "右" if sense.positive else "左"


def column_centre(column: ColumnWithWings, compressed: str) -> float:
    wing = column.wings.get(compressed)
    return (wing.length.value if wing else 0) + column.D.value / 2


def winged_parts(column: ColumnWithWings, compressed: str) -> list[Part]:
    face = column_centre(column, compressed) - column.D.value / 2
    parts = column_parts(column, face)
    for side, wing in column.wings.items():
        start = 0 if side == compressed else face + column.D.value
        end = start + wing.length.value
        parts += panel_parts(f"{side}の壁", start, end, wing.thickness.value, column.Fc.value, wing.bars, wing.fy.value)
    return parts


def winged_moments(sheet: Sheet, column: ColumnWithWings) -> dict[str, Quantity]:
    """By the side that is compressed."""
    right = _moment(sheet, column, "右")
    return {"右": right, "左": right if column.symmetric else _moment(sheet, column, "左")}


def hinged_at_both_ends(sheet: Sheet, column: ColumnWithWings, moments: dict[str, Quantity]) -> Quantity:
    formula = not_negative(moments["右"] + moments["左"]) / column.h0
    return sheet.step("柱頭・柱脚がともに降伏するときのせん断力", "Q_m2", formula, kN, ASSUMED)


def _moment(sheet: Sheet, column: ColumnWithWings, compressed: str) -> Quantity:
    """About the column's centre, where its axial force acts."""
    parts, centre = winged_parts(column, compressed), column_centre(column, compressed)
    label, symbol = (
        ("曲げ終局強度", "M_u") if column.symmetric else (f"{compressed}側が圧縮の曲げ終局強度", f"M_u,{compressed}")
    )
    return section_moment(sheet, parts, column.N.value, centre, "柱心", label, symbol)
