import pytest

from calcs.checks import registry
from projects.display.figures import figures_of
from projects.display.figures.colours import GREEN, PALE_BLUE
from tests.support import inputs_of

DOOR = {"width": 1600, "height": 2000, "sill": 0, "x": 600}


def plots():
    inputs = inputs_of("infill_wall") | {"openings": [DOOR]}
    inputs["right_column"] = inputs["column"] | {"N": 500}
    return figures_of(registry.run("infill_wall", inputs))[1][0].plots


def filled(plot, colour):
    return [trace for trace in plot["data"] if trace.get("fillcolor") == colour]


@pytest.mark.parametrize("way", ["正加力 →", "負加力 ←"])
def test_struts_pass_beside_the_opening_which_stays_on_its_side(way):
    plot = plots()[f"壁板＋柱（{way}）"]
    (door,) = filled(plot, "white")
    left, right = sorted(filled(plot, PALE_BLUE), key=lambda strut: min(strut["x"]))
    assert max(left["x"]) <= min(door["x"])
    assert max(door["x"]) <= min(right["x"])
    assert (max(left["x"]) - min(left["x"])) / (max(right["x"]) - min(right["x"])) == pytest.approx(600 / 3200, 1e-3)


@pytest.mark.parametrize(("way", "tip"), [("正加力 →", min), ("負加力 ←", max)])
def test_the_columns_shears_are_horizontal_and_oppose_the_load(way, tip):
    heads = [part for part in filled(plots()[f"壁板＋柱（{way}）"], GREEN) if len(part["x"]) == 4]
    assert len(heads) == 2
    for head in heads:
        (barb, point, other_barb, _), heights = head["x"], head["y"]
        assert barb == other_barb != point == tip(head["x"])
        assert heights[1] == pytest.approx((heights[0] + heights[2]) / 2)
