import logging
import os
import signal
import subprocess
import sys
import threading
from typing import Any

from django.conf import settings
from django.core.management import BaseCommand, CommandError, CommandParser
from django.db import OperationalError, connection
from django.urls import reverse
from waitress.server import create_server

from config import database
from config.fair_share import THREADS
from projects.accounts.first_run import set_up_token

logger = logging.getLogger(__name__)
LARGEST_REQUEST = 2**30  # well above any upload's limit, so that the page is what refuses a file, in Japanese


class Command(BaseCommand):
    help = "Prepares the data folder and the database, then runs the web server and the book worker."
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--host", default="127.0.0.1", help="the address to listen on")
        parser.add_argument("--port", type=int, default=8000, help="0 takes any free port")
        parser.add_argument("--no-worker", action="store_true", help="leave books to separate worker processes")

    def handle(self, *args: Any, **options: Any) -> None:
        try:
            database.migrate()
        except (OSError, OperationalError) as error:
            raise CommandError(f"データベースを開けません（{error}）。") from error
        from config.wsgi import application  # only now, since it reads the key from the database

        settings.ALLOWED_HOSTS.append(options["host"])
        proxy = {"trusted_proxy": settings.HTTPS_PROXY, "trusted_proxy_headers": "x-forwarded-for x-forwarded-proto"}
        listening = {"host": options["host"], "port": options["port"], **(proxy if settings.HTTPS_PROXY else {})}
        try:
            server: Any = create_server(
                application, threads=THREADS, max_request_body_size=LARGEST_REQUEST, **listening
            )
        except OSError as error:
            place = f"{options['host']}:{options['port']}"
            raise CommandError(
                f"{place} で起動できません（{error.strerror}）。--port で別の番号を指定できます。"
            ) from error
        self._announce(options["host"], getattr(server, "effective_port", options["port"]))

        worker = WorkerKeeper()
        if not options["no_worker"]:
            worker.start()
        signal.signal(signal.SIGTERM, lambda *_: sys.exit(0))
        try:
            server.run()
        finally:
            worker.stop()

    def _announce(self, host: str, port: int) -> None:
        address = f"http://{'127.0.0.1' if host == '0.0.0.0' else host}:{port}"
        store = settings.DATA_DIR if connection.vendor == "sqlite" else f"PostgreSQL {connection.settings_dict['NAME']}"
        self.stdout.write(f"Hokyo を起動しました: {address}/\nデータの保存先: {store}")
        if token := set_up_token():
            link = address + reverse("set-up", args=[token])
            self.stdout.write(
                f"次のリンクを開いて、事務所と最初のアカウントを登録してください（1 回だけ使えます）:\n{link}"
            )
        self.stdout.flush()


class WorkerKeeper(threading.Thread):
    """Starts the worker process, and starts it again whenever it dies."""

    def __init__(self) -> None:
        super().__init__(daemon=True)
        self._stopping = threading.Event()
        self._process: subprocess.Popen[bytes] | None = None

    def run(self) -> None:
        command = [sys.executable, "-m", "config.command", "worker", f"--parent={os.getpid()}"]
        environment = os.environ | {"HOKYO_DATA_DIR": str(settings.DATA_DIR)}
        while not self._stopping.is_set():
            self._process = subprocess.Popen(command, cwd=settings.BASE_DIR, env=environment)
            status = self._process.wait()
            if not self._stopping.wait(2):
                logger.warning("the book worker ended with status %s and is started again", status)

    def stop(self) -> None:
        self._stopping.set()
        if self._process:
            self._process.kill()  # an unfinished book is taken up again at the next start
