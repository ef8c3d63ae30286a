from typing import Any

from django.core.management import BaseCommand, CommandError, CommandParser

from calcs.checks.registry import CHECKS
from projects.exchange.files import examine, read_members
from projects.exchange.reading import Unreadable
from projects.management.items import as_json, read_file

ERRORS_SHOWN = 100


class Command(BaseCommand):
    help = "Prints a .csv, .xlsx or .stb file as the JSON list that calc and book read. Remarks go to standard error."
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", help="the file, or - for standard input")
        parser.add_argument(
            "--direction", type=str.upper, choices=["X", "Y"], default="X", help="of load, for ST-Bridge"
        )
        parser.add_argument("--walls", action="store_true", help="also give an ST-Bridge file's walls")
        parser.add_argument("--check", choices=CHECKS, help="for a table that has no check column")

    def handle(self, *args: Any, **options: Any) -> None:
        try:
            reading = read_members(
                read_file(options["file"]), options["check"], [options["direction"]], options["walls"]
            )
        except Unreadable as error:
            raise CommandError(str(error)) from error
        items = []
        for member in reading.members:
            item = {
                "name": member.place["name"],
                "check": member.check,
                "inputs": dict(sorted(member.inputs().items())),
            }
            item |= sorted(member.place.items())
            missing = examine(reading, member, item["inputs"])
            items.append(item | {"missing": missing} if missing else item)
        for kind, remarks in (("注意", reading.warnings), ("対象外", reading.skipped)):
            for remark in remarks:
                self.stderr.write(f"{kind} {remark}", style_func=str)
        if errors := reading.errors:
            raise CommandError("\n".join([f"{len(errors)} 件の誤りがあります。", *map(str, errors[:ERRORS_SHOWN])]))
        self.stdout.write(as_json(items))
