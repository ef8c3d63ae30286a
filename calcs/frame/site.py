"""The existing building's facts, as the inputs of checks name them, with the engineer's overrides."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from functools import cache
from typing import Any, NamedTuple

from calcs.checks.registry import CHECKS
from calcs.frame.building import FramedBuilding
from calcs.frame.loads import Loads
from calcs.frame.model import ALONG, Column, Frame, Node, Override, Place
from calcs.frame.panels import Panel
from calcs.frame.restraint import Restraints
from calcs.frame.survey import concrete_strength
from calcs.inputs.fields import Choice
from calcs.inputs.numbers import parse_number
from calcs.inputs.paths import spec_at
from calcs.sheet import Concern, Sheet

Sides = tuple[Panel | None, Panel | None]  # the bays before and after a column, along the load


class Heights(NamedTuple):
    H0: float
    overlap: float  # of the openings on its two sides
    h0: float
    sunk: float  # the part of H0 that is under the floor


class Site:
    def __init__(self, building: FramedBuilding, frame: Frame, loads: Loads) -> None:
        self.building, self.frame, self.loads = building, frame, loads
        self.Fc = {i: round(concrete_strength(Sheet(), level).value, 3) for i, level in enumerate(building.levels, 1)}
        self.restraints = Restraints(frame)
        self._overrides: dict[tuple[Place | None, int], list[Override]] = defaultdict(list)
        self._upstands: dict[tuple[Place, str], float] = {}
        for bay in (each for each in frame.bays.values() if each.upstand):
            for key in ((Place(bay.place.storey + 1, node), bay.place.direction) for node in bay.place.nodes):
                self._upstands[key] = max(self._upstands.get(key, 0), bay.upstand)
        for override in frame.overrides:
            self._overrides[override.place, override.piece].append(override)

    def column_at(self, storey: int, node: Node) -> Column | None:
        return self.frame.columns.get(Place(storey, node))

    def overrides_on(self, place: Place, direction: str, check: str, piece: int = 0) -> tuple[Override, ...]:
        """Those that the check offers. One for this direction prevails over one for both, as a later one does."""
        found = [each for each in self._overrides.get((place, piece), ()) if each.subject in subjects_of(check)]
        ranked = [each for wanted in ("", direction) for each in found if each.direction == wanted]
        return tuple({each.subject: each for each in ranked}.values())

    def storey_overrides(self, storey: int, direction: str) -> list[Override]:
        found = self._overrides.get((None, 0), ())
        return [each for each in found if each.storey == storey and each.direction in ("", direction)]

    def heights(self, column: Column, direction: str, sides: Sides) -> Heights:
        beside = [(panel, end) for panel, end in zip(sides, ("to", "from"), strict=True) if panel]
        foot, head = column.held[ALONG[direction]]
        depth = max([head, *(panel.bay.depth for panel, _ in beside)])
        H0 = self.frame.heights[column.place.storey - 1] - depth
        free = [
            (max(self._upstands.get((column.place, direction), 0), foot), H0),
            *(panel.free_between(end) for panel, end in beside),
        ]
        sunk = min(column.sunk, depth)  # the checks refuse a column that is longer than its storey is high
        H0, overlap = H0 + sunk, _shared(free, sunk)
        D = self.frame.column_sections[column.section].size(direction)
        return Heights(round(H0, 3), round(overlap, 3), round(min(max(overlap, D), H0), 3), sunk)

    def height_all_round(self, column: Column, heights: Heights, sides: Mapping[str, Sides]) -> float:
        """Over which no wall or upstand touches it, in either direction."""
        free = [(self._upstands.get((column.place, direction), 0), heights.H0 - heights.sunk) for direction in sides]
        free += [(foot, self.frame.heights[column.place.storey - 1] - head) for foot, head in column.held]
        for pair in sides.values():
            free += [panel.clear_between(end) for panel, end in zip(pair, ("to", "from"), strict=True) if panel]
        return round(_shared(free, heights.sunk), 3)

    def column_inputs(self, column: Column, direction: str, sides: Sides, extra: float = 0) -> dict[str, Any]:
        """Before any override, but that Ns follows one on N. `extra` is the kN that a wall above adds."""
        heights, N = self.heights(column, direction, sides), self.loads.columns[column.place].N
        typed = (each for each in self.overrides_on(column.place, direction, "column") if each.subject == "input:N")
        adopted = next((number_in(each.value, "kN") for each in typed), N) if extra else N
        return {
            **self.frame.column_sections[column.section].taken.inputs[direction],
            "h0": heights.h0,
            "H0": heights.H0,
            "Fc": self.Fc[column.place.storey],
            "N": round(N, 3),
            **({"Ns": round(adopted + extra, 3)} if extra else {}),
            **({"side_bars": "adopt"} if self.building.side_bars == "adopt" else {}),
        }

    def wall_inputs(self, panel: Panel) -> dict[str, Any]:
        assert panel.bay.wall
        return self.frame.wall_sections[panel.bay.wall].taken.inputs["X"]

    def floor_heights(self, storey: int, top: int) -> list[float]:
        """From the foot of one storey to each floor, up to the top of another."""
        return [sum(self.frame.heights[storey - 1 : each]) for each in range(storey, top + 1)]


def _shared(free: list[tuple[float, float]], sunk: float) -> float:
    """The length that all the ranges leave free. One that starts at the floor goes on down to a sunken girder."""
    bottom, top = max(bottom for bottom, _ in free), min(top for _, top in free)
    return top - (bottom or -sunk) if top > bottom else 0


@cache
def subjects_of(check: str) -> Mapping[str, str]:
    spec = spec_at(CHECKS[check].model, "judgements.0.subject")
    return spec.options if isinstance(spec, Choice) else {}


def judged(inputs: Mapping[str, Any], overrides: Iterable[Override]) -> dict[str, Any]:
    rows = [each.row for each in overrides]
    return {**inputs, "judgements": rows} if rows else dict(inputs)


def as_part(inputs: Mapping[str, Any], overrides: Iterable[Override]) -> tuple[dict[str, Any], list[Override]]:
    """A column's inputs for the wall or work that holds it, and the overrides that changed them."""
    used = [each for each in overrides if each.subject.startswith("input:")]
    return {**inputs, **{each.subject.removeprefix("input:"): each.value for each in used}}, used


def remark_on(override: Override) -> str:
    assert override.place is not None
    label = subjects_of("column")[override.subject].partition("：")[2]
    return (
        f"{Concern.OVERRULED.tag}{override.place.position} の柱：{label} を {override.value} とする。"
        f"理由：{override.reason}"
    )


def number_in(raw: Any, unit: str = "mm") -> float:
    """0 for what is none, which the check itself then refuses."""
    try:
        return parse_number(raw, unit)
    except ValueError:
        return 0
