"""Spreadsheets as offices lay them out."""

import io

import openpyxl
import pytest
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.styles import Font

from projects.exchange import json_text, meanings, project_file
from projects.exchange.files import read_members
from projects.exchange.reading import Unreadable
from projects.exchange.schedules import read_sections, read_tables
from projects.exchange.tables import csv_table
from tests.exchange.test_schedules import as_xlsx, repacked

HEAD = "符号,階,方向,柱幅,柱せい,内法高さ,コンクリート強度,全主筋,帯筋,軸力"
ROW = "C1,2,Y,500,600,1500,18,16-22φ,2-9φ@200,1569.064"
SECTION = {"b": 500, "D": 600, "main_bars": "16-22φ", "hoops": "2-9φ@200"}
WHOLE = SECTION | {"h0": 1500, "Fc": 18, "N": 1569.064}  # 160 tf
IN_TF = ROW.replace("1569.064", "160")


def rows(text):
    lines = (line.strip().split(",") for line in text.strip().splitlines())
    return [[int(cell) if cell.isdigit() else cell or None for cell in line] for line in lines]


def tables(text):
    return [csv_table(text.encode(), meanings.score)]


def edited(text, edit):
    book, output = openpyxl.load_workbook(io.BytesIO(as_xlsx(rows(text)))), io.BytesIO()
    edit(book.active)
    book.save(output)
    return read_members(output.getvalue())


def found(reading):
    assert reading.errors == []
    return [(each.place["name"], each.place.get("storey"), each.inputs()) for each in reading.members]


def said(remarks):
    return " ".join(map(str, remarks))


ONE_COLUMN = {
    "symbols": f"{HEAD}\n,,,b,D,h0,Fc,,,N\n{ROW}",
    "symbols over": f",,,b,D,h0,Fc,,,N\n{HEAD}\n{ROW}",
    "symbols and units": f"{HEAD}\n記号,,,b,D,ho,Fc,,,N\n"
    "単位,,,cm,cm,m,N/mm2,-,-,tf\nC1,2,Y,50,60,1.5,18,16-22φ,9φ@200,160",
    "units in brackets": f"{HEAD}\n,,,[mm],[mm],[mm],,,,(t)\n{IN_TF}",
    "newtons in a row": f"{HEAD}\n,,,mm,mm,mm,,,,N\n{ROW.replace('1569.064', '1569064')}",
    "title": f"柱一覧（単位：mm、tf）\n{HEAD}\n{IN_TF}",
    "title in two cells": f"柱リスト,,,単位,t\n{HEAD}\n{IN_TF}",
    "footnote": f"{HEAD}\n{IN_TF}\n※ 軸力は tf とする。かぶり 3 cm",
    "title by subject": f"単位：断面 cm、高さ m、軸力 tf\n{HEAD}\nC1,2,Y,50,60,1.5,18,16-22φ,9φ@200,160",
    "title in cm": f"柱リスト (cm・t)\n{HEAD}\nC1,2,Y,50,60,150,Fc18,16-22φ,9φ@20,160",
    "units at the foot": f"{HEAD}\n{IN_TF}\n単位,,,mm,mm,mm,,,,tf",
    "units joined": f"{HEAD.replace('内法高さ', '内法高さcm')}/tf\n{IN_TF.replace('1500', '150')}",
    "tons in words": f"軸力の単位はトン\n{HEAD}\n{IN_TF}",
    "symbol and newtons": f"{HEAD} N (N)\n{ROW.replace('1569.064', '1569064')}",
    "sides in three cells": f"{HEAD.replace('柱幅,柱せい', '断面,,')}\n{ROW.replace('500,600', '500,×,600')}",
    "a storey's height beside": f"{HEAD},階高\n{ROW},3500",
    "counted totals": f"{HEAD}\n{ROW}\n計 1本,,,,,,,,,1569\nC1 小計,,,,,,,,,1569",
    "unit column": f"{HEAD},単位\n{IN_TF},tf",
    "two rows": """符号,階,方向,断面 (cm),,内法高さ,Fc,配筋,,軸力
        ,,,幅,せい,,,主筋,HOOP,(tf)
        C1,2FL,Y,50,60,1500,18,16-22φ,9φ@200,160""",
    "three rows": """柱リスト
        符号,階,方向,寸法,,,材料,配筋,,,,荷重 (tf)
        ,,,断面,,内法高さ,コンクリート,主筋,,帯筋,,長期軸力
        ,,,B,D,ho,Fc,本数,径,径,ピッチ,NL
        C1,2階,Y,500,600,1500,18,16,22φ,9φ,@200,160""",
    "usual words": "柱符号,階数,加力方向,断 面,内法高,Fc,主 筋,フープ,軸力(長期)\n"
    "C1,2F,Y,500x600,1500,18,16-22φ,9φ@200,160tf",
    "depth first": "符号,階,方向,D×b (cm),h0,Fc,主筋,帯筋,N(tf)\nC1,2,Y,60×50,1500,18,16-22φ,9φ@200,160",
    "both sides in b": f"{HEAD}\n{ROW.replace('500,600', '500×600,')}",
    "by direction": "符号,階,方向,Dx×Dy,h0,Fc,主筋,帯筋X,帯筋Y,軸力\n"
    "C1,2,Y,500×600,1500,18,16-22φ,4-9φ@200,2-9φ@200,160tf",
    "totals": f"{HEAD}\n{ROW}\n合　計,,,,,,,,,1569\n小 計,2,,,,,,,,1569\n2階 計,,,,,,,,,1569\n,総合計,,,,,,,,1569",
    "storey in a heading": f"{HEAD.replace('階,', '')}\n2階\n{ROW.replace(',2,', ',')}",
    "turned": """符号,,C1\n階,,2\n方向,,Y\n柱幅,cm,50\n柱せい,cm,60\n内法高さ,,1500\nFc,,18
        主筋,,16-22φ\n帯筋,,9φ@200\n軸力,tf,160""",
}


