"""Keeps one user from holding every thread of the server.

A browser that abandons a request does not stop its thread, so each keystroke on a slow result would take another.
Past the user's share, a request that only computes is turned away at once with 429, and the page asks again. To wait
here would hold a thread too. Whatever stores something is never turned away.
"""

import threading
from collections.abc import Callable
from dataclasses import dataclass
from time import monotonic
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.template.loader import render_to_string

# Posts that store nothing, by the name of their route, and how many of each one user may have running.
LIVE = {
    "member-recalculate": 3,
    "member-storey": 1,
    "member-sizing": 1,
    "member-sensitivity": 1,
    "frame-selection": 2,
    "frame-indices": 1,
    "frame-import-preview": 2,
}
# What a page loads for itself. These are quick, and a browser would not ask again. Static files never come here.
PARTS = {"plotly", "picture", "signed-in", "health", "books", "issue-progress", "planning-progress", "member-column"}
MOST_PAGES = 6  # as many as a browser asks for at once
MOST_SLOW_PAGES, SLOW = 2, 1.0  # of one route, once they have run for this many seconds
THREADS = sum(LIVE.values()) + MOST_PAGES + 4  # so that four are left, whatever one user computes


@dataclass(frozen=True)
class _Running:
    user: object
    route: str
    since: float


class FairShareMiddleware:
    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self._get_response = get_response
        self._lock = threading.Lock()
        self._running: dict[HttpRequest, _Running] = {}

    def __call__(self, request: HttpRequest) -> HttpResponse:
        try:
            return self._get_response(request)
        finally:
            with self._lock:
                self._running.pop(request, None)

    def process_view(self, request: HttpRequest, *view: Any) -> HttpResponse | None:
        route = (request.resolver_match and request.resolver_match.url_name) or ""
        is_page = request.method in ("GET", "HEAD") and route not in PARTS
        if not (is_page or route in LIVE) or not request.user.is_authenticated:
            return None
        asked = _Running(request.user.pk, route, monotonic())
        with self._lock:
            if _has_room(asked, [each for each in self._running.values() if each.user == asked.user]):
                self._running[request] = asked
                return None
        if route in LIVE:
            return HttpResponse(status=429, headers={"Retry-After": "1"})
        # Rendered without the request, so that the messages meant for the real page are left for it.
        return HttpResponse(render_to_string("429.html"), status=429, headers={"Retry-After": "2", "Refresh": "2"})


def _has_room(asked: _Running, running: list[_Running]) -> bool:
    alike = [each for each in running if each.route == asked.route]
    if asked.route in LIVE:
        return len(alike) < LIVE[asked.route]
    pages = sum(each.route not in LIVE for each in running)
    return pages < MOST_PAGES and sum(asked.since - each.since > SLOW for each in alike) < MOST_SLOW_PAGES
