"""The frame editor. An edit's reply replaces only the drawing, so what is typed beside it stays."""

import json
from collections.abc import Sequence
from functools import lru_cache
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.http import require_POST
from django_htmx.http import HttpResponseClientRedirect, trigger_client_event

from calcs.frame.building import FramedBuilding
from calcs.frame.editing import PARTS, places_at_fault, refusal, rows_of
from calcs.frame.editing_grid import spacings
from calcs.frame.model import ALONG, Frame
from calcs.frame.reading import read_frame
from calcs.inputs import Problem, Refused
from calcs.inputs.numbers import plain_number
from projects.building import live
from projects.display.figures.frame import elevation, plan
from projects.models import Project
from projects.records import editing, frame_editing
from projects.views.access import Permit, may, project_for, user_of
from projects.views.frame.editor_actions import ACTIONS, TYPED, Asking, places_in
from projects.views.frame.editor_panel import panel
from projects.views.frame.editor_start import start_page

MOST_PROBLEMS = 5
ROOM = (820, 480)
CONFLICT = (
    "ほかの人（または別のタブ）が先に保存したため、この操作は行っていません。"
    "図は最新の状態です。確かめてから、もう一度操作してください。"
)


def _frame(project: Project) -> Frame:
    return _read(json.dumps([project.building, project.frame]))


@lru_cache(maxsize=4)
def _read(text: str) -> Frame:
    """Every click asks for the frame again."""
    building, frame = json.loads(text)
    return read_frame(frame, FramedBuilding.parse(building))


def _addresses(request: HttpRequest, project: Project) -> dict[str, Any]:
    """Each carries the page's query, which names the drawing."""
    query = f"?{request.GET.urlencode()}".removesuffix("?")
    routes = {"page_url": "frame", "edit_url": "frame-edit", "selection_url": "frame-selection"}
    return {name: reverse(route, args=[project.pk]) + query for name, route in routes.items()}


def _stage(request: HttpRequest, project: Project) -> dict[str, Any]:
    """The drawing that the address names: `storey=2`, or `axis=Y|Y1`."""
    frame, editable = _frame(project), may(request, Permit.EDIT)
    storeys = range(1, len(frame.heights) + 1)
    across, _, axis = request.GET.get("axis", "").partition("|")
    context: dict[str, Any] = _addresses(request, project) | {"project": project, "frame": frame, "storeys": storeys}
    if axis in frame.axes.get(across, ()):
        direction = "Y" if across == "X" else "X"
        drawing = elevation(frame, direction, axis, vacant=editable, room=ROOM)
        context |= {"axis": f"{across}|{axis}", "drawing": drawing}
    else:
        storey = next((i for i in storeys if str(i) == request.GET.get("storey")), 1)
        context |= {"storey": storey, "drawing": plan(frame, storey, vacant=editable, room=ROOM)}
    for name in ("undo", "redo") if editable else ():
        try:
            context[name] = frame_editing.next_step(project, user_of(request), name == "redo")
        except frame_editing.CannotStep as reason:
            context[f"no_{name}"] = reason
    return context


def page(request: HttpRequest, pk: int) -> HttpResponse:
    project = project_for(request, pk, Permit.EDIT if request.method == "POST" else Permit.READ)
    if request.method == "POST" or not project.frame:
        return start_page(request, project)
    context = _stage(request, project)
    context |= {
        "axes": {
            way: [(name, plain_number(gap)) for name, gap in spacings(project.frame, way).items()] for way in ALONG
        },
        "panel": panel(context["frame"], [], None),
        "listed": project.existing.live_members.count(),
    }
    return render(request, "frame/editor.html", context)


def indices(request: HttpRequest, pk: int) -> HttpResponse:
    """A request of its own, so that a large building does not slow its editing."""
    project = project_for(request, pk)
    context: dict[str, Any] = {"project": project}
    try:
        assessment = live.assess(project, project.existing, live.existing_members(project), [])
        if not (assessment and project.frame):
            raise refusal("架構がありません。")
        levels = range(assessment.storeys, 0, -1)
        rows = [(level, [assessment.row(level, way).before for way in ALONG]) for level in levels]
        context |= {"assessment": assessment, "rows": rows}
    except Refused as refused:
        context["refusal"] = refused.problems[0]
    return render(request, "frame/editor_indices.html", context)


@require_POST
def selection(request: HttpRequest, pk: int) -> HttpResponse:
    project = project_for(request, pk)
    if not project.frame:
        return _reload(request, project)
    places = places_in(request.POST.get("selected", ""))
    held = next(iter(places_in(request.POST.get("hold") or request.POST.get("held", ""))), None)
    context = _addresses(request, project) | {"panel": panel(_frame(project), places, held)}
    return render(request, "frame/editor_panel.html", context)


@require_POST
def edit(request: HttpRequest, pk: int) -> HttpResponse:
    project, action = project_for(request, pk, Permit.EDIT), request.POST.get("action", "")
    if not project.frame:
        return _reload(request, project)
    layout, asked = _layout(project), Asking(project.building, project.frame, request.POST)
    try:
        outcome = {"done": _take(request, project, action, asked)}
    except Refused as refused:
        outcome = _refused(asked, refused.problems)
    except frame_editing.CannotStep as reason:
        outcome = _refused(asked, refusal(str(reason)).problems)
    except editing.Conflict:
        project.refresh_from_db()
        outcome = {"conflict": CONFLICT}
    if not project.frame or ("done" in outcome and _layout(project) != layout):  # the lists of axes and storeys too
        if "done" in outcome:
            messages.success(request, outcome["done"])
        return _reload(request, project)
    context = _stage(request, project) | outcome
    if action in TYPED:
        context["panel"] = panel(_frame(project), places_in(asked.text("places")), None)
    response = render(request, "frame/editor_stage.html", context | {"is_reply": True})
    # After a conflict too, or the boxes that were left alone would put back what a colleague has just changed.
    if "conflict" in outcome or ("done" in outcome and action not in TYPED):
        trigger_client_event(response, "edited", after="settle")
    return response


def _take(request: HttpRequest, project: Project, action: str, asked: Asking) -> str:
    user, version = user_of(request), project.version
    if asked.text("version") != str(version):
        raise editing.Conflict
    if action in ("undo", "redo"):
        return frame_editing.take_step(project, user, version, action == "redo")
    if action not in ACTIONS:
        raise refusal("操作を選んでください。")
    what, frame, building, renamed = ACTIONS[action](asked)
    frame_editing.save(project, user, version, building or project.building, frame, what, renamed)
    return what if project.version != version else "変更はありません。"


def _refused(asked: Asking, problems: Sequence[Problem]) -> dict[str, Any]:
    known = [*asked.places, *(place for part in PARTS for place in rows_of(asked.frame, part))]
    alike: dict[str, list[Problem]] = {}
    for problem in problems:
        alike.setdefault(problem.message, []).append(problem)
    groups = list(alike.values())
    return {
        "problems": [(group[0], len(group) - 1) for group in groups[:MOST_PROBLEMS]],
        "more_problems": sum(map(len, groups[MOST_PROBLEMS:])),
        "faulty": "\n".join(place.token for place in places_at_fault(known, problems)),
    }


def _layout(project: Project) -> tuple[Any, int]:
    return project.frame.get("axes"), len(project.building.get("levels", ()))


def _reload(request: HttpRequest, project: Project) -> HttpResponse:
    url = _addresses(request, project)["page_url"]
    return HttpResponseClientRedirect(url) if "HX-Request" in request.headers else redirect(url)
