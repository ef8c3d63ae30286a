from calcs.checks.common import Mechanism
from calcs.checks.infill_wall.inputs import InfillWall
from calcs.checks.infill_wall.load_path import LoadPath
from calcs.sheet import Sheet
from calcs.sheet.units import kN
from projects.figures import elevation
from projects.figures.elevation import Box
from projects.figures.kinds import (
    BLUE,
    GREEN,
    INK,
    MUTED,
    NEW_CONCRETE,
    OLD_CONCRETE,
    ORANGE,
    RED,
    Chart,
    Drawing,
    Plot,
)
from projects.figures.plots import Point, area, arrow, box, diagram, label, mechanisms_chart
from projects.figures.sections import column_section
from projects.figures.svg import Board


def figures(wall: InfillWall, sheet: Sheet) -> list[Drawing | Chart]:
    sections = [column_section(wall.column)]
    if wall.right_column:
        sections = [column_section(wall.column, "左柱断面"), column_section(wall.right_column, "右柱断面")]
    return [
        _elevation(wall),
        *sections,
        _load_paths(sheet.attached(LoadPath)),
        mechanisms_chart("メカニズムごとの耐力", sheet.attached(Mechanism)),
    ]


def _elevation(wall: InfillWall) -> Drawing:
    left, right = wall.columns
    board, panel = elevation.frame(
        left.D.value, right.D.value, wall.span.value, wall.storey_height.value, wall.clear_height, NEW_CONCRETE
    )
    openings = elevation.placed(wall.openings, panel)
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
    runs = []
    for y, inwards in ((panel.top, -1), (panel.bottom, 1)):
        touching = [o for o in openings if o.bottom <= y <= o.top]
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


def _load_paths(paths: list[LoadPath]) -> Chart:
    largest = max(path.mechanism.strength.value for path in paths) or 1
    return Chart(
        "力の流れ",
        {path.mechanism.label: _load_path(path, largest) for path in paths},
        "矢印の太さは力に比例します。柱は壁の終局時の負担分を、壁板は残りを受け持つものとした模式図です。",
        first=next(path.mechanism.label for path in paths if path.mechanism.governs),
    )


def _load_path(path: LoadPath, largest: float) -> Plot:
    """Drawn for a load from the left, and mirrored for one from the right."""

    def at(x: float, y: float) -> Point:
        return (x if path.rightwards else 106 - x), y

    traces = [
        area([at(*corner) for corner in box(20, 8, 88, 56)], OLD_CONCRETE, MUTED),
        area([at(*corner) for corner in box(27, 15, 81, 47)], NEW_CONCRETE, MUTED),
    ]
    labels = []

    def flow(name: str, force: float, tail: Point, head: Point, colour: str, text_at: Point) -> None:
        if force > 0:
            traces.append(arrow(at(*tail), at(*head), 0.4 + 4.4 * force / largest, colour))
        labels.append(label(*at(*text_at), f"{name}{kN.format(force)}", colour, bold=True))

    Q = path.mechanism.strength.value
    windward, leeward = ("左柱", "右柱") if path.rightwards else ("右柱", "左柱")
    flow("壁のせん断力\n", Q, (2, 51.5), (20, 51.5), INK, (10, 61))
    flow("アンカー ", path.joint, (44, 47), (64, 47), ORANGE, (54, 53.2))
    flow("壁板\n", path.panel, (34, 41), (74, 19), BLUE, (43, 24))
    flow(f"{windward}\n", path.windward, (23.5, 40), (23.5, 16), GREEN, (10, 25))
    flow(f"{leeward}\n", path.leeward, (84.5, 46), (84.5, 16), GREEN, (97, 31))
    flow("柱頭\n", path.windward_head, (18, 43.5), (30, 43.5), GREEN, (10, 40))
    flow("基礎へ ", Q, (44, 11.3), (64, 11.3), INK, (54, 3.6))
    if path.mechanism.governs:
        labels.append(label(*at(58, 61), "このメカニズムで耐力が決まる", bold=True))
    elif path.beyond_joint:
        labels.append(label(*at(58, 61), "この耐力より先に接合部がすべる", RED))
    return diagram(traces, labels, 106, 67)
