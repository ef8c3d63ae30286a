"""The item for a column, in one direction."""

from typing import Any

from calcs.frame.model import ALONG
from projects.exchange.reading import Incoming
from projects.exchange.st_bridge.attributes import tidy
from projects.exchange.st_bridge.column_section import section_values
from projects.exchange.st_bridge.columns import Column
from projects.exchange.st_bridge.girders import Girders
from projects.exchange.st_bridge.layout import Layout
from projects.exchange.st_bridge.materials import concrete
from projects.exchange.st_bridge.model import Model
from projects.exchange.st_bridge.panels import Panels


def column_item(
    model: Model, column: Column, direction: str, girders: Girders, panels: Panels, layout: Layout | None = None
) -> Incoming:
    notes, values = model.notes, {}
    if layout is None:
        layout = Layout(model, girders, panels)
        column = next((each for each in layout.columns if each.where == column.where), column)
    if column.section is None:
        notes.warn(column.where, "断面が見つからない（または ID が重複している）ため、寸法・配筋・強度は未入力です。")
    elif column.skewed:
        notes.warn(column.where, "断面の向きが X・Y 方向と一致しないため、寸法・引張鉄筋・帯筋は未入力です。")
        values = section_values(model, column.name, column.section, None)
    else:
        values = section_values(model, column.name, column.section, column.section_axis(direction))
    if Fc := concrete(model, column.name, column.element, column.section, column.storey):
        values["Fc"] = Fc
    values |= _heights(layout, column, direction)
    place = {"name": column.name, "storey": column.storey, "direction": direction, "grid": column.grid}
    return Incoming(f"{column.where}（{direction} 方向）", "column", place, values)


def _heights(layout: Layout, column: Column, direction: str) -> dict[str, Any]:
    notes, place = layout.model.notes, layout.places.get(column)
    if not column.regular:
        notes.warn(
            column.where,
            "斜め柱、吹抜けの柱、または階の一部だけの柱のため、内法高さは未入力です。"
            "柱脚のある階に入れたので、階ごとの本数に過不足がないか確認してください。",
        )
        return {}
    if (drop := layout.drop(column, direction)) is None:
        notes.warn(column.where, f"柱頭の {direction} 方向に梁せいの分かる大梁がないため、内法高さは未入力です。")
        return {}
    if place is None:
        notes.warn(column.where, "寸法か位置が決まらず、壁との取り合いが分からないため、内法高さ h0 は未入力です。")
        return {"H0": tidy(layout.model.levels.heights[column.storey - 1] - max(drop, 0))}
    line = layout.line(place.storey, direction, place.start[1 - ALONG[direction]])
    sides = line.sides(place.start)
    heights = layout.site.heights(line.columns[place.start], direction, sides)
    if (column, direction) in layout.unsure:
        notes.warn(column.where, f"{direction} 方向の内法高さ h0 は未入力です。")
        return {"H0": tidy(heights.H0)}
    if any(panel and panel.wing(end) for panel, end in zip(sides, ("to", "from"), strict=True)):
        notes.warn(
            column.where, f"{direction} 方向の袖壁は、部材の一覧には含めません。架構として取り込むと算入します。"
        )
    if heights.overlap < heights.h0:
        notes.warn(column.where, "両側の開口の重なりが柱せいより短いため、内法高さ h0 を柱せいとしました。")
    return {"H0": tidy(heights.H0), "h0": tidy(heights.h0)}
