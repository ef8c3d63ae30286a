"""What an issued book's cover and revision table say. Seals come from a revision's actions alone."""

from collections.abc import Iterable
from typing import Any

from django.utils import timezone

from projects.display import glyphs
from projects.review import objections
from projects.review.models import Action, Revision
from projects.review.seals import seal_html

SEALED_STEPS = {Action.Step.SUBMIT: "担当", Action.Step.CHECK: "照査", Action.Step.APPROVE: "承認"}


def document_number(revision: Revision) -> str:
    return f"{timezone.localdate(revision.submitted_at).year}-{revision.scheme_id:04d}-{revision.number:02d}"


def earlier_revisions(revision: Revision) -> list[Revision]:
    """Oldest first, with their notes as they print. Nobody can correct those notes, so none may stop a book."""
    earlier = revision.scheme.revisions.filter(number__lt=revision.number).order_by("number")
    revisions = list(earlier.defer("snapshot", "outcome", "storeys"))
    for each in revisions:
        each.note = glyphs.spelled_out(each.note)
    return revisions


def cover_of(revision: Revision, actions: Iterable[Action]) -> dict[str, Any]:
    """The revision and its last action may be unsaved, so that a step can be tried before it is taken."""
    by_step = {action.step: action for action in actions}
    sealed = [(role, by_step[step]) for step, role in SEALED_STEPS.items() if step in by_step]
    approval, earlier = by_step.get(Action.Step.APPROVE), earlier_revisions(revision)
    issued = revision.scheme.revisions.filter(number__lt=revision.number, issued__isnull=False)
    against = objections.of_revision(revision, approval)
    return {
        "number": document_number(revision),
        "revision": revision,
        "seals": [seal_html(action.seal, role, timezone.localdate(action.at)) for role, action in sealed],
        "actions": sealed,
        "own_work": any(action.own_work for action in by_step.values()),
        "ng_reason": approval.text if approval and revision.failing else "",
        "objections": against,
        "objections_reason": approval.text if approval and against.need_reason else "",
        "revisions": [*earlier, revision],
        "numbers": dict(issued.values_list("pk", "issued__number")),
    }
