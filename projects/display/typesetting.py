"""A sheet as HTML, the same for the page and the book.

It is written in Python and not as a template, since it is rebuilt at every keystroke.
"""

import re
from collections.abc import Callable, Hashable
from dataclasses import replace
from functools import lru_cache
from html import escape
from typing import Protocol

from django.utils.safestring import SafeString, mark_safe

from calcs.sheet import Constant, Sheet
from calcs.sheet.entries import Caution, Condition, Entry, Finding, Heading, Note, Rule, Step, Table, Verdict
from calcs.sheet.identity import Cited
from calcs.sheet.notation import Pen, write, write_comparison
from calcs.sheet.substitution import candidates, substitute

_SYMBOL = re.compile(r"(?:_(?P<before>.))?(?P<main>[^_]*)(?:_(?P<after>.+))?")
_LETTERS = re.compile(r"[A-Za-zα-ω]+")


@lru_cache(maxsize=2048)
def symbol_html(symbol: str) -> str:
    """`_cQ_su` has subscripts on both sides. A symbol may itself be a product or a ratio, such as `h_0/D`."""
    return "".join(_simple_symbol(part) for part in re.split(r"([/·])", symbol))


def _simple_symbol(symbol: str) -> str:
    match = _SYMBOL.fullmatch(symbol)
    assert match is not None
    before, after = (f"<sub>{escape(match[side])}</sub>" if match[side] else "" for side in ("before", "after"))
    return before + _LETTERS.sub(r"<i>\g<0></i>", match["main"]) + after


class HtmlPen(Pen):
    stacks_fractions = True

    def symbol(self, symbol: str) -> str:
        return symbol_html(symbol)

    def relation(self, relation: str) -> str:
        return f" {escape(relation)} "

    def fraction(self, numerator: str, denominator: str) -> str:
        return f'<span class="frac"><span class="num">{numerator}</span><span class="den">{denominator}</span></span>'

    def brackets(self, inside: str, tall: bool) -> str:
        return f'<b class="tall">(</b>{inside}<b class="tall">)</b>' if tall else f"({inside})"

    def root(self, inside: str, tall: bool) -> str:
        return f'<span class="root{" high" if tall else ""}">{inside}</span>'

    def power(self, base: str, exponent: str, tall: bool) -> str:
        return base + ('<sup class="high">' if tall else "<sup>") + exponent + "</sup>"


class Marks(Hashable, Protocol):
    """What an office has recorded of formulas. See projects.register."""

    def mark(self, entry: Cited) -> str:
        """The HTML that takes the place of the line's citation and †, or nothing."""

    def settles(self, sheet: Sheet) -> bool:
        """Whether every formula of the sheet that has an original has been found to agree with it."""


HTML = HtmlPen()
LINES_REMEMBERED = 20_000
_lines: dict[Hashable, str] = {}


def _remembered(key: Hashable, typeset: Callable[[], str]) -> str:
    """A keystroke changes few of a sheet's lines. The key holds all that a line prints, so none can go stale."""
    line = _lines.get(key)
    if line is None:
        if len(_lines) >= LINES_REMEMBERED:
            _lines.clear()
        line = _lines[key] = typeset()
    return line


def condition_html(condition: Condition) -> SafeString:
    return mark_safe(_remembered(condition.key(), lambda: write_comparison(condition.comparison, condition.unit, HTML)))


def numbered_headings(sheet: Sheet, prefix: str = "") -> list[tuple[str, Heading]]:
    numbers, chapter, section = [], 0, 0
    for heading in sheet.entries_of(Heading):
        chapter, section = (chapter + 1, 0) if heading.level == 1 else (chapter, section + 1)
        numbers.append((f"{prefix}{chapter}" if heading.level == 1 else f"({section})", heading))
    return numbers


def sheet_html(
    sheet: Sheet, prefix: str = "", margin: Callable[[int], tuple[str, str]] | None = None, marks: Marks | None = None
) -> SafeString:
    """`prefix` goes before each heading's number. `margin` gives the HTML before and after the entry at an index."""
    numbers = iter(numbered_headings(sheet, prefix))
    entries = sheet.entries
    if marks and any(note.proviso for note in sheet.entries_of(Note)) and marks.settles(sheet):
        entries = [replace(e, text=e.text.removeprefix(e.proviso)) if isinstance(e, Note) else e for e in entries]
    lines = [_heading(*next(numbers)) if isinstance(each, Heading) else entry_html(each, marks) for each in entries]
    if margin:
        lines = [line.join(margin(i)) for i, line in enumerate(lines)]
    return mark_safe("".join(lines))


