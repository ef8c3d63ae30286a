"""The placing page. Every click is answered with the drawing, the palette and the figures together."""

from collections.abc import Callable

from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST, require_safe

from calcs.checks.registry import CHECKS
from calcs.frame.designs import ROLES
from calcs.frame.diagnosis import Diagnosis
from calcs.inputs import Refused
from projects.building import formulas
from projects.building.placing import Standing, stored_diagnosis
from projects.models import Scheme
from projects.views.access import Permit, may, scheme_for, user_of
from projects.views.placing.actions import Done, act
from projects.views.placing.shown import context_of


@require_safe
def page(request: HttpRequest, pk: int) -> HttpResponse:
    return _answer(request, scheme_for(request, pk, retrofit=True, frame=False), request.GET, lambda _: Done())


@require_POST
def edit(request: HttpRequest, pk: int) -> HttpResponse:
    scheme = scheme_for(request, pk, Permit.EDIT, retrofit=True, frame=False)
    return _answer(request, scheme, request.POST, lambda frame: act(scheme, user_of(request), frame, request.POST))


def _answer(request: HttpRequest, scheme: Scheme, asked: QueryDict, do: Callable[[Diagnosis], Done]) -> HttpResponse:
    try:
        diagnosis = stored_diagnosis(scheme.project_id)
    except Refused:
        return redirect("frame-results", scheme.project_id)  # which says what is wrong
    if diagnosis is None:
        return redirect(scheme)
    done = do(diagnosis)
    context = context_of(Standing(scheme, diagnosis), asked, done, may(request, Permit.EDIT))
    context |= {"project": scheme.project, "scheme": scheme, "review": "review" in asked}
    in_place = "HX-Request" in request.headers
    if context["review"] or not in_place:  # it writes every storey's sheet, which a click does not wait for
        context["differences"] = formulas.of_draft(scheme)
    if in_place:
        return render(request, "placing/answer.html", context)
    return render(request, "placing/placing.html", context | {"checks": [CHECKS[name] for name in ROLES]})
