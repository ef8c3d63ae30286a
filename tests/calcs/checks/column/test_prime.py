"""b·D·Fc is 6480 kN throughout, so each limit is that times a figure of the table."""

import pytest

from calcs.checks import registry
from calcs.sheet.entries import Table
from tests.building.projects import COLUMN, JACKET, judged
from tests.calcs.support import near

OWN = "its own F"


@pytest.mark.parametrize(
    ("changes", "mode", "limit"),
    [
        ({"h0": 1100}, "brittle", 0.8),  # pw 0.11 %: nothing is left
        ({"h0": 1100, "hoops": "2-13φ@110"}, "brittle", 0.8),  # pw 0.40 %, but too far apart
        ({"h0": 1100, "hoops": "2-9φ@100", "N": 1943}, "brittle", 1.0),  # pw 0.21 %: 0.3 is 1944 kN
        ({"h0": 1100, "hoops": "2-9φ@100", "N": 1944}, "brittle", 0.8),
        ({"h0": 1100, "hoops": "2-9φ@100", "N": 647}, "brittle", 1.27),  # 0.1 is 648 kN
        ({"h0": 1000, "hoops": "2-D13@100", "N": 647}, "brittle", 1.27),  # pw 0.42 %, with no cross-tie
        ({"h0": 1000, "hoops": "4-9φ@100", "N": 647}, "brittle", 2.0),
        ({"h0": 1500}, "shear", OWN),
        ({}, "flexure", OWN),
        ({"hoops": "2-9φ@100", "N": 1200}, "flexure", 3.0),  # 0.2 is 1296 kN, once it has failed
        ({"hoops": "2-9φ@100", "N": 1400}, "flexure", OWN),
        ({"hoops": "4-D13@100", "N": 500}, "flexure", None),
    ],
)
def test_the_highest_F_at_which_a_column_carries_its_load(changes, mode, limit):
    results = registry.run("column", COLUMN | changes).sheet.results
    assert (results["mode"], results.get("F_limit")) == (mode, results["F"] if limit is OWN else limit)


def test_a_sound_column_can_limit_F_below_its_own():
    sheet = registry.run("column", judged(COLUMN | {"N": 1400}, "result:F", 2.5)).sheet  # 0.2 < N/N0 < 0.3
    assert (sheet.results["F"], sheet.results["F_limit"], sheet.results["prime"]) == (2.5, 2.0, True)


def test_the_sheet_shows_the_table():
    [table] = registry.run("column", COLUMN | {"h0": 1100}).sheet.entries_of(Table)
    assert table.rows[:2] == (
        ("F ≦ 0.80", "破壊前（軸力支持能力）", "0.4", "2592 kN", "支持できる"),
        ("F ≦ 1.00", "破壊後（残存軸耐力）", "0", "0 kN", "支持できない"),
    )


def test_a_jacket_that_passes_carries_its_load_up_to_its_own_F():
    results = registry.run("steel_jacket", JACKET | {"column": COLUMN | {"N": 3500}}).sheet.results
    assert (results["F"], results["F_limit"]) == near((1.27, 1.27))
