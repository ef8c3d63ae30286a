"""The search for the best grouping. It only chooses; the sheet then works the chosen ones out."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from operator import attrgetter

from calcs.checks.storey.contribution import BRITTLE_F, Behaviour, share
from calcs.checks.storey.inputs import Storey
from calcs.checks.storey.ladder import Ladder
from calcs.checks.storey.limit import limit_of as limit_of
from calcs.checks.storey.search import best_groups
from calcs.sheet.expressions import NOISE, relation_holds

LEAST_CTU_SD = 0.3
CLASS_ES = 0.6
ADDED_WALL = Behaviour("shear_wall", 1.0, None, None)


@dataclass(frozen=True, slots=True)
class Grouping:
    levels: tuple[float, ...]  # each group's F. One level is the strength type, and more the ductility type
    E0: float
    CTU: float


def strengths_of(storey: Storey) -> dict[Behaviour, float]:
    strengths: dict[Behaviour, float] = defaultdict(float)
    for member in storey.members:
        strengths[Behaviour.of(member)] += member.count.value * member.Qu.value
    return dict(strengths)


def _index_per_strength(storey: Storey) -> float:
    if storey.Ai:
        return 1 / storey.Ai.value / storey.weight.value
    return (storey.storeys.value + 1) / (storey.storeys.value + storey.level.value) / storey.weight.value


def required_index(storey: Storey) -> float:
    """The Is that meets both the project's target and class III."""
    return max(storey.Es.value, CLASS_ES) * storey.Z.value * storey.G.value * storey.U.value


def least_CTU_SD(storey: Storey) -> float:
    return LEAST_CTU_SD * storey.Z.value * storey.G.value * storey.U.value


def least_strength(storey: Storey) -> float:
    """In N, with which CTU·SD reaches its limit."""
    return least_CTU_SD(storey) / (_index_per_strength(storey) * storey.SD.value)


def _held_at(F: float, strengths: Mapping[Behaviour, float]) -> float:
    return math.fsum(share(each, F) * strength for each, strength in strengths.items() if each.F >= F)


def groupings(storey: Storey, strengths: Mapping[Behaviour, float]) -> Iterator[Grouping]:
    """For each F that may be the highest: the strength type, and the best ductility type."""
    Fu, scale = limit_of(storey), _index_per_strength(storey)
    if any(min(each.F, Fu) < 1 for each in strengths):
        CTU = scale * _held_at(BRITTLE_F, strengths)
        yield Grouping((BRITTLE_F,), CTU * BRITTLE_F, CTU)
    ladder = Ladder(strengths, Fu)
    yield from _ductile_levels(ladder, scale, len(ladder.F))


def _ductile_levels(ladder: Ladder, scale: float, tops: int) -> Iterator[Grouping]:
    """The groupings whose highest F is one of the ladder's first `tops` levels."""
    Fs = ladder.F
    firsts = best_groups(ladder, [0.0] * len(Fs), tops)
    below = [firsts[level].square if level in firsts else 0.0 for level in range(len(Fs))]
    middles = best_groups(ladder, below, tops)
    for top, F in enumerate(Fs[:tops]):
        CTU = scale * ladder.standing[top]
        yield Grouping((F,), CTU * F, CTU)
        if top:
            start, square = middles[top]
            first = (Fs[firsts[start].start],) if below[start] else ()
            yield Grouping((*first, Fs[start], F), math.hypot(scale * math.sqrt(below[start] + square), CTU * F), CTU)


def strong_enough(storey: Storey, grouping: Grouping) -> bool:
    return relation_holds(grouping.CTU * storey.SD.value, "≧", least_CTU_SD(storey))


def best(storey: Storey, candidates: Sequence[Grouping]) -> Grouping:
    """The largest E0 of those that meet the limit on CTU·SD. Where none does, the largest CTU.

    That is the last one to have met the limit as the weight grew, so more weight never raises Is.
    """
    eligible = [each for each in candidates if strong_enough(storey, each)] or _largest(candidates, attrgetter("CTU"))
    equals = _largest(_largest(eligible, attrgetter("E0")), attrgetter("CTU"))
    return min(equals, key=lambda each: (len(each.levels), each.levels))


def _largest(candidates: Sequence[Grouping], measure: Callable[[Grouping], float]) -> list[Grouping]:
    """With all that tie but for binary noise, which the order of the rows could tip."""
    most = max(map(measure, candidates))
    return [each for each in candidates if relation_holds(measure(each), "≧", most)]


def shortfall(storey: Storey) -> float:
    """The strength of added shear wall, in N, with which the storey meets class III and its target.

    The wall's weight is left out. It is 0 where a column is overloaded, since no wall cures that.
    """
    if any(member.overloaded for member in storey.members):
        return 0
    Iso = required_index(storey)
    # Both limits as strengths, eased by the noise that a verdict forgives.
    per_index = (1 - NOISE / 2) / (_index_per_strength(storey) * storey.SD.value)
    needed_QF, needed_Q = per_index * Iso / storey.T.value, per_index * least_CTU_SD(storey)

    strengths, Fu = {ADDED_WALL: 0.0} | strengths_of(storey), limit_of(storey)
    lacking = min(
        (max(needed_QF / F, needed_Q) - _held_at(F, strengths)) / share(ADDED_WALL, F)
        for F in (BRITTLE_F, ADDED_WALL.F)
        if Fu >= F
    )
    if lacking <= 0:
        return 0
    ladder = Ladder(strengths, Fu)
    tops = [top for top, Q in enumerate(ladder.standing) if top and needed_Q <= Q]
    if not tops:
        return _whole_kN(lacking)
    if any(needed_Q <= each.CTU and needed_QF <= each.E0 for each in _ductile_levels(ladder, 1, tops[-1] + 1)):
        return 0
    return _lacking_for_ductility_type(ladder, tops, needed_QF, _whole_kN(lacking))


def _whole_kN(lacking: float) -> int:
    return 1000 * max(math.ceil(lacking / 1000), 1)


def _lacking_for_ductility_type(ladder: Ladder, tops: Sequence[int], needed_QF: float, enough: int) -> int:
    """The wall joins the first group, at F = 1.0, so each grouping says directly how much it lacks.

    Each round asks which groupings are best with 1 kN less than is known to be enough, until none of them needs less.
    """
    firsts = ladder.first_groups()

    def lacking(first: int, square: float, top: int) -> float:
        rest = needed_QF**2 - square - (ladder.standing[top] * ladder.F[top]) ** 2
        return math.sqrt(max(rest, 0)) - firsts[first]

    enough = min(enough, _whole_kN(min(lacking(top, 0, top) for top in tops)))
    while enough > 1000:
        below = [0.0, *((Q + enough - 1000) ** 2 for Q in firsts[1:])]
        middles = best_groups(ladder, below, tops[-1] + 1)
        options = [lacking(*middles[top], top) for top in tops if middles[top].start]
        less = _whole_kN(min(options, default=enough))
        if less >= enough:
            break
        enough = less
    return enough
