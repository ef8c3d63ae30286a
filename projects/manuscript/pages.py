"""What layout tells of a chapter, from which the contents are written. Pool processes import it: no Django here."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple


class Bookmark(NamedTuple):
    level: int
    title: str
    page: int  # from 0, within the chapter
    top: float  # in points, from the foot of the page


@dataclass(frozen=True)
class LaidOut:
    pdf: bytes
    pages: int
    bookmarks: list[Bookmark]
    anchors: dict[str, list[float]]  # page, left, bottom, right and top of each element with an id


def contents_id(chapter: int, bookmark: int) -> str:
    return f"to-{chapter}-{bookmark}"


def first_pages(chapters: Sequence[LaidOut]) -> list[tuple[str, int]]:
    """Each chapter's part, and its first page in that part. A part opens with a heading that starts with its number."""
    firsts, part, page = [], "", 1
    for chapter in chapters:
        if chapter.bookmarks and chapter.bookmarks[0].level == 1:
            part, page = chapter.bookmarks[0].title.split()[0], 1
        firsts.append((part, page))
        page += chapter.pages
    return firsts
