"""What follows each click on the placing page. It reads the storeys' figures, and writes no sheet."""

import json
import math
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import NamedTuple

from django.db.models import TextField
from django.db.models.functions import Cast

from calcs.checks.storey.grouping import required_index, shortfall
from calcs.frame.designs import Design
from calcs.frame.diagnosis import Diagnosis, Evaluation, diagnose
from calcs.frame.fitting import without
from calcs.frame.members import Member as Derived
from calcs.frame.model import ALONG, Place
from calcs.frame.planes import Plane
from calcs.frame.site import number_in
from calcs.frame.storeys import StoreyResult, storey_with
from calcs.frame.walls import gain_of
from calcs.sheet.units import floored, kN
from projects.building import live
from projects.building.assessment import placed_member
from projects.building.costs import Estimate, estimate
from projects.building.states import State
from projects.models import Member, Project, Scheme
from projects.records.placing import design_of
from projects.records.summaries import INCOMPLETE, PROVISIONAL, UNPLACED, status_in_frame, summarised

LEAST_FALL = 0.001  # of Is, which is its last printed digit
LOST, UNSUPPORTED, LOWERS, NO_GAIN = "位置なし", "下階に壁なし", "Is 低下", "増分なし"
Spot = tuple[str, Place]  # a design's key, and one of its places


def stored_diagnosis(project: int) -> Diagnosis | None:
    """Raises Refused. It is found by the stored text, since parsing a large frame takes longer than a click may."""
    texts = (Cast(name, TextField()) for name in ("building", "frame"))
    return _diagnosis(*Project.objects.values_list(*texts).get(pk=project))


@lru_cache(maxsize=4)
def _diagnosis(building: str, frame: str) -> Diagnosis | None:
    parsed = json.loads(frame)
    return diagnose(json.loads(building), parsed) if parsed else None


class Alarm(NamedTuple):
    design: Member
    place: Place
    word: str
    reason: str
    field: str = "places"


@dataclass(frozen=True)
class Figures:
    storey: StoreyResult
    before: StoreyResult

    @property
    def status(self) -> str:
        return PROVISIONAL if self.storey.value("provisional") else "OK" if self.storey.ok else "NG"

    @cached_property
    def texts(self) -> dict[str, str]:
        values = {"before": self.before.Is, "Is": self.storey.Is, "SD": self.storey.SD}
        return {name: floored.format(value) for name, value in values.items()}

    @property
    def fell(self) -> bool:
        return bool(self.before.Is - self.storey.Is >= LEAST_FALL)

    @property
    def lacking(self) -> int:
        """kN of shear wall."""
        return 0 if self.storey.index.meets else _lacking(self.storey.remembered or self.storey)

    @property
    def flags(self) -> list[str]:
        return _flags(self.storey.remembered or self.storey)


@lru_cache(maxsize=256)
def _lacking(storey: StoreyResult) -> int:
    return round(kN.shown(shortfall(storey_with(storey.values, storey.tallies))))


@lru_cache(maxsize=256)
def _flags(storey: StoreyResult) -> list[str]:
    return State(storey.level, storey.direction, True, storey.assembled).flags


