"""A sheet in black on white: views at round scales, with a numbered schedule under them."""

import math
import re
from collections.abc import Iterator, Sequence
from copy import copy
from itertools import pairwise
from typing import NamedTuple

from projects.display.figures.colours import INK, OLD_CONCRETE
from projects.display.figures.elevation import Box
from projects.display.figures.svg import Board, Point, Svg, text_width

WIDTH, PRINTED_WIDTH = 720, 170  # in pixels, and in mm on paper
TALLEST = 950  # 225 mm
SCALES = (2, 3, 5, 8, 10, 12, 15, 20, 25, 30, 40, 50, 60, 75, 100, 150, 200, 300, 500)
BLACK, WHITE, EXISTING = "black", "white", "#e6e6e6"
FINE, THIN, HEAVY = 0.45, 0.7, 1.5
UNDECIDED, CENTRE_LINE = "4 2", "12 3 2 3"  # dashes
TO_DECIDE = "設計者が決める"
_ROW, _NAMES, _FOOT = 15.5, 138, 40
_WORD = re.compile(r"（?(?:[!-~φ×²]+(?: 本| N/mm²| 以上)?|.)[、。）]*")


class Item(NamedTuple):
    name: str
    text: str


def figure(length: float) -> str:
    return f"{round(length, 1):.10g}"


def _wrapped(text: str) -> Iterator[str]:
    row = ""
    for word in _WORD.findall(text):
        if text_width(row + word) > WIDTH - _NAMES - 12:
            yield row
            row = ""
        row += word
    yield row


class Paper(Svg):
    """What the shared helpers draw in colour comes out black here. Items are numbered in the order given."""

    def __init__(self, items: Sequence[Item]) -> None:
        super().__init__(WIDTH, 0)
        self._rows = {item.name: list(_wrapped(item.text)) for item in items}

    @property
    def room(self) -> float:
        """The height that the schedule leaves to the views."""
        return TALLEST - _FOOT - sum(len(rows) * _ROW + 3 for rows in self._rows.values())

    def lines(self, runs: Sequence[Sequence[Point]], colour: str = INK, width: float = 1, dashes: str = "") -> None:
        super().lines(runs, WHITE if colour == WHITE else BLACK, width, dashes)

    def shape(self, points: Sequence[Point], fill: str, stroke: str = INK) -> None:
        super().shape(
            points, EXISTING if fill == OLD_CONCRETE else fill, stroke if stroke in (WHITE, "none") else BLACK
        )

    def dot(self, x: float, y: float, radius: float, colour: str = INK) -> None:
        super().dot(x, y, radius, WHITE if colour == WHITE else BLACK)

    def write(self, x: float, y: float, text: str, anchor: str = "middle", bold: bool = False) -> None:
        self.text(x, y, text, anchor, BLACK, bold)

    def balloon(self, x: float, y: float, name: str) -> None:
        self.dot(x, y, 8)
        self.dot(x, y, 7.3, WHITE)
        self.write(x, y, str(list(self._rows).index(name) + 1))

    def finish(self, passes: bool) -> None:
        """Puts the schedule under the views."""
        top = y = self.height + 4
        for name, rows in self._rows.items():
            self.line([(1, y), (WIDTH - 1, y)], width=FINE)
            self.balloon(12, y + 9.3, name)
            self.write(25, y + 9.3, name, "start")
            for i, row in enumerate(rows):
                self.write(_NAMES + 6, y + 9.3 + i * _ROW, row, "start")
            y += len(rows) * _ROW + 3
        self.line([(_NAMES, top), (_NAMES, y)], width=FINE)
        self.rectangle(1, top, WIDTH - 1, y, "none")
        key = f"灰色は既存部。破線は位置だけを示し、寸法は{TO_DECIDE}。"
        self.write(1, y + 11, f"単位 mm。縮尺は図の幅が {PRINTED_WIDTH} mm のとき。{key}", "start")
        if not passes:
            self.write(
                1, y + 27, "この設計には NG の検定があります。このまま作図しないでください。", "start", bold=True
            )
        self.height = y + (20 if passes else 36)


