"""The bars that stand in for a column at the free end of a wall."""

from calcs.checks.references import ASSUMED
from calcs.materials.bars import SpacedBars
from calcs.sheet import Quantity, Sheet
from calcs.sheet.units import mm2

END_ZONE = 0.2  # of the wall's length: the two zones' centres are then the lever arm, 0.8 l, apart


def end_zone_bars(sheet: Sheet, symbol: str, bars: SpacedBars, length: Quantity, tag: str = "") -> Quantity:
    sheet.assume(f"柱のない端部の引張鉄筋は、端から壁の長さの {END_ZONE} 倍の範囲にある縦筋とする。")
    one = Quantity("a_v", bars.area.value, mm2).tagged(tag)
    area = END_ZONE * length * one / bars.spacing.tagged(tag)
    return sheet.step(f"引張鉄筋の断面積（端部の縦筋 {bars}）", symbol, area, mm2, ASSUMED)
