"""The inputs that a retrofit member takes from the existing members that it names, in place of any that were typed."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations_with_replacement, product
from typing import Any

from calcs.building.named import WALLS, Named, as_computed, as_plain_walls, clear_heights, lowest
from calcs.building.openings import through_both
from calcs.building.raw import Raw, group_of, length_of, rows_of
from calcs.checks.check import Check
from calcs.checks.column.inputs import Column
from calcs.checks.judgements import KEEP_OPENINGS, typed_subjects
from calcs.checks.storey.inputs import MOST_STOREYS
from calcs.inputs import Inputs, Problem, Refused
from calcs.inputs.fields import Group
from calcs.inputs.numbers import split_numbers
from calcs.inputs.paths import spec_at, value_at, with_values

__all__ = ["INHERITING", "Named", "Raw", "Setting", "settings_of", "taken_paths", "thickens", "wings_of"]
MOST_KINDS_OF_COLUMN = 24  # in one row of walls, since every pair of them is computed
ON_A_COLUMN = {  # and where it is
    **dict.fromkeys(("column", "winged_column", "one_column_wall"), ""),
    **dict.fromkeys(("steel_jacket", "cfrp_wrap", "slit"), "column."),
}
WINGS, WING_HEIGHTS = ("left_wing", "right_wing"), ("storey_height", "wall_height", "top_storey")
PIECES = ("one_column_wall", "wall_pier")
INHERITING = (*ON_A_COLUMN, *WALLS, "cfrp_wall", "infill_wall", "monolithic_wall", "steel_brace")


@dataclass(frozen=True)
class Setting:
    """One place where the member may stand."""

    sources: tuple[Named, ...]
    values: Mapping[str, Any]  # by dotted path; None takes a typed value away

    @property
    def title(self) -> str:
        return "・".join(dict.fromkeys(source.mark for source in self.sources))


def settings_of(check: Check, raw: Raw, named: Sequence[Named], count: int) -> list[Setting]:
    """Raises Refused."""
    named = [as_computed(each) for each in named]
    columns, walls = [each for each in named if each.is_column], [each for each in named if not each.is_column]
    sides = [*columns, *(wall for wall in walls if wall.has_section)]  # a wall with one column is a column too
    if check.name == "slit":
        return [Setting((column,), _freed(check.model, raw, column)) for column in sides]
    if check.name in ON_A_COLUMN:
        return [Setting((column,), _column(check.model, raw, column, ON_A_COLUMN[check.name])) for column in sides]
    if check.name in WALLS:
        heights, column = clear_heights(check.name, raw, columns), lowest(columns)
        return [Setting((column,), heights)] if heights and column else []
    # The wall of a piece with one column or none is cut away, and the columns of its bay are named beside it.
    in_full = sum(wall.count for wall in walls if wall.check not in PIECES) >= count
    walls = [plain for wall in walls for plain in as_plain_walls(wall)]
    if check.name == "cfrp_wall":
        return [Setting((wall,), _plated(check.model, raw, wall)) for wall in walls]
    if in_full:  # so the columns are those of the walls
        return [setting for wall in walls for setting in _on_wall(check.model, raw, wall, columns)]
    on_walls = [
        setting for wall in walls for setting in _on_wall(check.model, raw, wall, sides if wall.check in PIECES else ())
    ]
    if any(wall.check in PIECES for wall in walls):  # which has already been tried between every pair
        return on_walls
    return [*on_walls, *_between(check.model, raw, columns)]


def taken_paths(check: Check, raw: Raw, named: Sequence[Named], count: int) -> set[str]:
    """Those that need no typing, at any of the member's places."""
    try:
        each = [set(setting.values) for setting in settings_of(check, raw, named, count)] if named else []
    except Refused:
        return set()
    return set.intersection(*each) if each else set()


def thickens(raw: Raw) -> bool:
    return length_of(raw.get("existing_thickness")) > 0


def wings_of(raw: Raw) -> int:
    return sum(length_of(group_of(raw, side).get("length")) > 0 for side in WINGS)


def _column(model: type[Inputs], raw: Raw, source: Named, prefix: str) -> dict[str, Any]:
    if not source.has_section:
        return {}
    names = (*Column.specs(), *(name for name in WING_HEIGHTS if name in source.inputs))
    values = {prefix + name: source.inputs.get(name) for name in names if spec_at(model, prefix + name)}
    if values.get(f"{prefix}Ns") in (None, ""):  # one typed here can only lower F
        values.pop(f"{prefix}Ns", None)
    return values


