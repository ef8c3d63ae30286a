"""A damaged backup is refused in words, and stores nothing."""

import io
import json
import random
import sqlite3
import zipfile
from contextlib import closing

import pytest
from django.core.management import CommandError, call_command

from projects.models import Member
from tests.management.test_backup import contents
from tests.operations.test_released_data import RELEASE
from tests.server import manage

WHOLE, PARTS = (RELEASE / "backup.zip").read_bytes(), contents(RELEASE / "backup.zip")
MEMBERS = "projects.member.jsonl"


def with_part(name, data):
    output = io.BytesIO()
    with zipfile.ZipFile(output, "w") as archive:
        for each, content in (PARTS | {name: data}).items():
            if content is not None:
                archive.writestr(each, content)
    return output.getvalue()


def with_manifest(**keys):
    return with_part("manifest.json", json.dumps(json.loads(PARTS["manifest.json"]) | keys))


def with_first_member(**keys):
    first, rest = PARTS[MEMBERS].split(b"\n", 1)
    row = {name: value for name, value in (json.loads(first) | keys).items() if value is not ...}
    return with_part(MEMBERS, json.dumps(row).encode() + b"\n" + rest)


def scrambled():
    with zipfile.ZipFile(io.BytesIO(WHOLE)) as archive:
        start = archive.getinfo(MEMBERS).header_offset + 100
    return WHOLE[:start] + random.Random(1).randbytes(200) + WHOLE[start + 200 :]


DAMAGE = {
    "empty": (lambda: b"", "zip ファイルでない"),
    "no zip": (lambda: b"hello", "zip ファイルでない"),
    "truncated": (lambda: WHOLE[: len(WHOLE) // 2], "途中で切れて"),
    "bad stream": (scrambled, f"{MEMBERS} .*壊れて"),
    "bad CRC": (lambda: with_part("secret-key", "a" * 50).replace(b"a" * 50, b"b" * 50), "secret-key が壊れて"),
    "no manifest": (lambda: with_part("manifest.json", None), "manifest.json が入っていません"),
    "no table": (lambda: with_part(MEMBERS, None), f"{MEMBERS} が入っていません"),
    "no key": (lambda: with_part("secret-key", ""), "secret-key が空"),
    "manifest is no JSON": (lambda: with_part("manifest.json", "{"), "manifest.json が壊れて"),
    "manifest is a list": (lambda: with_part("manifest.json", "[]"), "manifest.json が壊れて"),
    "format is a text": (lambda: with_manifest(format="1"), "manifest.json が壊れて"),
    "no migrations": (lambda: with_manifest(migrations=[]), "manifest.json が壊れて"),
    "an app is lost": (lambda: with_manifest(migrations=[["accounts", "0001_initial"]]), "manifest.json が壊れて"),
    "newer": (lambda: with_manifest(format=2, rows=None), "新しい版"),
    "row is a list": (lambda: with_part(MEMBERS, "[]\n"), "1 行目が壊れて"),
    "bad value": (lambda: with_first_member(storey="二"), "1 行目が壊れて"),
    "lost column": (lambda: with_first_member(count=...), "1 行目が壊れて"),
    "unknown column": (lambda: with_first_member(colour="1"), "1 行目が壊れて"),
    "lost row": (lambda: with_part(MEMBERS, PARTS[MEMBERS].split(b"\n", 1)[1]), "件数"),
}


@pytest.mark.parametrize("name", DAMAGE)
def test_damage_is_found_before_the_database_is_used(column, tmp_path, django_assert_num_queries, name):
    make, words = DAMAGE[name]
    (tmp_path / "backup.zip").write_bytes(make())
    with django_assert_num_queries(0), pytest.raises(CommandError, match=words):
        call_command("restore", tmp_path / "backup.zip")
    assert Member.objects.get() == column


def test_a_missing_file_is_named(tmp_path):
    with pytest.raises(CommandError, match=r"none\.zip を開けません"):
        call_command("restore", tmp_path / "none.zip")


def test_rows_that_the_database_refuses_leave_it_empty(tmp_path):
    for keys, words in (({"id": "2"}, "重複した行"), ({"scheme_id": "999"}, "ほかの表にない")):
        (tmp_path / "backup.zip").write_bytes(with_first_member(**keys))
        stderr = manage(tmp_path / "data", "restore", tmp_path / "backup.zip").stderr
        assert (words in stderr, "Traceback" in stderr) == (True, False)
        with closing(sqlite3.connect(tmp_path / "data" / "hokyo.sqlite3")) as database:
            assert database.execute("SELECT count(*) FROM accounts_user").fetchone() == (0,)
