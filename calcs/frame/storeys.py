"""One storey in one direction: its Is in the sense of loading that gives the lower, and the inputs of its sheet."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import Any, NamedTuple

from calcs.building.lines import some
from calcs.building.storeys import NO_MEMBERS, Assembled, loss_by_slits, member_rows
from calcs.checks.storey import grouping
from calcs.checks.storey.inputs import Storey
from calcs.checks.storey.limit import limit_set_by
from calcs.frame.listed import Listed
from calcs.frame.members import Member
from calcs.frame.planes import Plane
from calcs.frame.shape import Shape
from calcs.frame.tally import WAYS, Tally
from calcs.sheet import Concern
from calcs.sheet.expressions import relation_holds

UNSUPPORTED = "下の階に壁やブレースがありません。下の柱は、下階壁抜け柱として検討しています。"
NARROW_MARGIN = 1.1
WEIGHT_IS_NO_MARGIN = (
    "Is の余裕は 1 割未満である。重量が増えると、軸力で破壊形式が変わるか剛重比が改善して、Is が上がることがある。"
    "多めに見込んだ重量は安全側とは限らないため、実際の重量で確かめる。"
)
Values = tuple[tuple[str, Any], ...]  # the inputs of the storey check, but for its members


class Index(NamedTuple):
    """The storey check's results, without its sheet. Sorted, the worse comes first."""

    meets: bool  # the target and class III, with no overloaded column
    Is: float
    CTU_SD: float
    E0: float
    F: float
    overloaded: bool


def index_of(storey: Storey) -> Index:
    adopted = grouping.best(storey, list(grouping.groupings(storey, grouping.strengths_of(storey))))
    Is = adopted.E0 * storey.SD.value * storey.T.value
    overloaded = any(member.overloaded for member in storey.members)
    meets = relation_holds(Is, "≧", grouping.required_index(storey)) and grouping.strong_enough(storey, adopted)
    CTU_SD = adopted.CTU * storey.SD.value
    return Index(meets and not overloaded, Is, CTU_SD, adopted.E0, adopted.levels[-1], overloaded)


@lru_cache(maxsize=1024)
def _empty(values: Values) -> Storey:
    return Storey.parse({**dict(values), "members": [NO_MEMBERS]})


def storey_with(values: Values, tallies: Sequence[Tally]) -> Storey:
    members = tuple(member for tally in tallies for member in tally.members)
    return _empty(values).model_copy(update={"members": members}) if members else _empty(values)


@dataclass(frozen=True, eq=False)
class StoreyResult:
    level: int
    direction: str
    values: Values
    shape: Shape
    planes: tuple[Plane, ...]
    listed: Listed | None
    unsupported: frozenset[str]  # keys of members
    notes: tuple[str, ...]
    warnings: tuple[str, ...]
    remembered: "StoreyResult | None" = None  # the same storey, as other schemes share it
    uncut: Callable[[], "StoreyResult"] | None = None  # without the scheme's slits, which only pages ask for

    @cached_property
    def ways(self) -> dict[tuple[Tally, ...], str]:
        """Each distinct way of counting, with its sense of loading where the two differ."""
        parts: list[Plane | Listed] = [*self.planes, *([self.listed] if self.listed else [])]
        senses = defaultdict(set)
        for way in WAYS:
            senses[tuple(part.tallies[way] for part in parts)].add(way.positive)
        return {tallies: "" if len(each) > 1 else "正" if True in each else "負" for tallies, each in senses.items()}

    @cached_property
    def _indices(self) -> dict[tuple[Tally, ...], Index]:
        if self.remembered:
            return self.remembered._indices
        return {tallies: index_of(storey_with(self.values, tallies)) for tallies in self.ways}

    @cached_property
    def tallies(self) -> tuple[Tally, ...]:
        return min(self._indices, key=self._indices.__getitem__)

    @property
    def index(self) -> Index:
        return self._indices[self.tallies]

    def value(self, name: str) -> Any:
        return dict(self.values).get(name)

    weight = property(lambda self: self.value("weight"))
    SD = property(lambda self: self.value("SD"))
    T = property(lambda self: self.value("T"))
    Is = property(lambda self: self.index.Is)
    E0 = property(lambda self: self.index.E0)
    CTU_SD = property(lambda self: self.index.CTU_SD)
    F = property(lambda self: self.index.F)

    @property
    def twists(self) -> bool:
        """Beyond what the standard allows, and what the engineer has accepted."""
        return not _empty(self.values).eccentricity_allowed

    @property
    def causes(self) -> list[str]:
        """What fails it whatever its Is."""
        slits = sum(len(plane.unsound_slits) for plane in self.planes)
        causes = {
            "偏心率": self.twists,
            "軸力超過": self.index.overloaded,
            "スリット NG": slits,
            "入力不備": (self.value("unknown_members") or 0) > slits,
        }
        return [name for name, holds in causes.items() if holds]

    @property
    def passes(self) -> bool:
        """It would be OK if its provisional values were confirmed."""
        return not self.value("unknown_members") and not self.twists and self.index.meets

    @property
    def ok(self) -> bool:
        return self.passes and not self.value("provisional")

    @cached_property
    def members(self) -> list[Member]:
        remark = Concern.JUDGEMENT.tag + UNSUPPORTED
        return [
            replace(each, unsupported=True, remarks=(*each.remarks, remark)) if each.key in self.unsupported else each
            for plane in self.planes
            for each in plane.members
        ]

    @cached_property
    def primes(self) -> frozenset[str]:
        """The columns that set the storey's limit on F, and those that cannot carry their load once they fail."""
        limit = min((limit_set_by(row) for tally in self.tallies for row in tally.members), default=0)
        return frozenset(
            line.key
            for tally in self.tallies
            for line in tally.ledger.lines
            if line.credit.overloaded
            or (line.credit.F_limit and line.credit.F_limit <= max(limit + 1e-6, line.credit.F))
        )

    @cached_property
    def assembled(self) -> Assembled:
        ledgers = [tally.ledger for tally in self.tallies]
        rows = member_rows([line for ledger in ledgers for line in ledger.lines if line.count])
        notes = [*self.notes, *self._senses(), *(note for ledger in ledgers for note in ledger.notes)]
        if self.passes and self.Is < NARROW_MARGIN * grouping.required_index(_empty(self.values)):
            notes.append(WEIGHT_IS_NO_MARGIN)
        warnings = [
            *self.warnings,
            *self._loss_by_slits(),
            *(text for plane in self.planes for text in plane.warnings()),
        ]
        warnings += [text for ledger in ledgers for text in ledger.warnings]
        warnings += self.listed.warnings if self.listed else []
        marks: dict[str, list[str]] = defaultdict(list)
        for member in self.members:
            for text in () if member.left_out else member.warnings:
                marks[text].append(member.name)
        caveats = [f"{some(names)}：{text}" for text, names in marks.items()]
        caveats += [text for ledger in ledgers for text in ledger.caveats]
        return Assembled({**dict(self.values), "members": rows or [NO_MEMBERS]}, notes, warnings, caveats)

    def _loss_by_slits(self) -> Iterator[str]:
        if self.uncut:
            yield from loss_by_slits(self.Is, self.uncut().Is)

    def _senses(self) -> Iterator[str]:
        if sense := self.ways[self.tallies]:
            others = [index.Is for tallies, index in self._indices.items() if self.ways[tallies] != sense]
            other = f"（反対向きでは Is = {int(min(others) * 1000) / 1000:.3f}）" if others else ""
            yield f"正・負の加力で耐力の異なる部材があるため、不利な{sense}加力の結果を示す{other}。"
