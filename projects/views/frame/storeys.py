"""The storeys, survey and target of a building that has a frame."""

from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache

from calcs.frame.building import ASPECTS, SEVERITIES, FramedBuilding, ShapeGrades
from calcs.frame.diagnosis import diagnose
from calcs.inputs import Refused
from calcs.inputs.paths import with_values
from projects.display import input_forms, input_tables
from projects.models import Project
from projects.records import editing, storey_editing
from projects.records.section_editing import stamp
from projects.views.access import Permit, project_for, user_of
from projects.views.frame import storeys_derived, storeys_form
from projects.views.pages import say_how_read


@never_cache
def page(request: HttpRequest, pk: int) -> HttpResponse:
    project = project_for(request, pk, Permit.EDIT if request.method == "POST" else Permit.READ)
    if not project.frame:
        return redirect("building", pk)
    if request.method != "POST":
        return _render(request, project, FramedBuilding.parse(project.building).stored(), stamp(project.building))
    raw, seen = _typed(request, project), request.POST.get("seen", "")
    try:
        storey_editing.save_storeys(project, user_of(request), seen, raw)
    except Refused as refusal:
        return _render(request, project, raw, seen, problems=refusal.problems)
    except editing.Conflict:
        project = project_for(request, pk)
        if len(raw["levels"]) != len(project.building["levels"]):
            return _render(request, project, raw, seen, storeys_changed=True)
        stored, typed = (FramedBuilding.parse(each).stored() for each in (project.building, raw))
        changes = input_tables.changes(FramedBuilding, stored, typed)
        return _render(request, project, raw, stamp(project.building), conflict=True, changes=changes)
    messages.success(request, "保存しました。")
    say_how_read(request, input_forms.remarks(FramedBuilding, request.POST).values())
    return redirect("frame-storeys", pk)


def _typed(request: HttpRequest, project: Project) -> dict[str, Any]:
    """With what was typed beside the provisional values put into their own boxes, whichever button was pressed."""
    raw, stored = storeys_form.read(request.POST), FramedBuilding.parse(project.building)
    if len(raw["levels"]) != len(stored.levels):
        return raw
    for kind in storeys_derived.KINDS:
        value, reason = (request.POST.get(f"{box}.{kind}", "").replace("\0", "").strip() for box in ("value", "reason"))
        if value or reason or request.POST.get("confirm") == kind:
            raw = with_values(raw, storey_editing.confirmed(stored, raw, kind, value, reason))
    return raw


def _render(request: HttpRequest, project: Project, raw: dict[str, Any], seen: str, **context: Any) -> HttpResponse:
    derived: dict[str, str] = {}
    try:
        diagnosis = diagnose(project.building, project.frame)
        context |= {
            "provisional": diagnosis.provisional,
            "pending": storeys_derived.pending(diagnosis.building),
            "doubtful": storeys_derived.doubtful_lists(diagnosis, project.pk),
        }
        derived = storeys_derived.derived_texts(diagnosis)
    except Refused as refusal:  # the inputs stay open, since they may be what mends it
        context["underived"] = refusal.problems
    boxes = storeys_form.Boxes(raw, {each.field: each.message for each in context.get("problems", ())}, derived)
    levels = [
        {
            "index": i,
            "storey": i + 1,
            "area": derived.get(f"levels.{i}.area", ""),
            "boxes": [boxes.at(f"levels.{i}.{name}") for name in storeys_form.LEVEL_BOXES],
            "overrides": [boxes.at(f"levels.{i}.{name}") for name in (*storey_editing.OVERRIDES, "reason")],
            "basis": boxes.at(f"levels.{i}.Fc_unsurveyed"),
            "surveyed": boxes.at(f"levels.{i}.surveyed"),
            "survey": storeys_form.survey_table(raw, i + 1),
        }
        for i in reversed(range(len(raw["levels"])))
    ]
    context |= {
        "project": project,
        "seen": seen,
        "target": boxes.under("目標"),
        "levels": levels,
        "shape": [boxes.at(f"shape.{item}") for item in ShapeGrades.specs()],
        "aspects": ASPECTS.values(),
        "severities": SEVERITIES.values(),
        "T": derived.get("T"),
        "settings": boxes.under("計算条件"),
    }
    return render(request, "frame/storeys.html", context)
