from itertools import permutations

import pytest

from calcs.building.openings import through_both

WINDOW, DOOR = {"width": 1500, "height": 600}, {"width": 600, "height": 1800}
CASES = {
    "typed again": ([WINDOW, DOOR], [DOOR, WINDOW], [WINDOW, DOOR]),
    "given a place": ([WINDOW], [WINDOW | {"x": 300}], [WINDOW | {"x": 300}]),
    "another size": ([WINDOW], [DOOR | {"x": 3000}], [WINDOW, DOOR | {"x": 3000}]),
    "a second of one size": ([WINDOW], [WINDOW, WINDOW], [WINDOW, WINDOW]),
    "another place": ([WINDOW | {"x": 0}], [WINDOW | {"x": 2000}], [WINDOW | {"x": 0}, WINDOW | {"x": 2000}]),
    "shifted": (
        [WINDOW | {"x": 500, "sill": 1500}],
        [DOOR | {"x": 1800, "sill": 0}],
        [{"x": 500, "width": 1900, "sill": 0, "height": 2100}],
    ),
    "two joined": (
        [DOOR | {"x": 0}, DOOR | {"x": 1500}],
        [WINDOW | {"x": 300}],
        [{"x": 0, "width": 2100, "height": 1800}],
    ),
}


@pytest.mark.parametrize(("old", "typed", "expected"), CASES.values(), ids=CASES)
def test_a_thickened_wall_has_every_opening_once(old, typed, expected):
    for order in permutations(typed):
        assert through_both(old, order) == expected
