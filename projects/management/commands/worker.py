import logging
import os
import threading
import time
from typing import Any

from django.core.management import BaseCommand, CommandParser, call_command
from django.db import DatabaseError, connection

from config import secret_key
from projects.books import jobs as books
from projects.planning import jobs as planning

logger = logging.getLogger(__name__)
SWEEP_SECONDS = 5


class Command(BaseCommand):
    help = "Builds queued books and plans layouts, and takes up those that a dead worker left behind."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--parent", type=int, help="stop when this process, which started the worker, is gone")

    def handle(self, *args: Any, **options: Any) -> None:
        secret_key.settle()
        os.nice(19)  # typing must stay quick while a book builds
        threading.Thread(target=_sweep, args=[options["parent"]], daemon=True).start()
        call_command("db_worker", "--no-reload", "--no-startup-delay", "--interval=0.5", verbosity=0)


def _sweep(parent: int | None) -> None:
    while parent in (None, os.getppid()):
        try:
            books.take_up_stalled()
            planning.take_up_stalled()
        except DatabaseError:
            logger.exception("could not look for stalled jobs")
            connection.close()
        time.sleep(SWEEP_SECONDS)
    os._exit(0)
