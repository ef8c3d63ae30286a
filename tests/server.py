"""The real `manage.py`, in processes of its own: a command, or the server on a free loopback port."""

import json
import os
import re
import signal
import subprocess
import sys
from contextlib import suppress
from http.cookiejar import CookieJar
from urllib.parse import urlencode
from urllib.request import HTTPCookieProcessor, ProxyHandler, Request, build_opener

from django.conf import settings

from tests.support import PASSWORD

MANAGE = [sys.executable, settings.BASE_DIR / "manage.py"]


def environment_for(folder, **more):
    kept = {name: value for name, value in os.environ.items() if not name.startswith("HOKYO_")}
    return kept | {"HOKYO_DATA_DIR": str(folder), "DJANGO_SETTINGS_MODULE": "config.settings"} | more


def manage(folder, *arguments, **environment):
    return subprocess.run(
        [*MANAGE, *arguments], env=environment_for(folder, **environment), capture_output=True, text=True
    )


class Server:
    def __init__(self, folder, *arguments, fresh=True, command=MANAGE, **environment):
        self.folder = folder
        self.process = subprocess.Popen(
            [*command, "serve", "--port=0", *arguments],
            env=environment_for(folder, **environment),
            cwd=folder.parent,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL if environment.get("QUIET") else None,
            text=True,
            start_new_session=True,
        )
        lines = [self.process.stdout.readline() for _ in range(4 if fresh else 2)]
        self.url = re.search(r"http://127\.0\.0\.1:\d+", lines[0])[0]
        self.set_up_link = lines[-1].strip()

    def kill(self):
        """The server, its worker and the worker's pool, without warning."""
        if self.process.returncode is None:
            with suppress(ProcessLookupError):
                os.killpg(self.process.pid, signal.SIGKILL)
            self.process.communicate()

    def __enter__(self):
        return self

    def __exit__(self, *details):
        self.kill()


class Visitor:
    """A browser without scripts. An answer of 400 or more raises HTTPError."""

    def __init__(self, server):
        self.server, self.cookies = server, CookieJar()
        self.opener = build_opener(ProxyHandler({}), HTTPCookieProcessor(self.cookies))

    def request(self, path, form=None):
        token = next((cookie.value for cookie in self.cookies if cookie.name == "csrftoken"), "")
        data = None if form is None else urlencode(form).encode()
        with self.opener.open(Request(self.server.url + path, data, {"X-CSRFToken": token}), timeout=120) as answer:
            return answer.read()

    def json(self, path, form=None):
        return json.loads(self.request(path, form))

    def set_up(self):
        """Creates the office, with the demo. Member 1 is then the published infill wall, in scheme 2."""
        path = self.server.set_up_link.removeprefix(self.server.url)
        self.request(path)
        account = {"username": "admin", "name": "管理者", "password1": PASSWORD, "password2": PASSWORD}
        self.request(path, account | {"office-name": "試験設計事務所", "demo": "on"})
        return self

    def sign_in(self, username):
        self.request("/sign-in/")
        self.request("/sign-in/", {"username": username, "password": PASSWORD})
        return self
