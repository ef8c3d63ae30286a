"""A schematic of a wall in its frame, with arrows. It is drawn for a load from the left, and mirrored if need be."""

import math
from collections.abc import Sequence

from projects.display.figures.colours import INK, MUTED, OLD_CONCRETE, PALE_BLUE
from projects.display.figures.elevation import Box
from projects.display.figures.kinds import Plot
from projects.display.figures.plots import Part, Point, area, arrow, box, diagram, label, line

WIDTH = 452  # units are the pixels of the book's figure
COLUMN, BEAM, ROW = 22, 22, 16
_OPPOSITE = {"left": "right", "right": "left", "center": "center"}


class Sketch:
    def __init__(self, height: int, rightwards: bool = True) -> None:
        self.height, self.rightwards = height, rightwards
        self._traces: list[Part] = []
        self._labels: list[Part] = []

    def _at(self, point: Point) -> Point:
        return point if self.rightwards else (WIDTH - point[0], point[1])

    def shape(self, points: Sequence[Point], fill: str, outline: str | None = MUTED) -> None:
        self._traces.append(area([self._at(point) for point in points], fill, outline))

    def box(self, place: Box, fill: str) -> None:
        self.shape(box(*place), fill)

    def line(self, points: Sequence[Point], colour: str, dash: str = "solid") -> None:
        self._traces.append(line("", [self._at(point) for point in points], colour, dash) | {"hoverinfo": "skip"})

    def arrow(self, tail: Point, head: Point, colour: str, width: float = 2.6) -> None:
        neck = _along(head, tail, min(8, math.dist(tail, head)))
        (x, y), (dx, dy) = neck, ((head[1] - neck[1]) * 0.6, (neck[0] - head[0]) * 0.6)
        self._traces.append(arrow(self._at(tail), self._at(_along(neck, head, 4)), width, colour))
        self.shape([(x + dx, y + dy), head, (x - dx, y - dy)], colour, None)

    def moment(self, x: float, y: float, colour: str, radius: float = 10) -> None:
        """Against the overturning."""
        arc = [(x + radius * math.cos(turn / 4), y + radius * math.sin(turn / 4)) for turn in range(-6, 11)]
        self.line(arc, colour)
        self.arrow(_along(arc[-1], arc[-2], 2), (arc[-1][0] - 4, arc[-1][1] - 8), colour, 1)

    def text(self, x: float, y: float, text: str, colour: str = INK, anchor: str = "center", bold: bool = True) -> None:
        side = anchor if self.rightwards else _OPPOSITE[anchor]
        self._labels.append(label(*self._at((x, y)), text, colour, side, bold))

    def footnotes(self, rows: Sequence[str]) -> None:
        """Never mirrored."""
        self._labels += [label(6, 10 + ROW * i, row, anchor="left") for i, row in enumerate(reversed(rows))]

    def fitted(self, openings: Sequence[Box], real: Box, panel: Box) -> list[Box]:
        """Openings of the real panel on the drawn one, placed so that mirroring puts them where they are."""

        def across(x: float) -> float:
            share = (x - real.left) / (real.right - real.left)
            return panel.left + (share if self.rightwards else 1 - share) * (panel.right - panel.left)

        def up(y: float) -> float:
            return panel.bottom + (y - real.bottom) / (real.top - real.bottom) * (panel.top - panel.bottom)

        sides = [(sorted((across(o.left), across(o.right))), o) for o in openings]
        return sorted(Box(left, up(o.bottom), right, up(o.top)) for (left, right), o in sides)

    def bay(self, panel: Box, openings: Sequence[Box], fill: str) -> None:
        """The panel and its two columns."""
        self.box(panel._replace(left=panel.left - COLUMN, right=panel.right + COLUMN), OLD_CONCRETE)
        self.box(panel, fill)
        for opening in openings:
            self.box(opening, "white")

    def beam(self, panel: Box, bottom: float, shift: float = 0) -> None:
        self.box(Box(panel.left - COLUMN + shift, bottom, panel.right + COLUMN + shift, bottom + BEAM), OLD_CONCRETE)

    def struts(self, panel: Box, openings: Sequence[Box], colour: str) -> None:
        """One in each length of wall beside the openings, from the loaded top corner down."""
        for left, right in piers(panel, openings):
            w, h, top, bottom = (right - left) * 0.22, (panel.top - panel.bottom) * 0.22, panel.top, panel.bottom
            band = [(left, top), (left + w, top), (right, bottom + h), (right, bottom), (right - w, bottom)]
            self.shape([*band, (left, top - h)], PALE_BLUE, None)
            self.arrow((left + w, top - h), (right - w, bottom + h), colour)

    def plot(self) -> Plot:
        return diagram(self._traces, self._labels, WIDTH, self.height, self.height + 8)


def piers(panel: Box, openings: Sequence[Box]) -> list[tuple[float, float]]:
    """The lengths of wall beside and between the openings that are wide enough to draw in."""
    found, start = [], panel.left
    for opening in openings:
        found.append((start, opening.left))
        start = max(start, opening.right)
    return [(left, right) for left, right in [*found, (start, panel.right)] if right - left > 10]


def _along(start: Point, end: Point, distance: float) -> Point:
    share = distance / math.dist(start, end)
    return start[0] + (end[0] - start[0]) * share, start[1] + (end[1] - start[1]) * share
