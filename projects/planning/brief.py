"""What one scheme asks of the planner. It needs no database."""

from collections.abc import Mapping, Sequence
from copy import deepcopy
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from calcs.building.lines import Placed
from calcs.frame.diagnosis import Diagnosis, Evaluation, diagnose
from calcs.frame.fitting import can_be_planned
from calcs.planning.layouts import Layout, Planned, plan
from calcs.planning.problem import Offer, Progress
from projects.building.assessment import placed_member
from projects.models import Member
from projects.records import snapshots
from projects.records.summaries import engine_digest

TYPED_SD = (
    "この案には補強後の形状指標 SD の入力があります。配置は、入力した SD と架構から求めた SD の"
    "どちらでも目標を満たすものに限り、Is は低いほうを示します。"
)


def is_offered(member: Member) -> bool:
    return member.places is not None or bool(member.candidates)


def standing(proved: bool) -> str:
    return "最良であることを確認済み" if proved else "見つかった中で最良"


def _released(offer: Offer) -> Offer:
    candidates = tuple(dict.fromkeys((*offer.design.places, *offer.candidates)))
    return replace(offer, design=replace(offer.design, places=()), candidates=candidates)


@dataclass(frozen=True)
class Brief:
    building: Mapping[str, Any]
    frame: Mapping[str, Any]
    existing: Sequence[Member]  # these and `members` come with their summaries
    members: Sequence[Member]
    shape_indices: Mapping[str, float]
    prices: Mapping[str, int]
    afresh: bool = False  # the decided places are only candidates

    @cached_property
    def digest(self) -> str:
        """Of all that a result depends on."""
        items = {part: list(map(snapshots.member_item, getattr(self, part))) for part in ("existing", "members")}
        given = snapshots.fields_of(self, "building", "frame", "shape_indices", "prices", "afresh")
        return snapshots.digest({**given, **items, "engine": engine_digest()})

    @cached_property
    def diagnosis(self) -> Diagnosis:
        """Raises Refused."""
        return diagnose(self.building, self.frame)

    @cached_property
    def designs(self) -> list[Member]:
        return list(filter(is_offered, self.members))

    @cached_property
    def offers(self) -> list[Offer]:
        offers = [Offer.of(snapshots.member_item(each)) for each in self.designs]
        return [_released(each) if self.afresh and can_be_planned(each.design.check) else each for each in offers]

    @cached_property
    def _beside(self) -> tuple[list[Placed], list[Placed]]:
        listed = (each for each in self.members if not is_offered(each))
        return list(map(placed_member, self.existing)), list(map(placed_member, listed))

    def evaluate(self, layout: Layout, shape_indices: Mapping[str, float] | None = None) -> Evaluation:
        designs = [replace(offer.design, places=layout.places[offer.design.key]) for offer in self.offers]
        return self.diagnosis.evaluate(designs, *self._beside, shape_indices)

    def cautious_indices(self, layout: Layout) -> dict[str, float]:
        """The typed SDs that are not above those which this layout has without them."""
        if not self.shape_indices:
            return {}
        derived = {f"{each.level}{each.direction}": each.value("SD") for each in self.evaluate(layout).storeys}
        return {at: SD for at, SD in self.shape_indices.items() if SD <= derived.get(at, 0)}

    def plan(self, progress: Progress | None = None, alternatives: bool = True) -> Planned:
        """A typed SD was judged for another layout, so it may lower Is but never raise it. Raises Refused."""

        def search(diagnosis: Diagnosis) -> Planned:
            return plan(diagnosis, self.offers, self.prices, *self._beside, progress, alternatives)

        planned = search(self.diagnosis)
        if not self.shape_indices or not planned.layouts:
            return planned
        if not self._verified(planned.layouts[0]):
            planned = search(diagnose(self._with_lowered_SD(), self.frame))
            planned = replace(planned, proved=False, layouts=[replace(each, proved=False) for each in planned.layouts])
        layouts = list(filter(None, map(self._verified, planned.layouts)))
        blockers = planned.blockers or ["入力した補強後の形状指標 SD では、目標を満たしません。"]
        return Planned(layouts, False, [] if layouts else blockers, [*planned.remarks, TYPED_SD])

    def _verified(self, layout: Layout) -> Layout | None:
        storeys = [each for typed in (None, self.shape_indices) for each in self.evaluate(layout, typed).storeys]
        return replace(layout, lowest_Is=min(each.Is for each in storeys)) if all(s.passes for s in storeys) else None

    def _with_lowered_SD(self) -> dict[str, Any]:
        """The building with the scheme's SDs as its own, where they are the lower, for the search to aim at."""
        building = deepcopy(dict(self.building))
        for storey in self.diagnosis.evaluate(None, self._beside[0]).storeys:
            if (SD := self.shape_indices.get(f"{storey.level}{storey.direction}")) is not None:
                building["levels"][storey.level - 1][f"SD_{storey.direction}"] = min(SD, storey.value("SD"))
        return building
