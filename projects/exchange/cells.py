"""One cell as a stored input, in whatever way Excel or a person wrote it."""

import datetime
import re
from typing import Any

from calcs.inputs.fields import Choice, Leaf, Notation, Number, Numbers, Spec
from calcs.inputs.numbers import parse_number, plain_number, split_numbers
from calcs.materials.text import narrow
from calcs.sheet.units import mm
from projects.exchange import json_text, units
from projects.exchange.reading import Unreadable
from projects.exchange.tables import Uncomputed

_MONTH = "Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec"
_DATE = re.compile(
    rf"(\d+年)?\d+月(\d+日)?|\d{{4}}[-/]\d+[-/]\d+.*|\d+/\d+/\d{{4}}|\d+-({_MONTH})(-\d+)?|({_MONTH})-\d+",
    re.IGNORECASE,
)
_WITH_UNIT = re.compile(r"(?P<number>.*[0-9])\s*(?P<unit>[^0-9\s.,].*)")
_PITCH = re.compile(r"(?<=@)\s*[0-9]+(\.[0-9]+)?|(?<=-)\s*[0-9]+(\.[0-9]+)?(?=\s*@(?!\s*[0-9]))")
_DATE_MESSAGE = "Excel が日付に変換したセルです。書式を「文字列」にして入力し直してください。"
_TRUTHS = {"true": True, "1": True, "yes": True, "はい": True, "○": True, "〇": True, "有": True, "あり": True}
_TRUTHS |= {"false": False, "0": False, "no": False, "いいえ": False, "×": False, "無": False, "なし": False}
DITTO = ("〃", "同上", "仝上", "仝", "々", "”", "↑")
_TOTAL = re.compile(
    r"(?:.{1,12}(?=[合小総]計)|[0-9R~〜・]+(?:階|FL?)|[XY]方向|柱|壁|梁|全体)?の?(?:[合小総累中]?計|総合計|平均|(?:SUB|GRAND)?TOTAL|SUM|Σ)"
    r":?(?:本数|数量|値|\(.*\)|[0-9]+(?:本|件|枚|[箇かヶ]所))?"
)
_NOTE = re.compile(r"[#※]|\(?(?:注記?|備考|凡例|特記)[0-9]*(?:[).:\s]|$)")
_PROTECTED = re.compile(r'="(.*)"|\'(.+)', re.DOTALL)  # the two ways to keep Excel's hands off a text


def is_note(first: Any) -> bool:
    """Whether a row that starts with this cell is no member."""
    return is_total(first) or _NOTE.match(narrow(str(first))) is not None


def is_total(cell: Any) -> bool:
    if not isinstance(cell, str) or _PROTECTED.fullmatch(cell):
        return False
    return bool(_TOTAL.fullmatch(re.sub(r"[\s【】\[\]<>]", "", narrow(cell)).upper()))


def has_other_unit(spec: Leaf, cell: Any) -> bool:
    match = _WITH_UNIT.fullmatch(narrow(str(cell)))
    return bool(match and units.plain(match["unit"]) in units.KNOWN - {units.plain(spec.unit.text)})


def in_brackets(cell: Any) -> str | None:
    """The number in (1000). That is Excel's way to show a negative, and a drawing's to give another case's value."""
    match = re.fullmatch(r"\(\s*([0-9.][^()]*)\)", narrow(cell)) if isinstance(cell, str) else None
    return match[1].strip() if match else None


def sides(cell: Any) -> tuple[str, str] | None:
    """The two sides of 600×550, 60x55cm, 600角 or □600."""
    text = re.sub(r"\s", "", narrow(cell)) if isinstance(cell, str) else ""
    if square := re.fullmatch(r"□-?([0-9.,]+)|([0-9.,]+)[角□]", text):
        return square[1] or square[2], square[1] or square[2]
    match = re.fullmatch(r"(?:□-?)?([0-9.,]+)([cm]?m|[㎜㎝])?[×xX*✕]([0-9.,]+)\(?([cm]?m|[㎜㎝])?\)?", text)
    return (match[1] + (match[2] or match[4] or ""), match[3] + (match[4] or match[2] or "")) if match else None


