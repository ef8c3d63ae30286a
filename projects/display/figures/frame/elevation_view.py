"""The elevation of one plane frame, through every storey."""

from collections.abc import Iterator
from itertools import accumulate

from calcs.frame.model import ALONG, Bay, Frame, Place
from projects.display.figures.colours import BLUE, INK, MUTED, OLD_CONCRETE, RED
from projects.display.figures.frame.canvas import (
    SMALL,
    Box,
    Point,
    around,
    centre,
    diagonals,
    paint,
    path,
    rect,
    text,
    width_of,
)
from projects.display.figures.frame.grid import Grid
from projects.display.figures.frame.view import VACANT, Options, View, contents, kind_of

SLIT_LINE = paint("none", RED, 2.2)
LEAST_COLUMN = 5  # pixels


class ElevationView(View):
    def __init__(self, frame: Frame, direction: str, axis: str, options: Options) -> None:
        super().__init__(frame, options)
        self.direction, self.axis, self.title = direction, axis, f"{axis}通り 軸組図"
        self._along, self._floors = ALONG[direction], [0, *accumulate(frame.heights)]
        names = [*(f"{storey}FL" for storey in range(1, len(self._floors))), "RFL"]
        levels = dict(zip(names, self._floors, strict=True))
        self.grid = Grid(frame.axes[direction], levels, (), options.room, options.least_span)
        self._concrete, self._opening = paint(OLD_CONCRETE, self.ink, 0.8), paint("white", self.ink, 0.6)
        self._wall = paint("#eef1f4" if options.muted else "#cfdeec", self.ink, 0.6)

    def shows(self, place: Place) -> bool:
        return kind_of(place) != "floor" and all(node[1 - self._along] == self.axis for node in place.nodes)

    def part(self, storey: int, extent: Point, low: float, high: float) -> Box:
        """Between two heights above the storey's floor."""
        grid, floor = self.grid, self._floors[storey - 1]
        return grid.x(min(extent)), grid.y(floor + high), grid.x(max(extent)), grid.y(floor + low)

    def box(self, place: Place) -> Box:
        frame, height = self.frame, self.frame.heights[place.storey - 1]
        start, end = (frame.point(node)[self._along] for node in (place.start, place.nodes[-1]))
        if place.end:
            bay = frame.bays.get(place)
            return self.part(place.storey, bay.faces if bay else (start, end), 0, height)
        half = LEAST_COLUMN / 2 / self.grid.scale
        if column := frame.columns.get(place):
            start = column.centre[self._along]
            half = max(half, frame.column_sections[column.section].size(self.direction) / 2)
        return self.part(place.storey, (start - half, start + half), 0, height)

    def band(self, place: Place, direction: str, extent: Point) -> Box:
        bays = self.frame.bays_in(direction, self.axis, place.storey)
        under = [bay.clear_height for bay in bays if bay.faces[0] < max(extent) and min(extent) < bay.faces[1]]
        return self.part(place.storey, extent, 0, min(under, default=self.frame.heights[place.storey - 1]))

    def spots(self, box: Box, direction: str, width: float, height: float) -> Iterator[Point]:
        x, y = centre(box)
        across = (x,) if direction else (box[2] + width / 2 + 2, box[0] - width / 2 - 2)
        for level in (y, y + height + 1, y - height - 1, y + height + 14):
            yield from ((each, level) for each in across)

    def draw(self) -> None:
        frame, grid = self.frame, self.grid
        grid.draw(self.direction, levels=True)
        grid.canvas.parts.append(
            path([[(grid.left - 30, grid.bottom), (grid.right + 30, grid.bottom)]], paint("none", INK, 1.6))
        )
        for storey, height in enumerate(frame.heights, 1):
            grid.canvas.labels.append(text(grid.left - 104, grid.y(self._floors[storey] - height / 2), f"{storey}階"))
            bays = frame.bays_in(self.direction, self.axis, storey)
            columns = frame.columns_in(self.direction, self.axis, storey)
            if self.options.vacant:
                for place in self.open_bays(self.direction, self.axis, storey):
                    left, top, right, _ = box = self.box(place)
                    self.vacancy(place, rect((left, top, right, top + 6), VACANT), box)
            for bay in bays:
                self._bay(bay)
            if self.options.vacant:
                for name in frame.axes[self.direction]:
                    if not frame.has(place := Place(storey, (self.axis, name) if self._along else (name, self.axis))):
                        self.vacancy(place, rect(box := self.box(place), VACANT), _widened(box))
            for column in columns:
                box = self.box(column.place)
                self.target(column.place, "column", f"柱 {column.section}", rect(box, self._concrete), _widened(box))
                grid.canvas.take(box)
            if not self.options.muted:
                for column in columns:
                    spots = self.spots(self.box(column.place), "", SMALL, width_of(column.section))
                    grid.canvas.label(spots, column.section, upright=True)
                for bay in bays:
                    self._marks(bay)

    def _bay(self, bay: Bay) -> None:
        storey, shapes = bay.place.storey, ""
        panel = self.part(storey, bay.faces, 0, bay.clear_height)
        if bay.wall:
            shapes += rect(panel, self._wall)
            self.legend.swatch("壁", self._wall)
            for box in self.openings(bay):
                shapes += self._hole(box)
                self.legend.add("開口", lambda x, y: self._hole(around(x, y, 15, 10)))
        if bay.girder:
            top = bay.clear_height + self.frame.girder_sections[bay.girder].D.value
            shapes += rect(self.part(storey, bay.faces, bay.clear_height, top), self._concrete)
        if bay.slits:
            shapes += path([self.slit_line(bay, slit) for slit in sorted(bay.slits)], SLIT_LINE)
            self.legend.add("スリット", lambda x, y: path([[(x, y - 6), (x, y + 6)]], SLIT_LINE))
        self.target(bay.place, "bay", contents(bay), shapes or rect(panel, VACANT), self.box(bay.place))

    def openings(self, bay: Bay) -> list[Box]:
        start = bay.faces[0]
        return [
            self.part(bay.place.storey, (start + o.x, start + o.x + o.width), o.sill, o.sill + o.height)
            for o in bay.openings
        ]

    def slit_line(self, bay: Bay, slit: str) -> list[Point]:
        left, top, right, bottom = self.part(bay.place.storey, bay.faces, 0, bay.clear_height)
        if slit == "bottom":
            return [(left, bottom - 2), (right, bottom - 2)]
        x = left + 2 if slit == "from" else right - 2
        return [(x, top), (x, bottom)]

    def _hole(self, box: Box) -> str:
        return rect(box, self._opening) + path(diagonals(box), paint("none", "#c5ccd3", 0.5))

    def _marks(self, bay: Bay) -> None:
        _, top, _, bottom = panel = self.part(bay.place.storey, bay.faces, 0, bay.clear_height)
        (x, y), depth = centre(panel), bay.depth * self.grid.scale
        if bay.girder:
            self.grid.canvas.label([(x, top - depth / 2 if depth >= SMALL else top + 7)], bay.girder, MUTED)
        if bay.wall:
            self.grid.canvas.label([(x, bottom - 8), (x, y)] if bay.openings else [(x, y)], bay.wall, BLUE)


def _widened(box: Box) -> Box:
    return box[0] - 2, box[1], box[2] + 2, box[3]
