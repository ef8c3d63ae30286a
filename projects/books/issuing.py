"""Issuing an approved revision, once."""

import hashlib
from typing import Any

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils import timezone

import calcs
from projects import editing
from projects.accounts.models import Office
from projects.accounts.seals import seal_html
from projects.books import signing
from projects.books.content import Unprintable
from projects.books.models import Book, IssuedBook
from projects.books.press import Printed
from projects.review import workflow
from projects.review.models import Action, Revision

SEALED_STEPS = {Action.Step.SUBMIT: "担当", Action.Step.CHECK: "照査", Action.Step.APPROVE: "承認"}


def document_number(revision: Revision) -> str:
    return f"{timezone.localdate(revision.submitted_at).year}-{revision.scheme_id:04d}-{revision.number:02d}"


def issue_context(revision: Revision) -> dict[str, Any]:
    """What the cover and the revision table say. Seals come from the revision's recorded actions alone."""
    try:
        workflow.require_same_results(revision)
    except workflow.NotAllowed as error:
        raise Unprintable(str(error)) from error
    actions = {action.step: action for action in revision.actions.all()}
    earlier = revision.scheme.revisions.filter(number__lte=revision.number).defer("snapshot", "outcome")
    return {
        "number": document_number(revision),
        "revision": revision,
        "seals": [
            seal_html(actions[step].seal, role, timezone.localdate(actions[step].at))
            for step, role in SEALED_STEPS.items()
        ],
        "actions": [(role, actions[step]) for step, role in SEALED_STEPS.items()],
        "own_work": any(action.own_work for action in actions.values()),
        "ng_reason": actions[Action.Step.APPROVE].text if revision.failing else "",
        "revisions": list(earlier.order_by("number")),
        "numbers": dict(IssuedBook.objects.filter(revision__in=earlier).values_list("revision", "number")),
    }


def signed_if_certified(printed: Printed) -> tuple[bytes, str]:
    """The final bytes, and the certificate that signed them, if any."""
    office = Office.current()
    if not office.certificate:
        return printed.pdf, ""
    try:
        return signing.signed(printed.pdf, bytes(office.certificate)), office.certificate_name
    except ValidationError as error:
        raise Unprintable(f"電子署名ができません。{error.message}") from error


@transaction.atomic
def record(book: Book, revision: Revision, pdf: bytes, pages: int, signer: str) -> None:
    issued = IssuedBook.objects.create(
        revision=revision,
        number=document_number(revision),
        issued_by=book.requested_by,
        program=calcs.VERSION,
        pdf=pdf,
        sha256=hashlib.sha256(pdf).hexdigest(),
        pages=pages,
        signer=signer,
    )
    text = f"{revision} を発行（文書番号 {issued.number}、SHA-256 {issued.sha256}）"
    editing.record(revision.scheme.project, book.requested_by, text)
