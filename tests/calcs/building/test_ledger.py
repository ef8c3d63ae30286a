from dataclasses import replace

import pytest

from calcs.building.ledger import existing_ledger, retrofitted_ledger
from tests.calcs.building.members import (
    BEARING,
    BRACE,
    BRITTLE,
    CFRP,
    COLUMN,
    INFILL,
    JACKET,
    THICKENED,
    WALL,
    placed,
    said,
)
from tests.calcs.support import near


def columns(count, credit=COLUMN, **state):
    return placed("C", credit, count, **state)


def strengths(ledger):
    return {line.key: line.count * line.Qu for line in ledger.lines if line.count}


def limit(ledger):
    return min((line.credit.F for line in ledger.lines if line.count and line.critical), default=None)


HELD = [columns(2), placed("W", WALL, links={"C": 2})]
NG_WALL = [columns(2), placed("W", WALL, links={"C": 2}, sound=False)]
COUNTED = {
    "a wall takes its columns": ([columns(5)], [placed("N", INFILL, 2, {"C": 4})], {"C": 500, "N": 6000}),
    "one row shares a column": ([columns(3)], [placed("N", INFILL, 2, {"C": 4})], {"N": 5500}),
    "two rows share a column": (
        [columns(3)],
        [placed("N", INFILL, 1, {"C": 2}), placed("M", INFILL, 1, {"C": 2})],
        {"M": 2500, "N": 3000},
    ),
    "old and new share a column": ([columns(3), HELD[1]], [placed("N", INFILL, 1, {"C": 2})], {"W": 2000, "N": 2500}),
    "a jacket and a wall on one column": (
        [columns(2)],
        [placed("N", INFILL, 1, {"C": 2}), placed("J", JACKET, 1, {"C": 1})],
        {"N": 3000, "J": 0},
    ),
    "a jacket on an existing wall's column": (HELD, [placed("J", JACKET, 1, {"C": 1})], {"W": 2000, "J": 0}),
    "thickening": (HELD, [placed("N", THICKENED, 1, {"W": 1})], {"N": 3500}),
    "thickening keeps a shared column shared": (
        [columns(3), placed("W", WALL, 2, {"C": 4})],
        [placed("N", THICKENED, 2, {"W": 2})],
        {"N": 6500},
    ),
    "one wall strengthened twice": (
        HELD,
        [placed("N", THICKENED, 1, {"W": 1}), placed("M", THICKENED, 1, {"W": 1})],
        {"M": 0, "N": 3500},
    ),
    "an NG wall and its columns": (NG_WALL, [placed("N", THICKENED, 1, {"W": 1, "C": 2})], {"N": 3500}),
    "CFRP within flexure": (HELD, [placed("N", replace(CFRP, Qu=2500), 1, {"W": 1})], {"N": 2500}),
    "CFRP up to flexure": (HELD, [placed("N", CFRP, 1, {"W": 1})], {"N": 2600}),
    "CFRP on a flexural wall": (
        [placed("W", replace(WALL, kind="flexural_wall"))],
        [placed("N", CFRP, 1, {"W": 1})],
        {"N": 2000},
    ),
    "CFRP with flexure unknown": (
        [placed("W", replace(WALL, Qmu=None))],
        [placed("N", CFRP, 1, {"W": 1})],
        {"N": 2000},
    ),
    "a brace with no links": ([columns(2)], [placed("V", BRACE)], {"C": 1000, "V": 2000}),
}


@pytest.mark.parametrize(("existing", "retrofit", "expected"), COUNTED.values(), ids=COUNTED)
def test_nothing_is_counted_twice(existing, retrofit, expected):
    assert strengths(retrofitted_ledger(existing, retrofit)) == near(expected)


