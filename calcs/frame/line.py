"""One storey of one plane frame (構面), and what the storeys above hand down to it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from calcs.frame.model import ALONG, Column, Node, Override, Place
from calcs.frame.panels import Panel, joined_bays, panel_of
from calcs.frame.site import Sides, Site, as_part


class Stack(NamedTuple):
    """A standing wall, new wall or brace, as the storey below sees it."""

    start: Node
    end: Node
    top: int  # the highest storey that it reaches
    pull: float  # kN on each end column, when it reaches its strength
    thickness: float
    span: float


class Thrust(NamedTuple):
    """The compression under one end of a wall. Those of one sense of loading act together."""

    node: Node
    opposite: Node  # the end that lifts
    positive: bool


class Above(NamedTuple):
    stacks: tuple[Stack, ...] = ()
    wings: tuple[tuple[Node, int], ...] = ()  # the highest storey that the wall beside each column reaches
    extras: tuple[tuple[Thrust, float], ...] = ()  # kN that walls higher up add to a column
    leaning: tuple[Stack, ...] = ()  # walls cut from a column, which overturn as a standing wall does but carry none
    uncut: tuple[Stack, ...] = ()  # those that a scheme's slits have cut, where they are still to give their height


@dataclass(frozen=True, slots=True)
class Part:
    """A column within a wall or work."""

    inputs: dict[str, Any]
    overrides: list[Override]


class Line:
    def __init__(self, site: Site, direction: str, axis: str, storey: int, above: Above) -> None:
        self.site, self.direction, self.axis, self.storey, self.above = site, direction, axis, storey, above
        frame, least = site.frame, site.building.least_piece.value
        self.height = frame.heights[storey - 1]
        self.columns = {column.place.start: column for column in frame.columns_in(direction, axis, storey)}
        bays = joined_bays(frame, frame.bays_in(direction, axis, storey))
        self.uncut = {bay.place: panel_of(frame, bay, least) for bay in bays}
        self.panels = dict(self.uncut)
        self._before = {place.nodes[1]: place for place in self.panels}
        self._after = {place.start: place for place in self.panels}

    def cut(self, place: Place, ends: Sequence[str]) -> None:
        least = self.site.building.least_piece.value
        self.panels[place] = panel_of(self.site.frame, self.panels[place].bay, least, frozenset(ends))

    def station(self, node: Node) -> float:
        column, along = self.columns.get(node), ALONG[self.direction]
        return (column.centre if column else self.site.frame.point(node))[along]

    def sides(self, node: Node, panels: Mapping[Place, Panel] | None = None) -> Sides:
        panels = self.panels if panels is None else panels
        before, after = self._before.get(node), self._after.get(node)
        return panels[before] if before else None, panels[after] if after else None

    def _held_by(self, column: Column, panels: Mapping[Place, Panel]) -> tuple[Any, ...]:
        """All that the walls beside it do to a column."""
        sides = self.sides(column.place.start, panels)
        wings = (panel and (panel.stands or panel.wing(end)) for panel, end in zip(sides, ("to", "from"), strict=True))
        return self.site.heights(column, self.direction, sides).h0, *wings

    def outdated(self, column: Column, check: str) -> tuple[Override, ...]:
        """The engineer's height, strength and F, where a slit has made it another column."""
        found = self.site.overrides_on(column.place, self.direction, check)
        if not found or self._held_by(column, self.panels) == self._held_by(column, self.uncut):
            return ()
        return tuple(each for each in found if each.subject.startswith(("result:", "input:h0")))

    def overrides_on(self, column: Column, check: str) -> tuple[Override, ...]:
        found, outdated = self.site.overrides_on(column.place, self.direction, check), self.outdated(column, check)
        return tuple(each for each in found if each not in outdated)

    def part(self, node: Node, extra: float = 0) -> Part:
        column = self.columns[node]
        derived = self.site.column_inputs(column, self.direction, self.sides(node), extra)
        return Part(*as_part(derived, self.overrides_on(column, "column")))

    def stacks_on(self, start: Node, end: Node, *, uncut: bool = False) -> list[Stack]:
        """Those of the storey above that stand on any part of this length."""
        along, point = ALONG[self.direction], self.site.frame.point
        low, high = point(start)[along], point(end)[along]
        stacks = self.above.stacks + self.above.uncut * uncut
        return [each for each in stacks if point(each.start)[along] < high and point(each.end)[along] > low]

    def top_of(self, start: Node, end: Node) -> int:
        return max((each.top for each in self.stacks_on(start, end, uncut=True)), default=self.storey)

    def covers(self, own: Stack, upper: Stack) -> bool:
        point = self.site.frame.point
        return point(own.start) <= point(upper.start) and point(upper.end) <= point(own.end)

    def stack(self, place: Place, Qu: float, thickness: float, top: int = 0) -> Stack:
        start, end = place.nodes
        top = top or self.top_of(start, end)
        heights = self.site.floor_heights(self.storey, top)  # equal forces at each floor, as the wall checks take them
        span = self.station(end) - self.station(start)
        return Stack(start, end, top, round(Qu * sum(heights) / len(heights) / span, 3), thickness, span)

    def carrying(self, own: Stack) -> Stack:
        """A weak wall still hands down the overturning of the walls that stand on it."""
        upper = (each for each in (*self.above.stacks, *self.above.leaning) if self.covers(own, each))
        moment = sum(each.pull * each.span for each in upper)
        return own._replace(pull=max(own.pull, round(moment / own.span, 3)))
