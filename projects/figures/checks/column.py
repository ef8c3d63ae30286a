from calcs.checks.column.inputs import Column
from calcs.checks.common import Mechanism
from calcs.sheet import Sheet
from projects.figures.kinds import Chart, Drawing
from projects.figures.plots import mechanisms_chart
from projects.figures.sections import column_section


def figures(column: Column, sheet: Sheet) -> list[Drawing | Chart]:
    return [column_section(column), mechanisms_chart("曲げとせん断の耐力", sheet.attached(Mechanism))]
