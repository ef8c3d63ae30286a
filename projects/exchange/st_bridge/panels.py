"""Walls and parapets, with their true outlines."""

from collections.abc import Collection
from dataclasses import dataclass, replace
from xml.etree.ElementTree import Element

from projects.exchange.st_bridge.attributes import number, size, text
from projects.exchange.st_bridge.levels import NEAR
from projects.exchange.st_bridge.model import Model, Node, direction_of, distance

_REACH = 100.0  # mm beyond a column's face within which a wall counts as touching it
_SLITS = ("upper", "bottom", "right", "left")


@dataclass(frozen=True, eq=False)
class Panel:
    element: Element
    nodes: list[Node]  # its corners, with their offsets
    whole: bool  # every corner was found
    direction: str | None
    ends: tuple[Node, Node]  # in plan
    low: float
    high: float

    @property
    def is_parapet(self) -> bool:
        return self.element.tag == "StbParapet"

    def distance_to(self, node: Node) -> float:
        return distance(*self.ends, node)


class Panels:
    def __init__(self, model: Model) -> None:
        self.walls = [_panel(wall, model.outline(wall)) for wall in model.members("StbWall")]
        # A parapet at a setback is a spandrel to the columns that go on up.
        self.parapets = [_parapet(model, each) for each in model.members("StbParapet")]

    def touch(
        self, bottom: Node, top: Node, direction: str, half_depth: float, among: Collection[Panel] | None = None
    ) -> bool:
        return any(
            panel.direction in (direction, None)
            and panel.low < top.z - NEAR
            and panel.high > bottom.z + NEAR
            and bool(panel.nodes)
            and panel.distance_to(bottom) <= half_depth + _REACH
            for panel in (self.walls + self.parapets if among is None else among)
        )


def slits_of(model: Model, panel: Panel, direction: str) -> dict[str, float]:
    """By `from`, `to`, `bottom` and `upper`: each one's distance from the frame's face."""
    wall = panel.element
    written = [side for side in _SLITS if text(wall, f"slit_{side}").lower() not in ("", "false")]
    given = {side: number(wall, f"slit_{side}") for side in written}
    # A zero is a slit at the face, unless the program writes all four sides whether they are slit or not.
    zero_counts = model.version >= "2" and len(given) < len(_SLITS)
    middle = sum(end.along(direction) for end in panel.ends) / 2
    forwards = panel.nodes[0].along(direction) < middle
    names = {"left": "from", "right": "to"} if forwards else {"left": "to", "right": "from"}
    return {names.get(side, side): max(at or 0, 0) for side, at in given.items() if at != 0 or zero_counts}


def _parapet(model: Model, element: Element) -> Panel:
    section = model.section(element, "StbSecParapet_RC")
    heights = [] if section is None else [size(each, "depth_H") for each in section.iter()]
    feet, height = [model.node(element, "start"), model.node(element, "end")], next(filter(None, heights), None)
    lift = number(element, "level") or 0
    heads = [replace(node, z=node.z + lift + height) if node and height else None for node in reversed(feet)]
    return _panel(element, feet + heads)


def _panel(element: Element, listed: list[Node | None]) -> Panel:
    nodes = [node for node in listed if node]
    known = nodes or [Node("", 0, 0, 0)]
    axis = max("XY", key=lambda name: max(n.along(name) for n in known) - min(n.along(name) for n in known))
    a, b = min(known, key=lambda n: n.along(axis)), max(known, key=lambda n: n.along(axis))
    low, high = min(n.z for n in known), max(n.z for n in known)
    whole = len(nodes) == len(listed) >= 3
    return Panel(element, nodes, whole, direction_of(b.x - a.x, b.y - a.y), (a, b), low, max(high, low + 2 * NEAR))
