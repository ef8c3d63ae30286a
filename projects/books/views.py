import re
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.http import content_disposition_header
from django.views.decorators.http import require_POST

from projects import snapshots
from projects.access import scheme_for, user_of
from projects.books import jobs
from projects.books.forms import BookOptionsForm
from projects.books.models import Book
from projects.models import Scheme
from projects.summaries import engine_digest


def books_context(scheme: Scheme) -> dict[str, Any]:
    books = list(scheme.books.defer("pdf", "source").select_related("requested_by"))
    return {
        "books": books,
        "book_options": BookOptionsForm(),
        "building": any(book.pending for book in books),
        "current_digest": snapshots.digest(snapshots.take(scheme)) if books else "",
        "current_engine": engine_digest(),
    }


def download_response(data: bytes, name: str, content_type: str) -> HttpResponse:
    safe_name = re.sub(r'[\x00-\x1f\x7f\\/:*?"<>|]', "_", name)
    return HttpResponse(
        data, content_type, headers={"Content-Disposition": content_disposition_header(True, safe_name)}
    )


@require_POST
def request_draft(request: HttpRequest, pk: int) -> HttpResponse:
    scheme = scheme_for(request, pk, write=True)
    options = BookOptionsForm(request.POST)
    if options.is_valid():
        jobs.request_draft(scheme, user_of(request), options.cleaned_data)
    return redirect(f"{scheme.get_absolute_url()}#books")


def progress(request: HttpRequest, pk: int) -> HttpResponse:
    scheme = scheme_for(request, pk)
    return render(request, "projects/books.html", {"scheme": scheme, **books_context(scheme)})


def download(request: HttpRequest, pk: int) -> HttpResponse:
    book = get_object_or_404(Book, pk=pk, status=Book.Status.DONE)
    scheme_for(request, book.scheme_id)
    name = f"{book.source['project']['name']}_{book.source['scheme']['name']}_計算書（下書き）.pdf"
    return download_response(bytes(book.pdf or b""), name, "application/pdf")
