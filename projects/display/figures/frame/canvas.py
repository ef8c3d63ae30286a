"""SVG for drawings of thousands of parts: plain strings, and labels that keep off one another."""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from html import escape

from django.utils.safestring import SafeString, mark_safe

from projects.display.figures.colours import INK

Box = tuple[float, float, float, float]  # left, top, right and bottom, in pixels
Point = tuple[float, float]
SMALL = 10  # the size of marks and figures
_ROW = 3  # pixels of height that share one record of what is taken


@lru_cache(maxsize=4096)
def width_of(text: str, size: float = SMALL) -> float:
    return size * sum(0.34 if each in ".,: " else 0.76 if each.isascii() else 1 for each in text)


def rect(box: Box, style: str) -> str:
    left, top, right, bottom = box
    return f'<rect x="{left:.1f}" y="{top:.1f}" width="{right - left:.1f}" height="{bottom - top:.1f}" {style}/>'


def path(runs: Iterable[Sequence[Point]], style: str) -> str:
    data = "".join("M" + "L".join(f"{x:.1f} {y:.1f}" for x, y in run) for run in runs)
    return f'<path d="{data}" {style}/>' if data else ""


def circle(x: float, y: float, radius: float, style: str) -> str:
    return f'<circle cx="{x:.1f}" cy="{y:.1f}" r="{radius:.1f}" {style}/>'


def text(x: float, y: float, words: str, colour: str = INK, size: float = SMALL, upright: bool = False) -> str:
    """Centred on the point. Upright text reads from bottom to top."""
    style = f' transform="rotate(-90 {x:.1f} {y:.1f})"' if upright else ""
    if size != SMALL:
        style += f' font-size="{size}"'
    return f'<text x="{x:.1f}" y="{y + size * 0.37:.1f}" fill="{colour}"{style}>{escape(words)}</text>'


def paint(fill: str, stroke: str = "none", width: float = 1, dashes: str = "") -> str:
    line = f' stroke="{stroke}" stroke-width="{width}"' if stroke != "none" else ""
    return f'fill="{fill}"{line}' + (f' stroke-dasharray="{dashes}"' if dashes else "")


def grown(box: Box, by: float) -> Box:
    return box[0] - by, box[1] - by, box[2] + by, box[3] + by


def centre(box: Box) -> Point:
    return (box[0] + box[2]) / 2, (box[1] + box[3]) / 2


def around(x: float, y: float, width: float, height: float) -> Box:
    return x - width / 2, y - height / 2, x + width / 2, y + height / 2


def diagonals(box: Box) -> list[list[Point]]:
    return [[box[:2], box[2:]], [(box[0], box[3]), (box[2], box[1])]]


class Canvas:
    def __init__(self, width: float, height: float) -> None:
        self.width, self.height = width, height
        self.parts: list[str] = []
        self.labels: list[str] = []  # over everything, and no obstacle to a click
        self.crowded = False  # a label found no room
        self._taken = [0] * (int(height) // _ROW + 1)  # a bit for each pixel across

    def copy(self) -> "Canvas":
        other = Canvas(self.width, self.height)
        other.parts, other.labels, other._taken = ["".join(self.parts)], ["".join(self.labels)], list(self._taken)
        return other

    def _cells(self, box: Box) -> tuple[range, int]:
        rows = range(max(int(box[1] + 1) // _ROW, 0), min(int(box[3] - 1) // _ROW + 1, len(self._taken)))
        return rows, ((1 << int(box[2] - box[0])) - 1) << max(int(box[0]), 0)

    def take(self, box: Box) -> None:
        rows, bits = self._cells(box)
        for row in rows:
            self._taken[row] |= bits

    def room(self, spots: Iterable[Point], width: float, height: float) -> Point | None:
        """Takes the first of these centres that is free."""
        taken = self._taken
        for x, y in spots:
            box = around(x, y, width, height)
            if box[0] < 0 or box[1] < 0 or box[2] > self.width:
                continue
            rows, bits = self._cells(box)
            for row in rows:
                if taken[row] & bits:
                    break
            else:
                for row in rows:
                    taken[row] |= bits
                return x, y
        self.crowded = True
        return None

    def label(
        self, spots: Iterable[Point], words: str, colour: str = INK, upright: bool = False, gap: float = 0
    ) -> None:
        length = width_of(words) + gap
        if spot := self.room(spots, SMALL, length) if upright else self.room(spots, length, SMALL):
            self.labels.append(text(*spot, words, colour, upright=upright))

    def markup(self, title: str, sideways: float = 0) -> SafeString:
        """`sideways` is the width of a page on which it is turned, to read from the right."""
        width, height = f"{self.width:.0f}", f"{self.height:.0f}"
        body = f'{"".join(self.parts)}<g pointer-events="none">{"".join(self.labels)}</g>'
        if sideways:
            page = max(sideways, self.height)
            body = f'<g transform="translate({(page - self.height) / 2:.0f} {width}) rotate(-90)">{body}</g>'
            width, height = f"{page:.0f}", width
        return mark_safe(
            f'<svg xmlns="http://www.w3.org/2000/svg" class="frame-drawing" role="group" aria-label="{escape(title)}" '
            f'viewBox="0 0 {width} {height}" width="{width}" height="{height}" text-anchor="middle" '
            f'font-family="Hokyo Gothic, Hokyo Rare" font-size="{SMALL}">{body}</svg>'
        )
