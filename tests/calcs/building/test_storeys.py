import random
from dataclasses import replace

import pytest

from calcs.building.inputs import Building
from calcs.building.storeys import Structure, after, before
from calcs.checks import registry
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
from tests.calcs.support import failed, near

LEVELS = [{"height": 3600, "weight": W, "SD_X": 0.9, "SD_Y": 1, "T_X": 0.95, "T_Y": 1} for W in (5000, 4000, 3000)]
BUILDING = Building.parse({"use": "school", "Z": 0.9, "levels": LEVELS})


def assembled(retrofit, level=1, existing=(), **shape_indices):
    return after(BUILDING, Structure(existing), Structure(retrofit), level, "X", shape_indices)


def sheet_of(storey):
    return registry.run("storey", storey.inputs).sheet


def test_a_storey_as_it_stands():
    members = [placed("A", COLUMN, 4, level=2), placed("B", COLUMN, 3, level=2), placed("W", WALL, 1, None, 2, "Y")]
    storey = before(BUILDING, Structure(members), 2, "X")
    assert [(row["name"], row["count"], row["Qmu"]) for row in storey.inputs["members"]] == [("A、B", 7, 700)]
    results = sheet_of(storey).results
    assert (results["Is"], results["Iso"]) == near((4 / 5 * 3500 / 7000 * 0.9 * 0.95, 0.7 * 0.9))


def test_an_empty_storey_fails():
    assert sheet_of(assembled([])).results["grade"] == "I"


@pytest.mark.parametrize(("level", "weight"), [(1, 12_000 + 140 + 25), (2, 7000 + 140), (3, 3000)])
def test_weight_reaches_the_storeys_below_even_from_the_other_direction_or_an_NG_member(level, weight):
    retrofit = [placed("N", INFILL, 2, level=2, direction="Y", sound=False), placed("V", BRACE)]
    assert assembled(retrofit, level).inputs["weight"] == weight


def test_an_incomplete_member_fails_its_storey_and_warns_those_that_carry_it():
    retrofit = [placed("N", None, level=2), placed("V", BRACE, 9, level=2)]
    assert failed(sheet_of(assembled(retrofit, 2))) == ["耐力が不明な部材"]
    assert [said(assembled(retrofit, level).warnings, "重量が不明") for level in (1, 2, 3)] == [True, True, False]


@pytest.mark.parametrize(
    ("member", "warned"),
    [
        (placed("V", BRACE, level=1), [1]),
        (placed("V", BRACE, level=2), [1, 2, 3]),
        (placed("V", BRACE, level=3), [2, 3]),
        (placed("V", BRACE, direction="Y"), []),
        (placed("J", JACKET), []),
    ],
)
def test_SD_warnings(member, warned):
    assert [level for level in (1, 2, 3) if said(assembled([member], level).warnings, "SD")] == warned


def test_an_entered_SD_replaces_the_warning():
    storey = assembled([placed("V", BRACE)], **{"1X": 0.8, "2X": 0.7})
    assert (storey.inputs["SD"], storey.warnings) == (0.8, [])


def test_a_bearing_limits_its_brace_from_another_storey():
    (row,) = assembled([placed("V", BRACE), placed("B", BEARING, 1, {"V": 1}, level=2)]).inputs["members"]
    assert (row["Qu"], row["F"]) == (1200, 1)


def test_members_outside_the_building():
    outside = [placed("C", COLUMN, level=4)]
    assert said(before(BUILDING, Structure(outside), 1, "X").warnings, "建物にない階")
    assert said(assembled(outside).warnings, "建物にない階")


def test_any_members_and_links_give_inputs_that_the_storey_check_takes():
    old = [COLUMN, COLUMN, BRITTLE, WALL, BRACE, replace(COLUMN, Qu=0), replace(COLUMN, Qu=0.1235, Qmu=0.1235), None]
    new = [INFILL, THICKENED, CFRP, JACKET, BRACE, BEARING, BRITTLE, replace(COLUMN, F=1.2, includes=0), None]
    r = random.Random(1)

    def draw(key, credits, keys):
        links = {each: r.randint(1, 2) for each in r.sample(keys, r.randint(0, 2))}
        return placed(key, r.choice(credits), r.randint(1, 2), links, sound=r.random() < 0.9, critical=r.random() < 0.2)

    for _ in range(300):
        existing, retrofit = [draw(key, old, "abcd") for key in "abcd"], [draw(key, new, "abcdxy") for key in "xyz"]
        storey = assembled(retrofit, existing=existing)
        sheet_of(storey)
        entered = sum(m.count * m.credit.Qu for m in existing + retrofit if m.credit and m.credit.kind)
        assert sum(row.get("count", 1) * row["Qu"] for row in storey.inputs["members"]) <= entered + 0.01
