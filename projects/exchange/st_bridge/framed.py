"""From the bytes of a file to a building with a frame."""

import math
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from calcs.frame.building import FramedBuilding, FramedLevel
from calcs.frame.model import Point
from calcs.frame.reading import FARTHEST, MOST, read_frame
from calcs.inputs import Refused
from projects.display import glyphs
from projects.exchange.reading import Unreadable
from projects.exchange.st_bridge.attributes import text, tidy
from projects.exchange.st_bridge.columns import LOST_COLUMN, find_columns, kinds_by_storey
from projects.exchange.st_bridge.floors import floors_of, slabs_of
from projects.exchange.st_bridge.girders import Girders
from projects.exchange.st_bridge.layout import Layout
from projects.exchange.st_bridge.leftovers import list_leftovers
from projects.exchange.st_bridge.materials import concrete
from projects.exchange.st_bridge.model import LeftOut, Model, is_rc, label
from projects.exchange.st_bridge.reader import model_in
from projects.exchange.st_bridge.section_lists import wall_section

_OTHERS = {
    "StbPost": ("間柱", ("bottom", "top"), "取り込まなかった間柱がある（その破壊と軸力の支持は未検討）"),
    "StbBrace": ("ブレース", ("start", "end"), "取り込まなかったブレースがある（偏心・剛性への影響は未検討）"),
}


@dataclass(frozen=True)
class FramedModel:
    name: str
    building: dict[str, Any]
    frame: dict[str, Any]
    remarks: list[str]
    unequal_faces: list[str]  # the marks of columns whose X and Y faces have different numbers of bars


def read_framed(data: bytes, swap_faces: bool = False) -> FramedModel:
    """Raises Unreadable where the file as a whole cannot be a frame. A fault in one member gives a remark."""
    model = model_in(data, 1, swap_faces)
    layout = _layout(model)
    _leave_out_the_rest(layout)
    slabs, outsiders = slabs_of(layout), _outsiders(model)
    storeys = _storeys(layout, {*slabs, *(storey for storey, each, _ in outsiders if each.doubt == LOST_COLUMN)})
    if model.levels.starts_too_high:
        doubt = "最下層の床レベルより下に 1 層分の柱がある（地上階なら、その階は診断していない）"
        model.notes.warn("", f"{doubt}。")
        _doubt_near(layout, 1, [], doubt)
    floors = []
    for storey in range(1, len(storeys) + 1):
        others = [p for at, each, points in outsiders if at == storey and each.doubt == LOST_COLUMN for p in points]
        rows, doubt = floors_of(layout, storey, slabs.get(storey, []), others)
        floors += rows
        if doubt:
            model.notes.warn(f"{storey}階", f"{doubt}。")
            _doubt_near(layout, storey, [], f"{storey}階：{doubt}")
    for storey, each, points in outsiders:
        if each.doubt:
            _doubt_near(layout, storey, points, each.doubt)

    frame: dict[str, Any] = layout.stored() | {"floors": floors}
    frame["bays"] = [bay for bay in frame["bays"] if bay["storey"] <= len(storeys)]
    frame["outsiders"] = [
        {"storey": min(storey, len(storeys)), "name": each.name, "points": [list(point) for point in points]}
        for storey, each, points in outsiders[: MOST["outsiders"]]
    ]
    _prune(layout, frame)
    building = {"levels": storeys}
    try:
        read_frame(frame, FramedBuilding.parse(building))
    except Refused as refusal:
        raise Unreadable(f"架構にできません。{refusal.problems[0]}") from refusal
    sections = layout.sections.lists["column_sections"]
    unequal = [
        m
        for m, s in sections.items()
        if m in frame["column_sections"] and s.get("tension_bars_X") != s.get("tension_bars_Y")
    ]
    name = "".join(filter(_is_printable, text(model.common, "project_name")))[:80].strip()
    return FramedModel(name or "ST-Bridge のモデル", building, frame, _remarks(model, storeys), unequal)


