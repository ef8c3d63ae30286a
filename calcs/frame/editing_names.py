"""Axis names in the rows that hold places: columns, bays, floors, overrides, and a scheme's places."""

from collections.abc import Iterable, Mapping
from typing import Any

from calcs.frame.model import ALONG

Row = dict[str, Any]
Renames = Mapping[str, Mapping[str, str]]  # by direction, each old name's new one
_NODES = ("at", "from", "to")


def with_names(rows: Iterable[Row], renames: Renames) -> list[Row]:
    def node(names: list[str]) -> list[str]:
        return [renames.get(direction, {}).get(names[i], names[i]) for direction, i in ALONG.items()]

    return [row | {key: node(row[key]) for key in _NODES if key in row} for row in rows]


def names_in(rows: Iterable[Row], direction: str) -> set[str]:
    return {row[key][ALONG[direction]] for row in rows for key in _NODES if key in row}


def reversed_names(renames: Renames) -> Renames:
    return {direction: {new: old for old, new in names.items()} for direction, names in renames.items()}
