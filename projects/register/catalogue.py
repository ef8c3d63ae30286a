"""Every unconfirmed formula, table and rule of this program, once."""

import hashlib
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import cache, cached_property

from django.utils.safestring import SafeString, mark_safe

from calcs.sheet import Confirmation, Constant, Given, Quantity, Reference, Sheet
from calcs.sheet.entries import Finding, Rule, Step, Table
from calcs.sheet.expressions import Comparison
from calcs.sheet.identity import Cited, Identity, identity, shape, stem, unguarded
from calcs.sheet.notation import PLAIN, Pen, write
from projects.display.typesetting import HtmlPen, entry_html, symbol_html
from projects.register.code import code_of
from projects.register.samples import samples
from projects.register.unwritten import Unwritten, unwritten

# Names that unrelated formulas share. These are told apart by the quantities in them too.
SHARED_NAMES = ("靱性指標", "曲げ終局時のせん断力", "破壊形式の判定に用いるせん断力")
TITLES = {"壁": "耐震壁・袖壁・雑壁の区別", "柱の変形角の上限": "柱の変形角の上限と破壊形式"}
HALF = 8  # characters of a fingerprint


class _TextPen(Pen):
    def constant(self, constant: Constant) -> str:
        return self.symbol(constant.symbol) if isinstance(constant, Given) else constant.text


class _PagePen(_TextPen, HtmlPen):
    pass


def _digest(*parts: object) -> str:
    return hashlib.sha256(repr(parts).encode()).hexdigest()[:16]


@dataclass
class Case:
    """One branch of a formula, as a sample's line has it."""

    entry: Step | Rule
    modes: dict[str, None] = field(default_factory=dict)  # what explains a bare number
    uses: dict[str, None] = field(default_factory=dict)

    def formula(self, pen: Pen) -> str:
        if isinstance(self.entry, Rule):
            return _compared(self.entry.condition.comparison, pen)
        return f"{pen.symbol(stem(self.entry.result.symbol))} = {write(unguarded(self.entry.formula), pen)}"

    def when(self, pen: Pen) -> str:
        conditions = self.entry.conditions if isinstance(self.entry, Step) else ()
        return "、".join(_compared(each.comparison.as_it_stands(), pen) for each in conditions)


def _compared(comparison: Comparison, pen: Pen) -> str:
    return write(comparison.left, pen) + pen.relation(comparison.relation) + write(comparison.right, pen)


@dataclass(eq=False)
class Formula:
    key: str  # the same after a coefficient has changed
    reference: Reference
    name: str
    symbol: str
    unwritten: Unwritten | None
    cases: dict[Identity, Case] = field(default_factory=dict)
    uses: dict[str, None] = field(default_factory=dict)  # titles of checks and derivations
    label: str = ""  # its name on sheets

    @property
    def assumed(self) -> bool:
        """It is the program's own, so there is no original to compare it with."""
        return self.reference.confirmation is Confirmation.ASSUMED

    @property
    def notes(self) -> list[str]:
        return list(self.unwritten.notes) if self.unwritten else []

    @property
    def tables(self) -> list[Table]:
        return list(self.unwritten.tables) if self.unwritten else []

    @cached_property
    def tables_html(self) -> SafeString:
        return mark_safe("".join(map(entry_html, self.tables)))

    def _written(self, pen: Pen) -> Iterator[tuple[str, str, str]]:
        """Each case, its conditions, and for want of those what it is for."""
        for case in self.cases.values():
            yield case.formula(pen), case.when(pen), "、".join(self._scope(case))

    def _scope(self, case: Case) -> list[str]:
        if isinstance(case.entry, Step) and case.entry.conditions:
            return []
        return list(case.modes or (case.uses if case.uses != self.uses else {}))

    @cached_property
    def cases_html(self) -> list[tuple[SafeString, SafeString, str]]:
        return [(mark_safe(formula), mark_safe(when), scope) for formula, when, scope in self._written(_PagePen())]

    @property
    def sign(self) -> SafeString:
        """What tells it from others of its name in a list."""
        if self.name in SHARED_NAMES:
            return mark_safe("、".join(dict.fromkeys(case[0] for case in self.cases_html)))
        return mark_safe(symbol_html(self.symbol))

    @cached_property
    def text(self) -> str:
        rows = [" | ".join(row) for table in self.tables for row in ((table.label,), table.header, *table.rows)]
        cases = [
            formula + (f"（{when}{scope}）" if when or scope else "")
            for formula, when, scope in self._written(_TextPen())
        ]
        return "\n".join([*cases, *self.notes, *rows])

    @cached_property
    def fingerprint(self) -> str:
        """Of all that an architect vouches for: one half of what is written, and one of how that applies."""
        tables = [(table.header, table.rows) for table in self.tables]
        written = _digest(self.reference.title, sorted(map(tuple, self.cases)), self.notes, tables)
        scopes = sorted((tuple(found), sorted(self._scope(case))) for found, case in self.cases.items())
        applied = _digest(scopes, code_of(self.unwritten.code) if self.unwritten else [])
        return written[:HALF] + applied[:HALF]

    def upholds(self, fingerprint: str, differs: bool) -> bool:
        """Whether a record has not lapsed. A difference lasts while the formula reads the same, whatever its code."""
        return fingerprint[:HALF] == self.fingerprint[:HALF] if differs else fingerprint == self.fingerprint


