"""Planning on the books' queue. A job may run twice; only the latest attempt can write its result."""

import logging
from time import monotonic

from django.db import transaction
from django.db.models import Q, QuerySet
from django.utils import timezone
from django_tasks import task

from calcs.inputs import Refused
from projects.accounts.models import User
from projects.books import jobs as books
from projects.books.models import Book
from projects.models import Scheme
from projects.planning import results
from projects.planning.models import Run
from projects.records import editing

logger = logging.getLogger(__name__)

REPORT_SECONDS = 0.5
MOST_MINUTES = 10
Status = Run.Status


class Stopped(Exception):
    """The run was cancelled, replaced, taken over, or out of time."""


@transaction.atomic
def start(scheme: Scheme, user: User, afresh: bool = False) -> Run:
    """A second click gets the run of the first."""
    editing.lock(scheme)
    earlier = Run.objects.filter(scheme=scheme)
    if pending := earlier.filter(status__in=Run.PENDING).first():
        return pending
    earlier.delete()
    run = Run.objects.create(scheme=scheme, requested_by=user, afresh=afresh, heartbeat=timezone.now())
    search.enqueue(run.pk)
    return run


def cancel(scheme: Scheme) -> None:
    Run.objects.filter(scheme=scheme, status__in=Run.PENDING).update(status=Status.CANCELLED, text="")


@task(priority=-1)
def search(run_id: int) -> None:
    run = Run.objects.filter(pk=run_id, status=Status.QUEUED).select_related("scheme__project").first()
    if run is None:
        return
    queued = Run.objects.filter(pk=run_id, status=Status.QUEUED, attempt=run.attempt)
    if not queued.update(status=Status.RUNNING, attempt=run.attempt + 1, heartbeat=timezone.now()):
        return
    mine = Run.objects.filter(pk=run_id, status=Status.RUNNING, attempt=run.attempt + 1)
    try:
        with books.beating(mine):
            brief = results.brief_of(run.scheme, run.afresh)
            result = results.stored(brief.plan(_Reporter(mine)))
        mine.update(status=Status.DONE, progress=100, text="", digest=brief.digest, result=result)
    except Stopped as reason:
        mine.update(status=Status.FAILED, text=str(reason))
    except Refused as refusal:
        mine.update(status=Status.FAILED, text=f"入力に不備があるため、計画できません（{refusal.problems[0]}）")
    except Exception:
        logger.exception("planning run %s failed", run_id)
        mine.update(status=Status.FAILED, text="配置を計画できませんでした。管理者はログを確認してください。")


class _Reporter:
    """Shows the progress. There may be only one worker, so the search also stands aside here for waiting books."""

    def __init__(self, mine: QuerySet[Run]) -> None:
        self._mine, self._due, self._deadline = mine, monotonic(), monotonic() + 60 * MOST_MINUTES

    def __call__(self, share: float, text: str) -> None:
        if (now := monotonic()) < self._due:
            return
        if not self._mine.update(progress=round(100 * share), text=text) or now > self._deadline:
            raise Stopped(f"{MOST_MINUTES} 分で終わらないため、打ち切りました。候補の位置を減らしてください。")
        for book in list(Book.objects.filter(status=Book.Status.QUEUED).order_by("pk").values_list("pk", flat=True)):
            self._mine.update(text="計算書の作成を先に行っています")
            books.build.call(book)
        self._deadline += monotonic() - now
        self._due = monotonic() + REPORT_SECONDS


@transaction.atomic
def take_up_stalled() -> None:
    """Queues again the runs whose worker died, before or after it claimed them."""
    now = timezone.now()
    silent = Q(status=Status.RUNNING, heartbeat__lt=now - books.STALLED_AFTER)
    forgotten = Q(status=Status.QUEUED, heartbeat__lt=now - books.REQUEUED_AFTER)
    for run in Run.objects.select_for_update().filter(silent | forgotten).only("attempt"):
        stalled = Run.objects.filter(pk=run.pk)
        if run.attempt >= books.MOST_ATTEMPTS:
            stalled.update(status=Status.FAILED, text="計画が繰り返し中断されました。メモリー不足の可能性があります。")
        else:
            logger.warning("planning run %s stalled and is queued again", run.pk)
            stalled.update(status=Status.QUEUED, heartbeat=now, progress=0, text="")
            search.enqueue(run.pk)