@pytest.mark.parametrize("name", ONE_COLUMN)
@pytest.mark.parametrize("write", [str.encode, lambda text: as_xlsx(rows(text))], ids=["csv", "xlsx"])
def test_each_layout_gives_the_same_column(name, write):
    reading = read_members(write(ONE_COLUMN[name]))
    assert found(reading) == [("C1", 2, WHOLE)]
    assert (reading.members[0].check, reading.members[0].place["direction"]) == ("column", "Y")


def test_a_merged_header_gives_its_unit_to_its_own_columns_only():
    text = ",,断面 (cm)\n符号,階,b,D,内法高さ\nC1,2,50,60,1500"
    assert found(read_members(as_xlsx(rows(text), ["C1:D1"]))) == [("C1", 2, {"b": 500, "D": 600, "h0": 1500})]


UPPER, LOWER = ("500×500", "8-22φ", "9φ@200"), ("500×600", "16-22φ", "9φ@200")
DRAWN = {
    "storey beside": "柱リスト\n階,符号,C1,C2\n2F,B×D,{0},-\n"
    ",主筋,{1}\n,帯筋,{2}\n1F,B×D,{3},{3}\n,主筋,{4},{4}\n,帯筋,〃,{5}",
    "storey midway": "階,符号,C1,C2\n,断面\n,b×D,{0}\n2,主筋,{1}\n"
    ",HOOP,{2}\n,断面\n,b×D,{3},同左\n1,主筋,{4},同左\n,HOOP,{5},同左",
    "headings": "2階 柱リスト\n符号,C1\n断面,{0}\n主筋,{1}\n帯筋,{2}\n"
    "\n1階 柱リスト\n符号,C1,C2\n断面,{3},{3}\n主筋,{4},{4}\n帯筋,{5},{5}",
    "marks in each": "2FL,符号,C1\n,断面,{0}\n,主筋,{1}\n,帯筋,{2}\n"
    "1FL,符号,C1,C2\n,断面,{3},{3}\n,主筋,{4},{4}\n,帯筋,{5},{5}",
    "blank corner": ",,C1,C2,備考\n2階,断面,{0},,図面\n2階,主筋,{1}\n"
    "2階,帯筋,{2}\n1階,断面,{3},{3}\n1階,主筋,{4},{4}\n1階,帯筋,{5},{5}",
    "marks down": "符号,項目,2F,1F\nC1,断面,{0},{3}\n,主筋,{1},{4}\n,帯筋,{2},{5}\n"
    "C2,断面,,{3}\n,主筋,,{4}\n,帯筋,,{5}",
    "storeys across": "階,2,1,\n符号,C1,C1,C2\n断面,{0},{3},{3}\n主筋,{1},{4},{4}\n帯筋,{2},{5},{5}",
    "head and foot": """階,符号,C1,,C2\n,位置,柱頭,柱脚,全断面\n2F,断面,{0},{0}\n,主筋,{1},{1}\n,帯筋,{2}
        1F,断面,{3},,{3}\n,主筋,{4},{4},{4}\n,帯筋,{5},,{5}""",
}


@pytest.mark.parametrize("name", DRAWN)
def test_a_drawn_column_list(name):
    reading = read_members(as_xlsx(rows(DRAWN[name].format(*UPPER, *LOWER))))
    upper = SECTION | {"D": 500, "main_bars": "8-22φ"}
    assert found(reading) == [("C1", 2, upper), ("C1", 1, SECTION), ("C2", 1, SECTION)]
    assert {each.check for each in reading.members} == {"column"}


