from calcs.checks.wings.inputs import ColumnWithWings, Wing
from calcs.sheet import Sheet
from projects.display.figures import strips
from projects.display.figures.kinds import Chart, Drawing


def figures(column: ColumnWithWings, sheet: Sheet) -> list[Drawing | Chart]:
    clear = column.H0.value

    def panel(wing: Wing | None) -> list[strips.Strip]:
        return [strips.Strip(wing.length.value, wing.thickness.value, clear)] if wing else []

    own = strips.Strip(column.D.value, column.b.value, clear, is_column=True)
    row = [*panel(column.left_wing), own, *panel(column.right_wing)]
    captions = [
        f"主筋 {column.main_bars}　帯筋 {column.hoops}",
        *(f"{side}の壁 L = {wing.length}　t = {wing.thickness}　{wing.bars}" for side, wing in column.wings.items()),
    ]
    board, _ = strips.elevation_board(row, column.storey_height.value, captions=2)
    strips.heights(board, column.storey_height.value, clear)
    board.width_dimension(0, strips.edges(row)[-1], 0, 24)
    board.caption(f"柱の内法高さ {column.h0}　壁頂までの高さ {column.wall_height}", row=1)
    strips.show_sense(board)
    return [
        strips.horizontal_section(row, captions, column),
        Drawing("立面図", board.svg),
        strips.strengths_chart(sheet),
    ]
