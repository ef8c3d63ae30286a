from projects.models import Project
from tests.support import MARKUP


def marks(scheme):
    return [member.mark for member in scheme.live_members]


def test_create_search_and_archive_a_project(web, project, designer):
    web.post("/projects/new/", {"name": MARKUP, "architect": designer.pk})
    assert Project.objects.get(name=MARKUP).live_schemes.count() == 1
    assert "<script>alert" not in web.get("/").text
    assert list(web.get("/?q=見本市　小学校").context["page"]) == [project]

    web.post(f"/projects/{project.pk}/archive/", {"archived": "1"})
    assert project not in web.get("/").context["page"]
    assert list(web.get("/?archived=on").context["page"]) == [project]
    assert web.get(f"/projects/{project.pk}/edit/").status_code == 403


def test_a_second_editor_of_a_project_is_told_and_keeps_what_was_typed(web, project, designer):
    form = {"architect": designer.pk, "version": 1}
    web.post(f"/projects/{project.pk}/edit/", form | {"name": "先の名前"})
    page = web.post(f"/projects/{project.pk}/edit/", form | {"name": "後の名前"}).text
    assert 'value="後の名前"' in page
    assert "保存されている内容：先の名前" in page
    assert 'name="version" value="2"' in page
    assert Project.objects.get().name == "先の名前"


def test_copy_reorder_delete_and_undo_members(web, scheme, wall, column):
    web.post(f"/members/{wall.pk}/copy/")
    assert marks(scheme) == ["EW1", "EW1 のコピー", "C1"]
    web.post(f"/members/{column.pk}/move/", {"up": ""})
    web.post(f"/members/{wall.pk}/move/", {"up": ""})
    assert marks(scheme) == ["EW1", "C1", "EW1 のコピー"]
    assert f"/members/{column.pk}/restore/" in web.post(f"/members/{column.pk}/delete/", follow=True).text
    assert marks(scheme) == ["EW1", "EW1 のコピー"]
    web.post(f"/members/{column.pk}/restore/")
    assert marks(scheme) == ["EW1", "C1", "EW1 のコピー"]


def test_copy_reorder_delete_and_undo_schemes(web, project, scheme, wall):
    copy = web.post(f"/schemes/{scheme.pk}/copy/", follow=True).context["scheme"]
    assert (copy.name, marks(copy), marks(scheme)) == ("A案 のコピー", ["EW1"], ["EW1"])
    assert "同じ名称" in web.post(f"/schemes/{copy.pk}/edit/", {"name": "A案", "version": 1}).text
    assert list(web.post(f"/schemes/{copy.pk}/move/", {"up": ""}, follow=True).context["schemes"]) == [copy, scheme]
    web.post(f"/schemes/{scheme.pk}/delete/")
    assert web.get(wall.get_absolute_url()).status_code == 404
    web.post(f"/schemes/{scheme.pk}/restore/")
    assert web.get(wall.get_absolute_url()).status_code == 200
