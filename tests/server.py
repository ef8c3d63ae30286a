"""The real `manage.py serve`, on a free loopback port and a data folder of its own."""

import os
import re
import signal
import subprocess
import sys
from contextlib import suppress

from django.conf import settings


class Server:
    def __init__(self, folder, port=0, arguments=(), **environment):
        self.environment = os.environ | {"HOKYO_DATA_DIR": str(folder), "DJANGO_SETTINGS_MODULE": "config.settings"}
        self.environment.pop("HOKYO_DATABASE_URL", None)
        self.environment |= environment
        fresh = not (folder / "secret-key").exists()
        self.process = subprocess.Popen(
            [sys.executable, settings.BASE_DIR / "manage.py", "serve", f"--port={port}", *arguments],
            env=self.environment,
            stdout=subprocess.PIPE,
            text=True,
            start_new_session=True,
        )
        lines = [self.process.stdout.readline() for _ in range(4 if fresh else 2)]
        self.url, self.port = re.search(r"(http://127\.0\.0\.1:(\d+))/", lines[0]).groups()
        self.set_up_link = lines[-1].strip()

    def kill(self):
        """The server, its worker and the worker's pool, without warning."""
        with suppress(ProcessLookupError):
            os.killpg(self.process.pid, signal.SIGKILL)
        self.process.communicate()
