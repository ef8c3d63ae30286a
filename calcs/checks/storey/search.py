"""Where a group of the ductility type should start, for every level at which the next one may start.

Trying every pair of levels is quadratic. This halves the range of ends instead, and carries into each half only the
starts that cannot be proved to lose throughout it. Nothing is approximated.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from typing import NamedTuple

from calcs.checks.storey.ladder import Ladder


class Group(NamedTuple):
    start: int
    square: float  # (Q·F)²


class _Rivals(NamedTuple):
    """Possible starts in ascending order, and the Q·F of each one's group at both ends of a range."""

    starts: Sequence[int]
    at_low: Sequence[float]
    at_high: Sequence[float]


def best_groups(ladder: Ladder, below: Sequence[float], ends: int) -> dict[int, Group]:
    """For each end from 1 to under `ends`, the group just under it with the largest `below[start] + square`."""
    F, count = ladder.F, len(ladder.F)
    found: dict[int, Group] = {}

    def settle(low: int, high: int, rivals: _Rivals) -> None:
        """The ends strictly between `low` and `high`."""
        starts, at_low, at_high = rivals
        middle = (low + high) // 2
        gains = ladder.between(low, middle, starts)
        at_middle = [QF + F[start] * gain for start, QF, gain in zip(starts, at_low, gains, strict=True)]
        begun = bisect_left(starts, middle)
        totals = [below[start] + QF * QF for start, QF in zip(starts[:begun], at_middle, strict=False)]
        best = totals.index(max(totals))
        found[middle] = Group(starts[best], at_middle[best] ** 2)
        if middle - low > 1:
            settle(low, middle, _unbeaten(_Rivals(starts[:begun], at_low[:begun], at_middle[:begun]), low, below))
        if min(high, ends) - middle > 1:
            settle(middle, high, _unbeaten(_Rivals(starts, at_middle, at_high), middle, below))

    if min(count, ends) > 1:
        # Before its start a group's Q·F is negative, by the strength that it has yet to pass.
        at_first = [-F[start] * ladder.whole(0, start) for start in range(count)]
        at_last = [each * standing for each, standing in zip(F, ladder.standing, strict=True)]
        settle(0, count, _Rivals(range(count), at_first, at_last))
    return {end: found[end] for end in range(1, min(count, ends))}


def _unbeaten(rivals: _Rivals, low: int, below: Sequence[float]) -> _Rivals:
    """Drops the starts that one leader equals or beats at every end of the range.

    A rival's lead is its lead in `below`, plus the difference of the two Q·F times their sum. The sum only grows with
    the end. The difference moves one way, since the later start has the larger F and the larger contribution factors.
    So the values at the two ends of the range bound the lead everywhere in it.
    """
    starts, at_low, at_high = rivals
    begun = bisect_right(starts, low)
    if begun < 4:
        return rivals
    totals = [below[s] + (x + y) * (x + y) / 4 for s, x, y in zip(starts[:begun], at_low, at_high, strict=False)]
    leader = totals.index(max(totals))
    its_below, its_low, its_high = below[starts[leader]], at_low[leader], at_high[leader]
    kept = []
    for i in range(begun):
        difference = at_low[i] - its_low if i < leader else at_high[i] - its_high
        both = at_high[i] + its_high if difference > 0 else at_low[i] + its_low
        if below[starts[i]] + difference * both > its_below or i == leader:
            kept.append(i)
    kept += range(begun, len(starts))
    return _Rivals([starts[i] for i in kept], [at_low[i] for i in kept], [at_high[i] for i in kept])
