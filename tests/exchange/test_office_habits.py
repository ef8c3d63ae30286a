"""Habits of offices' sheets that could put a wrong value in, with nothing said."""

import io
import json

import openpyxl
import pytest
from django.core.management import CommandError, call_command
from openpyxl.styles import Font

from projects.exchange.files import read_members, read_section_lists
from tests.exchange.test_layouts import rows

TF_160 = 1569.064


def read(text, **options):
    return read_members(text.encode("cp932"), **options)


def book(text, struck=(), hidden=(), merged=(), formats=None, title="Sheet1"):
    workbook, output = openpyxl.Workbook(), io.BytesIO()
    sheet = workbook.active
    sheet.title = title
    for row in rows(text):
        sheet.append(row)
    for cell in struck:
        sheet[cell].font = Font(strike=True)
    for line in hidden:
        (sheet.row_dimensions if isinstance(line, int) else sheet.column_dimensions)[line].hidden = True
    for cells in merged:
        sheet.merge_cells(cells)
    for cell, number_format in (formats or {}).items():
        sheet[cell].number_format = number_format
    workbook.save(output)
    return read_members(output.getvalue())


def each(reading, name):
    return [(member.place | member.inputs()).get(name) for member in reading.members]


def said(remarks):
    return "".join(map(str, remarks))


@pytest.mark.parametrize(
    "text",
    [
        "符号,b,D,軸力\nC1,600,600,160\n・軸力はｔ表示",
        "符号,b,D,軸力\nC1,600,600,160\n単位,軸力：tf",
        "符号,b,D,軸力,（単位：tf）\nC1,600,600,160",
        "符号,b,D,軸力\n,(cm),〃,(トン)\nC1,60,60,160",
        "柱 (単位: kN)\n符号,b,D,軸力\nC1,600,600,900\n\n柱 (単位: tf)\n符号,b,D,軸力\nC2,600,600,160",
        "柱 (単位: kN)\n符号,b,D,軸力\nC1,600,600,900\n増築部 (単位: tf)\nC2,600,600,160",
    ],
)
def test_a_unit_counts_wherever_it_stands(text):
    reading = read(text)
    assert not reading.errors
    assert reading.members[-1].inputs() == {"b": 600, "D": 600, "N": TF_160}
    assert each(reading, "N")[:-1] in ([], [900])


def test_a_unit_that_cannot_be_converted_is_refused():
    assert "×10kN" in said(read(",,,×10kN\n符号,b,D,軸力\nC1,600,600,160").errors)
    assert "kips" in said(read("符号,b,D,軸力\n,(mm),(mm),(kips)\nC1,600,600,160").errors)
    assert "軸力" in said(book("符号,b,D,軸力\nC1,600,600,160", formats={"D2": '0" t/本"'}).errors)


def test_a_format_in_thousands_gives_what_it_shows():
    assert each(book("符号,b,D,軸力 (kN)\nC1,600,600,900000", formats={"D2": "#,##0,"}), "N") == [900]


@pytest.mark.parametrize("void", [{"hidden": [3]}, {"struck": ["A3"]}])
def test_a_ditto_does_not_reach_over_a_row_that_is_left_out(void):
    reading = book("符号,階,b,D\nC1,1,700,600\nC2,2,500,600\nC3,,〃,〃\nC4,1,400,400\nC5,,〃,〃", **void)
    assert [error.where for error in reading.errors] == ["Sheet1 4 行目 B 列（階）", "Sheet1 4 行目 C 列（b）"]


def test_a_drawn_list_hands_on_no_struck_out_or_hidden_value():
    text = "符号,C1,C2\n断面,700×700,{}\n主筋,8-D22,8-D19"
    assert each(book(text.format("同左"), struck=["B2"]), "b") == [None, None]
    assert each(book(text.format(""), struck=["B2"], merged=["B2:C2"]), "b") == [None, None]
    assert "断面" in said(book(text.format("同左"), hidden=["B"]).errors)
    assert each(book("符号,C1,\n断面,700×700\n主筋,8-D22\n帯筋,,9φ@50", struck=["C4"]), "hoops") == [None]
    below = book("階,符号,C1\n2F,断面,700×700\n,主筋,8-D22\n1F,断面,同上\n,主筋,8-D22", struck=["C2"])
    assert each(below, "b") == [None, None]


