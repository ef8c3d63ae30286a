"""What each check gives its storey. Strengths are those that the sources print."""

import math

from calcs.checks.credit import Credit
from tests.calcs.support import example, near


def credit(check, **changes):
    (only,) = example(check)(**changes).attached(Credit)
    return only


def test_column():
    c = credit("column")
    assert (c.kind, c.includes, c.weight) == ("shear_column", 1, 0)
    assert (c.Qu, c.Qmu, c.F, c.Rmy, c.column_share) == near((538, 697, 1, 250, 538), 5e-3)
    assert credit("column", h0=1000).kind == "brittle_column"


def test_infill_wall():
    c, area = credit("infill_wall"), 5400 * 3000 - 1600 * 1250
    assert (c.kind, c.includes, c.includes_wall) == ("rotation_wall", 2, False)
    assert (c.Qu, c.F, c.column_share, c.weight) == near((2907, 1, 538, 2.84 * 24), 5e-3)
    bars = 2 * 253.4 / 200 * area + 2 * 1146 * (1250 + 1600 + 4 * 40 * 19)
    assert c.materials == near({"concrete": 2.84, "bars": bars * 7.85e-6, "anchors": 2 * (26 + 14)}, 5e-3)
    assert credit("infill_wall", existing_thickness=120).includes_wall


def test_a_jacket_gives_the_old_sections_flexure_at_the_actual_axial_force():
    c = credit("steel_jacket")
    plate = 4 * 651 * 9 * 2400 * 7.85e-6
    assert (c.kind, c.includes, c.F) == ("flexural_column", 1, 1.27)
    assert c.Qu == near(547.9, 5e-3)
    assert c.materials == near({"plate": plate}, 0.02)
    assert c.weight == near(plate * 9.81e-3 + (0.642**2 - 0.36) * 2.4 * 24, 0.02)


def test_cfrp_wall():
    c = credit("cfrp_wall")
    assert (c.kind, c.F, c.includes, c.includes_wall, c.flexure_unchecked) == ("shear_wall", 1, 2, True, True)
    assert (c.Qu, c.materials["cfrp"]) == near((486, 0), 5e-3)
    plates = {"width": 50, "thickness": 1, "pitch": 200, "faces": 2, "E": 159_000}
    length = 2 * 2 * 1480 * 1040 / 200 / 1000  # both ways, on both faces
    assert credit("cfrp_wall", plates=plates, openings=[]).materials["cfrp"] == near(length, 0.05)


def test_a_bearing_check_gives_only_a_horizontal_limit():
    assert (credit("brace_bearing").kind, credit("brace_bearing").Qu) == ("", 0)
    sheet = example("brace_bearing")(angle=60)
    assert sheet.attached(Credit)[0].Qu == near(0.8 * sheet.results["Pb_min"] * math.cos(math.radians(60)))


def test_a_monolithic_wall_gives_nothing():
    assert not example("monolithic_wall")().attached(Credit)
