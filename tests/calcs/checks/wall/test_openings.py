"""A panel 1480 long in a span of 1700, in a storey 1000 high."""

import pytest

from calcs.sheet import Status
from tests.calcs.support import assumed, example, failed, near, refused_fields, warned

specimen = example("monolithic_wall")


def wall(openings):
    keys = ("width", "height", "x", "sill")
    return specimen(
        storey_height=1000, clear_height=1000, openings=[dict(zip(keys, each, strict=False)) for each in openings]
    )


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
        ([(345, 800)], (345 * 800 / 1.7e6) ** 0.5),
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


@pytest.mark.parametrize("check", ["existing_wall", "monolithic_wall"])
@pytest.mark.parametrize(
    ("storey", "clear", "height", "divided"),
    [
        (3600, 2900, 2700, False),
        (3600, 2900, 2701, True),
        (3600, None, 2900, True),
        (3600, None, 2501, True),
        (3600, None, 2500, False),
        (3000, None, 2100, False),
        (3000, None, 2101, True),
        (2750, None, 2000, False),
        (2750, None, 2001, True),
    ],
)
def test_an_opening_from_floor_to_beam_divides_the_wall(check, storey, clear, height, divided):
    openings = [{"width": 100, "height": 300}, {"width": 200, "height": height}]
    sheet = example(check)(storey_height=storey, clear_height=clear, openings=openings)
    assert failed(sheet) == ["開口で分断されない壁"] * divided
    assert assumed(sheet, "内法高さの入力がない") == (clear is None)


@pytest.mark.parametrize("check", ["existing_wall", "monolithic_wall"])
@pytest.mark.parametrize(("clear", "field"), [(3601, "clear_height"), (1999, "openings.0.height")])
def test_the_clear_height_lies_between_opening_and_storey(check, clear, field):
    door = [{"width": 200, "height": 2000}]
    assert refused_fields(example(check), storey_height=3600, clear_height=clear, openings=door) == [field]
