"""Inputs for the checks that no source has a case for. They are invented, and never shown as published."""

from typing import Any

STARTING: dict[str, dict[str, Any]] = {
    "existing_wall": {
        "column": {"b": 600, "D": 600, "Fc": 18, "main_bars": "16-22φ", "main_fy": 294, "N": 1000},
        "span": 6000,
        "storey_height": 3600,
        "wall_height": 10_800,
        "top_storey": False,
        "thickness": 150,
        "wall_bars": "1-9φ@200",
        "wall_fy": 294,
        "openings": [{"width": 900, "height": 1200}],
    },
    "typed_member": {"kind": "shear_wall", "Qu": 1000, "F": 1.0, "origin": "入力例（架空の値）"},
}
