"""Strengths and bar sizes from their names."""

import re
from xml.etree.ElementTree import Element

from calcs.materials.bars import BarNotationError, BarSize, parse_size, parse_spaced
from calcs.materials.steel import EXISTING_BAR_GRADES, strength_of
from calcs.materials.text import narrow
from projects.exchange.st_bridge.attributes import text
from projects.exchange.st_bridge.model import Model

# Specified yield in N/mm², for grades that the standard does not name. The old names are in kgf/mm².
_YIELDS = {
    "SR295": 295.0, "SD235": 235.0, "SD390": 390.0, "SD490": 490.0,
    "SR30": 295.0, "SD24": 235.0, "SD40": 390.0, "SD50": 490.0,
}  # fmt: skip


def concrete(model: Model, where: str, member: Element, section: Element | None, storey: int) -> float | None:
    """The first that is set, in the specification's order."""
    if section is None:  # the lost section may have named a weaker concrete than the building's
        return None
    for holder in (member, section, model.levels.ceiling_of(storey), model.common):
        name = narrow(text(holder, "strength_concrete", "concrete_strength")).upper()
        match = re.fullmatch(r"(?:FC)? ?([0-9]{1,4}(?:\.[0-9]+)?)", name)
        if not name or (match and not float(match[1])):
            continue
        if match and 5 <= float(match[1]) <= 100:
            return float(match[1])
        model.notes.warn(
            where, f"コンクリート「{name[:20]}」は普通コンクリートの N/mm² 表記でないため、強度は未入力です。"
        )
        return None
    model.notes.warn(where, "コンクリート強度の記載がないため、未入力です。")
    return None


def bar_size(model: Model, where: str, part: str, name: str) -> BarSize | None:
    try:
        return parse_size(name)
    except BarNotationError:
        reason = f"の呼び名「{name[:20]}」には対応していない" if name else "の径の記載がない"
        model.notes.warn(where, f"{part}{reason}ため、{part}は未入力です。")
        return None


def yield_point(model: Model, where: str, part: str, grade: str, size: str) -> float | None:
    grade = narrow(grade or model.grades.get(size.upper()) or model.grades.get(_sizes(size)[0], "")).upper()
    credited = strength_of(grade, EXISTING_BAR_GRADES)
    if credited:
        model.notes.warn("", f"{grade} の降伏点は、既存の鉄筋として {credited:g} N/mm² としました。")
    found = credited or _YIELDS.get(grade)
    if found is None:
        reason = f"の材種「{grade[:20]}」には対応していない" if grade else "の材種の記載がない"
        model.notes.warn(where, f"{part}{reason}ため、降伏点は未入力です。")
    return found


def _sizes(name: str) -> list[str]:
    """`D10D13` is two sizes that alternate."""
    match = re.fullmatch("([DR][0-9]+)[-+,・/ ]?([DR][0-9]+)", narrow(name).upper())
    return list(dict.fromkeys(match.groups())) if match else [name]


def spaced(model: Model, where: str, part: str, count: int | None, name: str, pitch: float | None) -> str | None:
    sizes = [bar_size(model, where, part, each) for each in _sizes(name)]
    if None in sizes:
        return None
    size = "".join(map(str, sizes))
    if not count or not pitch:
        known = f"{size}@{pitch:g}" if pitch else size
        model.notes.warn(
            where, f"{part}（{known}）の{'間隔' if count else '本数'}の記載がないため、{part}は未入力です。"
        )
        return None
    try:
        return str(parse_spaced(f"{count}-{size}@{pitch:g}"))
    except BarNotationError:
        model.notes.warn(where, f"{part}の本数または間隔が範囲外のため、{part}は未入力です。")
        return None


def area_per_length(notation: str) -> float:
    bars = parse_spaced(notation)
    return bars.area.value / bars.pitch
