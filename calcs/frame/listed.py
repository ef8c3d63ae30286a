"""Members that are listed beside a frame, such as a skewed wall. The axes in their position place them for SD."""

import math
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from calcs.building.ledger import retrofitted_ledger
from calcs.building.lines import Placed, some
from calcs.building.storeys import Structure
from calcs.frame.model import ALONG, Frame
from calcs.frame.tally import WAYS, Tally, Way
from calcs.frame.walls import STRESS_OF_TYPED
from calcs.materials.text import narrow


@dataclass(eq=False)
class Listed:
    """Of one storey and direction."""

    tallies: dict[Way, Tally]
    stiffness: tuple[float, float]  # as a plane's
    warnings: list[str]
    unplaced: bool  # so SD is not known
    doubled: int  # existing members that are left out, because the frame may hold them too


def listed_at(frame: Frame, existing: Structure, retrofit: Structure, level: int, direction: str) -> Listed | None:
    old, new = existing.at.get((level, direction), []), retrofit.acting_at(level, direction)
    if not (old or new):
        return None
    doubled = {member.key: member.mark for member in old if may_be_framed(frame, member)}
    old = [member for member in old if member.key not in doubled]
    by_trial = {None: Tally(retrofitted_ledger(old, new))}
    contested = by_trial[None].ledger.contested
    others = {F: Tally(retrofitted_ledger(old, new, F)) if contested else by_trial[None] for F in (1.0, 0.8)}
    tallies = {way: others[way.trial_F] if way.trial_F else by_trial[None] for way in WAYS}

    members = {member.key: member for member in (*old, *new)}
    K, moment, unplaced, framed = 0.0, 0.0, [], []
    for line in (each for each in by_trial[None].ledger.lines if each.count):
        member = members[line.key.partition("/")[0]]
        if (across := position_of(frame, member)) is None:
            unplaced.append(member.mark)
        else:
            area = 1000 * line.count * line.Qu / STRESS_OF_TYPED
            K, moment = K + area, moment + area * across
        if line.credit.includes:
            framed.append(member.mark)
    warnings = _warnings(direction, unplaced, framed)
    if doubled:
        warnings.append(
            f"「既存建物」の {some(list(doubled.values()))} は、架構の柱や壁と二重に数えるおそれがあるため、"
            "算入していません。架構にある部材なら削除してください。架構にない部材なら、1 つずつの行に分け、"
            "位置を X・Y 両方の通り名で示してください。架構の柱に付く壁は、柱を含まない耐力を直接入力します。"
        )
    return Listed(tallies, (K, moment), warnings, bool(unplaced), len(doubled))


def named_axes(position: str, axes: Iterable[str]) -> list[str]:
    spelled = {axis: narrow(axis).upper() for axis in axes}
    found = set(_any_of(spelled.values()).findall(_parted(position).upper()))
    return [axis for axis, name in spelled.items() if name in found]


def with_axis_names(position: str, names: Mapping[str, str]) -> str:
    """The same position after its axes are renamed, all at once. `names` has every axis, renamed or not."""
    if all(names[axis] == axis for axis in named_axes(position, names)):
        return position
    new = {narrow(old).upper(): name for old, name in names.items()}
    return _any_of(new).sub(lambda match: new.get(match[0].upper(), match[0]), _parted(position))


def _parted(position: str) -> str:
    return re.sub(r"(?<=\d)(?=[XYxy])", " ", narrow(position))


def _any_of(names: Iterable[str]) -> re.Pattern[str]:
    """The longest first, so that X1+1500 does not also name X1."""
    either = "|".join(map(re.escape, sorted(names, key=len, reverse=True)))
    return re.compile(rf"(?<![A-Z0-9])(?:{either})(?![A-Z0-9.'])", re.IGNORECASE)


def position_of(frame: Frame, member: Placed) -> float | None:
    """Across the load: the mean of the axes that its position names."""
    planes = frame.planes(member.direction)
    named = [planes[axis] for axis in named_axes(member.grid, planes)]
    return sum(named) / len(named) if named else None


def may_be_framed(frame: Frame, member: Placed) -> bool:
    """Whether the frame has a column or wall where this existing member's position leaves room for its own."""
    if not (member.credit and member.credit.kind):
        return False
    reach = {}
    for way, axes in frame.axes.items():
        named = [axes[axis] for axis in named_axes(member.grid, axes)]
        reach[way] = (min(named), max(named)) if named else (-math.inf, math.inf)
    (low, high), (near, far) = reach[member.direction], reach["Y" if member.direction == "X" else "X"]
    if member.count > 1:  # a position may name only the first of them
        low, high, near, far = -math.inf, math.inf, -math.inf, math.inf
    planes = [axis for axis, at in frame.planes(member.direction).items() if near <= at <= far]
    if member.credit.is_column or member.credit.includes:
        columns = (each for axis in planes for each in frame.columns_in(member.direction, axis, member.level))
        if any(low <= frame.point(each.place.start)[ALONG[member.direction]] <= high for each in columns):
            return True
    skewed = near < far and all(map(math.isfinite, (low, high))) and low < high
    if member.credit.is_column or (skewed and math.isfinite(near)):
        return False
    bays = (bay for axis in planes for bay in frame.bays_in(member.direction, axis, member.level) if bay.wall)
    return any(
        start <= high and low <= end if low == high else start < high and low < end
        for start, end in (bay.ends for bay in bays)
    )


def _warnings(direction: str, unplaced: Sequence[str], framed: Sequence[str]) -> list[str]:
    across = "Y" if direction == "X" else "X"
    return [
        *[f"{some(unplaced)} の位置に{across}通りの名前がなく、偏心率を求められません。通り名を加えてください。"]
        * bool(unplaced),
        *[f"{some(framed)} の耐力は柱を含みます。架構にも同じ柱があると、二重に数えます。"] * bool(framed),
    ]
