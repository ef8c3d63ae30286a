"""The two columns, and the overturning of the braced bay as a whole."""

from dataclasses import dataclass

from calcs.checks.column import assess
from calcs.checks.column.inputs import Column
from calcs.checks.infill_wall.frame import Direction, FrameColumn, senses_of
from calcs.checks.infill_wall.overturning import flexural_shear, rotation
from calcs.checks.references import ASSUMED, GUIDELINE
from calcs.checks.steel_brace.inputs import SteelBrace
from calcs.sheet import Quantity, Sheet, least, not_negative
from calcs.sheet.units import kN, kNm


@dataclass(frozen=True, slots=True)
class Overturning:
    Mu: Quantity
    flexure: Quantity
    crushes: bool  # the leeward column gives way before the windward one yields
    rotation: Quantity | None


def directions(sheet: Sheet, brace: SteelBrace) -> list[Direction]:
    if not brace.right_column:
        column = _column(sheet, brace.column, "既存柱", "")
        return senses_of(sheet, brace, column, column)
    left = _column(sheet, brace.column, "左側の既存柱（添字 L）", "L")
    return senses_of(sheet, brace, left, _column(sheet, brace.right_column, "右側の既存柱（添字 R）", "R"))


def _column(sheet: Sheet, column: Column, title: str, tag: str) -> FrameColumn:
    sheet.heading(title)
    assessed = assess(sheet, column, level=2)
    symbol, formula = Quantity("Q_c", 0).tagged(tag).symbol, assessed.ductility.alpha * assessed.Qu
    return FrameColumn(assessed, tag, sheet.step("変形角 1/250 で柱が負担するせん断力", symbol, formula, kN, ASSUMED))


def overturning(sheet: Sheet, brace: SteelBrace, way: Direction) -> Overturning:
    def terms(column: FrameColumn) -> list[Quantity]:
        own = column.inputs
        return [each.tagged(column.tag) for each in (column.assessed.section.ag, own.main_fy, own.N)]

    ag, σy, N = terms(way.windward)
    T = sheet.step(way.label("引張側柱の引張耐力"), way.symbol("T_u"), ag * σy + N, kN, GUIDELINE)
    Nmax, N = way.leeward.assessed.section.Nmax.tagged(way.leeward.tag), terms(way.leeward)[2]
    C = sheet.step(way.label("圧縮側柱の圧縮余力"), way.symbol("C_u"), not_negative(0.8 * Nmax - N), kN, ASSUMED)
    Mu = sheet.step(way.label("全体曲げ終局強度"), way.symbol("M_u"), least(T, C) * brace.span, kNm, GUIDELINE)
    flexure = flexural_shear(sheet, brace, way, Mu)
    uplift = rotation(sheet, brace, way, way.foundation) if way.foundation else None
    return Overturning(Mu, flexure, bool(C < T), uplift)
