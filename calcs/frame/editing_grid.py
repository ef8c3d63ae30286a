"""Starting a frame from its spans, and changing its axes and storeys. No function here alters its arguments."""

import re
from collections.abc import Sequence
from itertools import accumulate, pairwise, product
from typing import Any

from calcs.checks.storey.inputs import MOST_STOREYS
from calcs.frame.editing import PARTS, Raw, copy_storey, part_bays, refusal
from calcs.frame.editing_names import Renames, names_in, with_names
from calcs.frame.editing_openings import geometry, under_girder
from calcs.frame.model import ALONG, Place
from calcs.frame.reading import FARTHEST, MOST, MOST_AXES, SPANS, check_name
from calcs.inputs.numbers import parse_number, split_numbers
from calcs.materials.text import narrow

HEIGHTS = (1500, 20_000)
STARTING = "仮の断面。図面で確認していない"
_SECTIONS: dict[str, dict[str, Any]] = {
    "column_sections": {"C1": {"size_X": 600, "size_Y": 600}},
    "girder_sections": {"G1": {"b": 350, "D": 700}},
    "wall_sections": {"W1": {"thickness": 120}},
}
_TIMES = "@×xX*"


def parse_lengths(typed: str, limits: tuple[float, float], most: int) -> list[float]:
    """As on drawings: `8@4500`, `7200+2700`, `4,000 2×3,600`. Raises ValueError."""
    lengths: list[float] = []
    text = re.sub(rf"\s*[{_TIMES}]\s*", "@", narrow(typed)).replace("+", " ")
    for term in re.sub(r"[,、](?=[0-9]+@)", " ", text).split():
        count, times, rest = term.rpartition("@")
        if times and not re.fullmatch("[1-9][0-9]{0,2}", count):
            raise ValueError(f"「{term}」を読めません。8@4500 のように、個数、@、長さの順に入力してください。")
        try:
            first, *others = (parse_number(each, "mm") for each in split_numbers(rest))
        except ValueError:
            raise ValueError(f"「{term}」を読めません。8@4500 や 7200+2700 のように入力してください。") from None
        lengths += [first] * int(count or 1) + others
        if len(lengths) > most:
            raise ValueError(f"{most} 個以内で入力してください。")
    if not lengths:
        raise ValueError("入力してください。")
    for length in lengths:
        if not limits[0] <= length <= limits[1]:
            raise ValueError(
                f"{length:g} は範囲外です。mm 単位で、{limits[0]:g} 以上 {limits[1]:g} 以下にしてください。"
            )
    return lengths


def parse_spans(typed: str) -> list[float]:
    return parse_lengths(typed, SPANS, MOST_AXES - 1)


def parse_heights(typed: str) -> list[float]:
    return parse_lengths(typed, HEIGHTS, MOST_STOREYS)


def start(
    building: Raw, spans_X: Sequence[float], spans_Y: Sequence[float], heights: Sequence[float] = ()
) -> tuple[Raw, Raw]:
    """A building and a full grid. Storeys that the building already has are kept whole, and `heights` is not used."""
    levels = building.get("levels") or [{"height": height} for height in heights]
    axes = {
        name: {f"{name}{i}": at for i, at in enumerate(accumulate(spans, initial=0.0), 1)}
        for name, spans in (("X", spans_X), ("Y", spans_Y))
    }
    xs, ys, storeys = list(axes["X"]), list(axes["Y"]), range(1, len(levels) + 1)
    if (count := len(xs) * len(ys) * len(levels)) > MOST["columns"]:
        raise refusal(f"柱が {count:,} 本になります。{MOST['columns']:,} 本以内にしてください。")
    ends = [((a, y), (b, y)) for y in ys for a, b in pairwise(xs)]
    ends += [((x, a), (x, b)) for x in xs for a, b in pairwise(ys)]
    corners = [((a, c), (b, d)) for a, b in pairwise(xs) for c, d in pairwise(ys)]
    frame: Raw = {
        key: {mark: section | {"doubt": STARTING} for mark, section in marks.items()}
        for key, marks in _SECTIONS.items()
    }
    return building | {"levels": levels}, frame | {
        "axes": axes,
        "columns": [Place(i, node).stored | {"section": "C1"} for i in storeys for node in product(xs, ys)],
        "bays": [Place(i, *pair).stored | {"girder": "G1"} for i in storeys for pair in ends],
        "floors": [Place(i, *pair).stored for i in storeys for pair in corners],
    }


def axes_of(frame: Raw, direction: str) -> dict[str, float]:
    """In order of coordinate, which a database need not keep."""
    axes = {name: parse_number(at, "mm") for name, at in frame["axes"][direction].items()}
    return dict(sorted(axes.items(), key=lambda axis: axis[1]))


def spacings(frame: Raw, direction: str) -> dict[str, float]:
    """Each axis's distance from the one before it. The first has its coordinate."""
    axes = axes_of(frame, direction)
    return {name: round(b - a, 6) for name, (a, b) in zip(axes, pairwise([0, *axes.values()]), strict=True)}


