"""The kinds of input. Each one knows how to read, store and describe its value."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from types import GenericAlias
from typing import Any

from pydantic_core import core_schema

from calcs.inputs.model import Inputs
from calcs.inputs.numbers import LOWEST_OLD_CONCRETE, is_bare, parse_concrete, parse_number, plain_number, split_numbers
from calcs.inputs.spec import REQUIRED as REQUIRED
from calcs.inputs.spec import Spec as Spec
from calcs.materials.steel import strength_of
from calcs.materials.text import narrow
from calcs.sheet import Quantity
from calcs.sheet.units import Unit, ratio, significant

SMALLEST_MAGNITUDE = 1e-6


@dataclass(frozen=True)
class Leaf(Spec):
    """An input that is typed into one box or cell."""

    symbol: str = ""
    unit: Unit = ratio

    def read(self, raw: Any) -> Any:
        """The value for the formulas. Raises ValueError with a message for the user."""
        raise NotImplementedError

    def store(self, value: Any) -> Any:
        """The JSON that `read` turns back into the value."""
        return value

    def text(self, stored: Any) -> str:
        """Stored JSON, valid or not, as it is typed."""
        if isinstance(stored, bool):
            return str(stored).lower()
        if isinstance(stored, list):
            return ", ".join(map(self.text, stored))
        if isinstance(stored, int | float):
            return plain_number(stored)
        return "" if stored is None else str(stored)

    def describe(self, stored: Any) -> str:
        """Stored JSON as a reader wants it."""
        return self.text(stored)

    def remark(self, raw: Any) -> str:
        """What typed text was taken as, where that is not plain to see. Empty for text that is refused."""
        try:
            return self._remark(raw, self.read(raw)) if isinstance(raw, str) else ""
        except ValueError:
            return ""

    def _remark(self, raw: str, value: Any) -> str:
        return ""

    def __get_pydantic_core_schema__(self, source: Any, handler: Any) -> core_schema.CoreSchema:
        return core_schema.no_info_plain_validator_function(
            lambda raw: None if raw is None else self.read(raw),
            serialization=core_schema.plain_serializer_function_ser_schema(self.store, when_used="unless-none"),
        )


@dataclass(frozen=True)
class Number(Leaf):
    lowest: float = 0
    highest: float = 0
    whole: bool = field(default=False, kw_only=True)
    grades: Mapping[str, float] = field(default_factory=dict, kw_only=True, hash=False)
    concrete: bool = field(default=False, kw_only=True)  # may be typed as Fc21 or Fc210
    kind = "number"

    def named(self, raw: Any) -> float | None:
        """The value of a grade of steel or concrete, which no unit in a header alters. Raises ValueError."""
        if not isinstance(raw, str):
            return None
        if self.concrete and (found := parse_concrete(raw)):
            return found[0]
        return strength_of(raw, self.grades) if self.grades else None

    def _remark(self, raw: str, value: Any) -> str:
        if is_bare(raw, self.unit.text):
            return ""
        found = parse_concrete(raw) if self.concrete else None
        inferred = f"{found[1]} の値とみて " if found and found[1] else ""
        return f"{narrow(raw)} は {inferred}{self.unit.attach(significant(value.shown, 5))} とします。"

    def read(self, raw: Any) -> Any:
        grade = self.named(raw)
        number = parse_number(raw, self.unit.text) if grade is None else grade
        if not self.lowest <= number <= self.highest:
            lowest, highest = (self.unit.attach(plain_number(limit)) for limit in (self.lowest, self.highest))
            hint = f"kgf/cm² の値は Fc{number:g} と入力できます。" if self._may_be_old(raw, number) else ""
            raise ValueError(f"{lowest} 以上 {highest} 以下で入力してください。{hint}")
        if 0 < abs(number) < SMALLEST_MAGNITUDE:
            raise ValueError("値が小さすぎます。ない場合は 0 を入力してください。")
        if self.whole and not number.is_integer():
            raise ValueError("整数で入力してください。")
        return Quantity(self.symbol, self.unit.held(number), self.unit, exact=True)

    def _may_be_old(self, raw: Any, number: float) -> bool:
        return self.concrete and isinstance(raw, str) and is_bare(raw, "") and LOWEST_OLD_CONCRETE <= number <= 600

    def store(self, value: Any) -> Any:
        number = float(plain_number(value.shown))
        return int(number) if number.is_integer() else number


@dataclass(frozen=True)
class Numbers(Number):
    most: int = field(default=30, kw_only=True)
    kind = "numbers"

    def read(self, raw: Any) -> Any:
        items = split_numbers(raw) if isinstance(raw, str) else raw if isinstance(raw, list | tuple) else [raw]
        if not 1 <= len(items) <= self.most:
            raise ValueError(f"数値を 1〜{self.most} 個、カンマで区切って入力してください。")
        return tuple(Number.read(self, item).tagged(str(i)) for i, item in enumerate(items, 1))

    def store(self, value: Any) -> Any:
        return [Number.store(self, item) for item in value]

    def _remark(self, raw: str, value: Any) -> str:
        return "".join(Number._remark(self, *each) for each in zip(split_numbers(raw), value, strict=True))


@dataclass(frozen=True)
class Notation(Leaf):
    """Text in a notation of its own, such as bars."""

    parse: Callable[[str], object] = field(kw_only=True)
    example: str = field(kw_only=True)
    kind = "notation"

    def read(self, raw: Any) -> Any:
        if not isinstance(raw, str):
            raise ValueError(f"{self.example} のように入力してください。")
        return self.parse(raw)

    def store(self, value: Any) -> Any:
        return str(value)

    def _remark(self, raw: str, value: Any) -> str:
        return str(getattr(value, "remark", ""))


@dataclass(frozen=True)
class Choice(Leaf):
    options: Mapping[Any, str] = field(kw_only=True, hash=False)
    kind = "choice"

    def read(self, raw: Any) -> Any:
        for value, label in self.options.items():
            if isinstance(raw, str | bool) and self.text(raw).strip() in (self.text(value), label):
                return value
        options = "、".join(
            label if label == value else f"{label}（{self.text(value)}）" for value, label in self.options.items()
        )
        raise ValueError(f"{options}のいずれかを指定してください。")

    def describe(self, stored: Any) -> str:
        return self.options[self.read(stored)]


@dataclass(frozen=True)
class Text(Leaf):
    longest: int = field(default=500, kw_only=True)
    kind = "text"

    def read(self, raw: Any) -> Any:
        if not isinstance(raw, str) or len(raw) > self.longest:
            raise ValueError(f"{self.longest} 文字以内の文章で入力してください。")
        return raw.strip()


@dataclass(frozen=True)
class Group(Spec):
    """Inputs that belong together, nested under one key."""

    model: type[Inputs]
    kind = "group"

    def label_at(self, path: str) -> str | None:
        return f"{self.label} {self.model.label_of(path)}" if path else self.label


@dataclass(frozen=True)
class Rows(Spec):
    """A list of groups, such as openings."""

    model: type[Inputs]
    item: str = field(kw_only=True)  # what one row is called, with {} for its number
    most: int = field(default=30, kw_only=True)
    kind = "rows"

    def label_at(self, path: str) -> str | None:
        if not path:
            return self.label
        row, _, rest = path.partition(".")
        if not row.isdecimal():  # an unknown key that only looks like a path
            return None
        return f"{self.item.format(int(row) + 1)} {self.model.label_of(rest)}".strip()

    def excess(self, value: Any) -> str:
        return f"{self.most} 件以内で入力してください。" if len(value) > self.most else ""

    def __get_pydantic_core_schema__(self, source: Any, handler: Any) -> Any:
        """By the declared model, which may be narrower than the annotation."""
        return handler(GenericAlias(tuple, (self.model, ...)))
