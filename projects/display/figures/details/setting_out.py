"""Where anchors, studs and bars go. Each row is as many as the sheet counts, at its pitch, centred on its length."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from calcs.checks.infill_wall.anchors import anchorage_room, sill_of
from calcs.checks.infill_wall.inputs import InfillWall
from calcs.sheet import Sheet, floor
from projects.display.figures.details.paper import figure
from projects.display.figures.elevation import Box, placed

Span = tuple[float, float]


class Sides(NamedTuple):
    """The places of one row, from the panel's lower left corner."""

    top: list[float]
    base: list[float]
    left: list[float]
    right: list[float]

    def total(self, rows: float) -> int:
        return round(rows * sum(map(len, self)))

    def counted(self, rows: float) -> str:
        each = (f"{name} {rows * len(side):g}" for name, side in zip("上下左右", self, strict=True))
        return f"{'・'.join(each)}、計 {self.total(rows)} 本"


def centred(low: float, high: float, count: int, pitch: float) -> list[float]:
    return [(low + high) / 2 + (i - (count - 1) / 2) * pitch for i in range(count)]


def row(low: float, high: float, pitch: float, end: float = 0) -> list[float]:
    return centred(low, high, round(floor(max(high - low - 2 * end, 0) / pitch).value), pitch)


def around(box: Box, pitch: float, end: float = 0) -> Sides:
    level, upright = row(box.left, box.right, pitch, end), row(box.bottom, box.top, pitch, end)
    return Sides(level, level, upright, upright)


def clear_of(gaps: Sequence[Span], length: float) -> list[Span]:
    found, start = [], 0.0
    for low, high in [*sorted(gaps), (length, length)]:
        if low > start:
            found.append((start, low))
        start = max(start, high)
    return found


def _shared(spans: Sequence[Span], count: int, pitch: float, end: float) -> list[float]:
    """The sheet counts over the sum of the lengths. Each anchor goes to the one with the most room left."""
    counts = [0] * len(spans)
    for _ in range(count if spans else 0):
        counts[max(range(len(spans)), key=lambda i: spans[i][1] - spans[i][0] - 2 * end - counts[i] * pitch)] += 1
    return [place for span, n in zip(spans, counts, strict=True) for place in centred(*span, n, pitch)]


def openings_of(wall: InfillWall) -> list[Box]:
    """At the heights that the calculation took."""
    boxes = placed(wall.openings, Box(0, 0, wall.clear_length, wall.clear_height))
    return [
        box._replace(bottom=sill_of(wall, each), top=sill_of(wall, each) + each.height.value)
        for box, each in zip(boxes, wall.openings, strict=True)
    ]


def wall_anchors(wall: InfillWall, sheet: Sheet) -> Sides:
    """None stands where an opening leaves too little wall to hold it."""
    anchors, length, height, openings = wall.anchors, wall.clear_length, wall.clear_height, openings_of(wall)
    pitch, end, room = anchors.pitch.value, anchors.end_distance.value, anchorage_room(wall)

    def on_beam(result: str, near: list[Box]) -> list[float]:
        spans = clear_of([(o.left, o.right) for o in near], length)
        return _shared(spans, round(float(sheet.results[result]) / anchors.rows.value), pitch, end)

    def on_column(near: list[Box]) -> list[float]:
        return [y for y in row(0, height, pitch, end) if not any(o.bottom - end < y < o.top + end for o in near)]

    return Sides(
        on_beam("anchors_provided", [o for o in openings if height - o.top < room]),
        on_beam("anchors_provided_base", [o for o in openings if o.bottom < room]),
        on_column([o for o in openings if o.left < room]),
        on_column([o for o in openings if length - o.right < room]),
    )


def dimensioned(places: Sequence[float], pitch: float, length: float) -> tuple[list[float], list[str]]:
    """A chain over the whole length, in which each run at the pitch is one link."""
    stops, steps = [0.0], [0]
    for i, (before, place) in enumerate(pairwise([0.0, *places, length])):
        regular = 0 < i < len(places) and abs(place - before - pitch) < 1e-6
        if regular and steps[-1]:
            stops[-1], steps[-1] = place, steps[-1] + 1
        else:
            stops.append(place)
            steps.append(int(regular))
    return stops, [
        "" if n < 2 else f"{figure(pitch)}×{n}" + f"={figure(pitch * n)}" * (pitch * n > length / 4) for n in steps[1:]
    ]
