import csv
import datetime
import io
import json
import unicodedata
import zipfile

import openpyxl
import pytest
from django.core.management import CommandError, call_command

from calcs.checks import registry
from projects import demo
from projects.exchange import limits, workbooks
from projects.exchange.files import read_members
from projects.exchange.reading import Unreadable
from tests.support import inputs_of

INPUTS = inputs_of("column")
HEADER = ["name", "check", "storey", *INPUTS]
ROW = ["C1", "column", 2, *INPUTS.values()]
LABELS = ["符号", "種類", "階", "柱幅 b（mm）", "柱せい", "内法高さ", "標準内法高さ[mm]", "コンクリート強度 (N/㎟)"]
LABELS += ["全主筋", "引張鉄筋", "主筋の降伏点", "帯筋", "帯筋の\n降伏点", "軸力 N (kN)"]
WIDE = {code: code + 0xFEE0 for code in range(0x21, 0x7F)}


def as_csv(rows, encoding="utf-8", delimiter=","):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter).writerows(rows)
    return text.getvalue().encode(encoding)


def as_xlsx(rows, merged=()):
    book, output = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    for cells in merged:
        book.active.merge_cells(cells)
    book.save(output)
    return output.getvalue()


def changed(**cells):
    """The header and row with cells replaced. A pair gives the header too."""
    pairs = [cells.get(name, cell) for name, cell in zip(HEADER, ROW, strict=True)]
    pairs = [pair if isinstance(pair, tuple) else (name, pair) for name, pair in zip(HEADER, pairs, strict=True)]
    return [list(line) for line in zip(*pairs, strict=True)]


def convert(tmp_path, data, *options):
    (tmp_path / "file").write_bytes(data)
    output = io.StringIO()
    call_command("convert", str(tmp_path / "file"), *options, stdout=output, stderr=io.StringIO())
    return json.loads(output.getvalue())


FILES = {
    "clean": as_csv([HEADER, ROW]),
    "labels": as_csv([LABELS, ROW]),
    "cp932": as_csv([[label.replace("㎟", "mm2") for label in LABELS], ROW], "cp932"),
    "bom": as_csv([HEADER, ROW], "utf-8-sig"),
    "utf-16 tabs": as_csv([LABELS, ROW], "utf-16", "\t"),
    "utf-16 without bom": as_csv([HEADER, ROW], "utf-16-le", "\t"),
    "title, gaps and a note": as_csv([["柱リスト", "", "作成 2026"], [], HEADER, [""] * 9, ROW, [], ["※ 図面による"]]),
    "reordered": as_csv([HEADER[::-1], ROW[::-1]]),
    "full width": as_csv([[str(cell).translate(WIDE) for cell in line] for line in (HEADER, ROW)]),
    "spaces": as_csv([[f" {cell}　" for cell in line] for line in (HEADER, ROW)]),
    "separators and grades": as_csv(changed(N="1,006", h0="1,500", main_fy="SR24", storey="2階")),
    "row of units": as_csv([HEADER, ["", "", "", "(cm)", "(cm)", "m"], changed(b=60, D=60, h0=1.5)[1]]),
    "units in cells": as_csv(changed(b="60cm", Fc="18 N/mm2", hoops=("hoops (cm)", "2-9φ@20"))),
    "decomposed": as_csv([[unicodedata.normalize("NFD", label) for label in LABELS], ROW]),
    "extra column": as_csv([[*HEADER, "備考"], [*ROW, "要確認"]]),
    "xlsx": as_xlsx([["柱リスト"], [None, *LABELS], [None, *ROW]], ["A1:F1"]),
}


@pytest.mark.parametrize("name", FILES)
def test_files_as_people_save_them_give_the_clean_result(tmp_path, name):
    assert convert(tmp_path, FILES[name]) == [{"name": "C1", "storey": 2, "check": "column", "inputs": INPUTS}]


@pytest.mark.parametrize("write", [as_csv, lambda rows: as_xlsx(rows, ["C2:C3"])], ids=["csv", "xlsx"])
def test_merged_storey_cells(tmp_path, write):
    rows = [HEADER, ROW, changed(name="C2", storey=None, b="〃")[1], changed(name="C3", storey=3)[1]]
    assert [(item["storey"], item["inputs"]["b"]) for item in convert(tmp_path, write(rows))] == [
        (2, 600),
        (2, 600),
        (3, 600),
    ]


def test_old_units_and_negative_numbers(tmp_path):
    rows = changed(Fc=("Fc (kgf/cm²)", 180), main_fy=("main_fy(kg/cm2)", "3,000"), N=("軸力（tf）", "▲30"))
    inputs = convert(tmp_path, as_csv(rows))[0]["inputs"]
    assert [inputs[name] for name in ("Fc", "main_fy", "N")] == pytest.approx([17.65197, 294.1995, -294.1995])


