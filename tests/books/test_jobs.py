from datetime import timedelta

import pytest
from django.utils import timezone
from django_tasks_db.models import DBTaskResult

from projects.books import jobs
from projects.books.models import Book
from projects.books.press import Printed
from projects.records import editing


def test_a_requested_book_is_queued_built_and_marked_once_it_is_out_of_date(web, column, scheme, designer):
    scheme.name = 'A/"案"\r\n'
    scheme.save()
    web.post(f"/schemes/{scheme.pk}/books/draft/")
    book = Book.objects.get()
    assert DBTaskResult.objects.count() == 1
    assert "<progress" in web.get(f"/schemes/{scheme.pk}/books/").text
    assert web.get(f"/books/{book.pk}/").status_code == 404

    jobs.build.call(book.pk)
    download = web.get(f"/books/{book.pk}/")
    assert download.content.startswith(b"%PDF")
    assert not any(code in download["Content-Disposition"] for code in ("%2F", "%22", "%0D"))
    assert "変更されています" not in web.get(scheme.get_absolute_url()).text
    editing.save_member(column, designer, 1, column.inputs | {"N": 900}, [])
    assert "変更されています" in web.get(scheme.get_absolute_url()).text


def test_an_incomplete_member_fails_the_book_by_name(scheme, designer):
    editing.add_member(scheme, designer, "column", {}, mark="C7")
    book = jobs.request_draft(scheme, designer, {})
    jobs.build.call(book.pk)
    book.refresh_from_db()
    assert (book.status, book.pdf) == ("failed", None)
    assert "C7" in book.error


@pytest.mark.parametrize(("silence", "attempt", "status"), [(5, 1, "building"), (60, 1, "queued"), (60, 3, "failed")])
def test_a_dead_workers_book_is_taken_up(column, scheme, designer, silence, attempt, status):
    jobs.request_draft(scheme, designer, {})
    Book.objects.update(status="building", attempt=attempt, heartbeat=timezone.now() - timedelta(seconds=silence))
    jobs.take_up_stalled()
    assert Book.objects.get().status == status
    assert DBTaskResult.objects.count() == (2 if status == "queued" else 1)


def test_an_overtaken_attempt_cannot_write(column, scheme, designer, monkeypatch):
    def overtaken(*args):
        Book.objects.update(attempt=2)
        return Printed(b"late", 1)

    monkeypatch.setattr(jobs, "print_book", overtaken)
    jobs.build.call(jobs.request_draft(scheme, designer, {}).pk)
    assert Book.objects.get().pdf is None
