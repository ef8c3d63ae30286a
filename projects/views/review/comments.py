"""A frozen member's page, the comments on it, and their answers."""

from collections import defaultdict
from typing import Any

from django.core.exceptions import PermissionDenied
from django.db.models import QuerySet
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.template.loader import render_to_string
from django.utils import timezone
from django.utils.html import format_html, format_html_join
from django.views.decorators.http import require_POST

from calcs.building.members import Inherited, named_by
from calcs.checks.registry import CHECKS
from calcs.sheet import Sheet
from calcs.sheet.entries import Finding, Rule, Step, Table, Verdict
from projects.accounts.models import Office
from projects.books.press import print_leaflet
from projects.building.derived import is_derived
from projects.display.input_tables import entered
from projects.display.places import link_names
from projects.display.typesetting import sheet_html
from projects.manuscript.content import Unprintable
from projects.models import Scheme
from projects.records.snapshots import existing_by_key
from projects.register import standing
from projects.review import commenting, outcomes, values
from projects.review.models import Comment, Revision
from projects.views.access import Permit, may, revision_for, scheme_for, user_of
from projects.views.members.views import result_context
from projects.views.pages import download_response, form_page, posted
from projects.views.review.forms import AnswerForm, CommentForm


def comments_of(scheme: Scheme) -> QuerySet[Comment]:
    comments = Comment.objects.filter(revision__scheme=scheme).defer("revision__snapshot", "revision__outcome")
    return comments.select_related("revision", "author", "resolved_by").prefetch_related("answers__author")


def _item(revision: Revision, key: str) -> dict[str, Any]:
    if key not in revision.items:
        raise Http404
    item = revision.items[key]
    if worst := revision.items.get(revision.outcome[key].get("worst", "")):  # a design, shown at its worst place
        return item | {name: worst[name] for name in ("check", "inputs", "storey", "direction", "grid", "notes")}
    return item


def title_of(item: dict[str, Any]) -> str:
    return CHECKS[item["check"]].title if item["check"] in CHECKS else item["check"]


def _worked(revision: Revision, item: dict[str, Any]) -> dict[str, Any]:
    """The present engine's sheet and figures of a frozen member or storey, or the `problems` that it has with it."""
    if item["check"] not in CHECKS:
        return {"problems": [f"検討の種類「{item['check']}」は、現在のプログラムにありません。"], "state": {}}
    named = named_by(item, existing_by_key(revision.snapshot))
    return result_context(CHECKS[item["check"]], item["inputs"], named, item.get("count", 1))


def _steps(sheet: Sheet | None) -> dict[int, str]:
    entries = sheet.entries if sheet else []
    return {
        i: entry.label for i, entry in enumerate(entries) if isinstance(entry, Step | Verdict | Rule | Finding | Table)
    }


def member(request: HttpRequest, pk: int, key: str) -> HttpResponse:
    revision = revision_for(request, pk)
    item = _item(revision, key)
    check, context = CHECKS.get(item["check"]), _worked(revision, item)
    comments = list(comments_of(revision.scheme).filter(member_key=key))
    steps, at_step = _steps(context.get("sheet")), defaultdict(list)
    for comment in comments:
        if comment.revision_id == revision.pk and comment.subject.endswith(steps.get(comment.step or 0, "\0")):
            at_step[comment.step].append((comment.pk, comment.text))

    def margin(step: int) -> tuple[str, str]:
        link = '<a class="comment-on" href="{}comment/?member={}&amp;step={}" aria-label="{} に指摘する">指摘</a>'
        allowed = step in steps and may(request, Permit.TAKE_PART)
        notes = format_html_join("", '<p class="remark"><a href="#comment-{}">指摘</a>　{}</p>', at_step[step])
        return format_html(link, revision.get_absolute_url(), key, step, steps[step]) if allowed else "", notes

    inherited = context["sheet"].attached(Inherited) if "sheet" in context else []
    register = standing.of_snapshot(revision.snapshot)
    placed = {"design", "places"} & item.keys()
    concerned = (key, outcomes.BUILDING["key"]) if "stage" in item or is_derived(item) else (key,)
    context |= {
        "project": revision.scheme.project,
        "scheme": revision.scheme,
        "revision": revision,
        "item": item,
        "check": check,
        "links": link_names(item.get("links", {}), {key: each["name"] for key, each in revision.items.items()}),
        "inputs": list(entered(check.model, inherited[0].inputs if inherited else item["inputs"])) if check else [],
        "title": title_of(item),
        "places": [
            (each, revision.outcome[k]["summary"]) for k, each in revision.items.items() if each.get("design") == key
        ],
        "frozen": revision.outcome[key],
        "shown_status": revision.outcome[key]["summary"]["status"] if item.get("notes") and placed else "",
        "stored": [] if "sheet" in context else list(values.flattened(item["inputs"]).items()),
        "drift": [(drifted, changes) for drifted, changes in outcomes.drift(revision) if drifted["key"] in concerned],
        "charts": context["state"].get("charts", []),
        "comments": comments,
        "register": register,
        "annotated": sheet_html(context["sheet"], margin=margin, marks=register) if "sheet" in context else "",
    }
    return render(request, "review/member.html", context)


