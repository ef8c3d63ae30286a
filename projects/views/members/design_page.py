"""The member page of a design: only the new work is typed, and it is computed at each of its places."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render
from django.urls import reverse

from calcs.checks import registry
from calcs.frame.members import Member as Placed
from calcs.frame.origins import origins_of
from calcs.frame.own_inputs import optional_inputs, own_model, stored_design
from calcs.frame.trial import Trial, name_of
from calcs.inputs import Problem, Refused
from projects.building import formulas, live
from projects.display import input_forms, input_tables
from projects.display.figures import figures_of
from projects.display.figures.details import detail_drawing
from projects.models import Member
from projects.records import editing
from projects.records.design_editing import edition, save_design
from projects.records.designs import trial_of
from projects.records.summaries import INCOMPLETE, UNPLACED, shown_status, status_in_frame
from projects.views.access import user_of
from projects.views.members.forms import DesignForm
from projects.views.members.replies import conflict_reply, errors_reply, page_context


def typed_inputs(request: HttpRequest, design: Member) -> dict[str, Any]:
    return input_forms.read(own_model(design.kind.name), request.POST)


def page(request: HttpRequest, design: Member) -> HttpResponse:
    """A POST brings values in place of the saved ones."""
    unsaved, model = request.method == "POST", own_model(design.kind.name)
    raw = typed_inputs(request, design) if unsaved else design.inputs
    form = DesignForm(request.POST if unsaved else None, initial={"mark": design.mark, "version": edition(design)})
    context = page_context(design) | {
        "form": form,
        "unsaved": unsaved,
        "differences": formulas.of_draft(design.scheme, design.mark),
        "sections": input_forms.sections(model, raw),
        "stacked": [spec.label for name, spec in model.specs().items() if name in ("beams", "foundation")],
    }
    return render(request, "members/design.html", context | _results(design, raw, request.GET.get("at", "")))


def recalculate(request: HttpRequest, design: Member) -> HttpResponse:
    raw = typed_inputs(request, design)
    context = _results(design, raw, request.POST.get("at", ""), request.POST.getlist("chosen_plot"))
    context["state"]["remarks"] = input_forms.remarks(own_model(design.kind.name), request.POST)
    return render(request, "members/design_recalculated.html", context)


def storeys(request: HttpRequest, design: Member) -> HttpResponse:
    """Is of every storey, since a work adds weight to those under it and changes their shape."""
    design.inputs = typed_inputs(request, design)
    try:
        rows = live.assess_with(design).rows
    except Refused:
        rows = []
    return render(request, "members/design_storeys.html", {"scheme": design.scheme, "rows": rows})


def save_typed(request: HttpRequest, design: Member) -> HttpResponse:
    form, raw = DesignForm(request.POST), typed_inputs(request, design)
    if not form.is_valid():
        return errors_reply(form)
    mark = form.cleaned_data["mark"]
    try:
        stored = save_design(design.pk, user_of(request), form.cleaned_data["version"] or 0, mark, raw)
    except editing.Conflict:
        stored, design = Member.objects.get(pk=design.pk), Member.objects.get(pk=design.pk)
        design.mark, design.inputs = mark, stored_design(design.check_name, raw)
        if reply := conflict_reply(stored, design, edition(stored)):
            return reply
    return JsonResponse({"version": edition(stored)})


def _results(design: Member, raw: dict[str, Any], key: str, plots: list[str] | None = None) -> dict[str, Any]:
    """Where the inputs themselves are faulty there are no `charts` in the state, so the page greys what it has."""
    placing = reverse("placing", args=[design.scheme_id], query={"design": design.pk})
    context: dict[str, Any] = {"member": design, "placing_url": placing}
    model, faults = own_model(design.check_name), list[Problem]()
    try:
        model.parse({name: value for name, value in raw.items() if name in model.specs()})
    except Refused as refusal:
        faults += refusal.problems
    try:
        trial = trial_of(design, raw)
    except Refused as refusal:
        return context | _problems(design, [*faults, *(replace(each, field="") for each in refusal.problems)])
    problems, chosen = faults or trial.problems, trial.at(key)
    context |= _problems(design, problems) | {
        "current": not faults,
        "rows": [_row(trial, each) for each in sorted(trial.places, key=lambda each: (each.place, each.direction))],
        "chosen": chosen,
        "chosen_name": chosen and name_of(chosen),
        "following": chosen is None or chosen.key != key,
        "shown_status": shown_status(chosen, bool(trial.diagnosis.provisional)) if chosen else UNPLACED,
        "failing_elsewhere": sum(
            status_in_frame(each) in (INCOMPLETE, "NG") for each in trial.places if each is not chosen
        ),
        "supplied": list(_supplied(trial, chosen)) if chosen else [],
        "provisional": trial.diagnosis.provisional,
    }
    if faults:
        return context
    context["state"]["charts"] = []
    if chosen and not chosen.outcome.problems:
        calculation = registry.run(chosen.check, chosen.inputs)
        drawings, charts = figures_of(calculation)
        context |= {"sheet": calculation.sheet, "drawings": drawings, "gain": trial.gain(chosen)}
        context["detail"] = detail_drawing(calculation)
        context["state"]["charts"] = [chart.for_page(plots) for chart in charts]
    return context


def _problems(design: Member, problems: list[Problem]) -> dict[str, Any]:
    order = {name: place for place, (name, _) in enumerate(input_forms.ordered_specs(own_model(design.check_name)))}
    errors: dict[str, str] = {}
    for problem in problems:
        errors[problem.field] = f"{errors.get(problem.field, '')} {problem.message}".strip()
    first = min(problems, key=lambda each: order.get(each.field.partition(".")[0], len(order)), default=None)
    return {"problems": problems, "first_problem": first, "state": {"errors": errors}}


def _row(trial: Trial, member: Placed) -> dict[str, Any]:
    sheet = None if member.outcome.problems else registry.run(member.check, member.inputs).sheet
    return {
        "member": member,
        "name": name_of(member),
        "worst": member is trial.places[0],
        "sheet": sheet,
        "status": shown_status(member, bool(trial.diagnosis.provisional)) or (sheet and sheet.status.value),
        "gain": trial.gain(member) if sheet else None,
    }


def _supplied(trial: Trial, member: Placed) -> Iterator[tuple[input_tables.Entered, str]]:
    """What the place has that the design did not give it, with its origin."""
    own, origins = trial.design.inputs, origins_of(trial.diagnosis, member)
    typed = own_model(member.check).specs()
    given = {
        name: value
        for name, value in member.inputs.items()
        if value != own.get(name) or name not in typed
        if name not in typed or name in ("openings", *optional_inputs(member.check))
    }
    if member.extent == (0, 0) and member.outcome.problems:  # it cannot go there
        return
    for each in input_tables.entered(registry.CHECKS[member.check].model, given):
        path = each.path
        if path.partition(".")[0] in given:
            while path and path not in origins:
                path = path.rpartition(".")[0]
            yield each, origins.get(path, "")
