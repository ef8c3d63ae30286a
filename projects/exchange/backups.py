"""A whole installation as one zip file, which restores onto SQLite or PostgreSQL.

The file names the migrations that its rows belong to. Restoring builds that schema, loads the rows and migrates on,
so a backup opens in every later release.
"""

import hashlib
import json
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import islice
from pathlib import Path
from typing import IO, Any

from django.apps import apps as installed
from django.conf import settings
from django.core.management import call_command
from django.core.management.color import no_style
from django.db import OperationalError, connection, transaction
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.loader import MigrationLoader
from django.db.models import Model
from pydantic import BaseModel, Field

import calcs
from config import database
from projects.books.models import IssuedBook

FORMAT = 1
APPS = ("accounts", "projects", "review", "books", "planning", "register")
LEFT_OUT = {
    "books.cachedchapter",
    "accounts.signinattempt",
    "accounts.sharedsecret",
    "projects.upload",
    "projects.framestep",
}


class BackupError(Exception):
    """Its message is for the administrator."""


def _tables(apps: Any) -> list[type[Model]]:
    models = apps.get_models(include_auto_created=True)
    return [model for model in models if model._meta.app_label in APPS and model._meta.label_lower not in LEFT_OUT]


@contextmanager
def _one_moment() -> Iterator[None]:
    """Every read sees the same state, and nobody's save has to wait."""
    if connection.in_atomic_block:
        yield
        return
    begin = "BEGIN DEFERRED" if connection.vendor == "sqlite" else "BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY"
    with connection.cursor() as cursor:
        cursor.execute(begin)
        try:
            yield
        finally:
            cursor.execute("ROLLBACK")


def _applied_state() -> tuple[list[tuple[str, str]], Any]:
    loader = MigrationExecutor(connection).loader
    applied = sorted(key for key in loader.applied_migrations if key[0] in APPS)
    return applied, loader.project_state(applied).apps


def back_up(path: Path) -> None:
    partial = path.with_name(path.name + ".partial")
    partial.touch(mode=0o600)
    with _one_moment(), zipfile.ZipFile(partial, "w", zipfile.ZIP_DEFLATED, compresslevel=3) as archive:
        migrations, apps = _applied_state()  # the database's own, which may be older than this program's
        counts = {model._meta.label_lower: _write_table(archive, model) for model in _tables(apps)}
        manifest = {"format": FORMAT, "program": calcs.VERSION, "migrations": migrations, "rows": counts}
        archive.writestr("manifest.json", json.dumps(manifest, indent=1))
        archive.writestr("secret-key", settings.SECRET_KEY)
    partial.replace(path)


def _write_table(archive: zipfile.ZipFile, model: type[Model]) -> int:
    count, fields = 0, model._meta.concrete_fields
    with archive.open(f"{model._meta.label_lower}.jsonl", "w", force_zip64=True) as file:
        for row in model._base_manager.order_by("pk").iterator(chunk_size=20):
            values = {f.attname: None if getattr(row, f.attname) is None else f.value_to_string(row) for f in fields}
            file.write(json.dumps(values).encode() + b"\n")
            count += 1
    return count


class _Manifest(BaseModel):
    format: int
    program: str
    migrations: list[tuple[str, str]] = Field(min_length=1)
    rows: dict[str, int] = Field(min_length=1)


@contextmanager
def _damage(what: str) -> Iterator[None]:
    """Whatever fails within is told as this damage. Zip, JSON and the fields raise all kinds."""
    try:
        yield
    except (BackupError, OperationalError):  # the second is the database's trouble, not the file's
        raise
    except Exception as error:
        raise _damaged(what) from error


def _damaged(what: str) -> BackupError:
    return BackupError(
        f"バックアップとして読めません。{what}何も復元していません。別のバックアップを指定してください。"
    )


