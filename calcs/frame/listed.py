"""Members that are listed beside a frame, such as a skewed wall. The axes in their position place them for SD."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from calcs.building.ledger import retrofitted_ledger
from calcs.building.lines import Placed, some
from calcs.building.storeys import Structure
from calcs.frame.model import Frame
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


def listed_at(frame: Frame, existing: Structure, retrofit: Structure, level: int, direction: str) -> Listed | None:
    old, new = existing.at.get((level, direction), []), retrofit.acting_at(level, direction)
    if not (old or new):
        return None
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
    return Listed(tallies, (K, moment), _warnings(direction, unplaced, framed), bool(unplaced))


def position_of(frame: Frame, member: Placed) -> float | None:
    """Across the load: the mean of the axes that its position names."""
    text = narrow(member.grid).upper()
    named = [
        at
        for axis, at in frame.planes(member.direction).items()
        if re.search(
            rf"(?<![A-Z0-9]){re.escape(narrow(axis).upper())}(?![A-Z0-9.'])", re.sub(r"(?<=\d)(?=[XY])", " ", text)
        )
    ]
    return sum(named) / len(named) if named else None


def _warnings(direction: str, unplaced: Sequence[str], framed: Sequence[str]) -> list[str]:
    across = "Y" if direction == "X" else "X"
    return [
        *[f"{some(unplaced)} の位置に{across}通りの名前がなく、偏心率を求められません。通り名を加えてください。"]
        * bool(unplaced),
        *[f"{some(framed)} の耐力は柱を含みます。架構にも同じ柱があると、二重に数えます。"] * bool(framed),
    ]
