"""The section lists (柱・大梁・壁リスト). Bars that are missing or of an unknown name get provisional values."""

import math
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property, partial
from typing import Any

from calcs.checks.column.inputs import MOST_STEEL_RATIO
from calcs.inputs import Inputs, Objection
from calcs.inputs.declare import number, text, yield_strength
from calcs.inputs.fields import Notation
from calcs.materials.bars import ROUND_AREAS, BarNotationError, Bars, parse_bars, parse_spaced
from calcs.materials.steel import EXISTING_BAR_GRADES
from calcs.materials.text import narrow
from calcs.sheet import Quantity
from calcs.sheet.units import mm

LOWEST_YIELD = min(EXISTING_BAR_GRADES.values())
LEAST_MAIN_RATIO = 0.008
PROVISIONAL_HOOPS, PROVISIONAL_WALL_BARS = "2-9φ@300", "1-9φ@300"
_NAMED = re.compile(r"(?<![A-Zφ0-9.])(?!(?:D|R)[0-9]+(?![0-9.]))[A-Z]{1,4}(?P<diameter>[0-9]{1,2}(?:\.[0-9]+)?)")


@dataclass(frozen=True, slots=True)
class Unnamed:
    """Bars with a name that no table here has, such as U11.8, and the round bars that stand in for them."""

    typed: str
    taken: Any

    def __str__(self) -> str:
        return self.typed


def _lenient(parse: Callable[[str], Any], typed: str) -> Any:
    def no_larger(match: re.Match[str]) -> str:
        return f"{max((d for d in ROUND_AREAS if d <= float(match['diameter'])), default=0)}φ"

    try:
        return parse(typed)
    except BarNotationError as error:
        try:
            return Unnamed(narrow(typed), parse(_NAMED.sub(no_larger, narrow(typed).upper().replace("Φ", "φ"))))
        except BarNotationError:
            raise error from None


def _bars(label: str, example: str, parse: Callable[[str], Any] = parse_bars, help: str = "") -> Any:
    return Notation(label, parse=partial(_lenient, parse), example=example, default=None, help=help).declare()


def _hoops(direction: str) -> Any:
    help = f"{direction}方向の加力に効く本数・径・間隔。"
    return _bars(f"帯筋 {direction}", "2-9φ@200", partial(parse_spaced, implied_count=2), help)


def _yield(label: str, symbol: str) -> Any:
    return yield_strength(label, symbol, EXISTING_BAR_GRADES, default=None)


def _doubt() -> Any:
    return text("未確認の事項", default=None, help="記入があるあいだ、結果は暫定です。確認したら消します。")


class _Taking:
    """Collects what had to be assumed of one section."""

    def __init__(self, doubt: str | None) -> None:
        self.doubts = [doubt] if doubt else []

    def bars(self, label: str, given: Any, otherwise: str) -> str:
        if given is None:
            self.doubts.append(f"{label}の入力がないため {otherwise} とする")
            return otherwise
        if isinstance(given, Unnamed):
            self.doubts.append(f"{label} {given} を {given.taken}、降伏点 {LOWEST_YIELD:g} N/mm² とする")
            return str(given.taken)
        return str(given)

    def strength(self, label: str, given: Quantity | None, *bars: Any) -> float:
        if any(isinstance(each, Unnamed) for each in bars):
            return min(given.value, LOWEST_YIELD) if given else LOWEST_YIELD
        if given is None:
            self.doubts.append(f"{label}の降伏点を {LOWEST_YIELD:g} N/mm² とする")
        return given.value if given else LOWEST_YIELD


@dataclass(frozen=True, slots=True)
class Taken:
    inputs: dict[str, dict[str, Any]]  # by direction, under the names that checks use
    doubts: tuple[str, ...]


def _known(bars: Any) -> Any:
    return bars.taken if isinstance(bars, Unnamed) else bars


