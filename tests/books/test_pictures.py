import hashlib
import random
import subprocess
import sys
from io import BytesIO

import pikepdf
import pypdfium2
import pytest
from django.core.exceptions import ValidationError
from django.core.files.uploadedfile import SimpleUploadedFile
from pikepdf import Dictionary, Name
from PIL import ExifTags, Image, ImageChops, ImageDraw, ImageStat

from projects.books import jobs, plates
from projects.books.binding import bind
from projects.books.layout import lay_out
from projects.books.models import CachedChapter
from projects.records.pictures import Encoded, attachment_images, stored


def saved(image, format, **options):
    output = BytesIO()
    image.save(output, format, **options)
    return output.getvalue()


def attached(content):
    return attachment_images(SimpleUploadedFile("file", content))


def opened(picture):
    return Image.open(BytesIO(picture.data))


def drawing(size, mode="RGB", seed=0):
    """Hairlines, and a black mark in the top left corner."""
    image, chance = Image.new(mode, size, "white"), random.Random(seed)
    pen = ImageDraw.Draw(image)
    for _ in range(60):
        pen.line([(chance.randrange(size[0]), chance.randrange(size[1])) for _ in "ab"], "black")
    pen.rectangle((0, 0, size[0] // 10, size[1] // 10), "black")
    return image


def scan(size=(1100, 1500), seed=0):
    grain = Image.frombytes("RGB", size, random.Random(seed).randbytes(3 * size[0] * size[1]))
    return Image.blend(drawing(size, seed=seed), grain, 0.12)


def difference(one, other):
    return ImageStat.Stat(ImageChops.difference(one.convert("L"), other.convert("L"))).mean[0]


@pytest.fixture
def printed(settings):
    def book_of(pictures):
        by_key = {hashlib.sha256(picture.data).hexdigest(): picture for picture in pictures}
        html = "".join(f'<div class="attachment"><img src="{plates.stand_in(*each)}"></div>' for each in by_key.items())
        front, chapter = (lay_out(text, settings.ASSETS_DIR / "static") for text in ("<p>表紙", html))
        return bind(front, [chapter], by_key.__getitem__)

    return book_of


def first_picture(book):
    """Its pixels as a reader decodes them, and its width over its height on the page."""
    page = pypdfium2.PdfDocument(book)[1]
    [image] = page.get_objects([pypdfium2.raw.FPDF_PAGEOBJ_IMAGE])
    left, bottom, right, top = image.get_bounds()
    return image.get_bitmap().to_pil(), (right - left) / (top - bottom)


@pytest.mark.parametrize(("mode", "size"), [("1", (1001, 2500)), ("L", (2001, 900)), ("RGB", (301, 200))])
def test_the_book_shows_a_lossless_picture_pixel_for_pixel_and_in_proportion(printed, mode, size):
    original = drawing(size, mode)
    shown, proportion = first_picture(printed(attached(saved(original, "PNG"))))
    assert shown.size == size
    assert difference(shown, original) == 0
    assert proportion == pytest.approx(size[0] / size[1], rel=0.001)


@pytest.mark.parametrize("kind", ["colour", "bilevel"])
def test_a_book_stays_near_the_size_of_its_scan(printed, kind):
    pages = [scan(seed=n) if kind == "colour" else drawing((2480, 3508), "1", n) for n in range(3)]
    content = saved(pages[0], "PDF", save_all=True, append_images=pages[1:], resolution=300)
    book = printed(attached(content))
    assert len(book) < 1.3 * len(content) + 30_000  # the fonts and the colour profile
    shown, _ = first_picture(book)
    assert shown.size == pages[0].size
    assert difference(shown, pages[0]) < 5


def test_hairlines_survive_when_a_bilevel_scan_is_reduced():
    original = Image.new("1", (9900, 200), "white")
    for x in range(100, 9900, 101):
        ImageDraw.Draw(original).line([(x, 0), (x, 200)], "black")
    [picture] = attached(saved(original, "PNG"))
    row = opened(picture).convert("L").crop((0, 50, 5000, 51)).tobytes()
    assert row.count(b"\xff\x00") == 98


def test_a_scan_that_was_stored_without_loss_prints_small(printed):
    old = Encoded("image/png", saved(scan(), "PNG"))
    book = printed([old])
    assert len(book) < len(old.data) / 3
    assert difference(first_picture(book)[0], scan()) < 5


def test_the_job_lays_out_stand_ins_and_binds_the_pictures_even_into_a_reused_chapter(scheme, column, designer):
    old = stored(Encoded("image/png", saved(scan(), "PNG")))
    for title in ("伏図", "伏図の再掲"):
        scheme.attachments.create(title=title, picture=old)
    for _ in range(2):
        book = jobs.request_draft(scheme, designer, {"depth": "summary"})
        jobs.build.call(book.pk)
        book.refresh_from_db()
        assert len(book.pdf) < len(old.data) / 2
        with pikepdf.open(BytesIO(book.pdf)) as pdf:
            [image] = [each for each in pdf.objects if isinstance(each, pikepdf.Stream) and "/Width" in each]
            assert "/Interpolate" not in image
            assert difference(pikepdf.PdfImage(image).as_pil_image(), scan()) < 5
    assert max(len(chapter.pdf) for chapter in CachedChapter.objects.all()) < 200_000


def test_many_photographs_share_the_room_of_a_book(printed, monkeypatch):
    photographs = [Encoded("image/jpeg", saved(scan(seed=n), "JPEG", quality=95)) for n in range(3)]
    room = sum(len(each.data) for each in photographs) // 2
    monkeypatch.setattr(plates, "ALL_PICTURES", room)
    assert len(printed(photographs)) < room + 30_000


@pytest.mark.parametrize(
    "content",
    [
        lambda: saved(scan(), "PDF"),
        lambda: saved(drawing((3000, 4000), "1"), "PDF"),
        lambda: saved(scan((3000, 400)), "JPEG"),
        lambda: saved(scan((300, 400)), "JPEG", progressive=True),
        lambda: saved(scan((300, 400)).convert("CMYK"), "JPEG"),
        lambda: saved(scan((3000, 400)), "PNG"),
        lambda: saved(drawing((300, 400), "RGBA"), "PNG"),
        lambda: saved(drawing((300, 400), "L"), "GIF"),
        lambda: saved(drawing((300, 400)), "WEBP"),
    ],
)
def test_a_stored_picture_is_imported_byte_for_byte(content):
    [picture] = attached(content())
    assert attached(picture.data) == [picture]


@pytest.mark.parametrize("format", ["PNG", "JPEG"])
def test_so_is_one_that_the_first_release_stored(format):
    old = saved(scan(), format, quality=88)
    assert attached(old) == [(f"image/{format.lower()}", old)]


@pytest.mark.parametrize("format", ["PNG", "JPEG"])
@pytest.mark.parametrize(("orientation", "size", "mark"), [(1, (300, 200), (5, 5)), (6, (200, 300), (195, 5))])
def test_only_the_pixels_are_kept_and_they_are_upright(format, orientation, size, mark):
    exif = Image.Exif()
    exif.update({ExifTags.Base.Orientation: orientation, ExifTags.Base.Artist: "hidden"})
    [picture] = attached(saved(drawing((300, 200)), format, exif=exif, comment="hidden") + b"hidden")
    assert b"hidden" not in picture.data
    assert opened(picture).size == size
    assert opened(picture).convert("L").getpixel(mark) < 20


def test_reducing_strip_by_strip_leaves_no_seam():
    original = drawing((3300, 2000), "L")
    [picture] = attached(saved(original, "PNG"))
    whole = original.resize((2800, 1697), Image.Resampling.LANCZOS)
    assert ImageChops.difference(opened(picture), whole).getextrema()[1] <= 1


@pytest.mark.parametrize(
    ("image", "grey"), [(Image.new("RGBA", (9, 9), (0, 0, 0, 0)), 255), (Image.new("I;16", (9, 9), 100 * 256), 100)]
)
def test_transparency_becomes_paper_and_deep_grey_keeps_its_tone(image, grey):
    assert opened(attached(saved(image, "PNG"))[0]).convert("L").getpixel((4, 4)) == grey


@pytest.mark.skipif(sys.platform != "linux", reason="reads the peak from /proc")
def test_the_largest_picture_is_taken_in_within_500_mb(tmp_path):
    (tmp_path / "large.png").write_bytes(saved(Image.new("RGBA", (8000, 10000), "red"), "PNG", compress_level=1))
    program = (
        "import sys, django; django.setup(); from django.core.files import File; from projects import pictures;"
        "pictures.attachment_images(File(open(sys.argv[1], 'rb')));"
        "print(open('/proc/self/status').read().split('VmHWM:')[1].split()[0])"
    )
    peak = subprocess.run([sys.executable, "-c", program, tmp_path / "large.png"], capture_output=True, check=True)
    assert int(peak.stdout) < 500_000  # kB


def pdf_with_text(drawn, place="page"):
    """Its font /J is Japanese and not embedded, and /L is Helvetica."""
    pdf, output = pikepdf.new(), BytesIO()
    page = pdf.add_blank_page()
    name = Name("/MS-Mincho")
    glyphs = Dictionary(Subtype=Name.CIDFontType2, BaseFont=name, FontDescriptor=Dictionary(FontName=name))
    japanese = Dictionary(Subtype=Name.Type0, BaseFont=name, Encoding=Name("/90ms-RKSJ-H"), DescendantFonts=[glyphs])
    resources = Dictionary(Font=Dictionary(J=japanese, L=Dictionary(Subtype=Name.Type1, BaseFont=Name.Helvetica)))
    form = pdf.make_stream(drawn, Subtype=Name.Form, BBox=[0, 0, 600, 700], Resources=resources)
    if place == "page":
        page.Resources, page.Contents = resources, pdf.make_stream(drawn)
    elif place == "form":
        page.Resources, page.Contents = Dictionary(XObject=Dictionary(X=form)), pdf.make_stream(b"/X Do")
    else:
        page.Annots = [Dictionary(Subtype=Name.FreeText, Rect=[0, 0, 600, 700], AP=Dictionary(N=form))]
    pdf.save(output)
    return output.getvalue()


@pytest.mark.parametrize("place", ["page", "form", "annotation"])
def test_a_pdf_whose_japanese_would_vanish_is_refused_by_the_name_of_the_font(place):
    with pytest.raises(ValidationError, match=r"MS-Mincho.*埋め込まれていない"):
        attached(pdf_with_text(b"q 3 Tr Q BT /J 20 Tf 50 50 Td <928c> Tj ET", place))


@pytest.mark.parametrize("ocr", [b"", b"q BT 3 Tr /J 20 Tf <928c> Tj ET Q "])
def test_a_font_that_shows_nothing_is_no_obstacle(ocr):
    [picture] = attached(pdf_with_text(ocr + b"BT /L 40 Tf 50 50 Td (C1) Tj ET"))
    assert opened(picture).convert("L").getextrema() == (0, 255)


def test_a_pdf_with_its_japanese_embedded_is_taken_without_loss(settings):
    [picture] = attached(lay_out("<p>既存柱 𠮷田", settings.ASSETS_DIR / "static").pdf)
    assert (picture.media_type, opened(picture).height) == ("image/png", 2800)


@pytest.mark.parametrize("content", [b"%PDF-1.7 broken", b"\xff\xd8\xff\xe0\x00\x10JFIF"])
def test_a_damaged_file_gets_a_message(content):
    with pytest.raises(ValidationError, match="読めません"):
        attached(content)


@pytest.mark.parametrize("format", ["JPEG", "PDF"])
def test_a_progressive_jpeg_is_refused_sooner_as_it_needs_more_memory(format, monkeypatch):
    monkeypatch.setattr("projects.records.pictures.MOST_DECODING_BYTES", 4 * 300 * 200)
    assert attached(saved(drawing((300, 200)), format, subsampling=0))
    with pytest.raises(ValidationError, match="画素数が多すぎます"):
        attached(saved(drawing((300, 200)), format, subsampling=0, progressive=True))


def pdf_with_simple_font(name, text, flags=32, **more):
    pdf, output = pikepdf.new(), BytesIO()
    page, name = pdf.add_blank_page(), pikepdf.Object.parse(name)
    font = {"Subtype": Name.TrueType, "BaseFont": name, "Encoding": Name.WinAnsiEncoding} | more
    page.Resources = Dictionary(Font=Dictionary(F=Dictionary(FontDescriptor=Dictionary(Flags=flags), **font)))
    page.Contents = pdf.make_stream(b"BT /F 40 Tf 50 50 Td [(C) 5 <%s>] TJ ET" % text.hex().encode())
    pdf.save(output)
    return output.getvalue()


@pytest.mark.parametrize(
    ("name", "text", "more", "called"),
    [
        (b"/#82l#82r#96#BE#92#A9", "耐震".encode("cp932"), {}, "ＭＳ明朝"),
        (b"/MS-PGothic", "ｽﾘｯﾄ".encode("cp932"), {}, "MS-PGothic"),
        (b"/F1", "柱".encode("cp932"), {"flags": 4}, "F1"),
        (b"/F2", b"\x02", {"Encoding": Dictionary(Differences=[1, Name.A, Name.uni67F1])}, "F2"),
    ],
)
def test_japanese_in_a_simple_font_that_is_not_embedded_is_refused(name, text, more, called):
    with pytest.raises(ValidationError, match=f"{called}.*埋め込まれていない"):
        attached(pdf_with_simple_font(name, text, **more))


@pytest.mark.parametrize(("name", "text"), [(b"/MS-Mincho", b"1 600"), (b"/CenturyGothic", b"600\xd7600 45\xb0")])
def test_latin_letters_in_such_a_font_are_drawn(name, text):
    [picture] = attached(pdf_with_simple_font(name, text))
    assert opened(picture).convert("L").getextrema() == (0, 255)


WRITTEN = b"BT /L 30 Tf 5 15 Td (Fc 13.5) Tj ET"
FIELD = {"Subtype": Name.Widget, "FT": Name.Tx, "T": "Fc", "V": "Fc 13.5"}
TICK = {"Subtype": Name.Widget, "FT": Name.Btn, "T": "done", "V": Name.Yes, "AS": Name.Yes}


def pdf_with_annotation(entries, drawn=None, form=True, stale=False):
    """On the second of two blank pages."""
    pdf, output = pikepdf.new(), BytesIO()
    _, page = (pdf.add_blank_page(page_size=(400, 150)) for _ in "12")
    annotation = pdf.make_indirect(Dictionary(Type=Name.Annot, Rect=[20, 50, 380, 100], **({"F": 4} | entries)))
    if drawn:
        fonts = Dictionary(Font=Dictionary(L=Dictionary(Subtype=Name.Type1, BaseFont=Name.Helvetica)))
        look = pdf.make_stream(drawn, Subtype=Name.Form, BBox=[0, 0, 360, 50], Resources=fonts)
        annotation.AP = Dictionary(N=Dictionary(Yes=look) if "AS" in entries else look)
    page.Annots = [annotation]
    if form and entries["Subtype"] == Name.Widget:
        pdf.Root.AcroForm = Dictionary(Fields=[annotation], NeedAppearances=stale)
    pdf.save(output)
    return output.getvalue()


@pytest.mark.filterwarnings("ignore:.*not reachable from /AcroForm")  # as after joining two PDFs
@pytest.mark.parametrize(
    ("entries", "form"), [(FIELD, True), (FIELD, False), (TICK, True), ({"Subtype": Name.FreeText}, False)]
)
def test_filled_fields_and_notes_are_drawn_on_white(entries, form):
    page = opened(attached(pdf_with_annotation(entries, WRITTEN, form))[1])
    assert (page.mode, page.getextrema()) == ("L", (0, 255))
    assert page.getpixel((2500, 500)) == 255  # in the field, which a viewer would tint


@pytest.mark.parametrize(
    ("entries", "more"),
    [
        (FIELD, {}),
        (FIELD, {"drawn": b"/Tx BMC BT () Tj ET EMC"}),
        (FIELD, {"drawn": WRITTEN, "stale": True}),
        ({"Subtype": Name.Widget, "Parent": Dictionary(FT=Name.Ch, V=["SD295"])}, {}),
        (TICK, {}),
        ({"Subtype": Name.FreeText, "Contents": "増設壁 EW1"}, {}),
        ({"Subtype": Name.Line, "L": [20, 50, 380, 100]}, {}),
    ],
)
def test_what_the_file_does_not_draw_is_refused_by_its_page(entries, more):
    with pytest.raises(ValidationError, match="2 ページには、取り込むと消える"):
        attached(pdf_with_annotation(entries, **more))


@pytest.mark.parametrize(
    "entries", [FIELD | {"V": ""}, TICK | {"V": Name.Off}, FIELD | {"F": 2}, {"Subtype": Name.Link}]
)
def test_empty_fields_hidden_ones_and_links_are_no_obstacle(entries):
    assert len(attached(pdf_with_annotation(entries, stale=True))) == 2
