"""A storey's strengths by trial level, arranged so that any run of levels is summed without visiting its members."""

from bisect import bisect_left, bisect_right
from collections.abc import Mapping, Sequence
from itertools import accumulate, chain
from typing import NamedTuple

from calcs.checks.storey.contribution import Behaviour, drift_value, ramp_of


class _Loss(NamedTuple):
    """At each level under `until`, a member gives `at_rest − slope·R1` less than its strength."""

    until: int
    at_rest: float
    slope: float


class _Losses:
    """The sum of some members' losses, at any level."""

    def __init__(self, losses: Sequence[_Loss]) -> None:
        self.until, at_rest, slopes = zip(*sorted(losses), strict=True)
        self.at_rest, self.slopes = _sums_from_each(at_rest), _sums_from_each(slopes)


def _sums_from_each(values: Sequence[float]) -> list[float]:
    return list(accumulate(reversed(values), initial=0.0))[::-1]


class Ladder:
    """The trial levels from F = 1.0 up to Fu, numbered from 0. Members more ductile than Fu stand on the last."""

    def __init__(self, strengths: Mapping[Behaviour, float], Fu: float) -> None:
        self.F = sorted({F for member in strengths if (F := min(member.F, Fu)) >= 1})
        self._drifts = [drift_value(F) for F in self.F]
        numbers = {F: number for number, F in enumerate(self.F)}
        whole = [0.0] * len(self.F)
        self._losses: list[list[_Loss]] = [[] for _ in self.F]
        for member, Q in strengths.items():
            level = numbers.get(min(member.F, Fu))
            if level is None:
                continue
            whole[level] += Q
            if ramp := ramp_of(member):
                before_its_own = level + (member.F > Fu)
                if until := min(before_its_own, bisect_left(self._drifts, ramp.full_at)):
                    self._losses[level].append(_Loss(until, Q * (1 - ramp.start), Q * ramp.slope))
        self._whole_from = _sums_from_each(whole)
        self._runs: dict[tuple[int, int], _Losses | None] = {}
        # A member loses nothing from its own level up, so the losses of all members are those of the ones above.
        lost = self._lost(0, len(self.F), range(len(self.F)))
        self.standing = [held - loss for held, loss in zip(self._whole_from, lost, strict=False)]

    def whole(self, low: int, high: int) -> float:
        """The full strength of the levels from `low` to under `high`."""
        return self._whole_from[low] - self._whole_from[high]

    def between(self, low: int, high: int, levels: Sequence[int]) -> list[float]:
        """What the levels from `low` to under `high` give, at the drift of each of `levels`, which ascend."""
        whole = self.whole(low, high)
        return [whole - loss for loss in self._lost(low, high, levels)]

    def first_groups(self) -> list[float]:
        """For each level, what all the levels under it give at the drift of the lowest."""
        R1 = self._drifts[0]
        lost = accumulate((sum(each.at_rest - each.slope * R1 for each in level) for level in self._losses), initial=0)
        return [self.whole(0, high) - loss for high, loss in enumerate(lost)]

    def _lost(self, low: int, high: int, levels: Sequence[int]) -> list[float]:
        if (low, high) not in self._runs:
            losses = list(chain.from_iterable(self._losses[low:high]))
            self._runs[low, high] = _Losses(losses) if losses else None
        run = self._runs[low, high]
        if run is None:
            return [0.0] * len(levels)
        until, at_rest, slopes, drifts = run.until, run.at_rest, run.slopes, self._drifts
        losing = bisect_left(levels, until[-1])
        lost = [at_rest[i := bisect_right(until, level)] - slopes[i] * drifts[level] for level in levels[:losing]]
        return lost + [0.0] * (len(levels) - losing)
