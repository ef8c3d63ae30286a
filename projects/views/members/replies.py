"""What the pages of a listed member and of a design have in common."""

from typing import Any

from django.forms import BaseForm
from django.http import JsonResponse
from django.template.loader import render_to_string

from projects.models import Member
from projects.records.snapshots import member_item
from projects.review.differences import member_changes
from projects.review.models import Comment


def page_context(member: Member) -> dict[str, Any]:
    check, plan = member.kind, member.kind.plan
    return {
        "project": member.scheme.project,
        "scheme": member.scheme,
        "member": member,
        "comments": Comment.objects.filter(
            revision__scheme=member.scheme, member_key=str(member.key), resolved_at=None
        ),
        "plan": plan and {"varies": plan.varies, "modes": plan.modes, "demand": check.model.label_of(plan.demand)},
    }


def errors_reply(form: BaseForm) -> JsonResponse:
    errors = {name: " ".join(map(str, found)) for name, found in form.errors.items()}
    return JsonResponse({"errors": errors}, status=422)


def conflict_reply(stored: Member, mine: Member, version: int) -> JsonResponse | None:
    """None where the same save arrived twice, as when its first reply was lost."""
    members = Member.objects.filter(scheme__project=stored.scheme.project_id).values_list("key", "mark")
    changes = member_changes(member_item(stored), member_item(mine), {str(key): mark for key, mark in members})
    if not changes:
        return None
    notice = render_to_string("members/conflict.html", {"member": stored, "changes": changes})
    return JsonResponse({"conflict": notice, "version": version}, status=409)
