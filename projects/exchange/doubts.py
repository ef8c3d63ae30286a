"""Columns whose plain reading, or whose being left out, could make a member look stronger than it is."""

import re
from typing import Any

from calcs.checks.registry import CHECKS
from calcs.inputs.fields import Notation
from calcs.materials.text import narrow
from projects.exchange import cells, headers, meanings
from projects.exchange.blocks import Slot

Doubt = tuple[str, list[str], str]  # the question, the fields that answer it, and the one taken meanwhile
_ELSEWHERE = "仕口|接合部|パネル|基礎|杭|補強後|改修後"
_AT_ENDS = "端部|両端|柱頭|柱脚"
_HARMLESS = re.compile(
    "本数|径|呼び名|ピッチ|間隔|例|全|合計|総|既存|現[状況]|補強前|図面|設計|実測|採用|共"
    r"|^(?:丸鋼|異形(?:鉄筋)?|柱|壁|(?:現地)?調査値?|縦・?横|タテ・?ヨコ|シングル|[※注*]\s*[0-9]*|[本φΦD@・\s-]+)$"
)
_BETWEEN_ENDS = ("中央部", "一般部")  # the hoops that a column's shear strength takes
_OF_A_FACE = re.compile("辺|片|引張")
_NONE = ("なし", "無", "無し", "×", "0", 0)


def of(check: str, field: str, slot: Slot, values: list[Any]) -> Doubt | None:
    words = meanings.words(slot.stack)
    if not field:
        return _unread(check, "".join(words), values)
    if meanings.is_place(field):
        return None
    name = meanings.label(check, field)
    pattern = _ELSEWHERE + f"|{_AT_ENDS}" * ("hoops" in field)
    for word in (found for each in words for found in re.findall(pattern, each)):
        if word not in name + headers.TITLES[check] and not re.search("リスト|一覧", slot.text):
            return f"「{word}」の値です。これを部材全体の{name}としますか。", [field], ""
    if isinstance(meanings.spec_of(check, field), Notation):  # of a number, it is refused as a unit
        for word in (each for head in slot.stack for each in head.brackets):
            known = word.isascii() or word in narrow(name) or meanings.is_word(word) or _HARMLESS.search(word)
            if "hoops" in field and word in _BETWEEN_ENDS:
                continue
            if not known and not ("tension_bars" in field and _OF_A_FACE.search(word)):
                others = [meanings.named("引張鉄筋", check)] if "main_bars" in field else []
                return f"見出しに「{word}」とあります。これを{name}としますか。", [field, *filter(None, others)], ""
    pairs = filter(None, map(cells.sides, values))
    if check in CHECKS and re.fullmatch(r"[\w.]+×[\w.]+", field) and "柱" in name and any(a != b for a, b in pairs):
        fields = [field, "×".join(field.split("×")[::-1])]
        fields += filter(None, [meanings.named("Dx×Dy", check)])
        return "長方形の柱があります。2 辺のどちらが加力方向の辺（柱せい）ですか。", fields, field
    return None


def _unread(check: str, said: str, values: list[Any]) -> Doubt | None:
    if "openings" not in headers.MODELS[check].specs() or all(value in _NONE for value in values):
        return None
    if not (match := re.search("開口(?!部?補強)|スリット", said)):
        return None
    fields = [each.field for each in meanings.options(check) if match[0] in each.label and ".1." not in each.field]
    if match[0] == "開口" and any(map(cells.sides, values)):
        fields = ["openings.0.width×openings.0.height"]
    asked = "どう読みますか。" if fields else "該当する壁は、表から除いてください。"
    return f"{match[0]}の欄です。読まなければ、{match[0]}のない壁として計算します。{asked}", fields, ""
