from typing import Any

from django.core.management import BaseCommand, CommandError, CommandParser

from calcs.frame.members import Member
from projects.building.assessment import Assessment, State, of_members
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
        existing, *schemes = project_file.computed_members(file)
        assessments: list[tuple[str | None, Assessment]] = [(None, of_members(file.building, file.frame, existing))]
        for part, members in zip(file.schemes, schemes, strict=True):
            assessments.append(
                (part.name, of_members(file.building, file.frame, existing, members, part.shape_indices))
            )
        rows = [_row(name, row.final) | _of_frame(each, row.final) for name, each in assessments for row in each.rows]
        self.stdout.write(as_json(rows))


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


def _of_frame(assessment: Assessment, state: State) -> dict[str, Any]:
    if not (evaluation := assessment.after or assessment.before):
        return {}
    storey = evaluation.storey(state.level, state.direction)
    return {
        "eccentricity": storey.shape.eccentricity,
        "stiffness_ratio": storey.shape.stiffness_ratio,
        "provisional": list(assessment.provisional),
        "members": list(map(_member, storey.members)),
    }


def _member(member: Member) -> dict[str, Any]:
    return {
        "name": member.name,
        "check": member.check,
        "columns": [list(node) for node in member.columns],
        "inputs": member.inputs,
        "results": dict(member.outcome.results),
        **({"left_out": member.left_out} if member.left_out else {}),
        **({"problems": list(map(str, member.outcome.problems))} if member.outcome.problems else {}),
    }
