"""Bringing the database up to date at start."""

from django.conf import settings
from django.core.management import call_command
from django.db import connection

from config import data_folder

MIGRATION_LOCK = 0x486F6B79


def make_room() -> None:
    if connection.vendor == "sqlite":
        data_folder.prepare(settings.DATA_DIR)


def migrate() -> None:
    """Servers that start together take turns. Closing the connection frees the lock."""
    make_room()
    if connection.vendor == "postgresql":
        with connection.cursor() as cursor:
            cursor.execute("SELECT pg_advisory_lock(%s)", [MIGRATION_LOCK])
    call_command("migrate", interactive=False, verbosity=0)
    connection.close()