@pytest.mark.parametrize(
    ("existing", "member", "reason"),
    [
        ([columns(4)], placed("N", INFILL), "指定が足りず"),
        ([columns(4)], placed("N", INFILL, 2, {"C": 2}), "指定が足りず"),
        (NG_WALL, placed("N", THICKENED, 1, {"W": 1}), "指定が足りず"),
        (NG_WALL, placed("N", BRACE, 1, {"W": 1}), "指定が足りず"),
        (HELD, placed("N", THICKENED, 1, {"C": 2}), "補強する既存壁"),
        (HELD, placed("N", CFRP, 1, {"C": 2}), "補強する既存壁"),
        ([columns(9)], placed("N", INFILL, 1, {"C": 3}), "多すぎる"),
        ([columns(9)], placed("N", JACKET, 1, {"C": 9}), "多すぎる"),
        ([columns(9)], placed("N", replace(JACKET, includes=0), 1, {"C": 2}), "多すぎる"),
        ([placed("W", WALL, 2)], placed("N", CFRP, 1, {"W": 2}), "多すぎる"),
        (HELD, placed("N", JACKET, 1, {"W": 1}), "柱が壁を"),
        ([columns(2)], placed("N", INFILL, 1, {"N": 2}), "中にない"),
        ([columns(2, None)], placed("N", INFILL, 1, {"C": 2}), "中にない"),
        ([columns(2)], placed("N", INFILL, 1, {"C": 2}, sound=False), "NG"),
        ([columns(2)], placed("N", None, 1, {"C": 2}), "不備"),
        ([columns(2)], placed("N", None, complete=True), "算入しない種類"),
        ([columns(2)], placed("N", BEARING, 1, {"N": 1}), "結び付いていません"),
    ],
)
def test_an_unfit_member_changes_nothing_and_says_why(existing, member, reason):
    ledger = retrofitted_ledger(existing, [member])
    assert ledger.lines == existing_ledger(existing).lines
    assert said(ledger.warnings, reason)


@pytest.mark.parametrize(
    ("wall", "expected", "words"),
    [
        (placed("W", WALL, 1, {"C": 2}), {"C": 500, "W": 2000}, "C のうち 2 本"),
        (placed("W", WALL), {"C": 1500, "W": 2000}, "入力されていないものとする"),
        (placed("W", WALL, 2, {"C": 2}), {"C": 500, "W": 4000}, "入力されていないものとする"),
        (placed("W", WALL, 1, {"W": 1}), {"C": 1500, "W": 2000}, "無視しています"),
        (placed("W", WALL, 1, {"C": 3}), {"C": 1500, "W": 0}, "2 本を超えて"),
        (placed("W", WALL, 1, {"C": 2}, sound=False), {"C": 1500, "W": 0}, "NG"),
    ],
)
def test_existing_walls(wall, expected, words):
    ledger = existing_ledger([columns(3), wall])
    assert strengths(ledger) == expected
    assert said(ledger.notes + ledger.warnings, words)


# At F = 1.0 the unlimited brace gives 0.72 × 2000 = 1440, and a limit must not raise that.
@pytest.mark.parametrize(("bearing", "Qu", "F"), [(2000, 2000, 2), (1900, 1440, 1), (1200, 1200, 1), (0, 0, 1)])
def test_bearing_limits_its_brace(bearing, Qu, F):
    bearings = [placed(key, replace(BEARING, Qu=Q), 1, {"V": 1}) for key, Q in (("B", bearing), ("B2", 5000))]
    (line,) = retrofitted_ledger([], [placed("V", BRACE, 2), *bearings]).lines
    assert (line.count, line.Qu, line.credit.F) == near((2, Qu, F))


@pytest.mark.parametrize("bearing", [placed("B", None, 1, {"V": 1}), placed("B", BEARING, 1, {"V": 1}, sound=False)])
def test_a_brace_without_a_valid_bearing_is_left_out(bearing):
    assert strengths(retrofitted_ledger([columns(2)], [placed("V", BRACE, 1, {"C": 2}), bearing])) == {"C": 1000}


@pytest.mark.parametrize(
    ("member", "F", "lifted"),
    [
        (placed("N", JACKET, 1, {"C": 1}), 0.8, False),
        (placed("N", JACKET, 2, {"C": 2}), 1.27, False),
        (placed("N", JACKET, 1, {"C": 2}), 0.8, False),
        (placed("N", INFILL, 1, {"C": 2}), None, True),
        (placed("N", BRACE, 1, {"C": 2}), None, True),
    ],
)
def test_a_critical_column(member, F, lifted):
    ledger = retrofitted_ledger([columns(2, BRITTLE, critical=True)], [member])
    assert (limit(ledger), said(ledger.warnings, "上限を外して")) == (F, lifted)


def test_a_critical_wall_stays_critical():
    assert limit(retrofitted_ledger([placed("W", WALL, critical=True)], [placed("N", CFRP, 1, {"W": 1})])) == 1
    flexural = replace(WALL, kind="flexural_wall", F=2)
    assert limit(existing_ledger([placed("W", flexural, critical=True, sound=False)])) == 1


def test_a_bearing_limits_every_part_of_a_row_that_is_split():
    existing = [placed(key, WALL) for key in "VW"]
    works = [placed("N", THICKENED, 2, {"V": 1, "W": 1}), placed("B", BEARING, 1, {"N": 1})]
    assert strengths(retrofitted_ledger(existing, works)) == {"N/V": 1200, "N/W": 1200}
