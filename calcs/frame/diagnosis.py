"""The diagnosis of a framed building, as it stands or with a scheme's works."""

import json
import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import Any

from calcs.building.inputs import DIRECTIONS
from calcs.building.lines import Placed, in_kN, some
from calcs.building.storeys import Structure
from calcs.checks.storey.inputs import LARGEST_ECCENTRICITY
from calcs.frame.building import FramedBuilding
from calcs.frame.designs import Design, Role, Work
from calcs.frame.distribution import shear_distribution
from calcs.frame.listed import Listed, listed_at
from calcs.frame.loads import loads_of
from calcs.frame.members import Member
from calcs.frame.model import Override
from calcs.frame.placing import Layout, Placer
from calcs.frame.planes import Plane
from calcs.frame.provisional import provisional_values
from calcs.frame.reading import read_frame
from calcs.frame.shape import Shape, Stiffness, shape_of
from calcs.frame.site import Site, number_in
from calcs.frame.slips import likely_slips
from calcs.frame.storeys import StoreyResult
from calcs.frame.survey import PROVISIONAL_T, above_cores, above_design, surveyed_age
from calcs.sheet import Concern, Sheet

ACCEPT_ECCENTRICITY = "clear:eccentricity"
LARGE_TEXT = 800_000  # characters of JSON, which is about 3,000 columns
KEPT_TALL = (
    "上の階のスリットで連層する壁や袖壁が低くなり、計算上の Is が上がる。"
    "スリットは耐力を加えないため、この階の壁と袖壁の高さは、スリットのないときの値とする。"
)
At = tuple[int, str]  # storey and direction


def diagnose(building: Mapping[str, Any], frame: Mapping[str, Any]) -> "Diagnosis":
    """Raises Refused."""
    text = json.dumps([building, frame])
    return (_large if len(text) > LARGE_TEXT else _small)(text)


def _diagnose(text: str) -> "Diagnosis":
    return Diagnosis(*json.loads(text))


# Every edit makes a new one, and the largest takes about 100 MB. Two serve a comparison of revisions.
_small, _large = lru_cache(maxsize=8)(_diagnose), lru_cache(maxsize=2)(_diagnose)


class Diagnosis:
    def __init__(self, building: Mapping[str, Any], frame: Mapping[str, Any]) -> None:
        self.building = FramedBuilding.parse(building)
        self.frame = read_frame(frame, self.building)
        self.loads = loads_of(self.frame, self.building)
        self.site = Site(self.building, self.frame, self.loads)
        self.Fc = self.site.Fc
        self.provisional = provisional_values(self.building, self.frame)
        self.surveyed_T = surveyed_age(Sheet(), self.building)
        self.placer = Placer(self.site)
        self.storey_result = lru_cache(maxsize=4096)(StoreyResult)
        self.places = [(level, each) for each in DIRECTIONS for level in range(self.building.storeys, 0, -1)]

    def evaluate(
        self,
        designs: Iterable[Design] | None = None,
        existing: Iterable[Placed] = (),
        listed: Iterable[Placed] = (),
        shape_indices: Mapping[str, float] | None = None,
    ) -> "Evaluation":
        """Without `designs` it is the building as it stands. `existing` and `listed` are members beside the frame."""
        old = list(existing)
        before = Evaluation(self, (), old) if old else self.as_it_stands
        if designs is None:
            return before
        works = [work for design in designs for work in design.works()]
        return Evaluation(self, works, old, list(listed), before, shape_indices)

    @cached_property
    def as_it_stands(self) -> "Evaluation":
        return Evaluation(self, ())

    @cached_property
    def typed_values(self) -> dict[At, list[str]]:
        """What the engineer has put in place of a derived weight, Fc or T."""
        found = {}
        for storey, direction in self.places:
            level = self.building.levels[storey - 1]
            T = getattr(level, f"T_{direction}")
            typed = {
                "階の重量を、床面積によらず": level.weight and self.frame.floors_on(storey) and level.weight,
                "コンクリート強度を、コアによらず": above_cores(level) and level.Fc,
                "コンクリート強度を、設計基準強度を超える": above_design(level) and level.Fc,
                "経年指標 T を、調査によらず": self.surveyed_T and T,
            }
            found[storey, direction] = [
                f"{Concern.OVERRULED.tag}{what} {value} とする。理由：{level.reason or '記入なし'}"
                for what, value in typed.items()
                if value
            ]
        return found

    @cached_property
    def slips(self) -> dict[int, list[str]]:
        storeys = range(1, self.building.storeys + 1)
        return {storey: likely_slips(self.building, self.frame, self.loads, storey) for storey in storeys}

    def age_index(self, level: int, direction: str) -> float:
        chosen = getattr(self.building.levels[level - 1], f"T_{direction}") or self.surveyed_T
        return max(float(chosen.value), 0.1) if chosen else PROVISIONAL_T


