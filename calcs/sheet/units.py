"""Units, and how a number in each is rounded for print.

Values are held in N and mm. A unit only says how a value is typed and shown.
"""

import math
from dataclasses import dataclass

SIGNIFICANT_DIGITS = 4
ALL_DIGITS = 9  # extra digits that show a value in full


@dataclass(frozen=True, slots=True, eq=False)
class Unit:
    text: str
    power: int = 0  # one of this unit is 10**power in N and mm
    decimals: int | None = None  # a fixed number of decimals, in place of significant digits
    reciprocal: bool = False  # drift angles read 1/250
    rounds_down: bool = False  # a failing index must never read as a passing one

    def shown(self, value: float) -> float:
        return float(value / 10**self.power)

    def held(self, shown: float) -> float:
        return float(shown * 10**self.power)

    def rounded(self, value: float, extra_digits: int = 0) -> tuple[str, float]:
        """The text for a held value, and the number that a reader takes from that text."""
        shown = self.shown(value)
        if self.reciprocal and shown > 0:
            text = significant(1 / shown, SIGNIFICANT_DIGITS + extra_digits)
            return f"1/{text}", 1 / float(text)
        if self.decimals is None:
            text = significant(shown, SIGNIFICANT_DIGITS + extra_digits)
        else:
            if self.rounds_down:
                scale = 10 ** (self.decimals + extra_digits)
                shown = math.floor(shown * scale * (1 + 1e-13)) / scale
            text = _without_trailing_zeros(f"{shown:.{self.decimals + extra_digits}f}", keep=self.decimals)
        return text.replace("-", "−"), float(text)

    def format(self, value: float, extra_digits: int = 0) -> str:
        return self.attach(self.rounded(value, extra_digits)[0])

    def attach(self, number: str) -> str:
        return number + self.text if self.text in ("", "°") else f"{number} {self.text}"


def significant(value: float, digits: int) -> str:
    """Plain decimal text that keeps every whole digit."""
    if value == 0:
        return "0"
    decimals = max(digits - 1 - math.floor(math.log10(abs(value))), 0)
    return _without_trailing_zeros(f"{value:.{decimals}f}")


def _without_trailing_zeros(text: str, keep: int = 0) -> str:
    whole, _, fraction = text.partition(".")
    fraction = fraction.rstrip("0").ljust(keep, "0")
    return f"{whole}.{fraction}" if fraction else whole


ratio = Unit("")
index = Unit("", decimals=2)
floored = Unit("", decimals=3, rounds_down=True)
percent = Unit("%")
pieces = Unit("本", decimals=0)
degree = Unit("°")
drift = Unit("", reciprocal=True)
mm = Unit("mm")
mm2 = Unit("mm²")
MPa = Unit("N/mm²")
kN = Unit("kN", 3)
kNm = Unit("kN·m", 6)
kN_m3 = Unit("kN/m³")
kN_m2 = Unit("kN/m²", -3)
m2 = Unit("m²", 6)
metres = Unit("m", 3)
m3 = Unit("m³", 9)
kg = Unit("kg")
