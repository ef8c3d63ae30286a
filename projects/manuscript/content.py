"""What a book says, as the HTML of its chapters. Nothing here reads the database."""

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from datetime import date
from html import unescape
from itertools import groupby, zip_longest
from typing import Any

from django.template.loader import render_to_string

import calcs
from calcs.building.members import run_item
from calcs.inputs import Refused
from calcs.sheet import Reference, Sheet
from calcs.sheet.entries import Note, Rule, Step, Table
from calcs.sheet.units import MPa
from projects.building.assessment import of_snapshot
from projects.display import glyphs
from projects.display.figures import figures_of
from projects.display.figures.kinds import Chart
from projects.display.figures.plot_svg import plot_svg
from projects.display.input_tables import changes
from projects.display.places import link_names
from projects.manuscript.framed import Framed
from projects.manuscript.pages import LaidOut, contents_id
from projects.manuscript.worked import Unprintable, Worked, worked_out
from projects.published.verification import report
from projects.records.snapshots import Snapshot, all_items, existing_by_key, is_design

__all__ = ["DEPTHS", "Manuscript", "Unprintable", "Worked"]
DEPTHS = {
    "full": "詳細（全部材の計算過程）",
    "standard": "標準（同種の部材は表にまとめる）",
    "summary": "概要（結果のみ）",
}


class Manuscript:
    def __init__(
        self,
        snapshot: Snapshot,
        day: date,
        verification: bool = False,
        depth: str = "full",
        pictures: Mapping[str, str] | None = None,
        issue: dict[str, Any] | None = None,
    ) -> None:
        """`pictures` are the attachments' data URIs by key. Without `issue` the book is a draft."""
        self.snapshot, self.verification, self.depth, self.pictures = snapshot, verification, depth, pictures or {}
        self.issue = issue
        self._shared = {**snapshot, "day": day, "program": calcs.VERSION, "depth": DEPTHS[depth]}
        items, existing = [item for item in all_items(snapshot) if not is_design(item)], existing_by_key(snapshot)
        if not items and not snapshot.get("frame"):
            raise Unprintable("部材がありません。")
        self.listed = worked_out(items, lambda item: run_item(item, existing))
        try:
            self.assessment = of_snapshot(snapshot, {each.item.get("key", ""): each.summary for each in self.listed})
            states = self.assessment.states if self.assessment else []
            self.storeys = [Worked(state.item, state.index.calculation, status=state.index.status) for state in states]
        except Refused as refusal:
            raise Unprintable(f"建物・階の入力に不備があります（{refusal.problems[0]}）") from refusal
        self.framed = Framed(snapshot, self.assessment) if self.assessment and self.assessment.diagnosis else None
        self.members = self.framed.designs + self.listed if self.framed else self.listed
        self.derived = self.framed.members if self.framed else []
        if self.assessment and self.assessment.provisional:
            self._shared["provisional"] = True
        if self.framed and depth == "full":
            self._shared["depth"] = "詳細（補強部材と、代表的な既存部材の計算過程）"

    @property
    def items(self) -> list[dict[str, Any]]:
        """All that the book computes, as `manage.py calc` reads it."""
        return [worked.standalone for worked in (*self.listed, *self.derived, *self.storeys)]

    def chapters(self) -> list[str]:
        return self._chapters(self._worked_in_full())

    def proofread(self) -> None:
        """Writes every chapter as the deepest book would, and raises what printing it would. Nothing is laid out."""
        # Members with equal inputs have equal chapters, but for their marks and places, which the list prints too.
        distinct = {(each.item["check"], repr(each.stored)): each for each in reversed(self.members)}
        self._chapters([*self.storeys, *reversed(distinct.values()), *(self.framed.examples if self.framed else ())])

    def _chapters(self, in_full: Sequence[Worked]) -> list[str]:
        members = [*self.listed, *self.derived]
        everything = [*members, *self.storeys]
        sheets = [member.calculation.sheet for member in everything]
        sheets += [each.sheet for each in self.framed.derivations.values()] if self.framed else []
        marks = {member.item.get("key", ""): member.item["name"] for member in self.members}
        policy = {
            "checks": list({m.calculation.check.name: m.calculation.check for m in everything}.values()),
            "references": _references(sheets),
            "materials": _materials(members),
            "assumptions": _assumptions(sheets),
            "judged": [member for member in members if member.judgements],
            "decisions": self.framed.decisions if self.framed else [],
        }
        planned: list[tuple[str, dict[str, Any]]] = [("policy", policy)]
        planned += self.framed.opening_chapters() if self.framed else []
        if self.assessment:
            planned.append(
                ("building", {"assessment": self.assessment, "charts": _printed_charts(self.assessment.charts)})
            )
        planned += [("summary", {"worked": self.members})] if self.members or self.snapshot["scheme"]["remarks"] else []
        planned += [self.framed.existing_chapter()] if self.framed else []
        for member in in_full:
            links = member.item.get("links") and link_names(member.item["links"], marks)
            planned.append(("member", _member_context(member) | {"links": links}))
            for covered in (member, *member.alike):
                covered.chapter = len(planned)
        if attachments := self.snapshot.get("attachments"):
            planned.append(
                ("attachments", {"pictures": [(each["title"], self.pictures[each["picture"]]) for each in attachments]})
            )
        if self.verification:
            planned.append(("verification", {"report": report(), "charts": _printed_charts([report()["chart"]])}))
        return [self._render(name, number=number, **context) for number, (name, context) in enumerate(planned, 1)]

    def _worked_in_full(self) -> list[Worked]:
        if self.depth == "standard":
            final = [storey for storey in self.storeys if storey.item["stage"] == "after"] or self.storeys
            return final + (self.framed.designs if self.framed else []) + _representatives(self.listed)
        return (
            self.storeys + self.members + (self.framed.examples if self.framed else []) if self.depth == "full" else []
        )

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
        html = render_to_string(f"manuscript/{name}.html", self._shared | {"issue": self.issue} | context)
        _require_printable(html, context["member"].item["name"] if "member" in context else "")
        return html


