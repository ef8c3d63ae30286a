"""Sheets that show the formulas. `published.branches` reaches each one, and these reach their other cases."""

from collections.abc import Iterator
from itertools import product
from typing import Any

from calcs.checks.registry import CHECKS
from calcs.inputs.paths import with_values
from calcs.sheet import Sheet
from projects import published
from projects.published.branches import BRANCHES, DUCTILE
from projects.published.verification import every_branch

_CLOSE = {"hoops": "4-D13@100"}
_UNEQUAL = BRANCHES["steel_brace"][-1]
_STOCKY = {"span": 2600, "fy": 325, "load_heights": [30_000]}
_THICKENED = {"existing_thickness": 120, "openings": []}
# An infill wall's sums have a term for each column, which differs with how that column fails.
_DUCTILE = {f"column.{name}": value for name, value in DUCTILE.items()}
_COLUMN = BRANCHES["infill_wall"][-1]["right_column"]
_LEFT: tuple[dict[str, Any], ...] = ({}, _DUCTILE)
_RIGHT: tuple[dict[str, Any], ...] = ({}, {"right_column": _COLUMN}, {"right_column": _COLUMN | DUCTILE})
_OPENINGS: tuple[dict[str, Any], ...] = ({}, {"openings.0.sill": 0})
_MORE: tuple[dict[str, Any], ...] = (
    {},
    {"anchors.rows": 2, "anchors.row_spacing": 110, "wall_Fc": 30, "thickness": 300},
)

# By check, as changes to its first published case.
CASES: dict[str, list[dict[str, Any]]] = {
    "column": [
        {"D": 300},
        {"Fc": 5, "N": 300},
        _CLOSE | {"N": 2200},
        _CLOSE | {"N": 3500},
    ],
    "infill_wall": [
        _THICKENED | {"existing_sliding": 300, "foundation": None},
        _THICKENED | {"existing_bars": "1-9φ@200", "existing_fy": 294, "count_existing_panel": True},
        {"beam_width": 200, "anchors.rows": 2, "anchors.row_spacing": 110},
        *(left | right | opening | more for left, right, opening, more in product(_LEFT, _RIGHT, _OPENINGS, _MORE)),
    ],
    "steel_brace": [
        _UNEQUAL | {"foundation": None, "beams": [], "beam_Fc": 15},
        _UNEQUAL | _STOCKY,
        _UNEQUAL | _STOCKY | {"column.N": 2000, "column.h0": 1000},
        _STOCKY | {"column.h0": 1000},
    ],
    "steel_jacket": [{"D2": 1980}],
    "cfrp_wrap": [
        {"column.b": 180},
        {"column.D": 420, "column.hoops": "4-D13@75"},
        {"closed_height": 1400, "column.h0": 600},
    ],
    "slit": [
        {
            "h0_after": 1200,
            "after": {"mode": "せん断柱", "Qu": 450, "F": 1.25},
            "before": {"mode": "極脆性柱", "Qu": 600, "F": 0.8},
        }
    ],
    "brace_bearing": [{"mortar_depth": 290, "mortar_Fc": 61, "angle": 63, "wall_thickness": 30}],
    "winged_column": [{"Fc": 5}, {"storey_height": 10_800}],
    "multi_bay_wall": [BRANCHES["multi_bay_wall"][1] | {"wall_height": 90_000}],
    "storey": [
        {"Ai": 1.2},
        {"members": [{"kind": kind, "Qu": 900, "F": F} for kind, F in (("shear_column", 1.1), ("brace", 1.2))]},
        {
            "members": [
                {"kind": kind, "Qu": 900, "F": F} for kind, F in (("brittle_column", 0.8), ("rotation_wall", 1))
            ],
            "members.0.critical": True,
        },
    ],
}


def samples() -> Iterator[tuple[str, Sheet]]:
    yield from every_branch()
    for name, changes in CASES.items():
        check, first = CHECKS[name], published.cases(name)[0]["inputs"]
        for each in changes:
            yield check.title, check.run(with_values(first, each)).sheet
