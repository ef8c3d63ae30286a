"""The book that is issued is the one that was approved. The engine digest is equal throughout."""

import dataclasses

import pytest
from django.db import connection

from calcs.building.inputs import Building
from calcs.checks import registry, storey
from calcs.checks.check import Check
from calcs.inputs import Problem, Refused
from projects.books import jobs
from projects.books.models import Book, IssuedBook
from projects.building import states
from projects.records import editing
from projects.review import outcomes, workflow
from projects.review.models import Revision
from projects.review.workflow import NotAllowed
from tests.building.conftest import LEVEL

STOREY = "storey-1-Y-after"


def frozen_storey(revision):
    return next(item for item in revision.storeys if item["key"] == STOREY)


def without_storey(revision, member):
    revision.storeys.remove(frozen_storey(revision))
    del revision.outcome[STOREY]


def with_another_storey(revision, member):
    revision.storeys.append(frozen_storey(revision) | {"key": "storey-9-Y-before", "stage": "before"})
    revision.outcome["storey-9-Y-before"] = revision.outcome[STOREY]


# What an earlier program might have frozen, in place of what this one computes.
EARLIER = {
    "headline": lambda r, member: r.outcome[STOREY]["summary"].update(strength="0.520"),
    "number": lambda r, member: member["results"].update(Qsu=555.5),
    "result added": lambda r, member: member["results"].pop("Qsu"),
    "result removed": lambda r, member: member["results"].update(gone=1.0),
    "warning removed": lambda r, member: member["warnings"].append("昔の注意"),
    "assumption removed": lambda r, member: member["assumptions"].append("昔の仮定"),
    "passing verdict added": lambda r, member: r.outcome[STOREY].update(verdicts=[]),
    "passing verdict removed": lambda r, member: member["verdicts"].append(
        {"label": "昔の検定", "ratio": "0.10", "ok": True, "near": False}
    ),
    "storey input": lambda r, member: frozen_storey(r)["inputs"]["members"][0].update(name="昔の名"),
    "storey note": lambda r, member: frozen_storey(r)["notes"].append("昔の注記"),
    "storey appears": without_storey,
    "storey vanishes": with_another_storey,
}


def refreeze(column, change):
    revision = Revision.objects.get()
    EARLIER[change](revision, revision.outcome[str(column.key)])
    revision.save()
    return Revision.objects.get()


@pytest.fixture
def submitted(building, scheme, designer):
    return workflow.submit(scheme, designer)


@pytest.fixture
def checked(submitted, checker):
    workflow.check(submitted, checker)
    return submitted


@pytest.fixture
def accepted(checked, approver):
    workflow.approve(checked, approver, "X方向は次期工事")
    return checked


@pytest.mark.parametrize("change", EARLIER)
def test_any_difference_stops_the_check_and_the_refusal_shows_it(submitted, column, checker, client_of, change):
    refreeze(column, change)
    page = client_of(checker).post(f"/revisions/{submitted.pk}/check/")
    assert "提出し直して" in page.text
    assert len(page.context["drift"]) == 1
    assert Revision.objects.get().status == "submitted"


def test_a_difference_stops_the_approval_and_lets_the_scheme_be_submitted_again(checked, column, designer, approver):
    with pytest.raises(NotAllowed, match="計算結果が異なります"):
        workflow.approve(refreeze(column, "warning removed"), approver, "理由")
    assert workflow.submit(checked.scheme, designer).number == 2


def test_a_difference_stops_the_request_to_issue(accepted, column, designer):
    with pytest.raises(NotAllowed, match="計算結果が異なります"):
        jobs.request_issue(refreeze(column, "headline"), designer, {})
    assert not Book.objects.exists()


def test_the_job_compares_the_very_manuscript_that_it_prints(accepted, designer):
    book = jobs.request_issue(accepted, designer, {"depth": "summary"})
    book.refresh_from_db()
    book.source["building"]["levels"][0]["weight"] = 4000  # recomputing the revision itself would find nothing
    book.save()
    jobs.build.call(book.pk)
    assert "計算結果が異なります" in Book.objects.get().error
    assert not IssuedBook.objects.exists()


