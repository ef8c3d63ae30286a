"""The item for a wall with a column at each end."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from calcs.frame.existing import standing_runs
from calcs.frame.model import ALONG
from projects.exchange.reading import Incoming
from projects.exchange.st_bridge.attributes import text, tidy
from projects.exchange.st_bridge.bays import Bay, find_bays
from projects.exchange.st_bridge.column_section import bar_force
from projects.exchange.st_bridge.columns import Column
from projects.exchange.st_bridge.layout import Layout
from projects.exchange.st_bridge.materials import concrete
from projects.exchange.st_bridge.model import ACROSS, Model
from projects.exchange.st_bridge.openings import opening_row
from projects.exchange.st_bridge.panels import Panel
from projects.exchange.st_bridge.places import Unique, mark
from projects.exchange.st_bridge.spans import Wall
from projects.exchange.st_bridge.wall_section import wall_values

_OF_COLUMN = ("b", "D", "Fc", "main_bars", "main_fy")


def wall_items(
    model: Model,
    panels: list[Panel],
    columns: list[Column],
    items: Mapping[tuple[Column, str], Incoming],
    directions: Sequence[str],
    layout: Layout | None = None,
) -> Iterator[Incoming]:
    layout = layout or Layout(model, columns=columns)
    bays, unique = find_bays(model, panels, columns, directions, layout), Unique()
    uses = Counter((column, bay.direction) for bay in bays for column in (bay.left, bay.right))
    for bay in bays:
        storey = bay.left.storey
        name = mark(text(bay.section, "name") or text(bay.wall, "name") or "W", "", storey)
        grid = unique.grid(name, storey, f"{bay.left.grid}〜{bay.right.grid}")
        where = f"{storey}階 {grid} 壁 {name}"
        sides = [items[column, bay.direction] for column in (bay.left, bay.right)]
        if any(uses[column, bay.direction] > 1 for column in (bay.left, bay.right)):
            model.notes.warn(where, "隣の壁と柱を共有しています。柱の耐力を二重に数えないよう確認してください。")
        top, heights = _top_of(layout, bay), model.levels.heights
        if top == storey and _under_a_wall(layout, bay):
            model.notes.warn(
                where, "直上の壁を取り込んでいないため、連層壁の最上層としました。壁頂を確認してください。"
            )

        column = _weaker_column(model, where, bay, sides)
        values = wall_values(model, name, bay.section) | {f"column.{path}": value for path, value in column.items()}
        values |= {
            "storey_height": heights[storey - 1],
            "wall_height": tidy(sum(heights[storey - 1 : top])),
            "top_storey": top == storey,
        }
        values |= _elevation(model, where, bay, sides[0].values.get("D"), column.get("D"))
        place = {"name": name, "storey": storey, "direction": bay.direction, "grid": grid}
        yield Incoming(where, "existing_wall", place, values, takes_in=sides)


def _top_of(layout: Layout, bay: Bay) -> int:
    """The highest storey of the standing walls that are stacked on any part of it, as in a frame."""
    direction, storey = bay.direction, bay.left.storey
    axis = layout.places[bay.left].start[1 - ALONG[direction]]
    under = [tuple(layout.posts[column][direction].at for column in (bay.left, bay.right))]
    for above in range(storey + 1, len(layout.model.levels.heights) + 1):
        runs = standing_runs(layout.line(above, direction, axis))
        ends = [(layout.spans[run[0].bay.place].ends[0].at, layout.spans[run[-1].bay.place].ends[1].at) for run in runs]
        if not (under := [(a, b) for a, b in ends if any(a < high and b > low for low, high in under)]):
            break
        storey = above
    return storey


def _under_a_wall(layout: Layout, bay: Bay) -> bool:
    left, right = layout.posts[bay.left], layout.posts[bay.right]
    line = bay.direction, left[ACROSS[bay.direction]].at, bay.left.storey + 1
    low, high = left[bay.direction].faces[1], right[bay.direction].faces[0]
    above = layout.lines.parts.get(line, ())
    return any(isinstance(part, Wall) and part.extent[0] < high and part.extent[1] > low for part in above)


def _weaker_column(model: Model, where: str, bay: Bay, sides: list[Incoming]) -> dict[str, Any]:
    # What one column lacks is left out, since that column may be the weaker.
    paths = [path for path in _OF_COLUMN if all(path in side.values for side in sides)]
    both = [{path: side.values[path] for path in paths} for side in sides]
    weaker = dict(min(both, key=lambda each: (bar_force(each, "main_bars"), each.get("b", 1) * each.get("D", 1))))
    if both[0] != both[1]:
        model.notes.warn(where, "両側の柱が異なるため、主筋の弱いほう（同じなら断面の小さいほう）の柱を採りました。")
    if "Fc" in weaker:  # the check has one strength for the columns and the panel
        own = concrete(model, where, bay.wall, bay.section, bay.left.storey)
        strengths = {own or 0, *(each["Fc"] for each in both)}
        weaker["Fc"] = min(strengths)
        if own is None:
            del weaker["Fc"]
        elif len(strengths) > 1:
            model.notes.warn(where, "壁と両側の柱でコンクリート強度が異なるため、最も低い値を採りました。")
    return weaker


def _elevation(model: Model, where: str, bay: Bay, left_depth: float | None, depth: float | None) -> dict[str, Any]:
    left, right = bay.left.centre(bay.direction), bay.right.centre(bay.direction)
    values: dict[str, Any] = {}
    face = clear = None
    if left is None or right is None:
        model.notes.warn(where, "柱の寄り寸法が数値でないため、スパンは未入力です。")
    else:
        values["span"] = tidy(right - left)
        if left_depth and depth:
            face, clear = left + left_depth / 2, values["span"] - depth
    values["openings"] = [
        opening_row(hole, face, clear, model.levels.heights[bay.left.storey - 1]) for hole in bay.holes
    ]
    if any("x" not in row or "sill" not in row for row in values["openings"]):
        model.notes.warn(where, "開口の位置が壁の内法に収まらないか、柱面が決まらないため、位置は未入力です。")
    return values
