from collections import defaultdict

from calcs.checks.storey import Diagram
from calcs.checks.storey.grouping import LEAST_CTU_SD, limit_of
from calcs.checks.storey.inputs import Storey
from calcs.sheet import Sheet
from projects.display.figures.colours import BLUE, GREEN, INK, MUTED, ORANGE, RED
from projects.display.figures.kinds import Chart, Drawing, Plot
from projects.display.figures.plots import Point, axis, line, markers, plot

CAPTION = "階段状の線は、その F で残る強度です。靱性型は、各グループの効果を等価な F に直した点で目標と比べます。"


def figures(storey: Storey, sheet: Sheet) -> list[Drawing | Chart]:
    return [Chart.single("C–F 図", strength_ductility_plot(storey, sheet), CAPTION)]


def _steps(storey: Storey, sheet: Sheet) -> list[Point]:
    """It ends at the highest F that may be adopted."""
    [diagram] = sheet.attached(Diagram)
    scale = float(sheet.results["phi"]) * storey.SD.value / storey.weight.value
    failing: dict[float, float] = defaultdict(float)
    for member in storey.members:
        failing[member.F.value] += scale * member.count.value * member.Qu.value
    points: list[Point] = [(0, 0)]
    for candidate in (each for each in diagram.candidates if len(each.levels) == 1):
        F, C = candidate.levels[0], candidate.CTU * storey.SD.value
        points += [(F, C), (F, max(C - failing[F], 0))]
    return [*points, (points[-1][0], 0)]


def strength_ductility_plot(storey: Storey, sheet: Sheet, before: tuple[Storey, Sheet] | None = None) -> Plot:
    adopted, steps = sheet.attached(Diagram)[0].adopted, _steps(storey, sheet)
    needed = float(sheet.results["Iso_required"]) / storey.T.value
    least = LEAST_CTU_SD * storey.Z.value * storey.G.value * storey.U.value
    C, F = adopted.CTU * storey.SD.value, adopted.levels[-1]
    equivalent = adopted.E0 / adopted.CTU if adopted.CTU else F
    x = axis("靱性指標 F", 0, min(max(2, 1.1 * steps[-1][0], 1.1 * equivalent), 8))
    y = axis("累積強度 CT·SD", 0, 1.1 * max(needed / 0.8, *(c for _, c in steps)))
    Fs = [0.6 + (x["range"][1] - 0.6) * i / 40 for i in range(41)]

    traces = [line("目標", [(each, max(needed / each, least)) for each in Fs], RED, "dash")]
    if before:
        traces.append(line("補強前", _steps(*before), MUTED, "dot"))
    traces.append(line("補強後" if before else "この階", steps, BLUE))
    if (Fu := limit_of(storey)) <= x["range"][1]:
        traces.append(line("F の上限", [(Fu, 0), (Fu, y["range"][1])], ORANGE, "dashdot"))
    traces.append(markers("採用点", [(F, C)], INK))
    if len(adopted.levels) > 1:
        traces.append(markers("等価な F", [(equivalent, C)], GREEN, "diamond"))
    return plot(traces, x, y, height=340)