class ColumnSection(Inputs):
    size_X: Quantity = number("X方向の辺", "D_x", mm, 100, 3000)
    size_Y: Quantity = number("Y方向の辺", "D_y", mm, 100, 3000)
    main_bars: Any = _bars("全主筋", "14-22φ")
    tension_bars_X: Any = _bars("引張鉄筋 X", "5-22φ", help="X方向の加力で引張となる一辺の主筋。")
    tension_bars_Y: Any = _bars("引張鉄筋 Y", "4-22φ", help="Y方向の加力で引張となる一辺の主筋。")
    hoops_X: Any = _hoops("X")
    hoops_Y: Any = _hoops("Y")
    main_fy: Quantity | None = _yield("主筋の降伏点", "σ_y")
    hoop_fy: Quantity | None = _yield("帯筋の降伏点", "σ_wy")
    doubt: str | None = _doubt()

    def size(self, direction: str) -> float:
        return (self.size_X if direction == "X" else self.size_Y).value

    def objections(self) -> Iterator[Objection]:
        main: Bars | None = _known(self.main_bars)
        if main and main.area.value > MOST_STEEL_RATIO * self.size_X.value * self.size_Y.value:
            yield "main_bars", "主筋が多すぎて断面に収まりません。本数と柱の寸法を確認してください。"
        for name in ("tension_bars_X", "tension_bars_Y"):
            if (tension := _known(getattr(self, name))) and not (main and main.includes(tension)):
                yield name, "引張鉄筋は、全主筋に含まれる径と本数で入力してください。"

    @cached_property
    def taken(self) -> Taken:
        taking = _Taking(self.doubt)
        per_face = max(math.ceil(LEAST_MAIN_RATIO * self.size_X.value * self.size_Y.value / ROUND_AREAS[19] / 4), 1)
        main = taking.bars("主筋", self.main_bars, f"{min(4 * per_face, 200)}-19φ")
        count, size = max(parse_bars(main).groups, key=lambda group: group[0])
        common = {
            "main_bars": main,
            "main_fy": taking.strength("主筋", self.main_fy, self.main_bars),
            "hoop_fy": taking.strength("帯筋", self.hoop_fy, self.hoops_X, self.hoops_Y),
        }
        inputs = {}
        for along, across in ("XY", "YX"):
            tension, evenly = getattr(self, f"tension_bars_{along}"), f"{min(count // 4 + 1, count)}-{size}"
            inputs[along] = {
                "b": self.size(across),
                "D": self.size(along),
                "tension_bars": taking.bars("引張鉄筋", tension, evenly) if self.main_bars else evenly,
                "hoops": taking.bars("帯筋", getattr(self, f"hoops_{along}"), PROVISIONAL_HOOPS),
                **common,
            }
        return Taken(inputs, tuple(dict.fromkeys(taking.doubts)))


class GirderSection(Inputs):
    b: Quantity = number("梁幅", "b", mm, 100, 3000)
    D: Quantity = number("梁せい", "D", mm, 100, 5000)
    doubt: str | None = _doubt()

    @cached_property
    def taken(self) -> Taken:
        return Taken({}, tuple(_Taking(self.doubt).doubts))


class WallSection(Inputs):
    thickness: Quantity = number("壁厚", "t", mm, 50, 1500)
    bars: Any = _bars("壁筋", "1-9φ@200", parse_spaced, "縦横同じ配筋とします。ダブル配筋は 2- を付けます。")
    fy: Quantity | None = _yield("壁筋の降伏点", "σ_wy")
    doubt: str | None = _doubt()

    def objections(self) -> Iterator[Objection]:
        if (bars := _known(self.bars)) and bars.count * 2 * bars.size.diameter > self.thickness.value:
            yield "bars", "縦横の壁筋が壁厚に収まりません。"

    @cached_property
    def taken(self) -> Taken:
        taking = _Taking(self.doubt)
        inputs = {
            "thickness": self.thickness.value,
            "wall_bars": taking.bars("壁筋", self.bars, PROVISIONAL_WALL_BARS),
            "wall_fy": taking.strength("壁筋", self.fy, self.bars),
        }
        return Taken({"X": inputs, "Y": inputs}, tuple(taking.doubts))


SECTION_LISTS: dict[str, tuple[str, type[Inputs]]] = {
    "column_sections": ("柱リスト", ColumnSection),
    "girder_sections": ("大梁リスト", GirderSection),
    "wall_sections": ("壁リスト", WallSection),
}
