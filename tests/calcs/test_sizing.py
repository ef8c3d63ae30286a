"""The search against a run of every candidate."""

from itertools import product

import pytest

from calcs.checks import registry
from calcs.checks.infill_wall import quantities
from calcs.checks.infill_wall.sizing import OPENING_BARS, InfillWallPlan
from calcs.checks.plan import Target
from calcs.inputs import Refused
from calcs.inputs.paths import with_values
from calcs.materials.bars import parse_bars, parse_size, parse_spaced
from calcs.sheet.entries import Rule
from calcs.sizing import size
from projects.published import cases
from tests.calcs.support import near

COLUMN = cases("infill_wall")[0]["inputs"]["column"]
PLATES = cases("cfrp_wall")[1]["inputs"]["plates"]


class SmallPlan(InfillWallPlan):
    thicknesses, bar_sizes, bar_pitches = (150, 200), (10, 13), (200,)
    anchor_sizes, anchor_pitches = (16, 22), (125, 175)


def start_of(check, changes):
    return registry.run(check, with_values(cases(check)[0]["inputs"], changes))


def sized(check, changes, target, plan=None):
    start = start_of(check, changes)
    return size(start, (plan or start.check.plan)(start.inputs, target))


def every_sound_run(start, plan):
    for candidate in plan.candidates():
        try:
            sheet = start.check.run(with_values(start.inputs.stored(), candidate.changes)).sheet
        except Refused:
            continue
        if sheet.ok and all(rule.ok for rule in sheet.entries_of(Rule)):
            yield plan.trimmed(candidate, sheet), sheet


@pytest.mark.parametrize(
    ("check", "changes", "strengths"),
    [
        ("steel_jacket", {}, [500, 600]),
        ("steel_jacket", {"column.N": 1000, "b2": 620, "D2": 620}, [500, 600]),
        ("brace_bearing", {}, [400, 550, 620, 700]),
        ("brace_bearing", {"contact": "brace_brace"}, [300, 420]),
        ("cfrp_wall", {"plates": PLATES}, [400, 600, 700, 800]),
        ("infill_wall", {}, [2000, 2600, 2900, 9000]),
        ("infill_wall", {"openings": [], "opening_bars": None, "foundation": None}, [2000, 3300, 3800]),
        ("infill_wall", {"beams": [], "foundation": None}, [1500, 2450]),
        ("infill_wall", {"right_column": COLUMN | {"N": 300, "h0": 2500, "main_bars": "12-22φ"}}, [1500, 2400]),
    ],
)
def test_the_search_finds_the_best_of_each_group(check, changes, strengths):
    start = start_of(check, changes)
    plan = SmallPlan if check == "infill_wall" else start.check.plan
    runs = sorted(every_sound_run(start, plan(start.inputs, Target())), key=lambda run: run[0].rank)
    assert runs
    for strength, mode in [*product(strengths, [None]), *product([strengths[0]], plan.modes)]:
        best = {}
        for candidate, sheet in runs:
            if sheet.headline.strength.shown >= strength and mode in (None, sheet.results.get("mode")):
                best.setdefault(candidate.group, candidate.rank)
        found = size(start, plan(start.inputs, Target(strength, mode)))
        assert [option.candidate.rank for option in found.options] == list(best.values())[:4]
        assert (found.nearest is None) == bool(best)
        for option in found.options:
            assert option.calculation.sheet.ok
            assert option.calculation.inputs.stored()[plan.demand] == strength


@pytest.mark.parametrize(
    ("check", "changes", "target", "blocker"),
    [
        ("steel_jacket", {}, Target(600), "必要耐力"),
        ("steel_jacket", {"column.N": 4500}, Target(), "軸力比"),
        ("brace_bearing", {}, Target(700), "梁の支圧"),
        ("brace_bearing", {"brace_force": 700}, Target(), "梁の支圧"),
        ("cfrp_wall", {"plates": PLATES, "Q_required": 900}, Target(), "必要耐力"),
        ("cfrp_wall", {}, Target(500), "CFRP 板 幅：入力してください。"),
        ("infill_wall", {}, Target(9000), "必要耐力"),
        ("infill_wall", {}, Target(mode="flexure"), "目標の破壊形式"),
        ("infill_wall", {"wall_Fc": 15}, Target(), "壁のコンクリート強度の下限"),
    ],
)
def test_nothing_passing_names_the_blocker(check, changes, target, blocker):
    found = sized(check, changes, target, SmallPlan if check == "infill_wall" else None)
    assert (found.options, found.nearest.blockers) == ([], [blocker])


def test_the_lightest_jacket():
    # 4.5 mm gives a limit of 0.576, below η = 0.585.
    first, *_, last = (option.candidate for option in sized("steel_jacket", {}, Target()).options)
    assert first.changes == {"plate_thickness": 6, "b2": 660, "D2": 660}
    assert first.rank == near(((660**2 - 648**2) * 2400 * 7.85e-6,))
    assert last.changes == {"plate_thickness": 16, "b2": 680, "D2": 680}


@pytest.mark.parametrize(("contact", "deepest"), [("brace_wall", 150), ("brace_brace", 75), ("wall_wall", 0)])
def test_mortar_stays_within_the_tests(contact, deepest):
    start = start_of("brace_bearing", {"contact": contact, "length": 250})
    assert max(candidate.group for candidate in start.check.plan(start.inputs, Target()).candidates()) == deepest


def test_the_length_of_plate():
    [first, *_] = sized("cfrp_wall", {"plates": PLATES}, Target(400)).options
    assert first.candidate.rank == near((2 * (1480 * 1040 - 300 * 600) / 500,))


@pytest.mark.parametrize(
    ("vertical", "horizontal", "diagonal"), [(1123, 300, 900), (200, 200, 1500), (200, 200, 4500), (1500, 0, 0)]
)
def test_opening_bars_are_the_lightest_that_suffice(vertical, horizontal, diagonal):
    start = start_of("infill_wall", {})
    plan = SmallPlan(start.inputs, Target())
    start.sheet.report(at_v_required=vertical, at_h_required=horizontal, at_d_total=diagonal, aw=250)
    area = {bars: bars.area.value for bars in OPENING_BARS} | {None: 0}
    lightest = min(
        quantities.opening_bar_mass(start.inputs, v, h, d)
        for v, h, d in product(OPENING_BARS, OPENING_BARS, area)
        if area[v] >= vertical and area[h] >= horizontal and (area[v] + area[h] - 500) / 2**0.5 + area[d] >= diagonal
    )
    candidate = next(plan.candidates())
    assert plan.trimmed(candidate, start.sheet).rank[1] - candidate.rank[1] == near(lightest)


def test_infill_quantities():
    wall, area, bars = start_of("infill_wall", {}).inputs, 5400 * 3000 - 1600 * 1250, parse_bars("4-D19")
    assert quantities.panel_area(wall) == area
    assert quantities.wall_bar_mass(wall, parse_spaced("2-D13@200", 1)) == near(4 * 126.7 / 200 * area * 7.85e-6)
    anchors = 2 * (26 + 14) * 286.5 * 38 * 19 * 7.85e-6
    assert quantities.anchor_mass(wall, parse_size("D19"), 200, 100, 152) == near(anchors)
    volume = 1146 * 2 * (1250 + 1600 + 160 * 19) + 4 * 253.4 * 80 * 13
    assert quantities.opening_bar_mass(wall, bars, bars, parse_bars("2-D13")) == near(volume * 7.85e-6)
