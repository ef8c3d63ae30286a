import json
from copy import deepcopy
from io import BytesIO, StringIO, TextIOWrapper

import pytest
from django.core.management import CommandError, call_command

from tests.planning.support import PRICE, document, wall_of

STOREYS = ("1X", "1Y", "2X", "2Y")


@pytest.fixture
def run(monkeypatch):
    def ran(command, raw):
        """What it printed, what it told, and its exit code."""
        monkeypatch.setattr("sys.stdin", TextIOWrapper(BytesIO(json.dumps(raw).encode())))
        output, told, code = StringIO(), StringIO(), 0
        try:
            call_command(command, "-", stdout=output, stderr=told)
        except CommandError as error:
            code = error.returncode
            told.write(str(error))
        return json.loads(output.getvalue() or "null"), told.getvalue(), code

    return ran


@pytest.fixture
def passes(run):
    return lambda raw: all(row["ok"] for row in run("assess", raw)[0] if row["scheme"] == "A案")


def test_only_the_places_change_and_assess_passes_with_none_to_spare(run, passes):
    raw = document()
    planned, told, code = run("plan", raw)
    places = wall_of(planned)["places"]
    assert (code, passes(raw), passes(planned)) == (0, False, True)
    assert all(place in wall_of(raw)["candidates"] for place in places)
    assert f"A案：{len(places)} か所、工事費 {len(places) * PRICE:,} 円" in told
    assert "最良" in told
    for spared in places:
        wall_of(raw)["places"] = [each for each in places if each != spared]
        assert not passes(raw)
    wall_of(raw)["places"] = places
    assert json.dumps(planned) == json.dumps(raw)


def test_a_decided_place_stays_and_places_may_be_left_out(run, passes):
    raw = document()
    inner = {"to": ["X2", "Y2"], "from": ["X1", "Y2"], "storey": 1}
    wall_of(raw)["places"] = [inner]
    assert wall_of(run("plan", raw)[0])["places"][0] == inner
    del wall_of(raw)["places"]
    assert passes(run("plan", raw)[0])


def test_a_scheme_that_cannot_pass_keeps_its_places_and_the_others_are_planned(run, passes):
    raw = document()
    blocked = deepcopy(raw["schemes"][0]) | {"name": "B案"}
    wall = blocked["members"][0]
    wall["candidates"] = [each for each in wall["candidates"] if each["from"][1] == each["to"][1]]
    wall["places"] = wall["candidates"][:1]
    raw["schemes"].insert(0, blocked)
    planned, told, code = run("plan", raw)
    assert (code, planned["schemes"][0], passes(planned)) == (1, blocked, True)
    assert "B案：1階 Y方向" in told


def test_a_high_typed_shape_index_saves_no_wall(run):
    raw = document()
    plain = wall_of(run("plan", raw)[0])["places"]
    raw["schemes"][0]["shape_indices"] = dict.fromkeys(STOREYS, 1.2)
    planned, told, _ = run("plan", raw)
    assert wall_of(planned)["places"] == plain
    assert planned["schemes"][0]["shape_indices"] == dict.fromkeys(STOREYS, 1.2)
    assert "形状指標" in told


def test_a_low_typed_shape_index_is_met_too(run, passes):
    raw = document()
    plain = wall_of(run("plan", raw)[0])["places"]
    raw["schemes"][0]["shape_indices"] = {"1X": 0.5}
    planned, told, code = run("plan", raw)
    assert (code, passes(planned)) == (0, True)
    assert len(wall_of(planned)["places"]) > len(plain)
    assert "見つかった中で最良" in told


@pytest.mark.parametrize(
    ("raw", "words"), [([], "物件のファイルでは"), ({"format": "hokyo-project", "version": 1, "name": "表"}, "架構")]
)
def test_a_file_that_cannot_be_planned_prints_nothing(run, raw, words):
    printed, told, code = run("plan", raw)
    assert (printed, code, words in told) == (None, 1, True)
