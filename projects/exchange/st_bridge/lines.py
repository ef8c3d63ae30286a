"""Which axis and storey each girder and wall lies on. Those that lie on none are left out."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace

from calcs.frame.model import Point
from calcs.frame.reading import FARTHEST
from projects.exchange.st_bridge.attributes import number, text
from projects.exchange.st_bridge.axes import Axes
from projects.exchange.st_bridge.columns import Column
from projects.exchange.st_bridge.girders import Girder, Girders
from projects.exchange.st_bridge.levels import NEAR
from projects.exchange.st_bridge.model import ACROSS, SNAP, Model, Node, is_rc, label
from projects.exchange.st_bridge.openings import Openings
from projects.exchange.st_bridge.panels import Panel, Panels, slits_of
from projects.exchange.st_bridge.section_lists import SectionLists, wall_section
from projects.exchange.st_bridge.spans import Beam, End, Span, Wall
from projects.exchange.st_bridge.wall_section import is_named_otherwise, is_stand_in

LOST_WALL = "取り込めなかった壁がある（偏心・剛性と、下階の柱への影響は未検討）"
_SLIVER = 300.0  # mm by which a wall may pass a floor, as it does on a sunken girder, and not be in that storey


class Lines:
    def __init__(
        self,
        model: Model,
        axes: Mapping[str, Axes],
        posts: Mapping[Column, Mapping[str, End]],
        sections: SectionLists,
        girders: Girders,
        panels: Panels,
    ) -> None:
        self._model, self._axes, self._sections, self._openings = model, axes, sections, Openings(model)
        self._girders = girders
        self._posts: dict[int, list[Mapping[str, End]]] = defaultdict(list)
        for column, ends in posts.items():
            self._posts[column.storey].append(ends)
        self.parts: dict[tuple[str, int, int], list[Beam | Wall]] = defaultdict(list)  # by direction, axis and storey
        self.lost: list[Panel] = []
        self.skewed: set[Girder] = set()
        # By direction and storey: the walls that run into no column, though they may pass along one's face.
        self.beside: dict[tuple[str, int], list[Panel]] = defaultdict(list)
        for girder in sorted(girders.all, key=lambda each: _position(each.ends)):
            if girder.level != 0 and (reason := self._add_girder(girder)):
                model.leave_out(label("大梁", girder.element), girder.ends, reason)
        for panel in sorted(panels.walls, key=lambda each: _position(each.nodes)):
            if reason := self._add_wall(panel):
                self._lose(panel, reason)
        placed = [part for parts in self.parts.values() for part in parts if isinstance(part, Wall)]
        if placed and not any(wall.holes for wall in placed):
            model.notes.warn(
                "", "開口のある壁が 1 枚もありません。開口を出力しないプログラムがあるため、図面と照合してください。"
            )
        for panel in panels.parapets:
            if self._add_wall(panel):
                self.lost.append(panel)

    def refuse(self, span: Span, reason: str) -> None:
        for beam in span.beams:
            self._model.leave_out(label("大梁", beam.girder.element), beam.girder.ends, f"架構にできません。{reason}")
        for wall in span.walls:
            self._lose(wall.panel, f"架構にできません。{reason}")

    def _lose(self, panel: Panel, reason: str) -> None:
        self.lost.append(panel)
        doubt = LOST_WALL if text(panel.element, "kind_structure").upper() != "LOAD" else ""
        self._model.leave_out(label("壁", panel.element), panel.nodes, reason, doubt)

    def _add_girder(self, girder: Girder) -> str:
        """Gives the reason, where it cannot."""
        if girder.level is None:
            return "階の途中にある梁は取り込みません。"
        if not (mark := self._sections.girder(girder)):
            return "RC・SRC 造でないか、断面を読めないため、取り込みません。"
        extent = _extent(girder.ends, girder.direction)
        if (axis := self._axis(girder.ends, girder.direction, girder.level)) is None:
            self.skewed.add(girder)
            return "X・Y 方向に平行でない大梁は、柱の内法高さにだけ考慮します。"
        self.parts[girder.direction, axis, girder.level].append(Beam(girder, mark, extent))
        return ""

    def _add_wall(self, panel: Panel) -> str:
        model, (a, b) = self._model, panel.ends
        direction = "X" if abs(b.x - a.x) >= abs(b.y - a.y) else "Y"
        if not panel.whole:
            return "節点がないか、座標が数値でないため、取り込めません。"
        storeys, extent = self._storeys(panel, direction), _extent(panel.nodes, direction)
        if panel.is_parapet:
            storeys = [each for each in storeys if self._touched(panel.nodes, direction, each)]
        if not storeys:
            if not panel.is_parapet:
                model.notes.skip(label("壁", panel.element), "地下階・基礎の壁と、屋上より上の壁は取り込みません。")
            return ""
        if not is_rc(panel.element):
            return "RC 造でない壁（荷重のみの壁など）は取り込みません。"
        section = None if panel.is_parapet else wall_section(model, panel)
        if section is not None and is_stand_in(section):
            return "配筋がなく、ごく薄いか名前が RC 壁らしくないため、重量だけの壁とみて取り込みません。"
        if not (mark := self._sections.wall(panel)):
            return "断面が見つからないか、壁厚を読めないため、取り込めません。"
        if extent[1] - extent[0] <= SNAP:
            return "長さがほとんどない壁は取り込みません。"
        axes = {storey: self._axis(panel.nodes, direction, storey) for storey in storeys}
        if None in axes.values():
            return "X・Y 方向に平行でない壁は取り込みません。"
        if (holes := [] if panel.is_parapet else self._openings.of(panel, direction)) is None:
            return "寸法や位置を読めない開口があるため、取り込めません。"
        slits, thickness = slits_of(model, panel, direction), self._sections.lists["wall_sections"][mark]["thickness"]
        if model.version >= "2" and not slits and text(panel.element, "slit_left"):
            model.notes.warn(mark, "構造スリットの値が 4 辺とも 0 のため、スリットなしとしました。")
            self._sections.doubt("wall_sections", mark, "スリットの値が 4 辺とも 0 のため、スリットなしとした")
        if any(number(panel.element, f"slit_{side}") == 0 for side in ("left", "right")) and 0 in slits.values():
            model.notes.warn(mark, "構造スリットの値 0 を、柱際のスリットとしました。図面と照合してください。")
        if section is not None and is_named_otherwise(section):
            self._doubt(mark, "名前が RC 壁らしくないが、RC 壁とした（耐力を過大に見るおそれ）")
        if any(self._is_set_off(panel, direction, storey) for storey in storeys):
            self._doubt(mark, "壁の寄りが柱の幅を超えるが、柱に取り付くとした（耐力を過大に見るおそれ）")
        for storey, axis in axes.items():
            self.parts[direction, axis or 0, storey].append(Wall(panel, mark, extent, thickness, holes, slits))
            if not self._touched(panel.nodes, direction, storey):
                self.beside[direction, storey].append(panel)
        return ""

    def _doubt(self, mark: str, doubt: str) -> None:
        self._model.notes.warn(mark, f"{doubt}。")
        self._sections.doubt("wall_sections", mark, doubt)

    def _is_set_off(self, panel: Panel, direction: str, storey: int) -> bool:
        """Whether the sideways offset of 1.x takes it past its columns, to whichever side it is meant."""
        if not (offset := number(panel.element, "offset")):
            return False
        dx, dy = (0, offset) if direction == "X" else (offset, 0)
        moved = ([replace(n, x=n.x + side * dx, y=n.y + side * dy) for n in panel.nodes] for side in (0, 1, -1))
        as_drawn, *set_off = (self._touched(nodes, direction, storey) for nodes in moved)
        return bool(as_drawn) and not any(set_off)

    def _storeys(self, panel: Panel, direction: str) -> list[int]:
        """Without one that it enters only as far as the girder that it stands on or hangs from."""
        levels, (a, b) = self._model.levels, panel.ends
        lengths, kept = levels.overlaps(panel.low, panel.high), []
        for storey, length in lengths.items():
            floor, ceiling = levels.floors[storey - 1 : storey + 1]
            reach = _SLIVER
            if panel.high > ceiling + NEAR or panel.low < floor - NEAR:
                node = Node("", (a.x + b.x) / 2, (a.y + b.y) / 2, ceiling if panel.high > ceiling + NEAR else floor)
                for girder in self._girders.at(node, direction):
                    inside = ceiling - girder.soffit(node) if node.z == ceiling else girder.top(node) - floor
                    reach = max(reach, inside + NEAR)
                if length <= reach:
                    continue
            kept.append(storey)
        return kept

    def _touched(self, nodes: Sequence[Node], direction: str, storey: int) -> list[int]:
        """The axes of the columns that it runs into."""
        (start, end), (low, high) = _extent(nodes, direction), _extent(nodes, ACROSS[direction])
        return [
            across.at
            for along, across in ((ends[direction], ends[ACROSS[direction]]) for ends in self._posts[storey])
            if min(across.faces[0], across.at) - NEAR <= low
            and high <= max(across.faces[1], across.at) + NEAR
            and start <= along.faces[1] + SNAP
            and end >= along.faces[0] - SNAP
        ]

    def _axis(self, nodes: Sequence[Node], direction: str, storey: int) -> int | None:
        if any(max(abs(node.x), abs(node.y)) >= FARTHEST for node in nodes):
            return None
        axes, (low, high) = self._axes[ACROSS[direction]], _extent(nodes, ACROSS[direction])
        if touched := self._touched(nodes, direction, storey):
            return min(touched, key=lambda at: (-touched.count(at), abs(2 * at - low - high)))
        if (at := axes.near(low)) is not None and at == axes.near(high):
            return at
        return axes.snap((low + high) / 2) if high - low <= SNAP else None


def _position(nodes: Sequence[Node]) -> list[tuple[int, int, int]]:
    """Marks are given in this order, so that they do not depend on the file's."""
    return sorted((round(node.z), round(node.y), round(node.x)) for node in nodes)


def _extent(nodes: Sequence[Node], direction: str) -> Point:
    return min(node.along(direction) for node in nodes), max(node.along(direction) for node in nodes)
