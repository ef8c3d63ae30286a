"""Reading inputs that are not yet validated."""

from collections.abc import Mapping
from typing import Any

from calcs.inputs.numbers import parse_number
from calcs.inputs.paths import value_at

Raw = Mapping[str, Any]


def is_blank(raw: object) -> bool:
    return raw in (None, "")


def length_of(raw: object, unit: str = "mm") -> float:
    """0 for what is none, which the check itself then refuses."""
    try:
        return parse_number(raw, unit)
    except ValueError:
        return 0


def group_of(raw: Raw, name: str) -> Raw:
    return group if isinstance(group := value_at(raw, name), Mapping) else {}


def rows_of(raw: Raw, name: str) -> list[Raw]:
    rows = raw.get(name)
    return [row for row in rows if isinstance(row, Mapping)] if isinstance(rows, list | tuple) else []
