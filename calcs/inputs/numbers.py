"""Numbers as people type them: `１，００６`, `▲300`, `200 mm`, `160tf`, `Fc210`."""

import math
import re

from calcs.inputs.conversion import converted
from calcs.materials.text import narrow
from calcs.sheet.units import significant

_GROUPED = r"[1-9][0-9]{0,2}(?:,[0-9]{3})+(?:\.[0-9]+)?"
_NUMBER = re.compile(rf"(?P<sign>[-+▲△]?) ?(?P<digits>{_GROUPED}|(?:[0-9]+(?:\.[0-9]+)?|\.[0-9]+)(?:[eE][-+]?[0-9]+)?)")
_UNIT_SPELLINGS = str.maketrans({"²": "2", "³": "3", "㎜": "mm", "㎟": "mm2", "·": "", "・": "", " ": ""})
_CONCRETE = re.compile(r"FC ?[-=]? ?(?P<rest>[0-9].*)", re.IGNORECASE)
# Between these, Fc90 may be weak old concrete in kgf/cm² or strong new concrete in N/mm².
HIGHEST_SI_CONCRETE, LOWEST_OLD_CONCRETE = 60, 120


def parse_number(raw: object, unit: str = "") -> float:
    """Raises ValueError with a message for the user. A unit may follow the number, if it converts to `unit`."""
    if isinstance(raw, str):
        text = narrow(raw).replace("、", ",")
        match = _NUMBER.match(text)
        number = _in_unit(match, text[match.end() :], unit) if match else None
        if number is None:
            raise ValueError(f"数値を{f' {unit} 単位で' if unit else ''}入力してください。")
    elif isinstance(raw, int | float) and not isinstance(raw, bool):
        number = float(raw) if abs(raw) < 1e300 else math.inf
    else:
        raise ValueError("数値を入力してください。")
    if not math.isfinite(number):
        raise ValueError("有限の数値を入力してください。")
    return number + 0.0  # turns −0 into 0


def _in_unit(match: re.Match[str], stated: str, unit: str) -> float | None:
    number = float(match["digits"].replace(",", "")) * (1 if match["sign"] in ("", "+") else -1)
    if _plain_unit(stated) in ("", _plain_unit(unit)):
        return number
    return converted(number, stated, unit) if unit and stated.strip()[0] not in ".-*^×" else None


def parse_concrete(text: str) -> tuple[float, str] | None:
    """`Fc21` or `Fc210` in N/mm², and the unit that was inferred if it is another. None for any other text."""
    match = _CONCRETE.fullmatch(narrow(text))
    if not match:
        return None
    if not re.fullmatch(r"[0-9.]+", match["rest"]):
        return parse_number(match["rest"], "N/mm²"), ""
    number = parse_number(match["rest"])
    if number <= HIGHEST_SI_CONCRETE:
        return number, ""
    if number < LOWEST_OLD_CONCRETE:
        raise ValueError(f"単位を決められません。{number:g} kgf/cm² か {number:g} N/mm² と入力してください。")
    return parse_number(f"{match['rest']} kgf/cm²", "N/mm²"), "kgf/cm²"


def is_bare(text: str, unit: str) -> bool:
    """Whether it is a number that needs no conversion."""
    match = _NUMBER.match(text := narrow(text).replace("、", ","))
    return bool(match and _plain_unit(text[match.end() :]) in ("", _plain_unit(unit)))


def split_numbers(text: str) -> list[str]:
    """The items of `3800, 7600` or `3,800 7,600`. A comma separates unless it groups thousands."""
    items: list[str] = []
    for word in re.split(r"[\s;/]+", narrow(text).replace("、", ",")):
        word = word.strip(",")
        items += [word] if re.fullmatch(_GROUPED, word) else word.split(",")
    return [item for item in items if item]


def plain_number(number: float) -> str:
    # A refused value is shown again as it came, and may be NaN or too large for a float.
    return significant(number, 15) if abs(number) < 1e300 else str(number)


def _plain_unit(text: str) -> str:
    return text.translate(_UNIT_SPELLINGS).lower()
