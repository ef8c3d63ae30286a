import json

import pytest
from django.urls import reverse

from calcs.frame.sections import ColumnSection
from projects.display.figures.frame.sections import bar_places, figure_note, section_figure
from projects.models import Project
from projects.records import editing, frame_editing, section_editing
from projects.records.section_editing import Row, stamp
from tests.support import make_user
from tests.views.framed import BUILDING, C1, FRAME


@pytest.fixture(autouse=True)
def framed(project, designer):
    frame_editing.save(project, designer, project.version, BUILDING, FRAME, "架構を作成")


def address(project, key="column_sections"):
    return f"{reverse('frame-sections', args=[project.pk])}?list={key}"


def edited(was, key="column_sections", /, **cells):
    section = FRAME[key][was]
    return {"id": was, "version": stamp(section), "cells": texts({"mark": was, **section, **cells})}


def added(mark, **cells):
    return {"cells": texts({"mark": mark, **C1, **cells})}


def removed(was):
    return edited(was) | {"cells": {"mark": "", "size_X": " "}}


def texts(cells):
    return {name: str(value) for name, value in cells.items()}


def save(client, project, *rows, key="column_sections"):
    response = client.post(address(project, key), {"rows": json.dumps(rows)})
    project.refresh_from_db()
    return response


def test_the_list_shows_uses_and_doubts_and_keeps_marks_as_text(web, project):
    assert save(web, project, added("<b>Ｃ３", hoops_X="")).status_code == 200
    page = web.get(address(project))
    rows = {row.mark: (row.uses, row.doubts) for row in page.context["rows"]}
    assert rows == {"<b>C3": (0, ("帯筋の入力がないため 2-9φ@300 とする",)), "C1": (8, ()), "C2": (0, ())}
    assert "<b>C3" not in page.text
    assert page.text.count("<svg") == 3


@pytest.mark.parametrize(
    ("key", "mark", "entries", "name"),
    [
        ("column_sections", "C1", "columns", "section"),
        ("girder_sections", "G1", "bays", "girder"),
        ("wall_sections", "W12", "bays", "wall"),
    ],
)
def test_the_frame_follows_a_new_mark(web, project, key, mark, entries, name):
    assert save(web, project, edited(mark, key, mark="新1"), key=key).status_code == 200
    assert project.frame[key]["新1"] == FRAME[key][mark]
    assert mark not in project.frame[key]
    assert {entry[name] for entry in project.frame[entries]} == {"新1"}
    assert "新1" in web.get(address(project, key)).text


def test_only_an_unused_section_is_removed(web, project):
    message = save(web, project, removed("C1")).json()["errors"][0]["mark"]
    assert "1階 X1-Y1、1階 X1-Y2、1階 X2-Y1 ほか 5 か所" in message
    save(web, project, removed("C2"))
    assert list(project.frame["column_sections"]) == ["C1"]


@pytest.mark.parametrize(
    ("rows", "cells"),
    [
        ([added("C3"), added("C4", size_Y="広い", hoops_X="9φ")], [[], ["hoops_X", "size_Y"]]),
        ([added(""), added("a|b"), added("C" * 25)], [["mark"]] * 3),
        ([added("C3"), added("Ｃ３")], [["mark"]] * 2),
        ([edited("C1", mark="C2")], [["mark"]]),
        ([edited("C1", mark="C2"), edited("C2", mark="C1")], [["mark"]] * 2),
        ([edited("C1", mark="C9"), added("C1")], [[], ["mark"]]),
    ],
)
def test_a_bad_cell_gets_its_message_and_nothing_is_saved(web, project, rows, cells):
    assert [sorted(errors) for errors in save(web, project, *rows).json()["errors"]] == cells
    assert project.frame == FRAME


@pytest.mark.parametrize(
    ("key", "mark", "cell", "fits"), [("column_sections", "C1", "size_X", 600), ("girder_sections", "G1", "D", 800)]
)
def test_a_size_that_leaves_no_room_for_an_opening_names_the_place(web, project, key, mark, cell, fits):
    reply = save(web, project, edited(mark, key, **{cell: fits + 10}), key=key).json()
    assert "1階 Y1通り X1–X2" in reply["errors"][0][cell]
    assert project.frame == FRAME
    assert save(web, project, edited(mark, key, **{cell: fits}), key=key).status_code == 200


def test_a_stale_row_overwrites_only_once_its_author_has_been_shown_the_other(web, project):
    save(web, project, edited("C1", size_Y=650))
    assert save(web, project, edited("C2", size_Y=700)).status_code == 200  # another row is no conflict
    stale = save(web, project, edited("C1", main_fy=240))
    assert stale.status_code == 409
    assert "650" in stale.json()["errors"][0]["size_Y"]
    assert project.frame["column_sections"]["C1"] == C1 | {"size_Y": 650}
    save(web, project, edited("C1", main_fy=240) | stale.json()["stamps"]["0"])
    assert project.frame["column_sections"]["C1"] == C1 | {"main_fy": 240}


def test_a_new_row_does_not_replace_a_section_of_that_mark(web, project):
    assert save(web, project, added("C2")).status_code == 409
    assert project.frame == FRAME


def test_a_save_that_is_overtaken_changes_nothing(project, designer):
    overtaken = Project.objects.get(pk=project.pk)
    section_editing.save_sections(project, designer, "girder_sections", [Row({"mark": "G2", "b": 300, "D": 600})])
    with pytest.raises(editing.Conflict):
        section_editing.save_sections(overtaken, designer, "girder_sections", [Row({"mark": "G3", "b": 300, "D": 600})])
    project.refresh_from_db()
    assert sorted(project.frame["girder_sections"]) == ["G1", "G2"]


def test_a_list_holds_three_thousand_sections(web, project):
    assert save(web, project, *(added(f"C{i}") for i in range(3, 3001))).status_code == 200
    last = web.get(address(project) + "&page=30").context["rows"]
    assert [row.mark for row in last] == [f"C{i}" for i in range(2901, 3001)]
    assert "3,000 件まで" in save(web, project, added("C3001")).json()["message"]
    assert [row.mark for row in web.get(address(project) + "&q=c2999").context["rows"]] == ["C2999"]


@pytest.mark.parametrize("rows", ["", "3", "[3]", '[{"cells": []}]', '[{"cells": {"mark": 3}}]'])
def test_an_unreadable_request_is_refused(web, project, rows):
    assert web.post(address(project), {"rows": rows}).status_code == 422


def test_a_viewer_only_reads_and_an_outsider_sees_nothing(client_of, join, project):
    viewer, outsider = client_of(join("viewer")), client_of(make_user("outsider"))
    page = viewer.get(address(project)).text
    assert "12-22φ" in page
    assert 'id="save"' not in page
    assert save(viewer, project, added("C3")).status_code == 403
    assert outsider.get(address(project)).status_code == save(outsider, project, added("C3")).status_code == 404
    assert project.frame == FRAME


def test_the_drawing_puts_each_direction_s_tension_bars_on_its_own_faces():
    section = ColumnSection.parse(C1 | {"main_bars": "14-22φ", "tension_bars_X": "5-22φ"})
    places = bar_places(section)
    assert (sum(x == 0 for x, _ in places), sum(y == 0 for _, y in places)) == (5, 4)
    assert section_figure(section).count("<circle") == 14
    assert figure_note(section) == ""
    assert "12 本" in figure_note(ColumnSection.parse(C1 | {"main_bars": "16-22φ"}))
