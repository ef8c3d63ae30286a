"""RC columns: where each stands, and its item for one direction."""

import math
from dataclasses import dataclass
from xml.etree.ElementTree import Element

from projects.exchange.reading import Incoming
from projects.exchange.st_bridge.attributes import number, text, tidy
from projects.exchange.st_bridge.column_section import section_values
from projects.exchange.st_bridge.girders import Girders
from projects.exchange.st_bridge.levels import NEAR
from projects.exchange.st_bridge.materials import concrete
from projects.exchange.st_bridge.model import ACROSS, Model, Node, is_rc, label
from projects.exchange.st_bridge.panels import Panels
from projects.exchange.st_bridge.places import Grid, Unique, mark

_SQUARE = 0.5  # degrees within which a section counts as square to the axes


@dataclass(eq=False)
class Column:
    element: Element
    section: Element | None
    bottom: Node
    top: Node
    storey: int
    regular: bool  # upright, and from one floor to the next
    name: str
    grid: str

    @property
    def where(self) -> str:
        return f"{self.storey}階 {self.grid} 柱 {self.name}"

    def centre(self, direction: str) -> float | None:
        offset = number(self.element, f"offset_bottom_{direction}", default=0)
        if offset == 0:
            offset = number(self.element, f"offset_{direction}", default=0)  # 1.x
        return None if offset is None else self.bottom.along(direction) + offset


def find_columns(model: Model) -> list[Column]:
    grid, unique = Grid(model), Unique()
    found: dict[tuple[int, ...], Column] = {}
    for element in model.members("StbColumn"):
        if column := _locate(model, grid, element):
            key = tuple(round(value) for node in (column.bottom, column.top) for value in (node.x, node.y, node.z))
            if found.setdefault(key, column) is not column:
                model.notes.skip(label("柱", element), "同じ位置に別の柱があるため、二重には取り込みません。")
    for key in sorted(found):  # by position, so that the numbering does not depend on the file's order
        found[key].grid = unique.grid(found[key].name, found[key].storey, found[key].grid)
    return list(found.values())


def _locate(model: Model, grid: Grid, element: Element) -> Column | None:
    where, levels = label("柱", element), model.levels
    if not is_rc(element):
        model.notes.skip(
            where, f"RC 造でない柱（{text(element, 'kind_structure')[:20] or '種別不明'}）は取り込みません。"
        )
        return None
    bottom, top = model.node(element, "bottom"), model.node(element, "top")
    if bottom is None or top is None:
        model.notes.skip(where, "節点がないか、座標が数値でないため、取り込めません。")
        return None
    if bottom.z > top.z:
        bottom, top = top, bottom
    floor, ceiling = levels.level_of(bottom.id, bottom.z), levels.level_of(top.id, top.z)
    storey = levels.storey_above(bottom.z) if floor is None else floor + 1
    if storey < 1 and levels.storey_above(top.z - 2 * NEAR) >= 1 and ceiling != 0:
        storey = 1  # it starts below the ground floor, and rises through it
    if not 1 <= storey <= len(levels.heights):
        model.notes.skip(where, "1 階の床より下（地下階・基礎）または最上階より上の柱は取り込みません。")
        return None
    upright = math.hypot(top.x - bottom.x, top.y - bottom.y) <= NEAR and element.find("StbColumnViaNode") is None
    section = model.section(element, "StbSecColumn_RC")
    named = element if section is None else section
    name = mark(text(named, "name") or text(element, "name") or "C", text(named, "floor"), storey)
    regular = upright and (floor, ceiling) == (storey - 1, storey)
    return Column(element, section, bottom, top, storey, regular, name, grid.name(bottom))


def column_item(model: Model, column: Column, direction: str, girders: Girders, panels: Panels) -> Incoming:
    notes, values = model.notes, {}
    if column.section is None:
        notes.warn(column.where, "断面が見つからない（または ID が重複している）ため、寸法・配筋・強度は未入力です。")
    else:
        values = section_values(model, column.name, column.section, _section_axis(model, column, direction))
    if Fc := concrete(model, column.name, column.element, column.section, column.storey):
        values["Fc"] = Fc

    drop = girders.drop(column.top, direction)
    if not column.regular:
        notes.warn(
            column.where,
            "斜め柱、吹抜けの柱、または階の途中で分かれた柱のため、内法高さは未入力です。"
            "柱脚のある階に入れたので、階ごとの本数に過不足がないか確認してください。",
        )
    elif drop is None or drop >= column.top.z - column.bottom.z:
        notes.warn(column.where, f"柱頭の {direction} 方向に梁せいの分かる大梁がないため、内法高さは未入力です。")
    else:
        values["H0"] = tidy(column.top.z - column.bottom.z - max(drop, 0))
        if panels.touch(column.bottom, column.top, direction, values.get("D", 0) / 2):
            notes.warn(
                column.where, f"{direction} 方向に壁（スリット付きを含む）が付くため、内法高さ h0 は未入力です。"
            )
        elif girders.cross(column.bottom, values["H0"], direction):
            notes.warn(column.where, f"{direction} 方向に中間梁・逆梁が付くため、内法高さ h0 は未入力です。")
        else:
            values["h0"] = values["H0"]
    place = {"name": column.name, "storey": column.storey, "direction": direction, "grid": column.grid}
    return Incoming(f"{column.where}（{direction} 方向）", "column", place, values)


def _section_axis(model: Model, column: Column, direction: str) -> str | None:
    """The section's own axis that lies along the building's direction."""
    rotate = number(column.element, "rotate", default=0)
    if rotate is None or abs(rotate - 90 * round(rotate / 90)) > _SQUARE:
        model.notes.warn(column.where, "断面の向きが X・Y 方向と一致しないため、寸法・引張鉄筋・帯筋は未入力です。")
        return None
    return ACROSS[direction] if round(rotate / 90) % 2 else direction
