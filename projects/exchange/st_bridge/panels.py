"""Where walls stand, whether or not they are taken, since any of them may shorten a column."""

import math
from dataclasses import dataclass
from xml.etree.ElementTree import Element

from projects.exchange.st_bridge.attributes import node_ids
from projects.exchange.st_bridge.levels import NEAR
from projects.exchange.st_bridge.model import Model, Node, direction_of

_REACH = 100.0  # mm beyond a column's face within which a wall counts as touching it


@dataclass(frozen=True, eq=False)
class Panel:
    element: Element
    nodes: list[Node]
    whole: bool  # every node was found
    direction: str | None
    ends: tuple[Node, Node]  # in plan
    low: float
    high: float

    def distance_to(self, node: Node) -> float:
        a, b = self.ends
        dx, dy = b.x - a.x, b.y - a.y
        share = min(1, max(0, ((node.x - a.x) * dx + (node.y - a.y) * dy) / (dx * dx + dy * dy or 1)))
        return math.hypot(a.x + share * dx - node.x, a.y + share * dy - node.y)


class Panels:
    def __init__(self, model: Model) -> None:
        self.walls = [_panel(wall, [model.nodes.get(n) for n in node_ids(wall)]) for wall in model.members("StbWall")]
        # A parapet at a setback is a spandrel to the columns that go on up.
        parapets = [_panel(p, [model.node(p, "start"), model.node(p, "end")]) for p in model.members("StbParapet")]
        self._all = [panel for panel in self.walls + parapets if panel.nodes]
        self._between: dict[tuple[int, int, str], list[Panel]] = {}

    def touch(self, bottom: Node, top: Node, direction: str, half_depth: float) -> bool:
        key = (round(bottom.z), round(top.z), direction)
        if key not in self._between:
            self._between[key] = [
                panel
                for panel in self._all
                if panel.direction in (direction, None) and panel.low < top.z - NEAR and panel.high > bottom.z + NEAR
            ]
        return any(panel.distance_to(bottom) <= half_depth + _REACH for panel in self._between[key])


def _panel(element: Element, listed: list[Node | None]) -> Panel:
    nodes = [node for node in listed if node]
    known = nodes or [Node("", 0, 0, 0)]
    axis = max("XY", key=lambda name: max(n.along(name) for n in known) - min(n.along(name) for n in known))
    a, b = min(known, key=lambda n: n.along(axis)), max(known, key=lambda n: n.along(axis))
    low, high = min(n.z for n in known), max(n.z for n in known)
    whole = bool(nodes) and len(nodes) == len(listed)
    return Panel(element, nodes, whole, direction_of(b.x - a.x, b.y - a.y), (a, b), low, max(high, low + 2 * NEAR))
