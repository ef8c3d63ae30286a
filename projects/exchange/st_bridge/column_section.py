"""The size and bars of a column's section, for loading along one of the section's own axes."""

import math
import re
from typing import Any
from xml.etree.ElementTree import Element

from calcs.materials.bars import MOST_BARS, BarSize, parse_bars
from projects.exchange.st_bridge import materials
from projects.exchange.st_bridge.attributes import count, is_set, size, text, tidy
from projects.exchange.st_bridge.main_bars import around, faces_of, written
from projects.exchange.st_bridge.model import ACROSS, Model

_RECTANGLES = ("StbSecRect", "StbSecColumn_RC_Rect", "StbSecColumn_SRC_Rect", "StbSecColumnRect")
_CIRCLES = ("StbSecCircle", "StbSecColumn_RC_Circle", "StbSecColumn_SRC_Circle", "StbSecColumnCircle")
_BARS = re.compile(
    "StbSec(Rect|Circle)_Column_(Not_)?Same|StbSecBarColumn_S?RC_(Rect|Circle)(Not)?Same"
    "|StbSecBarColumn(Rect|Circle)(Not)?SameSimple"
)
_SECOND_LAYER = [f"{n}_main_{axis}_2nd" for n in ("N", "count", "N_2nd", "count_2nd") for axis in "XY"]
_SECOND_SIZE = [f"{n}_2nd_main_{axis}_{layer}" for n in ("N", "count") for axis in "XY" for layer in ("1st", "2nd")]
_MAIN = ("main_bars", "tension_bars", "main_fy")


def section_values(model: Model, where: str, section: Element, axis: str | None) -> dict[str, Any]:
    """`axis` is None for a skewed column, which gets only what holds in every direction."""
    return _outline(model, where, section, axis) | _bars(model, where, section, axis)


def is_round(section: Element) -> bool:
    return any(child.tag in _CIRCLES for child in section.iter())


def sides(section: Element) -> dict[str, float] | None:
    """Along its own axes. A circle gives the square of equal area."""
    figure = next((child for child in section.iter() if child.tag in _RECTANGLES + _CIRCLES), Element("none"))
    if figure.tag in _CIRCLES:
        x = y = tidy((size(figure, "D") or 0) * math.sqrt(math.pi) / 2)
    else:
        x, y = (size(figure, f"width_{name}", f"D{name}") or 0 for name in "XY")
    return {"X": x, "Y": y} if x and y else None


def unnamed_hoops(section: Element, axis: str) -> str | None:
    """As written, for a frame, which takes a bar of unknown name by its diameter."""
    ends = [_hoop_parts(bars, axis) for bars in _ends(section)]
    known = [(legs or 2, name, pitch) for legs, name, pitch in ends if name and pitch]
    return "{}-{}@{:g}".format(*min(known, key=lambda end: end[0] / end[2])) if known else None


def _outline(model: Model, where: str, section: Element, axis: str | None) -> dict[str, Any]:
    if axis is None:
        return {}
    if not (found := sides(section)):
        model.notes.warn(where, "断面寸法を読めないため、柱幅と柱せいは未入力です。")
        return {}
    if is_round(section):
        model.notes.warn(where, "円形柱は、断面積の等しい正方形とし、主筋を 4 辺に等分しました。")
    return {"b": found[ACROSS[axis]], "D": found[axis]}


def _ends(section: Element) -> list[Element]:
    """1.x has sizes and grades on the section."""
    return [Element(each.tag, section.attrib | each.attrib) for each in section.iter() if _BARS.fullmatch(each.tag)]


def _bars(model: Model, where: str, section: Element, axis: str | None) -> dict[str, Any]:
    found = _ends(section)
    if not found or len(found) != (2 if "Not" in found[0].tag else 1):
        model.notes.warn(where, "配筋の記載がないか、対応していない形式（詳細配筋など）のため、配筋は未入力です。")
        return {}
    extra = any(
        child.tag == "StbSecBarColumnAdditional"
        or ("Reinforced" in child.tag and is_set(child, *(n for n in child.attrib if n.startswith(("N_", "count_")))))
        for child in section.iter()
    )
    ends = []
    for bars in found:
        values = _main(model, where, bars, extra, axis) | _hoops(model, where, bars, axis)
        ends.append({path: value for path, value in values.items() if value is not None})
    if ends[0] != ends[-1]:
        model.notes.warn(where, "柱頭と柱脚で配筋が異なるため、主筋・帯筋とも弱いほうを採りました。")
    return {path: value for path, value in _weaker(ends).items() if axis or path != "tension_bars"}


def _weaker(ends: list[dict[str, Any]]) -> dict[str, Any]:
    known = [{path: end[path] for path in end if all(path in other for other in ends)} for end in ends]
    main = min(known, key=lambda end: (bar_force(end, "tension_bars"), bar_force(end, "main_bars")))
    hoops = min(known, key=_hoop_force)
    return {path: (main if path in _MAIN else hoops)[path] for path in main}


