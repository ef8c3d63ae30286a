"""Marks and grid positions, by which a second import finds the same members."""

import math
import re
from collections import Counter
from xml.etree.ElementTree import Element

from projects.exchange.st_bridge.attributes import node_ids, number, text
from projects.exchange.st_bridge.levels import NEAR
from projects.exchange.st_bridge.model import Model, Node

LONGEST = 40
_STRAIGHT = ("StbX_Axis", "StbY_Axis", "StbParallelAxis")
_ASTRAY = 1000  # mm


class Grid:
    def __init__(self, model: Model) -> None:
        self._nodes = model.nodes
        # Both are keyed by 0 for the axes that are named first (X1, X2 …) and by 1 for those that cross them.
        self._listed: dict[tuple[int, str], str] = {}
        self._at: dict[tuple[int, int], str] = {}
        for group in model.root.iterfind("StbModel/StbAxes/*"):
            if group.tag in ("StbX_Axis", "StbY_Axis"):
                self._add(group, int(group.tag == "StbY_Axis"), number(group, "distance"))
            elif group.tag == "StbParallelAxes":
                self._add_parallel(group)
            elif group.tag in ("StbArcAxes", "StbRadialAxes"):
                for axis in group:
                    self._add(axis, int(group.tag == "StbArcAxes"), None)

    def _add_parallel(self, group: Element) -> None:
        angle = math.radians(number(group, "angle") or 0)
        normal = (-math.sin(angle), math.cos(angle))  # distances run along the turned Y axis
        which = int(abs(normal[1]) > abs(normal[0]))
        origin = number(group, "XY"[which], default=0)
        for axis in group:
            distance = number(axis, "distance")
            if origin is None or distance is None or abs(normal[1 - which]) > 1e-6:
                self._add(axis, which, None)
            else:
                self._add(axis, which, origin + distance * normal[which])

    def _add(self, axis: Element, which: int, position: float | None) -> None:
        name = text(axis, "name")[:LONGEST]
        for node in node_ids(axis):
            self._listed.setdefault((which, node), name)
        listed = sorted(self._nodes[key].along("XY"[which]) for key in node_ids(axis) if key in self._nodes)
        middle = listed[len(listed) // 2] if listed else 0
        # Programs disagree on the sign of a distance, so a straight row of its nodes overrules one far from them.
        straight = axis.tag in _STRAIGHT and sum(abs(at - middle) <= NEAR for at in listed) > max(len(listed) * 0.6, 2)
        if straight and (position is None or abs(position - middle) > _ASTRAY):
            position = middle
        if position is not None:
            self._at.setdefault((which, round(position)), name)

    def positions(self, direction: str) -> dict[int, str]:
        """The straight axes that cross this direction, by coordinate."""
        return {at: name for (which, at), name in sorted(self._at.items()) if "XY"[which] == direction}

    def name(self, node: Node) -> str:
        return "-".join(self._axis(which, node) for which in (0, 1))

    def _axis(self, which: int, node: Node) -> str:
        at = round(node.along("XY"[which]))
        names = [self._at.get((which, at + step)) for step in (0, -1, 1)] + [self._listed.get((which, node.id))]
        return next(filter(None, names), f"{'xy'[which]}={at}")


def mark(name: str, floor: str, storey: int) -> str:
    """A schedule writes the floor before the section's name, unless the name has it already."""
    prefix = "" if re.match(r"\d", name) else floor if floor.isdecimal() else str(storey)
    return (prefix + name)[:LONGEST]


class Unique:
    """Numbers the second and later members that would share a place."""

    def __init__(self) -> None:
        self._seen: Counter[tuple[str, int, str]] = Counter()

    def grid(self, name: str, storey: int, grid: str) -> str:
        base = grid = grid[:LONGEST]
        while self._seen[name, storey, grid]:
            self._seen[name, storey, base] += 1
            suffix = f"#{self._seen[name, storey, base]}"
            grid = base[: LONGEST - len(suffix)] + suffix
        self._seen[name, storey, grid] = 1
        return grid
