"""Tables that stand side by side on one sheet."""

import pytest

from projects.exchange.files import read_section_lists
from tests.exchange.test_office_habits import book, each, read, said


@pytest.mark.parametrize(
    "text",
    [
        "1階 柱リスト,,,,2階 柱リスト\n符号,b,D,,符号,b,D\nC1,600,600,,C1,550,550\nC2,650,650",
        "階,符号,b,D,階,符号,b,D\n1,C1,600,600,2,C1,550,550\n1,C2,650,650",
        "単位：cm\n階,符号,b,D,,階,符号,b,D\n1,C1,60,60,,2,C1,55,55\n1,C2,65,65",
        "単位：cm,,,,,単位：mm\n階,符号,b,D,,階,符号,b,D\n1,C1,60,60,,2,C1,550,550\n1,C2,65,65",
        "1階,,,,2階\n符号,C1,C2,,符号,C1\n断面,600×600,650×650,,断面,550×550\n主筋,8-D22,8-D22,,主筋,8-D19",
        "階,符号,b,D\n1,C1,600,600\n1,C2,650,650,,階,符号,b,D\n,,,,,2,C1,550,550",
    ],
)
def test_each_is_read_under_its_own_title(text):
    reading = read(text)
    assert not reading.errors
    assert list(zip(each(reading, "storey"), each(reading, "b"), strict=True)) == [(1, 600), (1, 650), (2, 550)]
    assert "別の表として" in said(reading.warnings)


def test_they_may_differ_in_kind_and_layout():
    text = "符号,C1,,符号,壁厚,壁筋\n断面,600×600,,W15,150,D10@200ダブル\n主筋,8-D22"
    column, wall = read_section_lists(text.encode()).members
    assert (column.check, column.inputs()) == ("column_sections", {"size_X": 600, "size_Y": 600, "main_bars": "8-D22"})
    assert (wall.check, wall.inputs()) == ("wall_sections", {"thickness": 150, "bars": "2-D10@200"})


def test_remarks_and_struck_cells_keep_their_places():
    reading = book("符号,b,D,,符号,b,D\nC1,600,600,,C2,500,x\nC3,600,600,,C4,500,500", struck=["E3"], hidden=["F"])
    assert each(reading, "name") == ["C1", "C3", "C2"]
    assert "2 行目 G 列" in said(reading.errors)
    assert "F 列（b）：非表示" in said(reading.warnings)


def test_a_correction_reaches_one_table_only():
    text = "符号,b,D,,符号,b,D\nC1,600,600,,C2,50,500"
    assert each(read(text, choices={read(text).columns[4].key: ("b", "cm")}), "b") == [600, 500]


def test_a_wall_that_names_its_column_is_one_table():
    assert len(read("壁符号,壁厚,壁筋,柱符号,柱幅\nW1,150,9φ@200,C1,600").members) == 1


@pytest.mark.parametrize(
    ("text", "lacking"),
    [
        ("2階 柱リスト\n符号,b,D,,符号,b,D\nC1,600,600,,C2,550,550", "階"),
        ("Y方向\n符号,b,D,,符号,b,D\nC1,600,600,,C2,550,550", "方向"),
        ("符号,b,D,,符号,b,D\n2階\nC1,600,600,,C2,550,550", "階"),
        ("階,符号,b,D,,符号,主筋,帯筋\n2,C1,600,600,,C1,8-D22,2-D10@100", "階"),
        ("階,符号,C1,C2,,符号,C3\n2,断面,600×600,650×650,,断面,550×550\n,主筋,8-D22,8-D22,,主筋,8-D19", "階"),
    ],
)
def test_the_right_one_does_not_fall_to_the_first_storey_or_to_x(text, lacking):
    assert f"この表にも{lacking}を" in said(read(text).errors)


def test_a_title_merged_across_both_serves_both():
    reading = book("2階 柱リスト\n符号,b,D,,符号,b,D\nC1,600,600,,C2,550,550", merged=["A1:G1"])
    assert (reading.errors, each(reading, "storey")) == ([], [2, 2])


def test_a_unit_of_length_does_not_hide_the_sheets_unit_of_force():
    text = "単位：tf\n\n1階,,,,,2階 (単位：mm)\n符号,b,D,軸力,,符号,b,D,軸力\nC1,600,600,160,,C2,550,550,160"
    assert each(read(text), "N") == pytest.approx([160 * 9.80665] * 2)
