"""The framed projects of tests/fixtures/frames, as documents to alter and to import."""

import json
from copy import deepcopy
from pathlib import Path

from projects.building import live
from projects.exchange import project_file
from projects.records import frame_editing
from projects.records.summaries import summarised

FOLDER = Path(__file__).parent / "fixtures" / "frames"


def document(name="office"):
    return json.loads((FOLDER / f"{name}.json").read_text())


def imported(raw, user):
    return project_file.create(project_file.read(json.dumps(raw).encode()), user)


def edit(project, user, change):
    """`change` alters copies of the building and the frame."""
    project.refresh_from_db()
    building, frame = deepcopy((project.building, project.frame))
    change(building, frame)
    frame_editing.save(project, user, project.version, building, frame, "架構を変更")


def assessed(scheme):
    scheme.project.refresh_from_db()
    project = scheme.project
    return live.assess(project, scheme, live.existing_members(project), summarised(scheme.live_members))


def bay(storey, start, end):
    return {"storey": storey, "from": start.split("-"), "to": end.split("-")}


def remove_bay(place):
    def change(building, frame):
        frame["bays"] = [each for each in frame["bays"] if not place.items() <= each.items()]

    return change


def unconfirm(building, frame):
    del building["levels"][0]["unit_weight"]
