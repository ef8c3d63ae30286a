"""RC columns: where each stands, storey by storey."""

import math
from collections import defaultdict
from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace
from xml.etree.ElementTree import Element

from projects.exchange.st_bridge.attributes import number, text
from projects.exchange.st_bridge.column_section import is_round, sides
from projects.exchange.st_bridge.girders import Girders
from projects.exchange.st_bridge.levels import NEAR
from projects.exchange.st_bridge.model import ACROSS, SNAP, Model, Node, is_rc, label
from projects.exchange.st_bridge.places import Grid, Unique, mark

LOST_COLUMN = "取り込めなかった柱がある（その柱の破壊と軸力の支持は未検討）"
_SQUARE = 0.5  # degrees within which a section counts as square to the axes
_UPRIGHT = 0.05  # the most that a column may lean


@dataclass(eq=False)
class Column:
    element: Element
    section: Element | None
    bottom: Node  # at the height of its end, which an offset may move
    top: Node
    storey: int
    regular: bool  # upright, and from one floor to the next
    name: str
    grid: str
    spliced: bool = False  # of several sections, of which this is the smallest
    pinned: bool = False  # at either end, in the model's analysis

    @property
    def where(self) -> str:
        return f"{self.storey}階 {self.grid} 柱 {self.name}"

    @property
    def skewed(self) -> bool:
        rotate = number(self.element, "rotate", default=0)
        square = rotate is not None and abs(rotate - 90 * round(rotate / 90)) <= _SQUARE
        return not square and not (self.section is not None and is_round(self.section))

    def centre(self, direction: str) -> float | None:
        offset = _offset(self.element, "bottom", direction)
        return None if offset is None else self.bottom.along(direction) + offset

    def section_axis(self, direction: str) -> str:
        """The section's own axis that lies nearest to the building's direction."""
        return ACROSS[direction] if round((number(self.element, "rotate") or 0) / 90) % 2 else direction

    def size(self, direction: str) -> float:
        """0 where it cannot be read."""
        found = None if self.section is None else sides(self.section)
        return found[self.section_axis(direction)] if found else 0


def find_columns(model: Model, girders: Girders | None = None, encased: Collection[Element] = ()) -> list[Column]:
    """`encased` are SRC columns to be read as if they had no steel."""
    grid, unique, girders = Grid(model), Unique(), girders or Girders(model)
    stacked: dict[tuple[int, int, int, bool], list[Column]] = defaultdict(list)
    for element in model.members("StbColumn"):
        for piece in _pieces(model, grid, girders, element, element in encased):
            stacked[piece.storey, round(piece.bottom.x), round(piece.bottom.y), piece.regular].append(piece)
    found = {key: _joined(model, pieces) for key, pieces in stacked.items()}
    for key in sorted(found):  # by position, so that the numbering does not depend on the file's order
        found[key].grid = unique.grid(found[key].name, found[key].storey, found[key].grid)
    return list(found.values())


def kinds_by_storey(model: Model) -> dict[int, dict[str, list[Element]]]:
    """The columns in each storey, by their kind of structure."""
    found: dict[int, dict[str, list[Element]]] = defaultdict(dict)
    for element in model.members("StbColumn"):
        heights = [node.z for end in ("bottom", "top") if (node := model.node(element, end))]
        for storey in model.levels.overlaps(min(heights), max(heights)) if heights else ():
            found[storey].setdefault(text(element, "kind_structure").upper()[:20] or "種別不明", []).append(element)
    return found


def _offset(element: Element, end: str, direction: str) -> float | None:
    offset = number(element, f"offset_{end}_{direction}", default=0)
    return number(element, f"offset_{direction}", default=0) if offset == 0 else offset  # 1.x has both


def _pieces(model: Model, grid: Grid, girders: Girders, element: Element, encased: bool) -> Iterator[Column]:
    where, levels = label("柱", element), model.levels
    nodes = [model.node(element, end) for end in ("bottom", "top")]
    offsets = [[_offset(element, end, name) for name in "XYZ"] for end in ("bottom", "top")]
    if not (is_rc(element) or encased):
        kind = text(element, "kind_structure")[:20] or "種別不明"
        model.leave_out(where, nodes, f"RC 造でない柱（{kind}）は取り込みません。", LOST_COLUMN)
        return
    if None in nodes or any(None in each for each in offsets):
        model.leave_out(where, nodes, "節点がないか、座標・寄りが数値でないため、取り込めません。", LOST_COLUMN)
        return
    ends = [replace(node, z=node.z + (shift[2] or 0)) for node, shift in zip(nodes, offsets, strict=True) if node]
    centres = [(node.x + (x or 0), node.y + (y or 0)) for node, (x, y, _) in zip(ends, offsets, strict=True)]
    bottom, top = sorted(ends, key=lambda node: node.z)
    lengths = levels.overlaps(bottom.z, top.z)
    if not lengths and top.z <= levels.floors[0] + NEAR:
        model.notes.skip(where, "1 階の床より下（地下階・基礎）の柱は取り込みません。")
        model.buried += [top] if top.z - bottom.z > 2 * SNAP else []
        return
    if not lengths:
        model.leave_out(where, ends, "最上階より上にあるか、長さがないため、取り込めません。", LOST_COLUMN)
        return
    storeys = [each for each, length in lengths.items() if length > levels.heights[each - 1] / 2]
    storeys = storeys or [max(lengths, key=lengths.__getitem__)]
    upright = math.dist(*centres) <= max(_UPRIGHT * (top.z - bottom.z), NEAR)
    upright &= element.find("StbColumnViaNode") is None
    joints = [replace(bottom, id="", z=levels.floors[storey]) for storey in storeys[:-1]]
    # One that is drawn through several floors is a column in each, if girders meet it at every floor.
    regular = upright and all(girders.at(joint, "X") or girders.at(joint, "Y") for joint in joints)
    section = model.section(element, "StbSecColumn_SRC" if encased else "StbSecColumn_RC")
    named = element if section is None else section
    cuts = [bottom, *joints, top] if regular else [bottom, top]
    for storey, foot, head in zip(storeys, cuts, cuts[1:], strict=False):
        name = mark(text(named, "name") or text(element, "name") or "C", text(named, "floor"), storey)
        name += "(SRC)" * encased
        yield Column(element, section, foot, head, storey, regular, name, grid.name(bottom))


def _joined(model: Model, pieces: list[Column]) -> Column:
    """A column is often cut where a landing or a spandrel meets it."""
    kept: list[Column] = []
    for piece in sorted(pieces, key=lambda each: each.bottom.z):
        if kept and piece.bottom.z < kept[-1].top.z - SNAP:
            doubt = "" if piece.regular and piece.section is kept[-1].section else LOST_COLUMN
            reason = "同じ位置に別の柱があるため、二重には取り込みません。"
            model.leave_out(label("柱", piece.element), (piece.bottom, piece.top), reason, doubt)
        else:
            kept.append(piece)
    bottom, top, least = kept[0].bottom, kept[-1].top, min(kept, key=lambda each: each.size("X") * each.size("Y"))
    long = sum(each.top.z - each.bottom.z for each in kept) > model.levels.heights[least.storey - 1] / 3
    spliced = any(each.section is not least.section for each in kept)
    pinned = any(text(c.element, f"condition_{end}").upper() == "PIN" for c in kept for end in ("bottom", "top"))
    return replace(least, bottom=bottom, top=top, regular=least.regular and long, spliced=spliced, pinned=pinned)
