"""Is of every storey, before and after."""

from collections.abc import Sequence

from calcs.checks.check import Calculation
from calcs.checks.storey.inputs import Storey
from calcs.sheet import Sheet
from calcs.sheet.units import floored
from projects.display.figures.checks.storey import CAPTION, strength_ductility_plot
from projects.display.figures.colours import BLUE, PALE_BLUE, RED
from projects.display.figures.kinds import Chart
from projects.display.figures.plots import axis, bars, category_axis, label, line, plot

# A storey's name, and its calculation before and, for a scheme, after.
Stage = tuple[str, Calculation, Calculation | None]


def _parts(calculation: Calculation) -> tuple[Storey, Sheet]:
    assert isinstance(calculation.inputs, Storey)
    return calculation.inputs, calculation.sheet


def building_charts(stages: Sequence[Stage]) -> list[Chart]:
    """The first stage is drawn at the top."""
    diagrams = {
        name: strength_ductility_plot(*_parts(after), _parts(before))
        if after
        else strength_ductility_plot(*_parts(before))
        for name, before, after in stages
    }
    lowest = min(stages, key=lambda stage: float((stage[2] or stage[1]).sheet.results["Is"]))[0]
    return [_indices(stages[::-1]), Chart("C–F 図", diagrams, CAPTION, first=lowest)]


def _verdict(calculation: Calculation) -> str:
    return " 暫定" if getattr(calculation.inputs, "provisional", False) else "" if calculation.sheet.ok else " NG"


def _indices(stages: Sequence[Stage]) -> Chart:
    series = [("補強前", [before for _, before, _ in stages], PALE_BLUE)]
    if afters := [after for _, _, after in stages if after]:
        series.append(("補強後", afters, BLUE))
    Iso = float(stages[0][1].sheet.results["Iso_required"])
    traces, labels, highest = [], [], Iso
    for number, (name, calculations, colour) in enumerate(series):
        rows = [row + (0.2 - 0.4 * number if afters else 0) for row in range(len(stages))]
        values = [float(each.sheet.results["Is"]) for each in calculations]
        traces.append(bars(name, rows, values, [colour] * len(rows), 0.38))
        for row, value, each in zip(rows, values, calculations, strict=True):
            text = f" {floored.format(value)}{_verdict(each)}"
            labels.append(label(max(value, Iso), row, text, anchor="left", bold=colour == BLUE))
        highest = max(highest, *values)
    limit = "Iso" if Iso == stages[0][1].sheet.results["Iso"] else "区分 III の下限"
    traces.append(line(f"{limit} = {Iso:.4g}", [(Iso, -0.6), (Iso, len(stages) - 0.4)], RED, "dash"))
    x, y = axis("構造耐震指標 Is", 0, 1.2 * highest), category_axis([name for name, _, _ in stages])
    return Chart.single("階ごとの Is", plot(traces, x, y, labels, min(100 + 40 * len(stages), 900), 70))
