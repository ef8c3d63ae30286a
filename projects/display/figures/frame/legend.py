"""The key under a drawing. It lists only what the drawing has."""

from collections.abc import Callable

from projects.display.figures.colours import MUTED
from projects.display.figures.frame.canvas import Canvas, around, rect, text, width_of

Sample = Callable[[float, float], str]  # draws itself around a point
SIZE, LINE, SAMPLE, MARGIN = 11, 20, 24, 12


class Legend:
    def __init__(self) -> None:
        self._entries: dict[str, tuple[int, Sample | None]] = {}

    def add(self, name: str, sample: Sample | None = None, rank: int = 50) -> None:
        """Without a sample it is a note, and goes last."""
        self._entries.setdefault(name, (rank if sample else 100, sample))

    def copy(self) -> "Legend":
        other = Legend()
        other._entries = dict(self._entries)
        return other

    def swatch(self, name: str, style: str) -> None:
        self.add(name, lambda x, y: rect(around(x, y, 15, 10), style))

    def symbol(self, name: str, symbol: str, colour: str, rank: int = 50) -> None:
        self.add(name, lambda x, y: text(x, y, symbol, colour, SIZE), rank)

    def draw(self, canvas: Canvas) -> None:
        """Lengthens the canvas to hold it."""
        x, y = float(MARGIN), canvas.height + LINE / 2 + 4
        for name, (_, sample) in sorted(self._entries.items(), key=lambda entry: entry[1][0]):
            indent, width = SAMPLE if sample else 0, width_of(name, SIZE)
            if x > MARGIN and x + indent + width > canvas.width - MARGIN:
                x, y = MARGIN, y + LINE
            words = text(x + indent, y, name, MUTED, SIZE)
            canvas.labels.append(f'{sample(x + 10, y) if sample else ""}<g text-anchor="start">{words}</g>')
            x, canvas.height = x + indent + width + 12, y + LINE / 2
