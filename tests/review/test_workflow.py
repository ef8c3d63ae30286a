import pytest

from projects.accounts.models import Office
from projects.models import Event, PermanentError
from projects.records import editing, snapshots
from projects.review import workflow
from projects.review.inbox import waiting_for
from projects.review.models import Action, Revision
from projects.review.workflow import NotAllowed
from tests.support import MARKUP, at_once, page_texts


def edit(member, user, **changes):
    member.refresh_from_db()
    editing.save_member(member, user, member.version, member.inputs | changes, [])


def tasks(user):
    return [each.task for each in waiting_for(user)]


def test_each_step_waits_for_the_next_person(scheme, wall, designer, checker, approver):
    revision = workflow.submit(scheme, designer)
    assert [tasks(user) for user in (designer, checker, approver)] == [[], ["照査"], []]
    with pytest.raises(NotAllowed, match="照査待ち"):
        workflow.approve(revision, approver)
    workflow.check(revision, checker)
    assert [tasks(user) for user in (designer, checker, approver)] == [[], [], ["承認"]]
    with pytest.raises(NotAllowed, match="理由"):
        workflow.send_back(revision, approver, " ")
    workflow.send_back(revision, approver, "再検討")
    assert tasks(designer) == ["差戻しへの対応"]
    assert workflow.submit(scheme, designer).number == 2
    assert tasks(designer) == []


def test_a_revision_is_frozen_and_the_next_one_withdraws_it(scheme, wall, designer):
    first = workflow.submit(scheme, designer)
    with pytest.raises(NotAllowed, match="変わっていません"):
        workflow.submit(scheme, designer)
    edit(wall, designer, thickness=150)
    workflow.submit(scheme, designer)
    first.refresh_from_db()
    assert (first.status, first.snapshot["members"][0]["inputs"]["thickness"]) == ("withdrawn", 200)
    assert first.outcome[str(wall.key)]["summary"]["strength"] == "2907 kN"


def test_an_incomplete_scheme_cannot_be_submitted(scheme, wall, designer):
    edit(wall, designer, thickness="")
    with pytest.raises(NotAllowed, match="EW1"):
        workflow.submit(scheme, designer)


def test_whoever_edited_cannot_check_or_approve_even_a_copy(scheme, wall, designer, checker, approver):
    edit(wall, approver, thickness=190)
    edit(wall, designer, thickness=180)
    revision = workflow.submit(editing.copy_scheme(scheme, designer), designer)
    with pytest.raises(NotAllowed, match="自分が"):
        workflow.check(revision, designer)
    workflow.check(revision, checker)
    with pytest.raises(NotAllowed, match="自分が"):
        workflow.approve(revision, approver)
    assert Revision.objects.get().status == "checked"

    Office.objects.update(one_person=True)
    workflow.approve(revision, approver)
    assert [action.own_work for action in revision.actions.all()] == [False, False, True]


def test_an_ng_needs_a_reason_and_the_form_keeps_its_state(scheme, column, designer, checker, approver, client_of):
    edit(column, designer, Q_required=600)
    revision = workflow.submit(scheme, designer)
    workflow.check(revision, checker)
    web = client_of(approver)
    assert "理由が必要です" in web.post(f"/revisions/{revision.pk}/approve/", {"text": ""}).text
    web.post(f"/revisions/{revision.pk}/approve/", {"text": "別途補強する"})
    assert Revision.objects.get().status == "approved"


def test_the_review_page_leads_with_trouble_and_shows_each_change_and_its_effect(web, scheme, wall, column, designer):
    workflow.submit(scheme, designer)
    edit(wall, designer, thickness=150)
    edit(column, designer, Q_required=600)
    page = web.get(workflow.submit(scheme, designer, MARKUP).get_absolute_url())
    assert [(each.item["name"], each.ratio) for each in page.context["findings"]["failing"]] == [
        ("C1", "1.12")
    ]  # 600/537
    assert "壁厚：<del>200 mm</del> → <ins>150 mm</ins>" in page.text
    assert "耐力・指標：<del>2907 kN</del> → <ins>2773 kN</ins>" in page.text
    assert "<script>alert" not in page.text


def test_restoring_keeps_the_unsubmitted_draft_as_a_copy(scheme, wall, column, designer):
    revision = workflow.submit(scheme, designer)
    edit(wall, designer, thickness=150)
    editing.set_deleted(column, designer, True)
    editing.copy_member(wall, designer)
    kept = workflow.restore(revision, designer)
    assert snapshots.take(scheme) == revision.snapshot
    assert [member.inputs["thickness"] for member in kept.live_members] == [150, 150]
    assert workflow.restore(revision, designer) is None


def test_another_engines_results_are_shown_beside_the_frozen_ones(web, scheme, column, designer, checker):
    revision = workflow.submit(scheme, designer)
    Revision.objects.update(engine="older")
    assert "結果が異なります" not in web.get(revision.get_absolute_url()).text
    revision.outcome[str(column.key)]["results"]["Qsu"] = 555.5
    Revision.objects.update(outcome=revision.outcome)
    assert "<td>555.5</td><td>536.9" in web.get(revision.get_absolute_url()).text
    with pytest.raises(NotAllowed, match="提出し直して"):
        workflow.check(Revision.objects.get(), checker)
    assert Revision.objects.get().outcome == revision.outcome
    assert workflow.submit(scheme, designer).number == 2


