import math

from calcs.checks.common import Mechanism
from calcs.checks.steel_brace.inputs import SteelBrace
from calcs.checks.steel_brace.load_path import BracePath
from calcs.checks.steel_brace.quantities import RESTRAINT
from calcs.sheet import Sheet
from projects.display.figures import elevation
from projects.display.figures.brace_mechanisms import diagonals_in, mechanisms
from projects.display.figures.colours import BLUE, GREEN, INK, MUTED, NEW_CONCRETE, OLD_CONCRETE, ORANGE, PALE_BLUE
from projects.display.figures.elevation import Box
from projects.display.figures.kinds import Chart, Drawing
from projects.display.figures.plots import mechanisms_chart
from projects.display.figures.sections import column_section
from projects.display.figures.svg import Board, Point


def figures(brace: SteelBrace, sheet: Sheet) -> list[Drawing | Chart]:
    sections = [column_section(brace.column)]
    if brace.right_column:
        sections = [column_section(brace.column, "左柱断面"), column_section(brace.right_column, "右柱断面")]
    return [
        _elevation(brace),
        _joint(brace),
        *sections,
        mechanisms(brace, sheet.attached(BracePath)),
        mechanisms_chart("メカニズムごとの耐力", sheet.attached(Mechanism)),
    ]


def _inset(box: Box, by: float) -> Box:
    return Box(box.left + by, box.bottom + by, box.right - by, box.top - by)


def _member(board: Board, start: Point, end: Point, width: float) -> None:
    half = width / 2 / math.dist(start, end)
    dx, dy = (end[1] - start[1]) * half, (start[0] - end[0]) * half
    corners = [(start, 1), (end, 1), (end, -1), (start, -1)]
    board.shape([(x + side * dx, y + side * dy) for (x, y), side in corners], PALE_BLUE, BLUE)


