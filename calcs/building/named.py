"""An existing member that another names, with the inputs that it is itself computed with."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from calcs.building.raw import Raw, is_blank, length_of, rows_of
from calcs.checks import registry
from calcs.checks.judgements import typed_subjects
from calcs.inputs.paths import value_at, with_values

COLUMNS = ("column", "winged_column")  # the checks of a column that hold its inputs
WALLS = ("existing_wall", "multi_bay_wall")  # those of a wall between columns


@dataclass(frozen=True)
class Named:
    """An existing member, and how many of it are named."""

    key: str
    mark: str
    check: str
    inputs: Raw
    count: int
    columns: tuple["Named", ...] = ()  # that a wall names in its turn

    @property
    def is_column(self) -> bool:
        return self.check in COLUMNS or str(self.inputs.get("kind")).endswith(("_column", "柱"))

    @property
    def has_section(self) -> bool:
        """Its inputs hold those of a column."""
        return self.check in (*COLUMNS, "one_column_wall")


def as_computed(named: Named) -> Named:
    """With the engineer's values put in, and a wall's clear height from its columns."""
    if named.check not in registry.CHECKS:
        return named
    columns, raw = tuple(map(as_computed, named.columns)), named.inputs
    values = clear_heights(named.check, raw, columns)
    for row, subject in enumerate(typed_subjects(registry.CHECKS[named.check].model, raw)):
        if subject.startswith("input:") and not is_blank(value := value_at(raw, f"judgements.{row}.value")):
            values[subject.removeprefix("input:")] = value
    return replace(named, inputs=with_values(raw, values), columns=columns)


def lowest(columns: Sequence[Named]) -> Named | None:
    """The one with the least height from floor to beam."""
    known = (each for each in columns if each.has_section and length_of(each.inputs.get("H0")))
    return min(known, key=lambda each: length_of(each.inputs["H0"]), default=None)


def clear_heights(check: str, raw: Raw, columns: Sequence[Named]) -> dict[str, Any]:
    """A wall is no taller than the columns beside it, which decides whether an opening divides it."""
    if check not in WALLS or not rows_of(raw, "openings") or not (column := lowest(columns)):
        return {}
    height = length_of(column.inputs["H0"])
    bays = [f"bays.{j}.clear_height" for j in range(len(rows_of(raw, "bays")))]
    return {
        path: column.inputs["H0"]
        for path in (["clear_height"] if check == "existing_wall" else bays)
        if height < length_of(raw.get("storey_height") if is_blank(typed := value_at(raw, path)) else typed)
    }


def as_plain_walls(wall: Named) -> list[Named]:
    """A `multi_bay_wall` of one bay as an `existing_wall`, once with each of its columns."""
    raw = wall.inputs
    if wall.check != "multi_bay_wall" or len(bays := rows_of(raw, "bays")) != 1:
        return [wall]
    plain = {name: raw.get(name) for name in ("storey_height", "wall_height", "top_storey")} | dict(bays[0])
    plain["openings"] = [{k: v for k, v in each.items() if k != "bay"} for each in rows_of(raw, "openings")]
    columns = {repr(column): column for column in rows_of(raw, "columns")}.values()
    return [replace(wall, check="existing_wall", inputs=plain | {"column": column}) for column in columns] or [wall]
