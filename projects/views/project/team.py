from django.db.models import Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from projects.accounts.models import Office, User
from projects.models import Role
from projects.records import editing
from projects.records.project_editing import BadTeam, Team, is_on, set_team, team_of
from projects.views.access import Permit, project_for, user_of


def _as_text(held: Team) -> str:
    return " ".join(f"{who}.{role}" for who, role in sorted(held))


def team(request: HttpRequest, pk: int) -> HttpResponse:
    project, user, error = project_for(request, pk, Permit.MANAGE), user_of(request), ""
    staff = User.objects.filter(Q(is_active=True) | Q(pk__in=project.team.values("user")))
    ticked = stored = team_of(project)
    if request.method == "POST":
        ticked = {(person.pk, role.value) for person in staff for role in Role if f"{person.pk}.{role}" in request.POST}
        try:
            if request.POST.get("shown") not in (None, _as_text(stored)):
                raise editing.Conflict
            set_team(project, user, stored, ticked)
            return redirect(project if user.is_admin or is_on(ticked, user.pk) else "home")
        except editing.Conflict:
            ticked = stored = team_of(project)
            error = "編集中に、ほかの人がチームを変更しました。現在の内容を表示しています。もう一度選んでください。"
        except BadTeam as fault:
            error = str(fault)
    barred = set() if Office.current().one_person else {who for who, role in stored if role == Role.DESIGNER}
    reviewing = {role for who, role in stored if who not in barred}
    context = {
        "project": project,
        "rows": [(person, [(role, (person.pk, role) in ticked) for role in Role]) for person in staff],
        "roles": list(Role),
        "error": error,
        "shown": _as_text(stored),
        "unreviewed": not {Role.CHECKER, Role.APPROVER} <= reviewing,
        "architect_on_team": is_on(stored, project.architect_id),
    }
    return render(request, "project/team.html", context)
