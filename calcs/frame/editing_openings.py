"""Openings as they are typed, and as they are carried from one bay to another."""

from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from calcs.frame.building import FramedBuilding
from calcs.frame.model import Bay, Frame, Opening
from calcs.frame.reading import SLACK, read_frame
from calcs.inputs.numbers import parse_number


class TypedOpening(NamedTuple):
    """One that suits bays of any length."""

    width: float | None = None  # None reaches the far column, or with no distance, both
    height: float | None = None  # None reaches the girder
    sill: float = 0
    distance: float | None = None  # from the column's face; None centres it
    from_end: bool = False

    def within(self, bay: Bay) -> dict[str, float]:
        width = bay.clear_length - (self.distance or 0) if self.width is None else self.width
        spare = bay.clear_length - width
        x = spare / 2 if self.distance is None else spare - self.distance if self.from_end else self.distance
        if x < 0:  # too wide: said so by `read_frame`, with the wall's length
            x = self.distance or 0
        height = bay.clear_height - self.sill if self.height is None else self.height
        return {"x": round(x, 6), "width": round(width, 6), "sill": self.sill, "height": round(height, 6)}

    @classmethod
    def of(cls, opening: Opening, bay: Bay) -> "TypedOpening":
        if opening.width >= bay.clear_length - SLACK:
            return cls(None, opening.height, opening.sill)
        return cls(opening.width, opening.height, opening.sill, opening.x)


def geometry(building: dict[str, Any], frame: dict[str, Any]) -> Frame:
    """The frame without its openings, which may not fit yet. Raises Refused."""
    bays = [{key: value for key, value in row.items() if key != "openings"} for row in frame.get("bays") or ()]
    return read_frame(frame | {"bays": bays}, FramedBuilding.parse(building))


def spans_whole(opening: Mapping[str, Any], bay: Bay) -> bool:
    return parse_number(opening["width"], "mm") >= bay.clear_length - SLACK


def laid_over(bay: Bay, sources: Iterable[tuple[Bay, list[dict[str, Any]]]]) -> list[dict[str, Any]]:
    """What lies within this bay of the openings of others on its axis."""
    openings = []
    for source, rows in sources:
        for row in rows:
            left = source.faces[0] + parse_number(row.get("x", 0), "mm")
            start, end = max(left, bay.faces[0]), min(left + parse_number(row["width"], "mm"), bay.faces[1])
            if end - start > SLACK:
                openings.append(row | {"x": round(start - bay.faces[0], 6), "width": round(end - start, 6)})
    return openings
