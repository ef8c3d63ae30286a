"""A wall's openings, from the file's coordinates to the check's."""

import math
from dataclasses import dataclass
from xml.etree.ElementTree import Element

from projects.exchange.st_bridge.attributes import by_id, number, size, text, tidy
from projects.exchange.st_bridge.model import Model, label
from projects.exchange.st_bridge.panels import Panel


@dataclass(frozen=True, order=True)
class Hole:
    """Along the building's axis, and up from the wall's foot."""

    left: float
    right: float
    low: float
    high: float


class Openings:
    def __init__(self, model: Model) -> None:
        self._model = model
        self._shared = by_id(model.root.iterfind("StbModel//StbOpens/StbOpen"))
        self._arranged: dict[str, list[Element]] = {}
        walls = {text(wall, "id") for wall in model.members("StbWall")}
        used = {text(each, "id") for each in model.root.iter("StbOpenId")}
        lost = [each for each in model.members("StbOpen") if text(each, "id") not in used]
        for each in model.members("StbOpenArrangement"):
            if text(each, "kind_member") != "SLAB":
                self._arranged.setdefault(text(each, "id_member"), []).append(each)
                lost += [] if text(each, "id_member") in walls else [each]
        for each in lost:
            reason = "どの壁の開口か分かりません。壁の開口に漏れがないか確認してください。"
            model.leave_out(label("開口", each), (), reason, "どの壁のものか分からない開口がある")

    def of(self, panel: Panel, direction: str) -> list[Hole] | None:
        """None where one cannot be read, since the wall would seem stronger without it."""
        wall = panel.element
        elements = [
            *wall.iter("StbOpen"),  # 1.x
            *(self._shared.get(text(each, "id")) for each in wall.iter("StbOpenId")),  # 2.0
            *self._arranged.get(text(wall, "id"), []),  # 2.1
        ]
        holes = [hole for each in elements if each is not None and (hole := self._hole(each, panel, direction))]
        return sorted(holes) if len(holes) == len(elements) else None

    def _hole(self, opening: Element, panel: Panel, direction: str) -> Hole | None:
        section = self._model.section(opening, "StbSecOpen_RC")
        sized = opening if section is None or size(opening, "length_X") else section
        u, v = number(opening, "position_X"), number(opening, "position_Y")
        du, dv = size(sized, "length_X"), size(sized, "length_Y")
        first, second = panel.nodes[:2]
        turn = number(opening, "rotate", default=0)
        if u is None or v is None or not du or not dv or turn is None:
            return None
        cos, sin = math.cos(math.radians(turn)), math.sin(math.radians(turn))
        corners = [(u + a * cos - b * sin, v + a * sin + b * cos) for a in (0, du) for b in (0, dv)]
        # The opening's X runs from the first node to the second, which may be leftwards, or even upright.
        if abs(second.along(direction) - first.along(direction)) < abs(second.z - first.z):
            corners = [(b, a) for a, b in corners]
        middle = (panel.ends[0].along(direction) + panel.ends[1].along(direction)) / 2
        rightwards = 1 if first.along(direction) < middle else -1
        upwards = 1 if first.z < (panel.low + panel.high) / 2 else -1
        along = [first.along(direction) + rightwards * a for a, _ in corners]
        up = [first.z - panel.low + upwards * b for _, b in corners]
        hole = Hole(min(along), max(along), min(up), max(up))
        start, end = (node.along(direction) for node in panel.ends)
        inside = hole.left < end and hole.right > start and hole.low < panel.high - panel.low and hole.high > 0
        return hole if inside else None


def enclosed(holes: list[Hole]) -> list[Hole]:
    """The check takes openings side by side only, so those above one another become one."""
    merged: list[Hole] = []
    for hole in holes:
        if merged and tidy(hole.left) < tidy(merged[-1].right):
            last = merged.pop()
            hole = Hole(last.left, max(last.right, hole.right), min(last.low, hole.low), max(last.high, hole.high))
        merged.append(hole)
    return merged


def opening_row(hole: Hole, face: float | None, clear: float | None, height: float) -> dict[str, float]:
    """A position only draws the opening, so one that does not fit is left out. The size always stays."""
    row = {"width": tidy(hole.right - hole.left), "height": tidy(hole.high - hole.low)}
    if face is not None and clear is not None and 0 <= tidy(hole.left - face) <= clear - row["width"]:
        row["x"] = tidy(hole.left - face)
    if 0 <= tidy(hole.low) <= height - row["height"]:
        row["sill"] = tidy(hole.low)
    return row
