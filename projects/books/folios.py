"""Page numbers are printed at binding, so that a chapter's layout does not depend on the length of those before it."""

import re
from collections.abc import Iterable
from io import BytesIO

from pikepdf import Name, Page, Pdf

from projects.manuscript.pages import LaidOut

TYPE_CASE = '<p class="folio">0123456789-A</p>'  # laid out once, for its font
SIZE, BASELINE = 9, 25  # in points


class Folios:
    def __init__(self, book: Pdf, type_case: LaidOut) -> None:
        self._book, self._source = book, Pdf.open(BytesIO(type_case.pdf))
        [font] = (each for _, each in self._source.pages[0].Resources.Font.items())
        self._font = book.copy_foreign(font)
        pairs = re.findall(r"<(\w{4})> <(\w{4})>", font.ToUnicode.read_bytes().decode().partition("beginbfchar")[2])
        self._glyphs = {chr(int(character, 16)): int(glyph, 16) for glyph, character in pairs}
        runs = list(font.DescendantFonts[0].W.as_list())  # a first glyph and the widths from it on
        self._widths = {
            int(first) + i: float(width)
            for first, run in zip(runs[::2], runs[1::2], strict=True)
            for i, width in enumerate(run.as_list())
        }

    def print_on(self, pages: Iterable[Page], part: str, first: int) -> None:
        for number, page in enumerate(pages, first):
            glyphs = [self._glyphs[character] for character in f"{part}-{number}"]
            left = (float(page.mediabox[2]) - sum(self._widths[glyph] for glyph in glyphs) * SIZE / 1000) / 2
            text = "".join(f"{glyph:04x}" for glyph in glyphs)
            page.Resources.Font[Name.Folio] = self._font
            page.contents_add(b"q\n", prepend=True)
            page.contents_add(f"\nQ BT /Folio {SIZE} Tf {left:.1f} {BASELINE} Td <{text}> Tj ET".encode())
