"""One user's slow requests leave threads for everybody else, and for their own saves and pages."""

import threading
from concurrent.futures import ThreadPoolExecutor
from types import SimpleNamespace

import pytest
from django.db import connection
from django.http import HttpResponse
from django.test import RequestFactory
from django.urls import get_resolver, resolve

from config import fair_share
from tests.support import member_form

LIVE_PATHS = [f"/members/1/{name}/" for name in ("recalculate", "storey", "sizing", "sensitivity")]


@pytest.fixture
def ask(monkeypatch):
    """Sends a request through the middleware and gives its answer, or None if it is admitted: it then never ends."""
    middleware = fair_share.FairShareMiddleware(lambda request: HttpResponse())

    def asked(method, path, user=1, at=0):
        monkeypatch.setattr(fair_share, "monotonic", lambda: at)
        request = RequestFactory().generic(method, path)
        request.user, request.resolver_match = SimpleNamespace(pk=user, is_authenticated=True), resolve(path)
        return middleware.process_view(request)

    return asked


def test_all_that_one_user_can_start_leaves_threads_over(ask):
    requests = [("POST", path) for path in LIVE_PATHS] + [("GET", "/schemes/1/"), ("GET", "/projects/1/")]
    assert sum(ask(*request) is None for request in requests * 30) <= fair_share.THREADS - 4
    assert [ask(*request, user=2) for request in requests] == [None] * len(requests)
    for path in ("/members/1/save/", "/schemes/1/grid/column/save/", "/members/1/reopen/", "/schemes/1/submit/"):
        assert ask("POST", path) is None
    assert [ask("GET", "/schemes/1/pictures/abc/") for _ in range(30)] == [None] * 30


def test_recalculations_take_nothing_from_pages(ask):
    for path in LIVE_PATHS * 10:
        ask("POST", path)
    assert [ask("GET", f"/members/{pk}/") for pk in range(6)] == [None] * 6


def test_a_slow_page_reloaded_again_and_again_waits_in_the_browser(ask):
    first, second, third = (ask("GET", "/schemes/1/", at=seconds) for seconds in (0, 2, 4))
    assert (first, second, third.status_code, third["Refresh"]) == (None, None, 429, "2")
    assert "自動で開きます" in third.text
    assert ask("GET", "/members/1/", at=4) is None


def test_the_routes_that_it_names_exist():
    assert {*fair_share.LIVE, *fair_share.PARTS} <= set(get_resolver().reverse_dict)


def test_the_share_comes_back_even_when_the_request_fails(transactional_db, web, column, monkeypatch):
    started, release = threading.Event(), threading.Event()

    def stuck(*args):
        started.set()
        release.wait(60)
        raise RuntimeError

    path, form = f"/members/{column.pk}/storey/", member_form(column)
    web.raise_request_exception = False
    web.get("/")  # loads the middleware, which the client then keeps
    with monkeypatch.context() as patch, ThreadPoolExecutor(1) as pool:
        patch.setattr("projects.views.building.views.member_for", stuck)
        slow = pool.submit(lambda: (web.post(path, form), connection.close())[0])
        assert started.wait(60)
        during = [web.post(each, form).status_code for each in (path, f"/members/{column.pk}/save/")]
        release.set()
    assert (during, slow.result().status_code, web.post(path, form).status_code) == ([429, 200], 500, 200)