def test_a_ditto_that_may_point_left_or_up_says_which_it_took():
    reading = read("階,符号,C1,C2\n2F,断面,500×500,550×550\n,主筋,8-D22,8-D22\n1F,断面,600×600,〃\n,主筋,8-D22,8-D22")
    assert "上の欄と同じ 550×550" in said(reading.warnings)


def test_a_second_row_of_bars_is_not_dropped():
    reading = read("符号,C1\n断面,600×600\nHOOP,9φ@100\n,9φ@200")
    assert each(reading, "hoops") == [None]
    assert reading.members[0].questions


def test_a_heading_gives_the_direction():
    head = "符号,階,b,D,主筋\n"
    reading = read(f"X方向\n{head}C1,1,600,500,8-D22\nY方向\n{head}C1,1,500,600,8-D22")
    assert (each(reading, "direction"), each(reading, "main_bars")) == (["X", "Y"], ["8-D22"] * 2)
    assert each(book("符号,C1\n断面,600×600\n主筋,8-D22", title="Y方向"), "direction") == ["Y"]
    for title in ("X・Y方向 柱リスト", "DはY方向の寸法", "D：Y方向"):
        assert each(read(f"{title}\n\n{head}C1,1,600,500,8-D22"), "direction") == [None]


def test_a_value_of_one_direction_serves_no_member_of_the_other():
    assert each(read("符号,方向,b,内法高さ(X方向)\nC1,X,600,2500\nC1,Y,600,2500"), "h0") == [2500, None]
    assert each(read("符号,方向,b,内法高さ(X),内法高さ(Y)\nC1,Y,600,2500,1000"), "h0") == [1000]
    assert each(read("符号,Dx×Dy,主筋\nC1,400×800,8-D22"), "direction") == ["X"]


def test_headings_give_storeys_and_sentences_do_not():
    text = "符号,b,D\n三階\nC1,500,500\nC2は2階まで同断面\nC2,500,500\n1階,階高 3600\nC1,600,600\n地階\nC9,700,700"
    reading = read(text)
    assert each(reading, "storey") == [3, 3, 1]
    assert "C9" in said(reading.skipped)


@pytest.mark.parametrize(
    "text",
    [
        "階,符号,b,D,,符号,b,D\n2,C1,600,600,,C2,500,500",
        "符号,b,D,主筋,,階,Fc\nC1,600,600,8-D22,,3,24",
        "符号,C1\n断面,600×600\n主筋,8-D22\n帯筋,9φ@100\n\n壁リスト\n符号,壁厚,壁筋\nW15,150,9φ@200",
    ],
)
def test_tables_that_share_their_rows_or_differ_in_layout_are_reported(text):
    reading = read_section_lists(text.encode())
    assert "シートを分けて" in said(reading.errors + reading.warnings)


@pytest.mark.parametrize(
    ("row", "word"),
    [
        ("C1,600,600,1,撤去", "撤去"),
        ("C1,600,600,1,軸力はtf", "tf"),
        ("C1,600,600,1,腰壁あり", "腰壁"),
        ("C1,600,600,1,SRC", "SRC"),
        ("C1・C2,600,600,1", "C1・C2"),
        ("C1,600,600,-", "数量"),
    ],
)
def test_what_changes_a_members_worth_is_a_warning(row, word):
    assert word in said(read(f"符号,b,D,数量,備考\n{row}").warnings)
    assert not read("符号,b,D,数量,備考\nC1,600,600,1,図面による").warnings


