from collections import Counter
from collections.abc import Mapping
from typing import Any

from django.core.exceptions import PermissionDenied, ValidationError
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.http import require_POST

from projects.building.formulas import used_by
from projects.models import Project
from projects.register import ledger, recording
from projects.register.catalogue import catalogue
from projects.register.ledger import Row
from projects.register.models import Record
from projects.views.access import project_for, user_of, visible_projects
from projects.views.pages import download_response

SHOWN = {"": "すべて", "pending": "未記録・失効", "agrees": "一致", "accepted": "了承", "differs": "相違・異議"}
CHANGED = "この式は、プログラムの更新で変わりました。いまの式を確認して、記録し直してください。"


def show(request: HttpRequest) -> HttpResponse:
    chosen, used = _chosen(request)
    scope, state = _in_scope(request, used), request.GET.get("state", "")
    listed = [row for row in scope if state in ("", "pending" if row.pending else row.state)]
    editions = _editions(request)
    context = {
        "projects": visible_projects(user_of(request)).only("name"),
        "chosen": chosen,
        "states": SHOWN,
        "rows": [_shown(row, used, editions) for row in listed],
        "orphans": ledger.orphans(),
        **_shared(request, scope),
    }
    return render(request, "register/register.html", context)


@require_POST
def record(request: HttpRequest) -> HttpResponse:
    user, typed = user_of(request), request.POST
    if not recording.may_record(user):
        raise PermissionDenied(recording.ONLY_ARCHITECTS)
    if (formula := catalogue().formulas.get(typed.get("formula", ""))) is None:
        raise Http404
    used, after = _chosen(request)[1], typed.get("after", "")
    texts = {name: typed.get(name, "") for name in ("edition", "page", "note")}
    errors: dict[str, list[str]] = {}
    try:
        if typed.get("fingerprint") != formula.fingerprint:
            raise ValidationError({"verdict": CHANGED})
        seen = int(after) if after.isdecimal() and len(after) < 19 else 0
        recording.add_record(formula, user, typed.get("verdict", ""), after=seen, **texts)
    except ValidationError as error:
        errors = error.message_dict
    in_place = "HX-Request" in request.headers
    if not (errors or in_place):
        return redirect(f"{reverse('register')}?{request.GET.urlencode()}#f-{formula.key}")
    shown = _shown(ledger.row_of(formula), used, _editions(request)) | ({"errors": errors, **texts} if errors else {})
    context = {"each": shown, "rows": [shown], "alone": True, **_shared(request, _in_scope(request, used))}
    return render(request, "register/recorded.html" if in_place else "register/register.html", context)


def export_json(request: HttpRequest) -> HttpResponse:
    return download_response(ledger.as_json(), "式の照合台帳.json", "application/json")


def export_csv(request: HttpRequest) -> HttpResponse:
    return download_response(ledger.as_csv(), "式の照合台帳.csv", "text/csv; charset=utf-8")


def _chosen(request: HttpRequest) -> tuple[Project | None, set[str] | None]:
    """The project that the page is about, and the formulas that it uses."""
    if not (pk := request.GET.get("project", "")):
        return None, None
    if not (pk.isdecimal() and len(pk) < 10):
        raise Http404
    project = project_for(request, int(pk))
    return project, used_by(project)


def _in_scope(request: HttpRequest, used: set[str] | None) -> list[Row]:
    assumed, everything = request.GET.get("kind") == "assumed", used is None or "unused" in request.GET
    rows = (row for row in ledger.rows() if row.formula.assumed == assumed)
    return [row for row in rows if everything or row.formula.key in (used or ())]


def _shared(request: HttpRequest, scope: list[Row]) -> dict[str, Any]:
    counts = Counter(row.state for row in scope)
    return {
        "assumed": request.GET.get("kind") == "assumed",
        "may_record": recording.may_record(user_of(request)),
        "only_architects": recording.ONLY_ARCHITECTS,
        "counts": {**counts, "all": len(scope), "done": sum(not row.pending for row in scope)},
    }


def _editions(request: HttpRequest) -> dict[str, str]:
    """By source, the one that this user last cited."""
    return dict(Record.objects.filter(user=user_of(request)).exclude(edition="").values_list("source", "edition"))


def _shown(row: Row, used: set[str] | None, editions: Mapping[str, str]) -> dict[str, Any]:
    return {
        "row": row,
        "formula": row.formula,
        "used": None if used is None else row.formula.key in used,
        "edition": editions.get(row.formula.reference.short, ""),
    }
