"""A stored frame's section lists as tables of text."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from calcs.frame.sections import SECTION_LISTS
from projects.display.input_tables import entered


@dataclass(frozen=True)
class SectionTable:
    title: str
    header: list[str]
    rows: list[list[str]]


def section_tables(frame: Mapping[str, Any]) -> list[SectionTable]:
    tables = []
    for key, (title, model) in SECTION_LISTS.items():
        sections = frame.get(key) or {}
        texts = {mark: {each.path: each.text for each in entered(model, sections[mark])} for mark in sorted(sections)}
        names = [name for name in model.specs() if any(name in row for row in texts.values())]
        if texts:
            rows = [[mark, *(row.get(name, "—") for name in names)] for mark, row in texts.items()]
            tables.append(SectionTable(title, ["符号", *map(model.label_of, names)], rows))
    return tables
