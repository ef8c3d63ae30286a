"""The records that stand at one moment: now, or when a revision was submitted."""

from collections.abc import Iterable, Mapping
from dataclasses import asdict, dataclass
from datetime import date, datetime
from functools import lru_cache
from html import escape
from typing import Any

from django.db import connection
from django.utils import timezone

from calcs.sheet import Confirmation, Reference, Sheet
from calcs.sheet.identity import Cited, name_of
from projects.register.catalogue import Formula, catalogue, unconfirmed_lines
from projects.register.models import Record

Verdict = Record.Verdict


@dataclass(frozen=True)
class Finding:
    """A record as a snapshot holds it."""

    id: int
    formula: str
    fingerprint: str
    verdict: str
    edition: str
    page: str
    note: str
    by: str
    qualification: str
    on: str  # ISO date

    @classmethod
    def of(cls, record: Record) -> "Finding":
        said = record.verdict, record.edition, record.page, record.note
        who = record.user_name, record.qualification, timezone.localdate(record.at).isoformat()
        return cls(record.pk, record.formula, record.fingerprint, *said, *who)

    @property
    def day(self) -> date:
        return date.fromisoformat(self.on)

    @property
    def place(self) -> str:
        """A bare number or range is a page. Anything else prints as it was typed."""
        return f"{self.edition} {'p.' * self.page[:1].isdigit()}{self.page}".strip()

    @property
    def subject(self) -> Formula:
        return catalogue().formulas[self.formula]


class Register:
    """False while it is empty, and then it costs nothing. Records that have lapsed under this program are left out."""

    def __init__(self, findings: Iterable[Finding] = ()) -> None:
        latest = {each.formula: each for each in findings}
        self.findings = {key: each for key, each in latest.items() if _stands(each)}
        self.differing = {key: each for key, each in self.findings.items() if each.verdict == Verdict.DIFFERS}
        self._doubted = {each.subject.label for each in self.differing.values()}  # spares time
        self._content = frozenset(self.findings.values())

    def __bool__(self) -> bool:
        return bool(self.findings)

    def __hash__(self) -> int:
        return hash(self._content)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Register) and self._content == other._content

    def frozen(self) -> list[dict[str, Any]]:
        return [asdict(self.findings[key]) for key in sorted(self.findings)]

    def finding(self, entry: Cited) -> Finding | None:
        formula = catalogue().find(entry) if self else None
        return self.findings.get(formula.key) if formula else None

    def agrees(self, entry: Cited) -> bool:
        finding = self.finding(entry)
        return finding is not None and finding.verdict == Verdict.AGREES

    def objection(self, entry: Cited) -> Finding | None:
        """A branch that the register does not list is never taken as agreed, but is doubted with its namesakes."""
        if not self.differing or name_of(entry) not in self._doubted:
            return None
        return next((self.differing[each.key] for each in catalogue().akin(entry) if each.key in self.differing), None)

    def mark(self, entry: Cited) -> str:
        assert entry.reference is not None
        source = escape(entry.reference.short)
        if objection := self.objection(entry):
            words = "仮定に異議あり" if objection.subject.assumed else "原文と相違"
            return f' <small class="ref">[{source}†]</small> <b class="differs">▲ {words}：{escape(objection.note)}</b>'
        if not (finding := self.finding(entry)):
            return ""
        said = f" {escape(finding.place)}" if finding.verdict == Verdict.AGREES else "† 了承済み"
        return f' <small class="ref">[{source}{said}]</small>'

    def settles(self, *sheets: Sheet) -> bool:
        lines = (line for sheet in sheets for line in unconfirmed_lines(sheet))
        return bool(self) and all(
            self.agrees(line)
            for line in lines
            if line.reference and line.reference.confirmation is not Confirmation.ASSUMED
        )

    @property
    def remaining(self) -> dict[Reference, list[tuple[str, str]]]:
        """All of the program's formulas that keep their †, as the verification report lists them. None if empty."""
        left: dict[Reference, list[tuple[str, str]]] = {}
        for key, formula in catalogue().formulas.items() if self else ():
            if key not in self.findings or self.findings[key].verdict != Verdict.AGREES:
                cases: list[str] = [case[0] for case in formula.cases_html] or formula.notes
                left.setdefault(formula.reference, []).extend((formula.name, each) for each in dict.fromkeys(cases))
        return left

    def objections(self, sheet: Sheet) -> list[Finding]:
        lines = unconfirmed_lines(sheet) if self.differing else ()
        return list(dict.fromkeys(filter(None, map(self.objection, lines))))


def _stands(finding: Finding) -> bool:
    formula = catalogue().formulas.get(finding.formula)
    if formula is None or finding.verdict == Verdict.WITHDRAWN:
        return False
    return formula.upholds(finding.fingerprint, finding.verdict == Verdict.DIFFERS)


def of_snapshot(snapshot: Mapping[str, Any]) -> Register:
    return Register(Finding(**each) for each in snapshot.get("register", ()))


def as_of(moment: datetime) -> Register:
    return Register(map(Finding.of, Record.objects.filter(at__lte=moment).defer("text")))


def current() -> Register:
    """Asked at every keystroke, so in plain SQL. Records are only ever added, so these two tell any change."""
    with connection.cursor() as cursor:
        cursor.execute("SELECT COUNT(*), MAX(at) FROM register_record")
        return _current(*cursor.fetchone())


@lru_cache(maxsize=1)
def _current(count: int, last: object) -> Register:
    return Register(map(Finding.of, Record.objects.defer("text")) if count else ())
