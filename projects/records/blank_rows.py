"""In a table, a judgement or an opening is removed by blanking its cells. Those after it move up."""

from collections.abc import Mapping
from typing import Any

# In other lists a row's place has a meaning, so a gap stays and is reported as incomplete.
UNORDERED = ("judgements", "openings")


def without_blank_rows(raw: Mapping[str, Any]) -> tuple[dict[str, Any], dict[str, str]]:
    """The inputs, and for each row that moved up, its former path by its new one."""
    former: dict[str, str] = {}

    def walk(value: Any, old: str, new: str) -> Any:
        if isinstance(value, Mapping):
            return {name: walk(each, f"{old}{name}.", f"{new}{name}.") for name, each in value.items()}
        if not isinstance(value, list):
            return value
        unordered = old.split(".")[-2] in UNORDERED
        kept = [(i, row) for i, row in enumerate(value) if not (unordered and row == {})]
        former.update({f"{new}{place}": f"{old}{i}" for place, (i, _) in enumerate(kept) if place != i})
        return [walk(row, f"{old}{i}.", f"{new}{place}.") for place, (i, row) in enumerate(kept)]

    return walk(raw, "", ""), former
