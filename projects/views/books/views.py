import hashlib
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from projects.books import jobs
from projects.books.models import Book, IssuedBook
from projects.models import Scheme
from projects.records import snapshots
from projects.records.summaries import engine_digest
from projects.review.models import Revision
from projects.review.workflow import NotAllowed
from projects.views.access import Permit, revision_for, scheme_for, user_of, visible_projects
from projects.views.books.forms import BookOptionsForm, VerifyForm
from projects.views.pages import download_response, posted


def books_context(scheme: Scheme, digest: str | None = None) -> dict[str, Any]:
    """`digest` is the scheme's present one, where the caller has it."""
    books = list(scheme.books.filter(revision=None).defer("pdf", "source").select_related("requested_by"))
    return {
        "books": books,
        "book_options": BookOptionsForm(),
        "building": any(book.pending for book in books),
        "current_digest": digest or (snapshots.digest(snapshots.take(scheme)) if books else ""),
        "current_engine": engine_digest(),
    }


def issue_state(revision: Revision) -> dict[str, Any]:
    # The job first: if it ends between the two reads, the book is seen as issued and not as missing.
    job = revision.books.defer("pdf", "source").first()
    issued = IssuedBook.objects.filter(revision=revision).defer("pdf").first()
    return {"job": job, "issued": issued, "book_options": BookOptionsForm()}


@require_POST
def request_draft(request: HttpRequest, pk: int) -> HttpResponse:
    scheme, options = scheme_for(request, pk, Permit.TAKE_PART, retrofit=True), BookOptionsForm(request.POST)
    if options.is_valid():
        jobs.request_draft(scheme, user_of(request), options.cleaned_data)
    return redirect(f"{scheme.get_absolute_url()}#books")


def progress(request: HttpRequest, pk: int) -> HttpResponse:
    scheme = scheme_for(request, pk)
    return render(request, "books/drafts.html", {"scheme": scheme, **books_context(scheme)})


def download(request: HttpRequest, pk: int) -> HttpResponse:
    book = get_object_or_404(Book, pk=pk, status=Book.Status.DONE, revision=None)
    scheme_for(request, book.scheme_id)
    name = f"{book.source['project']['name']}_{book.source['scheme']['name']}_計算書（下書き）.pdf"
    return download_response(bytes(book.pdf or b""), name, "application/pdf")


@require_POST
def issue(request: HttpRequest, pk: int) -> HttpResponse:
    revision, options = revision_for(request, pk, Permit.TAKE_PART), BookOptionsForm(request.POST)
    try:
        if options.is_valid():
            jobs.request_issue(revision, user_of(request), options.cleaned_data)
    except NotAllowed as error:
        messages.error(request, str(error))
    return redirect(revision)


def issue_progress(request: HttpRequest, pk: int) -> HttpResponse:
    revision = revision_for(request, pk)
    return render(request, "books/issue.html", {"revision": revision, **issue_state(revision)})


def download_issued(request: HttpRequest, pk: int) -> HttpResponse:
    revision = revision_for(request, pk)
    issued = get_object_or_404(IssuedBook, revision=revision)
    name = f"{issued.number}_{revision.snapshot['project']['name']}_耐震補強計算書.pdf"
    return download_response(bytes(issued.pdf), name, "application/pdf")


def verify(request: HttpRequest) -> HttpResponse:
    form = VerifyForm(posted(request), request.FILES or None)
    context: dict[str, Any] = {"title": "計算書の照合", "form": form, "submit": "照合する"}
    if form.is_valid():
        context["sha256"] = hashlib.file_digest(form.cleaned_data["file"].file, "sha256").hexdigest()
        if issued := IssuedBook.objects.filter(sha256=context["sha256"]).defer("pdf").first():
            visible = visible_projects(user_of(request)).filter(pk=issued.revision.scheme.project_id).exists()
            context |= {"issued": issued, "visible": visible}
    return render(request, "books/verify.html", context)
