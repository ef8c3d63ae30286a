"""Seeded irregular buildings with a scheme, and the same building described in other ways."""

import copy
import random

from calcs.frame.designs import Design
from calcs.frame.model import Place
from tests.calcs.frame.buildings import COLUMN, INFILL, Block, opening

DESIGNS = {
    "infill_wall": INFILL | {"existing_sliding": 1000, "count_existing_panel": True},
    "steel_brace": {"section": "H-175x175x7.5x11", "uplift": "elsewhere"},
    "typed_member": {"kind": "brace", "Qu": 2000, "F": 2, "origin": "評定書", "weight": 20},
    "cfrp_wall": {"plates": {"width": 50, "thickness": 1.2, "pitch": 300, "faces": 2, "E": 150_000}},
    "slit": {"width": 100},
    "steel_jacket": {"plate_thickness": 6, "plate_fy": 235},
    "cfrp_wrap": {"plies": 2, "thickness": 0.167},
}
ENDS = {"from": "to", "to": "from"}
HEAVY = {"main_bars": "16-25φ", "tension_bars_X": "5-25φ", "tension_bars_Y": "5-25φ"}


def irregular(seed):
    """A building, and its scheme's members as a project file holds them."""
    rng = random.Random(seed)
    block = Block(rng.choice([1, 2, 3, 4]), bays=(3, 1))
    frame = block.frame
    frame["column_sections"] |= {
        "C2": COLUMN | HEAVY | {"size_X": 600, "size_Y": 500, "hoops_X": "2-9φ@250"},
        "C3": COLUMN | HEAVY | {"hoops_Y": "2-9φ@200"},
    }
    frame["wall_sections"]["W12"] = {"thickness": 120, "bars": "1-9φ@250", "fy": 294}
    for column in frame["columns"]:
        column["section"] = rng.choice(["C1", "C2", "C3"])
    for column in rng.sample(frame["columns"], rng.randrange(3)):
        frame["columns"].remove(column)
    for bay in frame["bays"]:
        if rng.random() < 0.5:
            bay |= {"wall": rng.choice(["W12", "W15"]), "openings": _openings(rng)}
            bay["slits"] = rng.sample(["from", "to", "bottom"], rng.choice([0, 0, 0, 0, 1, 2]))
        if rng.random() < 0.08:
            bay["girder"] = None
    for column in rng.sample(frame["columns"], 2):
        subject, value = rng.choice([("result:Qu", 40), ("input:N", 1200), ("input:Fc", 14), ("clear:prime", None)])
        block.override(f"{column['storey']} {'-'.join(column['at'])}", subject, value)
    bays, columns = rng.sample(frame["bays"], 10), rng.sample(frame["columns"], 2)
    items = []
    for check, inputs in DESIGNS.items():
        entries = [columns.pop()] if check in ("steel_jacket", "cfrp_wrap") else [bays.pop(), bays.pop()]
        own = inputs | ({"ends": rng.choice(["both", *ENDS])} if check == "slit" else {})
        items.append({"name": check, "check": check, "inputs": own, "places": [Place.of(e).stored for e in entries]})
    return block, items


def _openings(rng):
    x, width = rng.choice([0, 400, 900]), rng.choice([600, 1200])
    beside = [opening(x, width, rng.choice([0, 900]), rng.choice([700, 1900])), opening(2500, 1900, 1000, 1000)]
    above = [opening(x, width, 200, 700), opening(x, 600, 1500, rng.choice([700, 1000]))]
    return rng.choice([[], [], [], beside[:1], beside, above, [opening(0, 4400, 1000, 1200)]])


def evaluated(block, items):
    return block.diagnosis.evaluate(map(Design.of, items))


def _entries(block, items):
    own = (each for key in ("columns", "bays", "floors", "overrides") for each in block.frame[key])
    return [*own, *(place for item in items for place in item["places"])]


def _with_nodes(block, items, change):
    block, items = copy.deepcopy((block, items))
    for entry in _entries(block, items):
        entry |= {key: change(entry[key]) for key in ("at", "from", "to") if key in entry}
    return block, items


def mirrored(block, items):
    """Left to right. A slit's `ends` are a design's, so each place becomes a design."""
    bays = block.diagnosis.frame.bays
    block, items = _with_nodes(block, [item | {"places": [at]} for item in items for at in item["places"]], list)
    block.frame["axes"]["X"] = {name: -at for name, at in block.frame["axes"]["X"].items()}
    for i, item in enumerate(items):
        item["key"] = f"k{i}"
        if item["check"] == "slit" and Place.of(item["places"][0]).direction == "X":
            item["inputs"] = item["inputs"] | {"ends": ENDS.get(item["inputs"]["ends"], "both")}
    for entry in _entries(block, items):
        if (place := Place.of(entry)).direction == "X":
            entry["from"], entry["to"] = entry["to"], entry["from"]
            if "wall" in entry:
                length = bays[place].clear_length
                entry["openings"] = [each | {"x": length - each["x"] - each["width"]} for each in entry["openings"]]
                entry["slits"] = [ENDS.get(each, each) for each in entry["slits"]]
    return block, items


def transposed(block, items):
    block, items = _with_nodes(block, items, lambda node: node[::-1])
    frame, other = block.frame, {"_X": "_Y", "_Y": "_X"}
    frame["axes"] = {"X": frame["axes"]["Y"], "Y": frame["axes"]["X"]}
    for mark, section in frame["column_sections"].items():
        frame["column_sections"][mark] = {k[:-2] + other.get(k[-2:], k[-2:]): v for k, v in section.items()}
    return block, items


def renamed(block, items):
    """Its axes' names sort backwards, its origin is elsewhere, and every list is reversed."""

    def name(axis):
        return f"{axis[0].lower()}{12 - int(axis[1:])}"

    block, items = _with_nodes(block, items, lambda node: list(map(name, node)))
    frame = block.frame
    frame["axes"] = {way: {name(k): at - 7000 for k, at in axes.items()} for way, axes in frame["axes"].items()}
    for key in ("columns", "bays", "floors", "overrides"):
        frame[key].reverse()
    for bay in frame["bays"]:
        bay.get("openings", []).reverse()
    return block, [item | {"name": f"N{9 - i}"} for i, item in enumerate(items)][::-1]
