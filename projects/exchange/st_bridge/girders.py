"""The girders over columns, which set their clear height."""

from xml.etree.ElementTree import Element

from projects.exchange.st_bridge.attributes import number, size, text
from projects.exchange.st_bridge.levels import NEAR
from projects.exchange.st_bridge.model import Model, Node


class Girders:
    def __init__(self, model: Model) -> None:
        self._model = model
        self._ends: dict[tuple[str, str], list[tuple[Element, str]]] = {}
        self._tops: dict[tuple[int, int, str], list[float]] = {}
        for girder in model.members("StbGirder"):
            start, end = model.node(girder, "start"), model.node(girder, "end")
            for name, node in (("start", start), ("end", end)):
                if node is None:
                    continue
                for direction in _directions(start, end):
                    self._ends.setdefault((node.id, direction), []).append((girder, name))
                    top = node.z + (_rise(girder, name) or 0)
                    self._tops.setdefault((round(node.x), round(node.y), direction), []).append(top)

    def cross(self, bottom: Node, clear_height: float, direction: str) -> bool:
        """Whether a landing beam or an upstand meets the column within its clear height."""
        tops = self._tops.get((round(bottom.x), round(bottom.y), direction), [])
        return any(NEAR < top - bottom.z < clear_height for top in tops)

    def drop(self, node: Node, direction: str) -> float | None:
        """From the node down to the lowest soffit. None where there is no girder, or one cannot be read."""
        drops = [self._drop(girder, end) for girder, end in self._ends.get((node.id, direction), [])]
        known = [drop for drop in drops if drop is not None]
        return max(known) if known and len(known) == len(drops) else None

    def _drop(self, girder: Element, end: str) -> float | None:
        section = self._model.section(
            girder, f"StbSecBeam_{'SRC' if text(girder, 'kind_structure') == 'SRC' else 'RC'}"
        )
        if section is None or text(girder, "kind_structure") not in ("RC", "SRC"):
            return None
        depth, rise = _depth(section, end), _rise(girder, end)
        return None if depth is None or rise is None else depth - rise


def _rise(girder: Element, end: str) -> float | None:
    rise = number(girder, f"offset_{end}_Z", default=0)
    return number(girder, "level", default=0) if rise == 0 else rise  # 1.x has both


def _directions(start: Node | None, end: Node | None) -> str:
    if start is None or end is None:  # it may run either way
        return "XY"
    return "X" if abs(end.x - start.x) >= abs(end.y - start.y) else "Y"


def _depth(section: Element, end: str) -> float | None:
    # A section given by outer and inner end may lie either way round, so the deeper end stands for both.
    ends = ("start", "end") if text(section, "isOutIn").lower() == "true" else (end,)
    names = ["depth", *(name for each in ends for name in (f"depth_{each}", f"{each}_depth"))]
    shapes = [shape for figure in section if figure.tag.startswith("StbSecFigure") for shape in figure]
    here = [shape for shape in shapes if text(shape, "pos").lower() in ends]
    here = here or [shape for shape in shapes if text(shape, "pos") in ("", "CENTER")]
    depths = [size(shape, name) for shape in here for name in names if text(shape, name)]
    return max(filter(None, depths)) if depths and all(depths) else None
