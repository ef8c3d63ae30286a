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
from typing import Any

from django.apps import apps as installed
from django.conf import settings
from django.core.management import call_command
from django.core.management.color import no_style
from django.db import connection, transaction
from django.db.migrations.executor import MigrationExecutor
from django.db.models import Model

import calcs
from projects.books.models import IssuedBook

FORMAT = 1
APPS = ("accounts", "projects", "review", "books")
LEFT_OUT = {"books.cachedchapter", "accounts.signinattempt", "accounts.sharedsecret", "projects.upload"}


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


def restore(path: Path) -> str:
    """Fills an empty database, and returns the secret key that goes with it."""
    try:
        with zipfile.ZipFile(path) as archive:
            manifest = json.loads(archive.read("manifest.json"))
            key = archive.read("secret-key").decode()
            _load(archive, manifest, _schema_for(manifest))
    except (OSError, zipfile.BadZipFile, KeyError, ValueError) as error:
        raise BackupError(f"バックアップとして読めません（{error}）。") from error
    call_command("migrate", interactive=False, verbosity=0)
    return key


def _schema_for(manifest: dict[str, Any]) -> Any:
    tables = connection.introspection.table_names()
    if any(model._meta.db_table in tables and model._base_manager.exists() for model in _tables(installed)):
        raise BackupError("復元先にすでにデータがあります。空のデータフォルダーかデータベースを指定してください。")
    executor = MigrationExecutor(connection)
    wanted = [(app, name) for app, name in manifest["migrations"]]
    if manifest["format"] > FORMAT or any(key not in executor.loader.graph.nodes for key in wanted):
        raise BackupError(f"新しい版（{manifest['program']}）のバックアップです。先に Hokyo を更新してください。")
    for app, name in dict(wanted).items():  # the last of each app
        call_command("migrate", app, name, interactive=False, verbosity=0)
    return executor.loader.project_state(wanted).apps


@transaction.atomic
def _load(archive: zipfile.ZipFile, manifest: dict[str, Any], apps: Any) -> None:
    models = _tables(apps)
    for model in models:
        fields = {field.attname: field for field in model._meta.concrete_fields}
        for field in fields.values():
            vars(field).update(auto_now=False, auto_now_add=False)  # of the migration state's own copy of the model
        with archive.open(f"{model._meta.label_lower}.jsonl") as file:
            rows = (model(**{name: fields[name].to_python(v) for name, v in json.loads(line).items()}) for line in file)
            while batch := list(islice(rows, 20)):
                model._base_manager.bulk_create(batch)
        if model._base_manager.count() != manifest["rows"][model._meta.label_lower]:
            raise BackupError(f"{model._meta.label_lower} の件数が、バックアップの記録と一致しません。")
    for number, pdf, sha256 in IssuedBook.objects.values_list("number", "pdf", "sha256").iterator(chunk_size=5):
        if hashlib.sha256(pdf).hexdigest() != sha256:
            raise BackupError(f"発行済みの計算書 {number} が、記録された SHA-256 と一致しません。")
    with connection.cursor() as cursor:
        for statement in connection.ops.sequence_reset_sql(no_style(), models):
            cursor.execute(statement)
