"""Inputs for the checks that no source has a case for. They are invented, and never shown as published."""

from typing import Any

_COLUMN = {"b": 600, "D": 600, "Fc": 18, "main_bars": "16-22φ", "main_fy": 294, "N": 1000}
_WITH_WINGS = _COLUMN | {
    "H0": 3000,
    "tension_bars": "5-22φ",
    "hoops": "2-9φ@200",
    "hoop_fy": 294,
    "storey_height": 3600,
    "wall_height": 10_800,
}
_SHORT = _COLUMN | {"h0": 1200, "H0": 3000, "tension_bars": "5-22φ", "hoops": "2-9φ@100", "hoop_fy": 294}
_WING = {"thickness": 150, "bars": "1-9φ@200", "fy": 294, "span": 6000}
_BAY = {"span": 6000, "thickness": 150, "wall_bars": "1-9φ@200", "wall_fy": 294, "clear_height": 3000}

STARTING: dict[str, dict[str, Any]] = {
    "existing_wall": {
        "column": dict(_COLUMN),
        "span": 6000,
        "storey_height": 3600,
        "wall_height": 10_800,
        "top_storey": False,
        "thickness": 150,
        "wall_bars": "1-9φ@200",
        "wall_fy": 294,
        "openings": [{"width": 900, "height": 1200}],
    },
    "winged_column": _WITH_WINGS | {"h0": 2400, "right_wing": _WING | {"length": 600}},
    "one_column_wall": _WITH_WINGS | {"h0": 3000, "top_storey": False, "right_wing": _WING | {"length": 3000}},
    "wall_pier": {
        "length": 1200,
        "thickness": 150,
        "clear_height": 1500,
        "Fc": 18,
        "wall_bars": "1-9φ@200",
        "wall_fy": 294,
    },
    "multi_bay_wall": {
        "storey_height": 3600,
        "wall_height": 10_800,
        "top_storey": False,
        "columns": [dict(_COLUMN), _COLUMN | {"N": 1400}, dict(_COLUMN)],
        "bays": [dict(_BAY), _BAY | {"span": 4500}],
        "openings": [{"bay": 1, "width": 900, "height": 1200}],
    },
    "slit": {
        "width": 30,
        "wall_thickness": 150,
        "wall_height": 1100,
        "length": 1800,
        "h0_after": 3000,
        "column": dict(_SHORT),
    },
    "steel_brace": {
        "section": "H-175x175x7.5x11",
        "column": _COLUMN | {"h0": 2000, "H0": 3000, "tension_bars": "5-22φ", "hoops": "2-9φ@200", "hoop_fy": 294},
        "span": 6000,
        "storey_height": 3600,
        "load_heights": [3600],
        "beam_width": 350,
        "foundation": {"depth": 1500, "weight": 300, "pile_pullout": 1500},
    },
    "cfrp_wrap": {"plies": 2, "thickness": 0.167, "column": _SHORT | {"h0": 2000, "hoops": "2-9φ@150"}},
    "typed_member": {"kind": "shear_wall", "Qu": 1000, "F": 1.0, "origin": "入力例（架空の値）"},
}
