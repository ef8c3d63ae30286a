from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandError, CommandParser
from django.db import DatabaseError

from config import secret_key
from projects.exchange.backups import BackupError, restore


class Command(BaseCommand):
    help = "Fills an empty installation from a backup."
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path)

    def handle(self, *args: Any, **options: Any) -> None:
        try:
            secret_key.replace(restore(options["file"]))
        except BackupError as error:
            raise CommandError(str(error)) from error
        except (OSError, DatabaseError) as error:
            raise CommandError(
                f"復元先に書き込めません（{error}）。HOKYO_DATA_DIR かデータベースと、空き容量を確認してください。"
            ) from error
        self.stdout.write("復元しました。発行済みの計算書は、すべて記録された SHA-256 と一致しています。")
