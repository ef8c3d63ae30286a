"""The inputs that a retrofit member takes from the existing members that it names, in place of any that were typed."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations_with_replacement, product
from typing import Any

from calcs.checks.check import Check
from calcs.checks.column.inputs import Column
from calcs.checks.judgements import KEEP_OPENINGS, typed_subjects
from calcs.checks.storey.inputs import MOST_STOREYS
from calcs.inputs import Inputs, Problem, Refused
from calcs.inputs.fields import Group
from calcs.inputs.numbers import parse_number, split_numbers
from calcs.inputs.paths import spec_at, value_at

Raw = Mapping[str, Any]
MOST_KINDS_OF_COLUMN = 24  # in one row of walls, since every pair of them is computed
INHERITING = ("column", "steel_jacket", "cfrp_wall", "infill_wall", "monolithic_wall")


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
        return self.check == "column" or str(self.inputs.get("kind")).endswith(("_column", "柱"))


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
    columns, walls = [each for each in named if each.is_column], [each for each in named if not each.is_column]
    if check.name in ("column", "steel_jacket"):
        prefix = "" if check.name == "column" else "column."
        return [Setting((column,), _column(check.model, raw, column, prefix)) for column in columns]
    if check.name == "cfrp_wall":
        return [Setting((wall,), _plated(check.model, raw, wall)) for wall in walls]
    if sum(wall.count for wall in walls) >= count:  # so the columns are those of the walls
        return [setting for wall in walls for setting in _on_wall(check.model, raw, wall, columns)]
    on_walls = [setting for wall in walls for setting in _on_wall(check.model, raw, wall, ())]
    return [*on_walls, *_between(check.model, raw, columns)]


def taken_paths(check: Check, raw: Raw, named: Sequence[Named], count: int) -> set[str]:
    """Those that need no typing, at any of the member's places."""
    try:
        each = [set(setting.values) for setting in settings_of(check, raw, named, count)] if named else []
    except Refused:
        return set()
    return set.intersection(*each) if each else set()


def thickens(raw: Raw) -> bool:
    return _number(raw.get("existing_thickness")) > 0


def _column(model: type[Inputs], raw: Raw, source: Named, prefix: str) -> dict[str, Any]:
    if source.check != "column":
        return {}
    values = {prefix + name: source.inputs.get(name) for name in Column.specs() if spec_at(model, prefix + name)}
    if values.get(f"{prefix}Ns") in (None, ""):  # one typed here can only lower the result
        values.pop(f"{prefix}Ns", None)
    return values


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
        if left is not right and left[0].check == "column" != right[0].check and not raw.get("right_column"):
            left, right = right, left  # the typed column is the one whose inputs are on this member
        values = _column(model, raw, left[0], "column.")
        if isinstance(model.specs().get("right_column"), Group) and right[0].check == "column":
            values |= {"right_column": None} if left is right else _column(model, raw, right[0], "right_column.")
        elif left is not right and right[0].check == "column":  # a check with one column takes each in turn
            yield Setting(tuple(right), _column(model, raw, right[0], "column."))
        yield Setting((*left, *right), values)


def _on_wall(model: type[Inputs], raw: Raw, wall: Named, columns: Sequence[Named]) -> list[Setting]:
    old, values = wall.inputs, {}
    if wall.check == "existing_wall":
        values = {name: old.get(name) for name in ("span", "storey_height")}
        values |= {f"column.{name}": value for name, value in _group(old, "column").items()}
        values |= _load_heights(raw, old)
        if thickens(raw):
            panel = {"existing_thickness": "thickness", "existing_bars": "wall_bars", "existing_fy": "wall_fy"}
            values |= {name: old.get(source) for name, source in panel.items()}
            if KEEP_OPENINGS not in typed_subjects(model, raw):
                values["openings"] = _through_both(_rows(old, "openings"), _rows(raw, "openings"))
    pairs = list(_between(model, raw, wall.columns or columns))
    return [Setting((wall, *pair.sources), values | dict(pair.values)) for pair in pairs] or [Setting((wall,), values)]


def _plated(model: type[Inputs], raw: Raw, wall: Named) -> dict[str, Any]:
    if wall.check != "existing_wall":
        return {}
    old, column = wall.inputs, _group(wall.inputs, "column")
    values = {name: old.get(name) for name in ("span", "thickness", "wall_bars", "wall_fy", "clear_height")}
    values |= {"height": old.get("storey_height"), "Fc": column.get("Fc"), "openings": _rows(old, "openings")}
    return values | {f"column.{name}": column.get(name) for name in ("b", "D", "N")}


def _load_heights(raw: Raw, old: Raw) -> dict[str, Any]:
    """The wall reaches as high as the one that it stands in for. Typed heights that do are kept."""
    top, storey = _number(old.get("wall_height")), _number(old.get("storey_height"))
    typed = raw.get("load_heights")
    heights = split_numbers(typed) if isinstance(typed, str) else typed if isinstance(typed, list) else [typed]
    if not 0 < storey <= top <= MOST_STOREYS * storey or max(map(_number, heights), default=0) >= top - storey / 2:
        return {}
    floors = round(top / storey)
    return {"load_heights": [round(top * floor / floors) for floor in range(1, floors + 1)]}


def _through_both(old: list[Raw], typed: list[Raw]) -> list[Raw]:
    """The old wall's openings, each at least as large as it was typed again, and any other that was typed."""
    merged, others = [], list(typed)
    for opening in old:
        again = next((each for each in others if _may_overlap(opening, each)), {})
        if again:
            others.remove(again)
        sizes = {name: max(opening.get(name), again.get(name), key=_number) for name in ("width", "height")}
        given = {name: value for name, value in opening.items() if value not in (None, "")}
        merged.append({**again, **given, **sizes})
    return merged + others


def _may_overlap(one: Raw, other: Raw) -> bool:
    if one.get("x") in (None, "") or other.get("x") in (None, ""):
        return True
    (a, width), (b, other_width) = ((_number(each["x"]), _number(each.get("width"))) for each in (one, other))
    return a < b + other_width and b < a + width


def _number(raw: object) -> float:
    """0 for what is none, which the check itself then refuses."""
    try:
        return parse_number(raw, "mm")
    except ValueError:
        return 0


def _group(raw: Raw, name: str) -> Raw:
    return group if isinstance(group := value_at(raw, name), Mapping) else {}


def _rows(raw: Raw, name: str) -> list[Raw]:
    rows = raw.get(name)
    return [row for row in rows if isinstance(row, Mapping)] if isinstance(rows, list | tuple) else []
