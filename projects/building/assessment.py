"""Is of every storey, from members' summaries. It serves live schemes, frozen revisions and books alike."""

from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from typing import Any

from calcs.building import storeys
from calcs.building.inputs import DIRECTIONS, Building
from calcs.building.ledger import Placed
from calcs.building.storeys import Structure
from calcs.checks.credit import Credit
from calcs.frame.building import FramedBuilding
from calcs.frame.diagnosis import Diagnosis, Evaluation, diagnose
from calcs.sheet import Concern
from projects.building.derived import Derived
from projects.building.states import Index, Row, State
from projects.display.figures.building import building_charts
from projects.display.figures.kinds import Chart
from projects.models import Member
from projects.records.designs import designs_among
from projects.records.snapshots import is_design, member_item
from projects.records.summaries import INCOMPLETE, Summary

__all__ = ["Assessment", "Index", "Row", "State", "of_members", "of_snapshot", "placed", "placed_member"]


def placed(item: Mapping[str, Any], summary: Summary) -> Placed:
    credit = Credit(**summary["credit"]) if summary.get("credit") else None
    return Placed(
        item["key"],
        item["name"],
        item["storey"],
        item["direction"],
        item["count"],
        credit,
        complete=summary["status"] != INCOMPLETE,
        sound=summary.get("sound", False),
        critical=item["critical"],
        links=item["links"],
        links_confirmed=item.get("links_confirmed", False),
        parts={key: part and Credit(**part) for key, part in summary.get("parts", {}).items()},
        caveats=summary.get("caveats", ()),
        grid=item.get("grid", ""),
    )


def placed_member(member: Member) -> Placed:
    return placed(member_item(member), member.summary)


class Assessment:
    def __init__(
        self,
        building: Mapping[str, Any],
        existing: Iterable[Placed],
        retrofit: Iterable[Placed] | None = None,
        shape_indices: Mapping[str, float] | None = None,
        frame: Mapping[str, Any] | None = None,
        designs: Iterable[Mapping[str, Any]] = (),
    ) -> None:
        """Without `retrofit` it is the building as it stands. With a frame, the placed members are the listed ones."""
        self.diagnosis: Diagnosis | None = diagnose(building, frame) if frame else None
        self.building: Building | FramedBuilding = (
            self.diagnosis.building if self.diagnosis else Building.parse(building)
        )
        self.shape_indices, self.designs = shape_indices or {}, designs_among(designs)
        self.existing = Structure(list(existing))
        self.retrofit = None if retrofit is None else Structure(list(retrofit))

    @cached_property
    def before(self) -> Evaluation | None:
        return self.diagnosis.evaluate(existing=self.existing.members) if self.diagnosis else None

    @cached_property
    def after(self) -> Evaluation | None:
        if self.diagnosis is None or self.retrofit is None:
            return None
        return self.diagnosis.evaluate(self.designs, self.existing.members, self.retrofit.members, self.shape_indices)

    @cached_property
    def derived(self) -> Derived | None:
        return Derived(self.before, self.after) if self.before else None

    @property
    def provisional(self) -> Sequence[str]:
        """What still has to be confirmed or replaced."""
        return self.diagnosis.provisional if self.diagnosis else ()

    @property
    def storeys(self) -> int:
        """Without the penthouses."""
        return self.building.storeys if isinstance(self.building, FramedBuilding) else len(self.building.levels)

    def row(self, level: int, direction: str) -> Row:
        if self.before:
            old = self.before.storey(level, direction).assembled
            new = self.after.storey(level, direction).assembled if self.after else None
            return Row(State(level, direction, False, old), State(level, direction, True, new) if new else None)
        assert isinstance(self.building, Building)
        before = State(level, direction, False, storeys.before(self.building, self.existing, level, direction))
        if self.retrofit is None:
            return Row(before, None)
        after = storeys.after(self.building, self.existing, self.retrofit, level, direction, self.shape_indices)
        return Row(before, State(level, direction, True, after))

    @cached_property
    def rows(self) -> list[Row]:
        return [self.row(level, direction) for direction in DIRECTIONS for level in range(self.storeys, 0, -1)]

    @property
    def states(self) -> list[State]:
        return [row.after for row in self.rows if row.after] + [row.before for row in self.rows]

    @property
    def lowest(self) -> State:
        return min((row.final for row in self.rows), key=lambda state: state.index.results["Is"])

    @property
    def failing(self) -> list[State]:
        return [row.final for row in self.rows if not row.final.index.ok]

    @property
    def warnings(self) -> dict[str, list[str]]:
        """Each warning, with the storeys that it concerns."""
        places: dict[str, dict[str, None]] = {}
        for state in (row.final for row in self.rows):
            for text in state.warnings:
                places.setdefault(text, {})[state.place] = None
        first = sorted(places, key=lambda text: Concern.OVERRULED.tag not in text)
        return {text: list(places[text]) for text in first}

    @property
    def charts(self) -> list[Chart]:
        return building_charts(
            [
                (row.before.place, row.before.index.calculation, row.after.index.calculation if row.after else None)
                for row in self.rows
            ]
        )


def of_members(
    building: Mapping[str, Any],
    frame: Mapping[str, Any],
    existing: Iterable[Member],
    members: Sequence[Member] | None = None,
    shape_indices: Mapping[str, float] | None = None,
) -> Assessment:
    """From members with their summaries. Without `members` it is the building as it stands."""
    listed = (
        None
        if members is None
        else [placed_member(each) for each in members if not (frame and each.places is not None)]
    )
    designs = [member_item(each) for each in members or () if each.places is not None]
    return Assessment(building, map(placed_member, existing), listed, shape_indices, frame, designs)


def of_snapshot(snapshot: Mapping[str, Any], summaries: Mapping[str, Summary]) -> Assessment | None:
    if not snapshot.get("building"):
        return None
    existing, retrofit = (
        [placed(item, summaries[item["key"]]) for item in snapshot[part] if not is_design(item)]
        for part in ("existing", "members")
    )
    listed, SD = None if snapshot.get("as_it_stands") else retrofit, snapshot["scheme"]["shape_indices"]
    return Assessment(snapshot["building"], existing, listed, SD, snapshot.get("frame"), snapshot["members"])
