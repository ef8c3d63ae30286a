"""Issuing an approved revision, once."""

import hashlib
from typing import Any

from django.core.exceptions import ValidationError
from django.db import transaction

import calcs
from projects.accounts.models import Office
from projects.books import signing
from projects.books.models import Book, IssuedBook
from projects.books.press import Printed
from projects.manuscript.content import Manuscript, Unprintable
from projects.records import editing
from projects.review import workflow
from projects.review.cover import SEALED_STEPS, cover_of, document_number
from projects.review.models import Revision

__all__ = ["SEALED_STEPS", "document_number", "issue_context", "record", "signed_if_certified"]


def issue_context(revision: Revision, manuscript: Manuscript | None = None) -> dict[str, Any]:
    """The cover, once the results are seen to be those approved: the very results of `manuscript`, if given."""
    try:
        workflow.require_same_results(revision, manuscript)
    except workflow.NotAllowed as error:
        raise Unprintable(str(error)) from error
    return cover_of(revision, revision.actions.all())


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
