import re
from html import unescape
from xml.etree import ElementTree

import pytest

from calcs.checks import registry
from projects import published
from projects.display.figures import figures_of, plots
from projects.display.figures.plot_svg import plot_svg


def samples(plot, width):
    """What is drawn just before each name. The legend is drawn last."""
    named = [trace for trace in plot["data"] if trace["showlegend"]]
    parts = list(ElementTree.fromstring(plot_svg(plot, width)))
    legend = parts[len(parts) - 2 * len(named) :]
    assert [text.text for text in legend[1::2]] == [unescape(trace["name"]) for trace in named]
    return list(zip(named, legend[::2], strict=True))


@pytest.mark.parametrize("width", [460, 620])
@pytest.mark.parametrize("check", registry.CHECKS)
def test_every_named_line_has_a_sample_that_is_its_own_without_colour(check, width):
    _, charts = figures_of(registry.run(check, published.cases(check)[0]["inputs"]))
    for plot in (plot for chart in charts for plot in chart.plots.values()):
        lines = [pair for pair in samples(plot, width) if pair[0].get("mode") == "lines" and "fill" not in pair[0]]
        assert all(sample.get("stroke") == trace["line"]["color"] for trace, sample in lines)
        assert len({sample.get("stroke-dasharray") for _, sample in lines}) == len(lines)


def test_a_long_legend_stays_above_the_plot():
    traces = [plots.line(f"とても長い凡例の名前その{i}", [(0, 1), (1, 1)], "red") for i in range(9)]
    plot = plots.plot(traces, plots.axis("", 0, 1), plots.axis("", 0, 1))
    levels = [float(y) for y in re.findall(r'd="M\S+ ([\d.]+)L[^>]*stroke="red"', plot_svg(plot, 460))]
    assert len(levels) == 18
    assert max(levels[9:]) + 10 < min(levels[:9])
