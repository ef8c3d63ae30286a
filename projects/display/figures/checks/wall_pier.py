from calcs.checks.wall_pier import Pier
from calcs.sheet import Sheet
from projects.display.figures import strips
from projects.display.figures.kinds import Chart, Drawing


def figures(pier: Pier, sheet: Sheet) -> list[Drawing | Chart]:
    height = pier.clear_height.value
    row = [strips.Strip(pier.length.value, pier.thickness.value, height)]
    board, _ = strips.elevation_board(row, height, captions=2 if pier.end_bars else 1)
    strips.heights(board, height, height)
    board.width_dimension(0, pier.length.value, 0, 24)
    board.caption(f"t = {pier.thickness}　壁筋 {pier.wall_bars}", row=1 if pier.end_bars else 0)
    if pier.end_bars:
        board.caption(f"端部の補強筋 {pier.end_bars}（両端）")
    return [Drawing("立面図", board.svg), strips.strengths_chart(sheet)]
