"""The installation's secret key. On PostgreSQL it lives in the database, so that every machine has the same."""

import os

from django.conf import settings
from django.db import connection

from config import data_folder
from projects.accounts.models import SharedSecret


def settle() -> None:
    """Gives this process the installation's key, making one at the first start."""
    if os.environ.get("HOKYO_SECRET_KEY"):
        return
    if connection.vendor == "sqlite":
        settings.SECRET_KEY = data_folder.prepare(settings.DATA_DIR)
    else:
        settings.SECRET_KEY = SharedSecret.objects.get_or_create(pk=1, defaults={"key": settings.SECRET_KEY})[0].key


def replace(key: str) -> None:
    if connection.vendor == "sqlite":
        (settings.DATA_DIR / data_folder.SECRET_KEY_FILE).write_text(key)
    else:
        SharedSecret.objects.update_or_create(pk=1, defaults={"key": key})
