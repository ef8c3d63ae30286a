import math
import random
from itertools import combinations

import pytest

from calcs.checks import registry
from calcs.checks.storey.contribution import Behaviour, share
from calcs.checks.storey.grouping import shortfall
from calcs.checks.storey.inputs import Storey
from calcs.sheet.entries import Note, Step, Table
from calcs.sheet.notation import write_comparison
from tests.calcs.support import assert_substitutions_hold, failed, near, refused_fields, warned

# One storey of 1000 kN, so that φ = 1 and C = Q/1000.
BASE = {"storeys": 1, "level": 1, "weight": 1000, "SD": 1, "T": 1}


def member(kind, Qu, F, **more):
    return {"kind": kind, "Qu": Qu, "F": F, **more}


def wall(Qu):
    return member("shear_wall", Qu, 1)


def column(Qu, F, **more):
    return member("flexural_column", Qu, F, **more)


def run(*members, **changes):
    return registry.run("storey", BASE | {"members": list(members)} | changes).sheet


# R1 is 1/500, 1/250, 1/187.5 and 1/150 at these. None: the member has failed by then.
LEVELS = (0.8, 1.0, 1.135, 1.27)
TABLE = [
    (("shear_column", 1.0, 150, 1.5), (0.51 * 1.5, 1, None, None)),
    (("shear_column", 1.0, 250, 2.0), (1, 1, None, None)),
    (("shear_column", 1.2, 150, 1.07), (0.51 * 1.07, 0.72 * 1.07, 0.86 * 1.07, None)),
    (("shear_column", 1.0, None, None), (0.65, 1, None, None)),
    (("shear_column", 1.135, None, None), (0.3 + 0.7 * 187.5 / 500, 0.3 + 0.7 * 187.5 / 250, 1, None)),
    (("flexural_column", 2.0, 250, None), (0.65, 1, 1, 1)),
    (("flexural_column", 2.0, 200, None), (0.58, 0.86, 1, 1)),
    (("flexural_column", 2.0, 150, None), (0.51, 0.72, 0.86, 1)),
    (("flexural_column", 2.0, None, None), (0.51, 0.72, 0.86, 1)),
    (("brace", 2.0, None, None), (0.51, 0.72, 0.86, 1)),
    (("flexural_wall", 2.0, None, None), (0.65, 1, 1, 1)),
    (("rotation_wall", 3.0, None, None), (0.65, 1, 1, 1)),
    (("shear_wall", 1.0, None, 1.4), (0.65, 1, None, None)),
    (("brittle_column", 0.8, None, None), (1, None, None, None)),
]


@pytest.mark.parametrize(("behaviour", "cells"), TABLE)
def test_contribution_table(behaviour, cells):
    kind, F, Rmy, margin = behaviour
    subject = member(kind, 100, F, Rmy=Rmy, Qmu=margin and 100 * margin)
    for F1, cell in zip(LEVELS, cells, strict=True):
        if cell:
            assert share(Behaviour(*behaviour), F1) == near(cell, 1e-9)
        # A strong critical member at F1 makes the sheet work that level out.
        lead = member("brittle_column" if F1 < 1 else "flexural_column", 9000, F1, critical=True)
        assert run(lead, subject).results["E0_strength"] == near((9 + 0.1 * (cell or 0)) * F1, 1e-9)


def alpha(m, F1):
    if m["F"] == F1 or F1 >= 1.27:
        return 1
    if m["kind"].endswith("wall"):
        return 0.65 if F1 < 1 else 1
    R1 = 1 / 500 if F1 < 1 else 1 / 250 + (F1 - 1) / 0.27 * (1 / 150 - 1 / 250)
    return min((0.3 + 0.7 * R1 * m["Rmy"]) * (m["Qmu"] / m["Qu"] if m["kind"] == "shear_column" else 1), 1)


