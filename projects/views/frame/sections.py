"""The section lists (柱・大梁・壁リスト). Only changed rows are sent, as one field, so a list may be of any length."""

import json
import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache

from calcs.frame.reading import MOST_SECTIONS
from calcs.frame.sections import SECTION_LISTS
from calcs.inputs.fields import Text
from projects.display.columns import Column, input_columns
from projects.display.figures.frame.sections import figure_note, largest_side, section_figure
from projects.display.input_forms import remarks
from projects.models import Project
from projects.records import editing, section_editing
from projects.records.section_editing import MARK, BadRows, Overwrites, Row
from projects.views.access import Permit, project_for, user_of
from projects.views.pages import say_how_read

ROWS_A_PAGE = 100
MOST_NAMED = 3  # faults in one notice
MARK_COLUMN = Column(MARK, "符号", Text("符号", help="書き換えると、この断面を使う位置の符号も変わります。"))


@dataclass(frozen=True)
class Shown:
    mark: str
    stamp: str
    cells: list[str]
    figure: str
    note: str
    doubts: tuple[str, ...]
    uses: int
    where: str


@never_cache
def lists(request: HttpRequest, pk: int) -> HttpResponse:
    project = project_for(request, pk, Permit.EDIT if request.method == "POST" else Permit.READ)
    key = request.GET.get("list", "column_sections")
    if key not in SECTION_LISTS:
        raise Http404
    if not project.frame:
        return redirect("frame", pk)
    if request.method == "POST":
        return _save(request, project, key)
    (title, model), stored = SECTION_LISTS[key], project.frame.get(key) or {}
    search, columns = request.GET.get("q", "").strip(), input_columns(model)
    marks = sorted((mark for mark in stored if search.casefold() in mark.casefold()), key=_natural)
    page = Paginator(marks, ROWS_A_PAGE).get_page(request.GET.get("page"))
    sections: dict[str, Any] = {mark: model.parse(stored[mark]) for mark in page}
    largest, used = largest_side(sections.values()), section_editing.uses(project.frame, key)
    rows = [
        Shown(
            mark,
            section_editing.stamp(stored[mark]),
            [mark, *(column.text(stored[mark].get(column.path)) for column in columns)],
            section_figure(section, largest),
            figure_note(section),
            section.taken.doubts,
            len(used.get(mark, ())),
            section_editing.some_of(used.get(mark, ()), 10),
        )
        for mark, section in sections.items()
    ]
    context = {
        "project": project,
        "key": key,
        "title": title,
        "lists": [(each, name, len(project.frame.get(each) or ())) for each, (name, _) in SECTION_LISTS.items()],
        "columns": [MARK_COLUMN, *columns],
        "search": search,
        "page": page,
        "rows": rows,
    }
    return render(request, "frame/sections.html", context)


def _natural(mark: str) -> list[Any]:
    """C2 comes before C10."""
    return [(int(part), part) if i % 2 else part for i, part in enumerate(re.split("([0-9]+)", mark))]


def _save(request: HttpRequest, project: Project, key: str) -> HttpResponse:
    try:
        rows = [_row(each) for each in json.loads(request.POST["rows"])]
    except (AttributeError, KeyError, TypeError, ValueError, RecursionError):
        return _refusal("送信された内容を読めません。")
    if len(rows) > 2 * MOST_SECTIONS:
        return _refusal(f"断面は {MOST_SECTIONS:,} 件までです。")
    try:
        section_editing.save_sections(project, user_of(request), key, rows)
    except BadRows as bad:
        return _refusal("赤いセルを確認してください。" * any(bad.faults) + _some(bad.general), errors=bad.faults)
    except Overwrites as overwrites:
        return _overwrites(overwrites, key, rows)
    except editing.Conflict:
        return _refusal("ほかの人の保存と重なりました。もう一度保存してください。", 409)
    messages.success(request, f"{len(rows):,} 行を保存しました。")
    say_how_read(request, (text for row in rows for text in remarks(SECTION_LISTS[key][1], row.cells, "").values()))
    return JsonResponse({})


def _row(sent: Any) -> Row:
    row = Row(sent["cells"], sent.get("id", ""), sent.get("version", ""))
    # Encoding refuses half of a surrogate pair, and joining what is not text. PostgreSQL stores no NUL.
    if b"\0" in "".join([row.was, row.seen, *row.cells, *row.cells.values()]).encode():
        raise ValueError
    return row


def _overwrites(overwrites: Overwrites, key: str, rows: Sequence[Row]) -> HttpResponse:
    """Shows what is stored now. With the new stamps, the user may then choose to replace it."""
    columns = input_columns(SECTION_LISTS[key][1])
    errors: list[dict[str, str]] = [{} for _ in rows]
    stamps = {}
    for i, (mark, section) in overwrites.unseen.items():
        if section is None:
            errors[i][MARK] = f"{mark} は、ほかの人が削除したか、符号を変えました。"
        else:
            errors[i][MARK] = f"{mark} は、ほかの人が変更しました。" if rows[i].was else f"{mark} は、すでにあります。"
            for column in columns:
                if (text := column.text(section.get(column.path))) != rows[i].cells.get(column.path, ""):
                    errors[i][column.path] = f"保存されている値は {text or '空欄'} です。"
        stamps[i] = {"id": mark, "version": section_editing.stamp(section)} if section else {"id": "", "version": ""}
    return _refusal(_some([errors[i][MARK] for i in stamps]), 409, errors=errors, stamps=stamps)


def _some(texts: Sequence[str]) -> str:
    return "".join(texts[:MOST_NAMED]) + f"（ほか {len(texts) - MOST_NAMED:,} 件）" * (len(texts) > MOST_NAMED)


def _refusal(message: str, status: int = 422, **more: Any) -> HttpResponse:
    return JsonResponse({"message": f"保存していません。{message}", **more}, status=status)
