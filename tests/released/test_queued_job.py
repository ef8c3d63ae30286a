"""A book that 0.1.0 queued, and that its worker never reached, is built after the upgrade."""

import gzip
import sqlite3
from contextlib import closing
from pathlib import Path

from tests.server import manage

DATABASE = Path(__file__).parent.parent / "fixtures" / "0.1.0" / "hokyo.sqlite3.gz"
# The issued book becomes a waiting draft, with the row that 0.1.0 writes for its job.
QUEUE = """
UPDATE books_book SET status = 'queued', progress = 0, attempt = 0, pages = 0, revision_id = NULL WHERE id = 1;
INSERT INTO django_tasks_database_dbtaskresult (
    id, args_kwargs, priority, task_path, queue_name, backend_name, run_after, enqueued_at, exception_class_path,
    traceback, worker_ids, status
) VALUES (
    '0e6f1413048e40b5a660684b375532cc', '{"args": [1], "kwargs": {}}', 0, 'projects.books.jobs.build', 'default',
    'default', '9999-01-01 00:00:00', '2026-12-21 08:00:00', '', '', '[]', 'READY'
);
"""


def test_a_queued_book_is_built(tmp_path):
    (tmp_path / "hokyo.sqlite3").write_bytes(gzip.decompress(DATABASE.read_bytes()))
    with closing(sqlite3.connect(tmp_path / "hokyo.sqlite3")) as database:
        database.executescript(QUEUE)
        for command in (["migrate"], ["db_worker", "--batch", "--no-reload", "--no-startup-delay"]):
            done = manage(tmp_path, *command)
            assert done.returncode == 0, done.stderr
        [(status, error, pdf)] = database.execute("SELECT status, error, pdf FROM books_book")
    assert (status, error) == ("done", "")
    assert pdf.startswith(b"%PDF")
