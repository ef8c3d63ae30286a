"""Quantities of a scheme, and a rough cost at the office's own unit prices."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from calcs.checks.credit import MATERIALS
from projects.models import Member
from projects.records.summaries import INCOMPLETE


@dataclass(frozen=True)
class Amount:
    name: str
    unit: str
    quantity: float
    price: int | None  # yen

    @property
    def cost(self) -> int | None:
        return None if self.price is None else round(self.quantity * self.price)


@dataclass(frozen=True)
class Estimate:
    amounts: list[Amount]
    uncounted: int  # retrofit members with no quantities, such as typed ones

    @property
    def unpriced(self) -> list[str]:
        return [amount.name for amount in self.amounts if amount.quantity and amount.price is None]

    @property
    def cost(self) -> int:
        return sum(amount.cost or 0 for amount in self.amounts)


def estimate(members: Iterable[Member], prices: Mapping[str, int]) -> Estimate:
    totals, uncounted = dict.fromkeys(MATERIALS, 0.0), 0
    for member in members:
        materials = (member.summary.get("credit") or {}).get("materials", {})
        for name, quantity in materials.items():
            totals[name] += member.count * quantity
        uncounted += member.check_name == "typed_member" or member.summary["status"] == INCOMPLETE
    return Estimate([Amount(*MATERIALS[name], total, prices.get(name)) for name, total in totals.items()], uncounted)
