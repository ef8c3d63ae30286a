"""What goes into a storey's ledger, and what it holds."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from calcs.checks.credit import Credit
from calcs.sheet.units import kN

MARKS_SHOWN = 4


@dataclass(frozen=True, slots=True)
class Placed:
    key: str
    mark: str
    level: int
    direction: str
    count: int
    credit: Credit | None  # None for a check that gives a storey nothing, or for incomplete inputs
    complete: bool = True
    sound: bool = True  # its strength may be used: no verdict fails but one against a demand
    critical: bool = False
    links: Mapping[str, int] = field(default_factory=dict)
    links_confirmed: bool = False  # the designer has said that no column is named twice
    # Where it strengthens members of several rows, one each: its credit on each row, or None where it is NG there.
    parts: Mapping[str, Credit | None] = field(default_factory=dict)
    caveats: Sequence[str] = ()  # its own warnings, which show beside the storey's Is
    grid: str = ""  # its position as typed


@dataclass(frozen=True, slots=True)
class Line:
    key: str
    mark: str
    count: int
    credit: Credit
    critical: bool
    deducted: float = 0  # kN for each, of columns that another member counts
    added: bool = False
    columns_apart: bool = False  # a wall that names columns but was not allowed to take them in
    stands_on: frozenset[str] = frozenset()  # the columns that an existing wall names
    entered: int = 0  # its count before any was taken in
    unnamed: float = 0  # of an existing wall: how many columns each has that it does not name

    @property
    def Qu(self) -> float:
        return max(self.credit.Qu - self.deducted, 0)


@dataclass(frozen=True, slots=True)
class Claim:
    """The distinct members that one row takes in."""

    links: Mapping[str, int]
    columns: Mapping[str, int]  # those of the links that are columns
    shared: int = 0  # columns that two of its own walls both hold
    bays: int = 0  # that its walls fill between those columns
    confirmed: bool = False
    doubtful: bool = False  # it names more columns than its walls have if they stand in a row


@dataclass
class Ledger:
    lines: list[Line] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)  # what was taken in or deducted
    warnings: list[str] = field(default_factory=list)  # what was left out
    unknown: int = 0  # members with incomplete inputs
    caveats: list[str] = field(default_factory=list)  # what the counted members warn of
    claims: dict[str, Claim] = field(default_factory=dict)
    contested: bool = False  # unlike members share a column, so it matters which of them gives way
    # By the key of a wall that a scheme replaces: what then stands there, and bears the wall's deductions.
    heirs: Mapping[str, Sequence[Credit]] = field(default_factory=dict)


def in_kN(strength: float) -> str:
    return kN.format(kN.held(strength))


def some(marks: Sequence[str]) -> str:
    return "、".join(marks[:MARKS_SHOWN]) + " ほか" * (len(marks) > MARKS_SHOWN)
