import math

import pytest

from tests.calcs.checks.infill_wall.example import INPUTS, wall
from tests.calcs.support import refused_fields


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"anchors__colour": 1}, "anchors.colour"),
        ({"anchors": None}, "anchors"),
        ({"anchors__bar": "D20"}, "anchors.bar"),
        ({"anchors__bar": "D25", "thickness": 25, "wall_bars": "D6@200"}, "anchors.bar"),
        ({"anchors__embedment": 19}, "anchors.embedment"),
        ({"anchors__bar": "D22", "anchors__pitch": 22}, "anchors.pitch"),
        ({"anchors__rows": 1.5}, "anchors.rows"),
        ({"anchors__rows": 2}, "anchors.row_spacing"),
        ({"anchors__rows": 2, "anchors__row_spacing": 182}, "anchors.row_spacing"),
        ({"anchors__rows": 2, "anchors__row_spacing": 110, "beam_width": 120}, "beam_width"),
        ({"anchors__bar": "D22", "anchors__edge_distance": 11}, "anchors.edge_distance"),
        ({"anchors__edge_distance": 151, "beam_width": 300}, "anchors.edge_distance"),
        ({"anchors__end_distance": 2000, "span": 4600}, "anchors.end_distance"),
        ({"storey_height": 2999}, "storey_height"),
        ({"column__h0": 4001}, "storey_height"),
        ({"load_heights": [2999, 7600, 11400]}, "load_heights"),
        ({"load_heights": [3800]}, "beams"),
        ({"beams_negative": INPUTS["beams"] * 2}, "beams_negative"),
        ({"storey_height": 3000, "openings": [{"width": 500, "height": 3000}]}, "openings.0.height"),
        ({"openings": [{"width": 500, "height": 3001}]}, "openings.0.height"),
        ({"foundation__weight": math.nan}, "foundation.weight"),
        ({"foundation": None, "foundation_negative": INPUTS["foundation"]}, "foundation"),
        ({"right_column": INPUTS["column"] | {"N": 9000}}, "right_column.N"),
        ({"existing_sliding": 100}, "existing_sliding"),
        ({"rotation_F": 1.5, "rotation_reason": " "}, "rotation_reason"),
    ],
)
def test_refused_by_name(changes, field):
    assert refused_fields(wall, **changes) == [field]
