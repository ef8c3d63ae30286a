from calcs.checks.column.inputs import Column
from calcs.checks.common import Mechanism
from calcs.sheet import Sheet
from projects.display.figures.kinds import Chart, Drawing
from projects.display.figures.plots import mechanisms_chart
from projects.display.figures.sections import column_section


def figures(column: Column, sheet: Sheet) -> list[Drawing | Chart]:
    return [column_section(column), mechanisms_chart("曲げとせん断の耐力", sheet.attached(Mechanism))]
