from typing import Any

from django.core.management import BaseCommand, CommandError, CommandParser
from django.db import DatabaseError

from projects.accounts.models import User
from projects.exchange import project_file
from projects.exchange.reading import Unreadable
from projects.management.items import read_file


class Command(BaseCommand):
    help = "Makes a new project from a project file of any size, as the browser does from a smaller one."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", help="the file, or - for standard input")
        parser.add_argument("--user", required=True, help="the login of the one who becomes its designer")

    def handle(self, *args: Any, **options: Any) -> None:
        try:
            user = User.objects.get(username=options["user"], is_active=True)
            project = project_file.create(project_file.read(read_file(options["file"])), user)
        except User.DoesNotExist as error:
            raise CommandError(f"「{options['user']}」という有効なアカウントはありません。") from error
        except Unreadable as error:
            raise CommandError(str(error)) from error
        except DatabaseError as error:
            raise CommandError(f"取り込めません（{error}）。HOKYO_DATA_DIR を確認してください。") from error
        self.stdout.write(f"物件「{project}」を取り込みました。")