def unconfirmed_lines(sheet: Sheet) -> Iterator[Cited]:
    return (e for e in sheet.entries if isinstance(e, Cited) and e.reference and not e.reference.confirmed)


class Catalogue:
    def __init__(self, sheets: Iterable[tuple[str, Sheet]]) -> None:
        self.formulas: dict[str, Formula] = {}
        self._by_identity: dict[Identity, Formula] = {}
        self._unwritten = {(each.reference.short, each.name, each.symbol): each for each in unwritten()}
        for title, sheet in sheets:
            mode, lines = "", {id(line) for line in unconfirmed_lines(sheet)}
            for entry in sheet.entries:
                if isinstance(entry, Finding) and entry.label.startswith("破壊形式"):
                    mode = entry.text
                elif isinstance(entry, Cited) and id(entry) in lines:
                    self._add(entry, title, mode)

    def find(self, entry: Cited) -> Formula | None:
        """None for a line that nobody can have been shown, which therefore keeps its †."""
        return self._by_identity.get(self._identity(entry))

    def akin(self, entry: Cited) -> list[Formula]:
        """The line's formula, or failing that all of its source and name."""
        if formula := self.find(entry):
            return [formula]
        named = identity(entry)[:2]
        return list(dict.fromkeys(each for found, each in self._by_identity.items() if found[:2] == named))

    def _identity(self, entry: Cited) -> Identity:
        found = identity(entry)
        rule = self._unwritten.get((found.source, found.name, None))
        return Identity(found.source, found.name, "", "", ()) if rule and rule.whole else found

    def _add(self, entry: Cited, title: str, mode: str) -> None:
        assert entry.reference is not None
        found = self._identity(entry)
        rule = self._unwritten.get(found[:3]) or self._unwritten.get((found.source, found.name, None))
        if isinstance(entry, Table) and not rule:
            raise LookupError(f"the table {found.name} needs its coefficients in unwritten.py")
        symbols: list[str] = []
        if found.name in SHARED_NAMES and isinstance(entry, Step):
            symbols = sorted({shape(node) for node in entry.formula.walk() if isinstance(node, Quantity)})
        key = _digest(*found[:3], symbols)
        formula = self.formulas.setdefault(
            key, Formula(key, entry.reference, TITLES.get(found.name, found.name), found.symbol, rule)
        )
        self._by_identity[found] = formula
        formula.uses[title], formula.label = None, found.name
        if isinstance(entry, Table) or (rule and rule.whole):
            return
        case = formula.cases.setdefault(found, Case(entry))
        case.uses[title] = None
        if _generality(Case(entry)) > _generality(case):
            case.entry = entry
        if isinstance(entry, Step) and isinstance(entry.formula, Constant) and found.name == "靱性指標" and mode:
            case.modes[mode] = None


def _generality(case: Case) -> tuple[int, int]:
    """The sample with the most terms shows a sum best, and the one with the fewest subscripts anything else."""
    entry = case.entry
    terms = sum(1 for _ in unguarded(entry.formula).walk()) if isinstance(entry, Step) else 0
    return terms, -len(case.formula(PLAIN))


@cache
def catalogue() -> Catalogue:
    return Catalogue(samples())
