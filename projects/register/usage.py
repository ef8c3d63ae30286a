"""Which formulas a set of sheets uses, and what a book says of them."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from typing import Any

from calcs.sheet import Confirmation, Reference, Sheet
from calcs.sheet.identity import Cited, name_of
from projects.register.catalogue import catalogue, unconfirmed_lines
from projects.register.standing import Finding, Register, Verdict

Usage = dict[str, list[str]]  # by a formula's key, the names of the members, storeys and derivations that use it


def formulas_in(sheet: Sheet) -> frozenset[str]:
    return frozenset(each.key for line in unconfirmed_lines(sheet) for each in catalogue().akin(line))


def usage_in(uses: Iterable[tuple[str, frozenset[str]]]) -> Usage:
    """From each user's name and formulas."""
    users: dict[str, dict[str, None]] = defaultdict(dict)
    for name, keys in uses:
        for key in keys:
            users[key][name] = None
    return {key: list(names) for key, names in users.items()}


def book_context(register: Register, sheets: Iterable[Sheet]) -> dict[str, Any]:
    """For register/book.html."""
    references: dict[Reference, None] = {}
    findings: dict[Finding, None] = {}
    marked: dict[Reference, dict[str, None]] = defaultdict(dict)  # the names of those that keep their †
    for sheet in dict.fromkeys(sheets):
        for line in sheet.entries:
            if not isinstance(line, Cited) or not line.reference:
                continue
            references[line.reference] = None
            if not line.reference.confirmed:
                if finding := register.objection(line) or register.finding(line):
                    findings[finding] = None
                if not (finding and finding.verdict == Verdict.AGREES):
                    marked[line.reference][name_of(line)] = None
    by_verdict = {verdict: [each for each in findings if each.verdict == verdict] for verdict in Verdict}
    agreed = sorted(by_verdict[Verdict.AGREES], key=lambda each: (each.subject.reference.short, each.edition))
    counts = Counter(each.subject.reference for each in agreed)
    return {
        "references": [
            (each, each in marked, _extent(each, counts[each], each in marked))
            for each in sorted(references, key=lambda each: each in marked)
        ],
        "marked": {reference: list(names) for reference, names in marked.items()},
        "unchecked": any(each.confirmation is not Confirmation.ASSUMED for each in marked),
        "agreed": agreed,
        "differing": by_verdict[Verdict.DIFFERS],
        "accepted": by_verdict[Verdict.ACCEPTED],
        "checkers": list(dict.fromkeys((each.by, each.qualification) for each in findings)),
    }


def _extent(reference: Reference, agreed: int, marked: bool) -> str:
    if not agreed:
        return reference.confirmation.value
    return f"{agreed} 件は照合済み、ほかは原文未照合" if marked else "用いた式は原文と照合済み"
