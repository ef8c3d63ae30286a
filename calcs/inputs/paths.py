"""Reaching into stored inputs by a dotted path, such as `openings.0.width`."""

import re
from collections.abc import Mapping
from typing import Any

from calcs.inputs.fields import Group, Rows, Spec
from calcs.inputs.model import Inputs


def _is_row(name: str) -> bool:
    return re.fullmatch("[0-9]{1,3}", name) is not None


def spec_at(model: type[Inputs], path: str) -> Spec | None:
    name, _, rest = path.partition(".")
    spec = model.specs().get(name)
    if isinstance(spec, Rows) and rest:
        row, _, rest = rest.partition(".")
        return spec_at(spec.model, rest) if _is_row(row) else None
    if isinstance(spec, Group) and rest:
        return spec_at(spec.model, rest)
    return None if rest else spec


def value_at(raw: Any, path: str) -> Any:
    for name in path.split("."):
        if isinstance(raw, list | tuple):
            raw = raw[int(name)] if _is_row(name) and int(name) < len(raw) else None
        else:
            raw = raw.get(name) if isinstance(raw, Mapping) else None
    return raw


def with_values(raw: Mapping[str, Any], values: Mapping[str, Any]) -> dict[str, Any]:
    """A copy with the values put in. Groups and rows that are missing on the way are made."""
    changed = dict(raw)
    for path, value in values.items():
        changed = _with_value(changed, path.split("."), value)
    return changed


def _with_value(raw: Any, names: list[str], value: Any) -> Any:
    if not names:
        return value
    name, *rest = names
    if _is_row(name):
        rows = list(raw) if isinstance(raw, list | tuple) else []
        rows += [{} for _ in range(int(name) + 1 - len(rows))]
        rows[int(name)] = _with_value(rows[int(name)], rest, value)
        return rows
    group = dict(raw) if isinstance(raw, Mapping) else {}
    return group | {name: _with_value(group.get(name), rest, value)}
