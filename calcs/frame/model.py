"""A frame that has been read and found possible. Lengths are mm."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

from calcs.frame.sections import ColumnSection, GirderSection, WallSection

Node = tuple[str, str]  # the names of its X axis and its Y axis
Point = tuple[float, float]
ALONG = {"X": 0, "Y": 1}  # which name of a node changes along a frame of that direction
SLITS = {"from": "始端", "to": "終端", "bottom": "下端"}


class Place(NamedTuple):
    """A column, or with `end` a bay or a run of bays."""

    storey: int
    start: Node
    end: Node | tuple[()] = ()

    @classmethod
    def of(cls, raw: Any) -> "Place":
        """From a file's `storey` with `at`, or with `from` and `to`. Raises ValueError."""
        keys = ["at"] if isinstance(raw, Mapping) and "at" in raw else ["from", "to"]
        if not isinstance(raw, Mapping) or type(raw.get("storey")) is not int:
            raise ValueError("storey（階）を整数で指定してください。")
        nodes = [raw.get(key) for key in keys]
        if not all(isinstance(node, list | tuple) and list(map(type, node)) == [str, str] for node in nodes):
            raise ValueError('位置は、at、または from と to に、["X1", "Y1"] のように通り名 2 つで指定してください。')
        return cls(raw["storey"], *map(tuple, nodes))  # type: ignore[arg-type]

    @classmethod
    def from_token(cls, token: str) -> "Place":
        """Raises ValueError."""
        storey, *names = token.split("|")
        if len(names) not in (2, 4) or not (storey.isascii() and storey.isdecimal() and len(storey) < 4):
            raise ValueError("位置の指定を読めません。")
        return cls(int(storey), (names[0], names[1]), (names[2], names[3]) if names[2:] else ())

    @property
    def token(self) -> str:
        """For forms and addresses. No axis has `|` in its name."""
        return "|".join((str(self.storey), *self.start, *self.end))

    @property
    def stored(self) -> dict[str, Any]:
        ends = {"from": list(self.start), "to": list(self.end)} if self.end else {"at": list(self.start)}
        return {"storey": self.storey, **ends}

    @property
    def direction(self) -> str:
        """Of a bay. A column has none."""
        return "" if not self.end else "X" if self.start[1] == self.end[1] else "Y"

    @property
    def axis(self) -> str:
        """The one that a bay lies on."""
        return self.start[1 - ALONG[self.direction]]

    @property
    def nodes(self) -> tuple[Node, ...]:
        return (self.start, self.end) if self.end else (self.start,)

    @property
    def position(self) -> str:
        if not self.end:
            return "-".join(self.start)
        along = ALONG[self.direction]
        return f"{self.axis}通り {self.start[along]}–{self.end[along]}"

    @property
    def label(self) -> str:
        return f"{self.storey}階 {self.position}"


class Opening(NamedTuple):
    x: float  # from the face of the bay's first column
    width: float
    sill: float
    height: float


@dataclass(frozen=True, slots=True)
class Column:
    place: Place
    section: str
    centre: Point  # its node, plus any offset
    # Along X and along Y: the lengths at its foot and at its head that a haunch, a step or a skewed girder holds.
    held: tuple[Point, Point] = ((0, 0), (0, 0))
    sunk: float = 0  # by which it goes on under its floor, down to the top of the girders


@dataclass(frozen=True, slots=True)
class Bay:
    place: Place
    girder: str | None  # the one above
    wall: str | None
    openings: tuple[Opening, ...]
    slits: frozenset[str]
    ends: Point  # along its axis: the centres of its columns, or its nodes where it has none
    faces: Point  # the same, of the columns' faces
    depth: float  # from the floor above down to the girder's soffit
    clear_height: float
    upstand: float = 0  # of the girder, above the floor that it carries

    @property
    def span(self) -> float:
        return self.ends[1] - self.ends[0]

    @property
    def clear_length(self) -> float:
        return self.faces[1] - self.faces[0]


@dataclass(frozen=True, slots=True)
class Floor:
    place: Place  # by two opposite corners
    box: tuple[float, float, float, float]  # least x and y, then greatest
    share: float = 1  # of the rectangle that is floor, at a slanting edge

    @property
    def area(self) -> float:
        return (self.box[2] - self.box[0]) * (self.box[3] - self.box[1]) * self.share


@dataclass(frozen=True, slots=True)
class Override:
    """A judgement on a derived member, or with no place on a storey."""

    storey: int
    direction: str  # empty for both
    place: Place | None
    piece: int  # a pier's number in its bay, or 0
    subject: str
    value: str
    reason: str

    @property
    def row(self) -> dict[str, str]:
        """As a member's `judgements` hold it."""
        return {"subject": self.subject, "reason": self.reason} | ({"value": self.value} if self.value else {})

    @property
    def label(self) -> str:
        where = self.place.label if self.place else f"{self.storey}階"
        return where + f" 雑壁{self.piece}" * bool(self.piece) + f" {self.direction}方向" * bool(self.direction)


@dataclass(frozen=True, slots=True)
class Outsider:
    """Something in an imported model that a frame cannot hold. It is drawn in grey, and counts for nothing."""

    storey: int
    name: str
    points: tuple[Point, ...]  # in plan


@dataclass(frozen=True)
class Frame:
    axes: Mapping[str, Mapping[str, float]]  # X and Y, each in order of coordinate
    heights: tuple[float, ...]  # of every level, penthouses included
    column_sections: Mapping[str, ColumnSection]
    girder_sections: Mapping[str, GirderSection]
    wall_sections: Mapping[str, WallSection]
    columns: Mapping[Place, Column]
    bays: Mapping[Place, Bay]
    floors: tuple[Floor, ...]
    overrides: tuple[Override, ...] = ()
    outsiders: tuple[Outsider, ...] = ()

    def point(self, node: Node) -> Point:
        return self.axes["X"][node[0]], self.axes["Y"][node[1]]

    def has(self, place: Place) -> bool:
        return place in (self.bays if place.end else self.columns)

    def columns_on(self, storey: int) -> list[Column]:
        return self._by_storey.get(storey, [])

    def floors_on(self, storey: int) -> list[Floor]:
        return [floor for floor in self.floors if floor.place.storey == storey]

    def columns_in(self, direction: str, axis: str, storey: int) -> list[Column]:
        """Of one plane frame (構面), in order along it."""
        return self._column_lines.get((direction, axis, storey), [])

    def bays_in(self, direction: str, axis: str, storey: int) -> list[Bay]:
        return self._bay_lines.get((direction, axis, storey), [])

    def planes(self, direction: str) -> Mapping[str, float]:
        """The axes on which frames of this direction stand."""
        return self.axes["Y" if direction == "X" else "X"]

    @cached_property
    def _by_storey(self) -> dict[int, list[Column]]:
        found = defaultdict(list)
        for column in sorted(self.columns.values(), key=lambda each: self.point(each.place.start)):
            found[column.place.storey].append(column)
        return dict(found)

    @cached_property
    def _column_lines(self) -> dict[tuple[str, str, int], list[Column]]:
        found = defaultdict(list)
        for storey, columns in self._by_storey.items():
            for column in columns:
                found["X", column.place.start[1], storey].append(column)
                found["Y", column.place.start[0], storey].append(column)
        return dict(found)

    @cached_property
    def _bay_lines(self) -> dict[tuple[str, str, int], list[Bay]]:
        found = defaultdict(list)
        for bay in sorted(self.bays.values(), key=lambda each: each.ends):
            found[bay.place.direction, bay.place.axis, bay.place.storey].append(bay)
        return dict(found)
