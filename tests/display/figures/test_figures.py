from xml.etree import ElementTree

import plotly.graph_objects as go
import pytest
from hypothesis import given
from hypothesis import strategies as st

from calcs.checks import registry
from projects import published
from projects.display.figures import figures_of, plots
from projects.display.figures.plot_svg import plot_svg
from tests.calcs.support import perturbed, seeded
from tests.support import MARKUP, inputs_of


def texts(svg):
    return [element.text for element in ElementTree.fromstring(svg).iter() if element.tag.endswith("text")]


@pytest.mark.parametrize("check", registry.CHECKS)
def test_charts_are_valid_for_plotly_and_say_the_same_in_the_book(check):
    _, charts = figures_of(registry.run(check, published.cases(check)[0]["inputs"]))
    assert charts or check == "typed_member"
    for plot in (plot for chart in charts for plot in chart.plots.values()):
        labels = [row for note in go.Figure(plot).layout.annotations for row in note.text.split("<br>")]
        assert set(labels) <= set(texts(plot_svg(plot)))


@pytest.mark.parametrize("check", registry.CHECKS)
@seeded(20)
@given(data=st.data())
def test_whatever_computes_can_be_drawn(check, data):
    case = data.draw(st.sampled_from(published.cases(check)))
    calculation = registry.run(check, data.draw(perturbed(check, case["inputs"], 0.6)))
    drawings, charts = figures_of(calculation)
    pictures = [each.svg.markup() for each in drawings] + [
        plot_svg(p) for chart in charts for p in chart.plots.values()
    ]
    assert all(texts(picture) for picture in pictures)


def test_load_path_of_the_worked_example():
    _, (paths, strengths) = figures_of(registry.run("infill_wall", inputs_of("infill_wall")))
    assert paths.first == "基礎回転"
    shown = {name: texts(plot_svg(plot)) for name, plot in paths.plots.items()}
    assert list(shown) == ["一体せん断", "壁板＋柱", "梁下のすべり", "壁脚のすべり", "全体曲げ", "基礎回転"]
    assert "水平　536.9 + 1987 + 536.9 = 基礎へ 3061 kN" in shown["壁板＋柱"]
    assert "抵抗　1927 + 1273 + (1006 + 535 + 617 + 294 + 1569)×6" in shown["基礎回転"]
    assert " 2907 kN ◀ 決定" in texts(plot_svg(strengths.plots[""]))


def test_text_stays_text_in_both_renderers():
    plot = plots.plot([plots.line(MARKUP, [(0, 0), (1, 1)], "red")], plots.axis("", 0, 1), plots.axis("", 0, 1))
    assert "<" not in plot["data"][0]["name"]
    assert MARKUP in texts(plot_svg(plot))


def test_what_the_book_cannot_draw_raises():
    plot = plots.plot([{"type": "heatmap", "showlegend": False}], plots.axis("", 0, 1), plots.axis("", 0, 1))
    with pytest.raises(KeyError):
        plot_svg(plot)


def test_a_curve_is_cut_where_it_leaves_the_plot():
    plot = plots.plot([plots.line("", [(0, 0), (0.5, 2), (1, 0)], "red")], plots.axis("", 0, 1), plots.axis("", 0, 1))
    assert 'd="M60.0 254.0L195.0 10.0M465.0 10.0L600.0 254.0"' in plot_svg(plot)