def _require_printable(html: str, member: str) -> None:
    """The message quotes the words around the first such character, which may itself be invisible."""
    try:
        glyphs.printable(unescape(html))
    except ValueError as error:
        words = " ".join(filter(None, (unescape(part).strip(" \r\n") for part in re.split(r"<[^>]*>", html))))
        at = min((words.index(character) for character in glyphs.unprintable(words)), default=0)
        around = glyphs.spelled_out(words[max(at - 24, 0) : at + 9])
        raise Unprintable(f"{error}該当箇所：{member}「…{around}…」") from error


def _representatives(members: Sequence[Worked]) -> list[Worked]:
    """Members of one check and failure mode are alike, and the most stressed stands for them. An NG stands alone."""

    def stress(member: Worked) -> float:
        worst = member.calculation.sheet.worst_verdict
        return worst.ratio if worst else 0

    groups: dict[object, list[Worked]] = defaultdict(list)
    for number, member in enumerate(members):
        groups[
            (member.item["check"], member.summary["mode"], "existing" in member.item)
            if member.calculation.sheet.ok
            else number
        ].append(member)
    chosen = [max(group, key=stress) for group in groups.values()]
    for first, group in zip(chosen, groups.values(), strict=True):
        first.alike = [member for member in group if member is not first]
        for member in first.alike:
            member.differences = changes(member.calculation.check.model, first.stored, member.stored)
    return chosen


def _member_context(member: Worked) -> dict[str, Any]:
    drawings, charts = figures_of(member.calculation)
    if "stage" in member.item:  # the building's chapter has its diagram
        charts = []
    parts = [(title, list(inputs)) for title, inputs in groupby(member.inputs, key=lambda each: each.part)]
    return {
        "member": member,
        "sheet": member.calculation.sheet,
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


def _references(sheets: Sequence[Sheet]) -> dict[Reference, list[str]]:
    """Each document used, with the names of the formulas taken from it."""
    used: dict[Reference, dict[str, None]] = defaultdict(dict)
    for sheet in sheets:
        for entry in sheet.entries:
            if isinstance(entry, Step | Rule | Table) and entry.reference:
                used[entry.reference][entry.label.partition("（")[0]] = None
    return {reference: list(used[reference]) for reference in sorted(used, key=lambda each: not each.confirmed)}


def _materials(members: Sequence[Worked]) -> dict[tuple[str, str], list[str]]:
    values: dict[tuple[str, str], set[str]] = defaultdict(set)
    for member in members:
        for each in member.inputs:
            if each.spec.unit is MPa:
                values[member.calculation.check.title, member.calculation.check.model.label_of(each.path)].add(
                    f"{float(each.text):g}"
                )
    return {key: sorted(texts, key=float) for key, texts in values.items()}


def _assumptions(sheets: Sequence[Sheet]) -> list[str]:
    notes = (note for sheet in sheets for note in sheet.entries_of(Note))
    return list(dict.fromkeys(note.text for note in notes if note.is_assumption))
