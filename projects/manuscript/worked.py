"""A member with its calculation, as a book holds it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from calcs.building.members import Inherited
from calcs.checks.check import Calculation
from calcs.inputs import Refused
from calcs.sheet import Concern
from projects.display.input_tables import Change, Entered, entered
from projects.records.summaries import summary_of


class Unprintable(Exception):
    """Its message tells the user why there is no book."""


@dataclass
class Worked:
    item: dict[str, Any]
    calculation: Calculation
    chapter: int | None = None
    alike: list["Worked"] = field(default_factory=list)  # in the table under this one
    differences: list[Change] = field(default_factory=list)  # from the one that it stands under
    status: str = ""  # in place of its sheet's, where the building overrules that
    places: list["Worked"] = field(default_factory=list)  # of a design, worst first

    @cached_property
    def summary(self) -> dict[str, Any]:
        summary = summary_of(self.calculation.sheet)
        caveats = [*summary["caveats"], *self.item.get("remarks", ())]
        return summary | {"status": self.status or summary["status"], "caveats": caveats}

    @cached_property
    def stored(self) -> dict[str, Any]:
        return self.calculation.inputs.stored()

    @property
    def standalone(self) -> dict[str, Any]:
        """The item with the inputs that it takes from the members that it names."""
        inherited = self.calculation.sheet.attached(Inherited)
        return self.item | {"inputs": inherited[0].inputs} if inherited else self.item

    @property
    def storey_title(self) -> str:
        return f"{self.item['storey']}階 {self.item['direction']}方向"

    @property
    def judgements(self) -> list[str]:
        tag = Concern.OVERRULED.tag
        return [text.removeprefix(tag) for text in self.summary["caveats"] if text.startswith(tag)]

    @property
    def inputs(self) -> list[Entered]:
        return list(entered(self.calculation.check.model, self.stored))


def worked_out(items: Sequence[dict[str, Any]], run: Callable[[dict[str, Any]], Calculation]) -> list[Worked]:
    """Raises Unprintable."""
    worked, faults = [], []
    for item in items:
        try:
            worked.append(Worked(item, run(item)))
        except Refused as refusal:
            faults.append(f"{item['name']}（{refusal.problems[0]}）")
    if faults:
        more = f" ほか {len(faults) - 10} 件" if len(faults) > 10 else ""
        raise Unprintable(f"入力に不備のある部材があります：{'、'.join(faults[:10])}{more}")
    return worked
