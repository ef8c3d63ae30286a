from calcs.checks.common import Mechanism
from calcs.checks.monolithic_wall import MonolithicWall
from calcs.sheet import Sheet
from projects.display.figures.kinds import Chart, Drawing
from projects.display.figures.plots import mechanisms_chart
from projects.display.figures.sections import wall_plan


def figures(wall: MonolithicWall, sheet: Sheet) -> list[Drawing | Chart]:
    title = "コンクリート強度のとり方とせん断耐力"
    return [wall_plan(wall), mechanisms_chart(title, sheet.attached(Mechanism), "採用")]
