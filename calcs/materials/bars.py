"""Reinforcing bars as drawings write them: `D19`, `16-22φ`, `4-D25+4-D22`, `□-9φ@200`, `D10D13@200ダブル`."""

import math
import re
import unicodedata
from dataclasses import dataclass, replace

from calcs.materials.text import narrow
from calcs.sheet import Expr, Given, Quantity, total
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
_PITCH = r"[0-9]{1,5}(?:\.[0-9]{1,3})?"
_WORDS = "ダブル|シングル|チドリ|ちどり|千鳥|交互|W|S"
_SPACED = re.compile(
    rf"(?P<bars>[^@]+?)(?:-?@(?P<spacing>{_PITCH})|-(?P<before>{_PITCH})@)(?P<words>(?:{_WORDS}|配筋|[()・]){{0,9}})"
)
_ALTERNATING = re.compile(
    r"(?P<first>(?:[0-9]{1,4}本?-)?(?:(?P<prefix>[DRφ])[0-9]{1,3}|[0-9]{1,3}φ))[・·,、]?"
    r"(?P<second>(?(prefix)(?P=prefix)[0-9]{1,3}|[0-9]{1,3}φ))"
)
_LAYERS = {"ダブル": 2, "W": 2, "シングル": 1, "S": 1}
_STAGGERED = {"チドリ", "ちどり", "千鳥"}
# A hoop's shape gives its legs only if it has as many one way as the other.
_LEGS = {"□": 2, "ロ": 2, "口": 2, "田": 3}
_UNEVEN_LEGS = {"日": 3, "目": 4}
HOOP_LEGS = 2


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
        return total(Given(count, "n") * Given(size.area, "a") for count, size in self.groups)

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
    lesser: BarSize | None = None  # alternates with `size`
    staggered: bool = False

    @property
    def area(self) -> Expr:
        if self.lesser:
            return Given(self.count, "n") * (Given(self.lesser.area, "a_1") + Given(self.size.area, "a_2")) / 2
        return Given(self.count, "n") * Given(self.size.area, "a")

    @property
    def remark(self) -> str:
        """How a notation that offices use in more than one sense is taken."""
        remarks = []
        if self.lesser:
            remarks.append(f"{self.lesser} と {self.size} を {self.pitch:g} mm ごとに交互に配るものとします。")
        if self.staggered and self.count == 1:
            both = replace(self, count=2)
            remarks.append(
                f"チドリは両面を合わせて {self.pitch:g} mm ごとに 1 本とします。各面の間隔なら {both} です。"
            )
        return "".join(remarks)

    @property
    def spacing(self) -> Quantity:
        return Quantity("s", self.pitch, mm, exact=True)

    def __str__(self) -> str:
        return f"{self.count}-{self.lesser or ''}{self.size}@{self.pitch:.10g}{'チドリ' * self.staggered}"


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
    words, is_hoop = set(re.findall(_WORDS, match["words"])), implied_count == HOOP_LEGS
    layers, staggered = {_LAYERS[word] for word in words & _LAYERS.keys()}, bool(words & _STAGGERED)
    bars = _without_shape(match["bars"]) if is_hoop else match["bars"]
    pair = _ALTERNATING.fullmatch(bars)
    if (is_hoop and staggered) or ("交互" in words and not pair):
        raise BarNotationError(hint)
    count, size = _counted(pair["first"] if pair else bars, max(layers, default=implied_count), hint)
    if layers - {count}:
        raise BarNotationError("本数と「シングル」「ダブル」の指定が一致しません。")
    *lesser, size = sorted({size, parse_size(pair["second"]) if pair else size}, key=lambda each: each.diameter)
    pitch = float(match["spacing"] or match["before"])
    if not 2 * size.diameter <= pitch <= WIDEST_SPACING:
        raise BarNotationError(f"間隔は {2 * size.diameter} mm 以上 {WIDEST_SPACING} mm 以下で入力してください。")
    return SpacedBars(count, size, pitch, lesser[0] if lesser else None, staggered)


def _without_shape(hoop: str) -> str:
    shape, rest = hoop[0], hoop[1:].removeprefix("-")
    if shape in _UNEVEN_LEGS:
        raise BarNotationError(
            f"「{shape}」形の帯筋は方向によって本数が違います。"
            f"加力方向の本数を、2-{rest} か {_UNEVEN_LEGS[shape]}-{rest} のように付けて入力してください。"
        )
    return f"{_LEGS[shape]}-{rest}" if shape in _LEGS else hoop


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
    text = re.sub("[･-ﾟ]+", lambda kana: unicodedata.normalize("NFKC", kana[0]), text)
    joined = re.sub(r"(?<![0-9\s])\s+|\s+(?![0-9\s])", "", narrow(text).upper())
    return re.sub("[ΦФØ∅⌀]", "φ", joined)