def test_rounding_and_what_0_1_0_did_not_freeze_are_no_difference(submitted, column, checker):
    submitted.outcome[str(column.key)]["results"]["Qsu"] *= 1 + 1e-9
    del submitted.outcome[str(column.key)]["assumptions"]
    submitted.engine = "older"
    submitted.save()
    workflow.check(Revision.objects.get(), checker)
    assert Revision.objects.get().status == "checked"


def test_nothing_is_computed_inside_a_transaction(building, scheme, designer, checker, approver, monkeypatch):
    outside, depths, run = len(connection.atomic_blocks), [], Check.run
    monkeypatch.setattr(Check, "run", lambda *args: depths.append(len(connection.atomic_blocks)) or run(*args))
    revision = workflow.submit(scheme, designer)
    workflow.check(revision, checker)
    workflow.approve(revision, approver, "理由")
    jobs.request_issue(revision, designer, {})
    Revision.objects.update(engine="older")
    with pytest.raises(NotAllowed, match="変わっていません"):
        workflow.submit(scheme, designer)
    assert set(depths) == {outside}


def refuse(*args):
    raise Refused([Problem("", "", "新しい制限を超えています。")])


def refuse_storeys(patch):
    refusing = dataclasses.replace(storey.CHECK, calculate=refuse)
    patch.setattr(storey, "CHECK", refusing)
    patch.setitem(registry.CHECKS, "storey", refusing)
    states._index.cache_clear()


LATER = {
    "member": lambda patch: patch.setitem(
        registry.CHECKS, "column", dataclasses.replace(registry.CHECKS["column"], calculate=refuse)
    ),
    "check": lambda patch: patch.delitem(registry.CHECKS, "column"),
    "building": lambda patch: patch.setattr(Building, "parse", refuse),
    "storey": refuse_storeys,
}


@pytest.mark.parametrize("refused", LATER)
def test_the_pages_open_when_a_later_version_refuses_the_inputs(
    web, accepted, project, scheme, column, designer, checker, approver, monkeypatch, refused
):
    editing.save_member(column, designer, 1, column.inputs | {"Q_required": 123}, [])
    editing.save_building(project, designer, {"levels": [LEVEL | {"weight": 4000}]})
    second = workflow.submit(scheme, designer)
    Revision.objects.update(engine="older")
    scheme.members.update(summary={})
    strength = accepted.outcome[str(column.key)]["summary"]["strength"]
    LATER[refused](monkeypatch)

    page = web.get(second.get_absolute_url()).text
    assert [text for text in ("計算できない", strength, "<ins>123", "<ins>4000 kN</ins>") if text not in page] == []
    member, level = (web.get(f"/revisions/{accepted.pk}/members/{key}/").text for key in (column.key, STOREY))
    assert strength in member
    assert "0.800" in level
    assert ("計算過程と図は表示できません" in member) == (refused in ("member", "check"))
    assert ("計算過程と図は表示できません" in level) == (refused == "storey")
    assert ("新しい制限" in level) == (refused in ("building", "storey"))
    for key in (column.key, STOREY):
        posted = web.post(f"/revisions/{second.pk}/comment/?member={key}&step=1", {"text": "確認"}, follow=True)
        assert "確認" in posted.text
    assert web.get(f"/schemes/{scheme.pk}/replies/").content.startswith(b"%PDF")
    assert ("比較できません" in web.get(f"/projects/{project.pk}/compare/").text) == (refused in ("building", "storey"))

    for step in (
        lambda: workflow.check(second, checker),
        lambda: workflow.approve(second, approver, "理由"),
        lambda: jobs.request_issue(accepted, designer, {}),
    ):
        with pytest.raises(NotAllowed, match="この版を計算できません"):
            step()
    with pytest.raises(NotAllowed, match="提出できません"):
        workflow.submit(scheme, designer)
    restored = web.post(f"/revisions/{accepted.pk}/restore/", follow=True)
    assert restored.status_code == 200
    assert ("復元できません" in restored.text) == (refused == "check")
    assert ("Q_required" in scheme.live_members.get().inputs) == (refused == "check")


def test_the_outcome_of_a_snapshot_is_the_one_that_was_frozen(submitted):
    assert outcomes.compared(Revision.objects.get(), *outcomes.outcome_of(submitted.snapshot)) == []