def test_a_comment_on_a_step_is_answered_resolved_and_exported(web, client_of, scheme, column, designer, checker):
    revision, reviewer = workflow.submit(scheme, designer), client_of(checker)
    page = reviewer.post(f"/revisions/{revision.pk}/comment/?member={column.key}&step=1", {"text": MARKUP}, follow=True)
    comment = revision.comments.get()
    assert comment.subject == "C1　全主筋の断面積（16-22φ）"
    assert '<p class="remark">' in page.text
    assert "<script>alert" not in page.text
    web.post(f"/comments/{comment.pk}/answer/", {"text": "図面で確認しました"})
    assert web.post(f"/comments/{comment.pk}/resolve/").status_code == 403
    reviewer.post(f"/comments/{comment.pk}/resolve/")
    [text] = page_texts(web.get(f"/schemes/{scheme.pk}/replies/").content)
    assert all(part in text for part in ("指摘事項回答書", MARKUP, "図面で確認しました", "解決済み"))


def test_history_and_actions_can_only_grow(approved):
    assert [event.text for event in Event.objects.all()[:3]] == [
        "A案 第1版 を承認",
        "A案 第1版 を照査",
        "A案 第1版 を提出：初版",
    ]
    for model in (Event, Action):
        for change in (model.objects.all().delete, model.objects.first().delete, model.objects.first().save):
            with pytest.raises(PermanentError):
                change()


def test_a_submitted_scheme_cannot_be_deleted(web, approved):
    assert "削除できません" in web.post(f"/schemes/{approved.scheme_id}/delete/", follow=True).text


def test_schemes_are_compared_member_by_member(web, project, scheme, wall, designer):
    edit(editing.copy_scheme(scheme, designer).members.get(), designer, thickness=150)
    [(_, cells)] = web.get(f"/projects/{project.pk}/compare/").context["page"]
    assert [cell[0].summary["strength"] for cell in cells] == ["2907 kN", "2773 kN"]


@pytest.mark.django_db(transaction=True)
def test_simultaneous_submissions_and_approvals_give_one_result(scheme, column, designer, checker, approver):
    outcomes = at_once(*[lambda: workflow.submit(scheme, designer)] * 3)
    assert sum(isinstance(each, NotAllowed) for each in outcomes) == 2
    workflow.check(Revision.objects.get(), checker)
    outcomes = at_once(*[lambda: workflow.approve(Revision.objects.get(), approver)] * 3)
    assert sum(isinstance(each, NotAllowed) for each in outcomes) == 2
    assert Action.objects.filter(step="approve").count() == 1


def test_text_that_cannot_be_printed_is_caught_before_review(scheme, wall, designer):
    edit(wall, designer, rotation_reason="😀")
    with pytest.raises(NotAllowed, match="U\\+1F600"):
        workflow.submit(scheme, designer)


def test_resubmitting_does_not_hide_a_change_from_the_last_approved_revision(web, approved, scheme, column, designer):
    for changes in ({"Fc": 36}, {"N": 1000}):
        edit(column, designer, **changes)
        latest = workflow.submit(scheme, designer)
    assert "<del>18 N/mm²</del> → <ins>36 N/mm²</ins>" in web.get(latest.get_absolute_url()).text


def test_a_warning_that_only_a_later_engine_gives_counts_as_drift(scheme, wall, designer):
    revision = workflow.submit(scheme, designer)
    revision.engine, revision.outcome[str(wall.key)]["warnings"] = "older", []
    with pytest.raises(NotAllowed):
        workflow.require_same_results(revision)


def test_an_author_cannot_close_a_reviewers_comment_by_taking_the_role(web, project, approved, designer, checker):
    project.team.create(user=designer, role="checker")
    comment = approved.comments.create(subject="全般", author=checker, text="確認")
    assert web.post(f"/comments/{comment.pk}/resolve/").status_code == 403


def test_restoring_after_the_existing_structure_changed_makes_no_copy(project, approved, column, designer):
    editing.add_member(project.existing, designer, "column", column.inputs, mark="C0")
    assert workflow.restore(approved, designer) is None


@pytest.mark.parametrize(("demand", "listed"), [(477, []), (479, ["0.90"])])  # over 536.9 kN: 0.888 and 0.892
def test_a_ratio_that_prints_as_the_near_limit_is_listed(web, scheme, column, designer, demand, listed):
    edit(column, designer, Q_required=demand)
    page = web.get(workflow.submit(scheme, designer).get_absolute_url())
    assert [each.ratio for each in page.context["findings"]["near"]] == listed


def test_a_checker_may_not_return_a_checked_revision(client_of, scheme, column, designer, checker, approver):
    revision = workflow.submit(scheme, designer)
    loaded_before_the_check = Revision.objects.get()
    workflow.check(revision, checker)
    url = f"/revisions/{revision.pk}/return/"
    assert client_of(checker).post(url, {"text": "再検討"}).status_code == 403
    with pytest.raises(NotAllowed, match="承認待ち"):
        workflow.send_back(loaded_before_the_check, checker, "再検討")
    client_of(approver).post(url, {"text": "再検討"})
    assert Revision.objects.get().status == "returned"


def test_a_checker_returns_a_submitted_revision(client_of, scheme, column, designer, checker):
    client_of(checker).post(f"/revisions/{workflow.submit(scheme, designer).pk}/return/", {"text": "再検討"})
    assert Revision.objects.get().status == "returned"
