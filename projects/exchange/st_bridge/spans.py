"""The girders and walls of one storey of one axis, cut into bays at its columns."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise
from typing import Any

from calcs.frame.model import Point
from calcs.frame.panels import SLIT_WIDTH
from calcs.frame.reading import MOST_OPENINGS
from projects.exchange.st_bridge.attributes import tidy
from projects.exchange.st_bridge.axes import Axes
from projects.exchange.st_bridge.columns import Column
from projects.exchange.st_bridge.girders import Girder
from projects.exchange.st_bridge.levels import NEAR
from projects.exchange.st_bridge.model import SNAP, Node
from projects.exchange.st_bridge.openings import Hole
from projects.exchange.st_bridge.outlines import fewer, merged, voids
from projects.exchange.st_bridge.panels import Panel

_SLAB = 200.0  # mm by which a wall under no girder may stop short of the floor above
_AT_THE_FACE = 100.0  # mm within which a slit leaves no wing on the column


@dataclass(frozen=True)
class End:
    at: int  # the coordinate of its axis
    faces: Point
    column: Column | None = None


@dataclass(frozen=True, eq=False)
class Beam:
    girder: Girder
    mark: str
    extent: Point


@dataclass(frozen=True, eq=False)
class Wall:
    panel: Panel
    mark: str
    extent: Point
    thickness: float
    holes: list[Hole]
    slits: dict[str, float]


@dataclass(eq=False)
class Span:
    direction: str
    axis: int
    storey: int
    ends: tuple[End, End]
    beams: list[Beam]
    walls: list[Wall]  # the thinnest first
    stored: dict[str, Any] = field(default_factory=dict)  # as a bay, without its place
    depth: float = 0  # from the floor above down to the soffit
    doubts: list[str] = field(default_factory=list)

    @property
    def faces(self) -> Point:
        return self.ends[0].faces[1], self.ends[1].faces[0]

    def nodes(self, z: float) -> list[Node]:
        return [Node("", *((e.at, self.axis) if self.direction == "X" else (self.axis, e.at)), z) for e in self.ends]


def spans_of(line: tuple[str, int, int], posts: list[End], parts: Sequence[Beam | Wall], axes: Axes) -> Iterator[Span]:
    """Members that run on through a node with no column make one bay."""
    bounds: list[End | None] = [None, *sorted(posts, key=lambda post: post.at), None]
    for before, after in pairwise(bounds):
        low = max(before.at, before.faces[1]) if before else -math.inf
        high = min(after.at, after.faces[0]) if after else math.inf
        inside = [part for part in parts if min(part.extent[1], high) - max(part.extent[0], low) > NEAR]
        for start, end in merged((part.extent for part in inside), SNAP):
            first = before if before and start <= low + SNAP else None
            last = after if after and end >= high - SNAP else None
            if not (first and last) and min(end, high) - max(start, low) <= SNAP:
                continue  # it only passes the column's face
            chain = [part for part in inside if start <= part.extent[0] <= end]
            beams = sorted((part for part in chain if isinstance(part, Beam)), key=lambda beam: beam.extent)
            walls = sorted((part for part in chain if isinstance(part, Wall)), key=lambda w: (w.thickness, w.mark))
            within = NEAR if walls else SNAP / 3
            yield Span(*line, (first or _free(axes, start, within), last or _free(axes, end, within)), beams, walls)


def _free(axes: Axes, position: float, within: float) -> End:
    at = axes.snap(position, within)
    return End(at, (at, at))


def fill(span: Span, floor: float, height: float, upstand: float) -> None:
    """Sets its girder, and its wall with whatever that leaves open. `upstand` is that of the girder under it."""
    lowest = _SLAB
    if span.beams:
        at_ends = zip((span.beams[0], span.beams[-1]), span.nodes(0), strict=True)
        depths = [(floor + height - beam.girder.soffit(node), beam) for beam, node in at_ends]
        # The shallower end. The column at the other is held for the rest.
        depth, beam = min(depths, key=lambda each: each[0])
        span.depth, lowest = tidy(max(depth, 0)), max(each for each, _ in depths)
        drop = tidy(span.depth - min(beam.girder.depths or (0,)))
        span.stored |= {"girder": beam.mark} | ({"drop": drop} if drop else {})
    if not span.walls:
        return
    clear = Hole(*span.faces, 0, height - span.depth)
    outlines = [[(n.along(span.direction), n.z - floor) for n in wall.panel.nodes] for wall in span.walls]
    holes = [
        replace(hole, low=hole.low + wall.panel.low - floor, high=hole.high + wall.panel.low - floor)
        for wall in span.walls
        for hole in wall.holes
    ]
    slits, cuts = _slits(span, floor)
    found = voids(clear, (max(upstand, 0), min(height - lowest, clear.high)), outlines, holes + cuts)
    if len(found) > MOST_OPENINGS:
        found = fewer(found, MOST_OPENINGS)
        span.doubts.append("開口が多いため、近いものをまとめた")
    if len({wall.mark for wall in span.walls}) > 1:
        span.doubts.append("1 スパンに複数の断面があるため、最も薄い壁とした")
    openings = [_opening(hole, clear.left) for hole in found]
    wall = {"wall": span.walls[0].mark, "openings": openings, "slits": slits}
    span.stored |= {key: value for key, value in wall.items() if value}


def _opening(hole: Hole, face: float) -> dict[str, float]:
    x, right, sill = tidy(hole.left - face), tidy(hole.right - face), tidy(hole.low)
    return {"x": x, "width": tidy(right - x), "sill": sill, "height": tidy(tidy(hole.high) - sill)}


def _slits(span: Span, floor: float) -> tuple[list[str], list[Hole]]:
    """A slit that does not free the column from all of the wall is a narrow opening."""
    slits, cuts = [], []
    for i, (end, inwards) in enumerate((("from", 1), ("to", -1))):
        face = span.faces[i]
        reaching = [wall for wall in span.walls if inwards * (wall.extent[i] - face) <= _AT_THE_FACE]
        slit = [wall for wall in span.walls if end in wall.slits and inwards * (wall.extent[i] - face) > -_widest(span)]
        if reaching and all(wall in slit and wall.slits[end] <= _AT_THE_FACE for wall in reaching):
            slits.append(end)
            slit = [wall for wall in slit if wall not in reaching]
        for wall in slit:
            edge = (face if wall in reaching else wall.extent[i]) + inwards * wall.slits[end]
            left, right = sorted((edge, edge + inwards * SLIT_WIDTH))
            cuts.append(Hole(left, right, wall.panel.low - floor, wall.panel.high - floor))
            span.doubts.append("柱際にない（または壁の一部だけの）スリットを、細い開口とした")
    # A frame has no slit at the top. One there stops the wall from carrying shear, as one at the bottom does.
    if any(side in wall.slits for wall in span.walls for side in ("bottom", "upper")):
        slits.append("bottom")
    return slits, cuts


def _widest(span: Span) -> float:
    """A wall that passes a face by more than this goes on into the next bay."""
    return max(end.faces[1] - end.faces[0] for end in span.ends) + SNAP