@dataclass
class _Said:
    notes: list[str]
    warnings: list[str]


class Evaluation:
    def __init__(
        self,
        diagnosis: Diagnosis,
        works: Iterable[Work],
        existing: Sequence[Placed] = (),
        listed: Sequence[Placed] = (),
        before: "Evaluation | None" = None,
        shape_indices: Mapping[str, float] | None = None,
    ) -> None:
        self.diagnosis, self.before, self.shape_indices = diagnosis, before, shape_indices or {}
        self._works = list(works)
        self._has_slits = any(work.role is Role.SLIT for work in self._works)
        self.layout: Layout = diagnosis.placer.place(self._works)
        self._old, self._new = Structure(existing), Structure(listed)
        self._listed: dict[At, Listed | None] = {
            at: listed_at(diagnosis.frame, self._old, self._new, *at) if existing or listed else None
            for at in diagnosis.places
        }
        self._storeys: dict[At, StoreyResult] = {}

    @cached_property
    def paid(self) -> list[Member]:
        """Each work once, though a jacket is a member in both directions: then the heavier."""
        found = (each for planes in self.layout.planes.values() for plane in planes for each in plane.works)
        ranked = sorted(found, key=lambda each: each.outcome.credit.weight if each.outcome.credit else -1)
        return list({(each.place, each.design, each.piece): each for each in ranked}.values())

    @cached_property
    def added_weights(self) -> dict[int, float]:
        """Of the works on each storey, counted or not."""
        weights = defaultdict(float, self._new.weights)
        for member in self.paid:
            weights[member.place.storey] += member.outcome.credit.weight if member.outcome.credit else 0
        return weights

    def weight(self, level: int) -> float:
        added = math.fsum(weight for storey, weight in self.added_weights.items() if storey >= level)
        return round(self.diagnosis.loads.storeys[level].carried + added, 3)

    def parts(self, at: At) -> list[Plane | Listed]:
        return [each for each in (*self.layout.planes[at], self._listed[at]) if each]

    def stiffness(self, at: At) -> tuple[float, float]:
        """K, and its moment about the origin across the load."""
        parts = [each.stiffness for each in self.parts(at)]
        return math.fsum(K for K, _ in parts), math.fsum(moment for _, moment in parts)

    @cached_property
    def shapes(self) -> dict[At, Shape]:
        """Weight can better a stiffness ratio, which that of a work that is left out must not."""
        shapes, idle = self._shapes({}), defaultdict[int, float](float)
        for member in (each for each in self.paid if each.left_out):
            idle[member.place.storey] += member.outcome.credit.weight if member.outcome.credit else 0
        if not idle:
            return shapes
        return {at: min(shapes[at], other, key=lambda each: each.SD) for at, other in self._shapes(idle).items()}

    def _shapes(self, less: Mapping[int, float]) -> dict[At, Shape]:
        diagnosis, stiffness = self.diagnosis, defaultdict[str, dict[int, Stiffness]](dict)
        for at in diagnosis.places:
            K, moment = self.stiffness(at)
            weight = self.weight(at[0]) - math.fsum(each for storey, each in less.items() if storey >= at[0])
            stiffness[at[1]][at[0]] = Stiffness(K, moment / K, weight)
        return {at: shape_of(diagnosis.building, diagnosis.loads, stiffness[at[1]], *at) for at in diagnosis.places}

    def storey(self, level: int, direction: str) -> StoreyResult:
        at = level, direction
        if at not in self._storeys:
            result = self._result(at, self.layout.planes[at], [])
            if (tall := self.layout.tall.get(at, result.planes)) != result.planes:
                result = min(result, self._result(at, tall, [KEPT_TALL]), key=lambda each: (each.passes, each.index))
            if self._has_slits:
                result = replace(result, remembered=result, uncut=lambda: self._without_slits.storey(*at))
            self._storeys[at] = result
        return self._storeys[at]

    def _result(self, at: At, planes: tuple[Plane, ...], notes: list[str]) -> StoreyResult:
        diagnosis, level = self.diagnosis, at[0]
        doubts = *diagnosis.loads.storeys[level].warnings, *diagnosis.slips[level], *diagnosis.typed_values[at]
        said = _Said(notes, list(doubts))
        values = tuple((name, value) for name, value in self._values(at, planes, said).items() if value is not None)
        unsupported = frozenset(each.key for plane in planes for each in plane.walls.new) & self.layout.unsupported
        return diagnosis.storey_result(
            *at, values, self.shapes[at], planes, self._listed[at], unsupported, tuple(said.notes), tuple(said.warnings)
        )

    @cached_property
    def _without_slits(self) -> "Evaluation":
        works = (work for work in self._works if work.role is not Role.SLIT)
        return Evaluation(self.diagnosis, works, self._old.members, self._new.members, self.before, self.shape_indices)

    @property
    def storeys(self) -> list[StoreyResult]:
        return [self.storey(*at) for at in self.diagnosis.places]

    @property
    def ok(self) -> bool:
        return all(each.ok for each in self.storeys)

    @cached_property
    def members(self) -> list[Member]:
        return [*(member for each in self.storeys for member in each.members), *self.layout.strays]

    def member(self, key: str) -> Member | None:
        return next((member for member in self.members if member.key == key), None)

    @cached_property
    def works(self) -> dict[str, list[Member]]:
        """By design, worst first."""
        found = defaultdict(list)
        for member in sorted((each for each in self.members if each.design), key=lambda each: each.standing):
            found[member.design].append(member)
        return dict(found)

    @cached_property
    def materials(self) -> dict[str, float]:
        totals: dict[str, float] = defaultdict(float)
        for credit in filter(None, (member.outcome.credit for member in self.paid)):
            for name, quantity in credit.materials.items():
                totals[name] += quantity
        return dict(totals)

    @cached_property
    def orphans(self) -> list[Override]:
        """Overrides that change nothing, because their member has gone or has become another kind."""
        if self.before:
            return self.before.orphans
        planes = (plane for some in self.layout.planes.values() for plane in some)
        used = {override for plane in planes for member in plane.members for override in member.overrides}
        used |= {override for at in self.diagnosis.places if (override := self._acceptance(at))}
        return [override for override in self.diagnosis.frame.overrides if override not in used]

    def _acceptance(self, at: At) -> Override | None:
        found = self.diagnosis.site.storey_overrides(*at)
        return next((each for each in reversed(found) if each.subject == ACCEPT_ECCENTRICITY), None)

    def _values(self, at: At, planes: Sequence[Plane], said: _Said) -> dict[str, Any]:
        (level, direction), building, weight = at, self.diagnosis.building, self.weight(at[0])
        if (added := weight - self.diagnosis.loads.storeys[level].carried) > 0.001:
            said.notes.append(f"この階から上の補強部材の全重量 {in_kN(added)} を、階が支える重量に加える。")
        said.warnings += self._doubts(at)
        Ai = (
            shear_distribution(Sheet(), building, level, weight, self.weight(1))
            if building.distribution == "Ai"
            else None
        )
        return {
            "storeys": building.storeys,
            "level": level,
            "weight": weight,
            "SD": self._shape_index(at, said),
            "T": self.diagnosis.age_index(level, direction),
            "Es": building.basic_index,
            **{name: getattr(building, name).value for name in "ZGU"},
            "Ai": Ai and round(max(Ai.value, 1), 6),
            **self._eccentricity(at),
            "unknown_members": self._unknown(at, planes) or None,
            "provisional": bool(self.diagnosis.provisional) or None,
        }

    def _strays(self, at: At) -> list[Member]:
        """One on a storey that is not diagnosed goes with the nearest that is."""
        top = self.diagnosis.building.storeys
        return [each for each in self.layout.strays if (min(max(each.place.storey, 1), top), each.direction) == at]

    def _unknown(self, at: At, planes: Sequence[Plane]) -> int:
        listed = self._listed[at]
        beside = next(iter(listed.tallies.values())).ledger.unknown + listed.unplaced + listed.doubled if listed else 0
        return sum(plane.unknown for plane in planes) + beside + len(self._strays(at))

    def _doubts(self, at: At) -> Iterator[str]:
        for stray in self._strays(at):
            yield f"{stray.place.storey}階 {stray.name} は、{stray.left_out}ため算入していません。"
        levels, listed = len(self.diagnosis.building.levels), (*self._old.members, *self._new.members)
        if outside := [member.mark for member in listed if not 1 <= member.level <= levels]:
            yield f"建物にない階の部材があります：{some(outside)}"
        unweighed = [each.mark for each in self._new.members if each.level >= at[0] and not each.credit]
        unweighed += [
            each.name
            for each in self.paid
            if each.place.storey >= at[0] and each.check == "typed_member"
            if not (each.outcome.credit and each.outcome.credit.weight)
        ]
        if unweighed:
            yield f"重量が不明なため、階が支える重量に加えていない補強部材があります：{some(unweighed)}"
        for override in self.orphans if self.diagnosis.frame.overrides else ():
            if min(override.storey, self.diagnosis.building.storeys) == at[0] and override.direction in ("", at[1]):
                yield f"対象の部材がないため、用いていない設計者の判断があります：{override.label}（{override.reason}）"

    def _shape_index(self, at: At, said: _Said) -> float:
        level, derived = self.diagnosis.building.levels[at[0] - 1], self.shapes[at].SD
        tag, SD = Concern.OVERRULED.tag, derived
        if typed := getattr(level, f"SD_{at[1]}"):
            reason = level.reason or "記入なし"
            said.warnings.append(f"{tag}形状指標 SD を、計算値によらず {typed.value:g} とする。理由：{reason}")
            # What the works do to the shape still counts, but only downwards.
            change = min(derived / self.before.shapes[at].SD, 1) if self.before else 1
            SD = max(round(typed.value * change, 9), 0.1)
            said.notes += [f"補強で偏心率や剛重比が悪くなるため、入力した SD に {change:.3f} を乗じる。"] * (change < 1)
        if (after := self.shape_indices.get(f"{at[0]}{at[1]}")) is not None:
            said.warnings.append(f"{tag}補強後の形状指標 SD を、{SD:.3f} によらず {after:g} とする。")
            return after
        return float(SD)

    def eccentricity_limit(self, at: At) -> float:
        if not (judgement := self._acceptance(at)):
            return LARGEST_ECCENTRICITY
        # With no value, the engineer has accepted the building as it stands, and nothing worse.
        standing = math.ceil(1000 * (self.before or self).shapes[at].eccentricity) / 1000
        return min(max(number_in(judgement.value, "") if judgement.value else standing, LARGEST_ECCENTRICITY), 10)

    def _eccentricity(self, at: At) -> dict[str, Any]:
        if not self.shapes[at].twists:
            return {}
        values: dict[str, Any] = {"eccentricity": round(self.shapes[at].eccentricity, 9)}
        if judgement := self._acceptance(at):
            values |= {"eccentricity_accepted": self.eccentricity_limit(at), "eccentricity_reason": judgement.reason}
        return values
