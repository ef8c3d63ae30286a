"""Where a column's concrete and bars lie along the load, for the section analysis."""

from calcs.checks.column.inputs import Column
from calcs.materials.plastic import Part, concrete
from calcs.sheet import Sheet

COVER_TO_BAR_CENTRE = 50


def side_bar_area(column: Column) -> float:
    """Of the bars that lie in neither face."""
    left = column.main_bars.area.value - 2 * column.tension_bars.area.value
    return left if left > 1e-6 else 0


def column_parts(column: Column, start: float = 0) -> list[Part]:
    D, fy, side = column.D.value, column.main_fy.value, side_bar_area(column)
    cover, face = min(COVER_TO_BAR_CENTRE, D / 4), (column.main_bars.area.value - side) / 2
    first, last = start + cover, start + D - cover
    rows = max((column.main_bars.count - 2 * column.tension_bars.count + 1) // 2, 1) if side else 0
    places = [first + (last - first) * (i + 1) / (rows + 1) for i in range(rows)]
    return [
        concrete("柱のコンクリート", start, start + D, column.b.value, column.Fc.value),
        *(Part("柱の縁の主筋", place, place, face, fy) for place in (first, last)),
        *(Part("柱の中段筋", place, place, side / rows, fy) for place in places),
    ]


def assume_layout(sheet: Sheet) -> None:
    sheet.assume(
        f"断面解析では、引張鉄筋と同量の主筋が両側の柱面から {COVER_TO_BAR_CENTRE} mm の位置にあり、"
        "残りの主筋（中段筋）はその間に等間隔に並ぶものとする。"
    )
