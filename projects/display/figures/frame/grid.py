"""What a plan and an elevation share: the scale, chain-line axes with their bubbles, and dimensions."""

import math
from collections.abc import Iterator, Mapping, Sequence
from html import escape
from itertools import groupby, pairwise

from projects.display.figures.colours import INK, MUTED
from projects.display.figures.frame.canvas import SMALL, Canvas, Point, around, paint, path, rect, text, width_of

CHAIN = paint("none", "#98a2ad", 0.6, "14 3 2 3")
THIN = paint("none", MUTED, 0.6)
BUBBLE = 22
GAP = 6  # between the figures of two dimensions
LARGEST_SCALE, LONGEST_SIDE = 0.04, 6000  # pixels to a millimetre; pixels
TOP, RIGHT = 40, 56
DIMENSIONS = 84  # from the subject to its bubbles


class Grid:
    """Millimetres with y upwards, on a canvas."""

    def __init__(
        self,
        across: Mapping[str, float],
        up: Mapping[str, float],
        others: Sequence[Point],
        room: Point,
        least_span: float,
    ) -> None:
        """It fits the room, unless a usual span would then have fewer pixels than `least_span`."""
        self.across, self.up = across, up
        xs, ys = [*across.values(), *(x for x, _ in others)], [*up.values(), *(y for _, y in others)]
        width, height = max(max(xs) - min(xs), 1), max(max(ys) - min(ys), 1)
        left = DIMENSIONS + max(map(_bubble, up)) + 4
        right, below = max(RIGHT, max(map(_bubble, across)) / 2 + 2), DIMENSIONS + BUBBLE + 4
        fitting = min((room[0] - left - right) / width, (room[1] - TOP - below) / height)
        legible = min(least_span / min(_usual(across), _usual(up)), LONGEST_SIDE / max(width, height))
        self.scale = min(max(fitting, legible), LARGEST_SCALE)
        self.span = self.scale * min(_usual(across), _usual(up))  # in pixels
        spare = max(room[0] - left - right - width * self.scale, 0) / 2
        self.left, self.bottom = left + spare, TOP + height * self.scale
        self.right = self.left + width * self.scale
        self._x0, self._y0 = self.left - min(xs) * self.scale, self.bottom + min(ys) * self.scale
        self.canvas = Canvas(self.right + right + spare, self.bottom + below)

    def x(self, mm: float) -> float:
        return self._x0 + mm * self.scale

    def y(self, mm: float) -> float:
        return self._y0 - mm * self.scale

    def draw(self, along: str = "X", levels: bool = False) -> None:
        """The axes of `along` stand under it. With `levels`, the lines across are floor levels, with no bubbles."""
        xs, ys = [self.x(at) for at in self.across.values()], [self.y(at) for at in self.up.values()]
        low, side, canvas = self.bottom + DIMENSIONS, self.left - DIMENSIONS, self.canvas
        lines = [[(x, TOP - 22), (x, low)] for x in xs] + [[(side, y), (self.right + 22, y)] for y in ys]
        canvas.parts.append(path(lines, CHAIN))
        for name, x in zip(self.across, xs, strict=True):
            self._name(name, [(x, low + BUBBLE / 2), (x + BUBBLE + 1, low + BUBBLE / 2)], along)
        for name, y in zip(self.up, ys, strict=True):
            x = side - _bubble(name) / 2
            self._name(name, [(x, y), (x, y - BUBBLE - 1)], "" if levels else "Y", (side, y))
        self._dimensions(list(self.across.values()), xs, low - 28, 18, False)
        self._dimensions(list(self.up.values()), ys, side + 36, -18, True)

    def _name(self, name: str, spots: list[Point], direction: str, foot: Point | None = None) -> None:
        """Only an axis has a direction, and a ring."""
        canvas, width = self.canvas, _bubble(name)
        if not (spot := canvas.room(spots, width, BUBBLE)):
            return
        if spot != spots[0]:
            canvas.parts.append(path([[foot or (spots[0][0], spots[0][1] - BUBBLE / 2), spot]], THIN))
        if direction:
            named = f'data-axis="{escape(name)}" data-direction="{direction}"'
            canvas.parts.append(
                rect(around(*spot, width, BUBBLE), f'{named} rx="{BUBBLE / 2}" {paint("white", INK, 0.8)}')
            )
        canvas.labels.append(text(*spot, name))

    def _dimensions(self, mm: list[float], pixels: list[float], level: float, step: float, upright: bool) -> None:
        """Each span, and outside them the whole."""

        def at(along: float, across: float) -> Point:
            return (across, along) if upright else (along, across)

        stations = list(zip(mm, pixels, strict=True))
        for row in [stations, [stations[0], stations[-1]]][: len(stations) - 1]:
            self.canvas.parts.append(path([[at(row[0][1], level), at(row[-1][1], level)]], THIN))
            self.canvas.parts += [rect(around(*at(p, level), 3, 3), f'rx="1.5" fill="{INK}"') for _, p in row]
            for words, a, b in _lengths(row):
                # The whole is written in the middle span, where no axis runs through it.
                middle = (a + b) / 2 if row is stations else sum(pixels[len(pixels) // 2 - 1 :][:2]) / 2
                spots = [at(middle, level + side * (SMALL / 2 + 2)) for side in (-1, 1)]
                self.canvas.label(spots, words, upright=upright, gap=GAP)
            level += step


def _lengths(stations: Sequence[Point]) -> Iterator[tuple[str, float, float]]:
    """Each with the pixels at its ends. Like spans that are too narrow for their figures share one, as 10@4,500."""
    for words, run in groupby(pairwise(stations), lambda span: f"{span[1][0] - span[0][0]:,.0f}"):
        spans = [(a, b) for (_, a), (_, b) in run]
        if len(spans) > 1 and abs(spans[0][1] - spans[0][0]) < width_of(words) + GAP:
            yield f"{len(spans)}@{words}", spans[0][0], spans[-1][1]
        else:
            yield from ((words, a, b) for a, b in spans)


def _usual(axes: Mapping[str, float]) -> float:
    """Its span, which neither a corridor nor a few auxiliary axes decide."""
    spans = sorted(b - a for a, b in pairwise(axes.values()))
    return spans[len(spans) * 2 // 3] if spans else math.inf


def _bubble(name: str) -> float:
    return max(BUBBLE, width_of(name) + 4)
