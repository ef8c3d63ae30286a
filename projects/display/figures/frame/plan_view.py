"""The plan of a storey, looking up: its columns and walls, and the girders and floor that they carry."""

from collections.abc import Iterator
from html import escape
from itertools import pairwise, product

from calcs.frame.model import ALONG, Bay, Column, Frame, Place
from projects.display.figures.colours import BLUE, MUTED
from projects.display.figures.frame.canvas import (
    SMALL,
    Box,
    Point,
    around,
    centre,
    circle,
    grown,
    paint,
    path,
    rect,
    width_of,
)
from projects.display.figures.frame.grid import Grid
from projects.display.figures.frame.view import MOST_VACANT_NODES, VACANT, Options, View, contents

FLOOR, PART_FLOOR = paint("#f1f4f7"), paint("#f8fafb", "#c5ccd3", 0.6, "4 3")
OUTSIDER = paint("none", "#b0b6bc", 3)
THINNEST_WALL, LEAST_COLUMN, HIT = 3, 5, 12  # pixels


class PlanView(View):
    def __init__(self, frame: Frame, storey: int, options: Options) -> None:
        super().__init__(frame, options)
        self.storey, self.title = storey, f"{storey}階 伏図"
        # Those of every storey, so that all the plans have one scale.
        others = [point for outsider in frame.outsiders for point in outsider.points]
        self.grid = Grid(frame.axes["X"], frame.axes["Y"], others, options.room, options.least_span)
        self._girder, self._opening = paint("white", self.ink, 0.6), paint("#dce8f3", self.ink, 0.5)
        self._wall = paint("#aab3bc" if options.muted else "#4f7396")
        self._column = paint("#aab3bc" if options.muted else "#39444f")

    def shows(self, place: Place) -> bool:
        return place.storey == self.storey

    def box(self, place: Place) -> Box:
        frame, grid = self.frame, self.grid
        if column := frame.columns.get(place):
            section = frame.column_sections[column.section]
            width, depth = (max(section.size(side) * grid.scale, LEAST_COLUMN) for side in "XY")
            return around(grid.x(column.centre[0]), grid.y(column.centre[1]), width, depth)
        (x0, y0), (x1, y1) = frame.point(place.start), frame.point(place.nodes[-1])
        if not place.end:
            return around(grid.x(x0), grid.y(y0), 8, 8)
        if x0 != x1 and y0 != y1:
            return grid.x(min(x0, x1)), grid.y(max(y0, y1)), grid.x(max(x0, x1)), grid.y(min(y0, y1))
        bay = frame.bays.get(place)
        return self.band(place, place.direction, bay.faces if bay else (x0, x1) if y0 == y1 else (y0, y1))

    def band(self, place: Place, direction: str, extent: Point, thickness: float = 5) -> Box:
        (low, high), grid, half = sorted(extent), self.grid, thickness / 2
        if direction == "X":
            y = grid.y(self.frame.axes["Y"][place.start[1]])
            return grid.x(low), y - half, grid.x(high), y + half
        x = grid.x(self.frame.axes["X"][place.start[0]])
        return x - half, grid.y(high), x + half, grid.y(low)

    def spots(self, box: Box, direction: str, width: float, height: float) -> Iterator[Point]:
        x, y = centre(box)
        left, right = box[0] - width / 2 - 2, box[2] + width / 2 + 2
        above, below = box[1] - height / 2 - 2, box[3] + height / 2 + 2
        if direction == "X":
            yield from ((x, below), (x, above))
        elif direction == "Y":
            yield from ((right, y), (left, y))
        yield from ((right, above), (right, below), (left, above), (left, below))

    def draw(self) -> None:
        frame, storey, canvas = self.frame, self.storey, self.grid.canvas
        for floor in frame.floors_on(storey):
            box, whole = self.box(floor.place), floor.share == 1
            what = "床" if whole else f"床（面積の {floor.share:.0%}）"
            self.target(floor.place, "floor", what, rect(box, FLOOR if whole else PART_FLOOR), box)
        vacant = list(self._vacant()) if self.options.vacant else []
        for place in vacant:
            if place.end and place.start[0] != place.end[0] and place.start[1] != place.end[1]:
                x, y = centre(box := self.box(place))
                self.vacancy(place, path([[(x - 4, y), (x + 4, y)], [(x, y - 4), (x, y + 4)]], VACANT), box)
        canvas.parts.append('<g pointer-events="none">')
        self.grid.draw()
        canvas.parts.append("</g>")
        self._outsiders()
        columns = frame.columns_on(storey)
        bays = [bay for way in ALONG for axis in frame.planes(way) for bay in frame.bays_in(way, axis, storey)]
        for place in vacant:
            if place.end and (place.start[0] == place.end[0] or place.start[1] == place.end[1]):
                self.vacancy(place, rect(box := self.box(place), VACANT), grown(box, 3))
        girders = [self._bay(bay) for bay in bays]
        for place in vacant:
            if not place.end:
                self.vacancy(place, rect(box := self.box(place), VACANT), grown(box, 3))
        boxes = [self._draw_column(column) for column in columns]
        if not self.options.muted:
            for column, box in zip(columns, boxes, strict=True):
                canvas.label(self.spots(box, "", width_of(column.section), SMALL), column.section)
            for bay, box in zip(bays, girders, strict=True):
                self._marks(bay, box)

    def _vacant(self) -> Iterator[Place]:
        frame, storey = self.frame, self.storey
        xs, ys = list(frame.axes["X"]), list(frame.axes["Y"])
        if len(xs) * len(ys) > MOST_VACANT_NODES:
            near = (place for place in (*frame.columns, *frame.bays) if abs(place.storey - storey) == 1)
            yield from (p for p in dict.fromkeys(p._replace(storey=storey) for p in near) if not frame.has(p))
            return
        order, paved = [{name: i for i, name in enumerate(names)} for names in (xs, ys)], set[tuple[int, ...]]()
        for floor in frame.floors_on(storey):
            paved.update(product(*(range(*sorted(order[i][node[i]] for node in floor.place.nodes)) for i in (0, 1))))
        for (i, (x0, x1)), (j, (y0, y1)) in product(enumerate(pairwise(xs)), enumerate(pairwise(ys))):
            if (i, j) not in paved:
                yield Place(storey, (x0, y0), (x1, y1))
        for direction in ALONG:
            for axis in frame.planes(direction):
                yield from self.open_bays(direction, axis, storey)
        yield from (place for node in product(xs, ys) if not frame.has(place := Place(storey, node)))

    def _outsiders(self) -> None:
        for outsider in self.frame.outsiders:
            if outsider.storey == self.storey and outsider.points:
                points = [(self.grid.x(x), self.grid.y(y)) for x, y in outsider.points]
                shape = path([points], OUTSIDER) if len(set(points)) > 1 else circle(*points[0], 3, OUTSIDER)
                title = escape(f"{outsider.name}（計算の対象外）")
                self.grid.canvas.parts.append(f'<g class="outsider"><title>{title}</title>{shape}</g>')
                self.legend.add("計算の対象外", lambda x, y: path([[(x - 8, y), (x + 8, y)]], OUTSIDER))

    def _draw_column(self, column: Column) -> Box:
        box = self.box(column.place)
        self.target(column.place, "column", f"柱 {column.section}", rect(box, self._column), grown(box, 3))
        self.grid.canvas.take(box)
        return box

    def _bay(self, bay: Bay) -> Box:
        place, scale, shapes = bay.place, self.grid.scale, ""
        direction = place.direction
        box = self.band(place, direction, bay.faces, THINNEST_WALL)
        if bay.girder:
            width = max(self.frame.girder_sections[bay.girder].b.value * scale, THINNEST_WALL)
            shapes = rect(box := self.band(place, direction, bay.faces, width), self._girder)
        if bay.wall:
            thickness = max(self.frame.wall_sections[bay.wall].thickness.value * scale, THINNEST_WALL)
            shapes += rect(self.band(place, direction, bay.faces, thickness), self._wall)
            self.legend.swatch("壁", self._wall)
            for opening in bay.openings:
                start = bay.faces[0] + opening.x
                shapes += rect(self.band(place, direction, (start, start + opening.width), thickness), self._opening)
                self.legend.add("開口", self._opening_sample)
            shapes += "".join(self.slit(self.slit_tips(bay, slit)) for slit in sorted(bay.slits))
        self.target(
            place, "bay", contents(bay), shapes or rect(box, VACANT), self.band(place, direction, bay.faces, HIT)
        )
        return box

    def _opening_sample(self, x: float, y: float) -> str:
        return rect(around(x, y, 20, 4), self._wall) + rect(around(x, y, 10, 4), self._opening)

    def slit_tips(self, bay: Bay, slit: str) -> list[Point]:
        """A triangle that points at the slit. One at the foot of the wall is marked at mid-span."""
        inset = 4 / self.grid.scale
        at = {"from": bay.faces[0] + inset, "to": bay.faces[1] - inset}.get(slit, sum(bay.faces) / 2)
        x, y = centre(self.band(bay.place, bay.place.direction, (at, at)))
        if bay.place.direction == "X":
            return [(x - 3.5, y + 8), (x + 3.5, y + 8), (x, y + 1)]
        return [(x - 8, y - 3.5), (x - 8, y + 3.5), (x - 1, y)]

    def _marks(self, bay: Bay, box: Box) -> None:
        """The girder's above or to the left, and the wall's opposite."""
        (x, y), upright, gap = centre(box), bay.place.direction == "Y", SMALL / 2 + 2
        for mark, colour, side in ((bay.wall, BLUE, 1), (bay.girder, MUTED, -1)):
            if mark:
                across = side * (min(box[2] - box[0], box[3] - box[1]) / 2 + gap + 6 * ("bottom" in bay.slits))
                spots = ((x + across, y + by) if upright else (x + by, y + across) for by in (0, 8, -8))
                self.grid.canvas.label(spots, mark, colour, upright)