@pytest.mark.parametrize(
    ("text", "answer", "expected"),
    [
        ("符号,b,帯筋(端部)\nC1,600,9φ@100", "hoops", {"hoops": "2-9φ@100"}),
        ("符号,b,主筋(1辺)\nC1,600,4-D22", "tension_bars", {"tension_bars": "4-D22"}),
        ("符号,b,帯筋(補強後)\nC1,600,9φ@100", "hoops", {"hoops": "2-9φ@100"}),
        ("符号,b,設計基準強度,推定強度\nC1,600,21,13.5", "Fc", {"Fc": 13.5}),
        ("符号,方向,主筋,断面\nC1,X,8-D22,400×800", "D@X+b@Y×b@X+D@Y", {"D": 400, "b": 800}),
        (
            "符号,壁厚,壁筋,開口\nW1,150,9φ@200,2000×1500",
            "openings.0.width×openings.0.height",
            {"openings": [{"width": 2000, "height": 1500}]},
        ),
        ("符号,壁厚,壁筋,開口幅\nW1,150,9φ@200,2000", "openings.0.width", {"openings": [{"width": 2000}]}),
    ],
)
def test_a_reading_that_may_flatter_is_a_question(text, answer, expected):
    asked = read(text).columns[-1]
    assert asked.question
    assert answer in [option.field for option in asked.candidates]
    assert read(text, choices={asked.key: (answer, "")}).members[0].inputs().items() >= expected.items()


def run(*arguments):
    output = io.StringIO()
    call_command(*map(str, arguments), stdout=output, stderr=io.StringIO())
    return output.getvalue()


@pytest.mark.parametrize(
    ("force", "section", "is_open"),
    [("軸力(N)", "600×600", True), ("軸力(kN)", "500×600", True), ("軸力(kN)", "600×600", False)],
)
def test_an_open_question_follows_the_item_and_never_passes(tmp_path, force, section, is_open):
    table, items = tmp_path / "columns.csv", tmp_path / "members.json"
    head = f"符号,b×D,h0,H0,Fc,全主筋,引張鉄筋,主筋σy,帯筋,帯筋σy,{force}"
    table.write_text(f"{head}\nC1,{section},1500,3000,18,16-22φ,5-22φ,294,9φ@200,294,1006", "utf-8")
    items.write_text(run("convert", table), "utf-8")
    (outcome,) = json.loads(run("calc", items))
    assert outcome["ok"] is not is_open
    assert ("未確認" in said(outcome["warnings"])) is is_open
    if is_open:
        with pytest.raises(CommandError, match="未確認"):
            run("book", items, "-o", tmp_path / "book.pdf")


@pytest.mark.parametrize("cell", ["(1000)", "（１０００）", "(1000 kN)"])
def test_a_force_in_brackets_is_a_question(cell):
    text = f"符号,b,D,軸力 (kN)\nC1,600,600,{cell}"
    reading = read(text)
    (asked,) = (column for column in reading.columns if column.question)
    assert (each(reading, "N"), len(reading.members[0].questions)) == ([-1000], 1)
    answered = read(text, choices={asked.key: ("N", "kN")})
    assert not answered.members[0].questions
    assert "負の数 -1000" in said(answered.warnings)


def test_a_size_in_brackets_is_an_error():
    assert "括弧を外して" in said(read("符号,b,D\nC1,(600),600").errors)


@pytest.mark.parametrize(
    ("row", "word"),
    [
        ("C1,2,X,-1000", "引張"),
        ("C1,2,X,1.200", "小数点"),
        ("C1,,X,900", "1階として"),
        ("C1,2,,900", "X方向として"),
        ("3C1,2,X,900", "合いません"),
        ("B1C1,1,X,900", "合いません"),
    ],
)
def test_a_value_that_may_mean_another_is_a_warning(row, word):
    assert word in said(read(f"符号,階,方向,軸力,主筋\n{row},8-D22").warnings)
    assert not read("符号,階,方向,軸力,主筋(本数-径)\n2C1,1～2,X,120.5,8-D22").warnings


@pytest.mark.parametrize(
    ("header", "cell", "field"),
    [
        *((f"主筋({word})", "8-D22", "main_bars") for word in ("丸鋼", "異形", "柱", "本-φ", "調査", "※1", "注1")),
        *((f"帯筋({word})", "2-D10@100", "hoops") for word in ("中央部", "一般部", "φ@")),
        *((f"壁筋({word})", "1-D10@200", "wall_bars") for word in ("縦横", "タテ・ヨコ", "シングル")),
    ],
)
def test_a_harmless_word_in_brackets_is_no_question(header, cell, field):
    reading = read(f"符号,{header}\nA1,{cell}", check="existing_wall" if field == "wall_bars" else "column")
    assert (each(reading, field), reading.warnings) == ([cell], [])
