"""One storey of one plane frame (構面), and what the storeys above hand down to it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from calcs.frame.model import ALONG, Column, Node, Override, Place
from calcs.frame.panels import Panel, joined_bays, panel_of
from calcs.frame.site import Sides, Site, as_part, number_in
from calcs.materials.bars import parse_bars


class Stack(NamedTuple):
    """A standing wall, new wall or brace, as the storey below sees it."""

    start: Node
    end: Node
    top: int  # the highest storey that it reaches
    pull: float  # kN on each end column, when it reaches its strength
    thickness: float


class Above(NamedTuple):
    stacks: tuple[Stack, ...] = ()
    wings: tuple[tuple[Node, int], ...] = ()  # the highest storey that the wall beside each column reaches
    extras: tuple[tuple[Node, float], ...] = ()  # kN that a wall higher up adds to a column
    leaning: tuple[Stack, ...] = ()  # walls cut from a column, which overturn as a standing wall does but carry none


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

    def stacks_on(self, start: Node, end: Node) -> list[Stack]:
        """Those of the storey above that stand on any part of this length."""
        along, point = ALONG[self.direction], self.site.frame.point
        low, high = point(start)[along], point(end)[along]
        return [each for each in self.above.stacks if point(each.start)[along] < high and point(each.end)[along] > low]

    def top_of(self, start: Node, end: Node) -> int:
        return max((each.top for each in self.stacks_on(start, end)), default=self.storey)

    def stack(self, place: Place, Qu: float, thickness: float, top: int = 0) -> Stack:
        start, end = place.nodes
        top = top or self.top_of(start, end)
        heights = self.site.floor_heights(self.storey, top)  # equal forces at each floor, as the wall checks take them
        pull = Qu * sum(heights) / len(heights) / (self.station(end) - self.station(start))
        return Stack(start, end, top, round(pull, 3), thickness)

    def extras(self, held: frozenset[Node], propped: frozenset[Node]) -> dict[Node, float]:
        """The axial force that walls which stop above add to each column that no wall props here (下階壁抜け)."""
        extras = dict(self.above.extras)
        stopping = [each for each in self.above.leaning if not self._has_whole_wall(each)]
        for stack in (*self.above.stacks, *stopping):
            for node, opposite in ((stack.start, stack.end), (stack.end, stack.start)):
                # A wall at the opposite column adds its own bars and weight, so that column's yield is no limit.
                yields = opposite in self.columns and opposite not in held
                force = min(stack.pull, self._tension_capacity(opposite)) if yields else stack.pull
                extras[node] = max(extras.get(node, 0), round(force, 3))
        bare = self.columns.keys() - propped
        return {node: force for node, force in extras.items() if force and node in bare}

    def _has_whole_wall(self, under: Stack) -> bool:
        panel = self.panels.get(Place(self.storey, under.start, under.end))
        return bool(panel and any(piece.whole and piece.joined for piece in panel.pieces))

    def _tension_capacity(self, node: Node) -> float:
        inputs = self.part(node).inputs
        try:
            steel = parse_bars(str(inputs["main_bars"])).area.value * number_in(inputs["main_fy"], "N/mm²") / 1000
        except ValueError:  # a faulty override, which the column's own check refuses
            return float("inf")
        return steel + number_in(inputs["N"], "kN") if steel else float("inf")
