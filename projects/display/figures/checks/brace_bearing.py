import math
from typing import Any

from calcs.checks.brace_bearing import DESIGN_β
from calcs.checks.brace_bearing.inputs import MECHANISMS, BraceBearing
from calcs.checks.brace_bearing.wedges import Beam, HIGHEST_β, load_at
from calcs.sheet import Sheet
from calcs.sheet.units import degree, kN
from projects.display.figures.colours import BLUE, GREEN, GRID, INK, MUTED, NEW_CONCRETE, OLD_CONCRETE, ORANGE, RED
from projects.display.figures.kinds import Chart, Drawing
from projects.display.figures.plots import area, arrow, axis, box, diagram, label, line, markers, plot
from projects.display.figures.svg import Board

WEDGE = "#f3c9a6"


def figures(inputs: BraceBearing, sheet: Sheet) -> list[Drawing | Chart]:
    [beam] = sheet.attached(Beam)
    results: dict[str, Any] = sheet.results
    return [_wedges(beam, results["beta"]), _curve(beam, results), _load_path(inputs, results)]


def _wedges(beam: Beam, β: float) -> Drawing:
    """Across the beam, along the brace's axis. The beam's width is not an input, so its sides are left open."""
    D, Sm, contact = beam.D.value, beam.Sm.value, beam.inputs.contact
    below, above = (width.value for width in beam.inputs.bearing_widths)
    width, stub = max(2.4 * max(below, above), 0.7 * D), 0.22 * D
    middle, top = width / 2, stub + D
    board = Board(width, D + 2 * stub, (220, 260), (70, 10, 70, 48))
    board.box(0, stub, width, top, OLD_CONCRETE, "none")
    if Sm:
        board.box(0, stub, width, stub + Sm, NEW_CONCRETE, "none")
        board.height_dimension(stub, stub + Sm, width, 26)
        if contact == "brace_brace":
            board.box(0, top - Sm, width, top, NEW_CONCRETE, "none")
    board.lines([[(0, y), (width, y)] for y in (stub, top)])
    tips = []
    for size, face, inwards, is_wall in (
        (below, stub, 1, contact == "wall_wall"),
        (above, top, -1, contact != "brace_brace"),
    ):
        tips.append((middle, face + inwards * size / 2 / math.tan(math.radians(β))))
        board.box(middle - size / 2, face, middle + size / 2, face - inwards * stub, "white")
        board.shape([(middle - size / 2, face), (middle + size / 2, face), tips[-1]], WEDGE, ORANGE)
        board.text(middle, face - inwards * stub / 2, f"{'壁' if is_wall else 'ブレース'}\n{size:.10g}")
    board.lines([tips], RED, 1.5, "5 3")
    board.height_dimension(stub, top, 0, -14)
    board.caption(f"くさびの角度 β = {degree.format(β)}", ORANGE, row=1)
    board.caption("破線は引張分離面" + "、青はモルタル" * bool(Sm), MUTED)
    return Drawing("支圧破壊のくさび", board.svg)


def _curve(beam: Beam, results: dict[str, Any]) -> Chart:
    inputs, low, least = beam.inputs, beam.lowest_β, results["Pb_min"]
    angles = {low + (HIGHEST_β - 0.5 - low) * i / 30 for i in range(31)} | {results["beta"]}
    angles |= {beam.kink} if low < beam.kink < HIGHEST_β else set()
    curves = {mechanism: [(β, load_at(beam, β, mechanism).shown) for β in sorted(angles)] for mechanism in MECHANISMS}
    demand = inputs.brace_force.shown if inputs.brace_force else 0
    lowest_symmetric = min(load for _, load in curves["symmetric"])
    x, y = axis("くさびの角度 β (°)", 0, 60), axis("支圧耐力 Pb (kN)", 0, max(1.6 * lowest_symmetric, 1.2 * demand))
    top = y["range"][1]

    traces = [area(box(0, 0, low, top), GRID, name="範囲外"), area(box(HIGHEST_β, 0, 60, top), GRID)]
    for mechanism, points in curves.items():
        chosen = mechanism == inputs.mechanism
        shown = [(β, min(load, 10 * top)) for β, load in points]
        traces.append(
            line(MECHANISMS[mechanism] + "（採用）" * chosen, shown, *((BLUE, "solid") if chosen else (MUTED, "dash")))
        )
    traces.append(line("設計用の耐力", [(0, results["Pa"]), (60, results["Pa"])], GREEN, "dashdot"))
    if demand:
        traces.append(line("ブレースの圧縮力", [(0, demand), (60, demand)], RED, "dot"))
    if "Pb_20" in results:
        traces.append(markers(f"β = {DESIGN_β}°", [(DESIGN_β, results["Pb_20"])], ORANGE, "square", 13))
    traces.append(markers("最小値", [(results["beta"], least)], INK, size=8))
    note = label(results["beta"], least + 0.1 * top, f"最小 {kN.format(kN.held(least))}", bold=True)
    return Chart.single("β 曲線", plot(traces, x, y, [note], 400))


def _load_path(inputs: BraceBearing, results: dict[str, Any]) -> Chart:
    θ = math.radians(inputs.angle.value)
    along = (math.cos(θ), math.sin(θ))
    force, horizontal, vertical, what = results["Pa"], results["Pa_horizontal"], None, "設計用の支圧耐力"
    if inputs.brace_force:
        force, horizontal, vertical = inputs.brace_force.shown, results["P_horizontal"], results["P_vertical"]
        what = "圧縮力"

    def text(kilonewtons: float) -> str:
        return kN.format(kN.held(kilonewtons))

    below = "壁" if inputs.contact == "wall_wall" else "ブレース"
    above = "ブレース" if inputs.contact == "brace_brace" else "壁"
    traces = [
        area(box(8, 38, 92, 58), NEW_CONCRETE if above == "ブレース" else "#f1f2f3", MUTED),
        area(box(8, 27, 92, 38), OLD_CONCRETE, MUTED),
        arrow((46 - 24 * along[0], 27 - 24 * along[1]), (46, 27), 4.5, ORANGE),
        area([(42, 27), (50, 27), (62, 38), (34, 38)], WEDGE, ORANGE),
        arrow((48, 38), (48, 55), 0.4 + 4.1 * along[1], BLUE),
    ]
    labels = [
        label(54, 13, f"{below}の{what}\n{text(force)}（θ = {inputs.angle}）", ORANGE, "left", True),
        label(10, 32.5, "既存梁", MUTED, "left"),
        label(10, 54, f"上階の{above}", MUTED, "left"),
        label(43, 46, "鉛直成分" + ("" if vertical is None else f"\n{text(vertical)}"), BLUE, "right", True),
    ]
    if horizontal:
        traces.append(arrow((62, 32.5), (84, 32.5), 0.4 + 4.1 * along[0], GREEN))
        labels.append(label(74, 43, f"水平成分\n{text(horizontal)}", GREEN, bold=True))
    return Chart.single("力の流れ", diagram(traces, labels, 100, 60, 250))
