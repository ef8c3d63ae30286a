"""An invented school bay, worked by hand. Forces are in kN."""

from calcs.checks import registry
from tests.calcs.support import assert_substitutions_hold, changed

COLUMN = {
    "b": 600, "D": 600, "h0": 2000, "H0": 3000, "Fc": 18, "main_bars": "16-22φ", "tension_bars": "5-22φ",
    "main_fy": 294, "hoops": "2-9φ@200", "hoop_fy": 294, "N": 1000,
}  # fmt: skip
DUCTILE = COLUMN | {"h0": 3000, "hoops": "4-D13@100", "N": 300}
INPUTS = {
    "section": "H-175x175x7.5x11",
    "column": COLUMN,
    "span": 6000,
    "storey_height": 3600,
    "load_heights": [3600],
    "beam_width": 350,
    "anchors": {},
    "studs": {},
    "foundation": {"depth": 1500, "weight": 300, "pile_pullout": 1500},
}
AREA, COS = 5142.6, 2500 / 3606.9  # the frame is 5000 × 2600
SQU = (235 + 219.86) * AREA * COS / 1000  # λ = 3606.9/75.03 out of plane, and Λ = 119.79
UPPER = 2 * 1.2 * 235 * AREA * COS / 1000
QA, QS = 0.7 * 0.345 * 286.5, 0.64 * 0.4 * 201.06
QC, PUNCHING = 461.5, 1112.3  # a shear column, with F = 1.0
QC_DUCTILE, PUNCHING_DUCTILE = 0.72 * 236.0, 975.7  # a flexural one at 1/250, with F = 3.2
BARS = 6081.6 * 0.294


def brace(**changes):
    sheet = registry.run("steel_brace", changed(INPUTS, changes)).sheet
    assert_substitutions_hold(sheet)
    return sheet
