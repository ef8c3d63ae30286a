import json

import pytest

from projects.exchange import project_file
from projects.exchange.reading import Unreadable
from projects.records import editing, snapshots
from tests import frames
from tests.frames import bay


@pytest.mark.parametrize("name", ["office", "school"])
def test_a_frame_goes_in_and_out_whole(designer, name):
    raw = frames.document(name)
    data = project_file.export(frames.imported(raw, designer))
    assert json.loads(data)["frame"] == raw["frame"]
    assert project_file.export(frames.imported(json.loads(data), designer)) == data


def test_places_candidates_and_prices_survive_a_file_and_a_copy(designer):
    raw = frames.document()
    design = raw["schemes"][0]["members"][0]
    design |= {"candidates": [bay(1, "X1-Y1", "X2-Y1")], "unit_cost": 0, "unit_cost_invented": True}
    raw["schemes"][0]["members"].append({"name": "EW2", "check": "infill_wall", "places": []})
    project = frames.imported(raw, designer)
    editing.copy_scheme(project.live_schemes[0], designer)
    schemes = json.loads(project_file.export(project))["schemes"]
    assert len(schemes) == 2
    for placed, unplaced in (scheme["members"] for scheme in schemes):
        assert design.items() <= placed.items()
        assert (unplaced["places"], "unit_cost" in unplaced) == ([], False)


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (
            {"places": [bay(1, "X2-Y3", "X9-Y3")]},
            "「EW1」の配置 1 件目（schemes.0.members.0.places.0）：1階 X2-Y3〜X9-Y3",
        ),
        ({"places": [bay(3, "X2-Y3", "X3-Y3")]}, "3階 X2-Y3〜X3-Y3 には、架構の大梁・壁がありません"),
        ({"candidates": [{"storey": 1, "at": ["X7", "Y1"]}]}, "1階 X7-Y1 には、架構の柱がありません"),
        ({"places": [bay(1, "X2-Y3", "X3-Y3")] * 2}, "2 回指定しています"),
        ({"places": [{"storey": 1, "at": "X1"}]}, "通り名 2 つ"),
        ({"places": [bay(1, "X2-Y3", "X3-Y3") | {"count": 2}]}, "count は指定できません"),
        ({"unit_cost": -1}, "1 か所の工事費"),
    ],
)
def test_a_bad_place_is_refused_by_name(change, words):
    raw = frames.document()
    raw["schemes"][0]["members"][0] |= change
    with pytest.raises(Unreadable) as refusal:
        project_file.read(json.dumps(raw).encode())
    assert words in str(refusal.value)


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (lambda raw: raw["frame"]["columns"][0].update(section="C9"), "柱（1階 X1-Y1）"),
        (lambda raw: raw.pop("building"), "省略できません"),
        (lambda raw: (raw.pop("frame"), raw.pop("building")), "架構（frame）のある物件でだけ"),
        (lambda raw: raw.update(existing=[{"name": "C", "check": "column", "places": []}]), "補強案の部材だけ"),
    ],
)
def test_an_impossible_frame_is_refused(change, words):
    change(raw := frames.document())
    with pytest.raises(Unreadable, match=words):
        project_file.read(json.dumps(raw).encode())


def test_a_place_that_an_edit_left_behind_is_kept_and_never_passes(designer):
    project, gone = frames.imported(frames.document(), designer), bay(1, "X3-Y3", "X4-Y3")
    frames.edit(project, designer, frames.remove_bay(gone))
    data = project_file.export(project)
    again = frames.imported(json.loads(data), designer)
    [design] = again.live_schemes[0].live_members
    assert (gone in design.places, design.summary["status"]) == (True, "入力不備")
    assert "1階 Y3通り X3–X4" in design.summary["problems"][0]
    assert project_file.export(again) == data


def test_a_list_is_stored_as_it_was(scheme, wall):
    snapshot = snapshots.take(scheme)
    assert (snapshot["format"], "frame" in snapshot) == (1, False)
    assert not snapshot["members"][0].keys() & {"places", "candidates", "unit_cost"}
