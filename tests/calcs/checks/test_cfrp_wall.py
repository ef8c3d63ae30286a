"""From specimen O3E: span 1700, height 1040, panel 70 with D6@150, columns 220 × 220, σB 27.7, door 300 × 600."""

import math

import pytest

from calcs.sheet import Status
from tests.calcs.support import example, failed, near, refused_fields, value, warned

wall = example("cfrp_wall")
BARS, ν0 = 31.67 / (70 * 150) * 371, 0.7 - 27.7 / 200
R = 1 - math.sqrt(300 * 600 / (1700 * 1040))
ACE = 220 * 220 - 145_000 / 27.7
LWA = 1700 + (220 + math.sqrt(ACE * 220 / 70)) / 2


def plates(**changes):
    return {"plates": {"width": 50, "thickness": 1, "pitch": 200, "faces": 2, "E": 159_000, "anchored": True} | changes}


def door(width, height=600):
    return {"openings": [{"width": width, "height": height}]}


def shares(steel=BARS, ν=ν0, lwa=LWA, lwb=1920, r=R):
    tanθ = math.hypot(1040 / lwa, 1) - 1040 / lwa
    return r * 70 * lwb * steel / 1000, r * tanθ * (ν * 27.7 / 2 - steel) * 70 * lwa / 1000


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        (plates(), shares(BARS + 100 / 14_000 * 477)),
        (plates(anchored=False), shares(BARS + 100 / 14_000 * 318)),
        (plates(anchored=None), shares(BARS + 100 / 14_000 * 318)),
        (plates(faces=1), shares(BARS + 50 / 14_000 * 477)),
        (plates(pitch=50), shares(ν0 * 27.7 / 2)),
        ({"effective_lengths": False}, shares(lwa=1700, lwb=1700)),
        ({"column__N": 0}, shares(lwa=1700 + 110 * (1 + math.sqrt(3)))),  # Ace at its cap of 3·tw·D
        ({"column__N": 27.7 * 41.4}, shares(lwa=1800, lwb=1800)),  # Ace = 7000
        ({"hinge_rotation": 0.0049}, shares()),
        ({"hinge_rotation": 0.006}, shares(ν=0.96 * ν0)),
        ({"hinge_rotation": 0.019}, shares(ν=0.44 * ν0)),
        ({"hinge_rotation": 0.03}, shares(ν=0.4 * ν0)),
        ({"openings": []}, shares(r=1)),
        (door(510, 100), shares(r=0.7)),
        ({"openings": [{"width": 150, "height": 600}] * 2}, shares()),
    ],
)
def test_truss_and_arch(changes, expected):
    results = wall(**changes).results
    assert (results["Q_truss"], results["Q_arch"], results["Qsu"]) == near((*expected, sum(expected)))


def test_the_gain_over_the_bare_wall():
    sheet = wall(**plates())
    assert sheet.results["Qsu_before"] == near(sum(shares()))
    assert sheet.results["Qsu_gain"] == near(sum(shares(BARS + 477 / 140)) - sum(shares()))
    assert (sheet.results["F"], sheet.results["mode"], value(sheet, "p_cf")) == (1, "shear", near(1 / 140))


def test_verdicts():
    assert [wall(Q_required=Q).status for Q in (None, 480, 490)] == [Status.UNJUDGED, Status.OK, Status.NG]
    assert wall(**door(680, 100)).status is Status.UNJUDGED
    assert failed(wall(**door(681, 100))) == ["耐震壁とみなせる開口の大きさ"]


@pytest.mark.parametrize(
    ("inside", "outside", "words"),
    [
        (door(544, 100), door(545, 100), "0.32 を超え"),
        (door(510, 310), door(510, 315), "開口高さの項"),
        (door(510, 310), {}, "0.62 倍"),  # (1 − 600/1040)/0.681
        (plates(), plates(pitch=195), "補強筋比"),
        (plates(), plates(thickness=1.2), "はく離"),
        (plates(thickness=0.3), plates(thickness=0.3, E=450_000), "破断"),
        (plates(pitch=208), plates(pitch=209), "ピッチ"),
        (plates(), plates(faces=1), "片面"),
        ({"Fc": 13.5}, {"Fc": 13}, "低強度"),
    ],
)
def test_warnings(inside, outside, words):
    assert not warned(wall(**inside), words)
    assert warned(wall(**outside), words)


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        (plates(pitch=49), "plates.pitch"),
        (plates(pitch=1041), "plates.pitch"),
        (plates(faces=1.5), "plates.faces"),
        (door(1480), "openings.0.width"),
        (door(100, 1040), "openings.0.height"),
        (door(100, 1041), "openings.0.height"),
        ({"column__D": 1700}, "span"),
        ({"thickness": 221}, "thickness"),
        ({"wall_bars": "2-D19@200"}, "wall_bars"),
        ({"column__N": -1}, "column.N"),
        ({"column__N": 1341}, "column.N"),  # 220 × 220 × 27.7 = 1340.7 kN
    ],
)
def test_refusals(changes, field):
    assert refused_fields(wall, **changes) == [field]
