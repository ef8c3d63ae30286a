"""The two kinds of figure, and the colours that they share."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from projects.figures.svg import Svg


Plot = dict[str, Any]  # a Plotly figure, as plain data

INK, MUTED, GRID = "#1f2933", "#66727f", "#e3e7eb"
BLUE, PALE_BLUE, ORANGE, RED, GREEN = "#23598c", "#a9c3da", "#c2611a", "#b3261e", "#2b7048"
OLD_CONCRETE, NEW_CONCRETE = "#e4e6e8", "#e3eef8"


@dataclass(frozen=True)
class Drawing:
    title: str
    svg: "Svg"
    caption: str = ""


@dataclass(frozen=True)
class Chart:
    """One plot, or several to choose from. A page shows one at a time, and a book shows them all."""

    title: str
    plots: dict[str, Plot]
    caption: str = ""
    first: str = ""  # the plot to show first, where that is not the first

    @classmethod
    def single(cls, title: str, plot: Plot, caption: str = "") -> "Chart":
        return cls(title, {"": plot}, caption)
