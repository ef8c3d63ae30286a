"""Joins the laid-out chapters into one PDF. The front matter brings the PDF/A metadata and the attachment."""

from collections.abc import Sequence
from io import BytesIO
from typing import Any

from pypdf import PdfReader, PdfWriter
from pypdf.constants import PageLabelStyle
from pypdf.generic import ArrayObject, DictionaryObject, Fit, FloatObject, NameObject, NumberObject

from projects.books.layout import LaidOut

PRINTED = 4  # the annotation flag that PDF/A asks for


def contents_id(chapter: int, bookmark: int) -> str:
    return f"to-{chapter}-{bookmark}"


def bind(front: LaidOut, chapters: Sequence[LaidOut]) -> bytes:
    writer = PdfWriter(clone_from=BytesIO(front.pdf), keep_initial_header=True)
    writer.set_page_label(0, front.pages - 1, PageLabelStyle.LOWERCASE_ROMAN)
    for number, chapter in enumerate(chapters, 1):
        first = len(writer.pages)
        for page in PdfReader(BytesIO(chapter.pdf)).pages:
            writer.add_page(page)
        writer.set_page_label(first, first + chapter.pages - 1, PageLabelStyle.DECIMAL, f"{number}-")

        parents: dict[int, Any] = {}
        for i, mark in enumerate(chapter.bookmarks):
            parent = next((parents[level] for level in range(mark.level - 1, 0, -1) if level in parents), None)
            item = writer.add_outline_item(
                title=mark.title, page_number=first + mark.page, parent=parent, fit=Fit.xyz(0, mark.top), is_open=False
            )
            parents = {level: above for level, above in parents.items() if level < mark.level} | {mark.level: item}
            if row := front.anchors.get(contents_id(number, i)):
                _link(writer, row, first + mark.page, mark.top)
    output = BytesIO()
    writer.write(output)
    return output.getvalue()


def _link(writer: PdfWriter, row: list[float], page: int, top: float) -> None:
    # Built by hand, since pypdf's own link names its target by page number, which PDF/A does not allow.
    target = [writer.pages[page].indirect_reference, NameObject("/FitH"), FloatObject(top)]
    link = {
        "/Type": NameObject("/Annot"),
        "/Subtype": NameObject("/Link"),
        "/F": NumberObject(PRINTED),
        "/Rect": ArrayObject(map(FloatObject, row[1:])),
        "/Border": ArrayObject([NumberObject(0)] * 3),
    }
    added = writer.add_annotation(
        int(row[0]), DictionaryObject({NameObject(key): value for key, value in link.items()})
    )
    added[NameObject("/Dest")] = ArrayObject(target)
