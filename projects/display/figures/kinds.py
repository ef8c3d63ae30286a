"""The two kinds of figure."""

from dataclasses import dataclass
from typing import Any

from projects.display.figures.svg import Svg

Plot = dict[str, Any]  # a Plotly figure, as plain data


@dataclass(frozen=True)
class Drawing:
    title: str
    svg: Svg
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
