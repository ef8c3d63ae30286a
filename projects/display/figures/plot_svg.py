"""Draws the figures of `plots` as SVG, for books. It raises on what it cannot draw, and never leaves it out."""

from html import unescape
from itertools import groupby, pairwise

from django.utils.safestring import SafeString

from projects.display.figures.colours import INK, MUTED
from projects.display.figures.kinds import Plot
from projects.display.figures.plots import Part, Point
from projects.display.figures.svg import Svg, text_width

_DASHES = {"solid": "", "dash": "7 4", "dot": "2 3", "dashdot": "8 3 2 3"}
_SAMPLE = 29  # a legend's line is long enough to show its dashes twice, which tells it apart in black and white
_ANCHORS = {"left": "start", "center": "middle", "right": "end"}
_MARKERS = {
    "square": ((-1, -1), (1, -1), (1, 1), (-1, 1)),
    "diamond": ((0, -1.3), (1.3, 0), (0, 1.3), (-1.3, 0)),
    "triangle-up": ((0, -1.2), (1.2, 1), (-1.2, 1)),
}


def plot_svg(plot: Plot, width: int = 620) -> SafeString:
    if plot["layout"].get("shapes"):
        raise NotImplementedError("shapes")
    return _Plotter(plot, width).draw()


def _below(top: float, points: list[Point]) -> list[list[Point]]:
    """The runs of a line that stay under the top of the plot. Only there does a curve leave its axes."""
    runs: list[list[Point]] = [[point for point in points[:1] if point[1] >= top]]
    for (x0, y0), (x1, y1) in pairwise(points):
        if (y0 < top) != (y1 < top):
            runs += [[]] if y0 < top else []
            runs[-1].append((x0 + (x1 - x0) * (top - y0) / (y1 - y0), top))
        if y1 >= top:
            runs[-1].append((x1, y1))
    return [run for run in runs if len(run) > 1]


class _Plotter:
    def __init__(self, plot: Plot, width: int) -> None:
        self.traces, self.layout, margin = plot["data"], plot["layout"], plot["layout"]["margin"]
        self.left, self.right = margin["l"], width - margin["r"]
        self.legend = _legend_entries(self.traces, self.left, width)
        self.top = max([margin["t"], *(y + 16 for _, _, y in self.legend)])  # a long legend makes the figure taller
        self.svg = Svg(width, self.layout["height"] + self.top - margin["t"])
        self.bottom = self.svg.height - margin["b"]

    def at(self, x: float, y: float) -> tuple[float, float]:
        (x0, x1), (y0, y1) = self.layout["xaxis"]["range"], self.layout["yaxis"]["range"]
        across, up = (x - x0) / (x1 - x0), (y - y0) / (y1 - y0)
        return self.left + across * (self.right - self.left), self.bottom - up * (self.bottom - self.top)

    def draw(self) -> SafeString:
        if self.layout["xaxis"].get("visible", True):
            self._axes(self.layout["xaxis"], self.layout["yaxis"])
        for trace in self.traces:
            {"scatter": self._scatter, "bar": self._bars}[trace["type"]](trace)
        for note in self.layout["annotations"]:
            font, text = note["font"], unescape(note["text"].replace("<br>", "\n"))
            x, y = self.at(note["x"], note["y"])
            x += 4 * text.startswith(" ")
            self.svg.text(x, y, text, _ANCHORS[note["xanchor"]], font["color"], bold=font["weight"] > 400)
        self._legend()
        return self.svg.markup()

    def _axes(self, x_axis: Part, y_axis: Part) -> None:
        svg = self.svg
        for value, text in zip(x_axis["tickvals"], x_axis["ticktext"], strict=True):
            x = self.at(value, 0)[0]
            svg.line([(x, self.top), (x, self.bottom)], x_axis["gridcolor"])
            svg.text(x, self.bottom + 12, unescape(text))
        for value, text in zip(y_axis["tickvals"], y_axis["ticktext"], strict=True):
            y = self.at(0, value)[1]
            if y_axis.get("showgrid", True):
                svg.line([(self.left, y), (self.right, y)], y_axis["gridcolor"])
            svg.text(self.left - 5, y, unescape(text), "end")
        svg.line([(self.left, self.top), (self.left, self.bottom), (self.right, self.bottom)], x_axis["linecolor"])
        if "title" in x_axis:
            svg.text((self.left + self.right) / 2, self.bottom + 32, unescape(x_axis["title"]["text"]))
        if "title" in y_axis:
            svg.text(12, (self.top + self.bottom) / 2, unescape(y_axis["title"]["text"]), upright=True)

    def _scatter(self, trace: Part) -> None:
        pairs = zip(trace["x"], trace["y"], strict=True)
        for is_gap, run in groupby(pairs, key=lambda pair: pair[1] is None):
            if not is_gap:
                self._points(trace, [self.at(x, y) for x, y in run])

    def _points(self, trace: Part, points: list[tuple[float, float]]) -> None:
        pen = trace["line"]
        if trace["mode"] == "markers":
            for point in points:
                self._marker(trace["marker"], *point)
        elif trace.get("fill") == "toself":
            self.svg.shape(points, trace["fillcolor"], pen["color"] if pen["width"] else "none")
        elif trace["mode"] == "lines" and "fill" not in trace:
            self._stroke(pen, _below(self.top, points))
        else:
            raise NotImplementedError(trace["mode"])

    def _stroke(self, pen: Part, runs: list[list[Point]]) -> None:
        self.svg.lines(runs, pen["color"], pen["width"], _DASHES[pen["dash"]])

    def _marker(self, marker: Part, x: float, y: float) -> None:
        radius = marker["size"] / 2
        if marker["symbol"] == "circle":
            self.svg.dot(x, y, radius, marker["color"])
        else:
            corners = [(x + dx * radius, y + dy * radius) for dx, dy in _MARKERS[marker["symbol"]]]
            self.svg.shape(corners, marker["color"], "none")

    def _bars(self, trace: Part) -> None:
        half = trace["width"] / 2
        for row, value, colour in zip(trace["y"], trace["x"], trace["marker"]["color"], strict=True):
            self.svg.rectangle(*self.at(0, row + half), *self.at(value, row - half), colour, "none")

    def _legend(self) -> None:
        for trace, x, y in self.legend:
            if trace["type"] == "bar" or "fill" in trace:
                colour = trace.get("fillcolor") or trace["marker"]["color"][0]
                self.svg.rectangle(x + 6, y - 5, x + _SAMPLE - 6, y + 5, colour, MUTED)
            elif trace["mode"] == "markers":
                self._marker(trace["marker"], x + _SAMPLE - 10, y)
            else:
                self._stroke(trace["line"], [[(x, y), (x + _SAMPLE, y)]])
            self.svg.text(x + _SAMPLE + 4, y, unescape(trace["name"]), "start", INK)


def _legend_entries(traces: list[Part], left: float, right: float) -> list[tuple[Part, float, float]]:
    """Each named trace, with the place where its sample starts."""
    entries, x, y = [], left, 12.0
    for trace in (trace for trace in traces if trace["showlegend"]):
        width = _SAMPLE + 4 + text_width(unescape(trace["name"]))
        if x > left and x + width > right:
            x, y = left, y + 18
        entries.append((trace, x, y))
        x += width + 14
    return entries
