"""Numbers as people type them: `１，００６`, `▲300`, `200 mm`."""

import math
import re

from calcs.materials.text import narrow
from calcs.sheet.units import significant

_GROUPED = r"[1-9][0-9]{0,2}(?:,[0-9]{3})+(?:\.[0-9]+)?"
_NUMBER = re.compile(rf"(?P<sign>[-+▲△]?) ?(?P<digits>{_GROUPED}|(?:[0-9]+(?:\.[0-9]+)?|\.[0-9]+)(?:[eE][-+]?[0-9]+)?)")
_UNIT_SPELLINGS = str.maketrans({"²": "2", "³": "3", "㎜": "mm", "㎟": "mm2", "·": "", "・": "", " ": ""})


def parse_number(raw: object, unit: str = "") -> float:
    """Raises ValueError with a message for the user. `unit` may follow the number; any other unit is refused."""
    if isinstance(raw, str):
        text = narrow(raw).replace("、", ",")
        match = _NUMBER.match(text)
        if not match or _plain_unit(text[match.end() :]) not in ("", _plain_unit(unit)):
            raise ValueError(f"数値を{f' {unit} 単位で' if unit else ''}入力してください。")
        number = float(match["digits"].replace(",", "")) * (1 if match["sign"] in ("", "+") else -1)
    elif isinstance(raw, int | float) and not isinstance(raw, bool):
        number = float(raw) if abs(raw) < 1e300 else math.inf
    else:
        raise ValueError("数値を入力してください。")
    if not math.isfinite(number):
        raise ValueError("有限の数値を入力してください。")
    return number + 0.0  # turns −0 into 0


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