def brute_force(inputs):
    """E0 and CTU, from every choice of one to three levels."""
    members, n = inputs["members"], inputs["storeys"]
    scale = (n + 1) / (n + inputs["level"]) / inputs["weight"]
    Fu = min([m["F"] for m in members if m["critical"]] + [m.get("F_limit") or 9 for m in members])
    found = []
    for size in (1, 2, 3):
        for Fs in combinations(sorted({min(m["F"], Fu) for m in members}), size):
            if size == 1 or Fs[0] >= 1:
                C = [
                    scale * sum(alpha(m, low) * m["Qu"] * m["count"] for m in members if low <= m["F"] < high)
                    for low, high in zip(Fs, (*Fs[1:], 9), strict=True)
                ]
                E0 = math.hypot(*(c * F for c, F in zip(C, Fs, strict=True)))
                found.append((min(C[-1] * inputs["SD"], 0.3 * inputs["Z"]), E0, C[-1]))
    return max(found)[1:]


def random_storey(seed):
    r = random.Random(seed)
    spans = {"brittle_column": (0.8, 0.8), "shear_wall": (1, 1), "shear_column": (1, 1.27), "flexural_wall": (1, 2)}
    spans |= {"flexural_column": (1, 3.2), "brace": (1, 3.2)}
    members = []
    for kind in r.choices(list(spans), k=r.randint(1, 9)):
        F = round(r.uniform(*spans[kind]), 2)
        Qu = round(r.uniform(50, 900) / F**2, 1)
        more = {"count": r.randint(1, 3), "critical": r.random() < 0.08, "Rmy": r.randint(150, 250)}
        more["F_limit"] = r.choice([0.8, 1.0, 1.1, 1.27, 2.0, 3.0]) if r.random() < 0.08 else None
        members.append(member(kind, Qu, F, Qmu=round(Qu * r.uniform(1.01, 1.5), 1), **more))
    storey = {"storeys": 4, "level": r.randint(1, 4), "weight": r.uniform(300, 6000), "SD": 0.9, "T": 0.95, "Z": 0.9}
    return storey | {"Es": r.choice([0.4, 0.6, 0.7]), "members": members}


def test_the_best_grouping_is_that_of_a_brute_force():
    for seed in range(150):
        inputs = random_storey(seed)
        sheet = run(**inputs)
        assert (sheet.results["E0"], sheet.results["CTU"]) == near(brute_force(inputs), 1e-9), seed
        if seed < 25:
            assert_substitutions_hold(sheet)


def test_a_crowded_storey_is_summed_in_short_lines_with_one_factor_for_like_members():
    sheet = run(wall(9000), *(column(1, 1.3 + i / 1000) for i in range(700)), weight=10_000)
    steps = sheet.entries_of(Step)
    assert sheet.results["E0_strength"] == near(0.9 + 0.72 * 0.07, 1e-9)
    assert max(len(step.formula.operands) for step in steps) == 25
    assert sum(step.label.startswith("強度寄与係数") for step in steps) <= 2  # one for each type


def test_many_distinct_factors_go_in_a_table_after_one_of_each_form_is_worked_out():
    columns = [member("flexural_column", 10, 2, Rmy=150 + i) for i in range(40)]
    sheet = run(wall(9000) | {"critical": True}, *columns, member("shear_column", 10, 1.27))
    [table] = sheet.entries_of(Table)
    assert sum(step.label.startswith("強度寄与係数") for step in sheet.entries_of(Step)) == 25 + 1
    assert (len(table.rows), table.rows[0][2:]) == (15, ("Rmy,27 = 1/175", "α27 = 0.79"))  # 0.3 + 0.7 × 175/250
    assert sheet.results["E0"] == near(9 + 0.4 * (0.3 + 0.7 * 169.5 / 250) + 0.01 * 0.72, 1e-9)
    assert_substitutions_hold(sheet)


def test_three_groups_leave_out_brittle_columns():
    sheet = run(member("brittle_column", 50, 0.8), wall(100), column(300, 1.6), column(400, 3.2))
    assert (sheet.results["E0"], sheet.results["CTU"]) == near((math.hypot(0.1, 0.3 * 1.6, 0.4 * 3.2), 0.4))


