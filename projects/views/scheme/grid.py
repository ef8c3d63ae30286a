"""Many members of one check in a grid. It saves all its rows or none."""

import json
from collections.abc import Sequence
from dataclasses import dataclass, field

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from calcs.building.members import run_with
from calcs.checks.check import Check
from calcs.inputs import Refused
from calcs.inputs.paths import value_at
from projects.display.columns import PLACE_COLUMNS, Column, input_columns, read_place
from projects.display.input_forms import remarks
from projects.models import Member, Scheme
from projects.records import grid_editing, snapshots
from projects.records.grid_editing import INPUT, Sent
from projects.records.summaries import INCOMPLETE, named_of, summarised
from projects.views.access import Permit, scheme_for, user_of
from projects.views.pages import say_how_read

CELLS_A_PAGE = 3000
MOST_ROWS_A_SAVE = 2000


@dataclass
class Row:
    member: Member
    cells: list[tuple[Column, str, str]] = field(default_factory=list)  # each with its text and its error


def _check(scheme: Scheme, name: str) -> Check:
    if name not in scheme.checks:
        raise Http404
    return scheme.checks[name]


def _errors(member: Member, columns: Sequence[Column]) -> dict[str, str]:
    """A fault of a whole group is shown at its first cell."""
    if member.summary["status"] != INCOMPLETE:
        return {}
    try:
        run_with(member.kind, member.inputs, named_of(member), member.count)
    except Refused as refusal:
        cells = (
            (next((c.path for c in columns if f"{c.path}.".startswith(f"{problem.field}.")), columns[0].path), problem)
            for problem in refusal.problems
        )
        return {path: str(problem) for path, problem in cells}
    return {}


@never_cache
def show(request: HttpRequest, pk: int, name: str) -> HttpResponse:
    scheme = scheme_for(request, pk)
    check, members = _check(scheme, name), summarised(scheme.live_members.filter(check_name=name, places__isnull=True))
    columns = input_columns(check.model, [member.inputs for member in members])
    page = Paginator(members, max(CELLS_A_PAGE // len(columns), 10)).get_page(request.GET.get("page"))
    rows = []
    for member in page:
        item, errors = snapshots.member_item(member), _errors(member, columns)
        cells = [(column, column.text(item[column.path]), "") for column in PLACE_COLUMNS]
        cells += [(c, c.text(value_at(member.inputs, c.path)), errors.get(c.path, "")) for c in columns]
        rows.append(Row(member, cells))
    context = {
        "project": scheme.project,
        "scheme": scheme,
        "check": check,
        "page": page,
        "rows": rows,
        "inputs": columns,
        "designs": scheme.live_members.filter(check_name=name, places__isnull=False).only("mark", "scheme"),
    }
    named = [(column.path, column) for column in PLACE_COLUMNS] + [(INPUT + column.path, column) for column in columns]
    return render(request, "scheme/grid.html", context | {"columns": named})


@require_POST
def save(request: HttpRequest, pk: int, name: str) -> HttpResponse:
    """Takes the changed rows as JSON. Faulty inputs are stored as typed. A faulty place or a conflict stops all."""
    scheme = scheme_for(request, pk, Permit.EDIT)
    check = _check(scheme, name)
    try:
        rows = [Sent(**row) for row in json.loads(request.POST["rows"])]
    except (KeyError, TypeError, ValueError):
        return JsonResponse({"message": "送信された内容を読めません。"}, status=422)
    if len(rows) > MOST_ROWS_A_SAVE:
        return JsonResponse({"message": f"一度に保存できるのは {MOST_ROWS_A_SAVE} 行までです。"}, status=422)
    errors = grid_editing.save_rows(scheme, user_of(request), check, rows)
    if any(errors):
        return JsonResponse({"message": "保存していません。赤いセルを確認してください。", "errors": errors}, status=422)
    messages.success(request, f"{len(rows)} 行を保存しました。")
    say_how_read(request, (text for row in rows for text in remarks(check.model, row.cells, INPUT).values()))
    return JsonResponse({})


@require_POST
def fill(request: HttpRequest, pk: int, name: str) -> HttpResponse:
    """Puts one value into every member that lacks it, or into all, on every page of the grid."""
    scheme = scheme_for(request, pk, Permit.EDIT)
    check, path, text = _check(scheme, name), request.POST.get("path"), request.POST.get("value", "")
    column = next((each for each in input_columns(check.model) if each.path == path), None)
    try:
        if column is None:
            raise ValueError("項目を選んでください。")
        value = column.spec.store(column.spec.read(text))
        storey = read_place("storey", request.POST["storey"]) if request.POST.get("storey") else None
    except ValueError as error:
        messages.error(request, f"「{text}」は入力できません。{error}")
        return redirect("grid", pk, name)
    filled = grid_editing.fill(scheme, user_of(request), check, column.path, value, storey, "overwrite" in request.POST)
    messages.success(request, f"{filled} 件の「{column.label}」を入力しました。")
    say_how_read(request, [column.spec.remark(text)])
    return redirect("grid", pk, name)
