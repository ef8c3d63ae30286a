"""Which axis of one frame is which of another, and the axes that a changed model leaves a project with."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from itertools import pairwise

from calcs.frame.reading import LONGEST_NAME

Axes = Mapping[str, float]  # in order of coordinate
SAME = 1.0  # mm
NEARBY = 500  # mm that an auxiliary axis may move, and still be the one that it was


@dataclass
class MergedAxes:
    """Of one direction. The three maps give each side's names in the result."""

    at: dict[str, float]
    ours: dict[str, str]
    base: dict[str, str]
    theirs: dict[str, str]
    spare: set[str]  # the model has dropped them, so they stay only while something stands on them
    contested: dict[str, float]  # both have moved them: where the model has each


def matched(old: Axes, new: Axes) -> dict[str, str]:
    """The new name of each old axis that is still there. An auxiliary axis's name says nothing: it is renumbered."""
    was, now = _named(old), _named(new)
    by_name = {name: name for name in was if name in now}
    ends = [pick(now.values()) - pick(was.values()) for pick in (min, max)]
    by_place = max((_at_same_place(was, now, shift) for shift in (0, *ends)), key=len)
    # A longer span can put one axis where another was, so names win when they account for more.
    found = by_name if len(by_name) > len(by_place) or list(was) == list(now) else by_place
    found |= _between(was, now, found)
    for reach in (SAME, NEARBY):
        for name in [name for name in old if name not in found]:
            free = {each: at for each, at in new.items() if each not in found.values()}
            for at in (_carried(old[name], old, new, found), old[name]):
                if twin := nearest(free, at, reach):
                    found[name] = twin
                    break
    return found


def nearest(axes: Axes, at: float, reach: float) -> str | None:
    name = min(axes, key=lambda each: abs(axes[each] - at), default=None)
    return name if name is not None and abs(axes[name] - at) <= reach else None


def unused(name: str, taken: Collection[str]) -> str:
    """With primes, which a listed member's position tells from the name without."""
    suffixes = ["", "'", "''", *(f"'{number}" for number in range(3, len(taken) + 3))]
    return next(new for each in suffixes if (new := name[: LONGEST_NAME - len(each)] + each) not in taken)


def merged_axes(base: Axes, ours: Axes, theirs: Axes) -> MergedAxes:
    """A name or a coordinate that the engineer changed stays, unless the model has changed that name too."""
    to_ours, to_theirs = matched(base, ours), matched(base, theirs)
    origin = {new: old for old, new in to_theirs.items()}
    twins = {to_ours[old]: new for old, new in to_theirs.items() if old in to_ours}
    result = MergedAxes({}, {}, {}, {}, set(), {})
    for name in [name for name in ours if name not in twins]:  # both may have added the same axis
        free = {each: at for each, at in theirs.items() if each not in twins.values()}
        if twin := nearest(free, _carried(ours[name], ours, theirs, twins), SAME):
            twins[name] = twin

    own = {new: old for old, new in twins.items()}
    wished = {name: own[name] if origin.get(name) == name and name in own else name for name in theirs}
    result.theirs = wished if len(set(wished.values())) == len(wished) else {name: name for name in theirs}
    for name, at in theirs.items():
        final = result.theirs[name]
        result.at[final] = at
        if name in own and name in origin and abs(ours[own[name]] - base[origin[name]]) > SAME:
            result.at[final] = ours[own[name]]
            if min(abs(at - base[origin[name]]), abs(at - ours[own[name]])) > SAME:
                result.contested[final] = at

    result.ours = {name: result.theirs[twin] for name, twin in twins.items()}
    for name in [name for name in ours if name not in twins]:
        at = _carried(ours[name], ours, result.at, result.ours)
        while nearest(result.at, at, SAME):
            at += 2 * SAME
        result.ours[name] = final = unused(name, result.at)
        result.at[final] = at
        result.spare |= {final} if name in to_ours.values() else set()
    for name in base:
        gone = result.ours[to_ours[name]] if name in to_ours else f"|{name}"  # no axis has that in its name
        result.base[name] = result.theirs[to_theirs[name]] if name in to_theirs else gone
    return result


def _named(axes: Axes) -> dict[str, float]:
    """Without the auxiliary ones, which are named after another: X1a, X1+1500."""

    def is_auxiliary(name: str) -> bool:
        return any(name[:i] in axes and (name[i].islower() or not name[i].isalnum()) for i in range(1, len(name)))

    return {name: at for name, at in axes.items() if not is_auxiliary(name)}


def _at_same_place(old: Axes, new: Axes, shift: float) -> dict[str, str]:
    pairs = {twin: name for name, at in old.items() if (twin := nearest(new, at + shift, SAME))}
    return {name: twin for twin, name in pairs.items()}


def _between(old: Axes, new: Axes, found: Mapping[str, str]) -> dict[str, str]:
    """In order, where two matched axes have as many between them as they had."""
    was, now, more = list(old), list(new), dict[str, str]()
    fixed = [(-1, -1), *sorted((was.index(a), now.index(b)) for a, b in found.items()), (len(was), len(now))]
    for (i, j), (next_i, next_j) in pairwise(fixed):
        left, right = was[i + 1 : next_i], now[j + 1 : next_j]
        if len(left) == len(right) and not (set(right) & {*found.values(), *more.values()}):
            more |= zip(left, right, strict=True)
    return more


def _carried(at: float, old: Axes, new: Axes, found: Mapping[str, str]) -> float:
    """Where a coordinate goes when it keeps its distance from the nearest matched axis."""
    beside = min(found, key=lambda name: abs(old[name] - at), default=None)
    return at if beside is None else round(at + new[found[beside]] - old[beside], 6)
