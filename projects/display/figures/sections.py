"""Cross-sections of columns and walls."""

from calcs.checks.column.inputs import Column
from calcs.checks.column.strength import COVER_TO_BAR_CENTRE
from calcs.checks.wall.panel import Panel
from projects.display.figures.colours import BLUE, INK, MUTED, NEW_CONCRETE, OLD_CONCRETE
from projects.display.figures.kinds import Drawing
from projects.display.figures.svg import Board, Point


def column_section(column: Column, title: str = "柱断面") -> Drawing:
    D, b = column.D.value, column.b.value
    board = Board(D, b, (170, 170), (55, 34, 45, 66))
    draw_column(board, column, 0, 0)
    board.width_dimension(0, D, b, -14)
    board.height_dimension(0, b, 0, -14)
    board.caption("← 加力方向 →", MUTED, row=2)
    board.caption(f"主筋 {column.main_bars}", row=1)
    board.caption(f"帯筋 {column.hoops}")
    return Drawing(title, board.svg)


def draw_column(board: Board, column: Column, x: float, y: float) -> None:
    """The section, with its lower left corner at (x, y) and its depth across."""
    D, b = column.D.value, column.b.value
    inset = min(COVER_TO_BAR_CENTRE, b / 4, D / 4)
    radius = column.main_bars.least_diameter / 2
    hoop = max(inset - radius - 4, 2)
    board.box(x, y, x + D, y + b, OLD_CONCRETE)
    board.box(x + hoop, y + hoop, x + D - hoop, y + b - hoop, "none", MUTED)
    for across, up in _bar_places(column):
        centre = board.at(x + inset + across * (D - 2 * inset), y + inset + up * (b - 2 * inset))
        board.svg.dot(*centre, max(radius * board.scale, 1.8), BLUE if across == 0 else INK)


def _bar_places(column: Column) -> list[Point]:
    """On a unit square: the tension bars, as many again opposite, and the rest along the other two faces."""
    tension = column.tension_bars.count
    opposite = max(min(tension, column.main_bars.count - tension), 0)
    places = [
        (across, i / (n - 1) if n > 1 else 0.5) for across, n in ((0.0, tension), (1.0, opposite)) for i in range(n)
    ]
    rest = max(column.main_bars.count - tension - opposite, 0)
    for up, n in ((0, rest // 2), (1, rest - rest // 2)):
        places += [((i + 1) / (n + 1), up) for i in range(n)]
    return places


def wall_plan(wall: Panel) -> Drawing:
    left, right = wall.columns
    start, end = left.D.value, left.D.value + wall.clear_length
    length, width = end + right.D.value, max(left.b.value, right.b.value)
    new, old = wall.thickness.value, wall.old_thickness.value if wall.old_thickness else 0
    face = (width - new - old) / 2

    board = Board(length, width, (440, 110), (40, 34, 20, 64 if old else 48))
    if old:
        board.box(start, face, end, face + old, OLD_CONCRETE)
        board.caption(f"既存壁 t = {wall.old_thickness}　{wall.existing_bars or ''}", row=1)
    board.box(start, face + old, end, face + old + new, NEW_CONCRETE, BLUE)
    for x, column in ((0, left), (end, right)):
        board.box(x, (width - column.b.value) / 2, x + column.D.value, (width + column.b.value) / 2, OLD_CONCRETE)
    board.width_dimension(start / 2, start / 2 + wall.span.value, width, -14)
    board.width_dimension(start, end, 0, 20)
    board.height_dimension(0, width, 0, -12)
    board.caption(f"増設壁 t = {wall.thickness}　{wall.wall_bars}", BLUE)
    return Drawing("壁の水平断面", board.svg)
