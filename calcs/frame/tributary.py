"""Each piece of floor goes to the nearest column: exact areas of the Voronoi cells within the floors."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import count, product

from calcs.frame.model import Point

Box = tuple[float, float, float, float]
Polygon = list[Point]


@lru_cache(maxsize=64)
def tributary_areas(points: tuple[Point, ...], floors: tuple[tuple[Box, float], ...]) -> list[float]:
    """For each point, of floors that are each a box and the share of it that is there."""
    if not floors:
        return [0.0] * len(points)
    grid = _Grid(points, floors)
    return [
        math.fsum(share * area_within(cell, box) for box, share in grid.floors_near(cell))
        for cell in map(grid.cell_of, points)
    ]


def area_within(polygon: Polygon, box: Box) -> float:
    return _area(_within(polygon, box))


def bounds(points: Sequence[Point]) -> Box:
    xs, ys = zip(*points, strict=True)
    return min(xs), min(ys), max(xs), max(ys)


def corners(box: Box) -> Polygon:
    return [(box[0], box[1]), (box[2], box[1]), (box[2], box[3]), (box[0], box[3])]


class _Grid:
    """Square buckets, so that a column meets only its neighbours and the time grows with their number alone."""

    def __init__(self, points: Sequence[Point], floors: Sequence[tuple[Box, float]]) -> None:
        self.outline = bounds([corner for box, _ in floors for corner in corners(box)])
        x0, y0, x1, y1 = bounds([*points, *corners(self.outline)])
        self.size = max(
            math.sqrt((x1 - x0) * (y1 - y0) / len(points)), (x1 - x0) / len(points), (y1 - y0) / len(points)
        )
        self.points: dict[tuple[int, int], list[Point]] = defaultdict(list)
        self.floors: dict[tuple[int, int], list[tuple[Box, float]]] = defaultdict(list)
        for point in points:
            self.points[self._bucket(point)].append(point)
        for floor in floors:
            for bucket in self._buckets(floor[0]):
                self.floors[bucket].append(floor)

    def _bucket(self, point: Point) -> tuple[int, int]:
        return math.floor(point[0] / self.size), math.floor(point[1] / self.size)

    def _buckets(self, box: Box) -> Iterator[tuple[int, int]]:
        (i0, j0), (i1, j1) = self._bucket(box[:2]), self._bucket(box[2:])
        return product(range(i0, i1 + 1), range(j0, j1 + 1))

    def cell_of(self, point: Point) -> Polygon:
        (x, y), (i, j), cell = point, self._bucket(point), corners(self.outline)
        for ring in count():
            steps = range(-ring, ring + 1)
            around = {(a, b) for step in steps for edge in (-ring, ring) for a, b in ((step, edge), (edge, step))}
            for ox, oy in (other for a, b in sorted(around) for other in self.points.get((i + a, j + b), ())):
                cell = _cut(cell, ox - x, oy - y, ((ox - x) * (ox + x) + (oy - y) * (oy + y)) / 2)
            # A column more than twice as far as the cell's farthest corner cannot cut it.
            if 2 * max((math.dist(point, corner) for corner in cell), default=0) <= ring * self.size:
                break
        return cell

    def floors_near(self, cell: Polygon) -> set[tuple[Box, float]]:
        return (
            {floor for bucket in self._buckets(bounds(cell)) for floor in self.floors.get(bucket, ())}
            if cell
            else set()
        )


def _cut(polygon: Polygon, a: float, b: float, c: float) -> Polygon:
    """The part where a·x + b·y ≦ c."""
    beyond = [a * x + b * y - c for x, y in polygon]
    if max(beyond, default=0) <= 0:
        return polygon
    kept = []
    for i, (x, y) in enumerate(polygon):
        if beyond[i - 1] * beyond[i] < 0:
            (px, py), t = polygon[i - 1], beyond[i - 1] / (beyond[i - 1] - beyond[i])
            kept.append((px + t * (x - px), py + t * (y - py)))
        if beyond[i] <= 0:
            kept.append((x, y))
    return kept


def _within(polygon: Polygon, box: Box) -> Polygon:
    for edge in ((-1, 0, -box[0]), (0, -1, -box[1]), (1, 0, box[2]), (0, 1, box[3])):
        polygon = _cut(polygon, *edge)
    return polygon


def _area(polygon: Polygon) -> float:
    return abs(math.fsum((polygon[i - 1][0] - x) * (polygon[i - 1][1] + y) for i, (x, y) in enumerate(polygon))) / 2
