"""From the bytes of a file to its members."""

from collections.abc import Sequence

from projects.exchange import limits
from projects.exchange.reading import Reading, Unreadable
from projects.exchange.st_bridge.columns import column_item, find_columns
from projects.exchange.st_bridge.document import parse
from projects.exchange.st_bridge.girders import Girders
from projects.exchange.st_bridge.leftovers import list_leftovers
from projects.exchange.st_bridge.model import Model, is_rc
from projects.exchange.st_bridge.panels import Panels
from projects.exchange.st_bridge.walls import wall_items


def read_st_bridge(data: bytes, directions: Sequence[str] = ("X", "Y"), walls: bool = True) -> Reading:
    """Raises Unreadable where the file as a whole cannot be read. A fault in one member gives a remark."""
    if not set(directions) <= {"X", "Y"}:
        raise ValueError(f"Directions are X and Y, not {directions!r}")
    asked = list(dict.fromkeys(directions))
    model = Model(parse(data))
    count = sum(map(is_rc, model.members("StbColumn"))) * len(asked) + len(model.members("StbWall"))
    if count > limits.MOST_MEMBERS:
        raise Unreadable(
            f"柱と壁の数が上限の {limits.MOST_MEMBERS:,} 件を超えています。モデルを分けて出力してください。"
        )

    columns, panels, girders = find_columns(model), Panels(model), Girders(model)
    items = {(c, direction): column_item(model, c, direction, girders, panels) for direction in asked for c in columns}
    members = [*items.values(), *wall_items(model, panels.walls, columns, items, asked if walls else [])]
    list_leftovers(model)

    notes = model.notes
    if not members:
        notes.warn("", "取り込める RC 柱がありません。")
    elif all(column.storey > 1 for column in columns):
        notes.warn("", "1 階に RC 柱がありません。階の対応を確認してください。")
    if any("Fc" in member.values for member in members):
        notes.warn("", "コンクリート強度は設計基準強度で、調査による値ではありません。診断採用強度に直してください。")
    if any("h0" in member.values for member in members):
        notes.warn(
            "",
            "壁の付かない柱の内法高さ h0 は、標準内法高さ H0 と同じにしました。"
            "モデルにない腰壁・垂れ壁があると短柱を見落とすため、図面と現地で確認してください。",
        )
    return Reading(members, warnings=notes.warnings(), skipped=notes.skipped(), heights=model.levels.heights)
