"""Changes to the published cases that reach the formulas which those cases do not.

They let the verification report list every unconfirmed formula. A test fails when a formula is not reached.
"""

from typing import Any

from projects.published.starting import STARTING

DUCTILE = {"h0": 3000, "hoops": "4-D13@100", "N": 300}

# By check, as changes to its first published case.
BRANCHES: dict[str, list[dict[str, Any]]] = {
    "column": [
        {"N": -200},
        {"N": -1200},
        {"N": 1500},
        {"h0": 1000},
        {"h0": 2100, "N": 1200},
        DUCTILE,
        {"h0": 2400},
        {"side_bars": "adopt"},
        {"h0": 2000, "H0": 2000},
        {"Fc": 60, "N": 0},
        {"judgements": [{"subject": "result:Qu", "value": "500", "reason": "例"}]},
    ],
    "infill_wall": [
        {
            "Ec": None,
            "anchors.embedment": 100,
            "anchors.edge_distance": 60,
            "beam_width": 400,
            "beam_Fc": 15,
            "anchors.anchorage": 600,
        },
        {f"column.{name}": value for name, value in DUCTILE.items()},
        {
            "column.h0": 1000,
            "count_brittle_columns": True,
            "rotation_F": 2,
            "rotation_reason": "例",
            "thickness": 400,
            "anchors.pitch": 50,
        },
        {"openings.0.sill": 0, "openings.1.width": 300, "openings.1.height": 300},
        {"existing_thickness": 120, "existing_bars": "1-9φ@200", "existing_fy": 294, "count_existing_panel": True},
        {"openings": [], "foundation": None, "anchors.bar": "D22", "anchors.pitch": 100, "anchors.embedment": 176},
        {"beams": [], "foundation": None},
        {"anchors.rows": 2, "anchors.row_spacing": 110},
        {"beam_width": 200},
        {"load_heights": [5000, 10_000, 15_000], "openings.0.sill": 0, "foundation.pile_pullout": 9000},
        {"load_heights": [5000, 10_000, 15_000], "openings.0.sill": 0, "foundation.pile_pullout": 2320},
        {"load_heights": [5000, 10_000, 15_000], "openings": [], "foundation.pile_pullout": 9000},
        {"existing_thickness": 120, "existing_sliding": 300, "column.h0": 1000, "beam_width": 200},
        {
            "right_column": {
                "b": 600,
                "D": 600,
                "h0": 1500,
                "H0": 3000,
                "Fc": 21,
                "main_bars": "16-22φ",
                "tension_bars": "5-22φ",
                "main_fy": 294,
                "hoops": "2-9φ@200",
                "hoop_fy": 294,
                "N": 500,
            }
        },
    ],
    "existing_wall": [{"wall_height": 40_000}, {"wall_height": 40_000, "openings": []}],
    "winged_column": [
        {"h0": 1000},
        {"h0": 3000, "hoops": "4-D13@100", "N": 300, "right_wing.length": 300},
        {"left_wing": {"length": 900, "thickness": 120, "bars": "1-9φ@250", "fy": 294, "span": 4500}},
    ],
    "one_column_wall": [
        {"wall_height": 40_000},
        {"wall_height": 3600, "top_storey": True},
        DUCTILE | {"right_wing.length": 300, "right_wing.bars": "2-D13@100"},
    ],
    "wall_pier": [{"end_bars": "2-13φ"}],
    "multi_bay_wall": [
        {"wall_height": 90_000, "bays.1.thickness": 180},
        {
            "columns": STARTING["multi_bay_wall"]["columns"][:2],
            "bays": STARTING["multi_bay_wall"]["bays"][:1],
            "openings": [],
        },
    ],
    "storey": [
        {"Es": 0.7},
        {
            "members.2": {"kind": "brittle_column", "Qu": 100, "F": 0.8, "critical": True},
            "members.3": {"kind": "shear_column", "Qu": 100, "F": 1.1},
            "members.4": {"kind": "shear_column", "Qu": 100, "F": 1.1, "Rmy": 200, "Qmu": 120},
        },
    ],
    "steel_jacket": [
        {"plate_thickness": 1},
        {"column.N": 500},
        {f"column.{name}": value for name, value in DUCTILE.items()},
    ],
    "cfrp_wrap": [{"closed_height": 1000, "F_required": 1.27}, {"column.h0": 3000, "column.N": 300}],
    "slit": [
        {"h0_after": 1200, "remaining": 40},
        {"column.hoops": "4-D13@100", "column.N": 300},
        {"before": {"mode": "極脆性柱", "Qu": 600, "F": 0.8}, "after": {"mode": "せん断柱", "Qu": 450, "F": 1.25}},
    ],
    "steel_brace": [
        {"section": "H-100x100x6x8", "restrained": False, "anchors.embedment": 100, "foundation": None},
        {"section": "P-165.2x6", "shape": "v", "column.h0": 1000, "counted_as": "strength", "beam_Fc": 15},
        {
            "section": "H-300x300x10x15",
            "load_heights": [3600, 7200, 10_800],
            "anchors.rows": 2,
            "anchors.row_spacing": 110,
        },
        {
            "span": 2600,
            "fy": 325,
            "column.N": 4000,
            "load_heights": [30_000],
            "rotation_F": 1.5,
            "rotation_reason": "例",
        },
        {"foundation": None, "uplift": "elsewhere", "column.h0": 1000, "brittle_columns": False},
        {
            "right_column": STARTING["steel_brace"]["column"] | DUCTILE | {"hoops": "4-D13@200"},
            "beams": [{"M_tension": 200, "M_compression": 150, "Q_boundary": 80, "Q_transverse": 60}],
        },
    ],
    "brace_bearing": [{"mortar_depth": 290}, {"reduction": 0.9}],
    "cfrp_wall": [{"hinge_rotation": 0.01, "column.N": 1000}, {"hinge_rotation": 0.03}],
}
