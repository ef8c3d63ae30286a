from calcs.checks.cfrp_wall import Shares
from calcs.checks.cfrp_wall.inputs import CfrpWall
from calcs.sheet import Sheet
from projects.display.figures import elevation
from projects.display.figures.colours import BLUE, INK, ORANGE, RED
from projects.display.figures.elevation import Box
from projects.display.figures.kinds import Chart, Drawing, Plot
from projects.display.figures.plots import axis, bars, category_axis, label, line, plot
from projects.display.figures.sketch import Sketch, piers

PANEL, PLATE = "#f4f5f6", "#4a5561"


def figures(wall: CfrpWall, sheet: Sheet) -> list[Drawing | Chart]:
    stages = sheet.attached(Shares)
    paths = Chart(
        "力の流れ",
        {stage.label: _load_path(wall, stage) for stage in stages},
        "アーチは開口を避けた対角の圧縮束、トラスは 45° の圧縮束と横方向の引張材（壁筋・CFRP 板）の模式図です。",
        first=stages[-1].label,
    )
    return [_elevation(wall), paths, _shares(wall, stages)]


def _elevation(wall: CfrpWall) -> Drawing:
    depth, height = wall.column.D.value, wall.height.value
    board, panel = elevation.frame(depth, depth, wall.span.value, height, _clear_height(wall), PANEL)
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


def _load_path(wall: CfrpWall, stage: Shares) -> Plot:
    sketch, panel = Sketch(236), Box(110, 66, 380, 186)
    real = Box(0, 0, wall.clear_length, _clear_height(wall))
    openings = sketch.fitted(elevation.placed(wall.openings, real, on_floor=True), real, panel)
    sketch.bay(panel, openings, PANEL)
    sketch.beam(panel, panel.top)
    if stage.arch.value:
        sketch.struts(panel, openings, BLUE)
    for left, right in piers(panel, openings):
        for level in range(86, 186, 20):
            sketch.line([(left, level), (right, level)], ORANGE, "dot")
        if (run := min((right - left) * 0.3, 36)) > 12:
            for x, y in ((left + 3, panel.bottom + run + 3), (right - run - 3, panel.top - 3)):
                sketch.arrow((x, y), (x + run, y - run), ORANGE)
    sketch.arrow((24, 197), (88, 197), INK, 3.4)
    sketch.text(44, 218, f"壁のせん断力\n{stage.strength}")
    for x, name, share, colour in ((170, "トラス機構", stage.truss, ORANGE), (320, "アーチ機構", stage.arch, BLUE)):
        if share.value:
            sketch.arrow((x + 45, 57), (x - 45, 57), colour)
        sketch.text(x, 42, f"{name} {share}", colour)
    sketch.footnotes([f"水平　{stage.strength} = {stage.truss} + {stage.arch}"])
    return sketch.plot()


def _clear_height(wall: CfrpWall) -> float:
    return (wall.clear_height or wall.height).value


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
