"""A drawing of part of a frame, whose columns, bays and floors can be pointed at."""

from abc import ABC, abstractmethod
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from html import escape

from calcs.frame.model import SLITS, Bay, Frame, Place
from projects.display.figures.colours import BLUE, GREEN, INK, ORANGE, RED
from projects.display.figures.frame.canvas import Box, Point, centre, diagonals, grown, paint, path, rect, text
from projects.display.figures.frame.grid import Grid
from projects.display.figures.frame.legend import Legend

KINDS = {"column": "柱", "bay": "大梁・壁", "floor": "床"}
CHANGES = {"added": ("追加", GREEN, ""), "changed": ("変更", ORANGE, "5 2"), "removed": ("削除", RED, "2 2")}
MOST_VACANT_NODES = 2500  # on a finer grid, only what the storeys above and below have is offered
VACANT = paint("none", "#b4bdc6", 0.8, "2 2")
SELECTED = f'{paint("#2f7fd0", BLUE, 2)} fill-opacity="0.25"'
SLIT = paint(RED)
_HIT = 'class="hit" fill="none" pointer-events="all"'


@dataclass(frozen=True)
class Options:
    selected: Collection[Place] = ()
    vacant: bool = False
    marks: Mapping[Place, str] = field(default_factory=dict)
    pickable: bool = True  # columns, bays and floors take the keyboard's focus
    muted: bool = False  # results go over it, so it is pale and has no section marks
    inert: bool = False  # a backdrop, with targets of its own laid over it
    room: Point = (900, 640)
    least_span: float = 0


def kind_of(place: Place) -> str:
    if not place.end:
        return "column"
    return "floor" if place.start[0] != place.end[0] and place.start[1] != place.end[1] else "bay"


def name_of(place: Place) -> str:
    if kind_of(place) != "floor":
        return place.label
    return f"{place.storey}階 {'〜'.join('-'.join(node) for node in place.nodes)}"


def contents(bay: Bay) -> str:
    slits = "・".join(name for slit, name in SLITS.items() if slit in bay.slits)
    parts = (
        bay.girder and f"大梁 {bay.girder}",
        bay.wall and f"壁 {bay.wall}",
        bay.openings and f"開口 {len(bay.openings)}",
        slits and f"スリット（{slits}）",
    )
    return "、".join(part for part in parts if part) or "大梁・壁なし"


class View(ABC):
    title: str
    grid: Grid

    def __init__(self, frame: Frame, options: Options) -> None:
        self.frame, self.options, self.legend = frame, options, Legend()
        self._selected, self._drawn = frozenset(options.selected), set[Place]()
        self.ink = "#8b96a1" if options.muted else INK

    @abstractmethod
    def draw(self) -> None: ...

    @abstractmethod
    def shows(self, place: Place) -> bool: ...

    @abstractmethod
    def box(self, place: Place) -> Box:
        """Of a place that it shows, whether or not anything is there."""

    @abstractmethod
    def band(self, place: Place, direction: str, extent: Point) -> Box:
        """Of a wall on the axis through this place, between two coordinates along it."""

    @abstractmethod
    def spots(self, box: Box, direction: str, width: float, height: float) -> Iterator[Point]:
        """Where a label of this size may go, best first. A column has no direction."""

    def knows(self, place: Place) -> bool:
        axes = self.frame.axes
        on_axes = all(x in axes["X"] and y in axes["Y"] for x, y in place.nodes)
        return on_axes and 1 <= place.storey <= len(self.frame.heights) and self.shows(place)

    def target(self, place: Place, kind: str, what: str, shapes: str, hit: Box, vacant: bool = False) -> None:
        if self.options.inert:
            self.grid.canvas.parts.append(shapes)
            return
        chosen = place in self._selected
        self._drawn.add(place)
        state = ' data-vacant="true"' if vacant else ""
        if self.options.pickable:
            state += f' tabindex="0" role="button" aria-pressed="{"true" if chosen else "false"}"'
        outline = rect(hit, f'class="hit" {SELECTED}' if chosen else _HIT) if chosen or self.options.pickable else ""
        self.grid.canvas.parts.append(
            f'<g class="target{" selected" * chosen}" data-place="{escape(place.token)}" data-kind="{kind}"{state}>'
            f"<title>{escape(f'{name_of(place)} {what}')}</title>{shapes}{outline}</g>"
        )

    def vacancy(self, place: Place, shape: str, hit: Box) -> None:
        kind = kind_of(place)
        self.target(place, kind, f"{KINDS[kind]}なし", shape, hit, vacant=True)

    def open_bays(self, direction: str, axis: str, storey: int) -> Iterator[Place]:
        """Between neighbouring axes, where no bay lies."""
        names = list(self.frame.axes[direction])
        order, along = {name: i for i, name in enumerate(names)}, int(direction == "Y")
        covered = {
            i
            for bay in self.frame.bays_in(direction, axis, storey)
            for i in range(*(order[node[along]] for node in bay.place.nodes))
        }
        nodes = [(axis, name) if along else (name, axis) for name in names]
        return (Place(storey, nodes[i], nodes[i + 1]) for i in range(len(names) - 1) if i not in covered)

    def slit(self, tips: Sequence[Point]) -> str:
        self.legend.add("スリット", lambda x, y: path([[(x - 4, y - 4), (x + 4, y - 4), (x, y + 4)]], SLIT))
        return path([tips], SLIT)

    def highlight(self) -> None:
        """Changes, and selected places that are no single target, such as a run of bays."""
        labels = self.grid.canvas.labels
        for place in self.options.selected:
            if place not in self._drawn and self.knows(place):
                labels.append(rect(grown(self.box(place), 3), SELECTED))
        for place, change in self.options.marks.items():
            if self.knows(place):
                name, colour, dashes = CHANGES[change]
                style = f'{paint(colour, colour, 1.8, dashes)} fill-opacity="0.15"'
                box = grown(self.box(place), -9 if kind_of(place) == "floor" and self._roomy(place) else 3)
                cross = path(diagonals(box), paint("none", colour)) if change == "removed" else ""
                labels.append(f'<g data-change="{change}">{rect(box, style)}{cross}</g>')
                if kind_of(place) == "floor":
                    labels.append(text(*centre(box), f"床 {name}", colour))
                self.legend.swatch(name, style)

    def _roomy(self, place: Place) -> bool:
        left, top, right, bottom = self.box(place)
        return min(right - left, bottom - top) > 24