def bar_force(values: dict[str, Any], path: str) -> float:
    """For comparing only: what is unknown counts as 1."""
    area = parse_bars(values[path]).area.value if path in values else 1
    return float(area * values.get("main_fy", 1))


def _hoop_force(values: dict[str, Any]) -> float:
    return float((materials.area_per_length(values["hoops"]) if "hoops" in values else 1) * values.get("hoop_fy", 1))


def _main(model: Model, where: str, bars: Element, extra: bool, axis: str | None) -> dict[str, Any]:
    name = text(bars, "D_main", "D_reinforcement_main")
    grade = text(bars, "strength_main", "strength_reinforcement_main")
    if extra:
        model.notes.warn(where, "追加鉄筋か X 形配筋があるため、主筋は未入力です。")
        return {}
    other = text(bars, "D_sub") or name
    if is_set(bars, *_SECOND_SIZE):
        other = text(bars, "D_2nd_main", "D_reinforcement_2nd_main")
    yields = [materials.yield_point(model, where, "主筋", grade, name)]
    if other != name or text(bars, "strength_sub") or is_set(bars, *_SECOND_SIZE):
        own = text(bars, "strength_sub", "strength_2nd_main", "strength_reinforcement_2nd_main")
        own = own or (grade if text(bars, "D_sub") else model.grades.get(other.upper(), grade))
        yields.append(materials.yield_point(model, where, "副主筋", own, other))
    if all(yields) and len(set(yields)) > 1:
        model.notes.warn(where, "主筋と副主筋で材種が異なるため、低いほうの降伏点としました。")
    values: dict[str, Any] = {"main_fy": min(filter(None, yields)) if all(yields) else None}
    bar = materials.bar_size(model, where, "主筋", name)
    second = bar if other == name else materials.bar_size(model, where, "副主筋", other)
    if bar is None or second is None:
        return values
    if is_set(bars, "N_axial", "count_axial"):
        model.notes.warn(where, "軸筋（芯鉄筋）は全主筋に含めていません。")
    if "Circle" in bars.tag and 4 <= (ring := count(bars, "N_main", "count_main") or 0) <= MOST_BARS:
        return values | {"main_bars": f"{ring}-{bar}", "tension_bars": f"{ring // 4 + 1}-{bar}"}
    return values | _rectangle(model, where, bars, axis, (bar, second))


def _rectangle(
    model: Model, where: str, bars: Element, axis: str | None, sizes: tuple[BarSize, BarSize]
) -> dict[str, Any]:
    mixed, total = sizes[0] != sizes[1], count(bars, "N_main_total", "count_main_total")
    faces = faces_of(bars, mixed)
    if not faces or max(all_round := sum(around(faces)), total or 0) > MOST_BARS:
        model.notes.warn(where, "主筋の本数を読めないため、主筋は未入力です。")
        return {}
    x, y = (sum(faces[each]) for each in "XY")
    if is_set(bars, *_SECOND_LAYER):
        model.notes.warn(where, f"2 段配筋のため、{'主筋' if mixed else '引張鉄筋'}は未入力です。")
        return {"main_bars": f"{total}-{sizes[0]}"} if total and total > all_round and not mixed else {}
    if total not in (None, all_round):
        model.notes.warn(where, f"主筋の総本数 {total} が各辺の本数（X {x}、Y {y}）と合わないため、主筋は未入力です。")
        return {}
    if mixed:
        model.notes.warn(where, "主筋の径が 2 種類あります。四隅は主筋の径としたので、柱リストと照合してください。")
    if faces["X"] != faces["Y"]:
        model.notes.warn(
            where,
            f"主筋の{'本数' if x != y else '径'}が辺によって異なります（X {x}、Y {y}）。"
            "断面の X 方向の加力で引張となる主筋を "
            f"{y if model.swap_faces else x} 本としました。柱リストと照合し、逆であれば入れ替えてください。",
        )
    tension = faces["X" if (axis == "X") != model.swap_faces else "Y"]
    return {"main_bars": written(around(faces), sizes), "tension_bars": written(tension, sizes)}


def _hoop_parts(bars: Element, axis: str) -> tuple[int | None, str, float | None]:
    legs = count(bars, f"N_band_direction_{axis}", f"N_hoop_{axis}", f"count_band_dir_{axis}")
    return legs, text(bars, "D_band", "D_hoop", "D_reinforcement_band"), size(bars, "pitch_band", "pitch_hoop")


def _hoops(model: Model, where: str, bars: Element, axis: str | None) -> dict[str, Any]:
    legs, name, pitch = _hoop_parts(bars, axis or "X")
    grade = text(bars, "strength_band", "strength_hoop", "strength_reinforcement_band")
    values: dict[str, Any] = {"hoop_fy": materials.yield_point(model, where, "帯筋", grade, name)}
    if axis:
        values["hoops"] = materials.spaced(model, where, "帯筋", legs or 2, name, pitch)
        if values["hoops"] and not legs and "Circle" not in bars.tag:
            model.notes.warn(where, "帯筋の本数の記載がないため、外周の 2 本としました。")
    return values
