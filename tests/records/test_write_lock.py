"""Nothing is computed while others wait for the write lock, and what they save meanwhile is kept."""

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection

from calcs.checks.check import Check
from calcs.inputs import Inputs
from projects.models import Member, Project
from projects.records import editing, summaries
from tests.exchange.test_importing import confirm, preview
from tests.exchange.test_schedules import as_csv
from tests.support import inputs_of, member_form
from tests.views.test_grid import CELLS, save


def fill(web, scheme, **form):
    return web.post(f"/schemes/{scheme.pk}/grid/column/fill/", {"path": "N", "value": "800", **form})


def import_project(web, scheme, column):
    data = web.get(f"/projects/{scheme.project_id}/export/").content
    page = web.post("/projects/import/", {"file": SimpleUploadedFile("p.json", data)})
    web.post("/projects/import/", {"upload": page.context["upload"].pk})
    assert Project.objects.count() == 2


WRITES = {
    "add": lambda web, scheme, column: web.post(f"/schemes/{scheme.pk}/members/add/", {"check": "column"}),
    "save": lambda web, scheme, column: web.post(f"/members/{column.pk}/save/", member_form(column, N=700)),
    "grid": lambda web, scheme, column: save(web, scheme, {"cells": CELLS}, {"id": column.pk, "cells": CELLS}),
    "fill": lambda web, scheme, column: fill(web, scheme, overwrite="on"),
    "table": lambda web, scheme, column: confirm(web, preview(web, scheme, as_csv([["符号", "軸力"], ["C1", 900]]))),
    "project": import_project,
}


@pytest.mark.parametrize("write", WRITES)
def test_no_check_runs_in_a_transaction(web, scheme, column, monkeypatch, write):
    depths, outside = [], len(connection.atomic_blocks)
    run, parse = Check.run, Inputs.parse.__func__

    def watched(function):
        return lambda *args, **kwargs: depths.append(len(connection.atomic_blocks)) or function(*args, **kwargs)

    monkeypatch.setattr(Check, "run", watched(run))
    monkeypatch.setattr(Inputs, "parse", classmethod(watched(parse)))
    before = list(Member.objects.values_list("pk", "version"))
    WRITES[write](web, scheme, column)
    assert list(Member.objects.values_list("pk", "version")) != before
    assert set(depths) == {outside}
    assert summaries.refresh_all(Member.objects.all()) == []


def test_many_rows_are_written_in_few_statements(web, scheme, django_assert_max_num_queries):
    with django_assert_max_num_queries(30):
        save(web, scheme, *({"cells": CELLS | {"name": f"C{i}"}} for i in range(100)))
    with django_assert_max_num_queries(30):
        fill(web, scheme, overwrite="on")
    assert [(m.mark, m.version, m.inputs["N"]) for m in scheme.live_members] == [(f"C{i}", 2, 800) for i in range(100)]
    assert scheme.project.events.filter(text__contains="部材 C99 ").count() == 2


@pytest.fixture
def meanwhile(monkeypatch):
    """Lets a colleague act once, between the computing of a batch and its writing."""

    def arrange(action):
        refresh_all = summaries.refresh_all

        def interrupted(members):
            monkeypatch.setattr(summaries, "refresh_all", refresh_all)
            action()
            return refresh_all(members)

        monkeypatch.setattr(summaries, "refresh_all", interrupted)

    return arrange


@pytest.mark.parametrize(("deletes", "words"), [(False, "先に保存"), (True, "削除しました")])
def test_a_change_during_the_computing_stops_the_whole_grid(web, scheme, column, designer, meanwhile, deletes, words):
    if deletes:
        meanwhile(lambda: editing.set_deleted(column, designer, True))
    else:
        meanwhile(lambda: editing.save_member(column, designer, 1, column.inputs, []))
    first, second = save(web, scheme, {"cells": CELLS}, {"id": column.pk, "cells": CELLS}).json()["errors"]
    assert (first, words in second["name"], Member.objects.get().mark) == ({}, True, "C1")


def test_a_retry_that_overtakes_its_original_adds_one_member(web, scheme, meanwhile):
    row = {"key": "ab" * 16, "cells": CELLS}
    meanwhile(lambda: save(web, scheme, row))
    assert (save(web, scheme, row).status_code, Member.objects.count()) == (200, 1)


def test_filling_keeps_what_a_colleague_saves_meanwhile(web, scheme, designer, meanwhile):
    blank = inputs_of("column", N=None)
    first, second = (editing.add_member(scheme, designer, "column", blank, mark=mark) for mark in "AB")

    def colleague():
        editing.save_member(first, designer, 1, blank | {"N": 500}, [])
        editing.save_member(second, designer, 1, blank | {"Fc": 15}, [])

    meanwhile(colleague)
    fill(web, scheme)
    assert [(m.inputs["N"], m.inputs["Fc"]) for m in scheme.live_members] == [(500, blank["Fc"]), (800, 15)]
