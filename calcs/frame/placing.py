"""A scheme's works put into the frame, one plane frame and storey at a time. Each of those is remembered."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import lru_cache

from calcs.frame.designs import Role, Work
from calcs.frame.line import Above, Line
from calcs.frame.members import Member
from calcs.frame.model import ALONG, Node, Place
from calcs.frame.planes import Jacket, Plane, plane_of
from calcs.frame.site import Site, number_in
from calcs.frame.walls import Walls, walls_of
from calcs.frame.works import misplaced

Key = tuple[str, str, int]  # direction, axis and storey
VARIANTS_KEPT = 20_000


@dataclass(frozen=True, slots=True)
class Layout:
    planes: dict[tuple[int, str], tuple[Plane, ...]]  # by storey and direction
    strays: list[Member]  # works whose place the frame does not have
    unsupported: frozenset[str]
    # The same, with the walls under a slit as high as they were without it. Empty where no slit changes a height.
    tall: dict[tuple[int, str], tuple[Plane, ...]]


class Placer:
    def __init__(self, site: Site) -> None:
        self.site, frame = site, site.frame
        storeys = range(len(frame.heights), 0, -1)
        self._keys = [
            (direction, axis, storey)
            for direction in ALONG
            for axis in frame.planes(direction)
            for storey in storeys
            if frame.columns_in(direction, axis, storey) or frame.bays_in(direction, axis, storey)
        ]
        self._walls = lru_cache(len(self._keys) + VARIANTS_KEPT)(self._walls_of)
        self._plane = lru_cache(len(self._keys) + VARIANTS_KEPT)(plane_of)

    def _walls_of(self, key: Key, works: tuple[Work, ...], above: Above) -> Walls:
        return walls_of(Line(self.site, *key, above), works)

    def place(self, works: Iterable[Work]) -> Layout:
        in_bays, on_columns, strays = defaultdict[Key, list[Work]](list), [], []
        for work in sorted(works):
            place = work.place
            if fault := place_fault(self.site, work):
                strays += [misplaced(work, each, fault) for each in place.direction or ALONG]
            elif place.end:
                in_bays[place.direction, place.axis, place.storey].append(work)
            else:
                on_columns.append(work)

        walls = self._stacked(self._keys, in_bays, {})
        unsupported = frozenset(
            member.key
            for (direction, axis, storey), each in walls.items()
            for member in each.new
            if storey > 1 and not _rests_on(member, walls.get((direction, axis, storey - 1)))
        )
        slit = {key[:2] for key, each in walls.items() if each.cuts and key[2] > 1}
        keys = [key for key in self._keys if key[:2] in slit] if slit else []
        others = {key: [work for work in in_bays[key] if work.role is not Role.SLIT] for key in keys}
        tall = walls | self._stacked(keys, in_bays, self._stacked(keys, others, {}))
        planes = self._planes(walls, on_columns)
        return Layout(planes, strays, unsupported, self._planes(tall, on_columns) if tall != walls else {})

    def _stacked(
        self, keys: Iterable[Key], works: Mapping[Key, list[Work]], uncut: Mapping[Key, Walls]
    ) -> dict[Key, Walls]:
        """From the top down. `uncut` are the walls whose heights are to be kept."""
        walls: dict[Key, Walls] = {}
        for key in keys:
            upper = key[0], key[1], key[2] + 1
            above = walls[upper].handed_down if upper in walls else Above()
            if upper in uncut:
                was, kept = uncut[upper].handed_down, {(each.start, each.end, each.top) for each in above.stacks}
                cut = tuple(each for each in was.stacks if (each.start, each.end, each.top) not in kept)
                above = above._replace(wings=was.wings, uncut=cut)
            walls[key] = self._walls(key, tuple(works.get(key, ())), above)
        return walls

    def _planes(self, walls: dict[Key, Walls], on_columns: list[Work]) -> dict[tuple[int, str], tuple[Plane, ...]]:
        held_across = defaultdict[Key, set[Node]](set)
        for (direction, _, storey), each in walls.items():
            for node in each.propped:
                held_across[_through(Place(storey, node))[direction == "X"]].add(node)
        jackets = _jackets(on_columns, walls)

        planes = defaultdict[tuple[int, str], list[Plane]](list)
        for key, each in walls.items():
            plane = self._plane(each, frozenset(held_across.get(key, ())), tuple(jackets.get(key, ())))
            planes[key[2], key[0]].append(plane)
        return {key: tuple(some) for key, some in planes.items()}


def place_fault(site: Site, work: Work) -> str:
    """Why the frame has no such place for it. It completes the sentence "…ため"."""
    if work.role is None:
        return "架構に配置する種類の補強でない"
    if not site.frame.has(work.place):
        return "架構にない位置である"
    if work.place.storey > site.building.storeys:
        return "塔屋は診断の対象でない"
    if (work.role is Role.JACKET) == bool(work.place.end):
        return "柱に置く補強である" if work.place.end else "スパンに置く補強である"
    return ""


def column_fault(walls: Mapping[Key, Walls], column: Place) -> str:
    """Why nothing can go round it."""
    through = [walls[key] for key in _through(column)]
    if any(column.start in each.touched for each in through):
        return "壁やブレースが取り付き、柱の全周を巻けない"
    if any(_partly_cut(each, column.start) for each in through):
        return "部分スリットの残存部があり、柱の全周を巻けない"
    return ""


def _through(column: Place) -> tuple[Key, Key]:
    return ("X", column.start[1], column.storey), ("Y", column.start[0], column.storey)


def _jackets(works: list[Work], walls: dict[Key, Walls]) -> dict[Key, list[Jacket]]:
    counts, found = Counter(work.place for work in works), defaultdict(list)
    for work in works:
        keys = _through(work.place)
        fault = "同じ柱にほかの補強がある" if counts[work.place] > 1 else column_fault(walls, work.place)
        sides = {key[0]: walls[key].line.sides(work.place.start) for key in keys}
        for key in keys:
            site, column = walls[key].line.site, walls[key].line.columns[work.place.start]
            heights = site.heights(column, key[0], sides[key[0]])
            found[key].append(Jacket(work, fault, site.height_all_round(column, heights, sides)))
    return found


def _partly_cut(walls: Walls, node: Node) -> bool:
    return any(cut.node == node and number_in(cut.work.inputs.get("remaining")) for cut in walls.cuts)


def _rests_on(member: Member, below: Walls | None) -> bool:
    """Walls or braces run under its whole length."""
    if below is None:
        return False
    along, point = ALONG[member.direction], below.line.site.frame.point
    low, high = (point(node)[along] for node in member.place.nodes)
    spans = ((point(each.start)[along], point(each.end)[along]) for each in below.handed_down.stacks)
    return sum(max(min(end, high) - max(start, low), 0) for start, end in spans) >= high - low - 1