class Standing:
    """A framed scheme as it is stored now."""

    def __init__(self, scheme: Scheme, diagnosis: Diagnosis) -> None:
        self.scheme, self.diagnosis = scheme, diagnosis
        members = list(scheme.live_members)
        self.members = {str(each.key): each for each in members if each.places is not None}
        self.designs = {key: design_of(each) for key, each in self.members.items()}
        self._listed = summarised(each for each in members if each.places is None)
        self._beside = [
            list(map(placed_member, each)) for each in (live.existing_members(scheme.project), self._listed)
        ]
        self.evaluation = self._evaluate(self.designs.values())

    def _evaluate(self, designs: Iterable[Design]) -> Evaluation:
        existing, listed = self._beside
        return self.diagnosis.evaluate(designs, existing, listed, self.scheme.shape_indices)

    @cached_property
    def figures(self) -> list[Figures]:
        before = self.evaluation.before or self.evaluation
        return [Figures(self.evaluation.storey(*at), before.storey(*at)) for at in self.diagnosis.places]

    @property
    def target(self) -> float:
        return required_index(storey_with(self.figures[0].storey.values, ()))

    @cached_property
    def works(self) -> list[Derived]:
        """Worst first."""
        found = (each for plane in self._planes for each in plane.works)
        return sorted((*found, *self.evaluation.layout.strays), key=lambda each: each.standing)

    @property
    def _planes(self) -> Iterator[Plane]:
        """As each storey counts them, which under a slit may be with the walls' uncut heights."""
        return (plane for at in self.evaluation.layout.planes for plane in self.evaluation.storey(*at).planes)

    @cached_property
    def candidates(self) -> dict[str, tuple[Place, ...]]:
        return {key: tuple(map(Place.of, each.candidates)) for key, each in self.members.items()}

    def status(self, key: str) -> str:
        """Of a design's worst place."""
        works = [each for each in self.works if each.design == key]
        status = status_in_frame(*works) if works else UNPLACED
        return PROVISIONAL if self.diagnosis.provisional and status not in (INCOMPLETE, UNPLACED) else status or "算入"

    def estimate(self, prices: Mapping[str, int]) -> Estimate:
        materials: dict[str, Counter[str]] = {key: Counter() for key in self.members}
        for work in self.evaluation.paid:
            materials[work.design].update(work.outcome.credit.materials if work.outcome.credit else {})
        for key, member in self.members.items():  # only what a cost needs, and never stored
            member.summary = {"status": self.status(key), "materials": materials[key]}
        return estimate([*self.members.values(), *self._listed], prices)

    def alarms(self, suspects: Iterable[Spot] = ()) -> list[Alarm]:
        """Only the suspects are tried for lowering Is, since each takes an evaluation of its own."""
        frame, found = self.diagnosis.frame, dict[Spot, Alarm]()
        idle = dict(self._without_gain())
        for work in self.works:
            word, reason = _trouble(work)
            if not frame.has(work.place):
                word, reason = LOST, "架構からなくなった位置です。"
            elif not word and work.key in self.evaluation.layout.unsupported:
                word, reason = UNSUPPORTED, "下の柱を、下階壁抜け柱として検討しています。"
            elif not word and work.key in idle:
                word, reason = NO_GAIN, idle[work.key]
            if word:
                found.setdefault((work.design, work.place), Alarm(self.members[work.design], work.place, word, reason))
        lost = [
            Alarm(self.members[key], place, LOST, "架構からなくなった候補です。", "candidates")
            for key, places in self.candidates.items()
            for place in places
            if not frame.has(place)
        ]
        counted = {(work.design, work.place) for work in self.works if not work.left_out}
        return [*found.values(), *self._lowering(each for each in dict.fromkeys(suspects) if each in counted), *lost]

    def _without_gain(self) -> Iterator[tuple[str, str]]:
        """The keys of works on standing walls that give their storey nothing, each with the reason."""
        for walls in (plane.walls for plane in self._planes):
            for wall in walls.standing:
                credits = filter(None, map(wall.outcome.credit_in, (True, False)))
                bends = all(credit.kind != "shear_wall" for credit in credits)
                for work in walls.added[wall.key]:
                    if bends:
                        yield work.key, "既存壁の耐力が曲げで決まるため、せん断を補強しても耐力は増えません。"
                    elif not gain_of(work):
                        yield work.key, "補強後の耐力が、補強前を超えません。「仕様」を見直してください。"

    def _lowering(self, suspects: Iterable[Spot]) -> Iterator[Alarm]:
        """Those without which their own storey would have a higher Is, in a direction that they act in."""
        for key, place in suspects:
            other = self._evaluate(without(self.designs.values(), key, place))
            for direction in place.direction or ALONG:
                now, then = (each.storey(place.storey, direction).Is for each in (self.evaluation, other))
                if then - now >= LEAST_FALL:
                    reason = (
                        f"{direction}方向の Is は {floored.format(now)}、これを外すと {floored.format(then)} です。"
                    )
                    yield Alarm(self.members[key], place, LOWERS, reason)
                    break


def _trouble(work: Derived) -> tuple[str, str]:
    if work.outcome.problems:
        return INCOMPLETE, str(work.outcome.problems[0])
    if work.rejected:
        return "NG", f"{work.left_out}ため、算入していません。"
    if work.outcome.status == "ng":
        needed = work.outcome.results.get("width_needed", 0)
        if needed > number_in(work.inputs.get("width")):
            return (
                "NG",
                f"スリット幅が足りません（必要 {math.ceil(needed)} mm）。「仕様」で自動設計できます。",
            )
        return "NG", "検定を満たしません。"
    return "", ""
