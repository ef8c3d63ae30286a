from functools import partial

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.http import require_POST

from projects.accounts.models import Office
from projects.building import formulas, live
from projects.building.costs import estimate
from projects.display.figures.frame import plan
from projects.models import Scheme
from projects.records import editing, scheme_editing, snapshots
from projects.records.summaries import summarised, tally
from projects.views.access import Permit, project_for, scheme_for, user_of
from projects.views.books.views import books_context
from projects.views.pages import form_page, offer_undo, posted
from projects.views.scheme.forms import NewMemberForm, SchemeForm

MEMBERS_A_PAGE = 100
ROOM = (900, 300)  # of the plan, in pixels


def new(request: HttpRequest, pk: int) -> HttpResponse:
    project = project_for(request, pk, Permit.EDIT)
    form = SchemeForm(posted(request), instance=Scheme(project=project))
    if form.is_valid():
        texts = {name: form.cleaned_data[name] for name in form.edited_fields}
        scheme = scheme_editing.create_scheme(project, user_of(request), **texts)
        return redirect("placing" if project.frame else "scheme", scheme.pk)
    return form_page(request, "新しい補強案", form, project=project)


def show(request: HttpRequest, pk: int) -> HttpResponse:
    scheme = scheme_for(request, pk)
    members = summarised(scheme.live_members)
    existing = members if scheme.is_existing else live.existing_members(scheme.project)
    revisions = list(scheme.revisions.select_related("issued").defer("snapshot", "outcome", "issued__pdf"))
    snapshot = snapshots.take(scheme, members, existing) if revisions or scheme.books.exists() else {}
    digest = snapshots.digest(snapshot)
    context = {
        "project": scheme.project,
        "revisions": revisions,
        "design_digest": snapshots.design_digest(snapshot) if "register" in snapshot else digest,
        "differences": formulas.of_draft(scheme),
        "attachments": scheme.attachments.all(),
        "scheme": scheme,
        "page": Paginator(members, MEMBERS_A_PAGE).get_page(request.GET.get("page")),
        "counts": tally(members),
        "deleted": scheme.members.exclude(deleted_at=None).order_by("-deleted_at")[:20],
        "new_member": NewMemberForm(scheme),
        "grids": [check for name, check in scheme.checks.items() if name != "storey"],
        "estimate": estimate(members, Office.current().prices),
        **books_context(scheme, digest),
    }
    if assessment := live.assess(scheme.project, scheme, existing, members):
        context |= {"assessment": assessment, "charts": [chart.for_page() for chart in assessment.charts]}
        if assessment.after:
            after, names = assessment.after, {str(member.key): member.mark for member in members}
            context["plan"] = plan(after.diagnosis.frame, 1, evaluation=after, names=names, paper=True, room=ROOM)
        if not scheme.is_existing:
            context |= live.wall_counts(assessment, members, request.GET.get("wall", ""))
    return render(request, "scheme/existing.html" if scheme.is_existing else "scheme/scheme.html", context)


def edit(request: HttpRequest, pk: int) -> HttpResponse:
    form = SchemeForm(posted(request), instance=scheme_for(request, pk, Permit.EDIT, retrofit=True))
    if form.saved(partial(scheme_editing.save_texts, form.instance, user_of(request))):
        return redirect(form.instance)
    scheme = scheme_for(request, pk)
    return form_page(request, "名称と本文", form, project=scheme.project, scheme=scheme)


@require_POST
def copy(request: HttpRequest, pk: int) -> HttpResponse:
    return redirect(editing.copy_scheme(scheme_for(request, pk, Permit.EDIT, retrofit=True), user_of(request)))


@require_POST
def move(request: HttpRequest, pk: int) -> HttpResponse:
    scheme = scheme_for(request, pk, Permit.EDIT, retrofit=True)
    editing.move(scheme, scheme.project.live_schemes, up="up" in request.POST)
    return redirect(scheme.project)


@require_POST
def delete(request: HttpRequest, pk: int) -> HttpResponse:
    scheme = scheme_for(request, pk, Permit.EDIT, retrofit=True)
    try:
        scheme_editing.delete_scheme(scheme, user_of(request))
    except scheme_editing.Submitted:
        messages.error(request, "提出したことのある補強案は、記録を残すため削除できません。")
        return redirect(scheme.project)
    offer_undo(request, f"補強案「{scheme}」を削除しました。", reverse("scheme-restore", args=[pk]))
    return redirect(scheme.project)


@require_POST
def restore(request: HttpRequest, pk: int) -> HttpResponse:
    scheme = scheme_for(request, pk, Permit.EDIT, deleted=True)
    editing.set_deleted(scheme, user_of(request), False)
    return redirect(scheme.project)
