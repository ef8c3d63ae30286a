"""Builders of Plotly figures as plain data, in the subset that `plot_svg` can also draw."""

import math
from collections.abc import Sequence
from html import escape
from typing import Any

from calcs.checks.common import Mechanism
from projects.display.figures.colours import BLUE, GRID, INK, MUTED, PALE_BLUE
from projects.display.figures.kinds import Chart, Plot

Part = dict[str, Any]
Point = tuple[float, float]


def plain(text: str) -> str:
    """Plotly reads tags in its text."""
    return escape(text, quote=False)


def axis(title: str, low: float, high: float) -> Part:
    """A range widened to round numbers, with its own ticks, so that the page and the book agree."""
    if high <= low:
        high = low + (abs(low) or 1)
    rough = (high - low) / 6
    power = 10 ** math.floor(math.log10(rough))
    step = next(factor * power for factor in (1, 2, 5, 10) if factor * power >= rough)
    ticks = [round(i * step, 12) for i in range(math.floor(low / step + 1e-9), math.ceil(high / step - 1e-9) + 1)]
    labels = [f"{tick:.10g}" for tick in ticks]
    return {**_axis(ticks[0], ticks[-1], ticks, labels), "title": {"text": plain(title), "standoff": 6}}


def category_axis(labels: Sequence[str]) -> Part:
    """Categories stand at 0, 1, 2 and so on."""
    return {**_axis(-0.6, len(labels) - 0.4, list(range(len(labels))), labels), "showgrid": False}


def _axis(low: float, high: float, ticks: Sequence[float], labels: Sequence[str]) -> Part:
    return {
        "range": [low, high],
        "tickvals": list(ticks),
        "ticktext": [plain(label) for label in labels],
        "gridcolor": GRID,
        "linecolor": MUTED,
        "showline": True,
        "zeroline": False,
        "fixedrange": True,
    }


def line(name: str, points: Sequence[tuple[float, float | None]], colour: str, dash: str = "solid") -> Part:
    """A point whose y is None breaks the line."""
    return {
        "type": "scatter",
        "mode": "lines",
        "name": plain(name),
        "showlegend": bool(name),
        "x": [_short(x) for x, _ in points],
        "y": [None if y is None else _short(y) for _, y in points],
        "line": {"color": colour, "width": 2, "dash": dash},
    }


def markers(name: str, points: Sequence[Point], colour: str, symbol: str = "circle", size: int = 10) -> Part:
    trace = {**line(name, points, colour), "mode": "markers"}
    return {**trace, "marker": {"color": colour, "symbol": symbol, "size": size}}


def area(points: Sequence[Point], fill: str, outline: str | None = None, name: str = "") -> Part:
    trace = line(name, [*points, points[0]], outline or fill)
    trace["line"]["width"] = 1 if outline else 0
    return {**trace, "fill": "toself", "fillcolor": fill, "hoverinfo": "skip"}


def box(left: float, bottom: float, right: float, top: float) -> list[Point]:
    return [(left, bottom), (right, bottom), (right, top), (left, top)]


def arrow(tail: Point, head: Point, width: float, colour: str) -> Part:
    """A filled arrow in data coordinates, whose shaft has the given width."""
    length = math.dist(tail, head)
    ux, uy = (head[0] - tail[0]) / length, (head[1] - tail[1]) / length
    barb = width / 2 + min(max(width * 0.45, 1.1), 2.6)
    neck = length - min(barb * 1.25, length * 0.55)
    side = [(0, width / 2), (neck, width / 2), (neck, barb)]
    outline = [*side, (length, 0), *((along, -across) for along, across in reversed(side))]
    return area([(tail[0] + ux * a - uy * c, tail[1] + uy * a + ux * c) for a, c in outline], colour)


def bars(
    name: str, rows: Sequence[float], values: Sequence[float], colours: Sequence[str], width: float = 0.62
) -> Part:
    return {
        "type": "bar",
        "orientation": "h",
        "name": plain(name),
        "showlegend": bool(name),
        "y": list(rows),
        "x": [_short(value) for value in values],
        "width": width,
        "marker": {"color": list(colours)},
        "hoverinfo": "x",
    }


def label(x: float, y: float, text: str, colour: str = INK, anchor: str = "center", bold: bool = False) -> Part:
    return {
        "x": _short(x),
        "y": _short(y),
        "text": plain(text).replace("\n", "<br>"),
        "showarrow": False,
        "xanchor": anchor,
        "font": {"color": colour, "size": 12, "weight": 700 if bold else 400},
    }


def plot(
    traces: Sequence[Part], x: Part, y: Part, labels: Sequence[Part] = (), height: int = 300, left: int = 60
) -> Plot:
    legend = any(trace["showlegend"] for trace in traces)
    layout = {
        "height": height,
        "margin": {"l": left, "r": 20, "t": 46 if legend else 10, "b": 46},
        "xaxis": x,
        "yaxis": y,
        "annotations": list(labels),
        "showlegend": legend,
        "legend": {"orientation": "h", "x": 0, "y": 1.02, "yanchor": "bottom"},
        "barmode": "overlay",
        "font": {"family": "Hokyo Gothic, sans-serif", "size": 12, "color": INK},
        "paper_bgcolor": "white",
        "plot_bgcolor": "white",
    }
    return {"data": list(traces), "layout": layout}


def diagram(traces: Sequence[Part], labels: Sequence[Part], width: float, height: float, pixels: int = 290) -> Plot:
    """A plot without axes, over 0..width and 0..height."""
    x, y = ({"range": [0, top], "visible": False, "fixedrange": True} for top in (width, height))
    figure = plot(traces, x, y, labels, pixels)
    figure["layout"]["margin"] = {"l": 4, "r": 4, "t": 4, "b": 4}
    return figure


def mechanisms_chart(title: str, mechanisms: Sequence[Mechanism], verb: str = "決定") -> Chart:
    ordered = list(reversed(mechanisms))
    strengths = [mechanism.strength.shown for mechanism in ordered]
    colours = [BLUE if mechanism.governs else PALE_BLUE for mechanism in ordered]
    labels = [
        label(each.strength.shown, row, f" {each.strength}{f' ◀ {verb}' * each.governs}", INK, "left", each.governs)
        for row, each in enumerate(ordered)
    ]
    names = [mechanism.label for mechanism in ordered]
    x, y = axis("耐力 (kN)", 0, max(strengths) * 1.55), category_axis(names)
    trace = bars("", range(len(ordered)), strengths, colours)
    return Chart.single(title, plot([trace], x, y, labels, 70 + 32 * len(ordered), 16 + 12 * max(map(len, names))))


def _short(value: float) -> float:
    return round(value, 5)
