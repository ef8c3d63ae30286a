"""A wall's thickness and bars."""

import re
import unicodedata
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
_BY_FACE = ("StbSecInside_And_Outside", "StbSecBarWall_RC_InsideAndOutside")
_FACES = {f"{way}_{face}" for way in ("VERTICAL", "HORIZONTAL") for face in ("OUTSIDE", "INSIDE")}
_THINNEST = 100  # mm, under which a wall with no bars stands for a weight
_NOT_CONCRETE = re.compile(
    "(?<![A-Z])(?:ALC|CB|ECP|LGS)(?![A-Z])|ブロック|乾式|間仕切|シャッター|サッシ|カーテン|ダミー"
)


def is_stand_in(section: Element) -> bool:
    """Programs that know only RC walls write cladding and partitions as such, to give their weight."""
    has_bars = any(size(child, "pitch") for child in section.iter())
    return not has_bars and (is_named_otherwise(section) or (_thickness(section) or _THINNEST) < _THINNEST)


def is_named_otherwise(section: Element) -> bool:
    return bool(_NOT_CONCRETE.search(unicodedata.normalize("NFKC", text(section, "name")).upper()))


def _thickness(section: Element) -> float | None:
    if (taper := section.find(".//StbSecWall_RC_Taper")) is not None:
        return min(size(taper, "t_bottom") or 0, size(taper, "t_top") or 0) or None
    straight = section.find(".//StbSecWall_RC_Straight")
    return size(section, "depth") if straight is None else size(straight, "t")


def wall_values(model: Model, where: str, section: Element) -> dict[str, Any]:
    thickness = _thickness(section)
    if thickness is None:
        model.notes.warn(where, "壁厚を読めないため、壁厚は未入力です。")
    elif section.find(".//StbSecWall_RC_Taper") is not None:
        model.notes.warn(where, "厚さの変わる壁は、薄いほうの厚さとしました。")
    values = {"thickness": thickness} | _bars(model, where, section)
    return {path: value for path, value in values.items() if value is not None}


def _bars(model: Model, where: str, section: Element) -> dict[str, Any]:
    found = [child for child in section.iter() if child.tag in _LAYERS]
    if not found and (found := _by_face(section)):
        model.notes.warn(where, "内外で配筋が異なる壁は、最も少ない配筋のダブルとしました。")
    elif sorted(text(bars, "pos") for bars in found) != ["HORIZONTAL", "VERTICAL"]:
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


def _by_face(section: Element) -> list[Element]:
    """Each run of bars, as if both faces had it. 2.1 gives the runs as children."""
    faces = [child for child in section.iter() if child.tag in _BY_FACE]
    if {text(face, "pos") for face in faces} != _FACES:
        return []
    return [Element("StbSecDouble_Net", face.attrib | run.attrib) for face in faces for run in list(face) or [face]]
