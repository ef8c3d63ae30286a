"""A frame's members as a book holds them: as they stand, as the retrofit leaves them, and each design at its places."""

from collections.abc import Iterable
from typing import Any

from calcs.frame.derivations import derivations
from projects.building import decisions
from projects.building.assessment import Assessment
from projects.building.derived import Derived
from projects.manuscript.worked import Worked, worked_out
from projects.records.snapshots import Snapshot, is_design
from projects.records.summaries import PROVISIONAL


class Framed:
    def __init__(self, snapshot: Snapshot, assessment: Assessment) -> None:
        """Raises Unprintable."""
        if not (assessment.diagnosis and assessment.before and assessment.derived):
            raise ValueError("an assessment without a frame")
        self.snapshot, self.assessment = snapshot, assessment
        self.diagnosis, self.before = assessment.diagnosis, assessment.before
        self.members = worked_out(assessment.derived.items, assessment.derived.calculation)
        # The diagnosis has its own, so that no retrofit changes its pages.
        self.existing = _in_order(worked_out(Derived(self.before, None).items, assessment.derived.calculation))
        for member in (*self.members, *self.existing):
            unsettled = "NG" if member.failed else PROVISIONAL  # as the 判定表 and part 6 count it
            member.status = unsettled if assessment.provisional else member.item.get("status", "")
        placed = (item for item in snapshot["members"] if is_design(item) and item["places"])
        self.designs = [self._at_worst(item) for item in placed]
        self.derivations = derivations(self.diagnosis, self.before)

    def _at_worst(self, item: dict[str, Any]) -> Worked:
        places = [member for member in self.members if member.item.get("design") == item["key"]]
        taken = "check", "inputs", "storey", "direction", "grid", "notes", "remarks"
        worst = {name: places[0].item[name] for name in taken}
        shown = item | worst | {"count": len(item["places"])}
        return Worked(shown, places[0].calculation, status=places[0].status, places=places)

    @property
    def decisions(self) -> list[tuple[str, str]]:
        warned = [(member.item, member.summary["caveats"]) for member in self.members]
        return list(decisions.unprinted(self.snapshot, warned))

    @property
    def replaced(self) -> list[Worked]:
        """The existing members that the retrofit takes in or changes, as they were."""
        return _in_order(member for member in self.members if member.item.get("replaced"))

    @property
    def changed(self) -> list[Worked]:
        """The existing members that the retrofit leaves otherwise than the diagnosis has them."""
        before = {member.item["key"]: member.item for member in self.existing}
        standing = (each for each in self.members if each.item.get("existing") and not each.item.get("replaced"))
        return _in_order(member for member in standing if member.item != before.get(member.item["key"]))

    def examples(self, every_mode: bool) -> list[Worked]:
        """One existing member of each kind, from as low as there is one. A column's failure mode makes a kind."""
        kinds = {}
        for each in sorted(self.existing, key=lambda member: -member.item["storey"]):
            check = each.item["check"]
            kinds[check, each.summary["mode"] if every_mode or check == "column" else ""] = each
        return [kinds[kind] for kind in sorted(kinds)]


def _in_order(members: Iterable[Worked]) -> list[Worked]:
    return sorted(members, key=lambda member: (member.item["direction"], -member.item["storey"]))
