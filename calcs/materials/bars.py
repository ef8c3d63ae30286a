"""Reinforcing bars as drawings write them: `D19`, `16-22φ`, `4-D25+4-D22`, `2-D13@200`."""

import math
import re
from dataclasses import dataclass

from calcs.materials.text import narrow
from calcs.sheet import Constant, Expr, Quantity, total
from calcs.sheet.units import mm

# Nominal areas of JIS G 3112, in mm².
DEFORMED_AREAS = {
    4: 14.05, 5: 21.98, 6: 31.67, 8: 49.51, 10: 71.33, 13: 126.7, 16: 198.6, 19: 286.5,
    22: 387.1, 25: 506.7, 29: 642.4, 32: 794.2, 35: 956.6, 38: 1140.0, 41: 1340.0, 51: 2027.0,
}  # fmt: skip
ROUND_AREAS = {d: float(f"{math.pi * d**2 / 4:.4g}") for d in (4, 5, 6, 7, 8, 9, 12, 13, 16, 19, 22, 25, 28, 32)}

MOST_BARS = 200
WIDEST_SPACING = 2000

_SIZE = re.compile(r"D(?P<deformed>[0-9]{1,3})|[Rφ](?P<before>[0-9]{1,3})|(?P<after>[0-9]{1,3})φ")
_COUNTED = re.compile(r"(?:(?P<count>[0-9]{1,4})本?-)?(?P<size>[^-@]+)")
_SPACED = re.compile(
    r"(?P<bars>[^@]+?)-?@(?P<spacing>[0-9]{1,5}(?:\.[0-9]{1,3})?)\(?(?P<layers>ダブル|シングル|W|S)?\)?"
)
_LAYERS = {"ダブル": 2, "W": 2, "シングル": 1, "S": 1}


class BarNotationError(ValueError):
    """Its message is for the user."""


@dataclass(frozen=True, slots=True)
class BarSize:
    diameter: int
    deformed: bool

    @property
    def area(self) -> float:
        return (DEFORMED_AREAS if self.deformed else ROUND_AREAS)[self.diameter]

    def __str__(self) -> str:
        return f"D{self.diameter}" if self.deformed else f"{self.diameter}φ"


@dataclass(frozen=True, slots=True)
class Bars:
    """So many bars, of one size or several."""

    groups: tuple[tuple[int, BarSize], ...]

    @property
    def area(self) -> Expr:
        return total(Constant(count) * size.area for count, size in self.groups)

    @property
    def count(self) -> int:
        return sum(count for count, _ in self.groups)

    @property
    def least_diameter(self) -> int:
        return min(size.diameter for _, size in self.groups)

    def count_of(self, size: BarSize) -> int:
        return sum(count for count, each in self.groups if each == size)

    def includes(self, other: "Bars") -> bool:
        return all(other.count_of(size) <= self.count_of(size) for _, size in other.groups)

    def __str__(self) -> str:
        return "+".join(f"{count}-{size}" for count, size in self.groups)


@dataclass(frozen=True, slots=True)
class SpacedBars:
    """A set of legs or layers that repeats at a spacing."""

    count: int
    size: BarSize
    pitch: float

    @property
    def area(self) -> Expr:
        return Constant(self.count) * self.size.area

    @property
    def spacing(self) -> Quantity:
        return Quantity("s", self.pitch, mm, exact=True)

    def __str__(self) -> str:
        return f"{self.count}-{self.size}@{self.pitch:.10g}"


def parse_size(text: str) -> BarSize:
    match = _SIZE.fullmatch(_tidy(text))
    if not match:
        raise BarNotationError("鉄筋の呼び名を D19、22φ、R9 のように入力してください。")
    size = BarSize(int(match["deformed"] or match["before"] or match["after"]), deformed=bool(match["deformed"]))
    known = DEFORMED_AREAS if size.deformed else ROUND_AREAS
    if size.diameter not in known:
        names = "、".join(str(BarSize(diameter, size.deformed)) for diameter in known)
        raise BarNotationError(f"{size} という鉄筋はありません。使える呼び名は {names} です。")
    return size


def parse_bars(text: str) -> Bars:
    hint = "本数と呼び名を 16-22φ、4-D25、4-D25+4-D22 のように入力してください。"
    return Bars(tuple(_counted(part, None, hint) for part in _tidy(text).split("+")))


def parse_spaced(text: str, implied_count: int = 1) -> SpacedBars:
    """`implied_count` is what a drawing means where it gives none: two legs of a hoop, one layer in a wall."""
    hint = "本数・呼び名・間隔を 2-D13@200、2-9φ@200 のように入力してください。"
    match = _SPACED.fullmatch(_tidy(text))
    if not match:
        raise BarNotationError(hint)
    layers = _LAYERS.get(match["layers"])
    count, size = _counted(match["bars"], layers or implied_count, hint)
    if layers not in (None, count):
        raise BarNotationError("本数と「シングル」「ダブル」の指定が一致しません。")
    pitch = float(match["spacing"])
    if not 2 * size.diameter <= pitch <= WIDEST_SPACING:
        raise BarNotationError(f"間隔は {2 * size.diameter} mm 以上 {WIDEST_SPACING} mm 以下で入力してください。")
    return SpacedBars(count, size, pitch)


def _counted(text: str, implied_count: int | None, hint: str) -> tuple[int, BarSize]:
    match = _COUNTED.fullmatch(text)
    if not match or not _SIZE.fullmatch(match["size"]):
        raise BarNotationError(hint)
    size = parse_size(match["size"])
    count = int(match["count"]) if match["count"] else implied_count
    if count is None:
        raise BarNotationError(f"本数がありません。4-{size} のように入力してください。")
    if not 1 <= count <= MOST_BARS:
        raise BarNotationError(f"本数は 1 以上 {MOST_BARS} 以下で入力してください。")
    return count, size


def _tidy(text: str) -> str:
    # A space between two digits stays, so that "1 6-D22" is refused and not read as sixteen bars.
    joined = re.sub(r"(?<![0-9\s])\s+|\s+(?![0-9\s])", "", narrow(text).upper())
    return re.sub("[ΦФØ∅⌀]", "φ", joined)