def _layout(model: Model) -> Layout:
    """A frame needs columns in every storey. One of SRC alone gets their concrete, so that the rest is diagnosed."""
    storeys, girders = kinds_by_storey(model).values(), Girders(model)
    encased = {each for kinds in storeys if "RC" not in kinds for each in kinds.get("SRC", ())}
    columns = find_columns(model, girders, encased if any("RC" in kinds for kinds in storeys) else ())
    layout = Layout(model, girders, columns=columns)
    for column in layout.places:
        if not is_rc(column.element):
            layout.doubt(column, "SRC 柱を、鉄骨のない RC 柱とした（この階の Is は参考値。SRC 造の基準で別に診断する）")
            reason = "SRC 柱の鉄骨は取り込みません。"
            model.leave_out(f"{column.where} の鉄骨", (column.bottom, column.top), reason)
    return layout


def _is_printable(character: str) -> bool:
    """A project's name must be one that its book can print."""
    try:
        glyphs.printable(character)
    except ValueError:
        return False
    return character.isprintable() or character == "\u3000"


def _leave_out_the_rest(layout: Layout) -> None:
    model = layout.model
    for column in layout.columns:
        if column not in layout.places:
            if not column.regular:
                reason = "斜め柱、吹抜けの柱、階の一部だけの柱は、架構に取り込めません。"
            elif column in layout.marks:
                reason = "同じ位置に別の柱があるため、二重には取り込みません。"
            else:
                reason = "断面の寸法か位置を読めないため、架構に取り込めません。"
            model.leave_out(column.where, (column.bottom, column.top), reason, LOST_COLUMN)
    for tag, (kind, ends, doubt) in _OTHERS.items():
        for element in model.members(tag):
            nodes = [model.node(element, end) for end in ends]
            flat = len({round(node.z) for node in nodes if node}) == 1
            model.leave_out(label(kind, element), nodes, f"{kind}は、架構に取り込みません。", "" if flat else doubt)
    list_leftovers(model, ("StbGirder", "StbSlab", *_OTHERS))


def _outsiders(model: Model) -> list[tuple[int, LeftOut, list[Point]]]:
    """One for each storey that a member is in. Those under the ground are in the remarks alone."""
    levels, found = model.levels, []
    for each in model.left_out:
        heights = [node.z for node in each.nodes]
        if len(heights) > 1 and max(heights) <= levels.floors[0] + 1:
            continue
        low, high = min(heights, default=levels.floors[0]), max(heights, default=levels.floors[0])
        lengths = levels.overlaps(low, high)
        storeys = [storey for storey, length in lengths.items() if length >= max(lengths.values()) / 2]
        points = [(tidy(n.x), tidy(n.y)) for n in each.nodes if max(abs(n.x), abs(n.y)) < FARTHEST]
        for storey in storeys or [max(levels.nearest(high), 1)]:
            found.append((storey, each, list(dict.fromkeys(points))))
    return found


def _storeys(layout: Layout, occupied: set[int]) -> list[dict[str, Any]]:
    model, standing = layout.model, {column.storey for column in layout.places}
    if not standing:
        raise Unreadable(f"架構にできる RC 柱がありません。{_why_none(model, kinds_by_storey(model))}")
    top = max(standing | occupied | {span.storey for span in layout.spans.values() if span.walls})
    penthouse = min(model.levels.first_penthouse or top + 1, max(standing) + 1)
    if empty := sorted(set(range(1, penthouse)) - standing):
        raise Unreadable(f"{empty[0]}階に、架構にできる RC 柱がありません。{_why_none(model, empty[:1])}")
    if top < len(model.levels.heights):
        model.notes.warn("", f"{top + 1}階から上は、柱も床もないため階に数えていません。")
    for storey in range(penthouse, top + 1):
        model.notes.warn(f"{storey}階", "塔屋として重量だけを加え、階数には数えません。")
        counts = [sum(column.storey == each for column in layout.columns) for each in (storey, penthouse - 1)]
        if storey < (model.levels.first_penthouse or top + 1):
            _doubt_near(layout, storey, [], f"{storey}階は RC 柱がないため塔屋とした（その階は診断していない）")
        elif counts[0] > counts[1] / 2:
            _doubt_near(layout, storey, [], f"{storey}階は柱が多いが塔屋とした（その階は診断していない）")
    return [
        {"height": height} | ({"penthouse": True} if storey >= penthouse else {}) | _concrete(layout, storey)
        for storey, height in enumerate(model.levels.heights[:top], 1)
    ]


