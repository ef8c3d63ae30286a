"""The diagnosis of a frame, on its drawings, and the sheets that derive it."""

from dataclasses import replace
from typing import Any

from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_safe

from calcs.frame.derivations import derivations
from calcs.frame.storeys import StoreyResult
from calcs.sheet.units import floored
from projects.building import formulas
from projects.display.figures.frame import elevation, plan
from projects.views.frame import overrides
from projects.views.frame.results_shown import Shown, showing

MEMBERS_A_PAGE, MOST_WARNINGS = 250, 30
ROOM = (1200, 640)


def storey_rows(shown: Shown) -> list[dict[str, Any]]:
    """For the table of Is."""
    rows = []
    for storey in shown.evaluation.storeys:
        row = shown.assessment.row(storey.level, storey.direction)
        rows.append(
            {
                "storey": storey,
                "state": row.final,
                "before": row.before,
                "status": "暫定" if shown.diagnosis.provisional else "OK" if storey.ok else "NG",
                "causes": storey.causes,
                "SD": floored.format(storey.SD),
                "T": floored.format(storey.T),
                "url": shown.url(storey=storey.level, direction=storey.direction),
            }
        )
    return rows


def weakest(storeys: list[StoreyResult]) -> StoreyResult:
    return min(storeys, key=lambda each: (each.ok, each.Is))


@showing
def page(request: HttpRequest, shown: Shown) -> HttpResponse:
    """An address that names a storey or an axis that has gone shows the weakest storey."""
    frame, evaluation, asked = shown.diagnosis.frame, shown.evaluation, request.GET
    storeys = [each for each in evaluation.storeys if each.direction == asked.get("direction")] or evaluation.storeys
    storey = weakest([each for each in storeys if str(each.level) == asked.get("storey")] or list(storeys))
    level, direction = storey.level, storey.direction
    axis = asked.get("axis", "") if asked.get("axis") in frame.planes(direction) else ""
    here = {"storey": level, "direction": direction} | ({"axis": axis} if axis else {})

    form = overrides.eccentricity_form(request, shown, storey)
    if form and form.saved():
        return redirect(shown.url(**here))

    asks: dict[str, Any] = {"evaluation": evaluation, "names": shown.names, "href": shown.member_url, "room": ROOM}
    members = [each for each in evaluation.members if each.direction == direction]
    if axis:
        drawing = elevation(frame, direction, axis, **asks)
        members = [each for each in members if each.place.start[direction == "X"] == axis]
    else:
        drawing = plan(frame, level, direction, **asks)
        members = [each for each in members if each.place.storey == level]
    listed = Paginator(members, MEMBERS_A_PAGE).get_page(asked.get("page"))
    warnings = list(dict.fromkeys(shown.assessment.row(level, direction).final.warnings))
    context = {
        "storey": storey,
        "axis": axis,
        "drawing": drawing,
        "rows": storey_rows(shown),
        "differences": formulas.of_draft(shown.scheme or shown.project.existing),
        "switches": _switches(shown, storey, axis, here),
        "page": listed,
        "findings": [(shown.findings.of(each), shown.member_url(each)) for each in listed],
        "warnings": warnings[:MOST_WARNINGS],
        "more_warnings": warnings[MOST_WARNINGS:],
        "overrides": overrides.listed(shown),
        "form": form,
        "here": shown.url(**here),
        "derivation_url": shown.url("frame-derivation"),
    }
    return render(request, "frame/results.html", shown.context | context)


def _switches(
    shown: Shown, storey: StoreyResult, axis: str, here: dict[str, Any]
) -> dict[str, list[tuple[str, str, bool]]]:
    """By title: each link's label and address, and whether it is the one shown."""
    frame, level, direction = shown.diagnosis.frame, storey.level, storey.direction
    levels = range(1, shown.diagnosis.building.storeys + 1)
    stages = [(None, "現状"), *((each, each.name) for each in shown.project.live_schemes)]
    used = {column.place.start[direction == "X"] for column in frame.columns.values()}
    used |= {place.axis for place in frame.bays if place.direction == direction}
    return {
        "建物": [(name, replace(shown, scheme=each).url(**here), each == shown.scheme) for each, name in stages],
        "方向": [(f"{each}方向", shown.url(storey=level, direction=each), each == direction) for each in "XY"],
        "伏図": [
            (f"{each}階", shown.url(storey=each, direction=direction), each == level and not axis) for each in levels
        ],
        "軸組図": [
            (each, shown.url(storey=level, direction=direction, axis=each), each == axis)
            for each in frame.planes(direction)
            if each in used
        ],
    }


@require_safe
@showing
def derivation(request: HttpRequest, shown: Shown) -> HttpResponse:
    sheets = derivations(shown.diagnosis, shown.evaluation)
    part = asked if (asked := request.GET.get("part", "")) in sheets else next(iter(sheets))
    links = [(each.title, shown.url("frame-derivation", part=key), key == part) for key, each in sheets.items()]
    context = {"switches": {"項目": links}, "title": sheets[part].title, "sheet": sheets[part].sheet}
    return render(request, "frame/results_derivation.html", shown.context | context)