def _around(box: Box, end: float, pitch: float, outside: float, inside: float) -> list[list[Point]]:
    """Strokes across the four sides of a box, as many as the quantities count in one row."""

    def places(low: float, high: float) -> list[float]:
        count = int((high - low - 2 * end) // pitch)
        return [(low + high - (count - 1) * pitch) / 2 + i * pitch for i in range(count)]

    levels, sides = ((box.bottom, 1), (box.top, -1)), ((box.left, 1), (box.right, -1))
    return [
        *([(x, y - s * outside), (x, y + s * inside)] for y, s in levels for x in places(box.left, box.right)),
        *([(x - s * outside, y), (x + s * inside, y)] for x, s in sides for y in places(box.bottom, box.top)),
    ]


def _elevation(brace: SteelBrace) -> Drawing:
    (left, right), anchors, studs = brace.columns, brace.anchors, brace.studs
    board, panel = elevation.frame(
        left.D.value, right.D.value, brace.span.value, brace.storey_height.value, brace.height.value, NEW_CONCRETE
    )
    web, half = _inset(panel, brace.gap.value), brace.frame_steel.width / 2
    board.box(*web, "white")
    for apex, foot in diagonals_in(web, brace.shape):
        if brace.restrained:
            middle = ((apex[0] + foot[0]) / 2, (apex[1] + foot[1]) / 2)
            _member(board, middle, (foot[0], apex[1]), RESTRAINT.width)
        _member(board, apex, foot, brace.steel.width)
    outer, inner = _inset(web, -half), _inset(web, half)
    for side in (
        outer._replace(right=inner.left),
        outer._replace(left=inner.right),
        outer._replace(top=inner.bottom),
        outer._replace(bottom=inner.top),
    ):
        board.box(*side, PALE_BLUE, BLUE)
    board.lines(_around(web, 0, studs.pitch.value, studs.length.value, 0), GREEN, 1)
    reach = anchors.embedment.value, anchors.anchorage.value
    board.lines(_around(panel, anchors.end_distance.value, anchors.pitch.value, *reach), ORANGE, 1.1)
    board.caption(f"ブレース {brace.section}　枠 {brace.frame_steel.name}", BLUE, row=1)
    board.caption(f"{_anchors(brace)}　{_studs(brace)}", INK)
    return Drawing("立面図", board.svg)


def _anchors(brace: SteelBrace) -> str:
    anchors = brace.anchors
    return f"アンカー {anchors.rows.value:g}-{anchors.bar}@{anchors.pitch.value:g}"


def _studs(brace: SteelBrace) -> str:
    studs = brace.studs
    return f"スタッド {studs.rows.value:g}-{studs.diameter.value:g}φ@{studs.pitch.value:g}"


def _joint(brace: SteelBrace) -> Drawing:
    """Across the lower beam. The anchors are under the frame's centre."""
    anchors, studs, frame, gap = brace.anchors, brace.studs, brace.frame_steel, brace.gap.value
    beam = brace.beam_width.value if brace.beam_width else frame.depth + 150
    spread = anchors.row_spacing.value / 2 if anchors.rows.value > 1 and anchors.row_spacing else 0
    centre = anchors.edge_distance.value + spread if anchors.edge_distance else beam / 2
    shift = max(frame.depth / 2 - centre, 0)
    beam = beam if brace.beam_width else max(beam, 2 * centre)
    x, face = centre + shift, anchors.embedment.value + 60
    web, half, width = face + gap, frame.depth / 2, max(shift + beam, x + frame.depth / 2)
    board = Board(width, web + frame.width / 2, (170, 240), (56, 14, 190, 44))
    board.box(shift, 0, shift + beam, face, OLD_CONCRETE)
    board.box(x - half, face, x + half, web, NEW_CONCRETE)
    board.box(x - half, web - frame.web / 2, x + half, web + frame.web / 2, BLUE, BLUE)
    for edge in (x - half, x + half - frame.flange):
        board.box(edge, web - frame.width / 2, edge + frame.flange, web + frame.width / 2, BLUE, BLUE)

    radius, middle = 0.4 * min(gap, frame.inner_depth), face + gap / 2
    ring = [(x + radius * math.cos(i * math.pi / 16), middle + radius * math.sin(i * math.pi / 16)) for i in range(33)]
    board.lines([ring], MUTED, 1.2, "4 2")

    def headed(at: float, root: float, tip: float, diameter: float, colour: str) -> None:
        board.box(at - diameter / 2, root, at + diameter / 2, tip, colour, colour)
        board.box(at - diameter, tip, at + diameter, tip + math.copysign(10, root - tip), colour, colour)

    stud = frame.inner_depth / 4 * (studs.rows.value > 1)
    for at in sorted({x - stud, x + stud}):
        headed(at, web - frame.web / 2, web - studs.length.value, studs.diameter.value, GREEN)
    for at in sorted({x - spread, x + spread}):
        headed(at, 60, face + anchors.anchorage.value, anchors.bar.diameter, ORANGE)

    notes = (
        ((x + half, web + frame.width / 4), f"枠 {frame.name}", BLUE),
        ((x + stud, web - 25), f"{_studs(brace)}\n長さ {studs.length}", GREEN),
        ((x + radius, middle), f"割裂補強筋 {brace.spiral}", MUTED),
        ((x + half - 10, face + 15), f"モルタル {brace.mortar_Fc}", INK),
        ((x + spread, 90), f"{_anchors(brace)}\nモルタル内 {anchors.anchorage}", ORANGE),
    )
    margin, room = board.at(width, 0)[0] + 18, board.svg.height - 64
    for i, (point, text, colour) in enumerate(notes):
        level = 26 + room * i / len(notes)
        board.svg.line([board.at(*point), (margin - 4, level)], MUTED, 0.6)
        board.svg.text(margin, level, text, "start", colour)
    board.height_dimension(60, face, 0, -14)
    board.height_dimension(face, web, 0, -14)
    if brace.beam_width:
        board.width_dimension(shift, shift + beam, 0, 26)
    return Drawing("接合部の断面", board.svg, "下の梁の位置で切った断面です。上の梁と両側の柱も同じ納まりとします。")
