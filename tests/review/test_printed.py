"""The reviewer sees what the book will print, and what would stop the book stops the step that brings it in."""

import pytest

from projects.accounts.models import Office, User
from projects.books import jobs
from projects.books.models import IssuedBook
from projects.display import glyphs
from projects.manuscript import sheets
from projects.models import Member, Project, Scheme
from projects.records import editing
from projects.review import workflow
from projects.review.models import Revision
from projects.review.workflow import NotAllowed
from tests.support import MARKUP, inputs_of, make_user, page_texts, picture_file

BAD = "前\x0b後"


def submit(scheme, user, note=""):
    return workflow.submit(Scheme.objects.get(pk=scheme.pk), User.objects.get(pk=user.pk), note)


def test_the_review_page_shows_the_frozen_cover_and_text(web, building, project, scheme, designer):
    submit(scheme, designer, "最初の改訂文")
    Office.objects.update(registration="知事登録 第1号", address="事務所の町")
    Project.objects.update(address="校舎の町", outline=f"三階建て{MARKUP}")
    Scheme.objects.update(shape_indices={"1X": 0.85})
    web.post(f"/schemes/{scheme.pk}/attach/", {"title": "現況写真", "file": picture_file()})
    revision = submit(scheme, designer, "次の改訂文")
    Project.objects.update(client="別の市")
    User.objects.update(registration="別の番号")
    page = web.get(revision.get_absolute_url()).text.partition("表紙と本文")[2].partition("照査と承認")[0]
    shown = ["一級建築士　設計 担当　大臣登録 第000000号", "試験設計事務所", "知事登録 第1号", "事務所の町", "見本市"]
    shown += ["校舎の町", "三階建て", "学校（Es = 0.7）", "3600 mm", "5000 kN", "1階 X方向 0.85", "現況写真"]
    assert [text for text in [*shown, "最初の改訂文", "次の改訂文"] if text not in page] == []
    assert "<script>alert" not in page


@pytest.mark.parametrize(
    ("model", "field"),
    [
        *((Office, name) for name in ("name", "registration", "address")),
        *((User, name) for name in ("name", "registration", "seal_name")),
        *((Project, name) for name in ("name", "client", "address", "outline")),
        *((Scheme, name) for name in ("name", "policy", "remarks")),
        *((Member, name) for name in ("mark", "grid")),
    ],
)
def test_a_control_character_anywhere_stops_the_submission(scheme, column, designer, model, field):
    model.objects.update(**{field: BAD})
    with pytest.raises(NotAllowed, match=r"提出できません.*前\[U\+000B\]後"):
        submit(scheme, designer)
    assert not Revision.objects.exists()


def test_so_does_one_in_the_note_an_attachment_or_any_members_inputs(web, scheme, wall, designer):
    with pytest.raises(NotAllowed, match="U\\+000B"):
        submit(scheme, designer, BAD)
    web.post(f"/schemes/{scheme.pk}/attach/", {"title": "写真", "file": picture_file()})
    scheme.attachments.update(title=BAD)
    with pytest.raises(NotAllowed, match="U\\+000B"):
        submit(scheme, designer)
    scheme.attachments.all().delete()
    editing.add_member(scheme, designer, "infill_wall", inputs_of("infill_wall", rotation_reason=BAD), mark="EW2")
    with pytest.raises(NotAllowed, match="該当箇所：EW2"):
        submit(scheme, designer)


def test_no_control_character_is_printable_but_tabs_and_line_breaks():
    controls = "".join(map(chr, [*range(0x20), *range(0x7F, 0xA0)]))
    assert set(controls) - set(glyphs.unprintable(controls)) == set("\t\r\n")


def test_a_figure_that_cannot_be_drawn_stops_the_submission(scheme, wall, designer, monkeypatch):
    monkeypatch.setattr(sheets, "figures_of", lambda calculation: 1 / 0)
    with pytest.raises(NotAllowed, match="計算書を作成できない"):
        submit(scheme, designer)


def test_a_reviewers_name_seal_or_reason_stops_their_own_step(building, scheme, designer, checker, approver):
    revision = submit(scheme, designer)
    checker.seal_name = BAD
    with pytest.raises(NotAllowed, match="照査できません"):
        workflow.check(revision, checker)
    checker.refresh_from_db()
    workflow.check(revision, checker)
    with pytest.raises(NotAllowed, match="承認できません"):
        workflow.approve(revision, approver, BAD)
    approver.name = f"承認 {BAD}"
    with pytest.raises(NotAllowed, match="承認できません"):
        workflow.approve(revision, approver, "理由")
    assert Revision.objects.get().status == "checked"


def test_what_an_earlier_version_let_through_stops_the_check(scheme, column, designer, checker):
    revision = submit(scheme, designer)
    revision.engine, revision.snapshot["members"][0]["grid"] = "older", BAD
    with pytest.raises(NotAllowed, match="U\\+000B"):
        workflow.check(revision, checker)


def test_an_earlier_note_that_nobody_can_correct_is_spelled_out(approved, scheme, wall, designer, checker, approver):
    Revision.objects.update(note=BAD)
    revision = submit(scheme, designer)
    workflow.check(revision, checker)
    workflow.approve(revision, approver, "理由")
    jobs.build.call(jobs.request_issue(revision, designer, {"depth": "summary"}).pk)
    assert "前[U+000B]後" in "".join(page_texts(bytes(IssuedBook.objects.get().pdf)))


def test_the_architect_is_chosen_from_the_active_team(web, project, checker, approver):
    User.objects.filter(pk=approver.pk).update(is_active=False)
    url, form = f"/projects/{project.pk}/edit/", {"name": "名", "version": 1}
    for person in (make_user("outsider"), approver):
        assert "チームにいる有効な所員" in web.post(url, form | {"architect": person.pk}).text
    web.post(url, form | {"architect": checker.pk})
    assert Project.objects.get().architect == checker


def test_a_new_projects_architect_joins_its_team(web):
    architect = make_user("architect")
    web.post("/projects/new/", {"name": "新規", "architect": architect.pk})
    assert Project.objects.get(name="新規").team.get(user=architect).role == "viewer"


def test_the_architect_cannot_be_taken_off_the_team(web, project, designer, checker):
    assert "チームから外せません" in web.post(f"/projects/{project.pk}/team/", {f"{checker.pk}.designer": "on"}).text
    assert project.team.filter(user=designer).exists()


def test_a_stored_architect_outside_the_team_stops_only_the_submission(web, project, scheme, column, designer):
    outsider = make_user("outsider")
    Project.objects.update(architect=outsider)
    team, url = {f"{designer.pk}.designer": "on"}, f"/projects/{project.pk}/"
    assert "チームにいません" in web.get(f"{url}team/").text
    assert web.post(f"{url}team/", team).status_code == 302
    assert web.post(f"{url}edit/", {"name": "名", "architect": outsider.pk, "version": 1}).status_code == 302
    assert "チームにいないため" in web.post(f"/schemes/{scheme.pk}/submit/", {"text": ""}).text
    web.post(f"{url}team/", team | {f"{outsider.pk}.viewer": "on"})
    User.objects.filter(pk=outsider.pk).update(is_active=False)
    assert "アカウントが無効" in web.post(f"/schemes/{scheme.pk}/submit/", {"text": ""}).text
    User.objects.update(is_active=True)
    assert submit(scheme, designer).number == 1