def _freed(model: type[Inputs], raw: Raw, source: Named) -> dict[str, Any]:
    """A list does not say which wing a slit cuts, so it must cut them all."""
    if wings_of(source.inputs) == len(WINGS) and length_of(raw.get("cuts"), "本") == 1:
        message = f"{source.mark} は両側に袖壁があります。片側だけを切るときは、残る袖壁付き柱として入力してください。"
        raise Refused([Problem("cuts", model.label_of("cuts"), message)])
    return _column(model, raw, source, "column.") | {"before": None, "after": None}


def _between(model: type[Inputs], raw: Raw, columns: Sequence[Named]) -> Iterator[Setting]:
    """Which columns stand at which wall is not known, so each pair that could."""
    kinds: dict[str, list[Named]] = {}
    for column in columns:
        values = _column(model, raw, column, "column.")
        kinds.setdefault(repr(values), []).append(column)
    if len(kinds) > MOST_KINDS_OF_COLUMN:
        message = f"1 つの行で指定できる既存柱は {MOST_KINDS_OF_COLUMN} 種類までです。行を分けてください。"
        raise Refused([Problem("", "取り込む既存部材", message)])
    sided = any(raw.get(name) for name in ("beams_negative", "foundation_negative", "right_column"))
    groups = list(kinds.values())
    for left, right in product(groups, repeat=2) if sided else combinations_with_replacement(groups, 2):
        if left is right and len(groups) > 1 and sum(column.count for column in left) < 2:
            continue
        if left is not right and left[0].has_section and not right[0].has_section and not raw.get("right_column"):
            left, right = right, left  # the typed column is the one whose inputs are on this member
        values = _column(model, raw, left[0], "column.")
        if isinstance(model.specs().get("right_column"), Group) and right[0].has_section:
            values |= {"right_column": None} if left is right else _column(model, raw, right[0], "right_column.")
        elif left is not right and right[0].has_section:  # a check with one column takes each in turn
            yield Setting(tuple(right), _column(model, raw, right[0], "column."))
        yield Setting((*left, *right), values)


def _on_wall(model: type[Inputs], raw: Raw, wall: Named, columns: Sequence[Named]) -> list[Setting]:
    old, values = wall.inputs, {}
    if wall.check == "existing_wall":
        values = {name: old.get(name) for name in ("span", "storey_height")}
        sides = ("column", "right_column") if length_of(value_at(raw, "right_column.b")) else ("column",)
        values |= {f"{side}.{name}": value for side in sides for name, value in group_of(old, "column").items()}
        values |= _load_heights(raw, old)
        if thickens(raw):
            panel = {"existing_thickness": "thickness", "existing_bars": "wall_bars", "existing_fy": "wall_fy"}
            values |= {name: old.get(source) for name, source in panel.items()}
            if KEEP_OPENINGS not in typed_subjects(model, raw):
                values["openings"] = through_both(rows_of(old, "openings"), rows_of(raw, "openings"))
    beside = columns if wall.check in PIECES else wall.columns or columns
    pairs = list(_between(model, raw, beside)) or [Setting((), {})]
    return [Setting((wall, *pair.sources), _under_beam(model, raw, old, values | dict(pair.values))) for pair in pairs]


def _under_beam(model: type[Inputs], raw: Raw, old: Raw, values: dict[str, Any]) -> dict[str, Any]:
    """The beam stays where it was, so the new wall has no more height around an opening than the old one had."""
    merged, height = with_values(raw, values), length_of(old.get("clear_height"))
    if not (height and "span" in values and rows_of(merged, "openings")):
        return values
    paths = (f"{side}.H0" for side in ("column", "right_column") if spec_at(model, f"{side}.H0"))
    return values | {path: old["clear_height"] for path in paths if length_of(value_at(merged, path)) > height}


def _plated(model: type[Inputs], raw: Raw, wall: Named) -> dict[str, Any]:
    if wall.check != "existing_wall":
        return {}
    old, column = wall.inputs, group_of(wall.inputs, "column")
    values = {name: old.get(name) for name in ("span", "thickness", "wall_bars", "wall_fy", "clear_height")}
    values |= {"height": old.get("storey_height"), "Fc": column.get("Fc"), "openings": rows_of(old, "openings")}
    return values | {f"column.{name}": column.get(name) for name in ("b", "D", "N")}


def _load_heights(raw: Raw, old: Raw) -> dict[str, Any]:
    """The wall reaches as high as the one that it stands in for. Typed heights that do are kept."""
    top, storey = length_of(old.get("wall_height")), length_of(old.get("storey_height"))
    typed = raw.get("load_heights")
    heights = split_numbers(typed) if isinstance(typed, str) else typed if isinstance(typed, list) else [typed]
    if not 0 < storey <= top <= MOST_STOREYS * storey or max(map(length_of, heights), default=0) >= top - storey / 2:
        return {}
    floors = round(top / storey)
    return {"load_heights": [round(top * floor / floors) for floor in range(1, floors + 1)]}
