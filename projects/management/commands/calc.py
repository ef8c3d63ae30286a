import sys
from dataclasses import asdict
from typing import Any

from django.core.management import BaseCommand, CommandParser

from calcs.checks import registry
from calcs.inputs import Refused
from projects.management.items import as_json, name_of, open_questions, read_items


class Command(BaseCommand):
    help = "Computes a JSON list of members, and prints their results. Exits with 1 if any was refused."
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", help="a JSON list of {check, inputs, name}, or - for standard input")

    def handle(self, *args: Any, **options: Any) -> None:
        outcomes = [_outcome(item) for item in read_items(options["file"])]
        self.stdout.write(as_json(outcomes))
        if any("errors" in outcome for outcome in outcomes):
            sys.exit(1)


def _outcome(item: dict[str, Any]) -> dict[str, Any]:
    check = item.get("check")
    heading = {"name": name_of(item), "check": check if isinstance(check, str) else None}
    try:
        sheet = registry.run(check, item.get("inputs")).sheet
    except Refused as refusal:
        return heading | {"errors": [asdict(problem) for problem in refusal.problems]}
    asked = open_questions(item)
    warnings = asked + [each.text for each in sheet.warnings]
    return heading | {"ok": sheet.ok and not asked, "results": sheet.results, "warnings": warnings}
