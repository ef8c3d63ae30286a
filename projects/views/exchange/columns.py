"""The part of a preview that shows what each column was taken as, and takes the user's corrections.

The choices so far travel in one hidden field. A box or an answer posts only itself beside that.
"""

import json
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from typing import Any

from django.http import HttpRequest
from django.utils.html import format_html_join

from projects.exchange import corrections, meanings
from projects.exchange.reading import Choices, Reading, SourceColumn

MOST_SHOWN = 300


@dataclass(frozen=True)
class Shown:
    column: SourceColumn
    fields: str  # the options of its box
    units: list[str]
    unit: str
    chosen: bool
    asked: bool


@dataclass(frozen=True)
class Corrected:
    reading: Reading
    choices: Choices
    seen: bool  # the user has had a preview with these very choices, and asks for no other

    @property
    def questions(self) -> list[SourceColumn]:
        return corrections.questions(self.reading, self.choices)

    @property
    def ready(self) -> bool:
        return not self.reading.errors and not self.questions

    def context(self) -> dict[str, Any]:
        questions = self.questions
        asked, texts = {each.key for each in questions}, {each.question for each in questions}
        filled = [each for each in self.reading.columns if each.samples]
        return {
            "reading": self.reading,
            "warnings": [each for each in self.reading.warnings if each.text not in texts],
            # What a command does without an answer is no choice here.
            "questions": [(each, each.question.partition("指定がなければ")[0]) for each in questions],
            "source_columns": [self._shown(each, each.key in asked) for each in filled[:MOST_SHOWN]],
            "columns_left_out": max(len(filled) - MOST_SHOWN, 0),
            "choices": json.dumps(self.choices, ensure_ascii=False) if self.choices else "",
            "ready": self.ready,
        }

    def _shown(self, column: SourceColumn, asked: bool) -> Shown:
        taken, unit = column.taken, corrections.unit_of(column)
        labels = _labels(column.check) | {taken.field: taken.label}
        options = ((field, " selected" * (field == taken.field), label) for field, label in labels.items())
        units = list(dict.fromkeys(filter(None, [*meanings.units_of(column.check, taken.field), unit])))
        if _asks_field(column):
            units = []
        fields = format_html_join("", '<option value="{}"{}>{}</option>', options)
        return Shown(column, fields, units, unit, column.key in self.choices, asked)


def _asks_field(column: SourceColumn) -> bool:
    """Then its unit waits, since to choose that would pass for an answer."""
    return any(each.field != column.taken.field for each in column.candidates if not each.unit)


@cache
def _labels(check: str) -> dict[str, str]:
    return {option.field: option.label for option in meanings.options(check)}


def corrected(request: HttpRequest, read: Callable[[Choices], Reading]) -> Corrected:
    """Raises Unreadable."""
    choices = {} if "forget" in request.POST else _so_far(request.POST.get("choices", ""))
    reading = read(choices)
    asked, made = {each.key: each for each in corrections.questions(reading, choices)}, {}
    for column in reading.columns:
        field, unit, answer = (request.POST.get(f"{box}.{column.key}") for box in ("field", "unit", "answer"))
        answers = {str(i): each for i, each in enumerate(asked.get(column.key, column).candidates)}
        if answer in answers:
            made[column.key] = corrections.answered(column, answers[answer])
        elif field is not None and meanings.allows(column.check, field):
            made[column.key] = corrections.with_field(column, field)
        elif unit in meanings.units_of(column.check, column.taken.field) and not _asks_field(column):
            made[column.key] = corrections.with_unit(column, str(unit))
    if made:
        return Corrected(read(choices | made), choices | made, seen=False)
    return Corrected(reading, choices, seen="HX-Request" not in request.headers and "forget" not in request.POST)


def _so_far(text: str) -> dict[str, tuple[str, str]]:
    try:
        choices = {key: (field, unit) for key, (field, unit) in json.loads(text).items()}
        return choices if all(part.isprintable() for pair in choices.values() for part in pair) else {}
    except (AttributeError, TypeError, ValueError, RecursionError):
        return {}
