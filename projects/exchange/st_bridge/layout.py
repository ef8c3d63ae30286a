"""A model's members, placed on axes. Both the frame and the list of members come from this."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from typing import Any

from calcs.frame.building import FramedBuilding
from calcs.frame.line import Above, Line
from calcs.frame.loads import Loads
from calcs.frame.model import ALONG, Frame, Place
from calcs.frame.reading import FARTHEST, LEAST_CLEAR_HEIGHT, read_part
from calcs.frame.site import Site
from calcs.inputs import Refused
from projects.exchange.reading import Unreadable
from projects.exchange.st_bridge.attributes import is_set, tidy
from projects.exchange.st_bridge.axes import Axes
from projects.exchange.st_bridge.columns import Column, find_columns
from projects.exchange.st_bridge.girders import Girders
from projects.exchange.st_bridge.levels import NEAR
from projects.exchange.st_bridge.lines import Lines
from projects.exchange.st_bridge.model import ACROSS, SNAP, Model, Node
from projects.exchange.st_bridge.panels import Panels
from projects.exchange.st_bridge.places import Grid
from projects.exchange.st_bridge.section_lists import SectionLists
from projects.exchange.st_bridge.spans import End, Span, fill, spans_of

_FARTHEST_OFFSET = 3000
_THICK = 50  # mm more of reach, for the centre line of a thick wall outside a column
_MUCH_LONGER = 300  # mm by which a column may be longer than the frame has it, with a remark alone


class Layout:
    def __init__(
        self,
        model: Model,
        girders: Girders | None = None,
        panels: Panels | None = None,
        columns: list[Column] | None = None,
    ) -> None:
        self.model, self.girders, self.panels = model, girders or Girders(model), panels or Panels(model)
        self.columns = find_columns(model, self.girders) if columns is None else columns
        self.sections = SectionLists(model)
        # By position, so that which of two sections of one name is "#2" does not depend on the file's order.
        ordered = sorted(filter(_fits, self.columns), key=lambda c: (c.storey, round(c.bottom.y), round(c.bottom.x)))
        self.marks = {c: mark for c in ordered if (mark := self.sections.column(c))}
        grid = Grid(model)
        self.axes = {d: Axes(d, grid.positions(d), (c.bottom.along(d) for c in self.marks)) for d in "XY"}
        self.posts: dict[Column, dict[str, End]] = {}
        self.places: dict[Column, Place] = {}
        self.standing: dict[Place, Column] = {}
        for column in self.marks:
            self._place(column)
        self.lines = Lines(model, self.axes, self.posts, self.sections, self.girders, self.panels)
        self.spans: dict[Place, Span] = {}
        self._cut()
        self.unsure: set[tuple[Column, str]] = set()  # whose clear height the frame may have wrong
        self.frame = self._read()
        self._read_lines: dict[tuple[int, str, str], Line] = {}
        for column in self.places:
            self._question(column)

    def doubt(self, column: Column, doubt: str) -> None:
        self.model.notes.warn(column.where, f"{doubt}。")
        self.sections.doubt("column_sections", self.marks[column], doubt)

    def stored(self) -> dict[str, Any]:
        """The frame without its floors."""
        return {
            "axes": {name: axes.stored(set(axes.names.values())) for name, axes in self.axes.items()},
            **self.sections.lists,
            "columns": self._columns,
            "bays": [place.stored | span.stored for place, span in self.spans.items()],
        }

    def node(self, x: int, y: int) -> tuple[str, str]:
        return self.axes["X"].names[x], self.axes["Y"].names[y]

    def line(self, storey: int, direction: str, axis: str) -> Line:
        if (key := (storey, direction, axis)) not in self._read_lines:
            self._read_lines[key] = Line(self.site, direction, axis, storey, Above())
        return self._read_lines[key]

    @cached_property
    def site(self) -> Site:
        return Site(self._building, self.frame, Loads({}, {}))

    def drop(self, column: Column, direction: str) -> float | None:
        """From the floor above down to the lowest soffit. None where no girder there has a known depth."""
        head = replace(column.top, z=self.model.levels.floors[column.storey])
        return self.girders.drop(head, direction, _reach(column))

    @cached_property
    def _building(self) -> FramedBuilding:
        return FramedBuilding.parse({"levels": [{"height": height} for height in self.model.levels.heights]})

    def _place(self, column: Column) -> None:
        ends = {}
        for direction, axes in self.axes.items():
            centre, half = tidy(column.centre(direction) or 0), column.size(direction) / 2
            ends[direction] = End(axes.snap(column.bottom.along(direction)), (centre - half, centre + half), column)
        place = Place(column.storey, self.node(ends["X"].at, ends["Y"].at))
        if self.standing.setdefault(place, column) is column:
            self.posts[column], self.places[column] = ends, place

    def _cut(self) -> None:
        posts: dict[tuple[str, int, int], list[End]] = defaultdict(list)
        for column, ends in self.posts.items():
            for direction, end in ends.items():
                posts[direction, ends[ACROSS[direction]].at, column.storey].append(end)
        levels = self.model.levels
        for line, parts in sorted(self.lines.parts.items()):
            direction, _, storey = line
            floor = levels.floors[storey - 1]
            for span in spans_of(line, posts[line], parts, self.axes[direction]):
                nodes = span.nodes(floor)
                middle = Node("", (nodes[0].x + nodes[1].x) / 2, (nodes[0].y + nodes[1].y) / 2, floor)
                under = self.girders.at(middle, direction) if span.walls else []
                upstand = max((girder.top(node) - floor for girder in under for node in nodes), default=0)
                fill(span, floor, levels.heights[storey - 1], upstand)
                self.spans[Place(storey, *(self.node(round(node.x), round(node.y)) for node in nodes))] = span
                for doubt in span.doubts:
                    self.model.notes.warn(f"{storey}階 壁 {span.stored['wall']}", f"{doubt}。")
                    self.sections.doubt("wall_sections", span.stored["wall"], doubt)

    def _read(self) -> Frame:
        """A bay that a frame refuses is left out, so that one odd member does not refuse the model."""
        while True:
            self._columns = self._stored_columns()
            try:
                return read_part(self.stored(), self._building)
            except Refused as refusal:
                places = list(self.spans)
                for problem in refusal.problems:
                    key, _, index = problem.field.partition(".")
                    if key != "bays" or not index:
                        raise Unreadable(f"架構にできません。{problem}") from refusal
                    self.lines.refuse(self.spans.pop(places[int(index)]), problem.message)

    def _stored_columns(self) -> list[dict[str, Any]]:
        depths: dict[tuple[Column | None, str], float] = defaultdict(float)
        for span in self.spans.values():
            for end in span.ends:
                depths[end.column, span.direction] = max(depths[end.column, span.direction], span.depth)
        rows = []
        for column, place in self.places.items():
            offset = [tidy(sum(end.faces) / 2 - end.at) for end in self.posts[column].values()]
            held = {d: lengths for d in "XY" if any(lengths := self._held(column, d, depths[column, d]))}
            extras = {"offset": offset if any(offset) else None, "held": held, "sunk": self._sunk(column)}
            rows.append(place.stored | {"section": self.marks[column]} | {k: v for k, v in extras.items() if v})
        return rows

    def _held(self, column: Column, direction: str, by_bays: float) -> Sequence[float]:
        floor, ceiling = self.model.levels.floors[column.storey - 1 : column.storey + 1]
        foot = max(self._foot(column, direction), 0)
        head = max(self.drop(column, direction) or 0, ceiling - column.top.z)
        # A skewed girder is recorded however shallow, since the bay beside it may be a cantilever, which holds nothing.
        skewed = self.lines.skewed.intersection(
            self.girders.at(replace(column.top, z=ceiling), direction, _reach(column))
        )
        foot, head = (tidy(foot) if foot > NEAR else 0), (tidy(head) if skewed or head > by_bays + 0.5 else 0)
        if ceiling - floor - foot - max(head, by_bays) < LEAST_CLEAR_HEIGHT + 1:
            self.unsure.add((column, direction))
            self.doubt(column, "梁や段差で内法高さがほとんど残らないため、その拘束を考慮していない")
            return 0, 0
        return foot, head

    def _foot(self, column: Column, direction: str) -> float:
        """From the floor up to where the column comes free. It is negative on a sunken girder."""
        floor = replace(column.bottom, z=self.model.levels.floors[column.storey - 1])
        tops = [girder.top(floor) for girder in self.girders.at(floor, direction, _reach(column))]
        raised = column.bottom.z > floor.z + NEAR
        return max([*tops, column.bottom.z] if raised or not tops else tops) - floor.z

    def _sunk(self, column: Column) -> float:
        """Down to the highest girder at its foot, but so that its clear height stays within the storey's height."""
        floor = replace(column.bottom, z=self.model.levels.floors[column.storey - 1])
        feet = [self._foot(column, d) for d in "XY" if self.girders.at(floor, d, _reach(column))]
        drops = [drop for d in "XY" if (drop := self.drop(column, d)) is not None]
        sunk = min(-max(feet, default=0), min(drops, default=0))
        return tidy(sunk) if sunk > NEAR else 0

    def _question(self, column: Column) -> None:
        if column.skewed:
            self.doubt(column, "断面の向きが X・Y 方向と一致しないため、架構では近いほうの向きとした")
        if column.spliced:
            self.doubt(column, "階の途中で断面が変わるため、小さいほうの断面とした")
        if column.pinned:
            self.doubt(column, "モデルでは柱の端部がピンだが、両端固定とした（曲げ耐力を過大に見るおそれ）")
        if is_set(column.element, *(name for name in column.element.attrib if name.startswith("thickness_"))):
            self.model.notes.warn(column.where, "柱のふかし（増打ち）は、断面に含めていません。")
        ceiling, sunk = self.model.levels.floors[column.storey], self._sunk(column)
        if sunk:
            self.model.notes.warn(column.where, "柱脚の梁の天端が床より低い分を、内法高さに加えました。")
        for direction in "XY":
            drop, half = self.drop(column, direction), column.size(direction) / 2
            if drop is None:
                self.doubt(column, f"柱頭の {direction} 方向に梁せいの分かる大梁がなく、内法高さが未確認")
            if column.storey == 1 and self._goes_on_down(column, direction):
                self.doubt(
                    column, f"柱脚の {direction} 方向に大梁がなく、柱が床の下へ続く（曲げ耐力を過大に見るおそれ）"
                )
            longer = max(-self._foot(column, direction) - sunk, 0) + max(-(drop or 0), 0)
            if longer > _MUCH_LONGER:
                self.doubt(column, "梁が床レベルから離れており、柱は内法高さより長い（曲げ耐力を過大に見るおそれ）")
            elif longer > NEAR:
                self.model.notes.warn(column.where, "梁が床レベルから離れており、柱は内法高さより少し長くなります。")
            if sunk and self._is_short_above_the_floor(column, direction, sunk):
                self.doubt(column, "柱脚の梁が床より低く、床が柱を拘束すれば極短柱になる（靱性を過大に見るおそれ）")
            if self.girders.cross(column.bottom, ceiling - (drop or 0) - column.bottom.z, direction):
                self.unsure.add((column, direction))
                self.doubt(column, f"{direction} 方向に中間梁が付く（短柱を見落とすおそれ）")
            if self.panels.touch(column.bottom, column.top, direction, half, self.lines.lost):
                self.unsure.add((column, direction))
                self.doubt(column, f"{direction} 方向に取り込めなかった壁が付く（短柱を見落とすおそれ）")
            centre = replace(column.bottom, x=column.centre("X") or 0, y=column.centre("Y") or 0)
            beside = self.lines.beside[direction, column.storey]
            if self.panels.touch(centre, column.top, direction, column.size(ACROSS[direction]) / 2 + _THICK, beside):
                self.unsure.add((column, direction))
                self.doubt(column, f"{direction} 方向の壁が柱の外面に接する（短柱を見落とすおそれ）")

    def _is_short_above_the_floor(self, column: Column, direction: str, sunk: float) -> bool:
        place = self.places[column]
        line = self.line(place.storey, direction, place.start[1 - ALONG[direction]])
        posted, sides = line.columns[place.start], line.sides(place.start)
        h0, above = (self.site.heights(replace(posted, sunk=each), direction, sides).h0 for each in (sunk, 0))
        return above <= 2 * column.size(direction) < h0

    def _goes_on_down(self, column: Column, direction: str) -> bool:
        foot = column.bottom
        under = any(math.dist((foot.x, foot.y, foot.z), (at.x, at.y, at.z)) <= SNAP for at in self.model.buried)
        return under and not self.girders.at(foot, direction, _reach(column))


def _fits(column: Column) -> bool:
    return column.regular and all(
        abs(at := column.bottom.along(d)) < FARTHEST and abs((column.centre(d) or 0) - at) < _FARTHEST_OFFSET - SNAP
        for d in "XY"
    )


def _reach(column: Column) -> float:
    """A girder may end at the column's face."""
    return max(SNAP, min(column.size("X"), column.size("Y")) / 2 + NEAR)
