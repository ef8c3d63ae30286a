import json
import re
import subprocess
from datetime import date
from io import BytesIO

import pytest
from django.core.management import CommandError, call_command
from pypdf import PdfReader

from projects.books.binding import bind
from projects.books.layout import lay_out
from projects.books.press import Shelf, print_book
from projects.display.wareki import wareki
from projects.manuscript.content import Manuscript, Unprintable
from tests.support import MARKUP, inputs_of, page_texts

MEMBERS = [
    {"name": "EW1", "check": "infill_wall", "inputs": inputs_of("infill_wall")},
    {"name": MARKUP, "check": "column", "inputs": inputs_of("column", Q_required=600)},
]
SNAPSHOT = {
    "office": {"name": "試験設計事務所"},
    "architect": {"name": "𠮷﨑 髙", "architect_class": "一級建築士", "registration": "第000000号"},
    "project": {"name": "第一小学校"},
    "scheme": {"name": "A案"},
    "members": MEMBERS,
}
SHELF = Shelf()


@pytest.fixture(scope="module")
def pdf():
    return print_book(Manuscript(SNAPSHOT, date(2026, 4, 1)), SHELF).pdf


@pytest.fixture(scope="module")
def pages(pdf):
    return page_texts(pdf)


def test_cover(pages):
    for text in ("第一小学校", "令和8年4月1日", "試験設計事務所", "一級建築士", "𠮷﨑髙", "第000000号", "担当照査承認"):
        assert text in pages[0]


def test_every_page_is_a4_and_marked_as_a_draft(pdf, pages):
    assert all("下書き" in page for page in pages)
    assert {(round(p.mediabox.width), round(p.mediabox.height)) for p in PdfReader(BytesIO(pdf)).pages} == {(595, 842)}


def test_published_figures_and_the_verdicts_can_be_searched(pages):
    text = "".join(pages)
    assert "=3061kN" in text
    assert "終局耐力2907kN" in text
    assert "判定OK" in text
    assert "判定NG" in text


def test_users_text_stays_text(pages):
    assert MARKUP in "".join(pages)


def test_contents_bookmarks_and_links_lead_to_the_right_page(pdf, pages):
    reader = PdfReader(BytesIO(pdf))
    label = re.search(r"5\.3EW1（増設壁）\.*(5-\d)", pages[1])[1]
    assert "5.3EW1（増設壁）" in pages[reader.page_labels.index(label)]
    parts = [item for item in reader.outline if not isinstance(item, list)]
    labels = [reader.page_labels[reader.get_destination_page_number(item)] for item in parts]
    assert labels == ["1-1", "2-1", "3-1", "4-1", "5-1", "6-1"]
    assert not any(isinstance(item, list) for items in reader.outline if isinstance(items, list) for item in items)
    first_link = reader.pages[1]["/Annots"][0].get_object()
    assert first_link["/Dest"][0] == reader.pages[2].indirect_reference


def test_each_page_prints_its_label_and_a_part_numbers_on_through_its_chapters(pdf, pages):
    labels = PdfReader(BytesIO(pdf)).page_labels
    assert all(page.endswith(label) for page, label in zip(pages[2:], labels[2:], strict=True))
    fifth = [label for label in labels if label.startswith("5-")]
    assert len(fifth) > 10
    assert fifth == [f"5-{page}" for page in range(1, len(fifth) + 1)]


def test_only_shipped_fonts_are_used_and_all_are_embedded(pdf):
    rows = (
        subprocess.run(["pdffonts", "-"], input=pdf, capture_output=True, check=True).stdout.decode().splitlines()[2:]
    )
    assert rows
    assert all("Hokyo" in row and re.search(r"yes +yes +yes", row) for row in rows)


def test_is_pdfa_3_with_its_inputs_attached(pdf):
    reader = PdfReader(BytesIO(pdf))
    assert json.loads(reader.attachments["input.json"][0]) == MEMBERS
    assert re.search(rb'part(="|>)3', reader.root_object["/Metadata"].get_data())
    [attached] = (each.get_object() for each in reader.root_object["/AF"])
    assert (attached["/AFRelationship"], attached["/UF"]) == ("/Source", "input.json")
    assert attached["/EF"]["/F"]["/Subtype"] == "/application/json"
    assert "/OutputIntents" in reader.root_object
    assert "/ID" in reader.trailer


def test_only_changed_chapters_are_laid_out_again(pdf):
    changed = {**MEMBERS[1], "inputs": inputs_of("column", Q_required=500)}
    laid_out = []
    again = print_book(
        Manuscript(SNAPSHOT | {"members": [MEMBERS[0], changed]}, date(2026, 4, 1)), SHELF, laid_out.append
    )
    assert len(laid_out) == 4  # the 判定表, the list, the column and the NGs
    assert "判定NG" not in "".join(page_texts(again.pdf))


def test_a_character_without_a_glyph_is_reported():
    with pytest.raises(Unprintable, match="U\\+1F600"):
        print_book(Manuscript(SNAPSHOT | {"project": {"name": "😀"}}, date.today()))


def test_command_prints_in_parallel_and_refuses_bad_members(tmp_path, settings):
    settings.BOOK_PROCESSES = 2
    source, output = tmp_path / "in.json", tmp_path / "out.pdf"
    source.write_text(json.dumps([MEMBERS[1]] * 2))
    call_command("book", str(source), "-o", str(output))
    assert "".join(page_texts(output.read_bytes())).count("／判定NG") == 2
    source.write_text(json.dumps([{"name": "C9", "check": "column", "inputs": inputs_of("column", b=1)}]))
    with pytest.raises(CommandError, match="C9（柱幅"):
        call_command("book", str(source), "-o", str(output))


@pytest.mark.parametrize(
    ("day", "text"),
    [
        (date(2019, 4, 30), "平成31年4月30日"),
        (date(2019, 5, 1), "令和元年5月1日"),
        (date(1975, 3, 2), "昭和50年3月2日"),
    ],
)
def test_wareki(day, text):
    assert wareki(day) == text


def test_binding_changes_no_pixel_though_chapters_share_their_fonts(settings):
    def picture(pdf, page):
        command = ["pdftoppm", "-r", "60", "-gray", "-f", str(page), "-l", str(page), "-"]
        return subprocess.run(command, input=pdf, capture_output=True, check=True).stdout

    texts = ("耐力 123", "せん断耐力 0123456789", "耐力 柱")
    parts = [lay_out(f"<p>{text}", settings.ASSETS_DIR / "static") for text in texts]
    book = bind(parts[0], parts[1:])
    assert [picture(book, page) for page in (1, 2, 3)] == [picture(part.pdf, 1) for part in parts]
    assert len(set(re.findall(rb"/Length1 \d+", book))) < len(
        set(re.findall(rb"/Length1 \d+", b"".join(p.pdf for p in parts)))
    )
