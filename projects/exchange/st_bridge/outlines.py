"""What walls leave open of a bay, as rectangles that do not overlap."""

from collections.abc import Iterable, Sequence
from itertools import pairwise

from calcs.frame.model import Point
from projects.exchange.st_bridge.levels import NEAR
from projects.exchange.st_bridge.openings import Hole, enclosed

Polygon = Sequence[Point]  # along the bay, and up from its floor
_STEPS = 4  # into which a sloping edge is cut


def voids(bay: Hole, solid: Point, outlines: Sequence[Polygon], holes: Iterable[Hole]) -> list[Hole]:
    """`bay` is the clear space. Girders fill it below and above the two heights in `solid`."""
    within = [each for hole in holes if (each := _common(hole, bay))]
    bare = _strips(bay, solid, outlines, [])
    apart = [a for a in within if not any(b is not a and _common(a, b, 0) for b in (*within, *bare))]
    rest = [hole for hole in within if hole not in apart]
    return sorted(apart + (_strips(bay, solid, outlines, rest) if rest else bare))


def fewer(holes: list[Hole], most: int) -> list[Hole]:
    """The nearest neighbours become the one that encloses them."""
    holes = enclosed(holes)
    while len(holes) > most:
        i = min(range(len(holes) - 1), key=lambda k: holes[k + 1].left - holes[k].right)
        a, b = holes[i : i + 2]
        holes[i : i + 2] = [Hole(a.left, b.right, min(a.low, b.low), max(a.high, b.high))]
    return holes


def merged(ranges: Iterable[Point], gap: float = NEAR) -> list[Point]:
    joined: list[Point] = []
    for low, high in sorted(ranges):
        if joined and low <= joined[-1][1] + gap:
            joined[-1] = joined[-1][0], max(joined[-1][1], high)
        else:
            joined.append((low, high))
    return joined


def _common(a: Hole, b: Hole, least: float = NEAR) -> Hole | None:
    both = Hole(max(a.left, b.left), min(a.right, b.right), max(a.low, b.low), min(a.high, b.high))
    return both if min(both.right - both.left, both.high - both.low) > least else None


def _strips(bay: Hole, solid: Point, outlines: Sequence[Polygon], holes: list[Hole]) -> list[Hole]:
    cuts = {edge for hole in holes for edge in (hole.left, hole.right)}
    for outline in outlines:
        for (s0, z0), (s1, z1) in pairwise([*outline, outline[0]]):
            steps = _STEPS if min(abs(s1 - s0), abs(z1 - z0)) > NEAR else 1
            cuts |= {s0 + (s1 - s0) * step / steps for step in range(steps)}
    edges = [bay.left]
    for cut in sorted(cuts):
        edges += [cut] if edges[-1] + NEAR < cut < bay.right - NEAR else []
    found: list[Hole] = []
    for left, right in pairwise([*edges, bay.right]):
        middle = (left + right) / 2
        filled = [(bay.low - 1, solid[0]), (solid[1], bay.high + 1)]
        walls = [each for outline in outlines for each in _section(outline, middle)]
        gaps = [(a[1], b[0]) for a, b in pairwise(merged(filled + walls))]
        if not any(high > solid[0] and low < solid[1] for low, high in walls):
            gaps = [(bay.low, bay.high)]
        gaps += [(hole.low, hole.high) for hole in holes if hole.left < middle < hole.right]
        for low, high in merged((round(max(a, bay.low), 1), round(min(b, bay.high), 1)) for a, b in gaps):
            last = next((h for h in found if (h.right, h.low, h.high) == (left, low, high)), None)
            found = [h for h in found if h is not last] + [Hole(last.left if last else left, right, low, high)]
    return [hole for hole in found if hole.high - hole.low > NEAR]


def _section(outline: Polygon, at: float) -> list[Point]:
    """The heights that a wall fills on one vertical line."""
    edges = pairwise([*outline, outline[0]])
    heights = sorted(z0 + (z1 - z0) * (at - s0) / (s1 - s0) for (s0, z0), (s1, z1) in edges if (s0 < at) != (s1 < at))
    return list(zip(heights[::2], heights[1::2], strict=True))
