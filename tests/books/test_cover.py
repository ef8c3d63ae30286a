from datetime import date
from io import BytesIO

import pikepdf
import pypdfium2
import pytest
from fontTools.ttLib import TTFont
from PIL import Image

from projects.accounts.models import Office, User
from projects.books.press import print_leaflet
from projects.manuscript.content import DEPTHS, Manuscript
from projects.models import Picture, Project, Scheme
from projects.records.pictures import data_uri
from projects.review.seals import seal_html
from tests.books.test_book import SNAPSHOT
from tests.support import page_texts

DAY = date(2026, 4, 1)


def longest(model, letter, *names):
    return {name: letter * model._meta.get_field(name).max_length for name in names}


def longest_front(letter):
    snapshot = SNAPSHOT | {
        "project": longest(Project, letter, "name"),
        "scheme": longest(Scheme, letter, "name"),
        "office": longest(Office, letter, "name", "registration", "address"),
        "architect": longest(User, letter, "name", "registration") | {"architect_class": "構造設計一級建築士"},
    }
    seals = [seal_html({"kind": "date", "name": "山田"}, role, DAY) for role in ("担当", "照査", "承認")]
    issue = {"number": "2026-0001-01", "seals": seals, "ng_reason": "理由", "own_work": True}
    return print_leaflet(Manuscript(snapshot, DAY, depth="standard", issue=issue).front_matter([]))


@pytest.mark.parametrize("letter", ["鬱", "Ｗ", "W"])
def test_the_longest_names_stay_whole_on_the_cover_above_its_seals_and_notices(letter):
    pdf = longest_front(letter)
    cover = page_texts(pdf)[0]
    assert cover.count(letter) == 80 + 60 + 80 + 80 + 120 + 40 + 60
    assert cover.count("2026.04.01") == 3
    assert all(text in cover for text in ("判定がNGの項目があります", "一人事務所", DEPTHS["standard"]))

    text = pypdfium2.PdfDocument(pdf)[0].get_textpage()
    boxes = [(chr(pypdfium2.raw.FPDFText_GetUnicode(text, i)), text.get_charbox(i)) for i in range(text.count_chars())]
    names = [box for character, box in boxes if character == letter]
    foot = [box for character, box in boxes if character in "担判"]
    assert min(bottom for _, bottom, _, _ in names) > max(top for *_, top in foot) + 10
    assert max(right for _, _, right, _ in names) < 595 - 40  # the margin is 15 mm


def test_no_picture_or_soft_mask_asks_for_interpolation():
    seal = BytesIO()
    Image.new("RGBA", (40, 40), (200, 0, 0, 128)).save(seal, "PNG")
    pdf = print_leaflet(f'<img src="{data_uri(Picture(media_type="image/png", data=seal.getvalue()))}">')
    with pikepdf.open(BytesIO(pdf)) as book:
        images = [each for each in book.objects if isinstance(each, pikepdf.Stream) and "/Width" in each]
        assert [image.get("/Interpolate", False) for image in images] == [False, False]


def test_a_reader_that_goes_by_cid_finds_the_rare_kanji(settings):
    """ISO 32000-1 selects the glyphs of a CID-keyed CFF font through its charset, as PDFBox does."""
    shipped = TTFont(settings.ASSETS_DIR / "static/fonts/NotoSansJP-rare.otf")
    number = shipped.getGlyphID(shipped.getBestCmap()[ord("𠮷")])
    with pikepdf.open(BytesIO(print_leaflet("<p>𠮷田"))) as book:
        [font] = [each for each in book.pages[0].Resources.Font.values() if "Rare" in str(each.BaseFont)]
        assert font.Encoding == "/Identity-H"
        assert f"<{number:04x}> <d842dfb7>".encode() in font.ToUnicode.read_bytes()
        embedded = TTFont(BytesIO(font.DescendantFonts[0].FontDescriptor.FontFile3.read_bytes()))
    glyph = embedded["CFF "].cff.topDictIndex[0].CharStrings[f"cid{number:05d}"]
    wanted = shipped["CFF "].cff.topDictIndex[0].CharStrings[shipped.getGlyphName(number)]
    assert glyph.calcBounds(None) == wanted.calcBounds(None)


def test_every_shipped_glyph_has_its_number_as_its_cid(settings):
    for path in (settings.ASSETS_DIR / "static/fonts").glob("*.otf"):
        charset = TTFont(path)["CFF "].cff.topDictIndex[0].charset
        assert charset[1:] == [f"cid{number:05d}" for number in range(1, len(charset))]


@pytest.mark.parametrize("space", " \u00a0\u2003\u3000")
def test_a_space_prints_before_and_between_rare_kanji(space):
    """It is set in its neighbour's font. An architect with no class has one before the name."""
    assert page_texts(print_leaflet(f"<p>{space}𠮷田<p>𠮷{space}𠮷<p><b>𠮷{space}𠮷</b>"))[0].count("𠮷") == 5
