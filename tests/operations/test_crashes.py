"""The real server and worker, killed without warning."""

import re
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from http.client import HTTPException

import pytest

from tests.server import Server, Visitor, manage
from tests.support import as_form, inputs_of, page_texts

pytestmark = pytest.mark.database
COLUMNS = (2, 3)  # members of the demo
AGE_THE_HEARTBEAT = "from projects.books.models import Book; Book.objects.update(heartbeat='2000-01-01T00:00Z')"


def until(condition):
    deadline = time.monotonic() + 180
    while not (result := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.05)
    return result


def keep_saving(visitor, member, acknowledged, enough):
    """Each save's axial force is the version that it makes."""
    place = {"mark": "C", "storey": 1, "direction": "X", "count": 1}
    try:
        while True:
            version = acknowledged[member]
            form = place | as_form(inputs_of("column", N=version + 1)) | {"version": version}
            acknowledged[member] = visitor.json(f"/members/{member}/save/", form)["version"]
            if min(acknowledged.values()) > 10:
                enough.set()
    except (OSError, HTTPException) as error:
        return error


def test_no_acknowledged_save_is_lost_and_the_book_is_issued_whole(tmp_path, database):
    folder, acknowledged, enough = tmp_path / "data", dict.fromkeys(COLUMNS, 1), threading.Event()
    with Server(folder, **database) as server, ThreadPoolExecutor() as pool:
        visitor = Visitor(server).set_up()
        visitor.request("/settings/office/", {"name": "試験設計事務所", "one_person": "on"})
        visitor.request("/projects/1/team/", dict.fromkeys(["1.designer", "1.checker", "1.approver"], "on"))
        for path in ("/schemes/2/submit/", "/revisions/1/check/", "/revisions/1/approve/"):
            visitor.request(path, {"text": ""})
        savers = [
            pool.submit(keep_saving, Visitor(server).sign_in("admin"), member, acknowledged, enough)
            for member in COLUMNS
        ]
        try:
            assert enough.wait(120)
            visitor.request("/revisions/1/issue/", {"depth": "full"})
            until(lambda: "作成中" in visitor.request("/revisions/1/issue/progress/").decode())
        finally:
            server.kill()
        assert not any(hasattr(saver.result(), "code") for saver in savers)  # cut off, and never refused

    count = "from projects.books.models import IssuedBook; print('issued', IssuedBook.objects.count())"
    assert "issued 0" in manage(folder, "shell", "-c", f"{count}; {AGE_THE_HEARTBEAT}", **database).stdout
    with Server(folder, fresh=False, **database) as server:
        visitor.server = server  # still signed in
        for member, version in acknowledged.items():
            page = visitor.request(f"/members/{member}/").decode()
            stored = [int(re.search(rf'name="{name}" value="(\d+)"', page)[1]) for name in ("version", "in.N")]
            assert stored in ([version] * 2, [version + 1] * 2)  # a save may land without its answer
        until(lambda: "ダウンロード" in visitor.request("/revisions/1/issue/progress/").decode())
        assert "終局耐力2907kN" in "".join(page_texts(visitor.request("/revisions/1/book/")))


def test_machines_share_sign_ins_and_books_through_postgresql_alone(tmp_path, database):
    if not database:
        pytest.skip("needs PostgreSQL: run it through bin/with-postgres")
    with Server(tmp_path / "a", "--no-worker", **database) as first, Server(tmp_path / "b", **database) as second:
        assert first.set_up_link.removeprefix(first.url) == second.set_up_link.removeprefix(second.url)
        visitor = Visitor(first).set_up()
        visitor.request("/schemes/2/books/draft/", {"depth": "summary"})
        until(lambda: "ダウンロード" in visitor.request("/schemes/2/books/").decode())
        book = visitor.request("/books/1/")
        visitor.server = second
        assert visitor.request("/books/1/") == book
    assert list(tmp_path.iterdir()) == []
