"""Opens stored data as its user would: by following links."""

import re
from collections import Counter
from html import unescape

from django.urls import resolve

UNRELATED = {"verification", "template", "register"}  # slow, and hardly about what is stored


def opened(get, most=6):
    """How many pages of each route were reached from the first page. `get` gives a page's bytes, or raises."""
    seen, waiting, routes = set(), ["/"], Counter()
    while waiting:
        page = get(waiting.pop()).decode(errors="replace")
        for link in map(unescape, re.findall(r'<a [^>]*href="(/[^"#]*)', page)):
            route = resolve(link.partition("?")[0]).url_name
            if link not in seen and routes[route] < most and route not in UNRELATED:
                routes[route] += 1
                seen.add(link)
                waiting.append(link)
    return routes


def through(client):
    def get(path):
        answer = client.get(path, follow=True)
        assert answer.status_code == 200, path
        return answer.getvalue()

    return get
