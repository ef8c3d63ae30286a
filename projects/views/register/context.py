from functools import cache
from typing import Any

from django.http import HttpRequest

from projects.register import standing


def live_register(request: HttpRequest) -> dict[str, Any]:
    """Read only by a page that asks. A page of a revision puts its frozen one in its place."""
    return {"register": cache(standing.current)}
