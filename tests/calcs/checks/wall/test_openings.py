"""A panel 1480 long in a span of 1700, in a storey 1000 high."""

import pytest

from calcs.sheet import Status
from tests.calcs.support import example, near, refused_fields, warned

specimen = example("monolithic_wall")


def wall(openings):
    keys = ("width", "height", "x", "sill")
    return specimen(storey_height=1000, openings=[dict(zip(keys, each, strict=False)) for each in openings])


@pytest.mark.parametrize(
    ("openings", "η"),
    [
        ([], 0),
        ([(340, 450)], 0.3),
        ([(510, 100)], 0.3),  # by width
        ([(170, 500), (170, 400)], 0.3),
        ([(255, 100, 100), (255, 100, 355)], 0.3),  # side by side
        ([(680, 400)], 0.4),
        ([(681, 100)], 681 / 1700),
        ([(340, 810)], 0.162**0.5),
    ],
)
def test_reduction_and_its_limit(openings, η):
    sheet = wall(openings)
    assert sheet.results["Qsu_monolithic"] == near(479 * (1 - η), 2e-3)
    # An opening small enough is no pass, since no demand was given.
    assert sheet.status is (Status.NG if η > 0.4 else Status.UNJUDGED)


@pytest.mark.parametrize(("x", "touches"), [(0, True), (100, False), (1180, True), (None, False)])
def test_opening_against_a_column(x, touches):
    assert warned(wall([(300, 300, x)]), "柱に接する") == touches


@pytest.mark.parametrize(
    ("openings", "field"),
    [
        ([(1480, 100)], "openings.0.width"),
        ([(100, 1001)], "openings.0.height"),
        ([(100, 100, 1381)], "openings.0.x"),
        ([(100, 100, None, 901)], "openings.0.sill"),
        ([(740, 100), (740, 100)], "openings"),
        ([(200, 100, 100), (200, 100, 299)], "openings.1.x"),
        ([(10, 10)] * 9, "openings"),
        ([(10, 10), (10,)], "openings.1.height"),
    ],
)
def test_refused_by_name(openings, field):
    assert refused_fields(wall, openings=openings) == [field]