def _heading(number: str, heading: Heading) -> str:
    tag = f"h{heading.level + 2}"
    anchor = f' id="part-{number}"' if heading.level == 1 else ""
    return f"<{tag}{anchor}>{number}　{escape(heading.title)}</{tag}>"


def entry_html(entry: Entry, marks: Marks | None = None) -> str:
    if isinstance(entry, Step):
        key = entry.key()
        if marks:  # which are equal only if they hold the same records
            key = key, marks
        return _remembered(key, lambda: _step(entry, marks))
    if isinstance(entry, Verdict):
        return _judged("verdict", entry.label, entry.condition, entry.ok, "OK" if entry.ok else "NG")
    if isinstance(entry, Rule):
        label = escape(entry.label) + _reference(entry, marks)
        word = "適合" if entry.ok else "適用除外" if entry.waived else "不適合"
        return _judged("rule", mark_safe(label), entry.condition, entry.ok, word)
    if isinstance(entry, Table):
        return _remembered((entry, marks or None), lambda: _table(entry, marks))
    if isinstance(entry, Finding):
        return f'<p class="finding">{escape(entry.label)}：{_because(entry.conditions)}<b>{escape(entry.text)}</b></p>'
    if isinstance(entry, Note):
        return f'<p class="note">{"【仮定】" if entry.is_assumption else "※ "}{escape(entry.text)}</p>'
    assert isinstance(entry, Caution)
    return f'<p class="caution">▲ 【{entry.concern.value}】{escape(entry.text)}</p>'


def _table(table: Table, marks: Marks | None) -> str:
    header = "".join(f"<th>{escape(text)}</th>" for text in table.header)
    rows = "".join("<tr>" + "".join(f"<td>{escape(text)}</td>" for text in row) + "</tr>" for row in table.rows)
    return (
        f'<div class="step"><p>{escape(table.label)}{_reference(table, marks)}</p>'
        f'<table class="worked"><thead><tr>{header}</tr></thead>{rows}</table></div>'
    )


def _judged(kind: str, label: str, condition: Condition, ok: bool, word: str) -> str:
    label = label if isinstance(label, SafeString) else escape(label)
    return (
        f'<p class="{kind} {"ok" if ok else "ng"}"><b class="judgement">{word}</b>{label}　'
        f'<span class="math">{condition_html(condition)}</span></p>'
    )


def _because(conditions: tuple[Condition, ...]) -> str:
    facts = "、".join(f'<span class="math">{condition_html(condition)}</span>' for condition in conditions)
    return f"{facts} より　" if facts else ""


def _reference(entry: Cited, marks: Marks | None) -> str:
    if (reference := entry.reference) is None:
        return ""
    if marks and not reference.confirmed and (mark := marks.mark(entry)):
        return mark
    return f' <small class="ref">[{escape(reference.short)}{"" if reference.confirmed else "†"}]</small>'


def _step(step: Step, marks: Marks | None) -> str:
    unit, lines = step.result.unit, []
    if not isinstance(step.formula, Constant):
        lines = [write(step.formula, HTML), write(substitute(step.formula, unit), HTML)]
        if worked := candidates(step.formula, unit):
            lines.append(write(worked, HTML))
    number = step.result.rounded()[0]
    lines = [line for line in dict.fromkeys(lines) if line not in (number, symbol_html(step.result.symbol))]
    # A long formula gets a line for each stage. A short one reads better run together.
    joint = "<br>= " if sum(1 for _ in step.formula.walk()) > 9 else " = "
    chain = "".join((" = " if i == 0 else joint) + line for i, line in enumerate(lines))
    limits = "".join(f' <small class="limit">（{limit}）</small>' for limit in dict.fromkeys(step.governing_limits))
    because = f"　{_because(step.conditions)}" if step.conditions else ""
    return (
        f'<div class="step"><p>{escape(step.label)}{_reference(step, marks)}{because}</p>'
        f'<p class="math line">{symbol_html(step.result.symbol)}{chain} '
        f'<b class="result">= {unit.attach(number)}</b>{limits}</p></div>'
    )
