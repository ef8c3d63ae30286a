"""What a new design holds: usual sizes of the new work, and nothing of the existing building."""

from copy import deepcopy
from typing import Any

_WALL = {"thickness": 200, "wall_Fc": 24, "wall_bars": "2-D13@200", "wall_fy": 295}
_ANCHORS = {"bar": "D19", "fy": 345, "pitch": 150, "end_distance": 100, "embedment": 190, "anchorage": 600}
_INPUTS: dict[str, dict[str, Any]] = {
    "infill_wall": _WALL | {"anchors": _ANCHORS},
    "monolithic_wall": _WALL,
    "steel_brace": {"section": "H-175x175x7.5x11"},
    "slit": {"width": 30},
    "typed_member": {"kind": "brace", "F": 1.0},  # a strength is never suggested
    "steel_jacket": {"plate_thickness": 9, "plate_fy": 235},
    "cfrp_wrap": {"plies": 2, "thickness": 0.167},
    "cfrp_wall": {"plates": {"width": 50, "thickness": 1.0, "pitch": 200, "faces": 2, "E": 159_000}},
    "brace_bearing": {"contact": "brace_wall"},  # the size of the bearing face is the brace's, and is typed
}
_MARKS = {
    "infill_wall": "EW",
    "steel_brace": "V",
    "typed_member": "T",
    "cfrp_wall": "CW",
    "monolithic_wall": "MW",
    "brace_bearing": "BR",
    "steel_jacket": "SJ",
    "cfrp_wrap": "CF",
    "slit": "S",
}


def mark_prefix(check: str) -> str:
    return _MARKS.get(check, "R")


def starting_inputs(check: str) -> dict[str, Any]:
    return deepcopy(_INPUTS[check])
