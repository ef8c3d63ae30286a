"""The building's history and its photographs go wherever the rest of a project goes."""

import json

import pytest
from django.core.management import call_command

from projects.exchange import project_file
from projects.exchange.reading import Unreadable
from projects.models import Project, Scheme
from projects.records import editing, snapshots
from projects.review import differences, workflow
from tests.support import MARKUP, page_texts, picture_file

HISTORY = f"1972 年 竣工\n1981 年 東側に増築{MARKUP}"


def fresh(scheme):
    return Scheme.objects.get(pk=scheme.pk)


def attach(web, scheme, title, **more):
    return web.post(f"/schemes/{scheme.pk}/attach/", {"title": title, "file": picture_file(), **more})


def kinds(scheme):
    return list(scheme.attachments.values_list("title", "kind"))


@pytest.fixture
def documented(web, scheme, column):
    Project.objects.update(history=HISTORY)
    attach(web, scheme, "南面の外観", kind="photograph")
    attach(web, scheme, "配置図")
    return fresh(scheme)


def test_a_snapshot_without_them_has_the_keys_that_it_always_had(web, scheme):
    attach(web, scheme, "配置図")
    snapshot = snapshots.take(fresh(scheme))
    assert set(snapshot["project"]) == {"name", "client", "address", "outline"}
    assert [set(each) for each in snapshot["attachments"]] == [{"title", "picture"}]


def test_the_form_saves_the_history_and_its_writer_becomes_an_author(web, project, designer):
    project.existing.authors.clear()
    form = {"name": project.name, "architect": designer.pk, "version": project.version, "history": HISTORY}
    web.post(f"/projects/{project.pk}/edit/", form)
    assert list(project.existing.authors.all()) == [designer]
    page = web.get(project.get_absolute_url()).text
    assert "1972 年 竣工<br>1981 年 東側に増築" in page
    assert "<script>alert" not in page


def test_an_unknown_kind_is_refused(web, scheme):
    assert attach(web, scheme, "外観", kind="film").context["form"].errors.keys() == {"kind"}
    assert kinds(scheme) == []


def test_revisions_freeze_compare_and_restore_them(web, documented, designer):
    first = workflow.submit(documented, designer)
    Project.objects.update(history="1972 年 竣工")
    documented.attachments.update(kind="other")
    second = workflow.submit(fresh(documented), designer)
    assert "東側に増築" in web.get(first.get_absolute_url()).text
    assert [tuple(vars(change).values())[:3] for change in differences.between(first, second)[0].inputs] == [
        ("建物の沿革", HISTORY, "1972 年 竣工"),
        ("添付資料", "南面の外観（写真）、配置図", "南面の外観、配置図"),
    ]
    workflow.restore(first, designer)
    assert kinds(documented) == [("南面の外観", "photograph"), ("配置図", "other")]


def test_a_copy_keeps_its_photographs(documented, designer):
    assert kinds(editing.copy_scheme(documented, designer)) == kinds(documented)


def test_a_project_file_carries_them(documented, designer):
    data = project_file.export(documented.project)
    file = project_file.read(data)
    imported = project_file.create(file, designer)
    assert imported.history == HISTORY
    assert kinds(imported.live_schemes.get()) == [("南面の外観", "photograph"), ("配置図", "other")]
    snapshot, _ = project_file.snapshot_of(file, file.schemes[0])
    assert snapshot["project"]["history"] == HISTORY
    assert [snapshots.is_photograph(each) for each in snapshot["attachments"]] == [True, False]

    document = json.loads(data)
    document["schemes"][0]["attachments"][0]["kind"] = "film"
    with pytest.raises(Unreadable, match="種類"):
        project_file.read(json.dumps(document).encode())


def test_the_book_prints_them_with_the_building_and_several_photographs_to_a_page(web, documented, wall, tmp_path):
    attach(web, documented, "柱のひび割れ", kind="photograph")
    (tmp_path / "project.json").write_bytes(project_file.export(Project.objects.get()))
    call_command("book", str(tmp_path / "project.json"), "-o", str(tmp_path / "book.pdf"))
    pages = ["".join(page.split()) for page in page_texts((tmp_path / "book.pdf").read_bytes())]

    def last_with(text):
        return max(number for number, page in enumerate(pages) if text in page)

    assert last_with("1972年竣工") <= last_with("南面の外観") == last_with("柱のひび割れ")
    assert last_with("柱のひび割れ") < last_with("A断面") < last_with("配置図")
