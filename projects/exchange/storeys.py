"""Storeys as drawings name them (2FL, 1～3, 2・3階), and the storey or direction that a title gives."""

import re
from typing import Any

from calcs.materials.text import narrow

_ONE = r"(?:B|PH|R|地下|塔屋|屋上)[0-9]{0,2}|[0-9]{1,2}"
_SUFFIX = "(?:FL|SL|F|階|層)"
_PART = re.compile(rf"第?({_ONE}){_SUFFIX}?(?:(?:[~〜-]|から)({_ONE}){_SUFFIX}?)?")
_NUMERALS = str.maketrans("一二三四五六七八九", "123456789")


def _plain(cell: Any) -> str:
    return (
        re.sub(r"\s*(?=\D)|(?<=\D)\s+", "", narrow(str(cell)[:80]))
        .upper()
        .translate(_NUMERALS)
        .replace("地階", "地下階")
    )


def listed(cell: Any) -> list[int | str]:
    """Each storey that the cell names; those with no number, such as R, as texts. Empty if it names none."""
    found: list[int | str] = []
    for part in re.split(r"[,、・/\s]", _plain(cell)):
        if not (match := _PART.fullmatch(part)):
            return []
        first, last = match[1], match[2] or match[1]
        if first.isdigit() and last.isdigit():
            low, high = sorted((int(first), int(last)))
            found += range(low, high + 1)
        elif first == last:
            found.append(first)
        else:
            return []
    return list(dict.fromkeys(found))


def is_label(cell: Any) -> bool:
    """Whether the cell names storeys beyond doubt, as a bare number or the mark B1 does not."""
    text = _plain(cell)
    if text in ("全階", "各階"):
        return True
    foreign = re.sub(rf"{_ONE}|{_SUFFIX}|第|から|[~〜,、・/-]", "", text)
    return bool(re.search(rf"{_SUFFIX}$", text) and _PART.match(text) and not foreign)


def in_title(text: str) -> str | None:
    """The one label in a title such as 2階 柱リスト. The height of a building, 3階建, is none."""
    one = rf"(?:{_ONE})"
    text = _heading(text).translate(_NUMERALS).replace("地階", "地下階")
    labels = re.findall(rf"(?<![0-9A-Z上十])(?:{one}{_SUFFIX}?[~〜,、・-])*{one}(?:FL|F|階)(?![A-Z0-9建])", text)
    return labels[0] if len(labels) == 1 else None


def direction_in_title(text: str) -> str | None:
    """The one direction in a title such as Y方向 柱リスト."""
    named = set("".join(re.findall(r"(?<![A-Z])((?:[XY][,、・/]?)+)\s*方向(?!の?[辺幅寸せ])", _heading(text)))) & {
        "X",
        "Y",
    }
    return named.pop() if len(named) == 1 else None


def _heading(text: str) -> str:
    """Without its sentences: C2は2階まで同断面 names no storey for what follows."""
    parts = re.split(r"[()。]|\s(?=単位|※)", narrow(text[:200]).upper())
    return " ".join(part for part in parts if not re.search("は(?!り)|を|まで|より|同じ|参照|[=:].*方向", part))
