from django.db import transaction
from django.db.models import Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from projects.accounts.models import User
from projects.models import Assignment, Role
from projects.records import editing
from projects.views.access import Permit, project_for, user_of


@transaction.atomic
def team(request: HttpRequest, pk: int) -> HttpResponse:
    project, error = project_for(request, pk, Permit.MANAGE), ""
    staff = User.objects.filter(Q(is_active=True) | Q(pk__in=project.team.values("user")))
    held = {(each.user_id, each.role) for each in project.team.all()}
    architect_on_team = any(who == project.architect_id for who, _ in held)
    shown = " ".join(f"{who}.{role}" for who, role in sorted(held))
    if request.POST.get("shown", shown) != shown:
        error = "編集中に、ほかの人がチームを変更しました。現在の内容を表示しています。もう一度選んでください。"
    elif request.method == "POST":
        held = {(person.pk, role.value) for person in staff for role in Role if f"{person.pk}.{role}" in request.POST}
        if not any(role == Role.DESIGNER for _, role in held):
            error = "担当を 1 人以上選んでください。"
        elif architect_on_team and not any(who == project.architect_id for who, _ in held):
            error = (
                f"{project.architect} は表紙に載る設計者のため、チームから外せません。"
                "先に「物件の情報」で設計者を変更してください。"
            )
        else:
            project.team.all().delete()
            Assignment.objects.bulk_create(
                Assignment(project=project, user_id=who, role=role) for who, role in sorted(held)
            )
            editing.record(project, user_of(request), f"チームを変更：{'、'.join(map(str, project.team.all()))}")
            stays = user_of(request).is_admin or any(who == user_of(request).pk for who, _ in held)
            return redirect(project if stays else "home")
    rows = [(person, [(role, (person.pk, role) in held) for role in Role]) for person in staff]
    context = {"project": project, "rows": rows, "roles": list(Role), "error": error, "shown": shown}
    return render(request, "project/team.html", context | {"architect_on_team": architect_on_team})
