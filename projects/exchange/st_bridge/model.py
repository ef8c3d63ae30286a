"""What members refer to: nodes, sections, levels and the building's defaults."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from xml.etree.ElementTree import Element

from projects.exchange.st_bridge.attributes import by_id, node_ids, number, text
from projects.exchange.st_bridge.bearing import square_up
from projects.exchange.st_bridge.levels import NEAR, Levels
from projects.exchange.st_bridge.notes import Notes

ACROSS = {"X": "Y", "Y": "X"}
SNAP = 150.0  # mm within which a member counts as on an axis, or as reaching another


@dataclass(frozen=True)
class Node:
    id: str
    x: float
    y: float
    z: float

    def along(self, direction: str) -> float:
        return self.x if direction == "X" else self.y


@dataclass(frozen=True)
class LeftOut:
    """A member that a frame cannot hold."""

    name: str
    nodes: tuple[Node, ...]
    doubt: str  # why the result may be too good without it, if it may


class Model:
    def __init__(self, root: Element, swap_faces: bool = False) -> None:
        self.root, self.swap_faces = root, swap_faces
        self.left_out: list[LeftOut] = []
        self.buried: list[Node] = []  # the heads of the columns under the ground floor
        self.version = text(root, "version")[:3]
        self.notes = Notes()
        square_up(root, self.notes)
        self.levels = Levels(root, self.notes)
        self.common = next(root.iterfind("StbCommon"), Element("StbCommon"))
        self.grades = {
            text(entry, "D").upper(): text(entry, "strength", "SD")
            for tag in ("StbReinforcementStrengthList", "StbReinforcement_Strength_List")
            for entry in self.common.iterfind(f"{tag}/*")
        }
        self.nodes: dict[str, Node] = {}
        for key, element in by_id(root.iterfind("StbModel/StbNodes/StbNode")).items():
            x, y, z = (number(element, name, name.lower()) for name in "XYZ")
            if x is not None and y is not None and z is not None:
                self.nodes[key] = Node(key, x, y, z)
        self._sections: dict[str, dict[str, Element]] = {}

    def members(self, tag: str) -> list[Element]:
        return self.root.findall(f"StbModel/StbMembers/*/{tag}")

    def node(self, member: Element, end: str) -> Node | None:
        return self.nodes.get(text(member, f"id_node_{end}", f"idNode_{end}"))

    def outline(self, member: Element) -> list[Node | None]:
        """The corners of a wall or slab, with their offsets. None stands for one that cannot be read."""
        offsets = {text(e, "id_node", "idNode", "id"): e for e in member.iter() if e.tag.endswith("Offset")}
        corners: list[Node | None] = []
        for key in node_ids(member):
            node, offset = self.nodes.get(key), offsets.get(key, Element("none"))
            x, y, z = (number(offset, f"offset_{name}", default=0) for name in "XYZ")
            if node is None or x is None or y is None or z is None:
                corners.append(None)
            else:
                corners.append(Node(key, node.x + x, node.y + y, node.z + z))
        return corners

    def leave_out(self, name: str, nodes: Iterable[Node | None], reason: str, doubt: str = "") -> None:
        self.notes.skip(name, reason)
        self.left_out.append(LeftOut(name, tuple(filter(None, nodes)), doubt))

    def section(self, member: Element, tag: str) -> Element | None:
        if tag not in self._sections:  # ids are unique only within one kind of section
            self._sections[tag] = by_id(self.root.iterfind(f"StbModel/StbSections/{tag}"))
        return self._sections[tag].get(text(member, "id_section"))


def is_rc(member: Element) -> bool:
    return text(member, "kind_structure").upper() == "RC"


def label(kind: str, member: Element) -> str:
    """For a member that has no place to be named by."""
    return f"{kind} {text(member, 'name')[:40]}（ID {text(member, 'id')[:20]}）"


def share_along(a: Node, b: Node, node: Node) -> float:
    """Of the way from a to b, where the line between them comes nearest to the node in plan."""
    dx, dy = b.x - a.x, b.y - a.y
    return min(1, max(0, ((node.x - a.x) * dx + (node.y - a.y) * dy) / (dx * dx + dy * dy or 1)))


def distance(a: Node, b: Node, node: Node) -> float:
    """In plan, from the node to the line between a and b."""
    share = share_along(a, b, node)
    return math.hypot(a.x + share * (b.x - a.x) - node.x, a.y + share * (b.y - a.y) - node.y)


def direction_of(dx: float, dy: float) -> str | None:
    """None for a line that is skewed by more than about half a degree, or has no length."""
    if max(abs(dx), abs(dy)) <= NEAR or min(abs(dx), abs(dy)) > 0.01 * max(abs(dx), abs(dy)):
        return None
    return "X" if abs(dx) > abs(dy) else "Y"
