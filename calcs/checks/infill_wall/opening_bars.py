"""Bars around the openings."""

from collections.abc import Sequence

from calcs.checks.infill_wall.inputs import InfillWall, OpeningBars
from calcs.checks.references import ASSUMED, INFILL_EXAMPLE
from calcs.checks.wall.openings import sizes, total_width
from calcs.sheet import Concern, Constant, Expr, Quantity, Sheet, at_least, greatest, not_negative, sqrt
from calcs.sheet.units import kN, mm2


def check_opening_bars(sheet: Sheet, wall: InfillWall, aw: Quantity, panel_shears: Sequence[Expr]) -> None:
    L, H = wall.span, wall.storey_height
    QD = sheet.step("開口補強筋の設計用せん断力", "_oQ_D", not_negative(greatest(*panel_shears)), kN, INFILL_EXAMPLE)
    openings, widths = sizes(wall.openings), total_width(wall.openings)
    ref = INFILL_EXAMPLE
    if len(openings) > 1:
        ref = ASSUMED
        sheet.assume("複数の開口は、鉛直縁張力の式で開口幅の合計をスパンから引き、各張力の最大値で全開口を補強する。")

    def tension(label: str, symbol: str, shares: list[Expr]) -> Quantity:
        return sheet.step(label, symbol, greatest(*shares) * QD, kN, ref)

    Tv = tension("鉛直縁張力", "T_V", [h0 / (2 * (L - widths)) for _, h0 in openings])
    Th = tension("水平縁張力", "T_H", [l0 / (2 * (H - h0)) * (H / L) for l0, h0 in openings])
    Td = tension("付加斜張力", "T_D", [(h0 + l0) / (2 * sqrt(2) * L) for l0, h0 in openings])
    sheet.report(Tv=Tv, Th=Th, Td=Td)

    if wall.opening_bars:
        _verify_bars(sheet, wall.opening_bars, aw, Tv, Th, Td)
    else:
        sheet.verify("開口補強筋（入力なし）", greatest(Tv, Th, Td) <= Constant(0), kN)
        sheet.warn(Concern.UNCHECKED, "開口補強筋の入力がありません。開口のある壁には補強筋が必要です。")


def _verify_bars(sheet: Sheet, bars: OpeningBars, aw: Quantity, Tv: Quantity, Th: Quantity, Td: Quantity) -> None:
    provided = []
    for name, letter, T, given in (("縦筋", "V", Tv, bars.vertical), ("横筋", "H", Th, bars.horizontal)):
        needed = sheet.step(f"{name}の必要断面積", f"a_t{letter}", T / bars.fy, mm2, INFILL_EXAMPLE)
        provided.append(sheet.step(f"{name}の断面積（{given}）", f"a_{letter}", given.area, mm2))
        sheet.verify(f"開口補強 {name}", needed <= provided[-1])
        sheet.report(**{f"at_{letter.lower()}_required": needed})

    av, ah = provided
    needed = sheet.step("斜張力に必要な断面積", "a_tD", Td / bars.fy, mm2, INFILL_EXAMPLE)
    formula = (not_negative(av - aw) + not_negative(ah - aw)) / sqrt(2)
    effective = sheet.step("斜張力に有効な縦横筋（壁筋 1 組分を除く）", "a′", formula, mm2, INFILL_EXAMPLE)
    lacking = sheet.step("斜め筋の必要断面積", "a_req", at_least(needed - effective, 0), mm2, INFILL_EXAMPLE)
    capacity: Expr = effective
    if bars.diagonal:
        capacity = effective + sheet.step(f"斜め筋の断面積（{bars.diagonal}）", "a_D", bars.diagonal.area, mm2)
    sheet.verify("開口補強 斜張力", needed <= capacity)
    sheet.report(at_d_required=lacking, at_d_total=needed, aw=aw)