@contextmanager
def _opened(path: Path) -> Iterator[zipfile.ZipFile]:
    try:
        file = path.open("rb")
    except OSError as error:
        raise BackupError(
            f"{path} を開けません（{error.strerror}）。ファイルの場所と権限を確認してください。"
        ) from error
    with file:
        with _damage("zip ファイルでないか、途中で切れています。"):
            archive = zipfile.ZipFile(file)
        with archive:
            yield archive


@contextmanager
def _part(archive: zipfile.ZipFile, name: str) -> Iterator[IO[bytes]]:
    if name not in archive.namelist():
        raise _damaged(f"{name} が入っていません。")
    with _damage(f"{name} が壊れています。"), archive.open(name) as file:
        yield file


def _rows(archive: zipfile.ZipFile, model: type[Model]) -> Iterator[Model]:
    name, fields = f"{model._meta.label_lower}.jsonl", model._meta.concrete_fields
    with _part(archive, name) as file:
        for number, line in enumerate(file, 1):
            with _damage(f"{name} の {number} 行目が壊れています。"):
                values = json.loads(line)
                row = model(**{field.attname: field.to_python(values.pop(field.attname)) for field in fields})
                if values:
                    raise KeyError(*values)
            yield row


def _verified(archive: zipfile.ZipFile) -> tuple[_Manifest, Any, str]:
    """Reads all of it without a database, and returns its manifest, its models and its secret key."""
    with _part(archive, "manifest.json") as file:
        stated, loader = json.loads(file.read()), MigrationLoader(None)
        manifest = None if stated["format"] > FORMAT else _Manifest(**stated)
        if manifest is None or any(key not in loader.graph.nodes for key in manifest.migrations):
            raise BackupError(f"新しい版（{stated['program']}）のバックアップです。先に Hokyo を更新してください。")
        apps = loader.project_state(manifest.migrations).apps
        if manifest.rows.keys() != {model._meta.label_lower for model in _tables(apps)}:
            raise _damaged("manifest.json が壊れています。")
    with _part(archive, "secret-key") as file:
        key = file.read().decode()
        if not key.strip():
            raise _damaged("secret-key が空です。")
    for model in _tables(apps):
        label, count = model._meta.label_lower, 0
        for row in _rows(archive, model):
            count += 1
            if label == IssuedBook._meta.label_lower:
                _verify_book(row)
        if count != manifest.rows[label]:
            raise _damaged(f"{label} の件数が、バックアップの記録と一致しません。")
    return manifest, apps, key


def _verify_book(book: Any) -> None:
    with _damage(f"発行済みの計算書 {book.number} が、記録された SHA-256 と一致しません。"):
        if hashlib.sha256(book.pdf).hexdigest() != book.sha256:
            raise ValueError(book.sha256)


def restore(path: Path) -> str:
    """Fills an empty database, and returns the secret key that goes with it. A damaged file stores no row."""
    with _opened(path) as archive:
        manifest, apps, key = _verified(archive)
        database.make_room()
        tables = connection.introspection.table_names()
        if any(model._meta.db_table in tables and model._base_manager.exists() for model in _tables(installed)):
            raise BackupError("復元先にすでにデータがあります。空のデータフォルダーかデータベースを指定してください。")
        for app, name in dict(manifest.migrations).items():  # the last of each app
            call_command("migrate", app, name, interactive=False, verbosity=0)
        with _damage("ほかの表にないデータを指す行があります。"):  # which the commit finds
            _load(archive, _tables(apps))
    call_command("migrate", interactive=False, verbosity=0)
    return key


@transaction.atomic
def _load(archive: zipfile.ZipFile, models: list[type[Model]]) -> None:
    for model in models:
        for field in model._meta.concrete_fields:
            vars(field).update(auto_now=False, auto_now_add=False)  # of the migration state's own copy of the model
        rows = _rows(archive, model)
        with _damage(f"{model._meta.label_lower}.jsonl に、重複した行か、値の正しくない行があります。"):
            while batch := list(islice(rows, 20)):
                model._base_manager.bulk_create(batch)
    with connection.cursor() as cursor:
        for statement in connection.ops.sequence_reset_sql(no_style(), models):
            cursor.execute(statement)
