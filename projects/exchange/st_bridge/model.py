"""What members refer to: nodes, sections, levels and the building's defaults."""

from dataclasses import dataclass
from xml.etree.ElementTree import Element

from projects.exchange.st_bridge.attributes import by_id, number, text
from projects.exchange.st_bridge.levels import NEAR, Levels
from projects.exchange.st_bridge.notes import Notes

ACROSS = {"X": "Y", "Y": "X"}


@dataclass(frozen=True)
class Node:
    id: str
    x: float
    y: float
    z: float

    def along(self, direction: str) -> float:
        return self.x if direction == "X" else self.y


class Model:
    def __init__(self, root: Element) -> None:
        self.root = root
        self.version = text(root, "version")[:3]
        self.notes = Notes()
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

    def section(self, member: Element, tag: str) -> Element | None:
        if tag not in self._sections:  # ids are unique only within one kind of section
            self._sections[tag] = by_id(self.root.iterfind(f"StbModel/StbSections/{tag}"))
        return self._sections[tag].get(text(member, "id_section"))


def is_rc(member: Element) -> bool:
    return text(member, "kind_structure").upper() == "RC"


def label(kind: str, member: Element) -> str:
    """For a member that has no place to be named by."""
    return f"{kind} {text(member, 'name')[:40]}（ID {text(member, 'id')[:20]}）"


def direction_of(dx: float, dy: float) -> str | None:
    """None for a line that is skewed by more than about half a degree, or has no length."""
    if max(abs(dx), abs(dy)) <= NEAR or min(abs(dx), abs(dy)) > 0.01 * max(abs(dx), abs(dy)):
        return None
    return "X" if abs(dx) > abs(dy) else "Y"
