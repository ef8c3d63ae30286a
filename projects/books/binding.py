"""Joins the laid-out chapters into one PDF. The front matter brings the PDF/A metadata."""

from collections import defaultdict
from collections.abc import Sequence
from datetime import UTC, datetime
from io import BytesIO

from pikepdf import (
    Array,
    AttachedFileSpec,
    Dictionary,
    Name,
    Object,
    ObjectStreamMode,
    OutlineItem,
    Pdf,
    StreamDecodeLevel,
)

from projects.books.folios import Folios
from projects.books.plates import Loader, replace_stand_ins
from projects.manuscript.pages import LaidOut, contents_id, first_pages

PRINTED = 4  # the annotation flag that PDF/A asks for


def bind(
    front: LaidOut,
    chapters: Sequence[LaidOut],
    load_picture: Loader | None = None,
    type_case: LaidOut | None = None,
    inputs: bytes | None = None,
) -> bytes:
    """With a `type_case`, the pages get their numbers. `inputs` are attached as input.json."""
    book, sources = Pdf.open(BytesIO(front.pdf)), [Pdf.open(BytesIO(chapter.pdf)) for chapter in chapters]
    labels: list[object] = [0, Dictionary(S=Name.r)]
    firsts, folios = [], type_case and Folios(book, type_case)
    for source, (part, page) in zip(sources, first_pages(chapters), strict=True):
        firsts.append(len(book.pages))
        if page == 1:
            labels += [firsts[-1], Dictionary(S=Name.D, P=f"{part}-")]
        book.pages.extend(source.pages)
        if folios:
            folios.print_on(book.pages[firsts[-1] :], part, page)
    book.Root.PageLabels = Dictionary(Nums=Array(labels))
    _add_bookmarks_and_links(book, front, chapters, firsts)
    _share_fonts(book)
    if inputs is not None:
        _attach(book, inputs)
    if load_picture:
        replace_stand_ins(book, load_picture)

    output = BytesIO()
    book.save(
        output,
        object_stream_mode=ObjectStreamMode.generate,
        stream_decode_level=StreamDecodeLevel.none,
        fix_metadata_version=False,
    )
    return output.getvalue()


def _attach(book: Pdf, inputs: bytes) -> None:
    """As PDF/A-3 asks: with a type and a date, and associated with the document."""
    now = f"D:{datetime.now(UTC):%Y%m%d%H%M%S}Z"
    book.attachments["input.json"] = AttachedFileSpec(
        book,
        inputs,
        description="",
        filename="input.json",
        mime_type="application/json",
        creation_date=now,
        mod_date=now,
    )
    attached = book.attachments["input.json"].obj
    attached.AFRelationship = Name.Source
    book.Root.AF = Array([attached])


def _add_bookmarks_and_links(book: Pdf, front: LaidOut, chapters: Sequence[LaidOut], firsts: Sequence[int]) -> None:
    pages = [page.obj for page in book.pages]
    with book.open_outline() as outline:
        open_levels = {0: outline.root}
        for number, (chapter, first) in enumerate(zip(chapters, firsts, strict=True), 1):
            for i, mark in enumerate(chapter.bookmarks):
                target = Array([pages[first + mark.page], Name.XYZ, 0, round(mark.top), None])
                item = OutlineItem(mark.title, target)
                item.is_closed = True
                open_levels = {level: items for level, items in open_levels.items() if level < mark.level}
                open_levels[max(open_levels)].append(item)
                open_levels[mark.level] = item.children
                if row := front.anchors.get(contents_id(number, i)):
                    link = Dictionary(
                        Type=Name.Annot, Subtype=Name.Link, F=PRINTED, Rect=row[1:], Border=[0, 0, 0], Dest=target
                    )
                    page = pages[int(row[0])]
                    page.Annots = Array([*page.get("/Annots", ()), book.make_indirect(link)])


def _share_fonts(book: Pdf) -> None:
    """Each chapter embeds its own subset of a font. Glyphs keep their numbers, so a larger one can stand in."""
    families: dict[str, list[tuple[frozenset[int], Object]]] = defaultdict(list)
    for font in book.objects:
        if isinstance(font, Dictionary) and font.get("/Subtype") == Name.CIDFontType2:
            widths = list(font.W.as_list())  # runs of a first glyph and the widths from it on
            runs = (
                range(int(first), int(first) + len(run)) for first, run in zip(widths[::2], widths[1::2], strict=True)
            )
            families[str(font.BaseFont).partition("+")[2]].append((frozenset().union(*runs), font.FontDescriptor))
    for subsets in families.values():
        subsets.sort(key=lambda subset: -len(subset[0]))
        for glyphs, descriptor in subsets:
            descriptor.FontFile2 = next(larger.FontFile2 for held, larger in subsets if glyphs <= held)