def add(request: HttpRequest, pk: int) -> HttpResponse:
    revision, form = revision_for(request, pk, Permit.TAKE_PART), CommentForm(posted(request))
    key, step, subject, back = request.GET.get("member", ""), None, "全般", revision.get_absolute_url()
    if key:
        item = _item(revision, key)
        steps = _steps(_worked(revision, item).get("sheet"))
        step = next((i for i in steps if str(i) == request.GET.get("step")), None)
        subject, back = item["name"] + ("" if step is None else f"　{steps[step]}"), f"{back}members/{key}/"
    if not form.is_valid():
        place: dict[str, Any] = {"project": revision.scheme.project, "scheme": revision.scheme}
        return form_page(request, f"指摘：{subject}", form, submit="指摘する", **place)
    comment = commenting.add(revision, user_of(request), subject, form.cleaned_data["text"], key, step)
    return redirect(f"{back}#comment-{comment.pk}")


def _comment_for(request: HttpRequest, pk: int) -> Comment:
    comment = get_object_or_404(Comment, pk=pk)
    comment.revision = revision_for(request, comment.revision_id, Permit.TAKE_PART)
    return comment


def _on_latest_revision(comment: Comment) -> HttpResponse:
    latest = comment.revision.scheme.revisions.only("pk", "scheme")[0]
    return redirect(f"{latest.get_absolute_url()}#comment-{comment.pk}")


def answer(request: HttpRequest, pk: int) -> HttpResponse:
    comment, form = _comment_for(request, pk), AnswerForm(posted(request))
    if not form.is_valid():
        place: dict[str, Any] = {"project": comment.revision.scheme.project, "scheme": comment.revision.scheme}
        return form_page(request, f"回答：{comment}", form, lead=comment.text, submit="回答する", **place)
    commenting.answer(comment, user_of(request), form.cleaned_data["text"])
    return _on_latest_revision(comment)


@require_POST
def resolve(request: HttpRequest, pk: int) -> HttpResponse:
    """The one who raised a comment closes it, or a checker or approver does."""
    comment = _comment_for(request, pk)
    if comment.author != user_of(request):
        own_work = user_of(request).pk in comment.revision.authors and not Office.current().one_person
        if own_work or not (may(request, Permit.CHECK) or may(request, Permit.APPROVE)):
            raise PermissionDenied(
                "指摘を解決済みにできるのは、指摘した本人か、この案を編集していない照査・承認の担当者です。"
            )
    commenting.set_resolved(comment, user_of(request), "reopen" not in request.POST)
    return _on_latest_revision(comment)


def replies(request: HttpRequest, pk: int) -> HttpResponse:
    scheme = scheme_for(request, pk)
    context = {
        "project": scheme.project,
        "scheme": scheme,
        "comments": comments_of(scheme),
        "day": timezone.localdate(),
    }
    try:
        pdf = print_leaflet(render_to_string("review/replies.html", context))
    except Unprintable as error:
        return render(request, "403.html", {"exception": error}, status=409)
    return download_response(pdf, f"{scheme.project}_{scheme}_指摘事項回答書.pdf", "application/pdf")
