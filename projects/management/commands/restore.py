from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandError, CommandParser

from config import database, secret_key
from projects.backups import BackupError, restore


class Command(BaseCommand):
    help = "Fills an empty installation from a backup."
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path)

    def handle(self, *args: Any, **options: Any) -> None:
        database.make_room()
        try:
            key = restore(options["file"])
        except BackupError as error:
            raise CommandError(str(error)) from error
        secret_key.replace(key)
        self.stdout.write("復元しました。発行済みの計算書は、すべて記録された SHA-256 と一致しています。")