def protected(text: str) -> str:
    """With a leading apostrophe, where it would otherwise be read as something else."""
    misread = is_blank(text) or is_note(text) or text in DITTO or _PROTECTED.fullmatch(text)
    return f"'{text}" if text and (misread or _DATE.fullmatch(narrow(text))) else text


def is_blank(cell: Any) -> bool:
    return cell is None or (isinstance(cell, str) and narrow(cell) in ("", "-"))


def as_typed(spec: Spec | None, cell: Any) -> Any:
    """Undoes what Excel does to a cell. Raises ValueError where that cannot be done."""
    if isinstance(cell, Uncomputed):
        raise ValueError("数式の計算結果が保存されていません。Excel で開いて保存し直してください。")
    if isinstance(cell, datetime.date | datetime.time | datetime.timedelta):
        raise ValueError(_DATE_MESSAGE)
    if isinstance(cell, str):
        if match := _PROTECTED.fullmatch(cell):
            cell = match[1] or match[2] or ""
            if spec and spec.kind == "text":
                return cell
        if re.fullmatch(r"#(N/A|REF!|VALUE!|DIV/0!|NAME\?|NUM!|NULL!)|###+", cell):
            raise ValueError(f"Excel のエラー値（{cell}）です。")
        if _DATE.fullmatch(narrow(cell)) and not (spec and spec.kind == "text" and spec.label == "出典"):
            raise ValueError(_DATE_MESSAGE)
    if isinstance(spec, Notation) and re.fullmatch(r"[2-6]\d{4}(\.0)?", str(cell)):  # a date's serial number
        raise ValueError(_DATE_MESSAGE)
    if isinstance(spec, Choice) and True in spec.options:
        return _TRUTHS.get(narrow(spec.text(cell)).lower(), cell)
    return cell


def stored_value(spec: Spec, cell: Any, unit: str) -> tuple[Any, bool]:
    """The value, and whether its unit was stated, in the header or the cell. Raises ValueError."""
    cell = as_typed(spec, cell)
    if not isinstance(spec, Leaf):
        try:
            return json_text.loads(str(cell)), True
        except Unreadable as error:
            raise ValueError("項目ごとの列に分けて入力してください。") from error
    if isinstance(spec, Numbers):
        parts = split_numbers(cell.strip("[]")) if isinstance(cell, str) else [cell]
        return spec.store(spec.read([_number(spec, part, unit)[0] for part in parts])), bool(unit)
    if isinstance(spec, Number):
        number, stated = _number(spec, cell, unit)
        try:
            return spec.store(spec.read(number)), stated
        except ValueError as error:
            raise ValueError(
                f"{error}{units.hint(spec, number) if units.plain(unit) in ('', units.plain(spec.unit.text)) else ''}"
            ) from error
    text = spec.text(cell)
    if isinstance(spec, Notation) and units.plain(unit) in units.KNOWN - {"mm"}:
        text = _PITCH.sub(lambda pitch: plain_number(round(float(pitch[0]) * units.factor(unit, mm), 6)), narrow(text))
    if isinstance(spec, Choice):
        text = next(
            (
                label
                for value, label in spec.options.items()
                if narrow(text).lower() in (spec.text(value), narrow(label).lower())
            ),
            text,
        )
    return spec.store(spec.read(text)), bool(unit)


def _number(spec: Number, cell: Any, unit: str) -> tuple[float, bool]:
    if (grade := spec.named(cell)) is not None:
        return grade, True
    if isinstance(cell, str):
        text = narrow(cell)
        if inner := in_brackets(cell):
            if spec.lowest >= 0:
                raise ValueError(f"括弧付きの値 {text} は読めません。この値を使うなら、括弧を外してください。")
            text = f"-{inner}"
        if spec.whole:
            text = text.removesuffix("本")
        match = _WITH_UNIT.fullmatch(re.sub(r"(?<=m)\^?([23])$", lambda power: "²³"[int(power[1]) - 2], text))
        if match and units.plain(match["unit"]) in units.KNOWN:
            text, unit = match["number"], match["unit"]
        cell = text
    number = parse_number(cell)
    return float(f"{number * units.factor(unit, spec.unit):.12g}") if unit else number, bool(unit)
