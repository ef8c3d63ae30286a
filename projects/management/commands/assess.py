from typing import Any

from django.core.management import BaseCommand, CommandError, CommandParser

from projects.building.assessment import Assessment, State, placed_member
from projects.exchange import project_file
from projects.exchange.reading import Unreadable
from projects.management.items import as_json, read_file


class Command(BaseCommand):
    help = "Prints Is of every scheme, direction and storey of a project file."
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", help="a project file, or - for standard input")

    def handle(self, *args: Any, **options: Any) -> None:
        try:
            file = project_file.read(read_file(options["file"]))
        except Unreadable as error:
            raise CommandError(str(error)) from error
        if not file.building:
            raise CommandError("この物件には階と目標（building）の入力がないため、Is を求められません。")
        existing, *schemes = (list(map(placed_member, members)) for members in project_file.computed_members(file))
        assessments: list[tuple[str | None, Assessment]] = [(None, Assessment(file.building, existing))]
        for part, members in zip(file.schemes, schemes, strict=True):
            assessments.append((part.name, Assessment(file.building, existing, members, part.shape_indices)))
        self.stdout.write(as_json([_row(name, row.final) for name, each in assessments for row in each.rows]))


def _row(scheme: str | None, state: State) -> dict[str, Any]:
    return {
        "scheme": scheme,
        "level": state.level,
        "direction": state.direction,
        **{name: state.assembled.inputs[name] for name in ("weight", "SD", "T")},
        **{name: state.index.results[name] for name in ("E0", "Is", "Iso", "CTU_SD", "F", "grade")},
        "ok": state.index.ok,
        "warnings": state.warnings,
    }
