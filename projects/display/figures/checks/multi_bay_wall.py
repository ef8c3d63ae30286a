from calcs.checks.multi_bay_wall.inputs import Bays
from calcs.sheet import Sheet
from projects.display.figures import elevation, strips
from projects.display.figures.colours import MUTED
from projects.display.figures.kinds import Chart, Drawing

BAYS_IN_A_DRAWING = 4


def figures(wall: Bays, sheet: Sheet) -> list[Drawing | Chart]:
    count = len(wall.bays)
    pieces = -(-count // BAYS_IN_A_DRAWING)
    ranges = [range(count * i // pieces, count * (i + 1) // pieces) for i in range(pieces)]
    return [
        *(_elevation(wall, bays) for bays in ranges),
        strips.strengths_chart(sheet),
    ]


def _elevation(wall: Bays, bays: range) -> Drawing:
    height, row = wall.storey_height.value, []
    for j in range(bays.start, bays.stop + 1):
        row.append(strips.Strip(wall.columns[j].D.value, wall.columns[j].b.value, height, is_column=True))
        if j in bays:
            bay = wall.bays[j]
            row.append(
                strips.Strip(wall.clear_length(j), bay.thickness.value, (bay.clear_height or wall.storey_height).value)
            )
    board, boxes = strips.elevation_board(row, height, captions=len(bays) + 1)
    centres = [(box.left + box.right) / 2 for box in boxes[::2]]
    board.lines([[(x, 0), (x, height)] for x in centres], MUTED, 0.6, "10 3 2 3")
    for j, panel in zip(bays, boxes[1::2], strict=True):
        bay, openings = wall.bays[j], wall.openings_in(j)
        for box in elevation.placed(openings, panel):
            board.box(*box, "white")
        x, top = board.at((panel.left + panel.right) / 2, height)
        board.svg.text(x, top - 7, f"壁板{j + 1}")
        sizes = "、".join(f"{each.width.value:.10g}×{each.height.value:.10g}" for each in openings)
        opened = f"　開口 {sizes if len(openings) <= 2 else f'{len(openings)} か所'}" if openings else ""
        board.caption(f"壁板{j + 1}　t = {bay.thickness}　{bay.wall_bars}{opened}", row=bays.stop - j)
    strips.heights(board, height, boxes[1].top)
    strips.dimensions(board, centres, 0, 24)
    strips.show_sense(board)
    whole = len(bays) == len(wall.bays)
    return Drawing("立面図" if whole else f"立面図（壁板{bays.start + 1}〜{bays.stop}）", board.svg)
