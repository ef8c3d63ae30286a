"""Is of every storey, from members' summaries. It serves live schemes, frozen revisions and books alike."""

import json
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any

from calcs.building import storeys
from calcs.building.inputs import DIRECTIONS, Building
from calcs.building.ledger import UNCONFIRMED, Placed
from calcs.building.storeys import Assembled, Structure
from calcs.checks import storey
from calcs.checks.check import Calculation
from calcs.checks.credit import Credit
from calcs.checks.storey.grouping import shortfall
from calcs.checks.storey.inputs import Storey
from calcs.sheet import Concern
from calcs.sheet.units import floored, kN
from projects.display.figures.building import building_charts
from projects.display.figures.kinds import Chart
from projects.models import Member
from projects.records.snapshots import member_item
from projects.records.summaries import INCOMPLETE, Summary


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
    )


def placed_member(member: Member) -> Placed:
    return placed(member_item(member), member.summary)


class Index:
    """One storey's result. Equal inputs share one, since an edit leaves most storeys as they were."""

    def __init__(self, inputs: str) -> None:
        self.calculation: Calculation = storey.CHECK.run(json.loads(inputs))
        self.results: dict[str, Any] = self.calculation.sheet.results
        self.ok = self.calculation.sheet.ok
        self.target = "Iso" if self.results["Iso"] == self.results["Iso_required"] else "区分 III の下限"
        self.texts = {name: floored.format(float(self.results[name])) for name in ("E0", "Is", "CTU_SD")}

    @cached_property
    def lacking(self) -> int:
        """kN of shear wall."""
        assert isinstance(self.calculation.inputs, Storey)
        return round(kN.shown(shortfall(self.calculation.inputs)))


_index = lru_cache(maxsize=128)(Index)


@dataclass(frozen=True)
class State:
    level: int
    direction: str
    retrofitted: bool
    assembled: Assembled

    @cached_property
    def index(self) -> Index:
        return _index(json.dumps(self.assembled.inputs))

    @property
    def place(self) -> str:
        return f"{self.level}階 {self.direction}"

    @property
    def key(self) -> str:
        return f"storey-{self.level}-{self.direction}-{'after' if self.retrofitted else 'before'}"

    @property
    def indicative(self) -> bool:
        """The storey fails whatever its Is."""
        inputs = self.assembled.inputs
        return "unknown_members" in inputs or any(row.get("overloaded") for row in inputs["members"])

    @property
    def warnings(self) -> list[str]:
        """Of the counting, of the storey's own sheet, and of its members."""
        own = [each.text for each in self.index.calculation.sheet.warnings]
        return [*self.assembled.warnings, *own, *self.assembled.caveats]

    @property
    def flags(self) -> list[str]:
        """What its Is rests on, in a word or two."""
        words = {
            Concern.OVERRULED: "設計者の判断あり",
            Concern.UNCHECKED: "未検討あり",
            Concern.RANGE: "適用範囲外あり",
        }
        signs = {concern.tag: word for concern, word in words.items()} | {UNCONFIRMED: "柱の重複が未確認"}
        texts = [*self.assembled.warnings, *self.assembled.caveats]
        return [word for sign, word in signs.items() if any(sign in text for text in texts)]

    @property
    def item(self) -> dict[str, Any]:
        """As `manage.py calc` reads it."""
        return {
            "name": f"{self.place}方向 {'補強後' if self.retrofitted else '補強前'}",
            "check": "storey",
            "inputs": self.assembled.inputs,
            "key": self.key,
            "stage": "after" if self.retrofitted else "before",
            "notes": self.assembled.notes,
            "warnings": self.assembled.warnings,
            "caveats": self.assembled.caveats,
        }


@dataclass(frozen=True)
class Row:
    before: State
    after: State | None

    @property
    def final(self) -> State:
        return self.after or self.before


class Assessment:
    def __init__(
        self,
        building: Mapping[str, Any],
        existing: Iterable[Placed],
        retrofit: Iterable[Placed] | None = None,
        shape_indices: Mapping[str, float] | None = None,
    ) -> None:
        """Without `retrofit` it is the building as it stands."""
        self.building, self.shape_indices = Building.parse(building), shape_indices or {}
        self.existing = Structure(list(existing))
        self.retrofit = None if retrofit is None else Structure(list(retrofit))

    def row(self, level: int, direction: str) -> Row:
        before = State(level, direction, False, storeys.before(self.building, self.existing, level, direction))
        if self.retrofit is None:
            return Row(before, None)
        after = storeys.after(self.building, self.existing, self.retrofit, level, direction, self.shape_indices)
        return Row(before, State(level, direction, True, after))

    @cached_property
    def rows(self) -> list[Row]:
        return [
            self.row(level, direction) for direction in DIRECTIONS for level in range(len(self.building.levels), 0, -1)
        ]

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


def of_snapshot(snapshot: Mapping[str, Any], summaries: Mapping[str, Summary]) -> Assessment | None:
    if not snapshot.get("building"):
        return None
    existing, retrofit = (
        [placed(item, summaries[item["key"]]) for item in snapshot[part]] for part in ("existing", "members")
    )
    return Assessment(snapshot["building"], existing, retrofit, snapshot["scheme"]["shape_indices"])
