import hashlib
import json
import sqlite3
import zipfile
from contextlib import closing

import pytest
from django.core.management import call_command

from projects.books import jobs
from projects.books.models import IssuedBook
from projects.models import Project
from projects.planning import jobs as planning
from tests import frames
from tests.server import manage
from tests.support import picture_file


def contents(path):
    with zipfile.ZipFile(path) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


@pytest.fixture
def backup(transactional_db, approved, designer, tmp_path):
    jobs.build.call(jobs.request_issue(approved, designer, {"depth": "summary"}).pk)
    planning.search.call(planning.start(frames.imported(frames.document(), designer).live_schemes[0], designer).pk)
    call_command("backup", str(tmp_path / "backup.zip"))
    return tmp_path / "backup.zip"


def test_everything_moves_to_an_empty_installation_and_books_keep_their_hash(backup, tmp_path):
    folder = tmp_path / "new"
    assert manage(folder, "restore", backup).returncode == 0
    with closing(sqlite3.connect(folder / "hokyo.sqlite3")) as database:
        [(pdf,)] = database.execute("SELECT pdf FROM books_issuedbook")
        framed = "SELECT frame, places FROM projects_project, projects_member WHERE frame != '{}' AND places NOT NULL"
        [(frame, places)] = database.execute(framed)
        assert list(database.execute("SELECT status FROM planning_run")) == [("done",)]
    assert (json.loads(frame), len(json.loads(places))) == (frames.document()["frame"], 3)
    assert hashlib.sha256(pdf).hexdigest() == IssuedBook.objects.get().sha256

    manage(folder, "backup", tmp_path / "again.zip")
    assert contents(tmp_path / "again.zip") == contents(backup)
    assert "すでにデータがあります" in manage(folder, "restore", backup).stderr


def test_the_history_and_photographs_are_restored(transactional_db, web, scheme, tmp_path):
    Project.objects.update(history="1972 年 竣工")
    web.post(f"/schemes/{scheme.pk}/attach/", {"title": "外観", "kind": "photograph", "file": picture_file()})
    call_command("backup", str(tmp_path / "backup.zip"))
    assert manage(tmp_path / "new", "restore", tmp_path / "backup.zip").returncode == 0
    with closing(sqlite3.connect(tmp_path / "new" / "hokyo.sqlite3")) as database:
        found = list(database.execute("SELECT history, title, kind FROM projects_project, projects_attachment"))
    assert found == [("1972 年 竣工", "外観", "photograph")]


def test_an_altered_book_stops_the_restore(backup, tmp_path):
    with zipfile.ZipFile(tmp_path / "altered.zip", "w") as archive:
        for name, data in contents(backup).items():
            archive.writestr(name, data.replace(b'"pdf": "JVBER', b'"pdf": "JVBEQ'))
    assert "SHA-256 と一致しません" in manage(tmp_path / "new", "restore", tmp_path / "altered.zip").stderr
    assert manage(tmp_path / "new", "restore", backup).returncode == 0
