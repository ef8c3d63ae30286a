"""A small regular building, whose figures can be worked by hand: 3 × 2 bays of 6 m × 5 m, at 10 kN/m²."""

import json
from itertools import pairwise, product
from pathlib import Path

from calcs.frame.designs import Design
from calcs.frame.diagnosis import diagnose

FRAMES = Path(__file__).parents[2] / "fixtures" / "frames"
COLUMN = {
    "size_X": 500,
    "size_Y": 600,
    "main_bars": "8-22φ",
    "tension_bars_X": "3-22φ",
    "tension_bars_Y": "3-22φ",
    "hoops_X": "2-9φ@100",
    "hoops_Y": "2-9φ@100",
    "main_fy": 294,
    "hoop_fy": 294,
}
INFILL = {
    "thickness": 200,
    "wall_Fc": 24,
    "wall_bars": "2-D13@200",
    "wall_fy": 295,
    "anchors": {"bar": "D19", "fy": 345, "pitch": 150, "end_distance": 100, "embedment": 190},
}
GRADES = {"a": 1, "c": 1, "d": 1, "e": 1, "f": 1, "h": 0.8, "j": 1}


def shared(name):
    return json.loads((FRAMES / f"{name}.json").read_text(encoding="utf-8"))


def place(text):
    """`1 X1-Y1` is a column, and `1 X1-Y1 X2-Y1` a bay."""
    storey, *nodes = text.split()
    keys = ["at"] if len(nodes) == 1 else ["from", "to"]
    return {"storey": int(storey), **{key: node.split("-") for key, node in zip(keys, nodes, strict=True)}}


def design(check, inputs, *places, name="EW1"):
    return Design.of({"name": name, "check": check, "inputs": inputs, "places": [place(each) for each in places]})


def opening(x, width, sill, height):
    return {"x": x, "width": width, "sill": sill, "height": height}


class Block:
    def __init__(self, storeys=2, bays=(3, 2)):
        level = {"height": 3500, "Fc": 18, "unit_weight": 10, "T_X": 1, "T_Y": 1}
        self.building = {"levels": [dict(level) for _ in range(storeys)], "shape": dict(GRADES)}
        xs = {f"X{i + 1}": 6000 * i for i in range(bays[0] + 1)}
        ys = {f"Y{i + 1}": 5000 * i for i in range(bays[1] + 1)}
        levels = range(1, storeys + 1)
        runs = [([a, y], [b, y]) for y in ys for a, b in pairwise(xs)]
        runs += [([x, a], [x, b]) for x in xs for a, b in pairwise(ys)]
        self.frame = {
            "axes": {"X": xs, "Y": ys},
            "column_sections": {"C1": dict(COLUMN)},
            "girder_sections": {"G1": {"b": 350, "D": 700}},
            "wall_sections": {"W15": {"thickness": 150, "bars": "1-9φ@200", "fy": 294}},
            "columns": [{"storey": i, "at": [x, y], "section": "C1"} for i, x, y in product(levels, xs, ys)],
            "bays": [{"storey": i, "from": a, "to": b, "girder": "G1"} for i in levels for a, b in runs],
            "floors": [{"storey": i, "from": ["X1", "Y1"], "to": [[*xs][-1], [*ys][-1]]} for i in levels],
        }

    def entry(self, text):
        wanted = place(text)
        entries = self.frame["bays" if "to" in wanted else "columns"]
        return next(each for each in entries if wanted.items() <= each.items())

    def wall(self, text, *openings, **more):
        self.entry(text).update(wall="W15", openings=list(openings), **more)
        return self

    def without(self, text):
        entry = self.entry(text)
        self.frame["bays" if "to" in entry else "columns"].remove(entry)
        return self

    def override(self, text, subject, value=None, **more):
        where = place(text) if " " in text else {"storey": int(text)}
        row = {**where, "subject": subject, "value": value, "reason": "現地調査による", **more}
        self.frame.setdefault("overrides", []).append(row)
        return self

    @property
    def diagnosis(self):
        return diagnose(self.building, self.frame)

    def evaluate(self, *designs):
        return self.diagnosis.evaluate(designs or None)

    def holder(self, text, direction="X", *designs):
        """The member that holds this column."""
        at = place(text)
        members = self.evaluate(*designs).storey(at["storey"], direction).members
        (member,) = [each for each in members if tuple(at["at"]) in each.columns]
        return member


def total_strength(storey):
    return sum(row["Qu"] * row["count"] for row in storey.assembled.inputs["members"])
