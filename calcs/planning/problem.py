"""What may be placed, what it costs, and whether a choice of it passes the real calculation."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from calcs.building.lines import Placed
from calcs.frame.designs import Design, Role, Work
from calcs.frame.diagnosis import At, Diagnosis, Evaluation
from calcs.frame.members import Member
from calcs.frame.model import Place
from calcs.frame.walls import FILLING

Choice = frozenset[int]  # of options, by number
Progress = Callable[[float, str], None]  # it may raise, to cancel


@dataclass(frozen=True, slots=True)
class Offer:
    """A design with the places that are decided, and those that it may also take."""

    design: Design
    candidates: tuple[Place, ...] = ()
    unit_cost: int | None = None  # yen for one place

    @classmethod
    def of(cls, item: Mapping[str, Any]) -> "Offer":
        """From a scheme's member as a project file holds it."""
        candidates = tuple(dict.fromkeys(map(Place.of, item.get("candidates") or ())))
        return cls(Design.of(item), candidates, item.get("unit_cost"))


@dataclass(frozen=True, slots=True)
class Option:
    work: Work
    cost: int | None
    fault: str  # why it does not count when it is placed by itself
    closes_opening: bool


class Problem:
    def __init__(
        self,
        diagnosis: Diagnosis,
        offers: Sequence[Offer],
        prices: Mapping[str, int],
        existing: Sequence[Placed],
        listed: Sequence[Placed],
        progress: Progress,
    ) -> None:
        self.diagnosis, self.offers, self.prices, self.progress = diagnosis, offers, prices, progress
        self._beside = existing, listed, diagnosis.evaluate(None, existing)
        self.decided = [work for offer in offers for work in offer.design.works()]
        self.base = self.with_works(())
        taken = {_seat(work) for work in self.decided}
        works = sorted(
            work
            for offer in offers
            for work in replace(offer.design, places=offer.candidates).works()
            if _seat(work) not in taken and work.role not in (Role.STUDY, Role.BEARING)
        )
        self.options: list[Option] = []
        self.alone: list[Evaluation] = []
        for i, work in enumerate(works):
            progress(0.3 * i / len(works), "候補の位置を 1 か所ずつ計算しています")
            self.alone.append(self.with_works([work]))
            self.options.append(self._option(work, self.alone[-1]))
        seats = defaultdict(list)
        for i, work in enumerate(works):
            seats[_seat(work)].append(i)
        self.rivals = [frozenset(seats[_seat(work)]) - {i} for i, work in enumerate(works)]
        self.apart = [  # a bay that is filled cannot also be slit
            (i, j) for i, work in enumerate(works) if work.role is Role.SLIT for j in seats.get((work.place, True), ())
        ]
        jacketed = {work.place for work in (*self.decided, *works) if work.role is Role.JACKET}
        self.opening = frozenset(  # the slits that let a jacket or wrap close round its column
            i
            for i, work in enumerate(works)
            if work.role is Role.SLIT and any(Place(work.place.storey, node) in jacketed for node in work.place.nodes)
        )
        self.needs = [self._supports(work, seats) for work in works]
        self._order: list[At] = list(reversed(diagnosis.places))
        self._passes: dict[Choice, bool] = {}

    def with_works(self, works: Iterable[Work]) -> Evaluation:
        return Evaluation(self.diagnosis, [*self.decided, *works], *self._beside)

    def evaluate(self, choice: Iterable[int]) -> Evaluation:
        return self.with_works(self.options[i].work for i in choice)

    def _option(self, work: Work, alone: Evaluation) -> Option:
        members = _members_of(work, alone)
        fault = next((each.left_out or "判定が NG の" for each in members if not _counts(each)), "")
        bay = self.diagnosis.frame.bays.get(work.place)
        closes = work.role is Role.WALL and bool(bay and bay.openings) and not any(map(_thickens, members))
        return Option(work, self.cost_of(work, alone), fault, closes)

    def cost_of(self, work: Work, evaluation: Evaluation) -> int | None:
        """None where neither a unit cost nor the office's prices give it."""
        if (typed := next(each.unit_cost for each in self.offers if each.design.key == work.key)) is not None:
            return typed
        credits = [each.outcome.credit for each in evaluation.paid if (each.place, each.design) == work[:2]]
        amounts = [
            (name, amount) for credit in credits if credit for name, amount in credit.materials.items() if amount
        ]
        if not amounts or any(name not in self.prices for name, _ in amounts):
            return None
        return round(sum(self.prices[name] * amount for name, amount in amounts))

    def _supports(self, work: Work, seats: Mapping[Any, list[int]]) -> list[Choice]:
        """For each bay under a new wall or brace in which none stands yet: the options that would fill it."""
        place, frame = work.place, self.diagnosis.frame
        if work.role not in (Role.WALL, Role.BRACE) or place.storey == 1 or place not in frame.bays:
            return []
        if self._is_filled(place):
            return []
        low, high = frame.bays[place].ends
        under = frame.bays_in(place.direction, place.axis, place.storey - 1)
        bays = [bay.place for bay in under if bay.ends[0] < high and bay.ends[1] > low]
        return [frozenset(seats.get((bay, True), ())) for bay in bays if not self._is_filled(bay)]

    def _is_filled(self, bay: Place) -> bool:
        point, planes = self.diagnosis.frame.point, self.base.layout.planes[bay.storey, bay.direction]
        return any(
            point(stack.start) <= point(bay.start) < point(stack.end)
            for plane in planes
            if plane.walls.line.axis == bay.axis
            for stack in plane.walls.handed_down.stacks
        )

    def is_buildable(self, choice: Choice) -> bool:
        return all(self.rivals[i].isdisjoint(choice) and all(some & choice for some in self.needs[i]) for i in choice)

    def passes(self, choice: Choice) -> bool:
        if choice not in self._passes:
            self._passes[choice] = self.is_buildable(choice) and self._calculated(choice)
        return self._passes[choice]

    @property
    def calculated(self) -> int:
        return len(self._passes)

    def _calculated(self, choice: Choice) -> bool:
        evaluation = self.evaluate(choice)
        for at in self._order:
            if not evaluation.storey(*at).passes:
                self._order = [at, *(each for each in self._order if each != at)]  # the likeliest to fail next
                return False
        return not self.unfit(choice, evaluation)

    def unfit(self, choice: Choice, evaluation: Evaluation) -> list[Member]:
        """The works that this choice leaves NG, uncounted, or with nothing under them."""
        old, works = self.base, (each for some in evaluation.works.values() for each in some)
        excused = {each.key for some in old.works.values() for each in some if not _counts(each) or each.unsupported}
        return [each for each in works if (not _counts(each) or each.unsupported) and each.key not in excused]


def _seat(work: Work) -> tuple[Place, Any]:
    """Two works with one seat cannot both be placed."""
    return work.place, work.role in FILLING or work.role


def _members_of(work: Work, evaluation: Evaluation) -> list[Member]:
    planes = (plane for some in evaluation.layout.planes.values() for plane in some)
    found = (*(each for plane in planes for each in plane.works), *evaluation.layout.strays)
    return [each for each in found if (each.place, each.design) == work[:2]]


def _counts(member: Member) -> bool:
    return member.outcome.status == "ok" and (not member.left_out or member.check == "monolithic_wall")


def _thickens(member: Member) -> bool:
    return "existing_thickness" in member.inputs
