"""A book's quantities and cost, from the members as it has worked them."""

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import Any

from calcs.frame.diagnosis import Evaluation
from projects.building.costs import Estimate, estimate
from projects.manuscript.worked import Worked
from projects.models import Member
from projects.records.snapshots import member_fields


def estimate_of(works: Sequence[Worked], after: Evaluation | None, prices: Mapping[str, int]) -> Estimate:
    paid: dict[str, Counter[str]] = {work.item["key"]: Counter() for work in works if work.places}
    for place in after.paid if after else ():
        paid[place.design].update(place.outcome.credit.materials if place.outcome.credit else {})
    members = []
    for work in works:
        item: dict[str, Any] = {"storey": 1, "direction": "", "grid": "", "critical": False, "links": {}} | work.item
        count = item.get("count", 1)  # a plain list's may be any text
        fields = member_fields(item | {"count": int(count) if str(count).isdecimal() else 1})
        members.append(Member(**fields, summary=work.summary | {"materials": paid.get(item.get("key", ""), {})}))
    return estimate(members, prices)
