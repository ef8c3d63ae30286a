"""The fully plastic state of a section: concrete at 0.85 Fc up to the neutral axis, and every bar at its yield.

Places are distances along the section, in mm from its compressed edge. Compression is positive.
"""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from math import fsum
from typing import NamedTuple

BLOCK_STRESS = 0.85  # of Fc


class Part(NamedTuple):
    """An area spread evenly from `start` to `end`, or a row of bars where the two are equal."""

    name: str
    start: float
    end: float
    area: float
    strength: float
    is_steel: bool = True

    def mirrored(self, length: float) -> "Part":
        return self._replace(start=length - self.end, end=length - self.start)

    def compressed_share(self, axis: float) -> float:
        """A row on the axis counts as compressed."""
        if axis >= self.end:
            return 1
        return 0 if axis <= self.start else (axis - self.start) / (self.end - self.start)

    def force(self, axis: float) -> float:
        share = self.compressed_share(axis)
        return self.area * self.strength * (2 * share - 1 if self.is_steel else share)


def concrete(name: str, start: float, end: float, width: float, Fc: float) -> Part:
    return Part(name, start, end, width * (end - start), BLOCK_STRESS * Fc, is_steel=False)


class Force(NamedTuple):
    name: str
    area: float
    stress: float
    place: float

    @property
    def value(self) -> float:
        return self.area * self.stress


class PlasticState(NamedTuple):
    axis: float
    forces: tuple[Force, ...]

    def moment(self, about: float) -> float:
        return fsum(force.value * (about - force.place) for force in self.forces)


def plastic_state(parts: Sequence[Part], N: float) -> PlasticState | None:
    """None where the section cannot carry N.

    The net force rises with the axis: in a straight line between the parts' ends, and by a jump at a row of bars.
    So the search only has to find the right pair of ends, and the answer is exact.
    """

    def net(axis: float) -> float:
        return fsum(part.force(axis) for part in parts)

    ends = sorted({end for part in parts for end in (part.start, part.end)})
    i = bisect_left(ends, N, key=net)
    if i == len(ends):
        return None
    axis, reached = ends[i], net(ends[i])
    jump = 2 * fsum(part.area * part.strength for part in parts if part.start == part.end == axis)
    if jump and N >= reached - jump:
        return PlasticState(axis, tuple(_forces(parts, axis, 1 - 2 * (reached - N) / jump)))
    if i == 0:
        return None
    before = net(ends[i - 1])
    axis = ends[i - 1] + (axis - ends[i - 1]) * (N - before) / (reached - jump - before)
    return PlasticState(axis, tuple(_forces(parts, axis, -1 if axis == ends[i] else 1)))


def _forces(parts: Sequence[Part], axis: float, on_axis: float) -> Iterator[Force]:
    """A row on the axis takes what balances the section: `on_axis` times its yield."""
    for part in parts:
        if part.start == part.end == axis:
            yield Force(part.name, part.area, on_axis * part.strength, axis)
            continue
        share = part.compressed_share(axis)
        if share > 0:
            yield Force(part.name, share * part.area, part.strength, (part.start + min(axis, part.end)) / 2)
        if share < 1 and part.is_steel:
            yield Force(part.name, (1 - share) * part.area, -part.strength, (max(axis, part.start) + part.end) / 2)
