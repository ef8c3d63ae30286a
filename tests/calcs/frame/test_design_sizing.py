"""Sizing a design for all its places, against putting every candidate into the frame."""

from itertools import product

import pytest

from calcs.checks import registry
from calcs.checks.infill_wall import quantities
from calcs.checks.infill_wall.sizing import OPENING_BARS, InfillWallPlan
from calcs.checks.plan import Target
from calcs.checks.steel_brace.sizing import SteelBracePlan
from calcs.frame.sizing import run_at, size_design
from calcs.frame.trial import Trial
from calcs.inputs import Refused
from calcs.materials.bars import parse_bars
from calcs.sheet.entries import Rule
from tests.calcs.frame.buildings import COLUMN, INFILL, Block, design, opening

STACK = ("1 X1-Y1 X2-Y1", "2 X1-Y1 X2-Y1", "1 X4-Y1 X4-Y2")


class SmallPlan(InfillWallPlan):
    thicknesses, bar_sizes, bar_pitches = (150, 200), (10, 13), (200,)
    anchor_sizes, anchor_pitches = (16, 22), (125, 175)


def trial_of(block, check, inputs, *places):
    return Trial(block.diagnosis, design(check, inputs, *places))


def sheets_if_sound(trial):
    if trial.problems:
        return []
    sheets = [registry.run(each.check, each.inputs).sheet for each in trial.places]
    return sheets if all(each.ok and all(rule.ok for rule in each.entries_of(Rule)) for each in sheets) else []


def plans_of(trial):
    return [SmallPlan(registry.run(each.check, each.inputs).inputs, Target()) for each in trial.places]


@pytest.mark.parametrize("pitch", [150, 600])  # with the second the upper wall fails, and is not there for the lower
def test_walls_are_the_least_that_pass_at_every_place(pitch):
    trial = trial_of(Block(), "infill_wall", INFILL, *STACK).changed({"anchors.pitch": pitch})
    runs = []
    for parts in zip(*(plan.candidates() for plan in plans_of(trial)), strict=True):
        if sheets := sheets_if_sound(trial.changed(parts[0].changes)):
            runs.append(([sum(each) for each in zip(*(part.rank for part in parts), strict=True)], parts[0], sheets))
    strengths = sorted({min(each.headline.strength.shown for each in sheets) for _, _, sheets in runs})
    assert len(strengths) > 2
    for strength, mode in product([None, *(each - 1 for each in strengths), strengths[-1] + 1], [None, "shear"]):
        best = {}
        for rank, candidate, sheets in sorted(runs, key=lambda run: run[0]):
            if all(s.headline.strength.shown >= (strength or 0) and mode in (None, s.results["mode"]) for s in sheets):
                best.setdefault(candidate.group, rank)
        found = size_design(trial, Target(strength, mode), SmallPlan)
        assert [list(each.candidate.rank) for each in found.options] == [pytest.approx(each) for each in best.values()]
        assert bool(found.nearest) != bool(best)


def test_the_nearest_miss_is_judged_at_its_weakest_place():
    trial = trial_of(Block(), "infill_wall", INFILL, *STACK)
    sound = (sheets_if_sound(trial.changed(each.changes)) for each in plans_of(trial)[0].candidates())
    most = max(min(each.headline.strength.value for each in sheets) for sheets in sound if sheets)
    miss = size_design(trial, Target(9000), SmallPlan).nearest
    assert miss.headline.strength.value == pytest.approx(most)
    assert miss.where.startswith("1階")


