"""The member page: live recalculation, which writes nothing, and saving."""

from collections.abc import Sequence
from typing import Any

from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render
from django.template.loader import render_to_string
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from calcs.building.inheriting import Named
from calcs.building.members import run_with, takes_inputs
from calcs.checks.check import Check
from calcs.inputs import Refused
from projects.display import input_forms
from projects.display.figures import figures_of
from projects.display.figures.details import detail_drawing
from projects.display.inherited_fields import inherited_state
from projects.models import Member
from projects.records import editing
from projects.records.summaries import named_of
from projects.register import standing
from projects.views.access import Permit, kind_of_member, member_for, user_of
from projects.views.members import design_page
from projects.views.members.forms import MemberForm
from projects.views.members.links import links_context, typed_links
from projects.views.members.replies import conflict_reply, errors_reply, page_context


def result_context(
    check: Check, raw: Any, named: Sequence[Named] = (), count: int = 1, plots: Sequence[str] | None = None
) -> dict[str, Any]:
    """`state` is for the page's script: messages by field, inherited values, and the charts."""
    try:
        calculation = run_with(check, raw, named, count)
    except Refused as refusal:
        order = {name: place for place, (name, _) in enumerate(input_forms.ordered_specs(check.model))}
        first = min(refusal.problems, key=lambda each: order.get(each.field.partition(".")[0], len(order)))
        errors = {problem.field: problem.message for problem in refusal.problems}
        return {
            "problems": refusal.problems,
            "first_problem": first,
            "state": {"errors": errors, **inherited_state(check, raw, named, count)},
        }
    drawings, charts = figures_of(calculation)
    state = {"errors": {}, "charts": [chart.for_page(plots) for chart in charts]}
    state |= inherited_state(check, raw, named, count, calculation.sheet)
    return {"sheet": calculation.sheet, "drawings": drawings, "detail": detail_drawing(calculation), "state": state}


def typed_named(request: HttpRequest, pk: int, check: Check) -> tuple[list[Named], int]:
    """The existing members that the member names as it stands on its page, and its count."""
    if not takes_inputs(check.name, typed_links(request.POST)):
        return [], 1
    member = member_for(request, pk)
    MemberForm(request.POST, instance=member).is_valid()  # puts the typed place and links on the member
    return named_of(member), member.count


@never_cache
def show(request: HttpRequest, pk: int) -> HttpResponse:
    member = member_for(request, pk)
    if member.places is not None:
        return design_page.page(request, member)
    return _page(request, member, MemberForm(instance=member), member.inputs)


@require_POST
def reopen(request: HttpRequest, pk: int) -> HttpResponse:
    """The page with posted values in place of the saved ones, such as a draft that the browser kept."""
    member = member_for(request, pk)
    if member.places is not None:
        return design_page.page(request, member)
    form = MemberForm(request.POST, instance=Member.objects.get(pk=pk))
    form.is_valid()  # puts the typed storey and direction on its member
    return _page(request, member, form, input_forms.read(member.kind.model, request.POST), unsaved=True)


def _page(
    request: HttpRequest, member: Member, form: MemberForm, raw: dict[str, Any], unsaved: bool = False
) -> HttpResponse:
    context = page_context(member) | {
        "form": form,
        "sections": input_forms.sections(member.kind.model, raw),
        "unsaved": unsaved,
        **links_context(form.instance, typed_links(request.POST) if unsaved else list(member.links.items())),
        **result_context(member.kind, raw, named_of(form.instance), form.instance.count),
    }
    return render(request, "members/member.html", context)


@require_POST
def recalculate(request: HttpRequest, pk: int) -> HttpResponse:
    check, is_design = kind_of_member(request, pk)
    if is_design:
        return design_page.recalculate(request, member_for(request, pk))
    raw = input_forms.read(check.model, request.POST.dict())
    context = result_context(check, raw, *typed_named(request, pk, check), request.POST.getlist("chosen_plot"))
    context["state"]["remarks"] = input_forms.remarks(check.model, request.POST)
    return HttpResponse(render_to_string("members/recalculated.html", context | {"register": standing.current()}))


@require_POST
def save(request: HttpRequest, pk: int) -> HttpResponse:
    member = member_for(request, pk, Permit.EDIT)
    if member.places is not None:
        return design_page.save_typed(request, member)
    form, raw = MemberForm(request.POST, instance=member), input_forms.read(member.kind.model, request.POST)
    if not form.is_valid():
        return errors_reply(form)
    try:
        editing.save_member(member, user_of(request), form.cleaned_data["version"] or 0, raw, form.edited_fields)
    except editing.Conflict:
        stored = member_for(request, pk)
        if reply := conflict_reply(stored, member, stored.version):
            return reply
        member = stored
    return JsonResponse({"version": member.version})
