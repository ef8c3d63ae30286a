"""A book is parts of numbered sections. A run of sections that is laid out by itself is a chapter."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

from projects.manuscript.worked import Worked

WIDE, A3 = "wide", "a3"  # both landscape


@dataclass
class Section:
    title: str
    template: str
    context: dict[str, Any] = field(default_factory=dict)
    apart: bool = False  # it starts a chapter, and so a page
    paper: str = ""
    member: Worked | None = None  # that it works in full
    continued: bool = False  # more of the section before it, with no heading
    number: str = ""


@dataclass
class Part:
    number: str
    title: str
    sections: Sequence[Section]

    def __post_init__(self) -> None:
        count = 0
        for section in self.sections:
            count += bool(section.title) and not section.continued
            section.number = f"{self.number}.{count}"
            for covered in (section.member, *section.member.alike) if section.member else ():
                covered.chapter = section.number

    @property
    def chapters(self) -> Iterator[list[Section]]:
        run: list[Section] = []
        for section in self.sections:
            if section.apart and run:
                yield run
                run = []
            run.append(section)
        yield run