@pytest.mark.parametrize(
    ("critical", "E0", "F"),
    [(None, math.hypot(0.4, 1.0), 2), (0, (0.1 + 0.65 * 0.4 + 0.51 * 0.5) * 0.8, 0.8), (1, 0.4 + 0.72 * 0.5, 1)],
)
def test_a_critical_member_limits_F(critical, E0, F):
    members = [member("brittle_column", 100, 0.8), wall(400), column(500, 2)]
    sheet = run(*(m | {"critical": i == critical} for i, m in enumerate(members)))
    assert (sheet.results["E0"], sheet.results["F"]) == near((E0, F))
    assert warned(sheet, "未検討のものがあります：部材1。") == (critical != 0)


@pytest.mark.parametrize(
    ("walls", "columns", "E0"),
    [
        (200, 300, math.hypot(0.2, 0.9)),
        (200, 299, 0.2 + 0.72 * 0.299),  # the larger E0 is barred by CTU·SD
        (50, 200, math.hypot(0.05, 0.6)),  # all are barred, and this has the largest CTU
        (60, 200, 0.06 + 0.72 * 0.2),
    ],
)
def test_adoption(walls, columns, E0):
    assert run(wall(walls), column(columns, 3)).results["E0"] == near(E0)


@pytest.mark.parametrize(
    ("only", "changes", "grade"),
    [
        (wall(600), {}, "III"),
        (wall(599.9), {}, "II"),
        (wall(300), {}, "II"),
        (wall(299.9), {}, "I"),
        (column(300, 3), {}, "III"),
        (column(299.9, 3), {}, "II"),
        (column(150, 3), {}, "II"),
        (column(149.9, 3), {}, "I"),
        (wall(1155), {"Es": 0.7, "Z": 0.8, "G": 1.1, "U": 1.35, "SD": 0.8, "T": 0.9}, "III"),  # both are 0.8316
        (wall(990), {"Z": 0.8, "G": 1.1, "U": 1.35, "SD": 0.8, "T": 0.9}, "III"),  # both are 0.7128
        (wall(989), {"Z": 0.8, "G": 1.1, "U": 1.35, "SD": 0.8, "T": 0.9}, "II"),
        (column(375, 3), {"U": 1.25, "T": 0.9}, "III"),  # T plays no part in CTU·SD
        (column(375, 3), {"U": 1.25, "SD": 0.99}, "II"),
        (wall(900), {"storeys": 3, "level": 3}, "III"),  # φ = 4/6
        (wall(899), {"storeys": 3, "level": 3}, "II"),
    ],
)
def test_grade(only, changes, grade):
    sheet = run(only, **changes)
    assert (sheet.results["grade"], sheet.ok) == (grade, grade == "III")


@pytest.mark.parametrize("Qu", [599.6, 599.99999])
def test_a_failing_index_never_reads_as_the_target(Qu):
    sheet = run(wall(Qu))
    condition = sheet.verdicts[0].condition
    assert str(sheet.headline.strength) == "0.599"
    assert "0.599" in write_comparison(condition.comparison, condition.unit)
    assert any("E0 = 0.599、" in note.text for note in sheet.entries_of(Note))


def test_unknown_members_fail_the_storey():
    assert failed(run(wall(900), unknown_members=1)) == ["耐力が不明な部材"]


@pytest.mark.parametrize(
    ("members", "kN"),
    [
        ([wall(600)], 0),
        ([wall(450.5)], 150),
        ([column(100, 2)], 528),  # 600 − 0.72 × 100
        ([member("brittle_column", 100, 0.8, critical=True)], 1000),  # (600/0.8 − 100)/0.65
        ([column(400, 1.3)], 300),  # √(600² − 520²) = 299.3
    ],
)
def test_shortfall(members, kN):
    assert shortfall(Storey.parse(BASE | {"members": members})) == 1000 * kN


def test_the_shortfall_is_just_enough():
    for seed in range(40):
        inputs = random_storey(seed)
        kN = shortfall(Storey.parse(inputs)) / 1000
        assert run(**inputs).ok == (kN == 0)
        for added in (kN, kN - 1) if kN else ():
            assert run(**inputs | {"members": [*inputs["members"], wall(added)]}).ok == (added == kN), seed


def test_refusals():
    assert refused_fields(run, members=[]) == ["members"]
    assert refused_fields(run, members=[wall(1)], level=2) == ["level"]
