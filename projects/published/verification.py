"""The verification report: this program against published figures and tests, computed afresh."""

import statistics
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from typing import Any

from django.utils.safestring import mark_safe

from calcs.checks import registry
from calcs.inputs.paths import with_values
from calcs.sheet import Reference, Sheet
from calcs.sheet.entries import Rule, Step, Table
from calcs.sheet.notation import Pen, write
from calcs.sheet.units import significant
from projects import published
from projects.display.figures.colours import BLUE, GREEN, INK, MUTED, ORANGE
from projects.display.figures.kinds import Chart
from projects.display.figures.plots import axis, label, line, markers, plot
from projects.display.typesetting import HTML, symbol_html
from projects.published.branches import BRANCHES
from projects.published.names import case_title, result_title, word
from projects.published.sample_frame import sample_derivations

# The check, the result that a test measures, and how to tell the cases of the series.
SERIES = {
    "一体壁（低いほうの強度）": ("monolithic_wall", "Qsu_monolithic", "lower"),
    "一体壁（平均強度）": ("monolithic_wall", "Qsu_monolithic", "average"),
    "梁の支圧": ("brace_bearing", "Pb_min", ""),
    "CFRP 板補強壁": ("cfrp_wall", "Qsu", ""),
}
STYLES = ((MUTED, "circle"), (BLUE, "square"), (ORANGE, "triangle-up"), (GREEN, "diamond"))
REMARKED_SPECIMEN = "B1"


@dataclass(frozen=True)
class Compared:
    case: str
    result: str
    printed: float | str
    ours: float | str
    tolerance: float

    @property
    def difference(self) -> float | None:
        """In percent."""
        if isinstance(self.printed, str) or isinstance(self.ours, str):
            return None
        return 100 * (self.ours / self.printed - 1)

    @property
    def agrees(self) -> bool:
        return self.printed == self.ours if self.difference is None else abs(self.difference) <= 100 * self.tolerance

    @property
    def texts(self) -> list[str]:
        return [word(value) if isinstance(value, str) else significant(value, 4) for value in (self.printed, self.ours)]


@dataclass(frozen=True)
class Specimen:
    name: str
    computed: float
    tested: float

    @property
    def ratio(self) -> float:
        return self.tested / self.computed


@dataclass(frozen=True)
class Series:
    name: str
    specimens: list[Specimen]

    @property
    def ratios(self) -> list[float]:
        return sorted(specimen.ratio for specimen in self.specimens)

    @property
    def mean(self) -> float:
        return statistics.mean(self.ratios)

    @property
    def scatter(self) -> float:
        """The coefficient of variation, in percent."""
        return 100 * statistics.stdev(self.ratios) / self.mean


@cache
def report() -> dict[str, Any]:
    """Computed once in each process, by the engine that the process runs."""
    series = [Series(name, list(_specimens(*source))) for name, source in SERIES.items()]
    comparisons = {check.title: rows for name, check in registry.CHECKS.items() if (rows := list(_compared(name)))}
    rows = [row for each in comparisons.values() for row in each]
    return {
        "comparisons": comparisons,
        "compared": len(rows),
        "agreeing": sum(row.agrees for row in rows),
        "largest": max(abs(row.difference or 0) for row in rows),
        "series": series,
        "remarked": next(s for each in series for s in each.specimens if s.name == REMARKED_SPECIMEN),
        "chart": _scatter(series),
        "unconfirmed": _unconfirmed(),
    }


def _compared(check: str) -> Iterator[Compared]:
    for case in published.cases(check):
        if case["origin"] == "printed":
            results = registry.run(check, case["inputs"]).sheet.results
            for key, printed in case["expected"].items():
                yield Compared(case_title(case["name"]), result_title(key), printed, results[key], case["tolerance"])


def _specimens(check: str, result: str, basis: str) -> Iterator[Specimen]:
    for case in published.cases(check):
        if "tested" in case and basis in case["name"]:
            computed = registry.run(check, case["inputs"]).sheet.results[result]
            yield Specimen(case["name"].partition(",")[0], float(computed), case["tested"])


def _scatter(series: list[Series]) -> Chart:
    specimens = [specimen for each in series for specimen in each.specimens]
    x = axis("計算値 (kN)", 0, max(specimen.computed for specimen in specimens))
    y = axis("実験値 (kN)", 0, max(specimen.tested for specimen in specimens))
    end = x["range"][1]
    traces = [line("実験値 = 計算値", [(0, 0), (end, end)], INK)]
    for each, (colour, symbol) in zip(series, STYLES, strict=True):
        traces.append(line("", [(0, 0), (end, end * each.mean)], colour, "dot"))
        traces.append(markers(each.name, [(s.computed, s.tested) for s in each.specimens], colour, symbol, 9))
    labels = [
        label(s.computed, s.tested, f"  {s.name}", anchor="left") for s in specimens if s.name == REMARKED_SPECIMEN
    ]
    caption = "実線より上が安全側です。点線は、系列ごとの実験値 ÷ 計算値の平均です。"
    return Chart.single("実験値と計算値", plot(traces, x, y, labels, 400), caption)


def every_branch() -> Iterator[tuple[str, Sheet]]:
    for name, check in registry.CHECKS.items():
        cases = [case["inputs"] for case in published.cases(name)]
        for inputs in cases + [with_values(cases[0], changes) for changes in BRANCHES.get(name, [])]:
            yield check.title, check.run(inputs).sheet
    yield from sample_derivations()


class _ShapePen(Pen):
    """Tells formulas apart by their shape, whichever column or opening their symbols name."""

    def symbol(self, symbol: str) -> str:
        return "x"


def _unconfirmed() -> dict[Reference, list[tuple[str, str]]]:
    found: dict[Reference, dict[tuple[str, str], tuple[str, str]]] = defaultdict(dict)
    for _, sheet in every_branch():
        for entry in sheet.entries:
            if isinstance(entry, Step | Rule | Table) and entry.reference and not entry.reference.confirmed:
                name = entry.label.partition("（")[0]
                if isinstance(entry, Step):
                    shape = write(entry.formula, _ShapePen())
                    formula = f"{symbol_html(entry.result.symbol)} = {write(entry.formula, HTML)}"
                elif isinstance(entry, Table):
                    shape, formula = "", "（表による）"
                else:
                    rule, shape = entry.condition.comparison, ""
                    formula = write(rule.left, HTML) + HTML.relation(rule.relation) + write(rule.right, HTML)
                found[entry.reference].setdefault((name, shape), (name, mark_safe(formula)))
    return {reference: list(formulas.values()) for reference, formulas in found.items()}
