"""Girders, with the true heights of their tops and soffits."""

from collections import defaultdict
from dataclasses import dataclass
from xml.etree.ElementTree import Element

from projects.exchange.st_bridge.attributes import number, size, text
from projects.exchange.st_bridge.model import SNAP, Model, Node, distance, label, share_along

_ENDS = ("start", "end")
_OFF_THE_FLOOR = 1200.0  # mm below a level, beyond which a girder is a landing's and not that floor's
_CLEAR_OF_IT = 500.0  # mm of gap under a raised girder, beyond which the same holds
_RAISED = {"TOP": 1.0, "BOTH": 0.5}  # the share of a haunch that is above the girder


@dataclass(frozen=True, eq=False)
class Girder:
    element: Element
    section: Element | None
    ends: tuple[Node, Node]
    tops: tuple[float, float]
    depths: tuple[float, float] | None  # None where it is not concrete, or cannot be read
    width: float | None
    level: int | None  # None between two floors
    added: tuple[float, float] = (0, 0)  # concrete cast on its top and under its soffit (ふかし)

    @property
    def direction(self) -> str:
        """The nearer one."""
        a, b = self.ends
        return "X" if abs(b.x - a.x) >= abs(b.y - a.y) else "Y"

    def top(self, node: Node) -> float:
        return self._between(self.tops, node) + self.added[0]

    def soffit(self, node: Node) -> float:
        return self._between(self.tops, node) - self._between(self.depths or (0, 0), node) - self.added[1]

    def _between(self, values: tuple[float, float], node: Node) -> float:
        return values[0] + share_along(*self.ends, node) * (values[1] - values[0])


class Girders:
    def __init__(self, model: Model) -> None:
        self._levels = model.levels
        self.all = [girder for element in model.members("StbGirder") if (girder := _girder(model, element))]
        self._on: dict[tuple[int | None, str], list[Girder]] = defaultdict(list)
        for girder in self.all:
            self._on[girder.level, girder.direction].append(girder)
        # A landing's beam is often written as a small beam, and shortens a column all the same.
        for element in model.members("StbBeam"):
            beam = _girder(model, element) if all(model.node(element, end) for end in _ENDS) else None
            if beam and beam.level is None:
                self._on[None, beam.direction].append(beam)

    def at(self, node: Node, direction: str, reach: float = SNAP) -> list[Girder]:
        """Those of the nearest floor that meet the node in plan."""
        return [g for g in self._on[self._levels.nearest(node.z), direction] if distance(*g.ends, node) <= reach]

    def cross(self, bottom: Node, clear_height: float, direction: str) -> bool:
        """Whether a landing beam meets the column within its clear height."""
        near = (each for each in self._on[None, direction] if distance(*each.ends, bottom) <= SNAP)
        return any(each.top(bottom) > bottom.z and each.soffit(bottom) < bottom.z + clear_height for each in near)

    def drop(self, node: Node, direction: str, reach: float = SNAP) -> float | None:
        """From the node down to the lowest soffit. None where there is no girder, or one cannot be read."""
        found = self.at(node, direction, reach)
        return max(node.z - each.soffit(node) for each in found) if found and all(g.depths for g in found) else None


def _girder(model: Model, element: Element) -> Girder | None:
    start, end = (model.node(element, name) for name in _ENDS)
    if start is None or end is None:
        reason, doubt = "節点がないか、座標が数値でないため、取り込めません。", "位置の分からない大梁がある"
        model.leave_out(label("大梁", element), (start, end), reason, doubt)
        return None
    kind = text(element, "kind_structure").upper()
    section = model.section(element, f"StbSecBeam_{kind}") if kind in ("RC", "SRC") else None
    shapes = [] if section is None else _shapes(section)
    # A section given by outer and inner end may lie either way round, so the deeper end stands for both.
    either = section is not None and text(section, "isOutIn").lower() == "true"
    middle, tops, depths = _dimension(shapes, "depth", ("center",)), [], []
    for name, node in zip(_ENDS, (start, end), strict=True):
        depth, rise = _dimension(shapes, "depth", _ENDS if either else (name,)), _rise(element, shapes, name)
        haunch = max(depth - middle, 0) if depth and middle else 0
        tops.append(node.z + (rise or 0) + haunch * _RAISED.get(text(element, "type_haunch_V").upper(), 0))
        depths.append(depth if depth and rise is not None else 0)

    levels, top = model.levels, sum(tops) / 2
    if max(tops) < levels.floors[0] - _OFF_THE_FLOOR and start.z < levels.floors[0] - SNAP:
        return None  # in a basement
    level: int | None = levels.nearest(top - sum(depths) / 4)
    floor = levels.floors[level or 0]
    if top > levels.floors[0] and (floor - top > _OFF_THE_FLOOR or top - sum(depths) / 2 - floor > _CLEAR_OF_IT):
        listed = {levels.level_of(node.id, node.z) for node in (start, end)}
        sloping = abs(top - (start.z + end.z) / 2) <= _OFF_THE_FLOOR and len(listed) == 1
        level = listed.pop() if sloping and top > levels.floors[-2] + _OFF_THE_FLOOR else None
        level = level if level == len(levels.heights) else None  # only a roof strays so far from its level
    known = (depths[0], depths[1]) if all(depths) else None
    over, under = (size(element, f"thickness_add_{side}", f"thickness_ex_{side}") or 0 for side in ("top", "bottom"))
    if (over or under) and (element.tag == "StbGirder" or level is None):
        model.notes.warn(label("梁", element), "梁の上下のふかし（増打ち）は、柱を拘束するものとしました。")
    width = _dimension(shapes, "width", _ENDS)
    return Girder(element, section, (start, end), (tops[0], tops[1]), known, width, level, (over, under))


def _shapes(section: Element) -> list[Element]:
    """2.1 numbers them from start to end, where earlier versions name their places."""
    figures = [figure for figure in section if figure.tag.startswith("StbSecFigure")]
    figures.sort(key=lambda figure: number(figure, "order") or 0)
    places = ["START", *["CENTER"] * (len(figures) - 2), "END"] if len(figures) > 1 else [""] * len(figures)
    return [
        Element(shape.tag, {"pos": place} | shape.attrib)
        for figure, place in zip(figures, places, strict=True)
        for shape in figure
    ]


def _at(shapes: list[Element], ends: tuple[str, ...]) -> list[Element]:
    here = [shape for shape in shapes if text(shape, "pos").lower() in ends]
    return here or [shape for shape in shapes if text(shape, "pos") in ("", "CENTER")]


def _dimension(shapes: list[Element], what: str, ends: tuple[str, ...]) -> float | None:
    names = [what, *(name for end in ends for name in (f"{what}_{end}", f"{end}_{what}"))]
    found = [size(shape, name) for shape in _at(shapes, ends) for name in names if text(shape, name)]
    return max(filter(None, found)) if found and all(found) else None


def _rise(girder: Element, shapes: list[Element], end: str) -> float | None:
    rise = number(girder, f"offset_{end}_Z", default=0)
    rise = number(girder, "level", default=0) if rise == 0 else rise  # 1.x has both
    shape = next(iter(_at(shapes, (end,))), Element("none"))
    moved = number(shape, f"{end}_vertical_offset", "vertical_offset", default=0)
    return None if rise is None or moved is None else rise + moved
