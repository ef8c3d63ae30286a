from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandError, CommandParser
from django.db import DatabaseError, connection

from config import secret_key
from projects.accounts.models import Office
from projects.exchange.backups import back_up


class Command(BaseCommand):
    help = "Writes the whole installation to one zip file. The server may keep running."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path)

    def handle(self, *args: Any, **options: Any) -> None:
        try:
            if Office._meta.db_table not in connection.introspection.table_names():
                raise DatabaseError("Hokyo のデータがありません")
            secret_key.settle()
            back_up(options["file"])
        except (OSError, DatabaseError) as error:
            raise CommandError(
                f"バックアップできません（{error}）。保存先と HOKYO_DATA_DIR を確認してください。"
            ) from error
        self.stdout.write(f"{options['file']} に保存しました。秘密鍵を含むので、安全な場所に保管してください。")
