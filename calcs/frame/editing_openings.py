"""Openings as they are typed, and as they are carried from one bay to another."""

from collections.abc import Iterable
from typing import Any, NamedTuple

from calcs.frame.building import FramedBuilding
from calcs.frame.model import Bay, Frame, Opening
from calcs.frame.reading import SLACK, read_frame
from calcs.inputs.numbers import parse_number

LEAST_OPENING = 10  # mm, as `read_frame` has it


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


def carried(opening: dict[str, Any], source: Bay, bay: Bay, in_place: bool) -> dict[str, Any]:
    """To another bay, or to the same one changed. With `in_place` it does not move with the first face."""
    if parse_number(opening["width"], "mm") >= source.clear_length - SLACK:
        resized = abs(source.clear_length - bay.clear_length) > 1e-6
        return opening | {"x": 0, "width": round(bay.clear_length, 6)} if resized else opening
    if in_place:
        return opening | {"x": round(parse_number(opening.get("x", 0), "mm") + source.faces[0] - bay.faces[0], 6)}
    return opening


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


def under_girder(openings: Iterable[dict[str, Any]], bay: Bay) -> list[dict[str, Any]]:
    """What is left of them in a lower storey, such as a penthouse."""
    left = []
    for row in openings:
        room = round(bay.clear_height - parse_number(row.get("sill", 0), "mm"), 6)
        if parse_number(row["height"], "mm") <= room:
            left.append(row)
        elif room >= LEAST_OPENING:
            left.append(row | {"height": room})
    return left
