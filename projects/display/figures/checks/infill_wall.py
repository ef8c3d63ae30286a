from calcs.checks.common import Mechanism
from calcs.checks.infill_wall.anchors import anchorage_room, sill_of
from calcs.checks.infill_wall.free_body import FreeBody
from calcs.checks.infill_wall.inputs import InfillWall
from calcs.sheet import Sheet
from projects.display.figures import elevation
from projects.display.figures.colours import BLUE, NEW_CONCRETE, ORANGE
from projects.display.figures.elevation import Box
from projects.display.figures.kinds import Chart, Drawing
from projects.display.figures.plots import mechanisms_chart
from projects.display.figures.sections import column_section
from projects.display.figures.svg import Board
from projects.display.figures.wall_mechanisms import mechanisms


def figures(wall: InfillWall, sheet: Sheet) -> list[Drawing | Chart]:
    sections = [column_section(wall.column)]
    if wall.right_column:
        sections = [column_section(wall.column, "左柱断面"), column_section(wall.right_column, "右柱断面")]
    panel = Box(0, 0, wall.clear_length, wall.clear_height)
    return [
        _elevation(wall),
        *sections,
        mechanisms(wall, sheet.attached(FreeBody), panel, _openings(wall, panel)),
        mechanisms_chart("メカニズムごとの耐力", sheet.attached(Mechanism)),
    ]


def _openings(wall: InfillWall, panel: Box) -> list[Box]:
    """At the heights that the calculation took."""
    bottoms = [panel.bottom + sill_of(wall, opening) for opening in wall.openings]
    return [
        box._replace(bottom=bottom, top=bottom + opening.height.value)
        for box, bottom, opening in zip(elevation.placed(wall.openings, panel), bottoms, wall.openings, strict=True)
    ]


def _elevation(wall: InfillWall) -> Drawing:
    left, right = wall.columns
    board, panel = elevation.frame(
        left.D.value, right.D.value, wall.span.value, wall.storey_height.value, wall.clear_height, NEW_CONCRETE
    )
    openings = _openings(wall, panel)
    _draw_anchors(board, wall, panel, openings)
    if wall.opening_bars:
        for opening in openings:
            _draw_opening_bars(board, panel, opening)
    elevation.draw_openings(board, openings)
    rows = "ダブル" if wall.anchors.rows.value > 1 else "シングル"
    board.caption(f"増設壁 t = {wall.thickness}　壁筋 {wall.wall_bars}", BLUE, row=1)
    board.caption(f"アンカー {wall.anchors.bar}@{wall.anchors.pitch.value:.10g}（{rows}）", ORANGE)
    return Drawing("立面図", board.svg)


def _draw_anchors(board: Board, wall: InfillWall, panel: Box, openings: list[Box]) -> None:
    anchors = wall.anchors
    pitch, end, depth = anchors.pitch.value, anchors.end_distance.value, anchors.embedment.value
    reach = min(anchors.anchorage.value if anchors.anchorage else 2 * depth, wall.clear_height / 4)
    count = int((wall.clear_length - 2 * end) // pitch)
    first = (panel.left + panel.right - (count - 1) * pitch) / 2
    runs, room = [], anchorage_room(wall)
    for y, inwards in ((panel.top, -1), (panel.bottom, 1)):
        touching = [o for o in openings if o.bottom - room < y < o.top + room]
        places = (first + i * pitch for i in range(count))
        free = (x for x in places if not any(o.left - end < x < o.right + end for o in touching))
        runs += [[(x, y - inwards * depth), (x, y + inwards * reach)] for x in free]
    board.lines(runs, ORANGE, 1.3)


def _draw_opening_bars(board: Board, panel: Box, opening: Box) -> None:
    gap, lap = 70, 450
    low, high = max(opening.bottom - lap, panel.bottom), min(opening.top + lap, panel.top)
    start, end = max(opening.left - lap, panel.left), min(opening.right + lap, panel.right)
    vertical = [
        [(x, low), (x, high)] for x in (opening.left - gap, opening.right + gap) if panel.left < x < panel.right
    ]
    level = [[(start, y), (end, y)] for y in (opening.bottom - gap, opening.top + gap) if panel.bottom < y < panel.top]
    board.lines(vertical + level, BLUE, 1.5)
