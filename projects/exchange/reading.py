"""What every reader of a file gives back."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from calcs.inputs.paths import with_values


class Unreadable(Exception):
    """The file as a whole cannot be read. The message tells the user why, and what to do."""


@dataclass(frozen=True)
class Remark:
    where: str  # such as a sheet, row and column
    text: str

    def __str__(self) -> str:
        return f"{self.where}：{self.text}" if self.where else self.text


@dataclass
class Incoming:
    """One member, as far as the file describes it."""

    where: str
    check: str
    place: dict[str, Any]  # name, and those of storey, direction, grid, count and critical that the file gives
    values: dict[str, Any]  # stored inputs by dotted path. None clears a value; a path left out keeps what is stored
    cells: dict[str, str] = field(default_factory=dict)  # where each path came from, for messages
    takes_in: list["Incoming"] = field(default_factory=list)  # a wall's own columns, one of each
    fingerprint: tuple[Any, ...] = ()  # of its row; see `member_rows`
    errors: list[Remark] = field(default_factory=list)  # those of the reading that are in its cells
    questions: list[Remark] = field(default_factory=list)  # the open ones about its cells

    def inputs(self, stored: dict[str, Any] | None = None) -> dict[str, Any]:
        return dict(_without_blanks(with_values(stored or {}, self.values)))

    def follow_rows(self, former: dict[str, str]) -> None:
        """Keeps messages at their cells when rows have moved up. `former` has each one's old path by its new."""
        cells = dict(self.cells)
        for new, old in former.items():
            self.cells |= {new + path.removeprefix(old): at for path, at in cells.items() if path.startswith(f"{old}.")}


Choices = Mapping[str, tuple[str, str]]  # the user's field and unit, by the key of a SourceColumn


@dataclass(frozen=True)
class Option:
    """One way to take a column."""

    field: str  # an input's path, a key of the place, or several as `meanings` joins them. Empty: not read
    unit: str  # empty: Hokyo's own
    label: str


@dataclass(frozen=True)
class SourceColumn:
    """What a sheet's column was taken as. Where marks run across, it is a row, and serves every storey."""

    key: str  # digits and hyphens; the same whenever the file is read
    where: str
    header: str
    check: str  # or section list, whose fields it may be given
    taken: Option
    samples: tuple[str, ...] = ()
    question: str = ""  # open until a choice answers it. It is among the warnings too
    candidates: tuple[Option, ...] = ()  # the answers


@dataclass
class Reading:
    members: list[Incoming] = field(default_factory=list)
    errors: list[Remark] = field(default_factory=list)  # any one of these stops the import
    warnings: list[Remark] = field(default_factory=list)  # read, but to be looked at
    skipped: list[Remark] = field(default_factory=list)  # what the file holds and Hokyo does not take
    heights: list[float] = field(default_factory=list)  # of the storeys in mm, from the lowest
    columns: list[SourceColumn] = field(default_factory=list)  # of a spreadsheet
    unmerged: list[Remark] = field(default_factory=list)  # warnings that a merge into a scheme would raise itself


def _without_blanks(raw: Any) -> Any:
    if isinstance(raw, dict):
        return {name: kept for name, value in raw.items() if (kept := _without_blanks(value)) not in (None, {}, [])}
    if isinstance(raw, list):
        rows = [_without_blanks(row) for row in raw]
        while rows and rows[-1] == {}:  # an empty row before a filled one stays, and is reported as incomplete
            rows.pop()
        return rows
    return raw
