"""Building a book in the background. A job may run twice; only the latest attempt can write its result."""

import logging
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from datetime import timedelta
from typing import Any

from django.db import DatabaseError, connection, transaction
from django.db.models import Q, QuerySet
from django.utils import timezone
from django_tasks import task

from projects.accounts.models import Office, User
from projects.books import issuing
from projects.books.models import Book, CachedChapter
from projects.books.plates import stand_in
from projects.books.press import Printed, Shelf, print_book
from projects.manuscript.content import Manuscript, Unprintable
from projects.manuscript.pages import Bookmark, LaidOut
from projects.models import Scheme
from projects.records import editing, pictures, snapshots
from projects.records.summaries import engine_digest
from projects.review.models import Revision
from projects.review.workflow import NotAllowed, require_same_results

logger = logging.getLogger(__name__)

HEARTBEAT_SECONDS = 3
STALLED_AFTER = timedelta(seconds=30)
REQUEUED_AFTER = timedelta(minutes=5)
MOST_ATTEMPTS = 3
DRAFTS_KEPT = 5
CHAPTERS_KEPT_FOR = timedelta(days=14)


class DatabaseShelf(Shelf):
    def find(self, digests: list[str]) -> dict[str, LaidOut]:
        found = CachedChapter.objects.in_bulk(digests)
        CachedChapter.objects.filter(pk__in=list(found)).update(used_at=timezone.now())
        return {
            digest: LaidOut(
                bytes(row.pdf),
                row.layout["pages"],
                [Bookmark(*mark) for mark in row.layout["bookmarks"]],
                row.layout.get("anchors", {}),
            )
            for digest, row in found.items()
        }

    def keep(self, digest: str, chapter: LaidOut) -> None:
        layout = {"pages": chapter.pages, "bookmarks": chapter.bookmarks, "anchors": chapter.anchors}
        row = CachedChapter(digest=digest, pdf=chapter.pdf, layout=layout, used_at=timezone.now())
        CachedChapter.objects.bulk_create([row], ignore_conflicts=True)


def enqueue(scheme: Scheme, user: User, source: snapshots.Snapshot, **fields: Any) -> Book:
    digest = snapshots.digest(source)
    book = scheme.books.create(
        requested_by=user, source=source, source_digest=digest, heartbeat=timezone.now(), **fields
    )
    build.enqueue(book.pk)
    return book


def request_draft(scheme: Scheme, user: User, options: dict[str, Any]) -> Book:
    source = snapshots.take(scheme)
    with transaction.atomic():
        drafts = scheme.books.filter(revision=None).defer("pdf", "source")
        drafts.filter(pk__in=[book.pk for book in drafts[DRAFTS_KEPT - 1 :] if not book.pending]).delete()
        return enqueue(scheme, user, source, options=options)


def request_issue(revision: Revision, user: User, options: dict[str, Any]) -> Book:
    _require_issuable(revision)
    require_same_results(revision)  # before the lock; the job compares again, as its program may be a later one
    with transaction.atomic():
        editing.lock(revision.scheme)
        _require_issuable(revision)
        return enqueue(revision.scheme, user, revision.snapshot, options=options, revision=revision)


def _require_issuable(revision: Revision) -> None:
    if not Revision.objects.filter(pk=revision.pk, status=Revision.Status.APPROVED).exists():
        raise NotAllowed("承認済みの版だけを発行できます。")
    if revision.books.exclude(status=Book.Status.FAILED).exists():
        raise NotAllowed("この版は、すでに発行されたか、発行の途中です。")
    if revision.scheme.revisions.filter(number__gt=revision.number, status=Revision.Status.APPROVED).exists():
        raise NotAllowed("より新しい版が承認されています。そちらを発行してください。")


@task()
def build(book_id: int) -> None:
    book = Book.objects.filter(pk=book_id, status=Book.Status.QUEUED).first()
    if book is None:
        return
    queued = Book.objects.filter(pk=book_id, status=Book.Status.QUEUED, attempt=book.attempt)
    if not queued.update(status=Book.Status.BUILDING, attempt=book.attempt + 1, heartbeat=timezone.now()):
        return
    mine = Book.objects.filter(pk=book_id, status=Book.Status.BUILDING, attempt=book.attempt + 1)
    try:
        with beating(mine):
            _finish(book, mine, _print(book, mine))
    except Unprintable as error:
        mine.update(status=Book.Status.FAILED, error=str(error))
    except Exception:
        logger.exception("book %s failed", book_id)
        mine.update(status=Book.Status.FAILED, error="計算書を作成できませんでした。管理者はログを確認してください。")


def _print(book: Book, mine: QuerySet[Book]) -> Printed:
    def show_progress(share: float) -> None:
        mine.update(progress=round(100 * share))

    attached = {each["picture"] for each in book.source["attachments"]}
    manuscript = Manuscript(
        book.source,
        timezone.localdate(),
        **book.options,
        pictures={key: stand_in(key, pictures.loaded(key)) for key in attached},
        prices=Office.current().prices,
    )
    if book.revision:
        manuscript.issue = issuing.issue_context(book.revision, manuscript)
    return print_book(manuscript, DatabaseShelf(), show_progress, pictures.loaded)


def _finish(book: Book, mine: QuerySet[Book], printed: Printed) -> None:
    """One transaction ends the job and stores the book, so that a killed worker leaves nothing half issued."""
    done = {"status": Book.Status.DONE, "progress": 100, "pages": printed.pages, "engine": engine_digest()}
    if book.revision is None:
        mine.update(**done, pdf=printed.pdf)
    else:
        pdf, signer = issuing.signed_if_certified(printed)
        with transaction.atomic():
            if mine.update(**done):
                issuing.record(book, book.revision, pdf, printed.pages, signer)
    logger.info("book %s built: %s pages", book.pk, printed.pages)


@contextmanager
def beating(mine: QuerySet[Any]) -> Iterator[None]:
    finished = threading.Event()

    def beat() -> None:
        while not finished.wait(HEARTBEAT_SECONDS):
            with suppress(DatabaseError):
                mine.update(heartbeat=timezone.now())
        connection.close()

    threading.Thread(target=beat, daemon=True).start()
    try:
        yield
    finally:
        finished.set()


@transaction.atomic
def take_up_stalled() -> None:
    """Queues again the books whose worker died, before or after it claimed them."""
    now = timezone.now()
    silent = Q(status=Book.Status.BUILDING, heartbeat__lt=now - STALLED_AFTER)
    forgotten = Q(status=Book.Status.QUEUED, heartbeat__lt=now - REQUEUED_AFTER)
    for book in Book.objects.select_for_update().filter(silent | forgotten).only("attempt"):
        stalled = Book.objects.filter(pk=book.pk)
        if book.attempt >= MOST_ATTEMPTS:
            stalled.update(
                status=Book.Status.FAILED, error="作成が繰り返し中断されました。メモリー不足の可能性があります。"
            )
        else:
            logger.warning("book %s stalled and is queued again", book.pk)
            stalled.update(status=Book.Status.QUEUED, heartbeat=now)
            build.enqueue(book.pk)
    CachedChapter.objects.filter(used_at__lt=now - CHAPTERS_KEPT_FOR).delete()
