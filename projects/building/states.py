"""One storey in one direction, before and after the retrofit."""

import json
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any

from calcs.building.ledger import UNCONFIRMED
from calcs.building.storeys import Assembled
from calcs.checks import storey
from calcs.checks.check import Calculation
from calcs.checks.storey.grouping import shortfall
from calcs.checks.storey.inputs import Storey
from calcs.sheet import Concern
from calcs.sheet.units import floored, kN
from projects.records.summaries import PROVISIONAL


class Index:
    """One storey's result. Equal inputs share one, since an edit leaves most storeys as they were."""

    def __init__(self, inputs: str) -> None:
        self.calculation: Calculation = storey.CHECK.run(json.loads(inputs))
        self.results: dict[str, Any] = self.calculation.sheet.results
        self.ok = self.calculation.sheet.ok
        self.provisional = bool(json.loads(inputs).get("provisional"))
        self.status = PROVISIONAL if self.provisional else "OK" if self.ok else "NG"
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
