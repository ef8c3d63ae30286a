import re

import pytest

from projects.display.figures.frame.grid import Grid


@pytest.mark.parametrize(("width", "figures"), [(900, ["4,500"] * 10), (520, ["10@4,500"])])
def test_like_spans_share_a_figure_only_where_they_are_narrow(width, figures):
    grid = Grid({f"X{i}": 4500 * i for i in range(11)}, {"Y1": 0, "Y2": 7200}, [], (width, 420), 0)
    grid.draw()
    assert re.findall(r">([\d@]+,\d+)<", "".join(grid.canvas.labels)) == [*figures, "45,000", "7,200"]
