"""What a book says, as the HTML of its chapters. Nothing here reads the database."""

import re
from collections.abc import Mapping, Sequence
from datetime import date
from functools import cached_property
from html import unescape
from typing import Any

from django.template.loader import render_to_string
from django.utils.safestring import mark_safe

import calcs
from calcs.building.members import run_item
from calcs.inputs import Refused
from projects.building.assessment import of_snapshot
from projects.display import glyphs
from projects.manuscript.conclusion import Conclusion, conclude
from projects.manuscript.framed import Framed
from projects.manuscript.gathered import typed_shape_indices
from projects.manuscript.outline import Part, Section
from projects.manuscript.pages import LaidOut, contents_id, first_pages
from projects.manuscript.parts import Parts
from projects.manuscript.sheets import representatives
from projects.manuscript.worked import Unprintable, Worked, worked_out
from projects.records.snapshots import Snapshot, all_items, existing_by_key, is_design
from projects.records.summaries import PROVISIONAL
from projects.register.standing import Finding
from projects.register.standing import of_snapshot as register_of

__all__ = ["DEPTHS", "Manuscript", "Unprintable", "Worked"]
DEPTHS = {
    "full": "詳細（全部材の計算過程）",
    "standard": "標準（同種の部材は表にまとめる）",
    "summary": "概要（結果のみ）",
}
PASSED = '<b class="judgement">OK</b>'  # as a sheet typesets a check that holds


class Manuscript:
    def __init__(
        self,
        snapshot: Snapshot,
        day: date,
        verification: bool = False,
        depth: str = "full",
        pictures: Mapping[str, str] | None = None,
        issue: dict[str, Any] | None = None,
        prices: Mapping[str, int] | None = None,
    ) -> None:
        """`pictures` are the attachments' data URIs by key. Without `issue` the book is a draft."""
        self.snapshot, self.verification, self.depth, self.pictures = snapshot, verification, depth, pictures or {}
        self.issue, self.prices = issue, prices or {}
        self._shared = {**snapshot, "day": day, "program": calcs.VERSION, "depth": DEPTHS[depth]}
        self._shared["register"] = register_of(snapshot)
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

    @cached_property
    def _decided(self) -> bool:
        return bool((self.framed and self.framed.decisions) or typed_shape_indices(self.assessment))

    @property
    def conclusion(self) -> Conclusion:
        standing = [member for member in (*self.listed, *self.derived) if not member.item.get("replaced")]
        return conclude(self.assessment, standing, self._decided, bool(self.issue and self.issue.get("ng_reason")))

    @cached_property
    def _differing(self) -> list[Finding]:
        """The formulas of this book that the register has as differing."""
        register = self._shared["register"]
        if not register.differing:
            return []
        sheets = {each.calculation.sheet: None for each in (*self.listed, *self.derived, *self.storeys)}
        sheets |= {each.sheet: None for each in self.framed.derivations.values()} if self.framed else {}
        return list(dict.fromkeys(finding for sheet in sheets for finding in register.objections(sheet)))

    def chapters(self) -> list[str]:
        return self._chapters(self._worked_in_full())

    def proofread(self) -> None:
        """Writes every chapter as the deepest book would, and raises what printing it would. Nothing is laid out."""
        # Members with equal inputs have equal chapters, but for their marks and places, which the list prints too.
        distinct = {(each.item["check"], repr(each.stored)): each for each in reversed(self.members)}
        examples = self.framed.examples(every_mode=True) if self.framed else []
        self._chapters([*self.storeys, *reversed(distinct.values()), *examples])

    def _worked_in_full(self) -> list[Worked]:
        if self.depth == "summary":
            return []
        full = self.depth == "full"
        framed = self.framed.designs + self.framed.examples(every_mode=full) if self.framed else []
        return self.storeys + framed + (self.listed if full else representatives(self.listed))

    def _chapters(self, in_full: Sequence[Worked]) -> list[str]:
        computed = self.assessment, self.framed, self.listed, self.storeys
        parts = Parts(self.snapshot, *computed, self.depth, in_full, self.conclusion, self.pictures, self.prices)
        return [
            self._chapter(part, sections, opening=not number)
            for part in parts.written(self.verification, bool(self.issue))
            for number, sections in enumerate(part.chapters)
        ]

    def _chapter(self, part: Part, sections: Sequence[Section], opening: bool) -> str:
        written = [(section, mark_safe(self._section(section))) for section in sections]
        return self._render("chapter", part=part, written=written, opening=opening)

    def _section(self, section: Section) -> str:
        member = section.member
        worked = {"member": member, "sheet": member.calculation.sheet} if member else {}
        context = {"differing": self._differing, **worked, **section.context}
        html = self._render(section.template, number=section.number, **context)
        return html.replace(PASSED, PASSED.replace("OK", PROVISIONAL)) if self._shared.get("provisional") else html

    def front_matter(self, chapters: Sequence[LaidOut]) -> str:
        """Raises for anything unprintable in the issue, though part 6 prints some of it: a step tries only this."""
        if self.issue:
            self._render("revisions")
        contents = [
            {
                "id": contents_id(number, i),
                "level": mark.level,
                "title": mark.title,
                "page": f"{part}-{page + mark.page}",
            }
            for number, (chapter, (part, page)) in enumerate(zip(chapters, first_pages(chapters), strict=True), 1)
            for i, mark in enumerate(chapter.bookmarks)
        ]
        return self._render("front", contents=contents, failing=self.conclusion.status == "NG")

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
