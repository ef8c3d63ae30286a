"""Columns that go on under their floor, down to a sunken girder. The soffit is 2800 above the floor."""

import pytest

from calcs.frame import editing, editing_grid
from calcs.frame.origins import origins_of
from calcs.frame.trial import Trial
from tests.calcs.frame.buildings import INFILL, Block, design, opening
from tests.calcs.frame.test_counting import STEEL

BAY, COLUMN = "1 X1-Y1 X2-Y1", "1 X1-Y1"


def sunken(by=600, storeys=1):
    block = Block(storeys)
    for column in block.frame["columns"]:
        column |= {"sunk": by} if column["storey"] == 1 else {}
    return block


def wall_with(*openings):
    return design("infill_wall", INFILL | {"openings": list(openings)}, BAY)


def test_a_shallower_girder_leaves_every_member_computable():
    block = sunken(700).wall(BAY, opening(900, 3700, 0, 2200))
    block.frame["girder_sections"]["G1"]["D"] = 600
    assert (block.holder(COLUMN).check, block.holder(COLUMN).inputs["H0"]) == ("winged_column", 3500)
    assert "下がり 700" in origins_of(block.diagnosis, block.holder(COLUMN))["H0"]
    for work in (wall_with(), design("steel_brace", STEEL, BAY)):
        assert not block.evaluate(work).storey(1, "X").causes
        assert any("600 mm 低い" in text for text in block.holder(COLUMN, "X", work).warnings)


@pytest.mark.parametrize("gap", [opening(2000, 1500, 1700, 1000), {"width": 1000, "height": 2400}])
def test_an_opening_under_the_girder_still_leaves_no_room_for_anchors(gap):
    # 100 and 400 of wall are left above them, and a D19 needs 570.
    level, low = (each.evaluate(wall_with(gap)).works["EW1"][0].outcome.results for each in (Block(1), sunken()))
    assert low["anchors_provided"] == level["anchors_provided"] < (5500 - 200) // 150


@pytest.mark.parametrize("sill", [1900, "x", -100])
def test_a_faulty_sill_is_refused_at_its_own_field(sill):
    trial = Trial(sunken().diagnosis, wall_with(opening(2000, 1500, sill, 1000)))
    assert [each.field for each in trial.problems] == ["openings.0.sill"]


def test_a_copied_storey_stands_on_its_own_floor():
    block = sunken(storeys=2)
    block.entry(COLUMN)["held"] = {"Y": [200, 900]}
    original, building = block.frame, block.building
    block.frame = editing.copy_storey(original, 1, [2])
    assert [block.holder("2 X1-Y1", way).inputs["h0"] for way in "XY"] == [2800, 2600]
    block.frame = editing.copy_storey(original, 2, [1])
    assert [block.holder(COLUMN, way).inputs["h0"] for way in "XY"] == [3400, 2600]
    _, higher = editing_grid.add_storey(building | {"levels": building["levels"][:1]}, sunken().frame, 3500)
    assert {column["storey"] for column in higher["columns"] if "sunk" in column} == {1}
