"""Frozen JSON, shown and compared without a model: a later version may no longer have one that reads it."""

import math
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from calcs.sheet.units import significant
from projects.display.input_tables import Change


def flattened(value: object, path: str = "") -> dict[str, Any]:
    """Every single value, by a path such as `members.0.Qu`."""
    if not isinstance(value, Mapping | list | tuple):
        return {} if value is None else {path: value}
    flat: dict[str, Any] = {}
    for name, part in value.items() if isinstance(value, Mapping) else enumerate(value):
        flat |= flattened(part, f"{path}.{name}" if path else str(name))
    return flat


def changed(before: object, after: object, prefix: str = "") -> Iterator[Change]:
    """Each value that was added, removed or altered. Numbers may differ by rounding, 1 part in 10⁶."""
    old, new = flattened(before), flattened(after)
    for path in old | new:
        if not _same(old.get(path), new.get(path)):
            yield Change(prefix + path, _text(old.get(path)), _text(new.get(path)))


def added_or_removed(label: str, before: Iterable[str], after: Iterable[str]) -> Iterator[Change]:
    old, new = Counter(before), Counter(after)
    yield from (Change(label, text, "なし") for text in (old - new).elements())
    yield from (Change(label, "なし", text) for text in (new - old).elements())


def _same(old: object, new: object) -> bool:
    if isinstance(old, int | float) and isinstance(new, int | float):
        return math.isclose(old, new, rel_tol=1e-6, abs_tol=1e-9)
    return old == new


def _text(value: object) -> str:
    if isinstance(value, bool):
        return "はい" if value else "いいえ"
    if isinstance(value, float):
        return significant(value, 7)
    return "—" if value is None else str(value)
