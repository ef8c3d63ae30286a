from datetime import timedelta

import pytest
from django.utils import timezone
from django_tasks_db.models import DBTaskResult

from projects.books import jobs as books
from projects.books.models import Book
from projects.books.press import Printed
from projects.planning import jobs, results
from projects.planning.brief import Brief
from projects.planning.models import Run


@pytest.fixture
def meanwhile(monkeypatch):
    """Makes something happen once the job has begun."""

    def arrange(happen):
        plan = Brief.plan

        def interrupted(brief, progress):
            happen()
            return plan(brief, progress)

        monkeypatch.setattr(Brief, "plan", interrupted)

    return arrange


def test_a_second_click_queues_nothing_more(scheme, designer):
    assert jobs.start(scheme, designer) == jobs.start(scheme, designer)
    assert (Run.objects.count(), DBTaskResult.objects.count()) == (1, 1)


def test_the_stored_result_is_the_planners(done, scheme):
    assert (done.status, done.progress) == ("done", 100)
    assert results.loaded(done.result) == results.brief_of(scheme).plan()


def test_a_run_that_is_cancelled_in_the_queue_never_begins(scheme, designer):
    run = jobs.start(scheme, designer)
    jobs.cancel(scheme)
    jobs.search.call(run.pk)
    assert Run.objects.values_list("status", "attempt").get() == ("cancelled", 0)


@pytest.mark.parametrize(("again", "status"), [(False, "cancelled"), (True, "queued")])
def test_a_cancelled_job_writes_nothing_even_if_another_has_been_started(scheme, designer, meanwhile, again, status):
    meanwhile(lambda: (jobs.cancel(scheme), again and jobs.start(scheme, designer)))
    jobs.search.call(jobs.start(scheme, designer).pk)
    assert Run.objects.values_list("status", "result", "text").get() == (status, {}, "")


def test_a_book_that_is_asked_for_meanwhile_is_built_first(scheme, designer, meanwhile, monkeypatch):
    seen = []

    def printed(book, mine):
        seen.append(Run.objects.get().status)
        return Printed(b"%PDF", 1)

    monkeypatch.setattr(books, "_print", printed)
    meanwhile(lambda: books.request_draft(scheme, designer, {}))
    jobs.search.call(jobs.start(scheme, designer).pk)
    assert (seen, Book.objects.get().status, Run.objects.get().status) == (["running"], "done", "done")


def test_a_search_that_is_out_of_time_or_breaks_ends_as_failed(scheme, designer, meanwhile, monkeypatch):
    monkeypatch.setattr(jobs, "MOST_MINUTES", -1)
    jobs.search.call(jobs.start(scheme, designer).pk)
    assert "打ち切り" in Run.objects.get(status="failed").text
    meanwhile(lambda: 1 / 0)
    jobs.search.call(jobs.start(scheme, designer).pk)
    assert "ログ" in Run.objects.get(status="failed").text


@pytest.mark.parametrize(
    ("was", "silence", "attempt", "status", "tasks"),
    [
        ("running", 5, 1, "running", 1),
        ("running", 60, 1, "queued", 2),
        ("running", 60, 3, "failed", 1),
        ("queued", 600, 0, "queued", 2),
        ("cancelled", 600, 1, "cancelled", 1),
    ],
)
def test_a_dead_workers_run_is_taken_up(scheme, designer, was, silence, attempt, status, tasks):
    jobs.start(scheme, designer)
    Run.objects.update(status=was, attempt=attempt, heartbeat=timezone.now() - timedelta(seconds=silence))
    jobs.take_up_stalled()
    assert (Run.objects.get().status, DBTaskResult.objects.count()) == (status, tasks)
