from typing import Any

from calcs.checks.steel_jacket.inputs import SteelJacket
from calcs.checks.steel_jacket.strength import against_axial_force
from calcs.sheet import Sheet
from projects.display.figures.colours import BLUE, INK, MUTED, NEW_CONCRETE, ORANGE, RED
from projects.display.figures.kinds import Chart, Drawing
from projects.display.figures.plots import axis, label, line, markers, plot
from projects.display.figures.sections import draw_column
from projects.display.figures.svg import Board


def figures(jacket: SteelJacket, sheet: Sheet) -> list[Drawing | Chart]:
    return [_section(jacket), _interaction(jacket, sheet.results)]


def _section(jacket: SteelJacket) -> Drawing:
    D2, b2, t, column = jacket.D2.value, jacket.b2.value, jacket.plate_thickness.value, jacket.column
    left, bottom = (D2 - column.D.value) / 2, (b2 - column.b.value) / 2
    board = Board(D2, b2, (220, 220), (70, 54, 50, 50))
    board.box(0, 0, D2, b2, BLUE, BLUE)
    board.box(t, t, D2 - t, b2 - t, NEW_CONCRETE, BLUE)
    draw_column(board, column, left, bottom)
    board.width_dimension(left, D2 - left, b2, -12)
    board.width_dimension(0, D2, b2, -34)
    board.height_dimension(bottom, b2 - bottom, 0, -12)
    board.height_dimension(0, b2, 0, -34)
    board.caption(f"鋼板 t = {jacket.plate_thickness}（内側は充填材）", BLUE, row=1)
    board.caption(f"主筋 {column.main_bars}　帯筋 {column.hoops}")
    return Drawing("補強後の柱断面", board.svg)


def _interaction(jacket: SteelJacket, results: dict[str, Any]) -> Chart:
    points = against_axial_force(jacket)
    curves = [
        line(name, [(point.N, getattr(point, key)) for point in points], colour, dash)
        for name, key, colour, dash in (
            ("補強前 Qmu", "Qmu_before", MUTED, "dash"),
            ("補強前 Qsu", "Qsu_before", ORANGE, "dot"),
            ("補強後 Qmu", "Qmu_after", BLUE, "dashdot"),
            ("補強後 Qsu", "Qsu_after", ORANGE, "solid"),
        )
    ]
    N, Qu = jacket.column.N.shown, results["Qu"]
    curves += [
        markers(
            "破壊形式の確認", [(results["Nb"], results["Qmu"]), (results["Nb"], results["Qsu"])], INK, "diamond", 8
        ),
        markers("設計点", [(N, Qu)], RED),
    ]
    highest = max(max(point.Qsu_after, point.Qmu_after, point.Qsu_before) for point in points)
    x, y = axis("軸力 N (kN)", points[0].N, points[-1].N), axis("せん断力 (kN)", 0, highest)
    note = label(N, Qu - highest * 0.07, f"算入 {Qu:.0f} kN", RED, "right", bold=True)
    caption = "補強後の Qmu は、柱頭を補強前、柱脚を補強後の断面とした値です。算入する耐力は補強前の Qmu によります。"
    return Chart.single("軸力と耐力の関係", plot(curves, x, y, [note], 360), caption)
