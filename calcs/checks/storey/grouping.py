"""The search for the best grouping. It only chooses; the sheet then works the chosen ones out."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import accumulate
from operator import add

from calcs.checks.storey.contribution import YIELD_F, Behaviour, share
from calcs.checks.storey.inputs import Storey
from calcs.sheet.expressions import relation_holds

LEAST_CTU_SD = 0.3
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


def limit_of(storey: Storey) -> float:
    return min((member.F.value for member in storey.members if member.critical), default=math.inf)


def _index_per_strength(storey: Storey) -> float:
    return (storey.storeys.value + 1) / (storey.storeys.value + storey.level.value) / storey.weight.value


def _least_CTU_SD(storey: Storey) -> float:
    return LEAST_CTU_SD * storey.Z.value * storey.G.value * storey.U.value


def groupings(storey: Storey, strengths: Mapping[Behaviour, float]) -> Iterator[Grouping]:
    """For each F that may be the highest: the strength type, and the best ductility type."""
    by_F: dict[float, list[tuple[Behaviour, float]]] = defaultdict(list)
    for behaviour, strength in strengths.items():
        by_F[behaviour.F].append((behaviour, strength))
    Fs = sorted(by_F)
    Fu = limit_of(storey)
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
    """The largest E0 of those that meet the limit on CTU·SD, or of all where none does."""
    return max(candidates, key=lambda grouping: (strong_enough(storey, grouping), grouping.E0))


def _lacking_for_strength_type(storey: Storey, strengths: Mapping[Behaviour, float], needed_E0: float) -> float:
    F = min(limit_of(storey), ADDED_WALL.F)
    held = sum(share(each, F) * strength for each, strength in strengths.items() if each.F >= F)
    CTU = max(needed_E0 / F, _least_CTU_SD(storey) / storey.SD.value)
    return (CTU / _index_per_strength(storey) - held) / share(ADDED_WALL, F)


def shortfall(storey: Storey) -> float:
    """The strength of added shear wall, in N, with which the storey meets its target. Its weight is left out."""
    strengths = strengths_of(storey)
    needed = storey.Es.value * storey.Z.value * storey.G.value * storey.U.value / (storey.SD.value * storey.T.value)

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
