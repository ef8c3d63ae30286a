"""Where a design can go, before anything is computed there, and which placed works do harm."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import lru_cache

from calcs.frame.designs import ROLES, Design, Role, Work
from calcs.frame.diagnosis import Diagnosis
from calcs.frame.line import Line
from calcs.frame.model import ALONG, Frame, Place
from calcs.frame.placing import Layout, column_fault, place_fault
from calcs.frame.slits import cut_walls
from calcs.frame.walls import FILLING
from calcs.frame.works import bay_fault


class Fitting:
    """For one design, among the works of this layout."""

    def __init__(self, diagnosis: Diagnosis, layout: Layout, design: Design) -> None:
        self.diagnosis = diagnosis
        self._work = next(replace(design, places=(Place(0, ("", "")),)).works())
        lines = ((plane.walls.line, plane.walls) for planes in layout.planes.values() for plane in planes)
        self._walls = {(line.direction, line.axis, line.storey): walls for line, walls in lines}

    def fault(self, place: Place) -> str:
        """Why it cannot go there, whatever else is in that place. It completes the sentence "…ため"."""
        if fault := place_fault(self.diagnosis.placer.site, self._work._replace(place=place)):
            return fault
        if place.end:
            return _bay_faults(self._walls[place.direction, place.axis, place.storey].line, self._work)[place]
        return column_fault(self._walls, place)


@lru_cache(maxsize=2048)
def _bay_faults(line: Line, work: Work) -> dict[Place, str]:
    bays = line.site.frame.bays_in(line.direction, line.axis, line.storey)
    if work.role is Role.SLIT:
        spare = Line(line.site, line.direction, line.axis, line.storey, line.above)  # since cutting changes a line
        refused = {bay.place: cut_walls(spare, [work._replace(place=bay.place)], set())[1] for bay in bays}
        return {place: some[0].left_out if some else "" for place, some in refused.items()}
    return {bay.place: bay_fault(line, work._replace(place=bay.place)) for bay in bays}


def taken_from(design: Design, designs: Iterable[Design]) -> dict[Place, str]:
    """The places in which another design leaves this one no room, each with the reason."""
    role, rivals = ROLES.get(design.check), (*FILLING, Role.SLIT)
    return {
        place: f"{other.name} を配置済みの"
        for other in designs
        if other.key != design.key
        if ROLES.get(other.check) is role or (role in rivals and ROLES.get(other.check) in rivals)
        for place in other.places
    }


def can_be_planned(check: str) -> bool:
    """The others give a storey nothing."""
    return ROLES.get(check) not in (None, Role.STUDY, Role.BEARING)


def on_storeys(frame: Frame, places: Sequence[Place], top: int | None = None) -> list[Place]:
    """These, and those that the frame has under them, or with `top` on every storey up to it."""
    others = (place._replace(storey=storey) for place in places for storey in range(top or place.storey, 0, -1))
    return list(dict.fromkeys([*places, *filter(frame.has, others)]))


def outer(diagnosis: Diagnosis, columns: bool = False) -> list[Place]:
    """On every storey that is assessed."""
    storeys = range(1, diagnosis.building.storeys + 1)
    return [place for storey in storeys for place in _outer_on(diagnosis.frame, storey, columns)]


def _outer_on(frame: Frame, storey: int, columns: bool) -> list[Place]:
    """The bays that do not have floor on both sides, or their columns. Those round a court are among them."""
    floors = [floor.box for floor in frame.floors_on(storey)]
    found = []
    for direction, along in ALONG.items():
        for axis, at in frame.planes(direction).items():
            sides = [
                [(box[along], box[along + 2]) for box in floors if box[1 - along] < at + by < box[3 - along]]
                for by in (-1, 1)
            ]
            for bay in frame.bays_in(direction, axis, storey):
                middle = sum(bay.ends) / 2
                if not all(any(low <= middle <= high for low, high in side) for side in sides):
                    found.append(bay.place)
    if columns:
        return list(filter(frame.has, dict.fromkeys(Place(storey, node) for bay in found for node in bay.nodes)))
    return found


def without(designs: Iterable[Design], key: str, place: Place) -> Iterator[Design]:
    for design in designs:
        yield replace(design, places=tuple(p for p in design.places if p != place)) if design.key == key else design