def test_opening_bars_are_the_lightest_that_suit_every_place():
    block = Block(1).wall("1 X1-Y1 X2-Y1", opening(500, 1500, 900, 900))
    block.wall("1 X1-Y3 X2-Y3", opening(500, 700, 0, 1900))
    trial = trial_of(block, "infill_wall", INFILL, "1 X1-Y1 X2-Y1", "1 X1-Y3 X2-Y3", "1 X3-Y1 X4-Y1")
    changes = size_design(trial, Target(), SmallPlan).options[0].candidate.changes
    trial, names = trial.changed(changes), [f"opening_bars.{name}" for name in ("vertical", "horizontal", "diagonal")]
    assert sheets_if_sound(trial)
    walls = [plan.inputs for plan in plans_of(trial) if plan.inputs.openings]

    def mass(bars):
        return sum(quantities.opening_bar_mass(wall, *bars) for wall in walls)

    chosen = mass([changes[name] and parse_bars(changes[name]) for name in names])
    lighter = [
        each for each in product(OPENING_BARS, OPENING_BARS, [None, *OPENING_BARS]) if mass(each) < chosen - 1e-6
    ]
    assert lighter
    for bars in lighter:
        assert not sheets_if_sound(trial.changed({n: b and str(b) for n, b in zip(names, bars, strict=True)}))


def two_sizes_of_column():
    block = Block(1)
    block.frame["column_sections"]["C2"] = COLUMN | {"size_X": 700, "size_Y": 550}
    block.entry("1 X3-Y2")["section"] = "C2"
    return block


def test_a_blank_jacket_size_stays_blank_and_each_column_is_paid_once():
    trial = trial_of(two_sizes_of_column(), "steel_jacket", {"plate_fy": 235}, "1 X2-Y2", "1 X3-Y2")
    lightest = size_design(trial, Target()).options[0].candidate
    assert lightest.changes == {"plate_thickness": 4.5}
    # The plate's centre line is 2·30 + 4.5 larger than each side, over a clear height of 2800.
    girths = 2 * (500 + 600 + 2 * 64.5) + 2 * (700 + 550 + 2 * 64.5)
    assert lightest.material["鋼板"].value == pytest.approx(girths * 4.5 * 2800 * 7.85e-6)


def test_a_typed_jacket_size_grows_to_suit_every_column():
    inputs = {"plate_thickness": 4.5, "plate_fy": 235, "b2": 720, "D2": 620}
    trial = trial_of(two_sizes_of_column(), "steel_jacket", inputs, "1 X2-Y2", "1 X3-Y2")
    options = size_design(trial, Target()).options
    assert options[0].candidate.changes == {"plate_thickness": 4.5, "b2": 750, "D2": 620}  # 700 + 2·(20 + 4.5)
    assert all(sheets_if_sound(trial.changed(each.candidate.changes)) for each in options)


def test_a_place_where_it_cannot_go_is_named():
    trial = trial_of(Block().without("1 X1-Y1 X2-Y1"), "infill_wall", INFILL, *STACK[:2])
    with pytest.raises(Refused, match="Y1通り"):
        size_design(trial, Target())


def test_a_swept_plate_keeps_its_grout():
    trial = trial_of(Block(1), "steel_jacket", {"plate_thickness": 6, "plate_fy": 235}, "1 X2-Y2")
    key = next(each.key for each in trial.places if each.direction == "X")
    assert run_at(trial, key, {"plate_thickness": 12}).inputs.D2.value == 500 + 2 * (30 + 12)


class SmallBracePlan(SteelBracePlan):
    sections, anchor_sizes, pitches = SteelBracePlan.sections[:4], (19,), (150, 250)
    studs = ((1, 16), (2, 16))


def test_braces_are_the_least_that_pass_at_every_place():
    trial = trial_of(Block(), "steel_brace", {"section": "H-175x175x7.5x11"}, *STACK)
    plans = [SmallBracePlan(registry.run(each.check, each.inputs).inputs, Target()) for each in trial.places]
    offered = [{str(each.changes): each for each in plan.candidates()} for plan in plans]
    best = {}
    for key in set.intersection(*map(set, offered)):
        if sheets_if_sound(trial.changed(offered[0][key].changes)):
            rank = [sum(each) for each in zip(*(some[key].rank for some in offered), strict=True)]
            best[offered[0][key].group] = min(rank, best.get(offered[0][key].group, rank))
    assert best
    found = size_design(trial, Target(), SmallBracePlan)
    assert [list(each.candidate.rank) for each in found.options] == [*map(pytest.approx, sorted(best.values()))]
