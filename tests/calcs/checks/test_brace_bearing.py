"""From specimen A1: beam 300 deep, Fc 33.1, brace 102, wall 60, mortar 87."""

import math
import random

import pytest

from calcs.checks.common import DESIGNER
from calcs.sheet import Status
from calcs.sheet.entries import Step
from tests.calcs.support import example, failed, near, refused_fields, value, warned

brace = example("brace_bearing")
φ = math.radians(37)
A1 = {"beam_depth": 300, "Fc": 33.1, "brace_diameter": 102, "wall_thickness": 60, "length": 250, "mortar_Fc": 87}
A1 |= {"angle": 90, "mortar_depth": 0, "contact": "brace_wall", "mechanism": "asymmetric"}


def load(β, beam_depth, Fc, brace_diameter, wall_thickness, length, mortar_Fc, angle, mortar_depth, contact, mechanism):
    """The paper's eqs. (5) to (13), in kN, for β in radians."""
    d, tw, symmetric, t = brace_diameter, wall_thickness, mechanism == "symmetric", math.tan(β)
    D, Sm = (each / math.sin(math.radians(angle)) for each in (beam_depth, mortar_depth))
    h = d / 2 / t
    concrete = math.pi * t * max(h - Sm, 0) ** 2
    mortar = math.pi * d * h / 2 - concrete
    if contact == "wall_wall":
        concrete, mortar, split = (4 if symmetric else 3) * tw / 2 / math.sin(β) * length, 0, (D - tw / t) * length
    elif contact == "brace_brace":
        concrete, mortar, split = concrete * (2 if symmetric else 1.5), mortar * (2 if symmetric else 1.5), d * D
    else:
        SW = tw / 2 / t
        tip = 2 * D + d - (2 * D - d) * SW / D
        concrete += (2 * D + d + tip) * SW / math.cos(β) * (1 if symmetric else 0.5)
        split = (2 * d + tip) * (D - SW) / 2 - d * h / 2
    sliding = (concrete * Fc + mortar * mortar_Fc) / 8 * math.cos(φ) / math.cos(β + φ)
    return (sliding + split * 0.3 * 0.39 * Fc**0.566 * math.tan(β + φ)) / 1000


def assert_least_of_a_dense_scan(**changes):
    case = A1 | changes
    d, tw = case["brace_diameter"], case["wall_thickness"]
    width = {"brace_wall": (d + tw) / 2, "brace_brace": d, "wall_wall": tw}[case["contact"]]
    low = math.atan(width * math.sin(math.radians(case["angle"])) / case["beam_depth"])
    scanned = min(load(low + (math.radians(53) - low) * i / 1500, **case) for i in range(1500))
    results = brace(**case).results
    assert results["beta_lowest"] == near(math.degrees(low))
    assert results["Pb_min"] == near(load(math.radians(results["beta"]), **case), 1e-9)
    assert scanned * (1 - 1e-4) <= results["Pb_min"] <= scanned * (1 + 1e-8)
    return results


@pytest.mark.parametrize("angle", [60, 70, 90])
@pytest.mark.parametrize("mechanism", ["asymmetric", "symmetric"])
@pytest.mark.parametrize(
    ("contact", "depth"),
    [
        ("brace_wall", 0),
        ("brace_wall", 75),
        ("brace_wall", 115),
        ("brace_wall", 300),
        ("brace_brace", 0),
        ("brace_brace", 75),
        ("brace_brace", 150),
        ("wall_wall", 0),
    ],
)
def test_the_minimum_is_the_true_one(contact, depth, mechanism, angle):
    assert_least_of_a_dense_scan(contact=contact, mortar_depth=depth, mechanism=mechanism, angle=angle)