def set_axes(frame: Raw, direction: str, rows: dict[str, tuple[str, float]]) -> tuple[Raw, Renames]:
    """Gives every axis its name and spacing. The order stays, so no bay turns round."""
    old = spacings(frame, direction)
    if rows.keys() != old.keys():
        raise refusal("通りの一覧が変わっています。ページを読み込み直してください。")
    axes: dict[str, float] = {}
    at = 0.0
    for was in old:
        name, spacing = rows[was]
        _check_new_name(frame, direction, name, taken=axes)
        if axes and spacing < 1:
            raise refusal(f"{name} の間隔は、1 mm 以上で入力してください。")
        axes[name] = at = round(at + spacing, 6)
    names = {was: name for was, (name, _) in rows.items() if was != name}
    renames = {direction: names} if names else {}
    lists = {key: with_names(frame[key], renames) for key in (*PARTS, "overrides") if frame.get(key)}
    return frame | lists | {"axes": frame["axes"] | {direction: axes}}, renames


def renames_between(old: Raw, new: Raw) -> Renames:
    """The present name of each old axis, in each direction in which all still stand where they stood."""
    renames = {}
    for direction in ALONG if old and new else ():
        was, now = axes_of(old, direction), axes_of(new, direction)
        at = {coordinate: name for name, coordinate in now.items()}
        # A longer span can put one axis where another was, so every old axis must be accounted for.
        if set(was.values()) <= at.keys() and (len(was) == len(now) or not was.keys() <= now.keys()):
            renames[direction] = {name: at[coordinate] for name, coordinate in was.items()}
    return renames


def add_axis(frame: Raw, direction: str, name: str, beside: str, offset: float) -> Raw:
    """An empty one, which bays and floors pass over."""
    axes = axes_of(frame, direction)
    _check_axis(frame, direction, beside)
    _check_new_name(frame, direction, name, taken=axes)
    if abs(offset) > FARTHEST:
        raise refusal("距離が大きすぎます。mm 単位で入力してください。")
    return frame | {"axes": frame["axes"] | {direction: axes | {name: round(axes[beside] + offset, 6)}}}


def remove_axis(frame: Raw, direction: str, name: str) -> Raw:
    """Only an empty one: taking the floors beside it along would lighten the building unnoticed."""
    _check_axis(frame, direction, name)
    for key, title in PARTS.items():
        if users := [row for row in frame.get(key) or () if name in names_in([row], direction)]:
            raise refusal(f"{name} には、{users[0]['storey']}階などに{title}があります。先に取り除いてください。")
    axes = {each: at for each, at in frame["axes"][direction].items() if each != name}
    return frame | {"axes": frame["axes"] | {direction: axes}}


def copy_axis(building: Raw, frame: Raw, direction: str, source: str, target: str, storeys: Sequence[int]) -> Raw:
    """The columns and bays on one axis replace those on another."""
    for name in (source, target):
        _check_axis(frame, direction, name)
    if source == target:
        raise refusal("コピー先には、別の通りを選んでください。")
    changed = {}
    for key in ("columns", "bays"):
        rows = frame.get(key) or []
        on = [names_in([row], direction) if row["storey"] in storeys else set() for row in rows]
        copied = [row for row, names in zip(rows, on, strict=True) if names == {source}]
        kept = [row for row, names in zip(rows, on, strict=True) if names != {target}]
        changed[key] = kept + with_names(copied, {direction: {source: target}})
    return part_bays(building, frame, frame | changed)


def add_storey(building: Raw, frame: Raw, height: float) -> tuple[Raw, Raw]:
    """On top, with the members of the one under it but none of its survey or weight."""
    levels = building["levels"]
    level = {"height": height, "penthouse": levels[-1].get("penthouse", False)}
    top, building = len(levels) + 1, building | {"levels": [*levels, level]}
    frame = copy_storey(frame, top - 1, [top])
    bays = geometry(building, frame).bays
    rows = [
        row | {"openings": under_girder(row["openings"], bays[Place.of(row)])}
        if row["storey"] == top and row.get("openings")
        else row
        for row in frame["bays"]
    ]
    return building, frame | {"bays": rows}


def remove_storey(building: Raw, frame: Raw) -> tuple[Raw, Raw]:
    """The top one. Its overrides stay, and are listed as having no member."""
    top = len(building["levels"])
    if top == 1:
        raise refusal("階を 1 つは残してください。")
    if any(damage["storey"] == top for damage in building.get("survey") or ()):
        raise refusal(f"経年調査に {top}階の損傷があります。先にその行を消してください。")
    lists = {key: [row for row in frame.get(key) or () if row["storey"] != top] for key in PARTS}
    return building | {"levels": building["levels"][:-1]}, frame | lists


def _check_axis(frame: Raw, direction: str, name: str) -> None:
    if direction not in ALONG or name not in frame["axes"][direction]:
        raise refusal(f"通り「{name}」はありません。")


def _check_new_name(frame: Raw, direction: str, name: str, taken: dict[str, float]) -> None:
    try:
        check_name(name, "通り名")
    except ValueError as error:
        raise refusal(str(error)) from error
    if name in taken:
        raise refusal(f"通り名「{name}」が 2 つあります。")
    if name not in frame["axes"][direction] and name in names_in(frame.get("overrides") or (), direction):
        raise refusal(f"「{name}」は、部材のなくなった設計者の判断が指している通り名です。別の名前にしてください。")
