import io

import openpyxl
import pytest
from django.urls import reverse

from projects.records import frame_editing
from tests.exchange.test_corrections import BUTTON, answer, correct, post, upload
from tests.views.framed import BUILDING, C1, FRAME

DRAWN = """柱リスト
階,符号,C1,C2
2階,b×D,550×500,600×600
,主筋,10-22φ,12-22φ
,引張鉄筋,3-22φ,4-22φ
,帯筋,□-9φ@200,φ9-150@
1階,b×D,600×500,650×650
,主筋,12-22φ,16-22φ
,引張鉄筋,4-22φ,5-22φ
,帯筋,□-9φ@100,田-9φ@100
"""
BY_STOREY = FRAME | {
    "column_sections": {"1C1": C1, "2C1": C1},
    "columns": [column | {"section": f"{column['storey']}C1"} for column in FRAME["columns"]],
}


@pytest.fixture
def show(web, project, designer):
    def show(data, frame=FRAME):
        frame_editing.save(project, designer, project.version, BUILDING, frame, "架構を作成")
        return upload(web, reverse("sections-import", args=[project.pk]), data)

    return show


def imported(web, page, project, key="column_sections"):
    assert post(web, page).status_code == 302, page.context["reading"].errors
    project.refresh_from_db()
    return project.frame[key]


def test_a_drawn_list_finds_the_frames_marks(web, project, show):
    page = show(DRAWN, BY_STOREY)
    assert BUTTON not in page.text
    page = answer(web, page, "Y方向の辺 × X方向の辺")
    assert page.context["counts"] == {"更新": 2, "追加": 2}
    assert "<del>600 mm</del> → <ins>550 mm</ins>" in page.text
    sections = imported(web, page, project)
    bars = {"main_bars": "10-22φ", "tension_bars_X": "3-22φ", "tension_bars_Y": "3-22φ"}
    assert sections["2C1"] == C1 | bars | {"size_X": 500, "size_Y": 550}
    assert [sections["1C2"][name] for name in ("size_X", "hoops_X", "hoops_Y")] == [650, "3-9φ@100", "3-9φ@100"]


def test_the_reading_of_the_sides_can_be_turned(web, project, show):
    page = answer(web, show(DRAWN, BY_STOREY), "Y方向の辺 × X方向の辺")
    sections = imported(web, correct(web, page, "b×D", "field", "size_X×size_Y"), project)
    assert [(sections[mark]["size_X"], sections[mark]["size_Y"]) for mark in ("1C1", "2C1")] == [(600, 500), (550, 500)]


@pytest.mark.parametrize(
    ("rows", "marks"),
    [
        ("C1,1～2,650", ["C1"]),
        ("C1,1,650\nC1,2,650\nC1,3,450", ["C1", "3C1"]),
        ("C1,1,650\nC1,2,600", ["1C1", "2C1"]),
        ("C1,1,650", ["1C1"]),
        ("2C1,2,650", ["2C1"]),
        ('"Ｃ１、C3",,650', ["C1", "C3"]),
    ],
)
def test_a_mark_of_several_storeys_changes_only_if_the_file_agrees_in_all(show, rows, marks):
    page = show("符号,階,X方向の辺,Y方向の辺\n" + "\n".join(f"{row},600" for row in rows.split("\n")))
    assert [each.mark for each in page.context["planned"]] == marks
    assert ("断面は今のままです" in page.text) == ("C1" not in marks)


def test_a_unit_is_no_answer_to_which_side_is_x(web, show):
    assert correct(web, show(DRAWN, BY_STOREY), "b×D", "unit", "mm").context["questions"]


def test_a_window_from_column_to_column_follows_a_larger_column(web, project, show):
    bays = [FRAME["bays"][0] | {"openings": [{"x": 0, "width": 5500, "sill": 900, "height": 1900}]}]
    imported(web, show("符号,X方向の辺,Y方向の辺\nC1,600,600", FRAME | {"bays": bays}), project)
    assert project.frame["bays"][0]["openings"][0]["width"] == 6000 - 600


def test_a_blank_keeps_what_is_stored_and_says_so(web, project, show):
    page = show("符号,X方向の辺,Y方向の辺,帯筋 X,主筋の降伏点\nC1,520,,-,")
    assert "保存済みの値を残します" in page.text
    assert imported(web, page, project)["C1"] == C1 | {"size_X": 520}


@pytest.mark.parametrize(
    ("rows", "error"),
    [
        ("C9,500,", "C9 のY方向の辺：入力してください"),
        ("C9,500,500\nC9,500,600", "別の値"),
        ("C|9,500,500", "「|」は使えません"),
        ("C1,x,500", "数値を"),
    ],
)
def test_one_fault_stops_the_file(web, project, show, rows, error):
    page = post(web, show(f"符号,X方向の辺,Y方向の辺\nC2,800,800\n{rows}"))
    assert [error in each.text for each in page.context["reading"].errors] == [True]
    project.refresh_from_db()
    assert project.frame == FRAME


def test_a_change_since_the_preview_stops_the_import(web, project, designer, show):
    page = show("符号,X方向の辺,Y方向の辺\nC2,800,800")
    frame_editing.save(project, designer, project.version, BUILDING, BY_STOREY, "変更")
    assert "取り込んでいません" in post(web, page).text


def test_the_workbook_comes_back_unchanged_and_takes_edits(web, project, designer, show):
    odd = C1 | {"hoops_X": "4-U11.8@100", "main_fy": 294.1995, "doubt": "=図面 S-3"}
    marks = ("=1+1", "合計", "1-2", "101", "C3,C4", "〃", "-", "Ｃ５", "小梁")
    frame = FRAME | {
        "column_sections": FRAME["column_sections"] | dict.fromkeys(marks, odd),
        "wall_sections": FRAME["wall_sections"] | {"W15": {"thickness": 150, "bars": "1-D10D13@200チドリ"}},
    }
    frame_editing.save(project, designer, project.version, BUILDING, frame, "架構を作成")
    data = web.get(reverse("sections-export", args=[project.pk])).content
    page = show(data, frame)
    assert (page.context["counts"], page.context["ready"]) == ({"変更なし": 14}, True)

    book, edited = openpyxl.load_workbook(io.BytesIO(data)), io.BytesIO()
    assert not any(cell.data_type == "f" for sheet in book for row in sheet for cell in row)
    book["大梁リスト"]["B2"], book["壁リスト"]["B2"] = 400, 130
    book.save(edited)
    assert imported(web, show(edited.getvalue(), frame), project, "girder_sections")["G1"] == {"b": 400, "D": 700}
    assert project.frame["wall_sections"]["W12"]["thickness"] == 130
    assert project.frame["column_sections"] == frame["column_sections"]
