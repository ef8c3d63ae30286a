"""Quantities of a scheme, and a rough cost: at a member's own price for each place, or at the office's unit prices."""

from collections import Counter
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
    included: bool = False  # in a price for each place

    @property
    def cost(self) -> int | None:
        return None if self.price is None else round(self.quantity * self.price)


@dataclass(frozen=True)
class Estimate:
    amounts: list[Amount]
    uncounted: int  # retrofit members with neither quantities nor a price, such as typed ones
    totals: tuple[Amount, ...] = ()  # of each material, however it is priced
    invented: bool = False  # a sample's price is among them

    @property
    def unpriced(self) -> list[str]:
        return [each.name for each in self.amounts if each.quantity and each.price is None and not each.included]

    @property
    def cost(self) -> int:
        return sum(amount.cost or 0 for amount in self.amounts)


def estimate(members: Iterable[Member], prices: Mapping[str, int]) -> Estimate:
    measured, included = Counter[str](), Counter[str]()
    lumps, uncounted, invented = [], 0, False
    for member in members:
        count = member.count if member.places is None else len(member.places)
        if member.unit_cost is None:
            measured.update(_materials(member))
            uncounted += bool(count) and (member.check_name == "typed_member" or member.summary["status"] == INCOMPLETE)
        elif count:
            included.update(_materials(member))
            name = member.mark + "（架空の単価）" * member.unit_cost_invented
            lumps.append(Amount(name, "か所", count, member.unit_cost))
            invented |= member.unit_cost_invented
    amounts = [Amount(*MATERIALS[name], float(measured[name]), prices.get(name)) for name in MATERIALS] + lumps
    for name, (label, unit) in MATERIALS.items():
        if included[name]:
            amounts.append(Amount(f"{label}（1 か所の単価に含む）", unit, included[name], None, included=True))
    totals = tuple(Amount(*MATERIALS[name], measured[name] + included[name], None) for name in MATERIALS)
    return Estimate(amounts, uncounted, totals, invented)


def _materials(member: Member) -> dict[str, float]:
    if member.places is not None:
        return dict(member.summary.get("materials", {}))
    each = (member.summary.get("credit") or {}).get("materials", {})
    return {name: member.count * quantity for name, quantity in each.items()}
