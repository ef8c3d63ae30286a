"""The list of what the frame cannot hold, and the typed members that stand in its places."""

from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.views.decorators.http import require_POST

from calcs.frame.outsiders import directions_of, position_for
from calcs.inputs import Refused
from projects.building import live
from projects.models import Project
from projects.records import editing, frame_importing
from projects.views.access import Permit, project_for, user_of


def outsider_rows(project: Project) -> list[dict[str, Any]]:
    diagnosis = live.diagnosis_of(project) if project.frame.get("outsiders") else None
    if diagnosis is None:
        return []
    members = {(each.storey, each.direction, each.grid): each for each in live.existing_members(project)}
    rows = []
    for number, outsider in enumerate(diagnosis.frame.outsiders):
        position = position_for(diagnosis.frame, outsider)[0]
        ways = directions_of(outsider) if 1 <= outsider.storey <= diagnosis.building.storeys else []
        stand_ins = {way: members.get((outsider.storey, way, position)) for way in ways}
        rows.append({"number": number, "outsider": outsider, "stand_ins": stand_ins})
    return sorted(rows, key=lambda row: row["outsider"].storey)


@require_POST
def stand_in(request: HttpRequest, pk: int) -> HttpResponse:
    project = project_for(request, pk, Permit.EDIT)
    offered = {f"{row['number']}{way}": row["outsider"] for row in outsider_rows(project) for way in row["stand_ins"]}
    chosen, diagnosis = request.POST.get("outsider", ""), live.diagnosis_of(project)
    try:
        if not diagnosis or chosen not in offered or request.POST.get("version") != str(project.version):
            raise editing.Conflict
        member = frame_importing.add_stand_in(project, user_of(request), diagnosis.frame, offered[chosen], chosen[-1])
    except editing.Conflict:
        messages.warning(request, "架構が変更されていたため、部材を作っていません。最新の一覧から選び直してください。")
    except Refused as refusal:
        messages.warning(request, str(refusal.problems[0]))
    else:
        messages.success(request, "「既存建物」に部材を作りました。架構の柱を含まない耐力を入力してください。")
        return redirect(member)
    return redirect("frame-import", pk)
