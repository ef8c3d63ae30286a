"""The two kinds of figure."""

from collections.abc import Callable, Collection, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from projects.display.figures.svg import Svg

Plot = dict[str, Any]  # a Plotly figure, as plain data


@dataclass(frozen=True)
class Drawing:
    title: str
    svg: Svg
    caption: str = ""


class CostlyPlots(Mapping[str, Plot]):
    """Each is drawn only when it is read, so a keystroke pays for the one on show."""

    def __init__(self, makers: Mapping[str, Callable[[], Plot]]) -> None:
        self._makers = makers

    def __getitem__(self, name: str) -> Plot:
        return self._makers[name]()

    def __iter__(self) -> Iterator[str]:
        return iter(self._makers)

    def __len__(self) -> int:
        return len(self._makers)


@dataclass(frozen=True)
class Chart:
    """One plot, or several to choose from. A page shows one at a time, and a book shows them all."""

    title: str
    plots: Mapping[str, Plot]
    caption: str = ""
    first: str = ""  # the plot to show first, where that is not the first

    @classmethod
    def single(cls, title: str, plot: Plot, caption: str = "") -> "Chart":
        return cls(title, {"": plot}, caption)

    def for_page(self, chosen: Collection[str] | None = None) -> dict[str, Any]:
        """Plain data. Given the names that a page has chosen, the other costly plots but the first are None."""
        names = shown = list(self.plots)
        if chosen is not None and isinstance(self.plots, CostlyPlots):
            shown = [self.first or names[0], *chosen]
        return vars(self) | {"plots": {name: self.plots[name] if name in shown else None for name in names}}
