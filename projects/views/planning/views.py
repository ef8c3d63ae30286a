from dataclasses import replace
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST
from django_htmx.http import HttpResponseClientRefresh

from calcs.inputs import Refused
from calcs.planning.layouts import AIMS, warnings_of
from calcs.sheet.units import floored
from projects.building import formulas
from projects.models import Member, Scheme
from projects.planning import candidates, jobs, results
from projects.planning.brief import Brief, standing
from projects.planning.models import Run
from projects.records import editing
from projects.views.access import Permit, scheme_for, user_of
from projects.views.layout_plans import plans_by_storey


def planning(request: HttpRequest, pk: int) -> HttpResponse:
    scheme = scheme_for(request, pk, retrofit=True)
    brief, run = results.brief_of(scheme), Run.objects.filter(scheme=scheme).first()
    designs = [
        {
            "member": member,
            "decided": len(decided := offer.design.places),
            "open": len({*offer.candidates} - {*decided}),
        }
        for member, offer in zip(brief.designs, brief.offers, strict=True)
    ]
    context = {
        "project": scheme.project,
        "scheme": scheme,
        "run": run,
        "designs": designs,
        "marked": any(each["open"] for each in designs),
        "decided": any(each["decided"] for each in designs),
        "fills_bays": bool(candidates.fillers(brief.members)),
        "listed": len(brief.members) - len(designs),
    }
    if run and run.status == Run.Status.DONE:
        context |= _result(run, replace(brief, afresh=run.afresh))
    return render(request, "planning/planning.html", context)


def _result(run: Run, brief: Brief) -> dict[str, Any]:
    if run.digest != brief.digest:
        return {"stale": True}
    planned = results.loaded(run.result)
    layouts, decided = [], sum(len(offer.design.places) for offer in brief.offers)
    evaluations = [brief.evaluate(each) for each in planned.layouts]
    for number, layout in enumerate(planned.layouts):
        used = [(each, len(places)) for each in brief.designs if (places := layout.places[str(each.key)])]
        layouts.append(
            {
                "layout": layout,
                "aims": [AIMS[aim] for aim in layout.aims],
                "standing": standing(layout.proved),
                "lowest_Is": floored.format(layout.lowest_Is),
                "used": used,
                "adds": layout.count > decided,
                "invented": any(member.unit_cost_invented for member, _ in used),
                "warnings": warnings_of(evaluations[number]),
                "adopted": results.adopted(run, number),
            }
        )
    return {
        "planned": planned,
        "layouts": layouts,
        "differences": formulas.of_layouts(run.scheme, (each.places for each in planned.layouts)),
        "provisional": bool(layouts and brief.diagnosis.provisional),
        "plans": plans_by_storey([(each, brief.designs) for each in evaluations]),
    }


def progress(request: HttpRequest, pk: int) -> HttpResponse:
    scheme = scheme_for(request, pk, retrofit=True)
    run = Run.objects.filter(scheme=scheme, status__in=Run.PENDING).first()
    return render(request, "planning/progress.html", {"run": run}) if run else HttpResponseClientRefresh()


def _edited(request: HttpRequest, pk: int) -> Scheme:
    return scheme_for(request, pk, Permit.EDIT, retrofit=True)


@require_POST
def allow_outer_bays(request: HttpRequest, pk: int) -> HttpResponse:
    scheme = _edited(request, pk)
    try:
        added = candidates.allow_outer_bays(scheme, user_of(request))
    except Refused as refusal:
        messages.error(request, f"架構に不備があるため、候補を決められません（{refusal.problems[0]}）")
    except (editing.Conflict, Member.DoesNotExist):
        messages.error(request, "ほかの人が架構か補強設計を変更しました。候補を確認してください。")
    else:
        told = f"外周のスパンから、延べ {added} か所を候補にしました。出入口など、ふさげない位置は図で外してください。"
        messages.info(request, told if added else "候補に加えられる外周のスパンはありません。")
    return redirect("planning", pk)


@require_POST
def start(request: HttpRequest, pk: int) -> HttpResponse:
    scheme = _edited(request, pk)
    if scheme.project.frame:
        jobs.start(scheme, user_of(request), "afresh" in request.POST)
    return redirect("planning", pk)


@require_POST
def cancel(request: HttpRequest, pk: int) -> HttpResponse:
    jobs.cancel(_edited(request, pk))
    return redirect("planning", pk)


@require_POST
def adopt(request: HttpRequest, pk: int, run: int, number: int) -> HttpResponse:
    try:
        made = results.adopt(_edited(request, pk), user_of(request), run, number)
    except results.Stale:
        messages.error(request, "この配置は現在の入力によるものではないため、補強案にできません。")
        return redirect("planning", pk)
    messages.success(request, f"補強案「{made}」を作成しました。補強方針と所見は空欄です。")
    return redirect(made)
