from collections.abc import Iterator
from typing import Any

from django.core.management import BaseCommand, CommandError, CommandParser

from calcs.frame.model import Place
from calcs.inputs import Refused
from calcs.planning.layouts import Layout, Planned
from calcs.sheet.units import floored
from projects.exchange import project_file
from projects.exchange.reading import Unreadable
from projects.management.items import as_json, read_file
from projects.planning.brief import Brief, is_offered, standing


class Command(BaseCommand):
    help = "Prints a project file with each scheme's places chosen from its candidates."
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", help="a project file with a frame, or - for standard input")

    def handle(self, *args: Any, **options: Any) -> None:
        data = read_file(options["file"])
        try:
            file, document = project_file.read(data), project_file.document_in(data)
        except Unreadable as error:
            raise CommandError(str(error)) from error
        if not file.frame:
            raise CommandError("この物件には架構（frame）がないため、配置を計画できません。")
        existing, *schemes = project_file.computed_members(file)
        failed = []
        for part, members, raw in zip(file.schemes, schemes, document.get("schemes", ()), strict=True):
            try:
                planned = Brief(file.building, file.frame, existing, members, part.shape_indices, {}).plan(None, False)
            except Refused as refusal:
                planned = Planned([], False, [str(each) for each in refusal.problems], [])
            for line in _told(planned):
                self.stderr.write(f"{part.name}：{line}", str)
            if not planned.layouts:
                failed.append(part.name)
                continue
            for member, item in zip(members, raw.get("members", ()), strict=True):
                if is_offered(member):
                    item["places"] = _places(item, planned.layouts[0].places[str(member.key)])
        self.stdout.write(as_json(document))
        if failed:
            raise CommandError(f"{'、'.join(failed)} の配置は、元のままです。")


def _places(item: dict[str, Any], chosen: tuple[Place, ...]) -> list[dict[str, Any]]:
    """As the file wrote them: the decided ones, and then the chosen candidates."""
    decided = item.get("places") or []
    added = set(chosen).difference(map(Place.of, decided))
    return [*decided, *(each for each in item.get("candidates", ()) if Place.of(each) in added)]


def _told(planned: Planned) -> Iterator[str]:
    if planned.layouts:
        yield _figures(planned.layouts[0])
    else:
        yield f"目標を満たす配置は{'ありません' if planned.proved else '見つかりませんでした'}。"
    yield from (*planned.blockers, *planned.remarks)


def _figures(layout: Layout) -> str:
    cost = "不明" if layout.cost is None else f"{layout.cost:,} 円"
    return (
        f"{layout.count} か所、工事費 {cost}、最小の Is {floored.format(layout.lowest_Is)}（{standing(layout.proved)}）"
    )
