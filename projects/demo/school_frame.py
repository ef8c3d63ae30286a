"""An invented school of 1970: four classrooms in a row, a corridor on the north, and stairs at each end."""

from itertools import pairwise, product
from typing import Any

LEVELS = (1, 2, 3)
HEIGHT, CLEAR_HEIGHT = 3600, 2900
SPAN, BAYS, COLUMN_WIDTH = 4500, 10, 550
XS = [f"X{i}" for i in range(1, BAYS + 2)]
SOUTH, CORRIDOR, NORTH = "Y1", "Y2", "Y3"
PARTITIONS = ("X2", "X4", "X6", "X8", "X10")
Raw = dict[str, Any]

STOREYS = {
    "use": "school",
    "side_bars": "adopt",
    "levels": [
        {"height": HEIGHT, "unit_weight": weight, "design_Fc": 18, "cores": cores, "surveyed": True}
        for weight, cores in ((12.5, [19.4, 21.8, 17.9]), (12.5, [18.6, 16.9, 20.3]), (11, [17.2, 19.5, 16.4]))
    ],
    "shape": {"a": 1.0, "c": 1.0, "d": 1.0, "e": 1.0, "f": 1.0, "h": 0.8, "j": 1.0},
    "survey": [
        {"storey": 1, "aspect": "cracking", "part": "column", "severity": "slight", "extent": "wide"},
        {"storey": 2, "aspect": "cracking", "part": "beam", "severity": "slight", "extent": "partial"},
        {"storey": 3, "aspect": "deterioration", "part": "column", "severity": "moderate", "extent": "local"},
    ],
}


def bay(storey: int, number: int, axis: str) -> Raw:
    """The place of the bay with this number, from 1 at the west end."""
    return {"storey": storey, "from": [XS[number - 1], axis], "to": [XS[number], axis]}


def outer_bays(gable_walls: bool) -> list[Raw]:
    """The gable walls stand, so they can be thickened but not braced."""
    along = [bay(storey, number, y) for storey, y, number in product(LEVELS, (SOUTH, NORTH), range(1, BAYS + 1))]
    spans = pairwise((SOUTH, CORRIDOR, NORTH) if gable_walls else (CORRIDOR, NORTH))
    ends = product(LEVELS, (XS[0], XS[-1]), spans)
    return along + [{"storey": storey, "from": [x, start], "to": [x, end]} for storey, x, (start, end) in ends]


def _section(depth: int, bar: str, along: int, across: int, pitch: int) -> Raw:
    """`along` and `across` are the bars of the faces that loads in X and in Y put in tension."""
    bars = {"main_bars": 2 * (along + across) - 4, "tension_bars_X": along, "tension_bars_Y": across}
    hoops = {f"hoops_{direction}": f"2-9φ@{pitch}" for direction in "XY"}
    sizes = {"size_X": COLUMN_WIDTH, "size_Y": depth, "main_fy": 294, "hoop_fy": 294}
    return sizes | {name: f"{count}-{bar}" for name, count in bars.items()} | hoops


def _window(sill: int, height: int) -> Raw:
    """From column to column, so that the walls above and below it shorten them."""
    return {"wall": "W12", "openings": [{"x": 0, "width": SPAN - COLUMN_WIDTH, "sill": sill, "height": height}]}


def _bays(storey: int) -> list[Raw]:
    bays = []
    for number in range(1, BAYS + 1):
        lavatory = number in (1, BAYS)
        walls = {
            SOUTH: _window(800, 2100),
            CORRIDOR: {},
            NORTH: _window(1500, 900) if lavatory else _window(1100, 1300),
        }
        bays += [bay(storey, number, axis) | {"girder": "G1"} | wall for axis, wall in walls.items()]
    for x in XS:
        gable = x in (XS[0], XS[-1])
        rooms = {"girder": "G2"} | ({"wall": "W18"} if gable else {"wall": "W15"} if x in PARTITIONS else {})
        for (start, end), contents in zip(pairwise((SOUTH, CORRIDOR, NORTH)), (rooms, {"girder": "G3"}), strict=True):
            bays.append({"storey": storey, "from": [x, start], "to": [x, end]} | contents)
    return bays


def frame() -> Raw:
    return {
        "axes": {"X": {name: i * SPAN for i, name in enumerate(XS)}, "Y": {SOUTH: 0, CORRIDOR: 7200, NORTH: 9900}},
        "column_sections": {
            "1C1": _section(650, "22φ", 4, 4, 200),
            "1C2": _section(500, "22φ", 4, 3, 200),
            "2C1": _section(650, "22φ", 4, 4, 200),
            "2C2": _section(500, "22φ", 4, 3, 200),
            "3C1": _section(600, "19φ", 4, 4, 200),
            "3C2": _section(500, "19φ", 4, 3, 200),
        },
        "girder_sections": {
            "G1": {"b": 350, "D": HEIGHT - CLEAR_HEIGHT},
            "G2": {"b": 350, "D": 800},
            "G3": {"b": 350, "D": 600},
        },
        "wall_sections": {
            "W12": {"thickness": 120, "bars": "1-9φ@250", "fy": 294},
            "W15": {"thickness": 150, "bars": "1-9φ@200", "fy": 294},
            "W18": {"thickness": 180, "bars": "2-9φ@200", "fy": 294},
        },
        "columns": [
            {"storey": storey, "at": [x, y], "section": f"{storey}C{2 if y == NORTH else 1}"}
            for storey, x, y in product(LEVELS, XS, (SOUTH, CORRIDOR, NORTH))
        ],
        "bays": [each for storey in LEVELS for each in _bays(storey)],
        "floors": [
            {"storey": storey, "from": [x0, y0], "to": [x1, y1]}
            for storey, (x0, x1), (y0, y1) in product(LEVELS, pairwise(XS), pairwise((SOUTH, CORRIDOR, NORTH)))
        ],
    }
