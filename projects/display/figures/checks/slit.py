from calcs.checks.slit import State
from calcs.checks.slit.inputs import Slit
from calcs.sheet import Sheet
from calcs.sheet.units import index, mm
from projects.display.figures.colours import BLUE, GREEN, INK, MUTED, OLD_CONCRETE, ORANGE, PALE_BLUE
from projects.display.figures.kinds import Chart, Drawing
from projects.display.figures.plots import area, arrow, box, diagram, label
from projects.display.figures.svg import Board


def figures(slit: Slit, sheet: Sheet) -> list[Drawing | Chart]:
    return [_plan(slit, float(sheet.results["width_needed"])), _load_path(slit, sheet.attached(State))]


def _plan(slit: Slit, needed: float) -> Drawing:
    D, b, t, gap = slit.column.D.value, slit.column.b.value, slit.wall_thickness.value, slit.width.value
    reach, depth, both = gap + 0.8 * D, max(b, t), slit.cuts.value > 1
    left, face = reach * both, (depth - t) / 2
    board = Board(left + D + reach, depth, (360, 150), (40, 36, 40, 52))
    board.box(left, (depth - b) / 2, left + D, (depth + b) / 2, OLD_CONCRETE)
    board.text(left + D / 2, depth / 2, "柱")
    for edge, outwards in ((left + D, 1), (left, -1))[: 1 + both]:
        board.box(edge + outwards * gap, face, edge + outwards * reach, face + t, OLD_CONCRETE)
        board.box(edge, face + slit.remaining.value, edge + outwards * gap, face + t, GREEN, GREEN)
        if slit.remaining.value:
            board.box(edge, face, edge + outwards * gap, face + slit.remaining.value, OLD_CONCRETE)
    board.width_dimension(left, left + D, depth, -12)
    board.height_dimension(face, face + t, left + D + reach, 26)
    board.caption(f"スリット幅 {slit.width}（必要 {mm.format(needed)}）", GREEN, row=1)
    board.caption(f"残存厚さ {slit.remaining}" if slit.remaining.value else "完全スリット")
    return Drawing("スリットの水平断面", board.svg)


def _load_path(slit: Slit, states: list[State]) -> Chart:
    """The column before and after, with the height over which it takes its shear."""
    traces, labels, H0 = [], [], slit.column.H0.value
    for x, name, state, colour in zip((25, 75), ("設置前", "設置後"), states, (ORANGE, BLUE), strict=True):
        free = 44 * min(state.h0.value / H0, 1)
        low, high = 44 - free / 2, 44 + free / 2
        traces += [area(box(x - 19, y, x + 19, y + 4), OLD_CONCRETE, MUTED) for y in (18, 66)]
        for bottom, top in ((22, low), (high, 66)) if free < 44 else ():
            traces.append(area(box(x - 19, bottom, x + 19, top), OLD_CONCRETE, MUTED))
        traces += [
            area(box(x - 3, 22, x + 3, 66), OLD_CONCRETE, INK),
            area(box(x - 3, low, x + 3, high), PALE_BLUE, INK),
        ]
        traces += [arrow((x - 14, high), (x - 3, high), 1.4, colour), arrow((x + 14, low), (x + 3, low), 1.4, colour)]
        labels += [
            label(x, 75, f"{name}　h0 = {state.h0}", INK, bold=True),
            label(x, 9, f"{state.mode}\nQu = {state.Qu}　F = {index.format(state.F.value)}", colour),
        ]
    caption = "柱は、色の付いた内法高さの範囲でせん断力を伝えます。柱を拘束する壁だけを、模式的に示します。"
    return Chart.single("力の流れ", diagram(traces, labels, 100, 80), caption)
