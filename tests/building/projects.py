"""Invented project files, and what `manage.py assess` says of them."""

import json
import uuid
from io import StringIO
from unittest import mock

from django.core.management import call_command

COLUMN = {
    "b": 600, "D": 600, "h0": 2900, "H0": 2900, "Fc": 18, "main_bars": "12-22φ", "tension_bars": "4-22φ",
    "main_fy": 294, "hoops": "2-9φ@200", "hoop_fy": 294, "N": 900,
}  # fmt: skip
SHORT = COLUMN | {"h0": 1100}
INFILL = {
    "span": 4500, "storey_height": 3600, "load_heights": [3600], "thickness": 180, "wall_Fc": 24,
    "wall_bars": "2-D10@200", "wall_fy": 295,
    "anchors": {"bar": "D19", "fy": 345, "pitch": 150, "end_distance": 100, "embedment": 190},
}  # fmt: skip
JACKET = {"plate_thickness": 6, "plate_fy": 235, "b2": 660, "D2": 660}
WALL = {
    "column": {"b": 600, "D": 600, "Fc": 18, "main_bars": "12-22φ", "main_fy": 294, "N": 900},
    "span": 9000, "storey_height": 3600, "wall_height": 10800, "top_storey": False, "thickness": 180,
    "wall_bars": "2-9φ@200", "wall_fy": 294,
}  # fmt: skip
PLATES = {"width": 50, "thickness": 1, "pitch": 200, "faces": 2, "E": 159000}


def key_of(name):
    return str(uuid.uuid5(uuid.NAMESPACE_OID, name))


def row(name, check, inputs, count=1, links=None, **more):
    named = {key_of(other): n for other, n in (links or {}).items()}
    return {"name": name, "check": check, "inputs": inputs, "key": key_of(name), "count": count, "links": named, **more}


def typed(name, kind, Qu, F, count=1, links=None, inputs=None, **more):
    values = {"kind": kind, "Qu": Qu, "F": F, "origin": "架空の値", **(inputs or {})}
    return row(name, "typed_member", values, count, links, **more)


def judged(inputs, subject, value=None):
    return inputs | {"judgements": [{"subject": subject, "value": value, "reason": "別途検討による"}]}


def project_file(existing, *schemes, weights=(5000, 5000, 4500), use="school"):
    levels = [{"height": 3600, "weight": W, "SD_X": 1, "SD_Y": 1, "T_X": 1, "T_Y": 1} for W in weights]
    return {
        "format": "hokyo-project",
        "version": 1,
        "name": "架空の建物",
        "building": {"use": use, "levels": levels},
        "existing": existing,
        "schemes": [{"name": f"案{i}", "members": members} for i, members in enumerate(schemes)],
    }


def assess(document):
    output = StringIO()
    with mock.patch("sys.stdin") as stdin:
        stdin.buffer.read.return_value = json.dumps(document).encode()
        call_command("assess", "-", stdout=output)
    return json.loads(output.getvalue())


def first_storey(existing, *schemes, **building):
    """The row of storey 1 in X, as the building stands and then in each scheme."""
    rows = assess(project_file(existing, *schemes, **building))
    return [each for each in rows if (each["level"], each["direction"]) == (1, "X")]


def warns(storey, words):
    return any(words in text for text in storey["warnings"])
