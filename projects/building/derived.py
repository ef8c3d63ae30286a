"""The members that a frame gives, as items like those of a list, so that revisions and books can hold them."""

import hashlib
import json
from collections.abc import Mapping
from typing import Any

from calcs.building.lines import in_kN
from calcs.checks import registry
from calcs.checks.check import Calculation
from calcs.frame.diagnosis import Evaluation
from calcs.frame.members import Member
from calcs.frame.model import Override
from calcs.inputs import Problem, Refused
from projects.records.summaries import status_in_frame

Item = dict[str, Any]


class Derived:
    """Those that stand at the end, and then those that the retrofit has `replaced` or changed."""

    def __init__(self, before: Evaluation, after: Evaluation | None) -> None:
        final = after or before
        standing = {member.key: member for member in final.members}
        self.places = {key: list(map(_item, members)) for key, members in final.works.items()}  # worst first
        self.items = [item for items in self.places.values() for item in items]
        self.items += [_item(member) for member in final.members if not member.design]
        for member in before.members:
            if member.key not in standing or standing[member.key].inputs != member.inputs:
                self.items.append(_item(member) | {"key": _key(member) + "-before", "replaced": True})
        self._calculations: dict[str, Calculation] = {}

    def calculation(self, item: Mapping[str, Any]) -> Calculation:
        """Raises Refused."""
        if "problems" in item:
            raise Refused([Problem("", item["grid"], text) for text in item["problems"]])
        identity = json.dumps([item["check"], item["inputs"]])
        if identity not in self._calculations:
            self._calculations[identity] = registry.run(item["check"], item["inputs"])
        return self._calculations[identity]


def _key(member: Member) -> str:
    """Short enough for a comment to hold, and the same in every revision."""
    return "frame-" + hashlib.sha256(member.key.encode()).hexdigest()[:20]


def _item(member: Member) -> Item:
    problems = [str(problem) for problem in member.outcome.problems]
    return {
        "name": f"{member.place.storey}階 {member.name}",
        "check": member.check,
        "inputs": json.loads(json.dumps(member.inputs)),
        "key": _key(member),
        "storey": member.place.storey,
        "direction": member.direction,
        "grid": member.place.position,
        "count": 1,
        "place": member.place.token,
        "notes": [f"{member.left_out}ため、算入していません。"] if member.left_out else [],
        "remarks": list(member.remarks),
        "overrides": [override_name(each) for each in member.overrides],
        **({"design": member.design} if member.design else {"existing": True}),
        **({"status": status_in_frame(member)} if member.design and member.left_out else {}),
        **({"problems": problems} if problems else {}),
        **_counted(member),
    }


def _counted(member: Member) -> Item:
    """Where the storey takes less of an existing member than its sheet gives, as of a column with no girder."""
    credit, Qu = member.outcome.credit, member.outcome.results.get("Qu")
    less = credit and Qu and not member.design and credit.Qu < float(Qu) - 0.05
    return {"counted": in_kN(credit.Qu)} if credit and less else {}


def override_name(override: Override) -> str:
    return f"{override.label} {override.subject}"


def is_derived(item: Mapping[str, Any]) -> bool:
    return "place" in item
