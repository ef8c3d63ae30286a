import csv
import io
from datetime import date

import pytest
from django.core.exceptions import PermissionDenied
from django.urls import reverse

from projects.building.formulas import used_by
from projects.demo.school import BUILDING
from projects.exchange import backups
from projects.manuscript.content import Manuscript
from projects.models import PermanentError
from projects.records import editing, snapshots
from projects.register import recording, standing
from projects.register.catalogue import catalogue
from projects.register.models import Record
from projects.review import workflow
from projects.review.cover import cover_of
from tests.register.support import EDITION, agree, differ, formula, posted
from tests.support import MARKUP, make_user, member_form

RECORD, HTMX = "/register/record/", {"HX-Request": "true"}
CITED = f'軸力比 <small class="ref">[診断基準 {EDITION} p.123]'
MARKED = '軸力比 <small class="ref">[診断基準†]'


@pytest.fixture
def ratio(db):
    return formula("軸力比")


@pytest.fixture
def building(project, column, designer):
    editing.save_building(project, designer, BUILDING)
    editing.add_member(project.existing, designer, "column", column.inputs, mark="C0")


def book(snapshot, **options):
    return "".join(Manuscript(snapshot, date(2026, 4, 1), **options).chapters())


def test_only_an_architect_records(client, client_of, web, designer, ratio):
    assert "?next=" in client.post(RECORD, posted(ratio)).url
    clerk = make_user("clerk", is_admin=True)
    assert client_of(clerk).post(RECORD, posted(ratio)).status_code == 403
    assert 'name="verdict"' not in client_of(clerk).get("/register/").text
    with pytest.raises(PermissionDenied):
        agree(clerk, ratio)
    assert not Record.objects.exists()

    assert "件中 1 件を記録済み" in web.post(RECORD, posted(ratio), headers=HTMX).text
    record = Record.objects.get()
    assert (record.user_name, record.qualification, record.page) == (
        "設計 担当",
        "一級建築士 大臣登録 第000000号",
        "123",
    )
    assert f'name="edition" value="{EDITION}"' in web.get("/register/?state=pending").text
    with pytest.raises(PermanentError):
        record.delete()


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ({"edition": " "}, "照合した版"),
        ({"page": ""}, "照合したページ"),
        ({"page": "1" * 41}, "40 文字以下"),
        ({"verdict": "differs"}, "所見に入力"),
        ({"verdict": "accepted"}, "出典のある式"),
        ({"verdict": "withdrawn"}, "取り消す記録がありません"),
        ({"verdict": "x"}, 'role="alert"'),
        ({"note": "a\0"}, 'role="alert"'),
        ({"fingerprint": "old"}, "更新で変わりました"),
        ({"after": 7}, "ほかの記録が先に"),
    ],
)
def test_what_is_refused(web, ratio, fields, message):
    assert message in web.post(RECORD, posted(ratio, **fields), headers=HTMX).text
    assert not Record.objects.exists()


def test_an_assumption_is_never_agreed_and_keeps_its_dagger(web, wall):
    assumed = formula("開口の上下に残る壁の高さ", "仮定")
    assert "原文がないため" in web.post(RECORD, posted(assumed)).text
    web.post(RECORD, posted(assumed, "accepted"))
    assert Record.objects.get().page == ""
    assert "[仮定† 了承済み]" in web.get(wall.get_absolute_url()).text


def test_a_project_narrows_the_list(web, client_of, project, column):
    page = web.get(f"/register/?project={project.pk}").text
    assert "軸力比" in page
    assert "限界細長比" not in page
    assert "この物件では不使用" in web.get(f"/register/?project={project.pk}&unused=on").text
    assert client_of(make_user("outsider")).get(f"/register/?project={project.pk}").status_code == 404


def test_an_agreed_formula_loses_its_dagger_until_it_is_withdrawn(web, designer, column, ratio):
    def pages():
        live = web.post(reverse("member-recalculate", args=[column.pk]), member_form(column))
        return web.get(column.get_absolute_url()).text, live.text, book(snapshots.take(column.scheme))

    assert all(MARKED in each for each in pages())
    agree(designer, ratio)
    assert all(CITED in each and "[診断基準†]" in each for each in pages())
    assert "設計 担当（一級建築士 大臣登録 第000000号）" in pages()[2]
    recording.add_record(ratio, designer, "withdrawn")
    assert all(MARKED in each for each in pages())


