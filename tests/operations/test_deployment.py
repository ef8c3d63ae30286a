import gzip
import subprocess
import sys
import sysconfig
import tomllib
from datetime import timedelta
from http.client import HTTPConnection
from pathlib import Path

import pytest
from django.conf import settings
from django.core.management import call_command
from django.db import OperationalError
from django.urls import reverse
from django.utils import timezone
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from projects.books import jobs
from projects.books.models import Book
from tests.server import Server, Visitor, environment_for, manage
from tests.support import page_texts

ROOT = settings.BASE_DIR
PROXIED = {"HOKYO_HTTPS_PROXY": "127.0.0.1", "HOKYO_HOSTS": "hokyo.example"}


def test_the_deployment_check_is_clean_behind_an_https_proxy(tmp_path):
    assert manage(tmp_path, "check", "--deploy", "--fail-level=WARNING", **PROXIED).returncode == 0


def test_the_proxys_header_decides_what_is_secure(tmp_path):
    with Server(tmp_path / "data", "--no-worker", **PROXIED) as server:

        def get(path, **headers):
            connection = HTTPConnection(server.url.removeprefix("http://"))
            connection.request("GET", path, headers={"Host": "hokyo.example", **headers})
            return connection.getresponse()

        assert get("/sign-in/").headers["Location"] == "https://hokyo.example/sign-in/"
        assert "Secure" in get("/sign-in/", **{"X-Forwarded-Proto": "https"}).headers["Set-Cookie"]
        assert get("/health/").status == 200
        assert "要求を処理できません" in get("/health/", Host="other.example").read().decode()


def test_health(client, scheme, column, designer, monkeypatch):
    jobs.request_draft(scheme, designer, {})
    assert client.get("/health/").json()["books"] == "ok"
    Book.objects.update(requested_at=timezone.now() - timedelta(minutes=5))
    assert client.get("/health/").json()["books"] == "stalled"

    def unreachable(**conditions):
        raise OperationalError

    monkeypatch.setattr(Book.objects, "filter", unreachable)
    assert client.get("/health/").status_code == 503


def test_error_pages_are_japanese(web, scheme, monkeypatch):
    assert "ページが見つかりません" in web.get("/nowhere/").text
    monkeypatch.setattr("projects.views.scheme.views.summarised", lambda members: 1 / 0)
    web.raise_request_exception = False
    assert "エラーが発生しました" in web.get(scheme.get_absolute_url()).text


def test_plotly_is_compressed_cached_and_left_out_of_pages_without_charts(web, scheme):
    script = web.get(reverse("plotly"), HTTP_ACCEPT_ENCODING="gzip")
    assert "immutable" in script["Cache-Control"]
    assert len(script.content) < len(gzip.decompress(script.content)) / 2
    assert "plotly" not in web.get(scheme.get_absolute_url()).text


def test_the_migrations_match_the_models(db):
    call_command("makemigrations", check=True, dry_run=True, verbosity=0)


@pytest.mark.parametrize(
    ("extra", "file"),
    [(None, "requirements.txt"), ("dev", "requirements-dev.txt"), ("bench", "requirements-bench.txt")],
)
def test_every_declared_dependency_is_pinned(extra, file):
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    lines = (line.partition("==") for line in (ROOT / file).read_text().splitlines())
    pins = {canonicalize_name(name): pin for name, _, pin in lines if pin}
    for declared in map(Requirement, project["optional-dependencies"][extra] if extra else project["dependencies"]):
        assert pins[canonicalize_name(declared.name)] in declared.specifier


def test_the_wheel_serves_and_prints_outside_the_checkout(tmp_path):
    pip = [sys.executable, "-m", "pip", "--quiet", "--disable-pip-version-check"]
    subprocess.run([*pip, "wheel", "--no-deps", "--no-build-isolation", "--no-index", "-w", tmp_path, ROOT], check=True)
    subprocess.run([sys.executable, "-m", "venv", "--without-pip", tmp_path / "venv"], check=True)
    python = tmp_path / "venv" / "bin" / "python"
    subprocess.run(
        [*pip, "--python", python, "install", "--no-deps", "--no-index", *tmp_path.glob("*.whl")], check=True
    )
    # It borrows the dependencies that are already installed, so that the test needs no network.
    site = next((tmp_path / "venv").glob("lib/*/site-packages"))
    (site / "borrowed.pth").write_text(sysconfig.get_path("purelib"))

    hokyo, cases = tmp_path / "venv" / "bin" / "hokyo", Path(site, "projects", "published", "steel_jacket.json")
    subprocess.run(
        [hokyo, "book", cases, "-o", "book.pdf"], cwd=tmp_path, env=environment_for(tmp_path / "data"), check=True
    )
    assert "判定OK" in "".join(page_texts((tmp_path / "book.pdf").read_bytes()))
    with Server(tmp_path / "data", command=[hokyo]) as server:
        visitor = Visitor(server).set_up()
        assert "2907 kN" in visitor.request("/members/1/").decode()
        assert all(visitor.request(f"/static/{path}") for path in ("js/member.js", "fonts/LICENSE-STIX.txt"))
