"""The three-way merge of one row: as last imported (base), as the project has it (ours), and as the model has it."""

import hashlib
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from projects.display.input_tables import Change

Raw = dict[str, Any]
Row = Raw | None
Describe = Callable[[Row, Row], Sequence[Change]]
OURS, THEIRS = "ours", "theirs"


@dataclass(frozen=True)
class Correction:
    """A value of the engineer's that the model does not have."""

    key: str  # names its choice in a form
    label: str
    ours: str
    theirs: str
    contested: bool  # the model has changed it too
    side: str  # that was taken

    def __str__(self) -> str:
        return f"{self.label}：{self.ours}"


@dataclass
class Merger:
    choices: Mapping[str, str]  # sides, by key
    has_base: bool  # without one, nobody can tell who changed what
    corrections: list[Correction] = field(default_factory=list)

    def side(self, label: str, changes: Sequence[Change], contested: bool, default: str) -> str:
        if not changes:
            return OURS
        ours, theirs = (
            "、".join(f"{each.label} {getattr(each, name)}".strip() for each in changes) for name in ("before", "after")
        )
        key = "side-" + hashlib.sha256(repr((label, ours, theirs, contested)).encode()).hexdigest()[:16]
        side = chosen if (chosen := self.choices.get(key, "")) in (OURS, THEIRS) else default
        self.corrections.append(Correction(key, label, ours, theirs, contested, side))
        return side

    def row(
        self, label: str, sides: tuple[Row, Row, Row], groups: Sequence[Sequence[str]], describe: Describe, typed: bool
    ) -> Row:
        """Each group of keys is merged as one value. In a `typed` row, what the model leaves blank is not a value."""
        base, ours, theirs = sides
        if ours == theirs or (self.has_base and base == ours):
            return theirs
        if ours is None or theirs is None:
            if not self.has_base and typed:
                return ours or theirs
            contested = not self.has_base or base != theirs
            # A member that either side has taken away must not count unless the engineer says so.
            default = THEIRS if not self.has_base or (contested and theirs is None) else OURS
            return ours if self.side(label, describe(ours, theirs), contested, default) == OURS else theirs
        result = dict(ours)
        for group in groups:
            old, own, new = ({key: row[key] for key in group if key in row} for row in (base or {}, ours, theirs))
            if own == new or (typed and not new and not old):
                continue
            if not (self.has_base and old == own) and not (typed and not own and not old):
                contested = not self.has_base or old != new
                gone = contested and not typed and not new and group[0] in ("wall", "girder")
                default = THEIRS if gone or not (self.has_base or typed) else OURS
                if self.side(label, describe(ours, _without(ours, group) | new), contested, default) == OURS:
                    continue
            result = _without(result, group) | new
        return result


def _without(row: Raw, keys: Sequence[str]) -> Raw:
    return {key: value for key, value in row.items() if key not in keys}
