from calcs.checks.cfrp_wall import Shares
from calcs.checks.cfrp_wall.inputs import CfrpWall
from calcs.sheet import Sheet
from projects.figures import elevation
from projects.figures.kinds import BLUE, INK, MUTED, OLD_CONCRETE, ORANGE, RED, Chart, Drawing, Plot
from projects.figures.plots import area, arrow, axis, bars, box, category_axis, diagram, label, line, plot

PANEL, PLATE = "#f4f5f6", "#4a5561"


def figures(wall: CfrpWall, sheet: Sheet) -> list[Drawing | Chart]:
    stages = sheet.attached(Shares)
    largest = max(stage.strength.value for stage in stages) or 1
    paths = Chart(
        "力の流れ",
        {stage.label: _load_path(stage, largest) for stage in stages},
        "アーチは対角の圧縮束、トラスは 45° の圧縮束と横方向の引張材（壁筋・CFRP 板）の模式図です（開口は省略）。",
        first=stages[-1].label,
    )
    return [_elevation(wall), paths, _shares(wall, stages)]


def _elevation(wall: CfrpWall) -> Drawing:
    depth, height = wall.column.D.value, wall.height.value
    board, panel = elevation.frame(depth, depth, wall.span.value, height, height, PANEL)
    if plates := wall.plates:
        pitch, width = plates.pitch.value, max(plates.width.value * board.scale, 0.6)
        xs, ys = _spread(panel.left, panel.right, pitch), _spread(panel.bottom, panel.top, pitch)
        runs = [[(x, panel.bottom), (x, panel.top)] for x in xs] + [[(panel.left, y), (panel.right, y)] for y in ys]
        board.lines(runs, PLATE, width)
        faces = "両面" if plates.faces.value > 1 else "片面"
        board.caption(f"CFRP 板 {plates.width.value:g}×{plates.thickness.value:g}@{pitch:g}（{faces}）", row=1)
    elevation.draw_openings(board, elevation.placed(wall.openings, panel, on_floor=True))
    board.caption(f"既存壁 t = {wall.thickness}　壁筋 {wall.wall_bars}")
    return Drawing("立面図", board.svg)


def _spread(start: float, end: float, pitch: float) -> list[float]:
    count = max(int((end - start) // pitch), 1)
    return [(start + end) / 2 + (i - (count - 1) / 2) * pitch for i in range(count)]


def _load_path(stage: Shares, largest: float) -> Plot:
    def width(force: float) -> float:
        return 0.4 + 5 * force / largest

    traces = [area(box(20, 10, 92, 54), OLD_CONCRETE, MUTED), area(box(26, 15, 86, 48), PANEL, MUTED)]
    traces += [line("", [(26, y), (86, y)], ORANGE, "dot") for y in (21, 28, 35, 42)]
    traces += [arrow((x, y), (x + 15, y - 15), width(stage.truss.value) / 1.6, ORANGE) for x, y in ((29, 32), (67, 46))]
    if stage.arch.value:
        traces.append(arrow((27, 47), (85, 16), width(stage.arch.value), BLUE))
    traces.append(arrow((2, 51), (20, 51), width(stage.strength.value), INK))
    labels = [
        label(10, 60, f"せん断力\n{stage.strength}", bold=True),
        label(38, 4, f"トラス機構 {stage.truss}", ORANGE, bold=True),
        label(76, 4, f"アーチ機構 {stage.arch}", BLUE, bold=True),
    ]
    return diagram(traces, labels, 100, 66, 270)


def _shares(wall: CfrpWall, stages: list[Shares]) -> Chart:
    ordered = stages[::-1]
    rows, totals = range(len(ordered)), [stage.strength.shown for stage in ordered]
    traces = [
        bars("アーチ機構", rows, totals, [BLUE] * len(ordered)),
        bars("トラス機構", rows, [stage.truss.shown for stage in ordered], [ORANGE] * len(ordered)),
    ]
    demand = wall.Q_required.shown if wall.Q_required else 0
    if demand:
        traces.append(line("必要耐力", [(demand, -0.6), (demand, len(ordered) - 0.4)], RED, "dash"))
    labels = [
        label(max(stage.strength.shown, demand), row, f" {stage.strength}", anchor="left")
        for row, stage in enumerate(ordered)
    ]
    x, y = axis("せん断耐力 (kN)", 0, 1.25 * max(*totals, demand)), category_axis([stage.label for stage in ordered])
    return Chart.single("トラスとアーチの負担", plot(traces, x, y, labels, 110 + 40 * len(ordered)))