def random_case(seed):
    draw = random.Random(seed)
    D, contact = draw.randint(300, 1500), draw.choice(["brace_wall", "brace_wall", "brace_brace", "wall_wall"])
    return {
        "contact": contact,
        "beam_depth": D,
        "brace_diameter": round(D * draw.uniform(0.07, 0.8)),
        "wall_thickness": round(D * draw.uniform(0.07, 0.6)),
        "mortar_depth": 0 if contact == "wall_wall" else draw.randint(0, D // 2),
        "Fc": draw.randint(9, 40),
        "mortar_Fc": draw.randint(5, 200),
        "angle": draw.randint(60, 90),
        "mechanism": draw.choice(["asymmetric", "symmetric"]),
    }


@pytest.mark.parametrize("seed", range(30))
def test_the_minimum_of_other_shapes(seed):
    assert_least_of_a_dense_scan(**random_case(seed))


@pytest.mark.parametrize(("depth", "in_mortar"), [(75, False), (150, True)])
def test_each_side_of_the_kink(depth, in_mortar):
    sheet = brace(mortar_depth=depth)
    assert (sheet.results["beta"] > math.degrees(math.atan(51 / depth))) == in_mortar
    assert (value(sheet, "_sA_Bc") == 0) == in_mortar


@pytest.mark.parametrize(
    ("changes", "usable"),
    [
        ({"contact": "wall_wall", "wall_thickness": 149}, True),  # tan 26.5° × 300 = 149.6
        ({"contact": "wall_wall", "wall_thickness": 150}, False),
        ({"brace_diameter": 150, "wall_thickness": 140}, True),
        ({"brace_diameter": 400, "wall_thickness": 300}, False),
        ({"contact": "brace_brace", "brace_diameter": 350}, False),
    ],
)
def test_a_minimum_at_the_end_of_the_range(changes, usable):
    results = assert_least_of_a_dense_scan(**changes)
    assert results["beta"] == results["beta_lowest"]
    assert "Pb_20" not in results
    sheet = brace(**A1 | changes, brace_force=1)
    assert warned(sheet, "先端が接する")
    assert sheet.ok == usable


def test_the_design_angle():
    results = brace(mortar_depth=75).results
    assert results["Pb_20"] == near(load(math.radians(20), **A1 | {"mortar_depth": 75}))
    assert results["Pb_eq14"] == near(results["Pb_20"], 0.005)


@pytest.mark.parametrize(("share", "status"), [(0.79, Status.OK), (0.81, Status.NG)])
def test_the_verdict_and_the_components(share, status):
    Pb = min(load(math.radians(β / 10), **A1 | {"angle": 60}) for β in range(140, 300))
    sheet = brace(angle=60, brace_force=share * Pb)
    assert sheet.status is status
    assert sheet.headline.strength.shown == sheet.results["Pa"] == near(0.8 * Pb)
    assert sheet.results["Pa_horizontal"] == near(0.4 * Pb)
    assert sheet.results["P_horizontal"] == near(share * Pb / 2)
    assert sheet.results["P_vertical"] == near(share * Pb * 0.866)


@pytest.mark.parametrize(
    ("inside", "outside", "label"),
    [
        ({"angle": 60}, {"angle": 59.9}, "ブレースの角度"),
        ({"mortar_depth": 75, "mortar_Fc": 33.1}, {"mortar_depth": 75, "mortar_Fc": 33}, "モルタルの強度"),
        ({"mortar_Fc": 10}, {"mortar_depth": 1, "mortar_Fc": 10}, "モルタルの強度"),
    ],
)
def test_limits_of_the_method(inside, outside, label):
    assert brace(**inside).status is Status.UNJUDGED
    assert failed(brace(**outside)) == [label]


B = {"contact": "brace_brace"}


@pytest.mark.parametrize(
    ("inside", "outside", "words"),
    [
        ({"mortar_depth": 150}, {"mortar_depth": 151}, "充填深さ"),
        (B | {"mortar_depth": 75}, B | {"mortar_depth": 76}, "充填深さ"),
        ({"angle": 60}, B | {"angle": 60}, "傾いたブレース"),
        ({}, {"mechanism": "symmetric"}, "対称形"),
        ({"Fc": 13.5}, {"Fc": 13}, "低強度"),
        ({"mortar_depth": 150}, {"beam_depth": 900}, "局部的な圧壊"),
        ({"reduction": 0.8}, {"reduction": 0.81}, "低減係数"),
        ({}, {"beam_depth": 170}, "先端が接する"),
    ],
)
def test_warnings(inside, outside, words):
    assert not warned(brace(**inside), words)
    assert warned(brace(**outside), words)


def test_a_raised_reduction_factor_is_not_called_safe():
    assert [s.reference for s in brace(reduction=1).entries_of(Step) if s.result.symbol == "P_a"] == [DESIGNER]


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"brace_diameter": None}, "brace_diameter"),
        ({"wall_thickness": None}, "wall_thickness"),
        ({"contact": "wall_wall"}, "length"),
        ({"mortar_depth": 301}, "mortar_depth"),
        (B | {"mortar_depth": 151}, "mortar_depth"),
        ({"contact": "wall_wall", "length": 250, "mortar_depth": 1}, "mortar_depth"),
        ({"mortar_depth": 75, "mortar_Fc": None}, "mortar_Fc"),
        (B | {"brace_diameter": 385}, "beam_depth"),  # tan 52° × 300 = 384
        ({"angle": 91}, "angle"),
        ({"reduction": 1.01}, "reduction"),
    ],
)
def test_refusals(changes, field):
    assert refused_fields(brace, **changes) == [field]