class View(Board):
    """The subject, in mm with y upwards, at the largest round scale that fits its place on the paper."""

    svg: Paper

    def __init__(
        self, paper: Paper, title: str, subject: Box, corner: Point, room: Point, margins: tuple[int, int, int, int]
    ) -> None:
        left, top, right, bottom = margins
        width, height, full = subject.right - subject.left, subject.top - subject.bottom, WIDTH / PRINTED_WIDTH
        across, down = room[0] - left - right, room[1] - top - bottom - 20
        least = full * max(width / across, height / down)
        ratio = next((each for each in SCALES if each >= least), math.ceil(least))
        self.svg, self.scale = paper, full / ratio
        x = corner[0] + left + (across - width * self.scale) / 2
        self._origin = x - subject.left * self.scale, corner[1] + 20 + top + subject.top * self.scale
        self._axes = ((1, 0), (0, -1))
        paper.write(corner[0] + room[0] / 2, corner[1] + 9, f"{title}　1/{ratio}", bold=True)
        paper.height = max(paper.height, corner[1] + 20 + top + height * self.scale + bottom)

    def at(self, x: float, y: float) -> Point:
        (left, top), ((a, b), (c, d)) = self._origin, self._axes
        return left + (a * x + c * y) * self.scale, top + (b * x + d * y) * self.scale

    def facing(self, origin: Point, towards: str) -> "View":
        """The same view from another origin, with y towards that side. So one joint is drawn for any side."""
        view = copy(self)
        view._origin = self.at(*origin)
        view._axes = {
            "up": ((1, 0), (0, -1)),
            "down": ((1, 0), (0, 1)),
            "right": ((0, -1), (1, 0)),
            "left": ((0, -1), (-1, 0)),
        }[towards]
        return view

    def stroke(self, runs: Sequence[Sequence[Point]], width: float = THIN, dashes: str = "") -> None:
        self.lines(runs, BLACK, width, dashes)

    def hatch(self, box: Box) -> None:
        (x0, x1), (y0, y1) = (sorted(pair) for pair in zip(self.at(*box[:2]), self.at(*box[2:]), strict=True))
        sums = (x0 + y0 + step for step in range(3, int(x1 - x0 + y1 - y0), 7))
        runs = [[(x, s - x) for x in (max(x0, s - y1), min(x1, s - y0))] for s in sums]
        self.svg.lines(runs, width=0.3)

    def cut(self, start: Point, end: Point) -> None:
        """A break line, in place of the outline where the member goes on."""
        (x0, y0), (x1, y1) = self.at(*start), self.at(*end)
        length = math.hypot(x1 - x0, y1 - y0) or 1
        dx, dy, half = (x1 - x0) / length, (y1 - y0) / length, length / 2
        steps = ((-4, 0), (half - 4, 0), (half - 2, 4), (half + 2, -4), (half + 4, 0), (length + 4, 0))
        self.svg.line([(x0, y0), (x1, y1)], WHITE, 1.6)
        self.svg.line([(x0 + s * dx - t * dy, y0 + s * dy + t * dx) for s, t in steps], width=FINE)

    def callout(self, name: str, point: Point, dx: float, dy: float) -> None:
        """The item's number, so many pixels from the point."""
        x, y = self.at(*point)
        self.svg.line([(x, y), (x + dx, y + dy)], width=FINE)
        self.svg.dot(x, y, 1.5)
        self.svg.balloon(x + dx, y + dy, name)

    def chain(self, points: Sequence[Point], offset: float, texts: Sequence[str] = ()) -> None:
        """Dimensions between points in a line, `offset` pixels below or to the right. A text replaces a length."""
        ends = [self.at(*point) for point in points]
        upright = abs(ends[0][0] - ends[-1][0]) < abs(ends[0][1] - ends[-1][1])
        edge = ends[0][not upright]
        level, out = edge + offset, math.copysign(1, offset)

        def at(along: float, across: float) -> Point:
            return (across, along) if upright else (along, across)

        places = [end[upright] for end in ends]
        cramped = any(0 < abs(b - a) < 26 for a, b in pairwise(places))  # a long tick would cross its figure
        reach = 2 if cramped else min(abs(offset) - 2, 12)
        ticks = [[at(place, level - out * reach), at(place, level + out * 2)] for place in places]
        self.svg.lines([[at(places[0], level), at(places[-1], level)], *ticks], width=FINE)
        for place in places:
            self.svg.dot(*at(place, level), 1.3)
        labels = [
            ((a + b) / 2, (texts[i] if texts else "") or figure(math.dist(points[i], points[i + 1])))
            for i, (a, b) in enumerate(pairwise(places))
            if points[i] != points[i + 1]
        ]
        taken = {-8: -math.inf, 8: -math.inf}  # a figure that would run into the last goes across the line
        for middle, text in sorted(labels):
            half = text_width(text) * 0.5
            side = -8 if middle - half >= taken[-8] else min(taken, key=lambda each: taken[each])
            middle = max(middle, taken[side] + half)
            taken[side] = middle + half + 4
            self.svg.text(*at(middle, level + side), text, colour=BLACK, upright=upright)

    def across(self, xs: Sequence[float], y: float, offset: float, texts: Sequence[str] = ()) -> None:
        self.chain([(x, y) for x in xs], offset, texts)

    def along(self, ys: Sequence[float], x: float, offset: float, texts: Sequence[str] = ()) -> None:
        self.chain([(x, y) for y in ys], offset, texts)


def arc(x: float, y: float, radius: float, start: float = 0, quarters: int = 4) -> list[Point]:
    """Anticlockwise, from and through so many right angles."""
    angles = (math.pi / 2 * (start + step / 8) for step in range(8 * quarters + 1))
    return [(x + radius * math.cos(angle), y + radius * math.sin(angle)) for angle in angles]


def rounded(box: Box, r: float) -> list[Point]:
    x0, y0, x1, y1 = box.left + r, box.bottom + r, box.right - r, box.top - r
    return [p for i, centre in enumerate(((x1, y1), (x0, y1), (x0, y0), (x1, y0))) for p in arc(*centre, r, i, 1)]


def inset(box: Box, by: float) -> Box:
    return Box(box.left + by, box.bottom + by, box.right - by, box.top - by)
