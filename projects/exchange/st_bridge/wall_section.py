"""A wall's thickness and bars."""

from typing import Any
from xml.etree.ElementTree import Element

from projects.exchange.st_bridge import materials
from projects.exchange.st_bridge.attributes import size, text
from projects.exchange.st_bridge.model import Model

# A zigzag's pitch may be meant for one face or for both. One layer is the safe reading.
_LAYERS = {
    "StbSecSingle": 1, "StbSecZigzag": 1, "StbSecDouble_Net": 2,
    "StbSecBarWall_RC_Single": 1, "StbSecBarWall_RC_Zigzag": 1, "StbSecBarWall_RC_DoubleNet": 2,
}  # fmt: skip


def wall_values(model: Model, where: str, section: Element) -> dict[str, Any]:
    straight = section.find(".//StbSecWall_RC_Straight")
    thickness = size(section, "depth") if straight is None else size(straight, "t")
    if thickness is None:
        model.notes.warn(where, "壁厚を読めないか、一定でないため、壁厚は未入力です。")
    values = {"thickness": thickness} | _bars(model, where, section)
    return {path: value for path, value in values.items() if value is not None}


def _bars(model: Model, where: str, section: Element) -> dict[str, Any]:
    found = [child for child in section.iter() if child.tag in _LAYERS]
    if sorted(text(bars, "pos") for bars in found) != ["HORIZONTAL", "VERTICAL"]:
        model.notes.warn(where, "縦筋・横筋の記載がないか、対応していない形式のため、壁筋は未入力です。")
        return {}
    if "Zigzag" in found[0].tag:
        model.notes.warn(where, "千鳥配筋は、記載の間隔のシングル配筋としました。")
    ways = [materials.spaced(model, where, "壁筋", _LAYERS[b.tag], text(b, "D"), size(b, "pitch")) for b in found]
    yields = [materials.yield_point(model, where, "壁筋", text(b, "strength"), text(b, "D")) for b in found]
    if all(ways) and (ways[0], yields[0]) != (ways[1], yields[1]):
        model.notes.warn(where, "縦筋と横筋が異なるため、鉄筋量・降伏点とも小さいほうを採りました。")
    return {
        "wall_bars": min(filter(None, ways), key=materials.area_per_length) if all(ways) else None,
        "wall_fy": min(filter(None, yields)) if all(yields) else None,
    }
