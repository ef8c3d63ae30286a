"""What layout tells of a chapter, from which the contents are written. Pool processes import it: no Django here."""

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
