from collections.abc import Iterable
from typing import Any

from django.core.management import BaseCommand, CommandError, CommandParser

import calcs
from calcs.checks.registry import CHECKS
from calcs.frame.building import FramedBuilding
from calcs.frame.provisional import provisional_values
from calcs.frame.reading import read_frame
from projects.exchange import project_file
from projects.exchange.files import examine, read_members
from projects.exchange.reading import Reading, Unreadable
from projects.exchange.st_bridge import read_framed, read_st_bridge
from projects.management.items import QUESTIONS, as_json, read_file

ERRORS_SHOWN = 100
_BLANKS = b"\xef\xbb\xbf\xff\xfe\0 \t\r\n"  # with byte order marks


class Command(BaseCommand):
    help = (
        "Prints a .csv, .xlsx or .stb file as the JSON list that calc and book read, "
        "or with --project an .stb file as a project file. Remarks go to standard error."
    )
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", help="the file, or - for standard input")
        parser.add_argument(
            "--direction", type=str.upper, choices=["X", "Y"], default="X", help="of load, for ST-Bridge"
        )
        parser.add_argument("--walls", action="store_true", help="also give an ST-Bridge file's walls")
        parser.add_argument("--check", choices=CHECKS, help="for a table that has no check column")
        parser.add_argument("--project", action="store_true", help="give an ST-Bridge file as a project with a frame")
        parser.add_argument(
            "--swap-faces", action="store_true", help="exchange the X and Y counts of an ST-Bridge file's main bars"
        )

    def handle(self, *args: Any, **options: Any) -> None:
        data, directions, swap_faces = read_file(options["file"]), [options["direction"]], options["swap_faces"]
        if (options["project"] or swap_faces) and not data[:200].lstrip(_BLANKS).startswith(b"<"):
            raise CommandError("--project と --swap-faces は、ST-Bridge のファイル（.stb）にだけ指定できます。")
        try:
            if options["project"]:
                self._print_project(data, swap_faces)
            elif swap_faces:
                self._print_list(read_st_bridge(data, directions, options["walls"], swap_faces))
            else:
                self._print_list(read_members(data, options["check"], directions, options["walls"]))
        except Unreadable as error:
            raise CommandError(str(error)) from error

    def _say(self, kind: str, remarks: Iterable[object]) -> None:
        for remark in remarks:
            self.stderr.write(f"{kind} {remark}", style_func=str)

    def _print_project(self, data: bytes, swap_faces: bool) -> None:
        model = read_framed(data, swap_faces)
        building = FramedBuilding.parse(model.building)
        self._say("注意", model.remarks)
        self._say("対象外", (f"{each['storey']}階 {each['name']}" for each in model.frame["outsiders"]))
        self._say("暫定", provisional_values(building, read_frame(model.frame, building)))
        head = {"format": project_file.FORMAT, "version": project_file.VERSION, "program": calcs.VERSION}
        parts = {"name": model.name, "building": model.building, "frame": model.frame, "existing": [], "schemes": []}
        self.stdout.write(as_json(head | parts))

    def _print_list(self, reading: Reading) -> None:
        items = []
        for member in reading.members:
            item = {
                "name": member.place["name"],
                "check": member.check,
                "inputs": dict(sorted(member.inputs().items())),
            }
            item |= sorted(member.place.items())
            missing = examine(reading, member, item["inputs"])
            if member.questions:
                item[QUESTIONS] = [str(each) for each in member.questions]
            items.append(item | {"missing": missing} if missing else item)
        self._say("注意", [*reading.unmerged, *reading.warnings])
        self._say("対象外", reading.skipped)
        if errors := reading.errors:
            raise CommandError("\n".join([f"{len(errors)} 件の誤りがあります。", *map(str, errors[:ERRORS_SHOWN])]))
        self.stdout.write(as_json(items))
