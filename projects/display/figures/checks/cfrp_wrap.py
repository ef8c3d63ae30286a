import math

from calcs.checks.cfrp_wrap import Shares
from calcs.checks.cfrp_wrap.inputs import CfrpWrap
from calcs.checks.common import Mechanism
from calcs.sheet import Sheet
from projects.display.figures.colours import GREEN, INK, MUTED, OLD_CONCRETE, ORANGE
from projects.display.figures.kinds import Chart, Drawing
from projects.display.figures.plots import area, arrow, box, diagram, label, line, mechanisms_chart
from projects.display.figures.sections import draw_column
from projects.display.figures.svg import Board


def figures(wrap: CfrpWrap, sheet: Sheet) -> list[Drawing | Chart]:
    strengths = mechanisms_chart("破壊形式ごとの耐力", sheet.attached(Mechanism))
    return [_section(wrap), _load_path(sheet.attached(Shares)[0]), strengths]


def _section(wrap: CfrpWrap) -> Drawing:
    column = wrap.column
    D, b = column.D.value, column.b.value
    board = Board(D, b, (200, 200), (75, 40, 65, 58))
    draw_column(board, column, 0, 0)
    # Just clear of the concrete, since to scale it would be no thicker than the outline.
    out = 3 / board.scale
    r = wrap.corner_radius.value / 2
    corners = ((D - r, b - r), (r, b - r), (r, r), (D - r, r))
    outline = [
        (x + (r + out) * math.cos(angle), y + (r + out) * math.sin(angle))
        for quarter, (x, y) in enumerate(corners)
        for angle in (math.pi / 2 * (quarter + step / 4) for step in range(5))
    ]
    board.lines([[*outline, outline[0]]], GREEN, 3)
    board.width_dimension(0, D, b, -16)
    board.height_dimension(0, b, 0, -16)
    board.caption(f"シート {wrap.thickness} × {wrap.plies}　隅角部 R = {wrap.corner_radius}", GREEN, row=1)
    board.caption(f"主筋 {column.main_bars}　帯筋 {column.hoops}")
    return Drawing("補強後の柱断面", board.svg)


def _load_path(shares: Shares) -> Chart:
    """Across a diagonal crack, at the shear strength."""
    whole = shares.column + shares.sheet
    traces = [area(box(42, 14, 58, 66), OLD_CONCRETE, INK), line("", [(42, 54), (58, 26)], MUTED, "dash")]
    traces += [line("", [(42, y), (58, y)], GREEN) for y in range(17, 66, 5) if shares.sheet]
    traces += [arrow((28, 64), (42, 64), 2, INK)]
    labels = [label(27, 64, f"Qsu = {whole:.0f} kN", INK, "right", bold=True)]
    for y, name, force, colour in (
        (46, "シートによる増分", shares.sheet, GREEN),
        (34, "コンクリートと帯筋", shares.column, ORANGE),
    ):
        traces += [arrow((70, y), (59, y), 0.4 + 3 * force / whole, colour)] if force else []
        labels.append(label(71, y, f"{name}\n{force:.0f} kN", colour, "left"))
    caption = "せん断終局時に、斜めひび割れを横切って伝わる力です。曲げで決まる柱は、この値には達しません。"
    return Chart.single("力の流れ", diagram(traces, labels, 100, 76, 250), caption)
