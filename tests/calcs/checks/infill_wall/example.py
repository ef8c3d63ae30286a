"""The worked example, from which these tests depart.

Span 6000, clear 5400 × 3000, panel 200 thick with 2-D13@200, one opening 1600 × 1250, anchors D19@200.
"""

from projects.published import cases
from tests.calcs.support import example

wall = example("infill_wall")
INPUTS = cases("infill_wall")[0]["inputs"]
GAMMA = 1 - (1600 * 1250 / (6000 * 4000)) ** 0.5
PANEL = (30 / 20 + 0.5 * 253.4 / 40000 * 343) * 1080  # kN, without the opening
QC, PUNCHING = 538.0, 1113.4  # the example rounds Kmin up to 0.40, and gets 1117
QA = 0.4 * (19700 * 18) ** 0.5 * 0.2865
TA = 50.4
