"""From the bytes of a file to its members."""

from collections.abc import Sequence

from projects.exchange import limits
from projects.exchange.reading import Reading, Unreadable
from projects.exchange.st_bridge.column_items import column_item
from projects.exchange.st_bridge.document import parse
from projects.exchange.st_bridge.layout import Layout
from projects.exchange.st_bridge.leftovers import list_leftovers
from projects.exchange.st_bridge.model import Model, is_rc
from projects.exchange.st_bridge.walls import wall_items


def model_in(data: bytes, directions: int, swap_faces: bool) -> Model:
    """Raises Unreadable."""
    model = Model(parse(data), swap_faces)
    count = sum(map(is_rc, model.members("StbColumn"))) * directions + len(model.members("StbWall"))
    if count > limits.MOST_MEMBERS:
        raise Unreadable(
            f"柱と壁の数が上限の {limits.MOST_MEMBERS:,} 件を超えています。モデルを分けて出力してください。"
        )
    return model


def read_st_bridge(
    data: bytes, directions: Sequence[str] = ("X", "Y"), walls: bool = True, swap_faces: bool = False
) -> Reading:
    """Raises Unreadable where the file as a whole cannot be read. A fault in one member gives a remark."""
    if not set(directions) <= {"X", "Y"}:
        raise ValueError(f"Directions are X and Y, not {directions!r}")
    asked = list(dict.fromkeys(directions))
    model = model_in(data, len(asked), swap_faces)
    layout = Layout(model)
    columns, girders, panels = layout.columns, layout.girders, layout.panels
    items = {(c, each): column_item(model, c, each, girders, panels, layout) for each in asked for c in columns}
    members = [*items.values(), *wall_items(model, panels.walls, columns, items, asked if walls else [], layout)]
    list_leftovers(model)

    notes = model.notes
    if not members:
        notes.warn("", "取り込める RC 柱がありません。")
    elif all(column.storey > 1 for column in columns):
        notes.warn("", "1 階に RC 柱がありません。階の対応を確認してください。")
    if penthouse := model.levels.first_penthouse:
        notes.warn(f"{penthouse}階", "塔屋も 1 つの階に数えました。階数を確認してください。")
    if any("Fc" in member.values for member in members):
        notes.warn("", "コンクリート強度は設計基準強度で、調査による値ではありません。診断採用強度に直してください。")
    if any("h0" in member.values for member in members):
        notes.warn(
            "",
            "壁の付かない柱の内法高さ h0 は、標準内法高さ H0 と同じにしました。"
            "モデルにない腰壁・垂れ壁があると短柱を見落とすため、図面と現地で確認してください。",
        )
    return Reading(members, warnings=notes.warnings(), skipped=notes.skipped(), heights=model.levels.heights)