def _why_none(model: Model, storeys: Iterable[int]) -> str:
    found = kinds_by_storey(model)
    kinds = {kind for storey in storeys for kind in found[storey]}
    if "RC" in kinds:
        return "断面寸法を読めないか、柱が床から床まで通っていません。断面と床レベルを確認してください。"
    if kinds:
        return f"柱の構造種別が {'・'.join(sorted(kinds))} です。鉄骨造・SRC 造・CFT 造は、診断の対象外です。"
    return "柱（StbColumn）がありません。壁式構造は対象外です。柱があれば、床レベルと出力の設定を確認してください。"


def _concrete(layout: Layout, storey: int) -> dict[str, Any]:
    """The lowest of the storey's columns and walls. With one unknown, it only caps the provisional value."""
    model = layout.model
    found = {concrete(model, c.name, c.element, c.section, storey) for c in layout.places if c.storey == storey}
    for wall in (wall for span in layout.spans.values() if span.storey == storey for wall in span.walls):
        if not wall.panel.is_parapet:
            found |= {concrete(model, wall.mark, wall.panel.element, wall_section(model, wall.panel), storey)} - {None}
    if not (known := sorted(filter(None, found))):
        return {}
    if len(known) > 1:
        model.notes.warn(f"{storey}階", "部材によってコンクリート強度が異なるため、最も低い値を採りました。")
    values = {"design_Fc": known[0]} | ({} if None in found else {"Fc": known[0], "Fc_unsurveyed": True})
    try:
        FramedLevel.parse(values | {"height": model.levels.heights[storey - 1]})
    except Refused:
        model.notes.warn(f"{storey}階", f"コンクリート強度 {known[0]:g} は適用範囲の外のため、未入力です。")
        return {}
    return values


def _doubt_near(layout: Layout, storey: int, points: list[Point], doubt: str) -> None:
    """On the section of the nearest column, where it holds results at 暫定 until the engineer clears it."""
    at = points[0] if points else (-FARTHEST, -FARTHEST)
    column = min(layout.places, key=lambda c: (abs(c.storey - storey), math.dist(at, (c.bottom.x, c.bottom.y))))
    layout.sections.doubt("column_sections", layout.marks[column], doubt)


def _prune(layout: Layout, frame: dict[str, Any]) -> None:
    """Takes out the auxiliary axes and the sections that nothing uses."""
    used: dict[str, set[str]] = defaultdict(set)
    for row in (*frame["columns"], *frame["bays"], *frame["floors"]):
        for key in row.keys() & {"at", "from", "to"}:
            used["X"].add(row[key][0])
            used["Y"].add(row[key][1])
        for key in row.keys() & {"section", "girder", "wall"}:
            used[f"{'column' if key == 'section' else key}_sections"].add(row[key])
    frame["axes"] = {name: axes.stored(used[name]) for name, axes in layout.axes.items()}
    for key, sections in layout.sections.lists.items():
        frame[key] = {mark: sections[mark] for mark in sorted(used[key])}


def _remarks(model: Model, storeys: list[dict[str, Any]]) -> list[str]:
    notes = model.notes
    if any("Fc" in storey for storey in storeys):
        notes.warn("", "コンクリート強度は設計基準強度で、調査による値ではありません。確認するまで結果は暫定です。")
    notes.warn("", "モデルにない腰壁・垂れ壁があると短柱を見落とすため、図面と現地で確認してください。")
    return [str(remark) for remark in (*notes.warnings(), *notes.skipped())]