def test_bars_that_differ_between_head_and_foot_are_left_missing():
    for text in (
        "符号,C1,\n位置,柱頭,柱脚\n断面,500×600\n主筋,8-22φ,12-22φ",
        "符号,断面,主筋,\n,,柱頭,柱脚\nC1,500×600,8-22φ,12-22φ",
    ):
        reading = read_tables(tables(text))
        assert found(reading) == [("C1", None, {"b": 500, "D": 600})]
        assert "主筋" in said(reading.warnings)


def test_ranges_of_storeys_and_a_penthouse():
    reading = read_tables(tables("階,符号,C1\nPH1F,断面,400角\n,主筋,4-19φ\n3～2F,断面,500角\n,主筋,8-19φ"))
    assert [(storey, inputs["b"]) for _, storey, inputs in found(reading)] == [(2, 500), (3, 500)]
    assert "塔屋" in said(reading.skipped)


def test_a_drawn_wall_list_asks_where_the_bars_differ():
    reading = read_tables(tables("壁リスト\n符号,W12\n壁厚,120\n縦筋,9φ@200\n横筋,9φ@250"))
    assert (reading.members[0].check, found(reading)) == ("existing_wall", [("W12", None, {"thickness": 120})])
    assert [each.header for each in reading.columns if each.question] == ["縦筋", "横筋"]


def test_a_stray_nul_is_no_sign_of_utf_16():
    assert found(read_members(f"{HEAD}\n{ROW}".replace("C1", "C1\0").encode())) == [("C1", 2, WHOLE)]


def test_a_list_of_girders_is_no_list_of_columns():
    reading = read_tables(tables("符号,階,b×D\nG1,2,350×700"))
    assert (reading.members, len(reading.skipped)) == ([], 1)


def test_section_lists():
    columns = read_sections(tables("階,符号,C1\n1～2F,Dx×Dy,500×600\n,主筋,16-22φ\n,帯筋,9φ@200"))
    inputs = {"size_X": 500, "size_Y": 600, "main_bars": "16-22φ", "hoops_X": "2-9φ@200", "hoops_Y": "2-9φ@200"}
    assert (found(columns), columns.warnings) == ([("C1", 1, inputs), ("C1", 2, inputs)], [])
    girders = read_sections(tables("大梁リスト\n階,符号,G1\nRF,B×D,300×600\n2F,B×D,350×700"))
    assert found(girders) == [("G1", "R", {"b": 300, "D": 600}), ("G1", 2, {"b": 350, "D": 700})]
    walls = read_sections(tables("符号,W15\n壁厚,150\n縦筋,9φ@200\n横筋,9φ@200"))
    assert found(walls) == [("W15", None, {"thickness": 150, "bars": "1-9φ@200"})]
    assert [each.members[0].check for each in (girders, walls)] == ["girder_sections", "wall_sections"]


@pytest.mark.parametrize(
    ("read", "text", "path", "meanwhile", "answer", "answered"),
    [
        (read_tables, "符号,柱幅,全主筋,本数\nC1,500,16-22φ,16", "count", None, ("count", ""), 16),
        (read_tables, "符号,全主筋,柱幅,本数\nC1,16-22φ,500,16", "count", None, ("count", ""), 16),
        (read_tables, "符号,柱幅,本数,主筋\nC1,500,16,22φ", "main_bars", "16-22φ", ("main_bars#count", ""), "16-22φ"),
        (read_tables, "符号,柱幅,軸力(N)\nC1,500,1006000", "N", 1006, ("N", "N"), 1006),
        (read_tables, "符号,柱幅,軸力(N)\nC1,500,1006", "N", 1006, ("N", "N"), 1.006),
        (read_tables, "単位：kN、tf\n符号,柱幅,軸力\nC1,500,160", "N", None, ("N", "tf"), 1569.064),
        (read_sections, "符号,b×D,主筋\nC1,500×600,8-D22", "size_X", 500, ("size_Y×size_X", ""), 600),
        (read_sections, "符号,Dx,主筋(X)\nC1,500,4-D22", "tension_bars_Y", None, ("tension_bars_Y", ""), "4-D22"),
    ],
)
def test_an_ambiguous_header_is_a_question(read, text, path, meanwhile, answer, answered):
    def value(reading):
        return (reading.members[0].place | reading.members[0].values).get(path)

    reading = read(tables(text))
    [asked] = [each for each in reading.columns if each.question]
    assert value(reading) == meanwhile
    assert asked.question in said(reading.warnings)
    assert answer in [(each.field, each.unit) for each in asked.candidates]
    reading = read(tables(text), choices={asked.key: answer})
    assert value(reading) == answered
    assert not any(each.question for each in reading.columns)


