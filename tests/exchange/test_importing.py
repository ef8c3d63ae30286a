import io
import json

import openpyxl
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import transaction
from hypothesis import given
from hypothesis import strategies as st

from calcs.checks import registry
from projects import published
from projects.building import live
from projects.exchange import merging, project_file
from projects.exchange.reading import Incoming, Reading, Unreadable
from projects.models import Member
from projects.records import editing
from tests import listed_school
from tests.calcs.support import perturbed, seeded
from tests.exchange.test_schedules import HEADER, ROW, as_csv, changed
from tests.support import picture_file


def preview(web, scheme, data):
    return web.post(f"/schemes/{scheme.pk}/import/", {"file": SimpleUploadedFile("柱.csv", data)})


def confirm(web, page):
    form = {"upload": page.context["upload"].pk, "seen": page.context.get("seen", "")}
    return web.post(page.request["PATH_INFO"], form, follow=True)


def test_nothing_is_stored_before_the_preview_is_confirmed_and_again_updates_by_mark(web, scheme):
    page = preview(web, scheme, as_csv([HEADER, ROW, changed(name="C2", N=None)[1]]))
    assert (page.context["counts"], page.context["missing"], Member.objects.count()) == ({"追加": 2}, {"軸力": 1}, 0)
    confirm(web, page)
    assert [member.summary["status"] for member in scheme.live_members] == ["算定のみ", "入力不備"]

    page = preview(web, scheme, as_csv([["符号", "軸力"], ["C1", 1006], ["C2", 900]]))
    assert page.context["counts"] == {"変更なし": 1, "更新": 1}
    confirm(web, page)
    assert [(m.storey, m.inputs["N"], m.summary["status"]) for m in scheme.live_members] == [
        (2, 1006, "算定のみ"),
        (2, 900, "算定のみ"),
    ]


@pytest.mark.parametrize("second", [changed(name="C2", b="x")[1], ROW], ids=["bad cell", "same mark"])
def test_one_error_stops_the_whole_file(web, scheme, second):
    page = preview(web, scheme, as_csv([HEADER, ROW, second]))
    assert "3 行目" in page.text
    assert "この内容で取り込む" not in page.text


def test_a_change_since_the_preview_stops_the_import(web, scheme, column, designer):
    page = preview(web, scheme, as_csv(changed(storey=1, N=500)))
    editing.save_member(column, designer, 1, column.inputs | {"N": 700}, [])
    assert "取り込んでいません" in confirm(web, page).text
    assert Member.objects.get().inputs["N"] == 700


def test_a_model_read_again_keeps_what_was_surveyed(project, designer):
    def model(**values):
        return Reading([Incoming("柱", "column", {"name": "C1"}, values)])

    merging.apply(project.existing, designer, merging.plan(project.existing, model(b=500, Fc=15)), "a.stb")
    [again] = merging.plan(project.existing, model(b=600, Fc=21))
    assert again.member.inputs == {"b": 600, "Fc": 15}


@pytest.fixture
def school(designer):
    return listed_school.create(designer)


def test_an_exported_workbook_imports_unchanged(web, school):
    for scheme in school.schemes.all():
        page = preview(web, scheme, web.get(f"/schemes/{scheme.pk}/export/").content)
        assert (page.context["counts"], page.context["reading"].errors) == ({"変更なし": scheme.members.count()}, [])


def test_users_text_never_becomes_a_formula(web, scheme, designer):
    inputs = {"kind": "brace", "Qu": "=1+1", "F": 2, "origin": '=HYPERLINK("x")\x07'}
    editing.add_member(scheme, designer, "typed_member", inputs, mark="=A1", grid="@SUM(1)")
    book = openpyxl.load_workbook(io.BytesIO(web.get(f"/schemes/{scheme.pk}/export/").content))
    cells = [cell for sheet in book for row in sheet for cell in row]
    assert {"=A1", "=1+1", '=HYPERLINK("x")'} <= {cell.value for cell in cells}
    assert "f" not in {cell.data_type for cell in cells}


def indices(project):
    existing = live.existing_members(project)
    assessments = (live.assess(project, each, existing, list(each.live_members)) for each in project.live_schemes)
    return [[state.index.results for state in assessment.states] for assessment in assessments]


def test_a_project_moves_with_its_results_but_not_its_approvals(web, school, approved):
    web.post(f"/schemes/{school.live_schemes[0].pk}/attach/", {"title": "図", "file": picture_file()})
    for project in (approved.scheme.project, school):
        data = web.get(f"/projects/{project.pk}/export/").content
        page = web.post("/projects/import/", {"file": SimpleUploadedFile("p.json", data)})
        moved = confirm(web, page).context["project"]
        assert "取り込み済み" in confirm(web, page).text
        assert (moved != project, project_file.export(moved)) == (True, data)
        assert not any(scheme.revisions.exists() for scheme in moved.schemes.all())
    assert indices(moved) == indices(school)


@seeded(12)
@given(data=st.data())
def test_any_members_survive_the_round_trip(project, scheme, designer, data):
    texts = st.text("髙𠮷 =<>\"'\\&1A", min_size=1, max_size=12)
    with transaction.atomic():
        for check in data.draw(st.lists(st.sampled_from(list(registry.CHECKS)), min_size=1, max_size=3)):
            inputs = data.draw(perturbed(check, published.cases(check)[0]["inputs"]))
            inputs |= data.draw(st.dictionaries(st.sampled_from(sorted(inputs)), texts, max_size=1))  # half typed
            editing.add_member(scheme, designer, check, inputs, mark=data.draw(texts), grid=data.draw(texts))
        moved = project_file.create(project_file.read(project_file.export(project)), designer)
        assert project_file.export(moved) == project_file.export(project)
        assert [m.summary for m in moved.live_schemes[0].live_members] == [m.summary for m in scheme.live_members]
        transaction.set_rollback(True)


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (lambda text: text.replace('"version": 2', '"version": 3'), "新しい版"),
        (lambda text: text.replace('"storey": 1', '"storey": 0'), "schemes.0.members.0.storey"),
        (lambda text: text.replace("1006", "NaN"), "有限"),
        (lambda text: text.replace("1006", "[" * 40 + "]" * 40), "入れ子"),
        (lambda text: "[" * 100_000, "入れ子"),
        (lambda text: json.dumps([]), "物件のファイルではありません"),
    ],
)
def test_a_damaged_project_file_is_refused(project, column, change, words):
    with pytest.raises(Unreadable, match=words):
        project_file.read(change(project_file.export(project).decode()).encode())


def test_the_preview_warns_of_overwrites_and_of_guessed_places(web, scheme, column):
    page = preview(web, scheme, as_csv([["符号", "軸力"], ["C2", 900], ["C1", 900]]))
    assert [each.action for each in page.context["planned"]] == ["更新", "追加"]
    assert [remark.where for remark in page.context["reading"].warnings] == ["C1（1 件）", "C2（1 件）"]


@pytest.mark.parametrize(
    ("header", "cell", "text"),
    [
        ("階", 2, "方向の列がないため、X方向として追加します。"),
        ("方向", "Y", "階の列がないため、1階として追加します。"),
    ],
)
def test_the_preview_names_only_the_place_that_it_guessed(web, scheme, header, cell, text):
    page = preview(web, scheme, as_csv([["符号", header, "柱幅", "軸力"], ["C2", cell, 600, 900]]))
    assert [remark.text for remark in page.context["reading"].warnings] == [text]
