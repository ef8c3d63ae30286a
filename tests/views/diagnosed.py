"""The office of tests/fixtures/frames, and a made-up storey of 200 columns, for drawings and pages of results."""

import json
from itertools import product
from pathlib import Path

from calcs.frame.building import FramedBuilding
from calcs.frame.reading import read_frame
from projects.records import frame_editing

FRAMES = Path(__file__).parents[1] / "fixtures" / "frames"


def sample(name="office"):
    return json.loads((FRAMES / f"{name}.json").read_text(encoding="utf-8"))


def frame_of(file):
    return read_frame(file["frame"], FramedBuilding.parse(file["building"]))


def large():
    """20 by 10 columns on two storeys, with windows on its long sides and a few walls across."""
    file = sample()
    xs, ys = [f"X{i}" for i in range(1, 21)], [f"Y{i}" for i in range(1, 11)]
    window = {"wall": "W12", "openings": [{"x": 600, "width": 2700, "sill": 900, "height": 1500}]}
    frame = {"columns": [], "bays": [], "floors": []}
    frame["axes"] = {"X": {x: 4500 * i for i, x in enumerate(xs)}, "Y": {y: 6000 * i for i, y in enumerate(ys)}}
    for storey, (i, x), (j, y) in product((1, 2), enumerate(xs), enumerate(ys)):
        start = {"storey": storey, "from": [x, y]}
        frame["columns"].append({"storey": storey, "at": [x, y], "section": "C1"})
        if i < 19:
            frame["bays"].append(start | {"to": [xs[i + 1], y], "girder": "G1"} | (window if j in (0, 9) else {}))
        if j < 9:
            wall = {"wall": "W18"} if i % 5 == j % 3 == 0 else {}
            frame["bays"].append(start | {"to": [x, ys[j + 1]], "girder": "G2"} | wall)
        if i < 19 and j < 9:
            frame["floors"].append(start | {"to": [xs[i + 1], ys[j + 1]]})
    return file | {"frame": file["frame"] | frame}


def give_frame(project, user, file):
    project.refresh_from_db()
    frame_editing.save(project, user, project.version, file["building"], file["frame"], "架構を作成")


def place_design(scheme, item):
    fields = {"inputs": item["inputs"], "places": item["places"], "storey": 1, "direction": "X"}
    return scheme.members.create(mark=item["name"], check_name=item["check"], **fields)
