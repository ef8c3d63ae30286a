import pytest

from calcs.checks import registry
from calcs.inputs.paths import spec_at
from calcs.sensitivity import sweep, usual_range
from projects.published import cases
from tests.calcs.support import near

WALL = registry.run("cfrp_wall", cases("cfrp_wall")[1]["inputs"])  # O3EHV, 615 kN at r = 0.681


def swept(path, low, high):
    return sweep(WALL, path, spec_at(WALL.check.model, path), low, high)


@pytest.mark.parametrize(
    ("path", "value", "expected"),
    [
        ("span", 2000, (1000, 3000)),
        ("span", 600, (500, 900)),
        ("Fc", 80, (40, 100)),
        ("column.N", -200, (-300, -100)),
        ("plates.faces", 1, (1, 2)),
        ("hinge_rotation", 0, (0, 0.001)),
    ],
)
def test_the_usual_range(path, value, expected):
    assert usual_range(spec_at(WALL.check.model, path), value) == near(expected)


def test_strength_follows_the_opening_factor():
    before, samples = WALL.inputs.stored(), swept("openings.0.width", 100, 500)
    assert [sample.value for sample in samples] == list(range(100, 501, 10))
    for sample in samples:
        r = 1 - (sample.value * 600 / (1700 * 1040)) ** 0.5
        assert sample.sheet.results["Qsu"] == near(615 / 0.681 * r, 0.005)
    assert WALL.inputs.stored() == before


def test_impossible_values_leave_a_gap():
    assert [sample.value for sample in swept("plates.pitch", 30, 230) if sample.sheet is None] == [30, 35, 40, 45]


def test_a_whole_number_is_tried_once():
    assert [sample.value for sample in swept("plates.faces", 1, 2) if sample.sheet] == [1, 2]
