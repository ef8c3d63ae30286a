"""The search for the best grouping. It only chooses; the sheet then works the chosen ones out."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import accumulate
from operator import add, attrgetter

from calcs.checks.storey.contribution import YIELD_F, Behaviour, share
from calcs.checks.storey.inputs import Storey
from calcs.checks.storey.limit import limit_of as limit_of
from calcs.sheet.expressions import relation_holds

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
    return (storey.storeys.value + 1) / (storey.storeys.value + storey.level.value) / storey.weight.value


def _least_CTU_SD(storey: Storey) -> float:
    return LEAST_CTU_SD * storey.Z.value * storey.G.value * storey.U.value


def groupings(storey: Storey, strengths: Mapping[Behaviour, float]) -> Iterator[Grouping]:
    """For each F that may be the highest: the strength type, and the best ductility type."""
    by_F: dict[float, list[tuple[Behaviour, float]]] = defaultdict(list)
    for behaviour, strength in strengths.items():
        by_F[behaviour.F].append((behaviour, strength))
    Fu = limit_of(storey)
    if Fu < max(by_F):
        by_F.setdefault(Fu, [])
    Fs = sorted(by_F)
    allowed = [F for F in Fs if F <= Fu]
    scale = _index_per_strength(storey)
    whole = [scale * sum(strength for _, strength in by_F[F]) for F in Fs]

    def at_drift_of(a: int) -> list[float]:
        if Fs[a] >= YIELD_F:
            return whole[a:]
        return [scale * sum(share(each, Fs[a]) * Q for each, Q in by_F[F]) for F in Fs[a:]]

    # C[a][k] is the strength index, at the drift of level a, of the k levels from a upwards.
    C = [list(accumulate(at_drift_of(a), initial=0)) for a in range(len(allowed))]
    ductile = [a for a, F in enumerate(allowed) if F >= 1]
    # For each ductile level so far, the best single group that ends under it: its square, and its F if there is one.
    under: list[float] = []
    under_F: list[tuple[float, ...]] = []
    for top, F in enumerate(allowed):
        CTU = C[top][-1]
        yield Grouping((F,), CTU * F, CTU)
        if F < 1:
            continue
        squares = [(C[a][top - a] * Fs[a]) ** 2 for a in ductile[: len(under)]]
        if squares:
            sums = list(map(add, squares, under))
            middle = sums.index(max(sums))
            levels = (*under_F[middle], Fs[ductile[middle]], F)
            yield Grouping(levels, math.sqrt(sums[middle] + (CTU * F) ** 2), CTU)
        under.append(max(squares, default=0))
        under_F.append((Fs[ductile[squares.index(under[-1])]],) if under[-1] else ())


def strong_enough(storey: Storey, grouping: Grouping) -> bool:
    return relation_holds(grouping.CTU * storey.SD.value, "≧", _least_CTU_SD(storey))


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


def _lacking_for_strength_type(storey: Storey, strengths: Mapping[Behaviour, float], needed_E0: float) -> float:
    F = min(limit_of(storey), ADDED_WALL.F)
    held = sum(share(each, F) * strength for each, strength in strengths.items() if each.F >= F)
    CTU = max(needed_E0 / F, _least_CTU_SD(storey) / storey.SD.value)
    return (CTU / _index_per_strength(storey) - held) / share(ADDED_WALL, F)


def shortfall(storey: Storey) -> float:
    """The strength of added shear wall, in N, with which the storey meets class III and its target.

    The wall's weight is left out. It is 0 where a column is overloaded, since no wall cures that.
    """
    if any(member.overloaded for member in storey.members):
        return 0
    strengths = strengths_of(storey)
    Iso = max(storey.Es.value, CLASS_ES) * storey.Z.value * storey.G.value * storey.U.value
    needed = Iso / (storey.SD.value * storey.T.value)

    def passes(added: float) -> bool:
        stronger = strengths | {ADDED_WALL: strengths.get(ADDED_WALL, 0) + added} if added else strengths
        return any(strong_enough(storey, g) and relation_holds(g.E0, "≧", needed) for g in groupings(storey, stronger))

    if passes(0):
        return 0
    # In whole kN. The strength type gives the answer directly, unless a ductility type needs less.
    high = math.ceil(_lacking_for_strength_type(storey, strengths, needed) / 1000)
    while not passes(1000 * high):
        high += 1
    low = 0 if high > 1 and passes(1000 * (high - 1)) else high - 1
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (low, middle) if passes(1000 * middle) else (middle, high)
    return 1000 * high
