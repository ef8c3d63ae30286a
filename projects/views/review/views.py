"""Submitting, the review page, and the decisions made on it."""

from collections.abc import Callable
from functools import partial
from itertools import groupby
from typing import Any

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST

from calcs.building.inputs import Building
from calcs.frame.building import FramedBuilding
from calcs.inputs import Refused
from projects.accounts.models import Office, User
from projects.building.derived import is_derived
from projects.building.formulas import index_checked
from projects.display.input_tables import entered
from projects.display.section_tables import section_tables
from projects.records import snapshots
from projects.register import standing
from projects.review import differences, objections, outcomes, workflow
from projects.review.cover import earlier_revisions
from projects.review.models import Action, Revision
from projects.views.access import Permit, may, project_for, revision_for, scheme_for, user_of
from projects.views.books.views import issue_state
from projects.views.pages import form_page, posted
from projects.views.review.comments import comments_of, title_of
from projects.views.review.forms import DecisionForm, SubmitForm
from projects.views.review.plans import changed_plans, frozen_plans


def submit(request: HttpRequest, pk: int) -> HttpResponse:
    scheme, form = scheme_for(request, pk, Permit.EDIT, retrofit=True), SubmitForm(posted(request))
    if form.is_valid():
        try:
            return redirect(workflow.submit(scheme, user_of(request), form.cleaned_data["text"]))
        except workflow.NotAllowed as error:
            form.add_error(None, str(error))
    lead = "保存済みの入力と結果を、番号付きの版として固定します。照査・承認を待つ版があれば取り下げになります。"
    return form_page(request, "照査に提出", form, project=scheme.project, scheme=scheme, lead=lead, submit="提出する")


def show(request: HttpRequest, pk: int) -> HttpResponse:
    return _page(request, revision_for(request, pk), DecisionForm())


def _page(request: HttpRequest, revision: Revision, form: DecisionForm) -> HttpResponse:
    scheme = revision.scheme
    members = [
        (item, title_of(item), revision.outcome[key]["summary"])
        for key, item in revision.items.items()
        if "stage" not in item
    ]
    members.sort(key=lambda row: is_derived(row[0]))
    comments = list(comments_of(scheme))
    barred = user_of(request).pk in revision.authors and not Office.current().one_person
    context: dict[str, Any] = {
        "project": scheme.project,
        "scheme": scheme,
        "revision": revision,
        "later": scheme.revisions.filter(number__gt=revision.number).defer("snapshot", "outcome").first(),
        "storeys": _storey_rows(revision),
        "index_checked": index_checked(revision.snapshot, standing.of_snapshot(revision.snapshot)),
        "objections": objections.of_revision(revision, revision.actions.filter(step=Action.Step.APPROVE).first()),
        "findings": outcomes.findings(revision),
        "drift": outcomes.drift(revision, always=form.is_bound),  # a refused decision shows its cause
        "building": _building_rows(revision),
        "notes": [*earlier_revisions(revision), revision],
        "comparisons": [
            (base, differences.between(base, revision), changed_plans(base, revision))
            for base in differences.baselines(revision)
        ],
        "sections": section_tables(revision.snapshot.get("frame", {})),
        "plans": frozen_plans(revision),
        "page": Paginator(members, 200).get_page(request.GET.get("page")),
        "comments": comments,
        "open_comments": sum(comment.resolved_at is None for comment in comments),
        "form": form,
        "checking": revision.status == Revision.Status.SUBMITTED and may(request, Permit.CHECK) and not barred,
        "approving": revision.status == Revision.Status.CHECKED and may(request, Permit.APPROVE) and not barred,
        "barred": barred,
        **issue_state(revision),
    }
    return render(request, "review/revision.html", context)


def _building_rows(revision: Revision) -> list[tuple[str, list[str]]]:
    """The target and each storey as frozen, whether or not this version accepts them."""
    model = FramedBuilding if "frame" in revision.snapshot else Building
    parts = groupby(entered(model, revision.snapshot["building"]), key=lambda each: each.part)
    return [(part, [f"{each.spec.label} {each.with_unit}" for each in inputs]) for part, inputs in parts]


def _storey_rows(revision: Revision) -> list[list[tuple[str, dict[str, Any]]]]:
    """The key and the frozen summary of each storey, before and after."""
    keys = (
        [item["key"].replace("after", stage) for stage in ("before", "after")]
        for item in revision.storeys
        if item.get("stage") == "after"
    )
    return [
        [(key, revision.outcome[key]["summary"] | {"name": revision.items[key]["name"][:-4]}) for key in pair]
        for pair in keys
    ]


def _decide(request: HttpRequest, revision: Revision, step: Callable[[Revision, User, str], None]) -> HttpResponse:
    form = DecisionForm(request.POST)
    if form.is_valid():
        try:
            step(revision, user_of(request), form.cleaned_data["text"])
            return redirect(revision)
        except workflow.NotAllowed as error:
            form.add_error("text", str(error))
    return _page(request, revision_for(request, revision.pk), form)


@require_POST
def check(request: HttpRequest, pk: int) -> HttpResponse:
    return _decide(request, revision_for(request, pk, Permit.CHECK), workflow.check)


@require_POST
def approve(request: HttpRequest, pk: int) -> HttpResponse:
    step = partial(workflow.approve, seen=request.POST.get("objections", ""))
    return _decide(request, revision_for(request, pk, Permit.APPROVE), step)


@require_POST
def send_back(request: HttpRequest, pk: int) -> HttpResponse:
    checked = revision_for(request, pk).status == Revision.Status.CHECKED
    need = Permit.APPROVE if checked or may(request, Permit.APPROVE) else Permit.CHECK
    return _decide(request, revision_for(request, pk, need), workflow.send_back)


@require_POST
def restore(request: HttpRequest, pk: int) -> HttpResponse:
    revision = revision_for(request, pk, Permit.EDIT)
    try:
        kept = workflow.restore(revision, user_of(request))
    except workflow.NotAllowed as error:
        messages.error(request, str(error))
        return redirect(revision)
    text = f"第{revision.number}版の内容を下書きにしました。"
    messages.success(request, text + (f"それまでの下書きは、補強案「{kept}」として残してあります。" if kept else ""))
    now = snapshots.take(revision.scheme)
    if any(now.get(part) != revision.snapshot.get(part) for part in ("building", "frame", "existing")):
        messages.warning(
            request, "既存建物と階の入力は、ほかの補強案と共通のため戻していません。この版の当時とは異なります。"
        )
    try:
        outcomes.outcome_of(now)
    except Refused as refusal:
        messages.warning(
            request, f"建物・階の入力に不備があるため、下書きの Is は計算できません（{refusal.problems[0]}）"
        )
        return redirect(revision)
    return redirect(revision.scheme)


def history(request: HttpRequest, pk: int) -> HttpResponse:
    project = project_for(request, pk)
    page = Paginator(project.events.all(), 200).get_page(request.GET.get("page"))
    return render(request, "review/history.html", {"project": project, "page": page})
