import math

import pytest

from tests.calcs.checks.infill_wall.example import QA, wall
from tests.calcs.support import assert_substitutions_hold, assumed, failed, near, value, warned

TWO_ROWS = {"anchors__rows": 2, "anchors__row_spacing": 110}
THICKENED = {"existing_thickness": 100}


@pytest.mark.parametrize(
    ("changes", "stress"),
    [
        ({}, 0.4 * (19700 * 18) ** 0.5),
        ({"anchors__fy": 295}, 0.7 * 295),
        ({"anchors__fy": 490, "Ec": 40000}, 294),
        ({"anchors__embedment": 151}, 0.3 * (19700 * 18) ** 0.5),
        ({"anchors__embedment": 151, "anchors__fy": 490, "Ec": 40000}, 245),
        ({"Ec": None, "anchors__fy": 390}, 0.4 * (33500 * (23 / 24) ** 2 * 0.3 ** (1 / 3) * 18) ** 0.5),
    ],
)
def test_shear(changes, stress):
    assert wall(**changes).results["qa"] == near(stress * 0.2865)


@pytest.mark.parametrize(("embedment", "fails"), [(95, False), (94, True)])
def test_too_shallow_for_any_formula(embedment, fails):
    assert ("アンカーの耐力式が使える埋込み長さ" in failed(wall(anchors__embedment=embedment))) == fails


@pytest.mark.parametrize(
    ("changes", "Ta"),
    [
        ({}, 50.4),
        ({"anchors__fy": 150}, 150 * 0.2865),
        ({"anchors__embedment": 209, "anchors__pitch": 400}, 343 * 0.2865),
        ({"anchors__embedment": 179, "anchors__pitch": 400}, 0.23 * 18**0.5 * math.pi * 0.160 * 179),
        ({"anchors__embedment": 189, "anchors__pitch": 400}, 10 * (18 / 21) ** 0.5 * math.pi * 19 * 0.170),
        ({"anchors__embedment": 189, "anchors__pitch": 400, "anchors__kind": "expansion"}, 343 * 0.2865),
    ],
)
def test_tension(changes, Ta):
    assert wall(**changes).results["Ta"] == near(Ta, 2e-3)


def cone(half_pitch, near_side, far_side, r=142.5):
    """The circle inside the rectangle, summed in strips, less the bar."""
    step = min(half_pitch, r) / 2000
    chords = (math.sqrt(r**2 - ((i + 0.5) * step) ** 2) for i in range(2000))
    return 2 * step * sum(min(y, near_side) + min(y, far_side) for y in chords) - math.pi * 19**2 / 4


@pytest.mark.parametrize(
    ("changes", "bounds"),
    [
        ({"anchors__pitch": 285}, (999, 999, 999)),
        ({}, (100, 999, 999)),
        ({"anchors__edge_distance": 150}, (100, 150, 150)),
        ({"anchors__edge_distance": 120}, (100, 120, 120)),
        ({"beam_width": 240}, (100, 120, 120)),
        ({"beam_width": 400, "anchors__edge_distance": 60}, (100, 60, 340)),
        ({"beam_width": 200, "anchors__edge_distance": 70}, (100, 70, 130)),
        ({"beam_width": 160, "anchors__edge_distance": 70}, (100, 70, 90)),
        (TWO_ROWS, (100, 55, 999)),
        ({**TWO_ROWS, "anchors__edge_distance": 120}, (100, 55, 120)),
        ({**TWO_ROWS, "beam_width": 350}, (100, 55, 120)),
        ({"anchors__pitch": 40, "anchors__edge_distance": 20}, (20, 20, 20)),
    ],
)
def test_cone_area(changes, bounds):
    sheet = wall(**changes)
    assert sheet.results["Ac"] == near(cone(*bounds), 1e-5)
    assert_substitutions_hold(sheet)


@pytest.mark.parametrize(
    ("height", "sill", "top", "base"),  # 26 = 5200/200; 17 = (5200 − 1600 − 200)/200; 30 da = 570
    [
        (1250, None, 26, 26),
        (2000, 0, 26, 17),
        (1000, 2000, 17, 26),
        (1000, 1990, 17, 26),
        (1000, 1431, 17, 26),
        (1000, 1430, 26, 26),
        (1000, 569, 26, 17),
        (1000, 570, 26, 26),
        (1799, None, 26, 26),
        (1800, None, 26, 17),
        (2900, None, 17, 17),
        (3000, None, 17, 17),
    ],
)
def test_no_anchor_counts_where_an_opening_leaves_it_no_wall(height, sill, top, base):
    sheet = wall(openings=[{"width": 1600, "height": height, "sill": sill}])
    assert (sheet.results["anchors_provided"], value(sheet, "n_ab")) == (top, base)
    assert assumed(sheet, "アンカーを算入しない") == (17 in (top, base))


@pytest.mark.parametrize(("sill", "top", "base"), [(1621, 17, 26), (1620, 26, 26), (379, 26, 17), (380, 26, 26)])
def test_a_nut_needs_only_twenty_diameters_of_wall(sill, top, base):
    sheet = wall(anchors__headed=True, openings=[{"width": 1600, "height": 1000, "sill": sill}])
    assert (sheet.results["anchors_provided"], value(sheet, "n_ab")) == (top, base)


def test_anchors_beside_an_old_wall_are_not_taken_as_central():
    sheet = wall(**THICKENED, beam_width=400)
    assert sheet.results["Ac"] == near(cone(100, 2.5 * 19, 400 - 2.5 * 19), 1e-5)
    assert assumed(sheet, "下限の 2.5da")
    assert warned(sheet, "へりあきの下限")
    assert_substitutions_hold(sheet)

    entered = wall(**THICKENED, beam_width=400, anchors__edge_distance=120)
    assert entered.results["Ac"] == near(cone(100, 120, 280), 1e-5)
    assert not warned(entered, "へりあきの下限")


def test_a_beam_too_narrow_for_any_place_still_fails_a_thickened_wall():
    assert "アンカーのへりあきの下限" in failed(wall(**THICKENED, **TWO_ROWS, beam_width=200))


def test_two_rows():
    results = wall(**TWO_ROWS).results
    assert (results["anchors_provided"], results["Qja"], results["pitch_required"]) == near((52, 52 * QA, 5200 / 11))


def test_round_bar_has_no_bond_formula():
    assert warned(wall(anchors__bar="19φ"), "丸鋼")
    assert not warned(wall(), "丸鋼")
