"""The sheet of one derived member, with where each input came from."""

from collections.abc import Mapping
from dataclasses import replace

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from calcs.checks.registry import CHECKS
from calcs.frame.members import Member
from calcs.frame.origins import origins_of
from projects.display import input_tables
from projects.records.summaries import shown_status
from projects.views.frame import overrides
from projects.views.frame.results_shown import Shown, showing
from projects.views.members.views import result_context


@showing
def page(request: HttpRequest, shown: Shown) -> HttpResponse:
    member = shown.evaluation.member(request.GET.get("key", ""))
    if member is None:
        return _turned_away(request, "その部材は、いまの架構にはありません。", shown.url())
    form = overrides.member_form(request, shown, member)
    if request.method == "POST" and not form:
        return _turned_away(request, "この部材には、ここでは判断を加えられません。", shown.member_url(member))
    if form and form.saved():
        return redirect(shown.member_url(member))
    check, storey = CHECKS[member.check], member.place.storey
    context = result_context(check, member.inputs)
    if member.outcome.problems:  # such as of a work's place, which its own inputs do not show
        context = {"problems": member.outcome.problems, "state": {}}
    standing = None if overrides.overridable(shown, member) else shown.diagnosis.as_it_stands.member(member.key)
    context |= {
        "standing_url": standing and replace(shown, scheme=None).member_url(standing),
        "remarks": [
            *member.remarks,
            *(() if "sheet" not in context or context["sheet"].verdicts else member.outcome.warnings),
        ],
        "charts": context["state"].get("charts", []),
        "derived": member,
        "shown_status": shown_status(member, bool(shown.diagnosis.provisional)),
        "finding": shown.findings.of(member),
        "check": check,
        "design": next((each for each in shown.members if str(each.key) == member.design), None),
        "inputs": _inputs(member, origins_of(shown.diagnosis, member)),
        "overrides": overrides.listed(shown, member),
        "form": form,
        "here": shown.member_url(member),
        "back": shown.url(storey=storey, direction=member.direction),
        "derivation_url": shown.url("frame-derivation"),
        "twists": any(
            each.shape.twists
            for each in shown.evaluation.storeys
            if (each.level, each.direction) == (storey, member.direction)
        ),
    }
    return render(request, "frame/results_member.html", shown.context | context)


def _turned_away(request: HttpRequest, text: str, url: str) -> HttpResponse:
    if typed := "、".join(filter(None, (request.POST.get(name) for name in ("value", "reason")))):
        text += f"判断は保存していません（入力した内容：{typed}）。"
    messages.warning(request, text)
    return redirect(url)


def _inputs(member: Member, origins: Mapping[str, str]) -> list[tuple[input_tables.Entered, str, str]]:
    """Each with its origin, and the value that a judgement puts in its place."""
    judged = {row["subject"]: row.get("value", "") for row in member.inputs.get("judgements", ())}
    return [
        (each, _origin(origins, each.path), judged.get(f"input:{each.path}", ""))
        for each in input_tables.entered(CHECKS[member.check].model, member.inputs)
        if not each.path.startswith("judgements.")
    ]


def _origin(origins: Mapping[str, str], path: str) -> str:
    """That of the input, or of the nearest group that holds it."""
    while path and path not in origins:
        path = path.rpartition(".")[0]
    return origins.get(path, "")
