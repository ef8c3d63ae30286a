"""What a book says, as the HTML of its chapters. Nothing here reads the database."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from itertools import groupby, zip_longest
from typing import Any

from django.template.loader import render_to_string

import calcs
from calcs.checks import registry
from calcs.checks.check import Calculation
from calcs.inputs import Refused
from calcs.sheet import Reference
from calcs.sheet.entries import Note, Rule, Step
from calcs.sheet.units import MPa
from projects.books.binding import contents_id
from projects.books.layout import LaidOut
from projects.figures import figures_of
from projects.figures.kinds import Chart
from projects.figures.plot_svg import plot_svg
from projects.input_tables import entered
from projects.snapshots import Snapshot
from projects.summaries import summary_of
from projects.verification import report

LEADING_CHAPTERS = 2  # the design policy and the summary table


class Unprintable(Exception):
    """Its message tells the user why there is no book."""


@dataclass(frozen=True)
class Worked:
    item: dict[str, Any]
    calculation: Calculation
    chapter: int

    @property
    def summary(self) -> dict[str, Any]:
        return summary_of(self.calculation.sheet)

    @property
    def inputs(self) -> list[Any]:
        return list(entered(self.calculation.check.model, self.calculation.inputs.stored()))


class Manuscript:
    def __init__(self, snapshot: Snapshot, day: date, verification: bool = False) -> None:
        self.snapshot, self.verification = snapshot, verification
        self._shared = {**snapshot, "day": day, "program": calcs.VERSION}
        calculations = _calculations(snapshot["members"])
        self.members = [
            Worked(item, calculation, LEADING_CHAPTERS + number)
            for number, (item, calculation) in enumerate(zip(snapshot["members"], calculations, strict=True), 1)
        ]

    def chapters(self) -> list[str]:
        policy = {
            "checks": list({m.calculation.check.name: m.calculation.check for m in self.members}.values()),
            "references": _references(self.members),
            "materials": _materials(self.members),
            "assumptions": _assumptions(self.members),
        }
        chapters = [
            self._render("policy", number=1, **policy),
            self._render("summary", number=2, worked=self.members),
            *(self._render("member", number=member.chapter, **_member_context(member)) for member in self.members),
        ]
        if self.verification:
            charts = _printed_charts([report()["chart"]])
            chapters.append(self._render("verification", number=len(chapters) + 1, report=report(), charts=charts))
        return chapters

    def front_matter(self, chapters: Sequence[LaidOut]) -> str:
        deepest = 3 if len(chapters) <= 12 else 1
        contents = [
            {
                "id": contents_id(number, i),
                "level": mark.level,
                "title": mark.title,
                "page": f"{number}-{mark.page + 1}",
            }
            for number, chapter in enumerate(chapters, 1)
            for i, mark in enumerate(chapter.bookmarks)
            if mark.level <= deepest
        ]
        return self._render("front", contents=contents)

    def _render(self, name: str, **context: Any) -> str:
        return render_to_string(f"books/{name}.html", self._shared | context)


def _calculations(items: Sequence[dict[str, Any]]) -> list[Calculation]:
    if not items:
        raise Unprintable("部材がありません。")
    calculations, faults = [], []
    for item in items:
        try:
            calculations.append(registry.run(item.get("check"), item.get("inputs")))
        except Refused as refusal:
            faults.append(f"{item['name']}（{refusal.problems[0]}）")
    if faults:
        more = f" ほか {len(faults) - 10} 件" if len(faults) > 10 else ""
        raise Unprintable(f"入力に不備のある部材があります：{'、'.join(faults[:10])}{more}")
    return calculations


def _member_context(member: Worked) -> dict[str, Any]:
    drawings, charts = figures_of(member.calculation)
    parts = [(title, list(inputs)) for title, inputs in groupby(member.inputs, key=lambda each: each.part)]
    return {
        "member": member,
        "sheet": member.calculation.sheet,
        "prefix": f"{member.chapter}.2.",
        "input_parts": [(title, list(zip_longest(inputs[::2], inputs[1::2]))) for title, inputs in parts],
        "drawings": drawings,
        "charts": _printed_charts(charts),
    }


def _printed_charts(charts: Sequence[Chart]) -> list[tuple[Chart, list[tuple[str, str]]]]:
    """A chart of several plots prints them two abreast."""
    return [
        (chart, [(name, plot_svg(plot, 460 if name else 620)) for name, plot in chart.plots.items()])
        for chart in charts
    ]


def _references(members: Sequence[Worked]) -> dict[Reference, list[str]]:
    """Each document used, with the names of the formulas taken from it."""
    used: dict[Reference, dict[str, None]] = defaultdict(dict)
    for member in members:
        for entry in member.calculation.sheet.entries:
            if isinstance(entry, Step | Rule) and entry.reference:
                used[entry.reference][entry.label.partition("（")[0]] = None
    return {reference: list(used[reference]) for reference in sorted(used, key=lambda each: not each.confirmed)}


def _materials(members: Sequence[Worked]) -> dict[tuple[str, str], list[str]]:
    values: dict[tuple[str, str], set[str]] = defaultdict(set)
    for member in members:
        for each in member.inputs:
            if each.spec.unit is MPa:
                values[member.calculation.check.title, member.calculation.check.model.label_of(each.path)].add(
                    each.text
                )
    return {key: sorted(texts, key=float) for key, texts in values.items()}


def _assumptions(members: Sequence[Worked]) -> list[str]:
    notes = (note for member in members for note in member.calculation.sheet.entries_of(Note))
    return list(dict.fromkeys(note.text for note in notes if note.is_assumption))
