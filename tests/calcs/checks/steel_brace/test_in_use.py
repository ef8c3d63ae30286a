"""A brace that is sized, placed in a frame, or listed with the columns that it names."""

import pytest

from calcs.checks import registry
from calcs.checks.plan import Target
from calcs.checks.steel_brace.sizing import SteelBracePlan
from calcs.sizing import size
from tests.building.projects import first_storey, row
from tests.building.test_counting import strength
from tests.calcs.checks.steel_brace.example import COLUMN, INPUTS, QC, SQU
from tests.calcs.frame.buildings import Block, design
from tests.calcs.support import near


class Unlearning(SteelBracePlan):
    def hopeless(self, candidate):
        return False


def sized(Q, plan=SteelBracePlan, sections=SteelBracePlan.sections):
    start = registry.run("steel_brace", INPUTS)
    search = plan(start.inputs, Target(Q))
    search.sections = sections
    return size(start, search)


def test_sizing_finds_the_lightest_section_with_a_joint_that_outlasts_it():
    options = sized(1600, sections=("H-150x150x7x10", "H-175x175x7.5x11", "H-200x200x8x12")).options
    assert [each.candidate.group for each in options] == ["H-175x175x7.5x11", "H-200x200x8x12"]
    assert [each.calculation.sheet.results["F"] for each in options] == [2, 2]
    assert sized(50_000).nearest.blockers == ["必要耐力"]


def test_what_sizing_skips_could_not_pass():
    some = ("H-150x150x7x10", "H-200x200x8x12", "P-216.3x8.2")
    quick, full = ([o.candidate for o in sized(1500, plan, some).options] for plan in (SteelBracePlan, Unlearning))
    assert [each.changes for each in quick] == [each.changes for each in full] != []


@pytest.mark.parametrize(("uplift", "upper_F"), [("elsewhere", 2), ("unchecked", 1)])
def test_a_stack_in_a_frame(uplift, upper_F):
    own = {"section": "H-150x150x7x10", "uplift": uplift, "foundation": INPUTS["foundation"] | {"pile_pullout": 4000}}
    stack = design("steel_brace", own, "1 X2-Y2 X3-Y2", "2 X2-Y2 X3-Y2", name="V1")
    lower, upper = sorted(Block().evaluate(stack).works["V1"], key=lambda each: each.place.storey)
    assert [each.outcome.credit.F for each in (lower, upper)] == [2, upper_F]
    # The frame is 5100 × 2400, so that l = 3501.8, λ = 54.7 and fcr = 215.4.
    assert upper.outcome.results["sQu"] == near((235 + 215.4) * 3.965 * 2550 / 3501.8)
    assert (len(lower.columns), "Qru" in lower.outcome.results, "Qru" in upper.outcome.results) == (2, True, False)


@pytest.mark.parametrize(("counted_as", "Qu"), [("ductile", SQU), ("strength", SQU + 2 * QC)])
def test_a_listed_brace_takes_in_the_columns_that_it_names(counted_as, Qu):
    own = {name: value for name, value in INPUTS.items() if name != "column"} | {"counted_as": counted_as}
    _, after = first_storey([row("C", "column", COLUMN, 2)], [row("V", "steel_brace", own, 1, {"C": 2})])
    assert strength(after) == near(Qu)
