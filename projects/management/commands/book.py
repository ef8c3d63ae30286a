from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandError, CommandParser
from django.utils import timezone

from projects.books.press import print_book
from projects.management.items import name_of, read_items
from projects.manuscript.content import DEPTHS, Manuscript, Unprintable


class Command(BaseCommand):
    help = "Prints a JSON list of members as a draft calculation book."
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", help="a JSON list of {check, inputs, name}, or - for standard input")
        parser.add_argument("-o", "--output", required=True, type=Path, help="the PDF to write")
        parser.add_argument("--project", default="", help="the project's name, for the cover")
        parser.add_argument("--depth", choices=DEPTHS, default="full")
        parser.add_argument("--verification", action="store_true", help="append the verification report")

    def handle(self, *args: Any, **options: Any) -> None:
        members = [_member(item, number) for number, item in enumerate(read_items(options["file"]), 1)]
        snapshot = {"project": {"name": options["project"]}, "members": members}
        try:
            options["output"].write_bytes(
                print_book(Manuscript(snapshot, timezone.localdate(), options["verification"], options["depth"])).pdf
            )
        except Unprintable as error:
            raise CommandError(str(error)) from error
        except OSError as error:
            raise CommandError(f"{options['output']} に書き込めません（{error.strerror}）。") from error


def _member(item: dict[str, Any], number: int) -> dict[str, Any]:
    place = {key: item[key] for key in ("storey", "direction", "grid", "count") if isinstance(item.get(key), str | int)}
    return {"name": name_of(item) or f"部材{number}", "check": item.get("check"), "inputs": item.get("inputs"), **place}
