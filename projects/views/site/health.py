import logging
from datetime import timedelta

from django.contrib.auth.decorators import login_not_required
from django.db import DatabaseError
from django.http import HttpRequest, JsonResponse
from django.utils import timezone
from django.views.decorators.cache import never_cache

import calcs
from projects.books.models import Book

logger = logging.getLogger(__name__)
LONG_WAIT = timedelta(minutes=2)


@login_not_required
@never_cache
def health(request: HttpRequest) -> JsonResponse:
    """503 when the database is out of reach. `books` is `stalled` when one has long waited and no worker is busy."""
    try:
        waiting = Book.objects.filter(status=Book.Status.QUEUED, requested_at__lt=timezone.now() - LONG_WAIT).exists()
        busy = Book.objects.filter(status=Book.Status.BUILDING, heartbeat__gt=timezone.now() - LONG_WAIT).exists()
    except DatabaseError:
        logger.exception("the database is out of reach")
        return JsonResponse({"status": "down"}, status=503)
    return JsonResponse(
        {"status": "ok", "version": calcs.VERSION, "books": "stalled" if waiting and not busy else "ok"}
    )
