"""SVG in pixels, and a drawing board that puts millimetres on it to scale."""

from collections.abc import Sequence
from functools import lru_cache
from html import escape

from django.utils.safestring import SafeString, mark_safe

from calcs.sheet.units import mm
from projects.display.figures.colours import INK, MUTED

Point = tuple[float, float]
FONT_SIZE = 12


@lru_cache(maxsize=4096)
def text_width(text: str) -> float:
    return sum(0.62 if character.isascii() else 1 for character in text) * FONT_SIZE


class Svg:
    def __init__(self, width: float, height: float) -> None:
        self.width, self.height = width, height
        self._parts: list[str] = []

    def line(self, points: Sequence[Point], colour: str = INK, width: float = 1, dashes: str = "") -> None:
        self.lines([points], colour, width, dashes)

    def lines(self, runs: Sequence[Sequence[Point]], colour: str = INK, width: float = 1, dashes: str = "") -> None:
        if runs:
            dash = f' stroke-dasharray="{dashes}"' if dashes else ""
            path = "".join(map(_path, runs))
            self._parts.append(f'<path d="{path}" fill="none" stroke="{colour}" stroke-width="{width:.3g}"{dash}/>')

    def shape(self, points: Sequence[Point], fill: str, stroke: str = INK) -> None:
        self._parts.append(f'<path d="{_path(points)}Z" fill="{fill}" stroke="{stroke}"/>')

    def rectangle(self, x0: float, y0: float, x1: float, y1: float, fill: str, stroke: str = INK) -> None:
        self.shape([(x0, y0), (x1, y0), (x1, y1), (x0, y1)], fill, stroke)

    def dot(self, x: float, y: float, radius: float, colour: str = INK) -> None:
        self._parts.append(f'<circle cx="{x:.1f}" cy="{y:.1f}" r="{radius:.1f}" fill="{colour}"/>')

    def text(
        self,
        x: float,
        y: float,
        text: str,
        anchor: str = "middle",
        colour: str = INK,
        bold: bool = False,
        upright: bool = False,
    ) -> None:
        """Centred on y. Upright text reads from bottom to top."""
        rows = text.split("\n")
        style = ' font-weight="bold"' * bold + f' transform="rotate(-90 {x:.1f} {y:.1f})"' * upright
        for i, row in enumerate(rows):
            baseline = y + 4.3 + (i - (len(rows) - 1) / 2) * 15.5
            place = f'x="{x:.1f}" y="{baseline:.1f}" text-anchor="{anchor}"'
            self._parts.append(f'<text {place} fill="{colour}"{style}>{escape(row)}</text>')

    def markup(self) -> SafeString:
        size = f'viewBox="0 0 {self.width:.0f} {self.height:.0f}" width="{self.width:.0f}" height="{self.height:.0f}"'
        font = f'font-family="Hokyo Gothic, Hokyo Rare" font-size="{FONT_SIZE}"'
        return mark_safe(f'<svg xmlns="http://www.w3.org/2000/svg" {size} {font}>{"".join(self._parts)}</svg>')


def _path(points: Sequence[Point]) -> str:
    return "M" + "L".join(f"{x:.1f} {y:.1f}" for x, y in points)


class Board:
    """Millimetres with y upwards. The subject, from (0, 0) to (width, height), is fitted inside the margins."""

    def __init__(self, width: float, height: float, room: Point, margins: tuple[int, int, int, int]) -> None:
        left, top, right, bottom = margins
        self.scale = min(room[0] / width, room[1] / height)
        self._left, self._base = left + (room[0] - width * self.scale) / 2, top + height * self.scale
        self.svg = Svg(left + room[0] + right, self._base + bottom)

    def at(self, x: float, y: float) -> Point:
        return self._left + x * self.scale, self._base - y * self.scale

    def box(self, x0: float, y0: float, x1: float, y1: float, fill: str, stroke: str = INK) -> None:
        self.svg.rectangle(*self.at(x0, y0), *self.at(x1, y1), fill, stroke)

    def shape(self, points: Sequence[Point], fill: str, stroke: str = INK) -> None:
        self.svg.shape([self.at(*point) for point in points], fill, stroke)

    def lines(self, runs: Sequence[Sequence[Point]], colour: str = INK, width: float = 1, dashes: str = "") -> None:
        self.svg.lines([[self.at(*point) for point in run] for run in runs], colour, width, dashes)

    def text(self, x: float, y: float, text: str, colour: str = INK) -> None:
        self.svg.text(*self.at(x, y), text, colour=colour)

    def caption(self, text: str, colour: str = INK, row: int = 0) -> None:
        """A line at the foot of the drawing. Row 1 stands above row 0."""
        self.svg.text(self.svg.width / 2, self.svg.height - 10 - 17 * row, text, colour=colour)

    def width_dimension(self, x0: float, x1: float, y: float, offset: float) -> None:
        """`offset` is in pixels, downwards."""
        (left, edge), (right, _) = self.at(x0, y), self.at(x1, y)
        level = edge + offset
        ticks = [[(x, level - 4), (x, level + 4)] for x in (left, right)]
        self.svg.lines([[(left, level), (right, level)], *ticks], MUTED)
        self.svg.text((left + right) / 2, level - 8, mm.rounded(x1 - x0)[0])

    def height_dimension(self, y0: float, y1: float, x: float, offset: float) -> None:
        """`offset` is in pixels, rightwards."""
        (edge, low), (_, high) = self.at(x, y0), self.at(x, y1)
        level = edge + offset
        ticks = [[(level - 4, y), (level + 4, y)] for y in (low, high)]
        self.svg.lines([[(level, low), (level, high)], *ticks], MUTED)
        self.svg.text(level - 8, (low + high) / 2, mm.rounded(y1 - y0)[0], upright=True)
