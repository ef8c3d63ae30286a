"""The units of old drawings, and values that look as if they were in one."""

import re
import unicodedata

from calcs.inputs.conversion import FACTORS as FACTORS
from calcs.inputs.conversion import GRAVITY as GRAVITY
from calcs.inputs.conversion import plain as plain
from calcs.inputs.fields import Number
from calcs.sheet.units import Unit

KNOWN = {*FACTORS, *(name for others in FACTORS.values() for name in others)}
OLD_UNITS = {"mm": ("cm", "m"), "kn": ("N",), "n/mm2": ("kgf/cm²", "kN/mm²")}
# Below these, in mm, a length is more likely in cm. They go by an input's own name.
USUALLY_AT_LEAST = {
    "b": 150, "D": 150, "h0": 600, "H0": 800, "span": 1200, "storey_height": 1000, "thickness": 40, "beam_depth": 200,
    "width": 250, "height": 250, "pitch": 50, "embedment": 40, "end_distance": 30, "depth": 300,
}  # fmt: skip


# As they are offered and shown, for each of Hokyo's units.
OFFERED = {
    "mm": ("cm", "m"),
    "kn": ("tf", "N", "kgf"),
    "knm": ("tf·m", "tf·cm", "N·mm"),
    "n/mm2": ("kgf/cm²", "tf/cm²", "kN/mm²"),
    "kn/m3": ("tf/m³",),
}
TON = re.compile("(?<![ァ-ー])トン(?![ァ-ー])")
_IN_TEXT = re.compile(
    r"(?<![A-Za-z0-9/.])((?:[kM]?N|KN|kgf?|tonf?|tf?)(?:/(?:mm2|cm2|m[23])|[・·.*-]?[cm]?m)?"
    r"|[MG]Pa|[cm]?m)(?![A-Za-z0-9/=])"
)
# A note may speak of some columns only. Each subject, with what their labels hold.
_SUBJECTS = {
    "断面": "幅|せい|辺|厚", "高さ": "高", "階高": "階高", "内法": "内法", "スパン": "スパン", "厚": "厚", "幅": "幅",
    "せい": "せい", "ピッチ": "ピッチ|間隔|筋$", "間隔": "ピッチ|間隔|筋$", "径": "径",
    "かぶり": "かぶり", "開口": "開口",
    "コンクリート": "コンクリート", "鉄筋": "筋", "降伏": "降伏", "軸力": "軸力", "耐力": "耐力", "重量": "重量",
}  # fmt: skip


def factor(stated: str, unit: Unit) -> float:
    """Raises ValueError with a message for the user."""
    own = plain(unit.text)
    factors = {own: 1, **FACTORS.get(own, {})}
    if plain(stated) not in factors:
        raise ValueError(f"単位「{stated}」は{f' {unit.text} に換算できません' if own else 'この項目には付きません'}。")
    return factors[plain(stated)]


def converts(stated: str, own: str) -> bool:
    return bool(own) and plain(stated) in (plain(own), *FACTORS.get(plain(own), ()))


def in_note(text: str) -> list[tuple[str, str]]:
    """The units that a title or a note states, each with a pattern for the labels that it is meant for, if any."""
    text, found, start = unicodedata.normalize("NFKC", text[:300]).replace("^", ""), [], 0
    text = TON.sub("tf", text)
    for match in _IN_TEXT.finditer(text):
        before, lead = text[: match.start()], text[start : match.start()].rpartition("単位:")[2]
        start = match.end()
        is_symbol = len(match[1]) == 1 and not re.search(r"単位|(?i:unit)|[(\[][^)\]]*$", before)
        is_symbol = is_symbol and (match[1] == "N" or not re.search(r"(?:[力重量法]|[長高]さ)\s*[は:]\s*$", before))
        if not is_symbol and not re.search(r"[0-9] $", before):
            lead = re.split("リスト|一覧|表", lead)[-1]
            found.append((match[1], "|".join(labels for word, labels in _SUBJECTS.items() if word in lead)))
    return found


def hint(spec: Number, value: float) -> str:
    """For a value outside its limits that an old unit would bring inside them."""
    for name in OLD_UNITS.get(plain(spec.unit.text), ()):
        if spec.lowest <= value * factor(name, spec.unit) <= spec.highest:
            return f"{name} の値ではありませんか。その場合は、見出しに ({name}) と書けば換算します。"
    return ""


def looks_like_centimetres(path: str, spec: Number, value: float) -> bool:
    is_plate = path in ("plates.width", "plates.thickness")
    return spec.unit.text == "mm" and not is_plate and 0 < value < USUALLY_AT_LEAST.get(path.rpartition(".")[2], 0)