def test_blanket_sentences_go_only_when_every_formula_is_agreed(web, designer, project, scheme, building):
    def said():
        storey = reverse("storey", args=[scheme.pk, 1, "X"])
        texts = [web.get(url).text for url in (scheme.get_absolute_url(), storey)] + [book(snapshots.take(scheme))]
        return ["原文と照合していな" in each or "原文と照合していま" in each for each in texts], "原文未照合" in texts[
            2
        ]

    last = formula("構造耐震指標")
    for each in (catalogue().formulas[key] for key in used_by(project) - {last.key}):
        if not each.assumed:
            agree(designer, each)
    assert said() == ([True, True, True], True)
    agree(designer, last)
    assert said() == ([False, False, False], False)


def test_a_difference_warns_where_it_is_used_and_approval_needs_a_reason(
    web, designer, checker, approver, scheme, column, building, ratio
):
    differ(designer, formula("限界細長比", "改修指針"), "用いていない")
    differ(designer, ratio, MARKUP)
    revision = workflow.submit(scheme, designer)
    urls = [each.get_absolute_url() for each in (column, scheme, revision)]
    urls += [reverse("storey", args=[scheme.pk, 1, "X"]), reverse("revision-member", args=[revision.pk, column.key])]
    for text in [*(web.get(url).text for url in urls), book(revision.snapshot, depth="summary")]:
        assert "&lt;b&gt;x" in text
        assert MARKUP not in text
        assert "用いていない" not in text
    workflow.check(revision, checker)
    with pytest.raises(workflow.NotAllowed, match="理由が必要"):
        workflow.approve(revision, approver)
    workflow.approve(revision, approver, "安全側である")
    assert "承認した理由</b>　安全側である" in book(revision.snapshot, issue=cover_of(revision, revision.actions.all()))


def test_a_revision_freezes_the_register(web, designer, scheme, column, approved, ratio):
    def frozen():
        member = web.get(reverse("revision-member", args=[approved.pk, column.key])).text
        printed = book(approved.snapshot, issue=cover_of(approved, approved.actions.all()), verification=True)
        return (
            MARKED in member,
            "相違" in member + web.get(approved.get_absolute_url()).text.partition("<main")[2],
            printed,
        )

    before = frozen()
    assert "register" not in approved.snapshot
    assert approved.digest == snapshots.digest(approved.snapshot)
    agree(designer, ratio)
    differ(designer, formula("内法高さの比"))
    assert frozen() == before
    assert "第1版と同じ内容" in web.get(scheme.get_absolute_url()).text
    assert CITED in book(workflow.submit(scheme, designer).snapshot)


@pytest.mark.parametrize(("verdict", "words"), [("differs", "相違が記録され"), ("withdrawn", "取り消され")])
def test_the_approver_is_shown_what_was_recorded_after_submission(
    client_of, designer, checker, approver, scheme, column, ratio, verdict, words
):
    agree(designer, ratio)
    revision, web = workflow.submit(scheme, designer), client_of(approver)
    workflow.check(revision, checker)
    recording.add_record(ratio, designer, verdict, note="見直した")
    url = reverse("revision-approve", args=[revision.pk])
    unseen = web.post(url, {"text": "よい", "objections": ""})
    assert words in unseen.text
    token = unseen.context["objections"].token
    assert "理由が必要です。理由は" in web.post(url, {"objections": token}).text
    assert web.post(url, {"text": "影響がない", "objections": token}).status_code == 302
    printed = book(revision.snapshot, issue=cover_of(revision, revision.actions.all()))
    assert words in printed
    assert "承認した理由</b>　影響がない" in printed


def test_exports(web, designer, ratio):
    agree(designer, ratio)
    differ(designer, ratio, "=1+1")
    records = web.get("/register/export.json").json()["records"]
    assert [(each["verdict"], each["state"]) for each in records] == [("agrees", "superseded"), ("differs", "current")]
    assert (records[1]["note"], records[1]["text"]) == ("=1+1", "η = N/(b·D·Fc)")
    lines = list(csv.DictReader(io.StringIO(web.get("/register/export.csv").content.decode("utf-8-sig"))))
    assert (lines[1]["所見"], lines[1]["効力"]) == ("'=1+1", "有効")


def test_a_backup_carries_the_register_and_a_project_file_does_not(web, designer, project, column, ratio, tmp_path):
    agree(designer, ratio)
    assert EDITION not in web.get(reverse("project-export", args=[project.pk])).content.decode()
    backups.back_up(tmp_path / "b.zip")
    with backups._opened(tmp_path / "b.zip") as archive:
        [record] = backups._rows(archive, Record)
    assert standing.Finding.of(record) == standing.current().findings[ratio.key]
