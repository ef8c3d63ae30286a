import pytest

from calcs.checks.infill_wall.load_path import LoadPath
from tests.calcs.checks.infill_wall.example import INPUTS, wall
from tests.calcs.support import near


@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"anchors__pitch": 600},
        {"column__h0": 1000},
        {"right_column": INPUTS["column"] | {"h0": 3000, "N": 300}},
        {"existing_thickness": 120, "existing_sliding": 400},
        {"load_heights": [60000], "beams": []},  # weaker than its two columns
    ],
)
def test_shears_add_up_at_both_levels(changes):
    sheet = wall(**changes)
    paths = sheet.attached(LoadPath)
    assert len(paths) == (10 if "right_column" in changes else 5)
    for path in paths:
        Q = path.mechanism.strength.value
        assert path.windward_head + path.joint + path.leeward == near(Q, 1e-9)
        assert path.windward + path.panel + path.leeward == near(Q, 1e-9)
        assert min(path.windward_head, path.joint, path.windward, path.panel, path.leeward) >= 0


def test_only_flexure_lies_beyond_the_examples_joint():
    assert [path.mechanism.label for path in wall().attached(LoadPath) if path.beyond_joint] == ["全体曲げ"]
