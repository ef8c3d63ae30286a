from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandError, CommandParser
from django.utils import timezone

from projects.books.plates import stand_in
from projects.books.press import print_book
from projects.exchange import project_file
from projects.exchange.reading import Unreadable
from projects.management.items import QUESTIONS, items_in, name_of, open_questions, read_file
from projects.manuscript.content import DEPTHS, Manuscript, Unprintable
from projects.records.picture_encoding import Encoded
from projects.records.snapshots import Snapshot


class Command(BaseCommand):
    help = "Prints a JSON list of members, or a scheme of a project file, as a draft calculation book."
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument(
            "file", help="a JSON list of {check, inputs, name}, a project file, or - for standard input"
        )
        parser.add_argument("-o", "--output", required=True, type=Path, help="the PDF to write")
        parser.add_argument("--project", default="", help="the project's name, for the cover")
        parser.add_argument("--scheme", help="the scheme of a project file, by default its first")
        parser.add_argument("--depth", choices=DEPTHS, default="full")
        parser.add_argument("--verification", action="store_true", help="append the verification report")

    def handle(self, *args: Any, **options: Any) -> None:
        snapshot, pictures = _source(read_file(options["file"]), options["scheme"])
        if options["project"]:
            snapshot["project"]["name"] = options["project"]
        stand_ins = {key: stand_in(key, picture) for key, picture in pictures.items()}
        try:
            manuscript = Manuscript(
                snapshot, timezone.localdate(), options["verification"], options["depth"], stand_ins
            )
            options["output"].write_bytes(print_book(manuscript, load_picture=pictures.__getitem__).pdf)
        except Unprintable as error:
            raise CommandError(str(error)) from error
        except OSError as error:
            raise CommandError(f"{options['output']} に書き込めません（{error.strerror}）。") from error


def _source(data: bytes, scheme: str | None) -> tuple[Snapshot, dict[str, Encoded]]:
    if not (data.lstrip(b"\xef\xbb\xbf \t\r\n").startswith(b"{") and project_file.FORMAT.encode() in data):
        if scheme is not None:
            raise CommandError("--scheme は、物件のファイルにだけ指定できます。")
        members = [_member(item, number) for number, item in enumerate(items_in(data), 1)]
        return {"project": {"name": ""}, "members": members}, {}
    try:
        file = project_file.read(data)
    except Unreadable as error:
        raise CommandError(str(error)) from error
    chosen = next((each for each in file.schemes if scheme in (None, each.name)), None)
    if chosen is None and scheme is not None:
        names = "、".join(each.name for each in file.schemes) or "なし"
        raise CommandError(f"「{scheme}」という補強案はありません（このファイルの補強案：{names}）。")
    return project_file.snapshot_of(file, chosen)


def _member(item: dict[str, Any], number: int) -> dict[str, Any]:
    if asked := open_questions(item):
        advice = f"見出しを直して変換し直すか、値を確かめてから {QUESTIONS} を消してください。"
        raise CommandError(f"{name_of(item) or f'部材{number}'}：{asked[0]}{advice}")
    place = {key: item[key] for key in ("storey", "direction", "grid", "count") if isinstance(item.get(key), str | int)}
    return {"name": name_of(item) or f"部材{number}", "check": item.get("check"), "inputs": item.get("inputs"), **place}
