"""Every formula with its records, for the page and the exports."""

import csv
import io
import json
from collections import defaultdict
from dataclasses import dataclass
from typing import Any

from django.utils import timezone

import calcs
from projects.accounts.models import Office
from projects.register.catalogue import Formula, catalogue
from projects.register.models import Record

FORMAT, VERSION = "hokyo-register", 1
OPEN, LAPSED, SUPERSEDED = "open", "lapsed", "superseded"
STATES = {OPEN: "未記録", **dict(Record.Verdict.choices), LAPSED: "失効", SUPERSEDED: "後の記録あり"}


@dataclass(frozen=True)
class Row:
    formula: Formula
    records: list[Record]  # oldest first

    @property
    def last(self) -> Record | None:
        return self.records[-1] if self.records else None

    @property
    def state(self) -> str:
        if self.last is None or self.last.verdict == Record.Verdict.WITHDRAWN:
            return OPEN
        return self.last.verdict if self.formula.upholds(self.last.fingerprint, self.last.differs) else LAPSED

    @property
    def pending(self) -> bool:
        return self.state in (OPEN, LAPSED)

    @property
    def word(self) -> str:
        return "異議" if self.formula.assumed and self.state == Record.Verdict.DIFFERS else str(STATES[self.state])


def row_of(formula: Formula) -> Row:
    return Row(formula, list(Record.objects.filter(formula=formula.key)))


def rows() -> list[Row]:
    """By source, so that one book is gone through at a time."""
    records = defaultdict(list)
    for record in Record.objects.all():
        records[record.formula].append(record)
    formulas = catalogue().formulas.values()
    sources = list(dict.fromkeys(formula.reference for formula in formulas))
    return [Row(each, records[each.key]) for each in sorted(formulas, key=lambda each: sources.index(each.reference))]


def orphans() -> list[Record]:
    """Records of formulas that this program no longer has."""
    return [record for record in Record.objects.all() if record.formula not in catalogue().formulas]


def _history() -> list[tuple[Record, str]]:
    records = list(Record.objects.all())
    last = {record.formula: record for record in records}

    def state(record: Record) -> str:
        formula = catalogue().formulas.get(record.formula)
        if last[record.formula] is not record:
            return SUPERSEDED
        return "current" if formula and formula.upholds(record.fingerprint, record.differs) else LAPSED

    return [(record, state(record)) for record in records]


def as_json() -> bytes:
    names = [
        "formula",
        "fingerprint",
        "name",
        "source",
        "text",
        "program",
        "verdict",
        "edition",
        "page",
        "note",
        "user_name",
        "qualification",
    ]
    content: dict[str, Any] = {
        "format": FORMAT,
        "version": VERSION,
        "program": calcs.VERSION,
        "office": Office.current().name,
        "formulas": [
            {
                "formula": row.formula.key,
                "fingerprint": row.formula.fingerprint,
                "name": row.formula.name,
                "source": row.formula.reference.short,
                "assumption": row.formula.assumed,
                "text": row.formula.text,
                "state": row.state,
            }
            for row in rows()
        ],
        "records": [
            {**{name: getattr(record, name) for name in names}, "at": record.at.isoformat(), "state": state}
            for record, state in _history()
        ],
    }
    return json.dumps(content, ensure_ascii=False, indent=1).encode()


def as_csv() -> bytes:
    """A line for each record, and then for each formula that awaits one."""
    lines = [
        ["名称", "出典", "式", "記録", "効力", "版", "ページ", "所見", "記録者", "資格", "日時", "プログラム", "識別子"]
    ]
    for each, state in _history():
        said = each.get_verdict_display(), str(STATES.get(state, "有効")), each.edition, each.page, each.note
        who = each.user_name, each.qualification, f"{timezone.localtime(each.at):%Y/%m/%d %H:%M}"
        lines.append([each.name, each.source, each.text, *said, *who, each.program, f"F-{each.formula}"])
    for formula in (row.formula for row in rows() if row.pending):
        what = formula.name, formula.reference.short, formula.text, str(STATES[OPEN])
        lines.append([*what, *[""] * 7, calcs.VERSION, f"F-{formula.key}"])
    output = io.StringIO()
    csv.writer(output).writerows(map(_inert, line) for line in lines)
    return output.getvalue().encode("utf-8-sig")


def _inert(text: str) -> str:
    """A spreadsheet would run a cell that begins like a formula."""
    return "'" + text if text.lstrip().startswith(tuple("=+-@＝＋－＠")) else text