def test_a_count_away_from_the_bars_is_the_quantity():
    assert read_tables(tables("符号,本数,柱幅,柱せい\nC1,4,500,500")).members[0].place["count"] == 4


def test_a_choice_overrules_a_header_in_every_storey():
    text = "階,符号,C1\n2F,断面,50×50\n,Z,160\n1F,断面,60×60\n,Z,200"
    keys = {each.header: each.key for each in read_tables(tables(text)).columns}
    reading = read_tables(tables(text), "column", {keys["断面"]: ("b×D", "cm"), keys["Z"]: ("N", "tf")})
    assert [(inputs["D"], inputs["N"]) for _, _, inputs in found(reading)] == [(500, 1569.064), (600, 1961.33)]


@pytest.mark.parametrize(
    ("value", "style"), [(160, '0.0" tf"'), (160, "0\\t"), (160, 'General"(tf)"'), (1569064, '#,##0,"kN"')]
)
def test_a_unit_in_a_number_format(value, style):
    def edit(sheet):
        sheet["J2"].value, sheet["J2"].number_format = value, style

    assert found(edited(f"{HEAD}\n{ROW}", edit)) == [("C1", 2, WHOLE)]


def hide_row(sheet):
    sheet.row_dimensions[3].hidden = True


def strike(reference):
    return lambda sheet: setattr(sheet[reference], "font", Font(strike=True))


@pytest.mark.parametrize(("edit", "word"), [(hide_row, "非表示"), (strike("A3"), "取り消し線")])
def test_hidden_and_struck_rows_are_listed(edit, word):
    reading = edited(f"{HEAD}\n{ROW}\n{ROW.replace('C1', 'C1旧')}", edit)
    assert found(reading) == [("C1", 2, WHOLE)]
    assert word in said(reading.skipped)
    assert "C1旧" in said(reading.skipped)


def test_struck_values_are_not_read():
    def edit(sheet):
        strike("J2")(sheet)
        sheet["H2"] = CellRichText(TextBlock(InlineFont(strike=True), "12-22φ"), "16-22φ")

    reading = edited(f"{HEAD}\n{ROW}", edit)
    assert found(reading) == [("C1", 2, SECTION | {"h0": 1500, "Fc": 18})]
    assert said(reading.warnings).count("取り消し線") == 2


def test_hidden_columns_are_remarked():
    def edit(sheet):
        sheet.column_dimensions["C"].hidden = True

    assert "方向）：非表示" in said(edited(f"{HEAD}\n{ROW}", edit).warnings)
    drawn = edited("符号,C1,C2\n断面,500×600,600×600\n主筋,8-D22,8-D22", edit)
    assert [each.place["name"] for each in drawn.members] == ["C1"]
    assert "非表示" in said(drawn.skipped)


def test_a_strict_workbook():
    def strict(part):
        part = part.replace(b"schemas.openxmlformats.org/spreadsheetml/2006", b"purl.oclc.org/ooxml/spreadsheetml")
        return part.replace(b"schemas.openxmlformats.org/officeDocument/2006", b"purl.oclc.org/ooxml/officeDocument")

    assert found(read_members(repacked(as_xlsx(rows(f"{HEAD}\n{ROW}")), strict))) == [("C1", 2, WHOLE)]


def test_an_old_concrete_grade_is_converted_with_a_remark():
    reading = read_tables(tables(f"{HEAD}\n{ROW.replace(',18,', ',Fc180,')}"))
    assert reading.members[0].values["Fc"] == pytest.approx(17.65197)
    assert "kgf/cm²" in said(reading.warnings)


def test_a_project_file_saved_as_utf_16():
    data = '{"format": "hokyo-project", "version": 2, "name": "見本校舎"}'.encode("utf-16")
    assert project_file.read(data).name == "見本校舎"


def test_what_a_merge_would_say():
    text = said(read_tables(tables("符号,柱幅,柱せい\nC1,500,500\nC1,500,500")).unmerged)
    assert "2 つあります" in text
    assert "階の列がない" in text


@pytest.mark.parametrize(
    ("text", "words"),
    [('{"a": 1,\n}', "2 行目 1 文字目"), ("[1 2]", "カンマ"), ('{"a": [1', "途中で"), (" ", "空です"), ("{}x", "余分")],
)
def test_json_faults_are_in_japanese(text, words):
    with pytest.raises(Unreadable, match=words):
        json_text.loads(text)
