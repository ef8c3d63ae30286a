"""Raising a comment on a revision, answering it and closing it."""

from django.db import transaction
from django.utils import timezone

from projects.accounts.models import User
from projects.records import editing
from projects.review.models import Answer, Comment, Revision


@transaction.atomic
def add(
    revision: Revision, user: User, subject: str, text: str, member_key: str = "", step: int | None = None
) -> Comment:
    comment = revision.comments.create(member_key=member_key, step=step, subject=subject, author=user, text=text)
    editing.record(revision.scheme.project, user, f"{revision} の「{subject}」に指摘")
    return comment


@transaction.atomic
def answer(comment: Comment, user: User, text: str) -> Answer:
    given = comment.answers.create(author=user, text=text)
    _record(comment, user, "に回答")
    return given


@transaction.atomic
def set_resolved(comment: Comment, user: User, resolved: bool) -> None:
    comment.resolved_by, comment.resolved_at = (user, timezone.now()) if resolved else (None, None)
    comment.save(update_fields=["resolved_by", "resolved_at"])
    _record(comment, user, "を解決済みにする" if resolved else "を未解決に戻す")


def _record(comment: Comment, user: User, what: str) -> None:
    editing.record(comment.revision.scheme.project, user, f"{comment.revision} の「{comment}」への指摘{what}")
