"""A workbook holds all that pages can store, and comes back without loss."""

import io
import uuid

import openpyxl
import pytest

from projects.exchange import limits, link_text
from projects.exchange.files import read_members
from projects.exchange.reading import Unreadable
from projects.models import Member
from projects.records import editing
from tests.exchange.test_importing import confirm, preview
from tests.exchange.test_schedules import HEADER, ROW, as_csv, as_xlsx
from tests.support import inputs_of

AWKWARD = ["#1", "※A", "計", "-", "〃", "'A", '="A"', "4月", "C1、C2", 'A;"B"', "C×2"]


def exported(web, scheme):
    return web.get(f"/schemes/{scheme.pk}/export/").content


def test_awkward_marks_and_their_links_move_to_another_scheme(web, project, scheme, designer):
    columns = [editing.add_member(project.existing, designer, "column", {}, mark=mark) for mark in [*AWKWARD, "Ｃ９"]]
    links = {str(column.key): 10_000 + i for i, column in enumerate(columns)}
    for mark in AWKWARD:
        editing.add_member(scheme, designer, "infill_wall", inputs_of("infill_wall"), mark=mark, grid=mark, links=links)
    other = editing.add_scheme(project, name="B案")
    confirm(web, preview(web, other, exported(web, scheme)))
    assert [(m.mark, m.grid, m.links) for m in other.live_members] == [(mark, mark, links) for mark in AWKWARD]


def test_links_go_on_in_the_next_column(web, project, scheme, designer, monkeypatch):
    monkeypatch.setattr(link_text, "LONGEST_CELL", 40)
    columns = [editing.add_member(project.existing, designer, "column", {}, mark=f"C{i}") for i in range(25)]
    links = {str(column.key): 1 for column in columns}
    editing.add_member(scheme, designer, "infill_wall", {}, mark="W", links=links)
    other, data = editing.add_scheme(project, name="B案"), exported(web, scheme)
    assert next(openpyxl.load_workbook(io.BytesIO(data))["増設壁"].values).count("取り込む部材") > 1
    confirm(web, preview(web, other, data))
    assert other.live_members.get().links == links


def test_unfinished_work_does_not_stop_its_own_workbook(web, scheme, designer):
    for N in (500, 600):
        editing.add_member(scheme, designer, "column", inputs_of("column", N=N), mark="C1")
    editing.add_member(scheme, designer, "column", {"b": "広い", "D": "9" * 40_000, "N": "1\x07"}, mark="Ｃ２")
    openings = [{"width": str(500 + i)} for i in range(35)]
    editing.add_member(scheme, designer, "infill_wall", {"openings": openings}, mark="W", links={str(uuid.uuid4()): 2})
    before = list(Member.objects.values("mark", "inputs", "links"))

    book, output = openpyxl.load_workbook(io.BytesIO(exported(web, scheme))), io.BytesIO()
    [cell] = [cell for cell in book["既存柱"][2] if cell.value == 500]
    cell.value = before[0]["inputs"]["N"] = 550
    book.save(output)
    page = preview(web, scheme, output.getvalue())
    assert (page.context["reading"].errors, page.context["counts"]) == ([], {"更新": 1, "変更なし": 3})
    confirm(web, page)
    assert list(Member.objects.values("mark", "inputs", "links")) == before


def test_every_row_of_a_list_is_read():
    header = ["check", "name", "span", "openings.8.width", "開口35 幅 (mm)"]
    reading = read_members(as_csv([header, ["増設壁", "W", 6000, 900, 800]]))
    assert reading.members[0].values == {"span": 6000, "openings.8.width": 900, "openings.34.width": 800}


def test_merged_cells_past_the_limit_are_not_passed_over(monkeypatch):
    monkeypatch.setattr(limits, "MOST_ROWS", 3)
    with pytest.raises(Unreadable, match=r"結合セル.*上限 3"):
        read_members(as_xlsx([HEADER, ROW, ROW], [f"{letter}2:{letter}3" for letter in "BCDE"]))
