"""A member with its calculation, as a book holds it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from calcs.building.members import Inherited
from calcs.checks.check import Calculation
from calcs.inputs import Refused
from calcs.sheet import Concern
from projects.building.derived import is_derived
from projects.display.input_tables import Change, Entered, entered
from projects.records.summaries import summary_of


class Unprintable(Exception):
    """Its message tells the user why there is no book."""


@dataclass
class Worked:
    item: dict[str, Any]
    calculation: Calculation
    chapter: str | None = None  # the number of the section that works it
    alike: list["Worked"] = field(default_factory=list)  # in the table under this one
    differences: list[Change] = field(default_factory=list)  # from the one that it stands under
    status: str = ""  # in place of its sheet's, where the building overrules that
    places: list["Worked"] = field(default_factory=list)  # of a design, worst first

    @cached_property
    def summary(self) -> dict[str, Any]:
        summary = summary_of(self.calculation.sheet)
        caveats = [*summary["caveats"], *self.item.get("remarks", ())]
        told = {"caveats": caveats, "warnings": summary["warnings"] + len(self.remarks)}
        return summary | told | {"status": self.status or summary["status"]}

    @cached_property
    def stored(self) -> dict[str, Any]:
        return self.calculation.inputs.stored()

    @property
    def standalone(self) -> dict[str, Any]:
        """The item with the inputs that it takes from the members that it names."""
        inherited = self.calculation.sheet.attached(Inherited)
        return self.item | {"inputs": inherited[0].inputs} if inherited else self.item

    @property
    def where(self) -> str:
        """Its storey and direction, as far as it has them."""
        storey, direction = self.item.get("storey"), self.item.get("direction")
        return " ".join(filter(None, (storey and f"{storey}階", direction and f"{direction}方向")))

    @property
    def mark(self) -> str:
        """What tells it from the others there."""
        if is_derived(self.item):
            return str(self.item["name"]).removeprefix(f"{self.item['storey']}階 ")
        return f"{self.item['name']}（{self.item['grid']}）" if self.item.get("grid") else str(self.item["name"])

    @property
    def failed(self) -> bool:
        """By its own sheet, or by its place in the frame."""
        return self.item.get("status") == "NG" or not self.calculation.sheet.ok

    @property
    def remarks(self) -> list[str]:
        """What the frame says of it, and its sheet does not. A storey's ledger prints its own notes."""
        return [] if "stage" in self.item else [*self.item.get("remarks", ()), *self.item.get("notes", ())]

    @property
    def judgements(self) -> list[str]:
        tag = Concern.OVERRULED.tag
        return [text.removeprefix(tag) for text in self.summary["caveats"] if text.startswith(tag)]

    @cached_property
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