@pytest.mark.parametrize(
    ("cells", "words"),
    [
        ({"Fc": 180}, "2 行目 H 列（Fc）.*kgf/cm² の値では"),
        ({"b": 60}, "D 列.*cm の値では"),
        ({"b": ("b (inch)", 24)}, "換算できません"),
        ({"main_bars": "4月22日"}, "I 列.*日付"),
        ({"main_bars": "22-Apr"}, "日付"),
        ({"main_bars": datetime.datetime(2026, 4, 22)}, "日付"),
        ({"main_bars": 46134}, "日付"),
        ({"N": "=1000+6"}, "計算結果が保存されていません"),
        ({"N": "#REF!"}, "エラー値"),
        ({"N": 99_999}, "N 列.*圧縮耐力"),
        ({"check": "beam"}, "検討の種類"),
        ({"D": ("柱幅", 600)}, "同じ項目の列"),
    ],
)
def test_errors_name_the_row_and_column(tmp_path, cells, words):
    with pytest.raises(CommandError, match=words):
        convert(tmp_path, as_xlsx(changed(**cells)))


@pytest.mark.parametrize("cells", [{"h0": 150}, {"hoops": "2-9φ@20"}, {"N": 103}])
def test_a_possible_value_in_a_doubtful_unit_is_flagged(cells):
    assert [len(read_members(as_csv(rows)).warnings) for rows in (changed(**cells), changed())] == [1, 0]


def test_an_unquoted_comma_does_not_shift_the_columns_unseen(tmp_path):
    with pytest.raises(CommandError, match="列がずれて"):
        convert(tmp_path, as_csv([HEADER, ROW]).replace(b"1006", b"1,006"))


def test_what_is_blank_is_listed_as_missing(tmp_path):
    assert convert(tmp_path, as_csv(changed(N=None, Fc="")))[0]["missing"] == ["N", "Fc"]


def test_nested_inputs_by_dotted_name_beside_another_check(tmp_path):
    header = ["check", "name", "b", "span", "load_heights", "column.b", "openings.0.width", "openings[1].width"]
    rows = [header, ["増設壁", "EW", "", 6000, "3800, 7600", 600, 900, ""], ["column", "C", 500]]
    wall, column = convert(tmp_path, as_csv(rows))
    assert wall["inputs"] == {
        "span": 6000,
        "load_heights": [3800, 7600],
        "column": {"b": 600},
        "openings": [{"width": 900}],
    }
    assert {"anchors.bar", "column.D", "openings.0.height"} <= set(wall["missing"])
    assert column["inputs"] == {"b": 500}


@pytest.mark.parametrize("check", registry.CHECKS.values(), ids=lambda check: check.name)
def test_each_template_reads_back_its_example(check):
    book = openpyxl.load_workbook(io.BytesIO(workbooks.excel_template(check)))
    assert any(guide.type == "list" for guide in book.worksheets[0].data_validations.dataValidation)
    rows = [list(row) for row in book["記入例"].values]
    assert next(csv.reader(io.StringIO(workbooks.csv_template(check).decode("utf-8-sig")))) == rows[0]
    for data in (as_xlsx(rows), as_csv(rows)):
        reading = read_members(data)
        [member] = reading.members
        assert (member.check, reading.errors, reading.skipped) == (check.name, [], [])
        assert (
            check.model.parse(member.inputs()).stored() == check.model.parse(demo.example_inputs(check.name)).stored()
        )
    assert read_members(workbooks.excel_template(check)).members == []


def repacked(data, change):
    output = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as source, zipfile.ZipFile(output, "w") as target:
        for name in source.namelist():
            target.writestr(name, change(source.read(name)))
    return output.getvalue()


@pytest.mark.parametrize(
    ("limit", "data", "words"),
    [
        ("LARGEST_FILE", FILES["clean"], "大きすぎます"),
        ("LARGEST_UNPACKED", FILES["xlsx"], "展開後"),
        ("MOST_ROWS", FILES["clean"], "行が多すぎます"),
        ("MOST_COLUMNS", FILES["clean"], "列が多すぎます"),
        ("MOST_MEMBERS", as_csv([HEADER, ROW, ROW]), "部材が多すぎます"),
        ("MOST_SHEETS", repacked(FILES["xlsx"], lambda part: b'<!DOCTYPE a [<!ENTITY e "x">]>' + part), "DTD"),
        ("MOST_SHEETS", FILES["xlsx"][:500], "読めません"),
        ("MOST_SHEETS", b"\xd0\xcf\x11\xe0", "xls"),
        ("MOST_SHEETS", b"a,b\n1,2\n", "見出し"),
        ("MOST_SHEETS", as_csv([HEADER, ROW, ROW]).replace(b"C1", b'"C1', 1), "引用符"),
    ],
    ids=lambda value: "" if isinstance(value, bytes) else None,
)
def test_limits_and_files_that_cannot_be_read(monkeypatch, limit, data, words):
    monkeypatch.setattr(limits, limit, 1)
    with pytest.raises(Unreadable, match=words):
        read_members(data)
