import pytest
from hypothesis import given
from hypothesis import strategies as st

from calcs.checks import registry
from calcs.checks.infill_wall.free_body import FreeBody
from tests.calcs.checks.infill_wall.example import INPUTS, PUNCHING, QA, QC, TA, wall
from tests.calcs.support import near, perturbed, seeded

LIGHT = {"column__main_bars": "4-13φ", "column__tension_bars": "2-13φ", "column__N": 0}


def assert_balanced(sheet):
    bodies = sheet.attached(FreeBody)
    assert bodies
    for body in bodies:
        assert sum(body.shears.values()) == near(body.load.value, 1e-9)
        if "slip" not in body.kind:
            assert body.resisting == pytest.approx(body.overturning, rel=1e-9, abs=1)
    assert {body.load.value / 1000 for body in bodies if body.governs} == {sheet.results["Qu"]}


@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"anchors__pitch": 600},
        {"column__h0": 1000},
        {"openings": [{"width": 1600, "height": 2000, "sill": 0}]},
        {"right_column": INPUTS["column"] | {"h0": 3000, "N": 300}},
        {"beams_negative": INPUTS["beams"][:1], "foundation__pile_pullout": 9000},
        {"existing_thickness": 120, "existing_bars": "9φ@200", "existing_fy": 294, "existing_sliding": 400},
        {"load_heights": [60000], "beams": [], "foundation": None},
        {**LIGHT, "right_column": INPUTS["column"] | {"N": -1700}, "beams": [], "foundation__pile_pullout": 0},
    ],
)
def test_forces_and_moments_balance(changes):
    assert_balanced(wall(**changes))


@seeded(20)
@given(data=st.data())
def test_any_wall_balances(data):
    assert_balanced(registry.run("infill_wall", data.draw(perturbed("infill_wall", INPUTS))).sheet)


def test_the_worked_examples_forces():
    bodies = {body.kind: body for body in wall().attached(FreeBody)}
    shears = [force / 1000 for force in bodies["top_slip"].shears.values()]
    assert shears == near([PUNCHING, 26 * QA, QC], 3e-3)
    assert [force / 1000 for force in bodies["base_slip"].shears.values()] == near(shears[::-1])
    assert bodies["flexure"].compression / 1000 == near(1788 + 26 * TA + 2 * 1006 + 3 * (126 + 137))
    rotation = bodies["rotation"]
    assert (rotation.floor_force / 1e3, rotation.resisting / 1e6) == near((969, 27326))
    assert [kind for kind, body in bodies.items() if body.beyond_joint] == ["flexure"]
