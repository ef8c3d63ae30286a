from calcs.checks.common import Mechanism
from calcs.checks.existing_wall import ExistingWall
from calcs.sheet import Sheet
from projects.display.figures import elevation
from projects.display.figures.kinds import Chart, Drawing
from projects.display.figures.plots import mechanisms_chart


def figures(wall: ExistingWall, sheet: Sheet) -> list[Drawing | Chart]:
    depth, height = wall.column.D.value, wall.storey_height.value
    clear = (wall.clear_height or wall.storey_height).value
    board, panel = elevation.frame(depth, depth, wall.span.value, height, clear, "#f4f5f6")
    elevation.draw_openings(board, elevation.placed(wall.openings, panel))
    board.caption(f"既存壁 t = {wall.thickness}　壁筋 {wall.wall_bars}", row=1)
    return [Drawing("立面図", board.svg), mechanisms_chart("曲げとせん断の耐力", sheet.attached(Mechanism))]
